import { type Instance, loadOf } from "../model/instance.ts";

/** Where a solve starts. */
export interface Point {
  prices: Float64Array;
  bidPrices: Float64Array;
  /** Where offers may close. Without it, all start fully open. */
  availability?: Float64Array;
}

/** Prices that keep every bound and rule, and how they fare. */
export interface Outcome extends Point {
  /** Per rule: the revenue that one unit less of its gap would bring. */
  ruleMultipliers: Float64Array;
  availability: Float64Array;
  sales: Float64Array;
  /** What each offer's buyers pay on average. Without fare products it is its price. */
  paid: Float64Array;
  revenue: number;
  /** Revenue less the bid price ceiling for each seat beyond the tolerance: what ranks two outcomes. */
  merit: number;
  converged: boolean;
}

export interface Goal {
  /** How far a load may exceed its capacity, as a share of it. */
  capacityTolerance: number;
  /** A solve goes on until no price moves by more than this. */
  priceTolerance: number;
  /** A solve ends when a step gains less than this share of the revenue. By default that is next to nothing. */
  gainTolerance?: number;
  /** Whether the time is up. It throws if the work was cancelled. */
  isOutOfTime: () => boolean;
}

/** A load's excess over its capacity, as a share of it, or of one seat where there are fewer. */
export const relativeExcess = (load: number, capacity: number): number => (load - capacity) / Math.max(1, capacity);

export function scoreSales(
  instance: Instance,
  paid: Float64Array,
  sales: Float64Array,
  goal: Goal,
): Pick<Outcome, "paid" | "revenue" | "merit"> {
  let revenue = 0;
  let charge = 0;
  for (let offer = 0; offer < paid.length; offer++) revenue += sales[offer] * (paid[offer] - instance.cost[offer]);
  for (const resource of instance.constrained) {
    const capacity = instance.capacity[resource];
    charge +=
      instance.ceiling[resource] *
      Math.max(0, relativeExcess(loadOf(instance, sales, resource), capacity) - goal.capacityTolerance) *
      Math.max(1, capacity);
  }
  return { paid, revenue, merit: revenue - charge };
}

/** Moves bid prices onto the resources that this instance constrains, as twins may have swapped roles. */
export function adoptBidPrices(instance: Instance, given: Float64Array): Float64Array {
  const { twinOf, constrained, ceiling } = instance;
  const byTwin = new Float64Array(given.length);
  const bidPrices = new Float64Array(given.length);
  for (let resource = 0; resource < given.length; resource++) byTwin[twinOf[resource]] += given[resource];
  for (const resource of constrained) bidPrices[resource] = Math.min(ceiling[resource], byTwin[twinOf[resource]]);
  return bidPrices;
}
