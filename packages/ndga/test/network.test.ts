import { createTables, kilometresBetween, scheduleTables, toArrowTables } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exampleRun, runs } from "../../../test-data/support.ts";
import { generateNetwork } from "../src/index.ts";
import { bruteForce } from "./brute-force.ts";

const trip = fc.constantFrom("", "", "T0", "T1");
const RULE = {
  from_id: fc.nat(4),
  to_id: fc.nat(4),
  from_trip: trip,
  to_trip: trip,
  min_transfer: fc.constantFrom(0, 10, 35),
  can_transfer: fc.constantFrom(0, 1, 1),
};

function scheduleOf(trains, stations = {}, { rules = [], nextDay = -1 } = {}) {
  const stops = trains.flatMap((list, train) =>
    list.map((stop, k) => ({ board: true, alight: true, departure: stop.arrival, distance: 10 * k, ...stop, train })),
  );
  const pick = (field) => stops.map((stop) => Number(stop[field]));
  return createTables(scheduleTables, {
    stations: { name: [..."ABCDE"], ...stations },
    classes: { name: ["second"] },
    trains: { train_no: trains.map((_, k) => `T${k}`), connects_only: trains.map((_, k) => Number(k === nextDay)) },
    transfer_rules: Object.fromEntries(Object.keys(RULE).map((name) => [name, rules.map((rule) => rule[name])])),
    stop_times: {
      train_id: pick("train"),
      station_id: pick("station"),
      arrival: pick("arrival"),
      departure: pick("departure"),
      distance: pick("distance"),
      can_board: pick("board"),
      can_alight: pick("alight"),
      feed_trip: stops.map((stop) => `T${stop.train}`),
      shares_seats_with: stops.map((stop) => stop.shares ?? -1),
    },
  });
}

// Few stations and a coarse clock give loops, overtaking and ties.
const mostly = fc.nat(5).map((value) => value > 0);
const step = fc.record({ station: fc.nat(4), ride: fc.nat(4), dwell: fc.nat(2), board: mostly, alight: mostly });
const train = fc.tuple(fc.nat(8), fc.array(step, { minLength: 2, maxLength: 6 })).map(([start, steps]) => {
  let time = 5 * start;
  return steps.map((stop) => {
    time += 5 * (stop.ride + stop.dwell);
    return { ...stop, arrival: time - 5 * stop.dwell, departure: time };
  });
});
const settings = fc.record({
  minTransfer: fc.constantFrom(0, 5),
  maxTransfer: fc.constantFrom(10, 30),
  buffer: fc.constantFrom(0, 5, 20),
  dropPointless: fc.boolean(),
});
const extras = fc.record({ rules: fc.array(fc.record(RULE), { maxLength: 12, size: "max" }), nextDay: fc.nat(9) });
// The stations lie so close that six legs are a detour between some.
const PLACES = { latitude: [50, 50.01, 50.02, 50.06, 50.2], longitude: [8, 8, 8, 8, 8] };
const positionOf = (id) => ({ latitude: PLACES.latitude[id], longitude: 8 });
const longest = (origin, destination) => 2 * kilometresBetween(positionOf(origin), positionOf(destination)) + 50;

test("agrees with a literal brute force on random timetables", () => {
  fc.assert(
    fc.property(
      fc.array(train, { minLength: 1, maxLength: 6, size: "max" }),
      settings,
      extras,
      (trains, options, more) => {
        const expected = bruteForce(trains, options, { ...more, longest });
        const { tables, candidates, fullContainments } = generateNetwork(scheduleOf(trains, PLACES, more), {
          ...options,
          fullContainments: true,
        });
        const { itineraries, itinerary_legs: use, legs, markets } = tables;
        const names = Array(itineraries.rowCount).fill("");
        for (const [row, leg] of use.leg_id.entries())
          names[use.itinerary_id[row]] += `<${legs.train_id[leg]}.${leg - legs.train_id.indexOf(legs.train_id[leg])}>`;
        const pairs = (table) =>
          Array.from(table.inner_id, (inner, row) => [names[inner], names[table.outer_id[row]]]).sort();
        const described = names.map((name, id) => [
          name,
          markets.origin_id[itineraries.market_id[id]],
          markets.destination_id[itineraries.market_id[id]],
          itineraries.departure[id],
          itineraries.travel_time[id],
          itineraries.distance[id],
        ]);
        expect(candidates).toBe(expected.candidates);
        expect(described.sort()).toEqual(
          expected.itineraries
            .map((it) => [
              it.legs,
              it.origin,
              it.destination,
              it.departure,
              it.arrival - it.departure,
              10 * (it.legs.split("<").length - 1),
            ])
            .sort(),
        );
        expect(pairs(fullContainments)).toEqual(expected.full.sort());
        expect(pairs(tables.containments)).toEqual(expected.reduced.sort());
        expect([...markets.distance]).toEqual(
          Array.from(markets.distance, (_, market) =>
            Math.min(...itineraries.distance.filter((_, id) => itineraries.market_id[id] === market)),
          ),
        );
      },
    ),
    { numRuns: runs(500) },
  );
});

const stops = (...pairs) => pairs.map(([station, arrival, distance = 0]) => ({ station, arrival, distance }));
const transfersIn = (schedule, options) =>
  generateNetwork(schedule, options).tables.itineraries.transfers.filter(Boolean).length;

test.each([
  [1, {}, 1],
  [1, { min_transfer: [NaN, 12, NaN, NaN, NaN] }, 0],
  [1, { can_transfer: [1, 0, 1, 1, 1] }, 0],
  [3, {}, 0],
  [3, { interchange: [-1, 7, -1, 7, -1] }, 1],
])("a ten-minute change to station %d with %j", (station, rules, expected) => {
  expect(transfersIn(scheduleOf([stops([0, 0], [1, 60]), stops([station, 70], [2, 90])], rules))).toBe(expected);
});

test("with coordinates, long detours and changes between coupled trains are dropped", () => {
  const located = { latitude: [50, 53, 50.1, 0, 0], longitude: [8, 8, 8, 0, 0] };
  const detour = scheduleOf([stops([0, 0], [1, 60, 340]), stops([1, 70], [2, 130, 340])], located);
  const halves = [
    { station: 0, arrival: 0 },
    { station: 2, arrival: 10, departure: 20 },
    { station: 1, arrival: 90 },
  ];
  const coupled = scheduleOf([halves, halves], located);
  expect(
    [detour, coupled].map((schedule) => [transfersIn(schedule), transfersIn(schedule, { dropPointless: false })]),
  ).toEqual([
    [0, 1],
    [0, 2],
  ]);
});

test("a dropped detour does not displace the sensible connection", () => {
  const located = { latitude: [50, 50.5, 51, 55, 0], longitude: [8, 8, 8, 8, 0] };
  const sensible = [stops([0, 0], [1, 60, 60]), stops([1, 90], [2, 180, 60])];
  const detour = [stops([0, 5], [3, 75, 600]), stops([3, 85], [2, 170, 500])];
  const { itineraries } = generateNetwork(scheduleOf([...sensible, ...detour], located)).tables;
  expect([...itineraries.transfer_id].filter((station) => station >= 0)).toEqual([1]);
});

test("a branch's journey contains the ride along the shared trunk", () => {
  const branch = [
    { station: 0, arrival: 0, shares: 0 },
    { station: 1, arrival: 10, alight: false },
    { station: 3, arrival: 20 },
  ];
  const { markets, itineraries, containments } = generateNetwork(
    scheduleOf([stops([0, 0], [1, 10], [2, 20]), branch]),
  ).tables;
  const name = (id) =>
    `${markets.origin_id[itineraries.market_id[id]]}${markets.destination_id[itineraries.market_id[id]]}`;
  expect(
    Array.from(containments.inner_id, (inner, row) => `${name(inner)}<${name(containments.outer_id[row])}`).sort(),
  ).toEqual(["01<02", "01<03", "12<02", "13<03"]);
});

test("beyond the limits, all direct journeys stay, and the transfers between the busiest stations are as before", async () => {
  const schedule = await (await RunFolder.open(exampleRun)).read(scheduleTables);
  const listOf = ({ tables: { itineraries: list, markets } }) =>
    Array.from(list.market_id, (market, id) => ({
      ends: [markets.origin_id[market], markets.destination_id[market]],
      transfers: list.transfers[id],
      departure: list.departure[id],
    }));
  const exact = generateNetwork(schedule);
  const thinned = generateNetwork(schedule, { maxItineraries: exact.tables.itineraries.rowCount - 100 });
  const main = new Set(listOf(thinned).flatMap(({ ends, transfers }) => (transfers ? ends : [])));
  expect([exact.mainStations, main.size > 5 && main.size <= thinned.mainStations]).toEqual([undefined, true]);
  expect(listOf(thinned)).toEqual(
    listOf(exact).filter(({ ends, transfers }) => !transfers || ends.every((station) => main.has(station))),
  );
});

test("limits and cancellation", () => {
  const schedule = scheduleOf([stops([0, 0], [1, 10], [2, 20])]);
  expect(() => generateNetwork(schedule, { maxCandidates: 2 })).toThrow(
    /about 3 candidate itineraries, more than the limit of 2/,
  );
  expect(() => generateNetwork(schedule, { maxItineraries: 2 })).toThrow(/more than the limit of 2 itineraries/);
  expect(() => generateNetwork(schedule, {}, { signal: AbortSignal.abort() })).toThrow(/aborted/);
});

test("Arrow tables give the same network as columns", async () => {
  const schedule = await (await RunFolder.open(exampleRun)).read(scheduleTables);
  const { itineraries } = toArrowTables(generateNetwork(toArrowTables(schedule)));
  expect(itineraries.getChild("travel_time").toArray()).toEqual(
    generateNetwork(schedule).tables.itineraries.travel_time,
  );
  expect(() => generateNetwork({ ...schedule, seats: undefined })).toThrow("table seats is missing");
});
