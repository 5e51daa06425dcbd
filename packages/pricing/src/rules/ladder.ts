import { asSold, overloadedResources } from "@railyield/solver/internal";
import { InputError } from "@railyield/tables";
import { searchLadder } from "../ladder-search.ts";
import { nearestCharged, withoutSplitTickets } from "../price-list.ts";
import { repriced } from "../sales-plan.ts";
import type { PriceRule } from "./price-rule.ts";
import type { LadderResult } from "./rule-results.ts";

/** Ladder prices by local search, and for comparison the results of rounding up and to the nearest fare. */
export const ladderRule: PriceRule = {
  isOn: ({ ladder }) => ladder !== undefined,
  label: "the fare ladder",
  settle({ session: { goal, control } }, constraints, plan) {
    control.onProgress?.("fare ladder");
    const { outcome } = plan;
    const instance = asSold(plan.instance, outcome);
    const { ladder } = constraints;
    if (instance.rows.isExtreme.includes(1))
      throw new InputError("fare ladders need an outside option that is not vanishingly small");
    const judge = (rough: Float64Array): LadderResult => {
      const prices = withoutSplitTickets(constraints, ladder, rough);
      return {
        revenue: repriced(plan, prices, goal, true).outcome.revenue,
        overloaded: overloadedResources(instance, repriced(plan, prices, goal, false).outcome.sales, goal).length,
      };
    };
    const prices = withoutSplitTickets(
      constraints,
      ladder,
      // The search knows one price for a seat.
      instance.fares
        ? ladder.fit(instance.graph, instance, outcome.prices)
        : searchLadder(instance, ladder, outcome.prices, outcome.bidPrices, goal),
    );
    const results = {
      continuousRevenue: outcome.revenue,
      roundedUp: judge(ladder.raise(instance.graph, outcome.prices.slice(), instance.max)),
      roundedNearest: judge(ladder.fit(instance.graph, instance, outcome.prices)),
    };
    return { kind: "ladder", prices, report: () => ({ ladder: results }) };
  },
};

/** Without a ladder, prices are whole cents. */
export const centsRule: PriceRule = {
  isOn: ({ ladder }) => ladder === undefined,
  settle: (_day, constraints, plan) => ({ kind: "rounding", prices: nearestCharged(constraints, plan) }),
};
