import type { OnBuyers } from "@railyield/numerics/internal";
import { Demand } from "./demand.ts";
import type { Instance } from "./instance.ts";

/** Tells `onBuyers` of each term in each period. */
export function visitBuyers(
  instance: Instance,
  prices: Float64Array,
  unitCost: Float64Array,
  onBuyers: OnBuyers,
): void {
  const { rows, fares, periods, size, availability } = instance;
  const { rowStart, rowTerm, rowWeight, termOffer, termBeta, termType = [], reference, outside } = rows;
  const kinds = fares?.kindShare.length ?? 1;
  const demand = new Demand(instance, { keepsSegments: true, onlySales: true });
  demand.evaluate(prices, unitCost);
  for (let period = 0; period < periods; period++) {
    const [reach, forgone] = [new Float64Array(termOffer.length), new Float64Array(termOffer.length)];
    for (let segment = 0, at = period * outside.length; segment < outside.length; segment++, at++) {
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        const reached = (size[at] / demand.total[at]) * rowWeight[row];
        reach[rowTerm[row]] += reached;
        forgone[rowTerm[row]] += reached * demand.margin[at];
      }
    }
    for (const [term, seat] of termOffer.entries()) {
      const open = availability[period * reference.length + seat];
      const [purpose, kind] = [Math.floor(termType[term] / kinds), termType[term] % kinds];
      if (open * reach[term] > 0)
        onBuyers(
          seat,
          purpose,
          kind,
          period,
          termBeta[term],
          termBeta[term] * reference[seat],
          open * reach[term],
          open * forgone[term],
        );
    }
  }
}
