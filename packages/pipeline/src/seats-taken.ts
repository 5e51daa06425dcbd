import {
  bookingsOf,
  type DatedRuns,
  feedIdsOf,
  Railway,
  TrainRuns,
  unmatchedWarning,
} from "@railyield/railway/internal";
import { concatenate, createTable, type Inputs, inputTables, scheduleTables, type Tables } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import type { Context } from "./context.ts";
import { readOfDay } from "./day-inputs.ts";
import { readInput } from "./inputs.ts";
import { readSales } from "./sales-files.ts";
import { type DEMAND_SIDE_TABLES, only } from "./stage-tables.ts";

type Rail = Tables<typeof DEMAND_SIDE_TABLES>;

/** A folder's trains as runs, on its date. */
export async function runsOf(
  context: Context,
  folder: RunFolder,
  rail: Rail,
  date: string | undefined,
): Promise<DatedRuns & { railway: Railway }> {
  const calls = (await folder.has(scheduleTables.stop_times))
    ? await folder.read(only(scheduleTables, "stop_times"), rail)
    : { stop_times: createTable(scheduleTables.stop_times) };
  const successors = await readInput(context, inputTables.successors, context.config.inputs.successors);
  const railway = new Railway(rail);
  return { railway, runs: new TrainRuns(railway, feedIdsOf({ ...rail, ...calls }), successors, date), date };
}

/** The tickets that may hold seats on a day: its own, and in a file of many days those for the night trains beside it. */
export async function ticketsAround(context: Context, date: string | undefined): Promise<Inputs["tickets"]> {
  const ofDay = await readOfDay(context, "tickets", date);
  return (date && (await readSales(context))?.tickets) || ofDay;
}

/** The seats that the day's bookings and tickets take. `further` tickets count beside them. */
export async function seatsTaken(
  context: Context,
  folder: RunFolder,
  rail: Rail,
  date: string | undefined,
  further?: Inputs["tickets"],
): Promise<Inputs["bookings"]> {
  const bookings = await readOfDay(context, "bookings", date);
  const all = [await ticketsAround(context, date), further].filter((table) => table !== undefined);
  if (all.length === 0) return bookings;
  const [tickets, day] = [concatenate(inputTables.tickets, all), await runsOf(context, folder, rail, date)];
  const taken = bookingsOf(day.railway, tickets, day);
  context.warn(unmatchedWarning(tickets, taken.unmatched));
  return bookings ? concatenate(inputTables.bookings, [bookings, taken.bookings]) : taken.bookings;
}
