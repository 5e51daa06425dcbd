import { Routes } from "@railyield/railway";
import { feedIdsOf, legCount, routeTablesOf } from "@railyield/railway/internal";
import { createTable, dayNumber, marketTables, planTables, solutionTables, tableFromRows } from "@railyield/tables";
import { DATE, network, SEAT_RULES } from "../../railway/test/timetable.ts";
import { applySales, emptyTally, LiveDay, pricesOf, trainPlanOf } from "../src/internal.ts";

export * from "../../railway/test/timetable.ts";

/** Itineraries of the usual network. */
export const [AB, AC, BC, AD, CE, AE] = [0, 1, 2, 3, 9, 10];
/** The moment at which sales open, and the first of the second period. */
export const [OPENING, LAST_WEEK] = [30, 6].map((days) => dayNumber(DATE) - days);
export const BETA = 0.05;
const PERIODS = { rowCount: 2, first_day: Int32Array.of(30, 6), last_day: Int32Array.of(7, 0) };
const TARIFF = { minFare: 5, base: 10, perKm: 0.1, classFactor: 1.5, classGap: 15 };

/**
 * A plan in which a journey costs 10, and 10 for each leg, 15 more in first class and 5 more in the last week. Each sells one
 * second-class ticket a period. `edit` gives what differs in a row of prices, and `bids` are by leg, for second class.
 */
export function planned({ tables = network, edit = (_row) => ({}), bids = [], pace = [], ...others } = {}) {
  const routes = new Routes(routeTablesOf(tables));
  const offers = routes.products.table(2);
  const list = Array.from(offers.itinerary_id, (itinerary_id, at) => {
    const [class_id, price_period_id] = [offers.class_id[at], offers.price_period_id[at]];
    const row = {
      ...{ itinerary_id, class_id, price_period_id, is_core: 0, is_open: 1, expected_sales: 1 - class_id },
      price: 10 + 10 * legCount(routes.ridesOf(itinerary_id)) + 15 * class_id + 5 * price_period_id,
      ...{ min_price: 5, max_price: 100 + 50 * class_id },
    };
    return { ...row, ...edit(row) };
  });
  const run = {
    ...tables,
    ...Object.fromEntries(Object.entries(planTables).map(([name, definition]) => [name, createTable(definition)])),
    price_periods: PERIODS,
    itinerary_prices: tableFromRows(planTables.itinerary_prices, list),
    rail_resources: { leg_id: [...bids.keys()], class_id: bids.map(() => 0) },
    bid_prices: createTable(solutionTables.bid_prices, { resource_id: [...bids.keys()], bid_price: bids }),
    ...others,
  };
  const markets = [...tables.markets.distance.keys()];
  const forecast = {
    periods: PERIODS,
    demand_profiles: { rowCount: 2, period_id: [0, 1], share: [0.5, 0.5] },
    market_tastes: { rowCount: markets.length, market_id: markets, price_sensitivity: markets.map(() => -BETA) },
    train_pace: tableFromRows(marketTables.train_pace, pace),
  };
  const held = routes.byLegClass(tables.capacities, tables.capacities.held);
  const room = routes.byLegClass(tables.capacities, tables.capacities.seats).map((seats, id) => seats - held[id]);
  return { run, routes, plan: trainPlanOf(run, routes, forecast, { room, held, booked: room.map(() => 0) }) };
}

/** Such a plan on sale. */
export function onSale({ rules = {}, sheet: own = {}, decisions = {}, ...options } = {}) {
  const { run, routes, plan } = planned(options);
  const sheet = {
    ...{ ...plan, ...pricesOf(run, routes), date: DATE, lapsed: [], decisions, minTransfer: 10 },
    ...{ capacities: run.capacities, feed: feedIdsOf(run), bookedRides: new Map(), plannedBooked: plan.booked },
    rules: { ...SEAT_RULES, rising: false, noSplitTickets: false, tariff: TARIFF, ...rules },
    ...own,
  };
  return new LiveDay(sheet, routes, emptyTally(sheet, OPENING));
}

let seq = 0;
/** The next sale of the journal, made on the first day. */
export const saleOf = (day, itinerary, passengers = 1, rest = {}) => ({
  ...{ seq: ++seq, id: `sale ${seq}`, date: day.sheet.date, booking_date: "2030-02-13", class: "second" },
  rides: day.routes.ridesOf(itinerary).map((ride) => day.runs.identify(ride)),
  ...{ cents: 3000, passengers, product: "", refunds: null, ...rest },
});
export const sell = (day, ...sale) => applySales(day, [saleOf(day, ...sale)], OPENING);
export const offerOf = (day, itinerary, comfort = 0, moment = OPENING) => day.offer(itinerary, comfort, day.at(moment));
