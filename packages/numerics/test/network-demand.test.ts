import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { choiceWindows, groupBy, NetworkDemand, Random } from "../src/index.ts";

const [MARKETS, PURPOSES, CLASSES, COUNT] = [3, 2, 2, 12];
const list = (count, draw) => Array.from({ length: count }, (_, k) => draw(k));

/** Few distinct times, so that twins are common, and some past midnight. */
function randomTables(random) {
  const pairs = (count, id) => ({
    [id]: list(count * PURPOSES, (k) => Math.floor(k / PURPOSES)),
    purpose_id: list(count * PURPOSES, (k) => k % PURPOSES),
  });
  const cells = PURPOSES * 24;
  return {
    classes: { rowCount: CLASSES },
    purposes: { rowCount: PURPOSES },
    markets: { rowCount: MARKETS },
    itineraries: {
      market_id: Int32Array.from(list(COUNT, () => random.integer(MARKETS))),
      departure: list(COUNT, () => [30, 500, 545, 1470][random.integer(4)]),
      travel_time: list(COUNT, () => 60),
      transfers: list(COUNT, () => random.integer(2)),
    },
    market_demand: { market_id: [0, 1, 2], profile: [0, 0, 0] },
    demand_profiles: {
      profile: list(cells, () => 0),
      purpose_id: list(cells, (k) => k % 2),
      hour: list(cells, (k) => k >> 1),
      period_id: list(cells, () => 0),
      share: list(cells, () => random.uniform()),
    },
    market_tastes: {
      ...pairs(MARKETS, "market_id"),
      price_sensitivity: list(6, () => -random.between(0.01, 0.05)),
      outside_attraction: list(6, () => random.between(0.1, 2)),
    },
    journey_utilities: { ...pairs(COUNT, "itinerary_id"), utility: list(2 * COUNT, () => random.normal()) },
    class_utilities: { ...pairs(CLASSES, "class_id"), utility: list(4, () => random.normal()) },
    delay_utilities: { purpose_id: [0, 1], early: [-0.01, -0.002], late: [-0.003, -0.02], window: [120, 30] },
  };
}

function bruteForce({ itineraries: rides, ...tables }, { sizes, prices, availability }) {
  const result = { sales: prices.map(() => 0), forgone: prices.map(() => 0) };
  for (const [row, market] of tables.market_tastes.market_id.entries()) {
    const s = row % PURPOSES;
    const { early, late, window } = Object.fromEntries(
      Object.entries(tables.delay_utilities).map(([name, values]) => [name, values[s]]),
    );
    for (let hour = 0; hour < 24; hour++) {
      const missOf = (time) => (time < hour * 60 ? time - hour * 60 : Math.max(0, time - hour * 60 - 60));
      const miss = (id) =>
        [rides.departure[id], rides.departure[id] % 1440].map(missOf).find((minutes) => Math.abs(minutes) <= window);
      const ids = [...rides.market_id.keys()].filter((id) => rides.market_id[id] === market && miss(id) !== undefined);
      const twins = (id) =>
        ids.filter(
          (other) =>
            (rides.departure[other] - rides.departure[id]) % 1440 === 0 &&
            rides.transfers[other] === rides.transfers[id],
        ).length;
      const options = ids.flatMap((id) =>
        [0, 1].map((q) => {
          const utility =
            tables.journey_utilities.utility[2 * id + s] +
            tables.class_utilities.utility[2 * q + s] +
            (miss(id) < 0 ? -early : late) * miss(id);
          return [
            2 * id + q,
            Math.exp(utility + tables.market_tastes.price_sensitivity[row] * prices[2 * id + q]) / twins(id),
          ];
        }),
      );
      const total = options.reduce(
        (sum, [j, weight]) => sum + availability[j] * weight,
        tables.market_tastes.outside_attraction[row],
      );
      const margin = options.reduce((sum, [j, weight]) => sum + (availability[j] * weight * prices[j]) / total, 0);
      for (const [j, weight] of options) {
        const sold = (sizes[market] * tables.demand_profiles.share[2 * hour + s] * weight) / total;
        result.sales[j] += sold;
        result.forgone[j] += sold * margin;
      }
    }
  }
  return result;
}

test("the factored demand equals the logit written out, also when an earlier result is updated", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const tables = randomTables(random);
      const offering = () => ({
        sizes: [100, 50, 7],
        periodShares: [1],
        prices: list(2 * COUNT, () => random.between(10, 90)),
        availability: list(2 * COUNT, () => random.integer(3) / 2),
      });
      const demand = new NetworkDemand(tables);
      const now = offering();
      const result = demand.evaluate(now, demand.evaluate(offering()));
      for (const [name, values] of Object.entries(bruteForce(tables, now)))
        expect([...result[name]]).toEqual(values.map((value) => expect.closeTo(value, 8)));
    }),
    { numRuns: runs(30) },
  );
});

test("itineraries that leave together share one list of windows", () => {
  const rides = { departure: [500, 500], travel_time: [60, 90], transfers: [0, 0] };
  const { lists, listOf } = choiceWindows(rides, groupBy(Int32Array.of(0, 0), 1), 25);
  expect([lists, [...listOf]]).toEqual([
    [
      [
        { hour: 7, early: 0, late: 20, twins: 1 },
        { hour: 8, early: 0, late: 0, twins: 1 },
      ],
    ],
    [0, 0],
  ]);
});
