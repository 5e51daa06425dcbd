import { repair } from "@railyield/numerics/internal";
import { demandInKernel, paidOf } from "../model/demand.ts";
import { type Followers, NO_FOLLOWERS } from "../model/followers.ts";
import { type Instance, loadOf } from "../model/instance.ts";
import { adoptBidPrices, type Goal, type Outcome, type Point, scoreSales } from "./point.ts";

/** A solve ends when a step gains less than this share of the revenue, and mispriced seats are worth less than this multiple of it. */
const GAIN_TOLERANCE = 2e-6;
const SLACK_MULTIPLE = 10;
/** Beyond this many offers a step takes a fifth of a second. On the German feed, the steps that this tolerance saves would gain 0.002%. */
export const MANY_OFFERS = 300_000;
const LOOSE_GAIN_TOLERANCE = 1e-5;
/**
 * Among thousands of full legs, some always swing around their capacity. Once the polish is over, a solve that may ration leaves
 * them to that, if their excess is less than this multiple of the tolerance as a share of all sales. Tuned on the German feed with a calibrated model.
 */
const EXCESS_MULTIPLE = 50;
/** Offers × steps spent on the price tolerance, once the revenue has converged. */
const POLISH_BUDGET = 3e6;
/** With fare products, some prices swing around a kink for long. They get this many steps. */
const POLISH_AT_KINKS = 12;
/** An offer that starts closed, and earns too little to count, is fully open again after this many steps. */
const REOPENING_STEPS = 2;
/** An offer that sells this much less than the mean just follows the rules. */
export const NEGLIGIBLE = 1e-12;

/** The seats beyond all capacities, as a share of the sales. */
function excessShare(instance: Instance, sales: Float64Array): number {
  let [excess, sold] = [0, 0];
  for (const resource of instance.constrained)
    excess += Math.max(0, loadOf(instance, sales, resource) - instance.capacity[resource]);
  for (let offer = 0; offer < sales.length; offer++) sold += sales[offer];
  return excess / sold;
}

/** Climbs from a starting point to a local optimum, or for at most `maxSteps` steps. The method is in kernel/block-ascent.ts. */
export function ascend(
  instance: Instance,
  start: Point,
  goal: Goal,
  maxSteps: number,
  followers: Followers = NO_FOLLOWERS,
): Outcome {
  const { graph, capacity, ceiling, constrained, offersOf, cost, mayClose } = instance;
  const { offerCount, periods } = instance;
  const gainTolerance = goal.gainTolerance ?? (offerCount > MANY_OFFERS ? LOOSE_GAIN_TOLERANCE : GAIN_TOLERANCE);
  const leastSteps = start.availability && mayClose ? REOPENING_STEPS + 1 : 1;
  const mostExcess = EXCESS_MULTIPLE * (goal.gainTolerance ?? GAIN_TOLERANCE);
  const availability = instance.availability.slice();
  for (let offer = 0; mayClose && start.availability && offer < availability.length; offer++)
    availability[offer] = Math.min(availability[offer], start.availability[offer]);
  const demand = demandInKernel({ ...instance, availability });
  const { lease, address, prices: current } = demand;
  current.set(start.prices);
  repair(graph, instance, current);
  const bidPrices = adoptBidPrices(instance, start.bidPrices);
  const { kernel } = lease;
  const { lower, higher, gap } = graph.period.rules;
  const rules = kernel.newRules(offerCount / periods, ...lease.put(lower, higher, gap));
  const sold = lease.room(offerCount);
  const resources = kernel.newResources(...lease.put(capacity, ceiling, constrained, offersOf.start, offersOf.members));
  const ascent = kernel.newAscent(
    address,
    rules,
    resources,
    ...lease.put(cost, bidPrices),
    sold,
    ...lease.put(mayClose ? instance.availability : new Float64Array(), instance.staysOnSale ?? new Uint8Array()),
    kernel.newFollowers(
      ...lease.put(
        followers.sales,
        followers.sensitivity,
        followers.price,
        followers.markup,
        followers.lowest,
        followers.highest,
        followers.closesAt,
        followers.fade,
        followers.on.start,
        followers.on.members,
        followers.baseLoad,
      ),
    ),
    NEGLIGIBLE,
  );
  const report = lease.room(5);
  const findings = lease.numbers(report, 5);

  /** Outcomes share their bid prices and availabilities, so only the latest is valid. */
  const outcome = (converged: boolean): Outcome => {
    lease.fetch(bidPrices, availability);
    // The projection keeps bounds and rules up to rounding error, which this removes.
    const prices = repair(graph, instance, current.slice());
    const sales = lease.numbers(sold, offerCount).slice();
    const ruleMultipliers = new Float64Array(graph.ruleCount);
    // The kernel's copy of the gaps as given is no longer needed.
    const [room] = lease.put(gap);
    for (let period = 0; period < periods; period++) {
      kernel.copyMultipliers(ascent, period, room);
      ruleMultipliers.set(lease.numbers(room, gap.length), period * gap.length);
    }
    const score = scoreSales(instance, paidOf(demand, prices), sales, goal);
    return { prices, bidPrices, ruleMultipliers, availability, sales, ...score, converged };
  };

  /** On a crowded network, polishing the last digits can upset an optimum already reached. Then that one counts. */
  let unpolished: Outcome | undefined;
  for (let step = 1, convergedAt = Infinity; ; step++) {
    lease.kernel.stepAscent(ascent, report);
    // At the current prices: the money at stake, the worst overload, and the worth of mispriced seats. Then what the next step promises.
    const [scale, overload, slack, gain, largestMove] = findings;
    const earnsAll = slack <= SLACK_MULTIPLE * gainTolerance * scale && gain <= gainTolerance * scale;
    if (earnsAll) convergedAt = Math.min(convergedAt, step);
    const isPolishOver =
      (step - convergedAt) * offerCount > POLISH_BUDGET ||
      (instance.fares !== undefined && step - convergedAt > POLISH_AT_KINKS);
    // The rest of the tolerance is left for rounding to cents.
    const fits = overload <= (isPolishOver ? 0.9 : 0.5) * goal.capacityTolerance;
    const mayRation = mayClose && followers === NO_FOLLOWERS && (isPolishOver || goal.gainTolerance !== undefined);
    const converged =
      earnsAll && (fits || (mayRation && excessShare(instance, lease.numbers(sold, offerCount)) <= mostExcess));
    const isPolished = step >= leastSteps && (largestMove <= goal.priceTolerance || isPolishOver);
    if ((converged && isPolished) || step >= maxSteps || goal.isOutOfTime())
      return converged ? outcome(true) : (unpolished ?? outcome(false));
    if (converged) unpolished ??= outcome(true);
  }
}
