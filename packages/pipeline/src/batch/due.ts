import { dayNumber, inputTables, selectRows } from "@railyield/tables";
import { spreadsheetCsv } from "@railyield/tables/files";
import type { GivenConfig } from "../config.ts";
import type { Context } from "../context.ts";
import { readChanges } from "../day-inputs.ts";
import { readInput } from "../inputs.ts";
import type { DayResult } from "../results/batch.ts";
import type { Job } from "./job.ts";
import { shortHash } from "./job.ts";
import type { Sources, Stamp } from "./stamp.ts";
import { DAMAGED } from "./stamp.ts";
// Which days a night prices. A far day that nothing has moved keeps its plan.

/** Days this near to their departure are priced each night. */
export const NEAR_DAYS = 14;
/** No plan is kept for this many days. */
export const WEEK = 7;

export type Due = NonNullable<DayResult["due"]>;

/** A file for many days counts only by the rows that hold for this one tonight. */
export async function sourcesOf(job: Job, context: Context): Promise<Sources> {
  const { daysToDeparture, inputs, ...settings } = job.config as GivenConfig;
  const { bookings, tickets, offered, changes, rivalTrains, ...files } = inputs ?? {};
  const quiet = { ...context, warn: (): void => undefined };
  const rivals = await readInput(quiet, inputTables.rival_trains, context.config.inputs.rivalTrains);
  const isKnown = (row: number): boolean =>
    ["", job.name].includes(rivals?.departure_date[row] ?? "") &&
    (rivals?.booking_date[row] ?? "") <= (job.today ?? "");
  const decided = await readChanges(quiet, job.name);
  const rows = [
    rivals && [...spreadsheetCsv(inputTables.rival_trains, selectRows(inputTables.rival_trains, rivals, isKnown))],
    decided && [...spreadsheetCsv(inputTables.changes, decided)],
  ];
  const { source, format, withReport, lean, pilot, versions } = job;
  return {
    lasting: shortHash(JSON.stringify([source, format, withReport, lean, pilot, versions, settings, files, rows])),
    sales: shortHash(JSON.stringify([bookings, tickets, offered])),
  };
}

/** Why a day is due, as far as that shows without looking at its sales. */
export function dueByStamp(job: Job, stamp: Stamp | undefined, sources: Sources): Due | undefined {
  if (!stamp?.priced_on || stamp.key === DAMAGED) return "first";
  if (job.allDays || !job.today || (job.config as GivenConfig).inputs?.incumbent) return "asked";
  const [left, age] = [dayNumber(job.name) - dayNumber(job.today), dayNumber(job.today) - dayNumber(stamp.priced_on)];
  if (stamp.stale) return "failed";
  if (left <= NEAR_DAYS) return "near";
  if (stamp.sources?.lasting !== sources.lasting || age < 0 || (age === 0 && stamp.sources.sales !== sources.sales))
    return "inputs";
  return age >= WEEK || (job.takesTurns && age > 0 && left % WEEK === 0) ? "week" : undefined;
}
