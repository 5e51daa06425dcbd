import type { PriceConstraints } from "../price-list.ts";
import type { OtherMarkets } from "./other-markets.ts";
import { type OtherPlan, otherSales } from "./other-plan.ts";

/** From this round on, everything on a leg class that is still overfull closes. */
const LAST_RESORT = 40;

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
  for (let round = 0; ; round++) {
    // Customers turned away try other trains, so later rounds cut a little deeper.
    const depth = round < LAST_RESORT ? 1 + round / 2 : Infinity;
    const excess = catalogue
      .sumOntoLegs(otherSales(plan))
      .map((load, legClass) => (load > room[legClass] + allowance[legClass] ? depth * (load - room[legClass]) : 0));
    if (excess.every((seats) => seats === 0)) return;
    const onOverfull = catalogue.sumOverLegs(excess);
    const candidates: { period: number; product: number; sales: number; surplus: number }[] = [];
    plan.periods.forEach(({ buyers, availability, prices }, period) => {
      for (let product = 0; buyers && product < prices.length; product++) {
        const sales = availability[product] * buyers.sales[product];
        if (onOverfull[product] === 0 || sales === 0) continue;
        const surplus = prices[product] - plan.bids[product] - buyers.forgone[product] / buyers.sales[product];
        candidates.push({ period, product, sales, surplus });
      }
    });
    const touched = plan.periods.map(() => new Set<number>());
    for (const { period, product, sales } of candidates.sort((a, b) => a.surplus - b.surplus)) {
      const legClasses = catalogue.legClassesOf(product);
      const cut = Math.min(sales, Math.max(0, ...legClasses.map((legClass) => excess[legClass])));
      if (cut === 0) continue;
      touched[period].add(catalogue.marketOf(product));
      plan.periods[period].availability[product] *= 1 - cut / sales;
      for (const legClass of legClasses) excess[legClass] -= cut;
    }
    for (const [period, own] of plan.periods.entries())
      markets.evaluate(period, own.prices, own.availability, plan.bids, own.buyers, touched[period]);
  }
}
