import { minimise } from "@railyield/numerics";
import { clamp, logistic } from "@railyield/numerics/internal";
import { normalised } from "../demand-model.ts";

/** Some of a purpose's customers, whose outside option has this much more utility. */
export interface Level {
  share: number;
  outside: number;
}

/** Levels further apart than this much utility make steps in the demand curve. */
const WIDEST_GAP = 4;
const POINTS = 41;

/**
 * Seven levels follow a nested logit up to this much switching. Beyond it the demand curve gets steps, and prices stick to them. So
 * a model takes no more, and keeps the total's answer to prices. Chosen among customers who always take the cheapest train.
 */
export const MAX_SPLIT_SWITCHING = 6;

/** How many levels it takes to follow a nested logit within a few percent. */
export function levelsFor(switching: number): number {
  if (switching < 1.08) return 1;
  if (switching < 1.5) return 3;
  return switching < 2.5 ? 5 : 7;
}

/**
 * Splits a nested logit's customers into levels of willingness to pay, each a plain logit, which is what the solver and its proofs
 * take. All levels choose among trains alike. Together they buy as the nested logit does, logistic(y / switching), where y is the
 * log of the trains' attraction over the outside option's. They match best within a `spread` or two of its `mean`.
 */
export function willingnessLevels(switching: number, count: number, mean: number, spread: number): Level[] {
  const points = Array.from({ length: POINTS }, (_, k) => {
    const z = 6 * (k / (POINTS - 1) - 0.5);
    const y = mean + z * Math.max(1, spread);
    return { y, weight: Math.exp(-(z ** 2) / 2), wanted: Math.log(logistic(y / switching)) };
  });
  const gap = clamp((4 * spread) / count, 1.2, WIDEST_GAP);
  const places = Array.from({ length: count }, (_, k) => mean + gap * (k - (count - 1) / 2));
  const below = (k: number): number => (k < 0 ? 0 : k === count - 1 ? 1 : logistic((places[k] + gap / 2) / switching));
  const start = Float64Array.from([
    ...(count === 1 ? [mean - mean / switching] : places),
    ...places.map((_, k) => Math.log(below(k) - below(k - 1) + 1e-12)),
  ]);
  const levelsAt = (x: Float64Array): Level[] =>
    normalised(Array.from(x.subarray(count), Math.exp)).map((share, k) => ({ share, outside: x[k] }));
  const x = start.slice();
  const misfit = (at: Float64Array, gradient: Float64Array): number => {
    const levels = levelsAt(at);
    let value = 0;
    gradient.fill(0);
    for (const { y, weight, wanted } of points) {
      const buying = levels.map(({ outside }) => logistic(y - outside));
      const total = levels.reduce((sum, { share }, k) => sum + share * buying[k], 1e-300);
      const miss = Math.log(total) - wanted;
      value += (weight * miss ** 2) / 2;
      for (const [k, { share }] of levels.entries()) {
        gradient[k] -= (weight * miss * share * buying[k] * (1 - buying[k])) / total;
        gradient[count + k] += weight * miss * share * (buying[k] / total - 1);
      }
    }
    return value;
  };
  const [lower, upper] = [-8, 8].map((room) => start.map((value) => value + room));
  minimise(misfit, x, { lower, upper, curvature: start.map(() => 1), maxSteps: 60, tolerance: 1e-5 });
  return levelsAt(x).sort((a, b) => a.outside - b.outside);
}
