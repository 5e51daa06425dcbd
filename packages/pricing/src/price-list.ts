import type { Bounds, SumRules } from "@railyield/numerics/internal";
import { clamp } from "@railyield/numerics/internal";
import type { Ladder } from "@railyield/railway";
import type { Found, Outcome } from "@railyield/solver/internal";
import type { Catalogue } from "./catalogue.ts";
import { type Core, coreValues } from "./core.ts";
import type { Limits } from "./limits.ts";
import { lowerThroughFares, raiseParts } from "./splits.ts";

export type CorePlan = Pick<Outcome, "prices" | "sales">;

/** The whole network's products and what binds their prices. */
export interface PriceConstraints {
  catalogue: Catalogue;
  core: Core;
  /** The prices that may be charged. */
  ladder: Ladder;
  /** The bounds before overrides. */
  fares: Bounds;
  /** By leg class. */
  forSale: Float64Array;
  /** Per period. The lowest prices are on the ladder. */
  limits: Limits[];
  /** Present if through fares must be no dearer than their parts. */
  splits?: SumRules;
}

/** Every product's price with the core's put in. `prices` receives them, and may be `all` itself. */
function withCore(
  { core: { products } }: PriceConstraints,
  all: Float64Array,
  corePrices: Float64Array,
  period: number,
  prices: Float64Array = new Float64Array(all.length),
): Float64Array {
  if (prices !== all) prices.set(all);
  for (let offer = 0; offer < products.length; offer++)
    prices[products[offer]] = corePrices[period * products.length + offer];
  return prices;
}

/** The highest list that keeps every rule and has no core price above the given ones. */
function highestList(
  constraints: PriceConstraints,
  ladder: Ladder,
  corePrices: Float64Array,
  period: number,
  into?: Float64Array,
): Float64Array {
  const { min, max } = constraints.limits[period];
  const prices = ladder.lower(constraints.catalogue.graph, withCore(constraints, max, corePrices, period, into), max);
  return constraints.splits
    ? lowerThroughFares(constraints.catalogue, constraints.splits, ladder, prices, min, max)
    : prices;
}

/** Core prices lowered until the rest of the network can be priced without any split ticket. */
export function withoutSplitTickets(
  constraints: PriceConstraints,
  ladder: Ladder,
  corePrices: Float64Array,
): Float64Array {
  if (!constraints.splits) return corePrices;
  return coreValues(
    constraints.core,
    constraints.limits.map((_, period) => highestList(constraints, ladder, corePrices, period)),
  );
}

/** The nearest core prices that may be charged and that keep every rule. */
export function nearestCharged(constraints: PriceConstraints, { instance, outcome }: Found): Float64Array {
  const { ladder } = constraints;
  return withoutSplitTickets(constraints, ladder, ladder.fit(instance.graph, instance, outcome.prices));
}

/** One period's prices for every product, and how far the core and the rules would let each move. */
export interface PriceList {
  prices: Float64Array;
  floor: Float64Array;
  ceiling: Float64Array;
}

/** Per class: the share of its flexible fares that the core earns above bid prices in a period. */
function coreMarkups(
  { catalogue: { classCount, products }, core, fares }: PriceConstraints,
  { prices, sales }: CorePlan,
  bids: Float64Array,
  period: number,
): Float64Array {
  const margins = new Float64Array(classCount);
  const flexible = new Float64Array(classCount);
  core.products.forEach((product, k) => {
    const offer = period * core.products.length + k;
    margins[products.classOf(product)] += sales[offer] * Math.max(0, prices[offer] - bids[product]);
    flexible[products.classOf(product)] += sales[offer] * fares.max[product];
  });
  return margins.map((margin, comfort) => (flexible[comfort] > 0 ? margin / flexible[comfort] : 1));
}

/**
 * Narrows `floor` and `ceiling` to one price for each product with a markup: its bid prices plus that markup. Where such
 * prices break a rule, they meet halfway between the least rise and the least fall that would mend it.
 */
function settleWanted(
  { graph }: Catalogue,
  floor: Float64Array,
  ceiling: Float64Array,
  bids: Float64Array,
  markups: Float64Array,
  { min, max }: Bounds,
): Bounds {
  min.set(floor);
  max.set(ceiling);
  let isAllWanted = true;
  for (let product = 0; product < min.length; product++) {
    const wanted = bids[product] + markups[product];
    if (wanted >= ceiling[product]) min[product] = ceiling[product];
    else if (wanted > floor[product]) min[product] = max[product] = wanted;
    else if (wanted <= floor[product]) max[product] = floor[product];
    else if (floor[product] < ceiling[product]) isAllWanted = false;
  }
  graph.raise(min);
  graph.lower(max);
  for (let product = 0; product < min.length; product++) {
    const isWanted = !Number.isNaN(markups[product]);
    const middle = (min[product] + max[product]) / 2;
    min[product] = isWanted ? middle : floor[product];
    max[product] = isWanted ? middle : ceiling[product];
  }
  if (isAllWanted) return { min, max };
  graph.raise(min);
  graph.lower(max);
  return { min, max };
}

/** Bid prices plus each class's share of the flexible fare, within a range. */
function derivedPrices(
  { products }: Catalogue,
  bids: Float64Array,
  shares: Float64Array,
  flexible: Float64Array,
  { min, max }: Bounds,
  prices: Float64Array = new Float64Array(bids.length),
): Float64Array {
  for (let product = 0; product < prices.length; product++)
    prices[product] = clamp(
      bids[product] + shares[products.classOf(product)] * flexible[product],
      min[product],
      max[product],
    );
  return prices;
}

/**
 * A price for every product in one period. Outside the core it is the bid prices of its legs (`bids`) plus a markup, moved
 * as far as the rules demand. A product without a markup of its own has no customers: it takes the core's, and gives way.
 * Fresh memory is slow to get, so it works in `scratch`, and overwrites a `reusable` list where it is given one.
 */
export function priceEverything(
  constraints: PriceConstraints,
  ladder: Ladder,
  plan: CorePlan,
  period: number,
  bids: Float64Array,
  markups: Float64Array | undefined,
  scratch: Bounds,
  reusable?: PriceList,
): PriceList {
  const { catalogue, splits, fares } = constraints;
  const { graph, size } = catalogue;
  if (constraints.core.products.length === size) {
    const prices = plan.prices.slice(period * size, (period + 1) * size);
    return { prices, floor: prices, ceiling: prices };
  }
  const { min, max } = constraints.limits[period];
  const floor = ladder.raise(graph, withCore(constraints, min, plan.prices, period, reusable?.floor), max);
  const ceiling = highestList(constraints, ladder, plan.prices, period, reusable?.ceiling);
  const range = markups
    ? settleWanted(catalogue, floor, ceiling, bids, markups, scratch)
    : { min: floor, max: ceiling };
  const shares = coreMarkups(constraints, plan, bids, period);
  const list = derivedPrices(catalogue, bids, shares, fares.max, range, reusable?.prices);
  ladder.fit(graph, { min: floor, max }, list, ceiling, list);
  if (splits)
    raiseParts(catalogue, splits, ladder, lowerThroughFares(catalogue, splits, ladder, list, floor, max), ceiling, max);
  return { prices: withCore(constraints, list, plan.prices, period, list), floor, ceiling };
}
