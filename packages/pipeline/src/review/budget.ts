import type { Inventory } from "@railyield/railway";
import type { Inputs } from "@railyield/tables";
import { dayNumber, InputError, placeOf } from "@railyield/tables";
import { marketKey } from "./journeys.ts";

type Table = NonNullable<Inputs["budget"]>;

export type Level = "total" | "market" | "train" | "product";

/** One departure day's budget at each level, by key. Of rows that split one amount in different ways, the coarsest count. */
export function budgetOn(table: Table, date: string, inventory?: Inventory): Record<Level, Map<string, number>> {
  const station = (name: string): string => inventory?.tables.stations.name[inventory.stations.all(name)[0]] ?? name;
  const rows = [...table.date.keys()].flatMap((row) => {
    const [first, last] = [table.date[row], table.to_date[row] || table.date[row]];
    if (last < first)
      throw new InputError(`the last day ${last} lies before the first, ${first}`, placeOf(table, row, "to_date"));
    if (Boolean(table.origin[row]) !== Boolean(table.destination[row]))
      throw new InputError("a market needs both of its stations", placeOf(table, row));
    if (date < first || date > last) return [];
    const train = table.train_no[row];
    const keys = {
      market: table.origin[row] && marketKey(station(table.origin[row]), station(table.destination[row])),
      product: table.product[row],
      train: train && (inventory?.tables.trains.train_no[inventory.trains.all(train)[0]] ?? train),
    };
    const detail = Object.values(keys).reduce((sum, key, k) => sum + (key ? 8 + 2 ** k : 0), 0);
    return [
      { keys: { ...keys, total: "" }, detail, amount: table.revenue[row] / (dayNumber(last) - dayNumber(first) + 1) },
    ];
  });
  const at = (level: Level): Map<string, number> => {
    const best = new Map<string, { detail: number; amount: number }>();
    for (const { keys, detail, amount } of rows.filter((row) => level === "total" || row.keys[level])) {
      const known = best.get(keys[level]);
      if (!known || detail <= known.detail)
        best.set(keys[level], { detail, amount: amount + (known?.detail === detail ? known.amount : 0) });
    }
    return new Map([...best].map(([key, { amount }]) => [key, amount]));
  };
  return { total: at("total"), market: at("market"), train: at("train"), product: at("product") };
}
