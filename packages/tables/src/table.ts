import {
  type Column,
  type Definition,
  placeOf,
  type Related,
  type Table,
  type TableHead,
  type TableSet,
  type Tables,
  type Values,
  valuesOf,
} from "./definition.ts";
import { InputError } from "./input-error.ts";

type Columns<D extends Definition> = {
  [N in keyof D["columns"]]?: Table<D>[N] extends string[] ? string[] : ArrayLike<number>;
};
type Row<D extends Definition> = { [N in keyof D["columns"]]?: Table<D>[N] extends string[] ? string : number };

const ARRAYS = {
  reference: Int32Array,
  integer: Int32Array,
  flag: Uint8Array,
  number: Float64Array,
  time: Float64Array,
};

/** The values of a column that is absent: those of the earlier column that it copies, or else its fallback in every row. */
export function fallbackValues(
  { kind, fallback, copies }: Column,
  rowCount: number,
  earlier: Record<string, unknown>,
): Values {
  if (copies) return new Float64Array(earlier[copies] as Float64Array);
  if (kind === "text" || kind === "date") return new Array<string>(rowCount).fill(String(fallback ?? ""));
  return new ARRAYS[kind](rowCount).fill(Number(fallback ?? 0));
}

/** Builds a table from arrays, without copying those that already have the right type. */
export function createTable<D extends Definition>(definition: D, columns: Columns<D> = {}): Table<D> {
  const given = columns as Record<string, ArrayLike<number> | string[] | undefined>;
  const rowCount =
    Object.keys(definition.columns)
      .map((name) => given[name]?.length)
      .find((n) => n !== undefined) ?? 0;
  const table: Record<string, unknown> = { rowCount };
  for (const [name, column] of Object.entries(definition.columns)) {
    const values = given[name];
    const place = { file: definition.name, column: name };
    if (!values && rowCount > 0 && column.fallback === undefined) throw new InputError("the column is missing", place);
    if (values && values.length !== rowCount)
      throw new InputError(`${values.length} values for ${rowCount} rows`, place);
    if (!values) table[name] = fallbackValues(column, rowCount, table);
    else if (column.kind === "text" || column.kind === "date" || values instanceof ARRAYS[column.kind])
      table[name] = values;
    else table[name] = new ARRAYS[column.kind](values as number[]);
  }
  return table as Table<D>;
}

/** Builds a small table from one object per row. */
export function tableFromRows<D extends Definition>(definition: D, rows: Row<D>[]): Table<D> {
  const columns = Object.entries(definition.columns).map(([name, { fallback }]) => [
    name,
    rows.map((row) => row[name] ?? fallback),
  ]);
  return createTable(definition, Object.fromEntries(columns));
}

/** A small table as one object per row. */
export function rowsOf<D extends Definition>(definition: D, table: Table<D>): Required<Row<D>>[] {
  const names = Object.keys(definition.columns);
  return Array.from(
    { length: table.rowCount },
    (_, row) => Object.fromEntries(names.map((name) => [name, valuesOf(table, name)[row]])) as Required<Row<D>>,
  );
}

/** The rows of a table without ids that pass a test. Each remembers its place. */
export function selectRows<D extends Definition>(
  definition: D,
  table: Table<D>,
  isKept: (row: number) => boolean,
): Table<D> {
  const rows = Array.from({ length: table.rowCount }, (_, row) => row).filter(isKept);
  return rows.length === table.rowCount ? table : pickRows(definition, table, rows);
}

/** The same by their numbers. */
export function pickRows<D extends Definition>(definition: D, table: Table<D>, rows: number[]): Table<D> {
  const columns = Object.keys(definition.columns).map((name) => [name, rows.map((row) => valuesOf(table, name)[row])]);
  const places = rows.map((row) => placeOf(table, row));
  const source = {
    file: table.source?.file ?? "",
    files: places.map(({ file = "" }) => file),
    rows: Int32Array.from(places, ({ row = 0 }) => row),
  };
  return { ...createTable(definition, Object.fromEntries(columns)), source };
}

/** The rows of several tables without ids, one after another. Each row remembers its file. */
export function concatenate<D extends Definition>(definition: D, tables: Table<D>[]): Table<D> {
  if (tables.length === 1) return tables[0];
  const columns = Object.keys(definition.columns).map((name) => [
    name,
    tables.flatMap((table) => Array.from<string | number>(valuesOf(table, name))),
  ]);
  const places = tables.flatMap((table) => Array.from({ length: table.rowCount }, (_, row) => placeOf(table, row)));
  const source = {
    file: tables.map((table) => table.source?.file).join(" and "),
    files: places.map(({ file = "" }) => file),
    rows: Int32Array.from(places, ({ row = 0 }) => row),
    remarks: tables.flatMap((table) => table.source?.remarks ?? []),
  };
  return { ...createTable(definition, Object.fromEntries(columns)), source };
}

// One loop for each kind of array, as a shared one runs at a third of the speed.
function numberRange(values: Float64Array): [least: number, most: number, hasEmpty: boolean] {
  let least = Infinity;
  let most = -Infinity;
  let hasEmpty = false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > most) most = value;
    if (Number.isNaN(value)) hasEmpty = true;
  }
  return [least, most, hasEmpty];
}

function wholeRange(values: Int32Array | Uint8Array): [least: number, most: number, hasEmpty: boolean] {
  let least = values[0] ?? 1;
  let most = values[0] ?? 0;
  for (let row = 1; row < values.length; row++) {
    if (values[row] < least) least = values[row];
    if (values[row] > most) most = values[row];
  }
  return [least, most, false];
}

/** The first row whose value breaks the column's rule, and why. Only the extremes go through the zod range. */
function findFault(
  column: Column,
  values: Int32Array | Float64Array | Uint8Array,
  target?: TableHead,
): [number, string] | undefined {
  const mayBeEmpty = Number.isNaN(column.fallback);
  const [least, most, hasEmpty] = values instanceof Float64Array ? numberRange(values) : wholeRange(values);
  if (hasEmpty && !mayBeEmpty)
    return [values.findIndex(Number.isNaN), "a number is needed, but the cell is empty or NaN"];
  if (least > most) return undefined;
  for (const value of [least, most]) {
    const isUnknown =
      column.target && (value < Number(column.fallback ?? 0) || value >= (target?.rowCount ?? Infinity));
    const cause = !Number.isFinite(value)
      ? "must be finite"
      : isUnknown
        ? `is not an id in ${column.target}`
        : column.range?.safeParse(value).error?.issues[0].message;
    if (cause) return [values.indexOf(value), `${value} ${cause}`];
  }
  return undefined;
}

export function checkTable(definition: Definition, table: TableHead, related: Related = {}): void {
  for (const [name, column] of Object.entries(definition.columns)) {
    const values = valuesOf(table, name);
    if (Array.isArray(values) || (!values && column.fallback !== undefined)) continue;
    const fault = findFault(column, values, column.target ? related[column.target] : undefined);
    if (fault)
      throw new InputError(fault[1], {
        ...placeOf(table, fault[0], name),
        file: placeOf(table, fault[0]).file ?? definition.name,
      });
  }
}

/** Checks the values of a set of tables, and the references between them. Throws an `InputError` at the first fault. */
export function checkTables<S extends TableSet>(set: S, tables: Tables<S>): void {
  for (const [name, definition] of Object.entries(set)) {
    if (!tables[name] && definition.optional) continue;
    if (!tables[name]) throw new InputError(`table ${name} is missing`);
    checkTable(definition, tables[name], tables);
  }
}

/** Builds and checks a set of tables from plain arrays. Tables left out are empty. */
export function createTables<S extends TableSet>(set: S, data: { [N in keyof S]?: Columns<S[N]> }): Tables<S> {
  const entries = Object.entries(set).map(([name, definition]) => [name, createTable(definition, data[name])]);
  const tables = Object.fromEntries(entries) as Tables<S>;
  checkTables(set, tables);
  return tables;
}
