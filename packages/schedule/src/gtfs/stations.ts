import { Partition } from "@railyield/numerics";
import { kilometresBetween, nameKey } from "@railyield/tables";
import type { Journal } from "../journal.ts";
import type { ScheduleInputs, Settings } from "../settings.ts";
import type { Station } from "../train.ts";
import { type Gtfs, rowsById } from "./files.ts";

/** A stop without a parent, or a parent, with the ids of all its platforms. */
interface Place extends Station {
  stopIds: string[];
  /** Whether the alias table has decided its station. */
  isAliased: boolean;
}

const SUFFIX = /(?:[\s,-]+(?:gl\.|gleis|bstg\.?|platform|track|voie|v[ií]a|binario|spoor)\s*\d[\w/-]*|\s+\([^()]*\))$/i;
const baseName = (name: string): string => name.replace(SUFFIX, "");

function readPlaces(
  { stops, faults }: Gtfs,
  used: Set<string>,
  { aliases }: ScheduleInputs,
  journal: Journal,
): Place[] {
  const rowOf = rowsById(stops, stops.stop_id, "stop_id", journal);
  const aliasRows = new Map(
    aliases?.stop.flatMap((stop, row) => [[`id ${stop}`, row] as const, [`name ${nameKey(stop)}`, row] as const]),
  );
  const unmatched = new Set(aliases?.stop.keys());
  const places = new Map<string, Place>();
  for (const [id, row] of rowOf) {
    const lineage = [row];
    for (
      let parent = rowOf.get(stops.parent_station[row]);
      parent !== undefined && !lineage.includes(parent);
      parent = rowOf.get(stops.parent_station[parent])
    )
      lineage.push(parent);
    const alias = lineage
      .map((at) => aliasRows.get(`id ${stops.stop_id[at]}`) ?? aliasRows.get(`name ${nameKey(stops.stop_name[at])}`))
      .find((found) => found !== undefined);
    if (alias !== undefined) unmatched.delete(alias);
    if (!used.has(id)) continue;
    for (const at of lineage.filter((each) => faults.stops.has(each)))
      journal.count("warning", "coordinates that cannot be read", faults.stops.get(at)?.message ?? "");
    const top = lineage[lineage.length - 1];
    const located = lineage.findLast(
      (at) => (stops.stop_lat[at] || stops.stop_lon[at]) && !Number.isNaN(stops.stop_lat[at] + stops.stop_lon[at]),
    );
    const name = (alias !== undefined && aliases?.station[alias]) || stops.stop_name[top] || stops.stop_name[row] || id;
    const key = alias === undefined ? `stop ${top}` : `alias ${nameKey(name)}`;
    const [latitude, longitude] =
      located === undefined ? [NaN, NaN] : [stops.stop_lat[located], stops.stop_lon[located]];
    const place = places.get(key) ?? { name, latitude, longitude, stopIds: [], isAliased: alias !== undefined };
    place.stopIds.push(id);
    if (top !== row) place.parents = (place.parents ?? new Set<string>()).add(stops.stop_id[top]);
    places.set(key, place);
  }
  for (const row of unmatched) journal.count("warning", "aliases that match no stop", aliases?.stop[row] ?? "");
  return [...places.values()];
}

/** Calls `visit` for every two places within `metres` of each other, sweeping from south to north. */
function forNearPairs(places: Place[], metres: number, visit: (a: number, b: number, metres: number) => void): void {
  const order = [...places.keys()]
    .filter((k) => !Number.isNaN(places[k].latitude))
    .sort((a, b) => places[a].latitude - places[b].latitude);
  order.forEach((a, at) => {
    for (
      let next = at + 1;
      next < order.length && (places[order[next]].latitude - places[a].latitude) * 111_000 <= metres;
      next++
    ) {
      const apart = kilometresBetween(places[a], places[order[next]]) * 1000;
      if (apart <= metres) visit(a, order[next], apart);
    }
  });
}

/** Folds the stops in use into stations: by alias, by parent, then by name together with nearness. */
export function foldStations(
  gtfs: Gtfs,
  used: Set<string>,
  settings: Settings,
  inputs: ScheduleInputs,
  journal: Journal,
): Map<string, Station> {
  const places = readPlaces(gtfs, used, inputs, journal);
  const same = new Partition(places.length);
  const walkable = new Partition(places.length);
  const join = (a: number, b: number): void => {
    same.join(a, b);
    walkable.join(a, b);
  };
  const names = places.map(({ name }) => nameKey(name));
  forNearPairs(places, Math.max(settings.platformMetres, settings.walkMetres), (a, b, metres) => {
    if (places[a].isAliased || places[b].isAliased) return;
    if (names[a] === names[b] && metres <= settings.platformMetres) join(a, b);
    else if (metres <= settings.walkMetres && nameKey(baseName(places[a].name)) === nameKey(baseName(places[b].name)))
      join(a, b);
    else if (metres <= settings.walkMetres) walkable.join(a, b);
  });
  places.forEach((place, a) => {
    for (let b = 0; place.isAliased && b < places.length; b++) if (names[a] === names[b]) join(a, b);
  });

  const stationOf = new Map<string, Station>();
  const placeOf = new Map<Station, number>();
  places.forEach((place, k) => {
    const station = places[same.find(k)];
    if (station.name !== place.name) {
      const before = `${place.name} and ${station.name}`;
      station.name = baseName(station.name.length <= place.name.length ? station.name : place.name);
      journal.count("merged", "neighbouring stops made one station", before);
    }
    if (place.parents) station.parents = new Set([...(station.parents ?? []), ...place.parents]);
    for (const id of place.stopIds) {
      if (placeOf.has(station)) journal.count("merged", "platforms folded into their station", place.name);
      stationOf.set(id, station);
      placeOf.set(station, k);
    }
  });
  for (const [station, k] of placeOf) {
    station.interchange = walkable.find(k);
    const neighbour = places[same.find(station.interchange)];
    if (neighbour !== station)
      journal.count("assumed", "walks between neighbouring stations", `${station.name} and ${neighbour.name}`);
  }
  return stationOf;
}

/** Gives each station the ids and codes of its stops, and its time zone. As in GTFS, a parent's zone comes first. */
export function noteCodesAndZones({ stops }: Gtfs, stations: Map<string, Station>): void {
  const rowOf = new Map(stops.stop_id.map((id, row) => [id, row]));
  for (const [id, station] of stations) {
    const row = rowOf.get(id) ?? -1;
    station.stops = (station.stops ?? new Set<string>()).add(id);
    for (const each of [rowOf.get(stops.parent_station[row]) ?? -1, row]) {
      station.timeZone ||= stops.stop_timezone[each];
      if (stops.stop_code[each]) station.codes = (station.codes ?? new Set<string>()).add(stops.stop_code[each]);
    }
  }
}
