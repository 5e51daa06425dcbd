import type { Catalogue } from "./catalogue.ts";
import type { Range } from "./limits.ts";
import type { pricePeriods } from "./price-periods.ts";
import type { RailSettings } from "./settings.ts";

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
      const [at, period] = [catalogue.marketClass(seen.market_id[row], seen.class_id[row]), seen.period_id[row]];
      const [weight, factor] = [own[period] * customers[period], 1 + (given ?? seen.reach[row])];
      weights[at] += weight;
      low[at] += (weight * seen.low[row]) / factor;
      usual[at] += weight * seen.usual[row];
      high[at] += weight * seen.high[row] * factor;
    }
    const byProduct = (sums: Float64Array): Float64Array => {
      const prices = new Float64Array(size);
      for (let product = 0; product < size; product++) {
        const at = catalogue.marketClassOf(product);
        prices[product] = Math.round((100 * sums[at]) / weights[at]) / 100;
      }
      return prices;
    };
    return { low: byProduct(low), usual: byProduct(usual), high: byProduct(high) };
  });
}
