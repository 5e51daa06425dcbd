import { NetworkDemand } from "@railyield/numerics";
import type { Railway } from "@railyield/railway/internal";
import { dayNumber, type Inputs } from "@railyield/tables";
import { periodOfDay, periodSpans } from "../demand-model.ts";
import { dayShares } from "../learnt/learnt-market.ts";
import { describeMarkets, modelsOf } from "../market-tables.ts";
import { applyOutlook } from "../pace/apply-outlook.ts";
import type { MarketOutlook, Outlook } from "../pace/outlook.ts";
import type { Span } from "../records/cells.ts";
import { salesAt } from "../reference-sales.ts";
import type { Offering } from "../revision/past-sales.ts";
import { DayRivals } from "../rival-trains/day-rivals.ts";
import type { RivalLog } from "../rival-trains/rival-log.ts";
import type { Settings } from "../settings.ts";
import { findCustomers } from "../sizes/customers.ts";
import { applyEvents, withHours } from "../sizes/on-date.ts";

/** One departure day's forecast for some markets, from the tables that pricing gets. */
export class DaySales {
  readonly #railway: Railway;
  readonly #outlook: Outlook;
  readonly #daysLeft: number;
  readonly #demand: NetworkDemand;
  readonly #sizes: Float64Array;
  readonly #rivals: DayRivals;
  readonly remarks: ReturnType<DayRivals["remarks"]>;
  readonly #followed: Map<number, MarketOutlook>;
  /** Of the markets whose pace is not followed. */
  readonly #shares: Float64Array;

  constructor(
    railway: Railway,
    outlook: Outlook,
    markets: Set<number>,
    settings: Settings & { date: string },
    { events, competitors, rivals }: Pick<Inputs, "events" | "competitors"> & { rivals: RivalLog },
    warnings: string[],
  ) {
    const { file } = outlook;
    const day = dayNumber(settings.date);
    const found = findCustomers(railway, file.model, settings, { model: file }, warnings);
    const chosen = found.sizes.map((size, market) => (markets.has(market) ? size : 0));
    const { hours } = applyEvents(railway, chosen, file.events ?? [], events, settings.date, warnings);
    const customers = withHours(file.model, { ...found, sizes: chosen }, hours);
    const { sizes } = customers;
    const parts = describeMarkets(railway, file.model, customers, competitors);
    const followed = outlook.on(railway, day).filter(({ id }) => markets.has(id));
    const { tables, factors } = applyOutlook(railway, parts, followed, day);
    this.#railway = railway;
    this.#outlook = outlook;
    this.#daysLeft = day - outlook.today;
    const trains = new Map([...rivals.on(day)].filter(([market]) => markets.has(market)));
    this.#rivals = new DayRivals(railway, trains, modelsOf(file.model, customers), day, outlook.today);
    this.remarks = this.#rivals.remarks(file.model, true);
    this.#demand = new NetworkDemand({ ...railway.tables, ...parts, ...tables, ...this.#rivals.tables() });
    this.#sizes = sizes.map((size, market) => size * (factors.get(market) ?? 1));
    this.#followed = new Map(followed.map((own) => [own.id, own]));
    this.#shares = dayShares(file.model, day, file.daily_curve, file.sale_weekdays);
  }

  /** Some days' share of an itinerary's tickets in the days that are `left` of their booking period. */
  #shareOf(itinerary: number, days: Span, left: Span): number {
    const market = this.#railway.tables.itineraries.market_id[itinerary];
    const own = this.#followed.get(market);
    const ride = own ? this.#railway.itineraries(market).indexOf(itinerary) : 0;
    const sum = ([first, last]: Span): number => {
      let total = 0;
      for (let before = last; before <= first; before++)
        total += own ? own.weights[before * own.shape.rides.length + ride] : this.#shares[before];
      return total;
    };
    return sum(days) / sum(left) || 0;
  }

  /** The tickets of these products on some days of sale within one booking period. */
  tickets(days: Span, offering: Offering, products: number[]): number[] {
    const { model } = this.#outlook.file;
    const period = periodOfDay(model, days[0]);
    const [first, last] = periodSpans(model)[period];
    const left: Span = [Math.min(first, this.#daysLeft), last];
    const shares = model.periodStarts.map((_, own) => (own === period ? (left[0] - last + 1) / (first - last + 1) : 0));
    const own: Span = [Math.min(days[0], left[0]), days[1]];
    const sales = salesAt(this.#demand, this.#sizes, shares, offering, this.#rivals.pricesIn(own));

    return products.map(
      (product) => sales[product] * this.#shareOf(this.#railway.products.itineraryOf(product), own, left),
    );
  }
}
