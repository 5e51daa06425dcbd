import { sumOf } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import { dayNumber, formatClock, type Inputs, parseDate, placeOf, weekdayOf } from "@railyield/tables";
import {
  dayFactor,
  type Event,
  eventsOn,
  hourFactors,
  readEvents,
  seasonFactor,
  withStationNames,
} from "../calendar.ts";
import type { DemandModel } from "../demand-model.ts";
import { marketModel } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import { type Customers, modelProfile, type Profile } from "./market-sizes.ts";

/** A calibrated model's seasons on a date. Without one, they are left out. */
export function withSeasons(
  railway: Railway,
  file: RailModelFile,
  sizes: Float64Array,
  date: string | undefined,
): Float64Array {
  if (date === undefined) return sizes;
  const [day, lastDay] = [dayNumber(parseDate(date)), file.last_date ? dayNumber(file.last_date) : 0];
  const common = seasonFactor(file.season, day, lastDay);
  const seasonal = sizes.map((size) => size * common);
  for (const { origin, destination, season } of file.markets) {
    const market = railway.marketBetween(origin, destination);
    if (market >= 0) seasonal[market] *= seasonFactor(season, day, lastDay);
  }
  return seasonal;
}

/**
 * Gives the customers the tastes and habits that a calibrated model has for their markets on a date, or on the mean day. With
 * sizes from elsewhere, only those markets change that have tastes of their own and no profile.
 */
export function withHabits(
  railway: Railway,
  file: RailModelFile,
  customers: Customers,
  date: string | undefined,
): Customers {
  const weekday = date === undefined ? undefined : weekdayOf(dayNumber(parseDate(date)));
  const profiles = new Map<number, Profile>(customers.profiles);
  const models = new Map<number, DemandModel>();
  for (const entry of file.markets) {
    const market = railway.marketBetween(entry.origin, entry.destination);
    if (market < 0 || !(entry.tastes || (entry.hours && customers.sold))) continue;
    models.set(market, marketModel(file, entry, weekday));
    if (!profiles.has(market)) profiles.set(market, modelProfile(models.get(market) as DemandModel));
  }
  const usualProfile = customers.sold && file.weekday_hours && modelProfile(marketModel(file, undefined, weekday));
  return { ...customers, profiles, models, usualProfile };
}

/**
 * Multiplies the sizes by the date's events, in place, names them, and gives the factors by hour of the markets that have any. A row of the user's replaces the model's of the same name
 * and markets, and takes its learnt factor if it has none.
 */
export function applyEvents(
  railway: Railway,
  sizes: Float64Array,
  learnt: Event[],
  table: Inputs["events"],
  date: string | undefined,
  warnings: string[],
): { names: string[]; hours: Map<number, Float64Array> } {
  const hours = new Map<number, Float64Array>();
  const { stations } = railway.names;
  for (let row = 0; table && row < table.rowCount; row++)
    for (const column of ["origin", "destination"] as const)
      if (table[column][row]) stations.one(table[column][row], placeOf(table, row, column));
  if (date === undefined) {
    if (table) warnings.push("the run has no date, so the events change nothing; give --date");
    return { names: [], hours };
  }
  const day = dayNumber(parseDate(date));
  const { origin_id, destination_id } = railway.tables.markets;
  const all = eventsOn(day, withStationNames(railway, learnt), withStationNames(railway, readEvents(table)));
  for (const { name } of all.filter(({ factor }) => factor === undefined))
    warnings.push(`the event ${name || date} has no factor, and no model has learnt one, so it changes nothing`);
  const events = all.filter(({ factor }) => factor !== undefined);
  const { name: names } = railway.tables.stations;
  for (let market = 0; events.length > 0 && market < sizes.length; market++) {
    const [from, to] = [names[origin_id[market]], names[destination_id[market]]];
    const own = events.filter(({ origin, destination }) => (origin || from) === from && (destination || to) === to);
    sizes[market] *= dayFactor(own);
    const byHour = hourFactors(own);
    if (byHour) hours.set(market, byHour);
  }
  const described = events.map(
    ({ name, origin, destination, times, factor = 1 }) =>
      `${name || date}: ${factor.toFixed(2)} times the customers${origin && ` from ${origin}`}${destination && ` to ${destination}`}${times ? `, for ${times.map(formatClock).join(" to ")}` : ""}`,
  );
  return { names: described, hours };
}

/** The customers with more or fewer of them in some hours. Markets that spread alike before still share one profile. */
export function withHours<T extends Customers>(model: DemandModel, customers: T, hours: Map<number, Float64Array>): T {
  const [sizes, profiles] = [customers.sizes.slice(), new Map(customers.profiles)];
  const usual = customers.usualProfile ?? modelProfile(model);
  const known = new Map<Profile, Map<string, { profile: Profile; total: number }>>();
  for (const [market, factors] of hours) {
    const before = profiles.get(market) ?? usual;
    const made = known.get(before) ?? new Map<string, { profile: Profile; total: number }>();
    if (!made.has(factors.join())) {
      const shares = before.map((share, cell) => share * factors[Math.floor(cell / model.periodStarts.length) % 24]);
      const total = sumOf(shares);
      known.set(before, made.set(factors.join(), { profile: shares.map((share) => share / total || 0), total }));
    }
    const { profile, total } = made.get(factors.join()) as { profile: Profile; total: number };
    profiles.set(market, profile);
    sizes[market] *= total;
  }
  return { ...customers, sizes, profiles };
}
