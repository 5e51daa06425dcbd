import { AT_HIGHEST, AT_LOWEST, Forest } from "./forest";
import { clamp, Ids, ids, Numbers } from "./instance";

/** Breaches smaller than this are rounding error. */
const SLACK = 1e-9;

/**
 * Finds the prices nearest to given targets that keep all bounds and rules: min Σ weight (price - target)² / 2, exactly,
 * by a dual active set method. The forest of active rules is kept between calls, so a small change costs little.
 */
export class Projection {
  private stack: Ids;
  private stackSize: i32 = 0;
  private isMarked: StaticArray<bool>;

  constructor(
    public forest: Forest,
    public lowest: Numbers,
    public highest: Numbers,
    public target: Numbers,
    public prices: Numbers,
  ) {
    this.stack = ids(prices.length + 1);
    this.isMarked = new StaticArray<bool>(prices.length);
  }

  project(): void {
    this.settleTrees();
    this.findBreaches();
    // In exact arithmetic the method ends by itself; the budget guards against cycling on rounding error.
    for (let budget = 200 * i64(this.prices.length) + 1000; this.stackSize > 0; budget--) {
      const offer = this.stack[--this.stackSize];
      this.isMarked[offer] = false;
      if (budget > 0) this.enforceAt(offer);
    }
  }

  /** Places each tree at its best position for the new targets, cutting the rules and anchors that would have to pull. */
  private settleTrees(): void {
    const forest = this.forest;
    for (let offer = 0; offer < this.prices.length; offer++) {
      if (forest.degree[offer] === 0) {
        const target = this.target[offer];
        const price = clamp(target, this.lowest[offer], this.highest[offer]);
        this.prices[offer] = price;
        forest.anchor[offer] = i32(Math.sign(target - price));
        forest.anchorMultiplier[offer] = forest.weight[offer] * abs(target - price);
        forest.blockOf[offer] = offer;
      } else if (!this.isMarked[offer]) {
        this.settleTree(offer);
        while (this.stackSize > 0) this.settleTree(this.stack[--this.stackSize]);
      }
    }
    this.isMarked.fill(false);
  }

  private settleTree(root: i32): void {
    const forest = this.forest;
    const rules = forest.rules;
    const nodes = forest.nodes;
    const force = forest.force;
    const prices = this.prices;
    const end = forest.gather(root, 0);
    const anchored = forest.anchoredIn(0, end);
    prices[root] = clamp(this.target[root], this.lowest[root], this.highest[root]);
    for (let at = 1; at < end; at++) {
      const rule = forest.parentRule[nodes[at]];
      prices[nodes[at]] =
        nodes[at] === rules.higher[rule]
          ? prices[rules.lower[rule]] + rules.gap[rule]
          : prices[rules.higher[rule]] - rules.gap[rule];
    }
    const toBound =
      anchored < 0
        ? 0.0
        : (forest.anchor[anchored] === AT_LOWEST ? this.lowest[anchored] : this.highest[anchored]) - prices[anchored];
    for (let at = 0; at < end; at++)
      force[nodes[at]] = forest.weight[nodes[at]] * (this.target[nodes[at]] - prices[nodes[at]] - toBound);
    const move = toBound + forest.balance(0, end, anchored);
    let weakest = root;
    for (let at = 0; at < end; at++) {
      const offer = nodes[at];
      prices[offer] += move;
      this.isMarked[offer] = true;
      if (at > 0) forest.multiplier[forest.parentRule[offer]] = force[offer];
      if (force[offer] < force[weakest]) weakest = offer;
    }
    if (anchored >= 0) forest.anchorMultiplier[anchored] = force[root];
    if (!(force[weakest] < 0)) return;
    this.stack[this.stackSize++] = root;
    if (weakest === root) forest.anchor[anchored] = 0;
    else {
      forest.setRule(forest.parentRule[weakest], false);
      this.stack[this.stackSize++] = weakest;
    }
  }

  private enqueue(offer: i32): void {
    if (this.isMarked[offer]) return;
    this.isMarked[offer] = true;
    this.stack[this.stackSize++] = offer;
  }

  private breachOf(rule: i32): f64 {
    const rules = this.forest.rules;
    return this.prices[rules.lower[rule]] + rules.gap[rule] - this.prices[rules.higher[rule]];
  }

  private findBreaches(): void {
    const lower = this.forest.rules.lower;
    for (let rule = 0; rule < lower.length; rule++) if (this.breachOf(rule) > SLACK) this.enqueue(lower[rule]);
    for (let offer = 0; offer < this.prices.length; offer++) {
      if (this.prices[offer] < this.lowest[offer] - SLACK || this.prices[offer] > this.highest[offer] + SLACK)
        this.enqueue(offer);
    }
  }

  /** The most broken of an offer's rules on one side, or `worst` if that is broken more. */
  private worstRule(offer: i32, start: Ids, members: Ids, worst: i32): i32 {
    let found = worst;
    let breach = worst < 0 ? SLACK : this.breachOf(worst);
    for (let at = start[offer]; at < start[offer + 1]; at++) {
      if (!(this.breachOf(members[at]) > breach) || this.forest.holds[members[at]]) continue;
      found = members[at];
      breach = this.breachOf(found);
    }
    return found;
  }

  /** Enforces an offer's broken bound, or else its most broken rule. */
  private enforceAt(offer: i32): void {
    const forest = this.forest;
    const rules = forest.rules;
    const excess = this.prices[offer] - clamp(this.prices[offer], this.lowest[offer], this.highest[offer]);
    if (abs(excess) > SLACK) {
      const multiplier = excess < 0 ? this.push(-1, offer, -excess) : this.push(offer, -1, excess);
      if (multiplier < 0) return;
      forest.anchor[offer] = excess < 0 ? AT_LOWEST : AT_HIGHEST;
      forest.anchorMultiplier[offer] = multiplier;
    } else {
      const rule = this.worstRule(
        offer,
        rules.belowStart,
        rules.below,
        this.worstRule(offer, rules.aboveStart, rules.above, -1),
      );
      const multiplier = rule < 0 ? -1.0 : this.push(rules.lower[rule], rules.higher[rule], this.breachOf(rule));
      if (multiplier < 0) return;
      forest.setRule(rule, true);
      forest.multiplier[rule] = multiplier;
    }
    this.enqueue(offer);
  }

  /**
   * Pushes `down` down and `up` up (-1 is a fixed bound) with a growing force until the breach closes, and returns that
   * force, or -1 if nothing gives way. A rule or anchor whose multiplier falls to zero on the way leaves the forest.
   */
  private push(down: i32, up: i32, amount: f64): f64 {
    const forest = this.forest;
    const nodes = forest.nodes;
    const force = forest.force;
    const first = down < 0 ? up : down;
    const second = down < 0 ? -1 : up;
    let breach = amount;
    let applied = 0.0;
    let leaving = -1;
    do {
      if (second >= 0) forest.blockOf[second] = -1;
      const middle = forest.gather(first, 0);
      const end = second >= 0 && forest.blockOf[second] < 0 ? forest.gather(second, middle) : middle;
      const firstAnchor = forest.anchoredIn(0, middle);
      const secondAnchor = forest.anchoredIn(middle, end);
      for (let at = 0; at < end; at++) force[nodes[at]] = 0;
      if (down >= 0) force[down] -= 1;
      if (up >= 0) force[up] += 1;
      const firstMove = forest.balance(0, middle, firstAnchor);
      const secondMove = end > middle ? forest.balance(middle, end, secondAnchor) : 0.0;
      const closing = abs(firstMove) + abs(secondMove);
      let step = breach / closing;
      leaving = -1;
      for (let at = 0; at < end; at++) {
        if (force[nodes[at]] > -1e-13) continue;
        const parent = forest.parentRule[nodes[at]];
        const room =
          (parent >= 0 ? forest.multiplier[parent] : forest.anchorMultiplier[at === 0 ? firstAnchor : secondAnchor]) /
          -force[nodes[at]];
        if (!(room < step)) continue;
        step = max(0, room);
        leaving = at;
      }
      if (!(step < Infinity)) return -1;
      for (let at = 0; at < end; at++) {
        const offer = nodes[at];
        const move = at < middle ? firstMove : secondMove;
        if (forest.parentRule[offer] >= 0) forest.multiplier[forest.parentRule[offer]] += step * force[offer];
        this.prices[offer] += step * move;
        if (move !== 0) this.enqueue(offer);
        if (leaving < 0) forest.blockOf[offer] = first;
      }
      if (firstAnchor >= 0) forest.anchorMultiplier[firstAnchor] += step * force[first];
      if (secondAnchor >= 0) forest.anchorMultiplier[secondAnchor] += step * force[second];
      applied += step;
      breach -= step * closing;
      if (leaving >= 0) this.release(nodes[leaving], leaving === 0 ? firstAnchor : secondAnchor);
    } while (leaving >= 0);
    return applied;
  }

  /** Cuts an offer from its parent, or a root's tree from its anchor. */
  private release(offer: i32, anchored: i32): void {
    const forest = this.forest;
    if (forest.parentRule[offer] < 0) forest.anchor[anchored] = 0;
    else {
      forest.setRule(forest.parentRule[offer], false);
      // Names the piece that was cut off. Its new root is in no other piece, so the names stay distinct.
      forest.gather(offer, 0);
    }
  }
}
