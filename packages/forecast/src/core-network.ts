import { InputError, quote } from "@railyield/tables";
import type { Railway } from "./railway.ts";
import type { Settings } from "./settings.ts";

const DEFAULT_TOP = 50;

/** The markets to optimise (section 4.5), in the order of their ids. */
export function selectCore({ names, tables: { markets } }: Railway, sizes: Float64Array, settings: Settings): number[] {
  const listed = settings.markets.map(([origin, destination]) => {
    const market = names.findMarket(names.stations.one(origin), names.stations.one(destination));
    if (market < 0) throw new InputError(`no itinerary leads from ${quote(origin)} to ${quote(destination)}`);
    return market;
  });
  const stations = settings.stations.map((name) => names.stations.one(name));
  const between = stations
    .flatMap((origin) => stations.map((destination) => names.findMarket(origin, destination)))
    .filter((market) => market >= 0);
  const isListed = listed.length + stations.length > 0;
  const candidates = isListed
    ? [...new Set([...listed, ...between])]
    : [...sizes.keys()].filter((market) => sizes[market] > 0);
  if (candidates.length === 0)
    throw new InputError("the core network is empty: no chosen market has both an itinerary and customers");
  const top = settings.top ?? (isListed ? "all" : DEFAULT_TOP);
  const { base, perKm } = settings.referenceFare;
  const revenue = sizes.map((size, market) => size * (base + perKm * markets.distance[market]));
  if (top !== "all") candidates.sort((a, b) => revenue[b] - revenue[a] || a - b).splice(top);
  return candidates.sort((a, b) => a - b);
}
