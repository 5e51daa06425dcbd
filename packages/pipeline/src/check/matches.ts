import { join } from "node:path";
import { generateNetwork } from "@railyield/ndga";
import type { IdleNames } from "@railyield/railway/internal";
import { matchRows, productFinder, Railway, unknownRows } from "@railyield/railway/internal";
import type { Definition, Inputs, Table } from "@railyield/tables";
import { formatClock, placeOf } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { namesIn } from "../batch/batch-folder.ts";
import { DAY_NAME } from "../batch/job.ts";
import type { Context } from "../context.ts";
import { departureDate } from "../day-inputs.ts";
import { readTables } from "../folders.ts";
import type { CheckResult } from "../results/check.ts";
import { DEMAND_SIDE_TABLES, STAGE_TABLES } from "../stage-tables.ts";
import { readTimetable } from "../stages/schedule.ts";

type Matches = NonNullable<CheckResult["matches"]>;

/** The network of a run folder, a batch's day, a feed or a timetable file. */
async function timetableAt(
  context: Context,
  path: string,
): Promise<{ railway: Railway; idle?: IdleNames; date?: string }> {
  const names = await namesIn(path);
  const days = names.filter((name) => DAY_NAME.test(name)).sort();
  if (days.length > 0)
    return timetableAt(context, join(path, days.find((day) => day === context.config.schedule.date) ?? days[0]));
  if (names.includes("manifest.json")) {
    const folder = await RunFolder.open(path);
    const { idle_names: idle, ...schedule } = await readTables(folder, STAGE_TABLES.schedule);
    const network = folder.record("network")
      ? await readTables(folder, DEMAND_SIDE_TABLES)
      : generateNetwork(schedule, context.config.network).tables;
    return { railway: new Railway({ ...schedule, ...network }), idle, date: departureDate(context, folder) };
  }
  const { tables, idle, date } = await readTimetable(context, path);
  return { railway: new Railway({ ...tables, ...generateNetwork(tables, context.config.network).tables }), idle, date };
}

/** Looks up a table's rows in a timetable. Of its journeys, only those of the timetable's day can be checked. */
export async function matchesOf(context: Context, table: Table<Definition>, path: string): Promise<Matches> {
  const { railway, idle, date } = await timetableAt(context, path);
  const found = matchRows(railway, table, idle, ["station", "train", "train_type", "class"]);
  const unknown = unknownRows(found);
  const rowsOf = (rows: number[]): number[] => [...new Set(rows)].map((row) => placeOf(table, row).row as number);
  const names: Matches["names"] = found.unknown.map(({ kind, name, rows, similar }, k) => ({
    kind,
    name,
    rows: rowsOf(rows),
    nearest: k < MAX_SUGGESTED && !/^\d+$/.test(name) ? similar() : [],
  }));
  if (table.trains) {
    const [journeys, find] = [table as unknown as NonNullable<Inputs["offered"]>, productFinder(railway)];
    const lacking = new Map<string, number[]>();
    for (const [row, day] of journeys.departure_date.entries()) {
      if (unknown.has(row) || day !== (date ?? day) || find(journeys, row) >= 0) continue;
      const name = `${journeys.origin[row]} to ${journeys.destination[row]} at ${formatClock(journeys.departure[row])} on ${journeys.trains[row]}`;
      (lacking.get(name) ?? lacking.set(name, []).get(name))?.push(row);
      unknown.add(row);
    }
    for (const [name, rows] of lacking) {
      const market = railway.marketBetween(journeys.origin[rows[0]], journeys.destination[rows[0]]);
      const delay = (id: number): number =>
        Math.abs(railway.tables.itineraries.departure[id] - journeys.departure[rows[0]]);
      const near = market < 0 ? [] : [...railway.itineraries(market)].sort((a, b) => delay(a) - delay(b)).slice(0, 2);
      names.push({ kind: "journey", name, rows: rowsOf(rows), nearest: near.map((id) => railway.names.describe(id)) });
    }
  }
  const other_days = found.idle.filter((row) => !unknown.has(row)).length;
  return {
    date,
    matched: table.rowCount - other_days - unknown.size,
    other_days,
    unmatched: unknown.size,
    names: names.sort((a, b) => b.rows.length - a.rows.length),
  };
}

/** Similar names take a search each. */
const MAX_SUGGESTED = 500;
