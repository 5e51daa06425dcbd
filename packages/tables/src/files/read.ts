import { existsSync } from "node:fs";
import { extname, posix } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Definition, Related, Table } from "../definition.ts";
import { InputError, orDamaged } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { amplSheet } from "../sheets/ampl-sheet.ts";
import { CsvSheet } from "../sheets/csv-sheet.ts";
import { decodeTable } from "../sheets/decode.ts";
import { type Expected, expectedHeadings, type Sheet } from "../sheets/sheet.ts";
import { readBytes } from "./disk.ts";
import type { SheetWish } from "./xlsx/xlsx-sheet.ts";
import { checkUnpackedSize, listZip } from "./zip.ts";

/** Sound files that we cannot read, by their first bytes. */
const UNSUPPORTED: [start: string, what: string][] = [
  ["\xd0\xcf\x11\xe0", "an old or encrypted Excel file"],
  ["BZh91AY", "bzip2"],
  ["\xfd7zXZ", "xz"],
  ["\x28\xb5\x2f\xfd", "a file packed with Zstandard"],
  ["7z\xbc\xaf", "a 7z archive"],
  ["Rar!\x1a", "a RAR archive"],
  ["SQLite format", "an SQLite database"],
  ["%PDF-", "PDF"],
];
/** Packed files within packed files. */
const MAX_LAYERS = 3;

const unsupported = (what: string, file: string): InputError =>
  new InputError(`${what} is not supported; save the table as CSV or .xlsx`, { file });

/** A path such as `fares.xlsx#2031` names a sheet of a workbook, unless a file has just that name. */
export function splitSheetPath(path: string): { file: string; sheet?: string } {
  const [, file, sheet] = /^(.*\.xls[xm])#(.+)$/is.exec(path) ?? [];
  return file && !existsSync(path) ? { file, sheet } : { file: path };
}

function gunzip(bytes: Buffer, file: string): Promise<Buffer> {
  return orDamaged(file, "gzip", () => {
    try {
      return gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes });
    } catch (error) {
      throw error instanceof RangeError ? new InputError("unpacks to more than the limit of 2 GiB", { file }) : error;
    }
  });
}

/** `name` is what the content is called, which differs from `file` inside a packed one. */
async function sheetOf(
  bytes: Buffer,
  file: string,
  name: string,
  expected: Expected,
  wish: SheetWish,
  layer = 0,
): Promise<Sheet> {
  const start = bytes.toString("latin1", 0, 16);
  const extension = extname(name).toLowerCase();
  const inner = (content: Buffer, innerName: string): Promise<Sheet> => {
    if (layer === MAX_LAYERS) throw unsupported("a file packed this many times", file);
    return sheetOf(content, file, innerName, expected, wish, layer + 1);
  };
  const [, foreign] = UNSUPPORTED.find(([magic]) => start.startsWith(magic)) ?? [];
  if (foreign) throw unsupported(foreign, file);
  if (start.startsWith("\x1f\x8b")) return inner(await gunzip(bytes, file), name.replace(/\.gz$/i, ""));
  if (start.startsWith("PK\x03\x04")) {
    const entries = await listZip(bytes, file);
    const has = (path: string): boolean => entries.some((entry) => entry.name.toLowerCase() === path);
    if (has("xl/workbook.xml")) return (await import("./xlsx/xlsx-sheet.ts")).xlsxSheet(entries, file, expected, wish);
    if (has("xl/workbook.bin") || has("content.xml")) throw unsupported("an .xlsb or .ods workbook", file);
    const members = entries.filter(
      (entry) => !/\/$|__MACOSX/.test(entry.name) && !posix.basename(entry.name).startsWith("."),
    );
    if (members.length !== 1)
      throw new InputError(`a zip of ${members.length} files is not supported here; pack the one table alone`, {
        file,
      });
    checkUnpackedSize(members, LIMITS.fileBytes, file);
    return inner(await members[0].read(), members[0].name);
  }
  if (/^(ARROW1|\xff{4})/.test(start) || [".arrow", ".arrows", ".feather"].includes(extension))
    return (await import("./arrow-file.ts")).arrowFileSheet(bytes, file);
  if (start.startsWith("PAR1") || extension === ".parquet")
    return (await import("./parquet.ts")).parquetSheet(bytes, file);
  return extension === ".dat" ? amplSheet(bytes, file, expected) : new CsvSheet(bytes, file, expected);
}

/**
 * Reads CSV, TSV, xlsx, AMPL data, Arrow or Parquet, plain or packed in gzip or zip, telling them apart by content before
 * name. In a workbook, a sheet called by one of the table's `names` wins.
 */
export async function readSheet(path: string, expected: Expected, names: string[] = []): Promise<Sheet> {
  const { file, sheet: chosen } = splitSheetPath(path);
  return sheetOf(await readBytes(file), file, file, expected, { chosen, names });
}

/** Reads and checks one table from a file in any supported format. */
export async function readTable<D extends Definition>(
  definition: D,
  file: string,
  related: Related = {},
): Promise<Table<D>> {
  const names = [definition.name, ...(definition.name === "market_sizes" ? ["demand"] : [])];
  return decodeTable(definition, await readSheet(file, expectedHeadings(definition), names), related);
}
