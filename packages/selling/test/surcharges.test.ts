import { expect, test } from "vitest";
import { AB, AC, AD, BC, BETA, LAST_WEEK, OPENING, offerOf, onSale, sell } from "./day.ts";

/** Single tickets in the first moment of sale. */
function rushed(options = {}, itineraries = [AB], count = 6) {
  const day = onSale(options);
  for (const id of itineraries) for (let k = 0; k < count; k++) sell(day, id);
  return day;
}
const centsOf = (day, ...itineraries) => itineraries.map((id) => offerOf(day, id).cents);
// The first leg expects four tickets a period, a hundredth of them by now, and has four seats left.
const SURCHARGE = Math.round((100 * Math.log(((7 / 1.04) * 4 + 4) / 4)) / BETA);

test("a rush makes every journey on its leg dearer by what brings demand down to the seats left", () => {
  expect(centsOf(rushed(), AB, AD, BC)).toEqual([2000 + SURCHARGE, 4000 + SURCHARGE, 2000]);
});

test("a few sales, or one family, are no rush", () => {
  const family = onSale();
  sell(family, AB, 6);
  expect([...centsOf(rushed({}, [AB], 3), AB), ...centsOf(family, AB)]).toEqual([2000, 2000]);
});

test("a surcharge keeps the gap between classes, the ladder and the highest fare", () => {
  expect(offerOf(rushed(), AB, 1).cents).toBe(3500 + SURCHARGE);
  expect(centsOf(rushed({ rules: { ladder: 5 } }), AB)).toEqual([6500]);
  expect(centsOf(rushed({}, [AB], 9), AD)).toEqual([10_000]);
});

test("a surcharge ends once the plan has caught up, unless prices may only rise", () => {
  for (const rising of [false, true]) {
    const day = rushed({ rules: { rising } });
    expect(day.counter.guard.sweep(OPENING + 0.01)).toEqual([]);
    expect(day.counter.guard.sweep(LAST_WEEK + 6.9)).toEqual(rising ? [] : [0]);
    expect(offerOf(day, AB, 0, LAST_WEEK).cents).toBe(2500 + (rising ? SURCHARGE : 0));
  }
});

test("where split tickets must not pay, a surcharge stops at the price of the parts", () => {
  const edit = (row) => row.itinerary_id === AB && { max_price: 25 };
  const [free, held] = [false, true].map((noSplitTickets) => rushed({ edit, rules: { noSplitTickets } }));
  expect(centsOf(free, AB, BC, AC)).toEqual([2500, 2000, 3000 + SURCHARGE]);
  expect(centsOf(held, AB, BC, AC, AD)).toEqual([2500, 2000, 4500, 5500]);
});

test("prices of earlier plans are a floor up to the highest fare, and are left out of what this plan charges", () => {
  const day = onSale();
  day.floor = new Int32Array(22).with(2 * AB, 2700).with(2 * AC, 99_999);
  expect(centsOf(day, AB, AC, BC)).toEqual([2700, 10_000, 2000]);
  expect([...day.charged(day.at(OPENING)).slice(0, 4)]).toEqual([2000, 3500, 3000, 4500]);
});
