import fc from "fast-check";
import { expect, test } from "vitest";
import { allIds, idsWhere, orderOf, pickIds, shiftIds, shortestPaths } from "../src/internal.ts";

test("lists of ids are those that plain arrays give", () => {
  expect([...shiftIds(allIds(3), 10)]).toEqual([10, 11, 12]);
  expect([...idsWhere(7, (id) => id % 3 === 0)]).toEqual([0, 3, 6]);
  expect([...pickIds(Int32Array.of(5, 6, 7), Int32Array.of(2, -1, 0))]).toEqual([7, -1, 5]);
});

test("an order has each position once, and sorts the keys", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -5000, max: 5000 }), { maxLength: 70 }), (cents) => {
      const order = [...orderOf(Float64Array.from(cents, (each) => each / 100))];
      expect(order.map((at) => cents[at])).toEqual(cents.toSorted((a, b) => a - b));
      expect(new Set(order).size).toBe(cents.length);
    }),
  );
});

test("shortest paths are those of Floyd and Warshall", () => {
  const places = [...Array(7).keys()];
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.nat(50)), { maxLength: 30 }), (links) => {
      const best = places.map((from) => places.map((to) => (from === to ? 0 : Infinity)));
      for (const [from, to, length] of links) best[from][to] = Math.min(best[from][to], length);
      for (const via of places)
        for (const from of places)
          for (const to of places) best[from][to] = Math.min(best[from][to], best[from][via] + best[via][to]);
      const [from, to, length] = [Int32Array, Int32Array, Float64Array].map((Type, k) =>
        Type.from(links, (link) => link[k]),
      );
      const distancesFrom = shortestPaths(places.length, { from, to, length });
      expect(places.map((origin) => [...distancesFrom(origin)])).toEqual(best);
    }),
  );
});
