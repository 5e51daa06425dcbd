import { idsWhere } from "@railyield/numerics/internal";
import { attributed, keepWithin, type Limits, type Range } from "../limits.ts";
import { byLegClass } from "../others/share-seats.ts";
import type { PriceConstraints } from "../price-list.ts";
import type { PricingDay } from "../pricing-day.ts";
import type { Draft, WarmStart } from "../sales-plan.ts";
import { totalOf } from "../sales-plan.ts";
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

/** By period: the products that their limit holds down although they lack seats: they are rationed, or those are overfilled. */
function lackingSeats(
  constraints: PriceConstraints,
  limits: Limits[],
  { rest, outcome, overfilled }: Draft,
): Int32Array[] {
  const { catalogue, core, limits: own } = constraints;
  const isOverfilled = catalogue.sumOverLegs(byLegClass(constraints, overfilled));
  return rest.periods.map(({ prices, availability }, period) =>
    idsWhere(prices.length, (product) => {
      const price = prices[product];
      const offer = core.offerOf[product];
      const open = offer < 0 ? availability[product] : outcome.availability[period * core.products.length + offer];
      const isHeld =
        price > limits[period].max[product] - 0.011 && limits[period].max[product] < own[period].max[product];
      const isRationed = open < own[period].isOpen[product] && rest.bids[product] > 0;
      return isHeld && (isRationed || isOverfilled[product] > 0);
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
  first?: WarmStart,
): Promise<{ limits: Limits[]; start: WarmStart }> {
  const constraints = { ...day.constraints, limits: before };
  const seen = reachRanges(constraints.catalogue, day.periods, day.settings.reach) as Range[];
  let ranges = day.settings.rising ? risingRanges(seen, day.charged) : seen;
  let start = first;
  for (let round = 0; ; round++) {
    const limits = constraints.limits.map((own, period) =>
      attributed(own, keepWithin(constraints.catalogue, constraints.ladder, own, ranges[period]), CAUSE),
    );
    const plan = await day.roughDraft(limits, step, start);
    start = day.startFrom(plan);
    const lacking = round < LIFTS.length ? lackingSeats(constraints, limits, plan) : [];
    if (lacking.every((own) => own.length === 0)) return { limits, start };
    ranges = ranges.map((range, period) => {
      const [high, floor] = [range.high.slice(), new Float64Array(range.high.length)];
      for (const product of lacking[period])
        floor[product] = high[product] = Math.min(
          before[period].max[product],
          limits[period].max[product] * LIFTS[round],
        );
      // A longer journey, or a better class, must not hold such a price down through the rules.
      constraints.catalogue.graph.raise(floor);
      for (let product = 0; product < high.length; product++) high[product] = Math.max(high[product], floor[product]);
      return { ...range, high };
    });
  }
}

const withinReach = new WeakMap<Limits[], Awaited<ReturnType<typeof stayNear>>>();

/** The plan within these limits and the reach, before any rule that comes after it. */
export async function usualPlan(day: PricingDay, limits: Limits[], step: string, start?: WarmStart): Promise<Draft> {
  if (!reachRule.isOn(day.settings, day.constraints.catalogue.tables)) return day.draft(limits, step, start);
  const near = withinReach.get(limits) ?? (await stayNear(day, limits, step, start));
  return day.draft(near.limits, step, near.start);
}

/** Keeps a plan near the prices that a calibrated model has seen. */
export const reachRule: PriceRule = {
  isOn: ({ reach }, { seen_prices }) => Boolean(seen_prices?.rowCount) && reach !== "none",
  label: CAUSE.label,
  async narrow(day, before) {
    const near = await stayNear(day, before, "prices within the reach");
    withinReach.set(before, near);
    return {
      ...near,
      async report(final) {
        if (day.skipsCosts) return {};
        const step = "the cost of the reach";
        const within = totalOf(await usualPlan(day, before, step));
        return { reachCost: Math.max(0, totalOf(await day.roughDraft(before, step, day.startFrom(final))) - within) };
      },
    };
  },
};
