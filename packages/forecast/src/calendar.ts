import type { Inventory } from "@railyield/railway";
import { parseWeekdays } from "@railyield/railway/internal";
import {
  dateOfDay,
  dayNumber,
  formatClock,
  InputError,
  type Inputs,
  nameKey,
  placeOf,
  weekdayOf,
} from "@railyield/tables";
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

const SHORTEST_MINUTES = 15;
const [EARLIEST, LATEST] = ["1970-01-01", "9999-12-31"];

export function readEvents(table: Inputs["events"]): Event[] {
  return (table?.date ?? []).flatMap((first, row) => {
    const own = table as NonNullable<Inputs["events"]>;
    const days = own.weekdays?.[row];
    if (!first && !days) throw new InputError("an event needs a date or weekdays", placeOf(own, row, "date"));
    if (first && days && !own.to_date[row])
      throw new InputError(
        "an event on weekdays needs a last day too, or no date at all",
        placeOf(own, row, "to_date"),
      );
    const [date, to_date] = [first || EARLIEST, own.to_date[row] || (days ? LATEST : first)];
    if (to_date < date)
      throw new InputError(`the last day ${to_date} lies before the first, ${date}`, placeOf(own, row, "to_date"));
    const [from, until] = [own.from_time?.[row] || 0, own.to_time?.[row] || 1440];
    const to = until < from ? until + 1440 : until;
    if (to - from < SHORTEST_MINUTES)
      throw new InputError(
        `from ${formatClock(from)} to ${formatClock(until)} is too short for an event; write times as 06:00`,
        placeOf(own, row, "to_time"),
      );
    const weekdays = days ? [...parseWeekdays(days, placeOf(own, row, "weekdays"))] : undefined;
    const factor = Number.isNaN(own.factor[row]) ? undefined : own.factor[row];
    // The hours after midnight belong to the next date.
    return [0, 1].flatMap((later): Event[] => {
      const times: [number, number] = [Math.max(0, from - 1440 * later), Math.min(1440, to - 1440 * later)];
      const shifted = (text: string): string => (text === LATEST ? text : dateOfDay(dayNumber(text) + later));
      const event = {
        name: own.name[row],
        date: shifted(date),
        to_date: shifted(to_date),
        origin: own.origin[row],
        destination: own.destination[row],
        factor,
      };
      return times[0] < times[1]
        ? [
            {
              ...event,
              ...(weekdays && { weekdays: weekdays.map((day) => (day + later) % 7) }),
              ...(times[1] - times[0] < 1440 && { times }),
            },
          ]
        : [];
    });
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
  return times ? Math.max(0, Math.min(times[1], 60 * hour + 60) - Math.max(times[0], 60 * hour)) / 60 : 1;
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
