import { atOptimisedPrices } from "@railyield/forecast";
import type { TariffTables } from "@railyield/railway/internal";
import type { Definition } from "@railyield/tables";
import {
  concatenate,
  createTable,
  decodeTable,
  findColumn,
  InputError,
  type Inputs,
  inputTables,
  type Sheet,
} from "@railyield/tables";
import { describedHeadings, pickRows } from "@railyield/tables/internal";
import type { Context } from "./context.ts";
import type { Paths } from "./inputs.ts";
import { listOf, readInput, remarksOf } from "./inputs.ts";
import type { Reading } from "./users-tables.ts";
import { asTable, openUsersFile } from "./users-tables.ts";

export type Sales = Pick<Inputs, "tickets" | "sales_history">;

export const SALES_TABLES = ["tickets", "sales_history"] as const;

/** The kind of sales that the configuration describes in this sheet's own headings, if any. */
export function describedSales({ columns = {} }: Reading, sheet: Sheet): (typeof SALES_TABLES)[number] | undefined {
  const share = (table: string): number => {
    const headings = describedHeadings([], columns[table]);
    return headings.filter((names) => findColumn(sheet, names) >= 0).length / headings.length || 0;
  };
  const [best] = SALES_TABLES.filter((table) => share(table) > 0.5).sort((a, b) => share(b) - share(a));
  return best;
}

/** A file of sales is a history if it counts them by days before departure. */
export function salesOf(reading: Reading, file: Sheet): Sales {
  const described = describedSales(reading, file);
  const sheet = described ? asTable(reading, described, file) : file;
  const has = (...names: string[]): boolean => findColumn(sheet, names) >= 0;
  const isHistory =
    has("days_before") &&
    (has("sales") || !has("booking_date", ...(inputTables.tickets.columns.booking_date.aliases ?? [])));
  return isHistory
    ? { sales_history: decodeTable(inputTables.sales_history, asTable(reading, "sales_history", file)) }
    : { tickets: decodeTable(inputTables.tickets, asTable(reading, "tickets", file)) };
}

export async function readTariff(context: Context): Promise<TariffTables> {
  const { products, reductions } = context.config.inputs;
  return {
    products: await readInput(context, inputTables.products, products),
    reductions: await readInput(context, inputTables.reductions, reductions),
  };
}

/** Tickets at the prices that demand answers to. */
export async function forForecasting(
  context: Context,
  tickets: NonNullable<Sales["tickets"]>,
): Promise<NonNullable<Sales["tickets"]>> {
  const warnings: string[] = [];
  const read = atOptimisedPrices(tickets, await readTariff(context), warnings);
  context.warn(warnings);
  return read;
}

async function readFiles(
  context: Context,
): Promise<(Sales & Pick<Inputs, "offered"> & { incumbent?: Inputs["offered"] }) | undefined> {
  const { tickets: paths, offered: log, incumbent } = context.config.inputs;
  const all: Sales[] = [];
  for (const path of listOf(paths))
    all.push(salesOf(context.config, await openUsersFile(context.config, [...SALES_TABLES], path)));
  const [tickets, histories] = [all.flatMap((own) => own.tickets ?? []), all.flatMap((own) => own.sales_history ?? [])];
  if (tickets.length > 0 && histories.length > 0)
    throw new InputError(`this is a sales history, but ${tickets[0].source?.file} has tickets; give one kind`, {
      file: histories[0].source?.file,
    });
  const sales = {
    ...(tickets.length > 0 && { tickets: await forForecasting(context, concatenate(inputTables.tickets, tickets)) }),
    ...(histories.length > 0 && { sales_history: concatenate(inputTables.sales_history, histories) }),
  };
  context.warn(remarksOf(sales));
  const theirs = await readIncumbent(context, incumbent);
  // A history is its own log.
  const logs = [await readInput(context, inputTables.offered, log), sales.sales_history ? undefined : theirs].filter(
    (table) => table !== undefined,
  );
  return { ...sales, offered: logs.length > 0 ? concatenate(inputTables.offered, logs) : undefined, incumbent: theirs };
}

/** A history lists all that is on sale. So an offer is closed from the first of its day's stages of sale that lacks it. */
function closuresOf(log: NonNullable<Inputs["offered"]>): NonNullable<Inputs["offered"]> {
  const { departure_date: dates, days_before: stages } = log;
  const keyOf = (row: number, stage: number): string =>
    [
      dates[row],
      log.origin[row],
      log.destination[row],
      log.departure[row],
      log.trains[row],
      log.class[row],
      stage,
    ].join("\n");
  const listed = new Set(dates.map((_, row) => keyOf(row, stages[row])));
  const known = new Map<string, Set<number>>();
  for (const [row, date] of dates.entries()) known.set(date, (known.get(date) ?? new Set()).add(stages[row]));
  const ordered = new Map([...known].map(([date, own]) => [date, [...own].sort((a, b) => b - a)]));
  const next = dates.map((date, row) => ordered.get(date)?.find((stage) => stage < stages[row]) ?? -1);
  const last = [...dates.keys()].filter((row) => next[row] >= 0 && !listed.has(keyOf(row, next[row])));
  const closed = pickRows(inputTables.offered, log, last);
  return {
    ...closed,
    days_before: closed.days_before.map((_, k) => next[last[k]]),
    available: closed.available.map(() => 0),
  };
}

/** Another system's prices, from a log or from a sales history. */
async function readIncumbent(context: Context, paths: Paths): Promise<Inputs["offered"]> {
  const logs: NonNullable<Inputs["offered"]>[] = [];
  for (const path of listOf(paths)) {
    const sheet = await openUsersFile(context.config, ["offered", "sales_history"], path);
    const name = findColumn(sheet, ["sales"]) < 0 ? "offered" : "sales_history";
    const table = decodeTable<Definition>(inputTables[name], asTable(context.config, name, sheet));
    context.warn(remarksOf({ table }));
    const log = { ...createTable(inputTables.offered, table as object), source: table.source };
    logs.push(log, ...(name === "sales_history" ? [closuresOf(log)] : []));
  }
  return logs.length > 0 ? concatenate(inputTables.offered, logs) : undefined;
}

const read = new WeakMap<Context["config"]["inputs"], ReturnType<typeof readFiles>>();

/** What `--tickets` and `--offered` hold, for all departure days. One command reads them once. */
export function readSales(context: Context): ReturnType<typeof readFiles> {
  const { inputs } = context.config;
  if (!read.has(inputs)) read.set(inputs, readFiles(context));
  return read.get(inputs) as ReturnType<typeof readFiles>;
}
