import type { Schedule, Table } from "@railyield/tables";
import { tableFromRows } from "@railyield/tables";
import { idleNames } from "@railyield/tables/internal";
import type { Gtfs } from "./files.ts";
import type { Trip } from "./routes.ts";

/** The stations, trains and types that the feed has for these trips, but the day's tables lack. */
export function idleNamesOf({ stops, stop_times: times }: Gtfs, trips: Trip[], day: Schedule): Table<typeof idleNames> {
  const ids = new Set(trips.map(({ id }) => id));
  const used = new Set(times.stop_id.filter((_, row) => ids.has(times.trip_id[row])));
  const rowOf = new Map(stops.stop_id.map((id, row) => [id, row]));
  const served = new Set(day.stations.feed_stops.flatMap((list) => list.split("|")));
  const stations = new Map<string, Set<string>>();
  for (const row of [...used].flatMap((id) => (served.has(id) ? [] : (rowOf.get(id) ?? [])))) {
    const top = rowOf.get(stops.parent_station[row]) ?? row;
    const codes = [row, top].flatMap((each) => [stops.stop_id[each], stops.stop_code[each]]).filter(Boolean);
    stations.set(stops.stop_name[top], new Set([...(stations.get(stops.stop_name[top]) ?? []), ...codes]));
  }
  const without = (names: string[], known: string[]): string[] => {
    const isKnown = new Set(known);
    return [...new Set(names)].filter((name) => !isKnown.has(name));
  };
  const numbered = trips.filter(({ number }) => number).map(({ name }) => name);
  return tableFromRows(idleNames, [
    ...[...stations].map(([name, codes]) => ({
      kind: "station",
      name: name || [...codes][0],
      feed_stops: [...codes].join("|"),
    })),
    ...without(numbered, day.trains.train_no).map((name) => ({ kind: "train", name })),
    ...without(
      trips.map(({ type }) => type),
      day.trains.train_type,
    ).map((name) => ({ kind: "train_type", name })),
  ]);
}
