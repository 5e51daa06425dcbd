import { weekdayOf } from "@railyield/tables";
import type { Event } from "../calendar.ts";
import { forecastDays, type MarketSeries } from "./day-forecast.ts";
import { fitCalendar } from "./fit-calendar.ts";

/** Errors are Σ |forecast - actual| / Σ actual tickets. */
export interface DayBacktest {
  days: number;
  /** How often the forecast was made anew. */
  folds: number;
  /** Per market and day. */
  error: number;
  same_weekday_error: number;
  /** Per train and day. */
  train_error: number;
  train_same_weekday_error: number;
}

const MAX_FOLDS = 6;

/** Running means by key. */
class Means {
  readonly #sums = new Map<string, [number, number]>();

  add(key: string, value: number): void {
    const [sum, count] = this.#sums.get(key) ?? [0, 0];
    this.#sums.set(key, [sum + value, count + 1]);
  }

  of(key: string): number | undefined {
    const found = this.#sums.get(key);
    return found && found[0] / found[1];
  }
}

/**
 * Forecasts the last fifth of the days, at least a week, in steps: each from all the days before it. The baseline is the mean
 * of the same weekday. It gets the same correction for prices and closures, so only the forecasting differs.
 */
export function backtestDays(series: MarketSeries[], events: Event[]): DayBacktest | undefined {
  const allDays = [...new Set(series.flatMap(({ days }) => days.map(({ day }) => day)))].sort((a, b) => a - b);
  if (allDays.length < 14) return undefined;
  const held = Math.max(7, Math.round(allDays.length / 5));
  const step = Math.max(7, Math.ceil(held / MAX_FOLDS));
  const sums = { actual: 0, ours: 0, naive: 0 };
  const trainDays = new Map<string, typeof sums>();
  const means = new Means();
  let [folds, learnt] = [0, -Infinity];
  for (let at = allDays.length - held; at < allDays.length; at += step, folds++) {
    const [cut, end] = [allDays[at], allDays[at + step] ?? Infinity];
    const past = series.map((market) => ({ ...market, days: market.days.filter(({ day }) => day < cut) }));
    const calendar = fitCalendar(past, events);
    const { customers } = forecastDays(past, calendar.factor);
    for (const [m, { days }] of series.entries()) {
      for (const { day, tickets, buying, trains } of past[m].days.filter(
        (each) => each.day >= learnt && each.buying > 0,
      )) {
        means.add(`${m} ${weekdayOf(day)}`, tickets / buying);
        for (const train of trains)
          if (train.buying > 0) means.add(`${m} ${weekdayOf(day)} ${train.name}`, train.tickets / train.buying);
      }
      for (const { day, tickets, buying, trains } of days.filter((each) => each.day >= cut && each.day < end)) {
        const ours = customers[m][weekdayOf(day)] * calendar.factor(m, day);
        const naive = means.of(`${m} ${weekdayOf(day)}`) ?? 0;
        sums.actual += tickets;
        sums.ours += Math.abs(ours * buying - tickets);
        sums.naive += Math.abs(naive * buying - tickets);
        for (const train of trains) {
          const own = trainDays.get(`${day} ${train.name}`) ?? { actual: 0, ours: 0, naive: 0 };
          own.actual += train.tickets;
          own.ours += ours * train.buying;
          own.naive += (means.of(`${m} ${weekdayOf(day)} ${train.name}`) ?? naive) * train.buying;
          trainDays.set(`${day} ${train.name}`, own);
        }
      }
    }
    learnt = cut;
  }
  if (!(sums.actual > 0)) return undefined;
  const trainError = (side: "ours" | "naive"): number =>
    [...trainDays.values()].reduce((sum, own) => sum + Math.abs(own[side] - own.actual), 0) / sums.actual;
  return {
    days: held,
    folds,
    error: sums.ours / sums.actual,
    same_weekday_error: sums.naive / sums.actual,
    train_error: trainError("ours"),
    train_same_weekday_error: trainError("naive"),
  };
}
