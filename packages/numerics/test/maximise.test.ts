import { expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { addOuter, maximise, standardErrors } from "../src/internal.ts";
import { near } from "./seeds.ts";

const COUNTS = [
  [2, 9, 4, 1, 4],
  [12, 30, 18],
];
const open = (size) => ({ lower: new Float64Array(size).fill(-50), upper: new Float64Array(size).fill(50) });

/** Poisson counts of two groups. Each group's log mean is its row of the design times the parameters. */
const poisson = (design) => (theta, gradient, outer) => {
  let value = 0;
  for (const [group, counts] of COUNTS.entries()) {
    const log = sum(design[group].map((x, k) => x * theta[k]));
    for (const count of counts) {
      const score = Float64Array.from(design[group], (x) => x * (count - Math.exp(log)));
      value += count * log - Math.exp(log);
      for (const k of score.keys()) gradient[k] += score[k];
      if (outer) addOuter(outer, 1, score);
    }
  }
  return value;
};
const contrast = poisson([
  [1, 0],
  [1, 1],
]);

test("the maximum of a Poisson likelihood lies at the groups' means", () => {
  const { theta, converged } = maximise(contrast, new Float64Array(2), open(2));
  expect(converged).toBe(true);
  expect([...theta]).toEqual(near([Math.log(4), Math.log(5)], 4));
});

test("a parameter stops at its bound, has no error there, and the other makes up for it", () => {
  const box = { ...open(2), upper: Float64Array.of(50, 0) };
  const { theta } = maximise(contrast, Float64Array.of(0, 3), box);
  expect([...theta]).toEqual(near([Math.log(80 / 8), 0], 4));
  const { classical } = standardErrors(contrast, theta, box, Float64Array.of(1, 1));
  expect([...classical]).toEqual([expect.closeTo(80 ** -0.5, 4), NaN]);
});

test("classical and robust errors are those of the textbook", () => {
  const theta = Float64Array.of(Math.log(4), Math.log(5));
  const { classical, robust } = standardErrors(contrast, theta, open(2), Float64Array.of(1, 1));
  // The groups' totals are 20 and 60, and their squared deviations add up to 38 and 168.
  expect([...classical]).toEqual(near([1 / 20, 1 / 20 + 1 / 60].map(Math.sqrt), 6));
  expect([...robust]).toEqual(near([38 / 400, 38 / 400 + 168 / 3600].map(Math.sqrt), 6));
});

test("parameters that the data cannot tell apart have infinite errors", () => {
  const twins = poisson([
    [1, 1, 0],
    [0, 0, 1],
  ]);
  const theta = Float64Array.of(Math.log(2), Math.log(2), Math.log(20));
  const { classical } = standardErrors(twins, theta, open(3), Float64Array.of(1, 1, 1));
  expect([...classical]).toEqual([Infinity, Infinity, expect.closeTo(60 ** -0.5, 6)]);
});
