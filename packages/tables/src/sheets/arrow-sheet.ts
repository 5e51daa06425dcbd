import { type Table as ArrowTable, DataType, Precision, util, type Vector } from "apache-arrow";
import { InputError } from "../input-error.ts";
import { checkFormatVersion } from "../settings.ts";
import { arraySheet, type Cells, checkRowLimit, plainCell } from "./array-sheet.ts";
import type { Sheet } from "./sheet.ts";
import { cachingDecoder, cleanText } from "./text-bytes.ts";

export const VERSION_KEY = "railyield.format_version";

function textCells(vector: Vector): string[] {
  const cells = new Array<string>(vector.length);
  let row = 0;
  for (const chunk of vector.data) {
    const values: Uint8Array = chunk.values;
    const decode = cachingDecoder(Buffer.from(values.buffer, values.byteOffset, values.length), cleanText);
    for (let k = 0; k < chunk.length; k++)
      cells[row++] = chunk.getValid(k) ? decode(Number(chunk.valueOffsets[k]), Number(chunk.valueOffsets[k + 1])) : "";
  }
  return cells;
}

function numberCells(vector: Vector): Cells {
  const values: ArrayLike<number | bigint> = vector.toArray();
  if (vector.nullCount === 0 && (values instanceof Int32Array || values instanceof Float64Array)) return values;
  const cells = new Float64Array(vector.length);
  for (let row = 0; row < cells.length; row++) {
    cells[row] = Number(values[row]);
    // A 64-bit id beyond 2^53 keeps its digits only as text.
    if (typeof values[row] === "bigint" && !Number.isSafeInteger(cells[row])) return Array.from(vector, plainCell);
  }
  if (vector.nullCount > 0) for (let row = 0; row < cells.length; row++) if (!vector.isValid(row)) cells[row] = NaN;
  return cells;
}

function cellsOf(vector: Vector): Cells {
  const type: DataType = vector.type;
  const convert = (plain: (value: number) => unknown): Cells =>
    Array.from(vector, (value) => (value === null ? "" : plainCell(plain(value))));
  if (DataType.isInt(type) || (DataType.isFloat(type) && type.precision !== Precision.HALF)) return numberCells(vector);
  if (DataType.isUtf8(type) || DataType.isLargeUtf8(type)) return textCells(vector);
  if (DataType.isDate(type) || DataType.isTimestamp(type)) return convert((value) => new Date(value));
  if (DataType.isTime(type) || DataType.isDuration(type))
    return convert((value) => Number(value) / (60 * 1000 ** type.unit));
  if (DataType.isDecimal(type))
    return convert((value) => util.BN.decimal(value as unknown as Uint32Array).valueOf(type.scale));
  return Array.from(vector, plainCell);
}

export function arrowSheet(table: ArrowTable, file: string): Sheet {
  checkFormatVersion(table.schema.metadata.get(VERSION_KEY), file);
  checkRowLimit(table.numRows, file);
  const headings = table.schema.fields.map((field) => field.name);
  return arraySheet({ file, headings, rowCount: table.numRows }, (column) => {
    try {
      const cells = table.numRows > 0 ? cellsOf(table.getChildAt(column) as Vector) : [];
      if (cells.length === table.numRows) return cells;
    } catch {
      // A buffer is shorter than its column: the same fault as below.
    }
    throw new InputError("the Arrow column is damaged", { file, column: headings[column] });
  });
}
