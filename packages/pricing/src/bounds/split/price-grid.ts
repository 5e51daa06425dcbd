import { groupBy } from "@railyield/numerics";
import type { Instance } from "../../model/instance.ts";
import { type Piece, tollValue } from "./piece.ts";

const MOST_POINTS_EACH_WAY = 200;

/**
 * Every function of one price that the split bound needs, on a grid around p*. With d = p - p* and E = exp(βd), these are
 * G_j per offer, and E and dE per term. A function lies above its chord by at most h² max(-f″) / 8, and each value here
 * already holds that allowance for both neighbouring cells. So a maximum over the grid points is a proven maximum.
 */
export interface PriceGrid {
  /** Offer j has points `start[j]` to `start[j + 1] - 1`. */
  start: Int32Array;
  distance: Float64Array;
  gain: Float64Array;
  /** Term t's values begin at `termStart[t]`, in four runs as long as its offer's grid: E from above and from below, then dE likewise. */
  termStart: Int32Array;
  curves: Float64Array;
}

/** Steps grow with the distance from p*. Toward lower prices, where the exponentials grow, they stay short. */
function gridDistances(below: number, above: number, unit: number, resolution: number): number[] {
  const first = Math.min(resolution * unit, (below + above) * resolution);
  const walk = (end: number, longest: number): number[] => {
    const points: number[] = [];
    for (let at = 0; at < end; points.push(at)) {
      const step = Math.min(longest, first + 2 * resolution * at);
      at = points.length === MOST_POINTS_EACH_WAY || at + 1.3 * step > end ? end : at + step;
    }
    return points;
  };
  return [
    ...walk(below, Math.max(5 * resolution * unit, below / 150))
      .map((d) => -d)
      .reverse(),
    0,
    ...walk(above, Infinity),
  ];
}

/** The most of `exponential × line` on a cell where each factor lies between its values at the two ends. */
const mostOfProduct = (e0: number, e1: number, line0: number, line1: number): number => {
  const line = Math.max(line0, line1);
  return line * (line > 0 ? Math.max(e0, e1) : Math.min(e0, e1));
};

/** `termSales` is Σ_i ω_i π_ij and `termMargin` is Σ_i ω_i π_ij (p*_j - c_j - R_i), both per term. */
export function buildPriceGrid(
  instance: Instance,
  piece: Piece,
  prices: Float64Array,
  termSales: Float64Array,
  termMargin: Float64Array,
  resolution: number,
): PriceGrid {
  const { offerCount, termOffer, termBeta, min, max } = instance;
  const { tollStart, tollWeight, tollRate, tollCentre } = piece;
  const termsOf = groupBy(termOffer, offerCount);
  const start = new Int32Array(offerCount + 1);
  const distances: number[] = [];
  for (let offer = 0; offer < offerCount; offer++) {
    let keenest = 0;
    for (let at = termsOf.start[offer]; at < termsOf.start[offer + 1]; at++)
      keenest = Math.max(keenest, -termBeta[termsOf.members[at]]);
    for (let toll = tollStart[offer]; toll < tollStart[offer + 1]; toll++) keenest = Math.max(keenest, tollRate[toll]);
    start[offer + 1] = distances.push(
      ...gridDistances(prices[offer] - min[offer], max[offer] - prices[offer], 1 / keenest, resolution),
    );
  }
  const distance = Float64Array.from(distances);
  const termStart = new Int32Array(termOffer.length + 1);
  for (let term = 0; term < termOffer.length; term++)
    termStart[term + 1] = termStart[term] + 4 * (start[termOffer[term] + 1] - start[termOffer[term]]);
  const curves = new Float64Array(termStart[termOffer.length]);
  const gain = new Float64Array(distance.length);
  /** For the cell that ends at each point: an upper limit on -G″. */
  const bend = new Float64Array(distance.length + 1);

  for (let term = 0; term < termOffer.length; term++) {
    const beta = termBeta[term];
    const sales = termSales[term];
    const margin = termMargin[term];
    const first = start[termOffer[term]];
    const count = start[termOffer[term] + 1] - first;
    const at = termStart[term];
    for (let k = 0; k < count; k++) {
      const d = distance[first + k];
      const e = Math.exp(beta * d);
      gain[first + k] += e * (sales * d + margin) - margin;
      curves[at + k] = curves[at + count + k] = e;
      curves[at + 2 * count + k] = curves[at + 3 * count + k] = d * e;
      if (k === 0) continue;
      const d0 = distance[first + k - 1];
      const e0 = curves[at + k - 1];
      const square = (d - d0) ** 2 / 8;
      // E″ = β²E and (dE)″ = (2β + β²d) E.
      const line0 = beta * (2 + beta * d0);
      const line1 = beta * (2 + beta * d);
      bend[first + k] += mostOfProduct(
        e0,
        e,
        -sales * line0 - margin * beta * beta,
        -sales * line1 - margin * beta * beta,
      );
      const under = square * beta * beta * e0;
      const over = square * Math.max(0, mostOfProduct(e0, e, -line0, -line1));
      const below = square * Math.max(0, mostOfProduct(e0, e, line0, line1));
      curves[at + count + k - 1] = Math.min(curves[at + count + k - 1], e0 - under);
      curves[at + 2 * count + k - 1] = Math.max(curves[at + 2 * count + k - 1], d0 * e0 + over);
      curves[at + 3 * count + k - 1] = Math.min(curves[at + 3 * count + k - 1], d0 * e0 - below);
      curves[at + count + k] -= under;
      curves[at + 2 * count + k] += over;
      curves[at + 3 * count + k] -= below;
    }
  }

  for (let offer = 0; offer < offerCount; offer++) {
    for (let toll = tollStart[offer]; toll < tollStart[offer + 1]; toll++) {
      const atCentre = tollValue(piece, toll, prices[offer]);
      for (let point = start[offer], before = 0; point < start[offer + 1]; point++) {
        const price = prices[offer] + distance[point];
        const bending = tollWeight[toll] * tollRate[toll] * Math.exp(-tollRate[toll] * (price - tollCentre[toll]));
        gain[point] += tollValue(piece, toll, price) - atCentre;
        if (point > start[offer]) bend[point] += Math.max(before, bending);
        before = bending;
      }
    }
  }
  for (let point = 1; point < distance.length; point++)
    bend[point] = (Math.max(0, bend[point]) * (distance[point] - distance[point - 1]) ** 2) / 8;
  for (let point = 0; point < distance.length; point++) gain[point] += Math.max(bend[point], bend[point + 1]);
  return { start, distance, gain, termStart, curves };
}
