import type { Observations } from "./observations.ts";

/** One class's logit on one case, in buffers that the next case overwrites. */
export class CaseLogit {
  /** The choice probability of each of the case's rows. */
  readonly shares: Float64Array;
  /** Σ share × attribute. */
  readonly mean: Float64Array;
  outsideShare = 0;
  readonly #data: Observations;

  constructor(data: Observations) {
    this.#data = data;
    this.shares = new Float64Array(
      data.caseStart.reduce((most, start, k) => Math.max(most, k > 0 ? start - data.caseStart[k - 1] : 0), 0),
    );
    this.mean = new Float64Array(data.attributes.length);
  }

  compute(id: number, tastes: Float64Array, outsideUtility = -Infinity): void {
    const { x, available, caseStart } = this.#data;
    const { shares, mean } = this;
    const width = mean.length;
    const first = caseStart[id];
    const size = caseStart[id + 1] - first;
    let best = outsideUtility;
    for (let j = 0; j < size; j++) {
      let utility = available[first + j] > 0 ? 0 : -Infinity;
      for (let a = 0, at = (first + j) * width; a < width; a++) utility += tastes[a] * x[at + a];
      shares[j] = utility;
      if (utility > best) best = utility;
    }
    if (best === -Infinity) best = 0;
    const outside = outsideUtility > -Infinity ? Math.exp(outsideUtility - best) : 0;
    let total = outside;
    for (let j = 0; j < size; j++) {
      shares[j] = available[first + j] * (shares[j] === best ? 1 : Math.exp(shares[j] - best));
      total += shares[j];
    }
    total ||= 1;
    for (let a = 0; a < width; a++) mean[a] = 0;
    for (let j = 0; j < size; j++) {
      shares[j] /= total;
      for (let a = 0, at = (first + j) * width; a < width; a++) mean[a] += shares[j] * x[at + a];
    }
    this.outsideShare = outside / total;
  }
}
