import { expect, test } from "vitest";
import { Inventory, logitSales, Products, Routes } from "../src/index.ts";
import { legCount, productFinder, Railway, routeTablesOf, section, splitTrains } from "../src/internal.ts";
import { A, B, C, CHANGE, D, E, IC, ICE, input, NIGHT, network, timetable } from "./timetable.ts";

const railway = new Railway(network);
const routes = new Routes(routeTablesOf(network));

test("a product's number leads back to its itinerary and class", () => {
  const products = new Products({ itineraries: { rowCount: 4 }, classes: { rowCount: 3 } });
  expect([products.count, products.of(2, 1), products.itineraryOf(7), products.classOf(7)]).toEqual([12, 7, 2, 1]);
  expect([products.plainerOf(7), products.plainerOf(6)]).toEqual([6, -1]);
  expect([...products.ofItineraries([3, 0])]).toEqual([9, 10, 11, 0, 1, 2]);
  const [all, some] = [products.table(2), products.table(2, Int32Array.of(7, 0))];
  expect(Array.from(all.class_id, (_, row) => products.slotOf(all, row))).toEqual([...Array(24).keys()]);
  expect(Array.from(some.class_id, (_, row) => products.slotOf(some, row))).toEqual([7, 0, 19, 12]);
});

test("every itinerary is found again by its rides, and other journeys are not", () => {
  expect(routes.ridesOf(10)).toEqual(CHANGE);
  for (let id = 0; id < 11; id++) expect(routes.itinerary(railway.ridesOf(id))).toBe(id);
  expect(routes.itinerary(CHANGE.with(0, [1, 1]))).toBe(-1);
  expect(routes.itinerary([0, 1, 5].map((leg) => [leg, leg]))).toBe(-1);
  expect(routes.market(D, A)).toBe(-1);
});

test("a market lists its itineraries by departure", () => {
  const lateFirst = new Routes(routeTablesOf(timetable([IC, ICE])));
  expect([...lateFirst.itineraries(lateFirst.market(A, B))]).toEqual([3, 0]);
});

test("a section of a journey has just the legs asked for", () => {
  const legs = [0, 1, 5];
  for (let from = 0; from < 3; from++) {
    for (let to = from + 1; to <= 3; to++) {
      const part = section(CHANGE, from, to);
      expect(routes.legClasses(part, 1)).toEqual(legs.slice(from, to).map((leg) => 2 * leg + 1));
      expect(legCount(part)).toBe(to - from);
    }
  }
});

test("sums between products and legs equal a plain count over the table of legs", () => {
  const sales = Float64Array.from({ length: 22 }, (_, k) => (k * 7) % 5);
  const bids = Float64Array.from({ length: 12 }, (_, k) => 2 ** k);
  const [loads, costs] = [new Float64Array(12), new Float64Array(22)];
  for (const [row, leg] of network.itinerary_legs.leg_id.entries()) {
    for (const comfort of [0, 1]) {
      const product = 2 * network.itinerary_legs.itinerary_id[row] + comfort;
      loads[2 * leg + comfort] += sales[product];
      costs[product] += bids[2 * leg + comfort];
    }
  }
  expect([railway.sumOntoLegs(sales), railway.sumOverLegs(bids)]).toEqual([loads, costs]);
  expect(railway.legClassesOf(21)).toEqual([1, 3, 11]);
});

test("markets and products are found and described by name", () => {
  expect(railway.describeProduct(21)).toBe("A → E at 08:00 (ICE 1 + RE 3), first class");
  expect([railway.marketBetween("a", "C"), railway.marketBetween("A", "Nowhere")]).toEqual([1, -1]);
  expect(railway.marketOfRow({ origin: ["B"], destination: ["C"] }, 0)).toBe(2);
  expect(railway.marketClassOf(17)).toBe(5);
});

test("an itinerary lacks a class that one of its legs lacks", () => {
  const capacities = { ...network.capacities, seats: network.capacities.seats.with(11, 0) };
  const without = new Railway({ ...network, capacities });
  expect([without.hasClass(10, 0), without.hasClass(10, 1), without.hasClass(1, 1)]).toEqual([true, false, true]);
});

test("a ride is found by a train's name or bare number, and a wrong one is refused", () => {
  expect(routes.findRide("ice 1", B, D)).toEqual([1, 2]);
  expect(routes.findRide("2", A, C)).toEqual([3, 4]);
  expect(() => routes.findRide("ICE 1", A, E)).toThrow("ICE 1 does not run from A to E");
  expect(() => routes.findRide("ICE 1", A, B, "soon")).toThrow("is not a time");
  expect(() => routes.findRide("TGV 77", A, B)).toThrow("unknown train");
});

test("yesterday's night train has seats of its own, is planned on tonight's, and is told apart by the time", () => {
  const night = new Inventory(timetable(NIGHT));
  expect([night.legClass(2, 1), night.plannedLegClass(2, 1)]).toEqual([5, 3]);
  expect(night.findRide("NJ 9", B, C, "01:00")).toEqual([2, 2]);
  expect(night.findRide("NJ 9", B, C, "25:00")).toEqual([1, 1]);
  expect(() => new Inventory(timetable([NIGHT[0]])).findRide("NJ 9", B, C, "01:00")).toThrow(
    "near 01:00, but at 25:00",
  );
});

test("a row names a product if its train leaves within three hours, or an unknown train within two minutes", () => {
  const find = productFinder(railway);
  const productOf = (trains, departure, rest = {}) =>
    find(input("tickets", { origin: "A", destination: "C", class: "first", trains, departure, ...rest }), 0);
  expect([productOf("IC 2", 540), productOf("IC 2", 539)]).toEqual([15, -1]);
  expect([productOf("X 8", 482), productOf("X 8", 483)]).toEqual([3, -1]);
  expect(productOf("ICE 1 + RE 3", 480, { destination: "E" })).toBe(21);
  expect(productOf("ICE 1", 480, { class: "sleeper" })).toBe(-1);
  expect(splitTrains("NJ 9 + IC 2 (day +1)")).toEqual(["NJ 9", "IC 2 (day +1)"]);
});

test("customers share out by attraction, and a closed offer's go elsewhere", () => {
  const problem = {
    segments: { size: [120], outside_attraction: Float64Array.of(1) },
    choices: { segment_id: [0, 0], offer_id: [0, 1], utility: [1, 2 + Math.log(2)], price_sensitivity: [-0.1, -0.1] },
  };
  const near = (...values) => values.map((value) => expect.closeTo(value, 9));
  expect([...logitSales(problem, [10, 20])]).toEqual(near(30, 60));
  expect([...logitSales(problem, [10, 20], [0, 1])]).toEqual(near(0, 80));
});
