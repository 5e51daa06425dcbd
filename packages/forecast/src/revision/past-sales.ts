import type { Railway } from "@railyield/railway/internal";
import { productFinder, remembering } from "@railyield/railway/internal";
import { dayNumber, type Inputs, type Plan } from "@railyield/tables";
import { type DemandModel, periodOfDay, periodSpans } from "../demand-model.ts";
import { averageLog } from "../offer-log.ts";
import type { Span } from "../records/cells.ts";

export interface SalesInputs extends Pick<Inputs, "bookings" | "tickets" | "offered"> {
  /** The prices of a plan for the whole horizon on the same network. They stand for what was on offer where nothing else says. */
  planned?: Pick<Plan, "price_periods" | "itinerary_prices">;
}

/** By product. */
export interface Offering {
  prices: Float64Array;
  availability: Float64Array;
}

/** The part of a booking period that has passed. */
export interface Stretch {
  period: number;
  /** Days before departure. */
  days: [first: number, last: number];
  /** The share of the period. */
  share: number;
}

export function stretchesIn(model: DemandModel, [from, until]: Span): Stretch[] {
  return periodSpans(model)
    .map(([first, last], period): Stretch => {
      const days: Span = [Math.min(first, from), Math.max(last, until)];
      return { period, days, share: (days[0] - days[1] + 1) / (first - last + 1) };
    })
    .filter(({ share }) => share > 0);
}

/** What was on offer and what sold in each stretch: from the log, else the prices paid, else the plan scaled to those. */
export class PastSales {
  readonly #railway: Railway;
  readonly #inputs: SalesInputs;
  readonly #reference: Offering;
  /** By period: each product's tickets and their price. */
  readonly #sold: Map<number, { tickets: number; gross: number; paid: number; takings: number }>[];
  readonly #logRows = new Map<number, number[]>();

  constructor(railway: Railway, model: DemandModel, inputs: SalesInputs, reference: Offering, [from, until]: Span) {
    const { tickets, offered } = inputs;
    const [find, dayOf] = [productFinder(railway), remembering(dayNumber)];
    this.#railway = railway;
    this.#inputs = inputs;
    this.#reference = reference;
    this.#sold = model.periodStarts.map(() => new Map());
    const refunded = new Map<number, number>();
    const gross = new Map<number, number>();
    for (let row = 0; tickets && row < tickets.rowCount; row++) {
      const daysBefore = dayOf(tickets.departure_date[row]) - dayOf(tickets.booking_date[row]);
      if (daysBefore > from || daysBefore < until) continue;
      const [product, count] = [find(tickets, row), tickets.passengers[row]];
      if (product < 0 || count === 0) continue;
      const sums = count < 0 ? refunded : gross;
      sums.set(product, (sums.get(product) ?? 0) + Math.abs(count));
      if (count < 0) continue;
      const ofPeriod = this.#sold[periodOfDay(model, daysBefore)];
      const { gross: before = 0, paid = 0, takings = 0 } = ofPeriod.get(product) ?? {};
      // Some tickets do not tell the price on offer.
      const told = Number.isNaN(tickets.price[row]) ? 0 : count;
      ofPeriod.set(product, {
        tickets: 0,
        gross: before + count,
        paid: paid + told,
        takings: takings + (told && told * Math.abs(tickets.price[row])),
      });
    }
    for (const [product, own] of this.#sold.flatMap((ofPeriod) => [...ofPeriod]))
      own.tickets = own.gross * Math.max(0, 1 - (refunded.get(product) ?? 0) / (gross.get(product) ?? 1));
    for (let row = 0; offered && row < offered.rowCount; row++) {
      const product = find(offered, row);
      if (product >= 0) (this.#logRows.get(product) ?? this.#logRows.set(product, []).get(product))?.push(row);
    }
  }

  #planned(day: number): Offering {
    const offering = { prices: this.#reference.prices.slice(), availability: this.#reference.availability.slice() };
    if (!this.#inputs.planned) return offering;
    const { price_periods: periods, itinerary_prices: list } = this.#inputs.planned;
    const period = Math.max(
      0,
      periods.first_day.findLastIndex((first) => first >= day),
    );
    for (let row = 0; row < list.rowCount; row++) {
      if (list.price_period_id[row] !== period) continue;
      const product = this.#railway.products.ofRow(list, row);
      offering.prices[product] = list.price[row];
      offering.availability[product] = list.availability[row];
    }
    return offering;
  }

  in({ period, days }: Stretch): Offering & { sales: Float64Array } {
    const { markets } = this.#railway.tables;
    const { prices, availability } = this.#planned(days[0]);
    const sales = new Float64Array(prices.length);
    const marketOf = (product: number): number => this.#railway.marketOf(product);
    const [takings, asPlanned] = [new Float64Array(markets.rowCount), new Float64Array(markets.rowCount)];
    for (const [product, own] of this.#sold[period]) {
      takings[marketOf(product)] += own.takings;
      asPlanned[marketOf(product)] += own.paid * prices[product];
    }
    const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
    const overall = sum(takings) / sum(asPlanned) || 1;
    for (let product = 0; product < prices.length; product++)
      prices[product] *= takings[marketOf(product)] / asPlanned[marketOf(product)] || overall;
    for (const [product, own] of this.#sold[period]) {
      sales[product] = own.tickets;
      if (own.paid > 0) prices[product] = own.takings / own.paid;
      availability[product] ||= 1;
    }
    const { offered } = this.#inputs;
    for (const [product, rows] of this.#logRows) {
      const [logged] = offered ? averageLog(offered, rows, [days]) : [];
      if (!logged || (logged.available === 0 && sales[product] > 0)) continue;
      prices[product] = logged.price;
      availability[product] = logged.available;
    }
    return { prices, availability, sales };
  }
}
