import { groupBy } from "@railyield/numerics";
import type { RunView } from "../run-view.ts";
import type { ReportData } from "./data-types.ts";

type Line = ReportData["lines"][0];

const MAX_LINES = 40;
/** A line is at most this much longer than the shortest way between its ends. */
const DETOUR = 1.12;
/** A line does not end at a stop that has a busier one this near on the same train. */
const SUBURB_KM = 25;
/** A line is left out if a busier one has this share of its stations. */
const SAME = 0.75;

/** The corridors with the most passenger kilometres. Each is the busiest direct section of some train's route. */
export function busiestLines(view: RunView, passengers: Float64Array): Line[] {
  const { legs, stations, trains, markets } = view.run;
  const weights = new Float64Array(stations.rowCount);
  for (const [market, revenue] of view.networkRevenueByMarket().entries())
    for (const station of [markets.origin_id[market], markets.destination_id[market]]) weights[station] += revenue;
  const linkOf = (leg: number): number =>
    Math.min(legs.from_id[leg], legs.to_id[leg]) * stations.rowCount + Math.max(legs.from_id[leg], legs.to_id[leg]);
  const traffic = new Map<number, number>();
  for (let leg = 0; leg < legs.rowCount; leg++)
    traffic.set(linkOf(leg), (traffic.get(linkOf(leg)) ?? 0) + passengers[leg] * (legs.distance[leg] || 1));

  const { start, members } = groupBy(legs.train_id, trains.rowCount);
  const sections = trains.train_no.flatMap((_, train) => {
    if (trains.connects_only[train]) return [];
    const route = [...members.subarray(start[train], start[train + 1])];
    const stops = [legs.from_id[route[0]], ...route.map((leg) => legs.to_id[leg])];
    const [kilometres, carried] = [[0], [0]];
    for (const [k, leg] of route.entries()) {
      kilometres.push(kilometres[k] + (legs.distance[leg] || 1));
      carried.push(carried[k] + (traffic.get(linkOf(leg)) ?? 0));
    }
    const isSuburb = (k: number): boolean =>
      stops.some(
        (other, at) => Math.abs(kilometres[at] - kilometres[k]) < SUBURB_KM && weights[other] > weights[stops[k]],
      );
    const main = [...stops.keys()].filter((k) => !isSuburb(k));
    const ends = main.length > 1 ? main : [0, route.length];
    const [best] = ends
      .flatMap((from) =>
        ends.filter((to) => to > from).map((to) => ({ from, to, traffic: carried[to] - carried[from] })),
      )
      .sort((a, b) => b.traffic - a.traffic)
      .filter(({ from, to }) => {
        const shortest = markets.distance[view.names.findMarket(stops[from], stops[to])];
        return shortest === 0 || kilometres[to] - kilometres[from] <= DETOUR * shortest;
      });
    if (!(best?.traffic > 0)) return [];
    const own = stops.slice(best.from, best.to + 1);
    const line = {
      name: `${stations.name[own[0]]} – ${stations.name[own[own.length - 1]]}`,
      stations: own,
      kilometres: kilometres
        .slice(best.from, best.to + 1)
        .map((at) => Math.round(10 * (at - kilometres[best.from])) / 10),
      weights: own.map((station) => Math.round(weights[station])),
    };
    return [{ line, traffic: best.traffic }];
  });
  const lines: Line[] = [];
  for (const { line } of sections.sort((a, b) => b.traffic - a.traffic)) {
    const isLike = (other: Line): boolean =>
      other.name === line.name ||
      line.stations.filter((station) => other.stations.includes(station)).length >= SAME * line.stations.length;
    if (lines.length < MAX_LINES && !lines.some(isLike)) lines.push(line);
  }
  return lines;
}
