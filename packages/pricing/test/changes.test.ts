import { expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { priceNetwork, seatsForSale } from "../src/index.ts";
import { input, withDemand } from "./railway.ts";

const rail = withDemand({ top: 3 });
const price = (...rows) => priceNetwork(rail, { bound: "none" }, { changes: input("changes", ...rows) });
const { itineraries, trains, legs, classes } = rail;
const train = trains.train_no.indexOf("ICE 101");
const floor = { action: "floor", value: 99, train_no: "ICE 101", class: "second", author: "desk" };

test("a change of price holds in and outside the core, and each price that it holds names it", async () => {
  const { itinerary_prices: list, price_limits: limits } = (await price(floor)).plan;
  const rows = [...list.price.keys()].filter(
    (row) =>
      itineraries.first_train_id[list.itinerary_id[row]] === train && classes.name[list.class_id[row]] === "second",
  );
  expect(rows.filter((row) => list.price[row] < Math.min(99, list.max_price[row]))).toEqual([]);
  const held = rows.filter((row) => list.price[row] === 99);
  expect([...new Set(held.map((row) => limits.label[list.limit_id[row]]))]).toEqual(["floor 99 by desk"]);
});

test("of two changes that conflict, the later is refused, or left out if it may lapse", async () => {
  const cap = { ...floor, action: "cap", value: 50 };
  await expect(price(floor, cap)).rejects.toThrow(/cap 50/);
  const [alone, both] = [await price(floor), await price(floor, { ...cap, may_lapse: 1 })];
  expect([both.revenue, both.warnings.join()]).toEqual([alone.revenue, expect.stringMatching(/cap 50.*left out/)]);
});

test("seats are added on the legs between two stations, in the plainest class, and a tenth is held back as of all others", () => {
  const room = (...rows) => seatsForSale(rail, {}, { changes: input("changes", ...rows) }).room;
  const coach = { action: "seats", value: 80, train_no: "ICE 101" };
  const before = room();
  const added = room({ ...coach, origin: "Hannover", destination: "Kassel" }).map((seats, k) => seats - before[k]);
  const first = legs.train_id.indexOf(train);
  const legClasses = [1, 2].map((leg) => 2 * (first + leg) + classes.name.indexOf("second"));
  expect([sum(added), ...legClasses.map((legClass) => added[legClass])]).toEqual([144, 72, 72]);
  expect(() => room({ ...coach, origin: "Kassel", destination: "Hannover" })).toThrow(/Kassel/);
});

test.each([2, "all"])("a promotion stays on sale while it has seats, with a core of %s", async (top) => {
  const quiet = withDemand({ top, loadFactor: 0.02 });
  const { trains, itineraries } = quiet;
  const changes = input("changes", { action: "cap", value: 19, train_no: "ICE 103", class: "second" });
  const { plan, keepOnSaleCost, networkOverridesCost } = await priceNetwork(quiet, { bound: "none" }, { changes });
  const list = plan.itinerary_prices;
  const isPromoted = (row) =>
    list.class_id[row] === 0 && trains.train_no[itineraries.first_train_id[list.itinerary_id[row]]] === "ICE 103";
  expect(new Set(list.availability.filter((_, row) => isPromoted(row)))).toEqual(new Set([1]));
  if (top === 2) expect(keepOnSaleCost).toBeGreaterThan(0);
  expect(keepOnSaleCost).toBeLessThan(networkOverridesCost);
});

test("an override for a train that the day lacks is an error, unless it may lapse", async () => {
  const [small, overrides] = [
    withDemand({ top: 2 }),
    input("overrides", { action: "cap", price: 40, train_no: "IC 9999" }),
  ];
  await expect(priceNetwork(small, { bound: "none" }, { overrides })).rejects.toThrow(/unknown train "IC 9999"/);
  const { lapsed, warnings } = await priceNetwork(small, { bound: "none", lapseUnmatched: true }, { overrides });
  expect(lapsed).toMatchObject([{ label: "cap 40 (overrides, row 1)", reason: expect.stringMatching(/IC 9999/) }]);
  expect(warnings.join()).toMatch(/left out/);
});
