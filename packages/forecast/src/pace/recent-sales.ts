import { describeJourney, remembering, splitTrains } from "@railyield/railway/internal";
import { dayNumber, type Inputs, NameIndex, nameKey, weekdayOf } from "@railyield/tables";
import { reaches } from "../calendar.ts";
import type { LearntMarket } from "../learnt/learnt-market.ts";
import type { MarketEntry, Ride } from "../model-file.ts";
import { type Cells, type DayRows, expose } from "../records/cells.ts";
import { closeSoldOut, completeOffers } from "../records/infer-offers.ts";
import { checkRows, marketKey } from "../records/records.ts";
import { type Dated, rowsByDate } from "../records/sales-record.ts";
import { type Shape, shapeOfRides } from "../records/shape.ts";
import type { MarketRivals } from "../rival-trains/market-rivals.ts";
import { DAYS_BACK, type RecentSales } from "./counts.ts";

type List = "sales" | "offered";
/** One market day's rows while they are read: each ride as its rows name it, and for each row its ride and class. */
interface Reading {
  rides: Map<string, { position: number; trains: string; departure: number }>;
  sales: number[];
  offered: number[];
}

/** A train that leaves within so many minutes of a known one is that train. */
const SAME_MINUTES = 2;

/** The model's ride that leaves nearest to one that rows name, with the rows' own names and time. */
function likestRide(known: Ride[], trains: string, departure: number): Ride {
  const transfers = splitTrains(trains).length - 1;
  const key = nameKey(trains);
  // A train that leaves at 24:20 may be written 00:20.
  const timeFor = (ride: Ride): number =>
    Math.abs(ride.departure - departure - 1440) <= 180 ? departure + 1440 : departure;
  const distance = (ride: Ride): number =>
    1e4 * Math.abs(ride.transfers - transfers) +
    Math.abs(ride.departure - timeFor(ride)) +
    (ride.trains === key ? 0 : 180);
  const best = known.reduce((nearest, ride) => (distance(ride) < distance(nearest) ? ride : nearest));
  return { ...best, trains: key, departure: timeFor(best), transfers };
}

/** The factor by which an analyst's changes lifted a market's demand on a day of sale, if any did. */
function liftOf(
  changes: Inputs["changes"],
  entry: MarketEntry,
  stationOf: (name: string) => string,
): RecentSales["lift"] {
  const dayOr = (date: string, otherwise: number): number => (date ? dayNumber(date) : otherwise);
  const lifts = (changes?.action ?? []).flatMap((action, row) => {
    const { origin, destination, value, from_date, to_date, starts, ends } = changes as NonNullable<typeof changes>;
    const between = { origin: stationOf(origin[row]), destination: stationOf(destination[row]) };
    if (nameKey(action) !== nameKey("demand") || !starts[row] || !reaches(between, entry)) return [];
    const days = [dayOr(from_date[row], -Infinity), dayOr(to_date[row], Infinity)];
    return [{ factor: value[row], days, sales: [dayNumber(starts[row]), dayOr(ends[row], Infinity)] }];
  });
  if (lifts.length === 0) return undefined;
  const holds = ([first, last]: number[], day: number): boolean => first <= day && day <= last;
  return (day, soldOn) =>
    lifts.reduce(
      (product, { factor, days, sales }) => (holds(days, day) && holds(sales, soldOn) ? product * factor : product),
      1,
    );
}

/**
 * The recent rows of these followed markets. A run has only its own day's timetable, so a day's trains
 * are those that its rows name; where rows show only sales, also those that the model knows for that weekday.
 */
export function readRecentSales(
  markets: LearntMarket[],
  cells: Cells,
  {
    changes,
    stationOf,
    rivalsOf,
  }: {
    changes?: Inputs["changes"];
    stationOf: (name: string) => string;
    rivalsOf?: (entry: MarketEntry, day: number) => MarketRivals | undefined;
  },
  warnings: string[],
): RecentSales[] {
  const { record } = cells;
  const classNames = markets[0]?.file.class_names ?? [];
  const entries = markets.map(({ entry }) => entry);
  const byName = new Map(entries.map(({ origin, destination }, m) => [marketKey(origin, destination), m]));
  const from = remembering((origin) =>
    remembering((to) => byName.get(marketKey(stationOf(origin), stationOf(to))) ?? -1),
  );
  const classIndex = new NameIndex(classNames, "class");
  const classOf = remembering((name) => classIndex.all(name)[0] ?? -1);
  const keyOf = remembering(nameKey);
  const readings = entries.map(() => new Map<number, Reading>());
  const dates = [...record.byDate.keys()].filter((date) => dayNumber(date) >= record.today - DAYS_BACK).sort();
  const logRows = rowsByDate(record.inputs.offered);
  const recorded = new Set(markets[0]?.file.markets.map(({ origin, destination }) => marketKey(origin, destination)));
  const isRecorded = remembering((origin) =>
    remembering((to) => recorded.has(marketKey(stationOf(origin), stationOf(to)))),
  );
  const strangers = dates
    .flatMap((date) => record.byDate.get(date) ?? [])
    .filter(
      (row) =>
        !isRecorded(record.table.origin[row])(record.table.destination[row]) || classOf(record.table.class[row]) < 0,
    );
  if (strangers.length > 0 && markets.length > 0)
    warnings.push(
      `${strangers.length} rows are of a market or class that the model has no sales of, and say nothing of the pace, such as ${describeJourney(record.table, strangers[0])}`,
    );
  const readingOf = (m: number, day: number): Reading =>
    readings[m].get(day) ?? (readings[m].set(day, { rides: new Map(), sales: [], offered: [] }).get(day) as Reading);
  const read = (table: Dated, rows: number[], day: number, list: List): void => {
    for (const row of rows) {
      const [m, comfort] = [from(table.origin[row])(table.destination[row]), classOf(table.class[row])];
      const isLate = list === "sales" && day - record.daysBefore[row] >= record.today;
      if (m < 0 || comfort < 0 || isLate || (list === "offered" && readings[m].size === 0)) continue;
      const own = readingOf(m, day);
      const [trains, departure] = [table.trains[row], table.departure[row]];
      const key = `${keyOf(trains)} ${departure % 1440}`;
      if (!own.rides.has(key)) own.rides.set(key, { position: own.rides.size, trains, departure });
      own[list].push(row, (own.rides.get(key)?.position ?? 0) * classNames.length + comfort);
    }
  };
  for (const date of dates) read(record.table, record.byDate.get(date) ?? [], dayNumber(date), "sales");
  for (const date of dates) read(record.inputs.offered as Dated, logRows.get(date) ?? [], dayNumber(date), "offered");

  const inUse = record.classesInUse(classNames);
  return markets.map((market, m) => {
    const { entry } = market;
    const known = entry.rides ?? [];
    const shapes = new Map<string, Shape>();
    // Ticket rows are silent about a day on which a market sold nothing.
    if (!record.showsUnsold && readings[m].size > 0) for (const date of dates) readingOf(m, dayNumber(date));
    const rows = [...readings[m]]
      .sort(([a], [b]) => a - b)
      .map(([day, { rides, sales, offered }]): DayRows => {
        const named = [...rides.values()].map(({ trains, departure }) => likestRide(known, trains, departure));
        const isNamed = (ride: Ride): boolean =>
          named.some(
            (own) =>
              own.trains === ride.trains ||
              (own.transfers === ride.transfers && Math.abs(own.departure - ride.departure) <= SAME_MINUTES),
          );
        const silent =
          record.showsUnsold || offered.length > 0
            ? []
            : known.filter((ride) => ride.weekdays.includes(weekdayOf(day)) && !isNamed(ride));
        const all = [...named, ...silent];
        const key = all.map(({ trains, departure }) => `${trains} ${departure}`).join();
        const shape = shapes.get(key) ?? shapeOfRides(all, 0, cells.model.windowMinutes, inUse);
        shapes.set(key, shape);
        return { day, shape, sales, offered, lots: [], rivals: rivalsOf?.(entry, day) };
      })
      .filter(({ shape }) => shape.products > 0);
    for (const own of rows) checkRows(record, own);
    const days = rows.map((own) => expose(cells.of(own), market.dayShares(own.day)));
    if (completeOffers(days, record.showsUnsold) > 0 && !record.inputs.offered)
      for (const day of days) closeSoldOut(day, market.expect(day));
    return { market, rows, days, lift: liftOf(changes, entry, stationOf) };
  });
}
