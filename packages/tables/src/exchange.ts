import type { Table as ArrowTable } from "apache-arrow";
import { fromArrow, toArrow } from "./arrow.ts";
import type { Definition, Related, Table, TableHead, TableSet, Values } from "./definition.ts";
import { forecastTables, marketTables } from "./schemas/forecast.ts";
import { inputTables } from "./schemas/inputs.ts";
import { fullContainments, networkTables } from "./schemas/network.ts";
import { planTables, problemTables, solutionTables } from "./schemas/pricing.ts";
import { scheduleTables } from "./schemas/schedule.ts";
import { simulationTables } from "./schemas/simulation.ts";
import { arrowSheet } from "./sheets/arrow-sheet.ts";
import type { Sheet } from "./sheets/sheet.ts";
import { createTable, fallbackValues } from "./table.ts";

/** Every table by name, in an order in which references point backward. */
export const KNOWN: TableSet = {
  ...inputTables,
  ...scheduleTables,
  ...networkTables,
  fullContainments,
  ...forecastTables,
  ...marketTables,
  ...problemTables,
  ...solutionTables,
  ...planTables,
  ...simulationTables,
};

type Either<V> = V extends TableHead
  ? V | ArrowTable
  : V extends (...values: never[]) => unknown
    ? V
    : V extends object
      ? OrArrow<V>
      : V;

/** Tables by name, each as our columns or as an Apache Arrow table. */
export type OrArrow<T> = { [N in keyof T]: Either<T[N]> };

/** Not by `instanceof`, as the caller may have its own copy of apache-arrow. */
const isArrow = (value: unknown): value is ArrowTable =>
  typeof (value as ArrowTable | undefined)?.getChildAt === "function";
const isColumns = (value: unknown): value is Table<Definition> =>
  typeof (value as TableHead | undefined)?.rowCount === "number";
const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype && !isColumns(value);

/** A table that was built for an earlier release lacks the newer optional columns. */
function withAllColumns({ columns }: Definition, table: Table<Definition>): object {
  const absent = Object.entries(columns).filter(([name, { fallback }]) => fallback !== undefined && !(name in table));
  if (absent.length === 0) return table;
  const own = table as unknown as Record<string, Values>;
  return {
    ...table,
    ...Object.fromEntries(absent.map(([name, column]) => [name, fallbackValues(column, table.rowCount, own)])),
  };
}

/**
 * The same tables, with those that are Arrow tables checked and turned into columns. That goes for the members of a group
 * too, such as `previous`. The optional tables of `set` are made empty where they are absent.
 */
export function toColumns<T extends object>(given: OrArrow<T>, set: TableSet = {}, related: object = {}): T {
  const tables: Record<string, unknown> = { ...given };
  for (const [name, definition] of Object.entries(KNOWN)) {
    const value = tables[name];
    if (isArrow(value)) tables[name] = fromArrow(definition, value, { ...related, ...tables } as Related);
    else if (isColumns(value)) tables[name] = withAllColumns(definition, value);
    else if (value === undefined && set[name]?.optional) tables[name] = createTable(definition);
  }
  for (const [name, value] of Object.entries(tables))
    if (isGroup(value) && !(name in KNOWN)) tables[name] = toColumns(value, {}, related);
  return tables as T;
}

type TableNames<T> = { [N in keyof T]-?: NonNullable<T[N]> extends TableHead ? N : never }[keyof T];
type NestedNames<T> = {
  [N in keyof T]-?: NonNullable<T[N]> extends TableHead | unknown[] | string | number
    ? never
    : TableNames<NonNullable<T[N]>>;
}[keyof T];
type ArrowTables<T> = Record<(TableNames<T> | NestedNames<T>) & string, ArrowTable>;

/** All the tables in a stage's result as Arrow tables, by name. Numeric columns are not copied. */
export function toArrowTables<T extends object>(result: T): ArrowTables<T> {
  const members = Object.entries(result).flatMap(([name, value]): [string, unknown][] =>
    isGroup(value) ? Object.entries(value) : [[name, value]],
  );
  const tables = members.filter(
    (entry): entry is [string, Table<Definition>] => entry[0] in KNOWN && isColumns(entry[1]),
  );
  const related = Object.fromEntries(tables);
  return Object.fromEntries(
    tables.map(([name, table]) => [name, toArrow(KNOWN[name], table, related)]),
  ) as ArrowTables<T>;
}

/** A sheet as it is, or an Arrow table as a sheet that messages call by `name`. */
export function toSheet(given: Sheet | ArrowTable, name: string): Sheet {
  return isArrow(given) ? arrowSheet(given, name) : given;
}

export type SheetOrArrow = Parameters<typeof toSheet>[0];
