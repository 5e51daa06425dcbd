import { addScaled, dot } from "./vectors.ts";

/** Returns f(x) and writes its gradient. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

interface MinimiseOptions {
  lower: Float64Array;
  upper: Float64Array;
  /** A positive estimate of each second derivative. */
  curvature: Float64Array;
  maxSteps: number;
  /** Stop when two steps in a row lower f by no more than this. */
  tolerance: number;
  /** Asked before each step; true ends the search at the best point so far. */
  shouldStop?: () => boolean;
}

interface Pair {
  step: Float64Array;
  change: Float64Array;
  product: number;
  weight: number;
}

const MEMORY = 6;
const SUFFICIENT_DECREASE = 1e-4;

/** The two-loop recursion: multiplies `direction` by the inverse Hessian that the pairs describe. */
function applyInverseHessian(direction: Float64Array, pairs: Pair[], curvature: Float64Array, scale: number): void {
  for (const pair of pairs.toReversed()) {
    pair.weight = dot(pair.step, direction) / pair.product;
    addScaled(direction, -pair.weight, pair.change);
  }
  for (let k = 0; k < direction.length; k++) direction[k] *= scale / curvature[k];
  for (const pair of pairs) addScaled(direction, pair.weight - dot(pair.change, direction) / pair.product, pair.step);
}

/** Minimises f within a box by projected L-BFGS. `x` is updated in place, and f is last evaluated at the result. */
export function minimise(
  f: Objective,
  x: Float64Array,
  options: MinimiseOptions,
): { value: number; converged: boolean } {
  const { lower, upper, curvature } = options;
  const size = x.length;
  const vector = (): Float64Array => new Float64Array(size);
  const [gradient, trial, trialGradient, direction] = [vector(), vector(), vector(), vector()];
  const held = new Uint8Array(size);
  const pairs: Pair[] = [];
  let spare: Pair | undefined;
  let scale = 1;
  let smallSteps = 0;
  for (let k = 0; k < size; k++) x[k] = Math.min(upper[k], Math.max(lower[k], x[k]));
  let value = f(x, gradient);

  const searchLine = (): number | undefined => {
    for (let length = 1, attempt = 0; attempt < 25; attempt++) {
      let slope = 0;
      for (let k = 0; k < size; k++) {
        trial[k] = held[k] ? x[k] : Math.min(upper[k], Math.max(lower[k], x[k] + length * direction[k]));
        slope += gradient[k] * (trial[k] - x[k]);
      }
      if (slope === 0) return undefined;
      const reached = slope < 0 ? f(trial, trialGradient) : Infinity;
      if (reached <= value + SUFFICIENT_DECREASE * slope) return reached;
      const parabola = -slope / (2 * (reached - value - slope));
      length *= parabola > 0.1 ? Math.min(0.5, parabola) : 0.1;
    }
    return undefined;
  };

  for (let step = 0; step < options.maxSteps && smallSteps < 2 && !options.shouldStop?.(); step++) {
    for (let k = 0; k < size; k++) {
      held[k] = (x[k] <= lower[k] && gradient[k] >= 0) || (x[k] >= upper[k] && gradient[k] <= 0) ? 1 : 0;
      direction[k] = held[k] ? 0 : -gradient[k];
    }
    applyInverseHessian(direction, pairs, curvature, scale);
    const reached = searchLine();
    if (reached === undefined) {
      if (pairs.length === 0) return { value: f(x, gradient), converged: true };
      pairs.length = 0;
      scale = 1;
      f(x, gradient);
      continue;
    }
    const pair = spare ?? { step: vector(), change: vector(), product: 0, weight: 0 };
    let changeNorm = 0;
    for (let k = 0; k < size; k++) {
      pair.step[k] = trial[k] - x[k];
      pair.change[k] = pair.step[k] === 0 ? 0 : trialGradient[k] - gradient[k];
      changeNorm += (pair.change[k] * pair.change[k]) / curvature[k];
    }
    pair.product = dot(pair.step, pair.change);
    if (pair.product > 1e-10 * changeNorm && changeNorm > 0) {
      pairs.push(pair);
      spare = pairs.length > MEMORY ? pairs.shift() : undefined;
      scale = pair.product / changeNorm;
    } else {
      // No curvature along this step: the function is flat or concave here, so stride further.
      spare = pair;
      scale *= 3;
    }
    smallSteps = value - reached <= options.tolerance ? smallSteps + 1 : 0;
    value = reached;
    x.set(trial);
    gradient.set(trialGradient);
  }
  return { value, converged: smallSteps >= 2 };
}
