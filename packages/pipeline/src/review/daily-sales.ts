import { ticketsOfHistory } from "@railyield/forecast";
import type { Inputs } from "@railyield/tables";
import { concatenate, dateOfDay, dayNumber, InputError, inputTables } from "@railyield/tables";
import { splitSheetPath } from "@railyield/tables/files";
import { pickRows } from "@railyield/tables/internal";
import { exists } from "../batch/batch-folder.ts";
import type { Context } from "../context.ts";
import type { Paths } from "../inputs.ts";
import { listOf, remarksOf } from "../inputs.ts";
import type { Sales } from "../sales-files.ts";
import { SALES_TABLES, salesOf } from "../sales-files.ts";
import { openUsersFile } from "../users-tables.ts";
export type Tickets = NonNullable<Inputs["tickets"]>;

/** The sales of one departure day at the prices paid, or nothing if the record does not have that day. */
export type SalesOn = (date: string) => Promise<(Tickets & { isByPeriod?: boolean }) | undefined>;

async function readPaid(
  context: Context,
  path: string,
): Promise<{ tickets: Tickets; byDate: Map<string, number[]>; isByPeriod: boolean }> {
  const sales = salesOf(context.config, await openUsersFile(context.config, [...SALES_TABLES], path));
  context.warn(remarksOf(sales));
  const tickets = sales.tickets ?? ticketsOfHistory(sales.sales_history as NonNullable<Sales["sales_history"]>).tickets;
  // A history also speaks of the days on which nothing sold.
  const byDate = new Map(
    [...new Set((sales.sales_history ?? tickets).departure_date)].map((date): [string, number[]] => [date, []]),
  );
  for (const [row, date] of tickets.departure_date.entries()) byDate.get(date)?.push(row);
  const stages = [...new Set(sales.sales_history?.days_before)];
  return {
    tickets,
    byDate,
    isByPeriod: stages.length > 0 && 2 * stages.length < Math.max(...stages) - Math.min(...stages),
  };
}

/** Sales from files. One with `{date}` in its path is read when its day is asked for; `dates` are those of the others. */
export async function salesFiles(context: Context, paths: Paths): Promise<{ on: SalesOn; dates: string[] }> {
  const whole: Awaited<ReturnType<typeof readPaid>>[] = [];
  for (const path of listOf(paths).filter((each) => !each.includes("{date}")))
    whole.push(await readPaid(context, path));
  const on: SalesOn = async (date) => {
    const files = [...whole];
    for (const path of listOf(paths)
      .filter((each) => each.includes("{date}"))
      .map((each) => each.replaceAll("{date}", date)))
      if (await exists(splitSheetPath(path).file)) files.push(await readPaid(context, path));
    const parts = files.flatMap(({ tickets, byDate }) => {
      const rows = byDate.get(date);
      return rows ? [rows.length === tickets.rowCount ? tickets : pickRows(inputTables.tickets, tickets, rows)] : [];
    });
    return parts.length > 0
      ? { ...concatenate(inputTables.tickets, parts), isByPeriod: files.some((file) => file.isByPeriod) }
      : undefined;
  };
  return { on, dates: [...new Set(whole.flatMap(({ byDate }) => [...byDate.keys()]))].sort() };
}

/** What a row brought, or gave back. */
export const amountOf = ({ price, passengers }: Tickets, row: number): number =>
  Math.abs(price[row] || 0) * passengers[row];

export const datesFrom = (first: string, last: string): string[] =>
  Array.from({ length: dayNumber(last) - dayNumber(first) + 1 }, (_, k) => dateOfDay(dayNumber(first) + k));

/** Dates in order, with three or more in a row as a range. */
export function dateRanges(dates: string[]): string {
  const runs: string[][] = [];
  for (const [k, date] of dates.entries()) {
    if (k === 0 || dayNumber(date) > dayNumber(dates[k - 1]) + 1) runs.push([]);
    runs[runs.length - 1].push(date);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.join(", "))).join(", ");
}

/** The sales of `--tickets`, or else those of the journal. */
export async function salesSource(context: Context, journal?: SalesOn): Promise<SalesOn> {
  const { tickets } = context.config.inputs;
  if (tickets) return (await salesFiles(context, tickets)).on;
  if (!journal) throw new InputError("the folder has no journal of sales; give them with --tickets");
  return journal;
}
