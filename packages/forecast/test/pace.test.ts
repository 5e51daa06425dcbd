import { Random } from "@railyield/numerics";
import { addSquares, Cholesky, multiply } from "@railyield/numerics/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { TotalsLikelihood } from "../src/history/totals-likelihood.ts";
import { willingnessLevels } from "../src/history/willingness.ts";
import { workingDayPulls } from "../src/history/working-days.ts";
import { CountProcess } from "../src/pace/count-process.ts";
import { Correlation } from "../src/pace/covariance.ts";
import { intervalOf } from "../src/pace/interval.ts";
import { poisson } from "./networks.ts";

const near = (values, digits = 8) => Array.from(values, (value) => expect.closeTo(value, digits));

function placementOf(random, size) {
  const drawn = (of) => new Float64Array(size).map(of);
  return {
    group: drawn(() => random.integer(3)),
    axes: [drawn(() => random.integer(6)), drawn(() => 2 * random.integer(4))],
    loads: drawn(() => random.between(0.5, 1.5)),
  };
}

/** The correlation of two cells, written out. */
const between = ({ group, axes, loads }, memories, i, j) =>
  group[i] === group[j]
    ? loads[i] * loads[j] * Math.exp(-sum(axes.map((axis, a) => Math.abs(axis[i] - axis[j]) / memories[a])))
    : 0;

test("a Cholesky factor solves and inverts what Bᵀ B multiplies", () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 11 }), (seed, size) => {
      const random = new Random(seed);
      const rows = new Float64Array((size + 3) * size).map(() => random.normal());
      const matrix = new Float64Array(size * size).map((_, at) =>
        sum(
          Array.from(
            { length: size + 3 },
            (_, k) => rows[k * size + Math.floor(at / size)] * rows[k * size + (at % size)],
          ),
        ),
      );
      const factor = new Cholesky(addSquares(new Float64Array(size * size), 1, rows, size));
      const x = new Float64Array(size).map(() => random.normal());
      expect([...factor.solve(multiply(matrix, x))]).toEqual(near(x, 5));
      expect([...multiply(factor.inverse(), multiply(matrix, x))]).toEqual(near(x, 5));
      expect([...factor.inverseDiagonal()]).toEqual(
        near(
          factor.inverse().filter((_, at) => at % (size + 1) === 0),
          5,
        ),
      );
    }),
  );
});

test("two sweeps multiply by the whole correlation matrix", () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 30 }), (seed, size) => {
      const random = new Random(seed);
      const [placement, memories] = [placementOf(random, size), [random.between(0.5, 9), random.between(0.5, 9)]];
      const v = new Float64Array(size).map(() => random.normal());
      const product = new Float64Array(size);
      new Correlation(placement).setMemories(memories).addProduct(product, 2, v);
      expect([...product]).toEqual(
        near(v.map((_, i) => 2 * sum(v.map((own, j) => own * between(placement, memories, i, j))))),
      );
    }),
  );
});

test("the fitted effects are the peak of their posterior, and a forecast of the known cells returns them", () => {
  const random = new Random(4);
  const [placement, memories] = [placementOf(random, 40), [3, 5]];
  const expected = new Float64Array(40).map(() => random.between(0.1, 30));
  const sold = expected.map((mean) => poisson(random, mean * Math.exp(0.6 * random.normal())));
  const process = new CountProcess(expected, sold, [placement]).fit(
    { effects: [{ spread: 0.4, memories }], dispersion: 1.5 },
    1e-7,
  );
  const pulls = sold.map((count, k) => (count - expected[k] * Math.exp(process.logFactors[k])) / 1.5);
  const peak = pulls.map((_, i) => 0.16 * sum(pulls.map((pull, j) => pull * between(placement, memories, i, j))));
  expect([...process.logFactors]).toEqual(near(peak, 3));
  expect([...process.forecast([placement])[0]]).toEqual(near(peak, 3));
});

test.each([10, 200])("an interval around %d tickets holds four of five counts", (mean) => {
  const random = new Random(mean);
  const [low, high] = intervalOf(mean, 1, 0.25);
  const counts = Array.from({ length: 4000 }, () => poisson(random, mean * Math.exp(0.25 * random.normal())));
  expect(counts.filter((count) => low <= count && count <= high).length / 4000).toBeCloseTo(0.8, 1);
});

test.each([
  [1.3, 3],
  [2, 5],
  [5, 7],
])("levels of willingness buy as a nested logit with switching %d does", (switching, count) => {
  const levels = willingnessLevels(switching, count, -2, 1.5);
  for (const y of [-4, -3, -2, -1, 0]) {
    const buying = sum(levels.map(({ share, outside }) => share / (1 + Math.exp(outside - y))));
    expect(buying * (1 + Math.exp(-y / switching))).toBeCloseTo(1, 1.4);
  }
});

test("working days keep a difference only as far as chance does not explain it", () => {
  const pulled = (scatter) =>
    workingDayPulls(
      [100, 110, 90, 100, 150, 60, 80].map((mean) => ({
        mean,
        days: [1 - scatter, 1 + scatter].map((ratio) => ({ ratio, weight: 1 })),
      })),
    );
  expect(pulled(0)).toEqual(Array(7).fill(1));
  expect(pulled(0.2)).toEqual(near([1, 100 / 110, 100 / 90, 1, 1, 1, 1]));
});

test.each([undefined, 0.3])(
  "the totals' gradient matches finite differences, with a market share of %s",
  (marketShare) => {
    const random = new Random(8);
    const drawn = (length, most) => new Float64Array(length).map(() => random.between(0.1, most));
    const markets = [0, 1].map(() =>
      Array.from({ length: 9 }, (_, day) => ({
        day,
        weight: random.between(0.2, 1),
        sold: drawn(4, 30),
        due: drawn(12, 10),
        customers: drawn(6, 70),
      })),
    );
    const likelihood = new TotalsLikelihood(markets, [[0, 1], [2]], 0.8, marketShare);
    const x = new Float64Array(likelihood.size).map(() => 0.1 * random.normal());
    const gradient = x.slice();
    likelihood.evaluate(x, gradient);
    const valueAt = (k, step) => likelihood.evaluate(x.with(k, x[k] + step), x.slice());
    expect([...gradient]).toEqual(
      near(
        x.map((_, k) => (valueAt(k, 1e-6) - valueAt(k, -1e-6)) / 2e-6),
        2,
      ),
    );
  },
);
