import { BidPriceStep } from "./bid-price-step";
import { Blocks } from "./blocks";
import { Closing } from "./closing";
import { Demand } from "./demand";
import { Followers } from "./followers";
import { Numbers, numbers, Resources } from "./instance";
import { PeriodStep } from "./period-step";
import { Rules } from "./rules";
import { Job, share } from "./thread-pool";

/** What the threads are asked to do: for each period, or for each share of the resources. */
const BEGIN = 0;
const MOVE = 1;
const MEASURE = 2;
const DESCRIBE = 3;
const PLAN = 4;
const LOADS = 5;
const RESOURCES_PER_TASK = 64;

/**
 * Sequential quadratic programming with a diagonal Hessian. A logit's Hessian is nearly diagonal at its optimum, so each
 * price can take its own Newton step; the rules then act exactly, through `Projection`, and the capacities through
 * `BidPriceStep`. One step costs one pass over the choice table, and its fixed points are the optimality conditions.
 */
export class BlockAscent extends Job {
  /** What the last step found; src/solve/block-ascent.ts describes them. */
  scale: f64 = 0;
  overload: f64 = 0;
  slack: f64 = 0;
  gain: f64 = 0;
  largestMove: f64 = 0;
  private periods: StaticArray<PeriodStep | null>;
  private bidStep: BidPriceStep;
  private loads: Numbers;

  private phase: i32 = BEGIN;
  private isFirst: bool = true;

  private leastWeight: f64 = 0;

  /**
   * The rules are those of one period of `demand`. An offer that sells `negligible` times the mean just follows them.
   * `fullyOpen` is each offer's highest availability, or empty to keep the availabilities as they are.
   */
  constructor(
    public demand: Demand,
    rules: Rules,
    public resources: Resources,
    cost: Numbers,
    public bidPrices: Numbers,
    public sales: Numbers,
    fullyOpen: Numbers,
    staysOnSale: StaticArray<u8>,
    public followers: Followers,
    public negligible: f64,
  ) {
    super();
    const choices = demand.choices;
    const closing = new Closing(demand, fullyOpen, staysOnSale);
    const blocks = new Blocks(cost.length, fullyOpen.length > 0, followers.sales.length);
    this.bidStep = new BidPriceStep(resources, blocks, bidPrices, demand, followers);
    this.loads = numbers(bidPrices.length);

    this.periods = new StaticArray<PeriodStep | null>(choices.periods);

    for (let period = 0; period < choices.periods; period++)
      this.periods[period] = new PeriodStep(period, demand, rules, closing, cost);
  }

  period(period: i32): PeriodStep {
    return changetype<PeriodStep>(this.periods[period]);
  }

  /** Moves to the prices planned before, evaluates them, and plans the next prices and bid prices. */
  step(): void {
    const periods = this.periods.length;
    this.start(this.isFirst ? BEGIN : MOVE, periods);
    this.demand.evaluate();
    this.followers.describe(this.bidPrices, this.bidStep.blocks);
    this.measure();
    this.start(DESCRIBE, periods);
    this.isFirst = false;
    this.bidStep.apply(this.loads, this.overload);
    this.start(PLAN, periods);
    this.gain = this.largestMove = 0;
    for (let period = 0; period < periods; period++) {
      this.gain += this.period(period).gain;
      this.largestMove = max(this.largestMove, this.period(period).largestMove);
    }
  }

  run(task: i32, _lane: i32): void {
    if (this.phase === LOADS) this.sumLoads(task * RESOURCES_PER_TASK);
    else if (this.phase === BEGIN) this.period(task).begin(this.resources, this.bidPrices);
    else if (this.phase === MOVE) this.period(task).move();
    else if (this.phase === MEASURE) this.period(task).measure(this.sales);
    else if (this.phase === PLAN) this.period(task).plan(this.resources, this.bidPrices);
    else {
      this.period(task).setTargets(this.leastWeight);
      // A first projection finds the blocks.
      if (this.isFirst) this.period(task).projection.sketch();
      this.period(task).describe(this.bidStep.blocks);
    }
  }

  private start(phase: i32, tasks: i32): void {
    this.phase = phase;
    share(this, tasks);
  }

  private sumLoads(first: i32): void {
    const resources = this.resources;
    const sales = this.sales;
    for (let k = first; k < min(first + RESOURCES_PER_TASK, resources.constrained.length); k++) {
      const resource = resources.constrained[k];
      let load = this.followers.loadOn(resource);
      for (let at = resources.offerStart[resource], end = resources.offerStart[resource + 1]; at < end; at++)
        load += sales[resources.offers[at]];
      this.loads[resource] = load;
    }
  }

  private measure(): void {
    const resources = this.resources;
    this.start(MEASURE, this.periods.length);
    this.start(LOADS, (resources.constrained.length + RESOURCES_PER_TASK - 1) / RESOURCES_PER_TASK);
    let response = 0.0;
    this.scale = this.overload = this.slack = 0;
    for (let period = 0; period < this.periods.length; period++) {
      this.scale += this.period(period).scale;
      response += this.period(period).response;
    }
    this.leastWeight = response > 1e-280 ? (this.negligible * response) / f64(this.sales.length) : 1.0;
    for (let k = 0; k < resources.constrained.length; k++) {
      const resource = resources.constrained[k];
      const capacity = resources.capacity[resource];
      const load = this.loads[resource];
      if (this.bidPrices[resource] === resources.ceiling[resource] && load >= capacity) continue;
      this.overload = max(this.overload, (load - capacity) / max(1, capacity));
      this.slack += this.bidPrices[resource] * abs(capacity - load);
    }
  }
}
