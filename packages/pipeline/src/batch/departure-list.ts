import { join } from "node:path";
import type { Routes } from "@railyield/railway";
import { departuresOf } from "@railyield/selling";
import type { TrainPlan } from "@railyield/selling/internal";
import { standingAtStart } from "@railyield/selling/internal";
import { column, concatenate, dateOfDay, dayNumber, defineTable, type Table, tableFromRows } from "@railyield/tables";
import { Owner, readTable, spreadsheetCsv } from "@railyield/tables/files";
import { exists } from "../batch/batch-folder.ts";

export const DEPARTURES_FILE = "departures.csv";

const { date, number, text } = column;
export const departuresTable = defineTable({
  name: "departures",
  description: "Every train of a batch's days, the largest stake of each day first.",
  columns: {
    date: date("The departure day."),
    train: text("Train."),
    origin: text("Its first station."),
    destination: text("Its last."),
    departure: text("Clock time."),
    booked_load: number("Tickets over seats for sale, on the leg where that is highest."),
    expected_load: number("The same at departure."),
    pace: number("Tickets sold over those due by now. Empty without records of sales.", { fallback: NaN }),
    revenue_ahead: number("Revenue that remains to be sold."),
    alerts: text("What needs an analyst.", { fallback: "" }),
    stake: number("A rough figure for the money that hangs on the first alert."),
    as_of: text("The figures are as of the start of this day of sale.", { fallback: "" }),
  },
});

/** One day's departure list, as a file for a spreadsheet. */
export function departureList(
  day: string,
  plan: TrainPlan,
  routes: Routes,
  standing = standingAtStart(plan),
  today = dateOfDay(dayNumber(day) - plan.periods.first_day[0]),
): Iterable<string> {
  const rows = departuresOf(plan, routes, standing)
    .sort((a, b) => b.stake - a.stake)
    .map((row) => ({
      ...row,
      date: day,
      as_of: today,
      booked_load: Number(row.booked_load.toFixed(3)),
      expected_load: Number(row.expected_load.toFixed(3)),
      pace: Number(row.pace?.toFixed(2)),
      revenue_ahead: Math.round(row.revenue_ahead),
      alerts: row.alerts.map((alert) => alert.text).join("; "),
      stake: Math.round(row.stake),
    }));
  return spreadsheetCsv(departuresTable, tableFromRows(departuresTable, rows));
}

/** Joins the lists of these days into one in the batch's folder, and returns its path. */
export async function joinDepartureLists(batch: string, dates: string[]): Promise<string> {
  const lists: Table<typeof departuresTable>[] = [];
  for (const file of dates.map((day) => join(batch, day, DEPARTURES_FILE)))
    if (await exists(file)) lists.push(await readTable(departuresTable, file));
  const owner = await Owner.of(batch);
  await owner.check([DEPARTURES_FILE]);
  await owner.write(DEPARTURES_FILE, spreadsheetCsv(departuresTable, concatenate(departuresTable, lists)));
  return join(batch, DEPARTURES_FILE);
}
