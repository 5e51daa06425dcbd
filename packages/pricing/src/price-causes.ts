import { createTable, type Plan, planTables } from "@railyield/tables";
import type { Cause } from "./limits.ts";
import type { OtherPlan } from "./others/other-plan.ts";
import type { PriceConstraints } from "./price-list.ts";

/** Prices this near each other are the same. */
const SAME = 0.004;

/** For every product, period after period: the limit that holds its price, or outside the core the rule that does. */
export function priceCauses(
  { catalogue: { graph, size, products }, core, limits }: PriceConstraints,
  { periods, bids }: OtherPlan,
): { columns: Record<"limit_id" | "rule_itinerary_id", Int32Array>; price_limits: Plan["price_limits"] } {
  const [limit_id, rule_itinerary_id] = [0, 1].map(() => new Int32Array(size * periods.length).fill(-1));
  const causes = new Map<string, Cause & { id: number }>();
  const { lower, higher, gap } = graph.rules;
  for (const [period, { prices, markup }] of periods.entries()) {
    const { min, max, isOpen, setBy } = limits[period];
    for (let product = 0; setBy && product < size; product++) {
      const cause =
        (isOpen[product] === 0 && setBy.isOpen[product]) ||
        (prices[product] < min[product] + SAME && setBy.min[product]) ||
        (prices[product] > max[product] - SAME && setBy.max[product]);
      if (!cause) continue;
      if (!causes.has(cause.label)) causes.set(cause.label, { ...cause, id: causes.size });
      limit_id[period * size + product] = causes.get(cause.label)?.id ?? -1;
    }
    if (core.products.length === size) continue;
    // A price is held where it would rather move toward the other side of a rule that has no room left.
    const hold = (product: number, other: number, direction: number): void => {
      const wish = bids[product] + (markup?.[product] ?? NaN) - prices[product];
      if (core.offerOf[product] < 0 && !(direction * wish < 3 * SAME))
        rule_itinerary_id[period * size + product] = products.itineraryOf(other);
    };
    for (let rule = 0; rule < gap.length; rule++) {
      if (prices[lower[rule]] + gap[rule] < prices[higher[rule]] - SAME) continue;
      hold(lower[rule], higher[rule], 1);
      hold(higher[rule], lower[rule], -1);
    }
  }
  return {
    columns: { limit_id, rule_itinerary_id },
    price_limits: createTable(planTables.price_limits, {
      label: [...causes.keys()],
      is_decision: [...causes.values()].map(({ isDecision }) => Number(isDecision === true)),
    }),
  };
}
