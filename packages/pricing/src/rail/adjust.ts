import { InputError } from "@railyield/tables";
import { assess } from "../heuristics/three-step.ts";
import { solveByPenalties } from "../solve/augmented-lagrangian.ts";
import type { SumRules } from "../solve/network-penalties.ts";
import { climb } from "../solve/optimise.ts";
import { type Goal, scoreSales } from "../solve/point.ts";
import { overloadedResources, shedLoad } from "../solve/ration.ts";
import type { Found } from "../solve-instance.ts";
import { Ladder } from "./ladder.ts";
import { searchLadder } from "./ladder-search.ts";
import { type Shop, withoutSplitTickets } from "./price-list.ts";
import type { RailSettings } from "./settings.ts";

/** A plan with other prices, rationed if they overfill a train and rationing is allowed. */
export function repriced<F extends Found>(found: F, prices: Float64Array, goal: Goal, mayRation: boolean): F {
  const outcome = { ...assess(found.instance, { ...found.outcome, prices }, goal), converged: found.outcome.converged };
  if (!mayRation || overloadedResources(found.instance, outcome.sales, goal).length === 0) return { ...found, outcome };
  const { instance, sales } = shedLoad(found.instance, prices, goal);
  return {
    ...found,
    instance,
    isRationed: true,
    outcome: { ...outcome, sales, ...scoreSales(instance, prices, sales, goal) },
  };
}

function coreSums({ catalogue: { classCount }, core, limits }: Shop, splits: SumRules): SumRules {
  const sides = [splits.through, splits.first, splits.second];
  const inCore = Int32Array.from(splits.through.keys()).filter((k) =>
    sides.every((side) => core.offerOf[side[k] * classCount] >= 0),
  );
  const [through, first, second] = sides.map((side) =>
    new Int32Array(inCore.length * classCount * limits.length).map((_, at) => {
      const copy = Math.floor(at / inCore.length);
      return (
        core.offerOf[side[inCore[at % inCore.length]] * classCount + (copy % classCount)] +
        Math.floor(copy / classCount) * core.products.length
      );
    }),
  );
  return { through, first, second };
}

/**
 * The best core prices without split tickets. Rules within the core are optimised over. Those through other itineraries
 * then lower some through fares, and the seats that this sells are won back by raising other prices.
 */
export function forbidSplitTickets(
  shop: Shop,
  splits: SumRules,
  { instance, outcome }: Found,
  settings: RailSettings,
  goal: Goal,
): Float64Array {
  const continuous = new Ladder({ tariff: settings.tariff });
  let point = solveByPenalties(instance, outcome, goal, coreSums(shop, splits));
  const max = instance.max.slice();
  for (let round = 0; ; round++) {
    const prices = withoutSplitTickets(shop, continuous, point.prices);
    if (
      round === 8 ||
      overloadedResources(instance, assess(instance, { ...point, prices }, goal).sales, goal).length === 0
    )
      return prices;
    for (let offer = 0; offer < max.length; offer++)
      if (prices[offer] < point.prices[offer] - 1e-7) max[offer] = prices[offer];
    instance.graph.lower(max);
    point = climb(
      { ...instance, min: prices, max: max.map((price, offer) => Math.max(price, prices[offer])) },
      { prices, bidPrices: point.bidPrices },
      { ...goal, priceTolerance: Infinity },
    );
  }
}

/** What a way of putting prices on the ladder earns, counting only passengers who get a seat. */
export interface LadderResult {
  revenue: number;
  /** Resources that its demand overfills. */
  overloaded: number;
}

/** Ladder prices by local search, and for comparison the results of rounding up and to the nearest fare. */
export function putOnLadder(
  shop: Shop,
  found: Found,
  goal: Goal,
): { prices: Float64Array; roundedUp: LadderResult; roundedNearest: LadderResult } {
  const { instance, outcome } = found;
  const { ladder } = shop;
  if (instance.isExtreme.includes(1))
    throw new InputError("fare ladders need an outside option that is not vanishingly small");
  const finish = (prices: Float64Array): Float64Array =>
    shop.splits ? withoutSplitTickets(shop, ladder, prices) : prices;
  const judge = (prices: Float64Array): LadderResult => ({
    revenue: repriced(found, prices, goal, true).outcome.revenue,
    overloaded: overloadedResources(instance, repriced(found, prices, goal, false).outcome.sales, goal).length,
  });
  return {
    prices: finish(searchLadder(instance, ladder, outcome.prices, outcome.bidPrices, goal)),
    roundedUp: judge(finish(ladder.raise(instance.graph, outcome.prices.slice(), instance.max))),
    roundedNearest: judge(finish(ladder.fit(instance.graph, instance, outcome.prices))),
  };
}
