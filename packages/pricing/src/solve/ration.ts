import { Demand } from "../model/demand.ts";
import { type Instance, loadOf } from "../model/instance.ts";
import { climb } from "./optimise.ts";
import { type Goal, type Outcome, relativeExcess, scoreSales } from "./point.ts";

const MOST_ROUNDS = 500;
const REPRICINGS = 12;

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
): { instance: Instance; sales: Float64Array } {
  const instance = { ...base, availability: base.availability.slice() };
  const { offersOf, capacity, availability, cost } = instance;
  const offersOn = (resource: number): Int32Array =>
    offersOf.members.slice(offersOf.start[resource], offersOf.start[resource + 1]);
  const demand = new Demand(instance);
  for (let round = 0; ; round++) {
    demand.evaluate(prices, cost);
    const { sales } = demand;
    const overfull = [...instance.constrained].filter(
      (resource) => relativeExcess(loadOf(instance, sales, resource), capacity[resource]) > goal.capacityTolerance / 4,
    );
    if (overfull.length === 0 || round === MOST_ROUNDS) return { instance, sales };
    const scarceSeats = new Int32Array(prices.length);
    for (const resource of overfull) for (const offer of offersOn(resource)) scarceSeats[offer]++;
    const perSeat = prices.map((price, offer) => (price - cost[offer]) / scarceSeats[offer]);
    for (const resource of overfull) {
      // Customers turned away try other offers, so later rounds cut a little deeper.
      let excess = (loadOf(instance, sales, resource) - capacity[resource]) * (1 + round / 20);
      for (const offer of excess > 0 ? offersOn(resource).sort((a, b) => perSeat[a] - perSeat[b] || a - b) : []) {
        if (excess <= 0) break;
        const cut = Math.min(excess, sales[offer]);
        if (cut > 0) availability[offer] *= 1 - cut / sales[offer];
        sales[offer] -= cut;
        excess -= cut;
      }
    }
  }
}

/** Where offers can be closed, no seat is worth more than the highest fare that could be charged for it. */
export function withRationingCeilings(instance: Instance): Instance {
  const {
    offersOf: { start, members },
    max,
    cost,
  } = instance;
  const ceiling = new Float64Array(instance.ceiling.length);
  for (let resource = 0; resource < ceiling.length; resource++) {
    for (let at = start[resource]; at < start[resource + 1]; at++)
      ceiling[resource] = Math.max(ceiling[resource], max[members[at]] - cost[members[at]]);
  }
  return { ...instance, ceiling };
}

/** Where even the highest prices overfill a resource: closes or rations offers, and prices again for what is left. */
export function ration(base: Instance, overloaded: Outcome, goal: Goal): { instance: Instance; outcome: Outcome } {
  let [instance, outcome] = [base, overloaded];
  for (let round = 0; overloadedResources(instance, outcome.sales, goal).length > 0 && round <= REPRICINGS; round++) {
    const shed = shedLoad(instance, outcome.prices, goal);
    const { bidPrices } = outcome;
    instance = shed.instance;
    // A rationed resource is exactly full at any high bid price. Asking it for fewer seats holds that at the ceiling.
    const isRationed = (seats: number, resource: number): boolean =>
      bidPrices[resource] === base.ceiling[resource] && loadOf(base, shed.sales, resource) > 0.99 * seats;
    const capacity = base.capacity.map((seats, resource) => (isRationed(seats, resource) ? 0.8 * seats : seats));
    const reached =
      round < REPRICINGS ? climb({ ...instance, capacity }, outcome, goal) : { ...outcome, sales: shed.sales };
    outcome = { ...reached, ...scoreSales(instance, reached.prices, reached.sales, goal) };
  }
  return { instance, outcome };
}
