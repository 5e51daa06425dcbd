import { toArrowTables } from "@railyield/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { assembleMarket, priceNetwork } from "../src/index.ts";
import { input, network, withDemand } from "./railway.ts";

/** Lets the customers of every market buy at a plan's prices, from the tables of a forecast for all markets. */
function everyoneBuys(
  { itinerary_prices: list, price_periods: pricePeriods },
  { customer_groups: groups, demand, periods, utilities },
) {
  const products = network.itineraries.rowCount * 2;
  const sales = list.price.map(() => 0);
  for (let t = 0; t < pricePeriods.rowCount; t++) {
    const customers = groups.outside_attraction.map(() => 0);
    for (const [row, period] of demand.period_id.entries())
      if (pricePeriods.last_day.findIndex((day) => day <= periods.last_day[period]) === t)
        customers[demand.group_id[row]] += demand.size[row];
    const rowOf = (row) => t * products + utilities.itinerary_id[row] * 2 + utilities.class_id[row];
    const totals = groups.outside_attraction.slice();
    const weights = utilities.utility.map(
      (utility, row) =>
        list.availability[rowOf(row)] *
        Math.exp(utility + groups.price_sensitivity[utilities.group_id[row]] * list.price[rowOf(row)]),
    );
    for (const [row, group] of utilities.group_id.entries()) totals[group] += weights[row];
    for (const [row, group] of utilities.group_id.entries())
      sales[rowOf(row)] += (customers[group] * weights[row]) / totals[group];
  }
  const loads = new Float64Array(network.legs.rowCount * 2);
  for (const [row, leg] of network.itinerary_legs.leg_id.entries())
    for (let t = 0; t < pricePeriods.rowCount; t++)
      for (const q of [0, 1])
        loads[leg * 2 + q] += sales[t * products + network.itinerary_legs.itinerary_id[row] * 2 + q];
  const { leg_id: legs, class_id: classes, seats } = network.capacities;
  const fullest = Math.max(
    ...seats.map((count, row) => loads[legs[row] * 2 + classes[row]] / (count - Math.round(0.1 * count))),
  );
  return { sales, loads, fullest, revenue: sum(sales.map((sold, row) => sold * list.price[row])) };
}

test("when all markets buy at the plan's prices, they fit the seats and earn its network revenue", async () => {
  const scenario = fc.record({
    top: fc.integer({ min: 1, max: 60 }),
    loadFactor: fc.constantFrom(0.2, 0.5, 1.5),
    settings: fc.record({ ladder: fc.constantFrom(undefined, undefined, 10), noSplitTickets: fc.boolean() }),
  });
  await fc.assert(
    fc.asyncProperty(fc.noShrink(scenario), async ({ top, loadFactor, settings }) => {
      const { plan, networkRevenue, tables } = await priceNetwork(withDemand({ top, loadFactor }), {
        bound: "none",
        ...settings,
      });
      const bought = everyoneBuys(plan, withDemand({ top: "all", loadFactor }));
      expect(bought.fullest).toBeLessThanOrEqual(1.001);
      expect(networkRevenue / bought.revenue).toBeCloseTo(1, 8);
      expect(
        Math.max(...bought.sales.map((sold, row) => Math.abs(sold - plan.itinerary_prices.expected_sales[row]))),
      ).toBeLessThan(1e-6);
      const { leg_id: legs, class_id: classes, others } = plan.rail_resources;
      const misses = others.map((load, r) =>
        Math.abs(load + tables.bid_prices.expected_load[r] - bought.loads[legs[r] * 2 + classes[r]]),
      );
      expect(Math.max(...misses)).toBeLessThan(1e-6);
      expect(
        plan.itinerary_prices.price.filter((price) => Math.abs(price * 100 - Math.round(price * 100)) > 1e-6),
      ).toHaveLength(0);
    }),
    { numRuns: runs(15) },
  );
});

test.each([0.3, 0.8, 2])(
  "at a load of %d a small core earns nearly what the whole network's optimum does",
  async (loadFactor) => {
    const all = await priceNetwork(withDemand({ top: "all", loadFactor }));
    const { networkRevenue, revenue, covers } = await priceNetwork(withDemand({ top: 10, loadFactor }));
    expect(all.networkRevenue).toBe(all.revenue);
    expect(networkRevenue).toBeGreaterThan(0.97 * all.revenue);
    expect(networkRevenue).toBeLessThan(all.upperBound);
    expect(revenue).toBeLessThan(networkRevenue / 2);
    expect(covers).toMatch(/what to sell in the 10 core markets and 2 price periods.*other markets as given/);
  },
);

test("without rationing nothing closes, and the load of all markets decides whether a train is overloaded", async () => {
  for (const [loadFactor, status] of [
    [0.25, "optimal"],
    [3, "overloaded"],
  ]) {
    const result = await priceNetwork(withDemand({ top: 5, loadFactor }), { ration: false, bound: "none" });
    const { fullest } = everyoneBuys(result.plan, withDemand({ top: "all", loadFactor }));
    expect([
      result.status,
      fullest > 1.001,
      result.plan.itinerary_prices.availability.every((share) => share === 1),
    ]).toEqual([status, status === "overloaded", true]);
  }
});

test("an override outside the core has a cost", async () => {
  const rail = withDemand({ top: 3 });
  const free = await priceNetwork(rail, { bound: "none" });
  const market = { origin: "Ulm", destination: "Köln" };
  const closed = await priceNetwork(
    rail,
    { bound: "none" },
    { overrides: input("overrides", { action: "close", ...market }) },
  );

  expect(closed.networkOverridesCost / (free.networkRevenue - closed.networkRevenue)).toBeCloseTo(1, 0.7);
  expect(closed.networkRevenue).toBeLessThan(free.networkRevenue);
});

test("Arrow tables give the same prices as columns, and the result turns into Arrow tables", async () => {
  const rail = withDemand({ top: 5 });
  const overrides = input("overrides", { action: "cap", price: 30, class: "second", origin: "Ulm" });
  const plain = await priceNetwork(rail, { bound: "none" }, { overrides });
  const previous = toArrowTables({ ...rail, ...plain });
  const result = await priceNetwork(toArrowTables(rail), { bound: "none" }, toArrowTables({ overrides }));
  expect(result.networkRevenue).toBe(plain.networkRevenue);
  expect(toArrowTables(result).itinerary_prices.getChild("price").toArray()).toEqual(plain.plan.itinerary_prices.price);
  expect((await priceNetwork(rail, { bound: "none", maxChange: 0 }, { previous })).plan.itinerary_prices.price).toEqual(
    plain.plan.itinerary_prices.price,
  );
  expect(assembleMarket(toArrowTables(rail)).problem.resources.capacity).toEqual(
    assembleMarket(rail).problem.resources.capacity,
  );
});

test("a simulation's market holds the seats planned for the others", async () => {
  const rail = withDemand({ top: 10, loadFactor: 0.5 });
  const { problem, rail_resources: held } = assembleMarket(rail);
  const { rail_resources: planned } = (await priceNetwork(rail, { bound: "none" })).plan;
  for (const [resource, leg] of held.leg_id.entries()) {
    const row = planned.leg_id.findIndex((id, k) => id === leg && planned.class_id[k] === held.class_id[resource]);
    expect(Math.abs(held.others[resource] - planned.others[row])).toBeLessThan(1 + 0.02 * held.seats[resource]);
    expect(problem.resources.capacity[resource]).toBe(
      held.seats[resource] - held.taken[resource] - held.others[resource],
    );
  }
});

test("a forecast without the other markets is priced as before, and says so", async () => {
  const { market_demand, ...core } = withDemand({ top: 5 });
  const { revenue, networkRevenue, assumptions } = await priceNetwork(core, { bound: "none" });
  expect(networkRevenue).toBe(revenue);
  expect(assumptions.join()).toMatch(/outside the core are assumed to have no passengers/);
});
