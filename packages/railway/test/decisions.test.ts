import { expect, test } from "vitest";
import { Decisions } from "../src/index.ts";
import { holdsOn, keyOfDecision, PRICE_ACTIONS, periodOfDay, Railway, selectProducts } from "../src/internal.ts";
import { parseWeekdays } from "../src/weekdays.ts";
import { DATE, input, network } from "./timetable.ts";

const railway = new Railway(network);
const selected = (decisions) => decisions.resolve(PRICE_ACTIONS, (decision) => selectProducts(railway, decision));
const overriding = (...rows) => new Decisions({ overrides: input("overrides", ...rows) }, { date: DATE });

test.each([
  ["Fri, Sun", [4, 6]],
  ["Sat-Mon", [5, 6, 0]],
  ["tuesday to Thursday; 7", [1, 2, 3, 6]],
])("the weekdays of %j are understood", (text, days) => {
  expect([...parseWeekdays(text)]).toEqual(days);
});

test.each([
  [{}, true],
  [{ date: [DATE] }, true],
  [{ date: ["2030-03-16"] }, false],
  [{ from_date: [DATE], to_date: [DATE] }, true],
  [{ to_date: ["2030-03-14"] }, false],
  [{ weekdays: ["Fri"] }, true],
  [{ weekdays: ["Sat-Thu"] }, false],
  [{ starts: ["2030-03-05"], ends: ["2030-03-05"] }, true],
  [{ starts: ["2030-03-06"] }, false],
  [{ ends: ["2030-03-04"] }, false],
])("ten days before a Friday, whether %j holds is %s", (table, holds) => {
  expect(holdsOn(table, 0, { date: DATE, daysToDeparture: 10 }, "row")).toBe(holds);
});

test("a dated row needs a dated run, and a day belongs to the period that holds it", () => {
  expect(() => holdsOn({ weekdays: ["Fri"] }, 0, {}, "override")).toThrow("the run has no date");
  const periods = { first_day: [30, 6], last_day: [7, 0] };
  expect([31, 30, 7, 6, 0].map((day) => periodOfDay(periods, day))).toEqual([-1, 0, 0, 1, 1]);
});

test("overrides and changes of the day become decisions, with prices in whole cents", () => {
  const overrides = input("overrides", { action: "Cap", price: 49.999 }, { action: "close", weekdays: "Mon" });
  const changes = input(
    "changes",
    { action: "floor", value: 20.004, author: "desk" },
    { action: "demand", value: 1.234 },
  );
  const { all } = new Decisions({ overrides, changes }, { date: DATE });
  expect(all).toMatchObject([
    { action: "cap", value: 50, kind: "override", label: "cap 50 (overrides, row 1)" },
    { action: "floor", value: 20, kind: "change" },
    { action: "demand", value: 1.234 },
  ]);
});

test("a selector picks its stations, class, and either train of a journey", () => {
  const decisions = overriding(
    { action: "close", train_no: "RE 3" },
    { action: "fix", price: 30, origin: "A", destination: "C", class: "first" },
  );
  expect(selected(decisions)).toEqual([
    [18, 19, 20, 21],
    [3, 15],
  ]);
});

test.each([
  [{ action: "fix" }, "a fix needs a price"],
  [{ action: "change", percent: 5, price: 9 }, "a change takes no price"],
  [{ action: "close", days_before: -2 }, "must not be negative"],
  [{ action: "close", weekdays: "Someday" }, "is not a day of the week"],
  [{ action: "close", from_date: DATE, to_date: "2030-01-01" }, "lies after the last"],
  [{ action: "close", origin: "Nowhere" }, "unknown station"],
])("the override %j is refused", (row, message) => {
  expect(() => selected(overriding(row))).toThrow(message);
});

test("all faults come in one error, but a change that may lapse only warns", () => {
  expect(() => selected(overriding({ action: "fix" }, { action: "close", class: "deck" }))).toThrow("2 faults");
  const warnings = [];
  const changes = input("changes", { action: "close", train_no: "TGV 77", may_lapse: 1 });
  const decisions = new Decisions({ changes }, {}, warnings);
  expect(selected(decisions)).toEqual([]);
  expect(decisions.lapsed).toMatchObject([{ key: keyOfDecision(decisions.all[0]), label: "close" }]);
  expect(warnings).toEqual([expect.stringContaining('the change "close" is left out: unknown train')]);
});
