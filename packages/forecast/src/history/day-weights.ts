import { sumOf } from "@railyield/numerics/internal";
import type { MarketDay } from "../records/cells.ts";

/** In the tastes, a departure day counts half as much as one this many days later. On one operator's line, 120 did worse. */
const HALF_LIFE = 365;
/** Today's prices are those of this many latest departure days. */
const LATEST_DAYS = 14;
/** A day whose prices were this far from today's, on the log scale, counts 0.6 as much; and none less than the floor. */
const [NEAR, FLOOR] = [0.1, 0.1];
/** That distance widens by this many times the spread of the latest days' own prices. It and the two above were chosen on one operator's line and on simulated customers who are no logit. */
const USUAL_TIMES = 2;

/** By booking period × class: the mean log price on offer, and the tickets. */
export function priceLevels({ shape: { products, classes }, spans, price, available, sales }: MarketDay): number[][] {
  const sums = Array.from({ length: spans.length * classes }, () => [0, 0, 0]);
  for (let cell = 0; cell < price.length; cell++) {
    if (!(price[cell] > 0 && available[cell] > 0)) continue;
    const own = sums[Math.floor(cell / products) * classes + (cell % classes)];
    own[0] += Math.log(price[cell]);
    own[1]++;
    own[2] += sales[cell];
  }
  return sums.map(([sum, count, tickets]) => [sum / count, tickets]);
}

/** How near each day's prices were to today's, from the floor to 1. */
export function priceNearness(days: MarketDay[], today: number): number[] {
  const levels = days.map(priceLevels);
  const departed = levels.filter((_, d) => days[d].day < today);
  const latest = (departed.length > 0 ? departed : levels).slice(-LATEST_DAYS);
  const present = levels[0].map((_, k) => {
    const known = latest.map((own) => own[k][0]).filter(Number.isFinite);
    return sumOf(known) / known.length;
  });
  const squareOf = (own: number[][]): number => {
    let [squares, tickets] = [0, 0];
    for (const [k, [level, sold]] of own.entries()) {
      const weight = Math.sqrt(sold + 0.1);
      if (!Number.isFinite(level - present[k])) continue;
      squares += weight * (level - present[k]) ** 2;
      tickets += weight;
    }
    return squares / tickets || 0;
  };
  // Where prices follow demand from day to day, a narrow choice of days would be a choice by demand.
  const width = NEAR ** 2 + (USUAL_TIMES ** 2 * sumOf(latest.map(squareOf))) / latest.length;
  return levels.map((own) => FLOOR + (1 - FLOOR) * Math.exp(-squareOf(own) / (2 * width)));
}

/** How much each of a market's days says about its customers today: more if it is recent, and if its prices were near today's. */
export function dayWeights({ days, nearness }: { days: MarketDay[]; nearness: number[] }, today: number): number[] {
  const last = Math.min(today, days[days.length - 1].day);
  return days.map(({ day }, d) => nearness[d] * 0.5 ** (Math.max(0, last - day) / HALF_LIFE));
}
