import { Ids, Numbers, uncleared } from "./instance";
import { Rules } from "./rules";

export const AT_LOWEST: i8 = -1;
export const AT_HIGHEST: i8 = 1;

/** All that a walk through a tree needs of one offer, in one cache line. */
@unmanaged
export class Node {
  weight: f64 = 0;
  target: f64 = 0;
  price: f64 = 0;
  /** The force on it, and after `balance` the multiplier that its parent rule needs. */
  force: f64 = 0;
  /** As its tree was last gathered: its price less its parent's, the parent, and their rule. */
  rise: f64 = 0;
  parent: i32 = 0;
  parentRule: i32 = 0;
  /** For the offer that names a tree: where its list is kept, if it `isListed`. */
  keptAt: i32 = 0;
  /** One offer of its tree, the same for all. */
  block: i32 = 0;
  degree: i32 = 0;
  anchor: i8 = 0;
  isBelowParent: bool = false;

  isListed: bool = false;
  isMarked: bool = false;
}

/**
 * The rules that hold with equality, which form a forest. The offers of a tree move as one block, and at most one of them
 * is anchored at a bound.
 */
export class Forest {
  /** Per rule. The multiplier is 0 unless the rule holds. */
  holds: StaticArray<bool>;
  multiplier: Numbers;
  anchorMultiplier: Numbers;
  /** The trees being worked on, parents first. */
  listed: Ids;
  private first: usize;
  /** Lists of trees, each after its length. From a list, all offers can be fetched at once; on a walk each waits for the last. */
  private kept: Ids;
  private keptCount: i32 = 0;

  constructor(public rules: Rules) {
    const count = rules.nodeOf.length;
    this.holds = new StaticArray<bool>(rules.gap.length);
    this.multiplier = uncleared<f64>(rules.gap.length);
    this.anchorMultiplier = uncleared<f64>(count);
    this.listed = uncleared<i32>(count);
    this.kept = uncleared<i32>(3 * count);
    this.first = (changetype<usize>(uncleared<f64>(8 * count + 8)) + 63) & ~63;
  }

  /** Makes each offer a tree of its own. */
  clear(): void {
    const count = this.listed.length;
    memory.fill(this.first, 0, usize(count) << 6);
    for (let offer = 0; offer < count; offer++) this.at(offer).block = offer;
    this.multiplier.fill(0);
  }

  at(offer: i32): Node {
    return changetype<Node>(this.first + (usize(offer) << 6));
  }

  setRule(rule: i32, holds: bool): void {
    const lower = this.at(this.rules.lower[rule]);
    const higher = this.at(this.rules.higher[rule]);
    this.holds[rule] = holds;
    this.at(lower.block).isListed = this.at(higher.block).isListed = false;
    lower.degree += holds ? 1 : -1;
    higher.degree += holds ? 1 : -1;
    if (!holds) this.multiplier[rule] = 0;
  }

  /** While trees are being linked, `block` leads to a tree's name in several steps. */
  rootOf(offer: i32): i32 {
    let at = offer;
    while (this.at(at).block !== at) {
      this.at(at).block = this.at(this.at(at).block).block;
      at = this.at(at).block;
    }
    return at;
  }

  /** Adds a rule unless it would close a cycle. The joined tree must be gathered before its name is used. */
  link(rule: i32): bool {
    const first = this.rootOf(this.rules.lower[rule]);
    const second = this.rootOf(this.rules.higher[rule]);
    if (first === second) return false;
    this.at(max(first, second)).block = min(first, second);
    this.at(first).isListed = this.at(second).isListed = false;
    this.setRule(rule, true);
    return true;
  }

  /** Lists an offer's tree, as it was last gathered if it has not changed since, and returns its size. */
  list(member: i32): i32 {
    const root = this.at(this.at(member).block);
    const listed = this.listed;
    const kept = this.kept;
    if (root.isListed) {
      const size = kept[root.keptAt];
      for (let at = 0, from = root.keptAt + 1; at < size; at++) listed[at] = kept[from + at];
      return size;
    }
    const size = this.gather(member, 0);
    if (this.keptCount + size >= kept.length) {
      for (let offer = 0; offer < listed.length; offer++) this.at(offer).isListed = false;
      this.keptCount = 0;
    }
    this.at(member).isListed = true;
    this.at(member).keptAt = this.keptCount;
    kept[this.keptCount] = size;
    for (let at = 0, to = this.keptCount + 1; at < size; at++) kept[to + at] = listed[at];
    this.keptCount += size + 1;
    return size;
  }

  /** Lists a tree from position `first`, names its block after the root, and returns the position after it. */
  gather(root: i32, first: i32): i32 {
    const rules = this.rules;
    const listed = this.listed;
    let end = first;
    listed[end++] = root;
    this.at(root).parentRule = -1;
    this.at(root).isListed = false;
    for (let head = first; head < end; head++) {
      const offer = listed[head];
      const node = this.at(offer);
      const last = end + node.degree - (head === first ? 0 : 1);
      node.block = root;
      for (let at = rules.belowStart[offer], stop = rules.belowStart[offer + 1]; at < stop && end < last; at++) {
        const rule = rules.below[at];
        if (this.holds[rule] && rule !== node.parentRule) listed[end++] = this.adopt(offer, rule, true);
      }
      for (let rule = rules.aboveStart[offer]; end < last; rule++)
        if (this.holds[rule] && rule !== node.parentRule) listed[end++] = this.adopt(offer, rule, false);
    }
    return end;
  }

  private adopt(parent: i32, rule: i32, isBelow: bool): i32 {
    const offer = isBelow ? this.rules.lower[rule] : this.rules.higher[rule];
    const node = this.at(offer);
    node.parent = parent;
    node.parentRule = rule;
    node.isBelowParent = isBelow;
    node.rise = isBelow ? -this.rules.gap[rule] : this.rules.gap[rule];
    return offer;
  }

  anchoredIn(first: i32, end: i32): i32 {
    for (let at = first; at < end; at++) if (this.at(this.listed[at]).anchor !== 0) return this.listed[at];
    return -1;
  }

  /**
   * Balances the forces on a listed tree: its anchor takes their sum, or else the block moves. Afterwards the root's
   * `force` is the multiplier that the anchor needs. Returns the move.
   */
  balance(first: i32, end: i32, anchored: i32): f64 {
    const listed = this.listed;
    let totalForce = 0.0;
    let totalWeight = 0.0;
    for (let at = first; at < end; at++) {
      totalForce += this.at(listed[at]).force;
      totalWeight += this.at(listed[at]).weight;
    }
    const move = anchored < 0 ? totalForce / totalWeight : 0.0;
    if (anchored >= 0) this.at(anchored).force -= totalForce;
    for (let at = end - 1; at > first; at--) {
      const node = this.at(listed[at]);
      const carried = node.force - move * node.weight;
      this.at(node.parent).force += carried;
      node.force = carried * f64(2 * i32(node.isBelowParent) - 1);
    }
    this.at(listed[first]).force = anchored < 0 ? 0.0 : f64(this.at(anchored).anchor) * totalForce;
    return move;
  }
}
