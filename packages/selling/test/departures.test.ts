import { expect, test } from "vitest";
import { departureResult, departuresOf, shareOfPeriods, trainMarkets, trainView } from "../src/index.ts";
import { pricesOf, standingAtStart } from "../src/internal.ts";
import { AB, AD, BETA, CE, planned } from "./day.ts";

const near = (...values) => values.map((value) => expect.closeTo(value, 4));
function departures(options = {}, standing = {}) {
  const { plan, routes } = planned(options);
  return departuresOf(plan, routes, { ...standingAtStart(plan), ...standing });
}
const kindsOf = ({ alerts }) => alerts.map(({ kind }) => kind);

test("customers come evenly within each booking period", () => {
  const curve = { first_day: [19, 9], last_day: [10, 0], share: [0.2, 0.8] };
  const periods = { first_day: [19, 4], last_day: [5, 0] };
  expect(shareOfPeriods({ curve, periods }, 15, 4)).toEqual(near((0.1 + 0.4) / 0.6, 0.2));
});

test("a plan's loads, tickets and revenue add up over the journeys on each train", () => {
  const { plan, run, routes } = planned();
  expect([...plan.load[0]]).toEqual([4, 0, 5, 0, 3, 0, 2, 0, 2, 0, 2, 0]);
  expect(plan.beta[0]).toBeCloseTo(BETA, 6);
  expect(pricesOf(run, routes).mainMarkets[0]).toBe(routes.market(0, 2));
  const [ice, , re] = departures().map((departure) => departureResult.parse(departure));
  expect(ice).toMatchObject({ train: "ICE 1", origin: "A", destination: "D", departure: "08:00", tickets_ahead: 14 });
  expect(ice).toMatchObject({ booked_load: 0, expected_load: 10 / 14, pace: null, alerts: [], stake: 0 });
  // The journey with a change earns 40 and 45, two thirds of it on the first train.
  expect([ice.revenue_ahead, re.revenue_ahead]).toEqual(near(350 + (85 * 2) / 3, 45 + 85 / 3));
});

test("a train is flagged when it sells far faster or slower than its forecast, but not for chance", () => {
  const selling = (sold) => departures({ pace: [{ train_id: 0, first_day: 60, last_day: 31, expected: 50, sold }] })[0];
  expect([5, 40, 65, 150].map(selling).map(kindsOf)).toEqual([["far_behind"], [], [], ["selling_fast"]]);
  expect(selling(150)).toMatchObject({ sold: 150, due: 50, pace: 3 });
});

test("alerts for an oversold train and a stale plan come largest stake first", () => {
  const [, ic] = departures({}, { booked: new Float64Array(12).with(6, 12), stale: "the batch failed" });
  // Its six tickets earn 155.
  expect(ic.alerts).toMatchObject([
    { kind: "oversold", text: "Oversold by 2", stake: expect.closeTo((2 * 155) / 6, 6) },
    { kind: "stale_plan", stake: expect.closeTo(1.55, 6) },
  ]);
});

test("a price that a bound or an override holds off its best costs what the logit says", () => {
  const held = (row) => row.itinerary_id === CE && { price: 60, min_price: 60 };
  // The best price is 1 / β = 20, so 60 lies two units of utility above it, for two tickets.
  const stake = expect.closeTo((2 * (Math.exp(2) - 3)) / BETA, 4);
  expect(departures({ edit: held })[2].alerts).toMatchObject([{ kind: "held_at_bound", stake }]);
  const edit = (row) => held(row) && { ...held(row), limit_id: 0 };
  const price_limits = { is_decision: [1], label: ["floor 60"] };
  expect(departures({ edit, price_limits })[2].alerts).toMatchObject([{ kind: "held_by_override", stake }]);
});

test("for a price of the core, the parts of the price say how far it is held", () => {
  const { plan } = planned({
    edit: (row) => row.itinerary_id === AB && row.price_period_id === 0 && { max_price: 20 },
    rail_offers: { rowCount: 1, itinerary_id: [AB], class_id: [0], price_period_id: [0] },
    part_kinds: { name: ["willingness", "highest_fare"] },
    price_parts: { rowCount: 2, offer_id: [0, 0], kind: [0, 1], amount: [20, -20] },
  });
  expect([...plan.boundCost]).toEqual(near(Math.exp(-1) / BETA, 0, 0));
});

test("a train's markets are listed by what their buyers pay", () => {
  const { run } = planned({ edit: (row) => row.itinerary_id === AD && { paid: 70 } });
  expect(trainMarkets(run, 0).slice(0, 2)).toEqual([
    { origin: "A", destination: "D", tickets: 2, revenue: 140, train_revenue: 140 },
    { origin: "A", destination: "E", tickets: 2, revenue: 85, train_revenue: expect.closeTo((2 * 85) / 3) },
  ]);
  expect(trainMarkets(run, 2).map(({ origin }) => origin)).toEqual(["A", "C"]);
});

test("a train's view has its legs, and a booking curve that joins the records to the plan", () => {
  const pace = [{ train_id: 0, first_day: 60, last_day: 31, expected: 3, sold: 2 }];
  const { plan, routes } = planned({ pace, bids: [0, 12] });
  const standing = { ...standingAtStart(plan), booked: new Float64Array(12).with(2, 3) };
  const { legs, curve } = trainView(plan, routes, standing, 0, 29, () => 1);
  expect(legs.map(({ from, classes: [second] }) => [from, second.booked, second.expected, second.bid_price])).toEqual([
    ["A", 0, 8, 0],
    ["B", 3, 10, 12],
    ["C", 0, 6, 0],
  ]);
  const points = [61, 31, 29, 7, 0].map((day) => curve.find(({ days_before }) => days_before === day));
  expect(points.map(({ forecast }) => forecast)).toEqual(near(0, 3, 3 + (7 * 2) / 24, 10, 17));
  expect(points.map(({ sold }) => sold)).toEqual([0, 2, 4, null, null]);
  // Two deviations of a count of 17 with twice its variance and a tenth of spread are about 12.
  expect((points[4].high - points[4].low) / 2).toBeCloseTo(2 * Math.sqrt(2 * 18 + 1.8 ** 2), 0);
});
