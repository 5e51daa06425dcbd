import { clamp } from "@railyield/numerics/internal";
import type { Ladder } from "@railyield/railway";
import type { Limits } from "../limits.ts";
import { type CorePlan, type PriceConstraints, type PriceList, priceEverything } from "../price-list.ts";
import { usualPrices } from "../products/fare-choices.ts";
import type { OtherMarkets, ProductSales } from "./other-markets.ts";

/** What a product's customers are worth, in one period. */
export interface Margins {
  /** The best price above its bid prices; NaN for a product without customers. */
  markup: Float64Array;
  /** What a buyer would bring if the product were closed. */
  forgone: Float64Array;
}

/** One period of the plan for every product. Core products have their price here, but no sales. */
export interface OtherPeriod extends PriceList {
  availability: Float64Array;
  markup?: Margins["markup"];
  buyers?: ProductSales;
}

export interface OtherPlan {
  periods: OtherPeriod[];
  /** Per product: the sum of its legs' bid prices. */
  bids: Float64Array;
}

/** A product fades from open to closed while its bid prices rise by this share of its price. */
const FADE = 0.1;

export const fadeOf = (price: number): number => FADE * price + 1e-6;

/** The bid prices at which a product is closed. It is half open where it earns just what its buyers would otherwise bring. */
export const closingBid = (price: number, forgone: number): number =>
  Math.max(fadeOf(price), price - forgone + fadeOf(price) / 2);

/** The markups at which a zero gradient would hold, as in the core's explanations, if no customer changed their mind. */
function marginsOf({ sales, response, forgone, recaptured }: ProductSales, { staysOnSale }: Limits): Margins {
  const margins = { markup: new Float64Array(sales.length).fill(NaN), forgone: new Float64Array(sales.length) };
  for (let product = 0; product < sales.length; product++) {
    if (!(response[product] > 1e-200)) continue;
    margins.markup[product] = (sales[product] + recaptured[product]) / response[product];
    if (!staysOnSale?.[product]) margins.forgone[product] = forgone[product] / sales[product];
  }
  return margins;
}

/** Per period and product: 1 unless it is closed by an override or has no seats. */
function onSale({ catalogue, limits, forSale }: PriceConstraints): Float64Array[] {
  const soldOut = catalogue.sumOverLegs(forSale.map((seats) => (seats > 0 ? 0 : 1)));
  return limits.map(({ isOpen }) => isOpen.map((open, product) => (soldOut[product] > 0 ? 0 : open)));
}

/** The rule by which everything outside the core follows the core's prices and the bid prices. */
export class OtherPricing {
  /** Per period. */
  margins: Margins[] = [];
  readonly #constraints: PriceConstraints;
  readonly #markets?: OtherMarkets;
  readonly #mayClose: boolean;
  readonly #buyers: ProductSales[];
  readonly onSale: Float64Array[];

  /** Whether the margins began near their final values, at an earlier plan's prices and bid prices. */
  readonly isWarm: boolean;

  constructor(
    constraints: PriceConstraints,
    markets: OtherMarkets | undefined,
    mayClose: boolean,
    earlier?: { prices: Float64Array[]; bids: Float64Array },
  ) {
    this.isWarm = earlier !== undefined;
    this.#constraints = constraints;
    this.#markets = markets;
    this.#mayClose = mayClose;
    this.onSale = onSale(constraints);
    const bids = markets && earlier && constraints.catalogue.sumOverLegs(earlier.bids);
    // At the lowest fares every customer still counts. Among fare products a markup holds only near its own price.
    const coldStart = ({ min, max }: Limits): Float64Array =>
      markets?.fares
        ? usualPrices(constraints.fares).map((price, product) => clamp(price, min[product], max[product]))
        : min;
    const startOf = (cold: Float64Array, period: number): Float64Array =>
      earlier?.prices[period].map((price, product) => (Number.isNaN(price) ? cold[product] : price)) ?? cold;
    this.#buyers = markets
      ? constraints.limits.map((limits, period) =>
          markets.evaluate(period, startOf(coldStart(limits), period), this.onSale[period], bids),
        )
      : [];
    this.updateMargins();
  }

  /** Takes the margins from the last plan. */
  updateMargins(): void {
    this.margins = this.#buyers.map((buyers, period) => marginsOf(buyers, this.#constraints.limits[period]));
  }

  /** A new plan overwrites the `buyers` of the one before. */
  plan(core: CorePlan, legBids: Float64Array, ladder: Ladder): OtherPlan {
    const bids = this.#constraints.catalogue.sumOverLegs(legBids);
    const periods = this.onSale.map((open, period): OtherPeriod => {
      const margins: Margins | undefined = this.margins[period];
      const list = priceEverything(this.#constraints, ladder, core, period, bids, margins?.markup);
      const availability = open.slice();
      for (let product = 0; this.#mayClose && product < bids.length; product++) {
        if (bids[product] === 0) continue;
        const price = list.prices[product];
        const share = (closingBid(price, margins?.forgone[product] ?? 0) - bids[product]) / fadeOf(price);
        // Without customers there is nothing to ration.
        availability[product] *= margins?.markup[product] > 0 ? Math.min(1, Math.max(0, share)) : Number(share >= 0.5);
      }
      return {
        ...list,
        availability,
        markup: margins?.markup,
        buyers: this.#markets?.evaluate(period, list.prices, availability, bids, this.#buyers[period]),
      };
    });
    return { periods, bids };
  }
}

/** Per product: the tickets of all periods. */
export function otherSales({ periods, bids }: OtherPlan): Float64Array {
  const sales = new Float64Array(bids.length);
  for (const { buyers, availability } of periods)
    for (let product = 0; buyers && product < sales.length; product++)
      sales[product] += availability[product] * buyers.sales[product];
  return sales;
}

export function otherRevenue({ periods }: OtherPlan): number {
  let revenue = 0;
  for (const { buyers, availability, prices } of periods)
    for (let product = 0; buyers && product < prices.length; product++)
      revenue +=
        availability[product] * (buyers.takings ? buyers.takings[product] : buyers.sales[product] * prices[product]);
  return revenue;
}
