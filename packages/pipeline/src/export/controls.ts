import { dirname, join, resolve } from "node:path";
import { nestedLimits } from "@railyield/numerics";
import { Ladder, type Ride } from "@railyield/railway";
import { centsOf, isControlled, toCents, withControl } from "@railyield/railway/internal";
import { emptyTally, LiveDay, marketSensitivities, productOffers } from "@railyield/selling/internal";
import {
  column,
  type Definition,
  dayNumber,
  defineTable,
  FORMAT_VERSION,
  formatClock,
  type Table,
  tableFromRows,
} from "@railyield/tables";
import { Owner, RunFolder, spreadsheetCsv } from "@railyield/tables/files";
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

function* limitRows(day: Day, rungs: number[], isDirect: boolean): Generator<object> {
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
    const names = {
      ...namesOf(day, rides[0][0], rides[rides.length - 1][1], comfort),
      ...(second && { second_train: second.train, second_trip_id: second.trip_id }),
    };
    const limits = nestedLimits(offer, rungs);
    if (live) yield* byProduct(live, rides, comfort, limits).map((row) => ({ ...names, ...row }));
    else for (const { fare, limit: tickets } of limits) yield { ...names, fare: toCents(fare), limit: tickets };
  }
}

function* bidRows(day: Day): Generator<object> {
  const { sheet, routes } = day;
  for (let leg = 0; leg < routes.tables.legs.rowCount; leg++) {
    if (sheet.isControl?.[routes.tables.legs.train_id[leg]]) continue;
    for (let comfort = 0; comfort < routes.classCount; comfort++) {
      const legClass = routes.legClass(leg, comfort);
      const seats_left = Math.max(0, sheet.room[legClass] - sheet.booked[legClass]);
      yield { ...namesOf(day, leg, leg, comfort), seats_left, bid_price: Math.round(100 * sheet.bid[legClass]) / 100 };
    }
  }
}

function* controlRows(day: Day): Generator<object> {
  const { trains } = day.routes.tables;
  for (const [train, isControl] of day.sheet.isControl?.entries() ?? [])
    if (isControl && !trains.connects_only[train]) yield namesOf(day, ...day.routes.wholeTrain(train), 0);
}

/** One table of all days as CSV, with one day in memory at a time. */
async function* tableText(
  context: Context,
  name: Name,
  days: Map<string, string>,
  assumptions: Set<string>,
): AsyncGenerator<string> {
  const summaries = await Promise.all(
    [...days.values()].map(async (path) => (await RunFolder.open(path)).record("pricing")?.summary),
  );
  const hasProducts = summaries.some((summary) => (summary?.products as unknown[] | undefined)?.length);
  const { product: _, ...plain } = controlTables[name].columns as Definition["columns"];
  const definition = (
    hasProducts ? controlTables[name] : { ...controlTables[name], columns: plain }
  ) as (typeof controlTables)[Name];
  const csv = (rows: object[]): string =>
    [...spreadsheetCsv(definition, tableFromRows(definition, rows) as Table<typeof definition>)].slice(1).join("");
  const heading = csv([]);
  yield heading;
  for (const [day, path] of days) {
    context.control.onProgress?.(`${name} of ${day}`);
    const folder = await DayFolder.open(path, day);
    if (!folder.hasTrains) continue;
    const own = await folder.sheet();
    context.warn(own.sheet.stale ? [`${day}: ${own.sheet.stale}`] : []);
    for (const assumption of own.sheet.assumptions) assumptions.add(assumption);
    const rows: object[] = [];
    for (const row of name === "control_trains"
      ? controlRows(own)
      : name === "leg_bid_prices"
        ? bidRows(own)
        : limitRows(own, rungsOf(own, context.config.pricing.ladder), name === "booking_limits"))
      if (rows.push(row) === ROWS_AT_ONCE) yield csv(rows.splice(0)).slice(heading.length);
    yield csv(rows).slice(heading.length);
  }
}

/** Writes the booking limits and bid prices of a run, or of every day of a batch. */
export async function exportControls(context: Context, path: string): Promise<ExportResult> {
  const { days } = await findDays(path, context.config.forecast.date);
  const out = await Owner.of(context.out ?? join(path, "export"));
  const hasPilot = (await Pilots.of(dirname(resolve([...days.values()][0] ?? path)))).all.length > 0;
  const names = (Object.keys(controlTables) as Name[]).filter((name) => hasPilot || name !== "control_trains");
  await out.check([...names.map((name) => `${name}.csv`), "controls.json"]);
  const assumptions = new Set<string>();
  for (const name of names) await out.write(`${name}.csv`, tableText(context, name, days, assumptions));
  const manifest = {
    format_version: FORMAT_VERSION,
    dates: [...days.keys()],
    versions: context.versions,
    assumptions: [...assumptions],
  };
  await out.write("controls.json", `${JSON.stringify(manifest, null, 2)}\n`);
  return { files: names.map((name) => join(out.path, `${name}.csv`)) };
}
