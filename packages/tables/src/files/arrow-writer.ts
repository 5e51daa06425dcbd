import { CompressionType, compressionRegistry, RecordBatchFileWriter, util } from "apache-arrow";
import { toArrow, toRecordBatch } from "../arrow.ts";
import type { Definition, Related, Table } from "../definition.ts";
import { storedColumns } from "../encode.ts";
import { batchesOf, whole } from "../lazy.ts";
import { loadZstd, statedLength } from "./zstd.ts";

/** Rows of one compressed batch. */
const PACKED_ROWS = 1 << 17;
const FASTEST = 1;

/** Gives an Arrow file as pieces. Those of the columns are their own memory, where the library would copy all into one. */
class PieceWriter extends RecordBatchFileWriter {
  readonly pieces: Uint8Array[] = [];

  protected override _write(chunk: Parameters<typeof util.toUint8Array>[0]): this {
    const bytes = util.toUint8Array(chunk);
    if (this._started && bytes.length > 0) {
      this.pieces.push(bytes);
      this._position += bytes.length;
    }
    return this;
  }

  /** The library puts a compressed buffer's own length before it. The format, and every other reader, wants the unpacked one. */
  protected override _writeBodyBuffers(buffers: ArrayBufferView[]): this {
    for (let k = 0; this._compression && k < buffers.length; k += 2) {
      const length = new DataView(buffers[k].buffer, buffers[k].byteOffset, buffers[k].byteLength);
      if (length.byteLength > 0 && length.getBigInt64(0, true) >= 0n)
        length.setBigInt64(0, BigInt(statedLength(util.toUint8Array(buffers[k + 1]))), true);
    }
    return super._writeBodyBuffers(buffers);
  }
}

export function plainArrow<D extends Definition>(definition: D, table: Table<D>, related: Related): Uint8Array[] {
  return new PieceWriter().writeAll(toArrow(definition, whole(definition, table), related)).pieces;
}

function* packBatches<D extends Definition>(definition: D, table: Table<D>, related: Related): Generator<Uint8Array> {
  const writer = new PieceWriter({ compressionType: CompressionType.ZSTD });
  // Ids count through the whole table.
  for (const batch of definition.key || table.rowCount === 0 ? [whole(definition, table)] : batchesOf(table)) {
    const columns = storedColumns(definition, batch, related);
    for (let from = 0; from === 0 || from < batch.rowCount; from += PACKED_ROWS) {
      writer.write(toRecordBatch(columns, from, Math.min(batch.rowCount, from + PACKED_ROWS)));
      yield Buffer.concat(writer.pieces.splice(0));
    }
  }
  yield Buffer.concat(writer.finish().pieces);
}

/** An Arrow file whose buffers are compressed with Zstandard, as the format provides. */
export async function packedArrow<D extends Definition>(
  definition: D,
  table: Table<D>,
  related: Related,
): Promise<Iterable<Uint8Array>> {
  const { compress } = await loadZstd();
  const { ZSTD } = CompressionType;
  compressionRegistry.set(ZSTD, { ...compressionRegistry.get(ZSTD), encode: (bytes) => compress(bytes, FASTEST) });
  return packBatches(definition, table, related);
}
