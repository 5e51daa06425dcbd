import { groupBy } from "@railyield/numerics";
import { FareChoice, membersOf } from "@railyield/numerics/internal";
import type { FlatInstance } from "../../model/instance.ts";
import { fareCurves, pointsWithKinks } from "./fare-curves.ts";
import { type Piece, tollValue } from "./piece.ts";

const MAX_POINTS_EACH_WAY = 200;

/**
 * Every function of one price that the split bound needs, on a grid around p*. With d = p - p* and E = exp(βd), these are
 * G_j per offer, and E and dE per term. A function lies above its chord by at most h² max(-f″) / 8, and each value here
 * already holds that allowance for both neighbouring cells. So a maximum over the grid points is a proven maximum.
 */
export interface PriceGrid {
  /** Offer j has points `start[j]` to `start[j + 1] - 1`. */
  start: Int32Array;
  distance: Float64Array;
  /** G_j at the offer's highest availability. From `distance.length` on, the same points follow at its lowest. */
  gain: Float64Array;
  /** Per offer: of the points at its lowest availability, the one with the highest gain. */
  bestLow: Int32Array;
  /** Term t's values begin at `termStart[t]`, in four runs as long as its offer's grid: E from above and from below, then dE likewise. */
  termStart: Int32Array;
  curves: Float64Array;
  /** Per term: the range of E. */
  highest: Float64Array;
  lowest: Float64Array;
}

/** The centre of a bound, and the availabilities that it covers. All is linear in one availability, so its ends suffice. */
export interface Centre {
  prices: Float64Array;
  availability: Float64Array;
  leastAvailability: Float64Array;
  mostAvailability: Float64Array;
}

/** Steps grow with the distance from p*. Toward lower prices, where the exponentials grow, they stay short. */
function gridDistances(below: number, above: number, unit: number, resolution: number): number[] {
  const first = Math.min(resolution * unit, (below + above) * resolution);
  const walk = (end: number, longest: number): number[] => {
    const points: number[] = [];
    for (let at = 0; at < end; points.push(at)) {
      const step = Math.min(longest, first + 2 * resolution * at);
      at = points.length === MAX_POINTS_EACH_WAY || at + 1.3 * step > end ? end : at + step;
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

/** `termSales` is Σ_i ω_i π_ij and `termMargin` is Σ_i ω_i π_ij (p*_j - c_j - R_i), both per term and unit of availability. */
export function buildPriceGrid(
  instance: FlatInstance,
  piece: Piece,
  centre: Centre,
  termSales: Float64Array,
  termMargin: Float64Array,
  resolution: number,
): PriceGrid {
  const { offerCount, termOffer, termBeta, min, max } = instance;
  const { tollStart, tollWeight, tollRate, tollCentre } = piece;
  const { prices } = centre;
  const termsOf = groupBy(termOffer, offerCount);
  const start = new Int32Array(offerCount + 1);
  const distances: number[] = [];
  const choice = instance.fares && new FareChoice(instance.fares);
  let widest = 0;
  for (let offer = 0; offer < offerCount; offer++) {
    let keenest = 0;
    for (let at = termsOf.start[offer]; at < termsOf.start[offer + 1]; at++)
      keenest = Math.max(keenest, -termBeta[termsOf.members[at]]);
    for (let toll = tollStart[offer]; toll < tollStart[offer + 1]; toll++) keenest = Math.max(keenest, tollRate[toll]);
    const smooth = gridDistances(prices[offer] - min[offer], max[offer] - prices[offer], 1 / keenest, resolution);
    const points = choice
      ? pointsWithKinks(choice, instance, membersOf(termsOf, offer), prices[offer], smooth)
      : smooth;
    start[offer + 1] = distances.push(...points);
    widest = Math.max(widest, points.length);
  }
  const distance = Float64Array.from(distances);
  const termStart = new Int32Array(termOffer.length + 1);
  for (let term = 0; term < termOffer.length; term++)
    termStart[term + 1] = termStart[term] + 4 * (start[termOffer[term] + 1] - start[termOffer[term]]);
  const curves = new Float64Array(termStart[termOffer.length]);
  const earned = new Float64Array(distance.length);
  const earnedAtCentre = new Float64Array(offerCount);
  /** For the cell that ends at each point: an upper limit on -G″. */
  const bend = new Float64Array(distance.length + 1);
  const [highest, lowest] = [new Float64Array(termOffer.length), new Float64Array(termOffer.length).fill(Infinity)];
  const [level, moment, levelBend, momentBend] = [0, 1, 2, 3].map(() => new Float64Array(widest + 1));
  /** The allowance of the cell that ends at a point, for each unit of curvature. Where a run of points starts again there is none. */
  const squareAt = (point: number): number => Math.max(0, distance[point] - distance[point - 1]) ** 2 / 8;
  const addFareTerm = (fares: FareChoice, term: number, first: number, count: number): void => {
    const [at, sales, margin] = [termStart[term], termSales[term], termMargin[term]];
    fareCurves(fares, instance, term, prices[termOffer[term]], distance.subarray(first, first + count), {
      level,
      moment,
      levelBend,
      momentBend,
    });
    for (let k = 0; k < count; k++) {
      const [before, after] = [k > 0 ? squareAt(first + k) : 0, k + 1 < count ? squareAt(first + k + 1) : 0];
      const slack = Math.max(before * momentBend[k], after * momentBend[k + 1]);
      earned[first + k] += sales * moment[k] + margin * level[k];
      bend[first + k] += sales * momentBend[k] + Math.max(0, -margin) * levelBend[k];
      curves[at + k] = level[k];
      curves[at + count + k] = level[k] - Math.max(before * levelBend[k], after * levelBend[k + 1]);
      curves[at + 2 * count + k] = moment[k] + slack;
      curves[at + 3 * count + k] = moment[k] - slack;
      highest[term] = Math.max(highest[term], level[k]);
      lowest[term] = Math.min(lowest[term], level[k]);
    }
  };

  for (let term = 0; term < termOffer.length; term++) {
    const beta = termBeta[term];
    const sales = termSales[term];
    const margin = termMargin[term];
    const first = start[termOffer[term]];
    const count = start[termOffer[term] + 1] - first;
    const at = termStart[term];
    earnedAtCentre[termOffer[term]] += centre.availability[termOffer[term]] * margin;
    if (choice) {
      addFareTerm(choice, term, first, count);
      continue;
    }
    [highest[term], lowest[term]] = [Math.exp(beta * distance[first]), Math.exp(beta * distance[first + count - 1])];
    for (let k = 0; k < count; k++) {
      const d = distance[first + k];
      const e = Math.exp(beta * d);
      earned[first + k] += e * (sales * d + margin);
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

  const tolls = new Float64Array(distance.length);
  const tollBend = new Float64Array(distance.length + 1);
  for (let offer = 0; offer < offerCount; offer++) {
    for (let toll = tollStart[offer]; toll < tollStart[offer + 1]; toll++) {
      const atCentre = tollValue(piece, toll, prices[offer]);
      for (let point = start[offer], before = 0; point < start[offer + 1]; point++) {
        const price = prices[offer] + distance[point];
        const bending = tollWeight[toll] * tollRate[toll] * Math.exp(-tollRate[toll] * (price - tollCentre[toll]));
        tolls[point] += tollValue(piece, toll, price) - atCentre;
        if (point > start[offer]) tollBend[point] += Math.max(before, bending);
        before = bending;
      }
    }
  }
  const gain = new Float64Array(2 * distance.length);
  const bestLow = start.slice(0, offerCount).map((first) => distance.length + first);
  const allowance = (cell: number, open: number): number =>
    Math.max(0, (open && open * bend[cell]) + tollBend[cell]) * squareAt(cell);
  const gainAt = (offer: number, point: number, open: number): number => {
    const before = point > start[offer] ? allowance(point, open) : 0;
    const after = point + 1 < start[offer + 1] ? allowance(point + 1, open) : 0;
    const value = (open && open * earned[point]) - earnedAtCentre[offer] + tolls[point] + Math.max(before, after);
    // What has overflowed proves nothing.
    return Number.isFinite(value) ? value : Infinity;
  };
  for (let offer = 0; offer < offerCount; offer++) {
    const least = centre.leastAvailability[offer];
    const most = centre.mostAvailability[offer];
    for (let point = start[offer]; point < start[offer + 1]; point++) {
      const low = distance.length + point;
      gain[point] = gainAt(offer, point, most);
      gain[low] = least === most ? gain[point] : gainAt(offer, point, least);
      if (gain[low] > gain[bestLow[offer]]) bestLow[offer] = low;
    }
  }
  return { start, distance, gain, bestLow, termStart, curves, highest, lowest };
}
