import { allIds } from "@railyield/numerics/internal";
import { type Definition, type Related, type Table, type TableHead, type Values, valuesOf } from "./definition.ts";
import { batchesOf, whole } from "./lazy.ts";

export interface StoredColumn {
  name: string;
  values: Values;
  /** Whether -1 (a reference) or NaN (a number) stands for an empty cell. */
  mayBeEmpty: boolean;
}

export function isEmptyCell({ values, mayBeEmpty }: StoredColumn, row: number): boolean {
  return mayBeEmpty && (values instanceof Int32Array ? values[row] < 0 : Number.isNaN(values[row]));
}

/** A table's columns as files hold them: with the id column, and with the user's own ids where there are any. */
export function storedColumns({ key, columns }: Definition, table: TableHead, related: Related): StoredColumn[] {
  const stored = Object.entries(columns).map(([name, { target, fallback, stated }]): StoredColumn => {
    const values = valuesOf(table, name);
    const labels = target && (related[target]?.labels ?? table.referenceLabels?.[target]);
    if (labels) return { name, values: Array.from(values as Int32Array, (id) => labels[id] ?? ""), mayBeEmpty: false };
    return { name, values, mayBeEmpty: target || stated ? fallback !== undefined : Number.isNaN(fallback) };
  });
  if (key)
    stored.unshift({
      name: key,
      values: table.labels ?? allIds(table.rowCount),
      mayBeEmpty: false,
    });
  return stored;
}

/** The same for each of a table's batches, of which there is at least one. Ids count through the whole table, so they need it whole. */
export function* storedBatches<D extends Definition>(
  definition: D,
  table: Table<D>,
  related: Related,
): Generator<StoredColumn[]> {
  for (const batch of definition.key || table.rowCount === 0 ? [whole(definition, table)] : batchesOf(table))
    yield storedColumns(definition, batch, related);
}
