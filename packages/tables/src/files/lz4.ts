import { createRequire } from "node:module";

const [HAS_BLOCK_CHECKSUMS, HAS_CONTENT_SIZE] = [0x10, 0x08];
const IS_STORED = 0x80000000;

/** It is a native module, so it is loaded only for a file that needs it. */
const codec = (): typeof import("lz4-napi") => createRequire(import.meta.url)("lz4-napi");

export const unpackLz4Block = (block: Uint8Array, length: number): Uint8Array =>
  new Uint8Array(codec().uncompressSync(Buffer.concat([new Uint8Array(Uint32Array.of(length).buffer), block])));

/** Unpacks an LZ4 frame, after telling `reserve` the most bytes that its blocks can take. */
export function unpackLz4Frame(frame: Uint8Array, reserve: (length: number) => void): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  let blocks = 0;
  for (let at = frame[4] & HAS_CONTENT_SIZE ? 15 : 7; view.getUint32(at, true) !== 0; blocks++)
    at += 4 + (view.getUint32(at, true) % IS_STORED) + (frame[4] & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  reserve(blocks * 2 ** (8 + 2 * ((frame[5] >> 4) & 7)));
  // A copy of its own is aligned for any number type.
  return new Uint8Array(codec().decompressFrameSync(Buffer.from(frame)));
}
