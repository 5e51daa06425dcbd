import { type FileHandle, open } from "node:fs/promises";
import { crc32 } from "node:zlib";
import { onPath } from "./disk.ts";

const CHUNK_BYTES = 1 << 20;

async function sumUp(file: FileHandle): Promise<string> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let length = 0, sum = 0; ; ) {
    const { bytesRead } = await file.read(chunk, 0, CHUNK_BYTES);
    if (bytesRead === 0) return `${length}-${sum.toString(16)}`;
    length += bytesRead;
    sum = crc32(chunk.subarray(0, bytesRead), sum);
  }
}

/** Checksums by a file's identity, size and time. Replacing a folder asks for each of them three times. */
const known = new Map<string, string>();
const KNOWN_FILES = 1000;
/** A file that is younger may change again without its time showing that. */
const SETTLED_MILLISECONDS = 2000;

/** A file's length and CRC-32. It tells whether someone has edited the file, at the speed of reading it. */
export function checksumOf(path: string): Promise<string> {
  return onPath(path, async () => {
    const file = await open(path);
    try {
      const { dev, ino, size, mtimeNs, mtimeMs } = await file.stat({ bigint: true });
      const isSettled = size > CHUNK_BYTES && Date.now() - Number(mtimeMs) > SETTLED_MILLISECONDS;
      const key = [dev, ino, size, mtimeNs].join();
      const checksum = known.get(key) ?? (await sumUp(file));
      if (known.size >= KNOWN_FILES) known.clear();
      if (isSettled) known.set(key, checksum);
      return checksum;
    } finally {
      await file.close();
    }
  });
}
