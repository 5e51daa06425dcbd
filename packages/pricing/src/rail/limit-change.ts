import type { Catalogue } from "./catalogue.ts";
import type { Ladder } from "./ladder.ts";
import type { Limits } from "./overrides.ts";

/** By product; NaN where it has none. */
export type Range = Record<"low" | "usual" | "high", Float64Array>;

/** Keeps prices within a range. Where that breaks today's bounds or rules, it stretches to the list nearest the usual one that does not. */
export function keepWithin({ graph }: Catalogue, ladder: Ladder, limits: Limits, { low, usual, high }: Range): Limits {
  const feasible = ladder.fit(
    graph,
    limits,
    usual.map((price, product) => (Number.isNaN(price) ? limits.min[product] : price)),
  );
  const min = limits.min.map((least, product) => Math.max(least, Math.min(feasible[product], low[product]) || 0));
  const max = limits.max.map((most, product) =>
    Number.isNaN(usual[product]) ? most : Math.max(feasible[product], ladder.down(high[product], most)),
  );
  ladder.lower(graph, max, limits.max);
  return { ...limits, min: ladder.raise(graph, min, max), max };
}

/** Keeps prices near earlier ones. */
export function limitChange(
  catalogue: Catalogue,
  ladder: Ladder,
  limits: Limits,
  earlier: Float64Array,
  maxChange: number,
): Limits {
  const [low, high] = [-maxChange, maxChange].map((change) => earlier.map((price) => price + change));
  return keepWithin(catalogue, ladder, limits, { low, usual: earlier, high });
}
