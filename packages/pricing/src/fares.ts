import { type PriceRules, RuleGraph } from "@railyield/numerics";
import { type Bounds, idsWhere, tightenBounds } from "@railyield/numerics/internal";
import { toCents } from "@railyield/railway/internal";
import { InputError } from "@railyield/tables";
import type { Catalogue } from "./catalogue.ts";
import type { Fares } from "./fare-rows.ts";
import { fareRows } from "./fare-rows.ts";
import type { RailSettings } from "./settings.ts";
import { pricingSettings } from "./settings.ts";

/** Loosens a rule, in place, until the lowest prices keep it and so do the highest. */
function relax({ lower, higher, gap }: PriceRules, rule: number, { min, max }: Bounds): void {
  const room = Math.min(max[higher[rule]] - max[lower[rule]], min[higher[rule]] - min[lower[rule]]);
  if (room < gap[rule] - 1e-6) gap[rule] = toCents(room);
}

/** Gives rules that were built anew the slack that tightened bounds show. */
export function relaxRules(rules: PriceRules, bounds: Bounds): void {
  for (let rule = 0; rule < rules.gap.length; rule++) relax(rules, rule, bounds);
}

/** Loosens, in place, the rules that no prices within the bounds can keep along with those beneath them, and returns those. */
function relaxImpossible(rules: PriceRules, order: Int32Array, bounds: Bounds): number[] {
  const { lower, higher, gap } = rules;
  const least = bounds.min.slice();
  const relaxed: number[] = [];
  for (let at = 0; at < order.length; at++) {
    const rule = order[at];
    if (least[lower[rule]] + gap[rule] > bounds.max[higher[rule]] + 1e-6) {
      relax(rules, rule, bounds);
      relaxed.push(rule);
    }
    least[higher[rule]] = Math.max(least[higher[rule]], least[lower[rule]] + gap[rule]);
  }
  return relaxed;
}

/** Moves the assumed bounds as far as the rules ask of them, given the user's. `stated` is NaN where a bound is assumed. */
function giveWay(graph: RuleGraph, assumed: Float64Array, stated: Float64Array, isUpward: boolean): Float64Array {
  const bounds = assumed.slice();
  const move = (push: (prices: Float64Array) => unknown): void => {
    push(bounds);
    for (let product = 0; product < bounds.length; product++) {
      // A class gap may not take an assumed bound down to nothing.
      if (Number.isNaN(stated[product])) bounds[product] = Math.max(bounds[product], Math.min(assumed[product], 1));
      else bounds[product] = stated[product];
    }
  };
  const [raise, lower] = [
    (prices: Float64Array): unknown => graph.raise(prices),
    (prices: Float64Array): unknown => graph.lower(prices),
  ];
  for (const push of isUpward ? [raise, lower] : [lower, raise]) move(push);
  return bounds;
}

const DEFAULT_TARIFF = pricingSettings.parse({}).tariff;

/**
 * By market and class: the range of prices that a calibrated model has seen, with its reach. The default tariff is only a
 * guess, so it gives way to them. A tariff that the user has set does not.
 */
function seenRange(catalogue: Catalogue, { minFare, base, perKm }: RailSettings["tariff"]): Bounds {
  const { seen_prices: seen, markets } = catalogue.tables;
  const min = new Float64Array(markets.rowCount * catalogue.classCount).fill(Infinity);
  const max = new Float64Array(min.length);
  for (let row = 0; seen && row < seen.rowCount; row++) {
    const at = catalogue.marketClass(seen.market_id[row], seen.class_id[row]);
    const factor = 1 + seen.reach[row];
    if (minFare === DEFAULT_TARIFF.minFare) min[at] = Math.min(min[at], toCents(seen.low[row] / factor));
    if (base === DEFAULT_TARIFF.base && perKm === DEFAULT_TARIFF.perKm)
      max[at] = Math.max(max[at], toCents(seen.high[row] * factor));
  }
  return { min, max };
}

export interface FareBounds extends Bounds {
  /** The highest fares before the rules narrowed them. */
  flexible: Float64Array;
  /** How many rules gave way to the user's fares. */
  rulesRelaxed: number;
  warnings: string[];
}

/**
 * Every product's price bounds (4.5), which keep the rules: from the user's fares, or else from the distance tariff. The
 * tariff and the rules are only ours, so they give way to the user's fares; the catalogue gets the loosened rules.
 */
export function fareBounds(catalogue: Catalogue, settings: RailSettings["tariff"], fares?: Fares): FareBounds {
  const { minFare, base, perKm, classFactor } = settings;
  const seen = seenRange(catalogue, settings);
  const { products, graph, size, tables } = catalogue;
  const classGap = settings.classRule === false ? 0 : settings.classGap;
  const rowOf = fares && fareRows(catalogue, fares);
  const stated = { min: new Float64Array(size).fill(NaN), max: new Float64Array(size).fill(NaN) };
  const tariff = { min: new Float64Array(size), max: new Float64Array(size) };
  for (let product = 0; product < size; product++) {
    const marketClass = catalogue.marketClassOf(product);
    const row = rowOf?.(product) ?? -1;
    const plainer = products.plainerOf(product);
    const isPlainest = plainer < 0;
    const { min, max } = tariff;
    if (fares && row >= 0) {
      stated.min[product] = toCents(fares.min_price[row]);
      stated.max[product] = max[product] = toCents(fares.max_price[row]);
    } else if (isPlainest)
      max[product] = toCents(base + perKm * tables.itineraries.distance[products.itineraryOf(product)]);
    else max[product] = toCents(Math.max(max[plainer] * classFactor, max[plainer] + classGap));
    if (row < 0) max[product] = Math.max(max[product], seen.max[marketClass]);
    const assumed = Math.min(
      max[product],
      seen.min[marketClass],
      isPlainest ? toCents(minFare) : min[plainer] + classGap,
    );
    min[product] = Number.isNaN(stated.min[product]) ? assumed : stated.min[product];
  }
  if (graph.raise(tariff.max.slice()) >= 0) throw new InputError("the containments form a cycle");
  const max = giveWay(graph, tariff.max, stated.max, true);
  const min = giveWay(graph, tariff.min, stated.min, false);
  for (let product = 0; product < size; product++) min[product] = Math.min(min[product], max[product]);
  // Mostly the lowest prices can be raised along the rules within the highest, and then every rule stays.
  const least = tariff.min;
  least.set(min);
  graph.raise(least);
  const isTight = idsWhere(size, (product) => least[product] > max[product] + 1e-7).length > 0;
  const rules = isTight ? { ...graph.rules, gap: graph.rules.gap.slice() } : graph.rules;
  const relaxed = isTight ? relaxImpossible(rules, graph.order, { min, max }) : [];
  const bounds = (): Bounds & Pick<FareBounds, "flexible"> => ({
    flexible: max.slice(),
    ...tightenBounds(catalogue.graph, { min, max }, () => new InputError("the fares contradict the price rules")),
  });
  if (relaxed.length === 0) return { ...bounds(), rulesRelaxed: 0, warnings: [] };

  catalogue.graph = new RuleGraph(size, rules);
  const [{ lower, higher }, [first]] = [rules, relaxed];
  const range = (product: number): string =>
    `${catalogue.describeProduct(product)}, ${min[product]} to ${max[product]}`;
  const warning = `${relaxed.length} price rules were relaxed, as the fares do not fit them; for one, between ${range(lower[first])} and ${range(higher[first])}`;
  return { ...bounds(), rulesRelaxed: relaxed.length, warnings: [warning] };
}
