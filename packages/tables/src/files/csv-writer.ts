import { isEmptyCell, type StoredColumn } from "../encode.ts";

const CHUNK_BYTES = 1 << 18;
/** More than any number takes, with its separator. */
const NUMBER_BYTES = 32;
const [COMMA, NEWLINE, POINT, ZERO] = Buffer.from(",\n.0");

/** One CSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe, which our reader removes. */
function csvText(text: string): string {
  const safe = /^'*[=+\-@\t\r]/.test(text) && !/^-\d+$/.test(text) ? `'${text}` : text;
  // Without quotes, NA is R's empty cell.
  return /[",;\t\r\n]|^NA$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function putWhole(bytes: Buffer, at: number, whole: number): number {
  let end = at + 1;
  for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
  for (let place = end - 1, rest = whole; place >= at; place--, rest = (rest / 10) | 0)
    bytes[place] = ZERO + (rest % 10);
  return end;
}

/** Writes a number as JavaScript prints it, and returns the position after it. Ids and money need no string for that. */
function putNumber(bytes: Buffer, at: number, value: number): number {
  const cents = Math.round(value * 100);
  if (!(value >= 0 && cents < 2 ** 31 && cents / 100 === value)) return at + bytes.write(String(value), at, "latin1");
  let end = putWhole(bytes, at, (cents / 100) | 0);
  const fraction = (cents | 0) % 100;
  if (fraction === 0) return end;
  bytes[end++] = POINT;
  bytes[end++] = ZERO + ((fraction / 10) | 0);
  if (fraction % 10 > 0) bytes[end++] = ZERO + (fraction % 10);
  return end;
}

/** A table's batches as UTF-8 with commas, in chunks of whole rows. The first chunk is the heading. */
export function* csvBytes(batches: Iterable<StoredColumn[]>): Generator<Buffer> {
  // Most texts of a large table are names that come again and again, and most cells repeat the one above.
  const known = new Map<string, Buffer>();
  let above: { text: string; cell: Buffer }[] | undefined;
  const cellOf = (text: string): Buffer => {
    let cell = known.get(text);
    if (!cell) {
      cell = Buffer.from(csvText(text));
      if (known.size < 100_000) known.set(text, cell);
    }
    return cell;
  };
  let row = 0;
  const nextChunk = (columns: StoredColumn[], rowCount: number, lasts: NonNullable<typeof above>): Buffer => {
    const spare = NUMBER_BYTES * columns.length;
    let bytes = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, spare * (rowCount - row)) + spare);
    let at = 0;
    for (; row < rowCount && at + spare <= bytes.length; row++) {
      for (let k = 0; k < columns.length; k++) {
        const value = columns[k].values[row];
        if (typeof value === "string") {
          const last = lasts[k];
          if (value !== last.text) {
            last.text = value;
            last.cell = cellOf(value);
          }
          const { cell } = last;
          const needed = at + cell.length + NUMBER_BYTES * (columns.length - k);
          if (needed > bytes.length) bytes = Buffer.concat([bytes], needed);
          for (let place = 0; place < cell.length; place++) bytes[at++] = cell[place];
        } else if (!isEmptyCell(columns[k], row)) at = putNumber(bytes, at, value);
        bytes[at++] = k + 1 < columns.length ? COMMA : NEWLINE;
      }
    }
    return bytes.subarray(0, at);
  };
  for (const columns of batches) {
    if (!above) yield Buffer.from(`${columns.map(({ name }) => csvText(name)).join(",")}\n`);
    above ??= columns.map(() => ({ text: "", cell: Buffer.alloc(0) }));
    const rowCount = columns[0].values.length;
    for (row = 0; row < rowCount; ) yield nextChunk(columns, rowCount, above);
  }
}
