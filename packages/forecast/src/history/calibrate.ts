import { meanOf, sumOf } from "@railyield/numerics/internal";
import { placedRows, Railway, type RailwayTables } from "@railyield/railway/internal";
import {
  type Control,
  InputError,
  type Inputs,
  inputTables,
  nameKey,
  type OrArrow,
  parseSettings,
  toColumns,
} from "@railyield/tables";
import { type Event, readEvents, withStationNames } from "../calendar.ts";
import type { DemandModel } from "../demand-model.ts";
import { criteria } from "../estimation/latent-fit.ts";
import { type FitSettings, fitSettings } from "../estimation/settings.ts";
import type { ModelFile, RailModelFile } from "../model-file.ts";
import { learnVariation } from "../pace/pace.ts";
import { Records } from "../records/records.ts";
import { type RecordInputs, SalesRecord } from "../records/sales-record.ts";
import type { Doubts, RivalInputs } from "../rival-trains/rival-log.ts";
import { doubtWarnings, RivalLog } from "../rival-trains/rival-log.ts";
import { rivalsByMarket } from "../rivals.ts";
import { type ForecastSettings, forecastSettings, type Settings } from "../settings.ts";
import { gravityWeights } from "../sizes/gravity.ts";
import { backtest } from "./backtest.ts";
import { backtestDays, type DayBacktest } from "./day-backtest.ts";
import type { Comparison } from "./day-totals.ts";
import { describeBacktest, forecastSpreads, type TrainBacktest } from "./describe-backtest.ts";
import { describeOperators, describePurposes, isOutsideKnown, type Purpose, tasteWarnings } from "./describe-fit.ts";
import { recentCounts, STUDIED_DEPARTURES, withFollowed, withinDepartures } from "./followed.ts";
import { type Known, knownOn } from "./known.ts";
import { Learner } from "./learner.ts";
import { judgePredecessor, type PredecessorReport } from "./predecessor.ts";
import { priceVariation } from "./price-variation.ts";
import { withSeenPrices } from "./seen-prices.ts";
import { learnTimedEvents, markHours, withoutTimedEvents } from "./timed-events.ts";
import { withEarlierDoubt, withTrust } from "./trust.ts";
import { withCustomers } from "./with-customers.ts";

export interface HistoryFit extends RailModelFile, ReturnType<typeof criteria> {
  classes: Purpose[];
  outside_option: "anchored" | "estimated" | "unknown";
  market_share: number;
  converged: boolean;
  /** What each rival operator's trains are worth beside ours. */
  operators?: ReturnType<typeof describeOperators>;
  backtest?: DayBacktest & Partial<TrainBacktest>;
  predecessor?: PredecessorReport;
  /** Rows that match no itinerary. */
  unmatched_rows: number;
  /** The share of the price variation behind the price estimate that was drawn by lot. */
  tested_share: number;
  /** Tickets, by departure day, booking period and hour of departure. */
  comparison: { dates: string[]; by_day: Comparison; by_period: Comparison; by_hour: Comparison };
  warnings: string[];
}

export type HistoryInputs = RecordInputs &
  Pick<Inputs, "competitors" | "events" | "rival_trains"> & {
    /** The model that this one is to follow. */
    previous?: ModelFile;
  };

/** Levels of willingness multiply the size of a run's tables, so a larger network gets none unless they are asked for. */
const MAX_ITINERARIES_FOR_LEVELS = 50_000;

/** The starting model with as many purposes as asked for: the configured ones in turn, with ever keener price sense. */
function withClasses(model: DemandModel, classes: number | undefined): DemandModel {
  const { purposes } = model;
  if (!classes || classes === purposes.length) return model;
  return {
    ...model,
    purposes: Array.from({ length: classes }, (_, k) => {
      const template = purposes[k % purposes.length];
      return { ...template, name: `class ${k + 1}`, price: template.price * 1.6 ** Math.floor(k / purposes.length) };
    }),
  };
}

/**
 * Estimates the whole rail demand model from an operator's records: tastes and the outside option per purpose, hours, booking
 * curves, and each market's customers by date. Give each of its `dates` a timetable, and then `fit`.
 */
export class Calibration {
  /** The departure dates in the records, in order. */
  readonly dates: string[];
  readonly #inputs: HistoryInputs;
  readonly #settings: Settings;
  readonly #options: { marketShare?: number; levels?: boolean };
  readonly #model: DemandModel;
  readonly #record: SalesRecord;
  #events?: Event[];
  readonly #records: Records;
  #classNames: string[] = [];
  #itineraries = 0;
  readonly #doubts: Doubts = new Map();

  /** The configured model is the starting point. */
  constructor(inputs: OrArrow<HistoryInputs>, forecast: ForecastSettings = {}, options: FitSettings = {}) {
    const { classes, today, ...rest } = parseSettings(fitSettings, options);
    this.#inputs = toColumns<HistoryInputs>(inputs);
    this.#settings = parseSettings(forecastSettings, forecast);
    this.#options = rest;
    this.#model = withClasses(this.#settings.model, classes);
    this.#record = new SalesRecord(this.#inputs, this.#model, today);
    this.#records = new Records(this.#record, this.#model);
    this.dates = this.#records.dates;
  }

  /** Only what the records need of the network is kept. Add the latest timetable last. */
  addTimetable(network: OrArrow<RailwayTables & Pick<RivalInputs, "feed_rivals">>, dates: string[] = this.dates): this {
    const railway = new Railway(toColumns<RailwayTables & RivalInputs>(network));
    const { rival_trains, tickets, sales_history } = this.#inputs;
    const prices =
      (rival_trains && (tickets ?? sales_history)?.price.subarray(0, 100_000).filter((price) => price > 0)) ?? [];
    const paid = meanOf(prices);
    const rivals = new RivalLog(
      railway,
      { rival_trains, feed_rivals: railway.tables.feed_rivals },
      { ...this.#settings, windowMinutes: this.#model.windowMinutes, paid: () => paid, until: this.#record.today },
    );
    this.#classNames = railway.tables.classes.name;
    this.#events = withStationNames(railway, this.#events ?? readEvents(this.#inputs.events));
    this.#itineraries = railway.tables.itineraries.rowCount;
    this.#records.add(
      railway,
      dates,
      rivalsByMarket(railway, this.#model, placedRows(railway, inputTables.competitors, this.#inputs.competitors)),
      gravityWeights(railway, this.#settings),
      rivals,
    );
    for (const [row, doubt] of rivals.doubts) this.#doubts.set(row, doubt);
    return this;
  }

  fit(control: Control = {}): HistoryFit {
    const [model, record] = [this.#model, this.#record];
    const { marketShare, levels = this.#itineraries <= MAX_ITINERARIES_FOR_LEVELS } = this.#options;
    const { markets: sources, warnings } = this.#records.finish();
    let events = this.#events ?? [];
    markHours(sources, events);
    let known = knownOn(record, model, sources, record.today);
    if (known.markets.length === 0)
      throw new InputError("the history has no sales that were not refunded", { file: record.table.source?.file });
    const trains = sources.flatMap(({ days }) => days.flatMap(({ rivals }) => rivals?.trains ?? []));
    const operators = [...new Map(trains.map(({ operator }) => [nameKey(operator), operator])).values()].sort();
    const learnerOf = (): Learner =>
      new Learner(model, {
        classNames: this.#classNames,
        events,
        operators,
        mayNest: levels,
        infersClosures: !this.#inputs.offered,
        control,
      });
    if (events.some(({ times, factor }) => times && factor === undefined)) {
      // The usual hours come from the other days, or they would take up a part of the event.
      const rough = learnerOf().learn(withoutTimedEvents(known, events), { isRough: true });
      events = learnTimedEvents(withCustomers(rough, withoutTimedEvents(known, events), events).file, known, events);
      markHours(sources, events);
      known = knownOn(record, model, sources, record.today);
    }
    const learner = learnerOf();
    const { trials, variation, outcomes } = backtest(known, learner, events);
    const draft = withFollowed(learner.learn(known, { marketShare }), known);

    control.onProgress?.("every day's customers");
    const { file, totals, series, days } = withCustomers(draft, known, events);
    const studied = withinDepartures(known.markets, STUDIED_DEPARTURES);
    const lastSold = Math.min(record.covers[1], days.calendar.lastDay + 1);
    const pace = learnVariation(recentCounts(file, known, studied, lastSold), variation, variation ? 2 : undefined);
    const { fit } = learner;
    const { classes, open } = describePurposes(fit, learner.markets, file);
    const prices = priceVariation(known.markets.map((market) => market.days));
    const departed = series.map((market) => ({ ...market, days: market.days.filter(({ day }) => day < record.today) }));
    const byDay = backtestDays(departed, events);
    const unlearnt = (file.events ?? [])
      .filter(({ factor }) => factor === undefined)
      .map(({ name, date }) => name || date);
    const further = [
      this.#inputs.rival_trains &&
        operators.length === 0 &&
        "no rival train runs in a market and on a day of these records",
      ...doubtWarnings(this.#inputs.rival_trains, this.#doubts),
      marketShare &&
        Math.abs(totals.share / marketShare - 1) > 0.02 &&
        `the market share nearest to ${(100 * marketShare).toFixed(1)}% that these records fit is ${(100 * totals.share).toFixed(1)}%, and the model has that one`,
      !marketShare &&
        !isOutsideKnown(classes) &&
        "these sales do not reveal how many customers bought nothing: the outside option and market sizes lean on the starting model; give --market-share",
      unlearnt.length > 0 &&
        `these events have no factor and no day or market in the history, so they change nothing: ${[...new Set(unlearnt)].join(", ")}`,
    ];
    const tickets = sumOf(fit.markets.flatMap((market) => market.days.map(({ day }) => sumOf(day.sales))));
    const { previous } = this.#inputs;
    const predecessor = previous && judgePredecessor(previous, file, known);
    const spreads = { ...days.spreads, time_of_day: Math.hypot(fit.shocks.timeOfDay, fit.shocks.train) };
    const trusted = withTrust(withSeenPrices({ ...file, spreads }, known), known, predecessor?.outcomes ?? outcomes);
    const isRepeated = previous?.kind === "rail" && predecessor && !predecessor.outcomes;
    return {
      ...(isRepeated ? withEarlierDoubt(trusted, previous) : trusted),
      predecessor: predecessor?.report,
      ...criteria(fit.value, fit.layout.pooled, tickets),
      classes,
      converged: fit.converged,
      operators: describeOperators(fit, file),
      outside_option: marketShare ? "anchored" : isOutsideKnown(classes) ? "estimated" : "unknown",
      market_share: totals.share,
      backtest: byDay && { ...byDay, ...describeBacktest(trials, record.today) },
      unmatched_rows: this.#records.unmatched,
      tested_share: prices.tested,
      warnings: [
        ...warnings,
        ...recordWarnings(known, learner.closed),
        ...tasteWarnings(classes, open, prices, fit.converged),
        ...further.filter((text) => typeof text === "string"),
      ],
      pace,
      forecast_spreads: forecastSpreads(trials, pace.dispersion),
      comparison: { dates: days.dates, by_day: days.byDay, by_period: totals.byPeriod, by_hour: totals.byHour },
    };
  }
}

/** What the records do not show, in words. */
function recordWarnings({ cells, curve, inferred }: Known, closed: number): string[] {
  const [first, last] = [curve.findLastIndex((weight) => weight > 0), curve.findIndex((weight) => weight > 0)];
  return [
    ...cells.record.warnings,
    inferred > 0 &&
      `the records do not show all that was on offer and went unsold: ${inferred} such prices are inferred from those paid${closed > 0 ? `, and ${closed} offers are taken to have sold out` : ""}; ${cells.record.inputs.offered ? "the log of prices has no rows for them" : "a log of prices (--offered) would settle them"}`,
    (first < curve.length - 1 || last > 0) &&
      `the records show offers only from ${first} to ${last} days before departure, so the model expects no sales on other days`,
  ].filter((text) => typeof text === "string");
}

/** A `Calibration` of records whose days all have one timetable. */
export function calibrateFromHistory(
  network: OrArrow<RailwayTables>,
  inputs: OrArrow<HistoryInputs>,
  forecast: ForecastSettings = {},
  options: FitSettings = {},
  control: Control = {},
): HistoryFit {
  return new Calibration(inputs, forecast, options).addTimetable(network).fit(control);
}
