import { createTables, problemTables } from "@railyield/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { Solver, solve } from "../src/index.ts";
import { evaluate, randomProblem } from "./problems.ts";

/** Copies of a problem side by side, each with its own resources or all with the same. */
function copies(problem, count, sharesResources = false) {
  const strides = {
    offer_id: problem.offers.rowCount,
    lower_offer_id: problem.offers.rowCount,
    higher_offer_id: problem.offers.rowCount,
    segment_id: problem.segments.rowCount,
    resource_id: sharesResources ? 0 : problem.resources.rowCount,
  };
  const repeated = Object.entries(problemTables).map(([name, { columns }]) => {
    const times = name === "resources" && sharesResources ? 1 : count;
    const own = Object.keys(columns).map((column) => [
      column,
      Array.from({ length: times }, (_, copy) =>
        Array.from(problem[name][column], (value) => value + copy * (strides[column] ?? 0)),
      ).flat(),
    ]);
    return [name, Object.fromEntries(own)];
  });
  return createTables(problemTables, Object.fromEntries(repeated));
}

/** A market with one peak, in which each offer's customers would pay less than those of the offer below it in the rules. */
const chain = createTables(problemTables, {
  offers: { min_price: Array(6).fill(0), max_price: [200, 200, 200, 200, 200, 70] },
  segments: { size: [30, 20, 40, 10, 30, 20], outside_attraction: Array(6).fill(1) },
  choices: {
    segment_id: [0, 1, 2, 3, 4, 5, 5],
    offer_id: [0, 1, 2, 3, 4, 5, 4],
    utility: [2, 1, 2, 1, 2, 1, 1],
    price_sensitivity: [-0.02, -0.05, -0.025, -0.04, -0.03, -0.03, -0.03],
  },
  resources: { capacity: [14] },
  usage: { offer_id: [1, 2, 3], resource_id: [0, 0, 0] },
  price_rules: { lower_offer_id: [0, 1, 2, 3, 0], higher_offer_id: [1, 2, 3, 4, 5], gap: [0, 2, 0, 1, 3] },
});

test("30,000 copies of a market get its prices, and the same to the last bit on any number of threads", async () => {
  const settings = { bound: "none", ration: true, capacityTolerance: 1e-5 };
  const one = await solve(chain, settings);
  const problem = copies(chain, 30_000);
  const [alone, ...shared] = [
    await solve(problem, settings),
    await solve(problem, settings, { threads: 2 }),
    await solve(problem, settings, { threads: 5 }),
  ];
  const { price, availability } = alone.tables.prices;
  const { revenue, overload, breach } = evaluate(problem, [...price.subarray(0)], availability);
  expect([revenue / alone.revenue, revenue / one.revenue / 30_000]).toEqual([
    expect.closeTo(1, 9),
    expect.closeTo(1, 4),
  ]);
  expect(Math.max(overload, 1000 * breach)).toBeLessThan(1e-5);
  const bytes = ({ tables }) =>
    Buffer.concat(
      [...Object.values(tables.prices), tables.bid_prices.bid_price].slice(1).map(({ buffer }) => Buffer.from(buffer)),
    );
  for (const result of shared) expect(bytes(result).equals(bytes(alone))).toBe(true);
});

test("periods that share their rows earn and prove what the problem written out does", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 2, max: 4 }), async (seed, periods) => {
      const problem = randomProblem(seed, 8);
      const whole = copies(problem, periods, true);
      whole.segments.size = whole.segments.size.map((size, segment) => (size * (1 + (segment % 3))) / 2 / periods);
      const settings = { ration: true, bound: "rel1" };
      const solver = new Solver(problem, periods);
      const folded = await solver.solve(settings, { sizes: whole.segments.size });
      const written = await solve(whole, settings);
      const { price, availability } = folded.tables.prices;
      const { revenue, overload, breach } = evaluate(whole, [...price], availability);
      expect(revenue / folded.revenue).toBeCloseTo(1, 9);
      expect(Math.max(overload / 1000, breach)).toBeLessThan(1.01e-6);
      expect(folded.revenue / written.revenue).toBeCloseTo(1, 2);
      const split = await solver.solve({ ration: true, bound: "split" }, { sizes: whole.segments.size });
      expect(split.upperBound).toBeGreaterThan(0.999 * written.revenue);
      const outsideFactors = whole.segments.size.map((_, segment) => 1 + (segment % 4));
      const ceiling = solver.revenueCeiling({ sizes: whole.segments.size, outsideFactors });
      expect(ceiling / new Solver(whole).revenueCeiling({ outsideFactors })).toBeCloseTo(1, 6);
    }),
    { numRuns: runs(12) },
  );
});
