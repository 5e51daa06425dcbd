import { attractionsAt } from "@railyield/railway/internal";
import { ruleGraphOf, sizesIn } from "../market.ts";
import { type Market, oncePerMarket } from "../policy.ts";
import { sumOntoResources } from "./leg-forecast.ts";

/**
 * For each period, by resource × level: tickets and revenue if every offer had that discount. Moving all fares together
 * counts the customers who only switch trains correctly. A fare is shared equally among its legs.
 */
const discountCurves = oncePerMarket((market) => {
  const { choices, offers } = market.problem;
  const { discounts, resourcesOf } = market;
  const levels = discounts.map((discount) => {
    const prices = offers.max_price.map((fare, offer) => Math.max(offers.min_price[offer], (1 - discount) * fare));
    ruleGraphOf(market).raise(prices);
    return { prices, ...attractionsAt(market.problem, prices) };
  });
  return Array.from(market.periods.first_day, (_, period) => {
    const sizes = sizesIn(market, period);
    const [tickets, revenue] = [0, 1].map(() => new Float64Array(offers.rowCount * levels.length));
    levels.forEach(({ prices, attraction, total }, level) => {
      for (let row = 0; row < choices.rowCount; row++) {
        const [offer, segment] = [choices.offer_id[row], choices.segment_id[row]];
        const sold = (sizes[segment] * attraction[row]) / total[segment];
        tickets[offer * levels.length + level] += sold;
        revenue[offer * levels.length + level] +=
          (sold * prices[offer]) / (resourcesOf.start[offer + 1] - resourcesOf.start[offer]);
      }
    });
    return {
      tickets: sumOntoResources(market, tickets, levels.length),
      revenue: sumOntoResources(market, revenue, levels.length),
    };
  });
});

/** A manager's discount from so many days before departure on, and what a full or an empty train takes off or adds. */
const BY_DAYS = [
  [60, 0.6],
  [21, 0.5],
  [7, 0.3],
  [2, 0.2],
  [0, 0.1],
];
const BY_LOAD = [
  [1, -0.3],
  [0.8, -0.2],
  [0.6, -0.1],
  [0.3, 0],
  [0, 0.1],
];

/** Each leg's discount by a rule of thumb: from the days to departure, and the load expected at the middle discount. */
export function fixedDiscounts(market: Market, period: number): Float64Array {
  const { discounts, periods, problem } = market;
  const stepOf = (steps: number[][], value: number): number => steps.find(([from]) => value >= from)?.[1] ?? 0;
  const byDays = stepOf(BY_DAYS, periods.last_day[period]);
  return problem.resources.capacity.map((seats, resource) => {
    const tickets = discountCurves(market).reduce(
      (sum, curves) => sum + curves.tickets[resource * discounts.length + (discounts.length >> 1)],
      0,
    );
    const wanted = byDays + stepOf(BY_LOAD, tickets / seats || 0);
    return discounts.reduce((best, level) => (Math.abs(level - wanted) < Math.abs(best - wanted) ? level : best));
  });
}

/**
 * Each leg's discount for the current period. A leg plans one level for each remaining period, so as to earn most from
 * its seats left: every period takes the level with the best revenue less λ × tickets, at the least λ that fits.
 */
export function chooseDiscounts(market: Market, period: number, seatsLeft: Float64Array): Float64Array {
  const { discounts, fares } = market;
  const remaining = discountCurves(market).slice(period);
  return seatsLeft.map((seats, resource) => {
    const first = resource * discounts.length;
    const bestLevel = ({ tickets, revenue }: (typeof remaining)[0], bid: number): number => {
      let best = first;
      for (let at = first + 1; at < first + discounts.length; at++)
        if (revenue[at] - bid * tickets[at] > revenue[best] - bid * tickets[best]) best = at;
      return best;
    };
    const fits = (bid: number): boolean =>
      remaining.reduce((sum, curves) => sum + curves.tickets[bestLevel(curves, bid)], 0) <= seats;
    let [low, high] = [0, fits(0) ? 0 : fares[fares.length - 1]];
    while (high - low > 0.01) {
      if (fits((low + high) / 2)) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return discounts[bestLevel(remaining[0], high) - first];
  });
}
