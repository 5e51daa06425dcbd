import type { Instance } from "../model/instance.ts";
import { SegmentPrices } from "../model/segment-prices.ts";
import { solveByPenalties } from "./augmented-lagrangian.ts";
import { ascend } from "./block-ascent.ts";
import { restartMarkets, restartPrices, scanSinglePrices } from "./other-peaks.ts";
import type { Goal, Outcome, Point } from "./point.ts";

const MOST_STEPS = 150;
/** Choice rows that restarts with their own bid prices may visit. They pay only on tiny problems, or small overloaded ones. */
const FULL_RESTART_BUDGET = 400;

/** The better of two outcomes. A converged one is worth a little revenue. */
export function better(held: Outcome, rival: Outcome): Outcome {
  const allowance =
    Math.abs(held.revenue) * (held.converged === rival.converged ? 1e-6 : held.converged ? 1e-4 : -1e-4);
  return rival.merit > held.merit + allowance || Number.isNaN(held.merit) ? rival : held;
}

/** The local optimum above a starting point. */
export function climb(instance: Instance, start: Point, goal: Goal): Outcome {
  const quick = ascend(instance, start, goal, MOST_STEPS);
  if (quick.converged || goal.isOutOfTime()) return quick;
  const careful = solveByPenalties(instance, quick, goal);
  return better(better(ascend(instance, careful, goal, MOST_STEPS / 3), careful), quick);
}

/** Starts from the mean of the prices that each segment would get alone. */
function coldStart(instance: Instance): Point {
  const segments = new SegmentPrices(instance);
  segments.evaluate(instance.cost);
  return { prices: segments.meanPrices(), bidPrices: new Float64Array(instance.capacity.length) };
}

/** The default method: climbs, then looks for higher peaks. A warm start stays on the peak that it was given. */
export function optimise(instance: Instance, goal: Goal, warmStart?: Point): Outcome {
  let best = climb(instance, warmStart ?? coldStart(instance), goal);
  if (warmStart) return best;
  for (const search of [scanSinglePrices, restartMarkets]) {
    const prices = goal.isOutOfTime() ? undefined : search(instance, best, goal);
    if (prices) best = better(best, climb(instance, { ...best, prices }, goal));
  }
  if (!best.bidPrices.some((bidPrice) => bidPrice > 0)) return best;
  const budget = FULL_RESTART_BUDGET * (best.merit < best.revenue ? 10 : 1);
  for (const prices of restartPrices(instance, best.prices, budget)) {
    if (!goal.isOutOfTime())
      best = better(best, climb(instance, { prices, bidPrices: best.bidPrices.map(() => 0) }, goal));
  }
  return best;
}
