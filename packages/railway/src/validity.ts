import { dateOfDay, dayNumber, InputError, parseDate, placeOf, type TableHead, weekdayOf } from "@railyield/tables";
import { parseWeekdays } from "./weekdays.ts";

/** The columns by which a table limits its rows in time. It may lack any of them, and an empty cell sets no limit. */
export type DatedRows = TableHead &
  Partial<Record<"date" | "from_date" | "to_date" | "weekdays" | "starts" | "ends", string[]>>;

/** A departure day, as seen on a day of sale. */
export interface Day {
  date?: string;
  daysToDeparture?: number;
}

/** Whether a row holds for a day. `what` is the word for the row in messages. */
export function holdsOn(table: DatedRows, row: number, { date, daysToDeparture }: Day, what: string): boolean {
  const [only, from, to, days, starts, ends] = [
    table.date,
    table.from_date,
    table.to_date,
    table.weekdays,
    table.starts,
    table.ends,
  ].map((column) => column?.[row]);
  const weekdays = days ? parseWeekdays(days, placeOf(table, row, "weekdays")) : undefined;
  if (from && to && from > to)
    throw new InputError(`the first day ${from} lies after the last, ${to}`, placeOf(table, row, "from_date"));
  if (!date && (only || from || to || weekdays))
    throw new InputError(
      `the ${what} names dates or weekdays, but the run has no date; give --date`,
      placeOf(table, row),
    );
  if (!date) return true;
  const day = parseDate(date);
  const today = daysToDeparture === undefined ? "" : dateOfDay(dayNumber(day) - daysToDeparture);
  const isBetween = (value: string, first?: string, last?: string): boolean =>
    (!first || first <= value) && (!last || value <= last);
  return (
    isBetween(day, only, only) &&
    isBetween(day, from, to) &&
    (!today || isBetween(today, starts, ends)) &&
    (weekdays?.has(weekdayOf(dayNumber(day))) ?? true)
  );
}

/** The period that holds a day before departure, or -1. */
export function periodOfDay(
  { first_day: first, last_day: last }: Record<"first_day" | "last_day", Int32Array>,
  daysBefore: number,
): number {
  return first.findIndex((day, period) => day >= daysBefore && daysBefore >= last[period]);
}

/** Stands for the length of a range that is open at one end. */
const OPEN_RANGE = 1e5;

/** Roughly how many departure days a row holds for. Of two rows, the one with fewer is the more particular. */
export function daysCovered({ from_date, to_date, weekdays }: DatedRows, row: number): number {
  const [from, to, days] = [from_date, to_date, weekdays].map((column) => column?.[row]);
  const chosen = days ? parseWeekdays(days) : undefined;
  if (!from || !to) return ((from || to ? 1 : 10) * OPEN_RANGE * (chosen?.size ?? 7)) / 7;
  const length = dayNumber(to) - dayNumber(from) + 1;
  const rest = Array.from({ length: length % 7 }, (_, k) => weekdayOf(dayNumber(from) + k));
  return Math.floor(length / 7) * (chosen?.size ?? 7) + rest.filter((day) => chosen?.has(day) ?? true).length;
}
