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
import { isEmptyCell, type StoredColumn, storedColumns } from "./encode.ts";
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

function columnData(column: StoredColumn): Data {
  const { values } = column;
  if (Array.isArray(values)) return textData(values);
  const { length } = values;
  let nullBitmap: Uint8Array | undefined;
  let nullCount = 0;
  for (let row = 0; column.mayBeEmpty && row < length; row++) {
    if (!isEmptyCell(column, row)) continue;
    nullBitmap ??= new Uint8Array(Math.ceil(length / 64) * 8).fill(255);
    nullBitmap[row >> 3] &= ~(1 << (row & 7));
    nullCount++;
  }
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
