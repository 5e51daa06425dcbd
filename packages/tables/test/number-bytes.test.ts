import fc from "fast-check";
import { expect, test } from "vitest";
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
