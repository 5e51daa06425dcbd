import { Partition } from "@railyield/numerics";
import type { Instance } from "./instance.ts";
import { repeatIds } from "./periods.ts";

export interface Markets {
  count: number;
  ofOffer: Int32Array;
  /** -1 for a segment without offers. */
  ofSegment: Int32Array;
}

/** Offers that share customers, directly or through others, form a market. With `joinByRules`, rules link them too. */
export function findMarkets({ rows, periods, graph }: Instance, joinByRules: boolean): Markets {
  const { rowStart, rowTerm, termOffer, reference } = rows;
  const partition = new Partition(reference.length);
  const firstOffer = new Int32Array(rowStart.length - 1).fill(-1);
  for (let segment = 0; segment < firstOffer.length; segment++) {
    for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
      if (firstOffer[segment] < 0) firstOffer[segment] = termOffer[rowTerm[row]];
      else partition.join(firstOffer[segment], termOffer[rowTerm[row]]);
    }
  }
  const { lower, higher } = graph.period.rules;
  for (let rule = 0; joinByRules && rule < lower.length; rule++) partition.join(lower[rule], higher[rule]);
  const { count, setOf } = partition.sets();
  const ofSegment = new Int32Array(periods * firstOffer.length);
  for (let period = 0, at = 0; period < periods; period++) {
    for (let segment = 0; segment < firstOffer.length; segment++)
      ofSegment[at++] = firstOffer[segment] < 0 ? -1 : period * count + setOf[firstOffer[segment]];
  }
  return { count: periods * count, ofOffer: repeatIds(setOf, periods, count), ofSegment };
}

export function sumByMarket({ count, ofOffer }: Markets, amountOf: (offer: number) => number): Float64Array {
  const sums = new Float64Array(count);
  for (let offer = 0; offer < ofOffer.length; offer++) sums[ofOffer[offer]] += amountOf(offer);
  return sums;
}
