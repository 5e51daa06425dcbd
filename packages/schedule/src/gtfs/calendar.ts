import { dateOfDay, dayNumber, InputError, weekdayOf } from "@railyield/tables";
import type { Journal } from "../journal.ts";
import { addTo } from "../train.ts";
import { type Gtfs, rowsById } from "./files.ts";

/** How far past each service's start to look for an ordinary weekday. */
const DAYS_SEARCHED = 400;
/** The main period has the most trips that four weeks of midweek days reach, or nearly as many. */
const MAIN_DAYS = 12;
const NEARLY = 0.8;

/** The feed is sound, but has no train on the date. */
export class NoServiceError extends InputError {}

interface DateIndex {
  /** The rows of each day. */
  exceptions: Map<number, number[]>;
  /** The days on which a service is added. */
  added: number[];
  repeats: boolean;
}

/** A calibration imports one feed for hundreds of dates, so what does not depend on the date is kept. */
const indexes = new WeakMap<string[], DateIndex>();
const formats = new Map<string, Intl.DateTimeFormat>();

function indexOf({ date, service_id, exception_type }: Gtfs["calendar_dates"]): DateIndex {
  const known = indexes.get(date);
  if (known) return known;
  const exceptions = new Map<number, number[]>();
  for (const [row, own] of date.entries()) addTo(exceptions, dayNumber(own), row);
  const added = [...exceptions].filter(([, rows]) => rows.some((row) => exception_type[row] === 1)).map(([day]) => day);
  const repeats = [...exceptions.values()].some(
    (rows) => new Set(rows.map((row) => service_id[row])).size < rows.length,
  );
  indexes.set(date, { exceptions, added, repeats });
  return { exceptions, added, repeats };
}

/** Which services run on which days. Days count from 1970-01-01. */
export class Calendar {
  readonly #gtfs: Gtfs;
  readonly #spans: [number, number][];
  readonly #exceptions: Map<number, number[]>;
  readonly #first: number;
  readonly #last: number;

  constructor(gtfs: Gtfs, journal: Journal) {
    const { calendar, calendar_dates: dates } = gtfs;
    rowsById(calendar, calendar.service_id, "service_id", journal);
    const { exceptions, repeats, added } = indexOf(dates);
    if (repeats)
      rowsById(
        dates,
        dates.date.map((date, row) => `${dates.service_id[row]} on ${date}`),
        "date",
        journal,
      );
    this.#exceptions = exceptions;
    this.#gtfs = gtfs;
    this.#spans = calendar.start_date.map((start, row) => [dayNumber(start), dayNumber(calendar.end_date[row])]);
    const days = [...this.#spans.flat(), ...added].sort((a, b) => a - b);
    if (days.length === 0)
      throw new InputError("the feed has no service days in calendar.txt or calendar_dates.txt", { file: gtfs.name });
    [this.#first, this.#last] = [days[0], days[days.length - 1]];
  }

  servicesOn(day: number): Set<string> {
    const { calendar, calendar_dates: dates } = this.#gtfs;
    const { monday, tuesday, wednesday, thursday, friday, saturday, sunday } = calendar;
    const runs = [monday, tuesday, wednesday, thursday, friday, saturday, sunday][weekdayOf(day)];
    const services = new Set(
      calendar.service_id.filter((_, row) => runs[row] && this.#spans[row][0] <= day && day <= this.#spans[row][1]),
    );
    for (const row of this.#exceptions.get(day) ?? []) {
      if (dates.exception_type[row] === 1) services.add(dates.service_id[row]);
      else services.delete(dates.service_id[row]);
    }
    return services;
  }

  noServiceOn(day: number): InputError {
    return new NoServiceError(
      `no train runs on ${dateOfDay(day)}; the feed covers ${dateOfDay(this.#first)} to ${dateOfDay(this.#last)}`,
      { file: this.#gtfs.name },
    );
  }

  /** The first Tuesday, Wednesday or Thursday with the median number of trips of the feed's main period. */
  ordinaryWeekday(serviceOfTrips: string[]): number {
    const tripsOf = new Map<string, number>();
    for (const service of serviceOfTrips) tripsOf.set(service, (tripsOf.get(service) ?? 0) + 1);
    const searched = new Set(this.#exceptions.keys());
    for (const start of new Set(this.#spans.map(([first]) => first)))
      for (let day = start; day <= Math.min(this.#last, start + DAYS_SEARCHED); day++) searched.add(day);
    const days = [...searched.add(this.#first)]
      .sort((a, b) => a - b)
      .map((day) => ({
        day,
        trips: [...this.servicesOn(day)].reduce((count, id) => count + (tripsOf.get(id) ?? 0), 0),
      }));
    const most = days.reduce((high, { trips }) => Math.max(high, trips), 0);
    const full = days.filter(({ trips }) => trips >= most / 2);
    const midweek = full.filter(({ day }) => weekdayOf(day) >= 1 && weekdayOf(day) <= 3);
    const usual = midweek.length > 0 ? midweek : full;
    const level = usual.map(({ trips }) => trips).sort((a, b) => b - a)[Math.min(MAIN_DAYS - 1, usual.length >> 1)];
    const candidates = usual.filter(({ trips }) => trips >= NEARLY * level);
    const median = candidates.map(({ trips }) => trips).sort((a, b) => a - b)[candidates.length >> 1];
    return candidates.filter(({ trips }) => trips === median)[0].day;
  }

  /** Minutes between two days' time origins. GTFS counts from noon less twelve hours, so a clock change alters this. */
  minutesBetween(earlier: number, later: number): number {
    const offset = (day: number): number => {
      try {
        const timeZone = this.#gtfs.agency.agency_timezone[0] || "UTC";
        const format = formats.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
        formats.set(timeZone, format);
        const at = (minutes: number): number => {
          const match = /GMT([+-])(\d+):(\d+)/.exec(format.format((day * 1440 + minutes) * 60_000));
          return match ? Number(`${match[1]}1`) * (Number(match[2]) * 60 + Number(match[3])) : 0;
        };
        return at(720 - at(720));
      } catch {
        // An unknown zone has no known clock changes.
        return 0;
      }
    };
    return (later - earlier) * 1440 - (offset(later) - offset(earlier));
  }
}
