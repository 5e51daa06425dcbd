import { sumOf } from "@railyield/numerics/internal";
import { type Control, InputError } from "@railyield/tables";
import type { Event } from "../calendar.ts";
import { type DemandModel, normalised, periodSpans } from "../demand-model.ts";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import { closeSoldOut } from "../records/infer-offers.ts";
import type { MarketRows } from "../records/records.ts";
import { totalDays } from "./day-totals.ts";
import { dayWeights } from "./day-weights.ts";
import { describeModel, type FittedMarket, plainTastes } from "./describe-model.ts";
import { TasteFit } from "./fit-tastes.ts";
import { fitTotals } from "./fit-totals.ts";
import type { Known, KnownMarket } from "./known.ts";
import { Layout } from "./layout.ts";
import { MarketLikelihood, type WeightedDay } from "./market-likelihood.ts";
import { MarketStart } from "./market-start.ts";
import { matchPeriods } from "./match-periods.ts";
import { withCustomers } from "./with-customers.ts";

/** The pooled tastes are estimated on the best-selling markets, and on as many of their days as have this many products. */
const [MAX_MARKETS, MAX_PRODUCTS, MAX_DAYS, MIN_DAYS] = [16, 10_000, 480, 28];
/** Any other market gets parameters of its own from this many tickets, if it is among so many. */
const [MIN_TICKETS, MAX_OWN] = [300, 200];
/** Unless one purpose switches trains this many times more readily than it stays away, the model is a plain logit. */
const MIN_SWITCHING = 1.3;
/** Nesting and the calendar are taken up once a step gains less log-likelihood than this. */
const ROUGH_GAIN = 50;
/** The search ends when a step gains less than this. A rough one also takes only half the days. */
const [TOLERANCE, ROUGH_TOLERANCE] = [3, 15];

/** A market share that the fit misses by more than this part of it is refused. */
const MAX_SHARE_MISS = 0.1;

export const bestSelling = <T extends { tickets: number }>(markets: T[], count = Infinity): T[] =>
  markets.toSorted((a, b) => b.tickets - a.tickets).slice(0, count);

export interface LearnerOptions {
  classNames: string[];
  /** The rival operators. */
  operators?: string[];
  events: Event[];
  /** Whether purposes may be split into levels of willingness to pay. */
  mayNest: boolean;
  /** Whether only silence shows that an offer had sold out. */
  infersClosures: boolean;
  control: Control;
}

/** Learns tastes and habits from what was known on one day, and then again from more, starting where it ended. */
export class Learner {
  readonly fit: TasteFit;
  /** Of the last fit, in the order of what was known. */
  markets: FittedMarket[] = [];
  /** The offers of the last fit that are taken to have sold out. */
  closed = 0;
  readonly #model: DemandModel;
  readonly #options: LearnerOptions;
  readonly #starts = new Map<MarketRows, MarketStart>();

  constructor(model: DemandModel, options: LearnerOptions) {
    this.#model = model;
    this.#options = options;
    this.fit = new TasteFit(
      model,
      new Layout(model, options.classNames.length, options.operators),
      options.mayNest,
      options.control,
    );
  }

  /** The days that say most: by their age, and by how much of their sales is known. A choice by price would be one by demand. */
  #sample(market: KnownMarket, today: number, count: number): WeightedDay[] {
    const { days } = market;
    const curve = normalised(this.#model.purposes[0].bookingCurve);
    return dayWeights(market, today)
      .map((weight, d) => ({
        day: days[d],
        weight,
        level: 1,
        worth: (weight / market.nearness[d]) * sumOf(curve.map((share, t) => share * days[d].exposure[t])),
      }))
      .sort((a, b) => b.worth - a.worth)
      .slice(0, count);
  }

  /** Takes up the markets, and returns those that the pooled tastes rest on. */
  #begin({ markets, today }: Known, share: number): FittedMarket[] {
    const { layout } = this.fit;
    const joint = bestSelling(markets, MAX_MARKETS);
    const products = sumOf(joint.map(({ days }) => days[days.length - 1].shape.products));
    const count = Math.ceil(share * Math.max(MIN_DAYS, Math.min(MAX_PRODUCTS / products, MAX_DAYS / joint.length)));
    const earlier = new Map(this.markets.map(({ rows, theta }) => [rows, theta]));
    this.markets = markets.map((market) => {
      const { source, days, tickets } = market;
      const start =
        this.#starts.get(source) ?? new MarketStart(this.#model, this.#options.classNames, layout, days, source.rivals);
      this.#starts.set(source, start);
      const sample = this.#sample(market, today, joint.includes(market) ? count : Math.min(count, 2 * MIN_DAYS));
      return { rows: source, tickets, likelihood: new MarketLikelihood(layout, start, sample) };
    });
    const chosen = joint.map((market) => this.markets[markets.indexOf(market)]);
    this.fit.use(
      chosen.map(({ likelihood }) => likelihood),
      chosen.map(({ rows }) => earlier.get(rows)),
    );
    return chosen;
  }

  #describe(joint: FittedMarket[], { curve }: Known): RailModelFile {
    for (const [m, market] of joint.entries()) market.theta = this.fit.thetas[m];
    const file = describeModel(this.#model, this.#options.classNames, this.fit, this.markets);
    const isOnSale = periodSpans(this.#model).map(([first, last]) => sumOf(curve.slice(last, first + 1)) > 0);
    return {
      ...file,
      weekday_periods: file.weekday_periods?.map((own) => own.map((factor, t) => (isOnSale[t] ? factor : 0))),
    };
  }

  /**
   * A level that is free for each market day would absorb the early sales that a pricing system reacts to, and overstate the
   * sensitivity. So seasons and busy dates are taken from the calendar and the other markets, and only the rest is a shock.
   */
  #level(joint: FittedMarket[], known: Known, closes: boolean): void {
    const { file, days, totals } = withCustomers(this.#describe(joint, known), known, this.#options.events);
    for (const [m, market] of known.markets.entries()) {
      const levels = new Map(market.days.map((day, d) => [day, days.levels[m][d]]));
      for (const each of this.markets[m].likelihood.days) each.level = levels.get(each.day) || 1;
      const learnt = new LearntMarket(file, file.markets[m]);
      for (const [d, day] of closes ? market.days.entries() : []) {
        const { tickets, buying } = totals.days[m][d];
        const expected = learnt.logit(day.shape, day.day).expect(day);
        this.closed += closeSoldOut(
          day,
          expected.map((share) => (share * tickets) / buying || 0),
        );
      }
    }
    this.fit.use(this.fit.markets, this.fit.thetas);
  }

  /** Holds the share of customers who buy at the wanted one, and refits the rest. */
  #anchor(joint: FittedMarket[], known: Known, wanted: number): void {
    const shareNow = (): number => {
      const file = this.#describe(joint, known);
      const markets = file.markets.map((entry) => new LearntMarket(file, entry));
      return totalDays(
        markets,
        known.markets.map(({ days }) => days),
      ).share;
    };
    let share = shareNow();
    for (let round = 0; round < 15 && (round === 0 || Math.abs(share / wanted - 1) > 0.003); round++) {
      this.fit.shiftCustomers(Math.log(share / wanted));
      this.fit.climb(TOLERANCE);
      share = shareNow();
    }
    if (Math.abs(share / wanted - 1) > MAX_SHARE_MISS)
      throw new InputError(
        `these records fit no market share of ${(100 * wanted).toFixed(1)}%: the nearest is ${(100 * share).toFixed(1)}%, as many customers have no train near their hour; give a lower share, or none`,
      );
  }

  /** A model whose customers are still to be set. */
  learn(known: Known, { isRough = false, marketShare }: { isRough?: boolean; marketShare?: number }): RailModelFile {
    const tolerance = isRough ? ROUGH_TOLERANCE : TOLERANCE;
    const { fit } = this;
    const isFirst = this.markets.length === 0;
    const joint = this.#begin(known, isRough ? 0.5 : 1);
    this.closed = 0;
    // A search that may nest from its start can end where one purpose stands for two, and the totals answer wrongly to prices.
    fit.isNested = false;
    for (let step = 0; isFirst && step < 15 && fit.learn() > ROUGH_GAIN; step++);
    fit.isNested = this.#options.mayNest;
    this.#level(joint, known, this.#options.infersClosures && known.inferred > 0);
    for (let step = 0; step < 6 && (fit.learn() > 10 * tolerance || step === 0); step++);
    fit.climb(tolerance);
    this.#describe(joint, known);
    const weights = normalised(joint.map(({ tickets }) => tickets));
    const tastes = joint.map((market) => plainTastes(fit, market));
    const switching = tastes[0].map((_, s) => sumOf(weights.map((weight, m) => weight * tastes[m][s].switching)));
    if (fit.isNested && Math.max(...switching) < MIN_SWITCHING) {
      fit.isNested = false;
      fit.climb(tolerance);
    }
    if (marketShare) this.#anchor(joint, known, marketShare);
    const others = bestSelling(this.markets, MAX_OWN).filter(
      (each) => !joint.includes(each) && each.tickets >= MIN_TICKETS,
    );
    for (const [done, market] of others.entries()) {
      this.#options.control.onProgress?.("markets", done, others.length);
      market.theta = fit.fitOwn(market.likelihood);
    }
    const samples = this.markets.map(({ likelihood }) => likelihood.days);
    const { file } = withCustomers(matchPeriods(this.#describe(joint, known), samples), known, this.#options.events);
    const ofJoint = samples.map((days, m) => (joint.includes(this.markets[m]) ? days : []));
    return matchPeriods(fitTotals(file, ofJoint, marketShare), samples);
  }
}
