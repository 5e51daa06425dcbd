import type { Railway } from "@railyield/railway/internal";
import { dayNumber, type Inputs, parseDate, placeOf, weekdayOf } from "@railyield/tables";
import { countedOnce, type Event, eventsOn, readEvents, seasonFactor, withStationNames } from "../calendar.ts";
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
 * Multiplies the sizes by the date's events, in place, and names them. A row of the user's replaces the model's of the same name
 * and markets, and takes its learnt factor if it has none.
 */
export function applyEvents(
  railway: Railway,
  sizes: Float64Array,
  learnt: Event[],
  table: Inputs["events"],
  date: string | undefined,
  warnings: string[],
): string[] {
  const { stations } = railway.names;
  for (let row = 0; table && row < table.rowCount; row++)
    for (const column of ["origin", "destination"] as const)
      if (table[column][row]) stations.one(table[column][row], placeOf(table, row, column));
  if (date === undefined) {
    if (table) warnings.push("the run has no date, so the events change nothing; give --date");
    return [];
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
    for (const { factor = 1 } of countedOnce(own)) sizes[market] *= factor;
  }
  return events.map(
    ({ name, origin, destination, factor = 1 }) =>
      `${name || date}: ${factor.toFixed(2)} times the customers${origin && ` from ${origin}`}${destination && ` to ${destination}`}`,
  );
}
