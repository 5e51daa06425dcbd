import { type DemandModel, periodOfDay, periodSpans } from "../demand-model.ts";
import { averageLog, type OfferLog } from "../offer-log.ts";
import type { MarketRivals, RivalOffers } from "../rival-trains/market-rivals.ts";
import { rivalOffers } from "../rival-trains/market-rivals.ts";
import type { SalesRecord } from "./sales-record.ts";
import { isSeated, type Shape } from "./shape.ts";

/** Some days before departure, the earliest first. */
export type Span = [first: number, last: number];

/** The rows of a record that speak of one market on one departure day. Each list has a row and its product in turn. */
export interface DayRows {
  day: number;
  shape: Shape;
  sales: number[];
  offered: number[];
  lots: number[];
  rivals?: MarketRivals;
  /** By preferred hour: the factors of the events that are known. */
  hours?: Float64Array;
}

/** What was on offer in one market for one departure day. A span lies within one booking period; a cell is `span × products + product`. */
export interface Offers {
  shape: Shape;
  /** By span: its booking period, and the share of that period's customers who came on the days that the record covers. */
  periods: ArrayLike<number>;
  exposure: Float64Array;
  /** By cell. A price of NaN marks one that no row speaks of. */
  price: Float32Array;
  available: Float32Array;
  rivals?: RivalOffers;
  /** By preferred hour: factors on the customers. */
  hours?: Float64Array;
}

export interface MarketDay extends Offers {
  day: number;
  spans: Span[];
  sales: Float32Array;
  /** By days before departure: 1 if the record covers that day of sale. */
  covered: Uint8Array;
  /** The log of each price test's factor, if the day had any. */
  lots?: Float32Array;
}

export interface MarketOf<Day> {
  origin: string;
  destination: string;
  days: Day[];
}

/** Every product with seats on sale, at one price for each class, in one booking period. */
export function offersAt(shape: Shape, prices: ArrayLike<number>, period = 0): Offers {
  return {
    shape,
    periods: [period],
    exposure: Float64Array.of(1),
    price: new Float32Array(shape.products).map((_, product) => prices[product % shape.classes]),
    available: new Float32Array(shape.products).map((_, product) => Number(isSeated(shape, product))),
  };
}

/** Sets a day's exposure from each day's share of its booking period's customers. */
export function expose(day: MarketDay, shares: ArrayLike<number>): MarketDay {
  for (const [span, [first, last]] of day.spans.entries()) {
    day.exposure[span] = 0;
    for (let before = last; before <= first; before++) day.exposure[span] += day.covered[before] * shares[before];
  }
  return day;
}

/** A refund does not say which sale it undoes, so it comes off its product's sales up to then, in proportion. */
function settleRefunds({ shape: { products }, sales }: MarketDay, refunds: [cell: number, passengers: number][]): void {
  for (const [cell, passengers] of refunds.sort(([a], [b]) => a - b)) {
    let sold = 0;
    for (let at = cell; at >= 0; at -= products) sold += sales[at];
    for (let at = cell; at >= 0 && sold > 0; at -= products) sales[at] *= Math.max(0, 1 - passengers / sold);
  }
}

/** Sums a record's rows over spans of days, as they were known within a window of sale days. */
export class Cells {
  readonly record: SalesRecord;
  readonly model: DemandModel;
  readonly #window: [from: number, until: number];
  readonly #periodSpans: Span[];
  /** By days before departure. */
  readonly #periodOf: Uint8Array;

  constructor(record: SalesRecord, model: DemandModel, until = Infinity, from = -Infinity) {
    this.record = record;
    this.model = model;
    this.#window = [from, until];
    this.#periodSpans = periodSpans(model);
    this.#periodOf = new Uint8Array(model.periodStarts[0] + 1).map((_, before) => periodOfDay(model, before));
  }

  /** A whole period's row becomes known with its last day. */
  #isInWindow(day: number, before: number): boolean {
    const { grain, covers } = this.record;
    if (day - before < covers[0] || day - before >= covers[1]) return false;
    const known =
      grain === "day"
        ? day - before
        : Math.min(covers[1] - 1, day - this.#periodSpans[this.#periodOf[this.#clamp(before)]][1]);
    return known >= this.#window[0] && known < this.#window[1];
  }

  #clamp(before: number): number {
    return Math.max(0, Math.min(this.#periodOf.length - 1, before));
  }

  /** The spans are the booking periods unless given. They run from the earliest day on, and hold all of the window. */
  of(rows: DayRows, spans = this.#periodSpans): MarketDay {
    const cells = (): Float32Array => new Float32Array(spans.length * rows.shape.products);
    const day: MarketDay = {
      day: rows.day,
      shape: rows.shape,
      spans,
      hours: rows.hours,
      periods: Uint8Array.from(spans, ([first]) => this.#periodOf[first]),
      exposure: new Float64Array(spans.length),
      price: cells().fill(NaN),
      available: cells(),
      sales: cells(),
      covered: new Uint8Array(this.#periodOf.length),
    };
    this.#readSales(rows.sales, day);
    this.#readLog("offered", rows.offered, day);
    this.#readLog("lots", rows.lots, day);
    if (rows.rivals) day.rivals = rivalOffers(rows.rivals, rows.day, spans, day.covered);
    return day;
  }

  #readSales(rows: number[], day: MarketDay): void {
    const { counts, daysBefore, grain, showsUnsold, inputs } = this.record;
    const history = inputs.tickets ? undefined : inputs.sales_history;
    const prices = (inputs.tickets ?? history)?.price as Float64Array;
    const { covered, spans, shape } = day;
    // Daily rows that show unsold offers say themselves which days they cover.
    const listsDays = showsUnsold && grain === "day";
    for (let before = 0; !listsDays && before < covered.length; before++)
      covered[before] = Number(this.#isInWindow(day.day, before));
    const spanOf = new Int32Array(covered.length);
    for (const [span, [first, last]] of spans.entries()) spanOf.fill(span, last, first + 1);
    const sums = new Float64Array(3 * day.sales.length);
    const refunds: [number, number][] = [];
    for (let at = 0; at < rows.length; at += 2) {
      const row = rows[at];
      if (!this.#isInWindow(day.day, daysBefore[row])) continue;
      const before = this.#clamp(daysBefore[row]);
      const cell = spanOf[before] * shape.products + rows[at + 1];
      if (listsDays) covered[before] = 1;
      if (counts[row] < 0) refunds.push([cell, -counts[row]]);
      else day.sales[cell] += counts[row];
      if (Number.isNaN(prices[row])) continue;
      const weight = history ? history.available[row] : Math.max(0, counts[row]);
      sums[3 * cell] += weight;
      sums[3 * cell + 1] += weight * Math.abs(prices[row]);
      if (history) sums[3 * cell + 2]++;
    }
    for (const [span, [first, last]] of spans.entries()) {
      let days = 0;
      for (let before = last; listsDays && before <= first; before++) days += covered[before];
      for (let cell = span * shape.products; cell < (span + 1) * shape.products; cell++) {
        const [weight, listed] = [sums[3 * cell], sums[3 * cell + 2]];
        if (weight + listed === 0) continue;
        day.price[cell] = sums[3 * cell + 1] / weight || 0;
        day.available[cell] = history ? weight / Math.max(listed, days) : 1;
      }
    }
    settleRefunds(day, refunds);
  }

  #readLog(name: "offered" | "lots", rows: number[], day: MarketDay): void {
    if (rows.length === 0) return;
    const byProduct = new Map<number, number[]>();
    for (let at = 0; at < rows.length; at += 2)
      (byProduct.get(rows[at + 1]) ?? byProduct.set(rows[at + 1], []).get(rows[at + 1]))?.push(rows[at]);
    const [earliest, latest] = [day.covered.lastIndexOf(1), day.covered.indexOf(1)];
    const known = day.spans.map(([first, last]): Span => [Math.min(first, earliest), Math.max(last, latest)]);
    for (const [product, own] of byProduct) {
      const stretches = averageLog(this.record.inputs[name] as OfferLog, own, known);
      for (let span = 0, cell = product; span < known.length; span++, cell += day.shape.products) {
        const stretch = stretches[span];
        if (stretch?.lot) {
          day.lots ??= new Float32Array(day.sales.length);
          day.lots[cell] = stretch.lot;
        }
        // A sale shows that the offer was open, whatever the log says.
        if (!stretch || (name === "lots" && stretch.lot === 0) || (stretch.available === 0 && day.sales[cell] > 0))
          continue;
        day.price[cell] = stretch.price;
        day.available[cell] = stretch.available;
      }
    }
  }

  /** The same day in finer spans. What their rows leave open is as in the whole period, whose offers are complete. */
  refine(rows: DayRows, whole: MarketDay, spans: Span[]): MarketDay {
    const day = this.of(rows, spans);
    const { products } = day.shape;
    for (let cell = 0; cell < day.price.length; cell++) {
      if (!Number.isNaN(day.price[cell])) continue;
      const same = day.periods[Math.floor(cell / products)] * products + (cell % products);
      day.price[cell] = whole.price[same];
      day.available[cell] = this.record.showsUnsold ? 0 : whole.available[same];
    }
    return day;
  }
}
