import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { compile, cutToFit } from "../src/internal.ts";
import { evaluate, randomProblem, smallProblem } from "./problems.ts";

const goal = { capacityTolerance: 1e-3 };

function cut(problem, prices) {
  const outcome = { prices, availability: prices.map(() => 1), sales: evaluate(problem, prices).sales };
  return cutToFit(compile(problem), outcome, goal);
}

test("an overfull leg turns away the customers who pay least", () => {
  // Half of either segment buys: 50 at 20, and 50 at 60.
  const problem = smallProblem({
    bounds: [0, 1].map(() => [0, 100]),
    sizes: [100, 100],
    choices: [
      [0, 0, 1, -0.05],
      [1, 1, 3, -0.05],
    ],
    capacities: [70],
    uses: [0, 1].map((offer) => [offer, 0]),
  });
  const { availability, sales } = cut(problem, Float64Array.of(20, 60));
  expect([...availability]).toEqual([expect.closeTo(0.25, 2), 1]);
  expect([...sales]).toEqual([expect.closeTo(20, 1), expect.closeTo(50, 9)]);
});

test("cut outcomes fit the seats by a plain count, and earn what they say", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = randomProblem(seed, 8);
      problem.resources.capacity = problem.resources.capacity.map((seats) => seats / 4);
      const prices = problem.offers.min_price.map((low) => low + 10);
      const { availability, revenue } = cut(problem, prices);
      const counted = evaluate(problem, prices, availability);
      expect(counted.overload).toBeLessThanOrEqual(goal.capacityTolerance);
      if (availability.some((share) => share < 1)) expect(revenue).toBeCloseTo(counted.revenue, 6);
    }),
    { numRuns: runs(60) },
  );
});
