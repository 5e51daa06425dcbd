import { dateOfDay } from "@railyield/tables";
import type { Event } from "../calendar.ts";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import { marketKey } from "../records/records.ts";
import type { MarketSeries } from "./day-forecast.ts";
import { type Totals, totalDays } from "./day-totals.ts";
import { type Days, describeDays } from "./describe-days.ts";
import type { Known } from "./known.ts";

export interface Sized {
  file: RailModelFile;
  totals: Totals;
  series: MarketSeries[];
  days: Days;
}

/** Gives a model each market's customers by date. It must have all the markets that are known, and keeps only those. */
export function withCustomers(draft: RailModelFile, known: Known, events: Event[]): Sized {
  const byName = new Map(draft.markets.map((entry) => [marketKey(entry.origin, entry.destination), entry]));
  const entries = known.markets.flatMap(({ source }) => byName.get(marketKey(source.origin, source.destination)) ?? []);
  const totals = totalDays(
    entries.map((entry) => new LearntMarket(draft, entry)),
    known.markets.map(({ days }) => days),
  );
  const series = known.markets.map(({ source: { origin, destination, gravity }, days, nearness }, m) => ({
    origin,
    destination,
    gravity,
    days: totals.days[m].map((day, d) => ({ ...day, weight: nearness[d] ** 2 })),
    distance: days[days.length - 1].shape.distance,
  }));
  const days = describeDays(series, events);
  const { calendar } = days;
  const file = {
    ...draft,
    gravity_scale: days.gravityScale,
    weekday_factors: days.weekdayFactors,
    last_date: dateOfDay(calendar.lastDay),
    today: dateOfDay(known.today),
    season: calendar.season,
    events: calendar.events,
    markets: entries.map((entry, m) => ({
      ...entry,
      customers_by_weekday: days.customers[m],
      season: calendar.marketSeasons[m],
    })),
  };
  return { file, totals, series, days };
}
