import { isUtf8 } from "node:buffer";
import { InputError } from "../input-error.ts";

/** Windows-1252 for the bytes 0x80 to 0x9f, where it differs from Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

function utf16Order(bytes: Buffer): "le" | "be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "be";
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  return zeros(1) > head.length / 4 ? "le" : zeros(0) > head.length / 4 ? "be" : undefined;
}

/** UTF-8 without a byte-order mark, from UTF-8, UTF-16 or Windows-1252. */
export function toUtf8(input: Uint8Array, file: string): Buffer {
  let bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  const order = utf16Order(bytes);
  if ((order || !isUtf8(bytes)) && bytes.length > 2 ** 28)
    throw new InputError("a text file above 256 MiB must be UTF-8", { file });
  if (order) {
    const even = bytes.subarray(0, bytes.length & ~1);
    bytes = Buffer.from((order === "le" ? even : Buffer.from(even).swap16()).toString("utf16le"));
  }
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  // Old DOS programs end a file with Ctrl-Z.
  if (bytes.at(-1) === 0x1a) bytes = bytes.subarray(0, -1);
  if (bytes.subarray(0, 8192).includes(0))
    throw new InputError("this is neither text nor a table format that railyield reads", { file });
  if (isUtf8(bytes)) return bytes;
  const text = bytes.toString("latin1");
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Mostly UTF-8 with a few bytes pasted in from elsewhere: each part keeps its own encoding.
  const isMixed = 2 * count(UTF8_SEQUENCE) >= count(new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, "g"));
  const decode = (part: string): string =>
    part.length > 1 ? Buffer.from(part, "latin1").toString() : WINDOWS_1252[part.charCodeAt(0) - 0x80];
  return Buffer.from(
    text.replace(new RegExp(`${isMixed ? `${UTF8_SEQUENCE.source}|` : ""}[\\x80-\\x9f]`, "g"), decode),
  );
}

/** Decodes byte ranges and remembers recent ones, as a column repeats few values many times. */
export function cachingDecoder(bytes: Buffer, clean: (text: string) => string): (start: number, end: number) => string {
  const slots = 1 << 13;
  const starts = new Int32Array(slots);
  const lengths = new Int32Array(slots).fill(-1);
  const texts = new Array<string>(slots).fill("");
  return (start, end) => {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const slot = (hash ^ (hash >>> 15)) & (slots - 1);
    let same = lengths[slot] === end - start;
    for (let at = start, known = starts[slot]; same && at < end; at++, known++) same = bytes[at] === bytes[known];
    if (!same) {
      starts[slot] = start;
      lengths[slot] = end - start;
      texts[slot] = clean(bytes.toString("utf8", start, end));
    }
    return texts[slot];
  };
}

/** Trims a cell, and gives accents, no-break spaces and full-width characters their plain form. */
export function cleanText(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[\u00a0\uff01-\uff5e]/g, (char) => char.normalize("NFKC"))
    .trim()
    .normalize("NFC");
}
