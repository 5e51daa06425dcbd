import { type Definition, type Table, type TableHead, type Values, valuesOf } from "./definition.ts";
import { fallbackValues } from "./table.ts";

/** Some consecutive rows of a table. The next batch may overwrite them. */
type Batches<T> = () => Iterable<T>;

/** About this many rows make a batch that stays in the processor's cache. */
export const BATCH_ROWS = 1 << 16;

/** The lazy tables of which nobody has taken a column, and so nobody has changed. */
const untouched = new WeakMap<TableHead, Batches<TableHead>>();

/** Some columns of all the batches, joined. */
function collect({ columns }: Definition, names: string[], rowCount: number, batches: Iterable<TableHead>): Values[] {
  const joined = names.map((name) => {
    const { constructor: OfKind } = fallbackValues({ ...columns[name], copies: undefined }, 0, {});
    return new (OfKind as Float64ArrayConstructor)(rowCount);
  });
  let filled = 0;
  for (const batch of batches) {
    for (const [k, name] of names.entries()) {
      const [into, values] = [joined[k] as Values, valuesOf(batch, name)];
      if (Array.isArray(into)) for (let row = 0; row < values.length; row++) into[filled + row] = values[row] as string;
      else into.set(values as Float64Array, filled);
    }
    filled += batch.rowCount;
  }
  return joined;
}

/**
 * A table that takes no memory until a column is read, and is then a table like any other. Whoever only passes over its rows
 * asks for `batchesOf` it instead.
 */
export function lazyTable<D extends Definition>(definition: D, rowCount: number, batches: Batches<Table<D>>): Table<D> {
  const table = { rowCount };
  const all = Object.keys(definition.columns);
  // Text is slow to make, so one pass then serves all columns.
  const hasText = Object.values(definition.columns).some(({ kind }) => kind === "text");
  const known = new Map<string, Values>();
  const set = (name: string, values: Values): void => {
    untouched.delete(table);
    known.set(name, values);
  };
  const get = (name: string): Values | undefined => {
    if (known.has(name)) return known.get(name);
    const names = hasText ? all.filter((each) => !known.has(each)) : [name];
    for (const [k, values] of collect(definition, names, rowCount, batches()).entries()) set(names[k], values);
    return known.get(name);
  };
  for (const name of all) {
    const access = { get: () => get(name), set: (values: Values) => set(name, values) };
    Object.defineProperty(table, name, { enumerable: true, configurable: true, ...access });
  }
  untouched.set(table, batches);
  return table as Table<D>;
}

export const isLazy = (table: TableHead): boolean => untouched.has(table);

/** A table's rows in order, in one batch or, for a lazy table, in many. A batch holds only until the next is asked for. */
export function batchesOf<T extends TableHead>(table: T): Iterable<T> {
  return (untouched.get(table)?.() as Iterable<T> | undefined) ?? [table];
}

/** The table with all its columns in memory. A lazy one stays as it is. */
export function whole<D extends Definition>(definition: D, table: Table<D>): Table<D> {
  if (!isLazy(table)) return table;
  const names = Object.keys(definition.columns);
  const columns = collect(definition, names, table.rowCount, batchesOf(table));
  return { rowCount: table.rowCount, ...Object.fromEntries(names.map((name, k) => [name, columns[k]])) } as Table<D>;
}

/** The first rows of some columns, as a batch. */
export function firstRows<C extends Record<string, Int32Array | Float64Array>>(
  columns: C,
  rowCount: number,
): C & TableHead {
  const filled = Object.entries(columns).map(([name, values]) => [name, values.subarray(0, rowCount)]);
  return { rowCount, ...Object.fromEntries(filled) };
}
