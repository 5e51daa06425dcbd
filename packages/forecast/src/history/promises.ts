import { sumOf } from "@railyield/numerics/internal";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { MarketEntry, RailModelFile } from "../model-file.ts";
import { Cells, expose, type MarketDay } from "../records/cells.ts";
import { marketKey } from "../records/records.ts";
import type { Known, KnownMarket } from "./known.ts";

/** One market and class: the revenue that a model expected at the prices that were on offer, and what came. */
export interface Outcome {
  promised: number;
  earned: number;
  /** The part of the promise that rested on prices outside those that the model had seen. */
  beyond: number;
  /** The tickets that it expected. */
  tickets: number;
}

/** By market, and then by class. */
export type Outcomes = Map<KnownMarket["source"], Outcome[]>;

/** A model is judged on at most so many of each market's latest departure days. */
const JUDGED_DAYS = 28;

/** Whether a model speaks of the same classes and booking periods as these records, and has each market's own tastes. */
export function isComparable(file: RailModelFile, { cells }: Known, classNames: string[]): boolean {
  const same = (a: unknown[] | undefined, b: unknown[]): boolean => JSON.stringify(a) === JSON.stringify(b);
  return same(file.class_names, classNames) && same(file.model.periodStarts, cells.model.periodStarts);
}

/** A model's own account of each market that is known. */
function learntMarkets(file: RailModelFile, { markets }: Known): [KnownMarket, LearntMarket][] {
  const entries = new Map(file.markets.map((entry) => [marketKey(entry.origin, entry.destination), entry]));
  return markets.flatMap((market) => {
    const entry = entries.get(marketKey(market.source.origin, market.source.destination));
    return entry?.tastes ? [[market, new LearntMarket(file, entry)]] : [];
  });
}

/** The positions of a market's latest days that have departed, from a first day on. */
const judgedDays = ({ days }: KnownMarket, from: number, today: number): number[] =>
  [...days.keys()].filter((d) => days[d].day >= from && days[d].day < today).slice(-JUDGED_DAYS);

function addDay(
  outcomes: Outcome[],
  { prices }: MarketEntry,
  names: string[],
  day: MarketDay,
  expected: Float64Array,
): void {
  const { classes, products } = day.shape;
  const seen = names.map((name) => prices?.find((each) => each.class === name));
  for (let cell = 0; cell < expected.length; cell++) {
    if (!(expected[cell] > 0)) continue;
    const [own, range] = [outcomes[cell % classes], seen[cell % classes]];
    const [price, period] = [day.price[cell], Math.floor(cell / products)];
    own.promised += expected[cell] * price;
    own.earned += day.sales[cell] * price;
    own.tickets += expected[cell];
    if (range && (price < range.low[period] || price > range.high[period])) own.beyond += expected[cell] * price;
  }
}

/** How a model's promises came out: for the trains that have departed since `from`, on the days of sale that it had not seen. */
export function outcomesOf(file: RailModelFile, known: Known, from: number): Outcomes {
  const { record, model } = known.cells;
  const since = new Cells(record, model, known.today, from);
  const names = file.class_names ?? [];
  return new Map(
    learntMarkets(file, known).map(([market, learnt]) => {
      const outcomes = names.map((): Outcome => ({ promised: 0, earned: 0, beyond: 0, tickets: 0 }));
      for (const d of judgedDays(market, from, known.today)) {
        const whole = market.days[d];
        const day = expose(since.refine(market.rows[d], whole, whole.spans), learnt.dayShares(whole.day));
        addDay(outcomes, learnt.entry, names, day, learnt.expect(day));
      }
      return [market.source, outcomes];
    }),
  );
}

export function totalOutcome(outcomes: Outcome[]): Outcome {
  const total = (key: keyof Outcome): number => sumOf(outcomes.map((own) => own[key]));
  return { promised: total("promised"), earned: total("earned"), beyond: total("beyond"), tickets: total("tickets") };
}

/** Each model's Σ |forecast - sold| / Σ sold per itinerary and class, over the latest departures of the markets that both know. */
export function latestErrors(files: [RailModelFile, RailModelFile], known: Known): number[] | undefined {
  const models = files.map((file) => new Map(learntMarkets(file, known)));
  const shared = known.markets.filter((market) => models.every((own) => own.has(market)));
  const errors = models.map((own) => {
    let [missed, sold] = [0, 0];
    for (const market of shared) {
      for (const day of judgedDays(market, -Infinity, known.today).map((d) => market.days[d])) {
        const misses = new Float64Array(day.shape.products);
        for (const [cell, due] of (own.get(market) as LearntMarket).expect(day).entries())
          misses[cell % misses.length] += due - day.sales[cell];
        missed += sumOf(misses.map(Math.abs));
        sold += sumOf(day.sales);
      }
    }
    return missed / sold;
  });
  return errors.every(Number.isFinite) ? errors : undefined;
}
