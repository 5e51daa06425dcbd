import { CompressionType, type RecordBatch, RecordBatchFileWriter, util } from "apache-arrow";
import { toArrow, toRecordBatch } from "../arrow.ts";
import type { Definition, Related, Table } from "../definition.ts";
import { storedBatches } from "../encode.ts";
import { whole } from "../lazy.ts";
import type { Packer } from "./packer.ts";

/** Rows of one compressed batch. */
const PACKED_ROWS = 1 << 17;
/** The packer has this many more batches while one is written. */
const BATCHES_AHEAD = 2;
/** In place of the unpacked length, before a buffer that is stored as it is. */
const NOT_PACKED = -1;

type Body = ReturnType<RecordBatchFileWriter["_compressBodyBuffers"]>;

/** Gives an Arrow file as pieces. Those of the columns are their own memory, where the library would copy all into one. */
class PieceWriter extends RecordBatchFileWriter {
  readonly pieces: Uint8Array[] = [];

  buffersOf(batch: RecordBatch): Uint8Array[] {
    return this._assembleRecordBatch(batch).buffers.map((buffer) => util.toUint8Array(buffer));
  }

  protected override _write(chunk: Parameters<typeof util.toUint8Array>[0]): this {
    const bytes = util.toUint8Array(chunk);
    if (this._started && bytes.length > 0) {
      this.pieces.push(bytes);
      this._position += bytes.length;
    }
    return this;
  }
}

/**
 * Takes its buffers compressed already. The library could not wait for another thread, and it puts a buffer's packed length
 * before it, where the format and every other reader want the unpacked one.
 */
class PackedWriter extends PieceWriter {
  #packed: Uint8Array[] = [];

  constructor() {
    super({ compressionType: CompressionType.ZSTD });
  }

  writePacked(batch: RecordBatch, packed: Uint8Array[]): Uint8Array {
    this.#packed = packed;
    this.write(batch);
    return Buffer.concat(this.pieces.splice(0));
  }

  protected override _compressBodyBuffers(buffers: ArrayBufferView[]): Body {
    const body: Body = { byteLength: 0, bufferRegions: [], buffers: [] };
    for (const [k, plain] of buffers.entries()) {
      const pays = this.#packed[k].length < plain.byteLength;
      const prefix = BigInt64Array.from(plain.byteLength > 0 ? [BigInt(pays ? plain.byteLength : NOT_PACKED)] : []);
      const stored = pays ? this.#packed[k] : plain;
      const length = prefix.byteLength + stored.byteLength;
      body.buffers.push(prefix, stored);
      body.bufferRegions.push({ offset: body.byteLength, length });
      body.byteLength += 8 * Math.ceil(length / 8);
    }
    return body;
  }
}

export function plainArrow<D extends Definition>(definition: D, table: Table<D>, related: Related): Uint8Array[] {
  return new PieceWriter().writeAll(toArrow(definition, whole(definition, table), related)).pieces;
}

/** An Arrow file whose buffers are compressed with Zstandard, as the format provides. */
export async function* packedArrow<D extends Definition>(
  definition: D,
  table: Table<D>,
  related: Related,
  packer: Packer,
): AsyncGenerator<Uint8Array> {
  const writer = new PackedWriter();
  for (const columns of storedBatches(definition, table, related)) {
    const rowCount = columns[0].values.length;
    const start = async (from: number): Promise<[RecordBatch, Uint8Array[]]> => {
      const batch = toRecordBatch(columns, from, Math.min(rowCount, from + PACKED_ROWS));
      return [batch, await packer.pack(new PieceWriter().buffersOf(batch))];
    };
    const started: ReturnType<typeof start>[] = [];
    for (let from = 0; from === 0 || from < rowCount; from += PACKED_ROWS) {
      started.push(start(from));
      // A failure is met when its turn comes.
      started[started.length - 1].catch(() => undefined);
      const isLast = from + PACKED_ROWS >= rowCount;
      for (const oldest of started.splice(0, isLast ? started.length : started.length - BATCHES_AHEAD))
        yield writer.writePacked(...(await oldest));
    }
  }
  yield Buffer.concat(writer.finish().pieces);
}
