import type { Point } from "../solve/point.ts";
import type { Catalogue } from "./catalogue.ts";
import { keepWithin, type Range } from "./limit-change.ts";
import { byStock } from "./others/share-seats.ts";
import { attributed, type Limits } from "./overrides.ts";
import type { Shop } from "./price-list.ts";
import type { pricePeriods } from "./price-periods.ts";
import type { Draft } from "./sales-plan.ts";
import type { RailSettings } from "./settings.ts";

export const REACH_LABEL = "the reach of the prices that the model has seen";

/**
 * By price period: the prices that the evidence carries, for each product. NaN where the model has seen none. A price period
 * takes the mean of its booking periods' ranges, by their customers. Undefined if no such limit holds.
 */
export function reachRanges(
  catalogue: Catalogue,
  { shares }: ReturnType<typeof pricePeriods>,
  given: RailSettings["reach"],
): Range[] | undefined {
  const { tables, size, classCount } = catalogue;
  const { seen_prices: seen, demand_profiles: profiles, markets, periods } = tables;
  if (!seen?.rowCount || given === "none") return undefined;
  const customers = new Float64Array(periods.rowCount).fill(1e-9);
  for (let row = 0; profiles && row < profiles.rowCount; row++)
    customers[profiles.period_id[row]] += profiles.share[row];
  return shares.map((own) => {
    const [weights, low, usual, high] = [0, 1, 2, 3].map(() => new Float64Array(markets.rowCount * classCount));
    for (let row = 0; row < seen.rowCount; row++) {
      const [at, period] = [seen.market_id[row] * classCount + seen.class_id[row], seen.period_id[row]];
      const [weight, factor] = [own[period] * customers[period], 1 + (given ?? seen.reach[row])];
      weights[at] += weight;
      low[at] += (weight * seen.low[row]) / factor;
      usual[at] += weight * seen.usual[row];
      high[at] += weight * seen.high[row] * factor;
    }
    const byProduct = (sums: Float64Array): Float64Array =>
      new Float64Array(size).map((_, product) => {
        const at = catalogue.marketClassOf(product);
        return Math.round((100 * sums[at]) / weights[at]) / 100;
      });
    return { low: byProduct(low), usual: byProduct(usual), high: byProduct(high) };
  });
}

/** Ranges in which prices can keep rising from those that were `charged`. */
export function risingRanges(ranges: Range[], charged?: Float64Array): Range[] {
  let floor = charged;
  return ranges.map((range) => {
    const high = range.high.map((price, product) => Math.max(price, floor?.[product] || 0));
    floor = range.low.map((price, product) => Math.max(price || 0, floor?.[product] || 0));
    return { ...range, high };
  });
}

/** Each time that a full train's prices have not sufficed, their upper limits rise by the next of these factors. */
const LIFTS = [1.15, 1.25, 1.5, Infinity];

/** By period: 1 for each product that is held down by its limit although it lacks seats: it is rationed, or they are overfilled. */
function lackingSeats(shop: Shop, limits: Limits[], { rest, outcome, overfilled }: Draft): Uint8Array[] {
  const { catalogue, core, limits: own } = shop;
  const isOverfilled = catalogue.sumOverStocks(byStock(shop, overfilled));
  return rest.periods.map(({ prices, availability }, period) =>
    Uint8Array.from(prices, (price, product) => {
      const offer = core.offerOf[product];
      const open = offer < 0 ? availability[product] : outcome.availability[period * core.products.length + offer];
      const isHeld =
        price > limits[period].max[product] - 0.011 && limits[period].max[product] < own[period].max[product];
      const isRationed = open < own[period].isOpen[product] && rest.bids[product] > 0;
      return Number(isHeld && (isRationed || isOverfilled[product] > 0));
    }),
  );
}

/**
 * Narrows each period's limits to its range, as far as fares, rules and overrides allow. Where a train is full even at the top of
 * the range, the range gives way in steps, so that it is priced and not rationed.
 */
export async function stayNear(
  shop: Shop,
  given: Range[],
  draft: (shop: Shop, step: string, start?: Point) => Promise<Draft>,
): Promise<{ limits: Limits[]; plan: Draft }> {
  let ranges = given;
  let start: Point | undefined;
  for (let round = 0; ; round++) {
    const limits = shop.limits.map((own, period) =>
      attributed(own, keepWithin(shop.catalogue, shop.ladder, own, ranges[period]), () => REACH_LABEL),
    );
    const plan = await draft({ ...shop, limits }, "prices within the reach", start);
    const lacking = lackingSeats(shop, limits, plan);
    if (round === LIFTS.length || !lacking.some((own) => own.includes(1))) return { limits, plan };
    ranges = ranges.map((range, period) => ({
      ...range,
      high: range.high.map((price, product) =>
        lacking[period][product]
          ? Math.min(shop.limits[period].max[product], limits[period].max[product] * LIFTS[round])
          : price,
      ),
    }));
    // A longer journey, or a better class, must not hold such a price down through the rules.
    for (const [period, { high }] of ranges.entries()) {
      const floor = high.map((price, product) => (lacking[period][product] ? price || 0 : 0));
      shop.catalogue.graph.raise(floor);
      for (let product = 0; product < high.length; product++) high[product] = Math.max(high[product], floor[product]);
    }
    start = { prices: plan.outcome.prices, bidPrices: plan.rest.bidPrices };
  }
}
