import { Demand } from "../model/demand.ts";
import { type Instance, loadOf, unitCosts } from "../model/instance.ts";
import { repair } from "../model/rules.ts";
import { BidPriceStep, type Blocks } from "./bid-price-step.ts";
import { adoptBidPrices, type Goal, type Outcome, type Point, relativeExcess, scoreSales } from "./point.ts";
import { RuleForest } from "./rule-forest.ts";

/** A solve ends when a step gains, and unused seats are worth, less than these shares of the revenue. */
const GAIN_TOLERANCE = 2e-6;
const SLACK_TOLERANCE = 2e-5;
/** An offer that sells this much less than the mean just follows the rules. */
export const NEGLIGIBLE = 1e-12;
/** The curvature is kept between these multiples of the response, which it equals at a single segment's optimum. */
const [FLATTEST, STEEPEST] = [0.7, 1.5];

/**
 * Sequential quadratic programming with a diagonal Hessian. A logit's Hessian is nearly diagonal at its optimum, so each
 * price can take its own Newton step; the rules then act exactly, through `RuleForest`, and the capacities through
 * `BidPriceStep`. One step costs one pass over the choice table, and its fixed points are the optimality conditions.
 */
class BlockAscent {
  readonly demand: Demand;
  readonly forest: RuleForest;
  readonly bidPrices: Float64Array;
  readonly prices: Float64Array;
  readonly #instance: Instance;

  readonly #bidStep: BidPriceStep;
  readonly #blocks: Blocks;
  readonly #loads: Float64Array;
  readonly #unitCost: Float64Array;
  readonly #nextCost: Float64Array;
  readonly #weight: Float64Array;
  readonly #target: Float64Array;
  readonly #next: Float64Array;
  /** Per offer: a factor on its weight that grows while its steps change sign. */
  readonly #damping: Float64Array;
  readonly #lastMove: Float64Array;
  #floor = 0;

  constructor(instance: Instance, start: Point) {
    const vector = (): Float64Array => new Float64Array(instance.offerCount);
    this.#instance = instance;

    this.demand = new Demand(instance);
    this.forest = new RuleForest(instance, start.ruleMultipliers);
    this.prices = repair(instance.graph, instance, start.prices.slice());
    this.bidPrices = adoptBidPrices(instance, start.bidPrices);
    this.#bidStep = new BidPriceStep(instance);
    this.#blocks = { blockOf: this.forest.blockOf, weight: vector(), pull: vector(), down: vector(), up: vector() };
    this.#loads = new Float64Array(instance.capacity.length);
    this.#unitCost = unitCosts(instance, this.bidPrices);
    this.#nextCost = vector();
    this.#weight = vector();
    this.#target = vector();
    this.#next = vector();
    this.#damping = vector().fill(1);
    this.#lastMove = vector();
  }

  /** Evaluates the current prices: the money at stake, the worst overload, and the worth of mispriced seats. */
  measure(): { scale: number; overload: number; slack: number } {
    const instance = this.#instance;
    const { sales } = this.demand;
    this.demand.evaluate(this.prices, this.#unitCost);
    let [scale, overload, slack] = [0, 0, 0];
    for (let offer = 0; offer < sales.length; offer++)
      scale += sales[offer] * Math.abs(this.prices[offer] - instance.cost[offer]);
    for (const resource of instance.constrained) {
      const load = loadOf(instance, sales, resource);
      const capacity = instance.capacity[resource];
      this.#loads[resource] = load;
      if (this.bidPrices[resource] === instance.ceiling[resource] && load >= capacity) continue;
      overload = Math.max(overload, relativeExcess(load, capacity));
      slack += this.bidPrices[resource] * Math.abs(capacity - load);
    }
    return { scale, overload, slack };
  }

  /** Works out the next prices and bid prices, and returns what the step promises. */
  plan(isFirst: boolean): { gain: number; largestMove: number } {
    const { response } = this.demand;
    const [target, weight, next] = [this.#target, this.#weight, this.#next];
    this.#setTargets();
    // A first projection finds the blocks.
    if (isFirst) this.forest.project(target, weight, next);
    this.#describeBlocks();
    this.#bidStep.apply(this.bidPrices, this.#loads, response, this.#blocks);
    unitCosts(this.#instance, this.bidPrices, this.#nextCost);
    for (let offer = 0; offer < next.length; offer++)
      target[offer] += (response[offer] * (this.#nextCost[offer] - this.#unitCost[offer])) / weight[offer];
    this.#unitCost.set(this.#nextCost);
    this.forest.project(target, weight, next);
    return this.#reviewMoves();
  }

  advance(): void {
    this.prices.set(this.#next);
    repair(this.#instance.graph, this.#instance, this.prices);
  }

  #setTargets(): void {
    const { response, gradient, curvature } = this.demand;
    let total = 0;
    for (let offer = 0; offer < response.length; offer++) total += response[offer];
    this.#floor = (NEGLIGIBLE * total) / response.length || 1;
    for (let offer = 0; offer < response.length; offer++) {
      const bent = Math.min(STEEPEST * response[offer], Math.max(FLATTEST * response[offer], curvature[offer]));
      this.#weight[offer] = Math.max(this.#floor, bent * this.#damping[offer]);
      this.#target[offer] = this.prices[offer] + gradient[offer] / this.#weight[offer];
    }
  }

  #describeBlocks(): void {
    const { min, max } = this.#instance;
    const { blockOf, weight, pull, down, up } = this.#blocks;
    const { gradient } = this.demand;
    weight.fill(0);
    pull.fill(0);
    down.fill(-Infinity);
    up.fill(Infinity);
    for (let offer = 0; offer < blockOf.length; offer++) {
      const block = blockOf[offer];
      weight[block] += this.#weight[offer];
      pull[block] += gradient[offer];
      down[block] = Math.max(down[block], min[offer] - this.prices[offer]);
      up[block] = Math.min(up[block], max[offer] - this.prices[offer]);
    }
    for (let block = 0; block < blockOf.length; block++) if (weight[block] > 0) pull[block] /= weight[block];
  }

  #reviewMoves(): { gain: number; largestMove: number } {
    const [damping, lastMove] = [this.#damping, this.#lastMove];
    let gain = 0;
    let largestMove = 0;
    for (let offer = 0; offer < damping.length; offer++) {
      const move = this.#next[offer] - this.prices[offer];
      const undamped = Math.abs(move) * damping[offer];
      gain += this.#weight[offer] * Math.abs(move) * undamped;
      if (undamped > largestMove && this.#weight[offer] > this.#floor) largestMove = undamped;
      if (move * lastMove[offer] < -0.6 * lastMove[offer] ** 2 && undamped > 1e-6)
        damping[offer] = Math.min(100, damping[offer] * 1.6);
      else if (damping[offer] > 1 && move * lastMove[offer] >= 0) damping[offer] = Math.max(1, damping[offer] / 1.2);
      lastMove[offer] = move;
    }
    return { gain, largestMove };
  }
}

/** Climbs from a starting point to a local optimum, or for at most `maxSteps` steps. */
export function ascend(instance: Instance, start: Point, goal: Goal, maxSteps: number): Outcome {
  const ascent = new BlockAscent(instance, start);
  for (let step = 1; ; step++) {
    const { scale, overload, slack } = ascent.measure();
    const { gain, largestMove } = ascent.plan(step === 1);
    const converged =
      overload <= goal.capacityTolerance / 2 && slack <= SLACK_TOLERANCE * scale && gain <= GAIN_TOLERANCE * scale;
    if ((converged && largestMove <= goal.priceTolerance) || step >= maxSteps || goal.isOutOfTime()) {
      const { prices, bidPrices, demand, forest } = ascent;
      return {
        prices,
        bidPrices,
        ruleMultipliers: forest.multiplier,
        sales: demand.sales,
        ...scoreSales(instance, prices, demand.sales, goal),
        converged,
        evaluations: step,
      };
    }
    ascent.advance();
  }
}
