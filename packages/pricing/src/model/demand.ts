import type { Instance } from "./instance.ts";

/**
 * Mixed logit demand (3.5) and its derivatives at one price list. With π_ij the choice probability, c_j a unit cost and
 * R_i = Σ_j π_ij (p_j - c_j) the margin per customer, `evaluate` returns Σ_i ω_i R_i and fills the arrays below.
 */
export class Demand {
  /** Σ_i ω_i π_ij */
  readonly sales: Float64Array;
  /** Σ_i ω_i π_ij |β_ij|: the sales lost per unit of price, before any are recaptured. */
  readonly response: Float64Array;
  /** Σ_i ω_i π_ij (1 + β_ij (p_j - c_j - R_i)) */
  readonly gradient: Float64Array;
  /** The second derivative's leading part, negated. */
  readonly curvature: Float64Array;
  /** R_i */
  readonly margin: Float64Array;
  /** Per segment: the logit's denominator, in the units of its row weights (a logarithm in an extreme segment). */
  readonly total: Float64Array;
  /** Per term, in pairs: exp(β (p - reference)) and that times p - c. */
  readonly factors: Float64Array;
  /** Per term, in pairs: sales, and sales weighted by R_i. */
  readonly #sums: Float64Array;
  readonly #instance: Instance;
  readonly #extreme: number[] = [];

  constructor(instance: Instance) {
    this.#instance = instance;
    this.sales = new Float64Array(instance.offerCount);
    this.response = new Float64Array(instance.offerCount);
    this.gradient = new Float64Array(instance.offerCount);
    this.curvature = new Float64Array(instance.offerCount);
    this.margin = new Float64Array(instance.size.length);
    this.total = new Float64Array(instance.size.length);
    this.factors = new Float64Array(2 * instance.termOffer.length);
    this.#sums = new Float64Array(2 * instance.termOffer.length);
    for (let at = instance.isExtreme.indexOf(1); at >= 0; at = instance.isExtreme.indexOf(1, at + 1))
      this.#extreme.push(at);
  }

  evaluate(prices: Float64Array, unitCost: Float64Array): number {
    this.#setFactors(prices, unitCost);
    let value = this.#sumSegments();
    for (const array of [this.sales, this.response, this.gradient, this.curvature]) array.fill(0);
    this.#collect(prices, unitCost, false);
    if (this.#extreme.length === 0) return value;
    for (const segment of this.#extreme) value += this.#sumExtremeSegment(segment, prices, unitCost);
    this.#collect(prices, unitCost, true);
    return value;
  }

  #setFactors(prices: Float64Array, unitCost: Float64Array): void {
    const { termOffer, termBeta, reference, availability } = this.#instance;
    const { factors } = this;
    for (let term = 0; term < termOffer.length; term++) {
      const offer = termOffer[term];
      const factor = availability[offer] * Math.exp(termBeta[term] * (prices[offer] - reference[offer]));
      factors[2 * term] = factor;
      factors[2 * term + 1] = factor * (prices[offer] - unitCost[offer]);
    }
  }

  #sumSegments(): number {
    const { rowStart, rowTerm, rowWeight, outside, size, isExtreme } = this.#instance;
    const { factors, margin, total } = this;
    const sums = this.#sums;
    let value = 0;
    for (let segment = 0; segment < size.length; segment++) {
      if (isExtreme[segment]) continue;
      const first = rowStart[segment];
      const end = rowStart[segment + 1];
      let denominator = outside[segment];
      let numerator = 0;
      for (let row = first; row < end; row++) {
        const at = rowTerm[row] << 1;
        denominator += rowWeight[row] * factors[at];
        numerator += rowWeight[row] * factors[at + 1];
      }
      const perCustomer = numerator / denominator;
      const scale = size[segment] / denominator;
      for (let row = first; row < end; row++) {
        const at = rowTerm[row] << 1;
        const sold = rowWeight[row] * scale;
        sums[at] += sold;
        sums[at + 1] += sold * perCustomer;
      }
      margin[segment] = perCustomer;
      total[segment] = denominator;
      value += size[segment] * perCustomer;
    }
    return value;
  }

  /** The same in logarithms, with the terms' factors already applied. */
  #sumExtremeSegment(segment: number, prices: Float64Array, unitCost: Float64Array): number {
    const { rowStart, rowTerm, rowWeight, outside, size, termOffer, termBeta, reference, availability } =
      this.#instance;
    const terms = rowTerm.subarray(rowStart[segment], rowStart[segment + 1]);
    const logs = Array.from(terms, (term, k) => {
      const offer = termOffer[term];
      return (
        rowWeight[rowStart[segment] + k] +
        termBeta[term] * (prices[offer] - reference[offer]) +
        Math.log(availability[offer])
      );
    });
    const largest = logs.reduce((a, b) => Math.max(a, b), outside[segment]);
    const denominator = logs.reduce((sum, log) => sum + Math.exp(log - largest), Math.exp(outside[segment] - largest));
    const shares = logs.map((log) => Math.exp(log - largest) / denominator);
    const perCustomer = terms.reduce(
      (sum, term, k) => sum + shares[k] * (prices[termOffer[term]] - unitCost[termOffer[term]]),
      0,
    );
    terms.forEach((term, k) => {
      this.#sums[2 * term] += size[segment] * shares[k];
      this.#sums[2 * term + 1] += size[segment] * shares[k] * perCustomer;
    });
    this.margin[segment] = perCustomer;
    this.total[segment] = largest + Math.log(denominator);
    return size[segment] * perCustomer;
  }

  /** Adds the terms' sums to their offers, and clears them. */
  #collect(prices: Float64Array, unitCost: Float64Array, hasFactors: boolean): void {
    const { termOffer, termBeta } = this.#instance;
    const { factors, sales, response, gradient, curvature } = this;
    const sums = this.#sums;
    for (let term = 0; term < termOffer.length; term++) {
      const offer = termOffer[term];
      const beta = termBeta[term];
      const factor = hasFactors ? 1 : factors[2 * term];
      const sold = sums[2 * term] * factor;
      const slope = sold + beta * (sold * (prices[offer] - unitCost[offer]) - sums[2 * term + 1] * factor);
      sales[offer] += sold;
      response[offer] -= beta * sold;
      gradient[offer] += slope;
      curvature[offer] -= beta * (sold + slope);
      sums[2 * term] = 0;
      sums[2 * term + 1] = 0;
    }
  }
}
