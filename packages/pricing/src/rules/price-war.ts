import { answersUs, describeRival, nearestItinerary } from "@railyield/railway/internal";
import { attributed } from "../limits.ts";
import type { PriceRule } from "./price-rule.ts";
/** Where a rival has just come down to our price, our nearest train keeps its own. Following would only bring the next cut. */
export const priceWarRule: PriceRule = {
  isOn: ({ holdAgainstRivals }, { rival_offers }) => holdAgainstRivals && Boolean(rival_offers?.rowCount),
  label: "the hold against rivals who answer our prices",
  async narrow({ constraints: { catalogue, ladder }, earlier, charged }, limits) {
    const { rival_offers: rivals, itineraries } = catalogue.tables;
    if (!earlier || !charged || !rivals) return { limits };
    const held = new Map<number, number>();
    for (const [rival, market] of rivals.market_id.entries()) {
      if (!(rivals.available[rival] > 0 && rivals.price[rival] < rivals.highest_price[rival])) continue;
      const product = catalogue.products.of(
        nearestItinerary(itineraries, catalogue.itineraries(market), rivals.departure[rival]),
        rivals.class_id[rival],
      );
      if (answersUs(rivals.price[rival], rivals.highest_price[rival], charged[product])) held.set(product, rival);
    }
    if (held.size === 0) return { limits };
    const narrowed = limits.map((before, period) => {
      const floor = before.min.map((low, product) =>
        held.has(product)
          ? Math.max(low, Math.min(charged[product], earlier[period][product], before.max[product]))
          : low,
      );
      return attributed(before, { ...before, min: ladder.raise(catalogue.graph, floor, before.max) }, (product) => ({
        label: `no price war with ${held.has(product) ? describeRival(rivals, held.get(product) ?? 0) : "a rival on a part of this journey"}`,
      }));
    });
    return { limits: narrowed };
  },
};
