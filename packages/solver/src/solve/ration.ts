import { Demand } from "../model/demand.ts";
import { asSold, type Instance, loadOf } from "../model/instance.ts";
import { repeatNumbers } from "../model/periods.ts";

import { type Goal, type Outcome, relativeExcess, scoreSales } from "./point.ts";

const MAX_ROUNDS = 500;

export function overloadedResources(
  instance: Instance,
  sales: Float64Array,
  { capacityTolerance }: Pick<Goal, "capacityTolerance">,
): number[] {
  return [...instance.capacity.keys()].filter(
    (resource) => relativeExcess(loadOf(instance, sales, resource), instance.capacity[resource]) > capacityTolerance,
  );
}

/** At fixed prices, cuts the availability of the offers that earn least per seat on overfull resources, until all fit. */
export function shedLoad(
  base: Instance,
  prices: Float64Array,
  goal: Goal,
): { instance: Instance; sales: Float64Array; paid: Float64Array } {
  const instance = { ...base, availability: base.availability.slice() };
  const { offersOf, capacity, availability, cost } = instance;
  const offersOn = (resource: number): Int32Array =>
    offersOf.members.slice(offersOf.start[resource], offersOf.start[resource + 1]);
  const demand = new Demand(instance, { onlySales: true });
  for (let round = 0; ; round++) {
    demand.evaluate(prices, cost);
    const { sales, paid } = demand;
    const overfull = [...instance.constrained].filter(
      (resource) => relativeExcess(loadOf(instance, sales, resource), capacity[resource]) > goal.capacityTolerance / 4,
    );
    if (overfull.length === 0 || round === MAX_ROUNDS) return { instance, sales, paid };
    const scarceSeats = new Int32Array(prices.length);
    for (const resource of overfull) for (const offer of offersOn(resource)) scarceSeats[offer]++;
    const perSeat = (offer: number): number => (paid[offer] - cost[offer]) / scarceSeats[offer];
    for (const resource of overfull) {
      // Customers turned away try other offers, so later rounds cut ever deeper, and in the end close all.
      let excess = (loadOf(instance, sales, resource) - capacity[resource]) * 1.05 ** round;
      for (const offer of excess > 0 ? offersOn(resource).sort((a, b) => perSeat(a) - perSeat(b) || a - b) : []) {
        if (excess <= 0) break;
        const cut = Math.min(excess, sales[offer]);
        if (cut > 0) availability[offer] *= 1 - cut / sales[offer];
        sales[offer] -= cut;
        excess -= cut;
      }
    }
  }
}

/**
 * The instance in which offers may close. No seat is then worth more than the highest fare that could be charged for it,
 * and at twice that every offer on it closes.
 */
export function withClosing(instance: Instance): Instance {
  const { cost, fares } = instance;
  const max = fares ? repeatNumbers(fares.flexible, instance.periods) : instance.max;
  const { start, members } = instance.offersOf;
  const ceiling = new Float64Array(instance.ceiling.length).fill(1e-6);
  for (let resource = 0; resource < ceiling.length; resource++) {
    for (let at = start[resource]; at < start[resource + 1]; at++)
      ceiling[resource] = Math.max(ceiling[resource], 2 * (max[members[at]] - cost[members[at]]));
  }
  return { ...instance, ceiling, mayClose: true };
}

/** An outcome that fits the seats, from one whose search ended before it did. */
export function cutToFit(instance: Instance, outcome: Outcome, goal: Goal): Outcome {
  if (overloadedResources(instance, outcome.sales, goal).length === 0) return outcome;
  const {
    instance: { availability },
    sales,
    paid,
  } = shedLoad(asSold(instance, outcome), outcome.prices, goal);
  return { ...outcome, availability, sales, ...scoreSales(instance, paid, sales, goal) };
}
