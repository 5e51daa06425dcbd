import { dateOfDay, weekdayOf } from "@railyield/tables";
import { expect, test } from "vitest";
import { calibrateFromHistory, forecastDemand } from "../src/index.ts";
import { input, networkOfLines, salesHistory, ticketsAt, withDemand } from "./networks.ts";

/** Trains at 06:00, 10:00 and 14:00. */
const line = networkOfLines([3, "A:0", "B:300"]);
const [THURSDAY, FRIDAY] = ["2030-03-07", "2030-03-08"];
const sizes = input("market_sizes", { origin: "A", destination: "B", size: 8000 });

/** By preferred hour: the customers over those of a plain day. */
function lift(date, rows, settings = {}) {
  const [plain, own] = [
    withDemand({ date }, { market_sizes: sizes }, line),
    withDemand({ date, ...settings }, { market_sizes: sizes, events: input("events", ...rows) }, line),
  ];
  const at = ({ demand, customer_groups }, hour) =>
    demand.size.reduce((sum, size, row) => sum + (customer_groups.hour[demand.group_id[row]] === hour ? size : 0), 0);
  return (...hours) => hours.map((hour) => Number((at(own, hour) / at(plain, hour)).toFixed(6)));
}

test("an event with times lifts only its hours, a part of an hour in part, and also past midnight", () => {
  const final = { name: "Final", date: FRIDAY, factor: 3 };
  expect(lift(FRIDAY, [{ ...final, from_time: 810, to_time: 900 }])(6, 12, 13, 14, 15)).toEqual([1, 1, 2, 3, 1]);
  const night = [{ ...final, date: THURSDAY, from_time: 840, to_time: 360 }];
  expect([THURSDAY, FRIDAY].map((date) => lift(date, night)(5, 6, 13, 14))).toEqual([
    [1, 1, 1, 3],
    [3, 1, 1, 1],
  ]);
  expect(() => lift(FRIDAY, [{ ...final, from_time: 6, to_time: 10 }])).toThrow(/00:06 to 00:10 is too short/);
  const twice = [
    { ...final, to_time: 420 },
    { ...final, from_time: 840 },
    { ...final, factor: 1.5 },
  ];
  expect(lift(FRIDAY, twice)(6, 10, 14)).toEqual([3, 1.5, 3]);
});

test("an event holds on its weekdays, with or without dates", () => {
  const on = (row) => [THURSDAY, FRIDAY].map((date) => lift(date, [{ weekdays: "Fri", factor: 2, ...row }])(10)[0]);
  expect([
    on({}),
    on({ date: "2030-03-01", to_date: "2030-03-31" }),
    on({ date: "2030-02-01", to_date: "2030-03-07" }),
  ]).toEqual([
    [1, 2],
    [1, 2],
    [1, 1],
  ]);
  expect(() => on({ date: "2030-03-01" })).toThrow(/needs a last day too/);
  expect(() => lift(FRIDAY, [{ factor: 2 }])).toThrow(/row 1.*needs a date or weekdays/);
});

test("all days are said to be alike until each has a factor", () => {
  const weekdays = { "Mon-Thu": 0.9, Fri: 1.4 };
  expect([THURSDAY, FRIDAY, "2030-03-09"].map((date) => lift(date, [], { weekdays })(10)[0])).toEqual([0.9, 1.4, 1]);
  const said = (settings) =>
    /All days of the week/.test(forecastDemand(line, { date: FRIDAY, ...settings }).assumptions.join());
  expect([said({}), said({ weekdays: [1, 1, 1, 1, 2, 1, 1] })]).toEqual([true, false]);
  expect(forecastDemand(line, { weekdays }).warnings.join()).toMatch(/no date/);
});

test("calibration learns the factor of an event with times, and keeps it out of the other days", () => {
  const rail = withDemand({}, { market_sizes: sizes }, line);
  const isFinal = (day) => day % 11 === 0;
  const history = salesHistory(rail, 44, { busy: (day, _, hour) => (isFinal(day) && hour >= 12 ? 2.5 : 1) });
  const dates = [...new Set(history.departure_date)].filter((date) => isFinal(Date.parse(date) / 864e5));
  const events = input("events", ...dates.map((date) => ({ name: "Final", date, from_time: 720 })));
  const model = calibrateFromHistory(line, { sales_history: history, events }, {}, { levels: false });
  expect(Math.abs(model.events[0].factor - 2.5)).toBeLessThan(0.3);
  const tuesday = dateOfDay([0, 1, 2, 3, 4, 5, 6].map((k) => 22_000 + k).find((day) => weekdayOf(day) === 1));
  const [learnt, truth] = [withDemand({ date: tuesday }, { model }, line), rail].map(
    (own) => ticketsAt(own, () => 50)[2],
  );
  expect(Math.abs(learnt / truth - 1)).toBeLessThan(0.1);
});
