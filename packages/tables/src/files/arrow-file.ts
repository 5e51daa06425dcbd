import { CompressionType, compressionRegistry, tableFromIPC } from "apache-arrow";
import { InputError, orDamaged } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { arrowSheet } from "../sheets/arrow-sheet.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { unpackLz4Frame } from "./lz4.ts";
import { loadZstd, unpackZstd } from "./zstd.ts";

const END_OF_STREAM = Buffer.from("ffffffff00000000", "hex");

/** Registers decoders that stop once a file has unpacked to more than the limit. They ignore the length that Arrow states
 * for a buffer, because some writers put the compressed length there.
 */
function registerDecoders(file: string, zstd: Parameters<typeof unpackZstd>[0]): void {
  let unpacked = 0;
  const reserve = (length: number): void => {
    if (unpacked + length > LIMITS.fileBytes) throw new InputError("unpacks to more than the limit of 2 GiB", { file });
  };
  const counted = (bytes: Uint8Array): Uint8Array => {
    reserve(bytes.length);
    unpacked += bytes.length;
    return bytes;
  };
  for (const [type, decode] of [
    [CompressionType.LZ4_FRAME, (data: Uint8Array): Uint8Array => counted(unpackLz4Frame(data, reserve))],
    [CompressionType.ZSTD, (data: Uint8Array): Uint8Array => counted(unpackZstd(zstd, data, reserve))],
  ] as const)
    compressionRegistry.set(type, { ...compressionRegistry.get(type), decode });
}

/** Reads the Arrow IPC file and stream formats, plain or compressed. */
export async function arrowFileSheet(bytes: Buffer, file: string): Promise<Sheet> {
  const zstd = await loadZstd();
  return orDamaged(file, "Arrow", () => {
    const isFileFormat = bytes.toString("latin1", 0, 6) === "ARROW1";
    if (bytes.toString("latin1", 0, 4) === "FEA1") throw new Error("Feather version 1 is not supported");
    const isWhole = isFileFormat
      ? bytes.length > 16 && bytes.toString("latin1", bytes.length - 6) === "ARROW1"
      : bytes.length > 0 && bytes.length % 8 === 0;
    if (!isWhole) throw new Error("its end is missing");
    registerDecoders(file, zstd);
    const sheet = arrowSheet(tableFromIPC(bytes), file);
    // The marker is optional, but without it a stream that was cut between two batches looks whole.
    if (!isFileFormat && !bytes.subarray(-8).equals(END_OF_STREAM))
      sheet.remarks = [`${file}: the Arrow stream has no end marker; check that it should have ${sheet.rowCount} rows`];
    return sheet;
  });
}
