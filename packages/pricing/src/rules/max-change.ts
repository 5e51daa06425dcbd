import { sumOf } from "@railyield/numerics/internal";
import { InputError } from "@railyield/tables";
import { attributed, keepWithin } from "../limits.ts";
import type { PriceRule } from "./price-rule.ts";

/** Keeps prices near earlier ones. */
export const maxChangeRule: PriceRule = {
  isOn: ({ maxChange }) => maxChange !== undefined,
  label: "the limit on change",
  bindsSurcharges: true,
  async narrow(day, limits) {
    const {
      constraints: { catalogue, ladder },
      earlier,
      session,
      settings: { maxChange = 0 },
    } = day;
    if (!earlier) throw new InputError("a limit on change needs earlier prices (--warm-start)");
    const unmatchedOffers = sumOf(earlier.map((prices) => prices.filter(Number.isNaN).length));
    if (unmatchedOffers)
      session.warnings.push(
        `${unmatchedOffers} offers have no earlier price, so the limit on change does not hold for them`,
      );
    const narrowed = limits.map((before, period) => {
      const usual = earlier[period];
      const [low, high] = [-maxChange, maxChange].map((change) => usual.map((price) => price + change));
      return attributed(before, keepWithin(catalogue, ladder, before, { low, usual, high }), {
        label: `the limit on change of ${maxChange}`,
      });
    });
    day.decided = narrowed;
    return { limits: narrowed, report: () => ({ unmatchedOffers }) };
  },
};
