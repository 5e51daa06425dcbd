import type { Definition, Table } from "../definition.ts";
import { valuesOf } from "../definition.ts";
import { storedColumns } from "../encode.ts";
import { InputError, orDamaged } from "../input-error.ts";
import { checkFormatVersion } from "../settings.ts";
import { createTable } from "../table.ts";
import { readBytes } from "./disk.ts";
import { parquetBytes } from "./parquet.ts";
// A Parquet file of named parts, one row group each, so that a reader unpacks only those that it needs.

import { gunzipSync, gzipSync } from "node:zlib";
import { parquetMetadata, parquetRead } from "hyparquet";
import { VERSION_KEY } from "../sheets/arrow-sheet.ts";

const PARTS_KEY = "railyield.parts";

/** The parts must have rows, and no references. */
export function partsContent<D extends Definition>(definition: D, parts: Map<string, Table<D>>): Uint8Array {
  const tables = [...parts.values()];
  const columns = Object.keys(definition.columns).map((name) => [
    name,
    tables.flatMap((table) => Array.from<string | number>(valuesOf(table, name))),
  ]);
  return parquetBytes(storedColumns(definition, createTable(definition, Object.fromEntries(columns)), {}), {
    codec: "GZIP",
    compressors: { GZIP: (bytes) => gzipSync(bytes) },
    rowGroupSize: tables.map(({ rowCount }) => rowCount),
    kvMetadata: [{ key: PARTS_KEY, value: JSON.stringify([...parts.keys()]) }],
  });
}

/** The parts that are wanted, with the columns of `definition`. The file may have more. */
export async function readParts<D extends Definition>(
  definition: D,
  file: string,
  isWanted: (part: string) => boolean = () => true,
): Promise<Map<string, Table<D>>> {
  const buffer = new Uint8Array(await readBytes(file)).buffer;
  return orDamaged(file, "Parquet", async () => {
    const metadata = parquetMetadata(buffer);
    const entry = (name: string): string | undefined =>
      metadata.key_value_metadata?.find(({ key }) => key === name)?.value;
    checkFormatVersion(entry(VERSION_KEY), file);
    const names: string[] = JSON.parse(entry(PARTS_KEY) ?? "[]");
    if (names.length !== metadata.row_groups.length)
      throw new InputError("another program has rewritten this file", { file });
    const parts = new Map<string, Table<D>>();
    for (const [k, name] of names.entries()) {
      if (!isWanted(name)) continue;
      const group = metadata.row_groups[k];
      const columns: Record<string, (string | number)[]> = Object.fromEntries(
        Object.keys(definition.columns).map((column) => [column, []]),
      );
      await parquetRead({
        file: buffer,
        metadata: { ...metadata, num_rows: group.num_rows, row_groups: [group] },
        columns: Object.keys(columns),
        compressors: { GZIP: (bytes) => new Uint8Array(gunzipSync(bytes)) },
        onChunk({ columnName, columnData, rowStart }) {
          const { fallback = NaN } = definition.columns[columnName];
          for (let row = 0; row < columnData.length; row++)
            columns[columnName][rowStart + row] = columnData[row] ?? fallback;
        },
      });
      parts.set(name, createTable(definition, columns as Parameters<typeof createTable<D>>[1]));
    }
    return parts;
  });
}
