import fc from "fast-check";
import { expect } from "vitest";
import { runs } from "../../../test-data/support.ts";
import { Random } from "../src/index.ts";

/** Checks a property on many random streams. */
export const forSeeds = (count, check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      check(new Random(seed));
    }),
    { numRuns: runs(count) },
  );

export const near = (values, digits = 8) => Array.from(values, (value) => expect.closeTo(value, digits));
