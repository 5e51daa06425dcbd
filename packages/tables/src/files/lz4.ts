import lz4 from "lz4js";

const [HAS_BLOCK_CHECKSUMS, HAS_CONTENT_SIZE] = [0x10, 0x08];
const IS_STORED = 0x80000000;

export function unpackLz4Block(block: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  lz4.decompressBlock(block, bytes, 0, block.length, 0);
  return bytes;
}

/**
 * Unpacks an LZ4 frame, after telling `reserve` the most bytes that it can take. lz4js decodes the blocks; its own frame
 * reader misplaces the block checksums that polars writes.
 */
export function unpackLz4Frame(frame: Uint8Array, reserve: (length: number) => void): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const blocks: { at: number; length: number; isStored: boolean }[] = [];
  for (let at = frame[4] & HAS_CONTENT_SIZE ? 15 : 7; view.getUint32(at, true) !== 0; ) {
    const header = view.getUint32(at, true);
    blocks.push({ at: at + 4, length: header % IS_STORED, isStored: header >= IS_STORED });
    at += 4 + (header % IS_STORED) + (frame[4] & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  const most = blocks.length * 2 ** (8 + 2 * ((frame[5] >> 4) & 7));
  reserve(most);
  const bytes = new Uint8Array(most);
  let filled = 0;
  for (const { at, length, isStored } of blocks) {
    if (isStored) bytes.set(frame.subarray(at, at + length), filled);
    filled = isStored ? filled + length : lz4.decompressBlock(frame, bytes, at, length, filled);
    if (filled > most) throw new Error("an LZ4 block is longer than its frame allows");
  }
  return bytes.slice(0, filled);
}
