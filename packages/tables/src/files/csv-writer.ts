import type { StoredColumn } from "../encode.ts";
import { putNumber, putWhole } from "./number-bytes.ts";

const CHUNK_BYTES = 1 << 19;
const KNOWN_TEXTS = 100_000;
/** More than any number takes, with its separator. */
const NUMBER_BYTES = 32;
const [COMMA, NEWLINE] = Buffer.from(",\n");

/** One CSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe, which our reader removes. */
function csvText(text: string): string {
  const safe = /^'*[=+\-@\t\r]/.test(text) && !/^-\d+$/.test(text) ? `'${text}` : text;
  // Without quotes, NA is R's empty cell.
  return /[",;\t\r\n]|^NA$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A cell's bytes in fours, which are copied in one step each. */
interface Cell {
  text: string;
  length: number;
  words: Int32Array;
}

/** Writes rows into chunks. Most texts of a large table are names that come again and again, and most cells repeat the one above. */
class RowWriter {
  row = 0;
  readonly #known = new Map<string, Cell>();
  /** Per column: its two latest texts, as classes and periods take turns. */
  readonly #latest: Cell[];

  constructor(columnCount: number) {
    this.#latest = Array<Cell>(2 * columnCount).fill(this.#cellOf(""));
  }

  #cellOf(text: string): Cell {
    let cell = this.#known.get(text);
    if (cell) return cell;
    const bytes = Buffer.from(csvText(text));
    cell = { text, length: bytes.length, words: new Int32Array((bytes.length + 3) >> 2) };
    const padded = Buffer.concat([bytes], 4 * cell.words.length);
    for (let word = 0; word < cell.words.length; word++) cell.words[word] = padded.readInt32LE(4 * word);
    if (this.#known.size < KNOWN_TEXTS) this.#known.set(text, cell);
    return cell;
  }

  nextChunk(columns: StoredColumn[], rowCount: number): Buffer {
    const latest = this.#latest;
    const texts = columns.map(({ values }) => (Array.isArray(values) ? values : undefined));
    const numbers = columns.map(({ values }) => (values instanceof Float64Array ? values : undefined));
    // Where the number above begins and ends in this chunk.
    const above = new Int32Array(2 * columns.length);
    const spare = NUMBER_BYTES * columns.length;
    let { row } = this;
    let bytes = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, spare * (rowCount - row)) + spare);
    let view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    for (; row < rowCount && at + spare <= bytes.length; row++) {
      for (let k = 0; k < columns.length; k++) {
        const own = texts[k];
        const fractions = numbers[k];
        if (own) {
          let cell = latest[2 * k];
          if (own[row] !== cell.text) {
            const other = latest[2 * k + 1];
            latest[2 * k + 1] = cell;
            cell = latest[2 * k] = own[row] === other.text ? other : this.#cellOf(own[row]);
          }
          const { length, words } = cell;
          const needed = at + length + NUMBER_BYTES * (columns.length - k);
          if (needed > bytes.length) {
            bytes = Buffer.concat([bytes], needed);
            view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
          }
          for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word], true);
          at += length;
        } else if (!fractions) {
          const whole = (columns[k].values as Int32Array)[row];
          if (whole >= 0) at = putWhole(bytes, at, whole);
          else if (!columns[k].mayBeEmpty) at = putNumber(bytes, at, whole);
        } else if (row > this.row && fractions[row] === fractions[row - 1]) {
          for (let from = above[2 * k], end = above[2 * k + 1]; from < end; from++) bytes[at++] = bytes[from];
        } else if (!(columns[k].mayBeEmpty && Number.isNaN(fractions[row]))) {
          above[2 * k] = at;
          at = above[2 * k + 1] = putNumber(bytes, at, fractions[row]);
        }
        bytes[at++] = COMMA;
      }
      bytes[at - 1] = NEWLINE;
    }
    this.row = row;
    return bytes.subarray(0, at);
  }
}

/** A table's batches as UTF-8 with commas, in chunks of whole rows. The first chunk is the heading. */
export function* csvBytes(batches: Iterable<StoredColumn[]>): Generator<Buffer> {
  let writer: RowWriter | undefined;
  for (const columns of batches) {
    if (!writer) yield Buffer.from(`${columns.map(({ name }) => csvText(name)).join(",")}\n`);
    writer ??= new RowWriter(columns.length);
    const rowCount = columns[0].values.length;
    for (writer.row = 0; writer.row < rowCount; ) yield writer.nextChunk(columns, rowCount);
  }
}
