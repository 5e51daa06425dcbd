import { InputError } from "@railyield/tables";
import { assess } from "../heuristics/three-step.ts";
import { asSold } from "../model/instance.ts";
import type { Session } from "../session.ts";
import { solveByPenalties } from "../solve/augmented-lagrangian.ts";
import type { SumRules } from "../solve/network-penalties.ts";
import { climb } from "../solve/optimise.ts";
import type { Goal } from "../solve/point.ts";
import { cutToFit, overloadedResources } from "../solve/ration.ts";
import type { Found } from "../solve-instance.ts";
import type { Adjustment } from "./explain.ts";
import { Ladder } from "./ladder.ts";
import { searchLadder } from "./ladder-search.ts";
import { type Shop, withoutSplitTickets } from "./price-list.ts";
import type { RailSettings } from "./settings.ts";

/** A plan with other prices, rationed if they overfill a train and rationing is allowed. */
function repriced<F extends Found>(found: F, prices: Float64Array, goal: Goal, mayRation: boolean): F {
  const { instance, outcome: before } = found;
  const outcome = { ...assess(asSold(instance, before), { ...before, prices }, goal), converged: before.converged };
  return { ...found, outcome: mayRation ? cutToFit(instance, outcome, goal) : outcome };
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
function forbidSplitTickets(
  shop: Shop,
  splits: SumRules,
  { instance: stated, outcome }: Found,
  settings: RailSettings,
  goal: Goal,
): Float64Array {
  const instance = asSold(stated, outcome);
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
function putOnLadder(
  shop: Shop,
  found: Found,
  goal: Goal,
): { prices: Float64Array; roundedUp: LadderResult; roundedNearest: LadderResult } {
  const { outcome } = found;
  const instance = asSold(found.instance, outcome);
  const { ladder } = shop;
  if (instance.rows.isExtreme.includes(1))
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

/** The plan with the nearest prices that may be charged and that keep every rule. */
export function inCents<F extends Found>(shop: Shop, found: F, goal: Goal): F {
  const { instance, outcome } = found;
  const nearest = shop.ladder.fit(instance.graph, instance, outcome.prices);
  return repriced(
    found,
    shop.splits ? withoutSplitTickets(shop, shop.ladder, nearest) : nearest,
    goal,
    instance.mayClose,
  );
}

interface Adjusted<F> {
  plan: F;
  adjustments: Adjustment[];
  /** The revenue before any ladder. */
  continuousRevenue: number;
  laddered?: ReturnType<typeof putOnLadder>;
}

/** Takes optimal prices to those that are charged: without split tickets if asked for, and on the ladder or in whole cents. */
export function applyLateRules<F extends Found>(
  shop: Shop,
  optimum: F,
  settings: RailSettings,
  { goal, control }: Session,
): Adjusted<F> {
  const mayRation = optimum.instance.mayClose;
  const adjustments: Adjustment[] = [];
  let plan = optimum;
  if (shop.splits) {
    control.onProgress?.("split tickets");
    plan = repriced(plan, forbidSplitTickets(shop, shop.splits, plan, settings, goal), goal, mayRation);
    adjustments.push({ kind: "split_tickets", prices: plan.outcome.prices });
  }
  if (!settings.ladder) {
    plan = inCents(shop, plan, goal);
    return {
      plan,
      adjustments: [...adjustments, { kind: "rounding", prices: plan.outcome.prices }],
      continuousRevenue: plan.outcome.revenue,
    };
  }
  control.onProgress?.("fare ladder");
  const laddered = putOnLadder(shop, plan, goal);
  return {
    plan: repriced(plan, laddered.prices, goal, mayRation),
    adjustments: [...adjustments, { kind: "ladder", prices: laddered.prices }],
    continuousRevenue: plan.outcome.revenue,
    laddered,
  };
}
