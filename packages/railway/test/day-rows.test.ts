import { inputTables, tableFromRows } from "@railyield/tables";
import { idleNames } from "@railyield/tables/internal";
import { expect, test } from "vitest";
import { describeUnknown, matchRows, placedRows } from "../src/day-rows.ts";
import { Railway } from "../src/railway.ts";
import { input, network } from "./timetable.ts";

const railway = new Railway(network);
const idle = tableFromRows(idleNames, [
  { kind: "station", name: "Seaside", feed_stops: "8799999" },
  { kind: "train", name: "ICE 77" },
  { kind: "train_type", name: "Ski" },
]);
const between = (...pairs) => pairs.map(([origin, destination]) => ({ origin, destination, max_price: 9, size: 9 }));

test("rows for other days are told from names that the whole feed lacks", () => {
  const rows = between(["A", "801"], ["A", "8799999"], ["A", "Nowhere"], ["Seaside", "Nowhere"], ["D", "E"]);
  const fares = input("fares", ...rows, { ...rows[0], train_type: "ski" });
  const { idle: skipped, unknown } = matchRows(railway, fares, idle);
  expect(skipped).toEqual([1, 4, 5]);
  expect(unknown.map((each) => describeUnknown(fares, each))).toEqual(['station "Nowhere" (rows 3, 4)']);
  expect(placedRows(railway, inputTables.fares, fares).destination).toEqual(["801", "E"]);
});

test("a fare holds in both directions, and a market's size in one", () => {
  const idleOf = (name) => matchRows(railway, input(name, ...between(["B", "A"]))).idle;
  expect([idleOf("fares"), idleOf("market_sizes")]).toEqual([[], [0]]);
});

test("a train is known by its number, today or on another day", () => {
  const overrides = input("overrides", ...["01", "77", "IC 1"].map((train_no) => ({ action: "close", train_no })));
  const { idle: skipped, unknown } = matchRows(railway, overrides, idle);
  expect([skipped, unknown.map(({ name }) => name)]).toEqual([[1], ["IC 1"]]);
});
