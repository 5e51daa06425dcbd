import { Random } from "@railyield/numerics";
import { type DemandModel, sumOf } from "../demand-model.ts";
import { addOuter } from "../estimation/matrix.ts";
import type { Likelihood } from "../estimation/maximise.ts";
import type { Railway } from "../railway.ts";
import type { Rival } from "../rivals.ts";
import type { Layout } from "./layout.ts";
import { MarketLogit } from "./market-logit.ts";
import type { MarketHistory } from "./read-history.ts";

/** Enough to give standard errors within a few percent. */
const INFORMATION_SAMPLES = 3000;

/** One market's departure day: its tickets, and the share of its customers expected to buy at the prices offered. */
export interface DayTotal {
  day: number;
  tickets: number;
  buying: number;
}

/**
 * Poisson sales under the rail demand model, with a free arrival rate for every market and departure day, so that a busy
 * day is not mistaken for a taste. `totals` holds what the last evaluation implies for those days.
 */
export function historyLikelihood(
  railway: Railway,
  model: DemandModel,
  layout: Layout,
  history: MarketHistory[],
  rivalsOf: (market: number) => Rival[],
): { likelihood: Likelihood; totals: DayTotal[][] } {
  const logits = history.map(({ market }) =>
    model.purposes.map((_, purpose) => new MarketLogit(railway, model, layout, market, purpose, rivalsOf(market))),
  );
  const totals = history.map(({ days }) => days.map(({ day, sales }) => ({ day, tickets: sumOf(sales), buying: 0 })));
  const size = layout.start.length;
  const score = new Float64Array(size);
  const samplesPerDay = Math.ceil(INFORMATION_SAMPLES / totals.flat().length);

  const likelihood: Likelihood = (theta, gradient, outer) => {
    const totalWeight = sumOf(layout.totalWeights(theta));
    const random = new Random(0);
    let value = 0;
    history.forEach(({ days }, m) => {
      const expected = new Float64Array(days[0].sales.length);
      const pull = new Float64Array(expected.length);
      for (const logit of logits[m]) logit.setParameters(theta);
      days.forEach((day, d) => {
        const { sales } = day;
        const { tickets } = totals[m][d];
        expected.fill(0);
        for (const logit of logits[m]) logit.addSales(day, expected);
        const perRate = sumOf(expected);
        totals[m][d].buying = perRate / totalWeight;
        if (tickets === 0) return;
        const rate = tickets / perRate;
        const scoreOfPull = (into: Float64Array): void => {
          for (let period = 0; period < model.periodStarts.length; period++)
            for (const logit of logits[m]) logit.addScore(day, period, pull, into);
        };
        for (let cell = 0; cell < pull.length; cell++) {
          pull[cell] = sales[cell] > 0 ? sales[cell] / expected[cell] - rate : -rate;
          if (sales[cell] > 0) value += sales[cell] * Math.log(expected[cell] / perRate);
        }
        scoreOfPull(gradient);
        // The Fisher information, as the spread of scores under residuals of ±√mean with random signs. Unlike the actual
        // residuals, these stay small far from the maximum. Centring them removes what the day's own rate absorbs.
        for (let sample = 0; outer && sample < samplesPerDay; sample++) {
          let total = 0;
          for (let cell = 0; cell < pull.length; cell++) {
            pull[cell] = expected[cell] > 0 ? Math.sign(random.uniform() - 0.5) * Math.sqrt(rate / expected[cell]) : 0;
            total += pull[cell] * expected[cell];
          }
          for (let cell = 0; cell < pull.length; cell++) pull[cell] -= total / perRate;
          scoreOfPull(score.fill(0));
          addOuter(outer, 1 / samplesPerDay, score);
        }
      });
    });
    for (let k = 0; k < size; k++) {
      const precision = layout.spread[k] ** -2;
      value -= (precision * (theta[k] - layout.start[k]) ** 2) / 2;
      gradient[k] -= precision * (theta[k] - layout.start[k]);
      if (outer) outer[k * size + k] += precision;
    }
    return value;
  };
  return { likelihood, totals };
}
