import { type Groups, groupBy } from "@railyield/numerics";
import { addOuter, type Likelihood } from "@railyield/numerics/internal";
import { CaseLogit } from "../estimation/case-logit.ts";
import type { Observations } from "../estimation/observations.ts";
import type { Parameters } from "../estimation/parameters.ts";

/** How the unseen customers enter: by a known market share, as a parameter per class, or not at all. */
export type Outside = { marketShare: number } | "estimated" | "absent";

/** One case per market: each of its alternatives on offer, at its mean attributes. The market share refers to this. */
function fullAssortments(data: Observations): Observations {
  const width = data.attributes.length;
  const markets = Array.from(
    { length: Math.max(1, data.units.length) },
    () => new Map<number, { rows: number; sums: Float64Array }>(),
  );
  data.unit.forEach((market, id) => {
    for (let row = data.caseStart[id]; row < data.caseStart[id + 1]; row++) {
      if (data.available[row] === 0) continue;
      const entry = markets[market].get(data.alternative[row]) ?? { rows: 0, sums: new Float64Array(width) };
      markets[market].set(data.alternative[row], entry);
      entry.rows++;
      for (let a = 0; a < width; a++) entry.sums[a] += data.x[row * width + a];
    }
  });
  const caseStart = new Int32Array(markets.length + 1);
  for (const [k, market] of markets.entries()) caseStart[k + 1] = caseStart[k] + market.size;
  const alternative = Int32Array.from(markets.flatMap((market) => [...market.keys()]));
  const x = Float64Array.from(
    markets.flatMap((market) => [...market.values()].flatMap(({ rows, sums }) => [...sums.map((sum) => sum / rows)])),
  );
  return { ...data, x, caseStart, alternative, available: new Float64Array(alternative.length).fill(1) };
}

/**
 * Sales of alternative j in case o are Poisson with mean rate × duration × P_oj. The best rate of a group of cases is
 * its sales over Q = Σ duration × P, which leaves the multinomial likelihood Σ sales × ln(duration × P_oj / Q).
 */
export class SalesModel {
  /** The arrival rate of each group at the parameters last evaluated. */
  readonly rates: Float64Array;
  readonly assortments: Observations;
  readonly #data: Observations;
  readonly #outside: Outside;
  readonly #groups: Groups;

  /** With `sharedRates` the cases of a market have one arrival rate; otherwise each has its own. */
  constructor(data: Observations, outside: Outside, sharedRates: boolean) {
    this.#data = data;
    this.#outside = outside;
    this.#groups = sharedRates
      ? groupBy(data.unit, Math.max(1, data.units.length))
      : groupBy(
          data.unit.map((_, id) => id),
          data.cases.length,
        );
    this.rates = new Float64Array(this.#groups.start.length - 1);
    this.assortments = fullAssortments(data);
  }

  /** The outside option's utility for one class in each market, with its derivatives by the tastes. */
  outsideUtilities(
    parameters: Parameters,
    theta: Float64Array,
    c: number,
  ): { utility: number; slopes: Float64Array }[] {
    const { assortments } = this;
    const outside = this.#outside;
    const tastes = parameters.tastes(theta)[c];
    const logit = new CaseLogit(assortments);
    return Array.from(assortments.caseStart.subarray(0, -1), (first, market) => {
      if (typeof outside === "string")
        return {
          utility: outside === "absent" ? -Infinity : theta[parameters.firstExtra + c],
          slopes: tastes.map(() => 0),
        };
      logit.compute(market, tastes);
      const logTotal =
        tastes.reduce((sum, taste, a) => sum + taste * assortments.x[first * tastes.length + a], 0) -
        Math.log(logit.shares[0]);
      return { utility: logTotal + Math.log(1 / outside.marketShare - 1), slopes: logit.mean.slice() };
    });
  }

  likelihood(parameters: Parameters): Likelihood {
    const { x, count, caseStart, weight: duration, unit, attributes } = this.#data;
    const { start, members } = this.#groups;
    const { size, slots, firstLogit, firstExtra } = parameters;
    const width = attributes.length;
    const logits = slots.map(() => new CaseLogit(this.#data));
    const [slope, slopeOfQ, soldScores] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];

    return (theta, gradient, outer) => {
      const tastes = parameters.tastes(theta);
      const shares = parameters.shares(theta);
      const outsides = slots.map((_, c) => this.outsideUtilities(parameters, theta, c));
      /** P of a row of the case last computed; its gradient goes into `slope`. */
      const probability = (id: number, row: number): number => {
        let total = 0;
        slope.fill(0);
        for (let c = 0; c < slots.length; c++) {
          const { mean, outsideShare, shares: within } = logits[c];
          const { slopes } = outsides[c][unit[id]];
          const part = shares[c] * within[row - caseStart[id]];
          total += part;
          for (let a = 0; a < width; a++)
            slope[slots[c][a]] += part * (x[row * width + a] - mean[a] - outsideShare * slopes[a]);
          if (c > 0) slope[firstLogit + c - 1] = part;
          if (size > firstExtra) slope[firstExtra + c] = -part * outsideShare;
        }
        for (let c = 1; c < slots.length; c++) slope[firstLogit + c - 1] -= shares[c] * total;
        return total;
      };

      let value = 0;
      for (let group = 0; group < this.rates.length; group++) {
        let [q, sold] = [0, 0];
        slopeOfQ.fill(0);
        soldScores.fill(0);
        for (const id of members.subarray(start[group], start[group + 1])) {
          for (let c = 0; c < slots.length; c++) logits[c].compute(id, tastes[c], outsides[c][unit[id]].utility);
          for (let row = caseStart[id]; row < caseStart[id + 1]; row++) {
            const p = probability(id, row);
            q += duration[id] * p;
            for (let k = 0; k < size; k++) slopeOfQ[k] += duration[id] * slope[k];
            if (count[row] === 0) continue;
            sold += count[row];
            value += count[row] * Math.log(duration[id] * p);
            for (let k = 0; k < size; k++) soldScores[k] += (count[row] * slope[k]) / p;
            if (outer) addOuter(outer, count[row] / p ** 2, slope);
          }
        }
        this.rates[group] = sold > 0 ? sold / q : 0;
        if (sold === 0) continue;
        value -= sold * Math.log(q);
        for (let k = 0; k < size; k++) slope[k] = soldScores[k] - (sold * slopeOfQ[k]) / q;
        for (let k = 0; k < size; k++) gradient[k] += slope[k];
        if (!outer) continue;
        // Centres the sales' scores on ∇ln Q.
        addOuter(outer, -1 / sold, soldScores);
        addOuter(outer, 1 / sold, slope);
      }
      return value;
    };
  }
}
