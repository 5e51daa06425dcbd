import { groupBy } from "@railyield/numerics";
import { InputError } from "@railyield/tables";
import { type FlatInstance, type Instance, loadOf, rowCountOf, unitCosts } from "../../model/instance.ts";
import { findMarkets } from "../../model/markets.ts";
import { seatValue } from "../split/split-bound.ts";
import { EnvelopeModel, type Envelopes } from "./envelope-model.ts";
import type { Terms } from "./linear-program.ts";

/** Choice rows × intervals. HiGHS has 2 GiB. */
const LARGEST_MODEL = 120_000;

export interface EnvelopeResult {
  bound: number;
  /** Whether the model was solved to the end, with no cut left to add. */
  isSolved: boolean;
  /** The model's own prices; NaN for an offer that it does not hold or did not reach. */
  prices: Float64Array;
}

interface EnvelopeStart {
  /** P_REL1's price for each choice row. */
  rowPrices: Float64Array;
  bidPrices: Float64Array;
  secondsLeft: () => number;
}

export function requireFit(instance: Instance, intervals: number): void {
  if (rowCountOf(instance) * intervals > LARGEST_MODEL)
    throw new InputError(
      `${rowCountOf(instance)} choice rows × ${intervals} intervals are more than the limit of ${LARGEST_MODEL} for this relaxation; use --bound split`,
    );
}

/** Solves, cuts and solves again: first the linear relaxation, then with binaries. Every solve gives a valid bound. */
async function solveWithCuts(
  model: EnvelopeModel,
  secondsLeft: () => number,
): Promise<{ bound: number; isSolved: boolean; values?: Float64Array }> {
  let [bound, isSolved] = [Infinity, false];
  let values: Float64Array | undefined;
  try {
    for (const isInteger of model.program.hasBinaries ? [false, true] : [false]) {
      isSolved = false;
      for (let round = 0; !isSolved && round < 60 && secondsLeft() > 0; round++) {
        const result = await model.program.solve(secondsLeft(), isInteger);
        const gained = bound - result.bound;
        bound = Math.min(bound, result.bound);
        values = result.values ?? values;
        if (!result.isOptimal || !result.values) break;
        isSolved =
          model.separate(result.values) === 0 || (round > 0 && gained < (isInteger ? 1e-4 : 1e-6) * Math.abs(bound));
      }
    }
    return { bound, isSolved, values };
  } finally {
    model.program.dispose();
  }
}

/**
 * P_REL2 or P_REL3 on HiGHS. With binaries, each market is solved alone first, with the seats priced. If no bid price is
 * above zero and the markets' solutions fit the seats, that solves the whole model. Otherwise their bounds become cuts
 * in the whole model, which gets the remaining time.
 */
export async function envelopeBound(
  instance: FlatInstance,
  envelopes: Envelopes,
  { rowPrices, bidPrices, secondsLeft }: EnvelopeStart,
): Promise<EnvelopeResult> {
  const { constrained, capacity, offersOf, rowTerm, rowStart, termOffer } = instance;
  const prices = new Float64Array(instance.offerCount).fill(NaN);
  if (instance.isExtreme.includes(1) || rowTerm.length === 0) return { bound: Infinity, isSolved: false, prices };
  const markets = findMarkets(instance, true);
  const segmentsOf = groupBy(markets.ofSegment, markets.count);
  const members = Array.from({ length: markets.count }, (_, market) =>
    segmentsOf.members.subarray(segmentsOf.start[market], segmentsOf.start[market + 1]),
  ).filter((list) => list.length > 0);
  const readPrices = (model: EnvelopeModel, values?: Float64Array): void => {
    for (const [offer, column] of model.priceColumn) prices[offer] = values?.[column] ?? prices[offer];
  };
  const offersOn = (resource: number): number[] => [
    ...offersOf.members.subarray(offersOf.start[resource], offersOf.start[resource + 1]),
  ];

  const unitCost = unitCosts(instance, bidPrices);
  const limits: number[] = [];
  let bound = Infinity;
  if (envelopes.intervals > 1 && members.length > 1) {
    const sales = new Float64Array(instance.offerCount);
    const isUnpriced = bidPrices.every((bidPrice) => bidPrice === 0);
    const reserved = isUnpriced ? 0 : secondsLeft() / 3;
    let isSolved = true;
    for (const [k, segments] of members.entries()) {
      const model = new EnvelopeModel(instance, envelopes, segments, unitCost, rowPrices);
      const until = secondsLeft() - (secondsLeft() - reserved) / (members.length - k);
      const result = await solveWithCuts(model, () => secondsLeft() - until);
      limits.push(result.bound);
      isSolved &&= result.isSolved;
      readPrices(model, result.values);
      for (const [offer, terms] of model.salesTerms)
        sales[offer] = terms.reduce((sum, [column, size]) => sum + size * (result.values?.[column] ?? 0), 0);
    }
    bound = limits.reduce((sum, limit) => sum + limit, seatValue(instance, bidPrices));
    if (isUnpriced && constrained.every((resource) => loadOf(instance, sales, resource) <= capacity[resource]))
      return { bound, isSolved, prices };
  }

  const model = new EnvelopeModel(
    instance,
    envelopes,
    members.flatMap((list) => [...list]),
    instance.cost,
    rowPrices,
  );
  for (const resource of constrained)
    model.program.row(
      offersOn(resource).flatMap((offer) => model.salesTerms.get(offer) ?? []),
      -Infinity,
      capacity[resource],
    );
  limits.forEach((limit, k) => {
    const offers = new Set(
      [...members[k]].flatMap((segment) =>
        Array.from(rowTerm.subarray(rowStart[segment], rowStart[segment + 1]), (term) => termOffer[term]),
      ),
    );
    const costs = [...offers].flatMap(
      (offer): Terms => (model.salesTerms.get(offer) ?? []).map(([column, size]) => [column, -size * unitCost[offer]]),
    );
    model.program.row(
      [...[...members[k]].flatMap((segment) => model.revenueTerms.get(segment) ?? []), ...costs],
      -Infinity,
      limit,
    );
  });
  const whole = await solveWithCuts(model, secondsLeft);
  readPrices(model, whole.values);
  return { bound: Math.min(bound, whole.bound), isSolved: whole.isSolved, prices };
}
