import { extname } from "node:path";

import type { Definition, Related, Table } from "../definition.ts";
import { storedBatches, storedColumns } from "../encode.ts";
import { InputError } from "../input-error.ts";
import { whole } from "../lazy.ts";
import { plainArrow } from "./arrow-writer.ts";
import { csvBytes } from "./csv-writer.ts";
import { type Content, writeAtomically } from "./disk.ts";

export const FORMATS = ["arrow", "csv", "parquet"] as const;
export type Format = (typeof FORMATS)[number];

/** CSV with the byte-order mark by which spreadsheets recognise UTF-8. */
export function* spreadsheetCsv<D extends Definition>(definition: D, table: Table<D>): Generator<string> {
  yield "\ufeff";
  for (const chunk of csvBytes(storedBatches(definition, table, {}))) yield chunk.toString();
}

export async function tableContent<D extends Definition>(
  definition: D,
  table: Table<D>,
  format: Format,
  related: Related,
): Promise<Content> {
  if (format === "arrow") return plainArrow(definition, table, related);
  if (format === "csv") return csvBytes(storedBatches(definition, table, related));
  return (await import("./parquet.ts")).parquetBytes(storedColumns(definition, whole(definition, table), related));
}

/** Parquet files of named parts. They load on first use. */
export const parquetParts = (): Promise<typeof import("./parquet-parts.ts")> => import("./parquet-parts.ts");

/** Writes one table atomically, in the format that the file's extension names. */
export async function writeTable<D extends Definition>(
  definition: D,
  table: Table<D>,
  file: string,
  related: Related = {},
): Promise<void> {
  const format = FORMATS.find((name) => `.${name}` === extname(file));
  if (!format)
    throw new InputError(`the name must end in one of ${FORMATS.map((name) => `.${name}`).join(", ")}`, { file });
  await writeAtomically(file, await tableContent(definition, table, format, related));
}
