import type { Ride } from "@railyield/railway";
import { remembering } from "@railyield/railway/internal";
import { findJourney } from "@railyield/selling/internal";
import { dateOfDay, formatClock, InputError } from "@railyield/tables";
import { collectErrors, splitDayMark } from "@railyield/tables/internal";
import type { Clock } from "../clock.ts";
import { Zone } from "../clock.ts";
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
    return day.runs.station(text);
  } catch (error) {
    if (id === undefined) throw error;
    return day.runs.station(
      id.replace(/(?:%[0-9a-f]{2})+/gi, (code) => Buffer.from(code.replaceAll("%", ""), "hex").toString()),
    );
  }
}

const zoneNamed = remembering((name) => new Zone(name));

/** The time zone of a station: its own, or else the railway's. */
export function zoneAt(clock: Clock, { routes }: DayOnSale, station: number): Zone {
  const name = routes.tables.stations.time_zone[station];
  try {
    return name ? zoneNamed(name) : clock.zone;
  } catch {
    return clock.zone;
  }
}

/** The name that a train has where a ride begins, and the number in it. */
export function vehicleOf({ routes, sheet }: DayOnSale, ride: Ride): { name: string; number: string } {
  const { train_no, other_names } = routes.tables.trains;
  const train = routes.tables.legs.train_id[ride[0]];
  const names = [splitDayMark(train_no[train]).name, ...other_names[train].split("|")];
  const there = sheet.feed.numbers?.[routes.callOf(ride[0])];
  const name =
    (there && (names.find((each) => each === there || each.split(" ").includes(there)) ?? there)) || names[0];
  return { name, number: /(?:^| )(\d+)(?: |$)/.exec(name)?.[1] ?? name };
}

const instantOf = (zone: Zone, text: string): number =>
  /(?:Z|[+-]\d\d:\d\d)$/.test(text) ? Date.parse(text) : zone.instant(Date.parse(`${text}Z`));

function tripOf({ zone }: Clock, day: DayOnSale, rides: Ride[]): Trip {
  const { departure, arrival } = day.routes.tables.legs;
  const at = (minutes: number): number => zone.ofTimetable(day.sheet.date, minutes);
  return { day, rides, start: at(departure[rides[0][0]]), end: at(arrival[rides[rides.length - 1][1]]) };
}

/** The service day of a time, which must be on sale, and then those of its neighbours that are. */
function daysAround(days: Days, { zone }: Clock, time: string): DayOnSale[] {
  const instant = instantOf(zone, time);
  const today = Math.floor((instant + zone.offset(instant)) / DAY);
  return [days.find(dateOfDay(today)), ...[today - 1, today + 1].map((day) => days.on(dateOfDay(day)))].flatMap(
    (day) => day ?? [],
  );
}

type Criteria = NonNullable<OfferRequest["tripSearchCriteria"]>;

function passesFilters({ day, rides }: Trip, parameters: Criteria["parameters"]): boolean {
  const { exclude, vehicleNumbers: numbers } = parameters?.dataFilter?.vehicleFilter ?? {};
  const isListed = (ride: Ride): boolean => Object.values(vehicleOf(day, ride)).some((name) => numbers?.includes(name));
  const isWanted = !numbers?.length || (exclude === false ? rides.every(isListed) : !rides.some(isListed));
  return isWanted && rides.length <= (parameters?.transferLimit ?? 1) + 1;
}

/** The trips within a day of the time: by default those that leave after the departure time, or come before the arrival time. */
export function searchTrips(days: Days, clock: Clock, criteria: Criteria): Trip[] {
  const { departureTime, arrivalTime, parameters } = criteria;
  const wanted = departureTime ?? arrivalTime;
  if (!wanted || (departureTime && arrivalTime)) throw new InputError("give either departureTime or arrivalTime");
  const found = new Map<string, Trip & { distance: number }>();
  for (const [k, day] of daysAround(days, clock, wanted).entries()) {
    const { routes } = day;
    const faults: InputError[] = [];
    const ends: number[] = [];
    collectErrors(faults, () => ends.push(stationOf(day, criteria.origin), stationOf(day, criteria.destination)));
    if (k === 0 && faults[0]) throw faults[0];
    if (faults[0]) continue;
    const instant = instantOf(zoneAt(clock, day, ends[departureTime ? 0 : 1]), wanted);
    for (const trip of Array.from(routes.itineraries(routes.market(ends[0], ends[1])), (id) =>
      tripOf(clock, day, routes.ridesOf(id)),
    )) {
      // A night train is in the plans of two days.
      const key = `${trip.start} ${trip.end} ${trip.rides.map((ride) => day.sheet.feed.trips[routes.callOf(ride[0])] || vehicleOf(day, ride).name)}`;
      const distance = departureTime ? trip.start - instant : instant - trip.end;
      if (Math.abs(distance) < DAY && passesFilters(trip, parameters) && !found.has(key))
        found.set(key, { ...trip, distance });
    }
  }
  const { numberOfResults: all, numberOfResultsBefore: before, numberOfResultsAfter: after } = parameters ?? {};
  const [ahead, behind] = departureTime ? [after, before] : [before, after];
  const sorted = [...found.values()].sort((a, b) => a.distance - b.distance);
  const nearest = (trips: Trip[], count: number): Trip[] => trips.slice(0, Math.min(MAX_RESULTS, count));
  return [
    ...nearest(sorted.filter(({ distance }) => distance < 0).reverse(), behind ?? 0).reverse(),
    ...nearest(
      sorted.filter(({ distance }) => distance >= 0),
      ahead ?? all ?? USUAL_RESULTS,
    ),
  ];
}

/** The trip that a caller's own planner found. Each train must leave at the time given. */
export function specifiedTrip(
  days: Days,
  clock: Clock,
  { legs, externalRef }: NonNullable<OfferRequest["tripSpecifications"]>[0],
): Trip {
  const timed = legs.flatMap(({ timedLeg }) => timedLeg ?? []);
  if (timed.length === 0) throw new InputError("a trip needs a timedLeg");

  let fault: unknown = new InputError("no train runs on that day");
  for (const [k, day] of daysAround(days, clock, timed[0].start.serviceDeparture.timetabledTime).entries()) {
    const { routes } = day;
    const { legs: all, stations, trains } = routes.tables;
    try {
      const named = timed.map(({ start, end, service: { vehicleNumbers } }) => {
        const from = stationOf(day, start.stopPlaceRef);
        const zone = zoneAt(clock, day, from);
        const time = instantOf(zone, start.serviceDeparture.timetabledTime);
        const minutes = (time - clock.zone.ofTimetable(day.sheet.date, 0)) / MINUTE;
        const isNamed = (train: number): boolean => {
          const words = `${trains.train_no[train]}|${trains.other_names[train]}`.split(/[\s|]+/);
          return vehicleNumbers.some((number) => words.includes(number) || routes.trains.all(number).includes(train));
        };
        const leg = all.from_id.findIndex(
          (station, id) => station === from && Math.abs(all.departure[id] - minutes) < 1 && isNamed(all.train_id[id]),
        );
        if (leg < 0)
          throw new InputError(
            `train ${vehicleNumbers[0]} does not leave ${stations.name[from]} at ${zone.format(time)}`,
          );
        return {
          train: trains.train_no[all.train_id[leg]],
          from: stations.name[from],
          to: stations.name[stationOf(day, end.stopPlaceRef)],
          departure: formatClock(minutes),
        };
      });
      return { ...tripOf(clock, day, findJourney(day.runs, named)), externalRef: externalRef ?? undefined };
    } catch (error) {
      if (k === 0) fault = error;
    }
  }
  throw fault;
}
