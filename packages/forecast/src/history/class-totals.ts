import { sumOf } from "@railyield/numerics/internal";
import { wholePurposes } from "../demand-model.ts";
import type { LearntMarket } from "../learnt/learnt-market.ts";
import type { WeightedDay } from "./market-likelihood.ts";

/** One market day's tickets, summed over its trains. A cell is `period × classes + class`, and a level one of the model's purposes. */
export interface ClassTotals {
  day: number;
  weight: number;
  sold: Float64Array;
  /** By cell × level: the tickets that the model expects. */
  due: Float64Array;
  /** By period × level: its customers, buyers or not. */
  customers: Float64Array;
}

export function classTotals(market: LearntMarket, { day, weight }: WeightedDay): ClassTotals {
  const { classes, products, hourStart, rows } = day.shape;
  const { model } = market.file;
  const count = model.purposes.length;
  const positions = wholePurposes(model).map(({ levels }) => levels);
  const logit = market.logit(day.shape, day.day);
  const all = market.customers(day.day);
  const sold = new Float64Array(day.spans.length * classes);
  const due = new Float64Array(sold.length * count);
  const customers = new Float64Array(day.spans.length * count);
  for (let cell = 0; cell < day.sales.length; cell++)
    sold[Math.floor(cell / products) * classes + (cell % classes)] += day.sales[cell];
  const byClass = new Float64Array(classes);
  for (const period of day.spans.keys()) {
    for (const [purpose, { levels, periods }] of logit.tastes.entries())
      for (const [k, share] of levels?.shares.entries() ?? [])
        customers[period * count + positions[purpose][k]] = all * share * periods[period] * day.exposure[period];
    logit.forChoices(day, period, ({ purpose, hour, weights, total, buying, scale }) => {
      const { shares, outsides } = logit.tastes[purpose].levels as Record<string, Float64Array>;
      byClass.fill(0);
      for (let row = hourStart[hour]; row < hourStart[hour + 1]; row++)
        byClass[rows.product[row] % classes] += weights[row];
      for (let k = 0; k < shares.length; k++) {
        const part = (all * scale * shares[k] * total) / (outsides[k] + total) / buying;
        for (let c = 0; c < classes; c++)
          due[(period * classes + c) * count + positions[purpose][k]] += part * byClass[c];
      }
    });
  }
  return { day: day.day, weight, sold, due, customers };
}

/** How far the log tickets of neighbouring days stray from the model, apart from slow changes. It is robust against a few jumps. */
export function dayNoise(days: Pick<ClassTotals, "day" | "sold" | "due">[]): number {
  const sums = new Map<number, [sold: number, due: number]>();
  for (const { day, sold, due } of days) {
    const [tickets, expected] = sums.get(day) ?? [0, 0];
    sums.set(day, [tickets + sumOf(sold), expected + sumOf(due)]);
  }
  const misses = [...sums].sort(([a], [b]) => a - b).map(([, [sold, due]]) => Math.log((sold + 1) / (due + 1)));
  const steps = misses.slice(1).map((miss, k) => Math.abs(miss - misses[k]));
  // The median of a normal difference is 0.954 deviations.
  return steps.sort((a, b) => a - b)[steps.length >> 1] / 0.954;
}
