import type { PriceRule } from "./price-rule.ts";

/** (4.4): each class costs a gap more than the one below it. */
export const classRule: PriceRule = {
  isOn: ({ tariff }) => tariff.classRule !== false,
  pairs({ products }, { tariff }) {
    const higher = new Int32Array(products.count).map((_, id) => id).filter((id) => products.plainerOf(id) >= 0);
    return {
      lower: higher.map((id) => products.plainerOf(id)),
      higher,
      gap: new Float64Array(higher.length).fill(tariff.classGap),
    };
  },
};
