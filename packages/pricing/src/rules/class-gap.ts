import { idsWhere } from "@railyield/numerics/internal";
import type { PriceRule } from "./price-rule.ts";

/** (4.4): each class costs a gap more than the one below it. */
export const classRule: PriceRule = {
  isOn: ({ tariff }) => tariff.classRule !== false,
  pairs({ products }, { tariff }) {
    const higher = idsWhere(products.count, (id) => products.plainerOf(id) >= 0);
    const lower = new Int32Array(higher.length);
    for (let k = 0; k < lower.length; k++) lower[k] = products.plainerOf(higher[k]);
    return {
      lower,
      higher,
      gap: new Float64Array(higher.length).fill(tariff.classGap),
    };
  },
};
