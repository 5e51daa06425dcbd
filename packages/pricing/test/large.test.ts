import { marketTables, tableFromRows } from "@railyield/tables";
import { beforeEach, expect, test, vi } from "vitest";
import { priceNetwork } from "../src/index.ts";
import { input, withDemand } from "./railway.ts";

// The example takes the short cuts of a large network when this is 0.
const size = vi.hoisted(() => ({ LARGE: 0 }));
vi.mock("../src/large.ts", () => size);
beforeEach(() => {
  size.LARGE = 0;
});

const rail = withDemand({ top: 20, loadFactor: 1.5 });
const price = (tables, inputs = {}) => priceNetwork(tables, { bound: "none" }, inputs);
const asEarlier = (result) => ({ ...rail, ...result.plan, ...result.tables });

const rows = [...new Set(rail.customer_groups.market_id)].flatMap((market_id) =>
  [...rail.periods.first_day.keys()].map((period_id) => ({
    ...{ market_id, class_id: 0, period_id, low: 36, usual: 38, high: 40 },
    ...{ reach: 0.1, slope_error: 0.3, level_error: 0.1, shared_error: 0.05 },
  })),
);
const seen = { ...rail, seen_prices: tableFromRows(marketTables.seen_prices, rows) };

test("without rationing, the reach is lifted by exact plans at any size", async () => {
  const tables = { ...withDemand({ top: 20, loadFactor: 0.5 }), seen_prices: seen.seen_prices };
  const large = await priceNetwork(tables, { bound: "none", ration: false });
  size.LARGE = Infinity;
  const small = await priceNetwork(tables, { bound: "none", ration: false });
  expect(large.reachCost).toBeGreaterThan(0);
  expect(large.reachCost / small.reachCost).toBeCloseTo(1, 1);
  expect(large.overloads.length).toBe(small.overloads.length);
});

test("rough plans lift the reach about as exact ones do, and the prices still fit the seats", async () => {
  const rough = await price(seen);
  size.LARGE = Infinity;
  const exact = await price(seen);
  expect(rough.overloads).toEqual([]);
  expect(rough.reachCost).not.toBe(exact.reachCost);
  expect(exact.reachCost).toBeGreaterThan(0.005 * exact.networkRevenue);
  expect(Math.abs(rough.networkRevenue / exact.networkRevenue - 1)).toBeLessThan(0.002);
  expect(Math.abs(rough.reachCost / exact.reachCost - 1)).toBeLessThan(0.1);
});

test("a warm start reopens what yesterday's closure or full trains had closed, even where nobody buys", async () => {
  const quiet = withDemand({ top: "all", loadFactor: 0.05 });
  const train_no = rail.trains.train_no[0];
  const cold = await price(quiet);
  const closed = await price(quiet, { overrides: input("overrides", { action: "close", train_no }) });
  const full = await price(withDemand({ top: "all", loadFactor: 6 }));
  const shut = (result) => result.tables.prices.availability.filter((share) => share < 1).length;
  for (const yesterday of [closed, full]) {
    expect(shut(yesterday)).toBeGreaterThan(shut(cold) + 20);
    const warm = await price(quiet, { previous: asEarlier(yesterday) });
    expect(shut(warm)).toBeLessThanOrEqual(shut(cold));
    expect(warm.revenue / cold.revenue).toBeCloseTo(1, 3);
  }
});

test("rounded parts add up to each price within a fifth of a cent", async () => {
  const { plan, tables } = await price(rail);
  const left = tables.prices.price.slice();
  for (const [row, offer] of plan.price_parts.offer_id.entries()) left[offer] -= plan.price_parts.amount[row];
  expect(plan.price_parts.amount.every((amount) => Number.isInteger(1024 * amount))).toBe(true);
  expect(Math.max(...left.map(Math.abs))).toBeLessThan(0.002);
});
