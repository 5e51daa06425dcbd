import { InputError, quote } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { type CsvIndex, indexCsv } from "./csv-index.ts";
import { type DecimalMark, decimalMarkOf, parseNumberText } from "./number-text.ts";
import { type Expected, findHeadingRow, placeInSheet, type Sheet, TITLE_ROWS, totalsRemark } from "./sheet.ts";
import { cachingDecoder, cleanText, toUtf8 } from "./text-bytes.ts";

const [COMMA, SEMICOLON, TAB, BAR, POINT, MINUS, ZERO, QUOTE] = [...',;\t|.-0"'].map((char) => char.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Removes quotes, and the apostrophe that keeps a spreadsheet from running a cell as a formula. */
function cellText(raw: string): string {
  const text = cleanText(raw);
  const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return (isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text).replace(/^'(?='*[=+\-@])/, "");
}

function rowTexts(bytes: Buffer, { first, cuts }: CsvIndex, row: number): string[] {
  const width = Math.min(LIMITS.columns + 1, first[row + 1] - first[row] - 1);
  return Array.from({ length: width }, (_, cell) =>
    cellText(bytes.toString("utf8", cuts[first[row] + cell], cuts[first[row] + cell + 1] - 1)),
  );
}

function detectLayout(bytes: Buffer, file: string, expected: Expected): { separator: number; index: number } {
  const sample = bytes.subarray(0, 1 << 16);
  const layouts = [COMMA, SEMICOLON, TAB, BAR].map((separator) => {
    const index = indexCsv(sample, separator, file, true);
    const rows = Array.from({ length: Math.min(TITLE_ROWS, index.rowCount) }, (_, row) => rowTexts(sample, index, row));
    return { separator, ...findHeadingRow(rows, expected) };
  });
  return layouts.reduce((best, layout) => (layout.score > best.score ? layout : best));
}

/** Delimited text. Numbers and ids are read straight from the bytes, several times faster than through strings. */
export class CsvSheet implements Sheet {
  readonly file: string;
  readonly headings: string[];
  readonly rowCount: number;
  readonly rows: Int32Array;
  readonly remarks?: string[];
  readonly #bytes: Buffer;
  readonly #separator: number;
  readonly #first: Int32Array;
  readonly #cuts: Uint32Array;
  readonly #decode: (start: number, end: number) => string;
  #marks?: Set<DecimalMark>;

  constructor(input: Uint8Array, file: string, expected: Expected) {
    const bytes = toUtf8(input, file);
    const layout = detectLayout(bytes, file, expected);
    const index = indexCsv(bytes, layout.separator, file);
    if (index.rowCount === 0) throw new InputError("the file is empty", { file });
    this.file = file;
    this.headings = rowTexts(bytes, index, layout.index);
    if (this.headings.length > LIMITS.columns)
      throw new InputError(`more than the limit of ${LIMITS.columns} columns`, { file });
    const last = index.rowCount - 1;
    const totals = last > layout.index + 1 && totalsRemark(rowTexts(bytes, index, last), file, index.lines[last]);
    if (totals) this.remarks = [totals];
    this.rowCount = last - layout.index - (totals ? 1 : 0);
    this.rows = index.lines.subarray(layout.index + 1, layout.index + 1 + this.rowCount);
    this.#bytes = bytes;
    this.#separator = layout.separator;
    this.#first = index.first.subarray(layout.index + 1);
    this.#cuts = index.cuts;
    this.#decode = cachingDecoder(bytes, cellText);
    if (this.#hasRowNames()) this.headings.unshift("");
    this.#refuseSurplusCells();
  }

  /** R's write.table leaves out the heading above its row names, which it quotes. */
  #hasRowNames(): boolean {
    const isNamed = (row: number): boolean =>
      this.#first[row + 1] - this.#first[row] - 1 === this.headings.length + 1 && /^\d+$/.test(this.#text(row, 0));
    const isNumbered = (row: number): boolean =>
      this.#bytes[this.#cuts[this.#first[row]]] === QUOTE || this.#text(row, 0) === String(row + 1);
    if (this.rowCount === 0 || !this.#text(0, this.headings.length)) return false;
    for (let row = 0; row < this.rowCount; row++) if (!isNamed(row) || !isNumbered(row)) return false;
    return this.#bytes[this.#cuts[this.#first[0]]] === QUOTE || this.rowCount > 2;
  }

  #refuseSurplusCells(): void {
    const width = this.headings.findLastIndex(Boolean) + 1;
    for (let row = 0; row < this.rowCount; row++) {
      for (let column = width; column < this.#first[row + 1] - this.#first[row] - 1; column++) {
        const text = this.#text(row, column);
        if (text)
          throw new InputError(
            `${quote(text)} stands beyond the last of ${width} headings; quote any cell that holds the separator`,
            { file: this.file, row: this.rows[row] },
          );
      }
    }
  }

  #text(row: number, column: number): string {
    const cut = this.#first[row] + column;
    return cut + 1 < this.#first[row + 1] ? this.#decode(this.#cuts[cut], this.#cuts[cut + 1] - 1) : "";
  }

  /** The decimal marks that some cell proves, among the given column's cells or else in the whole file. */
  #provenMarks(columns: number[]): Set<DecimalMark> {
    const marks = new Set<DecimalMark>();
    for (const column of columns) {
      for (let row = 0; row < Math.min(this.rowCount, 20_000); row++) {
        const text = this.#text(row, column);
        const mark = text.length < 40 && /[.,]/.test(text) ? decimalMarkOf(text) : undefined;
        if (mark) marks.add(mark);
      }
    }
    return marks;
  }

  /** How to read 1.234 or 1,234: as other cells show, or else as is usual with the file's separator. */
  #markFor(written: DecimalMark, column: number): DecimalMark | undefined {
    let marks = this.#provenMarks([column]);
    if (marks.size === 0) marks = this.#marks ??= this.#provenMarks([...this.headings.keys()]);
    if (marks.size === 1) return [...marks][0];
    return written === (this.#separator === SEMICOLON ? "," : ".") ? written : undefined;
  }

  texts(column: number, naIsEmpty = false): string[] {
    const texts = new Array<string>(this.rowCount);
    for (let row = 0; row < this.rowCount; row++) texts[row] = this.#text(row, column);
    for (let row = naIsEmpty ? texts.indexOf("NA") : -1; row >= 0; row = texts.indexOf("NA", row + 1)) {
      const cut = this.#first[row] + column;
      if (!this.#bytes.subarray(this.#cuts[cut], this.#cuts[cut + 1] - 1).includes(QUOTE)) texts[row] = "";
    }
    return texts;
  }

  numbers(column: number): Float64Array {
    return this.#numbers(column, this.#separator === COMMA);
  }

  /** With `pointIsDecimal`, 2.500 is taken at first for two and a half, until a cell of the column shows a decimal comma. */
  #numbers(column: number, pointIsDecimal: boolean): Float64Array {
    const [bytes, first, cuts] = [this.#bytes, this.#first, this.#cuts];
    const values = new Float64Array(this.rowCount);
    const decided = new Map<DecimalMark, DecimalMark | undefined>();
    const markFor = (written: DecimalMark): DecimalMark | undefined => {
      if (!decided.has(written)) decided.set(written, this.#markFor(written, column));
      return decided.get(written);
    };
    for (let row = 0; row < values.length; row++) {
      const cut = first[row] + column;
      const end = cut + 1 < first[row + 1] ? cuts[cut + 1] - 1 : 0;
      const start = end > 0 ? cuts[cut] : 0;
      const isNegative = bytes[start] === MINUS;
      let at = isNegative ? start + 1 : start;
      let mantissa = 0;
      let digits = 0;
      let point = -1;
      for (; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >= 0 && digit <= 9) {
          mantissa = mantissa * 10 + digit;
          digits++;
        } else if ((bytes[at] === POINT || bytes[at] === COMMA) && point < 0) point = at;
        else break;
      }
      const decimals = point < 0 ? 0 : end - point - 1;
      const isClear = at === end && digits > 0 && (decimals !== 3 || (bytes[point] === POINT && pointIsDecimal));
      // Up to 15 digits and their power of ten are exact, so their quotient is the correctly rounded number.
      if (isClear && digits < 16) values[row] = (isNegative ? -mantissa : mantissa) / POWERS_OF_TEN[decimals];
      else if (isClear && bytes[point] !== COMMA) values[row] = Number(bytes.toString("latin1", start, end));
      else {
        const text = this.#text(row, column);
        if (pointIsDecimal && text.includes(",") && decimalMarkOf(text) === ",") return this.#numbers(column, false);
        values[row] = parseNumberText(text, markFor, () => placeInSheet(this, row, column));
      }
    }
    return values;
  }

  ids(column: number): Int32Array | undefined {
    const [bytes, first, cuts] = [this.#bytes, this.#first, this.#cuts];
    const ids = new Int32Array(this.rowCount);
    for (let row = 0; row < ids.length; row++) {
      const cut = first[row] + column;
      const start = cuts[cut];
      const end = cut + 1 < first[row + 1] ? cuts[cut + 1] - 1 : start;
      if (end - start > 9 || (end - start > 1 && bytes[start] === ZERO)) return undefined;
      let id = end > start ? 0 : -1;
      for (let at = start; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit < 0 || digit > 9) return undefined;
        id = id * 10 + digit;
      }
      ids[row] = id;
    }
    return ids;
  }
}
