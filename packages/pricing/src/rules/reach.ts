import type { Point } from "@railyield/solver/internal";
import { attributed, keepWithin, type Limits, type Range } from "../limits.ts";
import { byLegClass } from "../others/share-seats.ts";
import type { PriceConstraints } from "../price-list.ts";
import type { PricingDay } from "../pricing-day.ts";
import type { Draft } from "../sales-plan.ts";
import { pricesOf, totalOf } from "../sales-plan.ts";
import { reachRanges } from "../seen-ranges.ts";
import type { PriceRule } from "./price-rule.ts";

const CAUSE = { label: "the reach of the prices that the model has seen" };

/** Ranges in which prices can keep rising from those that were `charged`. */
function risingRanges(ranges: Range[], charged?: Float64Array): Range[] {
  let floor = charged;
  return ranges.map((range) => {
    const high = range.high.map((price, product) => Math.max(price, floor?.[product] || 0));
    floor = range.low.map((price, product) => Math.max(price || 0, floor?.[product] || 0));
    return { ...range, high };
  });
}

/** Each time that a full train's prices have not sufficed, their upper limits rise by the next of these factors. */
const LIFTS = [1.15, 1.25, 1.5, Infinity];

/** By period: 1 for each product that is held down by its limit although it lacks seats: it is rationed, or they are overfilled. */
function lackingSeats(
  constraints: PriceConstraints,
  limits: Limits[],
  { rest, outcome, overfilled }: Draft,
): Uint8Array[] {
  const { catalogue, core, limits: own } = constraints;
  const isOverfilled = catalogue.sumOverLegs(byLegClass(constraints, overfilled));
  return rest.periods.map(({ prices, availability }, period) =>
    Uint8Array.from(prices, (price, product) => {
      const offer = core.offerOf[product];
      const open = offer < 0 ? availability[product] : outcome.availability[period * core.products.length + offer];
      const isHeld =
        price > limits[period].max[product] - 0.011 && limits[period].max[product] < own[period].max[product];
      const isRationed = open < own[period].isOpen[product] && rest.bids[product] > 0;
      return Number(isHeld && (isRationed || isOverfilled[product] > 0));
    }),
  );
}

/**
 * Narrows each period's limits to its range, as far as fares, rules and overrides allow. Where a train is full even at the top of
 * the range, the range gives way in steps, so that it is priced and not rationed.
 */
async function stayNear(
  day: PricingDay,
  before: Limits[],
  step: string,
  first?: Point,
): Promise<{ limits: Limits[]; plan: Draft }> {
  const constraints = { ...day.constraints, limits: before };
  const seen = reachRanges(constraints.catalogue, day.periods, day.settings.reach) as Range[];
  let ranges = day.settings.rising ? risingRanges(seen, day.charged) : seen;
  let start = first;
  for (let round = 0; ; round++) {
    const limits = constraints.limits.map((own, period) =>
      attributed(own, keepWithin(constraints.catalogue, constraints.ladder, own, ranges[period]), CAUSE),
    );
    const plan = await day.draft(limits, step, start);
    const lacking = lackingSeats(constraints, limits, plan);
    if (round === LIFTS.length || !lacking.some((own) => own.includes(1))) return { limits, plan };
    ranges = ranges.map((range, period) => ({
      ...range,
      high: range.high.map((price, product) =>
        lacking[period][product]
          ? Math.min(constraints.limits[period].max[product], limits[period].max[product] * LIFTS[round])
          : price,
      ),
    }));
    // A longer journey, or a better class, must not hold such a price down through the rules.
    for (const [period, { high }] of ranges.entries()) {
      const floor = high.map((price, product) => (lacking[period][product] ? price || 0 : 0));
      constraints.catalogue.graph.raise(floor);
      for (let product = 0; product < high.length; product++) high[product] = Math.max(high[product], floor[product]);
    }
    start = { prices: plan.outcome.prices, bidPrices: plan.rest.bidPrices };
  }
}

const withinReach = new WeakMap<Limits[], Draft>();

/** The plan within these limits and the reach, before any rule that comes after it. */
export async function usualPlan(day: PricingDay, limits: Limits[], step: string, start?: Point): Promise<Draft> {
  if (!reachRule.isOn(day.settings, day.constraints.catalogue.tables)) return day.draft(limits, step, start);
  return withinReach.get(limits) ?? (await stayNear(day, limits, step, start)).plan;
}

/** Keeps a plan near the prices that a calibrated model has seen. */
export const reachRule: PriceRule = {
  isOn: ({ reach }, { seen_prices }) => Boolean(seen_prices?.rowCount) && reach !== "none",
  label: CAUSE.label,
  async narrow(day, before) {
    const { limits, plan } = await stayNear(day, before, "prices within the reach");
    withinReach.set(before, plan);
    return {
      limits,
      start: { prices: plan.outcome.prices, bidPrices: plan.rest.bidPrices, all: pricesOf(plan) },
      async report(final) {
        if (day.skipsCosts) return {};
        const beyond = await day.draft(before, "the cost of the reach", final.outcome);
        return { reachCost: Math.max(0, totalOf(beyond) - totalOf(plan)) };
      },
    };
  },
};
