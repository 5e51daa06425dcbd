import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { assembleDay, priceNetwork } from "../src/index.ts";
import { input, withDemand } from "./railway.ts";

/** The example with its booking periods reversed, so that the keenest customers come last and prices want to fall. */
function falling() {
  const rail = withDemand({ top: 6 });
  const reversed = (table) => ({ ...table, period_id: table.period_id.map((id) => 8 - id) });
  return { ...rail, demand: reversed(rail.demand), demand_profiles: reversed(rail.demand_profiles) };
}
const rail = falling();
const products = rail.itineraries.rowCount * 2;
const price = (settings, inputs) =>
  priceNetwork(rail, { bound: "none", periods: "all", daysToDeparture: 20, ...settings }, inputs);
const largestFall = ({ plan: { itinerary_prices: list } }) =>
  list.price.reduce((most, own, row) => Math.max(most, list.price[row - products] - own || 0), 0);
const free = await price({});

test("no price falls, in or outside the core and on any ladder, and the cost is the revenue lost", async () => {
  expect(largestFall(free)).toBeGreaterThan(3);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(undefined, 5, 12), fc.boolean(), async (ladder, noSplitTickets) => {
      expect(largestFall(await price({ rising: true, ladder, noSplitTickets }))).toBeLessThan(1e-9);
    }),
    { numRuns: runs(3) },
  );
  const { risingCost, networkRevenue } = await price({ rising: true });
  expect([risingCost > 0, risingCost]).toEqual([true, expect.closeTo(free.networkRevenue - networkRevenue, -2)]);
});

test("tonight's prices do not fall below last night's", async () => {
  const before = await price({ daysToDeparture: 21, tariff: { minFare: 60 } });
  const { plan } = await price({ rising: true }, { previous: { ...rail, ...before.tables, ...before.plan } });
  const falls = plan.itinerary_prices.price
    .subarray(0, products)
    .map((own, row) => before.plan.itinerary_prices.price[row] - own);
  expect(Math.max(...falls)).toBeLessThan(1e-9);
});

test("refunds free seats, no-shows do so only on request, and then passengers may stand", async () => {
  const busy = withDemand({ top: 6, loadFactor: 2 });
  const plan = (settings) => priceNetwork(busy, { bound: "none", ...settings });
  const [usual, unasked, refunds, oversold] = [
    await plan({}),
    await plan({ noShowShare: 0.1 }),
    await plan({ refundShare: 0.1 }),
    await plan({ noShowShare: 0.1, oversell: true }),
  ];
  expect([unasked.networkRevenue, unasked.withoutSeat]).toEqual([usual.networkRevenue, undefined]);
  expect([refunds.networkRevenue > usual.networkRevenue, oversold.networkRevenue]).toEqual([
    true,
    expect.closeTo(refunds.networkRevenue, -3),
  ]);
  // A leg sold to its limit leaves 0.4 standard deviations standing: about 3 of 560 passengers.
  const full = oversold.tables.bid_prices.bid_price.filter((bid) => bid > 0).length;
  expect([oversold.withoutSeat > 0.5 * full, oversold.withoutSeat < 5 * full]).toEqual([true, true]);
});

test("a day for the simulator has today's periods, seats and overrides", () => {
  const overrides = input(
    "overrides",
    { action: "cap", price: 40, class: "second", days_before: 1 },
    { action: "change", percent: 10, days_before: 3 },
  );
  const bookings = input("bookings", { train_no: "ICE 201", origin: "Berlin", destination: "Köln", seats: 100 });
  const [day, empty] = [
    assembleDay(rail, { daysToDeparture: 5, ladder: 10 }, { overrides, bookings }),
    assembleDay(rail),
  ];
  const highest = ({ max }) => Math.max(...max.filter((_, offer) => day.rail_offers.class_id[offer] === 0));
  expect([day.rules.periods.map((own) => [highest(own) === 40, own.factor[0]]), day.rules.rungs.slice(0, 3)]).toEqual([
    [
      [false, 1],
      [false, 1.1],
      [true, 1],
    ],
    [9, 19, 29],
  ]);
  expect(sum(day.rail_resources.taken)).toBeGreaterThan(sum(empty.rail_resources.taken) + 99);
});
