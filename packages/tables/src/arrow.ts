import {
  Table as ArrowTable,
  type Data,
  Field,
  Float64,
  Int32,
  makeData,
  RecordBatch,
  Schema,
  Struct,
  Uint8,
  Utf8,
} from "apache-arrow";
import type { Definition, Related, Table } from "./definition.ts";
import { type StoredColumn, storedColumns } from "./encode.ts";
import { FORMAT_VERSION } from "./limits.ts";
import { arrowSheet, VERSION_KEY } from "./sheets/arrow-sheet.ts";
import { decodeTable } from "./sheets/decode.ts";

function textData(texts: string[]): Data {
  const valueOffsets = new Int32Array(texts.length + 1);
  for (let row = 0; row < texts.length; row++)
    valueOffsets[row + 1] = valueOffsets[row] + Buffer.byteLength(texts[row]);
  const data = Buffer.alloc(valueOffsets[texts.length]);
  for (let row = 0; row < texts.length; row++) data.write(texts[row], valueOffsets[row]);
  return makeData({ type: new Utf8(), length: texts.length, valueOffsets, data });
}

/** Each of these clears the bits of empty cells and counts them. A loop that meets one type of array is several times as fast. */
function markNegative(values: Int32Array, bits: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const isEmpty = values[row] >>> 31;
    bits[row >> 3] ^= isEmpty << (row & 7);
    count += isEmpty;
  }
  return count;
}

function markNaN(values: Float64Array, bits: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) continue;
    bits[row >> 3] ^= 1 << (row & 7);
    count++;
  }
  return count;
}

function columnData({ values, mayBeEmpty }: StoredColumn): Data {
  if (Array.isArray(values)) return textData(values);
  const { length } = values;
  const bits = new Uint8Array(mayBeEmpty ? Math.ceil(length / 64) * 8 : 0).fill(255);
  let nullCount = 0;
  if (mayBeEmpty && values instanceof Int32Array) nullCount = markNegative(values, bits);
  if (mayBeEmpty && values instanceof Float64Array) nullCount = markNaN(values, bits);
  const nullBitmap = nullCount > 0 ? bits : undefined;
  if (values instanceof Float64Array)
    return makeData({ type: new Float64(), length, nullBitmap, nullCount, data: values });
  return makeData({
    type: values instanceof Int32Array ? new Int32() : new Uint8(),
    length,
    nullBitmap,
    nullCount,
    data: values,
  });
}

/** Some rows of a table's columns. */
export function toRecordBatch(columns: StoredColumn[], from: number, to: number): RecordBatch {
  const children = columns.map(({ values, ...column }) =>
    columnData({ ...column, values: Array.isArray(values) ? values.slice(from, to) : values.subarray(from, to) }),
  );
  const fields = columns.map(({ name, mayBeEmpty }, k) => new Field(name, children[k].type, mayBeEmpty));
  const schema = new Schema(fields, new Map([[VERSION_KEY, String(FORMAT_VERSION)]]));
  return new RecordBatch(schema, makeData({ type: new Struct(fields), length: to - from, children }));
}

/** The table as an Apache Arrow table. Numeric columns share their memory with it. */
export function toArrow<D extends Definition>(definition: D, table: Table<D>, related: Related = {}): ArrowTable {
  const batch = toRecordBatch(storedColumns(definition, table, related), 0, table.rowCount);
  return new ArrowTable(batch.schema, [batch]);
}

/** Checks an Apache Arrow table against a definition. Columns that already have the right type are not copied. */
export function fromArrow<D extends Definition>(definition: D, table: ArrowTable, related: Related = {}): Table<D> {
  return decodeTable(definition, arrowSheet(table, definition.name), related);
}
