import { orderOf, pickIds } from "@railyield/numerics/internal";
import type { PriceConstraints } from "../price-list.ts";
import type { OtherMarkets } from "./other-markets.ts";
import { type OtherPlan, otherSales } from "./other-plan.ts";

/** From this round on, everything on a leg class that is still overfull closes. */
const LAST_RESORT = 40;

/** The products that sell on an overfull leg, as `period × products + product`, from the one that adds least to the revenue. */
function candidatesOf({ periods, bids }: OtherPlan, onOverfull: Float64Array): Int32Array {
  const ids = new Int32Array(periods.length * bids.length);
  const surplus = new Float64Array(ids.length);
  let count = 0;
  for (const [period, { buyers, availability, prices }] of periods.entries()) {
    for (let product = 0; buyers && product < bids.length; product++) {
      if (onOverfull[product] === 0 || availability[product] * buyers.sales[product] === 0) continue;
      surplus[count] = prices[product] - bids[product] - buyers.forgone[product] / buyers.sales[product];
      ids[count++] = period * bids.length + product;
    }
  }
  return pickIds(ids, orderOf(surplus.subarray(0, count)));
}

/**
 * Cuts availabilities outside the core, in place, until its load fits the `room` of every leg class within `allowance`. The
 * products that add least to the revenue go first.
 */
export function trimOthers(
  { catalogue }: PriceConstraints,
  markets: OtherMarkets,
  plan: OtherPlan,
  room: Float64Array,
  allowance: Float64Array,
): void {
  const scratch = new Float64Array(catalogue.size);
  for (let round = 0; ; round++) {
    // Customers turned away try other trains, so later rounds cut a little deeper.
    const depth = round < LAST_RESORT ? 1 + round / 2 : Infinity;
    const excess = catalogue
      .sumOntoLegs(otherSales(plan, scratch))
      .map((load, legClass) => (load > room[legClass] + allowance[legClass] ? depth * (load - room[legClass]) : 0));
    if (excess.every((seats) => seats === 0)) return;
    const candidates = candidatesOf(plan, catalogue.sumOverLegs(excess, scratch));
    const touched = plan.periods.map(() => new Set<number>());
    for (const id of candidates) {
      const product = id % catalogue.size;
      const period = (id - product) / catalogue.size;
      const { availability, buyers } = plan.periods[period];
      const sales = availability[product] * (buyers?.sales[product] ?? 0);
      const legClasses = catalogue.legClassesOf(product);
      let most = 0;
      for (const legClass of legClasses) most = Math.max(most, excess[legClass]);
      const cut = Math.min(sales, most);
      if (cut === 0) continue;
      touched[period].add(catalogue.marketOf(product));
      availability[product] *= 1 - cut / sales;
      for (const legClass of legClasses) excess[legClass] -= cut;
    }
    for (const [period, own] of plan.periods.entries())
      markets.evaluate(period, own.prices, own.availability, plan.bids, own.buyers, touched[period]);
  }
}
