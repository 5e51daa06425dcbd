import type { Inventory } from "@railyield/railway";
import { parseWeekdays } from "@railyield/railway/internal";
import { dateOfDay, dayNumber, InputError, type Inputs, nameKey, placeOf, weekdayOf } from "@railyield/tables";
import { z } from "zod";

const YEAR = 365.2425;
/** A trend is carried this far beyond the history, and then stays. */
const TREND_DAYS = 365;

export const eventSchema = z.object({
  name: z.string(),
  date: z.string(),
  to_date: z.string(),
  /** 0 is Monday. */
  weekdays: z.array(z.int().min(0).max(6)).optional(),
  /** The minutes between which its customers want to leave. Without them it holds all day. */
  times: z.tuple([z.number(), z.number()]).optional(),
  origin: z.string(),
  destination: z.string(),
  /** Absent while it is still to be learnt. */
  factor: z.number().positive().optional(),
});
export type Event = z.output<typeof eventSchema>;

/** Log demand over the year and over the years. */
export const seasonSchema = z.object({
  /** Per year, from `last_date` on. */
  trend: z.number(),
  /** Sine and cosine of one wave a year, then of two, and so on. */
  waves: z.array(z.number()),
});
export type Season = z.output<typeof seasonSchema>;

/** The terms that a season's trend and waves multiply. */
export function seasonTerms(day: number, lastDay: number, waves: number): number[] {
  const angle = (2 * Math.PI * day) / YEAR;
  const harmonics = Array.from({ length: waves }, (_, k) =>
    (k % 2 === 0 ? Math.sin : Math.cos)(((k >> 1) + 1) * angle),
  );
  return [Math.min(TREND_DAYS, day - lastDay) / YEAR, ...harmonics];
}

export function seasonFactor(season: Season | undefined, day: number, lastDay: number): number {
  if (!season) return 1;
  const terms = seasonTerms(day, lastDay, season.waves.length);
  return Math.exp([season.trend, ...season.waves].reduce((sum, weight, k) => sum + weight * terms[k], 0));
}

const [EARLIEST, LATEST] = ["1970-01-01", "9999-12-31"];

export function readEvents(table: Inputs["events"]): Event[] {
  return Array.from(table?.date ?? [], (first, row) => {
    const own = table as NonNullable<Inputs["events"]>;
    const days = own.weekdays?.[row];
    if (!first && !days) throw new InputError("an event needs a date or weekdays", placeOf(own, row, "date"));
    const [date, to_date] = [first || EARLIEST, own.to_date[row] || (days ? LATEST : first)];
    if (to_date < date)
      throw new InputError(`the last day ${to_date} lies before the first, ${date}`, placeOf(own, row, "to_date"));
    const [from, until] = [own.from_time?.[row] || 0, own.to_time?.[row] || 1440];
    if (from === until) throw new InputError("it ends when it begins", placeOf(own, row, "to_time"));
    const to = until < from ? until + 1440 : until;
    return {
      ...{ name: own.name[row], date, to_date, origin: own.origin[row], destination: own.destination[row] },
      ...(days && { weekdays: [...parseWeekdays(days, placeOf(own, row, "weekdays"))] }),
      ...(to - from < 1440 && { times: [from, to] as [number, number] }),
      factor: Number.isNaN(own.factor[row]) ? undefined : own.factor[row],
    };
  });
}

/** Events with the same name and markets share one factor: those for whole days one, and those for some hours another. */
export const kindOf = ({ name, origin, destination, times }: Event): string =>
  [...[name, origin, destination].map(nameKey), Boolean(times)].join("\n");

export const fallsOn = ({ date, to_date, weekdays }: Event, day: string): boolean =>
  date <= day && day <= to_date && (weekdays?.includes(weekdayOf(dayNumber(day))) ?? true);

type Between = Pick<Event, "origin" | "destination">;

export function reaches({ origin, destination }: Between, market: Between): boolean {
  const fits = (wanted: string, name: string): boolean => wanted === "" || nameKey(wanted) === nameKey(name);
  return fits(origin, market.origin) && fits(destination, market.destination);
}

/** Of the rows that reach one market on one day, those that count: for each name the one with most stations, and of two such the later. */
export function countedOnce(events: Event[]): Event[] {
  const stations = ({ origin, destination }: Event): number => Number(origin !== "") + Number(destination !== "");
  const ranked = events.toSorted((a, b) => stations(a) - stations(b));
  return [...new Map(ranked.map((event) => [event.name ? nameKey(event.name) : kindOf(event), event])).values()];
}

/** Events under the names of their stations, which a table may give by code. */
export function withStationNames({ stations, tables }: Inventory, events: Event[]): Event[] {
  const nameOf = (text: string): string => tables.stations.name[stations.all(text)[0]] ?? text;
  return events.map((event) => ({ ...event, origin: nameOf(event.origin), destination: nameOf(event.destination) }));
}

/** The events of one day. A given one replaces a learnt one of the same kind, and takes its factor if it has none. */
export function eventsOn(day: number, learnt: Event[], given: Event[]): Event[] {
  const date = dateOfDay(day);
  const completed = given
    .filter((event) => fallsOn(event, date))
    .map((event) => ({
      ...event,
      factor: event.factor ?? learnt.find((other) => kindOf(other) === kindOf(event))?.factor,
    }));
  const all = [...learnt.filter((event) => fallsOn(event, date)), ...completed];
  return [...new Map(all.map((event) => [`${kindOf(event)} ${event.times}`, event])).values()];
}

/** The share of a preferred hour that an event covers. */
function shareOfHour({ times }: Event, hour: number): number {
  const within = (start: number): number =>
    times ? Math.max(0, Math.min(times[1], start + 60) - Math.max(times[0], start)) / 60 : 0;
  return times ? within(60 * hour) + within(60 * hour + 1440) : 1;
}

/** The factor of these events on a market's whole day. */
export const dayFactor = (events: Event[]): number =>
  countedOnce(events.filter(({ times }) => !times)).reduce((product, { factor = 1 }) => product * factor, 1);

/** By preferred hour, their factors on top of that, if any has times. Within its hours, such a row replaces one of its name for the day. */
export function hourFactors(events: Event[]): Float64Array | undefined {
  if (!events.some(({ times }) => times)) return undefined;
  const ranked = events.toSorted((a, b) => Number(Boolean(a.times)) - Number(Boolean(b.times)));
  const whole = dayFactor(events);
  return new Float64Array(24).map((_, hour) => {
    const own = countedOnce(ranked.filter((event) => shareOfHour(event, hour) > 0));
    return (
      own.reduce((product, event) => product * (1 + shareOfHour(event, hour) * ((event.factor ?? 1) - 1)), 1) / whole
    );
  });
}
