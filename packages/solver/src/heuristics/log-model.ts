import { minimise, type Objective } from "@railyield/numerics";
import { type Bounds, repair } from "@railyield/numerics/internal";
import { logOutside, logWeight } from "../model/choice-rows.ts";
import type { FlatInstance } from "../model/instance.ts";
import { NetworkPenalties } from "../solve/network-penalties.ts";
import { Penalty } from "../solve/penalty.ts";
import type { Goal, Point } from "../solve/point.ts";

/** The penalty on price consistency, in units of a row's own curvature. */
const STIFFNESS = 4;
const [MAX_ROUNDS, STEPS_PER_ROUND] = [40, 15];

/** Bounds on a logarithm, and the slope of its chord in units of the upper bound. */
interface LogRange {
  low: Float64Array;
  high: Float64Array;
  slope: Float64Array;
}

function logRange(low: Float64Array, high: Float64Array): LogRange {
  return {
    low,
    high,
    slope: low.map((value, k) => (high[k] - value > 1e-9 ? (high[k] - value) / -Math.expm1(value - high[k]) : 1)),
  };
}

/**
 * RAIL_INV_LOG (A.8 to A.19). Its shares π_ij and v_i are written as the logit of one price q_ij per row, which turns the
 * sum to unity and the price bounds into a box. As the model is convex in the shares, a local optimum is the global one.
 * With gap(y) = ln y - chord(y), the envelopes read  -gap(π_ij) <= |β| (q_ij - p_j) <= gap(v_i).
 */
class LogModel {
  readonly sales: Float64Array;
  readonly response: Float64Array;
  value = 0;
  readonly #instance: FlatInstance;
  /** Per row: α with the offer's availability, relative to an outside attraction of 1. */
  readonly #utility: Float64Array;
  readonly #logShare: Float64Array;
  readonly #share: Float64Array;
  readonly #logV: Float64Array;
  readonly #shareRange: LogRange;
  readonly #vRange: LogRange;
  /** Four constraints per row, and two per segment. */
  readonly #rowPenalty: Penalty;
  readonly #segmentPenalty: Penalty;
  readonly #byLogShare: Float64Array;

  constructor(instance: FlatInstance, ranges: Bounds, rowPrices: Float64Array) {
    const { rowStart, rowTerm, termOffer, termBeta, reference, availability, size, offerCount } = instance;
    const perRow = (): Float64Array => new Float64Array(rowTerm.length);
    this.#instance = instance;
    this.sales = new Float64Array(offerCount);
    this.response = new Float64Array(offerCount);
    [this.#utility, this.#logShare, this.#share, this.#byLogShare] = [perRow(), perRow(), perRow(), perRow()];
    this.#logV = new Float64Array(size.length);
    const segmentOf = new Int32Array(rowTerm.length);
    for (let segment = 0; segment < size.length; segment++)
      segmentOf.fill(segment, rowStart[segment], rowStart[segment + 1]);
    rowTerm.forEach((term, row) => {
      const own =
        logWeight(instance, segmentOf[row], row) +
        Math.log(availability[termOffer[term]]) -
        logOutside(instance, segmentOf[row]);
      this.#utility[row] = Math.max(-1e4, own) - termBeta[term] * reference[termOffer[term]];
    });

    // Step 1c of 3.3.2: a share is least at its own highest price and the others' lowest, and the other way round.
    const [cheap, dear] = [ranges.min, ranges.max].map((prices) => {
      this.#setShares(Float64Array.from(rowTerm, (term) => prices[termOffer[term]]));
      return { logV: this.#logV.slice(), logShare: this.#logShare.slice() };
    });
    const mixed = (own: typeof cheap, others: typeof cheap): Float64Array =>
      own.logShare.map((logShare, row) => {
        const logOdds =
          logShare -
          own.logV[segmentOf[row]] +
          others.logV[segmentOf[row]] -
          Math.log(Math.max(1e-16, -Math.expm1(others.logShare[row])));
        return logOdds > 30 ? 0 : logOdds - Math.log1p(Math.exp(logOdds));
      });
    this.#vRange = logRange(cheap.logV, dear.logV);
    this.#shareRange = logRange(mixed(dear, cheap), mixed(cheap, dear));

    this.#setShares(rowPrices);
    const weights = this.#share.map((share, row) =>
      Math.max(1e-30, (STIFFNESS * size[segmentOf[row]] * share) / -termBeta[rowTerm[row]]),
    );
    const bySegment = size.map((_, segment) =>
      weights.subarray(rowStart[segment], rowStart[segment + 1]).reduce((sum, weight) => sum + weight, 1e-30),
    );
    this.#rowPenalty = new Penalty(new Float64Array(4 * weights.length).map((_, k) => weights[k >> 2]));
    this.#segmentPenalty = new Penalty(new Float64Array(2 * size.length).map((_, k) => bySegment[k >> 1]));
  }

  #setShares(q: Float64Array): void {
    const { rowStart, rowTerm, termOffer, termBeta, size, cost } = this.#instance;
    const [logShare, share] = [this.#logShare, this.#share];
    this.sales.fill(0);
    this.response.fill(0);
    this.value = 0;
    for (let segment = 0; segment < size.length; segment++) {
      let largest = 0;
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        logShare[row] = this.#utility[row] + termBeta[rowTerm[row]] * q[row];
        if (logShare[row] > largest) largest = logShare[row];
      }
      let total = Math.exp(-largest);
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        share[row] = Math.exp(logShare[row] - largest);
        total += share[row];
      }
      this.#logV[segment] = -largest - Math.log(total);
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        const offer = termOffer[rowTerm[row]];
        logShare[row] += this.#logV[segment];
        share[row] /= total;
        this.sales[offer] += size[segment] * share[row];
        this.response[offer] -= size[segment] * share[row] * termBeta[rowTerm[row]];
        this.value += size[segment] * share[row] * (q[row] - cost[offer]);
      }
    }
  }

  /** The augmented Lagrangian over x = (p, q), to be minimised. */
  objective(network: NetworkPenalties): Objective {
    const { rowStart, rowTerm, termOffer, termBeta, size, offerCount } = this.#instance;
    const [logShare, share, byLogShare, rows, segments, vRange, shareRange] = [
      this.#logShare,
      this.#share,
      this.#byLogShare,
      this.#rowPenalty,
      this.#segmentPenalty,
      this.#vRange,
      this.#shareRange,
    ];
    return (x, gradient) => {
      this.#setShares(x.subarray(offerCount));
      const unitCost = network.chargeSeats(this.sales);
      gradient.fill(0);
      for (let segment = 0; segment < size.length; segment++) {
        const logV = this.#logV[segment];
        const vChord = vRange.slope[segment] * Math.exp(Math.min(50, logV - vRange.high[segment]));
        const vGap = logV - vRange.high[segment] - vChord + vRange.slope[segment];
        let byAll =
          segments.apply(2 * segment, logV - vRange.high[segment]) -
          segments.apply(2 * segment + 1, vRange.low[segment] - logV);
        for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
          const offer = termOffer[rowTerm[row]];
          const beta = termBeta[rowTerm[row]];
          const above = beta * (x[offer] - x[offerCount + row]);
          const overTop = logShare[row] - shareRange.high[row];
          const chord = shareRange.slope[row] * Math.exp(Math.min(50, overTop));
          const tooDear = rows.apply(4 * row, above - vGap);
          const tooCheap = rows.apply(4 * row + 1, chord - shareRange.slope[row] - overTop - above);
          const outOfRange =
            rows.apply(4 * row + 2, overTop) - rows.apply(4 * row + 3, shareRange.low[row] - logShare[row]);
          const sold = size[segment] * share[row];
          byLogShare[row] = outOfRange + tooCheap * (chord - 1) - sold * (x[offerCount + row] - unitCost[offer]);
          byAll += byLogShare[row] + tooDear * (vChord - 1);
          gradient[offer] += beta * (tooDear - tooCheap);
          gradient[offerCount + row] = -sold - beta * (tooDear - tooCheap);
        }
        for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++)
          gradient[offerCount + row] += termBeta[rowTerm[row]] * (byLogShare[row] - share[row] * byAll);
      }
      return network.chargeRules(x, gradient) + rows.collect() + segments.collect() - this.value;
    };
  }

  rowCurvature(): Float64Array {
    const { rowTerm, termBeta } = this.#instance;
    return this.#share.map((_, row) => this.#rowPenalty.weight[4 * row] * termBeta[rowTerm[row]] ** 2);
  }

  update(): number {
    return this.#rowPenalty.update(0) + this.#segmentPenalty.update(4);
  }
}

/** Solves RAIL_INV_LOG within narrowed price ranges. The prices keep every bound and rule; the sales are the model's own. */
export function solveLogModel(
  instance: FlatInstance,
  ranges: Bounds,
  start: Point & { rowPrices: Float64Array },
  goal: Goal,
  tolerance: number,
): Point & { value: number; sales: Float64Array } {
  const { offerCount, rowTerm, termOffer } = instance;
  const join = (prices: Float64Array, rows: Float64Array): Float64Array => {
    const joined = new Float64Array(prices.length + rows.length);
    joined.set(prices);
    joined.set(rows, prices.length);
    return joined;
  };
  const byRow = (values: Float64Array): Float64Array => Float64Array.from(rowTerm, (term) => values[termOffer[term]]);
  const model = new LogModel(instance, ranges, start.rowPrices);
  const network = new NetworkPenalties(instance, model.response, start.bidPrices);
  const objective = model.objective(network);
  const x = join(start.prices, byRow(start.prices));
  const box = { lower: join(ranges.min, byRow(instance.min)), upper: join(ranges.max, byRow(instance.max)) };
  const rowCurvature = model.rowCurvature();
  for (let round = 0, previous = Infinity; round < MAX_ROUNDS && !goal.isOutOfTime(); round++) {
    const scale = Math.abs(model.value);
    minimise(objective, x, {
      ...box,
      curvature: join(network.curvature(STIFFNESS / 2), rowCurvature),
      maxSteps: STEPS_PER_ROUND,
      tolerance: 1e-3 * tolerance * scale,
      shouldStop: goal.isOutOfTime,
    });
    const mismatch = model.update() + network.update();
    if (mismatch <= 5 * tolerance * scale && Math.abs(model.value - previous) <= tolerance * scale) break;
    previous = model.value;
  }
  return {
    prices: repair(instance.graph, instance, x.slice(0, offerCount)),
    bidPrices: network.seats.multiplier,
    value: model.value,
    sales: model.sales,
  };
}
