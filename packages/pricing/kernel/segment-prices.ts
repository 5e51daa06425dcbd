import { Choices, clamp, Numbers, numbers } from "./instance";

const MOST_STEPS = 5000;

/**
 * The best prices when every segment may have its own (P_REL1 for fixed bid prices). They are
 * `p_ij = clamp(c_j + R_i - 1/β_ij)`, where the margin R_i is the root of the convex, falling
 * `F(R) = Σ_j max_p e_ij(p) (p - c_j - R) - A_i R`. Newton's method finds it in a few steps.
 * src/model/segment-prices.ts describes the results.
 */
export class SegmentPrices {
  /** Per term, in fours: the price factor at R = 0 without bounds, that price, and the factors at the two bounds. */
  private terms: Numbers;
  /** The rows of the segment in hand. */
  private attraction: Numbers;
  private price: Numbers;
  private outside: f64 = 0;
  private denominator: f64 = 0;
  private numerator: f64 = 0;

  constructor(
    public choices: Choices,
    public mayClose: bool,
    public unitCost: Numbers,
    public sales: Numbers,
    public takings: Numbers,
    public response: Numbers,
    public margin: Numbers,
    public rowPrices: Numbers,
  ) {
    const terms = numbers(4 * choices.termOffer.length);
    for (let term = 0; term < choices.termOffer.length; term++) {
      const offer = choices.termOffer[term];
      terms[4 * term + 1] = NaN;
      terms[4 * term + 2] = Math.exp(choices.termBeta[term] * (choices.lowest[offer] - choices.reference[offer]));
      terms[4 * term + 3] = Math.exp(choices.termBeta[term] * (choices.highest[offer] - choices.reference[offer]));
    }
    this.terms = terms;
    this.attraction = numbers(choices.widest());
    this.price = numbers(choices.widest());
  }

  evaluate(): f64 {
    this.setTerms();
    this.sales.fill(0);
    this.takings.fill(0);
    this.response.fill(0);
    let value = 0.0;
    for (let segment = 0; segment < this.margin.length; segment++) {
      this.margin[segment] = this.findMargin(segment);
      this.addSales(segment);
      value += this.choices.size[segment] * this.margin[segment];
    }
    return value;
  }

  private setTerms(): void {
    const choices = this.choices;
    for (let term = 0; term < choices.termOffer.length; term++) {
      const offer = choices.termOffer[term];
      const ideal = this.unitCost[offer] - 1 / choices.termBeta[term];
      if (ideal === this.terms[4 * term + 1]) continue;
      this.terms[4 * term] = Math.exp(choices.termBeta[term] * (ideal - choices.reference[offer]));
      this.terms[4 * term + 1] = ideal;
    }
  }

  private addSales(segment: i32): void {
    const choices = this.choices;
    const first = choices.rowStart[segment];
    const scale = choices.size[segment] / this.denominator;
    const keepsRows = this.rowPrices.length > 0;
    for (let row = first, end = choices.rowStart[segment + 1]; row < end; row++) {
      const term = choices.rowTerm[row];
      const offer = choices.termOffer[term];
      const sold = scale * this.attraction[row - first];
      this.sales[offer] += sold;
      this.takings[offer] += sold * this.price[row - first];
      this.response[offer] -= sold * choices.termBeta[term];
      if (keepsRows) this.rowPrices[row] = this.price[row - first];
    }
  }

  /** An upper limit on one segment's margin. Leaves its rows in the buffers. */
  private findMargin(segment: i32): f64 {
    let guess = this.margin[segment];
    for (let step = 0; step < MOST_STEPS; step++) {
      if (this.choices.isExtreme[segment]) this.respondInLogs(segment, guess);
      else this.respond(segment, guess);
      const reached = this.numerator / this.denominator;
      // F(guess) = D (reached - guess) and F falls at least as fast as A, which limits how much higher the root can be.
      const allowance = max(0, reached - guess) * (this.denominator / this.outside - 1);
      const moved = abs(reached - guess) / (1e-9 + abs(reached));
      if (moved < 1e-14) return max(guess, reached);
      if (moved < 1e-6 && allowance < 1e-8 * abs(reached)) return max(guess, reached) + allowance;
      // Far below the root, where exponentials dwarf the outside option, Newton's steps are short: stride instead.
      const strides = step > 30 && step < 200 && step % 4 === 0 && reached > guess;
      guess = strides ? reached + (reached - guess) * 1.2 ** f64(step / 4) : reached;
    }
    return this.highestMargin(segment);
  }

  private highestMargin(segment: i32): f64 {
    const choices = this.choices;
    let most = 0.0;
    for (let row = choices.rowStart[segment]; row < choices.rowStart[segment + 1]; row++) {
      const offer = choices.termOffer[choices.rowTerm[row]];
      most = max(most, choices.highest[offer] - this.unitCost[offer]);
    }
    return most;
  }

  /** The best prices for a margin, with the denominator and Σ e (p - c) that they give. */
  private respond(segment: i32, margin: f64): void {
    const choices = this.choices;
    const terms = this.terms;
    const first = choices.rowStart[segment];
    let denominator = choices.outside[segment];
    let numerator = 0.0;
    let beta = 0.0;
    let byMargin = 1.0;
    for (let row = first, end = choices.rowStart[segment + 1]; row < end; row++) {
      const term = choices.rowTerm[row];
      const offer = choices.termOffer[term];
      let price = terms[4 * term + 1] + margin;
      let factor = 0.0;
      if (price <= choices.lowest[offer]) {
        price = choices.lowest[offer];
        factor = terms[4 * term + 2];
      } else if (price >= choices.highest[offer]) {
        price = choices.highest[offer];
        if (!this.mayClose || price - this.unitCost[offer] >= margin) factor = terms[4 * term + 3];
      } else {
        if (choices.termBeta[term] !== beta) {
          beta = choices.termBeta[term];
          byMargin = Math.exp(beta * margin);
        }
        factor =
          byMargin > 1e-100 && byMargin < 1e100
            ? terms[4 * term] * byMargin
            : Math.exp(beta * (price - choices.reference[offer]));
      }
      const weight = choices.rowWeight[row] * choices.availability[offer] * factor;
      this.price[row - first] = price;
      this.attraction[row - first] = weight;
      denominator += weight;
      numerator += weight * (price - this.unitCost[offer]);
    }
    this.outside = choices.outside[segment];
    this.denominator = denominator;
    this.numerator = numerator;
  }

  private respondInLogs(segment: i32, margin: f64): void {
    const choices = this.choices;
    const first = choices.rowStart[segment];
    const count = choices.rowStart[segment + 1] - first;
    let largest = choices.outside[segment];
    for (let k = 0; k < count; k++) {
      const term = choices.rowTerm[first + k];
      const offer = choices.termOffer[term];
      const isClosed = this.mayClose && choices.highest[offer] - this.unitCost[offer] < margin;
      this.price[k] = clamp(this.terms[4 * term + 1] + margin, choices.lowest[offer], choices.highest[offer]);
      this.attraction[k] = isClosed ? -Infinity : choices.logAttraction(first + k, this.price[k]);
      largest = max(largest, this.attraction[k]);
    }
    this.outside = max(1e-300, Math.exp(choices.outside[segment] - largest));
    this.denominator = this.outside;
    this.numerator = 0;
    for (let k = 0; k < count; k++) {
      this.attraction[k] = Math.exp(this.attraction[k] - largest);
      this.denominator += this.attraction[k];
      this.numerator +=
        this.attraction[k] * (this.price[k] - this.unitCost[choices.termOffer[choices.rowTerm[first + k]]]);
    }
  }
}
