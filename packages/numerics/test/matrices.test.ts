import { expect, test } from "vitest";
import { sum } from "../../../test-data/support.ts";
import { addOuter, addSquares, Cholesky, invert, mirror, multiply } from "../src/internal.ts";
import { list } from "./fares.ts";
import { forSeeds, near } from "./seeds.ts";

const identity = (size) => Float64Array.from(list(size * size, (at) => Number(at % (size + 1) === 0)));
/** Aᵀ B for two matrices whose rows have `width` numbers. */
const crossed = (a, b, width) =>
  list(width * width, (at) =>
    sum(list(a.length / width, (k) => a[k * width + Math.floor(at / width)] * b[k * width + (at % width)])),
  );
const sparse = (random, count) => Float64Array.from(list(count, () => random.integer(2) * random.normal()));

function positiveDefinite(random) {
  const size = 1 + random.integer(8);
  const rows = sparse(random, size * size);
  const squares = crossed(rows, rows, size);
  return { size, matrix: identity(size).map((one, at) => one + squares[at]) };
}

test("both ways to invert a matrix give one whose product with it is the identity", () => {
  forSeeds(100, (random) => {
    const { size, matrix } = positiveDefinite(random);
    const factor = new Cholesky(matrix);
    const all = list(size, (k) => k);
    for (const inverse of [factor.inverse(), invert(matrix, all).inverse]) {
      expect(crossed(matrix, inverse, size)).toEqual(near(identity(size)));
      expect([...factor.inverseDiagonal()]).toEqual(near(all.map((k) => inverse[k * (size + 1)])));
    }
  });
});

test("solving undoes multiplying, and whitened rows square to the form of the inverse", () => {
  forSeeds(100, (random) => {
    const { size, matrix } = positiveDefinite(random);
    const [factor, v] = [new Cholesky(matrix), sparse(random, size)];
    expect([...factor.solve(multiply(matrix, v))]).toEqual(near(v));
    // With B = the matrix itself, Bᵀ matrix⁻¹ B is the matrix again.
    const white = factor.whiten(matrix.slice(), size);
    expect(crossed(white, white, size)).toEqual(near(matrix));
  });
});

test("squares added at once or row by row equal the plain product", () => {
  forSeeds(100, (random) => {
    const [width, height] = [1 + random.integer(9), 1 + random.integer(4)];
    const rows = sparse(random, width * height);
    const expected = near(crossed(rows, rows, width).map((value, at) => identity(width)[at] - 2 * value));
    const byRow = identity(width);
    for (let k = 0; k < height; k++) addOuter(byRow, -2, rows.subarray(k * width, (k + 1) * width));
    expect([...byRow]).toEqual(expected);
    expect([...mirror(addSquares(identity(width), -2, rows, width))]).toEqual(expected);
  });
});

test("a row that earlier ones explain is left out of the inverse, and named with them", () => {
  const { inverse, dependent } = invert(Float64Array.of(4, 0, 8, 0, 5, 0, 8, 0, 16), [0, 1, 2]);
  expect(dependent).toEqual([[2, 0]]);
  expect([...inverse]).toEqual(near([0.25, 0, 0, 0, 0.2, 0, 0, 0, 0]));
});
