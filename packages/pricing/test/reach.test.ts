import { marketTables, tableFromRows } from "@railyield/tables";
import { expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { priceNetwork } from "../src/index.ts";
import { input, withDemand } from "./railway.ts";

const rail = withDemand({ top: 4 });
const { itineraries, markets, stations, periods } = rail;
const core = [...new Set(rail.customer_groups.market_id)];
const [market] = core;
const route = {
  origin: stations.name[markets.origin_id[market]],
  destination: stations.name[markets.destination_id[market]],
};

/** The railway with a model that has seen second class in the core at about this price. */
function seeing(usual, more = () => ({}), tables = rail) {
  const trust = { reach: 0.1, slope_error: 0.3, level_error: 0.1, shared_error: 0.05 };
  const rows = core.flatMap((market_id) =>
    [...periods.first_day.keys()].map((period_id) => ({
      ...{ market_id, class_id: 0, period_id, low: usual - 2, usual, high: usual + 2 },
      ...trust,
      ...more(market_id),
    })),
  );
  return { ...tables, seen_prices: tableFromRows(marketTables.seen_prices, rows) };
}
const price = (tables, settings = {}, inputs = {}) => priceNetwork(tables, { bound: "none", ...settings }, inputs);
const rowsOf = ({ plan: { itinerary_prices: list } }, own = market) =>
  [...list.price.keys()].filter(
    (row) => itineraries.market_id[list.itinerary_id[row]] === own && list.class_id[row] === 0,
  );
const pricesOf = (result) => rowsOf(result).map((row) => result.plan.itinerary_prices.price[row]);
const [free, near] = [await price(rail), await price(seeing(38))];

test("prices stay within the reach, which is named, and costs what lifting it earns", async () => {
  const { itinerary_prices: list, price_limits: limits } = near.plan;
  expect([Math.max(...pricesOf(free)) > 50, Math.max(...pricesOf(near))]).toEqual([true, 44]);
  expect(rowsOf(near).map((row) => limits.label[list.limit_id[row]])).toContain(
    "the reach of the prices that the model has seen",
  );
  expect(near.reachCost / (free.networkRevenue - near.networkRevenue)).toBeCloseTo(1, 1);
  expect(near.covers).toMatch(/reach.*gap within the model/);
  expect(Math.max(...pricesOf(await price(seeing(38), { reach: 0.2 })))).toBe(48);
  const lifted = await price(seeing(38), { reach: "none" });
  expect([pricesOf(lifted), lifted.reachCost, free.revenueInterval]).toEqual([pricesOf(free), undefined, undefined]);
});

test("fares and overrides come before the reach", async () => {
  const fares = input("fares", { ...route, class: "second", min_price: 70, max_price: 90 });
  expect(new Set(pricesOf(await price(seeing(38), {}, { fares })))).toEqual(new Set([70]));
  const overrides = input("overrides", { action: "fix", ...route, class: "second", price: 25 });
  expect(new Set(pricesOf(await price(seeing(38), {}, { overrides })))).toEqual(new Set([25]));
});

test("the default tariff gives way to the prices seen, and a tariff of the user's does not", async () => {
  expect(Math.min(...pricesOf(await price(seeing(10))))).toBeLessThanOrEqual(13.2);
  expect(Math.min(...pricesOf(await price(seeing(400))))).toBeGreaterThan(360);
  expect(Math.min(...pricesOf(await price(seeing(10), { tariff: { minFare: 15 } })))).toBe(15);
});

test("a full train is priced beyond the reach, and not rationed at its end", async () => {
  const crowded = withDemand({ top: 4, loadFactor: 1.2 });
  const [held, unheld] = [await price(seeing(38, undefined, crowded)), await price(crowded)];
  expect([held.status, Math.max(...pricesOf(held)) > 55]).toEqual([unheld.status, true]);
  expect(held.networkRevenue / unheld.networkRevenue).toBeGreaterThan(0.95);
});

test("the promise is lower and less sure the further prices leave the evidence", async () => {
  const far = await price(seeing(38), { reach: "none" });
  const shares = ({ revenueInterval: own, networkRevenue }) => ({
    optimism: own.optimism / networkRevenue,
    width: own.high / own.low,
  });
  expect([shares(far).optimism > 2 * shares(near).optimism, shares(far).width > shares(near).width]).toEqual([
    true,
    true,
  ]);
  const { estimate, optimism, low, high } = near.revenueInterval;
  expect([estimate + optimism, low * high]).toEqual([
    expect.closeTo(near.networkRevenue, 0),
    expect.closeTo(estimate ** 2, -2),
  ]);
  // Most of this revenue is in markets without a history, which are all off together.
  expect(high / low).toBeGreaterThan(2);
  const sure = await price(
    seeing(38, () => ({ slope_error: 0 })),
    { reach: 0 },
  );
  expect(sure.revenueInterval.optimism).toBeCloseTo(0, 3);
});

test("whole markets are tested with one lot that stays from night to night, most often where the model is least sure", async () => {
  const unsure = seeing(60, (own) => ({ slope_error: own === market ? 2 : 0.2 }));
  const wholeLots = async (date, daysToDeparture) => {
    const { lots } = (await price(unsure, { testPrices: 0.2, reach: "none", date, daysToDeparture }, {})).priceTests;
    return lots.filter(({ isWhole, product }) => isWhole && product % 2 === 0);
  };
  const marketOf = ({ product }) => itineraries.market_id[product >> 1];
  const days = [];
  for (let day = 10; day < 22; day++) days.push({ date: `2030-03-${day}`, lots: await wholeLots(`2030-03-${day}`) });
  const tested = core.map((own) => days.filter(({ lots }) => lots.some((lot) => marketOf(lot) === own)));
  expect(tested[0].length).toBeGreaterThan(2 + sum(tested.slice(1).map((own) => own.length)));
  const directions = (lots) =>
    lots.filter((lot) => marketOf(lot) === market).map(({ factor }) => Math.sign(factor - 1));
  for (const { lots } of tested[0]) {
    expect(new Set(directions(lots)).size).toBe(1);
    expect(directions(lots).length).toBeGreaterThan(0.7 * rowsOf(free).length);
  }
  expect(directions(await wholeLots(tested[0][0].date, 30))[0]).toBe(directions(tested[0][0].lots)[0]);
});

test("the rules of containment and of classes can each be switched off", async () => {
  const rules = async (tariff) => (await price(rail, { tariff })).problem.price_rules.gap;
  const [all, noContainment, noClasses] = [
    free.problem.price_rules.gap,
    await rules({ containmentRule: false }),
    await rules({ classRule: false }),
  ];
  expect([
    all.some((gap) => gap === 0),
    noContainment.every((gap) => gap > 0),
    noClasses.every((gap) => gap === 0),
  ]).toEqual([true, true, true]);
  const overrides = input(
    "overrides",
    { action: "fix", ...route, class: "second", price: 60 },
    { action: "fix", ...route, class: "first", price: 50 },
  );
  await expect(price(rail, {}, { overrides })).rejects.toThrow(/first/);
  expect(pricesOf(await price(rail, { tariff: { classRule: false } }, { overrides }))[0]).toBe(60);
});
