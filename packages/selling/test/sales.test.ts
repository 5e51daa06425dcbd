import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { applySales } from "../src/internal.ts";
import {
  AB,
  AC,
  AD,
  AE,
  BC,
  CE,
  IC,
  ICE,
  LAST_WEEK,
  network,
  OPENING,
  offerOf,
  onSale,
  RE,
  saleOf,
  sell,
  timetable,
} from "./day.ts";

const { itinerary_id: users, leg_id: used } = network.itinerary_legs;
const legsOf = (itinerary) => [...used].filter((_, row) => users[row] === itinerary);

test("the seats on offer equal a plain count through any sales and refunds, so none is sold twice", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(9), fc.integer({ min: -3, max: 6 })), { minLength: 10, maxLength: 40 }),
      (requests) => {
        const [day, tickets] = [onSale(), Array(10).fill(0)];
        const aboard = (leg) => sum(tickets.filter((_, id) => legsOf(id).includes(leg)));
        for (const [id, passengers] of requests) {
          if (passengers > offerOf(day, id).seats) continue;
          expect(sell(day, id, passengers)).toHaveLength(Number(tickets[id] + passengers < 0));
          tickets[id] = Math.max(0, tickets[id] + passengers);
          for (const each of [id, AE])
            expect(offerOf(day, each).seats).toBe(10 - Math.max(...legsOf(each).map(aboard)));
          expect(offerOf(day, id, 1).seats).toBe(4);
        }
      },
    ),
    { numRuns: runs(100) },
  );
});

test("an offer has its period's price until its train has left", () => {
  const day = onSale();
  expect([offerOf(day, AC), offerOf(day, AC, 1, LAST_WEEK)]).toEqual([
    { cents: 3000, seats: 10 },
    { cents: 5000, seats: 4 },
  ]);
  expect([AC, BC].map((id) => day.offer(id, 0, day.at(OPENING + 30, 500)).seats)).toEqual([0, 10]);
});

test("a sale counts once, and its money is shared among its trains by their minutes", () => {
  const day = onSale();
  const sale = saleOf(day, AE, 2, { cents: 9100 });
  for (const _ of [0, 1]) applySales(day, [sale], OPENING);
  expect([...day.tally.takings]).toEqual([121, 0, 61]);
  const { booked, recent, gone, left } = day.standing(OPENING + 6);
  expect([...booked]).toEqual([2, 0, 2, 0, 0, 0, 0, 0, 0, 0, 2, 0]);
  expect([[...recent], gone, left]).toEqual([
    [2, 0, 2],
    [expect.closeTo(0.25, 9), 0],
    [expect.closeTo(0.75, 9), 1],
  ]);
});

test("a sale that the plan has counted takes no further seat", () => {
  const day = onSale();
  applySales(day, [saleOf(day, AB, 3)], OPENING, () => true);
  expect([offerOf(day, AB).seats, day.tally.byTrain[0]]).toEqual([10, 3]);
});

test("a rationed offer sells its planned tickets within its share of the period", () => {
  const day = onSale({ edit: (row) => row.itinerary_id === AB && { availability: 0.5, expected_sales: 2.2 } });
  sell(day, AB);
  expect([0, 11, 13].map((days) => offerOf(day, AB, 0, OPENING + days).seats)).toEqual([2, 2, 0]);
});

test("a refund reopens what the plan closed for want of seats", () => {
  const booked = new Float64Array(12).with(0, 10);
  const bookedRides = new Map([[onSale().routes.rideKey([0, 0], 0), 10]]);
  const day = onSale({ edit: () => ({ is_open: 0 }), sheet: { booked, plannedBooked: booked, bookedRides } });
  expect(offerOf(day, AC).seats).toBe(0);
  sell(day, AB, -2);
  expect([AC, BC].map((id) => offerOf(day, id).seats)).toEqual([2, 0]);
});

test.each([
  ["cancelled", [ICE, IC], { ride: 1, train: -1 }],
  ["stop_dropped", [{ ...ICE, calls: { A: 480, B: 540, D: 660 } }, RE], { ride: 0, train: 0 }],
  ["connection_broken", [ICE, { ...RE, calls: { C: 609, E: 680 } }], { ride: 1, train: 1 }],
])("passengers are stranded as %s by a new timetable, until they are refunded", (cause, trains, at) => {
  const [before, day] = [onSale(), onSale({ tables: timetable(trains) })];
  const sales = [saleOf(before, AE, 2), saleOf(before, AE, 3)];
  applySales(day, sales, OPENING);
  expect(day.tally.stranded).toMatchObject([2, 3].map((passengers) => ({ cause, passengers, ...at })));
  applySales(day, [saleOf(before, AE, -1, { refunds: sales[1].id }), saleOf(before, AE, -3)], OPENING);
  expect(day.tally.stranded).toMatchObject([{ id: sales[1].id, passengers: 1 }]);
});

test("a class that is gone strands its passengers, and a change that is shorter but allowed does not", () => {
  const day = onSale({ tables: timetable([ICE, { ...RE, calls: { C: 610, E: 680 } }]) });
  applySales(day, [saleOf(onSale(), AE), saleOf(onSale(), CE, 1, { class: "sleeper" })], OPENING);
  expect(day.tally.stranded.map(({ cause }) => cause)).toEqual(["class_dropped"]);
  expect(offerOf(day, AD).seats).toBe(9);
});
