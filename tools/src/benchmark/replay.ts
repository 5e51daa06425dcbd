import { type Policy, type Simulator, summarise } from "@railyield/simulator";
import type { Forecast, Plan } from "@railyield/tables";

/** Charges a plan's prices, whatever sells. The plan must price every booking period. */
export function replaying(name: string, { itinerary_prices: list }: Plan): Policy {
  const priceOf = new Map(
    Array.from(list.price, (price, k) => [
      `${list.itinerary_id[k]} ${list.class_id[k]} ${list.price_period_id[k]}`,
      list.is_open[k] ? price : Infinity,
    ]),
  );
  return {
    name,
    start: ({ rail_offers: offers }) => ({
      plan: ({ period }, prices) =>
        prices.set(
          prices.map((_, j) => priceOf.get(`${offers.itinerary_id[j]} ${offers.class_id[j]} ${period}`) ?? Infinity),
        ),
    }),
  };
}

/** Each policy's mean revenue. All meet the same customers. */
export async function meanRevenues(
  simulator: Simulator,
  periods: Forecast["periods"],
  count: number,
): Promise<Float64Array> {
  const replications = [];
  for (let index = 0; index < count; index++) replications.push(await simulator.replicate(index));
  return summarise(replications, periods).policy_results.revenue;
}
