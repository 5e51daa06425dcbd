import { Blocks } from "./blocks";
import { Demand } from "./demand";
import { Followers } from "./followers";
import { clamp, Ids, ids, larger, Numbers, numbers, Resources, smaller, uncleared } from "./instance";
import { Job, lanes, share } from "./thread-pool";

/** Neighbouring legs pass load to and fro for many sweeps. So most sweeps visit only those that last shed more than a small share of their capacity, or of the worst overload. */
const SWEEPS = 25;
const FULL_SWEEP_EVERY = 8;
/** Followers are only a sample, so with this many entries they get fewer sweeps. Tuned on the Indian feed. */
const MANY_ENTRIES = 3_000_000;
const HASTY_SWEEPS = 4;
const SETTLED = 2e-5;
const SETTLED_OF_WORST = 0.01;
/** Resources at least this full take part in a step even without a bid price. */
const WATCHED_LOAD = 0.95;
const FIRST_CAUTION = 0.05;
const MIN_CAUTION = 1e-7;
const MAX_CAUTION = 20.0;
/** Where offers may close, bid prices must keep up with the availabilities, or the two swing around each other for ever. */
const MAX_CAUTION_CLOSING = 0.5;
/** Within this share of its capacity, a resource may aim at up to this multiple of its excess. */
const NEARLY_MET = 0.05;
const MAX_STEP_FACTOR = 3.0;
/** Bold steps only save time. A climb that has not ended after this many goes on with plain ones. */
const BOLD_STEPS = 20;

/**
 * Updates the bid prices on a linear model: raising one by δ pulls an offer's block up by δ × response / weight, and a
 * block that moves loses response × move in sales. Resources take turns to meet their capacity (Gauss-Seidel).
 */
export class BidPriceStep extends Job {
  /** Per resource: damping for what the model leaves out. It grows when steps change sign and shrinks when they do not. */
  private caution: Numbers;
  /** Per resource: how often its steps changed sign. Each time, its damping becomes slower to shrink. */
  private reversals: Numbers;
  private lastStep: Numbers;
  /** Per resource: the multiple of its excess that a step aims to shed, and that excess as a share of its capacity. */
  private stepFactor: Numbers;
  private lastExcess: Numbers;
  /** The watched resources, with their damping and their bid price before the step. */
  private watched: Ids;
  private damping: Numbers;
  private before: Numbers;
  /** Whether a lever sheds its load, which is then linear in the move. */
  private hasLever: StaticArray<bool>;
  /** Their blocks, each with the response of its offers on that resource. */
  private entryStart: Ids;
  private entryEnd: Ids;
  private entryBlock: Ids;
  private entryResponse: Numbers;
  /** Per lane and block: where it was last entered. That is only a hint, so it needs no clearing. */
  private entryOfBlock: Ids;
  /** Per watched resource: the share of its capacity that it had to shed or gain at its last turn. */
  private unrest: Numbers;
  private slope: f64 = 0;
  private steps: i32 = 0;

  constructor(
    public resources: Resources,
    public blocks: Blocks,
    public bidPrices: Numbers,
    public demand: Demand,
    public followers: Followers,
  ) {
    super();
    const entries = resources.offers.length * (blocks.leverOf.length > 0 ? 2 : 1) + 2 * followers.members.length;
    this.hasLever = new StaticArray<bool>(bidPrices.length);
    this.caution = numbers(bidPrices.length).fill(FIRST_CAUTION);
    this.reversals = numbers(bidPrices.length);
    this.lastStep = numbers(bidPrices.length);
    this.stepFactor = numbers(bidPrices.length).fill(1);
    this.lastExcess = numbers(bidPrices.length);
    this.watched = ids(bidPrices.length);
    this.damping = numbers(bidPrices.length);
    this.before = numbers(bidPrices.length);
    this.unrest = numbers(bidPrices.length);
    this.entryStart = ids(bidPrices.length + 1);
    this.entryEnd = ids(bidPrices.length);
    this.entryBlock = uncleared<i32>(entries);
    this.entryResponse = uncleared<f64>(entries);
    this.entryOfBlock = uncleared<i32>(lanes * blocks.blockOf.length);
  }

  /** Changes the bid prices and the blocks' pulls. */
  apply(loads: Numbers, overload: f64): void {
    const resources = this.resources;
    const followers = this.followers;
    // Followers shed exactly what the model says, so aiming at more would make the bid prices swing ever wider.
    const mayLengthen = followers.baseLoad.length === 0 && ++this.steps <= BOLD_STEPS;
    if (!mayLengthen) this.stepFactor.fill(1);
    let count = 0;
    for (let at = 0; at < resources.constrained.length; at++) {
      const resource = resources.constrained[at];
      if (this.bidPrices[resource] === 0 && loads[resource] <= WATCHED_LOAD * resources.capacity[resource]) continue;
      let room = resources.offerStart[resource + 1] - resources.offerStart[resource];
      if (this.blocks.leverOf.length > 0) room *= 2;
      if (followers.baseLoad.length > 0) room += 2 * (followers.start[resource + 1] - followers.start[resource]);
      this.entryStart[count + 1] = this.entryStart[count] + room;
      this.watched[count++] = resource;
      if (mayLengthen) this.embolden(resource, loads[resource] / resources.capacity[resource] - 1);
    }
    share(this, count);
    const settled = max(SETTLED, SETTLED_OF_WORST * overload);
    const sweeps = followers.baseLoad.length > 0 && this.entryStart[count] > MANY_ENTRIES ? HASTY_SWEEPS : SWEEPS;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const isFull = sweep === 1 || sweep % FULL_SWEEP_EVERY === 0;
      for (let k = 0; k < count; k++)
        if (this.damping[k] > 1e-200 && (isFull || this.unrest[k] > settled)) this.adjust(k, loads[this.watched[k]]);
    }
    for (let k = 0; k < count; k++) {
      if (this.damping[k] > 1e-200) this.review(this.watched[k], this.bidPrices[this.watched[k]] - this.before[k]);
      else this.bidPrices[this.watched[k]] = 0;
    }
  }

  /** Lists the blocks of the k-th watched resource. */
  run(k: i32, lane: i32): void {
    const resources = this.resources;
    const resource = this.watched[k];
    const first = this.entryStart[k];
    const hints = lane * this.blocks.blockOf.length;
    let end = first;
    let total = 0.0;
    for (let at = resources.offerStart[resource]; at < resources.offerStart[resource + 1]; at++) {
      const offer = resources.offers[at];
      const block = this.blocks.blockOf[offer];
      const response = this.demand.response(offer);
      let entry = this.entryOfBlock[hints + block];
      if (entry < first || entry >= end || this.entryBlock[entry] !== block) {
        entry = end++;
        this.entryOfBlock[hints + block] = entry;
        this.entryBlock[entry] = block;
        this.entryResponse[entry] = 0;
      }
      this.entryResponse[entry] += response;
      total += response;
    }
    this.entryEnd[k] = end;
    this.damping[k] = total;
    this.before[k] = this.bidPrices[resource];
    this.watchLevers(k, resource);
    this.hasLever[k] = this.entryEnd[k] > end;
    this.damping[k] *= this.caution[resource];
  }

  private watchLevers(k: i32, resource: i32): void {
    const resources = this.resources;
    const followers = this.followers;
    const leverOf = this.blocks.leverOf;
    for (let at = resources.offerStart[resource]; leverOf.length > 0 && at < resources.offerStart[resource + 1]; at++)
      if (leverOf[resources.offers[at]] >= 0) this.addLever(k, leverOf[resources.offers[at]]);
    if (followers.baseLoad.length === 0) return;
    for (let at = followers.start[resource]; at < followers.start[resource + 1]; at++) {
      this.addLever(k, this.blocks.firstFollower + 2 * followers.members[at]);
      this.addLever(k, this.blocks.firstFollower + 2 * followers.members[at] + 1);
    }
  }

  private addLever(k: i32, block: i32): void {
    if (!(this.blocks.at(block).weight > 0 && this.blocks.yield[block] > 0)) return;
    const entry = this.entryEnd[k];
    this.entryEnd[k] = entry + 1;
    this.entryBlock[entry] = block;
    this.entryResponse[entry] = this.blocks.yield[block];
    this.damping[k] += this.blocks.inertia[block];
  }

  private adjust(k: i32, load: f64): void {
    const resource = this.watched[k];
    const bidPrice = this.bidPrices[resource];
    const ceiling = this.resources.ceiling[resource];
    // Sales fall about exponentially with price, so the excess is measured in logarithms.
    const capacity = this.resources.capacity[resource];
    const excess = this.hasLever[k] || load === 0 ? load - capacity : load * Math.log(load / capacity);
    const needed = this.stepFactor[resource] * excess - this.damping[k] * (bidPrice - this.before[k]);
    const change = this.meet(k, needed, -bidPrice, ceiling - bidPrice);
    this.unrest[k] = (abs(change) * (this.slope + this.damping[k])) / capacity;
    if (change === 0) return;
    this.bidPrices[resource] = change === ceiling - bidPrice ? ceiling : bidPrice + change;
    for (let at = this.entryStart[k]; at < this.entryEnd[k]; at++) {
      const block = this.blocks.at(this.entryBlock[at]);
      block.pull += (change * this.entryResponse[at]) / block.weight;
    }
  }

  /** Customers who leave one offer often take another on the same leg, so a step may shed far less than the model says. */
  private embolden(resource: i32, excess: f64): void {
    const left = excess / this.lastExcess[resource];
    const stepFactor = this.stepFactor[resource];
    this.lastExcess[resource] = excess;
    if (!(abs(excess) < NEARLY_MET) || this.bidPrices[resource] === 0) this.stepFactor[resource] = 1;
    else if (left > 0.5) this.stepFactor[resource] = min(MAX_STEP_FACTOR, 1.5 * stepFactor);
    else if (left < 0) this.stepFactor[resource] = max(1, stepFactor / 2);
  }

  private review(resource: i32, step: f64): void {
    const trend = step / this.lastStep[resource];
    if (trend < -0.5 && trend > -Infinity) {
      const most = this.blocks.leverOf.length > 0 ? MAX_CAUTION_CLOSING : MAX_CAUTION;
      this.caution[resource] = clamp(3 * this.caution[resource], 0.01 * this.reversals[resource], most);
      this.reversals[resource] += 1;
    } else if (trend > 0.5) {
      this.caution[resource] = max(
        MIN_CAUTION,
        this.caution[resource] / 2.0 ** (1 / (1 + 0.7 * this.reversals[resource])),
      );
    }
    this.lastStep[resource] = step;
  }

  /** The sales that a resource sheds if its bid price changes by this much more; the derivative is left in `slope`. */
  private shed(k: i32, change: f64): f64 {
    const blocks = this.blocks;
    let shed = 0.0;
    let slope = 0.0;
    for (let at = this.entryStart[k], end = this.entryEnd[k]; at < end; at++) {
      const block = blocks.at(this.entryBlock[at]);
      const response = this.entryResponse[at];
      const rate = response / block.weight;
      const move = block.pull + change * rate;
      const held = smaller(larger(move, block.down), block.up);
      shed += response * held;
      slope += response * rate * f64(i32(move > block.down) & i32(move < block.up));
    }
    this.slope = slope;
    return shed;
  }

  /** The change in a bid price that sheds what is needed: Newton's method within a bracket. */
  private meet(k: i32, needed: f64, least: f64, most: f64): f64 {
    let low = -Infinity;
    let high = Infinity;
    let change = 0.0;
    for (let step = 0, firstMiss = 0.0; step < 30; step++) {
      const miss = needed - this.shed(k, change) - this.damping[k] * change;
      if (step === 0) firstMiss = abs(miss);
      if (abs(miss) <= 0.05 * firstMiss) break;
      if (miss > 0) low = change;
      else high = change;
      const next = clamp(change + miss / (this.slope + this.damping[k]), least, most);
      if (abs(next - change) < 1e-12) break;
      change = next > low && next < high ? next : (low + high) / 2;
    }
    return change;
  }
}
