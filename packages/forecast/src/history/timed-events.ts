import { sumOf } from "@railyield/numerics/internal";
import { dateOfDay } from "@railyield/tables";
import type { Event } from "../calendar.ts";
import { eventsOn, fallsOn, hourFactors, kindOf, reaches } from "../calendar.ts";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import type { MarketRows } from "../records/records.ts";
import type { Known } from "./known.ts";

/** The prior deviation of an event's log factor, and the size of the gamma by which a day's level strays: a fifth. Both assumed. */
const [SPREAD, DAY_SIZE] = [1, 25];
/** Log factors from -2 to 3 are tried in steps of a hundredth. */
const TRIED = Array.from({ length: 501 }, (_, k) => k / 100 - 2);

/** Gives each market day the factors by hour of its events. */
export function markHours(sources: MarketRows[], events: Event[]): void {
  for (const source of events.some(({ times }) => times) ? sources : []) {
    const own = events.filter((event) => reaches(event, source));
    for (const rows of source.days) rows.hours = hourFactors(eventsOn(rows.day, [], own));
  }
}

/**
 * Learns the factors of events with times, from how the tickets of their days spread over the trains.
 * Tickets are linear in such a factor, so two forecasts of each day give the whole likelihood.
 */
export function learnTimedEvents(file: RailModelFile, known: Known, events: Event[]): Event[] {
  const open = events.filter(({ times, factor }) => times && factor === undefined);
  const factors = new Map<string, number>();
  for (const kind of new Set(open.map(kindOf))) {
    const ofKind = open.filter((event) => kindOf(event) === kind);
    const values = TRIED.map((log) => -((log / SPREAD) ** 2) / 2);
    for (const [m, { source, days }] of known.markets.entries()) {
      const [without, doubled] = [1, 2].map(
        (factor) =>
          new LearntMarket(
            file,
            file.markets[m],
            ofKind.map((event) => ({ ...event, factor })),
          ),
      );
      for (const day of days.filter((each) =>
        ofKind.some((event) => reaches(event, source) && fallsOn(event, dateOfDay(each.day))),
      )) {
        const [usual, lifted] = [without.expect(day), doubled.expect(day)];
        const sold = [...day.sales.keys()].filter((cell) => day.sales[cell] > 0 && usual[cell] > 0);
        const [tickets, due, extra] = [
          sumOf(sold.map((cell) => day.sales[cell])),
          sumOf(usual),
          sumOf(lifted) - sumOf(usual),
        ];
        if (extra > 0) factors.set(kind, 1);
        for (const [k, log] of TRIED.entries()) {
          const rise = Math.expm1(log);
          for (const cell of sold)
            values[k] += day.sales[cell] * Math.log(usual[cell] + rise * (lifted[cell] - usual[cell]));
          values[k] -= (tickets + DAY_SIZE) * Math.log(DAY_SIZE + due + rise * extra);
        }
      }
    }
    if (factors.has(kind)) factors.set(kind, Math.exp(TRIED[values.indexOf(Math.max(...values))]));
  }
  return events.map((event) => ({ ...event, factor: event.factor ?? factors.get(kindOf(event)) }));
}

/** What is known, without the days of events whose times are known and whose factors are not. A market keeps them if it has no others. */
export function withoutTimedEvents(known: Known, events: Event[]): Known {
  const open = events.filter(({ times, factor }) => times && factor === undefined);
  const markets = known.markets.map((market) => {
    const own = open.filter((event) => reaches(event, market.source));
    const isKept = market.days.map(({ day }) => !own.some((event) => fallsOn(event, dateOfDay(day))));
    const kept = <T>(list: T[]): T[] => list.filter((_, d) => isKept[d]);
    const { rows, days, nearness } = market;
    return kept(days).some(({ sales }) => sumOf(sales) > 0)
      ? { ...market, rows: kept(rows), days: kept(days), nearness: kept(nearness) }
      : market;
  });
  return { ...known, markets };
}
