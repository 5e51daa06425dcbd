import { sumOf } from "@railyield/numerics/internal";
import { dayNumber, nameKey, weekdayOf } from "@railyield/tables";
import { dayFactor, type Event, eventsOn, hourFactors, reaches, seasonFactor } from "../calendar.ts";
import { type DemandModel, normalised, periodSpans, wholePurposes } from "../demand-model.ts";
import { priceTastes } from "../market-tables.ts";
import type { MarketEntry, RailModelFile } from "../model-file.ts";
import type { Offers } from "../records/cells.ts";
import type { Shape } from "../records/shape.ts";
import { rivalsAt } from "../rivals.ts";
import { valuesByName } from "../utility.ts";
import { MarketLogit, type Taste } from "./market-logit.ts";

/** A market's own tastes, with the rivals that it had. They no longer depend on its distance, which a new timetable may change. */
function withOwnTastes({ model, class_names: names = [] }: RailModelFile, tastes: MarketEntry["tastes"]): DemandModel {
  if (!tastes) return model;
  const rivals = Object.entries(model.rivals).map(([mode, rival]) => {
    const seen = tastes.rivals.find((each) => each.mode === mode);
    const fixed = seen && { basePrice: seen.price, pricePerKm: 0, baseMinutes: seen.minutes, speed: Infinity };
    return [mode, { ...rival, ...fixed, fromKm: seen ? 0 : Infinity }];
  });
  return {
    ...model,
    distanceExponent: 0,
    rivals: Object.fromEntries(rivals),
    purposes: model.purposes.map((purpose, s) => ({
      ...purpose,
      ...tastes.purposes[s],
      travelTime: tastes.damping * purpose.travelTime,
      classes: Object.fromEntries(names.map((name, c) => [name, tastes.purposes[s].classes[c]])),
    })),
  };
}

/** The demand model of one market, or of those without a history, on one weekday or on the mean day. */
export function marketModel(file: RailModelFile, entry?: MarketEntry, weekday?: number): DemandModel {
  const model = withOwnTastes(file, entry?.tastes);
  const onDay = (byWeekday: number[][] | undefined, k: number): number => {
    if (!byWeekday) return 1;
    return weekday === undefined ? sumOf(byWeekday.map((own) => own[k])) / 7 : byWeekday[weekday][k];
  };
  const byHour = Array.from(
    { length: 24 },
    (_, h) => (entry?.hours?.[h] ?? 1) * onDay(file.weekday_hours, h) * onDay(entry?.weekday_hours, h),
  );
  const byPeriod = model.periodStarts.map((_, t) => (entry?.periods?.[t] ?? 1) * onDay(file.weekday_periods, t));
  const purposes = model.purposes.map((purpose, s) => {
    const hours = normalised(purpose.hours).map((weight, h) => weight * byHour[h]);
    const bookingCurve = normalised(purpose.bookingCurve).map((weight, t) => weight * byPeriod[t]);
    const share = purpose.share * onDay(file.weekday_purposes, s) * sumOf(hours) * sumOf(bookingCurve);
    return { ...purpose, share, hours, bookingCurve };
  });
  return { ...model, purposes };
}

/** By days before departure: each day's share of its booking period's customers. */
export function dayShares(
  model: Pick<DemandModel, "periodStarts">,
  day: number,
  curve?: ArrayLike<number>,
  saleWeekdays?: number[],
): Float64Array {
  const shares = new Float64Array(model.periodStarts[0] + 1);
  for (const [first, last] of periodSpans(model)) {
    let total = 0;
    for (let before = last; before <= first; before++)
      total += shares[before] = (curve?.[before] ?? 1) * (saleWeekdays?.[weekdayOf(day - before)] ?? 1);
    for (let before = last; before <= first; before++)
      shares[before] = total > 0 ? shares[before] / total : 1 / (first - last + 1);
  }
  return shares;
}

/** What a calibrated model expects of a market with tastes of its own, on any day and under any timetable. */
export class LearntMarket {
  readonly file: RailModelFile;
  readonly entry: MarketEntry;
  readonly #events: [learnt: Event[], given: Event[]];
  readonly #tastes: Taste[][] = [];
  readonly #logits = new Map<Shape, MarketLogit[]>();
  readonly #shares: Float64Array[] = [];

  constructor(file: RailModelFile, entry: MarketEntry, events: Event[] = []) {
    this.file = file;
    this.entry = entry;
    const own = (list: Event[]): Event[] => list.filter((event) => reaches(event, entry));
    this.#events = [own(file.events ?? []), own(events)];
  }

  /** Over the whole booking horizon, buyers or not. */
  customers(day: number): number {
    const { file, entry } = this;
    const lastDay = file.last_date ? dayNumber(file.last_date) : 0;
    const seasons = seasonFactor(file.season, day, lastDay) * seasonFactor(entry.season, day, lastDay);
    return entry.customers_by_weekday[weekdayOf(day)] * seasons * dayFactor(eventsOn(day, ...this.#events));
  }

  dayShares(day: number): Float64Array {
    const { file, entry } = this;
    this.#shares[weekdayOf(day)] ??= dayShares(
      file.model,
      day,
      entry.daily_curve ?? file.daily_curve,
      file.sale_weekdays,
    );
    return this.#shares[weekdayOf(day)];
  }

  /** The levels of one purpose differ only in their outside option, so they are taken together. */
  #tastesOn(weekday: number): Taste[] {
    const model = marketModel(this.file, this.entry, weekday);
    const shares = normalised(model.purposes.map(({ share }) => share));
    const tastes = priceTastes(model, model.referenceKm, rivalsAt(model, model.referenceKm));
    return wholePurposes(model).map(({ levels }) => {
      const purpose = model.purposes[levels[0]];
      const [price, outside] = tastes[levels[0]];
      const share = sumOf(levels.map((s) => shares[s]));
      return {
        ...purpose,
        price,
        outside: Math.log(outside),
        classes: Float64Array.from(valuesByName(purpose.classes, this.file.class_names ?? [])),
        switching: 1,
        operators: Object.fromEntries(
          Object.entries(model.operators).map(([name, constant]) => [nameKey(name), constant]),
        ),
        levels: {
          shares: Float64Array.from(levels, (s) => shares[s] / share || 0),
          outsides: Float64Array.from(levels, (s) => tastes[s][1] / outside),
        },
        periods: Float64Array.from(normalised(purpose.bookingCurve), (weight) => weight * share),
        hours: Float64Array.from(normalised(purpose.hours)),
      };
    });
  }

  /** For one customer. */
  logit(shape: Shape, day: number, appeal?: ArrayLike<number>): MarketLogit {
    const weekday = weekdayOf(day);
    this.#tastes[weekday] ??= this.#tastesOn(weekday);
    if (appeal) return new MarketLogit(shape, this.#tastes[weekday], appeal);
    const known = this.#logits.get(shape) ?? [];
    known[weekday] ??= new MarketLogit(shape, this.#tastes[weekday]);
    this.#logits.set(shape, known);
    return known[weekday];
  }

  /** Tickets by cell, before any sales have revised them. */
  expect(offers: Offers & { day: number }): Float64Array {
    const expected = this.logit(offers.shape, offers.day).expect({
      ...offers,
      hours: hourFactors(eventsOn(offers.day, ...this.#events)) ?? offers.hours,
    });
    const customers = this.customers(offers.day);
    for (let cell = 0; cell < expected.length; cell++) expected[cell] *= customers;
    return expected;
  }
}
