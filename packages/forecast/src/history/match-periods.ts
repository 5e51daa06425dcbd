import { sumOf } from "@railyield/numerics/internal";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import type { WeightedDay } from "./market-likelihood.ts";

/** A ratio of sold to due tickets counts half from this many that were due: the network's, and a market's own. */
const [NETWORK_TICKETS, MARKET_TICKETS] = [3, 100];

/** One market day's tickets by booking period. */
type Periods = Record<"sold" | "due", number[]>;

/** The factors on the periods under which these days sell as they did. Each day keeps its own total. */
function ratiosOf(days: Periods[], start: number[], trusted: number): number[] {
  let factors = start;
  for (let round = 0; round < 3; round++) {
    const [sold, due] = [0, 1].map(() => start.map(() => trusted));
    for (const day of days) {
      const level = sumOf(day.sold) / sumOf(day.due.map((tickets, t) => tickets * factors[t])) || 0;
      for (const t of start.keys()) {
        sold[t] += day.sold[t];
        due[t] += level * day.due[t] * start[t];
      }
    }
    factors = start.map((factor, t) => (factor * sold[t]) / due[t]);
  }
  return factors;
}

/**
 * Scales the booking periods so that the model sells in each what the weightiest days did. The tastes leave that open: each
 * day's shocks can hide a period that is always too full, and a purpose that hardly bought at past prices may be put in any.
 */
export function matchPeriods(file: RailModelFile, samples: WeightedDay[][]): RailModelFile {
  const markets = samples.map((days, m) => {
    const market = new LearntMarket(file, file.markets[m]);
    return days.map(({ day, weight }): Periods => {
      const { products } = day.shape;
      const byPeriod = (cells: Float32Array | Float64Array): number[] =>
        day.spans.map((_, t) => weight ** 2 * sumOf(cells.subarray(t * products, (t + 1) * products)));
      return { sold: byPeriod(day.sales), due: byPeriod(market.logit(day.shape, day.day).expect(day)) };
    });
  });
  const network = ratiosOf(
    markets.flat(),
    file.model.periodStarts.map(() => 1),
    NETWORK_TICKETS,
  );
  return {
    ...file,
    weekday_periods: file.weekday_periods?.map((own) => own.map((factor, t) => factor * network[t])),
    markets: file.markets.map((entry, m) => {
      if (!entry.periods) return entry;
      const own = ratiosOf(markets[m], network, MARKET_TICKETS);
      return { ...entry, periods: entry.periods.map((factor, t) => (factor * own[t]) / network[t]) };
    }),
  };
}
