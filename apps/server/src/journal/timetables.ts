// The journal keeps every timetable that was on sale, so that a ticket can be understood after its train has gone.

import { createHash } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import { Inventory } from "@railyield/railway";
import { encodeRides, type FeedIds, type InventoryTables, TrainRuns } from "@railyield/railway/internal";
import { createTable, type Definition, networkTables, scheduleTables } from "@railyield/tables";
import type { Journal } from "./database.ts";
import { salesWhere } from "./sales.ts";
export interface Timetable extends InventoryTables {
  feed: FeedIds;
}

const { stations, classes, trains } = scheduleTables;
const TABLES = { stations, classes, trains, legs: networkTables.legs };
const KEPT_IN_MEMORY = 8;
const opened = new Map<string, TrainRuns>();

export function timetableOf({ tables: { stations, classes, trains, legs } }: Inventory, feed: FeedIds): Timetable {
  return { stations, classes, trains, legs, feed };
}

/** Sales of format 1 have only names. They get the feed's ids while the timetable still has them as they were sold. */
function addFeedIds(journal: Journal, date: string, runs: TrainRuns): void {
  for (const { seq, rides } of salesWhere(journal, "date = ? AND rides LIKE '[%'", date)) {
    const withIds = rides.map((ride) => {
      const found = runs.locate(ride);
      const { trip, fromStop, toStop } = found?.isWhole ? runs.identify(found.ride) : ride;
      return { ...ride, trip, fromStop, toStop };
    });
    journal.run("UPDATE sales SET rides = ? WHERE seq = ?", encodeRides(withIds), seq);
  }
}

export function noteTimetable(journal: Journal, date: string, timetable: Timetable): void {
  const plain = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  const text = JSON.stringify(timetable, plain);
  const id = createHash("sha256").update(text).digest("hex").slice(0, 32);
  if (timetableIds(journal, date)[0] === id) return;
  journal.write(() => {
    if (!journal.one("SELECT 1 FROM timetables WHERE id = ?", id))
      journal.run("INSERT INTO timetables VALUES (?, ?)", id, deflateSync(text).toString("base64"));
    journal.run("INSERT OR REPLACE INTO day_timetables VALUES (?, ?)", date, id);
    addFeedIds(journal, date, new TrainRuns(new Inventory(timetable), timetable.feed));
  });
}

const timetableIds = (journal: Journal, date: string): string[] =>
  journal
    .all<{ timetable: string }>("SELECT timetable FROM day_timetables WHERE date = ? ORDER BY rowid DESC", date)
    .map(({ timetable }) => timetable);

function read(journal: Journal, id: string): TrainRuns {
  const [{ content }] = journal.all<{ content: string }>("SELECT content FROM timetables WHERE id = ?", id);
  const stored = JSON.parse(inflateSync(Buffer.from(content, "base64")).toString(), (_, value) => value ?? NaN);
  const tables = Object.entries(TABLES).map(([name, definition]) => [
    name,
    createTable<Definition>(definition, stored[name]),
  ]);
  return new TrainRuns(new Inventory(Object.fromEntries(tables) as InventoryTables), stored.feed);
}

/** A day's timetables, the latest first. */
export function* timetablesOf(journal: Journal, date: string): Generator<TrainRuns> {
  for (const id of timetableIds(journal, date)) {
    const runs = opened.get(id) ?? read(journal, id);
    opened.set(id, runs);
    if (opened.size > KEPT_IN_MEMORY) opened.delete([...opened.keys()][0]);
    yield runs;
  }
}
