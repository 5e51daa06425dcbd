import { CompressionType, compressionRegistry, tableFromIPC } from "apache-arrow";
import { decompress as unzstd } from "fzstd";
import lz4 from "lz4js";
import { InputError, orDamaged } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { arrowSheet } from "../sheets/arrow-sheet.ts";
import type { Sheet } from "../sheets/sheet.ts";

const END_OF_STREAM = Buffer.from("ffffffff00000000", "hex");

/** Registers decoders that stop once a file has unpacked to more than the limit. */
function registerDecoders(file: string): void {
  let unpacked = 0;
  // Arrow puts a buffer's unpacked length in the 8 bytes before its compressed bytes.
  const lengthOf = (data: Uint8Array): number => {
    const length = Number(new DataView(data.buffer).getBigInt64(data.byteOffset - 8, true));
    unpacked += length;
    if (unpacked > LIMITS.fileBytes) throw new InputError("unpacks to more than the limit of 2 GiB", { file });
    return length;
  };
  compressionRegistry.set(CompressionType.LZ4_FRAME, {
    ...compressionRegistry.get(CompressionType.LZ4_FRAME),
    decode: (data) => lz4.decompress(data, lengthOf(data)),
  });
  compressionRegistry.set(CompressionType.ZSTD, {
    ...compressionRegistry.get(CompressionType.ZSTD),
    decode: (data) => (lengthOf(data) > 0 ? unzstd(data).slice() : new Uint8Array()),
  });
}

/** Reads the Arrow IPC file and stream formats, plain or compressed. */
export function arrowFileSheet(bytes: Buffer, file: string): Promise<Sheet> {
  return orDamaged(file, "Arrow", () => {
    const isFileFormat = bytes.toString("latin1", 0, 6) === "ARROW1";
    const isWhole = isFileFormat
      ? bytes.length > 16 && bytes.toString("latin1", bytes.length - 6) === "ARROW1"
      : bytes.subarray(-8).equals(END_OF_STREAM);
    if (!isWhole) throw new Error("its end marker is missing");
    registerDecoders(file);
    return arrowSheet(tableFromIPC(bytes), file);
  });
}
