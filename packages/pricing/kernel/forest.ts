import { Ids, ids, Numbers, numbers, Rules } from "./instance";

export const AT_LOWEST = -1;
export const AT_HIGHEST = 1;

/**
 * The rules that hold with equality, which form a forest. The offers of a tree move as one block, and at most one of them
 * is anchored at a bound.
 */
export class Forest {
  /** Per offer: one offer of its tree, the same for all. */
  blockOf: Ids;
  degree: Ids;
  anchor: Ids;
  anchorMultiplier: Numbers;
  holds: StaticArray<bool>;
  /** The trees being worked on, parents first, and each offer's rule to its parent. */
  nodes: Ids;
  parentRule: Ids;
  /** Per offer: the force on it, and after `balance` the multiplier that its parent rule needs. */
  force: Numbers;

  /** `multiplier` is per rule, and 0 unless the rule holds. */
  constructor(
    public rules: Rules,
    public weight: Numbers,
    public multiplier: Numbers,
  ) {
    this.blockOf = ids(weight.length);
    this.degree = ids(weight.length);
    this.anchor = ids(weight.length);
    this.anchorMultiplier = numbers(weight.length);
    this.holds = new StaticArray<bool>(multiplier.length);
    this.nodes = ids(weight.length);
    this.parentRule = ids(weight.length);
    this.force = numbers(weight.length);
  }

  setRule(rule: i32, holds: bool): void {
    this.holds[rule] = holds;
    this.degree[this.rules.lower[rule]] += holds ? 1 : -1;
    this.degree[this.rules.higher[rule]] += holds ? 1 : -1;
    if (!holds) this.multiplier[rule] = 0;
  }

  /** Lists a tree in `nodes` from position `first`, names its block after the root, and returns the position after it. */
  gather(root: i32, first: i32): i32 {
    const rules = this.rules;
    let end = first;
    this.nodes[end++] = root;
    this.parentRule[root] = -1;
    for (let head = first; head < end; head++) {
      const offer = this.nodes[head];
      this.blockOf[offer] = root;
      if (this.degree[offer] === (head === first ? 0 : 1)) continue;
      end = this.addChildren(offer, rules.aboveStart, rules.above, rules.higher, end);
      end = this.addChildren(offer, rules.belowStart, rules.below, rules.lower, end);
    }
    return end;
  }

  private addChildren(offer: i32, start: Ids, members: Ids, otherSide: Ids, first: i32): i32 {
    let end = first;
    for (let at = start[offer]; at < start[offer + 1]; at++) {
      const rule = members[at];
      if (!this.holds[rule] || rule === this.parentRule[offer]) continue;
      this.nodes[end++] = otherSide[rule];
      this.parentRule[otherSide[rule]] = rule;
    }
    return end;
  }

  anchoredIn(first: i32, end: i32): i32 {
    for (let at = first; at < end; at++) if (this.anchor[this.nodes[at]] !== 0) return this.nodes[at];
    return -1;
  }

  /**
   * Balances the forces on a gathered tree: its anchor takes their sum, or else the block moves. Afterwards the root's
   * `force` is the multiplier that the anchor needs. Returns the move.
   */
  balance(first: i32, end: i32, anchored: i32): f64 {
    const force = this.force;
    let totalForce = 0.0;
    let totalWeight = 0.0;
    for (let at = first; at < end; at++) {
      totalForce += force[this.nodes[at]];
      totalWeight += this.weight[this.nodes[at]];
    }
    const move = anchored < 0 ? totalForce / totalWeight : 0.0;
    if (anchored >= 0) force[anchored] -= totalForce;
    for (let at = end - 1; at > first; at--) {
      const offer = this.nodes[at];
      const lower = this.rules.lower[this.parentRule[offer]];
      const carried = force[offer] - move * this.weight[offer];
      force[lower === offer ? this.rules.higher[this.parentRule[offer]] : lower] += carried;
      force[offer] = lower === offer ? carried : -carried;
    }
    force[this.nodes[first]] = anchored < 0 ? 0.0 : f64(this.anchor[anchored]) * totalForce;
    return move;
  }
}
