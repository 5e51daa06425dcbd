import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hasShared, shared } from "../../../test-data/support.ts";
import { protectionLevels, transformFares } from "../src/policies/emsr.ts";

const near = (values) => values.map((value) => expect.closeTo(value, 3));

test("with two classes it is Littlewood's rule", () => {
  expect(protectionLevels([100, 50], [30, 99], [25, 99])).toEqual(near([30]));
  expect(protectionLevels([100, 2.5], [30, 99], [25, 99])).toEqual(near([30 + 5 * 1.959964]));
});

test("the fare transformation leaves out a class under the hull", () => {
  expect(transformFares([100, 60, 55], [10, 1, 29])).toEqual({ classes: [0, 2], fares: [100, 40], means: [10, 30] });
});

test.skipIf(!hasShared)("the published examples", () => {
  for (const { fares, means, stdDevs, recomputed } of JSON.parse(readFileSync(shared("choice/emsrb.json"), "utf8"))
    .examples) {
    const variances = stdDevs?.map((deviation) => deviation ** 2);
    if (recomputed.emsrB) expect(protectionLevels(fares, means, variances)).toEqual(near(recomputed.emsrB));
    const adjusted = transformFares(fares, means);
    if (recomputed.adjustedFares) expect(adjusted.fares).toEqual(near(recomputed.adjustedFares));
    if (recomputed.protectionLevels)
      expect(protectionLevels(adjusted.fares, adjusted.means, variances)).toEqual([
        ...near(recomputed.protectionLevels),
        Infinity,
        Infinity,
      ]);
  }
});
