import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { priceListTable } from "@railyield/report";
import { readTable } from "@railyield/tables/files";
import { expect, test } from "vitest";
import { fileWith, folderWith } from "../../../test-data/support.ts";
import { check, run } from "../src/index.ts";
import { listening } from "./folders.ts";

/** Two brands from Paris by Dijon to Lyon every day, and a ski train to Alpe on Saturdays. */
const feed = folderWith({
  "agency.txt": "agency_id,agency_name,agency_timezone\na,Rail,Europe/Paris\n",
  "routes.txt": "route_id,route_short_name,route_type\nr,421D,2\n",
  "calendar.txt":
    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nall,1,1,1,1,1,1,1,20300301,20300430\nsat,0,0,0,0,0,1,0,20300301,20300430\n",
  "stops.txt":
    "stop_id,stop_name,stop_lat,stop_lon\nS-8700001,Paris,48.8,2.4\nS-8700002,Dijon,47.3,5\nS-8700003,Lyon,45.8,4.9\nS-8700004,Alpe,45.6,6.8\n",
  "trips.txt":
    "route_id,service_id,trip_id,trip_headsign\nr,all,Swift-1,6611\nr,all,Cheap-2,7801\nr,all,Cheap-3,7803\nr,sat,Ski-4,6401\n",
  "stop_times.txt": `trip_id,departure_time,stop_id,stop_sequence
Swift-1,08:00:00,S-8700001,1\nSwift-1,09:30:00,S-8700002,2
Cheap-2,12:00:00,S-8700001,1\nCheap-2,13:40:00,S-8700002,2
Cheap-3,09:50:00,S-8700002,1\nCheap-3,11:00:00,S-8700003,2
Ski-4,07:00:00,S-8700001,1\nSki-4,12:00:00,S-8700004,2\n`,
});
const HEAD =
  "Transporteur;Gare origine;Gare origine - code UIC;Gare destination - code UIC;Classe;Prix minimum;Prix maximum";
const fares = fileWith(
  "tarifs.csv",
  [
    HEAD,
    "Swift;PARIS;8700001;8700002;2;60;70",
    "Cheap;PARIS;8700001;8700002;2;10;15",
    "Ski;PARIS;8700001;8700004;2;33;34",
    "Swift;PARIS;8700001;Lyonn;2;20;99",
  ].join("\n"),
);
const columns = {
  fares: {
    origin: "Gare origine - code UIC",
    destination: "Gare destination - code UIC",
    train_type: "Transporteur",
    class: { from: "Classe", values: { 1: "first", 2: "second" } },
    min_price: "Prix minimum",
    max_price: "Prix maximum",
  },
};
const configFor = (date, more = {}) => ({
  workers: 1,
  schedule: { date, typeFrom: { column: "trip_id", pattern: "^(.+)-" } },
  forecast: { top: "all" },
  pricing: { bound: "none" },
  columns,
  ...more,
});
const [TUESDAY, SATURDAY] = ["2030-03-05", "2030-03-09"];

async function priced(date, inputs = {}, more = {}) {
  const options = listening({ out: folderWith(), config: configFor(date, { ...more, inputs: { fares, ...inputs } }) });
  const result = await run(feed, options);
  const list = await readTable(priceListTable, result.files.price_list);
  const pricesOf = (trains) =>
    [...list.price].filter((_, row) => list.trains[row] === trains && list.class[row] === "second");
  return { ...options, result, pricesOf };
}
const tuesday = await priced(TUESDAY);
const within = (prices, low, high) => prices.length > 0 && prices.every((price) => price >= low && price <= high);

test("a national table under foreign headings fits every day, and each brand keeps to its range", async () => {
  expect(within(tuesday.pricesOf("Swift 6611"), 60, 70)).toBe(true);
  expect(within(tuesday.pricesOf("Cheap 7801"), 10, 15)).toBe(true);
  expect(tuesday.result.skipped_rows).toEqual({ fares: 1 });
  expect(tuesday.warnings.join()).toMatch(/1 of 4 rows are left out.*"Lyonn" \(row 5; nearest "Lyon"\)/);
  expect(within((await priced(SATURDAY)).pricesOf("Ski 6401"), 33, 34)).toBe(true);
});

test("a table of which nothing matches is refused", async () => {
  const foreign = fileWith("fares.csv", "origin,destination,max_price\nRoma,Milano,9\nRoma,Torino,9\n");
  await expect(priced(TUESDAY, { fares: foreign })).rejects.toThrow(/None of the 2 rows matches/);
});

test("a decision selects by number or brand, and one for another day's train is left out", async () => {
  const overrides = fileWith(
    "overrides.csv",
    "action,train_no,train_type,class,price\nfix,06611,,second,66\nfix,,Cheap,second,12\nclose,6401,,,\n",
  );
  const { pricesOf, warnings } = await priced(TUESDAY, { overrides }, { network: { separateTypes: ["all"] } });
  expect(["Swift 6611", "Cheap 7801"].map((train) => [...new Set(pricesOf(train))])).toEqual([[66], [12]]);
  expect(warnings.join()).toMatch(/row 4.*does not run on this day/);
});

test("brands can be kept from sharing a journey", async () => {
  const { result } = await priced(TUESDAY, {}, { network: { separateTypes: ["cheap"] } });
  expect(tuesday.result.network.itineraries - result.network.itineraries).toBe(1);
});

test("check proposes the description of a foreign file, and writes nothing", async () => {
  const before = readdirSync(dirname(fares));
  const result = await check(fares);
  expect([result.table, result.suggestion]).toEqual(["fares", { columns }]);
  expect(readdirSync(dirname(fares))).toEqual(before);
});

test.each([
  ["a run folder", tuesday.out],
  ["a feed", feed],
])("check says how each column is read, and which rows %s lacks", async (_, network) => {
  const result = await check(fares, { network, config: configFor(TUESDAY) });
  expect(result.columns.filter(({ heading }) => /^(Classe|Gare origine)$/.test(heading))).toMatchObject([
    { read_as: undefined },
    { read_as: "class", example: "2", value: "second" },
  ]);
  expect(result.matches).toMatchObject({ matched: 2, other_days: 1, unmatched: 1 });
  expect(result.matches.names).toMatchObject([{ name: "Lyonn", rows: [5], nearest: expect.arrayContaining(["Lyon"]) }]);
  expect([result.error, result.suggestion]).toEqual([undefined, undefined]);
});

test("check names a ticket's journey that the day lacks, and reads UTC in the feed's zone", async () => {
  const row = (time) => `2030-03-01,${TUESDAY},Paris,8700002,${time},6611,second,60`;
  const tickets = fileWith(
    "sold.csv",
    ["booking_date,departure_date,origin,destination,departure,trains,class,price", row("07:00Z"), row("17:00")].join(
      "\n",
    ),
  );
  const { table, matches } = await check(tickets, { network: tuesday.out });
  expect([table, matches.matched]).toEqual(["tickets", 1]);
  expect(matches.names).toMatchObject([{ kind: "journey", rows: [3] }]);
  expect(matches.names[0].nearest.join()).toMatch(/Swift 6611/);
});

test("check gives the cause for which a file would be refused", async () => {
  const errorOf = async (text, options) => (await check(fileWith("x.csv", text), options)).error;
  expect(await errorOf("origin,destination,max_price\nA,B,dear\n")).toMatch(/row 2.*"dear" is not a number/);
  expect(await errorOf("train_no,capacity_second\n1,many\n")).toMatch(/"many" is not a number/);
  expect(await errorOf("foo,bar\n1,2\n")).toMatch(/like those of no table/);
  await expect(check(feed)).rejects.toThrow(/railyield ingest/);
  await expect(check(fares, { config: { columns: { fares: { prize: "x" } } } })).rejects.toThrow(/no such column/);
});
