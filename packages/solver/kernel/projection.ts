import { AT_HIGHEST, AT_LOWEST, Forest } from "./forest";
import { clamp, Ids, larger, Numbers, smaller, uncleared } from "./instance";

/** Breaches smaller than this are rounding error. */
const SLACK = 1e-9;
/** From this many broken rules on, they are added together, for a few rounds. */
const MANY_BREACHES = 10_000;
const LINKING_ROUNDS = 6;
const SKETCH_ROUNDS = 1;

/**
 * Finds the prices nearest to given targets that keep all bounds and rules: min Σ weight (price - target)² / 2, exactly,
 * by a dual active set method. The forest of active rules is kept between calls, so a small change costs little.
 */
export class Projection {
  private stack: Ids;
  private stackSize: i32 = 0;
  private isAnchored: StaticArray<bool>;
  /** The result. Side by side, the prices are quicker to read than in the forest. */
  prices: Numbers;

  constructor(
    public forest: Forest,
    public lowest: Numbers,
    public highest: Numbers,
  ) {
    this.stack = uncleared<i32>(lowest.length + 1);
    this.isAnchored = uncleared<bool>(lowest.length);
    this.prices = uncleared<f64>(lowest.length);
  }

  /** A first guess at the forest: the rules that hold with equality at the present prices, less any that would close a cycle. */
  guessForest(): void {
    const forest = this.forest;
    for (let rule = 0; rule < forest.rules.gap.length; rule++) {
      const lower = forest.rules.lower[rule];
      // Prices that share a bound are equal without any rule, and would make one huge tree.
      const isFree = forest.at(lower).price > this.lowest[lower] && forest.at(lower).price < this.highest[lower];
      if (isFree && this.breachOf(rule) >= -SLACK) forest.link(rule);
    }
  }

  /** Improves a guessed forest by a few rounds. Its prices may still break rules. */
  sketch(): void {
    for (let round = 0; round < SKETCH_ROUNDS; round++) {
      this.settleTrees();
      this.findBreaches();
      if (this.stackSize < MANY_BREACHES) {
        this.enforceAll();
        return;
      }
      this.linkBreaches();
    }
    this.settleTrees();
    for (let offer = 0; offer < this.lowest.length; offer++) this.forest.at(offer).isMarked = false;
  }

  project(): void {
    for (let round = 0; ; round++) {
      this.settleTrees();
      this.findBreaches();
      if (this.stackSize < MANY_BREACHES || round === LINKING_ROUNDS) break;
      this.linkBreaches();
    }
    this.enforceAll();
  }

  private enforceAll(): void {
    // In exact arithmetic the method ends by itself; the budget guards against cycling on rounding error.
    for (let budget = 200 * i64(this.lowest.length) + 1000; this.stackSize > 0; budget--) {
      const offer = this.dequeue();
      if (budget > 0) this.enforceAt(offer);
    }
  }

  /** Adds all broken rules at once, where one by one each would cost a pass over its tree. Settling cuts the wrong ones. */
  private linkBreaches(): void {
    const forest = this.forest;
    const isAnchored = this.isAnchored.fill(false);
    for (let offer = 0; offer < isAnchored.length; offer++)
      if (forest.at(offer).anchor !== 0) isAnchored[forest.at(offer).block] = true;
    while (this.stackSize > 0) {
      const rule = this.worstRule(this.dequeue());
      if (rule < 0) continue;
      const first = forest.rootOf(forest.rules.lower[rule]);
      const second = forest.rootOf(forest.rules.higher[rule]);
      if (isAnchored[first] && isAnchored[second]) continue;
      if (forest.link(rule) && (isAnchored[first] || isAnchored[second])) isAnchored[first] = isAnchored[second] = true;
    }
  }

  /** Places each tree at its best position for the new targets, cutting the rules and anchors that would have to pull. */
  private settleTrees(): void {
    const forest = this.forest;
    for (let offer = 0; offer < this.lowest.length; offer++) {
      const node = forest.at(offer);
      if (node.degree === 0) {
        node.price = smaller(larger(node.target, this.lowest[offer]), this.highest[offer]);
        node.anchor = i8(node.target > node.price) - i8(node.target < node.price);
        node.block = offer;
        forest.anchorMultiplier[offer] = node.weight * abs(node.target - node.price);
      } else if (!node.isMarked) {
        this.settleTree(offer);
        while (this.stackSize > 0) this.settleTree(this.stack[--this.stackSize]);
      }
    }
  }

  private settleTree(member: i32): void {
    const forest = this.forest;
    const listed = forest.listed;
    const end = forest.list(member);
    const root = forest.at(listed[0]);
    let anchored = root.anchor === 0 ? -1 : listed[0];
    root.price = smaller(larger(root.target, this.lowest[listed[0]]), this.highest[listed[0]]);
    for (let at = 1; at < end; at++) {
      const node = forest.at(listed[at]);
      node.price = forest.at(node.parent).price + node.rise;
      if (node.anchor !== 0) anchored = listed[at];
    }
    const bounds = anchored >= 0 && forest.at(anchored).anchor === AT_LOWEST ? this.lowest : this.highest;
    const toBound = anchored < 0 ? 0.0 : bounds[anchored] - forest.at(anchored).price;
    for (let at = 0; at < end; at++) {
      const node = forest.at(listed[at]);
      node.force = node.weight * (node.target - node.price - toBound);
    }
    const move = toBound + forest.balance(0, end, anchored);
    let weakest = -1;
    for (let at = 0, least = 0.0; at < end; at++) {
      const node = forest.at(listed[at]);
      node.price += move;
      node.isMarked = true;
      if (at > 0) forest.multiplier[node.parentRule] = node.force;
      if (!(node.force < least)) continue;
      least = node.force;
      weakest = at;
    }
    if (anchored >= 0) forest.anchorMultiplier[anchored] = root.force;
    if (weakest < 0) return;
    this.stack[this.stackSize++] = listed[0];
    if (weakest === 0) forest.at(anchored).anchor = 0;
    else {
      this.stack[this.stackSize++] = listed[weakest];
      forest.setRule(forest.at(listed[weakest]).parentRule, false);
    }
  }

  private enqueue(offer: i32): void {
    if (this.forest.at(offer).isMarked) return;
    this.forest.at(offer).isMarked = true;
    this.stack[this.stackSize++] = offer;
  }

  private dequeue(): i32 {
    const offer = this.stack[--this.stackSize];
    this.forest.at(offer).isMarked = false;
    return offer;
  }

  private breachOf(rule: i32): f64 {
    const forest = this.forest;
    const rules = forest.rules;
    return forest.at(rules.lower[rule]).price + rules.gap[rule] - forest.at(rules.higher[rule]).price;
  }

  /** Also clears the marks of settling. */
  private findBreaches(): void {
    const forest = this.forest;
    const lower = forest.rules.lower;
    const higher = forest.rules.higher;
    const gap = forest.rules.gap;
    const prices = this.prices;
    for (let offer = 0; offer < this.lowest.length; offer++) {
      const node = forest.at(offer);
      node.isMarked = false;
      prices[offer] = node.price;
      if (node.price < this.lowest[offer] - SLACK || node.price > this.highest[offer] + SLACK) this.enqueue(offer);
    }
    for (let rule = 0, count = gap.length; rule < count; rule++)
      if (prices[lower[rule]] + gap[rule] - prices[higher[rule]] > SLACK) this.enqueue(lower[rule]);
  }

  /** The most broken of an offer's rules, or -1. */
  private worstRule(offer: i32): i32 {
    const rules = this.forest.rules;
    const above = rules.aboveStart[offer + 1] - rules.aboveStart[offer];
    const count = above + rules.belowStart[offer + 1] - rules.belowStart[offer];
    let found = -1;
    let breach = SLACK;
    for (let k = 0; k < count; k++) {
      const rule = k < above ? rules.aboveStart[offer] + k : rules.below[rules.belowStart[offer] + k - above];
      if (!(this.breachOf(rule) > breach) || this.forest.holds[rule]) continue;
      found = rule;
      breach = this.breachOf(found);
    }
    return found;
  }

  /** Enforces an offer's broken bound, or else its most broken rule. */
  private enforceAt(offer: i32): void {
    const forest = this.forest;
    const rules = forest.rules;
    const node = forest.at(offer);
    const excess = node.price - clamp(node.price, this.lowest[offer], this.highest[offer]);
    if (abs(excess) > SLACK) {
      const multiplier = excess < 0 ? this.push(-1, offer, -excess) : this.push(offer, -1, excess);
      if (multiplier < 0) return;
      node.anchor = excess < 0 ? AT_LOWEST : AT_HIGHEST;
      forest.anchorMultiplier[offer] = multiplier;
    } else {
      const rule = this.worstRule(offer);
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
    const listed = forest.listed;
    const first = down < 0 ? up : down;
    const second = down < 0 ? -1 : up;
    let breach = amount;
    let applied = 0.0;
    let leaving = -1;
    do {
      if (second >= 0) forest.at(second).block = -1;
      const middle = forest.gather(first, 0);
      const end = second >= 0 && forest.at(second).block < 0 ? forest.gather(second, middle) : middle;
      const firstAnchor = forest.anchoredIn(0, middle);
      const secondAnchor = forest.anchoredIn(middle, end);
      for (let at = 0; at < end; at++) forest.at(listed[at]).force = 0;
      if (down >= 0) forest.at(down).force -= 1;
      if (up >= 0) forest.at(up).force += 1;
      const firstMove = forest.balance(0, middle, firstAnchor);
      const secondMove = end > middle ? forest.balance(middle, end, secondAnchor) : 0.0;
      const closing = abs(firstMove) + abs(secondMove);
      let step = breach / closing;
      leaving = -1;
      for (let at = 0; at < end; at++) {
        const node = forest.at(listed[at]);
        if (node.force > -1e-13) continue;
        const anchored = at === 0 ? firstAnchor : secondAnchor;
        const held = node.parentRule >= 0 ? forest.multiplier[node.parentRule] : forest.anchorMultiplier[anchored];
        if (!(held / -node.force < step)) continue;
        step = max(0, held / -node.force);
        leaving = at;
      }
      if (!(step < Infinity)) return -1;
      for (let at = 0; at < end; at++) {
        const node = forest.at(listed[at]);
        const move = at < middle ? firstMove : secondMove;
        if (node.parentRule >= 0) forest.multiplier[node.parentRule] += step * node.force;
        node.price += step * move;
        this.prices[listed[at]] = node.price;
        if (move !== 0) this.enqueue(listed[at]);
        if (leaving < 0) node.block = first;
      }
      if (firstAnchor >= 0) forest.anchorMultiplier[firstAnchor] += step * forest.at(first).force;
      if (secondAnchor >= 0) forest.anchorMultiplier[secondAnchor] += step * forest.at(second).force;
      applied += step;
      breach -= step * closing;
      if (leaving >= 0) this.release(listed[leaving], leaving === 0 ? firstAnchor : secondAnchor);
    } while (leaving >= 0);
    return applied;
  }

  /** Cuts an offer from its parent, or a root's tree from its anchor. */
  private release(offer: i32, anchored: i32): void {
    const forest = this.forest;
    if (forest.at(offer).parentRule < 0) forest.at(anchored).anchor = 0;
    else {
      forest.setRule(forest.at(offer).parentRule, false);
      // Names the piece that was cut off. Its new root is in no other piece, so the names stay distinct.
      forest.gather(offer, 0);
    }
  }
}
