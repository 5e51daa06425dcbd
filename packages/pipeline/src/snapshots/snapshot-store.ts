import { createHash } from "node:crypto";
import { rm } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Seats } from "@railyield/railway/internal";
import type { Definition, Table, TableHead, Tables } from "@railyield/tables";
import { networkTables, scheduleTables } from "@railyield/tables";
import { parquetParts, RunFolder, readTable, writeAtomically, writeTable } from "@railyield/tables/files";
import { type BatchFolder, exists, namesIn } from "../batch/batch-folder.ts";
import { only } from "../stage-tables.ts";
import type { Snapshot } from "./snapshot-table.ts";
import { snapshotTable } from "./snapshot-table.ts";
export const SNAPSHOTS = "snapshots";
/** In a day's folder: its own rows. */
export const DAY_SNAPSHOT = "snapshot.arrow";

const TIMETABLE = {
  ...only(scheduleTables, "stations", "classes", "trains", "stop_times"),
  ...only(networkTables, "legs", "capacities"),
};

/** A day's trains. In its capacities, `seats` are after all changes, and `held` are those of them that were not for sale. */
export type KeptTimetable = Tables<typeof TIMETABLE>;

/** Keeps a day's trains and seats beyond the life of its folder, once for all days that have the same. Returns their key. */
export async function keepTimetable(
  batch: BatchFolder,
  tables: KeptTimetable,
  { seats, room }: Pick<Seats, "seats" | "room">,
): Promise<string> {
  const { leg_id, class_id } = tables.capacities;
  const of = (values: Float64Array): Float64Array =>
    Float64Array.from(leg_id, (leg, row) => values[leg * tables.classes.rowCount + class_id[row]]);
  const kept: KeptTimetable = {
    ...tables,
    capacities: {
      ...tables.capacities,
      seats: of(seats),
      held: of(seats.map((count, at) => Math.max(0, count - room[at]))),
    },
  };
  const names = Object.keys(TIMETABLE) as (keyof KeptTimetable)[];
  const hash = createHash("sha256");
  for (const name of names)
    for (const values of Object.keys(TIMETABLE[name].columns).map(
      (column) => (kept[name] as TableHead as Table<Definition>)[column],
    ))
      hash.update(Array.isArray(values) ? JSON.stringify(values) : values);
  const key = hash.digest("hex").slice(0, 12);
  await batch.create(join(SNAPSHOTS, "timetables", key), async (scratch) => {
    for (const name of names)
      await writeTable<Definition>(
        TIMETABLE[name],
        kept[name] as TableHead as Table<Definition>,
        join(scratch, `${name}.parquet`),
        kept,
      );
  });
  return key;
}

export const readKeptTimetable = async (root: string, key: string): Promise<KeptTimetable> =>
  (await RunFolder.open(join(root, SNAPSHOTS, "timetables", basename(key)))).read(TIMETABLE);

export const snapshotFile = (root: string, night: string): string => join(root, SNAPSHOTS, `${night}.parquet`);

/** The days of pricing that have a snapshot, in order. */
export const nightsIn = async (root: string): Promise<string[]> =>
  (await namesIn(join(root, SNAPSHOTS))).flatMap((name) => /^(\d{4}-\d\d-\d\d)\.parquet$/.exec(name)?.[1] ?? []).sort();

/** Writes the rows of these departure days into a night's snapshot. Those of other days stay, as another batch may have priced them. */
export function writeSnapshot(batch: BatchFolder, night: string, dates: string[]): Promise<void> {
  return batch.locked(SNAPSHOTS, async () => {
    const [{ partsContent, readParts }, file] = [await parquetParts(), snapshotFile(batch.path, night)];
    const parts = (await exists(file))
      ? await readParts(snapshotTable, file, (date) => !dates.includes(date))
      : new Map<string, Snapshot>();
    for (const date of dates) {
      const own = join(batch.path, date, DAY_SNAPSHOT);
      const rows = (await exists(own)) ? await readTable(snapshotTable, own) : undefined;
      if (rows?.rowCount) parts.set(date, { ...rows, priced_on: rows.priced_on.map(() => night) });
    }
    if (parts.size === 0) await rm(file, { force: true });
    else
      await writeAtomically(
        file,
        partsContent(snapshotTable, new Map([...parts].sort(([a], [b]) => (a < b ? -1 : 1)))),
      );
  });
}
