import { type Instance, rowCountOf } from "../model/instance.ts";
import { findMarkets } from "../model/markets.ts";
import { better, climb } from "../solve/optimise.ts";
import type { Goal, Outcome } from "../solve/point.ts";
import { cutToFit } from "../solve/ration.ts";
import { withLoadsAllowed } from "./allowed-loads.ts";
import { FEW_ROWS } from "./split/effort.ts";
import { MarketTree } from "./split/market-tree.ts";
import { pieceCutter } from "./split/piece.ts";
import { seatValue } from "./split/split-bound.ts";

/** How often better prices may start the search afresh. */
const MAX_RESTARTS = 20;

/**
 * Improves prices and bound until bound / revenue - 1 is at most `gap`. Given the multipliers the markets are
 * independent, so each has its own tree, and the one with the most left to prove goes next. It also stops when the time
 * or its passes are up, or when the trees are all but closed and what remains is the duality gap of seats and rules.
 */
export function closeGap(
  instance: Instance,
  first: Outcome,
  known: number,
  gap: number,
  goal: Goal,
  onProgress: (gap: number) => void,
  mostPasses = Infinity,
): { outcome: Outcome; bound: number } {
  const markets = findMarkets(instance, false);
  const resolution = Math.min(rowCountOf(instance) < FEW_ROWS ? 0.1375 : 0.25, Math.max(0.002, 1.5 * Math.sqrt(gap)));
  let outcome = first;
  let bound = known;
  let passes = 0;
  const isDone = (): boolean =>
    bound - outcome.revenue <= gap * Math.abs(outcome.revenue) || passes > mostPasses || goal.isOutOfTime();

  for (let restart = 0, isImproved = true; isImproved && restart < MAX_RESTARTS && !isDone(); restart++) {
    isImproved = false;
    const allowed = withLoadsAllowed(instance, outcome);
    const constant = seatValue(allowed, outcome.bidPrices);
    const cut = pieceCutter(allowed, markets, outcome);
    const trees: MarketTree[] = [];
    while (trees.length < markets.count && !goal.isOutOfTime())
      trees.push(new MarketTree(cut(trees.length, trees.length + 1), resolution, goal.isOutOfTime));
    const allowance = gap * Math.abs(outcome.revenue);
    const total = (part: (tree: MarketTree) => number): number => trees.reduce((sum, tree) => sum + part(tree), 0);
    for (let tried = 0; trees.length === markets.count && !isImproved; ) {
      bound = Math.min(bound, constant + total((tree) => tree.bound));
      onProgress(bound / outcome.revenue - 1);
      passes++;
      if (isDone()) break;
      const found = total((tree) => tree.bestValue - tree.startValue);
      if (found > tried + allowance / 4) {
        tried = found;
        const prices = outcome.prices.slice();
        const availability = outcome.availability.slice();
        for (const { piece, best } of trees) {
          for (const [k, offer] of piece.offers.entries()) {
            prices[offer] = best.prices[k];
            availability[offer] = best.availability[k] * instance.availability[offer];
          }
        }
        const climbed = climb(instance, { ...outcome, prices, availability }, goal);
        const rival = better(outcome, instance.mayClose ? cutToFit(instance, climbed, goal) : climbed);
        isImproved = rival !== outcome;
        outcome = rival;
      }
      if (total((tree) => tree.bound - tree.bestValue) <= Math.max(allowance / 10, 1e-7 * Math.abs(outcome.revenue)))
        break;
      const ranked = trees.toSorted((a, b) => b.bound - b.bestValue - (a.bound - a.bestValue));
      for (const tree of ranked.slice(0, Math.ceil(trees.length / 20))) if (!goal.isOutOfTime()) tree.refine();
    }
    // Earlier bounds were for the earlier loads, and better prices may use more of the capacity tolerance.
    if (isImproved) bound = Infinity;
  }
  return { outcome, bound };
}
