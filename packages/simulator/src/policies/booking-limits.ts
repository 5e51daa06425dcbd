import { nestedLimits } from "@railyield/numerics";
import { membersOf } from "@railyield/numerics/internal";
import type { Solution } from "@railyield/tables";
import type { Controller, Market, SalesState } from "../policy.ts";
import { sensitivities } from "./at-counter.ts";
import { sumOntoResources } from "./leg-forecast.ts";

/** Sells as a reservation system does under exported limits: each offer at its lowest fare that is still open. */
export function underLimits(market: Market, replan: (state: SalesState) => Promise<Solution>): Controller {
  const { min_price: min, max_price: max, rowCount: count } = market.problem.offers;
  let limits: ReturnType<typeof nestedLimits>[];
  let soldBefore: Float64Array;
  const openFare = (offer: number, { sold }: SalesState): number =>
    limits[offer].find(({ limit }) => sold[offer] - soldBefore[offer] < limit)?.fare ?? Infinity;
  return {
    async plan(state, prices) {
      const { price, availability, expected_sales: sales } = (await replan(state)).prices;
      const load = sumOntoResources(
        market,
        min.map((_, offer) => sales[offer] + (sales[count + offer] ?? 0)),
        1,
      );
      limits = Array.from(min, (_, offer) => {
        const resources = [...membersOf(market.resourcesOf, offer)];
        const planned = {
          price: price[offer],
          min: min[offer],
          max: max[offer],
          availability: availability[offer],
          sales: sales[offer],
          beta: sensitivities(market)[offer],
          seats: Math.min(...resources.map((resource) => state.seatsLeft[resource])),
          spare: Math.min(...resources.map((resource) => state.seatsLeft[resource] - load[resource])),
        };
        return nestedLimits(planned, market.fares);
      });
      soldBefore = state.sold.slice();
      for (let offer = 0; offer < count; offer++) prices[offer] = openFare(offer, state);
    },
    afterSale(offer, state, prices) {
      prices[offer] = openFare(offer, state);
    },
  };
}
