import type { Ride } from "@railyield/railway";
import { legCount, section, type TrainRuns } from "@railyield/railway/internal";
import { InputError } from "@railyield/tables";
import type { Offer } from "./decisions-in-force.ts";
import type { LiveDay, Now } from "./live-day.ts";

/** The most stops of one journey. Pricing one from its parts takes the cube of that. */
export const MAX_JOURNEY_LEGS = 120;

export interface NamedLeg {
  train: string;
  from: string;
  to: string;
  departure?: string;
  trip_id?: string;
}

/** The rides of a journey that a caller names. Staying on one train is one ride. */
export function findJourney(runs: TrainRuns, named: NamedLeg[]): Ride[] {
  const { inventory: routes } = runs;
  const { legs } = routes.tables;
  const rides: Ride[] = [];
  for (const { train, from, to, departure } of named) {
    const ride = routes.findRide(
      train,
      runs.station(from),
      runs.station(to),
      departure?.startsWith("-") ? undefined : departure,
    );
    const before = rides.at(-1);
    if (before && legs.departure[ride[0]] < legs.arrival[before[1]])
      throw new InputError(
        `${train} leaves ${from} at ${routes.describe(ride).departure}, before the leg ahead of it arrives at ${routes.describe(before).arrival}`,
      );
    if (before && ride[0] === before[1] + 1 && legs.train_id[ride[0]] === legs.train_id[before[1]]) before[1] = ride[1];
    else rides.push(ride);
  }
  if (legCount(rides) > MAX_JOURNEY_LEGS) throw new InputError(`a journey may have at most ${MAX_JOURNEY_LEGS} stops`);
  return rides;
}

/**
 * The cents of a journey that the plan does not list, from those of its sections, shortest first. A listed section has its own
 * price. Any other costs its cheapest two parts less one base fare, but no less than the worth of its seats allows, nor than
 * any part of it. A single leg that is not listed costs the lowest fare and its seat.
 */
function pricedByParts(day: LiveDay, rides: Ride[], comfort: number, now: Now): { cents: number; worth: number } {
  const { routes, sheet, ladder } = day;
  const { base, minFare, classGap } = sheet.rules.tariff;
  const legClasses = routes.legClasses(rides, comfort);
  const count = legClasses.length;
  const prices = Array.from({ length: count }, () => new Float64Array(count + 1));
  const worthOf = (from: number, to: number): number =>
    100 * legClasses.slice(from, to).reduce((sum, legClass) => sum + sheet.bid[legClass], 0);
  for (let length = 1; length <= count; length++) {
    for (let from = 0, to = length; to <= count; from++, to++) {
      const listed = routes.itinerary(section(rides, from, to));
      if (listed >= 0) prices[from][to] = day.offer(listed, comfort, now).cents;
      else if (length === 1)
        prices[from][to] =
          worthOf(from, to) + 100 * (minFare + comfort * classGap + day.counter.guard.surchargeOn([legClasses[from]]));
      else {
        let split = Infinity;
        for (let cut = from + 1; cut < to; cut++) split = Math.min(split, prices[from][cut] + prices[cut][to]);
        const wanted = Math.min(split, Math.max(split - 100 * base, worthOf(from, to)));
        prices[from][to] = Math.max(
          100 * ladder.down(wanted / 100, Infinity),
          prices[from + 1][to],
          prices[from][to - 1],
        );
      }
    }
  }
  return { cents: Math.round(prices[0][count]), worth: worthOf(0, count) };
}

/** What any journey costs a passenger. One that the plan does not list is on sale while each of its rides is. */
export function quoteJourney(day: LiveDay, rides: Ride[], comfort: number, now: Now): Offer {
  const { routes, sheet } = day;
  const listed = routes.itinerary(rides);
  if (listed >= 0) return day.offer(listed, comfort, now);
  const { cents, worth } = pricedByParts(day, rides, comfort, now);
  const least =
    comfort > 0 && sheet.rules.tariff.classRule !== false
      ? quoteJourney(day, rides, comfort - 1, now).cents + Math.round(100 * sheet.rules.tariff.classGap)
      : 0;
  const ofRides = rides.map((ride) => {
    const own = routes.itinerary([ride]);
    return own >= 0 ? day.offer(own, comfort, now).seats : day.counter.seatsLeft(routes.legClasses([ride], comfort));
  });
  const isOpen = routes.tables.legs.departure[rides[0][0]] >= now.minute && Math.max(cents, least) + 1 >= worth;
  return day.decisions.limit(
    { cents: Math.max(cents, least), seats: isOpen ? Math.min(...ofRides) : 0 },
    rides,
    comfort,
    now.period,
  );
}
