import { ticketsOfHistory } from "@railyield/forecast";
import { holdsOn } from "@railyield/railway/internal";
import {
  type Definition,
  describePlace,
  InputError,
  type Inputs,
  inputTables,
  parseDate,
  placeOf,
  selectRows,
  type Table,
} from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { feedRivals } from "@railyield/tables/internal";
import type { Context } from "./context.ts";
import { readInput } from "./inputs.ts";
import { readSales } from "./sales-files.ts";

/** The departure date: as configured, or else the timetable's. */
export function departureDate({ config }: Context, folder: RunFolder): string | undefined {
  const date = config.forecast.date ?? config.pricing.date ?? folder.record("schedule")?.summary.date;
  return typeof date === "string" ? parseDate(date) : undefined;
}

export function daysToDeparture({ config }: Context): number | undefined {
  return config.daysToDeparture ?? config.pricing.daysToDeparture ?? config.forecast.daysToDeparture;
}

/** The rows of one departure day. Bookings of other days are named; a file of sales or prices is expected to hold many days. */
function ofDay<D extends Definition>(
  context: Context,
  definition: D,
  table: Table<D>,
  date: string | undefined,
): Table<D> | undefined {
  const { name } = definition;
  const dateOf = (table as Table<Definition>).departure_date as string[];
  const what = { offered: "prices on offer", sales_history: "sales" }[name] ?? name;
  const dates = [...new Set(dateOf)].filter(Boolean).sort();
  if (!date && dates.length > 1)
    throw new InputError(
      `the ${what} are for ${dates.length} departure days, from ${dates[0]} to ${dates.at(-1)}; choose one with --date`,
      { file: table.source?.file },
    );
  const isOther = (own: string): boolean => Boolean(date && own && own !== date);
  const own = selectRows(definition, table, (row) => !isOther(dateOf[row]));
  if (own === table) return table;
  // Under a calibrated model, other days' sales still tell of the pace.
  const fate =
    name !== "bookings" && context.config.inputs.model ? "so nothing is known of that day itself" : "and are left out";
  if (name === "bookings" || own.rowCount === 0)
    context.warn([
      `${describePlace(placeOf(table, dateOf.findIndex(isOther)))}: ${table.rowCount - own.rowCount} of ${table.rowCount} ${what} are for other days than ${date}, ${fate}`,
    ]);
  // A file without any row of the day says nothing about it, not that nothing was sold.
  return own.rowCount === 0 ? undefined : own;
}

/** One departure day's bookings, tickets or prices on offer. A sales history gives both of the latter, unless there is a log. */
export async function readOfDay<N extends "bookings" | "tickets" | "offered">(
  context: Context,
  name: N,
  date: string | undefined,
): Promise<Inputs[N]> {
  const all: Inputs | undefined =
    name === "bookings"
      ? { bookings: await readInput(context, inputTables.bookings, context.config.inputs.bookings) }
      : await readSales(context);
  if (all?.[name])
    return ofDay<Definition>(context, inputTables[name], all[name] as Table<Definition>, date) as Inputs[N];
  const history = all?.sales_history && ofDay(context, inputTables.sales_history, all.sales_history, date);
  if (!history) return undefined;
  const today = daysToDeparture(context) ?? -1;
  const past = selectRows(inputTables.sales_history, history, (row) => history.days_before[row] > today);
  return past.rowCount > 0 ? (ticketsOfHistory(past) as Inputs)[name] : undefined;
}

/** The rival trains of the user's files, and those of the folder's feed. */
export async function readRivals(
  context: Context,
  folder: RunFolder,
): Promise<Pick<Inputs, "rival_trains"> & { feed_rivals: Table<typeof feedRivals> }> {
  return {
    rival_trains: await readInput(context, inputTables.rival_trains, context.config.inputs.rivalTrains),
    ...(await folder.read({ feed_rivals: feedRivals })),
  };
}

type Changes = NonNullable<Inputs["changes"]>;

/** The changes that hold for a departure day, so many days before it. */
export function changesOn(changes: Changes, date: string | undefined, daysBefore: number | undefined): Changes {
  return selectRows(inputTables.changes, changes, (row) =>
    holdsOn(changes, row, { date, daysToDeparture: daysBefore }, "change"),
  );
}

export async function readChanges(context: Context, date: string | undefined): Promise<Changes | undefined> {
  const changes = await readInput(context, inputTables.changes, context.config.inputs.changes);
  return changes && changesOn(changes, date, daysToDeparture(context));
}
