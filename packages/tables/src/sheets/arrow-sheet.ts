import { type Table as ArrowTable, DataType, type Decimal, Precision, type Vector } from "apache-arrow";
import { zonedClock } from "../clock.ts";
import { InputError } from "../input-error.ts";
import { checkFormatVersion } from "../settings.ts";
import { arraySheet, type Cells, checkRowLimit, plainCell } from "./array-sheet.ts";
import { pandasIndex } from "./pandas-index.ts";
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
  const isWide = typeof values[0] === "bigint";
  const cells = isWide ? Float64Array.from(values, Number) : new Float64Array(values as ArrayLike<number>);
  // A 64-bit id beyond 2^53 keeps its digits only as text.
  if (isWide && !cells.every(Number.isSafeInteger)) return Array.from(vector, plainCell);
  let first = 0;
  for (const { nullCount, nullBitmap, offset, length } of vector.data) {
    for (let row = 0; nullCount > 0 && row < length; row++)
      if ((nullBitmap[(offset + row) >> 3] & (1 << ((offset + row) & 7))) === 0) cells[first + row] = NaN;
    first += length;
  }
  return cells;
}

/** A column of our own ids with -1 for its empty cells, without a detour through fractions. Undefined for any other column. */
function idCells(vector: Vector | null): Int32Array | undefined {
  if (
    !vector?.nullCount ||
    !vector.data.every(({ values, length }) => values instanceof Int32Array && values.length >= length)
  )
    return undefined;
  const ids = new Int32Array(vector.length);
  let [first, signs] = [0, 0];
  for (const { values, nullCount, nullBitmap, offset, length } of vector.data) {
    for (let row = 0; row < length; row++) {
      const isValid = nullCount === 0 || (nullBitmap[(offset + row) >> 3] >> ((offset + row) & 7)) & 1;
      ids[first + row] = isValid ? values[row] : -1;
      if (isValid) signs |= values[row];
    }
    first += length;
  }
  return signs < 0 ? undefined : ids;
}

/** A time or duration in minutes, to the second. Arrow's units count from 0 for seconds, in steps of a thousand. */
export const minutesOf = (ticks: number | bigint, unit: number): number =>
  Math.round(Number(ticks) / 1000 ** unit) / 60;

/** Decimals of any width: little-endian integers in two's complement, with a scale. */
function decimalCells(vector: Vector, { bitWidth, scale }: Decimal): Cells {
  const words = bitWidth / 32;
  return vector.data.flatMap((chunk) =>
    Array.from({ length: chunk.length }, (_, row) => {
      if (!chunk.getValid(row)) return "";
      const digits: Uint32Array = chunk.values.subarray(row * words, (row + 1) * words);
      const whole = BigInt.asIntN(
        bitWidth,
        digits.reduceRight((sum, word) => (sum << 32n) | BigInt(word), 0n),
      );
      return Number(`${whole}e${-scale}`);
    }),
  );
}

function cellsOf(vector: Vector): Cells {
  const type: DataType = vector.type;
  const convert = (plain: (value: number) => unknown): Cells =>
    Array.from(vector, (value) => (value === null ? "" : plainCell(plain(value))));
  if (DataType.isInt(type) || (DataType.isFloat(type) && type.precision !== Precision.HALF)) return numberCells(vector);
  if (DataType.isUtf8(type) || DataType.isLargeUtf8(type)) return textCells(vector);
  if (DataType.isDate(type)) return convert((value) => new Date(value));
  if (DataType.isTimestamp(type)) return convert(zonedClock(type.timezone));
  if (DataType.isTime(type) || DataType.isDuration(type)) return convert((value) => minutesOf(value, type.unit));
  if (DataType.isDecimal(type)) return decimalCells(vector, type);

  return Array.from(vector, plainCell);
}

export function arrowSheet(table: ArrowTable, file: string): Sheet {
  checkFormatVersion(table.schema.metadata.get(VERSION_KEY), file);
  checkRowLimit(table.numRows, file);
  const headings = table.schema.fields.map((field) => field.name);
  const index = pandasIndex(table.schema.metadata.get("pandas"), table.numRows);
  const sheet = arraySheet({ file, headings: [...headings, ...index.keys()], rowCount: table.numRows }, (column) => {
    if (column >= headings.length) return [...index.values()][column - headings.length];
    try {
      const cells = table.numRows > 0 ? cellsOf(table.getChildAt(column) as Vector) : [];
      if (cells.length === table.numRows) return cells;
    } catch (error) {
      // Anything else is a buffer shorter than its column: the same fault as below.
      if (/time zone/i.test(String(error)))
        throw new InputError("the column's time zone is not supported", { file, column: headings[column] });
    }
    throw new InputError("the Arrow column is damaged", { file, column: headings[column] });
  });
  const ids = (column: number): Int32Array | undefined =>
    (DataType.isInt(table.schema.fields[column]?.type) && idCells(table.getChildAt(column))) || sheet.ids(column);
  return { ...sheet, ids };
}
