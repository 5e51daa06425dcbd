import { attractionsAt } from "@railyield/railway/internal";
import { openingPrices, sizesIn } from "../market.ts";
import { type Market, oncePerMarket } from "../policy.ts";

/** Sums `width` values per offer onto its resources. */
export function sumOntoResources(
  { problem: { usage, resources } }: Market,
  byOffer: Float64Array,
  width: number,
): Float64Array {
  const sums = new Float64Array(resources.rowCount * width);
  for (let row = 0; row < usage.rowCount; row++) {
    for (let k = 0; k < width; k++)
      sums[usage.resource_id[row] * width + k] += byOffer[usage.offer_id[row] * width + k];
  }
  return sums;
}

/**
 * The independent-demand forecast of section 4.3.2. For each period, by resource × booking class: the tickets that would
 * sell from that period on at the class's fare, offer by offer, with all other offers at their network prices.
 */
export const legForecast = oncePerMarket(async (market): Promise<Float64Array[]> => {
  const { choices, offers } = market.problem;
  const { fares } = market;
  const step = fares[1] - fares[0] || 0;
  const reference = await openingPrices(market);
  const tickets = new Float64Array(offers.rowCount * fares.length);
  const forecasts: Float64Array[] = [];
  for (let period = reference.length - 1; period >= 0; period--) {
    const { attraction, total } = attractionsAt(market.problem, reference[period]);
    const sizes = sizesIn(market, period);
    for (let row = 0; row < choices.rowCount; row++) {
      const segment = choices.segment_id[row];
      const others = total[segment] - attraction[row];
      const perStep = Math.exp(choices.price_sensitivity[row] * step);
      let own = Math.exp(choices.utility[row] + choices.price_sensitivity[row] * fares[0]);
      for (let k = 0; k < fares.length; k++, own *= perStep)
        tickets[choices.offer_id[row] * fares.length + k] += (sizes[segment] * own) / (others + own);
    }
    forecasts[period] = sumOntoResources(market, tickets, fares.length);
  }
  return forecasts;
});
