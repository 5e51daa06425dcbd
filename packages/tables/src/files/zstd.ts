type Codec = typeof import("@bokuweb/zstd-wasm");

/** A frame without content that does not state its length. Behind it, the codec unpacks all frames into the room that we give. */
const EMPTY_FRAME = Buffer.from("28b52ffd0000010000", "hex");
const ROOM_TOO_SMALL = /code -70$/;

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

/** Unpacks one or more frames, after telling `reserve` each time that they need more room. */
export function unpackZstd(codec: Codec, data: Uint8Array, reserve: (length: number) => void): Uint8Array {
  const frames = Buffer.concat([EMPTY_FRAME, data]);
  for (let room = statedLength(data) || 4 * data.length; ; room *= 2) {
    reserve(room);
    try {
      return codec.decompress(frames, { defaultHeapSize: room });
    } catch (error) {
      if (!ROOM_TOO_SMALL.test((error as Error).message)) throw new Error("a Zstandard frame cannot be unpacked");
    }
  }
}
