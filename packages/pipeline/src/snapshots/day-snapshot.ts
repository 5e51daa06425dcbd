import type { ModelFile } from "@railyield/forecast";
import { forecastInterval } from "@railyield/forecast";
import { NetworkDemand } from "@railyield/numerics";
import { daysBeforeOf, isControlled, paidIn, periodOfDay, productFinder, Railway } from "@railyield/railway/internal";
import type { PricedRun } from "@railyield/report";
import { shareOfFirstTrain } from "@railyield/selling/internal";
import type { Inputs, Tables } from "@railyield/tables";
import { tableFromRows } from "@railyield/tables";
import type { Tickets } from "../review/daily-sales.ts";
import { journeyFinder } from "../review/journeys.ts";
import type { RAIL_TABLES } from "../stage-tables.ts";
import type { Snapshot } from "./snapshot-table.ts";
import { snapshotTable } from "./snapshot-table.ts";

type Run = PricedRun & Tables<typeof RAIL_TABLES>;

/** What a snapshot draws on beyond the plan. */
export interface SnapshotSources {
  date: string;
  pricedOn: string;
  tickets?: Tickets;
  bookings?: Inputs["bookings"];
  /** The day's rows of the log of another system's prices. */
  incumbent?: Inputs["offered"];
  model?: ModelFile;
  modelId: string;
  timetable: string;
  isPilot: boolean;
}

const MARKETS = 100;
/** The tickets still to come sell, on average, after this share of the days that are left. Assumed. */
const MEAN_WAIT = 0.7;

const FIGURES = ["sold", "ahead", "revenue", "weight", "ours", "theirs", "compared", "today", "gain"] as const;

/** By product: the other system's last known prices. A product that it does not list is closed. */
function incumbentOffers(
  railway: Railway,
  log: NonNullable<Inputs["offered"]>,
  today: number,
): { prices: Float64Array; availability: Float64Array; markets: Set<number> } {
  const [find, markets] = [productFinder(railway), new Set<number>()];
  const [prices, availability, since] = [0, 0, Infinity].map((value) =>
    new Float64Array(railway.products.count).fill(value),
  );
  for (let row = 0; row < log.rowCount; row++) {
    const [product, before] = [find(log, row), daysBeforeOf(log, row)];
    if (product < 0 || before < today || before > since[product]) continue;
    [prices[product], availability[product], since[product]] = [log.price[row], log.available[row], before];
    markets.add(railway.marketOf(product));
  }
  return { prices, availability, markets };
}

/**
 * By product: what the other system's prices sell and earn. Over the rest of the horizon they are taken to move as the prices
 * that the model has seen do.
 */
function inShadow(
  railway: Railway,
  run: Run,
  log: NonNullable<Inputs["offered"]>,
): Record<"prices" | "availability" | "ahead" | "revenue" | "today" | "gain", Float64Array> & { markets: Set<number> } {
  const {
    itinerary_prices: list,
    periods,
    market_demand: stated,
    seen_prices: seen,
    rail_resources: resources,
    bid_prices: bids,
  } = run;
  const daysLeft = run.price_periods.first_day[0];
  const theirs = incumbentOffers(railway, log, daysLeft);
  const sizes = new Float64Array(run.markets.rowCount);
  for (const [row, market] of stated.market_id.entries())
    if (theirs.markets.has(market)) sizes[market] = stated.size[row] * stated.revision[row];
  const [demand, now] = [new NetworkDemand(run), Math.max(0, periodOfDay(periods, daysLeft))];
  const sold = (period: number, days: number, prices: Float64Array, availability: Float64Array): Float64Array => {
    const periodShares = Array.from(periods.first_day, (first, own) =>
      own === period ? days / (first - periods.last_day[own] + 1) : 0,
    );
    return demand
      .evaluate({ sizes, periodShares, prices, availability })
      .sales.map((sales, product) => sales * availability[product]);
  };
  const usual = new Map(
    Array.from(seen.usual, (price, row) => [
      `${railway.marketClass(seen.market_id[row], seen.class_id[row])} ${seen.period_id[row]}`,
      price,
    ]),
  );
  const [ahead, revenue, ours, open] = [0, 1, 2, 3].map(() => new Float64Array(railway.products.count));
  for (let period = now; period < periods.rowCount; period++) {
    const rise = (key: number): number => (usual.get(`${key} ${period}`) ?? 0) / (usual.get(`${key} ${now}`) ?? 0);
    const prices = theirs.prices.map(
      (price, product) =>
        price &&
        price * (Number.isFinite(rise(railway.marketClassOf(product))) ? rise(railway.marketClassOf(product)) || 1 : 1),
    );
    for (const [product, tickets] of sold(
      period,
      Math.min(daysLeft, periods.first_day[period]) - periods.last_day[period] + 1,
      prices,
      theirs.availability,
    ).entries()) {
      ahead[product] += tickets;
      revenue[product] += tickets * prices[product];
    }
  }
  // What they have closed may be sold out, so we are credited with no sales there.
  for (let row = 0; row < list.rowCount && list.price_period_id[row] === 0; row++) {
    const product = railway.products.ofRow(list, row);
    [ours[product], open[product]] = [list.price[row], Math.min(theirs.availability[product], list.availability[row])];
  }
  const byLeg = new Float64Array(railway.legClassCount);
  for (const [row, resource] of bids.resource_id.entries())
    byLeg[railway.legClass(resources.leg_id[resource], resources.class_id[resource])] = bids.bid_price[row];
  const [cost, today, instead] = [
    railway.sumOverLegs(byLeg),
    sold(now, 1, theirs.prices, theirs.availability),
    sold(now, 1, ours, open),
  ];
  const gain = cost.map(
    (bid, product) => instead[product] * (ours[product] - bid) - today[product] * (theirs.prices[product] - bid),
  );
  return { ...theirs, ahead, revenue, today, gain };
}

/** One departure day's rows of a snapshot. */
export function daySnapshot(run: Run, sources: SnapshotSources): Snapshot {
  const {
    itinerary_prices: list,
    itineraries,
    trains,
    markets,
    legs,
    rail_resources: resources,
    bid_prices: bids,
  } = run;
  const { tickets, bookings, incumbent, isPilot } = sources;
  const railway = new Railway(run);
  const shadow = incumbent && inShadow(railway, run, incumbent);
  const [ofTrain, ofMarket] = [trains, markets].map(
    ({ rowCount }) =>
      Object.fromEntries(FIGURES.map((name) => [name, new Float64Array(rowCount)])) as Record<
        (typeof FIGURES)[number],
        Float64Array
      >,
  );
  const add = (name: (typeof FIGURES)[number], id: number, value: number, isShared = false): void => {
    const second = itineraries.second_train_id[id];
    const onFirst = isShared ? shareOfFirstTrain(itineraries, id) : 1;
    ofMarket[name][itineraries.market_id[id]] += value;
    ofTrain[name][itineraries.first_train_id[id]] += onFirst * value;
    if (second >= 0) ofTrain[name][second] += (isShared ? 1 - onFirst : 1) * value;
  };
  for (let row = 0; row < list.rowCount; row++) {
    const [id, product, sales] = [
      list.itinerary_id[row],
      railway.products.ofRow(list, row),
      list.expected_sales[row] || 0,
    ];
    const isTheirs = shadow && (!isPilot || isControlled(run, id));
    if (!isTheirs) {
      add("ahead", id, sales);
      add("revenue", id, sales * paidIn(list, row), true);
    }
    if (list.price_period_id[row] > 0) continue;
    const weight = isTheirs ? shadow.today[product] : sales;
    add("weight", id, weight);
    add("ours", id, weight * list.price[row]);
    if (!isTheirs || !shadow.markets.has(itineraries.market_id[id])) continue;
    add("compared", id, 1);
    add("theirs", id, weight * shadow.prices[product]);
    for (const name of ["ahead", "today", "revenue", "gain"] as const)
      add(name, id, shadow[name][product], name === "revenue" || name === "gain");
  }
  const find = journeyFinder(railway);
  for (let row = 0; tickets && row < tickets.rowCount; row++) {
    const { origin, destination, parts } = find(tickets, row);
    ofMarket.sold[railway.marketBetween(origin, destination)] += tickets.passengers[row];
    for (const { ride } of parts) if (ride) ofTrain.sold[legs.train_id[ride[0]]] += tickets.passengers[row];
  }
  for (let row = 0; bookings && row < bookings.rowCount; row++) {
    ofTrain.sold[railway.trains.all(bookings.train_no[row])[0]] += bookings.seats[row];
    ofMarket.sold[railway.marketBetween(bookings.origin[row], bookings.destination[row])] += bookings.seats[row];
  }
  const highest = new Float64Array(trains.rowCount);
  for (const [row, resource] of bids.resource_id.entries())
    highest[legs.train_id[resources.leg_id[resource]]] = Math.max(
      highest[legs.train_id[resources.leg_id[resource]]],
      bids.bid_price[row],
    );

  const tenths = (value: number): number => Math.round(10 * value) / 10;
  const rowOf = (sums: typeof ofTrain, id: number, isControl: boolean): object => {
    const [sold, ahead, isCompared] = [Math.round(sums.sold[id]), sums.ahead[id], sums.compared[id] > 0];
    const [low, high] = forecastInterval(sources.model, ahead, MEAN_WAIT * run.price_periods.first_day[0]);
    return {
      ...{
        priced_on: sources.pricedOn,
        planned_on: sources.pricedOn,
        date: sources.date,
        model: sources.modelId,
        timetable: sources.timetable,
      },
      ...{
        sold,
        forecast_tickets: tenths(sold + ahead),
        low: Math.floor(sold + low),
        high: Math.ceil(sold + high),
        revenue_ahead: Math.round(sums.revenue[id]),
      },
      price: tenths(sums.ours[id] / sums.weight[id]),
      arm: isPilot ? (isControl ? "control" : "ours") : shadow ? "shadow" : "",
      ...(isCompared && {
        incumbent_price: tenths(sums.theirs[id] / sums.weight[id]),
        incumbent_tickets: Math.round(100 * sums.today[id]) / 100,
        gain: tenths(sums.gain[id]),
      }),
    };
  };
  const worth = (market: number): number =>
    ofMarket.revenue[market] + ofMarket.sold[market] * (ofMarket.ours[market] / ofMarket.weight[market] || 0);
  const richest = [...markets.distance.keys()]
    .filter((market) => worth(market) > 0)
    .sort((a, b) => worth(b) - worth(a) || a - b)
    .slice(0, MARKETS);
  return tableFromRows(snapshotTable, [
    ...trains.train_no.flatMap((train, id) => {
      const { from: origin, to: destination, departure } = railway.describe(railway.wholeTrain(id));
      return trains.connects_only[id]
        ? []
        : [
            {
              train,
              origin,
              destination,
              departure,
              bid_price: tenths(highest[id]),
              ...rowOf(ofTrain, id, run.trains.is_control?.[id] === 1),
            },
          ];
    }),
    ...richest
      .sort((a, b) => a - b)
      .map((market) => ({
        ...{ origin: railway.names.origin(market), destination: railway.names.destination(market) },
        ...rowOf(ofMarket, market, isControlled(run, railway.itineraries(market)[0])),
      })),
  ]);
}
