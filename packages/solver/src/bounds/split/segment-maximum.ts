import type { FlatInstance } from "../../model/instance.ts";
import { Lease } from "../../model/kernel.ts";
import type { Centre, PriceGrid } from "./price-grid.ts";

/** Per choice row, at p*: the share π_ij for each unit of availability, the excess margin p*_j - c_j - R_i, and the weight w_ij of G_j. */
export interface SplitRows {
  share: Float64Array;
  excess: Float64Array;
  weight: Float64Array;
}

/** At x = D* / D: a multiplier θ, and the upper limit that it gives there. */
interface Knot {
  x: number;
  theta: number;
  value: number;
}

const MAX_KNOTS = 300;

/**
 * A proven maximum, over all prices, of one segment's part  Σ_j w_ij G_j(p_j) + ω (x - 1) Σ_j t_ij(p_j).
 *
 * At a fixed x, relaxing A + Σ e_ij = 1/x with a multiplier θ leaves one maximum per offer. Their sum Φ(x, θ) is convex,
 * so between two knots it lies under its chord, and the rest, θ (A - 1/x), is known exactly. Knots are added only where
 * that limit exceeds the best value found. It holds the kernel's memory, so nothing else may use the kernel while it lives.
 */
export class SegmentMaximum {
  readonly #instance: FlatInstance;
  readonly #grid: PriceGrid;
  readonly #rows: SplitRows;
  readonly #centre: Centre;
  #segment = 0;
  #outside = 0;
  readonly #kernel: Lease["kernel"];
  readonly #parts: number;
  /** Each row's best grid point at the last evaluation. */
  readonly #points: Int32Array;
  #peak: Knot = { x: 1, theta: 0, value: 0 };

  constructor(instance: FlatInstance, grid: PriceGrid, rows: SplitRows, centre: Centre) {
    this.#centre = centre;
    this.#instance = instance;
    this.#grid = grid;
    this.#rows = rows;
    const lease = new Lease(instance);
    const points = new Int32Array(rows.share.length);
    this.#kernel = lease.kernel;
    this.#parts = lease.kernel.newSegmentParts(
      lease.choices,
      ...lease.put(grid.start, grid.gain, grid.bestLow, grid.termStart, grid.curves),
      ...lease.put(centre.availability, centre.leastAvailability, centre.mostAvailability),
      ...lease.put(rows.share, rows.excess, rows.weight, points),
    );
    this.#points = lease.view(points);
  }

  /** `stiffness` estimates how much θ must change to move the denominator by 1. */
  maximise(segment: number, outside: number, stiffness: number, tolerance: number): number {
    const { rowStart, rowTerm, termOffer } = this.#instance;
    const { highest, lowest } = this.#grid;
    this.#segment = segment;
    this.#outside = outside;
    let [largest, smallest] = [outside, outside];
    for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
      const term = rowTerm[row];
      const offer = termOffer[term];
      // A share that has underflowed to 0 could still matter at a price this attractive.
      if (!(highest[term] < 1e200)) return Infinity;
      largest += this.#centre.mostAvailability[offer] * this.#rows.share[row] * highest[term];
      smallest += this.#centre.leastAvailability[offer] * this.#rows.share[row] * lowest[term];
    }
    if (!(largest < 1e100 && smallest > 1e-100)) return Infinity;
    const centre = this.#knotAt(1, 0, stiffness, tolerance, -Infinity);
    this.#peak = centre;
    let limit = centre.value;
    for (const end of [1 / largest, 1 / smallest]) {
      const ahead: Knot[] = [];
      let stride = Math.min(0.1, 6 * Math.sqrt(tolerance / stiffness));
      let trend = -stiffness;
      for (let from = centre, knots = 0; from.x !== end; ) {
        if (ahead.length === 0) {
          const distance = Math.log(end / from.x);
          const x =
            Math.abs(distance) < 1.3 * stride || knots > MAX_KNOTS
              ? end
              : from.x * Math.exp(Math.sign(distance) * stride);
          const guess = from.theta + trend * (x - from.x);
          ahead.push(this.#knotAt(x, guess, Math.abs(trend), tolerance, this.#peak.value));
          stride *= 2;
          knots++;
        }
        const to = ahead[ahead.length - 1];
        if (to.value > this.#peak.value) this.#peak = to;
        const between = limitBetween(from, to);
        if (between > this.#peak.value + tolerance && knots < MAX_KNOTS && Math.abs(to.x / from.x - 1) > 1e-9) {
          const x = Math.sqrt(from.x * to.x);
          ahead.push(
            this.#knotAt(
              x,
              from.theta + ((to.theta - from.theta) * (x - from.x)) / (to.x - from.x),
              Math.abs(trend),
              tolerance,
              this.#peak.value,
            ),
          );
          knots++;
          continue;
        }
        limit = Math.max(limit, between);
        trend = Math.min(-0.01 * stiffness, (to.theta - from.theta) / (to.x - from.x));
        from = ahead.pop() as Knot;
      }
    }
    return Number.isNaN(limit) ? Infinity : limit;
  }

  /** After `maximise`: writes each row's grid point at the highest knot. */
  worstPoints(into: Int32Array): void {
    const { rowStart } = this.#instance;
    this.#evaluate(this.#peak.x, this.#peak.theta);
    for (let row = rowStart[this.#segment]; row < rowStart[this.#segment + 1]; row++) into[row] = this.#points[row];
  }

  /** Lowers the limit at x over θ, in which it is convex: brackets the minimum, then intersects tangents. */
  #knotAt(x: number, guess: number, stiffness: number, tolerance: number, toBeat: number): Knot {
    const best = { x, theta: guess, value: Infinity };
    let left: [theta: number, value: number, slope: number] | undefined;
    let right: typeof left;
    for (let theta = guess, stride = 0, attempt = 0; attempt < 24; attempt++) {
      const value = this.#evaluate(x, theta);
      const slope = this.#kernel.slopeOfSegmentPart(this.#parts);
      const gained = best.value - value;
      if (gained > 0) {
        best.value = value;
        best.theta = theta;
      }
      if (slope < 0) left = [theta, value, slope];
      else right = [theta, value, slope];
      // Well under the value to beat, a rough θ is enough.
      const enough = Math.max(tolerance / 2, 0.3 * (toBeat - best.value));
      if (left && right) {
        theta = (right[1] - left[1] + left[2] * left[0] - right[2] * right[0]) / (left[2] - right[2]);
        if (!(best.value - (left[1] + left[2] * (theta - left[0])) > enough)) break;
      } else {
        stride = Math.max(3 * stride, 1.5 * stiffness * Math.abs(slope) * x * x);
        if (!(Math.abs(slope) * stride > enough / (attempt === 0 ? 4 : 1))) break;
        theta -= Math.sign(slope) * stride;
      }
    }
    return best;
  }

  /** Φ(x, θ) + θ (A - 1/x), rounded up. */
  #evaluate(x: number, theta: number): number {
    return this.#kernel.evaluateSegmentPart(this.#parts, this.#segment, this.#outside, x, theta);
  }
}

/** With θ = a + bx between two knots, the limit is a line less a/x, whose peak has a closed form. */
function limitBetween(from: Knot, to: Knot): number {
  const width = to.x - from.x;
  const a = from.theta - ((to.theta - from.theta) / width) * from.x;
  const ends = Math.max(from.value, to.value);
  const lineSlope = (to.value - from.value) / width - a / (from.x * to.x);
  const x = Math.sqrt(-a / lineSlope);
  if (!(a > 0 && (x - from.x) * (x - to.x) < 0)) return ends;
  return Math.max(
    ends,
    from.value +
      ((to.value - from.value) * (x - from.x)) / width +
      (a * (x - from.x) * (to.x - x)) / (from.x * to.x * x),
  );
}
