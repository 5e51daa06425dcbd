import { addScaled, addSquares, Cholesky, dot, type Matrix, mirror, multiply } from "@railyield/numerics/internal";
import type { MarketDay } from "../records/cells.ts";
import { rideOf, type Shape } from "../records/shape.ts";

/** How far one market's log sales stray on one departure day: as a whole, by time of day, by train, and between booking periods. */
const SHOCKS = ["level", "timeOfDay", "train", "period"] as const;
export type Shocks = Record<(typeof SHOCKS)[number], number> & {
  /** The variance of a count over its mean, once the shocks are known. */
  dispersion: number;
};

/** The search starts wide, so that a shock is at first not taken for a taste. */
export const FIRST_SHOCKS: Shocks = { level: 0.5, timeOfDay: 0.15, train: 0.1, period: 0.1, dispersion: 2 };
/** A shock fades to 1/e over this many hours, or booking periods. */
const [HOURS, PERIODS] = [3, 2];

/** The prior of the shocks under one timetable: one for each hour in which a ride leaves, then one for each booking period. */
export class ShockPrior {
  readonly size: number;
  /** Each product's shock, and the first period's. */
  readonly ofProduct: Int32Array;
  readonly firstPeriod: number;
  /** In the order of `SHOCKS`: the covariance at a spread of 1. */
  readonly kernels: Matrix[];
  readonly covariance: Matrix;
  readonly precision: Matrix;

  constructor(shape: Shape, periods: number, shocks: Shocks) {
    const hourOf = (product: number): number => Math.floor(rideOf(shape, product).departure / 60);
    const hours = [...new Set(Array.from({ length: shape.products }, (_, product) => hourOf(product)))];
    const size = hours.length + periods;
    const kernel = (ofHours: (apart: number) => number, ofPeriods = (_: number): number => 0): Matrix =>
      new Float64Array(size * size).map((_, at) => {
        const [i, j] = [Math.floor(at / size), at % size];
        if (Math.max(i, j) < hours.length) return ofHours(Math.abs(hours[i] - hours[j]));
        return Math.min(i, j) < hours.length ? 0 : ofPeriods(Math.abs(i - j));
      });
    this.size = size;
    this.firstPeriod = hours.length;
    this.ofProduct = new Int32Array(shape.products).map((_, product) => hours.indexOf(hourOf(product)));
    this.kernels = [
      kernel(() => 1),
      kernel((apart) => Math.exp(-apart / HOURS)),
      kernel((apart) => Number(apart === 0)),
      kernel(
        () => 0,
        (apart) => Math.exp(-apart / PERIODS),
      ),
    ];
    this.covariance = new Float64Array(size * size);
    for (const [k, name] of SHOCKS.entries()) addScaled(this.covariance, shocks[name] ** 2, this.kernels[k]);
    this.precision = new Cholesky(this.covariance).inverse();
  }
}

export interface ShockFit {
  /** The log posterior, up to a constant. */
  value: number;
  /** By cell: the shocks' factor. */
  factors: Float64Array;
  curvature: Cholesky;
}

/** Moves one day's shocks to the peak of their posterior by Newton's method, until a step promises less than `tolerance`. */
export function fitShocks(
  prior: ShockPrior,
  { sales, shape: { products } }: MarketDay,
  expected: Float64Array,
  dispersion: number,
  shocks: Float64Array,
  tolerance = 0.01,
): ShockFit {
  const { size, ofProduct, firstPeriod, precision } = prior;
  const factors = new Float64Array(sales.length);
  for (let step = 0; ; step++) {
    const grown = shocks.map(Math.exp);
    const slope = multiply(precision, shocks);
    let value = -dot(slope, shocks) / 2;
    for (let k = 0; k < size; k++) slope[k] *= -1;
    const matrix = precision.slice();
    for (let cell = 0, period = firstPeriod; cell < sales.length; period++) {
      for (let product = 0; product < products; product++, cell++) {
        if (!(expected[cell] > 0)) continue;
        const hour = ofProduct[product];
        factors[cell] = grown[hour] * grown[period];
        const mean = (expected[cell] * factors[cell]) / dispersion;
        slope[hour] += sales[cell] / dispersion - mean;
        slope[period] += sales[cell] / dispersion - mean;
        matrix[hour * size + hour] += mean;
        matrix[period * size + period] += mean;
        matrix[period * size + hour] += mean;
      }
    }
    const curvature = new Cholesky(matrix);
    const move = curvature.solve(slope);
    const promised = dot(move, slope);
    if (promised > tolerance && step < 30) {
      addScaled(shocks, 1 / move.reduce((most, each) => Math.max(most, Math.abs(each)), 1), move);
      continue;
    }
    for (let cell = 0; cell < sales.length; cell++) {
      const mean = expected[cell] * factors[cell];
      if (mean > 0)
        value += (sales[cell] - mean + (sales[cell] && sales[cell] * Math.log(mean / sales[cell]))) / dispersion;
    }
    return { value: value + promised / 2, factors, curvature };
  }
}

/** What many days say about the spreads of their shocks. */
export class ShockEvidence {
  /** For each of `SHOCKS` and then the noise: a sum of squares, and what the present spreads would have it be. */
  readonly #seen = new Float64Array(SHOCKS.length + 1);
  readonly #due = new Float64Array(SHOCKS.length + 1);

  add(prior: ShockPrior, { sales }: MarketDay, expected: Float64Array, shocks: Float64Array, fit: ShockFit): void {
    const { size, precision, kernels } = prior;
    const pull = multiply(precision, shocks);
    // The pull's covariance is P - P H⁻¹ P.
    const variance = mirror(addSquares(precision.slice(), -1, fit.curvature.whiten(precision.slice(), size), size));
    for (const [k, kernel] of kernels.entries()) {
      this.#seen[k] += dot(pull, multiply(kernel, pull));
      this.#due[k] += dot(kernel, variance);
    }
    let [squares, counted] = [0, 0];
    for (let cell = 0; cell < sales.length; cell++) {
      const mean = expected[cell] * fit.factors[cell];
      if (!(mean > 0)) continue;
      squares += (sales[cell] - mean) ** 2 / (mean + 1);
      counted += mean / (mean + 1);
    }
    this.#seen[SHOCKS.length] += squares;
    this.#due[SHOCKS.length] += Math.max(counted / 2, counted - dot(prior.covariance, variance));
  }

  clear(): void {
    this.#seen.fill(0);
    this.#due.fill(0);
  }

  /** MacKay's rule. */
  learn(shocks: Shocks): Shocks {
    const ratio = (k: number, otherwise = 1): number => this.#seen[k] / this.#due[k] || otherwise;
    return {
      ...shocks,
      ...Object.fromEntries(SHOCKS.map((name, k) => [name, Math.max(0.01, shocks[name] * ratio(k) ** 0.6)])),
      dispersion: Math.max(1, ratio(SHOCKS.length, shocks.dispersion)),
    };
  }
}
