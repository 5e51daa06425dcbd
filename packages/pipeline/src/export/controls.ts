import { once } from "node:events";
import { dirname, join, resolve } from "node:path";
import { PassThrough } from "node:stream";
import { nestedLimits } from "@railyield/numerics";
import { Ladder, type Ride } from "@railyield/railway";
import { centsOf, isControlled, toCents, withControl } from "@railyield/railway/internal";
import { emptyTally, LiveDay, marketSensitivities, productOffers } from "@railyield/selling/internal";
import {
  column,
  createTable,
  type Definition,
  dayNumber,
  defineTable,
  FORMAT_VERSION,
  formatClock,
} from "@railyield/tables";
import { Owner, RunFolder, spreadsheetCsv, tableContent } from "@railyield/tables/files";
import { findDays } from "../batch/layout.ts";
import type { Context } from "../context.ts";
import { Pilots } from "../pilot/pilots.ts";
import type { ExportResult } from "../results/insight.ts";
import { DayFolder } from "../selling/day-folder.ts";

const { date, integer, number, text } = column;
const feedId = (what: string): ReturnType<typeof text> => text(`The feed's id of ${what}.`, { fallback: "" });

const ride = {
  date: date("The departure day."),
  train: text("Train."),
  trip_id: feedId("the trip that is boarded"),
  origin: text("Station."),
  origin_stop_id: feedId("that stop"),
  destination: text("Station."),
  destination_stop_id: feedId("that stop"),
  departure: text("Clock time."),
  class: text("Comfort class."),
};
const product = text(
  "Only where there are fare products. They share a journey's limits: count the tickets of all that follow the optimised price.",
  { fallback: "" },
);
const limit = {
  fare: number("Fares below a journey's lowest row are closed."),
  limit: integer("Sell this fare while fewer tickets than this have sold, since the export, at it or below."),
};

export const controlTables = {
  booking_limits: defineTable({
    name: "booking_limits",
    description: "Nested booking limits of every direct journey.",
    columns: { ...ride, ...limit, product },
  }),
  connection_limits: defineTable({
    name: "connection_limits",
    description: "The same for the journeys with a transfer that are expected to sell at least 0.1 tickets.",
    columns: { ...ride, second_train: text("Train."), second_trip_id: feedId("its trip"), ...limit, product },
  }),
  control_trains: defineTable({
    name: "control_trains",
    description:
      "Only in a pilot: the trains that the other system prices. The other tables have no row for a journey on them.",
    columns: {
      date: ride.date,
      train: ride.train,
      trip_id: ride.trip_id,
      origin: ride.origin,
      destination: ride.destination,
      departure: ride.departure,
    },
  }),
  leg_bid_prices: defineTable({
    name: "leg_bid_prices",
    description: "What one seat on each leg is worth. A fare below the sum over its legs loses money.",
    columns: { ...ride, seats_left: integer("For sale when the day was priced."), bid_price: number("Money.") },
  }),
};
type Name = keyof typeof controlTables;
type Day = Awaited<ReturnType<DayFolder["sheet"]>>;

const USUAL_STEP = 10;
const MIN_TICKETS = 0.1;
const ROWS_AT_ONCE = 20_000;

/** The fares of the booking classes: a ladder's, or else steps of ten through the lowest fare. */
function rungsOf({ sheet: { rules, prices } }: Day, given: Context["config"]["pricing"]["ladder"]): number[] {
  const ladder = given ?? rules.ladder ?? USUAL_STEP;
  return new Ladder({ ...rules, ladder }).rungsTo(prices[0].ceiling.reduce((a, b) => Math.max(a, b), 0) / 100);
}

function namesOf(
  { sheet: { date: day, feed }, routes }: Day,
  first: number,
  last: number,
  comfort: number,
): Record<keyof typeof ride, string> {
  const { legs, stations, trains, classes } = routes.tables;
  return {
    date: day,
    train: trains.train_no[legs.train_id[first]],
    trip_id: feed.trips[routes.callOf(first)],
    origin: stations.name[legs.from_id[first]],
    origin_stop_id: feed.stops[routes.callOf(first)],
    destination: stations.name[legs.to_id[last]],
    destination_stop_id: feed.stops[routes.callOf(last) + 1],
    departure: formatClock(legs.departure[first]),
    class: classes.name[comfort],
  };
}

/** A journey's limits for each fare product that is on sale. Of rungs that give a product the same fare, the highest counts. */
function byProduct(day: LiveDay, rides: Ride[], comfort: number, limits: ReturnType<typeof nestedLimits>): object[] {
  const rows = new Map<string, { product: string; fare: number; limit: number }>();
  for (const { fare, limit: seats } of limits)
    for (const offer of productOffers(
      day,
      rides,
      comfort,
      { cents: centsOf(fare), seats },
      dayNumber(day.sheet.pricedOn),
    ))
      if (offer.seats > 0)
        rows.set(`${offer.product} ${offer.cents}`, {
          product: offer.product,
          fare: offer.cents / 100,
          limit: offer.seats,
        });
  const names = [...new Set([...rows.values()].map((row) => row.product))];
  return [...rows.values()].sort((a, b) => names.indexOf(a.product) - names.indexOf(b.product));
}

/** The cells that some rows share, and each row's own. */
type Rows = [shared: object, own: object[]];

function* limitRows(day: Day, rungs: number[], isDirect: boolean): Generator<Rows> {
  const { sheet, routes, run, forecast } = day;
  const { itinerary_prices: list, itineraries } = run;
  const [sales, betas] = [list.expected_sales.map((sold) => sold || 0), marketSensitivities(run, forecast)];
  const live = sheet.decisions.products && new LiveDay(sheet, routes, emptyTally(sheet, 0));
  const marked = withControl(run, sheet.isControl);
  const total = new Float64Array(itineraries.rowCount);
  for (let row = 0; row < list.rowCount; row++) total[list.itinerary_id[row]] += sales[row];
  const left = sheet.room.map((room, legClass) => room - sheet.booked[legClass]);
  const spare = left.map((seats, legClass) => sheet.load.reduce((rest, load) => rest - load[legClass], seats));
  for (let row = 0; row < list.rowCount; row++) {
    const [id, comfort, price] = [list.itinerary_id[row], list.class_id[row], list.price[row]];
    if (list.price_period_id[row] > 0 || (itineraries.transfers[id] === 0) !== isDirect) continue;
    if ((!isDirect && total[id] < MIN_TICKETS) || isControlled(marked, id)) continue;
    const rides = routes.ridesOf(id);
    const legClasses = routes.legClasses(rides, comfort);
    const offer = {
      price,
      min: list.min_price[row] >= 0 ? list.min_price[row] : price,
      max: list.max_price[row] >= 0 ? list.max_price[row] : price,
      availability: list.is_open[row] && list.availability[row],
      sales: sales[row],
      beta: betas[itineraries.market_id[id]],
      seats: Math.min(...legClasses.map((legClass) => left[legClass])),
      spare: Math.min(...legClasses.map((legClass) => spare[legClass])),
    };
    const second = rides[1] && namesOf(day, ...rides[1], comfort);
    const names = namesOf(day, rides[0][0], rides[rides.length - 1][1], comfort);
    if (second) Object.assign(names, { second_train: second.train, second_trip_id: second.trip_id });
    const limits = nestedLimits(offer, rungs);
    for (const own of live ? [] : limits) own.fare = toCents(own.fare);
    yield [names, live ? byProduct(live, rides, comfort, limits) : limits];
  }
}

function* bidRows(day: Day): Generator<Rows> {
  const { sheet, routes } = day;
  for (let leg = 0; leg < routes.tables.legs.rowCount; leg++) {
    if (sheet.isControl?.[routes.tables.legs.train_id[leg]]) continue;
    for (let comfort = 0; comfort < routes.classCount; comfort++) {
      const legClass = routes.legClass(leg, comfort);
      const seats_left = Math.max(0, sheet.room[legClass] - sheet.booked[legClass]);
      yield [namesOf(day, leg, leg, comfort), [{ seats_left, bid_price: Math.round(100 * sheet.bid[legClass]) / 100 }]];
    }
  }
}

function* controlRows(day: Day): Generator<Rows> {
  const { trains } = day.routes.tables;
  for (const [train, isControl] of day.sheet.isControl?.entries() ?? [])
    if (isControl && !trains.connects_only[train]) yield [namesOf(day, ...day.routes.wholeTrain(train), 0), [{}]];
}

function rowsIn(name: Name, day: Day, context: Context): Generator<Rows> {
  if (name === "control_trains") return controlRows(day);
  if (name === "leg_bid_prices") return bidRows(day);
  return limitRows(day, rungsOf(day, context.config.pricing.ladder), name === "booking_limits");
}

/** Rows as lines of CSV, without a heading. */
async function* linesOf(definition: Definition, groups: Iterable<Rows>): AsyncGenerator<Uint8Array> {
  const names = Object.keys(definition.columns);
  let columns = names.map((): unknown[] => []);
  const take = async (): Promise<Uint8Array> => {
    const table = createTable(definition, Object.fromEntries(names.map((name, k) => [name, columns[k]])) as never);
    const bytes = Buffer.concat(
      Array.from((await tableContent(definition, table, "csv", {})) as Iterable<Uint8Array>, (part) =>
        Buffer.from(part),
      ),
    );
    columns = names.map(() => []);
    return bytes.subarray(bytes.indexOf("\n") + 1);
  };
  for (const [shared, own] of groups as Iterable<[Record<string, unknown>, Record<string, unknown>[]]>) {
    for (let k = 0; k < names.length; k++) {
      const value = shared[names[k]];
      for (const row of own) columns[k].push(value ?? row[names[k]] ?? "");
    }
    if (columns[0].length >= ROWS_AT_ONCE) yield await take();
  }
  yield await take();
}

/** Writes the booking limits and bid prices of a run, or of every day of a batch. */
export async function exportControls(context: Context, path: string): Promise<ExportResult> {
  const { days } = await findDays(path, context.config.forecast.date);
  const out = await Owner.of(context.out ?? join(path, "export"));
  const hasPilot = (await Pilots.of(dirname(resolve([...days.values()][0] ?? path)))).all.length > 0;
  const names = (Object.keys(controlTables) as Name[]).filter((name) => hasPilot || name !== "control_trains");
  await out.check([...names.map((name) => `${name}.csv`), "controls.json"]);
  const assumptions = new Set<string>();
  const summaries = await Promise.all(
    [...days.values()].map(async (own) => (await RunFolder.open(own)).record("pricing")?.summary),
  );
  const hasProducts = summaries.some((summary) => (summary?.products as unknown[] | undefined)?.length);
  const files = names.map((name) => {
    const { product: _, ...plain } = controlTables[name].columns as Definition["columns"];
    const definition: Definition = hasProducts ? controlTables[name] : { ...controlTables[name], columns: plain };
    const stream = new PassThrough().on("error", () => undefined);
    stream.write([...spreadsheetCsv(definition, createTable(definition))].join(""));
    const written = out.write(`${name}.csv`, stream);
    written.catch(() => undefined);
    return { name, definition, stream, written };
  });
  try {
    // Each day is read once for all tables, and one day is in memory at a time.
    for (const [date, own] of days) {
      context.control.onProgress?.(`controls of ${date}`);
      const folder = await DayFolder.open(own, date);
      if (!folder.hasTrains) continue;
      const day = await folder.sheet();
      context.warn(day.sheet.stale ? [`${date}: ${day.sheet.stale}`] : []);
      for (const assumption of day.sheet.assumptions) assumptions.add(assumption);
      for (const { name, definition, stream, written } of files)
        for await (const lines of linesOf(definition, rowsIn(name, day, context)))
          if (!stream.write(lines)) await Promise.race([once(stream, "drain"), written]);
    }
    for (const { stream, written } of files) {
      stream.end();
      await written;
    }
  } finally {
    for (const { stream } of files) stream.destroy(new Error("the export has failed"));
    await Promise.allSettled(files.map(({ written }) => written));
  }
  const manifest = {
    format_version: FORMAT_VERSION,
    dates: [...days.keys()],
    versions: context.versions,
    assumptions: [...assumptions],
  };
  await out.write("controls.json", `${JSON.stringify(manifest, null, 2)}\n`);
  return { files: names.map((name) => join(out.path, `${name}.csv`)) };
}
