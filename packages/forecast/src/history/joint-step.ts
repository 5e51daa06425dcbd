import { addScaled, addSquares, Cholesky, dot, type Matrix } from "@railyield/numerics/internal";
import type { Layout } from "./layout.ts";
import type { Local } from "./market-likelihood.ts";

const RIGID = 1e14;

/**
 * Newton's equations for the pooled parameters and each market's own. The markets meet only in the pooled ones, so each
 * market's are eliminated first (the Schur complement).
 */
export class JointStep {
  /** By market: the step of the pooled parameters and its own. */
  readonly moves: Float64Array[];
  /** Twice the gain that the step promises. */
  readonly promised: number;
  /** By parameter: the precision that its prior and the damping give it. */
  readonly firmness: Float64Array;
  readonly #pooled: Cholesky;
  readonly #own: Cholesky[];
  readonly #free: number[];
  readonly #count: number;

  /** `spreads` are the priors', and `damping` is Levenberg's in their units. `isHeld` names the parameters that stay. */
  constructor(
    { pooled, size }: Layout,
    spreads: Float64Array,
    markets: (Local & { theta: Float64Array })[],
    damping: number,
    isHeld: (parameter: number, slope: number) => boolean,
  ) {
    const count = size - pooled;
    const pullOf = (theta: Float64Array): Float64Array => theta.map((value, k) => -value / spreads[k] ** 2);
    const firmness = spreads.map((spread) => spread ** -2 + damping / Math.min(spread, 1) ** 2);
    const gradient = pullOf(markets[0].theta).slice(0, pooled);
    for (const market of markets) addScaled(gradient, 1, market.gradient);
    const free = [...gradient.keys()].filter((k) => !isHeld(k, gradient[k]));
    const width = free.length;
    const slope = Float64Array.from(free, (k) => gradient[k]);
    const reduced = new Float64Array(width * width);
    for (const [i, k] of free.entries()) reduced[i * width + i] = firmness[k];
    const parts = markets.map(({ gradient: own, information, theta }) => {
      const [block, crossed] = [new Float64Array(count * count), new Float64Array(count * width)];
      for (let i = 0; i < width; i++)
        for (let j = 0; j <= i; j++) reduced[i * width + j] += information[free[i] * size + free[j]];
      for (let i = 0; i < count; i++) {
        const row = (pooled + i) * size;
        block.set(information.subarray(row + pooled, row + size), i * count);
        block[i * count + i] += isHeld(pooled + i, 0) ? RIGID : firmness[pooled + i];
        for (let j = 0; j < width; j++) crossed[i * width + j] = information[row + free[j]];
      }
      const factor = new Cholesky(block);
      const pull = factor.whiten(addScaled(pullOf(theta), 1, own).slice(pooled), 1);
      addSquares(reduced, -1, factor.whiten(crossed, width), width);
      for (let i = 0; i < count; i++) addScaled(slope, -pull[i], crossed.subarray(i * width, (i + 1) * width));
      return { factor, crossed, pull };
    });
    this.#pooled = new Cholesky(reduced);
    this.#own = parts.map(({ factor }) => factor);
    this.firmness = firmness;
    this.#free = free;
    this.#count = pooled;
    const shared = this.#pooled.solve(slope);
    this.promised = parts.reduce((sum, { pull }) => sum + dot(pull, pull), dot(shared, slope));
    this.moves = parts.map(({ factor, crossed, pull }) => {
      const move = new Float64Array(size);
      for (const [i, k] of free.entries()) move[k] = shared[i];
      const rest = pull.map((value, i) => value - dot(shared, crossed.subarray(i * width, (i + 1) * width)));
      move.set(factor.unwhiten(rest), pooled);
      return move;
    });
  }

  /** Of the pooled parameters. Those that were held have none. */
  pooledCovariance(): Matrix {
    const [inverse, free, count] = [this.#pooled.inverse(), this.#free, this.#count];
    const covariance = new Float64Array(count * count);
    for (const [i, a] of free.entries())
      for (const [j, b] of free.entries()) covariance[a * count + b] = inverse[i * free.length + j];
    return covariance;
  }

  /** By market and parameter. Those of its own are taken as if the pooled ones were known. */
  variances(): Float64Array[] {
    const pooled = this.#pooled.inverseDiagonal();
    return this.#own.map((factor) => {
      const variances = new Float64Array(this.#count + factor.size);
      for (const [i, k] of this.#free.entries()) variances[k] = pooled[i];
      variances.set(factor.inverseDiagonal(), this.#count);
      return variances;
    });
  }
}
