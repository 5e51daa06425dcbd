import { expect, test } from "vitest";
import { Decisions, Inventory } from "../src/index.ts";
import {
  assumedValues,
  FareMenu,
  fareTickets,
  listPriceOf,
  sellsFlexibleTickets,
  tariffRows,
  withoutPromotions,
} from "../src/internal.ts";
import { A, B, C, DATE, input, network } from "./timetable.ts";

const inventory = new Inventory(network);
const PRODUCTS = [
  { product: "Saver", closes: 3 },
  { product: "Semi", flexibility: "semi_flexible", supplement: 10 },
  { product: "Flex", price: "flexible" },
  { product: "Promo", price: "19.90", quota: 3 },
];
const REDUCTIONS = [
  { reduction: "Card", percent: 25, share: 0.3 },
  { reduction: "Card", percent: 50, products: "Flex, Semi" },
  { reduction: "Child", cap: 5, max_age: 14, class: "second" },
];
const tablesOf = (products, reductions = REDUCTIONS) => ({
  products: input("products", ...products),
  reductions: input("reductions", ...reductions),
});
const menuWith = (...rows) => FareMenu.of(inventory, tablesOf([...PRODUCTS, ...rows]), { date: DATE });
const SEAT = { from: A, to: C, trains: [0], comfort: 0 };
const entriesOf = (menu, seat = {}) => menu.menus[menu.menuOf({ ...SEAT, ...seat })].entries;
const pricesOf = (menu, seat) => entriesOf(menu, seat).map((entry) => listPriceOf(entry, 40, 100));
const decide = (menu, row) => FareMenu.decide(menu, new Decisions({ overrides: input("overrides", row) }, {}).all[0]);

test("products cost the price with their supplement, a fixed fare or the flexible one, and never more than that", () => {
  expect(pricesOf(menuWith())).toEqual([40, 50, 100, 19.9]);
  expect(entriesOf(menuWith()).map((entry) => listPriceOf(entry, 95, 100))).toEqual([95, 100, 100, 19.9]);
  expect([PRODUCTS, PRODUCTS.slice(0, 2)].map((rows) => sellsFlexibleTickets(tablesOf(rows)))).toEqual([true, false]);
});

test("without a table of products, reductions hold for the one price", () => {
  expect(FareMenu.of(inventory, {}, {})).toBeUndefined();
  expect(pricesOf(FareMenu.of(inventory, { reductions: input("reductions", REDUCTIONS[0]) }, {}))).toEqual([40]);
});

test("of a product's rows that fit the seat and the day, the one with the most selectors holds", () => {
  const menu = menuWith(
    { product: "Semi", supplement: 30, origin: "A", destination: "B", class: "first" },
    { product: "Semi", supplement: 20, class: "first" },
    { product: "Semi", supplement: 5, train_type: "IC" },
    { product: "Semi", supplement: 1, weekdays: "Mon" },
  );
  const seats = [{}, { comfort: 1 }, { comfort: 1, to: B }, { trains: [1] }, { trains: [1, 2] }];
  expect(seats.map((seat) => pricesOf(menu, seat)[1])).toEqual([50, 60, 70, 45, 50]);
  expect(menu.menus).toHaveLength(4);
});

test("a reduction's terms follow the product, the class and the age", () => {
  const menu = menuWith();
  expect([0, 1, 2].map((product) => menu.termsOf(0, product, 0).pays)).toEqual([0.75, 0.5, 0.5]);
  expect([0, 1].map((comfort) => menu.termsOf(1, 0, comfort).cap)).toEqual([5, Infinity]);
  expect([14, 15].map((age) => menu.reductionsAt(age))).toEqual([[1], []]);
});

test("a quota counts the bookings of its own product, leg by leg", () => {
  const ride = { train_no: "ICE 1", origin: "A", destination: "C" };
  const bookings = input("bookings", { ...ride, product: "promo", seats: 2 }, { ...ride, product: "Saver", seats: 5 });
  const left = menuWith({ product: "Promo", price: "29", quota: 1, class: "first" }).quotaLeft(0, bookings);
  expect([...left.slice(0, 6)]).toEqual([1, 1, 1, 1, 3, 1]);
});

test.each([
  [{ action: "cap", price: 30 }, 30, [40, 50, 100, 19.9]],
  [{ action: "fix", price: 30, product: "Saver" }, 30, [40, 50, 100, 19.9]],
  [{ action: "floor", price: 60, product: "Semi" }, 50, [40, 50, 100, 19.9]],
  [{ action: "change", percent: 5, product: "Semi" }, 5, [40, 50, 100, 19.9]],
  [{ action: "cap", price: 45, product: "Semi" }, undefined, [40, 45, 100, 19.9]],
  [{ action: "fix", price: 80, product: "Flex" }, undefined, [40, 50, 80, 19.9]],
  [{ action: "change", percent: 10, product: "Promo" }, undefined, [40, 50, 100, 21.89]],
  [{ action: "floor", price: 25, product: "Promo", train_no: "ICE 1" }, undefined, [40, 50, 100, 25]],
  [{ action: "floor", price: 25, product: "Promo", train_no: "IC 2" }, undefined, [40, 50, 100, 19.9]],
])("the decision %j bears on the optimised price or on its product alone", (row, value, prices) => {
  const menu = menuWith();
  expect([decide(menu, row), pricesOf(menu)]).toEqual([value, prices]);
});

test("a product can be closed alone, but not for one period, and the flexible fare takes no percentage", () => {
  const menu = menuWith();
  decide(menu, { action: "close", product: "Promo" });
  expect(entriesOf(menu).map(({ closes }) => closes)).toEqual([3, 0, 0, Infinity]);
  expect(() => decide(menu, { action: "close", product: "Promo", days_before: 2 })).toThrow("on all days of sale");
  expect(() => decide(menu, { action: "change", percent: 5, product: "Flex" })).toThrow("costs the flexible fare");
  expect(() => decide(undefined, { action: "close", product: "Promo" })).toThrow("there are none");
});

test("each kind of customer gets the menu's tickets on their own terms, and promotions can be taken off", () => {
  const menu = menuWith();
  menu.menuOf(SEAT);
  const { menuStart, tickets, closes } = fareTickets(menu);
  expect([...menuStart]).toEqual([0, 4, 8, 12]);
  expect([...tickets.slice(7 * 5, 7 * 6)]).toEqual([1, 0.5, 10, Infinity, Infinity, -1, 1]);
  expect([...tickets.slice(7 * 11)]).toEqual([0, 1, Infinity, 19.9, 5, 0, 3]);
  expect(closes.join("")).toBe("3000".repeat(3));
  expect(withoutPromotions({ tickets, onSale: Array(24).fill(1) }).onSale.join("")).toBe("1110".repeat(6));
  expect(["Business trip", "pilgrimage"].flatMap(assumedValues)).toEqual([0.12, 0.3, 0.04, 0.08]);
});

test.each([
  [[], "the table has no product"],
  [[{ product: "" }], "needs a name"],
  [[{ product: "X", price: "9", supplement: 1 }], "not both"],
  [[{ product: "X", price: "-9" }], "is neither a fare"],
  [[{ product: "X" }, { product: "x", flexibility: "fully flexible", class: "first" }], "two flexibilities"],
  [[{ product: "X" }, { product: "x", supplement: 2 }], "rows 1, 2 both say"],
  [[..."WXYZ"].map((product) => ({ product, quota: 1 })), "3 of them with a quota"],
])("faulty products are refused: %j", (rows, message) => {
  expect(() => tariffRows(tablesOf(rows, []))).toThrow(message);
});

test.each([
  [[{ reduction: "", percent: 5 }], "needs a name"],
  [[{ reduction: "X" }], "give a percent or a cap"],
  [[{ reduction: "X", percent: 0.25 }], "such as 25, not 0.25"],
  [[{ reduction: "X", cap: 1, min_age: 9, max_age: 8 }], "is above max_age"],
  [[{ reduction: "X", cap: 1, products: "Gold" }], "unknown product"],
  [[0.1, 0.2].map((share) => ({ reduction: "X", cap: 1, share })), "two shares"],
  [["Flex", "Saver|Flex"].map((products) => ({ reduction: "X", cap: 1, products })), "takes off there"],
  [[..."XY"].map((reduction) => ({ reduction, cap: 1, share: 0.6 })), "add up to 1.2"],
])("faulty reductions are refused: %j", (rows, message) => {
  expect(() => tariffRows(tablesOf(PRODUCTS, rows))).toThrow(message);
});

test("a row that names what the day lacks is an error, or if it may lapse a warning", () => {
  const [tables, warnings] = [tablesOf([...PRODUCTS, { product: "Semi", train_type: "TGV" }]), []];
  expect(() => FareMenu.of(inventory, tables, {})).toThrow("unknown train type");
  expect(pricesOf(FareMenu.of(inventory, tables, { lapseUnmatched: true }, warnings))).toEqual([40, 50, 100, 19.9]);
  expect(warnings).toEqual([expect.stringMatching(/row 5.*the row is left out/)]);
});
