import { fitQuotas, quotaUse } from "../products/quota-control.ts";
import type { WarmStart } from "../sales-plan.ts";
import type { PriceRule } from "./price-rule.ts";

/** A round is a whole solve. Small networks can afford more. */
const roundsFor = (seats: number): number => (seats > 20_000 ? 4 : seats > 200 ? 10 : 30);

/** Finds how far each quota stays open, and its bid prices. It narrows nothing. */
export const quotasRule: PriceRule = {
  isOn: () => true,
  async narrow(day, limits) {
    const { tariff, constraints } = day;
    let start: WarmStart | undefined;
    for (let round = 0; tariff?.quotas.length && round < roundsFor(constraints.catalogue.size); round++) {
      const plan = await day.draft([...limits], "quotas", start);
      const fits = fitQuotas(tariff, quotaUse(day, tariff, plan), { setsBids: round > 0 });
      if (fits && tariff.quotas.every(({ open, bid }) => open.every((share, id) => share % 1 === 0 && bid[id] === 0)))
        break;
      fitQuotas(tariff, quotaUse(day, tariff, plan));
      start = day.startFrom(plan);
    }
    return { limits, start };
  },
};
