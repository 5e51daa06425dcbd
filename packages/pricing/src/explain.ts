import { type Groups, groupBy } from "@railyield/numerics";
import { type Bounds, sumOf } from "@railyield/numerics/internal";
import { asSold, Demand, type Found, type Instance, NEGLIGIBLE, unitCosts } from "@railyield/solver/internal";
import { createTable, type Plan, planTables } from "@railyield/tables";

import { LARGE } from "./large.ts";

const KINDS = {
  willingness: "Willingness to pay",
  alternatives: "Margin on the other trains and classes",
  full_leg: "Full leg",
  rule: "Price rule",
  lowest_fare: "Lowest fare allowed",
  highest_fare: "Flexible fare as a ceiling",
  override: "Override, limit on change or reach",
  split_tickets: "Rule against split tickets",
  ladder: "Step to the fare ladder",
  no_demand: "No customers: set by bounds and rules",
  remainder: "Distance from the optimum",
  rounding: "Rounding to cents",
  closed: "Closed: the price at which it would reopen",
  products: "Other fare products and reductions",
};
type Kind = keyof typeof KINDS;
const KIND = Object.fromEntries(Object.keys(KINDS).map((name, id) => [name, id])) as Record<Kind, number>;

/** Parts below this are left out. */
const INVISIBLE = 1e-4;
const KINK = 0.05;
/** In a large core, amounts are multiples of this, about a tenth of a cent. They then compress to half. */
const STEP = 2 ** -10;

/** Prices after a later step, whose difference from those before is one more part. */
export interface Adjustment {
  kind: "split_tickets" | "ladder" | "rounding";
  prices: Float64Array;
}

/** Per offer: its resources that have a bid price. */
function fullResources({ offersOf: { start, members }, offerCount }: Instance, bidPrices: Float64Array): Groups {
  const full = [...bidPrices.keys()].filter((resource) => bidPrices[resource] > 0);
  const offers = new Int32Array(full.reduce((count, resource) => count + start[resource + 1] - start[resource], 0));
  const resources = new Int32Array(offers.length);
  let filled = 0;
  for (const resource of full) {
    const own = members.subarray(start[resource], start[resource + 1]);
    offers.set(own, filled);
    resources.fill(resource, filled, filled + own.length);
    filled += own.length;
  }
  return groupBy(offers, offerCount, resources);
}

/**
 * Splits each price by the optimality conditions. With s_j its sales and h_j = Σ_i ω_i π_ij |β_ij|, a zero gradient reads
 *
 *     p_j = s_j / h_j + (Σ_i ω_i π_ij |β_ij| R_i) / h_j + Σ_r λ_r + (multipliers of its rules and bounds) / h_j.
 *
 * Whatever the conditions leave unexplained is shown as a remainder.
 */
export function explainPrices(
  { instance, outcome }: Found,
  fares: Bounds,
  adjustments: Adjustment[],
): Pick<Plan, "price_parts" | "part_kinds"> {
  const { prices, bidPrices, ruleMultipliers } = outcome;
  const { offerCount, graph, min, max } = instance;
  const unitCost = unitCosts(instance, bidPrices);
  const demand = new Demand(asSold(instance, outcome));
  demand.evaluate(prices, unitCost);
  // The first two parts are those of a single price. What fare products change about them is a part of its own.
  const single = instance.fares ? new Demand({ ...asSold(instance, outcome), fares: undefined }) : demand;
  if (single !== demand) single.evaluate(prices, unitCost);
  const { response, gradient } = demand;
  const floor = (NEGLIGIBLE * sumOf(response)) / offerCount;
  const fullLegs = fullResources(instance, bidPrices);
  const { above, below, rules } = graph.period;
  const perPeriod = offerCount / instance.periods;

  const room = offerCount * (4 + adjustments.length) + fullLegs.members.length + 2 * ruleMultipliers.length;
  const parts = {
    offer_id: new Int32Array(room),
    kind: new Int32Array(room),
    resource_id: new Int32Array(room),
    other_offer_id: new Int32Array(room),
    amount: new Float64Array(room),
  };
  let count = 0;
  const isRounded = offerCount >= LARGE;
  const add = (offer: number, kind: number, exact: number, resource = -1, other = -1): number => {
    const amount = isRounded ? STEP * Math.floor(exact / STEP + 0.5) : exact;
    if (Math.abs(amount) < INVISIBLE) return 0;
    parts.offer_id[count] = offer;
    parts.kind[count] = kind;
    parts.resource_id[count] = resource;
    parts.other_offer_id[count] = other;
    parts.amount[count++] = amount;
    return amount;
  };

  const addRules = (offer: number, sign: number, { start, members }: Groups, others: Int32Array): number => {
    const period = Math.floor(offer / perPeriod);
    const first = period * perPeriod;
    let sum = 0;
    for (let at = start[offer - first]; at < start[offer - first + 1]; at++) {
      const multiplier = ruleMultipliers[period * others.length + members[at]];
      if (multiplier !== 0)
        sum += add(offer, KIND.rule, (sign * multiplier) / response[offer], -1, first + others[members[at]]);
    }
    return sum;
  };

  for (let offer = 0; offer < offerCount; offer++) {
    const h = response[offer];
    let left = prices[offer];
    if (h > 2 * floor) {
      const [sales, slope, step] = [
        single.sales[offer],
        single.response[offer],
        single.gradient[offer] / single.response[offer],
      ];
      left -= add(offer, KIND.willingness, sales / slope);
      left -= add(offer, KIND.alternatives, prices[offer] - unitCost[offer] - (sales - single.gradient[offer]) / slope);
      left -= add(offer, KIND.products, gradient[offer] / h - step);
      for (let at = fullLegs.start[offer]; at < fullLegs.start[offer + 1]; at++)
        left -= add(offer, KIND.full_leg, bidPrices[fullLegs.members[at]], fullLegs.members[at]);
      left -= addRules(offer, 1, below, rules.lower) + addRules(offer, -1, above, rules.higher);
      if (left > 0 && prices[offer] < min[offer] + 0.003)
        add(offer, min[offer] > fares.min[offer] + 1e-7 ? KIND.override : KIND.lowest_fare, left);
      else if (left < 0 && prices[offer] > max[offer] - 0.003)
        add(offer, max[offer] < fares.max[offer] - 1e-7 ? KIND.override : KIND.highest_fare, left);
      // Where a cap or the flexible fare begins to hold a ticket, a price rests although revenue has a slope.
      else add(offer, instance.fares && Math.abs(left) > KINK ? KIND.products : KIND.remainder, left);
    } else add(offer, outcome.availability[offer] === 0 ? KIND.closed : KIND.no_demand, left);
    for (let k = 0; k < adjustments.length; k++) {
      const before = k > 0 ? adjustments[k - 1].prices : prices;
      add(offer, KIND[adjustments[k].kind], adjustments[k].prices[offer] - before[offer]);
    }
  }
  return {
    price_parts: createTable(
      planTables.price_parts,
      Object.fromEntries(Object.entries(parts).map(([name, values]) => [name, values.subarray(0, count)])),
    ),
    part_kinds: createTable(planTables.part_kinds, { name: Object.keys(KINDS), label: Object.values(KINDS) }),
  };
}
