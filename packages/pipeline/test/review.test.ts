import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@railyield/numerics";
import { dateOfDay, dayNumber } from "@railyield/tables";
import { parquetParts, readTable } from "@railyield/tables/files";
import { rowsOf } from "@railyield/tables/internal";
import { expect, test } from "vitest";
import { smallFeed } from "../../../test-data/small-feed.ts";
import { fileWith, folderWith, sum } from "../../../test-data/support.ts";
import { runJob } from "../src/batch/run-job.ts";
import { batch, exportTables, pilotPlan, pilotResult, prune, review } from "../src/index.ts";
import { drawPairs, estimateGain, weeksNeeded } from "../src/pilot/design.ts";
import { Pool } from "../src/pool.ts";
import { reviewTables } from "../src/review/review-tables.ts";
import { snapshotTable } from "../src/snapshots/snapshot-table.ts";
import { listening } from "./folders.ts";

// Jobs run in this thread, so that their lines count as covered.
Pool.prototype.run = (_, task) => runJob(task);

const feed = folderWith(
  smallFeed({
    t1: "IC 11: A 8:00, B 9:00, C 10:00",
    t2: "IC 13: A 12:00, B 13:00, C 14:00",
    t3: "IC 21: B 9:20, D 12:20",
    t4: "IC 12: C 15:00, A 17:00",
  }),
);
const day = (shift) => dateOfDay(dayNumber("2030-03-04") + shift);
const HEAD = "booking_date,departure_date,origin,destination,departure,trains,class,price,passengers,product";
const ticket = (date, before, journey, price, count, product = "") =>
  `${dateOfDay(dayNumber(date) - before)},${date},${journey},second,${price},${count},${product}`;
const [EARLY, NOON, CHANGE, BACK] = [
  "Alder,Cedar,08:00,IC 11",
  "Alder,Cedar,12:00,IC 13",
  "Alder,Dogwood,08:00,IC 11 + IC 21",
  "Cedar,Alder,15:00,IC 12",
];
const csv = (rows, head = HEAD) => fileWith("file.csv", [head, ...rows].join("\n"));
const fleet = csv(["100"], "capacity_second");

async function night(out, today, from, to = from, inputs = {}) {
  const config = {
    workers: 1,
    forecast: { top: "all", revise: false },
    pricing: { bound: "none", flexibleShare: 0 },
    inputs: { fleet, ...inputs },
  };
  expect((await batch(feed, { out, today, from, to, config })).failed).toEqual([]);
}
const snapshotOf = async (out, today) =>
  (await parquetParts()).readParts(snapshotTable, join(out, "snapshots", `${today}.parquet`));
async function reviewed(out, tickets, more = {}) {
  const options = listening({ out: folderWith(), from: day(0), to: day(2), config: { inputs: { tickets } }, ...more });
  const result = await review(out, options);
  return {
    ...result,
    rows: async (name) =>
      rowsOf(reviewTables[name], await readTable(reviewTables[name], join(options.out, `${name}.csv`))),
  };
}

const sales = [
  ticket(day(0), 20, EARLY, 30, 90, "saver"),
  ticket(day(0), 10, CHANGE, 40, 10, "saver"),
  ticket(day(0), 20, NOON, 30, 10, "saver"),
  ticket(day(0), 3, NOON, 80, 12, "flex"),
  ticket(day(0), 2, NOON, -80, 2, "flex"),
  ticket(day(1), 0, "Alder,Cedar,06:00,IC 99", 25, 4),
  ticket(day(1), 0, EARLY, 20, 20),
  ticket(day(1), 0, NOON, 60, 5),
];
const out = folderWith();
await night(out, day(-7), day(0), day(1), { tickets: csv(sales.slice(0, 3)) });

test("a night's snapshot is Parquet, a repeated night replaces its own days, and prune keeps it", async () => {
  const first = await readTable(snapshotTable, join(out, "snapshots", `${day(-7)}.parquet`));
  const [early] = rowsOf(snapshotTable, first).filter(({ train, date }) => train === "IC 11" && date === day(0));
  expect(early).toMatchObject({ priced_on: day(-7), sold: 100, origin: "Alder", departure: "08:00" });
  expect(early.low <= early.forecast_tickets && early.forecast_tickets <= early.high).toBe(true);
  await night(out, day(-7), day(1), day(2));
  await night(out, day(-7), day(1), day(2));
  const parts = await snapshotOf(out, day(-7));
  expect([[...parts.keys()], parts.get(day(0)).rowCount]).toEqual([
    [day(0), day(1), day(2)],
    rowsOf(snapshotTable, first).filter(({ date }) => date === day(0)).length,
  ]);
  await prune(out, { before: day(5) });
  expect(readdirSync(join(out, "snapshots")).sort()).toEqual([`${day(-7)}.parquet`, "timetables"]);
});

test("a review's actuals are the file's, its forecasts those of then, and its gaps are named", async () => {
  const result = await reviewed(out, csv(sales));
  expect(result).toMatchObject({ days: 2, tickets: 149, revenue: 2700 + 400 + 300 + 800 + 100 + 400 + 300 });
  const trains = await result.rows("train_results");
  const then = rowsOf(snapshotTable, (await snapshotOf(out, day(-7))).get(day(0))).find(
    ({ train }) => train === "IC 13",
  );
  expect(sum(trains.map(({ revenue }) => revenue))).toBe(result.revenue);
  expect(trains.filter(({ date }) => date === day(0))).toMatchObject([
    { train: "IC 11", tickets: 100, revenue: 2800, load: 1 },

    { train: "IC 13", tickets: 20, mean_fare: 55, forecast_tickets_7: then.forecast_tickets, forecast_tickets_30: NaN },
    { train: "IC 21", tickets: 10, revenue: 300, load: 0.1 },
    { train: "IC 12", tickets: 0 },
  ]);
  expect(trains.at(-1)).toMatchObject({ train: "IC 99", revenue: 100, load: NaN });
  expect(result.gaps).toMatchObject({ nights: [-6, -5, -4, -3, -2, -1, 0, 1].map(day), days_without_sales: [day(2)] });
  expect(result.warnings.join()).toMatch(
    new RegExp(`no snapshot was taken 7 days before the departures of ${day(1)}.*4 tickets are for trains`),
  );
  const missed = sum(trains.slice(0, 4).map((row) => Math.abs(row.forecast_tickets_7 - row.tickets)));
  expect(result.forecast_errors).toMatchObject([{ days_before: 7, trains: 4, error: expect.closeTo(missed / 130, 6) }]);
  // The other trains sold half of their tickets after day 10, so IC 11 would have sold twice as many.
  expect(await result.rows("sold_out")).toMatchObject([
    { train: "IC 11", days_before: 10, estimated_turned_away: 100 },
  ]);
  expect(await result.rows("empty_seats")).toMatchObject([{ date: day(1), train: "IC 13", empty_seats: 95 }]);
});

test("last year and the budget are compared on the days that they have, and a total is not added to its parts", async () => {
  const result = await reviewed(out, csv(sales), {
    lastYear: [csv([ticket(day(-364), 5, EARLY, 35, 100, "saver")])],
    budget: [csv([`${day(0)},${day(3)},,,8000`, `${day(0)},,A,Cedar,1900`], "date,to_date,origin,destination,revenue")],
    changes: [
      {
        change: "cap 50",
        author: "analyst",
        reason: "a fair",
        from_date: day(-3),
        to_date: day(9),
        gain: -20,
        undone: false,
      },
    ],
  });
  expect([result.over_last_year, result.over_budget]).toEqual([
    expect.closeTo(4200 / 3500 - 1),
    expect.closeTo(5000 / 4000 - 1),
  ]);
  expect((await result.rows("market_results"))[0]).toMatchObject({
    origin: "Alder",
    revenue: 4600,
    budget: 1900,
    over_budget: 1,
  });
  expect((await result.rows("product_results"))[0]).toMatchObject({
    product: "saver",
    revenue: 3400,
    last_year_revenue: 3500,
  });
  expect(await result.rows("week_results")).toMatchObject([{ week: day(0), days: 2 }]);
  expect(await result.rows("change_results")).toMatchObject([{ days: 2, estimated_gain: -40 }]);
  await expect(reviewed(out, csv(sales), { from: day(9), to: day(10) })).rejects.toThrow(/no departure from/);
});

test("in shadow mode the forecast is at the other system's prices, and its future ones are not known", async () => {
  const shadow = folderWith();
  const logOf = (price) =>
    csv(
      [`${day(0)},${day(-9)},${EARLY},second,${price}`, `${day(0)},${day(-2)},${EARLY},second,5`],
      "departure_date,booking_date,origin,destination,departure,trains,class,price",
    );
  const rowAt = async (price) => {
    await night(shadow, day(-7), day(0), day(0), { incumbent: logOf(price) });
    return rowsOf(snapshotTable, (await snapshotOf(shadow, day(-7))).get(day(0))).find(
      ({ train }) => train === "IC 11",
    );
  };
  const [cheap, dear] = [await rowAt(20), await rowAt(150)];
  expect([cheap.incumbent_price, dear.incumbent_price, dear.arm]).toEqual([20, 150, "shadow"]);
  expect(dear.forecast_tickets).toBeLessThan(cheap.forecast_tickets / 2);
  const result = await reviewed(shadow, csv([ticket(day(0), 7, EARLY, 150, 2), ticket(day(0), 6, EARLY, 150, 9)]));
  expect(result.shadow).toMatchObject({
    incumbent_price: 150,
    revenue: 300,
    estimated_gain: dear.gain,
    bias: expect.closeTo(dear.incumbent_tickets / 2 - 1),
  });
  expect(readFileSync(result.files[0], "utf8")).toMatch(/a model's estimate/);
});

test("in another system's sales history, a train without a row on the day is closed", async () => {
  const shadow = folderWith();
  const rows = [
    [9, EARLY],
    [9, NOON],
    [7, NOON],
  ].map(([before, journey]) => `${day(0)},${before},${journey},second,30,0`);
  const incumbent = csv(rows, "departure_date,days_before,origin,destination,departure,trains,class,price,sales");
  await night(shadow, day(-7), day(0), day(0), { incumbent });
  const [early, noon] = rowsOf(snapshotTable, (await snapshotOf(shadow, day(-7))).get(day(0)));
  expect(early).toMatchObject({ train: "IC 11", incumbent_tickets: 0 });
  expect(noon.incumbent_tickets).toBeGreaterThan(0);
  const byPeriod = csv(
    [`${day(0)},30,${NOON},second,30,100`, `${day(0)},7,${NOON},second,30,9`],
    "departure_date,days_before,origin,destination,departure,trains,class,price,sales",
  );
  const { shadow: judged, warnings } = await reviewed(shadow, byPeriod, { today: day(30) });
  expect(judged).toBeUndefined();
  expect(warnings.join()).toMatch(/the sales end before .* are by booking period/);
});

test("a pilot keeps competing trains together, withholds our prices from the control, and finds a gain", async () => {
  const folder = folderWith();
  await night(folder, day(-10), day(0), day(13));
  const plan = await pilotPlan(folder, listening({ from: day(0), to: day(13) }));
  expect([plan.groups, plan.pairs, plan.weeks_needed]).toEqual([["all other markets", "Cedar → Alder"], 14, null]);
  await expect(pilotPlan(folder, { from: day(5), to: day(6), seed: 2 })).rejects.toThrow(/must not be drawn again/);
  await expect(pilotPlan(folder, { from: day(14), to: day(16) })).rejects.toThrow(
    /no forecast for .* price those days first/,
  );
  const isOurs = (date, group) =>
    plan.departures.find((own) => own.date === date && own.group === group).arm === "ours";
  const date = [...Array(14).keys()].map(day).find((own) => !isOurs(own, 0) && isOurs(own, 1));
  await night(folder, day(-9), date);
  const lines = (path) =>
    readFileSync(join(folder, date, path), "utf8")
      .trim()
      .split("\n")
      .slice(1);
  expect(
    new Set(lines("price_list.csv").map((line) => `${line.includes("IC 12")} ${line.endsWith(",,,control")}`)),
  ).toEqual(new Set(["true false", "false true"]));
  await exportTables(join(folder, date), { format: "controls" });
  expect([
    lines("export/control_trains.csv").length,
    lines("export/booking_limits.csv").every((line) => line.includes("IC 12")),
  ]).toEqual([3, true]);
  expect((await exportTables(join(folder, date), { tables: ["prices"], out: folderWith() })).files.join()).toMatch(
    /price_list.csv$/,
  );

  const random = new Random(1);
  const sold = plan.departures.flatMap(({ date: own, group }) => [
    ticket(own, 0, [EARLY, BACK][group], isOurs(own, group) ? 55 : 50, 100 + random.integer(4)),
    ticket(own, 40, [EARLY, BACK][group], 50, random.integer(500)),
  ]);
  const resultOf = (rows) => pilotResult(folder, { config: { inputs: { tickets: csv(rows) } } });
  const { verdict, gain_ci95: range } = await resultOf(sold);
  expect([verdict, range[0] < 0.1 && range[1] > 0.1, range[1] - range[0] < 0.03]).toEqual(["gain", true, true]);
  expect(await resultOf(sold.slice(0, 36))).toMatchObject({ verdict: "too_early", gain: null });
  expect((await reviewed(folder, csv(sold))).pilots).toMatchObject([{ verdict: "gain" }]);
});

test("intervals hold as often as they say, a forecast narrows them, and the weeks needed are enough", () => {
  const unitsOf = (random, weeks) =>
    Array.from({ length: 7 * weeks }, (_, k) => {
      const forecast = 1000 * Math.exp(0.2 * random.normal());
      return { date: day(k), group: 0, forecast, revenue: forecast * Math.exp(0.08 * random.normal()) };
    });
  const pilots = (weeks, gain, isForecast) =>
    Array.from({ length: 300 }, (_, k) => {
      const random = new Random(3, k);
      const units = unitsOf(random, weeks).map((unit) => ({ ...unit, forecast: isForecast ? unit.forecast : 0 }));
      return estimateGain(
        drawPairs(units, random)
          .filter(({ ours, control }) => ours && control)
          .map(({ ours, control }) => ({ control, ours: { ...ours, revenue: ours.revenue * (1 + gain) } })),
      );
    });
  const share = (results, holds) => results.filter(holds).length / results.length;
  const [plain, narrowed] = [pilots(6, 0.05, false), pilots(6, 0.05, true)];
  for (const results of [plain, narrowed])
    expect(Math.abs(share(results, ({ low, high }) => low < 0.05 && high > 0.05) - 0.95)).toBeLessThan(0.035);
  expect(sum(narrowed.map(({ error }) => error))).toBeLessThan(0.5 * sum(plain.map(({ error }) => error)));
  const needed = weeksNeeded(
    unitsOf(new Random(4), 100).map((unit) => ({ ...unit, forecast: 0 })),
    0.15,
  );
  expect(Math.abs(share(pilots(needed, 0.15, false), ({ low }) => low > 0) - 0.8)).toBeLessThan(0.1);
});
