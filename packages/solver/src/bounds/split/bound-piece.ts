import { FareChoice } from "@railyield/numerics/internal";
import { Demand } from "../../model/demand.ts";
import { compile, type FlatInstance, flat } from "../../model/instance.ts";
import { openTerm } from "../../model/kinds.ts";
import { findMarkets, type Markets, sumByMarket } from "../../model/markets.ts";
import { SegmentPrices } from "../../model/segment-prices.ts";
import { type Piece, tollValue } from "./piece.ts";
import { buildPriceGrid, type Centre, type PriceGrid } from "./price-grid.ts";
import { SegmentMaximum, type SplitRows } from "./segment-maximum.ts";

const LEARNING_RATE = 0.5;

export function sumOfTolls(piece: Piece, offer: number, priceFor: (toll: number) => number): number {
  let sum = 0;
  for (let toll = piece.tollStart[offer]; toll < piece.tollStart[offer + 1]; toll++)
    sum += tollValue(piece, toll, priceFor(toll));
  return sum;
}

/** Scales the weights of each offer's rows to a sum of 1, and returns the sums they had. */
function normaliseWeights({ rowTerm, termOffer, offerCount }: FlatInstance, weight: Float64Array): Float64Array {
  const sums = new Float64Array(offerCount);
  for (let row = 0; row < weight.length; row++) sums[termOffer[rowTerm[row]]] += weight[row];
  for (let row = 0; row < weight.length; row++) weight[row] = weight[row] / sums[termOffer[rowTerm[row]]] || 0;
  return sums;
}

/** By segment: what a customer brings at most, under prices of their own. With fare products, the flexible fare stands for that. */
function highestMargins(instance: FlatInstance): Float64Array {
  const { fares, cost, rowStart, rowTerm, termOffer } = instance;
  if (fares) {
    const marginOf = (term: number): number => fares.flexible[termOffer[term]] - cost[termOffer[term]];
    return instance.size.map((_, segment) =>
      rowTerm
        .subarray(rowStart[segment], rowStart[segment + 1])
        .reduce((most, term) => Math.max(most, marginOf(term)), 0),
    );
  }
  const relaxed = new SegmentPrices(instance);
  relaxed.evaluate(cost);
  return relaxed.margin;
}

/** The split bound around prices p*. Exactly, with t_ij(p) = e_ij(p) (p - c_j - R_i*) less its value at p*,
 *
 *     L(p) = L(p*) + Σ_j G_j(p_j) + Σ_i ω_i (Σ_j t_ij(p_j)) (1/D_i(p) - 1/D_i*).
 *
 * Each G_j is shared among its segments by weights that sum to 1, and each segment's part is maximised alone.
 */
export class SplitBound {
  readonly rows: SplitRows;
  readonly grid: PriceGrid;
  readonly demand: Demand;
  /** Per segment: its part's maximum, from the last round. */
  readonly slack: Float64Array;
  readonly #instance: FlatInstance;
  readonly #markets: Markets;
  readonly #resolution: number;
  readonly #centre: Centre;
  /** Per market: L(p*), and the bound from letting every segment and toll have its own price. */
  readonly #centreValue: Float64Array;
  readonly #plainBound: Float64Array;

  /** `resolution` is the finest grid step in units of utility. The bound's own allowances go with its square. */
  constructor(instance: FlatInstance, piece: Piece, markets: Markets, centre: Centre, resolution: number) {
    const { rowStart, rowTerm, rowWeight, termOffer, termBeta, size, cost, outside, isExtreme, min, max, reference } =
      instance;
    const { prices, availability } = centre;
    const demand = new Demand({ ...instance, availability }, { keepsSegments: true });
    demand.evaluate(prices, cost);
    const choice = instance.fares && new FareChoice(instance.fares);
    const paid = Float64Array.from(termOffer, (offer) => prices[offer]);
    const factors = termBeta.map((beta, term) => {
      if (!choice) return Math.exp(beta * (paid[term] - reference[termOffer[term]]));
      const { attraction, takings } = openTerm(choice, instance, term, 0).evaluate(paid[term]);
      paid[term] = takings / attraction || 0;
      return attraction;
    });
    const [share, excess, weight] = [0, 1, 2].map(() => new Float64Array(rowTerm.length));
    const [termSales, termMargin] = [0, 1].map(() => new Float64Array(termOffer.length));
    for (let segment = 0; segment < size.length; segment++) {
      if (isExtreme[segment]) continue;
      const buying = Math.max(1e-6, 1 - outside[segment] / demand.total[segment]);
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        const term = rowTerm[row];
        share[row] = (rowWeight[row] * factors[term]) / demand.total[segment];
        excess[row] = paid[term] - cost[termOffer[term]] - demand.margin[segment];
        termSales[term] += size[segment] * share[row];
        termMargin[term] += size[segment] * share[row] * excess[row];
        weight[row] =
          -termBeta[term] * size[segment] * share[row] * buying * (0.05 + Math.abs(1 + termBeta[term] * excess[row]));
      }
    }
    this.#instance = instance;
    this.#markets = markets;
    this.#resolution = resolution;
    this.#centre = centre;
    this.demand = demand;
    this.rows = { share, excess, weight };
    this.slack = new Float64Array(size.length);
    this.grid = buildPriceGrid(instance, piece, centre, termSales, termMargin, resolution);
    this.#centreValue = sumByMarket(
      markets,
      (offer) =>
        demand.sales[offer] * (demand.paid[offer] - cost[offer]) + sumOfTolls(piece, offer, () => prices[offer]),
    );
    this.#plainBound = sumByMarket(markets, (offer) =>
      sumOfTolls(piece, offer, (toll) => (piece.tollWeight[toll] > 0 ? max : min)[offer]),
    );
    const margins = highestMargins({ ...instance, mayClose: centre.leastAvailability.some((least) => least < 1) });
    markets.ofSegment.forEach((market, segment) => {
      if (market >= 0) this.#plainBound[market] += size[segment] * margins[segment];
    });
  }

  /**
   * The lowest bounds over several rounds of better weights, or fewer once they exceed L(p*) by at most the share `enough`, or a round gains less than `leastGain`. `emphasis` multiplies the default weights; the one returned
   * gave the lowest sum, and `worst` belongs to the last round if it `needsWorst`.
   */
  improve(
    rounds: number,
    enough: number,
    isOutOfTime: () => boolean,
    start?: Float64Array,
    needsWorst = true,
    leastGain = -Infinity,
  ): { bounds: Float64Array; emphasis: Float64Array; worst: Int32Array } {
    const plain = this.rows.weight.slice();
    let emphasis: Float64Array = start ?? new Float64Array(plain.length).fill(1);
    const result = {
      bounds: new Float64Array(this.#markets.count).fill(Infinity),
      emphasis,
      worst: new Int32Array(plain.length).fill(-1),
    };
    for (let round = 0, lowest = Infinity; round < rounds; round++) {
      for (let row = 0; row < plain.length; row++) this.rows.weight[row] = plain[row] * emphasis[row];
      const bounds = this.#bound(needsWorst || round + 1 < rounds ? result.worst : undefined, isOutOfTime);
      const sum = bounds.reduce((total, bound) => total + bound, 0);
      const gain = lowest - sum;
      if (sum < lowest) [lowest, result.emphasis] = [sum, emphasis];
      result.bounds = bounds.map((bound, market) => Math.min(bound, result.bounds[market]));
      const [reached, centre] = [result.bounds, this.#centreValue].map((values) =>
        values.reduce((total, value) => total + value, 0),
      );
      if (round + 1 === rounds || gain < leastGain || isOutOfTime() || reached - centre <= enough * Math.abs(centre))
        break;

      emphasis = this.#emphasised(emphasis, result.worst, LEARNING_RATE / Math.sqrt(1 + round / 2));
    }
    return result;
  }

  /** A segment whose worst case lies where G_j is most negative gains most from more of G_j. */
  #emphasised(emphasis: Float64Array, worst: Int32Array, rate: number): Float64Array {
    const { rowTerm, termOffer, offerCount } = this.#instance;
    const [losses, largest] = [new Float64Array(worst.length), new Float64Array(offerCount)];
    for (let row = 0; row < worst.length; row++) {
      losses[row] = worst[row] < 0 ? 0 : Math.max(0, -this.grid.gain[worst[row]] || 0);
      largest[termOffer[rowTerm[row]]] = Math.max(largest[termOffer[rowTerm[row]]], losses[row]);
    }
    const next = new Float64Array(worst.length);
    for (let row = 0; row < worst.length; row++)
      next[row] = emphasis[row] * Math.exp(rate * (losses[row] / largest[termOffer[rowTerm[row]]] - 0.5) || 0);
    return next;
  }

  /** Upper limits on each market's Lagrangian. `worstPoints` receives each row's grid point at its segment's maximum. */
  #bound(worstPoints: Int32Array | undefined, isOutOfTime: () => boolean): Float64Array {
    const instance = this.#instance;
    const { rowStart, rowTerm, termOffer, termBeta, size, outside, isExtreme } = instance;
    const { share, weight } = this.rows;
    const { start, gain, bestLow } = this.grid;
    const { sales, total } = this.demand;
    const response = new Float64Array(instance.offerCount);
    for (let segment = 0; segment < size.length; segment++) {
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++)
        response[termOffer[rowTerm[row]]] -= size[segment] * share[row] * termBeta[rowTerm[row]];
    }
    const weightSums = normaliseWeights(instance, weight);
    // An offer in no segment keeps its own G_j.
    const bounds = sumByMarket(this.#markets, (offer) =>
      weightSums[offer] > 0 ? 0 : Math.max(gain[bestLow[offer]], ...gain.subarray(start[offer], start[offer + 1])),
    );
    const meanScale =
      sales.reduce((sum, sold, offer) => sum + (sold > 0 ? sold ** 2 / this.demand.response[offer] : 0), 0) /
      size.length;
    const maximum = new SegmentMaximum(instance, this.grid, this.rows, this.#centre);
    for (let segment = 0; segment < size.length; segment++) {
      if (rowStart[segment] === rowStart[segment + 1] || size[segment] === 0) continue;
      let [scale, give] = [0, 0];
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        const beta = termBeta[rowTerm[row]];
        scale -= (size[segment] * share[row] * this.#centre.availability[termOffer[rowTerm[row]]]) / beta;
        if (weight[row] > 0) give += (share[row] * beta) ** 2 / (weight[row] * response[termOffer[rowTerm[row]]]);
      }
      const tolerance = (this.#resolution ** 2 * (scale + meanScale)) / 40 + 1e-290;
      const stiffness = give > 1e-200 && give < 1e200 ? 1 / give : tolerance;
      this.slack[segment] =
        isExtreme[segment] || isOutOfTime()
          ? Infinity
          : maximum.maximise(segment, outside[segment] / total[segment], stiffness, tolerance);
      if (worstPoints && this.slack[segment] < Infinity) maximum.worstPoints(worstPoints);
      bounds[this.#markets.ofSegment[segment]] += this.slack[segment];
    }
    const proven = (bound: number): number => (Number.isFinite(bound) ? bound : Infinity);
    return bounds.map((slack, market) =>
      Math.min(proven(this.#plainBound[market]), proven(this.#centreValue[market] + slack)),
    );
  }
}

/** A share of the split bound's work. It can be sent to a worker thread as it is. */
export interface BoundTask {
  piece: Piece;
  resolution: number;
  /** Rounds of better weights, and the relative gap at which they end. */
  rounds: number;
  enough: number;
  /** They also end after one that lowers the bound by less than this. */
  leastGain?: number;
  /** A time as `Date.now` gives it, after which a looser bound will do. */
  deadline?: number;
}

/** Does one share of the split bound's work, and returns its part of the bound. */
export function runBoundTask({ piece, resolution, rounds, enough, leastGain, deadline = Infinity }: BoundTask): number {
  const instance = flat(compile(piece.problem, { fares: piece.fares }));
  const centre = { ...piece, mostAvailability: instance.availability };
  const split = new SplitBound(instance, piece, findMarkets(instance, false), centre, resolution);
  return split
    .improve(rounds, enough, () => deadline < Infinity && Date.now() >= deadline, undefined, false, leastGain)
    .bounds.reduce((sum, bound) => sum + bound, 0);
}
