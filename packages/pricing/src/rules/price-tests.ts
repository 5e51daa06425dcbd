import { Random } from "@railyield/numerics";
import { dayNumber, parseDate } from "@railyield/tables";
import { attributed, type Limits } from "../limits.ts";
import type { PriceDecision } from "../price-decisions.ts";
import type { PriceConstraints } from "../price-list.ts";
import { errorsByMarket } from "../revenue-interval.ts";
import type { Draft } from "../sales-plan.ts";
import { totalOf } from "../sales-plan.ts";
import type { RailSettings } from "../settings.ts";
import { applyChanges } from "./percent-change.ts";
import type { PriceRule } from "./price-rule.ts";
import type { Lot } from "./rule-results.ts";

const CAUSE = { label: "a price test" };
/** On average, this share of the tested prices moves with its whole market and class. */
const WHOLE_SHARE = 0.5;
/** No market and class is tested on more of the days, as a test needs days without one beside it. */
const MAX_DAYS = 0.67;

/** Chances in proportion to the weights, as far as the cap allows, under which `wanted` of the `sizes` are drawn on average. */
function chancesFor(weights: number[], sizes: number[], wanted: number, cap: number): number[] {
  const at = (scale: number): number[] => weights.map((weight) => Math.min(cap, scale * weight));
  const most = weights.reduce((largest, weight) => Math.max(largest, weight), Number.MIN_VALUE);
  let [low, high] = [-40, 40];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (at(Math.exp(middle) / most).reduce((sum, chance, k) => sum + chance * sizes[k], 0) > wanted) high = middle;
    else low = middle;
  }
  return at(Math.exp(low) / most || 0);
}

/**
 * The core's markets and classes that are tested as a whole, and whether upward. A wrong elasticity costs revenue × its squared
 * error, so that sets the chance. The lot rests on the date and the names alone, so it stays from one night to the next.
 */
function drawWholeMarkets(
  { catalogue, core, limits }: PriceConstraints,
  { outcome }: Draft,
  { testPrices = 0, testSeed }: RailSettings,
  day: number,
): Map<number, boolean> {
  const { products } = core;
  const sums = new Map<number, Record<"product" | "revenue" | "offers" | "atMin" | "atMax", number>>();
  for (const [offer, price] of outcome.prices.entries()) {
    const [product, { isOpen, min, max }] = [
      products[offer % products.length],
      limits[Math.floor(offer / products.length)],
    ];
    if (!(isOpen[product] > 0 && price > 0)) continue;
    const own = sums.get(catalogue.marketClassOf(product)) ?? { product, revenue: 0, offers: 0, atMin: 0, atMax: 0 };
    own.revenue += price * outcome.sales[offer];
    own.offers++;
    own.atMin += Number(price <= min[product]);
    own.atMax += Number(price >= max[product]);
    sums.set(catalogue.marketClassOf(product), own);
  }
  const errors = errorsByMarket(catalogue);
  const sizes = [...sums.values()].map(({ offers }) => offers);
  const chances = chancesFor(
    [...sums].map(([key, { revenue }]) => revenue * errors[key].slope_error ** 2),
    sizes,
    WHOLE_SHARE * testPrices * sizes.reduce((sum, size) => sum + size, 0),
    MAX_DAYS,
  );
  return new Map(
    [...sums].flatMap(([key, { product, offers, atMin, atMax }], k) => {
      const name = catalogue.names.market(catalogue.marketOf(product));
      const random = new Random(testSeed, day, catalogue.products.classOf(product), ...new TextEncoder().encode(name));
      if (random.uniform() >= chances[k]) return [];
      return [[key, (random.uniform() < 0.5 || atMin > offers / 2) && atMax <= offers / 2] as const];
    }),
  );
}

/**
 * Fixes a share of the core's prices above or below those of the `untested` plan, by lot. Whole markets show how their total
 * answers to the price level, and single prices how customers switch trains. Those have new draws on each day of pricing.
 */
function drawPriceTests(
  constraints: PriceConstraints,
  untested: Draft,
  settings: RailSettings,
): { limits: Limits[]; lots: Lot[] } {
  const { catalogue, core, ladder, limits } = constraints;
  const { testPrices = 0, testSpread, testSeed, date, daysToDeparture = -1 } = settings;
  const day = date ? dayNumber(parseDate(date)) : 0;
  const random = new Random(testSeed, day, daysToDeparture + 1);
  const whole = drawWholeMarkets(constraints, untested, settings, day);
  const wholeLot = (product: number): boolean | undefined => whole.get(catalogue.marketClassOf(product));
  const lots: Lot[] = [];
  const tested = limits.map((own, period) => {
    const usual = untested.rest.periods[period].prices;
    const open = [...core.products].filter((product) => own.isOpen[product] > 0 && usual[product] > 0);
    const together = open.filter((product) => wholeLot(product) !== undefined);
    const single = open
      .filter((product) => wholeLot(product) === undefined)
      .map((product) => ({ product, lot: random.uniform() }))
      .sort((a, b) => a.lot - b.lot)
      .slice(0, Math.max(0, Math.floor(testPrices * open.length + random.uniform()) - together.length))
      .map(({ product }) => product);
    const drawn = [...together, ...single];
    // A price at one of its limits can only move the other way.
    const isUp = drawn.map(
      (product) =>
        wholeLot(product) ??
        ((random.uniform() < 0.5 || usual[product] <= own.min[product]) && usual[product] < own.max[product]),
    );
    const changes = [1, -1].map(
      (sign): PriceDecision => ({
        action: "change",
        value: 100 * sign * testSpread,
        products: drawn.filter((_, k) => isUp[k] === sign > 0),
        ...CAUSE,
      }),
    );
    // The rules may not carry one tested price below its own lot for the sake of another.
    const floor = own.min.slice();
    for (const [k, product] of drawn.entries())
      floor[product] = Math.max(
        floor[product],
        ladder.nearest((isUp[k] ? 1 : 1 - testSpread) * usual[product], own.max[product]),
      );
    const floored = attributed(own, { ...own, min: ladder.raise(catalogue.graph, floor, own.max) }, CAUSE);
    const result = applyChanges(constraints, floored, period, changes, usual);
    for (const [k, product] of drawn.entries())
      lots.push({ product, period, factor: result.max[product] / usual[product], isWhole: k < together.length });
    return result;
  });
  return { limits: tested, lots: lots.filter(({ factor }) => Math.abs(factor - 1) > 1e-9) };
}

/** Varies some prices by lot, so that a calibration can learn from them. */
export const priceTestsRule: PriceRule = {
  isOn: ({ testPrices }) => Boolean(testPrices),
  label: "the tested prices",
  async narrow(day, before) {
    const untested = await day.draft(before, "prices before the tests");
    const { limits, lots } = drawPriceTests({ ...day.constraints, limits: before }, untested, day.settings);
    return { limits, report: (final) => ({ priceTests: { lots, cost: totalOf(untested) - totalOf(final) } }) };
  },
};
