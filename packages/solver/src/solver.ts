import {
  checkTables,
  InputError,
  type OrArrow,
  type Problem,
  parseSettings,
  problemTables,
  type Solution,
  solutionTables,
  type TableHead,
  toColumns,
} from "@railyield/tables";
import { solveSegmentRelaxation } from "./bounds/segment-relaxation.ts";
import { repeatRows } from "./model/choice-rows.ts";
import { compile, type Instance, type WithFares, withCapacity } from "./model/instance.ts";
import { sizesByKind } from "./model/kinds.ts";
import { Session, type SolveControl } from "./session.ts";
import { type SolverSettings, solverSettings } from "./settings.ts";
import type { Point } from "./solve/point.ts";
import { describeResult, findPrices, prove, type SolveResult } from "./solve-instance.ts";

export interface SolveOptions extends SolveControl {
  /** An earlier solution. Offers and resources that it lacks start from the middle of their range and from zero. */
  warmStart?: OrArrow<Solution>;
}

/** What may differ from one solve of a problem to the next. */
export interface ProblemChanges {
  /** Per segment. */
  sizes?: Float64Array;
  /** Per resource. */
  capacities?: Float64Array;
}

function pointFrom({ min, max, capacity }: Instance, { prices, bid_prices: bids }: Solution): Point {
  const point = {
    prices: min.map((low, offer) => (low + max[offer]) / 2),
    bidPrices: new Float64Array(capacity.length),
    availability: new Float64Array(min.length).fill(1),
  };
  for (let row = 0; row < prices.rowCount; row++) {
    point.prices[prices.offer_id[row]] = prices.price[row];
    point.availability[prices.offer_id[row]] = prices.availability[row];
  }
  for (let row = 0; row < bids.rowCount; row++) point.bidPrices[bids.resource_id[row]] = bids.bid_price[row];
  return point;
}

/** The tables of a problem. Those of resources, usage and rules may be left out. */
type GivenProblem = OrArrow<Pick<Problem, "offers" | "segments" | "choices"> & Partial<Problem>>;

function acceptProblem(given: GivenProblem): Problem {
  const problem = toColumns<Partial<Problem>>(given, problemTables) as Problem;
  checkTables(problemTables, problem);
  return problem;
}

/** A problem checked and arranged once, to be solved many times with changing demand and seats. */
export class Solver {
  readonly #instance: Instance;
  readonly #labelled: Labelled;

  /** With several `periods`, the offers, segments and rules stand once for each, period after period, and share the resources. */
  constructor(given: GivenProblem, periods = 1, fares?: WithFares) {
    const problem = acceptProblem(given);
    this.#instance = compile(problem, { periods, fares });
    const offers = periods === 1 ? problem.offers : { rowCount: this.#instance.offerCount };
    this.#labelled = { offers, resources: problem.resources };
  }

  solve(settings: SolverSettings = {}, options: SolveOptions & ProblemChanges = {}): Promise<SolveResult> {
    return solveIn(
      new Session(parseSettings(solverSettings, settings), options),
      this.#changed(options),
      this.#labelled,
      options.warmStart,
    );
  }

  /** No policy earns more in expectation, even one that prices each segment apart and closes offers at will. `outsideFactors` multiply the segments' outside attractions. With fare products it is Infinity. */
  revenueCeiling(changes: ProblemChanges & { outsideFactors?: Float64Array } = {}): number {
    if (this.#instance.fares) return Infinity;
    const rows = repeatRows(this.#instance.rows, this.#instance.periods);
    const factorOf = (segment: number): number => changes.outsideFactors?.[segment] ?? 1;
    const outside = rows.outside.map((value, segment) =>
      rows.isExtreme[segment] ? value + Math.log(factorOf(segment)) : value * factorOf(segment),
    );
    // Each period has its own outside options, so all stand as one. The relaxation knows no rules.
    const instance = { ...this.#changed(changes), mayClose: true, rows: { ...rows, outside }, periods: 1 };
    return solveSegmentRelaxation(instance, new Float64Array(instance.capacity.length), {
      maxSteps: 60,
      tolerance: 1e-4,
      shouldStop: () => false,
    }).bound;
  }

  #changed({ sizes: given, capacities }: ProblemChanges): Instance {
    const instance = this.#instance;
    const sizes = given && instance.fares ? sizesByKind(given, instance.fares.kindShare) : (given ?? instance.size);
    for (const [values, count, name] of [
      [sizes, instance.size.length, "sizes"],
      [capacities, instance.capacity.length, "capacities"],
    ] as const) {
      if (values && (values.length !== count || !values.every((value) => value >= 0 && value < Infinity)))
        throw new InputError(`${name} must be ${count} finite numbers, none negative`);
    }
    return capacities
      ? withCapacity({ ...instance, size: sizes, availability: instance.availability.map(() => 1) }, capacities)
      : { ...instance, size: sizes };
  }
}

type Labelled = Record<"offers" | "resources", TableHead>;

async function solveIn(
  session: Session,
  instance: Instance,
  { offers, resources }: Labelled,
  warmStart?: OrArrow<Solution>,
): Promise<SolveResult> {
  const start = warmStart && pointFrom(instance, toColumns<Solution>(warmStart, solutionTables, { offers, resources }));
  const result = describeResult(await prove(await findPrices(instance, session, start), session), session);
  if (offers.labels) result.tables.prices.referenceLabels = { offers: offers.labels };
  if (resources.labels) result.tables.bid_prices.referenceLabels = { resources: resources.labels };
  return result;
}

/** Sets the prices that earn most under mixed logit demand, capacities, bounds and rules, and bounds the optimum. */
export async function solve(
  given: GivenProblem,
  settings: SolverSettings = {},
  options: SolveOptions = {},
): Promise<SolveResult> {
  const problem = acceptProblem(given);
  return solveIn(
    new Session(parseSettings(solverSettings, settings), options),
    compile(problem, { threads: options.threads }),
    problem,
    options.warmStart,
  );
}
