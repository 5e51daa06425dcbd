import { RuleGraph } from "@railyield/numerics";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { Ladder } from "../src/index.ts";
import { paidIn, toCents } from "../src/internal.ts";

const ladderOf = (ladder) => new Ladder({ ladder, tariff: { minFare: 9.9 } });
const graph = new RuleGraph(2, { lower: Int32Array.of(0), higher: Int32Array.of(1), gap: Float64Array.of(3) });
const bounds = { min: Float64Array.of(9.9, 19.9), max: Float64Array.of(50, 55) };

test("steps and listed fares round as a search through all allowed prices does", () => {
  const rungs = [9.9, 19.9, 29.9, 39.9, 49.9, 59.9];
  fc.assert(
    fc.property(fc.integer({ min: 990, max: 5500 }), fc.constantFrom(10, rungs.toReversed()), (cents, setting) => {
      const [ladder, price, allowed] = [ladderOf(setting), cents / 100, [...rungs.slice(0, 5), 55]];
      expect(ladder.up(price, 55)).toBe(allowed.find((rung) => rung >= price));
      expect(ladder.down(price, 55)).toBe(allowed.findLast((rung) => rung <= price));
      const distances = allowed.map((rung) => Math.abs(rung - price));
      expect(Math.abs(ladder.nearest(price, 55) - price)).toBeCloseTo(Math.min(...distances), 9);
    }),
    { numRuns: runs(400) },
  );
});

test("without rungs any price is allowed, but customers are charged whole cents", () => {
  expect([ladderOf().up(12.345, 50), ladderOf().down(12.345, 50)]).toEqual([12.345, 12.345]);
  expect(Ladder.charged({ tariff: { minFare: 9.9 } }).up(12.341, 50)).toBe(12.35);
  expect(toCents(12.346)).toBe(12.35);
  expect([0, 1].map((row) => paidIn({ price: [30, 40], paid: [25, NaN] }, row))).toEqual([25, 40]);
});

test("steps run through the lowest fare", () => {
  expect(ladderOf(5).rungsTo(15)).toEqual([4.9, 9.9, 14.9, 19.9]);
  expect(ladderOf().rungsTo(15)).toEqual([]);
});

test("prices move to the next rungs that keep the rules", () => {
  const ladder = ladderOf(10);
  expect([...ladder.raise(graph, Float64Array.of(21, 22), bounds.max)]).toEqual([29.9, 39.9]);
  expect([...ladder.lower(graph, Float64Array.of(38, 39), bounds.max)]).toEqual([19.9, 29.9]);
  expect([...ladder.fit(graph, bounds, Float64Array.of(21, 2))]).toEqual([19.9, 29.9]);
  expect([...ladderOf().fit(graph, bounds, Float64Array.of(70, 2))]).toEqual([50, 53]);
});
