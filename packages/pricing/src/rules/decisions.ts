import { limitsUnder } from "../price-decisions.ts";
import { totalOf } from "../sales-plan.ts";
import type { PriceRule, Report } from "./price-rule.ts";
import { usualPlan } from "./reach.ts";

/** An analyst's fixes, floors, caps and closures. It reports what all decisions and the limit on change cost together. */
export const decisionsRule: PriceRule = {
  isOn: () => true,
  bindsSurcharges: true,
  async narrow(day, free) {
    const {
      constraints: { catalogue, fares },
      decisions,
      settings,
      session,
    } = day;
    const limits = limitsUnder(catalogue, fares, free.length, decisions, session.warnings).map(day.onLadder);
    const report: Report = async (final) => {
      if (day.skipsCosts || !(day.hasOverrides || decisions.length > 0 || settings.maxChange !== undefined)) return {};
      const step = "the cost of the overrides";
      const held = await usualPlan(day, day.decided, step);
      const unheld =
        decisions.length === 0 && settings.maxChange === undefined
          ? held
          : await usualPlan(day, free, step, final.outcome);
      const isKept = day.decided.some(({ staysOnSale }) => staysOnSale?.includes(1)) && settings.ration !== false;
      const closing =
        isKept &&
        (await usualPlan(
          day,
          day.decided.map((each) => ({ ...each, staysOnSale: undefined })),
          step,
          final.outcome,
        ));
      // Seats are shared only to a tolerance, so a limit that costs nothing may seem to gain.
      return {
        overridesCost: unheld.revenue - held.revenue,
        networkOverridesCost: Math.max(0, totalOf(unheld) - totalOf(held)),
        keepOnSaleCost: closing ? Math.max(0, totalOf(closing) - totalOf(held)) : undefined,
      };
    };
    day.decided = limits;
    return { limits, report };
  },
};
