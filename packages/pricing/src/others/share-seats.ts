import { largestOf, pick } from "@railyield/numerics/internal";
import type { Ladder } from "@railyield/railway";
import {
  ascend,
  Demand,
  type Goal,
  type Instance,
  loadOf,
  type Point,
  relativeExcess,
  startingPoint,
} from "@railyield/solver/internal";
import type { PriceConstraints } from "../price-list.ts";
import { type OtherPricing, otherRevenue, otherSales } from "./other-plan.ts";
import { sampleFollowers } from "./sample-followers.ts";

/** How the seats are divided between the core and the other markets. */
export interface Sharing {
  /** Per resource: the seats that the core may sell. */
  capacity: Float64Array;
  /** The core's prices, and bid prices that count every passenger. */
  point: Point;
  /** What the other markets earned when they were last counted. */
  otherRevenue: number;
  /** Whether the search ran out of rounds while seats were still far from fitting. */
  isRough: boolean;
}

/** Beyond this many products a round takes seconds, so there are fewer and rougher ones unless the user asks for more. */
const VAST = 2_000_000;
const THOROUGH = { rounds: 20, steps: 80, leastShare: 1 / 100 };
const HASTY = { rounds: 4, steps: 40, leastShare: 1 / 12 };
/** The markups depend on the loads only a little. After these rounds they stay, so that the search settles. A warm start that fits needs none. */
const MARKUP_ROUNDS = 2;
/** Among fare products they take one more. */
const markupRoundsOf = ({ fares }: Instance): number => MARKUP_ROUNDS + Number(fares !== undefined);
/** Resources this full may get a bid price in the next round. */
const BUSY = 0.75;
/**
 * The last round is the one that starts with seats worth less than this share of the revenue overfilled, or priced but
 * left empty. It ends with about a fifth of that. Small networks can afford to go further.
 */
const misfitFor = (products: number): number => Math.min(4e-3, Math.max(1e-4, 1e-8 * products));
const ROUGH = 0.02;
/** What one round aims at. Trimming takes care of the rest. */
const ROUND_TOLERANCE = 0.02;

export function byLegClass({ core, forSale }: PriceConstraints, byResource: Float64Array): Float64Array {
  const values = new Float64Array(forSale.length);
  for (const [resource, legClass] of core.legClasses.entries()) values[legClass] = byResource[resource];
  return values;
}

/** The other markets tell apart legs that carry the same core offers, and load legs that carry none. */
function withEveryResource(instance: Instance, { limits, fares }: PriceConstraints): Instance {
  const ids = Int32Array.from(instance.capacity.keys());
  const highestFare = Math.max(...(instance.fares ? [fares] : limits).map(({ max }) => Math.max(1, largestOf(max))));
  return {
    ...instance,
    twinOf: ids,
    constrained: ids.filter((resource) => instance.capacity[resource] > 0),
    ceiling: instance.capacity.map(() => 2 * highestFare),
  };
}

/** The core keeps the seats that it fills where they are scarce, and may use all that the others leave elsewhere. */
function coreShare(seats: number, core: number, others: number, bidPrice: number): number {
  if (others === 0) return seats;
  const left = bidPrice > 0 ? core : Math.max(core, seats - others);
  return Math.min(seats, Math.max(1e-6, left));
}

/**
 * Finds bid prices at which the core and all other markets fit the seats together. Each round prices the others by their
 * rule, counts their load exactly, and optimises the core and the bid prices against a model of how that load responds.
 */
export function shareSeats(
  constraints: PriceConstraints,
  stated: Instance,
  others: OtherPricing,
  ladder: Ladder,
  goal: Goal,
  warmStart?: Point,
  rounds?: number,
): Sharing {
  const effort =
    constraints.catalogue.size > VAST && rounds === undefined
      ? HASTY
      : { ...THOROUGH, rounds: rounds ?? THOROUGH.rounds };
  const instance = withEveryResource(stated, constraints);
  const { capacity, mayClose } = instance;
  let point = startingPoint(stated, warmStart);
  const demand = new Demand(instance);
  demand.evaluate(point.prices, instance.cost);
  let { sales } = demand;
  const sold = new Float64Array(constraints.catalogue.size);
  for (let round = 0; ; round++) {
    const { prices, bidPrices } = point;
    const plan = others.plan({ prices, sales }, byLegClass(constraints, bidPrices), ladder);
    others.reusable = plan;
    const otherLoad = pick(constraints.catalogue.sumOntoLegs(otherSales(plan, sold)), constraints.core.legClasses);
    const coreLoad = capacity.map((_, resource) => loadOf(instance, sales, resource));
    const ofOthers = otherRevenue(plan);
    const revenue = sales.reduce((sum, sold, offer) => sum + sold * prices[offer], ofOthers);
    let misfit = 0;
    let overload = 0;
    for (const resource of instance.constrained) {
      const load = coreLoad[resource] + otherLoad[resource];
      misfit += bidPrices[resource] * Math.abs(load - capacity[resource]);
      if (bidPrices[resource] < instance.ceiling[resource])
        overload = Math.max(overload, relativeExcess(load, capacity[resource]));
    }
    const sharing = (core: Float64Array): Sharing => ({
      capacity: capacity.map((seats, resource) =>
        coreShare(seats, loadOf(instance, core, resource), otherLoad[resource], point.bidPrices[resource]),
      ),
      point,
      otherRevenue: ofOthers,
      isRough: misfit > ROUGH * revenue,
    });
    const isNear =
      (others.isWarm || round >= markupRoundsOf(stated)) && misfit <= misfitFor(constraints.catalogue.size) * revenue;
    if (
      round === effort.rounds ||
      goal.isOutOfTime() ||
      (!mayClose && isNear && overload <= goal.capacityTolerance / 4)
    )
      return sharing(sales);
    const isBusy = (resource: number): boolean =>
      bidPrices[resource] > 0 || coreLoad[resource] + otherLoad[resource] > BUSY * capacity[resource];
    const followers = sampleFollowers(constraints, plan, others, otherLoad, isBusy, mayClose, effort.leastShare);
    if (round < markupRoundsOf(stated) && !isNear) others.updateMargins();
    // Without rationing nothing trims the others, so the search itself must end well within the tolerance.
    const aim = mayClose
      ? { capacityTolerance: ROUND_TOLERANCE, priceTolerance: Infinity }
      : { capacityTolerance: goal.capacityTolerance / 4 };
    const reached = ascend(instance, point, { ...goal, ...aim }, effort.steps, followers);
    point = reached;
    sales = reached.sales;
    if (mayClose && (isNear || round + 1 === effort.rounds)) return sharing(sales);
  }
}

/**
 * The bid prices of a core solve, on the resources where they belong. The core alone cannot tell apart legs that carry
 * the same core offers, and knows nothing of those that carry none.
 */
export function networkBidPrices(
  { twinOf, offersOf: { start } }: Instance,
  coreBids: Float64Array,
  sharedBids: Float64Array,
): Float64Array {
  const coreSum = new Float64Array(coreBids.length);
  const sharedSum = new Float64Array(coreBids.length);
  for (const [resource, twin] of twinOf.entries()) {
    coreSum[twin] += coreBids[resource];
    sharedSum[twin] += sharedBids[resource];
  }
  return sharedBids.map((bid, resource) => {
    if (start[resource] === start[resource + 1]) return bid;
    const twin = twinOf[resource];
    return sharedSum[twin] > 0 ? (coreSum[twin] * bid) / sharedSum[twin] : coreBids[resource];
  });
}
