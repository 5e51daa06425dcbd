import { minimise } from "@railyield/numerics";
import { z } from "zod";
import { type Choices, Components, type Observation, TIMES } from "./components.ts";

const spread = z.number().min(0).max(2);

export const revisionSpreads = z.strictObject({
  day: spread.describe("Of the whole day's log demand: 0.1."),
  market: spread.describe("Of one market's: 0.2."),
  timeOfDay: spread.describe("Of one market's in four hours: 0.15."),
  purposeSensitivity: spread.describe("Of a purpose's price sensitivity, as a share: 0.1."),
  marketSensitivity: spread.describe("Of a market's: 0.08."),
});
export type RevisionSpreads = Partial<z.output<typeof revisionSpreads>>;

const USUAL = { day: 0.1, market: 0.2, timeOfDay: 0.15, purposeSensitivity: 0.1, marketSensitivity: 0.08 };

/** Factors on a day's forecast. */
export interface Revision {
  /** By segment. */
  sizes: Float64Array;
  sensitivities: Float64Array;

  /** On the sizes of the markets that are not spelt out. */
  others: Float64Array;
  /** On the price sensitivity, by purpose. */
  purposes: number[];
  tickets: number;
  expectedTickets: number;
}

/** A purpose's and a market's sensitivity each move by at most this share, so their sum leaves it negative. */
const MAX_CHANGE = 0.4;

/**
 * Which markets the records cover. Where far more markets are empty than chance allows, the records hold only some, and the
 * empty ones say nothing.
 */
function coveredMarkets(expected: Float64Array, sold: Float64Array): (market: number) => boolean {
  let [silent, byChance] = [0, 0];
  for (const [market, due] of expected.entries()) {
    if (sold[market] === 0) silent += due;
    // The chance of no sale, were the market only a third of its forecast.
    byChance += due * Math.exp(-due / 3);
  }
  const isPartial = silent > 2 * byChance + 20 && sold.some((count) => count > 0);
  return (market) => !isPartial || sold[market] > 0;
}

/**
 * Revises a day's forecast from its sales so far, at the prices that were on offer. Log sizes have an effect of the day, of each
 * market, and of each market's time of day; price sensitivities have one of each purpose and market. Sales are Poisson, the effects
 * have normal priors with these spreads, and the result is the peak of the posterior. Sales just as forecast change nothing.
 */
export function reviseDemand(
  model: Choices,
  observations: Iterable<Observation>,
  given: RevisionSpreads = {},
): Revision & { silentMarkets: number; isCovered: (market: number) => boolean } {
  const spreads = revisionSpreads.parse({ ...USUAL, ...given });
  const components = new Components(model);
  let expected = new Float64Array(model.segments.market_id.reduce((most, id) => Math.max(most, id + 1), 0));
  let sold = expected.slice();
  for (const observation of observations) {
    components.add(observation);
    const { others } = observation;
    if (!others) continue;
    expected = others.expected.map((due, market) => due + (expected[market] ?? 0));
    sold = others.sold.map((count, market) => count + (sold[market] ?? 0));
  }
  const { market, purpose, time, totals, cells, parts } = components;
  const [allExpected, allSold] = [expected.slice(), sold.slice()];
  for (const [k, own] of market.entries()) allExpected[own] += totals[0][k];
  for (const [cell, count] of cells.sales.entries()) allSold[market[parts.component[cells.start[cell]]]] += count;
  const isCovered = coveredMarkets(allExpected, allSold);

  // The vector holds the day, the purposes, each market that is only counted, and then a block for each that is spelt out.
  const purposes = purpose.reduce((most, id) => Math.max(most, id + 1), 0);
  const counted = [...expected.keys()].filter((id) => expected[id] > 0 && isCovered(id));
  const blocks = new Map([...new Set(market)].map((id, k) => [id, 1 + purposes + counted.length + k * (2 + TIMES)]));
  const blockOf = Int32Array.from(market, (id) => blocks.get(id) ?? 0);
  const block = [spreads.market, spreads.marketSensitivity, ...Array(TIMES).fill(spreads.timeOfDay)];
  const deviations = Float64Array.from([
    spreads.day,
    ...Array(purposes).fill(spreads.purposeSensitivity),
    ...counted.map(() => Math.hypot(spreads.market, spreads.timeOfDay / 2)),
    ...[...blocks].flatMap(() => block),
  ]);
  const precision = deviations.map((deviation) => (deviation > 0 ? deviation ** -2 : 1));
  const upper = deviations.map((deviation) => (deviation > 0 ? 5 : 0));
  for (const k of [
    ...Array.from({ length: purposes }, (_, id) => 1 + id),
    ...[...blocks.values()].map((first) => first + 1),
  ])
    upper[k] = Math.min(upper[k], MAX_CHANGE);

  const due = totals[0].map((total, k) => (isCovered(market[k]) ? total : 0));
  const meanSlope = totals[1].map((sum, k) => sum / totals[0][k] || 0);
  const slopeVariance = totals[2].map((sum, k) => Math.max(0, sum / totals[0][k] - meanSlope[k] ** 2 || 0));
  const [size, change, bySize, byChange] = [0, 1, 2, 3].map(() => new Float64Array(market.length));
  const spreadOut = (into: Float64Array, k: number, ofSize: number, ofChange: number): void => {
    into[0] += ofSize;
    into[blockOf[k]] += ofSize;
    into[blockOf[k] + 2 + time[k]] += ofSize;
    into[1 + purpose[k]] += ofChange;
    into[blockOf[k] + 1] += ofChange;
  };
  const [partOf, partExpected, partSlope] = [
    Int32Array.from(parts.component),
    Float64Array.from(parts.expected),
    Float64Array.from(parts.slope),
  ];
  const grown = partExpected.slice();
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    let value = 0;
    for (let k = 0; k < x.length; k++) {
      gradient[k] = precision[k] * x[k];
      value += (gradient[k] * x[k]) / 2;
    }
    for (let k = 0; k < size.length; k++) {
      size[k] = x[0] + x[blockOf[k]] + x[blockOf[k] + 2 + time[k]];
      change[k] = x[1 + purpose[k]] + x[blockOf[k] + 1];
      bySize[k] = due[k] * Math.exp(size[k] + change[k] * (meanSlope[k] + (slopeVariance[k] * change[k]) / 2));
      byChange[k] = bySize[k] * (meanSlope[k] + slopeVariance[k] * change[k]);
      value += bySize[k];
    }
    for (let cell = 0; cell < cells.sales.length; cell++) {
      let mean = 0;
      for (let part = cells.start[cell]; part < cells.start[cell + 1]; part++) {
        grown[part] = partExpected[part] * Math.exp(size[partOf[part]] + partSlope[part] * change[partOf[part]]);
        mean += grown[part];
      }
      value -= cells.sales[cell] * Math.log(mean);
      for (let part = cells.start[cell]; part < cells.start[cell + 1]; part++) {
        const own = (cells.sales[cell] * grown[part]) / mean;
        bySize[partOf[part]] -= own;
        byChange[partOf[part]] -= own * partSlope[part];
      }
    }
    for (let k = 0; k < size.length; k++) spreadOut(gradient, k, bySize[k], byChange[k]);
    for (let k = 0; k < counted.length; k++) {
      const log = x[0] + x[1 + purposes + k];
      const mean = expected[counted[k]] * Math.exp(log);
      value += mean - sold[counted[k]] * log;
      gradient[0] += mean - sold[counted[k]];
      gradient[1 + purposes + k] += mean - sold[counted[k]];
    }
    return value;
  };

  const curvature = precision.slice();
  for (let k = 0; k < size.length; k++)
    spreadOut(curvature, k, due[k], due[k] * (meanSlope[k] ** 2 + slopeVariance[k]));
  for (const [k, id] of counted.entries()) for (const at of [0, 1 + purposes + k]) curvature[at] += expected[id];
  const x = new Float64Array(deviations.length);
  minimise(objective, x, { lower: upper.map((limit) => -limit), upper, curvature, maxSteps: 200, tolerance: 1e-3 });

  // Records that hold only some markets may hold just the busy ones, so they say nothing about the rest.
  const others = expected.map((_, id) => (isCovered(id) ? Math.exp(x[0]) : 1));
  for (const [k, id] of counted.entries()) others[id] *= Math.exp(x[1 + purposes + k]);
  const totalOf = (values: Float64Array): number =>
    values.reduce((sum, value, id) => sum + (isCovered(id) ? value : 0), 0);
  return {
    sizes: Float64Array.from(components.of, (k) => (isCovered(market[k]) ? Math.exp(size[k]) : 1)),
    sensitivities: Float64Array.from(components.of, (k) => 1 + change[k]),

    others,
    purposes: Array.from(x.subarray(1, 1 + purposes), (share) => 1 + share),
    tickets: totalOf(allSold),
    expectedTickets: totalOf(allExpected),
    isCovered,
    silentMarkets: allExpected.filter((own, id) => own > 0 && !isCovered(id)).length,
  };
}
