import { Partition } from "@railyield/numerics";
import type { Instance } from "../model/instance.ts";

const AT_MIN = -1;
const AT_MAX = 1;
/** Breaches smaller than this are rounding error. */
const SLACK = 1e-9;

/**
 * Finds the prices nearest to given targets that keep all bounds and rules: min Σ weight (price - target)² / 2, exactly,
 * by a dual active set method. The rules that hold with equality form a forest. The offers of a tree move as one block,
 * and at most one of them is anchored at a bound. The forest is kept between calls, so a small change costs little.
 */
export class RuleForest {
  /** Per rule: its multiplier; 0 unless it is in the forest. */
  readonly multiplier: Float64Array;
  /** Per offer: one offer of its tree, the same for all. */
  readonly blockOf: Int32Array;
  readonly #instance: Instance;
  readonly #inForest: Uint8Array;
  readonly #degree: Int32Array;
  readonly #anchor: Int8Array;
  readonly #anchorMultiplier: Float64Array;
  /** The trees being worked on, parents first, and each offer's rule to its parent. */
  readonly #nodes: Int32Array;
  readonly #parentRule: Int32Array;
  /** Per offer: the force on it, then the force that its parent rule has to carry. */
  readonly #force: Float64Array;
  readonly #queue: number[] = [];
  readonly #mark: Uint8Array;
  #prices: Float64Array = new Float64Array();
  #weight: Float64Array = new Float64Array();

  constructor(instance: Instance, multipliers?: Float64Array) {
    const { offerCount, graph } = instance;
    this.#instance = instance;
    this.multiplier = new Float64Array(graph.rules.gap.length);
    this.blockOf = new Int32Array(offerCount);
    this.#inForest = new Uint8Array(graph.rules.gap.length);
    this.#degree = new Int32Array(offerCount);
    this.#anchor = new Int8Array(offerCount);
    this.#anchorMultiplier = new Float64Array(offerCount);
    this.#nodes = new Int32Array(offerCount);
    this.#parentRule = new Int32Array(offerCount);
    this.#force = new Float64Array(offerCount);
    this.#mark = new Uint8Array(offerCount);
    if (multipliers) this.#plant(multipliers);
  }

  project(target: Float64Array, weight: Float64Array, prices: Float64Array): void {
    this.#prices = prices;
    this.#weight = weight;
    this.#settleTrees(target);
    this.#findBreaches();
    // In exact arithmetic the method ends by itself; the limit guards against cycling on rounding error.
    for (let budget = 200 * prices.length + 1000; this.#queue.length > 0; budget--) {
      const offer = this.#queue.pop() as number;
      this.#mark[offer] = 0;
      if (budget > 0) this.#enforceAt(offer);
    }
  }

  /** Starts from the rules that an earlier solution found binding. */
  #plant(multipliers: Float64Array): void {
    const { lower, higher } = this.#instance.graph.rules;
    const trees = new Partition(this.blockOf.length);
    for (let rule = 0; rule < multipliers.length; rule++) {
      if (multipliers[rule] <= 0 || trees.find(lower[rule]) === trees.find(higher[rule])) continue;
      trees.join(lower[rule], higher[rule]);
      this.#setRule(rule, 1);
    }
  }

  #setRule(rule: number, inForest: 0 | 1): void {
    const { lower, higher } = this.#instance.graph.rules;
    this.#inForest[rule] = inForest;
    this.#degree[lower[rule]] += 2 * inForest - 1;
    this.#degree[higher[rule]] += 2 * inForest - 1;
    if (!inForest) this.multiplier[rule] = 0;
  }

  /** Lists a tree in `nodes` from position `first`, and returns the position after it. */
  #gather(root: number, first: number): number {
    const { above, below, rules } = this.#instance.graph;
    const nodes = this.#nodes;
    const parentRule = this.#parentRule;
    const inForest = this.#inForest;
    let end = first;
    nodes[end++] = root;
    parentRule[root] = -1;
    for (let head = first; head < end; head++) {
      const offer = nodes[head];
      this.blockOf[offer] = root;
      if (this.#degree[offer] === (head === first ? 0 : 1)) continue;
      for (let at = above.start[offer]; at < above.start[offer + 1]; at++) {
        const rule = above.members[at];
        if (!inForest[rule] || rule === parentRule[offer]) continue;
        nodes[end++] = rules.higher[rule];
        parentRule[rules.higher[rule]] = rule;
      }
      for (let at = below.start[offer]; at < below.start[offer + 1]; at++) {
        const rule = below.members[at];
        if (!inForest[rule] || rule === parentRule[offer]) continue;
        nodes[end++] = rules.lower[rule];
        parentRule[rules.lower[rule]] = rule;
      }
    }
    return end;
  }

  /**
   * Balances the forces on a gathered tree: an anchor takes their sum, or else the block moves. Afterwards `force` holds
   * what each offer's parent rule carries, and the root's entry what the anchor carries. Returns the move.
   */
  #balance(first: number, end: number): number {
    const { lower, higher } = this.#instance.graph.rules;
    const nodes = this.#nodes;
    const force = this.#force;
    let totalForce = 0;
    let totalWeight = 0;
    for (let at = first; at < end; at++) {
      totalForce += force[nodes[at]];
      totalWeight += this.#weight[nodes[at]];
    }
    const anchored = this.#anchoredIn(first, end);
    const move = anchored < 0 ? totalForce / totalWeight : 0;
    if (anchored >= 0) force[anchored] -= totalForce;
    for (let at = end - 1; at > first; at--) {
      const offer = nodes[at];
      const rule = this.#parentRule[offer];
      const carried = force[offer] - move * this.#weight[offer];
      force[lower[rule] + higher[rule] - offer] += carried;
      force[offer] = lower[rule] === offer ? carried : -carried;
    }
    force[nodes[first]] = anchored < 0 ? 0 : this.#anchor[anchored] * totalForce;
    return move;
  }

  #anchoredIn(first: number, end: number): number {
    for (let at = first; at < end; at++) if (this.#anchor[this.#nodes[at]] !== 0) return this.#nodes[at];
    return -1;
  }

  /** Places each tree at its best position for the new targets, cutting the rules and anchors that would have to pull. */
  #settleTrees(target: Float64Array): void {
    const { min, max } = this.#instance;
    const prices = this.#prices;
    const isPlaced = this.#mark;
    const pending = this.#queue;
    for (let offer = 0; offer < prices.length; offer++) {
      if (this.#degree[offer] === 0) {
        prices[offer] = Math.min(max[offer], Math.max(min[offer], target[offer]));
        this.#anchor[offer] = target[offer] < min[offer] ? AT_MIN : target[offer] > max[offer] ? AT_MAX : 0;
        this.#anchorMultiplier[offer] = this.#weight[offer] * Math.abs(target[offer] - prices[offer]);
        this.blockOf[offer] = offer;
      } else if (!isPlaced[offer]) {
        for (pending.push(offer); pending.length > 0; ) this.#settleTree(pending.pop() as number, target);
      }
    }
    isPlaced.fill(0);
  }

  #settleTree(root: number, target: Float64Array): void {
    const { min, max, graph } = this.#instance;
    const { lower, higher, gap } = graph.rules;
    const nodes = this.#nodes;
    const prices = this.#prices;
    const force = this.#force;
    const end = this.#gather(root, 0);
    const anchored = this.#anchoredIn(0, end);
    prices[root] = target[root];
    for (let at = 1; at < end; at++) {
      const rule = this.#parentRule[nodes[at]];
      prices[nodes[at]] =
        nodes[at] === higher[rule] ? prices[lower[rule]] + gap[rule] : prices[higher[rule]] - gap[rule];
    }
    const toBound = anchored < 0 ? 0 : (this.#anchor[anchored] === AT_MIN ? min : max)[anchored] - prices[anchored];
    for (let at = 0; at < end; at++)
      force[nodes[at]] = this.#weight[nodes[at]] * (target[nodes[at]] - prices[nodes[at]] - toBound);
    const move = toBound + this.#balance(0, end);
    let weakest = root;
    for (let at = 0; at < end; at++) {
      const offer = nodes[at];
      prices[offer] += move;
      this.#mark[offer] = 1;
      if (at > 0) this.multiplier[this.#parentRule[offer]] = force[offer];
      if (force[offer] < force[weakest]) weakest = offer;
    }
    if (anchored >= 0) this.#anchorMultiplier[anchored] = force[root];
    if (force[weakest] >= 0) return;
    this.#queue.push(root);
    if (weakest === root) this.#anchor[anchored] = 0;
    else {
      this.#setRule(this.#parentRule[weakest], 0);
      this.#queue.push(weakest);
    }
  }

  #enqueue(offer: number): void {
    if (this.#mark[offer]) return;
    this.#mark[offer] = 1;
    this.#queue.push(offer);
  }

  #findBreaches(): void {
    const { min, max, graph } = this.#instance;
    const { lower, higher, gap } = graph.rules;
    const prices = this.#prices;
    for (let rule = 0; rule < gap.length; rule++)
      if (prices[lower[rule]] + gap[rule] > prices[higher[rule]] + SLACK) this.#enqueue(lower[rule]);
    for (let offer = 0; offer < prices.length; offer++)
      if (prices[offer] < min[offer] - SLACK || prices[offer] > max[offer] + SLACK) this.#enqueue(offer);
  }

  /** Enforces the worst breach that involves an offer, if there is one. */
  #enforceAt(offer: number): void {
    const { min, max, graph } = this.#instance;
    const { lower, higher, gap } = graph.rules;
    const prices = this.#prices;
    let worst = -1;
    let breach = SLACK;
    for (let side = 0; side < 2; side++) {
      const { start, members } = side === 0 ? graph.above : graph.below;
      for (let at = start[offer]; at < start[offer + 1]; at++) {
        const rule = members[at];
        const amount = prices[lower[rule]] + gap[rule] - prices[higher[rule]];
        if (amount <= breach || this.#inForest[rule]) continue;
        worst = rule;
        breach = amount;
      }
    }
    if (prices[offer] < min[offer] - SLACK) this.#enforce(-1, offer, -1, min[offer] - prices[offer]);
    else if (prices[offer] > max[offer] + SLACK) this.#enforce(offer, -1, -1, prices[offer] - max[offer]);
    else if (worst >= 0) this.#enforce(lower[worst], higher[worst], worst, breach);
  }

  /**
   * Pushes `down` down and `up` up (-1 is a fixed bound) with a growing force until the breach closes. A rule or anchor
   * whose multiplier falls to zero on the way leaves the forest.
   */
  #enforce(down: number, up: number, rule: number, amount: number): void {
    const nodes = this.#nodes;
    const force = this.#force;
    let breach = amount;
    let applied = 0;
    for (;;) {
      const first = down < 0 ? up : down;
      const second = down < 0 ? -1 : up;
      if (second >= 0) this.blockOf[second] = -1;
      const middle = this.#gather(first, 0);
      const end = second >= 0 && this.blockOf[second] < 0 ? this.#gather(second, middle) : middle;
      for (let at = 0; at < end; at++) force[nodes[at]] = 0;
      if (down >= 0) force[down] -= 1;
      if (up >= 0) force[up] += 1;
      const firstMove = this.#balance(0, middle);
      const secondMove = end > middle ? this.#balance(middle, end) : 0;
      const firstAnchor = this.#anchoredIn(0, middle);
      const secondAnchor = this.#anchoredIn(middle, end);
      const closing = Math.abs(firstMove) + Math.abs(secondMove);
      let step = breach / closing;
      let leaving = -1;
      for (let at = 0; at < end; at++) {
        const offer = nodes[at];
        if (force[offer] > -1e-13) continue;
        const parent = this.#parentRule[offer];
        const room =
          (parent >= 0 ? this.multiplier[parent] : this.#anchorMultiplier[at === 0 ? firstAnchor : secondAnchor]) /
          -force[offer];
        if (room >= step) continue;
        step = Math.max(0, room);
        leaving = at;
      }
      if (step === Infinity) return;
      for (let at = 0; at < end; at++) {
        const offer = nodes[at];
        const move = at < middle ? firstMove : secondMove;
        if (this.#parentRule[offer] >= 0) this.multiplier[this.#parentRule[offer]] += step * force[offer];
        this.#prices[offer] += step * move;
        if (move !== 0) this.#enqueue(offer);
        if (leaving < 0) this.blockOf[offer] = first;
      }
      if (firstAnchor >= 0) this.#anchorMultiplier[firstAnchor] += step * force[first];
      if (secondAnchor >= 0) this.#anchorMultiplier[secondAnchor] += step * force[second];
      applied += step;
      breach -= step * closing;
      if (leaving < 0) break;
      const offer = nodes[leaving];
      if (this.#parentRule[offer] < 0) this.#anchor[leaving === 0 ? firstAnchor : secondAnchor] = 0;
      else {
        this.#setRule(this.#parentRule[offer], 0);
        // Names the piece that was cut off. Its new root is in no other piece, so the names stay distinct.
        this.#gather(offer, 0);
      }
    }
    if (rule >= 0) {
      this.#setRule(rule, 1);
      this.multiplier[rule] = applied;
      this.#enqueue(down);
      this.#enqueue(up);
    } else {
      this.#anchor[Math.max(down, up)] = down < 0 ? AT_MIN : AT_MAX;
      this.#anchorMultiplier[Math.max(down, up)] = applied;
      this.#enqueue(Math.max(down, up));
    }
  }
}
