import fc from "fast-check";
import { expect, test } from "vitest";
import { csvBytes } from "../src/files/csv-writer.ts";
import { putNumber } from "../src/files/number-bytes.ts";

const bytes = Buffer.alloc(40);
const written = (value) => bytes.toString("latin1", 3, putNumber(bytes, 3, value));

test("any number is written as JavaScript prints it", () => {
  const digits = fc.tuple(
    fc.bigInt(1n, 10n ** 17n),
    fc.integer({ min: 1, max: 17 }),
    fc.integer({ min: -70, max: 16 }),
  );
  const decimals = digits.map(([all, count, exponent]) => Number(`0.${String(all).slice(0, count)}e${exponent}`));
  fc.assert(
    fc.property(fc.oneof(fc.double(), decimals, fc.float()), fc.constantFrom(1, -1), (value, sign) => {
      expect(written(sign * value)).toBe(String(sign * value));
    }),
    { numRuns: 10_000 },
  );
});

test("and so are the neighbours of the powers of ten and of two", () => {
  const values = [];
  for (let k = -70; k < 25; k++)
    for (const power of [Number(`1e${k}`), 2 ** k, 2 ** (3 * k)])
      for (let step = -3; step <= 3; step++) values.push(power * (1 + step * 2 ** -53), power * (1 + step * 2 ** -52));
  expect(values.map(written)).toEqual(values.map(String));
});

test("a CSV column with runs of equal and empty cells is written cell by cell, over several chunks", () => {
  const runs = fc.array(fc.tuple(fc.oneof(fc.double(), fc.constant(NaN)), fc.integer({ min: 1, max: 9000 })), {
    minLength: 10,
  });
  fc.assert(
    fc.property(runs, (drawn) => {
      const values = Float64Array.from(drawn.flatMap(([value, count]) => Array(count).fill(value)));
      const columns = [true, false].map((mayBeEmpty) => ({ name: "x", values, mayBeEmpty }));
      const lines = Array.from(values, (value) => `${Number.isNaN(value) ? "" : value},${value}\n`);
      expect(Buffer.concat([...csvBytes([columns])]).toString() === `x,x\n${lines.join("")}`).toBe(true);
    }),
    { numRuns: 8 },
  );
});
