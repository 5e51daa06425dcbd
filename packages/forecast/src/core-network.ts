import type { Railway } from "@railyield/railway/internal";
import { InputError, quote } from "@railyield/tables";
import type { Settings } from "./settings.ts";
import type { Customers } from "./sizes/market-sizes.ts";

const DEFAULT_TOP = 50;

/**
 * The best `top` of some markets, by revenue. Those that sold most in a history come first whatever their revenue: all of
 * them if there is room, or else enough to fill half of the places.
 */
function topMarkets(
  candidates: number[],
  top: number,
  revenue: Float64Array,
  sold = new Map<number, number>(),
): number[] {
  const soldIn = (market: number): number => sold.get(market) ?? 0;
  const bestSellers = candidates.filter((market) => soldIn(market) > 0).sort((a, b) => soldIn(b) - soldIn(a) || a - b);
  const kept = bestSellers.length <= top ? bestSellers : bestSellers.slice(0, Math.ceil(top / 2));
  return [
    ...new Set([...kept, ...candidates.toSorted((a, b) => revenue[b] - revenue[a] || a - b).slice(0, top)]),
  ].slice(0, top);
}

/** The markets to optimise (section 4.5), in the order of their ids. `revenue` is what each would earn at a reference fare. */
export function selectCore(
  { names }: Railway,
  { sizes, sold }: Customers,
  revenue: Float64Array,
  settings: Settings,
): number[] {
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
  return (top === "all" ? candidates : topMarkets(candidates, top, revenue, sold)).sort((a, b) => a - b);
}
