import type { RuleGraph } from "./rule-graph.ts";

export interface Bounds {
  min: Float64Array;
  max: Float64Array;
}

/** Rule k reads `price[through[k]] <= price[first[k]] + price[second[k]]`. */
export interface SumRules {
  through: Int32Array;
  first: Int32Array;
  second: Int32Array;
}

/** Rules, as far as prices are only pushed along them. */
export type RulePush = Record<"raise" | "lower", (prices: Float64Array) => unknown>;

/** Rules that cannot all hold: a cycle, or a chain from one offer's lowest price up past another's highest. */
export interface Contradiction {
  /** From the bottom up. Empty where one offer's own bounds cross. */
  rules: number[];
  bottom: number;
  top: number;
  isCycle: boolean;
}

/** Bounds that cross by less than this are rounding error. */
const ROUNDING = 1e-8;

function chainInto({ rules }: RuleGraph, cause: Int32Array, offer: number): Contradiction {
  const chain: number[] = [];
  const reachedAt = new Map<number, number>();
  let at = offer;
  while (cause[at] >= 0 && !reachedAt.has(at)) {
    reachedAt.set(at, chain.length);
    chain.push(cause[at]);
    at = rules.lower[cause[at]];
  }
  const isCycle = reachedAt.has(at);
  return { rules: chain.slice(reachedAt.get(at)).reverse(), bottom: at, top: isCycle ? at : offer, isCycle };
}

/** The bounds that the rules imply. Every price within them can be completed to a list that keeps all rules. */
export function tightenBounds(
  graph: RuleGraph,
  stated: Bounds,
  describe: (contradiction: Contradiction) => Error,
): Bounds {
  const min = stated.min.slice();
  const max = stated.max.slice();
  const cause = new Int32Array(min.length).fill(-1);
  const rising = graph.raise(min, cause);
  if (rising >= 0) throw describe(chainInto(graph, cause, rising));
  for (let offer = 0; offer < min.length; offer++)
    if (min[offer] > max[offer] + ROUNDING) throw describe(chainInto(graph, cause, offer));
  graph.lower(max);
  for (let offer = 0; offer < min.length; offer++) max[offer] = Math.max(max[offer], min[offer]);
  return { min, max };
}

/** Moves prices into tightened bounds and then up along the rules, in place. */
export function repair(graph: RulePush, { min, max }: Bounds, prices: Float64Array): Float64Array {
  for (let offer = 0; offer < prices.length; offer++)
    prices[offer] = Math.min(max[offer], Math.max(min[offer], prices[offer]));
  graph.raise(prices);
  return prices;
}
