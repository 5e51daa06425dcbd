import { expect, test } from "vitest";
import { priceNetwork } from "../src/index.ts";
import { input, withDemand } from "./railway.ts";

const rail = withDemand({ top: 8 });
const price = (inputs, settings = {}) => priceNetwork(rail, { bound: "none", ...settings }, inputs);
const free = await price({});
const { itineraries, markets, stations, trains } = rail;
const market = rail.customer_groups.market_id[0];
const route = {
  origin: stations.name[markets.origin_id[market]],
  destination: stations.name[markets.destination_id[market]],
};
const pricesOf = ({ plan: { itinerary_prices: list } }, comfort) =>
  [...list.price].filter(
    (_, row) => itineraries.market_id[list.itinerary_id[row]] === market && list.class_id[row] === comfort,
  );

test("an operator's fares win over the assumed tariff and rules, which are counted as relaxed", async () => {
  const flat = (name) => ({ ...route, class: name, min_price: 400, max_price: 400 });
  const result = await price({ fares: input("fares", flat("first"), flat("second")) });
  expect(new Set([...pricesOf(result, 0), ...pricesOf(result, 1)])).toEqual(new Set([400]));
  expect([free.rulesRelaxed, result.rulesRelaxed > 0]).toEqual([0, true]);
});

test("contradictions are listed together", async () => {
  const fares = input(
    "fares",
    { ...route, min_price: 50, max_price: 20 },
    { origin: "Nowhere", destination: route.origin, max_price: 9 },
  );
  await expect(price({ fares })).rejects.toThrow(/50[\s\S]*Nowhere|Nowhere[\s\S]*50/);
});

test.each([
  [{ weekdays: "Fri-Sun" }, true],
  [{ weekdays: "Sat-Thu" }, false],
  [{ from_date: "2030-02-25", to_date: "2030-03-01" }, true],
  [{ from_date: "2030-03-02" }, false],
  [{ date: "2030-03-01", weekdays: "Mon" }, false],
])("on Friday 1 March 2030, an override for %j holds: %s", async (days, holds) => {
  const result = await price(
    { overrides: input("overrides", { action: "fix", ...route, class: "second", price: 33, ...days }) },
    { date: "2030-03-01" },
  );
  expect(pricesOf(result, 0).every((value) => value === 33)).toBe(holds);
});

test("dated overrides need a date, and a typo in a weekday is named", async () => {
  const close = (weekdays) => ({ overrides: input("overrides", { action: "close", weekdays }) });
  await expect(price(close("Mon"))).rejects.toThrow(/no date/);
  await expect(price(close("Mno"), { date: "2030-03-01" })).rejects.toThrow(/"mno" is not a day/);
});

test("a change in percent counts from the prices without it", async () => {
  const changed = pricesOf(
    await price({ overrides: input("overrides", { action: "change", ...route, class: "second", percent: -10 }) }),
    0,
  );
  for (const [k, value] of pricesOf(free, 0).entries()) expect(changed[k]).toBeCloseTo(0.9 * value, 1);
});

test("more bookings than seats are named", async () => {
  const stops = [...rail.stop_times.train_id.keys()]
    .filter((row) => rail.stop_times.train_id[row] === 0)
    .map((row) => stations.name[rail.stop_times.station_id[row]]);
  const { warnings } = await price({
    bookings: input("bookings", {
      train_no: trains.train_no[0],
      origin: stops[0],
      destination: stops[1],
      class: "first",
      seats: 5000,
    }),
  });
  expect(warnings.join()).toMatch(/5000|5,000/);
});

test("price tests vary a seeded share of the core by their spread, keep every rule, and cost a little", async () => {
  const tested = (date) => price({}, { testPrices: 0.2, date });
  const [result, again, other] = [await tested("2030-03-01"), await tested("2030-03-01"), await tested("2030-03-02")];
  const { lots, cost } = result.priceTests;
  expect([again.priceTests, other.priceTests.lots]).toEqual([result.priceTests, expect.not.arrayContaining(lots)]);
  expect(lots.length / result.problem.offers.rowCount).toBeCloseTo(0.2, 0.8);
  expect(Math.max(...lots.map(({ factor }) => Math.abs(factor - 1)))).toBeLessThan(0.101);
  expect([cost > 0, cost]).toEqual([true, expect.closeTo(free.networkRevenue - result.networkRevenue, -1.5)]);
  const { price_rules: rules } = result.problem;
  const charged = result.tables.prices.price;
  for (const [rule, gap] of rules.gap.entries())
    expect(charged[rules.lower_offer_id[rule]] + gap).toBeLessThan(charged[rules.higher_offer_id[rule]] + 1e-6);
});

test("equal lowest fares for two classes keep the gap between them", async () => {
  const range = (name) => ({ ...route, class: name, min_price: 60, max_price: 200 });
  const result = await price({ fares: input("fares", range("first"), range("second")) });
  const [second, first] = [pricesOf(result, 0), pricesOf(result, 1)];
  expect(result.rulesRelaxed).toBe(0);
  expect(first.filter((own, k) => !(own > second[k] && second[k] >= 60))).toEqual([]);
});
