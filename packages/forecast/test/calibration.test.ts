import { Random } from "@railyield/numerics";
import { Railway } from "@railyield/railway/internal";
import { dateOfDay, dayNumber, toArrowTables, weekdayOf } from "@railyield/tables";
import { describe, expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { backtestDays } from "../src/history/day-backtest.ts";
import { FIRST_SHOCKS } from "../src/history/day-shocks.ts";
import { fitCalendar } from "../src/history/fit-calendar.ts";
import { knownOn } from "../src/history/known.ts";
import { Layout } from "../src/history/layout.ts";
import { MarketLikelihood } from "../src/history/market-likelihood.ts";
import { MarketStart } from "../src/history/market-start.ts";
import { Calibration, calibrateFromHistory, forecastDemand, forecastSettings, parseModelFile } from "../src/index.ts";
import { closeSoldOut } from "../src/records/infer-offers.ts";
import { Records } from "../src/records/records.ts";
import { SalesRecord } from "../src/records/sales-record.ts";
import { rivalsByMarket } from "../src/rivals.ts";
import { input, inputOf, network, networkOfLines, salesHistory, ticketsAt, withDemand } from "./networks.ts";

const { model } = forecastSettings.parse({});
const truth = { ...model, purposes: [model.purposes[0]] };
const start = { ...truth, purposes: [{ ...truth.purposes[0], price: -0.04, outside: 0.5 }] };
const priceOver = (fit) => fit.model.purposes[0].price / truth.purposes[0].price;

function recordsOf(inputs, tables = network) {
  const record = new SalesRecord(inputs, truth, "2031-01-01");
  const [records, railway] = [new Records(record, truth), new Railway(tables)];
  records.add(railway, records.dates, rivalsByMarket(railway, truth), new Float64Array(tables.markets.rowCount));
  const { markets, warnings } = records.finish();
  return { ...knownOn(record, truth, markets, Infinity), warnings };
}

/** A history's sales as ticket rows. */
function ticketsOf(history) {
  const rows = [...history.sales.keys()].filter((row) => history.sales[row] > 0);
  const pick = (row) =>
    Object.fromEntries(
      ["departure_date", "origin", "destination", "departure", "trains", "class", "price"].map((name) => [
        name,
        history[name][row],
      ]),
    );
  return rows.map((row) => ({
    ...pick(row),
    passengers: history.sales[row],
    booking_date: dateOfDay(dayNumber(history.departure_date[row]) - history.days_before[row]),
  }));
}

test.each([false, true])(
  "the gradient matches finite differences, with the shocks refitted (nested: %s)",
  (isNested) => {
    const layout = new Layout(model, 2);
    const [{ days, source }] = recordsOf({
      sales_history: salesHistory(withDemand({ top: 1 }), 2, { busy: () => 300 }),
    }).markets;
    const first = new MarketStart(model, network.classes.name, layout, days, source.rivals);
    const likelihood = new MarketLikelihood(
      layout,
      first,
      days.map((day, d) => ({ day, weight: 1 - d / 2, level: 1.2 })),
    );
    const random = new Random(2);
    const strides = layout.familyOf.map((name) => (/travelTime|waiting|early|late/.test(name) ? 0.002 : 0.2));
    const theta = Float64Array.from(strides, (stride) => stride * random.normal());
    theta[layout.indexOf("level")] = 10;
    theta[layout.indexOf("switching")] = 2;
    const at = (own) => ({ theta: own, isNested, shocks: FIRST_SHOCKS, tolerance: 1e-12 });
    const valueAt = (own) => likelihood.valueAt(at(own));
    const { gradient } = likelihood.evaluate(at(theta));
    for (const [k, stride] of strides.entries()) {
      const [below, above] = [-0.001, 0.001].map((step) => valueAt(theta.with(k, theta[k] + step * stride)));
      expect(Math.abs(gradient[k] * stride - (above - below) / 0.002), `${layout.familyOf[k]} ${k}`).toBeLessThan(
        0.01 + 0.001 * Math.abs(gradient[k] * stride),
      );
    }
    expect(gradient.filter((slope, k) => Math.abs(slope * strides[k]) > 6).length).toBeGreaterThan(15);
  },
);

describe("from a wrong start", () => {
  const sold = withDemand({ top: 12, model: truth });
  const history = salesHistory(sold, 21);

  test("a history gives the price sensitivity and the weekdays, and its model forecasts the markets", () => {
    const fit = calibrateFromHistory(toArrowTables(network), toArrowTables({ sales_history: history }), {
      model: start,
    });
    expect(priceOver(fit)).toBeCloseTo(1, 1);
    expect(fit.weekday_factors[4] / fit.weekday_factors[2]).toBeCloseTo(1.5, 0.7);
    expect(fit.backtest.error).toBeLessThan(0.15);
    const tickets = (forecast) => sum(ticketsAt(forecast, () => 50));
    expect(
      tickets(withDemand({ top: 12, date: "2030-02-06" }, { model: parseModelFile(fit) })) / tickets(sold),
    ).toBeCloseTo(1, 1);
  });

  test("tickets alone come near, and the model's warning appears in its runs", () => {
    const fit = calibrateFromHistory(network, { tickets: input("tickets", ...ticketsOf(history)) }, { model: start });
    expect(Math.abs(priceOver(fit) - 1)).toBeLessThan(0.25);
    expect(forecastDemand(network, { top: 1 }, { model: parseModelFile(fit) }).warnings.join()).toMatch(
      /the model: .*inferred from those paid/,
    );
  });

  test("prices that rose with the morning's demand are not taken for indifference", () => {
    const random = new Random(3);
    const shocks = new Map();
    const busy = (day, market, hour) => {
      const key = `${day} ${market} ${hour < 13}`;
      return shocks.get(key) ?? shocks.set(key, Math.exp(0.35 * random.normal())).get(key);
    };
    const sales_history = salesHistory(sold, 28, {
      busy,
      price: (period, factor) => 50 * factor ** (period > 3 ? 0.7 : 0),
    });
    const fit = calibrateFromHistory(network, { sales_history }, { model: start });
    expect(Math.abs(priceOver(fit) - 1)).toBeLessThan(0.3);
    expect(fit.spreads.time_of_day).toBeGreaterThan(0.12);
  });
});

test.each([0.03, 0.2])("a market share of %d is met, and fixed prices are warned of", (marketShare) => {
  const history = salesHistory(withDemand({ top: 4 }), 4);
  const fit = calibrateFromHistory(
    network,
    { sales_history: { ...history, price: history.price.map(() => 50) } },
    {},
    { marketShare },
  );
  expect([fit.outside_option, fit.market_share / marketShare]).toEqual(["anchored", expect.closeTo(1, 1.8)]);
  expect(fit.warnings.join()).toMatch(/prices vary too little/);
  expect(Math.max(...fit.model.purposes.map(({ price }) => price))).toBeLessThan(0);
});

describe("records", () => {
  const early = networkOfLines([1, "Berlin:0", "Hannover:250"]);
  const late = {
    ...early,
    itineraries: { ...early.itineraries, departure: early.itineraries.departure.map((time) => time + 60) },
  };
  const ticket = (more) => ({
    booking_date: "2030-02-20",
    departure_date: "2030-03-01",
    origin: "berlin",
    destination: "Hannover",
    departure: early.itineraries.departure[0],
    trains: early.trains.train_no[0],
    class: "second",
    price: 40,
    passengers: 1,
    ...more,
  });

  test("refunds come off, a retimed train is matched, and the rest is counted", () => {
    const tickets = input(
      "tickets",
      ticket({ passengers: 5 }),
      ticket({ passengers: -2, price: -40, booking_date: "2030-02-28" }),
      ticket({ origin: "Atlantis" }),
    );
    const { markets, warnings } = recordsOf({ tickets }, late);
    expect([sum(markets[0].days[0].sales), warnings]).toEqual([
      3,
      [expect.stringMatching(/1 of 3 rows.*row 3.*Atlantis/)],
    ]);
  });

  test("a log's row holds until the next", () => {
    const offered = input(
      "offered",
      ticket({ booking_date: "", days_before: 14, price: 30 }),
      ticket({ booking_date: "", days_before: 9, price: 44, lot: 1.1 }),
      ticket({ booking_date: "", days_before: 1, available: 0 }),
    );
    const [{ price, available, lots }] = recordsOf({ tickets: input("tickets", ticket()), offered }, early).markets[0]
      .days;
    expect([price[5], price[6], available[8], lots[6]]).toEqual([34, 44, 0, expect.closeTo(Math.log(1.1))]);
  });

  test("each day has its own timetable", () => {
    const rows = ["2030-03-01", "2030-03-02"].map((departure_date) => ticket({ departure_date, passengers: 30 }));
    const fit = new Calibration({ tickets: input("tickets", ...rows) }, { model: truth })
      .addTimetable(early, ["2030-03-01"])
      .addTimetable(late, ["2030-03-02"])
      .fit();
    expect([fit.unmatched_rows, fit.comparison.by_hour.actual.filter(Boolean)]).toEqual([0, [30, 30]]);
  });

  test("a product that falls silent while many tickets are due has sold out", () => {
    const day = {
      shape: { products: 2 },
      sales: Float32Array.of(9, 1, 0, 0, 0, 0),
      available: new Float32Array(6).fill(1),
    };
    expect([closeSoldOut(day, Float64Array.of(9, 1, 9, 1, 9, 1)), [...day.available]]).toEqual([1, [1, 1, 0, 1, 0, 1]]);
  });
});

test("two years teach seasons, trend and holidays, and beat the same-weekday average by a third", () => {
  const random = new Random(5);
  const events = ["2028-04-14", "2029-03-30", "2029-12-23", "2028-12-23", "2030-04-19"].map((date) => ({
    name: "Holiday",
    date,
    to_date: dateOfDay(dayNumber(date) + 2),
    origin: "",
    destination: "",
  }));
  const isHoliday = (day) => events.some(({ date }) => day >= dayNumber(date) && day <= dayNumber(date) + 2);
  const first = dayNumber("2028-01-01");
  const level = (day) =>
    Math.exp(0.2 * Math.sin((day - 40) / 58.13) + (0.08 * (day - first)) / 365) *
    (weekdayOf(day) === 4 ? 1.3 : 1) *
    (isHoliday(day) ? 1.6 : 1);
  const series = [1, 2, 3, 4].map((size) => ({
    origin: "A",
    destination: `B${size}`,
    gravity: size,
    distance: 300,
    days: Array.from({ length: 730 }, (_, k) => ({
      day: first + k,
      buying: 0.1,
      trains: [],
      tickets: Math.round(200 * size * level(first + k) * (1 + 0.06 * random.normal())),
    })),
  }));
  const fit = fitCalendar(series, events);
  expect([fit.season.trend, fit.events[4].factor]).toEqual([expect.closeTo(0.08, 1.5), expect.closeTo(1.6, 1)]);
  const { error, same_weekday_error, folds } = backtestDays(series, events);
  expect([error < (2 / 3) * same_weekday_error, folds]).toEqual([true, 6]);
});

test("two years of tickets with a new timetable halfway beat the same-weekday average by a third", () => {
  const starts = ["2028-04-14", "2028-08-12", "2028-12-22", "2029-03-30", "2029-08-11", "2029-12-22"].map(dayNumber);
  const events = starts.map((day) => ({ name: "Holiday", date: dateOfDay(day), to_date: dateOfDay(day + 3) }));
  const busy = (day, market) =>
    Math.exp(0.2 * Math.sin((day - 40) / 58.13) + 0.07 * new Random(day, market).normal()) *
    (starts.some((first) => day >= first && day <= first + 3) ? 1.6 : 1);
  const halves = [
    [networkOfLines([4, "A:0", "B:300"]), "2028-01-01"],
    [networkOfLines([6, "A:0", "B:300"]), "2028-12-31"],
  ];
  const [size] = withDemand({ model: truth }, {}, halves[0][0]).market_demand.size;
  const market_sizes = input("market_sizes", { origin: "A", destination: "B", size });
  const rows = halves.flatMap(([tables, from]) =>
    ticketsOf(salesHistory(withDemand({ model: truth }, { market_sizes }, tables), 365, { busy, from })),
  );
  const inputs = { tickets: inputOf("tickets", rows), events: inputOf("events", events) };
  const calibration = new Calibration(inputs, { model: start });
  for (const [half, [tables]] of halves.entries())
    calibration.addTimetable(tables, calibration.dates.slice(365 * half, 365 * (half + 1)));
  const { backtest: errors, unmatched_rows } = calibration.fit();
  expect([unmatched_rows, errors.error < (2 / 3) * errors.same_weekday_error]).toEqual([0, true]);
});

test("an event multiplies its markets' customers on its days, and a typo is refused", () => {
  const sizes = (date, row) =>
    forecastDemand(
      network,
      { top: 1, date },
      { events: input("events", { name: "Fair", date: "2030-03-01", to_date: "2030-03-02", factor: 2, ...row }) },
    ).tables.market_demand;
  const [during, after] = ["2030-03-02", "2030-03-03"].map((date) => sizes(date, { destination: "Hannover" }));
  const isFair = (market) => network.stations.name[network.markets.destination_id[market]] === "Hannover";
  expect(during.size).toEqual(after.size.map((size, row) => size * (isFair(after.market_id[row]) ? 2 : 1)));
  expect(() => sizes("2030-03-01", { destination: "Hanover" })).toThrow(/unknown station/);
});
