import { Random } from "@railyield/numerics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { runBoundTask } from "../src/bounds/split/bound-piece.ts";
import { pieceCutter } from "../src/bounds/split/piece.ts";
import { seatValue } from "../src/bounds/split/split-bound.ts";
import { solve } from "../src/index.ts";
import { compile } from "../src/model/instance.ts";
import { findMarkets } from "../src/model/markets.ts";
import { randomProblem, smallProblem } from "./problems.ts";

/** Revenue and feasibility in logarithms, so that no utility overflows. */
function earned({ offers, segments, choices, resources, usage, price_rules: rules }, prices, availability, slack = 0) {
  const logs = choices.utility.map(
    (utility, row) =>
      utility +
      choices.price_sensitivity[row] * prices[choices.offer_id[row]] +
      Math.log(availability[choices.offer_id[row]]),
  );
  const top = segments.outside_attraction.map(Math.log);
  for (const [row, log] of logs.entries()) top[choices.segment_id[row]] = Math.max(top[choices.segment_id[row]], log);
  const totals = top.map((log, segment) => Math.exp(Math.log(segments.outside_attraction[segment]) - log));
  const weights = logs.map((log, row) => Math.exp(log - top[choices.segment_id[row]]));
  for (const [row, weight] of weights.entries()) totals[choices.segment_id[row]] += weight;
  const sales = prices.map(() => 0);
  for (const [row, segment] of choices.segment_id.entries())
    sales[choices.offer_id[row]] += (segments.size[segment] * weights[row]) / totals[segment];
  const loads = resources.capacity.map(() => 0);
  for (const [row, offer] of usage.offer_id.entries()) loads[usage.resource_id[row]] += sales[offer];
  const fits =
    loads.every((load, r) => load <= resources.capacity[r] + slack * Math.max(1, resources.capacity[r])) &&
    rules.gap.every((gap, k) => prices[rules.lower_offer_id[k]] + gap <= prices[rules.higher_offer_id[k]] + 1e-7);
  return fits ? sales.reduce((sum, sold, j) => sum + sold * (prices[j] - offers.cost[j]), 0) : -Infinity;
}

/** The best of a grid of prices and availabilities. A wide range gets most of its points near the bottom. */
function bestOnGrid(problem, levels) {
  const { min_price: min, max_price: max, rowCount } = problem.offers;
  const steps = [0, 400, 28, 7][rowCount];
  const options = [...min].map((low, j) => {
    const near = Array.from({ length: steps + 1 }, (_, k) => low + (Math.min(200, max[j] - low) * k) / steps);
    return [...near, max[j]].flatMap((price) => levels.map((level) => [price, level]));
  });
  let best = -Infinity;
  const search = (prices, availability) => {
    if (prices.length === rowCount) best = Math.max(best, earned(problem, prices, availability));
    else for (const [price, level] of options[prices.length]) search([...prices, price], [...availability, level]);
  };
  search([], []);
  return best;
}

const TWISTS = {
  none() {},
  crowded({ resources }, random) {
    resources.capacity = resources.capacity.map((seats) => seats * random.between(0.02, 0.5));
  },
  "low fares"({ offers, price_rules: rules }) {
    offers.max_price[0] = Math.max(offers.min_price[0] + 5, ...offers.min_price.map((low) => low + 5));
    rules.gap.fill(0);
  },
  "no customers"({ segments, choices }, random) {
    const segment = random.integer(segments.rowCount);
    segments.size[segment] = 0;
    for (const [row, own] of choices.segment_id.entries()) if (own === segment) choices.price_sensitivity[row] = -40;
  },
  "maxima of 1e5"({ offers }) {
    offers.max_price.fill(1e5);
  },
  overflowing({ choices }, random) {
    const row = random.integer(choices.rowCount);
    choices.utility[row] = random.between(300, 1500);
    choices.price_sensitivity[row] = -random.between(5, 25);
  },
};

const twisted = fc
  .noShrink(
    fc.tuple(
      fc.nat(),
      fc.integer({ min: 1, max: 3 }),
      fc.subarray(Object.keys(TWISTS), { minLength: 1, maxLength: 3 }),
    ),
  )
  .map(([seed, offers, twists]) => {
    const problem = randomProblem(seed, offers);
    for (const name of twists) TWISTS[name](problem, new Random(seed, 2));
    return { seed, twists, problem };
  });
const LEVELS = [0, 0.1, 0.5, 1];
const atLeast = (value) => value - 1e-9 * Math.abs(value);

test("no grid of prices and availabilities beats a bound, and a rationed plan earns what it says", async () => {
  await fc.assert(
    fc.asyncProperty(twisted, fc.boolean(), async ({ problem }, ration) => {
      const best = bestOnGrid(problem, ration ? LEVELS : [1]);
      for (const settings of [{ bound: "rel1" }, { bound: "split" }, { gap: 0.01, timeLimit: 0.2 }]) {
        const { upperBound, revenue, tables } = await solve(problem, { ...settings, ration });
        expect(upperBound, JSON.stringify(settings)).toBeGreaterThanOrEqual(atLeast(best));
        if (ration)
          expect(earned(problem, [...tables.prices.price], tables.prices.availability, 0.001)).toBeCloseTo(revenue, 4);
      }
    }),
    { numRuns: runs(120) },
  );
});

test("the thesis's relaxations cover closed offers too", async () => {
  await fc.assert(
    fc.asyncProperty(
      twisted,
      fc.constantFrom("rel2", "rel3-bnd", "rel3-log", "rel3-mccormick"),
      async ({ problem }, bound) => {
        const { upperBound } = await solve(problem, { bound, intervals: 2, ration: true, timeLimit: 5 });
        expect(upperBound).toBeGreaterThanOrEqual(atLeast(bestOnGrid(problem, LEVELS)));
      },
    ),
    { numRuns: runs(30) },
  );
});

test("the split bound holds around any prices, availabilities and multipliers", () => {
  fc.assert(
    fc.property(twisted, ({ seed, problem }) => {
      const best = bestOnGrid(problem, LEVELS);
      const instance = { ...compile(problem), mayClose: true };
      const markets = findMarkets(instance, false);
      const random = new Random(seed, 1);
      for (let attempt = 0; attempt < 12; attempt++) {
        const sometimes = (most) => random.integer(2) * random.between(0, most);
        const point = {
          prices: instance.min.map((low, j) => random.between(low, Math.min(low + 300, instance.max[j]))),
          availability: instance.min.map(() => [0, random.uniform(), 1][random.integer(3)]),
          bidPrices: instance.capacity.map(() => sometimes(60)),
          ruleMultipliers: instance.graph.whole.rules.gap.map(() => sometimes(5)),
        };
        const piece = pieceCutter(instance, markets, point)(0, markets.count);
        const bound = runBoundTask({
          piece,
          resolution: [0.02, 0.2, 1][attempt % 3],
          rounds: 1 + 3 * (attempt % 2),
          enough: 0,
        });
        expect(bound + seatValue(instance, point.bidPrices)).toBeGreaterThanOrEqual(atLeast(best));
      }
    }),
    { numRuns: runs(80) },
  );
});

test("on crowded problems the joint optimum is as good as the grid's", async () => {
  const shares = [];
  for (let seed = 0; seed < 40; seed++) {
    const problem = randomProblem(seed, 2);
    TWISTS.crowded(problem, new Random(seed));
    shares.push((await solve(problem, { ration: true, bound: "none" })).revenue / bestOnGrid(problem, LEVELS));
  }
  expect(shares.filter((share) => share < 0.998)).toEqual([]);
});

test("an offer that only draws customers from a dearer one is closed, with seats to spare", async () => {
  const problem = smallProblem({
    bounds: [
      [10, 25],
      [10, 300],
    ],
    sizes: [100],
    choices: [
      [0, 0, 3, -0.03],
      [0, 1, 3, -0.03],
    ],
  });
  const { revenue, status, gap, tables } = await solve(problem, { ration: true });
  // One logit offer earns W(e^(α - 1)) / |β| per customer, and W(e²) = 1.557146.
  expect(revenue).toBeCloseTo((100 * 1.557146) / 0.03, 1);
  expect([status, [...tables.prices.availability], gap < 1e-3]).toEqual(["rationed", [0, 1], true]);
  expect((await solve(problem)).tables.prices.availability[0]).toBe(1);
});

test.each([0, 1e-9])("an offer with %d customers and a vast range drags no real price along a rule", async (size) => {
  const problem = smallProblem({
    bounds: [
      [5, 1e5],
      [5, 1e5],
    ],
    sizes: [100, size],
    choices: [
      [0, 1, 3, -0.05],
      [1, 0, 1, -1e-4],
    ],
    rules: [[0, 1, 0]],
  });
  expect((await solve(problem)).revenue).toBeCloseTo((100 * 1.557146) / 0.05, 1);
});
