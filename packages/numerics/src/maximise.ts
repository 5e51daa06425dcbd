import { addOuter, invert, type Matrix, multiply } from "./matrix.ts";
import { dot } from "./vectors.ts";

/** Returns the log-likelihood, adds its gradient, and if asked adds the outer products of its independent scores. */
export type Likelihood = (theta: Float64Array, gradient: Float64Array, outer?: Matrix) => number;

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

export interface Maximum {
  theta: Float64Array;
  value: number;
  converged: boolean;
}

export function evaluate(
  likelihood: Likelihood,
  theta: Float64Array,
  withOuter = false,
): { value: number; gradient: Float64Array; outer: Matrix } {
  const gradient = new Float64Array(theta.length);
  const outer = new Float64Array(withOuter ? theta.length ** 2 : 0);
  return { value: likelihood(theta, gradient, withOuter ? outer : undefined), gradient, outer };
}

/** Steps at which the curvature is taken afresh from the scores, because it changes most far from the maximum. */
const REFRESH = new Set([1, 2, 3, 5, 8, 12, 20, 40, 80]);

interface SearchOptions {
  /** Stop when a step promises no more log-likelihood than this. */
  tolerance?: number;
  onStep?: (step: number) => void;
}

/** Maximises within a box by BFGS, started from the scores' outer product (BHHH). */
export function maximise(
  likelihood: Likelihood,
  start: Float64Array,
  { lower, upper }: Box,
  { tolerance = 1e-9, onStep }: SearchOptions = {},
): Maximum {
  const project = (x: Float64Array): Float64Array => x.map((value, k) => Math.min(upper[k], Math.max(lower[k], value)));
  let theta = project(start);
  let { value, gradient, outer: curvature } = evaluate(likelihood, theta, true);
  for (let step = 1; step <= 400; step++) {
    onStep?.(step);
    const free = [...theta.keys()].filter(
      (k) => !(theta[k] <= lower[k] && gradient[k] <= 0) && !(theta[k] >= upper[k] && gradient[k] >= 0),
    );
    const newton = multiply(invert(curvature, free, 1e-8).inverse, gradient);
    const promised = dot(newton, gradient);
    if (!(promised > tolerance)) return { theta, value, converged: Number.isFinite(value) };
    let trial = theta;
    let reached: ReturnType<typeof evaluate> | undefined;
    for (let length = 1; !reached && length > 1e-12; length /= 4) {
      trial = project(theta.map((x, k) => x + length * newton[k]));
      const result = evaluate(likelihood, trial, REFRESH.has(step));
      if (result.value > value && result.gradient.every(Number.isFinite)) reached = result;
      // The gain left is below the rounding error of the sum.
      else if (length * promised < 1e-13 * Math.abs(value)) break;
    }
    if (!reached) return { theta, value, converged: promised < 1e-2 };
    if (REFRESH.has(step)) curvature = reached.outer;
    const moved = trial.map((x, k) => x - theta[k]);
    const change = reached.gradient.map((g, k) => gradient[k] - g);
    const predicted = multiply(curvature, moved);
    const expected = dot(moved, predicted);
    if (expected > 0 && !REFRESH.has(step)) {
      // Powell's damping: one step may lower the curvature along it to a fifth at most.
      const trust = dot(moved, change) < 0.2 * expected ? (0.8 * expected) / (expected - dot(moved, change)) : 1;
      const damped = change.map((value, k) => trust * value + (1 - trust) * predicted[k]);
      addOuter(curvature, -1 / expected, predicted);
      addOuter(curvature, 1 / dot(moved, damped), damped);
    }
    theta = trial;
    ({ value, gradient } = reached);
  }
  return { theta, value, converged: false };
}

/**
 * Classical errors from the Hessian H, by central differences of the gradient, and robust ones from H⁻¹ B H⁻¹.
 * They are NaN at a bound and infinite where the data do not determine a parameter.
 */
export function standardErrors(
  likelihood: Likelihood,
  theta: Float64Array,
  { lower, upper }: Box,
  scales: Float64Array,
): { classical: Float64Array; robust: Float64Array } {
  const size = theta.length;
  const free = [...theta.keys()].filter((k) => lower[k] < theta[k] && theta[k] < upper[k]);
  const hessian = new Float64Array(size * size);
  for (const k of free) {
    const step = 1e-4 * scales[k];
    const [below, above] = [-step, step].map((shift) => evaluate(likelihood, theta.with(k, theta[k] + shift)).gradient);
    for (let j = 0; j < size; j++) {
      hessian[k * size + j] += (below[j] - above[j]) / (4 * step);
      hessian[j * size + k] += (below[j] - above[j]) / (4 * step);
    }
  }
  const { inverse, dependent } = invert(hessian, free);
  const { outer } = evaluate(likelihood, theta, true);
  const errors = (variance: (row: Float64Array, k: number) => number): Float64Array =>
    theta.map((_, k) =>
      !free.includes(k)
        ? NaN
        : dependent.flat().includes(k)
          ? Infinity
          : Math.sqrt(variance(inverse.subarray(k * size, (k + 1) * size), k)),
    );
  return { classical: errors((row, k) => row[k]), robust: errors((row) => dot(row, multiply(outer, row))) };
}
