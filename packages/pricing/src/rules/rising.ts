import { attributed, type Limits } from "../limits.ts";
import type { PriceConstraints } from "../price-list.ts";
import { periodCustomers } from "../price-periods.ts";
import { pricesOf, totalOf } from "../sales-plan.ts";
import type { PriceRule } from "./price-rule.ts";

/** The nearest list that never falls, in least squares with these weights, by pooling neighbours. */
function neverFalling(values: number[], weights: number[]): number[] {
  const pools: { mean: number; weight: number; count: number }[] = [];
  for (const [k, mean] of values.entries()) {
    const pool = { mean, weight: weights[k], count: 1 };
    for (let last = pools.at(-1); last && last.mean > pool.mean; last = pools.at(-1)) {
      pool.mean = (pool.mean * pool.weight + last.mean * last.weight) / (pool.weight + last.weight);
      pool.weight += last.weight;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  }
  return pools.flatMap(({ mean, count }) => Array(count).fill(mean));
}

/**
 * Limits under which no price can fall. Between each two periods stands a list of prices that the earlier may not pass and
 * the later must reach. It lies halfway between their `usual` prices, once those are made to rise. `weights` are the periods'
 * customers, and `charged` are last night's prices. Whatever is done within these limits keeps the rule.
 */
function risingLimits(
  { catalogue: { graph }, ladder, limits }: PriceConstraints,
  usual: Float64Array[],
  weights: number[],
  charged?: Float64Array,
): Limits[] {
  // A later cap holds the earlier prices down too, as far as their floors allow.
  const ceilings: Float64Array[] = limits.map(({ max }) => max.slice());
  for (let period = limits.length - 2; period >= 0; period--) {
    const own = ceilings[period].map((high, product) =>
      Math.max(limits[period].min[product], Math.min(high, ceilings[period + 1][product])),
    );
    ceilings[period] = ladder.lower(graph, own, limits[period].max);
  }
  const wanted = usual.map((prices) => prices.slice());
  for (let product = 0; product < wanted[0].length; product++) {
    if (wanted.every((prices, period) => period === 0 || prices[product] >= wanted[period - 1][product])) continue;
    for (const [period, price] of neverFalling(
      usual.map((prices) => prices[product]),
      weights,
    ).entries())
      wanted[period][product] = price;
  }
  let reached = charged;
  return limits.map((own, period) => {
    const floor = own.min.map((low, product) => Math.max(low, Math.min(reached?.[product] || 0, own.max[product])));
    const min = ladder.raise(graph, floor, own.max);
    if (period + 1 === limits.length) return { ...own, min };
    const halfway = wanted[period].map((price, product) => (price + wanted[period + 1][product]) / 2);
    reached = ladder.fit(
      graph,
      { min, max: own.max },
      halfway,
      ceilings[period].map((high, product) => Math.max(high, min[product])),
    );
    return { ...own, min, max: reached };
  });
}

/** A price never falls as departure nears. */
export const risingRule: PriceRule = {
  isOn: ({ rising }) => rising,
  label: "the ranges that keep prices rising",
  async narrow(day, before) {
    const falling = await day.draft(before, "prices that may fall");
    const limits = risingLimits(
      { ...day.constraints, limits: before },
      pricesOf(falling),
      periodCustomers(day.periods),
      day.charged,
    ).map((after, period) => attributed(before[period], after, { label: "the rule that prices never fall" }));
    return {
      limits,
      report: async () => ({
        risingCost: Math.max(0, totalOf(falling) - totalOf(await day.draft(limits, "rising prices"))),
      }),
    };
  },
};
