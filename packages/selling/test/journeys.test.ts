import { expect, test } from "vitest";
import { findJourney, quoteJourney } from "../src/internal.ts";
import { CE, CHANGE, input, OPENING, onSale, sell, timetable } from "./day.ts";

const leg = (train, [from, to]) => ({ train, from, to });
/** The plan lists no journey with a change. */
const direct = (options = {}) => onSale({ tables: timetable(), ...options });
const quote = (day, comfort = 0, minute = -Infinity) => quoteJourney(day, CHANGE, comfort, day.at(OPENING, minute));

test("staying on a train is one ride, and a train that has left cannot be reached", () => {
  const { runs } = onSale();
  expect(findJourney(runs, [leg("ICE 1", "AB"), leg("ICE 1", "BC"), leg("RE 3", "CE")])).toEqual(CHANGE);
  expect(() => findJourney(runs, [leg("IC 2", "AC"), leg("RE 3", "CE")])).toThrow(
    "RE 3 leaves C at 10:20, before the leg ahead of it arrives at 14:00",
  );
});

test("a listed journey has its own price, and another that of its parts less one base fare", () => {
  expect(quote(onSale({ edit: () => ({ price: 77 }) })).cents).toBe(7700);
  // Second class: 30 + 20, or 20 + (20 + 20 - 10), less 10. First class: 45 + 35 - 10.
  expect([quote(direct()).cents, quote(direct(), 1).cents]).toEqual([4000, 7000]);
});

test("an unlisted journey costs at least the worth of its seats, and closes where its parts cost less", () => {
  expect(quote(direct({ bids: [23, 23] }))).toEqual({ cents: 4600, seats: 10 });
  expect(quote(direct({ bids: [30, 30] })).seats).toBe(0);
});

test("an unlisted journey has the seats of its fullest ride, until it has left", () => {
  const day = direct();
  sell(day, CE, 3);
  expect([quote(day).seats, quote(day, 0, 481).seats]).toEqual([7, 0]);
});

test("an override for a market holds for its unlisted journeys too", () => {
  const overrides = input("overrides", { action: "change", percent: 10, origin: "A", destination: "E" });
  expect(quote(direct({ decisions: { overrides } })).cents).toBe(4400);
});
