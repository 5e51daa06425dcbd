import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { MODEL_FORMAT, type ModelFile, parseModelFile } from "@railyield/forecast";
import { concatenate, type Definition, describePlace, InputError, placeOf, type Table } from "@railyield/tables";
import { readJson, splitSheetPath } from "@railyield/tables/files";
import type { Context } from "./context.ts";
import { forDay } from "./day-tables.ts";
import { readUsersTable } from "./users-tables.ts";

export type Paths = string | string[] | undefined;

export const listOf = (paths: Paths): string[] => (paths === undefined ? [] : [paths].flat());

/** The files that some inputs name, without the names of their sheets. */
export const filesOf = (...inputs: Paths[]): string[] =>
  inputs.flatMap(listOf).map((path) => splitSheetPath(path).file);

/** What the readers of these tables have to say. */
export const remarksOf = (tables: object): string[] =>
  Object.values(tables).flatMap((table: Table<Definition>) => table.source?.remarks ?? []);

/** A row that stands twice is mostly a paste gone wrong. Small bookings are the exception, unless most of them are doubled. */
function doubledRows({ name, columns }: Definition, table: Table<Definition>): string[] {
  // Two people may well buy the same ticket.
  // A log's rows do no harm twice, and are too many to compare.
  if (["tickets", "offered", "rival_trains"].includes(name)) return [];
  const values = Object.keys(columns).map((column) => table[column]);
  const firstOf = new Map<string, number>();
  const doubled: [row: number, first: number][] = [];
  for (let row = 0; row < table.rowCount; row++) {
    const key = values.map((column) => column[row]).join("\n");
    const first = firstOf.get(key);
    if (first === undefined) firstOf.set(key, row);
    else doubled.push([row, first]);
  }
  const isSuspect = ([row]: [number, number]): boolean =>
    name !== "bookings" || Number(table.seats[row]) >= 10 || 2 * doubled.length === table.rowCount;
  const suspects = doubled.filter(isSuspect);
  return suspects.slice(0, 1).map(([row, first]) => {
    const more = suspects.length > 1 ? `, and ${suspects.length - 1} more rows are doubled` : "";
    const effect = ["bookings", "market_sizes"].includes(name) ? "; both count" : "";
    return `${describePlace(placeOf(table, row))} repeats ${describePlace(placeOf(table, first))}${more}${effect}`;
  });
}

/** One table from all the files given for it, if any. Whatever is odd about them becomes a warning. */
export async function readInput<D extends Definition>(
  context: Context,
  definition: D,
  paths: Paths,
): Promise<Table<D> | undefined> {
  const tables: Table<D>[] = [];
  for (const path of listOf(paths)) tables.push(await readUsersTable(context.config, definition, path));
  if (tables.length === 0) return undefined;
  const table = concatenate(definition, tables);
  context.warn([...(table.source?.remarks ?? []), ...doubledRows(definition, table as Table<Definition>)]);
  return forDay(context, definition, table);
}

export const readModel = async (file: string): Promise<ModelFile> =>
  parseModelFile(await readJson(file, MODEL_FORMAT), file);

export async function isFolder(path: string): Promise<boolean> {
  const info = await stat(path).catch(() => undefined);
  if (!info) throw new InputError("no such file or folder", { file: path });
  return info.isDirectory();
}

/** The files of a folder of inputs, such as an unpacked feed, relative to it. */
export async function filesIn(folder: string): Promise<string[]> {
  return (await readdir(folder, { recursive: true })).filter((name) => /\.txt$/i.test(name)).sort();
}

/** SHA-256 of a file, or of a feed's folder. */
export async function hashOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  if (await isFolder(path))
    for (const name of await filesIn(path)) hash.update(`${name}\n${await hashOf(join(path, name))}\n`);
  else for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** The hashes of the inputs that were given, by file name. */
export async function hashesOf(...paths: Paths[]): Promise<Record<string, string>> {
  return Object.fromEntries(
    await Promise.all(filesOf(...paths).map(async (path) => [basename(path), await hashOf(path)])),
  );
}
