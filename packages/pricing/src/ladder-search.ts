import { type Groups, groupBy } from "@railyield/numerics";
import type { Ladder } from "@railyield/railway";
import {
  Demand,
  type FlatInstance,
  flat,
  type Goal,
  type Instance,
  loadOf,
  relativeExcess,
} from "@railyield/solver/internal";

/** A move that would push more offers than this along the rules is not tried. */
const LONGEST_PUSH = 40;
const [SOFT_ROUNDS, HARD_ROUNDS] = [12, 8];
const OVERLOAD_CHARGE = 100;
/** Far below one rung and far above rounding error. */
const NUDGE = 1e-5;

/** Changes that are summed up for one trial move and then forgotten. */
class Tally {
  readonly amounts: Float64Array;
  readonly ids: number[] = [];
  readonly #isListed: Uint8Array;

  constructor(size: number) {
    this.amounts = new Float64Array(size);
    this.#isListed = new Uint8Array(size);
  }

  add(id: number, amount: number): void {
    if (!this.#isListed[id]) this.ids.push(id);
    this.#isListed[id] = 1;
    this.amounts[id] += amount;
  }

  clear(): void {
    for (const id of this.ids) this.amounts[id] = this.#isListed[id] = 0;
    this.ids.length = 0;
  }
}

/** A price list on the ladder, with the exact effect of moving one price by a rung and pushing others along the rules. */
class LadderSearch {
  readonly prices: Float64Array;
  readonly loads: Float64Array;
  readonly #instance: FlatInstance;
  readonly #ladder: Ladder;
  readonly #sales: Float64Array;
  readonly #attraction: Float64Array;
  readonly #total: Float64Array;
  readonly #rowOffer: Int32Array;
  readonly #rowSegment: Int32Array;
  readonly #rowsOf: Groups;
  readonly #resourcesOf: Groups;
  readonly #change: Record<"price" | "attraction" | "total" | "sales" | "load", Tally>;

  constructor(instance: FlatInstance, ladder: Ladder, prices: Float64Array) {
    const { rowStart, rowTerm, rowWeight, termOffer, offerCount, offersOf, capacity, size } = instance;
    const { termBeta, reference, availability } = instance;
    const demand = new Demand(instance, { keepsSegments: true });
    demand.evaluate(prices, instance.cost);
    this.#instance = instance;
    this.#ladder = ladder;
    this.prices = prices;
    this.loads = capacity.map((_, resource) => loadOf(instance, demand.sales, resource));
    this.#sales = demand.sales;
    this.#total = demand.total;
    const factors = termBeta.map((beta, term) => {
      const offer = termOffer[term];
      return availability[offer] * Math.exp(beta * (prices[offer] - reference[offer]));
    });
    this.#attraction = rowWeight.map((weight, row) => weight * factors[rowTerm[row]]);
    this.#rowOffer = rowTerm.map((term) => termOffer[term]);
    this.#rowSegment = new Int32Array(rowTerm.length);
    for (let segment = 0; segment < size.length; segment++)
      this.#rowSegment.fill(segment, rowStart[segment], rowStart[segment + 1]);
    this.#rowsOf = groupBy(this.#rowOffer, offerCount);
    const resourceOfUse = new Int32Array(offersOf.members.length).fill(-1);
    for (const resource of instance.constrained)
      resourceOfUse.fill(resource, offersOf.start[resource], offersOf.start[resource + 1]);
    this.#resourcesOf = groupBy(
      offersOf.members.map((offer, use) => (resourceOfUse[use] < 0 ? -1 : offer)),
      offerCount,
      resourceOfUse,
    );
    this.#change = {
      price: new Tally(offerCount),
      attraction: new Tally(rowTerm.length),
      total: new Tally(size.length),
      sales: new Tally(offerCount),
      load: new Tally(capacity.length),
    };
  }

  /** Tries every offer a rung up and a rung down, and keeps the moves that gain after the charges for loads. */
  sweep(charge: (resource: number, load: number) => number): number {
    const { max } = this.#instance;
    const tallies = Object.values(this.#change);
    let moves = 0;
    for (let offer = 0; offer < this.prices.length; offer++) {
      for (const direction of [1, -1]) {
        const from = this.prices[offer];
        const to =
          direction > 0 ? this.#ladder.up(from + NUDGE, max[offer]) : this.#ladder.down(from - NUDGE, max[offer]);
        const isBetter = to !== from && this.#push(offer, to, direction) && this.#gain(charge) > 1e-9;
        if (isBetter) this.#commit();
        for (const tally of tallies) tally.clear();
        if (!isBetter) continue;
        moves++;
        break;
      }
    }
    return moves;
  }

  #push(offer: number, to: number, direction: number): boolean {
    const { min, max } = this.#instance;
    const graph = this.#instance.graph.whole;
    const { price } = this.#change;
    if (to < min[offer] - NUDGE / 10 || price.ids.length > LONGEST_PUSH) return false;
    price.add(offer, to - this.prices[offer] - price.amounts[offer]);
    const { start, members } = direction > 0 ? graph.above : graph.below;
    for (let at = start[offer]; at < start[offer + 1]; at++) {
      const other = (direction > 0 ? graph.rules.higher : graph.rules.lower)[members[at]];
      const limit = to + direction * graph.rules.gap[members[at]];
      if (direction * (this.prices[other] + price.amounts[other] - limit) >= -NUDGE / 100) continue;
      if (
        !this.#push(
          other,
          direction > 0 ? this.#ladder.up(limit, max[other]) : this.#ladder.down(limit, max[other]),
          direction,
        )
      )
        return false;
    }
    return true;
  }

  #gain(charge: (resource: number, load: number) => number): number {
    const { rowStart, rowTerm, termBeta, size, cost } = this.#instance;
    const { price, attraction, total, sales, load } = this.#change;
    let gain = 0;
    for (const offer of price.ids) {
      gain += this.#sales[offer] * price.amounts[offer];
      for (let at = this.#rowsOf.start[offer]; at < this.#rowsOf.start[offer + 1]; at++) {
        const row = this.#rowsOf.members[at];
        const change = this.#attraction[row] * Math.expm1(termBeta[rowTerm[row]] * price.amounts[offer]);
        attraction.add(row, change);
        total.add(this.#rowSegment[row], change);
      }
    }
    for (const segment of total.ids) {
      const before = size[segment] / this.#total[segment];
      const after = size[segment] / (this.#total[segment] + total.amounts[segment]);
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        sales.add(
          this.#rowOffer[row],
          after * (this.#attraction[row] + attraction.amounts[row]) - before * this.#attraction[row],
        );
      }
    }
    for (const offer of sales.ids) {
      gain += sales.amounts[offer] * (this.prices[offer] + price.amounts[offer] - cost[offer]);
      for (let at = this.#resourcesOf.start[offer]; at < this.#resourcesOf.start[offer + 1]; at++)
        load.add(this.#resourcesOf.members[at], sales.amounts[offer]);
    }
    for (const resource of load.ids)
      gain -= charge(resource, this.loads[resource] + load.amounts[resource]) - charge(resource, this.loads[resource]);
    return gain;
  }

  #commit(): void {
    const { price, attraction, total, sales, load } = this.#change;
    for (const [tally, values] of [
      [price, this.prices],
      [attraction, this.#attraction],
      [total, this.#total],
      [sales, this.#sales],
      [load, this.loads],
    ] as const) {
      for (const id of tally.ids) values[id] += tally.amounts[id];
    }
    for (const offer of price.ids)
      this.prices[offer] = this.#ladder.nearest(this.prices[offer], this.#instance.max[offer]);
  }
}

/**
 * Ladder prices near continuous ones, by local search. Loads are charged for as in an augmented Lagrangian, starting
 * from the continuous bid prices and ever more stiffly, and in the end any overload is charged far more than it could earn.
 */
export function searchLadder(
  instance: Instance,
  ladder: Ladder,
  continuous: Float64Array,
  startBids: Float64Array,
  goal: Goal,
): Float64Array {
  const { capacity, constrained } = instance;
  const search = new LadderSearch(flat(instance), ladder, ladder.fit(instance.graph, instance, continuous));
  const demand = new Demand(instance);
  demand.evaluate(continuous, instance.cost);
  const stiffness = capacity.map((_, resource) => 1 / (loadOf(instance, demand.response, resource) || 1));
  const bids = startBids.slice();
  const shifted = (resource: number, load: number): number =>
    Math.max(0, bids[resource] + stiffness[resource] * (load - capacity[resource]));
  for (let round = 0; round < SOFT_ROUNDS && !goal.isOutOfTime(); round++) {
    search.sweep((resource, load) => shifted(resource, load) ** 2 / (2 * stiffness[resource]));
    for (const resource of constrained) {
      bids[resource] = shifted(resource, search.loads[resource]);
      if (search.loads[resource] > capacity[resource]) stiffness[resource] *= 2;
    }
  }

  const overload = (resource: number, load: number): number =>
    OVERLOAD_CHARGE *
    instance.ceiling[resource] *
    capacity[resource] *
    Math.max(0, relativeExcess(load, capacity[resource]) - goal.capacityTolerance / 2);
  for (let round = 0; round < HARD_ROUNDS && !goal.isOutOfTime(); round++) if (search.sweep(overload) === 0) break;
  return search.prices;
}
