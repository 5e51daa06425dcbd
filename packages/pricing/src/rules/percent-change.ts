import { clamp } from "@railyield/numerics/internal";
import { attributed, type Limits } from "../limits.ts";
import { holdsIn, type PriceDecision, percentFactors } from "../price-decisions.ts";
import type { PriceConstraints } from "../price-list.ts";
import { pricesOf } from "../sales-plan.ts";
import type { PriceRule } from "./price-rule.ts";
import { usualPlan } from "./reach.ts";

/**
 * Fixes the products of the changes in percent at their `usual` prices times those factors, as far as the limits allow.
 * Where a rise and a cut meet through the rules, the cut wins.
 */
export function applyChanges(
  { catalogue, ladder }: PriceConstraints,
  limits: Limits,
  period: number,
  changes: PriceDecision[],
  usual: Float64Array,
): Limits {
  const { graph, size } = catalogue;
  const factors = percentFactors(catalogue, changes, period);
  const causes = new Map(
    changes.filter(holdsIn(period)).flatMap((change) => change.products.map((product) => [product, change])),
  );
  const wanted = usual.map((price, product) =>
    clamp(ladder.nearest(price * factors[product], limits.max[product]), limits.min[product], limits.max[product]),
  );
  const list = ladder.raise(
    graph,
    wanted.map((price, product) => Math.max(price, usual[product])),
    limits.max,
  );
  for (let product = 0; product < size; product++) if (factors[product] < 1) list[product] = wanted[product];
  ladder.lower(graph, list, limits.max);
  const pinned = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, product) => (factors[product] === 1 ? bound : list[product]));
  const narrowed = {
    ...limits,
    min: ladder.raise(graph, pinned(limits.min), limits.max),
    max: ladder.lower(graph, pinned(limits.max), limits.max),
  };
  const labels = new Set([...causes.values()].map(({ label }) => label));
  const indirect = {
    label: `${[...labels].join(" or ")}, through the price rules`,
    isDecision: changes[0]?.isDecision,
  };
  return attributed(limits, narrowed, (product) => causes.get(product) ?? indirect);
}

/** An analyst's changes in percent. They count from the prices that would be set without them. */
export const percentChangeRule: PriceRule = {
  isOn: () => true,
  bindsSurcharges: true,
  async narrow(day, limits) {
    const changes = day.decisions.filter(({ action }) => action === "change");
    if (changes.length === 0) return { limits };
    const usual = pricesOf(await usualPlan(day, limits, "prices before the changes in percent"));
    const changed = limits.map((before, period) =>
      applyChanges(day.constraints, before, period, changes, usual[period]),
    );
    for (const { label, products, period: only, value } of day.settings.ladder ? changes : []) {
      const stays = (product: number): boolean =>
        changed.some(({ max }, period) => (only ?? period) === period && max[product] === usual[period][product]);
      const count = value === 0 ? 0 : products.filter(stays).length;
      if (count > 0)
        day.session.warnings.push(
          `${label} leaves ${count} offers at their price, as no other rung of the ladder is nearer`,
        );
    }
    day.decided = changed;
    return { limits: changed };
  },
};
