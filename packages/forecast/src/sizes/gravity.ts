import { pick, pickIds, shortestPaths } from "@railyield/numerics/internal";
import type { Railway, RailwayTables } from "@railyield/railway/internal";
import { kilometresBetween } from "@railyield/tables";
import type { Settings } from "../settings.ts";
import { findCities, WINDING } from "./cities.ts";

/** A journey may be this many times as long as the direct way, plus these kilometres, before it counts as roundabout. */
const FAIR_DETOUR = 1.25;
const FAIR_DETOUR_KM = 20;
/** Railways run through trains where the demand is. Cities that have none between them keep this share of theirs. */
const WITHOUT_DIRECT_TRAIN = 1 / 3;

/** Up to this many stations without coordinates, the distances to each are kept. */
const FEW_UNLOCATED = 500;

/** The kilometres along the tracks from one station to all others. */
function trackDistances({
  legs,
  stations,
}: Pick<RailwayTables, "legs" | "stations">): (origin: number) => Float64Array {
  const shortest = new Map<number, number>();
  for (let leg = 0; leg < legs.rowCount; leg++) {
    const pair = legs.from_id[leg] * stations.rowCount + legs.to_id[leg];
    if (!(legs.distance[shortest.get(pair) ?? -1] <= legs.distance[leg])) shortest.set(pair, leg);
  }
  const links = Int32Array.from(shortest.values());
  return shortestPaths(stations.rowCount, {
    from: pickIds(legs.from_id, links),
    to: pickIds(legs.to_id, links),
    length: pick(legs.distance, links),
  });
}

/** Each market's kilometres by a direct way: from the straight line, or without coordinates by the shortest tracks. */
function directDistances(tables: RailwayTables): Float64Array {
  const { markets, stations } = tables;
  const positions = stations.name.map((_, id) => ({
    latitude: stations.latitude[id],
    longitude: stations.longitude[id],
  }));
  const alongTracks = trackDistances(tables);
  const { legs } = tables;
  const towards = trackDistances({ stations, legs: { ...legs, from_id: legs.to_id, to_id: legs.from_id } });
  const unlocated = [...stations.latitude.keys()].filter((id) => Number.isNaN(stations.latitude[id]));
  const to = new Map(
    unlocated.length <= Math.min(FEW_UNLOCATED, stations.rowCount / 2) ? unlocated.map((id) => [id, towards(id)]) : [],
  );
  let from: { origin: number; distances: Float64Array } | undefined;
  return markets.distance.map((ridden, market) => {
    const origin = markets.origin_id[market];
    const straight = kilometresBetween(positions[origin], positions[markets.destination_id[market]]);
    if (Number.isFinite(straight)) return Math.min(ridden, WINDING * straight);
    const known = to.get(markets.destination_id[market]);
    if (known) return Math.min(ridden, known[origin]);
    if (from?.origin !== origin) from = { origin, distances: alongTracks(origin) };
    return Math.min(ridden, from.distances[markets.destination_id[market]]);
  });
}

/**
 * A gravity model. Two cities exchange the product of their masses, times a function of distance that peaks at
 * `gravityKm`. Their markets share that by the stations' claims and the number of itineraries.
 */
export function gravityWeights(
  railway: Railway,
  { gravityKm, cityKm }: Pick<Settings, "gravityKm" | "cityKm">,
): Float64Array {
  const { itineraries, markets, stations } = railway.tables;
  const { cityOf, mass, claim } = findCities(railway.tables, cityKm);
  const direct = directDistances(railway.tables);
  const service = new Float64Array(markets.rowCount);
  const hasDirect = new Uint8Array(markets.rowCount);
  for (let id = 0; id < itineraries.rowCount; id++) {
    service[itineraries.market_id[id]] += itineraries.transfers[id] > 0 ? WITHOUT_DIRECT_TRAIN : 1;
    if (itineraries.transfers[id] === 0) hasDirect[itineraries.market_id[id]] = 1;
  }

  const pairs = new Map<number, number>();
  const pairOf = markets.origin_id.map((origin, market) => {
    const key = cityOf[origin] * stations.rowCount + cityOf[markets.destination_id[market]];
    if (!pairs.has(key)) pairs.set(key, pairs.size);
    return pairs.get(key) ?? 0;
  });
  const claims = service.map(
    (count, market) => count * claim[markets.origin_id[market]] * claim[markets.destination_id[market]],
  );
  const pairClaims = new Float64Array(pairs.size);
  const pairHasDirect = new Uint8Array(pairs.size);
  for (let market = 0; market < markets.rowCount; market++) {
    pairClaims[pairOf[market]] += claims[market];
    pairHasDirect[pairOf[market]] |= hasDirect[market];
  }

  return claims.map((own, market) => {
    const pair = pairOf[market];
    const masses = mass[cityOf[markets.origin_id[market]]] * mass[cityOf[markets.destination_id[market]]];
    const relative = Math.max(1, direct[market]) / gravityKm;
    const directness = Math.min(1, (FAIR_DETOUR * direct[market] + FAIR_DETOUR_KM) / markets.distance[market]) ** 4;
    const connection = directness * (pairHasDirect[pair] ? 1 : WITHOUT_DIRECT_TRAIN);
    return ((masses * relative) / (1 + relative ** 2)) * connection * (own / pairClaims[pair]) || 0;
  });
}
