import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import {
  bookingsOf,
  decodeRides,
  encodeRides,
  feedIdsOf,
  followTickets,
  Railway,
  TrainRuns,
  unmatchedWarning,
} from "../src/internal.ts";
import { B, C, DATE, IC, ICE, input, NIGHT, network, timetable } from "./timetable.ts";

const runsOf = (tables, successors) => new TrainRuns(new Railway(tables), feedIdsOf(tables), successors, DATE);
const today = runsOf(network);
const delayed = (train, minutes) => ({
  ...train,
  calls: Object.fromEntries(Object.entries(train.calls).map(([name, time]) => [name, time + minutes])),
});
const successors = input("successors", { old_train: "ICE 1", new_train: "IC 2" });
const ticket = (row) => ({
  ...{ booking_date: "2030-03-01", departure_date: DATE, origin: "A", destination: "C", departure: 480 },
  ...{ trains: "ICE 1", class: "second", price: 30, ...row },
});
function booked(rows, day = today) {
  const { bookings, unmatched } = bookingsOf(day.inventory, input("tickets", ...rows.map(ticket)), {
    runs: day,
    date: DATE,
  });
  const { train_no, origin, destination, seats } = bookings;
  return { rides: train_no.map((train, row) => `${train} ${origin[row]}${destination[row]} ${seats[row]}`), unmatched };
}

test("rides survive the journal whatever signs their names have, in a cell that needs no quotes", () => {
  const name = fc.string({ unit: fc.constantFrom(...'aü %,;"|+[\n') });
  const names = Object.fromEntries(["train", "from", "to", "trip", "fromStop", "toStop"].map((key) => [key, name]));
  const ride = fc.record({
    ...names,
    departure: fc.nat(2000),
    arrival: fc.nat(3000),
    day: fc.integer({ min: -1, max: 1 }),
  });
  fc.assert(
    fc.property(fc.array(ride, { minLength: 1, maxLength: 3 }), (rides) => {
      expect(decodeRides(encodeRides(rides))).toEqual(rides);
      expect(encodeRides(rides)).not.toMatch(/[,;"\n]/);
    }),
    { numRuns: runs(200) },
  );
  expect(decodeRides('[["NJ 9 (day -1)","B","C","01:00",300]]')).toMatchObject([{ arrival: 360, day: -1, trip: "" }]);
});

test("a station is found by name, stop, code or number", () => {
  expect(["C", "c", "stop-C", "00802", "802", "2"].map((text) => today.station(text))).toEqual(Array(6).fill(C));
  expect(() => today.station("999")).toThrow("unknown station");
  expect(today.idOf(B)).toBe("00801");
  expect([today.nameNow("Old B", "stop-B"), today.nameNow("Gone", "stop-Z")]).toEqual(["B", "Gone"]);
});

test.each([
  ["later", [IC, delayed(ICE, 300)], { ride: [3, 3], isWhole: true }],
  ["under another name", [{ ...delayed(ICE, 240), train_no: "ICE 7" }], { ride: [1, 1], isWhole: true }],
  ["under another trip id", [{ ...ICE, trip: "new" }], { ride: [1, 1], isWhole: true }],
  ["under another service date", [{ ...ICE, service_day: -1 }], { ride: [1, 1], isWhole: true }],
  ["without its first stop", [{ ...ICE, calls: { A: 480, C: 600, D: 660 } }], { ride: [0, 0], isWhole: false }],
  ["without its last stop", [{ ...ICE, calls: { A: 480, B: 540, D: 660 } }], { ride: [1, 1], isWhole: false }],
  ["no more, and a much later one has its trip id", [{ ...delayed(ICE, 241), train_no: "ICE 7" }], undefined],
  ["no more", [IC], undefined],
])("a sold ride is looked up when its train runs %s", (_, trains, found) => {
  expect(runsOf(timetable(trains)).locate(today.identify([1, 1]))).toEqual(found);
});

test("tickets take the names and times of their trains now, by their rides or a stated successor", () => {
  const rides = encodeRides([today.identify([0, 1])]);
  const tickets = input("tickets", ticket({ rides }), ticket({}), ticket({ trains: "RE 3" }));
  expect(followTickets(runsOf(timetable([{ ...delayed(ICE, 5), train_no: "ICE 7" }])), tickets)).toMatchObject({
    trains: ["ICE 7", "ICE 1", "RE 3"],
    departure: Float64Array.of(485, 480, 480),
  });
  const replaced = runsOf(timetable([IC]), successors);
  expect(followTickets(replaced, tickets).trains).toEqual(["IC 2", "IC 2", "RE 3"]);
  expect(booked([{ rides }, {}], replaced).rides).toEqual(["IC 2 AC 2"]);
  expect(() => booked([{ rides: "[oops" }])).toThrow("empty the cell");
});

test("tickets book each of their rides, and a refund frees only what had been sold by then", () => {
  const rows = [
    { passengers: -5, booking_date: "2030-02-01" },
    { passengers: -1, product: "wrong" },
    { passengers: 3 },
    { trains: "ICE 1 + RE 3", destination: "E", passengers: 2 },
  ];
  expect(booked(rows)).toEqual({ rides: ["ICE 1 AC 4", "RE 3 CE 2"], unmatched: [] });
});

test("the day's tickets that match nothing are named, and those of other days ignored", () => {
  const rows = [{ departure_date: "2030-03-16" }, { destination: "E" }];
  expect(booked(rows)).toEqual({ rides: [], unmatched: [1] });
  expect(unmatchedWarning(input("tickets", ...rows.map(ticket)), [1])).toEqual([
    expect.stringMatching(/^1 of 2 rows .* row 2: A to E at 08:00 on ICE 1, second class/),
  ]);
});

test("yesterday's tickets take seats on what is left of their night train", () => {
  const night = runsOf(timetable(NIGHT));
  const yesterday = { departure_date: "2030-03-14", trains: "NJ 9" };
  const rows = [
    { ...yesterday, origin: "B", departure: 1500 },
    { ...yesterday, rides: encodeRides([night.identify([0, 1])]), departure: 1320, passengers: 2 },
    { ...yesterday, rides: encodeRides([night.identify([0, 0])]), departure: 1320, destination: "B", passengers: 4 },
  ];
  expect(booked(rows, night).rides).toEqual(["NJ 9 (day -1) BC 3"]);
});
