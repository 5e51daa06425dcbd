import { formatClock, type Inputs, nameKey, parseClock, type Schedule } from "@railyield/tables";
import { splitDayMark } from "@railyield/tables/internal";
import type { Inventory, Ride } from "./inventory.ts";
import { splitTrains } from "./named-rows.ts";
import { holdsOn } from "./validity.ts";

/** The feed's ids: by row of `stop_times`, and for `parents` and `codes` by station. All are empty without a feed. */
export type FeedIds = Record<"stops" | "trips" | "parents", string[]> & Partial<Record<"numbers" | "codes", string[]>>;

export function feedIdsOf({ stations, stop_times: calls }: Pick<Schedule, "stations" | "stop_times">): FeedIds {
  return {
    stops: calls.feed_stop,
    trips: calls.feed_trip,
    numbers: calls.feed_number,
    parents: stations.feed_parents,
    codes: stations.feed_codes,
  };
}

/** A ride as it was sold, by names and by the feed's ids. Its minutes and its `day` count from the departure day of the sale. */
export interface SoldRide extends Record<"train" | "from" | "to" | "trip" | "fromStop" | "toStop", string> {
  departure: number;
  /** NaN where it is not known. */
  arrival: number;
  /** The service day of its run. */
  day: number;
}

const escaped = (value: string | number): string =>
  String(value).replace(/[%,;"|+[\t\r\n]/g, (sign) => `%${sign.charCodeAt(0).toString(16).padStart(2, "0")}`);

/** As the journal and its exports store them: one cell that needs no quotes in any CSV. */
export const encodeRides = (rides: SoldRide[]): string =>
  rides
    .map(({ train, from, to, departure, arrival, trip, day, fromStop, toStop }) =>
      [train, from, to, formatClock(departure), Math.round(arrival - departure) || 0, trip, day, fromStop, toStop]
        .map(escaped)
        .join("|"),
    )
    .join("+");

/** A journal of format 1 has the first five values of each ride, as JSON. */
export function decodeRides(text: string): SoldRide[] {
  const rides: string[][] = text.startsWith("[")
    ? JSON.parse(text)
    : text.split("+").map((ride) => ride.split("|").map(decodeURIComponent));
  return rides.map(([train, from, to, clock, minutes, trip = "", day, fromStop = "", toStop = ""]) => {
    const departure = clock.startsWith("-") ? -parseClock(clock.slice(1)) : parseClock(clock);
    return {
      train,
      from,
      to,
      departure,
      arrival: departure + Number(minutes),
      trip,
      day: Number(day ?? splitDayMark(train).day),
      fromStop,
      toStop,
    };
  });
}

/** Where a sold ride lies in a timetable. Unless it `isWhole`, one of its stops is not served, and it is the stretch around it. */
export interface Located {
  ride: Ride;
  isWhole: boolean;
}

/** Feeds may give a trip id to another train. So under another name, a trip must leave within this many minutes. */
const RETIMED_MINUTES = 240;
const DAY = 1440;
const NUMBER = /^\d+$/;

/** A timetable's trains as runs: trips on their own service dates, known by the feed's ids whatever becomes of their names and times. */
export class TrainRuns {
  readonly inventory: Inventory;
  readonly #feed: FeedIds;
  readonly #byTrip = new Map<string, number[]>();
  readonly #byId = new Map<string, number>();
  readonly #successors = new Map<string, string>();
  readonly #located = new WeakMap<TrainRuns, Map<number, Located | undefined>>();

  constructor(inventory: Inventory, feed: FeedIds, successors?: Inputs["successors"], date?: string) {
    const { legs } = inventory.tables;
    this.inventory = inventory;
    this.#feed = feed;
    for (const lists of [feed.codes ?? [], feed.parents])
      for (const [station, ids] of lists.entries()) for (const id of ids.split("|")) this.#byId.set(id, station);
    for (let leg = 0; leg < legs.rowCount; leg++) {
      const call = inventory.callOf(leg);
      this.#byId.set(feed.stops[call], legs.from_id[leg]).set(feed.stops[call + 1], legs.to_id[leg]);
      const trains = this.#byTrip.get(feed.trips[call]) ?? [];
      if (!trains.includes(legs.train_id[leg])) this.#byTrip.set(feed.trips[call], [...trains, legs.train_id[leg]]);
    }
    for (const known of [this.#byId, this.#byTrip]) known.delete("");
    for (let row = 0; successors && row < successors.rowCount; row++)
      if (holdsOn(successors, row, { date }, "row"))
        this.#successors.set(nameKey(successors.old_train[row]), successors.new_train[row]);
  }

  /** Finds a station by its name, by one of the feed's ids or codes, or by its number in the run. */
  station(text: string): number {
    const { stations, tables } = this.inventory;
    const [named] = stations.all(text);
    if (tables.stations.name[named] === text) return named;
    const found = this.#byId.get(text);
    if (found !== undefined || !NUMBER.test(text) || (named !== undefined && Number(text) >= tables.stations.rowCount))
      return found ?? stations.one(text);
    // The run's own ids serve only where they cannot be mistaken for the feed's.
    const isOwnId = Number(text) < tables.stations.rowCount && !this.#feed.stops.some((id) => NUMBER.test(id));
    const padded = (): number | undefined =>
      [...this.#byId].find(([id]) => NUMBER.test(id) && BigInt(id) === BigInt(text))?.[1];
    return isOwnId ? Number(text) : (padded() ?? stations.one(text));
  }

  /** One of the feed's ids for a station, or nothing. */
  idOf(station: number): string {
    return [...this.#byId].find(([, other]) => other === station)?.[0] ?? "";
  }

  /** The name that a station has now, which had this name and id. */
  nameNow(name: string, id: string): string {
    const { stations, tables } = this.inventory;
    return stations.all(name).length > 0 ? name : (tables.stations.name[this.#byId.get(id) ?? -1] ?? name);
  }

  /** Whether the table of successors names one of these trains, written as "IC 5 + IC 7". */
  hasSuccessor(trains: string): boolean {
    return (
      this.#successors.size > 0 &&
      splitTrains(trains).some((name) => this.#successors.has(nameKey(splitDayMark(name).name)))
    );
  }

  identify(ride: Ride): SoldRide {
    const { inventory } = this;
    const { departure, arrival } = inventory.tables.legs;
    const [board, alight] = [inventory.callOf(ride[0]), inventory.callOf(ride[1]) + 1];
    const { trips, stops } = this.#feed;
    const { train, from, to } = inventory.describe(ride);
    return {
      train,
      from,
      to,
      departure: departure[ride[0]],
      arrival: arrival[ride[1]],
      day: inventory.serviceDay(ride[0]),
      trip: trips[board] ?? "",
      fromStop: stops[board] ?? "",
      toStop: stops[alight] ?? "",
    };
  }

  /** Finds a ride of the timetable `shift` days after this one. Offers on night trains ask for the same rides again and again. */
  locateFrom(other: TrainRuns, ride: Ride, shift: number): Located | undefined {
    const known = this.#located.get(other) ?? new Map<number, Located | undefined>();
    this.#located.set(other, known);
    const { rowCount } = other.inventory.tables.legs;
    const key = (shift * rowCount + ride[0]) * rowCount + ride[1];
    if (!known.has(key)) known.set(key, this.locate(other.identify(ride), shift));
    return known.get(key);
  }

  /** Finds a ride that was sold under the departure day `shift` days after this timetable's. Undefined if its run is not here. */
  locate(sold: SoldRide, shift = 0): Located | undefined {
    const { inventory } = this;
    const { service_day: dayOf } = inventory.tables.trains;
    const ride = { ...sold, departure: sold.departure + DAY * shift, arrival: sold.arrival + DAY * shift };
    const ofDay = (trains: number[] = []): number[] => trains.filter((train) => dayOf[train] === sold.day + shift);
    const [named, ofTrip] = [ofDay(inventory.runsOf(sold.train)), ofDay(this.#byTrip.get(sold.trip))];
    const delayOf = ({ ride: [first] }: Located): number =>
      Math.abs(inventory.tables.legs.departure[first] - ride.departure) || 0;
    const best = (trains: number[], limit = Infinity): Located[] =>
      trains
        .flatMap((train) => this.#stretch(train, ride) ?? [])
        .filter((found) => !found.isWhole || delayOf(found) <= limit);
    const nearest = (found: Located[]): Located | undefined =>
      found.sort((a, b) => Number(b.isWhole) - Number(a.isWhole) || delayOf(a) - delayOf(b))[0];

    const same = nearest(best(named.filter((train) => !sold.trip || ofTrip.includes(train))));
    if (same && (sold.trip || delayOf(same) < 1)) return same;
    const successor =
      this.#successors.get(nameKey(sold.trip)) ?? this.#successors.get(nameKey(splitDayMark(sold.train).name));
    const stated = successor && nearest(best(ofDay(this.#byTrip.get(successor) ?? inventory.runsOf(successor))));
    // A feed may count the same departure under another service date.
    const redated = (): Located[] =>
      best([...inventory.runsOf(sold.train), ...(this.#byTrip.get(sold.trip) ?? [])], RETIMED_MINUTES).filter(
        ({ isWhole }) => isWhole && sold.departure >= 0,
      );
    return stated || nearest([...best(ofTrip, RETIMED_MINUTES), ...best(named)]) || nearest(redated());
  }

  #stretch(train: number, sold: SoldRide): Located | undefined {
    const { inventory } = this;
    const { legs } = inventory.tables;
    const [start, end] = inventory.wholeTrain(train);
    const served = (calls: Int32Array, name: string, stop: string): number | undefined =>
      [inventory.stations.all(name)[0], this.#byId.get(stop)].find((station) =>
        calls.subarray(start, end + 1).includes(station as number),
      );
    const [from, to] = [served(legs.from_id, sold.from, sold.fromStop), served(legs.to_id, sold.to, sold.toStop)];
    // A day has only the end of yesterday's night train. A ticket to where that begins holds none of it, however the train is retimed.
    const isAt = (station: number, name: string, stop: string): boolean =>
      [inventory.stations.all(name)[0], this.#byId.get(stop)].includes(station);
    if (to === undefined && isAt(legs.from_id[start], sold.to, sold.toStop)) return undefined;
    if (from === undefined && isAt(legs.to_id[end], sold.from, sold.fromStop)) return undefined;
    const open = inventory.rideOn([train], from, to, sold.departure || undefined);
    if (!open) return undefined;
    if (from !== undefined && to !== undefined) return { ride: open, isWhole: true };
    if (to === undefined && sold.to && Number.isNaN(sold.arrival)) return undefined;
    // The times say which stretch holds the stop that is gone.
    const delay =
      (from === undefined
        ? to === undefined
          ? 0
          : legs.arrival[open[1]] - sold.arrival
        : legs.departure[open[0]] - sold.departure) || 0;
    let [first, last] = open;
    while (from === undefined && first <= last && legs.arrival[first] <= sold.departure + delay) first++;
    while (to === undefined && first <= last && legs.departure[last] >= sold.arrival + delay) last--;
    return first <= last ? { ride: [first, last], isWhole: false } : undefined;
  }
}
