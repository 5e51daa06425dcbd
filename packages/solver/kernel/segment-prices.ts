import { expOfPair } from "./exponential";
import { Choices, clamp, Numbers, numbers, uncleared } from "./instance";
import { Job, lanes, share } from "./thread-pool";

const MAX_STEPS = 5000;
/** Margins that are not kept only serve a starting point, so they may be off by this share. */
const ROUGH = 0.03;

/**
 * The best prices when every segment may have its own (P_REL1 for fixed bid prices). They are
 * `p_ij = clamp(c_j + R_i - 1/β_ij)`, where the margin R_i is the root of the convex, falling
 * `F(R) = Σ_j max_p e_ij(p) (p - c_j - R) - A_i R`. Newton's method finds it in a few steps.
 * src/model/segment-prices.ts describes the results.
 */
export class SegmentPrices extends Job {
  private values: Numbers;
  private workers: StaticArray<MarketPrices | null>;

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
    super();
    this.values = numbers(choices.shares);
    this.workers = new StaticArray<MarketPrices | null>(lanes);
    const widest = choices.widest();
    for (let lane = 0; lane < lanes; lane++) this.workers[lane] = new MarketPrices(this, choices, widest);
  }

  evaluate(): f64 {
    this.sales.fill(0);
    this.takings.fill(0);
    this.response.fill(0);
    share(this, this.choices.shares);
    let value = 0.0;
    for (let k = 0; k < this.values.length; k++) value += this.values[k];
    return value;
  }

  run(task: i32, lane: i32): void {
    const choices = this.choices;
    let value = 0.0;
    for (let market = choices.shareStart[task]; market < choices.shareStart[task + 1]; market++) {
      for (let period = 0; period < choices.periods; period++)
        value += changetype<MarketPrices>(this.workers[lane]).evaluate(market, period);
    }
    this.values[task] = value;
  }
}

/** One thread's work on one market in one period. */
class MarketPrices {
  /** Per term, in fours: the price factor at R = 0 without bounds, that price, and the factors at the two bounds. */
  private terms: Numbers;
  private firstTerm: i32 = 0;
  /** The period's first offer. */
  private offers: i32 = 0;
  /** The rows of the segment in hand. */
  private attraction: Numbers;
  private price: Numbers;
  private outside: f64 = 0;
  private denominator: f64 = 0;
  private numerator: f64 = 0;

  constructor(
    private all: SegmentPrices,
    private choices: Choices,
    widest: i32,
  ) {
    this.terms = uncleared<f64>(4 * choices.mostTerms);
    this.attraction = uncleared<f64>(widest + 8);
    this.price = uncleared<f64>(widest + 8);
  }

  /** Each segment starts from its last margin if those are kept, and else from that of the segment before. */
  evaluate(market: i32, period: i32): f64 {
    const choices = this.choices;
    const margins = this.all.margin;
    this.offers = period * choices.reference.length;
    this.firstTerm = choices.marketTerm[market];
    this.setTerms(choices.marketTerm[market + 1]);
    let value = 0.0;
    let margin = 0.0;
    for (let segment = choices.marketSegment[market]; segment < choices.marketSegment[market + 1]; segment++) {
      const own = period * choices.outside.length + segment;
      margin = this.findMargin(segment, margins.length > 0 ? margins[own] : margin);
      if (margins.length > 0) margins[own] = margin;
      this.addSales(segment, period, choices.size[own]);
      value += choices.size[own] * margin;
    }
    return value;
  }

  private setTerms(end: i32): void {
    const choices = this.choices;
    for (let term = this.firstTerm, at = 0; term < end; term++, at += 4) {
      const offer = this.offers + choices.termOffer[term];
      const beta = choices.termBeta[term];
      const reference = choices.reference[offer - this.offers];
      const ideal = this.all.unitCost[offer] - 1 / beta;
      const lowest = beta * (choices.lowest[offer] - reference);
      const highest = beta * (choices.highest[offer] - reference);
      const atBounds = expOfPair(f64x2(lowest, highest));
      this.terms[at] = Math.exp(beta * (ideal - reference));
      this.terms[at + 1] = ideal;
      this.terms[at + 2] = f64x2.extract_lane(atBounds, 0);
      this.terms[at + 3] = f64x2.extract_lane(atBounds, 1);
    }
  }

  private addSales(segment: i32, period: i32, size: f64): void {
    const all = this.all;
    const choices = this.choices;
    const first = choices.rowStart[segment];
    const scale = size / this.denominator;
    const keepsRows = all.rowPrices.length > 0;
    for (let row = first, end = choices.rowStart[segment + 1]; row < end; row++) {
      const term = choices.rowTerm[row];
      const offer = this.offers + choices.termOffer[term];
      const sold = scale * this.attraction[row - first];
      all.sales[offer] += sold;
      all.takings[offer] += sold * this.price[row - first];
      all.response[offer] -= sold * choices.termBeta[term];
      if (keepsRows) all.rowPrices[period * choices.rowTerm.length + row] = this.price[row - first];
    }
  }

  /** An upper limit on one segment's margin. Leaves its rows in the buffers. */
  private findMargin(segment: i32, start: f64): f64 {
    let guess = start;
    for (let step = 0; step < MAX_STEPS; step++) {
      if (this.choices.isExtreme[segment]) this.respondInLogs(segment, guess);
      else this.respond(segment, guess);
      const reached = this.numerator / this.denominator;
      // F(guess) = D (reached - guess) and F falls at least as fast as A, which limits how much higher the root can be.
      const allowance = max(0, reached - guess) * (this.denominator / this.outside - 1);
      const moved = abs(reached - guess) / (1e-9 + abs(reached));
      if (moved < (this.all.margin.length > 0 ? 1e-14 : ROUGH)) return max(guess, reached);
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
      const offer = this.offers + choices.termOffer[choices.rowTerm[row]];
      most = max(most, choices.highest[offer] - this.all.unitCost[offer]);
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
      const offer = this.offers + choices.termOffer[term];
      let price = terms[4 * (term - this.firstTerm) + 1] + margin;
      let factor = 0.0;
      if (price <= choices.lowest[offer]) {
        price = choices.lowest[offer];
        factor = terms[4 * (term - this.firstTerm) + 2];
      } else if (price >= choices.highest[offer]) {
        price = choices.highest[offer];
        if (!this.all.mayClose || price - this.all.unitCost[offer] >= margin)
          factor = terms[4 * (term - this.firstTerm) + 3];
      } else {
        if (choices.termBeta[term] !== beta) {
          beta = choices.termBeta[term];
          byMargin = Math.exp(beta * margin);
        }
        factor =
          byMargin > 1e-100 && byMargin < 1e100
            ? terms[4 * (term - this.firstTerm)] * byMargin
            : Math.exp(beta * (price - choices.reference[offer - this.offers]));
      }
      const weight = choices.rowWeight[row] * choices.availability[offer] * factor;
      this.price[row - first] = price;
      this.attraction[row - first] = weight;
      denominator += weight;
      numerator += weight * (price - this.all.unitCost[offer]);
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
      const offer = this.offers + choices.termOffer[term];
      const isClosed = this.all.mayClose && choices.highest[offer] - this.all.unitCost[offer] < margin;
      this.price[k] = clamp(
        this.terms[4 * (term - this.firstTerm) + 1] + margin,
        choices.lowest[offer],
        choices.highest[offer],
      );
      this.attraction[k] = isClosed ? -Infinity : choices.logAttraction(first + k, offer, this.price[k]);
      largest = max(largest, this.attraction[k]);
    }
    this.outside = max(1e-300, Math.exp(choices.outside[segment] - largest));
    this.denominator = this.outside;
    this.numerator = 0;
    for (let k = 0; k < count; k++) {
      this.attraction[k] = Math.exp(this.attraction[k] - largest);
      this.denominator += this.attraction[k];
      this.numerator +=
        this.attraction[k] *
        (this.price[k] - this.all.unitCost[this.offers + choices.termOffer[choices.rowTerm[first + k]]]);
    }
  }
}
