import { repair } from "@railyield/numerics/internal";
import { asSold, type Instance } from "../model/instance.ts";
import { SegmentPrices } from "../model/segment-prices.ts";
import { solveByPenalties } from "./augmented-lagrangian.ts";
import { ascend, MANY_OFFERS } from "./block-ascent.ts";
import { restartMarkets, restartPrices, scanSinglePrices } from "./other-peaks.ts";
import type { Goal, Outcome, Point } from "./point.ts";

const MAX_STEPS = 150;
/** Availabilities take longer to settle than prices. */
const MAX_STEPS_CLOSING = 400;

/** The units of utility by which the rules may push a starting price up. */
const LONGEST_PUSH = 2;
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
  // The search by penalties would take many minutes here, so what still does not fit is rationed later.
  if (instance.mayClose && instance.offerCount > MANY_OFFERS) return ascend(instance, start, goal, MAX_STEPS);
  const quick = ascend(instance, start, goal, instance.mayClose ? MAX_STEPS_CLOSING : MAX_STEPS);
  if (quick.converged || goal.isOutOfTime()) return quick;
  const penalised = solveByPenalties(asSold(instance, quick), quick, goal);
  // That search cannot close offers, so where they may close it values a seat far too highly.
  const careful = instance.mayClose
    ? { ...penalised, bidPrices: quick.bidPrices, ruleMultipliers: quick.ruleMultipliers }
    : penalised;
  return better(better(ascend(instance, careful, goal, MAX_STEPS / 3), careful), quick);
}

/** Starts from the mean of the prices that each segment would get alone. */
function coldStart(instance: Instance): Point {
  const segments = new SegmentPrices(instance, { keepsMargins: false });
  segments.evaluate(instance.cost);
  return { prices: segments.meanPrices(), bidPrices: new Float64Array(instance.capacity.length) };
}

/**
 * A start that keeps the rules, and in which no offer is pushed far above its own price. Up there nobody buys, and a
 * climb finds no slope. So where the rules would demand that, the offers below come down instead.
 */
function withinReach({ graph, min, max, rows }: Instance, start: Point): Point {
  const { termOffer, termBeta, reference } = rows;
  const prices = repair(graph, { min, max }, start.prices.slice());
  for (let term = 0; term < termOffer.length; term++) {
    for (let offer = termOffer[term]; offer < prices.length; offer += reference.length) {
      const own = Math.min(max[offer], Math.max(min[offer], start.prices[offer]));
      prices[offer] = Math.min(prices[offer], own - LONGEST_PUSH / termBeta[term]);
    }
  }
  graph.lower(prices);
  return { ...start, prices };
}

/** Where a solve starts: near the given point, or else at the prices that each segment would get alone. */
export function startingPoint(instance: Instance, warmStart?: Point): Point {
  return withinReach(instance, warmStart ?? coldStart(instance));
}

/** The default method: climbs, then looks for higher peaks. By default a warm start stays on the peak that it was given. */
export function optimise(instance: Instance, goal: Goal, warmStart?: Point, seeksPeaks = !warmStart): Outcome {
  let best = climb(instance, startingPoint(instance, warmStart), goal);
  if (!seeksPeaks) return best;
  for (const search of [scanSinglePrices, restartMarkets]) {
    const start = goal.isOutOfTime() ? undefined : search(instance, best, goal);
    if (start) best = better(best, climb(instance, start, goal));
  }
  if (!best.bidPrices.some((bidPrice) => bidPrice > 0)) return best;
  const budget = FULL_RESTART_BUDGET * (best.merit < best.revenue ? 10 : 1);
  for (const prices of restartPrices(instance, best.prices, budget)) {
    if (!goal.isOutOfTime())
      best = better(best, climb(instance, { prices, bidPrices: best.bidPrices.map(() => 0) }, goal));
  }
  return best;
}
