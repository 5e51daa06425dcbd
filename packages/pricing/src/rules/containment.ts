import type { PriceRule } from "./price-rule.ts";

/** (4.3): a journey costs at least as much as any part of it, in each class. */
export const containmentRule: PriceRule = {
  isOn: ({ tariff }) => tariff.containmentRule !== false,
  pairs: ({ products, inner, outer }) => ({
    lower: products.ofItineraries(inner),
    higher: products.ofItineraries(outer),
    gap: new Float64Array(inner.length * products.classCount),
  }),
};
