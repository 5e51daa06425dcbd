import type { SumRules } from "@railyield/numerics/internal";
import { Ladder } from "@railyield/railway";
import {
  asSold,
  assess,
  climb,
  type Found,
  type Goal,
  overloadedResources,
  solveByPenalties,
} from "@railyield/solver/internal";
import { type PriceConstraints, withoutSplitTickets } from "../price-list.ts";
import { repriced } from "../sales-plan.ts";
import type { RailSettings } from "../settings.ts";
import type { PriceRule } from "./price-rule.ts";

function coreSums({ catalogue: { products }, core, limits }: PriceConstraints, splits: SumRules): SumRules {
  const sides = [splits.through, splits.first, splits.second];
  const inCore = Int32Array.from(splits.through.keys()).filter((k) =>
    sides.every((side) => core.offerOf[products.of(side[k], 0)] >= 0),
  );
  const [through, first, second] = sides.map((side) =>
    new Int32Array(inCore.length * products.classCount * limits.length).map((_, at) => {
      const copy = Math.floor(at / inCore.length);
      const offer = core.offerOf[products.of(side[inCore[at % inCore.length]], copy % products.classCount)];
      return offer + Math.floor(copy / products.classCount) * core.products.length;
    }),
  );
  return { through, first, second };
}

/**
 * The best core prices without split tickets. Rules within the core are optimised over. Those through other itineraries
 * then lower some through fares, and the seats that this sells are won back by raising other prices.
 */
function forbidSplitTickets(
  constraints: PriceConstraints,
  splits: SumRules,
  { instance: stated, outcome }: Found,
  settings: RailSettings,
  goal: Goal,
): Float64Array {
  const instance = asSold(stated, outcome);
  const continuous = new Ladder({ tariff: settings.tariff });
  let point = solveByPenalties(instance, outcome, goal, coreSums(constraints, splits));
  const max = instance.max.slice();
  for (let round = 0; ; round++) {
    const prices = withoutSplitTickets(constraints, continuous, point.prices);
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

/** A through fare is no dearer than its parts on the same trains. */
export const splitTicketsRule: PriceRule = {
  isOn: ({ noSplitTickets }) => noSplitTickets,
  label: "the rule against split tickets",
  settle({ settings, session }, constraints, plan) {
    session.control.onProgress?.("split tickets");
    const prices = forbidSplitTickets(constraints, constraints.splits as SumRules, plan, settings, session.goal);
    const splitTicketsCost = plan.outcome.revenue - repriced(plan, prices, session.goal).outcome.revenue;
    return { kind: "split_tickets", prices, report: () => ({ splitTicketsCost }) };
  },
};
