import { groupBy } from "@railyield/numerics";
import { partsFinder } from "../price-parts.ts";
import type { RunView } from "../run-view.ts";
import type { ItineraryRow, MarketRow, OfferRow, ReportData } from "./data-types.ts";
import { rounded } from "./network-data.ts";

/** Keeps the page under about 10 MB. */
const MAX_OFFERS = 70_000;

/** The core markets that earn most, with every price and its explanation. */
export function marketData(view: RunView): Pick<ReportData, "markets" | "marketsLeftOut" | "texts"> {
  const { itineraries, markets, prices, rail_offers: offers } = view.run;
  const offersOf = groupBy(
    offers.itinerary_id.map((itinerary) => itineraries.market_id[itinerary]),
    markets.rowCount,
  );
  const revenue = view.revenueByMarket();
  const core = [...revenue.keys()]
    .filter((market) => offersOf.start[market + 1] > offersOf.start[market])
    .sort((a, b) => revenue[b] - revenue[a]);
  const texts = new Map<string, number>();
  const textId = (text: string): number => {
    if (!texts.has(text)) texts.set(text, texts.size);
    return texts.get(text) ?? 0;
  };
  const partsOf = partsFinder(view, new Set());
  const rows: MarketRow[] = [];
  for (let k = 0, count = 0; k < core.length && count < MAX_OFFERS; k++) {
    const market = core[k];
    const journeys = new Map<number, ItineraryRow>();
    for (const offer of offersOf.members.subarray(offersOf.start[market], offersOf.start[market + 1])) {
      const id = offers.itinerary_id[offer];
      const journey = journeys.get(id) ?? [
        itineraries.departure[id],
        itineraries.arrival[id],
        view.names.trains(id),
        itineraries.transfer_id[id],
        [],
      ];
      const parts = partsOf(view.products.slotOf(offers, offer))
        .filter(({ kind, amount }) => Math.abs(amount) >= 0.005 || kind === "closed")
        .map(({ kind, label, detail, amount }): OfferRow[5][0] => [
          textId(label),
          textId(detail),
          rounded(amount, 2),
          textId(kind),
        ]);
      journey[4].push([
        offers.class_id[offer],
        offers.price_period_id[offer],
        rounded(prices.price[view.priceRow[offer]], 2),
        rounded(view.sales(offer), 1),
        textId(view.status(offer)),
        parts,
      ]);
      const products = view.productsAt(view.products.slotOf(offers, offer));
      if (products.length > 0)
        journey[4][journey[4].length - 1][6] = products.map((each) => [
          textId(each.product),
          each.price,
          rounded(each.expected_sales, 1),
          textId(each.status),
        ]);
      journeys.set(id, journey);
      count++;
    }
    rows.push([
      markets.origin_id[market],
      markets.destination_id[market],
      Math.round(revenue[market]),
      [...journeys.values()].sort((a, b) => a[0] - b[0]),
    ]);
  }
  return { markets: rows, marketsLeftOut: core.length - rows.length, texts: [...texts.keys()] };
}
