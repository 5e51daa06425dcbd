import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { groupBy, minimise, Partition, Random, RuleGraph } from "../src/index.ts";

const vector = (...values) => Float64Array.from(values);

function rosenbrock([x, y], gradient) {
  gradient.set([-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)]);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
}

test.each([
  [5, 1, 1],
  [0.5, 0.5, 0.25],
])("minimise finds Rosenbrock's valley with x <= %d", (most, x, y) => {
  const point = vector(-1.2, 1);
  minimise(rosenbrock, point, {
    lower: vector(-5, -5),
    upper: vector(most, 5),
    curvature: vector(1, 1),
    maxSteps: 500,
    tolerance: 1e-16,
  });
  expect([...point]).toEqual([expect.closeTo(x, 4), expect.closeTo(y, 4)]);
});

test("random streams repeat by name, differ between names, and have the right moments", () => {
  expect(new Random(1, 2).uniform()).toBe(new Random(1, 2).uniform());
  expect(new Random(1, 2).uniform()).not.toBe(new Random(2, 1).uniform());
  const random = new Random(7);
  for (const [draw, mean, variance] of [
    [() => random.uniform(), 0.5, 1 / 12],
    [() => random.normal(), 0, 1],
  ]) {
    const values = Array.from({ length: 100_000 }, draw);
    expect(values.reduce((sum, value) => sum + value, 0) / values.length).toBeCloseTo(mean, 1.8);
    expect(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length / variance).toBeCloseTo(1, 1.5);
  }
});

test("groupBy is stable and drops negative keys; Partition numbers its sets", () => {
  expect(groupBy(Int32Array.of(1, 0, -1, 1), 3)).toEqual({
    start: Int32Array.of(0, 1, 3, 3),
    members: Int32Array.of(1, 0, 3),
  });
  const partition = new Partition(4);
  partition.join(3, 1);
  expect(partition.sets()).toEqual({ count: 3, setOf: Int32Array.of(0, 1, 2, 1) });
});

test("RuleGraph.raise gives the longest paths of Floyd and Warshall, and finds contradictory cycles", () => {
  const rule = fc.tuple(fc.nat(4), fc.nat(4), fc.integer({ min: -6, max: 3 }));
  fc.assert(
    fc.property(
      fc.array(rule, { maxLength: 8 }),
      fc.array(fc.nat(9), { minLength: 5, maxLength: 5 }),
      (rules, start) => {
        const longest = start.map((_, a) =>
          start.map((_, b) =>
            Math.max(a === b ? 0 : -Infinity, ...rules.filter(([x, y]) => x === a && y === b).map(([, , gap]) => gap)),
          ),
        );
        for (const via of start.keys())
          for (const a of start.keys())
            for (const b of start.keys()) longest[a][b] = Math.max(longest[a][b], longest[a][via] + longest[via][b]);
        const graph = new RuleGraph(5, {
          lower: Int32Array.from(rules, (r) => r[0]),
          higher: Int32Array.from(rules, (r) => r[1]),
          gap: Float64Array.from(rules, (r) => r[2]),
        });
        const [raised, lowered] = [vector(...start), vector(...start)];
        const isContradictory = longest.some((row, a) => row[a] > 0);
        expect(graph.raise(raised) >= 0).toBe(isContradictory);
        if (isContradictory) return;
        graph.lower(lowered);
        expect([...raised]).toEqual(start.map((_, b) => Math.max(...start.map((price, a) => price + longest[a][b]))));
        expect([...lowered]).toEqual(start.map((_, a) => Math.min(...start.map((price, b) => price - longest[a][b]))));
      },
    ),
    { numRuns: runs(500) },
  );
});
