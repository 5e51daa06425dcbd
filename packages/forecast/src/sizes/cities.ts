import { groupBy } from "@railyield/numerics";
import type { RailwayTables } from "@railyield/railway/internal";
import { kilometresBetween } from "@railyield/tables";

/** The stations of a timetable, grouped into cities and weighed by their trains. */
export interface Cities {
  /** Per station: the main station of its city. */
  cityOf: Int32Array;
  /** Per main station: the weight of the trains that serve its city. */
  mass: Float64Array;
  /** Per station: its claim on its city's customers. */
  claim: Float64Array;
}

/** A train counts in full from this length of run, and from this mean distance between calls. */
const LONG_RUN_KM = 400;
const LONG_HOP_KM = 40;
/** Tracks are about this much longer than the straight line. */
export const WINDING = 1.2;

/** How much each train says about long-distance demand: 1 for an express, and next to nothing for a suburban train. */
function trainWeights({ legs, trains }: RailwayTables): Float64Array {
  const length = new Float64Array(trains.rowCount);
  const hops = new Float64Array(trains.rowCount);
  for (let leg = 0; leg < legs.rowCount; leg++) {
    length[legs.train_id[leg]] += Math.max(1, legs.distance[leg]);
    hops[legs.train_id[leg]]++;
  }
  return length.map(
    (kilometres, train) =>
      Math.min(1, kilometres / LONG_RUN_KM) * Math.min(1, kilometres / hops[train] / LONG_HOP_KM) || 0,
  );
}

/**
 * The weight of the trains that serve each place. A train counts once, whether it starts, ends or passes there. Coupled
 * trains, and a train that the timetable holds for two days, enter or leave together and count as one.
 */
function serviceAt({ legs, trains }: RailwayTables, weights: Float64Array, placeOf: Int32Array): Float64Array {
  const service = new Float64Array(placeOf.length);
  const seen = new Set<string>();
  const { start, members } = groupBy(legs.train_id, trains.rowCount);
  for (let train = 0; train < trains.rowCount; train++) {
    const movements = new Map<number, string[]>();
    const note = (place: number, movement: string): void => {
      movements.set(place, [...(movements.get(place) ?? []), `${place} ${movement}`]);
    };
    for (const leg of members.subarray(start[train], start[train + 1])) {
      const from = placeOf[legs.from_id[leg]];
      const to = placeOf[legs.to_id[leg]];
      if (from === to) continue;
      note(from, `${legs.departure[leg] % 1440} to ${to}`);
      note(to, `${legs.arrival[leg] % 1440} from ${from}`);
    }
    for (const [place, own] of movements) {
      if (!own.some((movement) => seen.has(movement))) service[place] += weights[train];
      for (const movement of own) seen.add(movement);
    }
  }
  return service;
}

/** Per station, those within `radius`: by their coordinates, or without these by the distance along the track. */
function neighbours({ stations, markets }: RailwayTables, radius: number): number[][] {
  const near = stations.name.map((): number[] => []);
  const link = (a: number, b: number): void => {
    near[a].push(b);
    near[b].push(a);
  };
  const positions = stations.name.map((_, id) => ({
    latitude: stations.latitude[id],
    longitude: stations.longitude[id],
  }));
  const isPlaced = (id: number): boolean => Number.isFinite(stations.latitude[id] + stations.longitude[id]);
  const southToNorth = [...positions.keys()]
    .filter(isPlaced)
    .sort((a, b) => stations.latitude[a] - stations.latitude[b]);
  southToNorth.forEach((a, k) => {
    for (let next = k + 1; stations.latitude[southToNorth[next]] - stations.latitude[a] <= radius / 111; next++)
      if (kilometresBetween(positions[a], positions[southToNorth[next]]) <= radius) link(a, southToNorth[next]);
  });
  for (let market = 0; market < markets.rowCount; market++) {
    const [a, b] = [markets.origin_id[market], markets.destination_id[market]];
    if (markets.distance[market] <= WINDING * radius && !(isPlaced(a) && isPlaced(b))) link(a, b);
  }
  return near;
}

/**
 * The busiest station founds a city with all stations within `radius`, then the busiest of the rest, and so on. Trains
 * call at several stations of a city but most passengers use the main one, so the n-th busiest claims 1/n² of its weight.
 */
export function findCities(tables: RailwayTables, radius: number): Cities {
  const weights = trainWeights(tables);
  const ids = Int32Array.from(tables.stations.name.keys());
  const service = serviceAt(tables, weights, ids);
  const near = neighbours(tables, radius);
  const cityOf = ids.map(() => -1);
  const members = new Int32Array(ids.length);
  const claim = new Float64Array(ids.length);
  for (const station of ids.toSorted((a, b) => service[b] - service[a] || a - b)) {
    if (cityOf[station] < 0)
      for (const other of [station, ...near[station]]) if (cityOf[other] < 0) cityOf[other] = station;
    claim[station] = service[station] / (++members[cityOf[station]]) ** 2;
  }
  const mass = serviceAt(tables, weights, cityOf).map((own, city) => Math.max(own, service[city]));
  return { cityOf, mass, claim };
}
