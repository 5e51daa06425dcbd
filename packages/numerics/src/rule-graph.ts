import { type Groups, groupBy } from "./groups.ts";

/** Rule k reads `price[lower[k]] + gap[k] <= price[higher[k]]`. */
export interface PriceRules {
  lower: Int32Array;
  higher: Int32Array;
  gap: Float64Array;
}

/** Differences this small are rounding error. */
const ROUNDING = 1e-10;

/** Price rules as a directed graph, for pushing prices or bounds along them. Cycles and negative gaps are allowed. */
export class RuleGraph {
  readonly rules: PriceRules;
  /** For each offer, the rules in which it is the lower side. */
  readonly above: Groups;
  /** For each offer, the rules in which it is the higher side. */
  readonly below: Groups;
  /** Every rule, after the rules beneath it wherever no cycle prevents that. */
  readonly order: Int32Array;
  /** The rules in that order, so that a pass reads them one after another. */
  readonly #ordered: PriceRules;
  /** How many offers lie on or above a cycle. */
  readonly #tangled: number;

  constructor(offerCount: number, rules: PriceRules) {
    this.rules = rules;
    this.above = groupBy(rules.lower, offerCount);
    this.below = groupBy(rules.higher, offerCount);
    const waiting = new Int32Array(offerCount);
    const queue = new Int32Array(offerCount);
    const order = new Int32Array(rules.gap.length);
    let queued = 0;
    let ordered = 0;
    for (let offer = 0; offer < offerCount; offer++) {
      waiting[offer] = this.below.start[offer + 1] - this.below.start[offer];
      if (waiting[offer] === 0) queue[queued++] = offer;
    }
    for (let head = 0; head < queued; head++) {
      for (let at = this.above.start[queue[head]]; at < this.above.start[queue[head] + 1]; at++) {
        const rule = this.above.members[at];
        order[ordered++] = rule;
        if (--waiting[rules.higher[rule]] === 0) queue[queued++] = rules.higher[rule];
      }
    }
    for (let rule = 0; ordered < order.length; rule++) if (waiting[rules.lower[rule]] > 0) order[ordered++] = rule;
    this.order = order;
    this.#ordered = {
      lower: new Int32Array(order.length),
      higher: new Int32Array(order.length),
      gap: new Float64Array(order.length),
    };
    for (let at = 0; at < order.length; at++) {
      this.#ordered.lower[at] = rules.lower[order[at]];
      this.#ordered.higher[at] = rules.higher[order[at]];
      this.#ordered.gap[at] = rules.gap[order[at]];
    }
    this.#tangled = offerCount - queued;
  }

  /**
   * Raises prices by the least amounts that satisfy every rule, and notes in `cause` the rule that last raised each.
   * Returns -1, or an offer that a contradictory cycle keeps raising.
   */
  raise(prices: Float64Array, cause?: Int32Array): number {
    const { lower, higher, gap } = this.#ordered;
    const { order } = this;
    for (let pass = 0; ; pass++) {
      let raised = -1;
      for (let at = 0; at < order.length; at++) {
        const least = prices[lower[at]] + gap[at];
        if (least <= prices[higher[at]] + ROUNDING) continue;
        raised = higher[at];
        prices[raised] = least;
        if (cause) cause[raised] = order[at];
      }
      if (raised < 0 || this.#tangled === 0) return -1;
      if (pass > this.#tangled) return raised;
    }
  }

  /** Lowers prices by the least amounts that satisfy every rule. The rules must not contradict each other. */
  lower(prices: Float64Array, cause?: Int32Array): void {
    const { lower, higher, gap } = this.#ordered;
    const { order } = this;
    for (let pass = 0, moved = true; moved && pass <= this.#tangled; pass++) {
      moved = false;
      for (let at = order.length - 1; at >= 0; at--) {
        const most = prices[higher[at]] - gap[at];
        if (most >= prices[lower[at]] - ROUNDING) continue;
        prices[lower[at]] = most;
        if (cause) cause[lower[at]] = order[at];
        moved = true;
      }
    }
  }
}
