import { DataType, tableFromIPC } from "apache-arrow";
import type { Compressors } from "hyparquet";
import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { parquetWriteBuffer } from "hyparquet-writer";
import { zonedClock } from "../clock.ts";
import { isEmptyCell, type StoredColumn } from "../encode.ts";
import { orDamaged } from "../input-error.ts";
import { FORMAT_VERSION, LIMITS } from "../limits.ts";
import { checkFormatVersion } from "../settings.ts";
import { arraySheet, type Cells, checkRowLimit, plainCell } from "../sheets/array-sheet.ts";
import { minutesOf, VERSION_KEY } from "../sheets/arrow-sheet.ts";
import { pandasIndex } from "../sheets/pandas-index.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { unpackLz4Block } from "./lz4.ts";
import { checkUnpackedSize } from "./zip.ts";
import { loadZstd, unpackZstd } from "./zstd.ts";

const UNITS = { MILLIS: 1, MICROS: 2, NANOS: 3 };

/** Parquet has no time zones or durations. Writers that come from Arrow keep them in a schema among the metadata. */
function arrowTypes({ key_value_metadata: entries }: FileMetaData): Map<string, DataType> {
  const encoded = entries?.find(({ key }) => key === "ARROW:schema")?.value;
  const fields = encoded ? tableFromIPC(new Uint8Array(Buffer.from(encoded, "base64"))).schema.fields : [];
  return new Map(fields.map(({ name, type }) => [name, type]));
}

/** Zstandard by our one decoder and LZ4 by our one decoder of each. */
async function ownCodecs(): Promise<Compressors> {
  const zstd = await loadZstd();
  return { ZSTD: (data) => unpackZstd(zstd, data, () => undefined), LZ4_RAW: unpackLz4Block };
}

function cellReader(
  { logical_type: logical, converted_type: converted }: SchemaElement,
  type?: DataType,
): (value: unknown) => string | number {
  const ticks = logical?.type === "TIME" ? logical.unit : /^TIME_(MILLIS|MICROS)$/.exec(converted ?? "")?.[1];
  const unit = ticks ? UNITS[ticks as keyof typeof UNITS] : DataType.isDuration(type) ? type.unit : undefined;
  if (unit !== undefined) return (value) => minutesOf(value as number | bigint, unit);
  const isUtc = logical?.type === "TIMESTAMP" && logical.isAdjustedToUTC;
  const clock = zonedClock(DataType.isTimestamp(type) ? type.timezone : isUtc ? "UTC" : undefined);
  return (value) => (value instanceof Date ? clock(value.getTime()) : plainCell(value));
}

function emptyCells({ type, converted_type, logical_type }: SchemaElement, rowCount: number): Cells {
  const isPlainNumber = type === "DOUBLE" || type === "FLOAT" || (type === "INT32" && !converted_type && !logical_type);
  return isPlainNumber ? new Float64Array(rowCount) : new Array<string | number>(rowCount).fill("");
}

export function parquetSheet(bytes: Buffer, file: string): Promise<Sheet> {
  return orDamaged(file, "Parquet", async () => {
    const buffer = new Uint8Array(bytes).buffer;
    const metadata = parquetMetadata(buffer);
    const rowCount = Number(metadata.num_rows);
    checkFormatVersion(metadata.key_value_metadata?.find(({ key }) => key === VERSION_KEY)?.value, file);
    checkRowLimit(rowCount, file);
    checkUnpackedSize(
      metadata.row_groups.map((group) => ({ size: Number(group.total_byte_size) })),
      LIMITS.fileBytes,
      file,
    );
    const elements = parquetSchema(metadata).children.map(({ element }) => element);
    const headings = elements.map(({ name }) => name);
    const columns = elements.map((element) => emptyCells(element, rowCount));
    const types = arrowTypes(metadata);
    const readers = elements.map((element) => cellReader(element, types.get(element.name)));
    await parquetRead({
      file: buffer,
      metadata,
      compressors: { ...compressors, ...(await ownCodecs()) },
      onChunk({ columnName, columnData, rowStart }) {
        const index = headings.indexOf(columnName);
        for (let k = 0; k < columnData.length; k++)
          columns[index][rowStart + k] =
            columnData[k] === null || columnData[k] === undefined ? NaN : readers[index](columnData[k]);
      },
    });
    for (const [name, values] of pandasIndex(
      metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value,
      rowCount,
    )) {
      headings.push(name);
      columns.push(values);
    }
    return arraySheet({ file, headings, rowCount }, (column) => columns[column]);
  });
}

export function parquetBytes(
  columns: StoredColumn[],
  options: Partial<Omit<Parameters<typeof parquetWriteBuffer>[0], "columnData">> = {},
): Uint8Array {
  const columnData = columns.map((column) => {
    const { name, values, mayBeEmpty } = column;
    const type = Array.isArray(values)
      ? ("STRING" as const)
      : values instanceof Float64Array
        ? ("DOUBLE" as const)
        : ("INT32" as const);
    const plain = values instanceof Uint8Array ? new Int32Array(values) : values;
    const data = mayBeEmpty
      ? Array.from(values as Float64Array, (value, row) => (isEmptyCell(column, row) ? null : value))
      : plain;
    return { name, type, data, nullable: mayBeEmpty };
  });
  return new Uint8Array(
    parquetWriteBuffer({
      ...options,
      columnData,
      kvMetadata: [{ key: VERSION_KEY, value: String(FORMAT_VERSION) }, ...(options.kvMetadata ?? [])],
    }),
  );
}
