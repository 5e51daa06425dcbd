import { Blocks } from "./blocks";
import { Closing } from "./closing";
import { Demand } from "./demand";
import { Forest } from "./forest";
import { copy, copyPart, larger, Numbers, Resources, smaller, uncleared } from "./instance";
import { Projection } from "./projection";
import { Rules } from "./rules";

/** The curvature is kept between these multiples of the response, which it equals at a single segment's optimum. */
const FLATTEST = 0.7;
const STEEPEST = 1.5;
/** Between fare products customers switch more readily, and revenue has kinks at which a price must come to rest. */
const STEEPEST_WITH_FARES = 4.0;
const MOST_DAMPING_WITH_FARES = 10000.0;

/** One period's part of a step. Only the bid prices tie periods together, so each may have a thread of its own. */
export class PeriodStep {
  /** Sums over the period's offers, as `BlockAscent` has them over all. */
  scale: f64 = 0;
  response: f64 = 0;
  gain: f64 = 0;
  largestMove: f64 = 0;
  projection: Projection;
  /** The period's first offer. Its own arrays count from there. */
  private first: i32;
  private count: i32;
  /** At the latest bid prices. */
  private unitCost: Numbers;
  /** Per node: the price at which demand is evaluated, a factor on its weight that grows while its steps change sign, and its last step. */
  private current: Numbers;

  private damping: StaticArray<f32>;
  private lastMove: StaticArray<f32>;
  private leastWeight: f64 = 0;

  constructor(
    period: i32,
    private demand: Demand,
    private rules: Rules,
    private closing: Closing,
    private cost: Numbers,
  ) {
    const count = rules.nodeOf.length;
    this.first = period * count;
    this.count = count;
    this.unitCost = uncleared<f64>(count);
    this.current = uncleared<f64>(count);

    this.damping = uncleared<f32>(count).fill(1);
    this.lastMove = new StaticArray<f32>(count);
    this.projection = new Projection(new Forest(rules), uncleared<f64>(count), uncleared<f64>(count));
  }

  begin(resources: Resources, bidPrices: Numbers): void {
    const projection = this.projection;
    projection.forest.clear();
    for (let node = 0; node < this.count; node++) {
      const offer = this.first + this.rules.offerOf[node];
      projection.lowest[node] = this.demand.choices.lowest[offer];
      projection.highest[node] = this.demand.choices.highest[offer];
      projection.forest.at(node).price = projection.prices[node] = this.demand.prices[offer];
    }
    projection.guessForest();
    this.setUnitCosts(resources, bidPrices);
    this.move();
  }

  /** Moves to what was planned. */
  move(): void {
    const first = this.first;
    const nodeOf = this.rules.nodeOf;
    const prices = this.demand.prices;
    const current = this.current;
    copy(current, this.projection.prices);
    for (let own = 0, count = this.count; own < count; own++) prices[first + own] = current[nodeOf[own]];
    copyPart(this.demand.unitCost, first, this.unitCost, 0, this.count);
    if (this.closing.planned.length > 0)
      copyPart(this.demand.choices.availability, first, this.closing.planned, first, this.count);
  }

  measure(sales: Numbers): void {
    const demand = this.demand;
    let scale = 0.0;
    let response = 0.0;
    for (let offer = this.first, end = offer + this.count; offer < end; offer++) {
      sales[offer] = demand.sales(offer);
      scale += sales[offer] * abs(demand.prices[offer] - this.cost[offer]);
      response += demand.response(offer);
    }
    this.scale = scale;
    this.response = response;
  }

  /** An offer's curvature if it were fully on sale, as the step uses it. */
  private openWeight(offer: i32, node: i32): f64 {
    const response = this.demand.openResponse[offer];
    const steepest = this.demand.choices.fares ? STEEPEST_WITH_FARES : STEEPEST;
    const curvature = smaller(larger(this.demand.openCurvature[offer], FLATTEST * response), steepest * response);
    return curvature * f64(this.damping[node]);
  }

  /** Each offer's own Newton step. A closed offer has no say, but heads for the price at which it would best reopen. */
  setTargets(leastWeight: f64): void {
    const demand = this.demand;
    const nodeOf = this.rules.nodeOf;
    const forest = this.projection.forest;
    this.leastWeight = leastWeight;
    for (let own = 0, offer = this.first, count = this.count; own < count; own++, offer++) {
      const node = nodeOf[own];
      const open = inline.always(this.openWeight(offer, node));
      forest.at(node).weight = larger(leastWeight, open * demand.choices.availability[offer]);
      forest.at(node).target = demand.prices[offer] + demand.openGradient[offer] / larger(leastWeight, open);
    }
  }

  describe(blocks: Blocks): void {
    const projection = this.projection;
    const forest = projection.forest;
    const offerOf = this.rules.offerOf;
    const first = this.first;
    const count = this.count;
    // Blocks are numbered densely, so that those of a resource lie near each other. A root's force is free to hold its number.
    let end = first;
    for (let node = 0; node < count; node++) {
      forest.at(node).force = end;
      blocks.set(end, 0, 0, -Infinity, Infinity);
      end += i32(forest.at(node).block === node && node < count - 1);
    }
    for (let node = 0; node < count; node++) {
      const own = forest.at(node);
      const price = this.current[node];
      const id = i32(forest.at(own.block).force);
      const block = blocks.at(id);
      blocks.blockOf[first + offerOf[node]] = id;
      block.weight += own.weight;
      block.pull += own.weight * (own.target - price);
      block.down = larger(block.down, projection.lowest[node] - price);
      block.up = smaller(block.up, projection.highest[node] - price);
    }
    for (let id = first; id <= end && count > 0; id++) blocks.at(id).pull /= blocks.at(id).weight;
    if (this.closing.planned.length === 0) return;
    for (let offer = first, lever = this.cost.length + first; offer < first + count; offer++) {
      const block = blocks.at(blocks.blockOf[offer]);
      const move = smaller(larger(block.pull, block.down), block.up);
      blocks.leverOf[offer] = this.closing.describe(offer, move, blocks, lever) ? lever++ : -1;
    }
  }

  /** Plans the next prices and availabilities for new bid prices. */
  plan(resources: Resources, bidPrices: Numbers): void {
    const demand = this.demand;
    const nodeOf = this.rules.nodeOf;
    const projection = this.projection;
    const count = this.count;
    this.setUnitCosts(resources, bidPrices);
    for (let own = 0, offer = this.first; own < count; own++, offer++) {
      const change = this.unitCost[own] - demand.unitCost[offer];
      if (change === 0) continue;
      const open = larger(this.leastWeight, this.openWeight(offer, nodeOf[own]));
      projection.forest.at(nodeOf[own]).target += (demand.openResponse[offer] / open) * change;
    }
    projection.project();
    this.reviewMoves();
    if (this.closing.planned.length === 0) return;
    let gain = 0.0;
    for (let own = 0, offer = this.first; own < count; own++, offer++) {
      const move = projection.prices[nodeOf[own]] - demand.prices[offer];
      gain += this.closing.plan(offer, move - this.unitCost[own] + demand.unitCost[offer]);
    }
    this.gain += gain;
  }

  private reviewMoves(): void {
    const forest = this.projection.forest;
    let gain = 0.0;
    let largestMove = 0.0;
    const hasKinks = this.demand.choices.fares !== 0;
    for (let node = 0, count = this.count; node < count; node++) {
      const weight = forest.at(node).weight;

      const move = this.projection.prices[node] - this.current[node];
      const last = f64(this.lastMove[node]);
      const damping = f64(this.damping[node]);
      const undamped = hasKinks ? abs(move) : abs(move) * damping;
      gain += weight * abs(move) * undamped;
      if (undamped > largestMove && weight > this.leastWeight) largestMove = undamped;
      if (hasKinks)
        this.damping[node] = f32(
          move * last < 0 ? smaller(MOST_DAMPING_WITH_FARES, damping * 2) : larger(1, damping / 1.05),
        );
      else if (undamped > 1e-6 && move * last < -0.6 * last * last)
        this.damping[node] = f32(smaller(100, damping * 1.6));
      else if (damping > 1 && move * last >= 0) this.damping[node] = f32(larger(1, damping / 1.2));
      // A rest at a bound must not hide that a price swings.
      if (!hasKinks || move !== 0) this.lastMove[node] = f32(move);
    }
    this.gain = gain;
    this.largestMove = largestMove;
  }

  /** Writes the rules' multipliers, in the order in which the rules were given. */
  copyMultipliers(into: Numbers): void {
    const multiplier = this.projection.forest.multiplier;
    for (let rule = 0; rule < multiplier.length; rule++) into[this.rules.given[rule]] = multiplier[rule];
  }

  private setUnitCosts(resources: Resources, bidPrices: Numbers): void {
    const unitCost = this.unitCost;
    const periods = this.demand.choices.periods;
    copyPart(unitCost, 0, this.cost, this.first, this.count);
    for (let resource = 0; resource < bidPrices.length; resource++) {
      const bidPrice = bidPrices[resource];
      if (bidPrice === 0) continue;
      // The first period's offers have the numbers that count here.
      const start = resources.offerStart[resource];
      const end = start + (resources.offerStart[resource + 1] - start) / periods;
      for (let at = start; at < end; at++) unitCost[resources.offers[at]] += bidPrice;
    }
  }
}
