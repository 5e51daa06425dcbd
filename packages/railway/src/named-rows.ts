import type { Inputs } from "@railyield/tables";
import { dayNumber, describePlace, formatClock, InputError, placeOf, type TableHead } from "@railyield/tables";
import { splitDayMark } from "@railyield/tables/internal";
import type { Railway } from "./railway.ts";

/** The columns by which a user's row names a product. */
export interface JourneyRows extends TableHead {
  origin: string[];
  destination: string[];
  departure: Float64Array;
  trains: string[];
  class: string[];
}

/** The same trains may leave this much earlier or later. Under other names they must leave nearly on the minute. */
const RETIMED_MINUTES = 180;
const RENAMED_MINUTES = 2;

export function remembering<T>(find: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (!known.has(text)) known.set(text, find(text));
    return known.get(text) as T;
  };
}

/** The names in "ICE 5 + IC 7". The plus of "(day +1)" joins no trains. */
export const splitTrains = (text: string): string[] => text.split(/(?<!\(day )\+/).map((name) => name.trim());

/** Finds the product, `itinerary × classes + class`, that a row names, or -1. */
export function productFinder(railway: Railway): (table: JourneyRows, row: number) => number {
  const { itineraries } = railway.tables;
  const { classes: classIndex, trains: trainNames } = railway;
  const stationOf = remembering((name) => railway.names.stations.all(name)[0] ?? -1);
  const classOf = remembering((name) => classIndex.all(name)[0] ?? -1);
  const trainsOf = remembering((text) =>
    splitTrains(text).map((name) => (splitDayMark(name).day === 0 ? railway.runsOf(name) : trainNames.all(name))),
  );
  const known = new Map<number, Map<string, Map<number, number>>>();

  const search = (market: number, names: string, departure: number): number => {
    const [first, second] = trainsOf(names);
    let [best, least] = [-1, Infinity];
    for (const id of railway.itineraries(market)) {
      if (itineraries.transfers[id] !== trainsOf(names).length - 1) continue;
      const fits = (named: number[], train: number): boolean => named.length === 0 || named.includes(train);
      if (!fits(first, itineraries.first_train_id[id]) || (second && !fits(second, itineraries.second_train_id[id])))
        continue;
      const exact = Math.abs(itineraries.departure[id] - departure);
      // A train that leaves at 24:20 may be written 00:20, unless yesterday's leaves at just that time.
      const shift = Math.min(exact, Math.abs(exact - 1440) + 0.5);
      if (shift < least && shift <= (first.length > 0 ? RETIMED_MINUTES : RENAMED_MINUTES)) [best, least] = [id, shift];
    }
    return best;
  };
  return (table, row) => {
    const [from, to, comfort] = [
      stationOf(table.origin[row]),
      stationOf(table.destination[row]),
      classOf(table.class[row]),
    ];
    const market = from < 0 || to < 0 || comfort < 0 ? -1 : railway.names.findMarket(from, to);
    if (market < 0) return -1;
    const [names, departure] = [table.trains[row], table.departure[row]];
    const ofMarket = known.get(market) ?? known.set(market, new Map()).get(market);
    const byTime = ofMarket?.get(names) ?? ofMarket?.set(names, new Map()).get(names);
    const id = byTime?.get(departure) ?? byTime?.set(departure, search(market, names, departure)).get(departure) ?? -1;
    return id < 0 ? -1 : railway.products.of(id, comfort);
  };
}

/** Names a row that matches nothing. */
export function describeJourney(table: JourneyRows, row: number): string {
  return `${describePlace(placeOf(table, row))}: ${table.origin[row]} to ${table.destination[row]} at ${formatClock(table.departure[row])} on ${table.trains[row]}, ${table.class[row]} class`;
}

/** The warning that some rows of a log of prices are for no itinerary. */
export function unmatchedLogWarning(log: JourneyRows | undefined, rows: number[]): string[] {
  if (!log || rows.length === 0) return [];
  return [
    `${rows.length} of ${log.rowCount} rows of the log of prices match no itinerary, and are left out; the first is ${describeJourney(log, rows[0])}`,
  ];
}

/** The days before departure from which a row of a log of prices holds. */
export function daysBeforeOf(log: NonNullable<Inputs["offered"]>, row: number): number {
  if (log.booking_date[row]) return dayNumber(log.departure_date[row]) - dayNumber(log.booking_date[row]);
  if (log.days_before[row] < 0) throw new InputError("give booking_date or days_before", placeOf(log, row));
  return log.days_before[row];
}
