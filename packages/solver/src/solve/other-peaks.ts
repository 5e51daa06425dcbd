import { Random } from "@railyield/numerics";
import { Demand } from "../model/demand.ts";
import { asSold, type Instance, rowCountOf, unitCosts } from "../model/instance.ts";
import { findMarkets, sumByMarket } from "../model/markets.ts";
import { ascend } from "./block-ascent.ts";
import type { Goal, Outcome, Point } from "./point.ts";

/** Choice rows that the scan and the restarts may visit. Small problems get the most tries. */
const [SCAN_BUDGET, RESTART_BUDGET] = [100_000, 30_000];
/** Beyond this many units of utility from a price, a peak would have no customers or no margin. */
const REACH = 40;

/** Beyond its budget, the scan leaves out the markets in which no offer takes this multiple of the least gain that counts. */
const NEGLIGIBLE_TAKINGS = 10;

/** A price at which nobody buys. */
const CLOSED = 1e200;

/** How far each price can move within its bounds and the reach of its customers. */
function reachableRanges(
  { min, max, rows: { termOffer, termBeta, reference } }: Instance,
  prices: Float64Array,
): { low: Float64Array; high: Float64Array } {
  const reach = new Float64Array(reference.length);
  for (let term = 0; term < termOffer.length; term++)
    reach[termOffer[term]] = Math.max(reach[termOffer[term]], -REACH / termBeta[term]);
  const [low, high] = [min.slice(), max.slice()];
  for (let offer = 0; offer < prices.length; offer++) {
    low[offer] = Math.max(low[offer], prices[offer] - reach[offer % reach.length]);
    high[offer] = Math.min(high[offer], prices[offer] + reach[offer % reach.length]);
  }
  return { low, high };
}

/** How far each price can move alone, the rules included. */
function freeRanges(instance: Instance, prices: Float64Array): { low: Float64Array; high: Float64Array } {
  const { lower, higher, gap } = instance.graph.period.rules;
  const { low, high } = reachableRanges(instance, prices);
  for (let first = 0; first < prices.length; first += prices.length / instance.periods) {
    for (let rule = 0; rule < gap.length; rule++) {
      const below = first + lower[rule];
      const above = first + higher[rule];
      low[above] = Math.max(low[above], prices[below] + gap[rule]);
      high[below] = Math.min(high[below], prices[above] - gap[rule]);
    }
  }
  return { low, high };
}

/** Tries every price alone on a grid over its range, and closing it. Returns a point with the jumps that pay, if any do. */
export function scanSinglePrices(instance: Instance, outcome: Outcome): Point | undefined {
  const { prices, bidPrices, revenue } = outcome;
  const points = Math.min(64, Math.max(4, Math.floor(SCAN_BUDGET / rowCountOf(instance))));
  const unitCost = unitCosts(instance, bidPrices);
  const demand = new Demand(asSold(instance, outcome));
  demand.evaluate(prices, unitCost);
  const { low, high } = freeRanges(instance, prices);
  const [better, trial, gains] = [prices.slice(), prices.slice(), prices.slice()];

  // A gain counts if it is well beyond what the remaining slope explains and matters to the whole.
  const leastGain = 1e-7 * Math.abs(revenue);
  const bestGain = new Float64Array(prices.length).fill(leastGain);
  const leastTakings = rowCountOf(instance) > SCAN_BUDGET ? NEGLIGIBLE_TAKINGS * leastGain : 0;
  let isFound = false;
  for (let point = 1; point <= points; point++) {
    for (let offer = 0; offer < trial.length; offer++)
      trial[offer] = low[offer] + ((high[offer] - low[offer]) * (point - 0.5)) / (points - 0.5);
    demand.singleMoveGains(prices, unitCost, trial, gains, leastTakings);
    for (let offer = 0; offer < trial.length; offer++) {
      if (
        !(gains[offer] > bestGain[offer] && gains[offer] > 2 * demand.gradient[offer] * (trial[offer] - prices[offer]))
      )
        continue;
      bestGain[offer] = gains[offer];
      better[offer] = trial[offer];
      isFound = true;
    }
  }
  const availability = outcome.availability.slice();
  if (instance.mayClose) demand.singleMoveGains(prices, unitCost, trial.fill(CLOSED), gains, leastTakings);
  for (let offer = 0; instance.mayClose && offer < trial.length; offer++) {
    // A rationed offer is on the margin already.
    if (!(gains[offer] > bestGain[offer]) || availability[offer] < instance.availability[offer]) continue;
    availability[offer] = 0;
    isFound = true;
  }
  return isFound ? { prices: better, bidPrices, availability } : undefined;
}

/** Seeded starting prices: the highest, the lowest, then random ones. */
export function restartPrices(instance: Instance, prices: Float64Array, budget = RESTART_BUDGET): Float64Array[] {
  const count = Math.min(24, Math.floor(budget / Math.max(1, rowCountOf(instance))));
  if (count === 0) return [];
  const { low, high } = reachableRanges(instance, prices);
  return Array.from({ length: count }, (_, start) => {
    const random = new Random(start);
    return start === 0 ? high : start === 1 ? low : low.map((value, offer) => random.between(value, high[offer]));
  });
}

/** At fixed bid prices the markets are independent: climbs from several starts, and keeps each market's best peak. */
export function restartMarkets(instance: Instance, outcome: Outcome, goal: Goal): Point | undefined {
  const starts = restartPrices(instance, outcome.prices);
  if (starts.length === 0) return undefined;
  const cost = unitCosts(instance, outcome.bidPrices);
  const unlimited = { ...instance, cost, constrained: new Int32Array() };
  const markets = findMarkets(instance, true);
  const margins = ({ sales, paid }: Outcome): Float64Array =>
    sumByMarket(markets, (offer) => sales[offer] * (paid[offer] - cost[offer]));
  const best = margins(outcome);
  let better: Required<Point> | undefined;
  for (const prices of starts) {
    if (goal.isOutOfTime()) break;
    const peak = ascend(unlimited, { prices, bidPrices: outcome.bidPrices }, { ...goal, priceTolerance: Infinity }, 40);
    const reached = margins(peak);
    const wins = Array.from(reached, (value, market) => value > best[market] + 5e-5 * Math.abs(best[market]));
    const merged = (field: "prices" | "availability"): Float64Array =>
      (better ?? outcome)[field].map((value, offer) => (wins[markets.ofOffer[offer]] ? peak[field][offer] : value));
    if (wins.includes(true))
      better = { prices: merged("prices"), availability: merged("availability"), bidPrices: outcome.bidPrices };
    for (let market = 0; market < best.length; market++) if (wins[market]) best[market] = reached[market];
  }
  return better;
}
