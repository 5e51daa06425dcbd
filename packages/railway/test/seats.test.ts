import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { Decisions, Inventory } from "../src/index.ts";
import { countSeats, withoutSeat } from "../src/internal.ts";
import { input, network, SEAT_RULES } from "./timetable.ts";

const inventory = new Inventory(network);
function count({ rules = {}, bookings = [], changes = [], warnings = [] }) {
  const decisions = new Decisions({ changes: input("changes", ...changes) }, {});
  const settings = { ...SEAT_RULES, ...rules };
  return countSeats(inventory, network.capacities, settings, input("bookings", ...bookings), decisions, warnings);
}
const booking = (origin, destination, seats) => ({ train_no: "ICE 1", origin, destination, seats });

test("booked seats equal a plain count, and the seats for sale are what is left", () => {
  const rides = fc.constantFrom("AB", "AC", "AD", "BC", "BD", "CD");
  fc.assert(
    fc.property(fc.array(fc.tuple(rides, fc.nat(4))), (rows) => {
      const { booked, forSale } = count({ bookings: rows.map(([[from, to], seats]) => booking(from, to, seats)) });
      for (const [leg, start] of ["A", "B", "C"].entries()) {
        const aboard = sum(rows.filter(([[from, to]]) => from <= start && start < to).map(([, seats]) => seats));
        expect([booked[2 * leg], forSale[2 * leg], booked[2 * leg + 1]]).toEqual([aboard, Math.max(0, 10 - aboard), 0]);
      }
    }),
    { numRuns: runs(100) },
  );
});

test("standing room, held seats, no-shows and refunds turn seats into tickets", () => {
  const rules = { standingRoom: 1.4, flexibleShare: 0.2, noShowShare: 0.2, oversell: true, refundShare: 0.25 };
  const { held, ownSeats, room, forSale } = count({ rules, bookings: [booking("A", "B", 3)] });
  expect([held[0], ownSeats[0], room[0], forSale[0]]).toEqual([2, 12, 15, 17]);
});

test("a change of seats holds on its stretch and class, and leaves no fewer than none", () => {
  const changes = [
    { action: "seats", value: 5, train_no: "ICE 1", origin: "B" },
    { action: "seats", value: -9, train_no: "IC 2", destination: "B", class: "first" },
  ];
  expect([...count({ changes }).seats]).toEqual([10, 4, 15, 4, 15, 4, 10, 0, 10, 4, 10, 4]);
});

test("too many bookings are a warning, and those without a ride an error", () => {
  const warnings = [];
  count({ bookings: [booking("A", "C", 11), booking("B", "C", 2)], warnings });
  expect(warnings).toEqual([expect.stringMatching(/2 classes on legs .* ICE 1 from B, second class, with 13 for 10/)]);
  expect(() => count({ bookings: [booking("C", "A", 1)] })).toThrow("ICE 1 does not run from C to A");
  expect(() => count({ bookings: [booking("", "B", 1)] })).toThrow("column origin");
});

test("the passengers expected without a seat are close to the binomial sum", () => {
  const rules = { ...SEAT_RULES, noShowShare: 0.2, oversell: true };
  const seats = { ownSeats: Float64Array.of(200), forSale: Float64Array.of(250) };
  for (const sold of [245, 250]) {
    let [chance, expected] = [0.2 ** sold, 0];
    for (let come = 1; come <= sold; come++) {
      chance *= (4 * (sold - come + 1)) / come;
      expected += chance * Math.max(0, come - 200);
    }
    expect(withoutSeat(seats, [sold], rules)).toBeCloseTo(expected, 1);
  }
  expect(withoutSeat({ ownSeats: [200], forSale: [200] }, [200], SEAT_RULES)).toBe(0);
});
