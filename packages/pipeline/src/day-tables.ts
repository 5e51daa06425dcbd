import { Inventory } from "@railyield/railway";
import type { RailwayTables } from "@railyield/railway/internal";
import { describeUnknown, matchRows, Railway, unknownRows } from "@railyield/railway/internal";
import type { Definition, Table } from "@railyield/tables";
import { describePlace, InputError, placeOf, quote, selectRows } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { idleNames } from "@railyield/tables/internal";
import type { Context } from "./context.ts";

const NATIONAL = ["fares", "products", "market_sizes", "station_sizes", "competitors", "rival_trains", "events"];
const DECISIONS = ["overrides", "changes"];
const NAMES_LISTED = 8;

/** The context for a timetable in this time zone, unless the user has set one. */
export function inZone(context: Context, zone: unknown): Context {
  return context.config.timeZone || typeof zone !== "string"
    ? context
    : { ...context, config: { ...context.config, timeZone: zone } };
}

/** The context in which tables are read for a folder's day: in its time zone, and without the rows for other days. */
export async function onTimetable(context: Context, folder: RunFolder, tables: RailwayTables): Promise<Context> {
  const { idle_names: idle } = await folder.read({ idle_names: idleNames });
  return {
    ...inZone(context, folder.record("schedule")?.summary.time_zone),
    timetable: { railway: new Railway(tables), idle, skipped: {} },
  };
}

export function skippedRows({ timetable }: Context): { skipped_rows?: Record<string, number> } {
  return Object.keys(timetable?.skipped ?? {}).length > 0 ? { skipped_rows: { ...timetable?.skipped } } : {};
}

/**
 * A table without the rows for what does not run on the context's day. A name that the whole feed lacks is a warning, unless
 * no row is left. In a decision it stays, so that it is refused or lapses as any decision that does not fit.
 */
export function forDay<D extends Definition>(
  { timetable, config, warn }: Context,
  definition: D,
  table: Table<D>,
): Table<D> {
  const { name } = definition;
  const [rows, isDecision] = [table as Table<Definition>, DECISIONS.includes(name)];
  if (!timetable || !(isDecision ? !config.pricing.lapseUnmatched : NATIONAL.includes(name))) return table;
  const { railway, idle, skipped } = timetable;
  // A decision for a market that nothing serves is told apart where it is applied.
  const matches = matchRows(isDecision ? new Inventory(railway.tables) : railway, rows, idle);
  const idleRows = matches.idle.filter((row) => !rows.may_lapse?.[row]);
  const unknown = isDecision ? new Set<number>() : unknownRows(matches);
  const file = table.source?.file;
  if (unknown.size > 0) {
    const names = matches.unknown.toSorted((a, b) => b.rows.length - a.rows.length);
    const listed = names.slice(0, NAMES_LISTED).map((each) => describeUnknown(table, each));
    const more =
      names.length > NAMES_LISTED ? `, and ${names.length - NAMES_LISTED} more, which \`railyield check\` lists` : "";
    const [
      {
        kind,
        name: first,
        column,
        rows: [row],
        similar,
      },
    ] = matches.unknown;
    if (unknown.size === table.rowCount)
      throw new InputError(
        `unknown ${kind.replace("_", " ")} ${quote(first)}${similar().length > 0 ? `; known: ${similar().map(quote).join(", ")}` : ""}${table.rowCount > 1 ? `. None of the ${table.rowCount} rows matches the timetable` : ""}`,
        placeOf(table, row, column),
      );
    warn([
      `${file}: ${unknown.size} of ${table.rowCount} rows are left out, as the timetable has no ${listed.join(", ")}${more}`,
    ]);
  }
  if (idleRows.length > 0) skipped[name] = idleRows.length;
  if (isDecision && idleRows.length > 0)
    warn([
      `${describePlace(placeOf(table, idleRows[0]))}: this decision${idleRows.length > 1 ? ` and ${idleRows.length - 1} more are` : " is"} left out, as what it names does not run on this day`,
    ]);

  const dropped = new Set([...idleRows, ...unknown]);
  // A product must stay known on a day on which it is sold nowhere.
  if (name === "products") return { ...table, source: { ...table.source, skipped: dropped } };
  return selectRows(definition, table, (row) => !dropped.has(row));
}
