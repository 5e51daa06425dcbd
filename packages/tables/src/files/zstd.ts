import { Decompress } from "fzstd";

type Codec = typeof import("@bokuweb/zstd-wasm");

export const ZSTD_MAGIC = Buffer.from("28b52ffd", "hex");
/** The WebAssembly codec holds a frame twice, and never gives memory back. */
const MOST_QUICK_BYTES = 1 << 24;

let loading: Promise<Codec> | undefined;

/** The reference implementation, as WebAssembly. */
export function loadZstd(): Promise<Codec> {
  loading ??= import("@bokuweb/zstd-wasm").then((codec) => codec.init().then(() => codec));
  return loading;
}

/** The unpacked length that a frame's header states, or NaN if it has none of up to four bytes. */
function statedLength(frame: Uint8Array): number {
  const isOneSegment = (frame[4] >> 5) & 1;
  const width = [isOneSegment, 2, 4, 0][frame[4] >> 6];
  const at = 6 - isOneSegment + [0, 1, 2, 4][frame[4] & 3];
  if (!width || at + width > frame.length) return NaN;
  return Buffer.from(frame.buffer, frame.byteOffset, frame.length).readUIntLE(at, width) + (width === 2 ? 256 : 0);
}

/** Unpacks frames, and shows `count` every piece. A short frame goes to the quick codec, if one is given. */
export function unpackZstd(data: Uint8Array, count: (bytes: Uint8Array) => Uint8Array, quick?: Codec): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    if (quick && statedLength(data) <= MOST_QUICK_BYTES && data.length <= MOST_QUICK_BYTES)
      bytes = quick.decompress(data);
  } catch {
    // More frames follow, or the data are damaged. The other decoder reads the first kind and names the second.
  }
  if (bytes) return count(bytes);
  const chunks: Uint8Array[] = [];
  new Decompress((chunk) => chunks.push(count(chunk))).push(data, true);
  // A copy of its own is aligned for any number type.
  return new Uint8Array(Buffer.concat(chunks));
}
