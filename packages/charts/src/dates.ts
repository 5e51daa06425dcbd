import type * as Plot from "@observablehq/plot";
import { clock, wholeTicks } from "./dom.ts";

const DAY = 86_400_000;

/** Such as "Tue 5 Mar". The year is shown unless it is that of `today`. */
export function dayName(date: string, today = date): string {
  if (Number.isNaN(Date.parse(date))) return date;
  const year = date.slice(0, 4) === today.slice(0, 4) ? undefined : "numeric";
  const format = { weekday: "short", day: "numeric", month: "short", year, timeZone: "UTC" } as const;
  return new Date(date).toLocaleDateString("en-GB", format).replace(",", "");
}

/** A text with a timetable's "36:55" and "(day -1)" as dates and clock times. They count from this departure day, if there is one. */
export function dated(text: string, date?: string): string {
  const later = (days: number): string =>
    date && !Number.isNaN(Date.parse(date))
      ? dayName(new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10))
      : ({ "-1": "the day before", "1": "the next day" }[days] ??
        `${Math.abs(days)} days ${days < 0 ? "before" : "later"}`);
  return text
    .replace(
      /\b(2[4-9]|[3-9]\d|[1-9]\d\d):([0-5]\d)\b/g,
      (_, hours, minutes) => `${clock(60 * (hours % 24) + Number(minutes))} ${later(Math.floor(hours / 24))}`,
    )
    .replace(/\(day ([+-]\d+)\)/g, (_, days) => `(of ${later(Number(days))})`);
}

/** An axis's label for some hours after a day's midnight. */
export const hourLabel = (hours: number): string =>
  `${clock((60 * hours) % 1440)}${hours >= 24 ? `\n+${Math.floor(hours / 24)} day` : ""}`;

/** An axis of days before departure, on which no label repeats. */
export function daysBeforeAxis(days: number[], width: number): Plot.ScaleOptions {
  const ticks = days.length > 0 ? wholeTicks(Math.min(...days), Math.max(...days), width / 60) : [];
  return { label: "Days before departure", reverse: true, labelArrow: "none", tickFormat: "d", ticks };
}

/** The same for departure days, in order. */
export function datesAxis(dates: string[], width: number): Plot.ScaleOptions {
  const [first, last] = [dates[0], dates[dates.length - 1]].map((date) => Date.parse(date) / DAY);
  return {
    type: "utc",
    label: "Departure day",
    ticks: wholeTicks(first, last, width / 130).map((day) => new Date(day * DAY)),
    tickFormat: (day: Date) => dayName(day.toISOString().slice(0, 10), dates[dates.length - 1]),
    inset: 10,
  };
}
