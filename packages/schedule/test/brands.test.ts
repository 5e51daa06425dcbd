import { expect, test } from "vitest";
import { feed, load } from "./feeds.ts";

const TRIPS = { t1: "A 8:00, B 9:00", t2: "A 9:00, B 10:00", t3: "B 9:00, D 10:00" };
const branded = feed(TRIPS, {
  "trips.txt":
    "route_id,service_id,trip_id,trip_headsign,brand\nice,daily,t1,6611,x-Swift\nice,daily,t2,7801,other\nice,monday,t3,9,x-Ski\n",
});
const typeFrom = { column: "brand", pattern: "^x-(.+)$" };

test("a headsign of digits is the number, and a pattern finds the type", async () => {
  const { names, notes } = await load(branded, { typeFrom });
  expect(names).toEqual(["Swift 6611", "ICE 7801"]);
  expect(notes).toMatch(/assumed trips whose brand shows no type.*other/i);
});

test.each([
  ["agency_name", "Bahn"],
  ["stop_name", "Aach"],
  ["route_id", "ice"],
])("the type may come from %s", async (column, type) => {
  expect((await load(branded, { typeFrom: { column } })).types).toEqual([type, type]);
});

test("a column or pattern that finds nothing is refused", async () => {
  await expect(load(branded, { typeFrom: { column: "marque" } })).rejects.toThrow(/no values in a column "marque"/);
  await expect(load(branded, { typeFrom: { ...typeFrom, pattern: "^y" } })).rejects.toThrow(/fits no brand.*x-Swift/);
  await expect(load(branded, { typeFrom: { ...typeFrom, pattern: "(" } })).rejects.toThrow(/regular expression/);
});
