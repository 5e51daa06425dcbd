import { type PriceRules, RuleGraph } from "@railyield/numerics";
import { type Bounds, tightenBounds } from "@railyield/numerics/internal";
import { toCents } from "@railyield/railway/internal";
import { describePlace, failTogether, InputError, type Inputs, placeOf } from "@railyield/tables";
import { collectErrors } from "@railyield/tables/internal";
import type { Catalogue } from "./catalogue.ts";
import type { RailSettings } from "./settings.ts";
import { pricingSettings } from "./settings.ts";

type Fares = NonNullable<Inputs["fares"]>;

/** The row of the fares table for each market × class, or -1. All rows that contradict themselves or each other are named. */
function fareRows(catalogue: Catalogue, fares: Fares): Int32Array {
  const { names, classes, classCount, tables } = catalogue;
  const rows = new Int32Array(tables.markets.rowCount * classCount).fill(-1);
  const stated = new Map<string, number>();
  const faults: InputError[] = [];
  const readRow = (row: number): void => {
    const [from, to] = (["origin", "destination"] as const).map((column) =>
      names.stations.one(fares[column][row], placeOf(fares, row, column)),
    );
    const comfort = fares.class[row] ? classes.one(fares.class[row], placeOf(fares, row, "class")) : 0;
    const earlier = stated.get(`${from} ${to} ${comfort}`);
    if (
      earlier !== undefined &&
      !(fares.max_price[earlier] === fares.max_price[row] && Object.is(fares.min_price[earlier], fares.min_price[row]))
    )
      throw new InputError(`${describePlace(placeOf(fares, earlier))} already gives this fare`, placeOf(fares, row));
    if (fares.min_price[row] > fares.max_price[row])
      throw new InputError(
        `min_price ${fares.min_price[row]} is above max_price ${fares.max_price[row]}`,
        placeOf(fares, row, "min_price"),
      );
    stated.set(`${from} ${to} ${comfort}`, row);
    const [there, back] = [names.findMarket(from, to), names.findMarket(to, from)];
    if (there >= 0) rows[catalogue.marketClass(there, comfort)] = row;
    if (back >= 0 && !stated.has(`${to} ${from} ${comfort}`)) rows[catalogue.marketClass(back, comfort)] = row;
  };
  for (let row = 0; row < fares.rowCount; row++) collectErrors(faults, () => readRow(row));
  for (const [at, row] of rows.entries()) {
    const plainer = at % classCount > 0 ? rows[at - 1] : -1;
    if (row >= 0 && fares.max_price[row] < fares.min_price[plainer])
      faults.push(
        new InputError(
          `this class costs at most ${fares.max_price[row]}, but the plainer one at least ${fares.min_price[plainer]} (${describePlace(placeOf(fares, plainer))})`,
          placeOf(fares, row),
        ),
      );
  }
  failTogether(faults);
  return rows;
}

/** Loosens each rule, in place, until the lowest prices keep it and so do the highest. Returns the rules that gave way. */
export function relaxRules({ lower, higher, gap }: PriceRules, { min, max }: Bounds): number[] {
  const relaxed: number[] = [];
  for (let rule = 0; rule < gap.length; rule++) {
    const room = Math.min(max[higher[rule]] - max[lower[rule]], min[higher[rule]] - min[lower[rule]]);
    if (room >= gap[rule] - 1e-6) continue;
    gap[rule] = toCents(room);
    relaxed.push(rule);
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
  const rows = fares && fareRows(catalogue, fares);
  const stated = { min: new Float64Array(size).fill(NaN), max: new Float64Array(size).fill(NaN) };
  const tariff = { min: new Float64Array(size), max: new Float64Array(size) };
  for (let product = 0; product < size; product++) {
    const marketClass = catalogue.marketClassOf(product);
    const row = rows?.[marketClass] ?? -1;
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
  const min = giveWay(graph, tariff.min, stated.min, false).map((price, product) => Math.min(price, max[product]));
  const rules = { ...graph.rules, gap: graph.rules.gap.slice() };
  const relaxed = relaxRules(rules, { min, max });
  const bounds = (): Bounds =>
    tightenBounds(catalogue.graph, { min, max }, () => new InputError("the fares contradict the price rules"));
  if (relaxed.length === 0) return { ...bounds(), rulesRelaxed: 0, warnings: [] };

  catalogue.graph = new RuleGraph(size, rules);
  const [{ lower, higher }, [first]] = [rules, relaxed];
  const range = (product: number): string =>
    `${catalogue.describeProduct(product)}, ${min[product]} to ${max[product]}`;
  const warning = `${relaxed.length} price rules were relaxed, as the fares do not fit them; for one, between ${range(lower[first])} and ${range(higher[first])}`;
  return { ...bounds(), rulesRelaxed: relaxed.length, warnings: [warning] };
}
