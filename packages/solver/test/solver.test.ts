import { Random } from "@railyield/numerics";
import { toArrowTables } from "@railyield/tables";
import { tableFromArrays } from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { Solver, solve } from "../src/index.ts";
import { Demand } from "../src/model/demand.ts";
import { compile } from "../src/model/instance.ts";
import { solveByPenalties } from "../src/solve/augmented-lagrangian.ts";
import { evaluate, gridOptimum, randomProblem, smallProblem } from "./problems.ts";

const seeds = fc.noShrink(fc.nat());
const pricesOf = (result) => [...result.tables.prices.price];

test("the gradient matches finite differences, in ordinary and in extreme segments", () => {
  fc.assert(
    fc.property(seeds, fc.constantFrom(0, 300), (seed, lift) => {
      const problem = randomProblem(seed, 6);
      problem.choices.utility = problem.choices.utility.map(
        (utility, row) => utility + lift * (problem.choices.segment_id[row] % 2),
      );
      const random = new Random(seed);
      const instance = compile(problem);
      const prices = [...instance.min].map((low, j) => random.between(low, instance.max[j]));
      const demand = new Demand(instance);
      expect(demand.evaluate(Float64Array.from(prices), instance.cost)).toBeCloseTo(
        evaluate(problem, prices).revenue,
        6,
      );
      prices.forEach((price, j) => {
        const [below, above] = [-1e-4, 1e-4].map((step) => evaluate(problem, prices.with(j, price + step)).revenue);
        expect(demand.gradient[j]).toBeCloseTo((above - below) / 2e-4, 4);
      });
    }),
    { numRuns: runs(40) },
  );
});

test("the default method reaches the optimum of a dense grid", async () => {
  await fc.assert(
    fc.asyncProperty(seeds, fc.integer({ min: 1, max: 3 }), async (seed, offers) => {
      const problem = randomProblem(seed, offers);
      const result = await solve(problem, { bound: "none" });
      const { revenue, overload, breach } = evaluate(problem, pricesOf(result));
      expect(result.revenue).toBeCloseTo(revenue, 6);
      expect(overload).toBeLessThanOrEqual(1e-3);
      expect(breach).toBeLessThanOrEqual(1e-6);
      expect(revenue).toBeGreaterThanOrEqual(0.9995 * gridOptimum(problem));
    }),
    { numRuns: runs(100) },
  );
});

test.each(["default", "three-step", "approximate", "outer-approximation"])(
  "%s keeps every bound and rule on larger problems",
  async (method) => {
    await fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const problem = randomProblem(seed, 14);
        const result = await solve(problem, { method, bound: "rel1" });
        const { revenue, overload, breach } = evaluate(problem, pricesOf(result));
        expect(breach).toBeLessThanOrEqual(1e-6);
        expect(result.status === "overloaded").toBe(overload > 1e-3);
        if (method !== "approximate") expect(overload).toBeLessThanOrEqual(1e-3);
        expect(result.revenue).toBeCloseTo(revenue, 5);
        expect(result.upperBound).toBeGreaterThanOrEqual(revenue);
      }),
      { numRuns: runs(12) },
    );
  },
);

test("the augmented Lagrangian, a different method, cannot improve the default method's prices", async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const problem = randomProblem(seed, 20);
      const { tables, revenue } = await solve(problem, { bound: "none" });
      const goal = { capacityTolerance: 1e-4, priceTolerance: Infinity, isOutOfTime: () => false };
      expect(
        solveByPenalties(
          compile(problem),
          { prices: tables.prices.price, bidPrices: tables.bid_prices.bid_price },
          goal,
        ).merit,
      ).toBeLessThan(1.001 * revenue);
    }),
    { numRuns: runs(15) },
  );
});

describe("single offers with a known answer", () => {
  const one = (utility, more = {}) =>
    smallProblem({ bounds: [[0, 1000]], sizes: [100], choices: [[0, 0, utility, -0.1]], ...more });

  test("the logit price solves p = (1 + exp(α + βp)) / |β|", async () => {
    expect(pricesOf(await solve(one(2), { priceTolerance: 1e-6 }))[0]).toBeCloseTo(20, 4);
  });

  test("a capacity sets the price, and its bid price is the revenue of one more seat", async () => {
    const { tables } = await solve(one(2, { capacities: [20], uses: [[0, 0]] }), { priceTolerance: 1e-6 });
    expect(tables.prices.price[0]).toBeCloseTo(20 + 10 * Math.log(4), 3);
    expect(tables.bid_prices.bid_price[0]).toBeCloseTo(20 + 10 * Math.log(4) - 10 / 0.8, 2);
  });

  test("utilities of ±800", async () => {
    const result = await solve(
      smallProblem({
        bounds: [
          [0, 1000],
          [0, 50],
          [1, 9],
        ],
        sizes: [1, 1, 1],
        choices: [
          [0, 0, 800, -1],
          [1, 1, 800, -1],
          [2, 2, -800, -1],
        ],
      }),
    );
    // The first price is the root of p - 1 = exp(800 - p), and it earns p - 1.
    expect(pricesOf(result).slice(0, 2)).toEqual([expect.closeTo(793.325, 2), 50]);
    expect(result.revenue).toBeCloseTo(792.325 + 50, 2);
    expect(result.gap).toBeLessThan(1e-6);
  });

  test("a lower peak is left, also among many other markets", async () => {
    const copies = [...Array(9000).keys()];
    const choices = copies.flatMap((j) => [
      [2 * j, j, 1, -0.1],
      [2 * j + 1, j, 9, -0.1],
    ]);
    const problem = smallProblem({
      bounds: copies.map(() => [1, 120]),
      sizes: copies.flatMap(() => [0.8, 0.125]),
      choices,
    });
    const best = gridOptimum(smallProblem({ bounds: [[1, 120]], sizes: [0.8, 0.125], choices: choices.slice(0, 2) }));
    expect((await solve(problem, { bound: "none" })).revenue / copies.length).toBeCloseTo(best, 3);
  });
});

describe("edges", () => {
  test("empty markets, offers in no choice set, zero seats and equal bounds", async () => {
    const problem = smallProblem({
      bounds: [
        [5, 5],
        [0, 99],
        [0, 99],
        [0, 99],
      ],
      sizes: [10, 10, 0],
      choices: [
        [0, 0, 0.5, -0.1],
        [0, 1, 9, -0.1],
        [2, 3, 0, -0.1],
      ],
      capacities: [0, 3],
      uses: [[1, 0]],
      rules: [[0, 2, 60]],
    });
    const result = await solve(problem);
    expect([
      result.status,
      result.revenue,
      result.tables.prices.expected_sales[1],
      result.tables.prices.availability[1],
    ]).toEqual(["optimal", expect.closeTo(25, 9), 0, 0]);
    expect(pricesOf(result)[2]).toBeGreaterThanOrEqual(65);
    expect(result.gap).toBeLessThan(1e-6);
  });

  test("a problem without offers", async () => {
    expect(await solve(smallProblem({ bounds: [], sizes: [], choices: [] }))).toMatchObject({
      status: "optimal",
      revenue: 0,
      gap: 0,
    });
  });

  const crowded = smallProblem({
    bounds: [
      [1, 10],
      [1, 30],
    ],
    sizes: [100, 100],
    choices: [
      [0, 0, 3, -0.1],
      [1, 1, 3, -0.1],
    ],
    capacities: [40],
    uses: [
      [0, 0],
      [1, 0],
    ],
  });

  test("prices that cannot fit give status overloaded", async () => {
    const result = await solve(crowded);
    expect([result.status, pricesOf(result), result.overloads[0].resource]).toEqual(["overloaded", [10, 30], 0]);
  });

  test("rationing closes what earns least per seat, and fills the seats with the rest", async () => {
    const { status, revenue, tables } = await solve(crowded, { ration: true });
    expect([status, tables.prices.availability[0]]).toEqual(["rationed", 0]);
    expect(revenue / (40 * 30)).toBeCloseTo(1, 2);
    expect(tables.bid_prices.expected_load[0]).toBeLessThanOrEqual(40.04);
  });

  test.each([
    [{ bounds: [[9, 5]] }, /row 1, column min_price: min_price 9 is above max_price 5/],
    [
      {
        rules: [
          [0, 1, 6],
          [1, 2, 6],
        ],
      },
      /min_price 0 <= offer 0 \+ 6 <= offer 1 \(row 1\) \+ 6 <= offer 2 \(row 2\) <= max_price 10/,
    ],
    [
      {
        rules: [
          [0, 1, 1],
          [1, 0, 0],
        ],
      },
      /contradict each other.*\(row \d\).*\(row \d\)/,
    ],
    [
      {
        choices: [
          [0, 0, 0, -1],
          [0, 0, 1, -1],
        ],
      },
      /row 2, column offer_id: the segment lists offer 0 twice/,
    ],
  ])("bad input %j", async (change, message) => {
    await expect(
      solve(
        smallProblem({
          bounds: [
            [0, 10],
            [0, 10],
            [0, 10],
          ],
          sizes: [1],
          choices: [],
          ...change,
        }),
      ),
    ).rejects.toThrow(message);
  });

  test("a time limit still gives prices that keep the rules, and a valid bound", async () => {
    const problem = randomProblem(3, 30);
    const hurried = await solve(problem, { timeLimit: 1e-9 });
    expect(hurried.status).toBe("time_limit");
    expect(evaluate(problem, pricesOf(hurried)).breach).toBeLessThanOrEqual(1e-6);
    expect(hurried.upperBound).toBeGreaterThanOrEqual((await solve(problem)).revenue);
    await expect(solve(problem, {}, { signal: AbortSignal.abort() })).rejects.toThrow(/aborted/);
  });

  test("a kept solver with new sizes and seats equals a fresh solve, and a warm start stays at the optimum", async () => {
    const problem = randomProblem(5, 12);
    const changes = {
      sizes: problem.segments.size.map((size) => 0.9 * size),
      capacities: problem.resources.capacity.map((seats) => 1.1 * seats),
    };
    const fresh = await solve({
      ...problem,
      segments: { ...problem.segments, size: changes.sizes },
      resources: { ...problem.resources, capacity: changes.capacities },
    });
    const solver = new Solver(problem);
    expect(pricesOf(await solver.solve({}, changes))).toEqual(pricesOf(fresh));
    expect((await solver.solve({}, { ...changes, warmStart: fresh.tables })).revenue / fresh.revenue).toBeCloseTo(1, 3);
  });
});

test("solve takes Arrow tables with the user's own ids, and hands those ids back", async () => {
  const problem = {
    offers: tableFromArrays({ offer_id: ["saver"], min_price: [0], max_price: [200] }),
    segments: tableFromArrays({ segment_id: ["all"], size: [100], outside_attraction: [1] }),
    choices: tableFromArrays({ segment_id: ["all"], offer_id: ["saver"], utility: [3], price_sensitivity: [-0.05] }),
  };
  const solution = toArrowTables(await solve(problem));
  // One logit offer costs (1 + W(e^(α - 1))) / |β|, and W(e²) = 1.557146.
  expect(solution.prices.get(0).toJSON()).toMatchObject({
    offer_id: "saver",
    price: expect.closeTo(2.557146 / 0.05, 1),
  });
  expect((await new Solver(problem).solve({}, { warmStart: solution })).revenue).toBeCloseTo(155.7146 / 0.05, 1);
  await expect(solve({ ...problem, segments: undefined })).rejects.toThrow(/segment/);
});
