// The price grid where customers choose among fare products. A term's E is then its attraction over that at p*, and in place of dE
// stands E times the change in the mean price paid.
import { type FareChoice, FLEXIBILITY_LEVELS, NEST_SCALE } from "@railyield/numerics/internal";
import type { FlatInstance } from "../../model/instance.ts";
import { openTerm } from "../../model/kinds.ts";

/**
 * An offer's points: the smooth grid with each kink and each end twice, once for either side, and all that once for each set of
 * open quotas. Any rationing of quotas is a mean of those sets, so the bound covers it.
 */
export function pointsWithKinks(
  choice: FareChoice,
  instance: FlatInstance,
  terms: Int32Array,
  price: number,
  smooth: number[],
): number[] {
  const [low, high] = [smooth[0], smooth[smooth.length - 1]];
  const types = new Map(
    Array.from(terms, (term) => [(instance.termType?.[term] ?? 0) % choice.data.kindShare.length, term]),
  );
  const kinks = [...types.values()].flatMap((term) => openTerm(choice, instance, term, 0).kinks());
  const twice = [...new Set([low, high, ...kinks.map((kink) => kink - price).filter((d) => d > low && d < high)])];
  const points = [...new Set([...smooth, ...twice]), ...twice].sort((a, b) => a - b);
  return Array.from({ length: 1 << choice.data.quotas }, () => points).flat();
}

/** One term's values at an offer's points, and for the cell that ends at each, upper limits on E″ and on the size of the other's. */
export type Curves = Record<"level" | "moment" | "levelBend" | "momentBend", Float64Array>;

const [START, END] = [new Float64Array(FLEXIBILITY_LEVELS), new Float64Array(FLEXIBILITY_LEVELS)];

/**
 * Adds one state to a cell without a kink. There each ticket's attraction is h = exp(ψ), with ψ = z / μ - (1 / μ - 1) ln E.
 * ln E is convex, with the variance of the tickets' slopes over μ as its curvature. So ψ is concave, and lies under its tangents.
 */
function addCell(
  choice: FareChoice,
  weight: number,
  width: number,
  centrePaid: number,
  into: Curves,
  end: number,
): void {
  const { share, moves, paid, charge, ticket, beta } = choice;
  const first = weight * choice.nest(-width / 2);
  START.set(share);
  const last = weight * choice.nest(width / 2);
  END.set(share);
  if (!(first > 0)) return;
  let [slope0, slope1] = [0, 0];
  for (let level = 0; level < FLEXIBILITY_LEVELS; level++) {
    if (ticket[level] < 0) continue;
    slope0 += START[level] * beta * moves[level];
    slope1 += END[level] * beta * moves[level];
  }
  const pull = 1 / NEST_SCALE - 1;
  let [variance, byCurvature, rest] = [0, 0, 0];
  for (let level = 0; level < FLEXIBILITY_LEVELS; level++) {
    if (ticket[level] < 0) continue;
    const slope = beta * moves[level];
    const [rate0, rate1] = [slope / NEST_SCALE - pull * slope0, slope / NEST_SCALE - pull * slope1];
    const [h0, h1] = [first * START[level], last * END[level]];
    const most =
      rate0 <= 0 ? h0 : rate1 >= 0 ? h1 : Math.min(first, h0 * Math.exp(rate0 * width), h1 * Math.exp(-rate1 * width));
    const middle = paid[level] - charge[level] - centrePaid;
    const [gain, rate] = [Math.abs(middle) + (moves[level] * width) / 2, Math.max(Math.abs(rate0), Math.abs(rate1))];
    into.moment[end - 1] += h0 * (middle - (moves[level] * width) / 2);
    into.moment[end] += h1 * (middle + (moves[level] * width) / 2);
    variance += Math.min(1, most / last || 1) * (slope - slope0) ** 2;
    byCurvature += most * gain;
    rest += most * rate * (rate * gain + 2 * moves[level]);
  }
  into.level[end - 1] += first;
  into.level[end] += last;
  into.levelBend[end] += first * (slope0 * slope0 + variance / NEST_SCALE);
  into.momentBend[end] += rest + (byCurvature * pull * variance) / NEST_SCALE;
}

export function fareCurves(
  choice: FareChoice,
  instance: FlatInstance,
  term: number,
  price: number,
  distance: Float64Array,
  into: Curves,
): void {
  const { attraction: centre, takings } = openTerm(choice, instance, term, 0).evaluate(price);
  const [centrePaid, perRun] = [takings / centre, distance.length >> choice.data.quotas];
  for (const values of [into.level, into.moment, into.levelBend, into.momentBend]) values.fill(0, 0, distance.length);
  for (let k = 0; centre > 0 && k < distance.length; k++) {
    const [isFirst, isLast] = [k % perRun === 0, (k + 1) % perRun === 0];
    if (isFirst) openTerm(choice, instance, term, 0, k / perRun);
    if (isFirst || isLast) {
      choice.evaluate(price + distance[k]);
      into.level[k] = choice.attraction / centre;
      into.moment[k] = (choice.takings - centrePaid * choice.attraction) / centre;
    } else if (distance[k] > distance[k - 1]) {
      into.level[k - 1] = into.moment[k - 1] = 0;
      for (let state = 0; state < choice.states; state++) {
        choice.cheapest(choice.closedIn(state), price + (distance[k - 1] + distance[k]) / 2);
        addCell(choice, choice.weightOf(state) / centre, distance[k] - distance[k - 1], centrePaid, into, k);
      }
    }
  }
}
