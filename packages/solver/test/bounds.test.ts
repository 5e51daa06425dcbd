import { Random } from "@railyield/numerics";
import { repair } from "@railyield/numerics/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { envelopeBound } from "../src/bounds/envelopes/envelope-bound.ts";
import { solveSegmentRelaxation } from "../src/bounds/segment-relaxation.ts";
import { runBoundTask } from "../src/bounds/split/bound-piece.ts";
import { shareEffort } from "../src/bounds/split/effort.ts";
import { pieceCutter } from "../src/bounds/split/piece.ts";
import { seatValue } from "../src/bounds/split/split-bound.ts";
import { solveLogModel } from "../src/heuristics/log-model.ts";
import { solve } from "../src/index.ts";
import { compile, flat } from "../src/model/instance.ts";
import { findMarkets } from "../src/model/markets.ts";
import { evaluate, gridOptimum, randomProblem } from "./problems.ts";

const small = fc
  .noShrink(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 3 })))
  .map(([seed, offers]) => ({ seed, problem: randomProblem(seed, offers) }));

test("every bound is at least the optimum of a dense grid, without falling back on another", async () => {
  await fc.assert(
    fc.asyncProperty(small, async ({ problem }) => {
      const optimum = gridOptimum(problem);
      for (const bound of ["rel1", "rel2", "rel3-bnd", "rel3-log", "rel3-mccormick", "split"]) {
        const { upperBound, warnings } = await solve(problem, { bound, intervals: 2 });
        expect(upperBound, bound).toBeGreaterThanOrEqual(optimum);
        expect(warnings.join()).not.toMatch(/unreliable/);
      }
    }),
    { numRuns: runs(15) },
  );
});

test("the split bound holds around bad prices and multipliers, on fine and coarse grids", () => {
  fc.assert(
    fc.property(small, ({ seed, problem }) => {
      const optimum = gridOptimum(problem);
      const instance = compile(problem);
      const markets = findMarkets(instance, false);
      const random = new Random(seed, 1);
      for (let attempt = 0; attempt < 12; attempt++) {
        const sometimes = (most) => random.integer(2) * random.between(0, most);
        const point = {
          prices: instance.min.map((low, j) => random.between(low, instance.max[j])),
          bidPrices: instance.capacity.map(() => sometimes(30)),
          ruleMultipliers: instance.graph.whole.rules.gap.map(() => sometimes(5)),
        };
        const task = {
          piece: pieceCutter(instance, markets, point)(0, markets.count),
          resolution: [0.02, 0.2, 1][attempt % 3],
          rounds: 1 + 5 * (attempt % 2),
          enough: 0,
        };
        expect(runBoundTask(task) + seatValue(instance, point.bidPrices)).toBeGreaterThanOrEqual(optimum * (1 - 1e-12));
      }
    }),
    { numRuns: runs(120) },
  );
});

test("branching never cuts off the optimum, and closes the gap where nothing couples the markets", async () => {
  await fc.assert(
    fc.asyncProperty(small, async ({ problem }) => {
      const result = await solve(problem, { gap: 1e-4 });
      expect(result.upperBound).toBeGreaterThanOrEqual(gridOptimum(problem));
      if (problem.usage.rowCount + problem.price_rules.rowCount === 0) expect(result.gap).toBeLessThanOrEqual(1.01e-4);
      expect(result.status === "optimal" && result.gap > 1.01e-4).toBe(false);
    }),
    { numRuns: runs(60) },
  );
});

test("rel2 is no weaker than rel1, and a finer partition never weakens rel3", async () => {
  await fc.assert(
    fc.asyncProperty(small, fc.constantFrom("rel3-bnd", "rel3-log", "rel3-mccormick"), async ({ problem }, name) => {
      const boundBy = async (bound, intervals = 1) => (await solve(problem, { bound, intervals })).upperBound;
      expect(await boundBy("rel2")).toBeLessThanOrEqual((await boundBy("rel1")) * (1 + 1e-6));
      const [one, two, four] = [await boundBy(name, 1), await boundBy(name, 2), await boundBy(name, 4)];
      expect(two).toBeLessThanOrEqual(one * 1.0005);
      expect(four).toBeLessThanOrEqual(two * 1.0005);
    }),
    { numRuns: runs(6) },
  );
});

test("our solver for RAIL_INV_LOG agrees with HiGHS on the same model", async () => {
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const problem = randomProblem(seed, 5);
    problem.choices.utility = problem.choices.utility.map((utility) => utility / 4);

    problem.offers.max_price = problem.offers.min_price.map((low) => low + 25);
    problem.price_rules.gap.fill(0);
    problem.resources.capacity = evaluate(problem, [...problem.offers.max_price]).loads.map((load) => 1 + 1.5 * load);
    const instance = flat(compile(problem));
    const { bidPrices, segments } = solveSegmentRelaxation(
      instance,
      instance.capacity.map(() => 0),
      { maxSteps: 99, tolerance: 1e-9, shouldStop: () => false, keepsRowPrices: true },
    );
    const start = {
      prices: repair(instance.graph, instance, segments.meanPrices()),
      bidPrices,
      rowPrices: segments.rowPrices,
    };
    const ours = solveLogModel(instance, instance, start, { isOutOfTime: () => false }, 1e-6);
    const theirs = await envelopeBound(
      instance,
      { logarithm: true, mcCormick: false, intervals: 1 },
      { ...start, secondsLeft: () => 60 },
    );
    expect(ours.value / theirs.bound).toBeCloseTo(1, 2.7);
  }
});

test("the bound's effort goes first to the markets with most revenue for their size, and further for a small gap", () => {
  const shares = [100, 1, 10].map((revenue) => ({ rows: 1e6, revenue }));
  const rounds = (aim) => shareEffort(shares, aim).map((effort) => effort.rounds);
  expect([rounds(), rounds(1), rounds(1e-6)]).toEqual([
    [3, 1, 1],
    [1, 1, 1],
    [10, 10, 10],
  ]);
});

test("in a very large problem each share gets the grid that pays, and rounds only while they gain", () => {
  const shares = Array.from({ length: 400 }, (_, k) => ({ rows: 25_000, revenue: 1e6 * 0.96 ** k }));
  const efforts = shareEffort(shares);
  const resolutions = efforts.map(({ resolution }) => resolution);
  expect(resolutions).toEqual(resolutions.toSorted((a, b) => a - b));
  expect([efforts[0], efforts[399]]).toMatchObject([
    { resolution: 0.07, rounds: 10 },
    { resolution: 1, rounds: 1 },
  ]);
  expect(efforts[0].leastGain).toBeGreaterThan(0);
  for (const other of [shareEffort(shares, 0.001), shareEffort(shares.slice(0, 100))])
    expect(other.filter(({ resolution, leastGain }) => resolution === 1 || leastGain)).toEqual([]);
});

test("by default, a small problem without seats or rules is proven to within 1%", async () => {
  const isFree = ({ problem }) => problem.usage.rowCount + problem.price_rules.rowCount === 0;
  await fc.assert(
    fc.asyncProperty(small.filter(isFree), async ({ problem }) => {
      const { upperBound, gap } = await solve(problem);
      expect(upperBound).toBeGreaterThanOrEqual(gridOptimum(problem));
      expect(gap).toBeLessThanOrEqual(0.01);
    }),
    { numRuns: runs(15) },
  );
});
