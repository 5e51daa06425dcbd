import { type Groups, groupBy } from "@railyield/numerics";
import { membersOf } from "@railyield/numerics/internal";
import { type PricedRun, Products } from "@railyield/railway";
import { paidIn } from "@railyield/railway/internal";
import { formatClock, ItineraryNames, type OrArrow, toColumns } from "@railyield/tables";

/** One line of a price's explanation. */
export interface Part {
  kind: string;
  label: string;
  /** The leg or the other itinerary concerned, or "". */
  detail: string;
  amount: number;
}

type Status = "open" | "rationed" | "closed";

export interface ProductPrice {
  product: string;
  /** Before any reduction. */
  price: number;
  expected_sales: number;
  status: string;
}

const NO_ROWS = new Int32Array();

export const statusAt = (availability: number): Status =>
  availability === 0 ? "closed" : availability < 1 ? "rationed" : "open";

function rowsById(ids: Int32Array): Int32Array {
  const rows = new Int32Array(ids.length);
  for (let row = 0; row < ids.length; row++) rows[ids[row]] = row;
  return rows;
}

function isAscending(ids: Int32Array): boolean {
  for (let row = 1; row < ids.length; row++) if (ids[row] < ids[row - 1]) return false;
  return true;
}

/** The text for a key, made once. */
export const once = (known: Map<number, string>, key: number, make: (key: number) => string): string =>
  known.get(key) ?? (known.set(key, make(key)).get(key) as string);

/** A priced run with its ids turned into names. */
export class RunView {
  readonly run: PricedRun;
  readonly names: ItineraryNames;
  readonly products: Products;
  /** Per offer: its row in `prices`. */
  readonly priceRow: Int32Array;
  /** Per resource: its row in `bid_prices`. */
  readonly bidRow: Int32Array;
  readonly #offers: Int32Array;
  readonly #legTexts = new Map<number, string>();
  readonly #ruleTexts = new Map<number, string>();
  /** Null if the parts stand in the order of their offers, as ours do. */
  #partsOf?: Groups | null;
  #productRows?: Groups;

  constructor(given: OrArrow<PricedRun>) {
    const run = toColumns<PricedRun>(given);
    const { rail_offers: offers } = run;
    this.run = run;
    this.products = new Products(run);
    this.names = new ItineraryNames(run);
    this.priceRow = rowsById(run.prices.offer_id);
    this.bidRow = rowsById(run.bid_prices.resource_id);
    this.#offers = new Int32Array(this.products.count * run.price_periods.rowCount).fill(-1);
    for (let offer = 0; offer < offers.rowCount; offer++)
      this.#offers[this.slot(offers.itinerary_id[offer], offers.class_id[offer], offers.price_period_id[offer])] =
        offer;
  }

  /** A dense number for an itinerary, class and period, in that order. */
  slot(itinerary: number, comfort: number, period: number): number {
    return this.products.of(itinerary, comfort) * this.run.price_periods.rowCount + period;
  }

  slotOfRow(row: number): number {
    const table = this.run.itinerary_prices;
    return this.slot(table.itinerary_id[row], table.class_id[row], table.price_period_id[row]);
  }

  /** The offer in a slot, or -1 outside the core. */
  offerAt(slot: number): number {
    return this.#offers[slot];
  }

  sales(offer: number): number {
    return offer < 0 ? 0 : this.run.prices.expected_sales[this.priceRow[offer]];
  }

  revenue(offer: number): number {
    if (offer < 0) return 0;
    const { rail_offers: offers, itinerary_prices: list, prices } = this.run;
    const paid = list.paid?.[this.products.slotOf(offers, offer)];
    return this.sales(offer) * (paid >= 0 ? paid : prices.price[this.priceRow[offer]]);
  }

  /** The rows of `product_prices` that belong to a row of `itinerary_prices`. */
  productRows(row: number): Int32Array {
    const { product_prices: table, itinerary_prices: list } = this.run;
    if (!table?.rowCount) return NO_ROWS;
    this.#productRows ??= groupBy(table.price_row, list.rowCount);
    return membersOf(this.#productRows, row);
  }

  /** Those fare products by name. None where a seat has one price. */
  productsAt(row: number): ProductPrice[] {
    const { product_prices: table, fare_products: names } = this.run;
    if (!table || !names) return [];
    return Array.from(this.productRows(row), (at) => ({
      product: names.name[table.product_id[at]],
      price: table.price[at],
      expected_sales: table.expected_sales[at],
      status: statusAt(table.availability[at]),
    }));
  }

  revenueByMarket(): Float64Array {
    const { itineraries, markets, rail_offers: offers } = this.run;
    const revenue = new Float64Array(markets.rowCount);
    for (let offer = 0; offer < offers.rowCount; offer++)
      revenue[itineraries.market_id[offers.itinerary_id[offer]]] += this.revenue(offer);
    return revenue;
  }

  status(offer: number): Status {
    return statusAt(this.run.prices.availability[this.priceRow[offer]]);
  }

  /** The status of a row of `itinerary_prices`. */
  rowStatus(row: number): Status {
    const offer = this.offerAt(this.slotOfRow(row));
    const { availability, is_open: isOpen } = this.run.itinerary_prices;
    return offer >= 0 ? this.status(offer) : statusAt(isOpen[row] && (availability?.[row] ?? 1));
  }

  /** The tickets expected for such a row; NaN where a run does not count them. */
  rowSales(row: number): number {
    const offer = this.offerAt(this.slotOfRow(row));
    return offer >= 0 ? this.sales(offer) : (this.run.itinerary_prices.expected_sales?.[row] ?? NaN);
  }

  rowRevenue(row: number): number {
    const offer = this.offerAt(this.slotOfRow(row));
    return offer >= 0 ? this.revenue(offer) : this.rowSales(row) * paidIn(this.run.itinerary_prices, row) || 0;
  }

  /** Like `revenueByMarket`, with the markets outside the core. */
  networkRevenueByMarket(): Float64Array {
    const { itineraries, markets, itinerary_prices: list } = this.run;
    const revenue = new Float64Array(markets.rowCount);
    for (let row = 0; row < list.rowCount; row++)
      revenue[itineraries.market_id[list.itinerary_id[row]]] += this.rowRevenue(row);
    return revenue;
  }

  period(period: number): string {
    const { first_day: first, last_day: last } = this.run.price_periods;
    return first[period] === last[period] ? `day ${first[period]}` : `days ${first[period]} to ${last[period]}`;
  }

  leg(leg: number): string {
    const { legs, stations, trains } = this.run;
    return once(
      this.#legTexts,
      leg,
      () =>
        `${trains.train_no[legs.train_id[leg]]} ${stations.name[legs.from_id[leg]]} → ${stations.name[legs.to_id[leg]]} at ${formatClock(legs.departure[leg])}`,
    );
  }

  /** The override or other limit that holds a row of `itinerary_prices`, or "". */
  limit(row: number): string {
    return this.run.price_limits?.label[this.run.itinerary_prices.limit_id?.[row]] ?? "";
  }

  /** What keeps an itinerary's price from moving toward another's. `isAbove` says that it is held up. */
  rule(itinerary: number, other: number, otherClass: number, isAbove: boolean): string {
    if (other === itinerary) return `gap to ${this.run.classes.name[otherClass] ?? "another"} class`;
    return once(
      this.#ruleTexts,
      2 * other + Number(isAbove),
      () => `no ${isAbove ? "cheaper" : "dearer"} than ${this.names.describe(other)}`,
    );
  }

  /** An offer's rows of `price_parts`. */
  #partRows(offer: number): number[] {
    const { offer_id: offerOf } = this.run.price_parts;
    if (this.#partsOf === undefined)
      this.#partsOf = isAscending(offerOf) ? null : groupBy(offerOf, this.run.rail_offers.rowCount);
    const groups = this.#partsOf;
    if (groups) return [...groups.members.subarray(groups.start[offer], groups.start[offer + 1])];
    let [low, high] = [0, offerOf.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (offerOf[middle] < offer) low = middle + 1;
      else high = middle;
    }
    const rows: number[] = [];
    while (offerOf[low] === offer) rows.push(low++);
    return rows;
  }

  /** `limit` names what a part of the kind "override" or "closed" stands for. */
  parts(offer: number, limit = ""): Part[] {
    const { price_parts: parts, part_kinds: kinds, rail_offers: offers, rail_resources: resources } = this.run;
    return this.#partRows(offer).map((row) => {
      const resource = parts.resource_id[row];
      const other = parts.other_offer_id[row];
      const amount = parts.amount[row];
      let detail = resource < 0 ? "" : this.leg(resources.leg_id[resource]);
      if (other >= 0)
        detail = this.rule(offers.itinerary_id[offer], offers.itinerary_id[other], offers.class_id[other], amount > 0);
      else if (limit && ["override", "closed"].includes(kinds.name[parts.kind[row]])) detail = limit;
      return { kind: kinds.name[parts.kind[row]], label: kinds.label[parts.kind[row]], detail, amount };
    });
  }
}
