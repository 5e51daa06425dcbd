import { createTable, type Plan, planTables } from "@railyield/tables";
import type { SumRules } from "../solve/network-penalties.ts";
import type { Outcome } from "../solve/point.ts";
import type { Catalogue } from "./catalogue.ts";
import { type Core, coreValues, describeOffers } from "./core.ts";
import type { Ladder } from "./ladder.ts";
import type { Limits } from "./overrides.ts";
import { lowerThroughFares, raiseParts } from "./split-tickets.ts";

/** The whole network's products and what binds their prices. */
export interface Shop {
  catalogue: Catalogue;
  core: Core;
  ladder: Ladder;
  /** Per period. The lowest prices are on the ladder. */
  limits: Limits[];
  /** Present if through fares must be no dearer than their parts. */
  splits?: SumRules;
}

function withCore(
  { core: { products } }: Shop,
  all: Float64Array,
  corePrices: Float64Array,
  period: number,
): Float64Array {
  const prices = all.slice();
  for (let offer = 0; offer < products.length; offer++)
    prices[products[offer]] = corePrices[period * products.length + offer];
  return prices;
}

/** The highest list that keeps every rule and has no core price above the given ones. */
function highestList(shop: Shop, ladder: Ladder, corePrices: Float64Array, period: number): Float64Array {
  const { min, max } = shop.limits[period];
  const prices = ladder.lower(shop.catalogue.graph, withCore(shop, max, corePrices, period), max);
  return shop.splits ? lowerThroughFares(shop.catalogue, shop.splits, ladder, prices, min, max) : prices;
}

/** Core prices lowered until the rest of the network can be priced without any split ticket. */
export function withoutSplitTickets(shop: Shop, ladder: Ladder, corePrices: Float64Array): Float64Array {
  return coreValues(
    shop.core,
    shop.limits.map((_, period) => highestList(shop, ladder, corePrices, period)),
  );
}

/**
 * A price for every product, per period. Outside the core it is the bid prices of its legs plus the share of its flexible
 * fare that the core earns above bid prices in that class and period, moved as far as the rules with the core demand.
 */
export function priceEverything(
  shop: Shop,
  { prices, sales, bidPrices }: Outcome,
  flexible: Float64Array,
): Float64Array[] {
  const { catalogue, core, ladder, splits } = shop;
  const { classCount, graph, seatLeg } = catalogue;
  const byStock = new Float64Array(seatLeg.length * classCount);
  for (const [resource, stock] of core.stocks.entries()) byStock[stock] = bidPrices[resource];
  const bids = catalogue.sumOverStocks(byStock);
  return shop.limits.map(({ min, max }, period) => {
    const [margins, fares] = [new Float64Array(classCount), new Float64Array(classCount)];
    core.products.forEach((product, k) => {
      const offer = period * core.products.length + k;
      margins[product % classCount] += sales[offer] * Math.max(0, prices[offer] - bids[product]);
      fares[product % classCount] += sales[offer] * flexible[product];
    });
    const markup = margins.map((margin, comfort) => (fares[comfort] > 0 ? margin / fares[comfort] : 1));
    const floor = ladder.raise(graph, withCore(shop, min, prices, period), max);
    const ceiling = highestList(shop, ladder, prices, period);
    const list = ladder.fit(
      graph,
      { min: floor, max },
      bids.map((bid, product) => bid + markup[product % classCount] * flexible[product]),
      ceiling,
    );
    if (splits)
      raiseParts(
        catalogue,
        splits,
        ladder,
        lowerThroughFares(catalogue, splits, ladder, list, floor, max),
        ceiling,
        max,
      );
    return withCore(shop, list, prices, period);
  });
}

export function priceListTable(
  { catalogue, core, limits }: Shop,
  lists: Float64Array[],
  forSale: Float64Array,
  availability: Float64Array,
): Plan["itinerary_prices"] {
  const { size, classCount } = catalogue;
  const soldOutLegs = catalogue.sumOverStocks(forSale.map((seats) => (seats > 0 ? 0 : 1)));
  const [price, isCore, isOpen] = [
    new Float64Array(size * lists.length),
    new Uint8Array(size * lists.length),
    new Uint8Array(size * lists.length),
  ];
  lists.forEach((list, period) => {
    price.set(list, period * size);
    for (let product = 0; product < size; product++) {
      const offer = core.offerOf[product];
      isCore[period * size + product] = offer < 0 ? 0 : 1;
      isOpen[period * size + product] = (
        offer < 0
          ? limits[period].isOpen[product] > 0 && soldOutLegs[product] === 0
          : availability[period * core.products.length + offer] > 0
      )
        ? 1
        : 0;
    }
  });
  return createTable(planTables.itinerary_prices, {
    ...describeOffers(
      new Int32Array(size).map((_, product) => product),
      classCount,
      lists.length,
    ),
    price,
    is_core: isCore,
    is_open: isOpen,
  });
}
