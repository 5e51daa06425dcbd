import type { RunView } from "../run-view.ts";
import type { LegRow, ReportData } from "./data-types.ts";
import { type Link, sketchPositions } from "./layout.ts";
import { busiestLines } from "./lines.ts";

const MAX_BOTTLENECKS = 1000;

export const rounded = (value: number, digits: number): number => Math.round(value * 10 ** digits) / 10 ** digits;

function stationPositions(
  { run: { legs, stations } }: RunView,
  used: number[],
): Pick<ReportData, "stations" | "hasCoordinates"> {
  const shown = [...new Set(used.flatMap((leg) => [legs.from_id[leg], legs.to_id[leg]]))];
  const hasCoordinates = shown.every((station) =>
    Number.isFinite(stations.latitude[station] + stations.longitude[station]),
  );
  const position = new Map(shown.map((station, k) => [station, k]));
  const links = new Map(
    used.map((leg) => [
      `${legs.from_id[leg]} ${legs.to_id[leg]}`,
      [position.get(legs.from_id[leg]), position.get(legs.to_id[leg]), Math.max(1, legs.distance[leg])] as Link,
    ]),
  );
  const stretch = Math.cos(
    (shown.reduce((sum, station) => sum + stations.latitude[station], 0) / shown.length) * (Math.PI / 180),
  );
  const points = hasCoordinates
    ? shown.map((station) => [stations.longitude[station] * stretch, stations.latitude[station]])
    : sketchPositions(shown.length, [...links.values()]);
  return {
    hasCoordinates,
    stations: stations.name.map((name, station) => {
      const [x, y] = points[position.get(station) ?? -1] ?? [0, 0];
      return [name, rounded(x, 3), rounded(y, 3)];
    }),
  };
}

/** The classes on today's legs that are sold out or have a bid price. Tomorrow's trains are in a run only for connections. */
export function bottlenecksOf({
  run: { legs, trains, rail_resources: resources, bid_prices: bids },
  bidRow,
}: RunView): number[] {
  const isSoldOut = (resource: number): boolean =>
    resources.seats[resource] > 0 && resources.taken[resource] > resources.seats[resource] - 1;
  const bidOf = (resource: number): number => bids.bid_price[bidRow[resource]];
  return [...resources.leg_id.keys()]
    .filter((resource) => !trains.connects_only[legs.train_id[resources.leg_id[resource]]])
    .filter((resource) => bidOf(resource) >= 0.005 || isSoldOut(resource))
    .sort((a, b) => Number(isSoldOut(b)) - Number(isSoldOut(a)) || bidOf(b) - bidOf(a));
}

/** Today's legs that any market uses, with their loads. */
export function networkData(
  view: RunView,
): Pick<ReportData, "stations" | "hasCoordinates" | "legs" | "bottlenecks" | "lines"> {
  const { legs, rail_resources: resources, bid_prices: bids } = view.run;
  const [seats, passengers, sold, peak] = [0, 1, 2, 3].map(() => new Float64Array(legs.rowCount));
  const planned = resources.taken.map(
    (_, resource) => bids.expected_load[view.bidRow[resource]] + (resources.others?.[resource] ?? 0),
  );
  const onBoard = resources.taken.map((taken, resource) => taken + planned[resource]);
  resources.leg_id.forEach((leg, resource) => {
    seats[leg] += resources.seats[resource];
    passengers[leg] += onBoard[resource];
    sold[leg] += planned[resource];
    if (resources.seats[resource] > 0) peak[leg] = Math.max(peak[leg], onBoard[resource] / resources.seats[resource]);
  });
  const used = [...new Set(resources.leg_id)].filter((leg) => !view.run.trains.connects_only[legs.train_id[leg]]);
  const classes = Array.from(legs.train_id, (): LegRow[9] => view.run.classes.name.map(() => null));
  const position = new Map(used.map((leg, k) => [leg, k]));
  const bidOf = (resource: number): number => bids.bid_price[view.bidRow[resource]];
  for (const [resource, leg] of resources.leg_id.entries())
    classes[leg][resources.class_id[resource]] = [
      resources.seats[resource],
      Math.round(onBoard[resource]),
      rounded(bidOf(resource), 2),
    ];
  return {
    ...stationPositions(view, used),
    legs: used.map(
      (leg): LegRow => [
        legs.train_id[leg],
        legs.from_id[leg],
        legs.to_id[leg],
        legs.departure[leg],
        legs.arrival[leg],
        seats[leg],
        Math.round(passengers[leg]),
        rounded(peak[leg], 3),
        rounded(legs.distance[leg] || 1, 1),
        classes[leg],
      ],
    ),
    bottlenecks: bottlenecksOf(view)
      .slice(0, MAX_BOTTLENECKS)
      .map((resource) => [
        position.get(resources.leg_id[resource]) ?? 0,
        resources.class_id[resource],
        resources.seats[resource],
        Math.round(onBoard[resource]),
        rounded(bidOf(resource), 2),
      ]),
    lines: busiestLines(view, sold),
  };
}
