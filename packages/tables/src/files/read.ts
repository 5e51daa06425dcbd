import { extname } from "node:path";
import type { Definition, Related, Table } from "../definition.ts";
import { InputError } from "../input-error.ts";
import { amplSheet } from "../sheets/ampl-sheet.ts";
import { CsvSheet } from "../sheets/csv-sheet.ts";
import { decodeTable } from "../sheets/decode.ts";
import { type Expected, expectedHeadings, type Sheet } from "../sheets/sheet.ts";
import { readBytes } from "./disk.ts";

/** Reads CSV, TSV, xlsx, AMPL data, Arrow or Parquet, telling them apart by content before name. */
export async function readSheet(file: string, expected: Expected): Promise<Sheet> {
  const bytes = await readBytes(file);
  const start = bytes.toString("latin1", 0, 6);
  const extension = extname(file).toLowerCase();
  if (
    start === "ARROW1" ||
    start.startsWith("\xff\xff\xff\xff") ||
    [".arrow", ".arrows", ".feather"].includes(extension)
  ) {
    return (await import("./arrow-file.ts")).arrowFileSheet(bytes, file);
  }
  if (start.startsWith("PAR1") || extension === ".parquet")
    return (await import("./parquet.ts")).parquetSheet(bytes, file);
  if (start.startsWith("PK\x03\x04")) return (await import("./xlsx.ts")).xlsxSheet(bytes, file, expected);
  if (start.startsWith("\xd0\xcf\x11\xe0"))
    throw new InputError("this is an old or encrypted Excel file; save it as .xlsx or CSV", { file });
  return extension === ".dat" ? amplSheet(bytes, file, expected) : new CsvSheet(bytes, file, expected);
}

/** Reads and checks one table from a file in any supported format. */
export async function readTable<D extends Definition>(
  definition: D,
  file: string,
  related: Related = {},
): Promise<Table<D>> {
  return decodeTable(definition, await readSheet(file, expectedHeadings(definition)), related);
}
