import { type Bounds, fillGaps } from "@railyield/numerics/internal";
import type { Ladder, ProductId } from "@railyield/railway";
import type { Catalogue } from "./catalogue.ts";

/** What holds a price. */
export interface Cause {
  /** For people. */
  label: string;
  isDecision?: boolean;
}

/** One period's bounds for the whole catalogue, and a 0 for each product that is closed. */
export interface Limits extends Bounds {
  isOpen: Float64Array;
  /** 1 for a product whose price an analyst holds. It may close only for want of seats. */
  staysOnSale?: Float64Array;
  /** By product: what set each limit, unless the fares did. */
  setBy?: Record<"min" | "max" | "isOpen", (Cause | undefined)[]>;
}

export const noCauses = (size: number): NonNullable<Limits["setBy"]> => ({
  min: Array(size),
  max: Array(size),
  isOpen: Array(size),
});

/** Narrower limits, with a cause noted wherever they differ from those before. */
export function attributed(before: Limits, after: Limits, cause: Cause | ((product: ProductId) => Cause)): Limits {
  const { min, max, isOpen } = before.setBy ?? noCauses(before.min.length);
  const setBy = { min: min.slice(), max: max.slice(), isOpen };
  for (const side of ["min", "max"] as const) {
    const [now, then, causes] = [after[side], before[side], setBy[side]];
    for (let product = 0; product < min.length; product++)
      if (now[product] !== then[product]) causes[product] = typeof cause === "function" ? cause(product) : cause;
  }
  return { ...after, setBy };
}

/** By product; NaN where it has none. */
export type Range = Record<"low" | "usual" | "high", Float64Array>;

/** Keeps prices within a range. Where that breaks today's bounds or rules, it stretches to the list nearest the usual one that does not. */
export function keepWithin({ graph }: Catalogue, ladder: Ladder, limits: Limits, { low, usual, high }: Range): Limits {
  const feasible = ladder.fit(graph, limits, fillGaps(usual, limits.min));
  const [min, max] = [limits.min.slice(), limits.max.slice()];
  for (let product = 0; product < min.length; product++) {
    min[product] = Math.max(min[product], Math.min(feasible[product], low[product]) || 0);
    if (!Number.isNaN(usual[product]))
      max[product] = Math.max(feasible[product], ladder.down(high[product], max[product]));
  }
  ladder.lower(graph, max, limits.max);
  return { ...limits, min: ladder.raise(graph, min, max), max };
}
