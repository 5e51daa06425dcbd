import { logitSales } from "@railyield/railway";
import type { Problem } from "@railyield/tables";

export interface Check {
  revenue: number;
  sales: number[];
  isFeasible: boolean;
  /** The worst excess over a capacity, as a share of it. */
  overload: number;
  /** The worst breach of a bound or rule, in money. */
  breach: number;
}

/** Revenue and feasibility of a price list, straight from the model's equations and sharing no code with the solver. */
export function checkPrices(problem: Problem, prices: ArrayLike<number>, availability?: ArrayLike<number>): Check {
  const { offers, resources, usage, price_rules: rules } = problem;
  const sales = [...logitSales(problem, Float64Array.from(prices), availability && Float64Array.from(availability))];
  const loads = new Array<number>(resources.rowCount).fill(0);
  for (let row = 0; row < usage.rowCount; row++) loads[usage.resource_id[row]] += sales[usage.offer_id[row]];
  const overload = loads.reduce(
    (worst, load, r) => Math.max(worst, (load - resources.capacity[r]) / Math.max(1, resources.capacity[r])),
    0,
  );
  const outOfBounds = offers.min_price.reduce(
    (worst, min, j) => Math.max(worst, min - prices[j], prices[j] - offers.max_price[j]),
    0,
  );
  const breach = rules.gap.reduce(
    (worst, gap, k) => Math.max(worst, prices[rules.lower_offer_id[k]] + gap - prices[rules.higher_offer_id[k]]),
    outOfBounds,
  );
  return {
    revenue: sales.reduce((sum, sold, j) => sum + sold * (prices[j] - offers.cost[j]), 0),
    sales,
    overload,
    breach,
    isFeasible: overload <= 1e-3 && breach <= 1e-6,
  };
}
