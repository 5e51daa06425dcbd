import type { Instance } from "./instance.ts";

const MOST_STEPS = 5000;

/**
 * The best prices when every segment may have its own (P_REL1 for fixed bid prices). They are
 * `p_ij = clamp(c_j + R_i - 1/β_ij)`, where the margin R_i is the root of the convex, falling
 * `F(R) = Σ_j max_p e_ij(p) (p - c_j - R) - A_i R`. Newton's method finds it in a few steps.
 */
export class SegmentPrices {
  /** Per offer: sales, sales × price, and sales × |β|. */
  readonly sales: Float64Array;
  readonly takings: Float64Array;
  readonly response: Float64Array;
  /** Per segment: an upper limit on R_i that holds whether or not the iteration converged. */
  readonly margin: Float64Array;
  /** Each row's price, kept if the caller supplies the array. */
  rowPrices?: Float64Array;
  readonly #instance: Instance;
  readonly #mayClose: boolean;
  /** Per term, in fours: the price factor at R = 0 without bounds, that price, and the factors at the two bounds. */
  readonly #terms: Float64Array;
  readonly #attraction: Float64Array;
  readonly #price: Float64Array;
  readonly #sums = new Float64Array(2);

  /** With `mayClose`, a segment can also be refused an offer. */
  constructor(instance: Instance, mayClose = false) {
    const { offerCount, rowStart, termOffer, termBeta, min, max, reference } = instance;
    this.#instance = instance;
    this.#mayClose = mayClose;
    this.sales = new Float64Array(offerCount);
    this.takings = new Float64Array(offerCount);
    this.response = new Float64Array(offerCount);
    this.margin = new Float64Array(instance.size.length);
    let widest = 0;
    for (let segment = 0; segment + 1 < rowStart.length; segment++)
      widest = Math.max(widest, rowStart[segment + 1] - rowStart[segment]);
    this.#attraction = new Float64Array(widest);
    this.#price = new Float64Array(widest);
    this.#terms = new Float64Array(4 * termOffer.length).fill(NaN);
    for (let term = 0; term < termOffer.length; term++) {
      const offer = termOffer[term];
      this.#terms[4 * term + 2] = Math.exp(termBeta[term] * (min[offer] - reference[offer]));
      this.#terms[4 * term + 3] = Math.exp(termBeta[term] * (max[offer] - reference[offer]));
    }
  }

  /** Returns Σ_i ω_i R_i. Each call starts from the margins of the last. */
  evaluate(unitCost: Float64Array): number {
    const { rowStart, rowTerm, termOffer, termBeta, size } = this.#instance;
    const { sales, takings, response, margin, rowPrices } = this;
    const attraction = this.#attraction;
    const price = this.#price;
    this.#setTerms(unitCost);
    for (const array of [sales, takings, response]) array.fill(0);
    let value = 0;
    for (let segment = 0; segment < size.length; segment++) {
      const scale = size[segment] / this.#solve(segment, unitCost);
      value += size[segment] * margin[segment];
      for (let row = rowStart[segment], k = 0; row < rowStart[segment + 1]; row++, k++) {
        const offer = termOffer[rowTerm[row]];
        const sold = scale * attraction[k];
        sales[offer] += sold;
        takings[offer] += sold * price[k];
        response[offer] -= sold * termBeta[rowTerm[row]];
        if (rowPrices) rowPrices[row] = price[k];
      }
    }
    return value;
  }

  /** Each offer's sales-weighted mean price (step 1d of 3.3.2), or the middle of its range if nothing sells. */
  meanPrices(): Float64Array {
    const { min, max } = this.#instance;
    return this.takings.map((takings, offer) =>
      this.sales[offer] > 1e-200 ? takings / this.sales[offer] : (min[offer] + max[offer]) / 2,
    );
  }

  #setTerms(unitCost: Float64Array): void {
    const { termOffer, termBeta, reference } = this.#instance;
    const terms = this.#terms;
    for (let term = 0; term < termOffer.length; term++) {
      const ideal = unitCost[termOffer[term]] - 1 / termBeta[term];
      if (ideal === terms[4 * term + 1]) continue;
      terms[4 * term] = Math.exp(termBeta[term] * (ideal - reference[termOffer[term]]));
      terms[4 * term + 1] = ideal;
    }
  }

  /** Finds one segment's margin, leaves its rows in the buffers, and returns its denominator. */
  #solve(segment: number, unitCost: Float64Array): number {
    const sums = this.#sums;
    const isExtreme = this.#instance.isExtreme[segment];
    let guess = this.margin[segment];
    for (let step = 0; ; step++) {
      const outside = isExtreme
        ? this.#respondInLogs(segment, guess, unitCost)
        : this.#respond(segment, guess, unitCost);
      const reached = sums[1] / sums[0];
      // F(guess) = D (reached - guess) and F falls at least as fast as A, which limits how much higher the root can be.
      const allowance = Math.max(0, reached - guess) * (sums[0] / outside - 1);
      const moved = Math.abs(reached - guess) / (1e-9 + Math.abs(reached));
      if (moved < 1e-14 || (moved < 1e-6 && allowance < 1e-8 * Math.abs(reached))) {
        this.margin[segment] = Math.max(guess, reached) + (moved < 1e-14 ? 0 : allowance);
        return sums[0];
      }
      if (step === MOST_STEPS) {
        this.margin[segment] = this.#highestMargin(segment, unitCost);
        return sums[0];
      }
      // Far below the root, where exponentials dwarf the outside option, Newton's steps are short: stride instead.
      guess =
        step > 30 && step < 200 && step % 4 === 0 && reached > guess
          ? reached + (reached - guess) * 1.2 ** (step / 4)
          : reached;
    }
  }

  #highestMargin(segment: number, unitCost: Float64Array): number {
    const { rowStart, rowTerm, termOffer, max } = this.#instance;
    return rowTerm
      .subarray(rowStart[segment], rowStart[segment + 1])
      .reduce((most, term) => Math.max(most, max[termOffer[term]] - unitCost[termOffer[term]]), 0);
  }

  /** The best prices for a margin; leaves the denominator and Σ e (p - c) in the sums, and returns A. */
  #respond(segment: number, margin: number, unitCost: Float64Array): number {
    const { rowStart, rowTerm, rowWeight, termOffer, termBeta, min, max, outside, availability, reference } =
      this.#instance;
    const terms = this.#terms;
    const attraction = this.#attraction;
    const prices = this.#price;
    let denominator = outside[segment];
    let numerator = 0;
    let beta = 0;
    let byMargin = 1;
    for (let row = rowStart[segment], k = 0; row < rowStart[segment + 1]; row++, k++) {
      const term = rowTerm[row];
      const offer = termOffer[term];
      let price = terms[4 * term + 1] + margin;
      let factor: number;
      if (price <= min[offer]) {
        price = min[offer];
        factor = terms[4 * term + 2];
      } else if (price >= max[offer]) {
        price = max[offer];
        factor = this.#mayClose && price - unitCost[offer] < margin ? 0 : terms[4 * term + 3];
      } else {
        if (termBeta[term] !== beta) {
          beta = termBeta[term];
          byMargin = Math.exp(beta * margin);
        }
        factor =
          byMargin > 1e-100 && byMargin < 1e100
            ? terms[4 * term] * byMargin
            : Math.exp(beta * (price - reference[offer]));
      }
      const weight = rowWeight[row] * availability[offer] * factor;
      prices[k] = price;
      attraction[k] = weight;
      denominator += weight;
      numerator += weight * (price - unitCost[offer]);
    }
    this.#sums[0] = denominator;
    this.#sums[1] = numerator;
    return outside[segment];
  }

  #respondInLogs(segment: number, margin: number, unitCost: Float64Array): number {
    const { rowStart, rowTerm, rowWeight, termOffer, termBeta, min, max, outside, availability, reference } =
      this.#instance;
    const terms = rowTerm.subarray(rowStart[segment], rowStart[segment + 1]);
    const logs = Array.from(terms, (term, k) => {
      const offer = termOffer[term];
      this.#price[k] = Math.min(max[offer], Math.max(min[offer], this.#terms[4 * term + 1] + margin));
      if (this.#mayClose && max[offer] - unitCost[offer] < margin) return -Infinity;
      return (
        rowWeight[rowStart[segment] + k] +
        termBeta[term] * (this.#price[k] - reference[offer]) +
        Math.log(availability[offer])
      );
    });
    const largest = logs.reduce((a, b) => Math.max(a, b), outside[segment]);
    const scaledOutside = Math.max(1e-300, Math.exp(outside[segment] - largest));
    this.#sums.set([scaledOutside, 0]);
    terms.forEach((term, k) => {
      this.#attraction[k] = Math.exp(logs[k] - largest);
      this.#sums[0] += this.#attraction[k];
      this.#sums[1] += this.#attraction[k] * (this.#price[k] - unitCost[termOffer[term]]);
    });
    return scaledOutside;
  }
}
