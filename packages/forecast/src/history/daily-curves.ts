import { sumOf } from "@railyield/numerics/internal";
import { weekdayOf } from "@railyield/tables";
import { type DemandModel, periodOfDay, periodSpans } from "../demand-model.ts";
import type { LearntMarket } from "../learnt/learnt-market.ts";
import { type Cells, type DayRows, expose, type MarketDay, type Span } from "../records/cells.ts";

/** A day's own ratio counts half once this many tickets were due on it. */
const TRUSTED_TICKETS = 150;
/** The curve bends less the further departure is: its neighbours count over this share of the days before it. */
const SMOOTHING = 0.08;

export const dailySpans = (horizon: number): Span[] =>
  Array.from({ length: horizon + 1 }, (_, k) => [horizon - k, horizon - k]);

/** By days before departure: sold / due, drawn toward the ratio of the neighbouring days in the same booking period. */
function smoothRatios(model: Pick<DemandModel, "periodStarts">, sold: Float64Array, due: Float64Array): number[] {
  const spans = periodSpans(model);
  return Array.from(sold, (own, before) => {
    const [first, last] = spans[periodOfDay(model, before)];
    let [near, nearDue] = [TRUSTED_TICKETS / 5, TRUSTED_TICKETS / 5];
    for (let other = last; other <= first; other++) {
      const weight = Math.exp(-Math.abs(other - before) / (0.5 + SMOOTHING * before));
      near += weight * sold[other];
      nearDue += weight * due[other];
    }
    return (own + (TRUSTED_TICKETS * near) / nearDue) / (due[before] + TRUSTED_TICKETS);
  });
}

/** A first curve, from the tickets of each day before departure, whatever they cost. Days that no record covers get nothing. */
export function roughCurve(cells: Cells, markets: { rows: DayRows[]; days: MarketDay[] }[]): number[] {
  const { model, record } = cells;
  const [sold, covered] = [0, 1].map(() => new Float64Array(model.periodStarts[0] + 1));
  if (record.grain === "period") return Array.from(sold, () => 1);
  for (const { rows, days } of markets) {
    for (const [d, day] of days.entries()) {
      for (let before = 0; before < covered.length; before++) covered[before] += day.covered[before];
      for (let at = 0, { sales } = rows[d]; at < sales.length; at += 2) {
        const before = record.daysBefore[sales[at]];
        if (day.covered[before]) sold[before] += Math.max(0, record.counts[sales[at]]);
      }
    }
  }
  const due = covered.slice();
  for (const [first, last] of periodSpans(model)) {
    const rate = sumOf(sold.subarray(last, first + 1)) / sumOf(covered.subarray(last, first + 1)) || 0;
    for (let before = last; before <= first; before++) due[before] *= rate;
  }
  return smoothRatios(model, sold, due).map((ratio, before) => (record.showsUnsold && !covered[before] ? 0 : ratio));
}

export interface CurveSample {
  market: LearntMarket;
  days: { rows: DayRows; whole: MarketDay; weight: number }[];
}

/**
 * Refines the model's curve at the prices of each day, for the network and for each of these markets, and learns the weekdays of
 * sale. Each booking period of each departure day keeps its own total, so only the spread within periods counts.
 */
export function fitDailyCurves(
  cells: Cells,
  samples: CurveSample[],
  rough: number[],
): { network: number[]; markets: number[][]; saleWeekdays: number[] } {
  const { model } = cells;
  const spans = dailySpans(model.periodStarts[0]);
  const series = samples.map(({ market, days }) =>
    days.map(({ rows, whole, weight }) => {
      const day = expose(cells.refine(rows, whole, spans), rough);
      const expected = market.logit(day.shape, day.day).expect(day);
      const [sold, due] = [0, 1].map(() => new Float64Array(spans.length));
      for (let cell = 0, before = spans.length - 1; before >= 0; before--) {
        for (const end = cell + day.shape.products; cell < end; cell++) {
          sold[before] += expected[cell] > 0 ? weight * day.sales[cell] : 0;
          due[before] += expected[cell];
        }
      }
      return { day: day.day, sold, due };
    }),
  );
  let saleWeekdays: number[] = Array(7).fill(1);
  let network = rough.map(() => 1);
  let markets = samples.map(() => network);
  for (let round = 0; round < 4; round++) {
    const sums = (length: number): Float64Array[] => [new Float64Array(length), new Float64Array(length)];
    const [byWeekday, all] = [sums(7), sums(spans.length)];
    const own = series.map((days, m) => {
      const byDay = sums(spans.length);
      for (const { day, sold, due } of days) {
        for (const [first, last] of periodSpans(model)) {
          let [tickets, fitted] = [0, 0];
          for (let k = last; k <= first; k++) {
            tickets += sold[k];
            fitted += due[k] * markets[m][k] * saleWeekdays[weekdayOf(day - k)];
          }
          for (let k = last; k <= first && tickets > 0; k++) {
            const weekday = weekdayOf(day - k);
            const flat = (due[k] * tickets) / fitted;
            byDay[0][k] += sold[k];
            byDay[1][k] += flat * saleWeekdays[weekday];
            all[0][k] += sold[k];
            all[1][k] += flat * saleWeekdays[weekday];
            byWeekday[0][weekday] += sold[k];
            byWeekday[1][weekday] += flat * markets[m][k];
          }
        }
      }
      return byDay;
    });
    saleWeekdays = saleWeekdays.map(
      (_, w) => (byWeekday[0][w] + TRUSTED_TICKETS) / (byWeekday[1][w] + TRUSTED_TICKETS),
    );
    const common = smoothRatios(model, all[0], all[1]);
    markets = own.map(([sold, due]) =>
      smoothRatios(
        model,
        sold,
        due.map((each, k) => each * common[k]),
      ).map((ratio, k) => ratio * common[k]),
    );
    network = common;
  }
  const onRough = (ratios: number[]): number[] => ratios.map((ratio, k) => ratio * rough[k]);
  return {
    network: onRough(network),
    markets: markets.map(onRough),
    saleWeekdays: saleWeekdays.map((factor) => (7 * factor) / sumOf(saleWeekdays)),
  };
}
