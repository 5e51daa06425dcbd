import { allIds, repair } from "@railyield/numerics/internal";
import { createTable, InputError, type Solution, solutionTables } from "@railyield/tables";
import { closeGap } from "./bounds/close-gap.ts";
import { type EnvelopeName, proveBound, solveEnvelopes } from "./bounds/prove.ts";
import { assess, type Step, threeStep } from "./heuristics/three-step.ts";
import { type Instance, loadOf, rowCountOf } from "./model/instance.ts";
import type { Session } from "./session.ts";
import { climb, optimise } from "./solve/optimise.ts";
import { type Outcome, type Point, relativeExcess } from "./solve/point.ts";
import { cutToFit, overloadedResources, withClosing } from "./solve/ration.ts";

/**
 * - `optimal`: a local optimum that fits the seats, within the gap asked for, if any.
 * - `feasible`: prices that fit the seats, from a method or a search that stopped short of that.
 * - `rationed`: the plan closes or rations some offers, to fit the seats or because that earns more.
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
  /** What the bound covers, in plain words. */
  covers: string;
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

/** A problem of this few choice rows is branched on unasked, until this gap or for this many rows in all. */
const STEEP = { rows: 200, gap: 0.005, work: 4000 };

export interface Found {
  instance: Instance;
  outcome: Outcome;
  steps: Step[];
}

/** Section 3.3.1: the relaxation's own prices if they fit the seats, or else the local optimum above them. */
async function outerApproximation(instance: Instance, session: Session): Promise<Outcome> {
  const { bound } = session.settings;
  const relaxed = await solveEnvelopes(
    instance,
    bound.startsWith("rel3") ? (bound as EnvelopeName) : "rel2",
    undefined,
    session,
    session.secondsLeft() / 10,
  );
  const start = {
    prices: repair(instance.graph, instance, relaxed.prices),
    bidPrices: new Float64Array(instance.capacity.length),
  };
  const direct = assess(instance, start, session.goal);
  // The relaxation has left a little time for this.
  return overloadedResources(instance, direct.sales, session.goal).length === 0
    ? direct
    : climb(instance, start, session.goal);
}

async function runMethod(
  instance: Instance,
  session: Session,
  warmStart?: Point,
  seeksPeaks?: boolean,
): Promise<Omit<Found, "instance">> {
  const { settings, goal } = session;
  if (settings.method === "default") return { outcome: optimise(instance, goal, warmStart, seeksPeaks), steps: [] };
  if (settings.method === "outer-approximation")
    return { outcome: await outerApproximation(instance, session), steps: [] };
  return threeStep(instance, settings, goal);
}

export async function findPrices(
  stated: Instance,
  session: Session,
  warmStart?: Point,
  seeksPeaks?: boolean,
): Promise<Found> {
  const { settings, goal } = session;
  if (stated.fares && (settings.method !== "default" || !["auto", "split", "none"].includes(settings.bound)))
    throw new InputError(
      "the thesis's methods and bounds know one price for a seat; with fare products, use the default method and the split bound",
    );
  const instance = settings.ration ? withClosing(stated) : stated;
  session.control.onProgress?.("prices");
  const { outcome, steps } = await runMethod(instance, session, warmStart, seeksPeaks);
  const mustFit = settings.ration && settings.method !== "approximate";
  return { instance, outcome: mustFit ? cutToFit(instance, outcome, goal) : outcome, steps };
}

/** Bounds the optimum, and with a gap to reach goes on to improve both sides. */
export async function prove(
  found: Found,
  session: Session,
): Promise<Found & { name: string; bound: number; solveSeconds: number }> {
  const solveSeconds = session.seconds;
  const { gap: asked, bound: method } = session.settings;
  const first = await proveBound(found.instance, found.outcome, session);
  const rows = rowCountOf(found.instance);
  const isSteep =
    method === "auto" &&
    session.settings.method === "default" &&
    rows <= STEEP.rows &&
    found.outcome.merit === found.outcome.revenue;
  const gap = asked ?? (isSteep ? STEEP.gap : undefined);
  if (gap === undefined) return { ...found, ...first, solveSeconds };
  const goal = { ...session.goal, isOutOfTime: (): boolean => session.secondsLeft() <= 0 };
  const { outcome, bound } = closeGap(
    found.instance,
    found.outcome,
    first.bound,
    gap,
    goal,
    (reached) => session.control.onProgress?.(`gap ${(100 * reached).toFixed(3)}%`),
    asked === undefined ? STEEP.work / (rows + 20) : Infinity,
  );
  const proof =
    bound === Infinity
      ? await proveBound(found.instance, outcome, session)
      : { name: bound === first.bound ? first.name : "split with branching", bound };
  return { ...found, outcome, ...proof, solveSeconds };
}

/** `others` has the load from beyond the problem, and the capacities that both share. */
export function describeResult(
  { instance, outcome, steps, name, bound, solveSeconds }: Awaited<ReturnType<typeof prove>>,
  session: Session,
  others?: { load: Float64Array; capacity: Float64Array },
): SolveResult {
  const { prices, sales, bidPrices, revenue, availability } = outcome;
  const isRationed = availability.some((share, offer) => share < instance.availability[offer]);
  const loads = instance.capacity.map((_, resource) => loadOf(instance, sales, resource));
  const overloads = Array.from(others?.capacity ?? instance.capacity, (capacity, resource) => ({
    resource,
    load: loads[resource] + (others?.load[resource] ?? 0),
    capacity,
  })).filter(({ load, capacity }) => relativeExcess(load, capacity) > session.goal.capacityTolerance);
  // The margin covers the rounding error of the bound's sums. Prices rounded later may use more of the capacity tolerance.
  const upperBound = Math.max(bound + 1e-9 * Math.abs(bound), revenue);
  const gap = upperBound === revenue ? 0 : (upperBound - revenue) / Math.abs(revenue);
  const isGapMet = !(gap > (session.settings.gap ?? Infinity) + 1e-8);
  const isDone = outcome.converged && isGapMet;
  const isLate = !isDone && (isGapMet ? session.secondsLeft(Infinity) : session.secondsLeft()) <= 0;
  if (!isGapMet && !isLate)
    session.warnings.push(
      "the gap asked for was not reached: what remains is not within any one market, so branching cannot close it",
    );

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
    covers: `The gap covers every choice of prices${instance.mayClose ? " and of what to sell" : ", with all offers on sale,"} within this problem's bounds, rules and capacities.`,
    bound: name,
    seconds: session.seconds,
    solveSeconds,
    tables: {
      prices: createTable(solutionTables.prices, {
        offer_id: allIds(prices.length),
        price: prices,
        expected_sales: sales,
        availability,
      }),
      bid_prices: createTable(solutionTables.bid_prices, {
        resource_id: allIds(loads.length),
        bid_price: bidPrices,
        expected_load: loads,
      }),
    },
    overloads: overloads.sort((a, b) => b.load - b.capacity - (a.load - a.capacity)),
    steps,
    warnings: [...new Set(session.warnings)],
  };
}
