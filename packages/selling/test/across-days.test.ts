import { expect, test } from "vitest";
import { applySales, quoteAcrossDays, spansDays } from "../src/internal.ts";
import { DATE, input, NIGHT, OPENING, onSale, saleOf, timetable } from "./day.ts";

const TOMORROW = "2030-03-16";
/** Two days on sale with the same trains. Every journey costs 30 in the first one's plan, and 50 in the second's. */
function twoDays(tables) {
  const [today, tomorrow] = [DATE, TOMORROW].map((date, k) =>
    onSale({ tables, sheet: { date }, edit: () => ({ price: 30 + 20 * k, expected_sales: 0 }) }),
  );
  const days = { on: (date) => ({ [DATE]: today, [TOMORROW]: tomorrow })[date], now: (day) => day.at(OPENING) };
  const sellOn = (...sale) => {
    const sales = [saleOf(...sale)];
    for (const day of [today, tomorrow]) applySales(day, sales, OPENING);
  };
  return { today, tomorrow, sellOn, quote: (day, ...rides) => quoteAcrossDays(days, day, rides, 0) };
}

test("a ride after midnight has the same price, seats and decisions under either date", () => {
  const { today, tomorrow, sellOn, quote } = twoDays(timetable(NIGHT));
  const both = () => [quote(today, [1, 1]), quote(tomorrow, [2, 2])];
  sellOn(today, 1, 2);
  sellOn(tomorrow, 3, 3);
  expect(both()).toEqual(Array(2).fill({ cents: 3000, seats: 5 }));
  tomorrow.follow(input("changes", { action: "floor", value: 44 }));
  expect(both()).toEqual(Array(2).fill({ cents: 4400, seats: 5 }));
  expect(quote(tomorrow, [1, 1])).toEqual({ cents: 5000, seats: 10 });
});

test("a ride that is boarded before midnight belongs to its own day alone", () => {
  const { today, tomorrow, quote } = twoDays(timetable(NIGHT));
  tomorrow.follow(input("changes", { action: "close" }));
  expect([0, 1, 2].map((leg) => spansDays(today.routes, [[leg, leg]]))).toEqual([false, true, true]);
  expect(quote(today, [0, 1])).toEqual({ cents: 3000, seats: 10 });
});

test("a connection to tomorrow's train takes the seats held for it first, and follows tomorrow's decisions", () => {
  const trains = [
    { train_no: "IC 4", trip: "late", calls: { A: 1320, B: 1430 } },
    { train_no: "RE 5", trip: "early", calls: { B: 30, C: 90 }, held: 2 },
    { train_no: "RE 5 (day +1)", trip: "early", service_day: 1, connects_only: 1, calls: { B: 1470, C: 1530 } },
  ];
  const rides = [0, 2].map((leg) => [leg, leg]);
  const { today, tomorrow, sellOn, quote } = twoDays(timetable(trains, [rides]));
  const seats = () => [quote(today, ...rides).seats, quote(tomorrow, [1, 1]).seats];
  sellOn(tomorrow, 1, 4);
  expect(seats()).toEqual([6, 4]);
  sellOn(today, 3, 2);
  expect(seats()).toEqual([4, 4]);
  sellOn(today, 3, 1);
  expect(seats()).toEqual([3, 3]);
  tomorrow.follow(input("changes", { action: "close", train_no: "RE 5" }));
  expect(seats()).toEqual([0, 0]);
});
