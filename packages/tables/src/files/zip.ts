import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { InputError, orDamaged } from "../input-error.ts";

interface ZipEntry {
  name: string;
  /** Unpacked bytes. Reading fails if the content turns out longer. */
  size: number;
  read(): Promise<Buffer>;
}

async function unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<Buffer> {
  const stream = await new Promise<NodeJS.ReadableStream>((resolve, reject) =>
    zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
  );
  const bytes = Buffer.allocUnsafe(entry.uncompressedSize);
  let filled = 0;
  await new Promise((resolve, reject) => {
    stream.on("data", (chunk: Buffer) => {
      filled += chunk.copy(bytes, filled);
    });
    stream.on("end", resolve).on("error", reject);
  });
  if (crc32(bytes) !== entry.crc32) throw new Error(`wrong checksum for ${entry.fileName}`);
  return bytes;
}

/** Lists a zip archive without unpacking it. */
export function listZip(bytes: Buffer, file: string): Promise<ZipEntry[]> {
  return orDamaged(
    file,
    "zip",
    () =>
      new Promise((resolve, reject) => {
        yauzl.fromBuffer(bytes, { lazyEntries: false }, (error, zip) => {
          if (error) return reject(error);
          const entries: ZipEntry[] = [];
          zip.on("entry", (entry: yauzl.Entry) => {
            entries.push({
              name: entry.fileName,
              size: entry.uncompressedSize,
              read: () => orDamaged(file, "zip", () => unpack(zip, entry)),
            });
          });
          zip.on("end", () => resolve(entries)).on("error", reject);
        });
      }),
  );
}

export function checkUnpackedSize(entries: { size: number }[], limit: number, file: string): void {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > limit)
    throw new InputError(
      `unpacks to ${Math.ceil(size / 2 ** 20)} MiB, above the limit of ${Math.round(limit / 2 ** 20)} MiB`,
      { file },
    );
}
