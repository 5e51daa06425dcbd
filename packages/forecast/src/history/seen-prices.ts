import { sumOf } from "@railyield/numerics/internal";
import type { RailModelFile, SeenPrices } from "../model-file.ts";
import { dayWeights } from "./day-weights.ts";
import type { Known, KnownMarket } from "./known.ts";

/** The range leaves out this share of the offers at each end. */
const RARE = 0.05;
/** On top of a day's weight in the tastes, its prices count half after this many days. */
const HALF_LIFE = 28;

/** By class: the prices that a market's records show in each booking period. One without any takes those of the nearest. */
function seenPrices(market: KnownMarket, classNames: string[], today: number): SeenPrices[] {
  const { days } = market;
  const periods = days[0].spans.length;
  const last = Math.min(today, days[days.length - 1].day);
  const seen = Array.from({ length: classNames.length * periods }, () => new Map<number, number>());
  for (const [d, nearness] of dayWeights(market, today).entries()) {
    const { day, shape, price, available, exposure } = days[d];
    const weight = nearness * 0.5 ** (Math.max(0, last - day) / HALF_LIFE);
    for (let cell = 0; weight > 1e-3 && cell < price.length; cell++) {
      const period = Math.floor(cell / shape.products);
      const open = weight * exposure[period] * available[cell];
      if (!(open > 0)) continue;
      // Prices within half a percent of each other count as one.
      const [own, step] = [
        seen[(cell % shape.classes) * periods + period],
        Math.round(200 * Math.log(Math.max(0.01, price[cell]))),
      ];
      own.set(step, (own.get(step) ?? 0) + open);
    }
  }
  return classNames.flatMap((name, comfort) => {
    const own = seen.slice(comfort * periods, (comfort + 1) * periods);
    const known = [...own.keys()].filter((period) => own[period].size > 0);
    const quantile = (share: number): number[] =>
      own.map((_, period) => {
        const nearest = known.reduce((a, b) => (Math.abs(b - period) < Math.abs(a - period) ? b : a));
        let left = share * sumOf(own[nearest].values());
        const [step] = [...own[nearest]]
          .sort(([a], [b]) => a - b)
          .find(([, weight]) => {
            left -= weight;
            return left <= 0;
          }) as number[];
        return Math.round(100 * Math.exp(step / 200)) / 100;
      });
    if (known.length === 0) return [];
    const range = { low: quantile(RARE), usual: quantile(0.5), high: quantile(1 - RARE) };
    return [{ class: name, ...range, reach: 0, slope_error: 0, level_error: 0 }];
  });
}

/** Adds those prices to a model whose markets are the known ones, still without a reach. */
export const withSeenPrices = (file: RailModelFile, { markets, today }: Known): RailModelFile => ({
  ...file,
  markets: file.markets.map((entry, m) => ({
    ...entry,
    prices: seenPrices(markets[m], file.class_names ?? [], today),
  })),
});
