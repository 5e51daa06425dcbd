import { expOfPair } from "./exponential";
import { FareChoice, Fares } from "./fare-choice";
import { Choices, Numbers, numbers, uncleared } from "./instance";
import { Job, lanes, share } from "./thread-pool";

/** The address of a term's pair of numbers. */
function pairOf(pairs: usize, term: i32): usize {
  return pairs + (usize(term) << 4);
}

/** Where no ticket's price moves, a step still needs some response: this share of that to a single price. */
const LEAST_RESPONSE = 0.05;

/** One thread's work on one market in one period. What it notes per term stays in the cache until it is used. */
class MarketDemand {
  /** Per term, in pairs: exp(β (p - reference)) times the availability, and that times p - c. */
  private factors: usize = 0;
  /** Per term, in pairs: sales, and sales weighted by R_i. */
  private sums: usize = 0;
  /** Per term, in pairs: the factor without the availability. */
  private openFactors: usize = 0;
  private scratch: Numbers;
  /** With fare products, per term of the market: the five results of its `FareChoice`. */
  private choice: FareChoice;
  private fareTerms: Numbers;
  private market: i32 = 0;
  private period: i32 = 0;
  /** The period's first offer and segment. */
  private offers: i32 = 0;
  private segments: i32 = 0;

  constructor(private demand: Demand) {
    this.scratch = uncleared<f64>(6 * demand.choices.mostTerms + 16);
    this.choice = new FareChoice(changetype<Fares>(demand.choices.fares));
    this.fareTerms = uncleared<f64>(demand.choices.fares ? 5 * demand.choices.mostTerms : 0);
  }

  open(market: i32, period: i32): void {
    const choices = this.demand.choices;
    const length = usize(choices.marketTerm[market + 1] - choices.marketTerm[market]) << 4;
    this.market = market;
    this.period = period;
    this.offers = period * choices.reference.length;
    this.segments = period * choices.outside.length;
    this.factors = changetype<usize>(this.scratch) - (usize(choices.marketTerm[market]) << 4);
    this.sums = this.factors + length;
    this.openFactors = this.sums + length;
  }

  evaluate(): f64 {
    const demand = this.demand;
    const choices = demand.choices;
    this.setFactors(demand.prices, this.factors);
    for (let term = choices.marketTerm[this.market], end = choices.marketTerm[this.market + 1]; term < end; term++) {
      const offer = this.offers + choices.termOffer[term];
      demand.openSales[offer] = demand.openResponse[offer] = demand.openGradient[offer] = 0;
      demand.openCurvature[offer] = demand.openSurplus[offer] = 0;
      if (choices.fares) demand.openTakings[offer] = 0;
      v128.store(pairOf(this.sums, term), f64x2.splat(0));
    }
    const first = choices.marketSegment[this.market];
    const end = choices.marketSegment[this.market + 1];
    let value = 0.0;
    let hasExtreme = false;
    for (let segment = first; segment < end; segment++) {
      if (choices.isExtreme[segment]) hasExtreme = true;
      else value += inline.always(this.sumSegment(segment));
    }
    if (choices.fares) this.collectFares();
    else this.collect(false);
    if (!hasExtreme) return value;
    for (let segment = first; segment < end; segment++)
      if (choices.isExtreme[segment]) value += this.sumExtremeSegment(segment);
    this.collect(true);
    return value;
  }

  /** Whether no offer took this much when demand was last evaluated. */
  takesLessThan(least: f64): bool {
    const demand = this.demand;
    const choices = demand.choices;
    for (let term = choices.marketTerm[this.market], end = choices.marketTerm[this.market + 1]; term < end; term++) {
      const offer = this.offers + choices.termOffer[term];
      if (!(abs(demand.openSales[offer] * demand.prices[offer]) < least)) return false;
    }
    return true;
  }

  /** Adds the exact change in the value if each offer alone moved to its trial price. */
  addSingleMoveGains(trial: Numbers, gains: Numbers): void {
    const choices = this.demand.choices;
    this.setFactors(this.demand.prices, this.factors);
    this.setFactors(trial, this.sums);
    const last = choices.marketSegment[this.market + 1];
    for (let segment = choices.marketSegment[this.market]; segment < last; segment++) {
      if (choices.isExtreme[segment]) continue;
      const totals = inline.always(this.totalsOf(segment));
      const total = f64x2.extract_lane(totals, 0);
      const margin = f64x2.extract_lane(totals, 1) / total;
      const size = choices.size[this.segments + segment];
      for (let row = choices.rowStart[segment], end = choices.rowStart[segment + 1]; row < end; row++) {
        const term = choices.rowTerm[row];
        const moved = f64x2.sub(v128.load(pairOf(this.sums, term)), v128.load(pairOf(this.factors, term)));
        const change = choices.rowWeight[row] * f64x2.extract_lane(moved, 0);
        const takings = choices.rowWeight[row] * f64x2.extract_lane(moved, 1);
        gains[this.offers + choices.termOffer[term]] += (size * (takings - margin * change)) / (total + change);
      }
    }
  }

  private setFareFactors(prices: Numbers, factors: usize): void {
    const choices = this.demand.choices;
    const choice = this.choice;
    const results = this.fareTerms;
    for (
      let term = choices.marketTerm[this.market], end = choices.marketTerm[this.market + 1], at = 0;
      term < end;
      term++
    ) {
      const seat = choices.termOffer[term];
      const offer = this.offers + seat;
      choice.evaluate(term, seat, this.period, choices.termBeta[term], choices.reference[seat], prices[offer]);
      const margin = choice.takings - choice.attraction * this.demand.unitCost[offer];
      v128.store(
        pairOf(factors, term),
        f64x2.mul(f64x2.splat(choices.availability[offer]), f64x2(choice.attraction, margin)),
      );
      results[at++] = choice.attraction;
      results[at++] = choice.takings;
      results[at++] = choice.fall;
      results[at++] = choice.rise;
      results[at++] = choice.curvature;
    }
  }

  private collectFares(): void {
    const demand = this.demand;
    const choices = demand.choices;
    const results = this.fareTerms;
    for (
      let term = choices.marketTerm[this.market], end = choices.marketTerm[this.market + 1], at = 0;
      term < end;
      term++, at += 5
    ) {
      const offer = this.offers + choices.termOffer[term];
      const reach = load<f64>(pairOf(this.sums, term));
      // What a buyer costs in seats, and would otherwise bring.
      const forgone = reach * demand.unitCost[offer] + load<f64>(pairOf(this.sums, term), 8);
      const least = -LEAST_RESPONSE * choices.termBeta[term] * results[at];
      demand.openSales[offer] += reach * results[at];
      demand.openTakings[offer] += reach * results[at + 1];
      demand.openResponse[offer] += reach * max(least, results[at + 2]);
      demand.openGradient[offer] += reach * results[at + 3] + forgone * results[at + 2];
      demand.openCurvature[offer] += reach * results[at + 4];
      demand.openSurplus[offer] += reach * results[at + 1] - forgone * results[at];
    }
  }

  private setFactors(prices: Numbers, factors: usize): void {
    const choices = this.demand.choices;
    if (choices.fares) {
      this.setFareFactors(prices, factors);
      return;
    }
    const unitCost = this.demand.unitCost;
    const offers = this.offers;
    const openFactors = this.openFactors;
    // Two terms at a time. An odd one out is done twice.
    for (let term = choices.marketTerm[this.market], end = choices.marketTerm[this.market + 1]; term < end; term += 2) {
      const next = min(term + 1, end - 1);
      const own = choices.termOffer[term];
      const other = choices.termOffer[next];
      const price = f64x2(prices[offers + own], prices[offers + other]);
      const rise = f64x2.sub(price, f64x2(choices.reference[own], choices.reference[other]));
      const utility = f64x2.mul(f64x2(choices.termBeta[term], choices.termBeta[next]), rise);
      const open = inline.always(expOfPair(utility));
      const factor = f64x2.mul(f64x2(choices.availability[offers + own], choices.availability[offers + other]), open);
      const takings = f64x2.mul(factor, f64x2.sub(price, f64x2(unitCost[offers + own], unitCost[offers + other])));
      store<f64>(pairOf(openFactors, term), f64x2.extract_lane(open, 0));
      store<f64>(pairOf(openFactors, next), f64x2.extract_lane(open, 1));
      v128.store(pairOf(factors, term), v128.shuffle<f64>(factor, takings, 0, 2));
      v128.store(pairOf(factors, next), v128.shuffle<f64>(factor, takings, 1, 3));
    }
  }

  /** The hot loop. A term's two numbers lie side by side, so one SIMD step serves the denominator and the numerator. */
  private totalsOf(segment: i32): v128 {
    const choices = this.demand.choices;
    const rowTerm = choices.rowTerm;
    const rowWeight = choices.rowWeight;
    const factors = this.factors;
    let totals = f64x2(choices.outside[segment], 0);
    for (let row = choices.rowStart[segment], end = choices.rowStart[segment + 1]; row < end; row++)
      totals = f64x2.add(totals, f64x2.mul(f64x2.splat(rowWeight[row]), v128.load(pairOf(factors, rowTerm[row]))));
    return totals;
  }

  private sumSegment(segment: i32): f64 {
    const choices = this.demand.choices;
    const rowTerm = choices.rowTerm;
    const rowWeight = choices.rowWeight;
    const sums = this.sums;
    const totals = inline.always(this.totalsOf(segment));
    const denominator = f64x2.extract_lane(totals, 0);
    const perCustomer = f64x2.extract_lane(totals, 1) / denominator;
    const size = choices.size[this.segments + segment];
    const scale = size / denominator;
    const scales = f64x2(scale, scale * perCustomer);
    for (let row = choices.rowStart[segment], end = choices.rowStart[segment + 1]; row < end; row++) {
      const at = pairOf(sums, rowTerm[row]);
      v128.store(at, f64x2.add(v128.load(at), f64x2.mul(f64x2.splat(rowWeight[row]), scales)));
    }
    this.note(segment, perCustomer, denominator);
    return size * perCustomer;
  }

  private note(segment: i32, margin: f64, total: f64): void {
    if (!this.demand.keepsSegments) return;
    this.demand.margin[this.segments + segment] = margin;
    this.demand.total[this.segments + segment] = total;
  }

  /** The same in logarithms, with the terms' factors already applied. */
  private sumExtremeSegment(segment: i32): f64 {
    const choices = this.demand.choices;
    const prices = this.demand.prices;
    const first = choices.rowStart[segment];
    const end = choices.rowStart[segment + 1];
    const size = choices.size[this.segments + segment];
    let largest = choices.outside[segment];
    for (let row = first; row < end; row++) largest = max(largest, this.logAttraction(row));
    let denominator = Math.exp(choices.outside[segment] - largest);
    let numerator = 0.0;
    for (let row = first; row < end; row++) {
      const attraction = Math.exp(this.logAttraction(row) - largest);
      denominator += attraction;
      numerator += attraction * (prices[this.offerOf(row)] - this.demand.unitCost[this.offerOf(row)]);
    }
    const margin = numerator / denominator;
    const total = largest + Math.log(denominator);
    this.note(segment, margin, total);
    for (let row = first; row < end; row++) {
      // Only a closed offer can lie this far above the denominator.
      const sold = size * Math.exp(min(500, choices.utility(row, prices[this.offerOf(row)]) - total));
      const at = pairOf(this.sums, choices.rowTerm[row]);
      v128.store(at, f64x2.add(v128.load(at), f64x2(sold, sold * margin)));
    }
    return size * margin;
  }

  private offerOf(row: i32): i32 {
    return this.offers + this.demand.choices.termOffer[this.demand.choices.rowTerm[row]];
  }

  private logAttraction(row: i32): f64 {
    return this.demand.choices.logAttraction(row, this.offerOf(row), this.demand.prices[this.offerOf(row)]);
  }

  /** Adds the terms' sums to their offers, and clears them. */
  private collect(hasFactors: bool): void {
    const demand = this.demand;
    const choices = demand.choices;
    for (let term = choices.marketTerm[this.market], end = choices.marketTerm[this.market + 1]; term < end; term++) {
      const offer = this.offers + choices.termOffer[term];
      const beta = choices.termBeta[term];
      const at = pairOf(this.sums, term);
      const factor = hasFactors ? 1.0 : load<f64>(pairOf(this.openFactors, term));
      const sold = load<f64>(at) * factor;
      const surplus = sold * (demand.prices[offer] - demand.unitCost[offer]) - load<f64>(at, 8) * factor;
      const slope = sold + beta * surplus;
      demand.openSales[offer] += sold;
      demand.openResponse[offer] -= beta * sold;
      demand.openGradient[offer] += slope;
      demand.openCurvature[offer] -= beta * (sold + slope);
      demand.openSurplus[offer] += surplus;
      v128.store(at, f64x2.splat(0));
    }
  }
}

/** Mixed logit demand (3.5) and its derivatives. src/model/demand.ts describes the results. */
export class Demand extends Job {
  /** Per offer, for each unit of its availability. The surplus is Σ (p_j - c_j - R_i) over its buyers. */
  openCurvature: Numbers;
  openSurplus: Numbers;
  keepsSegments: bool;

  private values: Numbers;
  private workers: StaticArray<MarketDemand | null>;
  private trial: Numbers | null = null;
  private gains: Numbers | null = null;
  private leastTakings: f64 = 0;

  constructor(
    public choices: Choices,
    public prices: Numbers,
    public unitCost: Numbers,
    public openSales: Numbers,
    public openResponse: Numbers,
    public openGradient: Numbers,
    public margin: Numbers,
    public total: Numbers,
    public openTakings: Numbers,
  ) {
    super();
    this.openCurvature = numbers(prices.length);
    this.openSurplus = numbers(prices.length);
    this.keepsSegments = margin.length > 0;

    this.values = numbers(choices.shares);
    this.workers = new StaticArray<MarketDemand | null>(lanes);
    for (let lane = 0; lane < lanes; lane++) this.workers[lane] = new MarketDemand(this);
    openSales.fill(0);
    openResponse.fill(0);
    openGradient.fill(0);
    openTakings.fill(0);
  }

  /** Returns Σ ω_i R_i. */
  evaluate(): f64 {
    this.trial = null;
    share(this, this.choices.shares);
    let value = 0.0;
    for (let k = 0; k < this.values.length; k++) value += this.values[k];
    return value;
  }

  /** The exact change in that value if each offer alone moved to its trial price. */
  singleMoveGains(trial: Numbers, gains: Numbers, leastTakings: f64): void {
    this.leastTakings = leastTakings;
    this.trial = trial;
    this.gains = gains.fill(0);
    share(this, this.choices.shares);
  }

  /** All periods of a market in turn, so that its rows are fetched once. */
  run(task: i32, lane: i32): void {
    const choices = this.choices;
    const worker = changetype<MarketDemand>(this.workers[lane]);

    const trial = this.trial;
    let value = 0.0;
    for (let market = choices.shareStart[task]; market < choices.shareStart[task + 1]; market++) {
      for (let period = 0; period < choices.periods; period++) {
        worker.open(market, period);
        if (!trial) value += worker.evaluate();
        else if (!worker.takesLessThan(this.leastTakings))
          worker.addSingleMoveGains(trial, changetype<Numbers>(this.gains));
      }
    }
    this.values[task] = value;
  }

  sales(offer: i32): f64 {
    return this.choices.availability[offer] * this.openSales[offer];
  }

  response(offer: i32): f64 {
    return this.choices.availability[offer] * this.openResponse[offer];
  }
}
