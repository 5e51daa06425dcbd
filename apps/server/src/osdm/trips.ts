import type { Ride } from "@railyield/railway";
import { findJourney } from "@railyield/selling/internal";
import { dateOfDay, formatClock, InputError } from "@railyield/tables";
import type { Clock } from "../clock.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days } from "../plans/days.ts";
import type { OfferRequest } from "./request.ts";

const [MINUTE, DAY] = [60_000, 86_400_000];
const [USUAL_RESULTS, MAX_RESULTS] = [10, 50];

export interface Trip {
  day: DayOnSale;
  rides: Ride[];
  /** Instants. */
  start: number;
  end: number;
  externalRef?: string;
}

function stationOf(day: DayOnSale, { stopPlaceRef: text }: { stopPlaceRef: string }): number {
  const id = /^urn:[^:]+:stn:(.+)$/i.exec(text)?.[1];
  try {
    return day.station(text);
  } catch (error) {
    if (id === undefined) throw error;
    return day.station(
      id.replace(/(?:%[0-9a-f]{2})+/gi, (code) => Buffer.from(code.replaceAll("%", ""), "hex").toString()),
    );
  }
}

const instantOf = ({ zone }: Clock, text: string): number =>
  /(?:Z|[+-]\d\d:\d\d)$/.test(text) ? Date.parse(text) : zone.instant(Date.parse(`${text}Z`));

function tripOf({ zone }: Clock, day: DayOnSale, rides: Ride[]): Trip {
  const { departure, arrival } = day.routes.tables.legs;
  const at = (minutes: number): number => zone.ofTimetable(day.sheet.date, minutes);
  return { day, rides, start: at(departure[rides[0][0]]), end: at(arrival[rides[rides.length - 1][1]]) };
}

/** The service day of an instant, which must be on sale, and then those of its neighbours that are. */
function daysAround(days: Days, { zone }: Clock, instant: number): DayOnSale[] {
  const own = Math.floor((instant + zone.offset(instant)) / DAY);
  return [days.find(dateOfDay(own)), ...[own - 1, own + 1].map((day) => days.slots.get(dateOfDay(day))?.day)].flatMap(
    (day) => day ?? [],
  );
}

/** The trips within a day after the departure time, or before the arrival time, nearest first. */
export function searchTrips(
  days: Days,
  clock: Clock,
  criteria: NonNullable<OfferRequest["tripSearchCriteria"]>,
): Trip[] {
  const { departureTime, arrivalTime, parameters } = criteria;
  const wanted = departureTime ?? arrivalTime;
  if (!wanted || (departureTime && arrivalTime)) throw new InputError("give either departureTime or arrivalTime");
  const instant = instantOf(clock, wanted);
  const distance = ({ start, end }: Trip): number => (departureTime ? start - instant : instant - end);
  const found = new Map<string, Trip>();
  for (const [k, day] of daysAround(days, clock, instant).entries()) {
    const { routes } = day;
    let market = -1;
    try {
      market = routes.market(stationOf(day, criteria.origin), stationOf(day, criteria.destination));
    } catch (error) {
      if (k === 0) throw error;
    }
    for (const trip of Array.from(routes.itineraries(market), (id) => tripOf(clock, day, routes.ridesOf(id)))) {
      // A night train is in the plans of two days. The day on which it is boarded comes first, and sells it.
      const key = `${trip.start} ${trip.end} ${trip.rides.map((ride) => day.sheet.feed.trips[routes.callOf(ride[0])] || routes.describe(ride).train)}`;
      if (
        distance(trip) >= 0 &&
        distance(trip) < DAY &&
        trip.rides.length <= (parameters?.transferLimit ?? 1) + 1 &&
        !found.has(key)
      )
        found.set(key, trip);
    }
  }
  return [...found.values()]
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, Math.min(MAX_RESULTS, parameters?.numberOfResults ?? USUAL_RESULTS));
}

/** The trip that a caller's own planner found. Each train must leave at the time given. */
export function specifiedTrip(
  days: Days,
  clock: Clock,
  { legs, externalRef }: NonNullable<OfferRequest["tripSpecifications"]>[0],
): Trip {
  const timed = legs.flatMap(({ timedLeg }) => timedLeg ?? []);
  if (timed.length === 0) throw new InputError("a trip needs a timedLeg");
  const times = timed.map(({ start }) => instantOf(clock, start.serviceDeparture.timetabledTime));
  let fault: unknown = new InputError("no train runs on that day");
  for (const [k, day] of daysAround(days, clock, times[0]).entries()) {
    const { routes } = day;
    const { legs: all, stations, trains } = routes.tables;
    try {
      const named = timed.map(({ start, end, service: { vehicleNumbers } }, at) => {
        const minutes = (times[at] - clock.zone.ofTimetable(day.sheet.date, 0)) / MINUTE;
        const from = stationOf(day, start.stopPlaceRef);
        const isNamed = (train: number): boolean => {
          const words = `${trains.train_no[train]}|${trains.other_names[train]}`.split(/[\s|]+/);
          return vehicleNumbers.some((number) => words.includes(number) || routes.trains.all(number).includes(train));
        };
        const leg = all.from_id.findIndex(
          (station, id) => station === from && Math.abs(all.departure[id] - minutes) < 1 && isNamed(all.train_id[id]),
        );
        if (leg < 0)
          throw new InputError(
            `train ${vehicleNumbers[0]} does not leave ${stations.name[from]} at ${clock.zone.format(times[at])}`,
          );
        return {
          train: trains.train_no[all.train_id[leg]],
          from: stations.name[from],
          to: stations.name[stationOf(day, end.stopPlaceRef)],
          departure: formatClock(minutes),
        };
      });
      return { ...tripOf(clock, day, findJourney(day, named)), externalRef: externalRef ?? undefined };
    } catch (error) {
      if (k === 0) fault = error;
    }
  }
  throw fault;
}
