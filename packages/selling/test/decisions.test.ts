import { Decisions } from "@railyield/railway";
import { keyOfDecision } from "@railyield/railway/internal";
import { expect, test } from "vitest";
import { AB, AC, AE, BC, input, OPENING, offerOf, onSale } from "./day.ts";

function following(changes, options = {}) {
  const day = onSale(options);
  day.follow(input("changes", ...changes));
  return day;
}

test.each([
  [[{ action: "floor", value: 35 }], 3500, 10],
  [[{ action: "floor", value: 25 }], 3000, 10],
  [[{ action: "floor", value: 500 }], 10_000, 10],
  [[{ action: "cap", value: 25 }], 2500, 10],
  [[{ action: "fix", value: 1 }], 500, 10],
  [[{ action: "close", train_no: "ICE 1" }], 3000, 0],
  [[{ action: "close", train_no: "IC 2" }], 3000, 10],
  [[{ action: "close", class: "first" }], 3000, 10],
  [[{ action: "close", destination: "B" }], 3000, 10],
  [[{ action: "seats", value: -4, train_no: "ICE 1", origin: "B" }], 3000, 6],
])("the changes %j hold at once, within the fares", (changes, cents, seats) => {
  expect(offerOf(following(changes), AC)).toEqual({ cents, seats });
});

test("of a floor and a cap that conflict the later gives way, and each knows the other", () => {
  const changes = [
    { action: "floor", value: 50 },
    { action: "cap", value: 25 },
    { action: "cap", value: 90 },
  ];
  expect([changes, changes.toReversed()].map((rows) => offerOf(following(rows), AC).cents)).toEqual([5000, 2500]);
  const keys = new Decisions({ changes: input("changes", ...changes) }, {}).all.map(keyOfDecision);
  expect(keys.map((key) => following(changes).decisions.opposing(key))).toEqual([[keys[1]], [keys[0]], []]);
});

test("a floor rises to the next rung, and closing a train closes the journeys that change to it", () => {
  expect(offerOf(following([{ action: "floor", value: 31 }], { rules: { ladder: 5 } }), AC).cents).toBe(3500);
  const day = following([{ action: "close", train_no: "RE 3" }]);
  expect([AE, AB].map((id) => offerOf(day, id).seats)).toEqual([0, 10]);
});

test("a change that names what the day lacks lapses, and one that lapsed in the plan stays out", () => {
  const day = following([{ action: "demand", value: 2, origin: "Nowhere" }]);
  expect(day.decisions.lapsed).toMatchObject([{ label: "demand 2", reason: expect.stringContaining("Nowhere") }]);
  const decisions = { changes: input("changes", { action: "close" }) };
  const limitsWith = (lapsed) => onSale({ decisions, sheet: { lapsed } }).decisions.on([[0, 0]], 0, 0);
  expect([limitsWith([]).length, limitsWith([{ label: "close" }]).length]).toEqual([1, 0]);
});

test("a decision may reach the fares themselves where the plan's limits are narrower", () => {
  const narrowed_fares = { rowCount: 1, itinerary_id: [BC], class_id: [0], min_price: [2], max_price: [120] };
  const day = following([{ action: "floor", value: 500 }], { narrowed_fares });
  expect([BC, AB].map((id) => day.offer(id, 0, day.at(OPENING)).cents)).toEqual([12_000, 10_000]);
});
