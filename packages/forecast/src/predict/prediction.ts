import { describeJourney, placedRows, productFinder, Railway, type RailwayTables } from "@railyield/railway/internal";
import {
  createTable,
  dateOfDay,
  dayNumber,
  formatClock,
  InputError,
  type Inputs,
  inputTables,
  type OrArrow,
  type Predictions,
  parseDate,
  parseSettings,
  placeOf,
  predictionTables,
  tableFromRows,
  toColumns,
} from "@railyield/tables";
import { periodOfDay, periodSpans } from "../demand-model.ts";
import type { ModelFile, RailModelFile } from "../model-file.ts";
import { ASSUMED_ERROR, forecastInterval } from "../pace/interval.ts";
import { Outlook, type SalesSoFar } from "../pace/outlook.ts";
import type { Span } from "../records/cells.ts";
import { type Grain, grainOf, rowsByDate } from "../records/sales-record.ts";
import type { Doubts, RivalInputs } from "../rival-trains/rival-log.ts";
import { doubtWarnings, type RivalLog, rivalLogFor } from "../rival-trains/rival-log.ts";
import { type ForecastSettings, forecastSettings, type Settings } from "../settings.ts";
import { DaySales } from "./day-sales.ts";

type Offers = NonNullable<Inputs["future_offers"]>;

export interface PredictionInputs extends Pick<Inputs, "events" | "competitors" | "rival_trains"> {
  offers: Offers;
  model: ModelFile;
  soFar?: SalesSoFar;
}

export interface PredictionResult {
  tables: Predictions;
  /** What a row of the offers was taken to stand for. */
  grain: Grain;
  assumptions: string[];
  warnings: string[];
}

/** A price this many times above or below those seen is worth a warning. */
const FAR = 2;

/** What will sell at given prices, with no price rule and no seat limit. Give each of its `dates` a timetable, and then `finish`. */
export class Prediction {
  /** The departure dates of the offers, in order. */
  readonly dates: string[];
  readonly #inputs: PredictionInputs;
  readonly #file: RailModelFile;
  readonly #settings: Settings;
  readonly #today: number;
  readonly #byDate: Map<string, number[]>;
  readonly #grain: Grain;
  /** By row; NaN until its day has had a timetable with its train. */
  readonly #expected: Float64Array;
  /** By row: its itinerary in its day's timetable. */
  readonly #itineraries: Int32Array;
  readonly #warnings: string[] = [];
  /** Rows whose price lies far from those that the model has seen. */
  #beyond = 0;
  readonly #unknown = new Set<string>();
  readonly #unfollowed = new Set<string>();
  readonly #doubts: Doubts = new Map();
  readonly #assumptions = new Set<string>();
  #outlook?: Outlook;

  constructor(inputs: OrArrow<PredictionInputs>, today: string, forecast: ForecastSettings = {}) {
    this.#inputs = toColumns<PredictionInputs>(inputs);
    const { offers, model } = this.#inputs;
    if (model.kind !== "rail")
      throw new InputError("a prediction needs a model that was calibrated on a sales history");
    if (offers.rowCount === 0) throw new InputError("there are no offers", { file: offers.source?.file });
    this.#file = model;
    this.#settings = parseSettings(forecastSettings, forecast);
    this.#today = dayNumber(parseDate(today));
    this.#byDate = rowsByDate(offers);
    this.#grain = grainOf(offers, this.#byDate, model.grain ?? "day", model.model);
    this.#expected = new Float64Array(offers.rowCount).fill(NaN);
    this.#itineraries = new Int32Array(offers.rowCount);
    this.dates = [...this.#byDate.keys()].sort();
    if (this.#grain === "period" && model.grain === "day")
      this.#warnings.push("the offers are not for consecutive days, so each row is taken for its whole booking period");
  }

  #spanOf(row: number): Span {
    const before = this.#inputs.offers.days_before[row];
    const { model } = this.#file;
    return this.#grain === "day" ? [before, before] : periodSpans(model)[periodOfDay(model, before)];
  }

  addTimetable(network: OrArrow<RailwayTables & Pick<RivalInputs, "feed_rivals">>, dates: string[] = this.dates): this {
    const railway = new Railway(toColumns<RailwayTables & RivalInputs>(network));
    const { events, soFar, rival_trains } = this.#inputs;
    const logIn = (classNames?: string[]): RivalLog =>
      rivalLogFor(
        railway,
        { rival_trains, feed_rivals: railway.tables.feed_rivals },
        this.#settings,
        this.#file.model,
        this.#file,
        { classNames },
      );
    this.#outlook ??= new Outlook(this.#file, this.#today, railway, events, soFar, logIn(this.#file.class_names));
    const [find, rivals] = [productFinder(railway), logIn()];
    for (const date of dates) this.#predictDay(railway, this.#outlook, date, find, rivals);
    for (const [row, doubt] of rivals.doubts) this.#doubts.set(row, doubt);
    return this;
  }

  #predictDay(
    railway: Railway,
    outlook: Outlook,
    date: string,
    find: ReturnType<typeof productFinder>,
    rivals: RivalLog,
  ): void {
    const { offers } = this.#inputs;
    const { classes, itineraries } = railway.tables;
    const bySpan = new Map<number, Map<number, number>>();
    const markets = new Set<number>();
    for (const row of this.#byDate.get(date) ?? []) {
      const [product, [, last]] = [find(offers, row), this.#spanOf(row)];
      if (product < 0) continue;
      if (dayNumber(date) - last < this.#today)
        throw new InputError(`this offer ends before ${dateOfDay(this.#today)}`, placeOf(offers, row, "days_before"));
      const own = bySpan.get(last) ?? new Map<number, number>();
      if (own.has(product))
        throw new InputError(
          `an earlier row has the same day, booking ${this.#grain}, itinerary and class`,
          placeOf(offers, row),
        );
      bySpan.set(last, own.set(product, row));
      this.#itineraries[row] = railway.products.itineraryOf(product);
      markets.add(itineraries.market_id[this.#itineraries[row]]);
    }
    if (markets.size === 0) return;
    const entries = new Map(
      this.#file.markets.map((entry) => [railway.marketBetween(entry.origin, entry.destination), entry]),
    );
    for (const market of markets)
      if (!entries.get(market)?.rides)
        (entries.has(market) ? this.#unfollowed : this.#unknown).add(railway.names.market(market));
    for (const [last, own] of bySpan) {
      const period = periodOfDay(this.#file.model, last);
      for (const [product, row] of own) {
        const { prices = [] } = entries.get(itineraries.market_id[this.#itineraries[row]]) ?? {};
        const seen = prices.find((each) => each.class === classes.name[railway.products.classOf(product)]);
        if (seen && (offers.price[row] < seen.low[period] / FAR || offers.price[row] > seen.high[period] * FAR))
          this.#beyond++;
      }
    }
    const sales = new DaySales(
      railway,
      outlook,
      markets,
      { ...this.#settings, date },
      {
        rivals,
        events: placedRows(railway, inputTables.events, this.#inputs.events),
        competitors: placedRows(railway, inputTables.competitors, this.#inputs.competitors),
      },
      this.#warnings,
    );
    this.#warnings.push(...sales.remarks.warnings);
    for (const text of sales.remarks.assumptions) this.#assumptions.add(text);
    const [prices, availability] = [0, 1].map(() => new Float64Array(railway.products.count));
    for (const own of bySpan.values()) {
      const rows = [...own.values()];
      const span = this.#spanOf(rows[0]);
      for (const [product, row] of own)
        [prices[product], availability[product]] = [offers.price[row], offers.available[row]];
      const isOnSale = span[1] <= this.#file.model.periodStarts[0];
      const tickets = isOnSale ? sales.tickets(span, { prices, availability }, [...own.keys()]) : [];
      for (const [k, row] of rows.entries()) this.#expected[row] = tickets[k] ?? 0;
      for (const product of own.keys()) availability[product] = 0;
    }
  }

  #totals(departure: string[]): Predictions["predicted_totals"] {
    const { offers } = this.#inputs;

    const sums = new Map<string, { row: number; tickets: number; days: number }>();
    for (const [row, tickets] of this.#expected.entries()) {
      const key = `${offers.departure_date[row]} ${this.#itineraries[row]}`;
      const own = sums.get(key) ?? { row, tickets: 0, days: 0 };
      const [first, last] = this.#spanOf(row);
      own.tickets += tickets;
      own.days += tickets * Math.max(0, dayNumber(offers.departure_date[row]) - (first + last) / 2 - this.#today);
      sums.set(key, own);
    }
    const rows = [...sums.values()].map(({ row, tickets, days }) => {
      // Without recent sales, next week is as unsure as the last.
      const [low, high] = forecastInterval(
        this.#file,
        tickets,
        this.#outlook?.hasSales ? days / tickets || 0 : Infinity,
      );
      const { departure_date, origin, destination, trains } = offers;
      const ride = {
        departure_date: departure_date[row],
        origin: origin[row],
        destination: destination[row],
        trains: trains[row],
      };
      return { ...ride, departure: departure[row], expected_sales: tickets, low, high };
    });
    return tableFromRows(predictionTables.predicted_totals, rows);
  }

  finish(): PredictionResult {
    const { offers, soFar } = this.#inputs;
    const unmatched = this.#expected.findIndex(Number.isNaN);
    if (unmatched >= 0)
      throw new InputError(
        `${describeJourney(offers, unmatched)} matches no train of ${offers.departure_date[unmatched]}`,
      );
    const departure = Array.from(offers.departure, formatClock);
    const listed = (names: Set<string>): string =>
      `${[...names].slice(0, 3).join(", ")}${names.size > 3 ? ` and ${names.size - 3} more` : ""}`;
    const unused = new Set([...this.#unfollowed, ...this.#unknown]);
    const { today: learntOn, daily_curve: curve, model } = this.#file;
    const untried = offers.days_before.filter(
      (before) => before > model.periodStarts[0] || (this.#grain === "day" && curve?.[before] === 0),
    );
    const warnings = [
      this.#beyond > 0 &&
        `${this.#beyond} offers cost over twice or under half of what the model has seen, so their forecasts are guesses`,
      untried.length > 0 &&
        `${untried.length} offers get no sales, as the model knows none on their days before departure, such as ${untried[0]}`,
      learntOn !== undefined &&
        dayNumber(learntOn) > this.#today &&
        `the model has seen the sales up to ${learntOn}, so this is no test of its forecasts`,
      ...(this.#file.warnings ?? []).map((warning) => `the model: ${warning}`),
      ...this.#warnings,
      ...doubtWarnings(this.#inputs.rival_trains, this.#doubts),
      ...(this.#outlook?.warnings ?? []),
      soFar &&
        !this.#file.pace &&
        "the model is of an earlier release, so the sales so far are not used; calibrate again",
      soFar &&
        this.#file.pace &&
        unused.size > 0 &&
        `the model does not follow the pace of ${listed(unused)}, so the sales so far are not used there`,
    ];
    const assumptions = [
      ...this.#assumptions,
      this.#unknown.size > 0 && `The sizes of ${listed(this.#unknown)} are assumed: the model has no sales of them.`,
      !this.#file.forecast_spreads &&
        `The intervals are assumed: the model has no backtest, so a train is taken to stray by ${100 * ASSUMED_ERROR.spread}%.`,
    ];
    return {
      tables: {
        predictions: createTable(predictionTables.predictions, {
          ...offers,
          departure,
          expected_sales: this.#expected,
        }),
        predicted_totals: this.#totals(departure),
      },
      grain: this.#grain,
      assumptions: assumptions.filter((text) => typeof text === "string"),
      warnings: [...new Set(warnings.filter((text) => typeof text === "string"))],
    };
  }
}
