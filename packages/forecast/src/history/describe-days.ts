import { dateOfDay, weekdayOf } from "@railyield/tables";
import type { Event } from "../calendar.ts";
import { type DayForecast, forecastDays, type MarketSeries } from "./day-forecast.ts";
import type { Comparison } from "./day-totals.ts";
import { type CalendarFit, fitCalendar } from "./fit-calendar.ts";

export interface Days extends DayForecast {
  calendar: CalendarFit;
  /** How far log demand strayed from the fit: in all markets together, and in each alone. */
  spreads: { day: number; market: number };
  dates: string[];
  byDay: Comparison;
  /** By market and day: the factor by which the calendar says that it was busy, corrected by the other markets on that date. */
  levels: number[][];
}

/** Each market's customers by weekday and date, and how well that fits and forecasts. */
export function describeDays(series: MarketSeries[], events: Event[]): Days {
  const calendar = fitCalendar(series, events);
  const { customers, gravityScale, weekdayFactors } = forecastDays(series, calendar.factor);
  const byDay = new Map<number, [actual: number, fitted: number, squares: number]>();
  const strays = { day: 0, market: 0, weight: 0 };
  const fitted = series.map(({ days }, m) =>
    days.map(({ day, buying }) => customers[m][weekdayOf(day)] * calendar.factor(m, day) * buying),
  );
  for (const [m, { days }] of series.entries()) {
    for (const [d, { day, tickets }] of days.entries()) {
      const [all, due, squares] = byDay.get(day) ?? [0, 0, 0];
      byDay.set(day, [all + tickets, due + fitted[m][d], squares + fitted[m][d] ** 2]);
    }
  }
  for (const [m, { days }] of series.entries()) {
    for (const [d, { day, tickets }] of days.entries()) {
      const [all, due] = byDay.get(day) ?? [0, 0];
      const own = fitted[m][d];
      const excess = (tickets - own) ** 2 - own;
      // What a market shares with the others on its day is the day's; the rest is its own.
      strays.day += due > own ? (tickets - own) * own * ((all - tickets) / (due - own) - 1) : 0;
      strays.market += excess;
      strays.weight += own ** 2;
    }
  }
  const dayVariance = Math.max(0, strays.day / strays.weight || 0);
  const marketVariance = Math.max(0, strays.market / strays.weight - dayVariance || 0);
  const days = [...byDay].sort(([a], [b]) => a - b);
  return {
    calendar,
    customers,
    gravityScale,
    weekdayFactors,
    spreads: { day: Math.sqrt(dayVariance), market: Math.sqrt(marketVariance) },
    levels: series.map(({ days: own }, m) =>
      own.map(({ day, tickets }, d) => {
        const [all, due, squares] = byDay.get(day) ?? [0, 0, 0];
        const others = Math.max(1e-9, due - fitted[m][d]);
        const noise = (marketVariance * Math.max(0, squares - fitted[m][d] ** 2)) / others ** 2 + 1 / others;
        return calendar.factor(m, day) * ((all - tickets + 1) / (others + 1)) ** (dayVariance / (dayVariance + noise));
      }),
    ),
    dates: days.map(([day]) => dateOfDay(day)),
    byDay: { actual: days.map(([, [actual]]) => actual), fitted: days.map(([, [, own]]) => own) },
  };
}
