import { basename, join } from "node:path";
import { InputError, type Tables } from "@railyield/tables";
import { RunFolder, readManifestFile, readTable } from "@railyield/tables/files";
import { readTables } from "./folders.ts";
import { EARLIER_DEMAND } from "./stage-tables.ts";

type Earlier = Tables<typeof EARLIER_DEMAND>;

/** The files of a run folder that say who its customers were. */
export async function demandFilesOf(path: string): Promise<string[]> {
  const folder = await RunFolder.open(path);
  const { market_demand: demand } = await readTables(folder, EARLIER_DEMAND);
  if (demand.rowCount === 0)
    throw new InputError("this run stores no market sizes; run `railyield forecast` on it again", { file: path });
  const tables = await Promise.all(Object.values(EARLIER_DEMAND).map((table) => folder.find(table)));
  return [
    ...tables.filter((file) => file !== undefined),
    ...(folder.record("forecast") ? [join(path, "manifest.json")] : []),
  ];
}

/** Reads those files, or copies whose names end like theirs. With them comes what was assumed about the sizes. */
export async function readEarlierDemand(files: string[]): Promise<{ tables: Earlier; assumptions: string[] }> {
  const fileOf = (name: string): string | undefined =>
    files.find((file) => new RegExp(`(^|-)${name}\\.`, "i").test(basename(file)));
  const tables: Record<string, Earlier[keyof Earlier]> = {};
  for (const [name, definition] of Object.entries(EARLIER_DEMAND)) {
    const file = fileOf(name);
    if (file) tables[name] = (await readTable<typeof definition>(definition, file, tables)) as Earlier[keyof Earlier];
  }
  const manifest = fileOf("manifest");
  const summary = manifest ? (await readManifestFile(manifest)).stages.forecast?.summary : undefined;
  return { tables: tables as Earlier, assumptions: (summary?.size_assumptions ?? []) as string[] };
}
