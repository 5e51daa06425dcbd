import { type DemandModel, sumOf } from "../demand-model.ts";
import { addOuter } from "../estimation/matrix.ts";
import type { Likelihood } from "../estimation/maximise.ts";
import type { Railway } from "../railway.ts";
import type { Rival } from "../rivals.ts";
import type { Layout } from "./layout.ts";
import { MarketLogit } from "./market-logit.ts";
import type { MarketHistory } from "./read-history.ts";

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
  const [score, withRate] = [new Float64Array(size), new Float64Array(size)];

  const likelihood: Likelihood = (theta, gradient, outer) => {
    const totalWeight = sumOf(layout.totalWeights(theta));
    let value = 0;
    history.forEach(({ days, productCount }, m) => {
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
        let rateInformation = 0;
        withRate.fill(0);
        for (let period = 0; period < model.periodStarts.length; period++) {
          let residual = 0;
          for (let cell = period * productCount; cell < (period + 1) * productCount; cell++) {
            pull[cell] = sales[cell] > 0 ? sales[cell] / expected[cell] - rate : -rate;
            if (sales[cell] > 0) value += sales[cell] * Math.log(expected[cell] / perRate);
            residual += sales[cell] - rate * expected[cell];
          }
          score.fill(0);
          for (const logit of logits[m]) logit.addScore(day, period, pull, score);
          for (let k = 0; k < size; k++) gradient[k] += score[k];
          if (!outer) continue;
          addOuter(outer, 1, score);
          for (let k = 0; k < size; k++) withRate[k] += residual * score[k];
          rateInformation += residual ** 2;
        }
        // Removes the part of the information that the day's own rate absorbs.
        if (outer && rateInformation > 1e-9) addOuter(outer, -1 / rateInformation, withRate);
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
