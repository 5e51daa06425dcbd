import { expect, test } from "vitest";
import { RuleGraph } from "../src/index.ts";
import { repair, tightenBounds } from "../src/internal.ts";

/** A rule is [lower, higher, gap]. */
const graphOf = (...rules) =>
  new RuleGraph(3, {
    lower: Int32Array.from(rules, (rule) => rule[0]),
    higher: Int32Array.from(rules, (rule) => rule[1]),
    gap: Float64Array.from(rules, (rule) => rule[2]),
  });
const chain = graphOf([0, 1, 5], [1, 2, 10]);
const tightened = (graph, min, max) =>
  tightenBounds(graph, { min: Float64Array.from(min), max: Float64Array.from(max) }, (found) =>
    Object.assign(new Error("contradiction"), found),
  );

test("bounds tighten along a chain of rules, and repaired prices keep both", () => {
  const bounds = tightened(chain, [10, 0, 0], [100, 100, 60]);
  expect([...bounds.min, ...bounds.max]).toEqual([10, 15, 25, 45, 50, 60]);
  expect([...repair(chain, bounds, Float64Array.of(90, 0, 30))]).toEqual([45, 50, 60]);
  expect([...repair(chain, bounds, Float64Array.of(0, 30, 31))]).toEqual([10, 30, 40]);
});

test("a contradiction names its chain, its cycle, or the offer whose own bounds cross", () => {
  expect(() => tightened(chain, [10, 0, 0], [100, 100, 24])).toThrow(
    expect.objectContaining({ rules: [0, 1], bottom: 0, top: 2, isCycle: false }),
  );
  expect(() => tightened(graphOf([0, 1, 1], [1, 0, 1]), [0, 0, 0], [99, 99, 99])).toThrow(
    expect.objectContaining({ rules: expect.toSatisfy((rules) => String(rules.toSorted()) === "0,1"), isCycle: true }),
  );
  expect(() => tightened(graphOf(), [0, 9, 0], [5, 5, 5])).toThrow(expect.objectContaining({ rules: [], top: 1 }));
});
