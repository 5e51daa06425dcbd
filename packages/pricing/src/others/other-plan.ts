import { type Bounds, clamp, fillGaps } from "@railyield/numerics/internal";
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
function marginsOf(
  { sales, response, forgone, recaptured }: ProductSales,
  { staysOnSale }: Limits,
  margins: Margins = { markup: new Float64Array(sales.length), forgone: new Float64Array(sales.length) },
): Margins {
  margins.markup.fill(NaN);
  margins.forgone.fill(0);
  for (let product = 0; product < sales.length; product++) {
    if (!(response[product] > 1e-200)) continue;
    margins.markup[product] = (sales[product] + recaptured[product]) / response[product];
    if (!staysOnSale?.[product]) margins.forgone[product] = forgone[product] / sales[product];
  }
  return margins;
}

/** Per period and product: 1 unless it is closed by an override or has no seats. */
function onSale({ catalogue, limits, forSale }: PriceConstraints): Float64Array[] {
  if (forSale.every((seats) => seats > 0)) return limits.map(({ isOpen }) => isOpen);
  const soldOut = catalogue.sumOverLegs(forSale.map((seats) => (seats > 0 ? 0 : 1)));
  return limits.map(({ isOpen }) => {
    const open = isOpen.slice();
    for (let product = 0; product < open.length; product++) if (soldOut[product] > 0) open[product] = 0;
    return open;
  });
}

/** Lowers each availability as far as its product's bid prices ask. */
function fadeOut(availability: Float64Array, prices: Float64Array, bids: Float64Array, margins?: Margins): void {
  for (let product = 0; product < bids.length; product++) {
    if (bids[product] === 0) continue;
    const price = prices[product];
    const share = (closingBid(price, margins ? margins.forgone[product] : 0) - bids[product]) / fadeOf(price);
    // Without customers there is nothing to ration.
    availability[product] *= margins && margins.markup[product] > 0 ? clamp(share, 0, 1) : Number(share >= 0.5);
  }
}

/** The rule by which everything outside the core follows the core's prices and the bid prices. */
export class OtherPricing {
  /** Per period. */
  margins: Margins[] = [];
  /** A plan that nobody needs any more. */
  reusable?: OtherPlan;
  readonly #constraints: PriceConstraints;
  readonly #markets?: OtherMarkets;
  readonly #mayClose: boolean;
  readonly #buyers: ProductSales[];
  readonly #scratch: Bounds;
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
    const { size } = constraints.catalogue;
    this.#scratch = { min: new Float64Array(size), max: new Float64Array(size) };
    const bids = markets && earlier && constraints.catalogue.sumOverLegs(earlier.bids);
    // At the lowest fares every customer still counts. Among fare products a markup holds only near its own price.
    const coldStart = ({ min, max }: Limits): Float64Array =>
      markets?.fares
        ? usualPrices(constraints.fares).map((price, product) => clamp(price, min[product], max[product]))
        : min;
    const startOf = (cold: Float64Array, period: number): Float64Array =>
      earlier ? fillGaps(earlier.prices[period], cold, this.#scratch.min) : cold;
    this.#buyers = markets
      ? constraints.limits.map((limits, period) =>
          markets.evaluate(period, startOf(coldStart(limits), period), this.onSale[period], bids),
        )
      : [];
    this.updateMargins();
  }

  /** Takes the margins from the last plan. */
  updateMargins(): void {
    this.margins = this.#buyers.map((buyers, period) =>
      marginsOf(buyers, this.#constraints.limits[period], this.margins[period]),
    );
  }

  /** A new plan overwrites the `buyers` of the one before, and all of a `reusable` one. */
  plan(core: CorePlan, legBids: Float64Array, ladder: Ladder): OtherPlan {
    const { reusable } = this;
    this.reusable = undefined;
    const bids = this.#constraints.catalogue.sumOverLegs(legBids);
    const periods = this.onSale.map((open, period): OtherPeriod => {
      const margins: Margins | undefined = this.margins[period];
      const old = reusable?.periods[period];
      const list = priceEverything(this.#constraints, ladder, core, period, bids, margins?.markup, this.#scratch, old);
      const availability = old?.availability ?? new Float64Array(open.length);
      availability.set(open);
      if (this.#mayClose) fadeOut(availability, list.prices, bids, margins);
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

/** Per product: the tickets of all periods. `sales` receives them. */
export function otherSales(
  { periods, bids }: OtherPlan,
  sales: Float64Array = new Float64Array(bids.length),
): Float64Array {
  sales.fill(0);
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
