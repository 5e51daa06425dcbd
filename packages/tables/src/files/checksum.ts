import { open } from "node:fs/promises";
import { crc32 } from "node:zlib";
import { onPath } from "./disk.ts";

const CHUNK_BYTES = 1 << 20;

/** A file's length and CRC-32. It tells whether someone has edited the file, at the speed of reading it. */
export function checksumOf(path: string): Promise<string> {
  return onPath(path, async () => {
    const file = await open(path);
    try {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      let length = 0;
      let sum = 0;
      for (;;) {
        const { bytesRead } = await file.read(chunk, 0, CHUNK_BYTES);
        if (bytesRead === 0) return `${length}-${sum.toString(16)}`;
        length += bytesRead;
        sum = crc32(chunk.subarray(0, bytesRead), sum);
      }
    } finally {
      await file.close();
    }
  });
}
