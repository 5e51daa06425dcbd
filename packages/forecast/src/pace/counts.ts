import { periodSpans } from "../demand-model.ts";
import type { LearntMarket } from "../learnt/learnt-market.ts";
import { type Cells, type DayRows, expose, type MarketDay, type Span } from "../records/cells.ts";
import { rideOf } from "../records/shape.ts";
import type { Count } from "./pace.ts";

/** Trains that left up to this many days ago still tell of the pace. */
export const DAYS_BACK = 35;
/** Sales are summed over stretches that begin this many days before today: single days at first, and longer ones as they matter less. */
const AGES = [1, 3, 7, 13, 22, 36, 60, 120, 400];

/** A market's recent days: their rows, and their completed booking periods. */
export interface RecentSales {
  market: LearntMarket;
  rows: DayRows[];
  days: MarketDay[];
  /** The factor by which its demand was known to be lifted on a day of sale. */
  lift?: (day: number, soldOn: number) => number;
}

/** The booking periods, cut where a stretch begins if the record has single days. */
function spansOf({ model, record }: Cells, daysLeft: number): Span[] {
  if (record.grain === "period") return periodSpans(model);
  const cuts = [0, ...AGES]
    .map((age) => daysLeft + age)
    .filter((before) => before >= 0 && before < model.periodStarts[0]);
  const starts = [...new Set([...model.periodStarts, ...cuts])].sort((a, b) => b - a);
  return periodSpans({ periodStarts: starts });
}

/** Each departure's tickets by stretch of sale days, beside those that the model expected. Classes and transfers count together. */
export function countSales(cells: Cells, markets: RecentSales[], today: number): Count[] {
  return markets.flatMap(({ market, rows, days, lift }, m) =>
    days.flatMap((whole, d) => {
      if (whole.day < today - DAYS_BACK) return [];
      const daysLeft = whole.day - today;
      const day = expose(cells.refine(rows[d], whole, spansOf(cells, daysLeft)), market.dayShares(whole.day));
      const expected = market.expect(day);
      const counts = new Map<number, Count>();
      for (const [span, [first, last]] of day.spans.entries()) {
        if (!(day.exposure[span] > 0)) continue;
        const age = (first + Math.max(last, daysLeft + 1)) / 2 - daysLeft;
        const stretch = Math.max(0, AGES.findLastIndex((end) => end < age) + 1);
        const soldOn = today - ((AGES[stretch - 1] ?? 0) + 1 + (AGES[stretch] ?? 2 * AGES[stretch - 1])) / 2;
        let lifted = lift ? 0 : 1;
        for (let before = last; lift && before <= first; before++)
          lifted += lift(day.day, day.day - before) / (first - last + 1);
        for (let product = 0, cell = span * day.shape.products; product < day.shape.products; product++, cell++) {
          if (!(lifted * expected[cell] > 0)) continue;
          const { departure } = rideOf(day.shape, product);
          const key = departure * 100 + stretch;
          const count = counts.get(key) ?? {
            market: m,
            day: day.day,
            departure,
            soldOn,
            span: [first, last],
            before: 0,
            period: 0,
            expected: 0,
            sold: 0,
          };
          count.expected += lifted * expected[cell];
          count.span[1] = Math.max(last, daysLeft + 1);
          count.sold += day.sales[cell];
          count.before += lifted * expected[cell] * (age + daysLeft);
          count.period += lifted * expected[cell] * day.periods[span];
          counts.set(key, count);
        }
      }
      return [...counts.values()].map((count) => ({
        ...count,
        before: count.before / count.expected,
        period: Math.round(count.period / count.expected),
      }));
    }),
  );
}
