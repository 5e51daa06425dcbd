import { EIGHTY_PERCENT } from "@railyield/numerics";
import { paidIn } from "@railyield/railway/internal";
import type { Plan } from "@railyield/tables";
import type { Catalogue } from "./catalogue.ts";
import type { Range } from "./limits.ts";

/** What all markets are likely to earn, once the model's own error is allowed for. */
export interface RevenueInterval {
  /** The plan's revenue less its optimism. */
  estimate: number;
  /** An 80% interval. */
  low: number;
  high: number;
  /** What the optimiser overstates by choosing the prices whose sales the model overestimates. */
  optimism: number;
}

/** Assumed for a market and class that the model has no sales of. They share one gravity model, so their errors add up. */
const UNSEEN = { slope_error: 0.7, level_error: 0.5 };
/** The mean size of a normal error, in deviations. */
const MEAN_ERROR = Math.sqrt(2 / Math.PI);

/** By `market × classes + class`: how unsure the model is. */
export function errorsByMarket(catalogue: Catalogue): (typeof UNSEEN)[] {
  const { tables, classCount } = catalogue;
  const { seen_prices: seen, markets } = tables;
  const errors = Array(markets.rowCount * classCount).fill(UNSEEN);
  for (let row = 0; seen && row < seen.rowCount; row++)
    errors[catalogue.marketClass(seen.market_id[row], seen.class_id[row])] = {
      slope_error: seen.slope_error[row],
      level_error: seen.level_error[row],
    };
  return errors;
}

/**
 * Let a market and class's prices lie m from the usual ones on the log scale, and its elasticity be off by ε with deviation σ. Its
 * log revenue is then off by ε m, and the optimiser moves the way that ε favours. That overstates it by E|ε| m where a limit stops
 * the move, and by about σ² where none does. Beyond the prices `seen`, σ is assumed to grow by the distance.
 */
export function revenueInterval(catalogue: Catalogue, seen: Range[], list: Plan["itinerary_prices"]): RevenueInterval {
  const errors = errorsByMarket(catalogue);
  const [revenues, moves, beyond] = [0, 1, 2].map(() => new Float64Array(errors.length));
  for (let row = 0; row < list.rowCount; row++) {
    const price = list.price[row];
    const revenue = paidIn(list, row) * list.expected_sales[row];
    if (!(revenue > 0)) continue;
    const product = catalogue.products.ofRow(list, row);
    const { low, usual, high } = seen[list.price_period_id[row]];
    const own = catalogue.marketClassOf(product);
    revenues[own] += revenue;
    if (!(low[product] > 0)) continue;
    moves[own] += revenue * Math.log(price / usual[product]) ** 2;
    beyond[own] += revenue * Math.log(Math.max(1, price / high[product], low[product] / price));
  }
  let [planned, estimate, ofLevels, ofSlopes, ofUnseen] = [0, 0, 0, 0, 0];
  for (const [own, revenue] of revenues.entries()) {
    if (revenue === 0) continue;
    const deviation = errors[own].slope_error + beyond[own] / revenue;
    const error = deviation * Math.sqrt(moves[own] / revenue);
    const likely = revenue * Math.exp(-Math.min(MEAN_ERROR * error, deviation ** 2));
    planned += revenue;
    estimate += likely;
    if (errors[own] === UNSEEN) ofUnseen += likely * UNSEEN.level_error;
    else ofLevels += (likely * errors[own].level_error) ** 2;
    // Elasticities are pooled, so their errors add up.
    ofSlopes += likely * error;
  }
  const shared = catalogue.tables.seen_prices?.shared_error[0] ?? 0;
  const margin = Math.exp(
    EIGHTY_PERCENT * Math.hypot(shared, Math.sqrt(ofLevels + ofSlopes ** 2 + ofUnseen ** 2) / estimate || 0),
  );
  return { estimate, low: estimate / margin, high: estimate * margin, optimism: planned - estimate };
}
