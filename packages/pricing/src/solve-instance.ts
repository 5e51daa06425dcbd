import { createTable, type Solution, solutionTables } from "@railyield/tables";
import { closeGap } from "./bounds/close-gap.ts";
import { type EnvelopeName, proveBound, solveEnvelopes } from "./bounds/prove.ts";
import { assess, type Step, threeStep } from "./heuristics/three-step.ts";
import { type Instance, loadOf } from "./model/instance.ts";
import { repair } from "./model/rules.ts";
import type { Session } from "./session.ts";
import { climb, optimise } from "./solve/optimise.ts";
import { type Outcome, type Point, relativeExcess } from "./solve/point.ts";
import { overloadedResources, ration, withRationingCeilings } from "./solve/ration.ts";

/**
 * - `optimal`: a local optimum that fits the seats, within the gap asked for, if any.
 * - `feasible`: prices that fit the seats, from a method or a search that stopped short of that.
 * - `rationed`: the plan fits because some offers are closed or rationed.
 * - `overloaded`: the prices keep every bound and rule, but exceed some capacities.
 * - `time_limit`: the time ran out first. The prices keep every bound and rule, and may exceed capacities.
 */
export type Status = "optimal" | "feasible" | "rationed" | "overloaded" | "time_limit";

export interface SolveResult {
  status: Status;
  revenue: number;
  /** No feasible prices earn more. Infinite for the bound "none". */
  upperBound: number;
  /** upperBound / revenue - 1 */
  gap: number;
  /** The method that gave `upperBound`. */
  bound: string;
  seconds: number;
  /** The part of `seconds` spent before the bound. */
  solveSeconds: number;
  tables: Solution;
  /** The resources beyond the tolerance, worst first. */
  overloads: { resource: number; load: number; capacity: number }[];
  /** The steps of the three-step method. */
  steps: Step[];
  warnings: string[];
}

export interface Found {
  /** The instance that the prices belong to: rationing changes its availabilities. */
  instance: Instance;
  outcome: Outcome;
  steps: Step[];
  isRationed: boolean;
}

/** Section 3.3.1: the relaxation's own prices if they fit the seats, or else the local optimum above them. */
async function outerApproximation(instance: Instance, session: Session): Promise<Outcome> {
  const { bound } = session.settings;
  const relaxed = await solveEnvelopes(
    instance,
    bound.startsWith("rel3") ? (bound as EnvelopeName) : "rel2",
    undefined,
    session,
  );
  const start = {
    prices: repair(instance.graph, instance, relaxed.prices),
    bidPrices: new Float64Array(instance.capacity.length),
  };
  const direct = assess(instance, start, session.goal);
  // The relaxation may have used all the time; the climb takes a tiny share of that.
  return overloadedResources(instance, direct.sales, session.goal).length === 0
    ? direct
    : climb(instance, start, { ...session.goal, isOutOfTime: () => false });
}

export async function findPrices(stated: Instance, session: Session, warmStart?: Point): Promise<Found> {
  const { settings, goal } = session;
  const instance = settings.ration ? withRationingCeilings(stated) : stated;
  session.control.onProgress?.("prices");
  let [steps, outcome]: [Step[], Outcome | undefined] = [[], undefined];
  if (settings.method === "three-step" || settings.method === "approximate")
    ({ steps, outcome } = threeStep(instance, settings, goal));
  else
    outcome =
      settings.method === "default" ? optimise(instance, goal, warmStart) : await outerApproximation(instance, session);
  const mustRation =
    settings.ration &&
    settings.method !== "approximate" &&
    overloadedResources(instance, outcome.sales, goal).length > 0;
  return mustRation
    ? { ...ration(instance, outcome, goal), steps, isRationed: true }
    : { instance, outcome, steps, isRationed: false };
}

/** Bounds the optimum, and with a gap to reach goes on to improve both sides. */
export async function prove(
  found: Found,
  session: Session,
): Promise<Found & { name: string; bound: number; solveSeconds: number }> {
  const solveSeconds = session.seconds;
  const { gap } = session.settings;
  const first = await proveBound(found.instance, found.outcome, session);
  if (gap === undefined) return { ...found, ...first, solveSeconds };
  const goal = { ...session.goal, isOutOfTime: (): boolean => session.secondsLeft() <= 0 };
  const { outcome, bound } = closeGap(found.instance, found.outcome, first.bound, gap, goal, (reached) =>
    session.control.onProgress?.(`gap ${(100 * reached).toFixed(3)}%`),
  );
  const proof =
    bound === Infinity
      ? await proveBound(found.instance, outcome, session)
      : { name: bound === first.bound ? first.name : "split with branching", bound };
  return { ...found, outcome, ...proof, solveSeconds };
}

export function describeResult(
  { instance, outcome, steps, isRationed, name, bound, solveSeconds }: Awaited<ReturnType<typeof prove>>,
  session: Session,
): SolveResult {
  const { prices, sales, bidPrices, revenue } = outcome;
  const loads = instance.capacity.map((_, resource) => loadOf(instance, sales, resource));
  const overloads = Array.from(loads.keys())
    .filter((resource) => relativeExcess(loads[resource], instance.capacity[resource]) > session.goal.capacityTolerance)
    .map((resource) => ({
      resource,
      load: loads[resource],
      capacity: instance.capacity[resource],
    }));
  // Covers the rounding error of the bound's sums.
  const upperBound = bound + 1e-9 * Math.abs(bound);
  const gap = upperBound === revenue ? 0 : (upperBound - revenue) / Math.abs(revenue);
  const isGapMet = !(gap > (session.settings.gap ?? Infinity) + 1e-8);
  const isDone = outcome.converged && isGapMet;
  const isLate = !isDone && (isGapMet ? session.secondsLeft(Infinity) : session.secondsLeft()) <= 0;
  if (!isGapMet && !isLate)
    session.warnings.push(
      "the gap asked for was not reached: what remains is not within any one market, so branching cannot close it",
    );
  const ids = (count: number): Int32Array => new Int32Array(count).map((_, id) => id);
  return {
    status: isLate
      ? "time_limit"
      : overloads.length > 0
        ? "overloaded"
        : isRationed
          ? "rationed"
          : isDone
            ? "optimal"
            : "feasible",
    revenue,
    upperBound,
    gap,
    bound: name,
    seconds: session.seconds,
    solveSeconds,
    tables: {
      prices: createTable(solutionTables.prices, {
        offer_id: ids(prices.length),
        price: prices,
        expected_sales: sales,
        availability: instance.availability,
      }),
      bid_prices: createTable(solutionTables.bid_prices, {
        resource_id: ids(loads.length),
        bid_price: bidPrices,
        expected_load: loads,
      }),
    },
    overloads: overloads.sort((a, b) => b.load - b.capacity - (a.load - a.capacity)),
    steps,
    warnings: [...new Set(session.warnings)],
  };
}
