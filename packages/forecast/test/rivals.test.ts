import { NetworkDemand, Random } from "@railyield/numerics";
import { dateOfDay, dayNumber, planTables } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exampleRun, runs, sum } from "../../../test-data/support.ts";
import {
  calibrateFromHistory,
  forecastDemand,
  forecastSettings,
  Prediction,
  parseModelFile,
  updateForecast,
} from "../src/index.ts";
import { input, inputOf, network, networkOfLines, poisson, ticketsAt, withDemand } from "./networks.ts";

/** Trains at 06:00, 10:00 and 14:00 that take 150 minutes. */
const line = networkOfLines([3, "A:0", "B:300"]);
const DATE = "2030-03-05";
const settings = { top: "all", date: DATE, daysToDeparture: 10 };
const sizes = input("market_sizes", { origin: "A", destination: "B", size: 5000 });
const rival = (more = {}) => ({
  operator: "Rapid",
  origin: "A",
  destination: "B",
  departure: 370,
  arrival: 520,
  price: 30,
  ...more,
});
const beside = (rows, more = {}, own = settings) =>
  withDemand(own, { market_sizes: sizes, rival_trains: inputOf("rival_trains", rows), ...more }, line);
const resultOf = (rows, own = settings) =>
  forecastDemand(line, own, { market_sizes: sizes, rival_trains: inputOf("rival_trains", rows) });

test("a rival train takes what a train of ours would at its time and price, in and outside the core", () => {
  fc.assert(
    fc.property(fc.integer({ min: 5, max: 120 }), (price) => {
      const four = networkOfLines([3, "A:0", "B:300"], [1, "A:0", "B:300"]);
      const moved = { ...four, itineraries: { ...four.itineraries, departure: Float64Array.of(360, 600, 840, 370) } };
      const wanted = ticketsAt(withDemand(settings, { market_sizes: sizes }, moved), (product) =>
        product === 3 ? price : 40,
      );
      const rail = beside([rival({ price })]);
      const offering = {
        sizes: Float64Array.of(5000),
        periodShares: Array(9).fill(1),
        prices: Float64Array.of(40, 40, 40),
        availability: Float64Array.of(1, 1, 1),
      };
      for (const tickets of [ticketsAt(rail, () => 40), new NetworkDemand(rail).evaluate(offering).sales])
        expect([...tickets]).toEqual([...wanted.subarray(0, 3)].map((each) => expect.closeTo(each, 6)));
    }),
    { numRuns: runs(20) },
  );
});

test("a row holds until the next, one for the day comes before one for all, and tomorrow's is not known", () => {
  const offerOf = (...rows) => {
    const { price, available, earlier_price } = beside(rows.map(rival)).rival_offers;
    return [price, available, earlier_price].map((column) => column.join());
  };
  const seen = (day, price, more = {}) => ({ booking_date: `2030-02-${day}`, price, ...more });
  expect(offerOf(seen(24, 9), seen(22, 20), seen(10, 50))).toEqual(["20", "1", "50"]);
  expect(
    offerOf(seen(10, 50, { departure_date: DATE }), seen(22, 20), seen(22, 9, { departure_date: "2030-03-06" })),
  ).toEqual(["50", "1", "50"]);
  expect(offerOf(seen(10, 50), seen(22, NaN, { available: 0 }))).toEqual(["50", "0", "50"]);
  expect(offerOf(seen(10, 50, { train: "R 1" }), seen(22, 20, { train: "r1", departure: 400, arrival: 550 }))).toEqual([
    "20",
    "1",
    "50",
  ]);
  expect([...beside([rival({ departure: 1400, arrival: 110 })]).rival_offers.arrival]).toEqual([1550]);
});

test("an absurd price is named and not followed, and a row that cannot be meant is refused", () => {
  const { tables, warnings } = resultOf([
    rival(),
    rival({ price: 1500, booking_date: "2030-02-20" }),
    rival({ price: 0.15, booking_date: "2030-02-21" }),
  ]);
  expect([...tables.rival_offers.price]).toEqual([30]);
  expect(warnings.join()).toMatch(/row 2, column price: 1500 for Rapid.*not followed \(and 1 more/);
  expect(() => resultOf([rival({ price: NaN })])).toThrow(/row 1, column price.*needs a price/);
  expect(() => resultOf([rival({ class: "turista" })])).toThrow(/unknown class "turista"/);
  expect(() =>
    resultOf(
      [DATE, "2030-03-06"].map((departure_date) => rival({ departure_date })),
      { top: "all" },
    ),
  ).toThrow(/--date/);
});

test("a feed's rival has the reference fare, labelled, until a row for it comes", () => {
  const feed_rivals = {
    rowCount: 1,
    operator: ["Rapid Rail"],
    train: ["R 1"],
    origin: ["A"],
    destination: ["B"],
    departure: [371],
    arrival: [520],
  };
  const assumed = forecastDemand(line, settings, { feed_rivals });
  expect([...assumed.tables.rival_offers.price, ...assumed.tables.rival_offers.is_assumed]).toEqual([
    12 + 0.12 * 300,
    1,
  ]);
  expect(assumed.assumptions.join()).toMatch(/fares of rival trains are assumed/);
  const { rival_offers: stated } = beside([rival()], { feed_rivals });
  expect([...stated.price, ...stated.is_assumed]).toEqual([30, 0]);
});

test("a change names an operator and a train, and an update follows new rows and ended changes", async () => {
  const rows = [rival({ train: "R 7" }), rival({ departure: 850, arrival: 1000 })];
  const change = (train_no) =>
    input("changes", { action: "rival", mode: "rapid", origin: "A", destination: "B", value: 15, train_no });
  for (const name of ["7", "R7", "06:10"])
    expect([...beside(rows, { changes: change(name) }).rival_offers.price]).toEqual([15, 30]);
  expect(() => beside(rows, { changes: change("9") })).toThrow(/Rapid has no train "9".*it has R 7 06:10, 14:10/);
  const planned = await (await RunFolder.open(exampleRun)).read(planTables, network);
  const update = (rival_trains) =>
    updateForecast(beside(rows, { changes: change("") }), settings, {
      applied: change(""),
      rival_trains,
      planned,
      unseenFrom: 10,
    }).tables;
  for (const now of [rows, [rival({ price: 70 })], []])
    expect([...update(inputOf("rival_trains", now)).customer_groups.outside_attraction]).toEqual([
      ...beside(now).customer_groups.outside_attraction,
    ]);
});

test("tickets that a cheap rival took in the past do not lower the forecast once it is dear again", () => {
  const rows = [rival({ price: 5 }), rival({ price: 200, booking_date: "2030-02-23" })];
  const cheap = beside([rival({ price: 5 })]);
  const tickets = [0, 1, 2, 3, 4].flatMap((period) =>
    Array.from(
      ticketsAt(cheap, () => 40, period),
      (passengers, k) => ({
        ...{
          booking_date: dateOfDay(dayNumber(DATE) - cheap.periods.first_day[period]),
          departure_date: DATE,
          origin: "A",
          destination: "B",
        },
        ...{ departure: 360 + 240 * k, trains: `T0-${k}`, class: "second", price: 40, passengers },
      }),
    ),
  );
  const rail = beside(rows, { tickets: inputOf("tickets", tickets) }, { ...settings, daysToDeparture: 14 });
  expect(rail.market_demand.revision[0]).toBeCloseTo(1, 2);
});

test("calibration finds an operator's constant, and a prediction follows the rival's prices and sell-outs", () => {
  const random = new Random(1);
  const truth = { top: "all", model: { operators: { Rapid: 1 } } };
  const [sales, seen] = [[], []];
  const offer = (date, days_before, k, price) => ({
    departure_date: date,
    days_before,
    origin: "A",
    destination: "B",
    departure: 360 + 240 * k,
    trains: `T0-${k}`,
    class: "second",
    price,
  });
  for (let day = dayNumber("2030-01-01"); day < dayNumber("2030-02-10"); day++) {
    for (const [period, before] of [180, 90, 60, 30, 21, 14, 7, 3, 1].entries()) {
      const rows = [0, 1].map((k) =>
        rival({
          departure: 370 + 240 * k,
          arrival: 520 + 240 * k,
          price: random.between(10, 90),
          available: Number(random.uniform() > 0.15),
        }),
      );
      const prices = [0, 1, 2].map(() => random.between(25, 70));
      seen.push(
        ...rows.map((row) => ({ ...row, departure_date: dateOfDay(day), booking_date: dateOfDay(day - before) })),
      );
      for (const [k, mean] of ticketsAt(beside(rows, {}, truth), (product) => prices[product], period).entries())
        sales.push({ ...offer(dateOfDay(day), before, k, prices[k]), sales: poisson(random, mean) });
    }
  }
  const fit = calibrateFromHistory(
    line,
    { sales_history: inputOf("sales_history", sales), rival_trains: inputOf("rival_trains", seen) },
    {},
    { levels: false, marketShare: sum(sales.map((row) => row.sales)) / 40 / 5000 },
  );
  expect(Math.abs(fit.operators.Rapid.estimate - 1)).toBeLessThan(0.3);
  const model = parseModelFile(JSON.parse(JSON.stringify(fit)));
  const predicted = (rows) =>
    new Prediction(
      {
        model,
        offers: inputOf(
          "future_offers",
          [0, 1, 2].map((k) => offer(DATE, 7, k, 40)),
        ),
        rival_trains: inputOf("rival_trains", rows),
      },
      "2030-02-10",
    )
      .addTimetable(line)
      .finish();
  for (const rows of [[rival({ price: 10 })], [rival({ available: 0 })]]) {
    const ratio =
      predicted(rows).tables.predictions.expected_sales[0] / ticketsAt(beside(rows, {}, truth), () => 40, 6)[0];
    expect(Math.abs(ratio - 1)).toBeLessThan(0.12);
  }
  expect(predicted([]).warnings.join()).toMatch(/calibrated beside the trains of Rapid, and this day has none/);
});

test("a configured mode adds to the default ones, and stays the same when it is read again", () => {
  const ferry = { constant: 0, basePrice: 9, pricePerKm: 0.1, baseMinutes: 40, speed: 30 };
  const once = forecastSettings.parse({ model: { rivals: { ferry, Air: { fromKm: 9999 } } } });
  expect(Object.keys(once.model.rivals)).toEqual(["car", "coach", "air", "ferry"]);
  expect(once.model.rivals.air).toMatchObject({ fromKm: 9999, speed: 700 });
  expect(forecastSettings.parse(once)).toEqual(once);
});

test("trains of one line stay apart, a night's count under both dates, and our own is no rival", () => {
  const timesOf = (...rows) => [...beside(rows.map(rival)).rival_offers.departure];
  const later = { train: "FLX 10", departure: 430, arrival: 580 };
  expect(timesOf({ train: "FLX 10" }, later, { ...later, booking_date: "2030-02-20" })).toEqual([370, 430]);
  expect(timesOf({ departure_date: "2030-03-06", departure: 40, arrival: 200 })).toEqual([1480]);
  expect(timesOf({ departure_date: "2030-03-04", departure: 1480, arrival: 1640 })).toEqual([40]);
  expect(resultOf([rival({ train: "T0-0", departure: 360 })]).warnings.join()).toMatch(
    /priced as ours, and is left out/,
  );
  expect(resultOf([rival(), rival({ price: 60 })]).warnings.join()).toMatch(/row 2.*replaces another price/);
  expect(() => resultOf([rival({ arrival: 365 })])).toThrow(/would take 23:55 hours/);
});
