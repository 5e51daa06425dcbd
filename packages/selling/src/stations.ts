import type { Routes } from "@railyield/railway";
import type { SalesSheet } from "./sheet.ts";

/** Finds a station by its name, or by one of the feed's ids for it or its platforms. */
export function stationFinder({ feed }: SalesSheet, routes: Routes): (text: string) => number {
  const { stations, legs } = routes.tables;
  const known = new Map<string, number>();
  for (const [station, parents] of feed.parents.entries()) for (const id of parents.split("|")) known.set(id, station);
  for (let leg = 0; leg < legs.rowCount; leg++) {
    known.set(feed.stops[routes.callOf(leg)], legs.from_id[leg]);
    known.set(feed.stops[routes.callOf(leg) + 1], legs.to_id[leg]);
  }
  known.delete("");
  // The run's own ids serve only where they cannot be mistaken for the feed's.
  if (![...known.keys()].some((id) => /^\d+$/.test(id)))
    for (const station of stations.name.keys()) known.set(String(station), station);
  for (const [station, name] of stations.name.entries()) known.set(name, station);
  return (text) => known.get(text) ?? routes.stations.one(text);
}
