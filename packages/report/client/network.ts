import * as Plot from "@observablehq/plot";
import {
  chooser,
  element,
  fitted,
  loadColour,
  PLOT_STYLE,
  percent,
  scrolling,
  section,
  table,
  whole,
} from "@railyield/charts";
import { data, stationName, timeName, trainName } from "./data.ts";
import { type Leg, legs } from "./legs.ts";

function drawMap(showsPeak: boolean, width: number): Node {
  const pairs = new Map<string, Leg & { trains: number }>();
  const traffic = new Map<number, number>();
  for (const leg of legs) {
    const key = [leg.from, leg.to].sort().join();
    const sum = pairs.get(key) ?? { ...leg, seats: 0, passengers: 0, trains: 0 };
    pairs.set(key, {
      ...sum,
      seats: sum.seats + leg.seats,
      passengers: sum.passengers + leg.passengers,
      peak: Math.max(sum.peak, leg.peak),
      trains: sum.trains + 1,
    });
    for (const station of [leg.from, leg.to]) traffic.set(station, (traffic.get(station) ?? 0) + leg.passengers);
  }
  const links = [...pairs.values()]
    .map((pair) => ({ ...pair, load: showsPeak ? pair.peak : pair.passengers / pair.seats || 0 }))
    .sort((a, b) => a.passengers - b.passengers);
  const x = (station: number): number => data.stations[station][1];
  const y = (station: number): number => data.stations[station][2];
  const revenue = new Map<number, number>();
  for (const [origin, , amount] of data.markets) revenue.set(origin, (revenue.get(origin) ?? 0) + amount);
  const stations = [...traffic]
    .sort((a, b) => (revenue.get(b[0]) ?? 0) - (revenue.get(a[0]) ?? 0) || b[1] - a[1])
    .map(([station]) => station);
  const [xs, ys] = [stations.map(x), stations.map(y)];
  const height = Math.min(640, 1.4 * width);
  const perPixel =
    Math.max(
      (Math.max(...xs) - Math.min(...xs)) / (width - 110),
      (Math.max(...ys) - Math.min(...ys)) / (height - 40),
    ) || 1;
  const around = (values: number[], pixels: number): number[] =>
    [-1, 1].map((side) => (Math.min(...values) + Math.max(...values) + side * pixels * perPixel) / 2);
  const named: number[] = [];
  for (const station of stations) {
    if (
      named.length < 30 &&
      named.every(
        (other) => Math.abs(x(other) - x(station)) > 115 * perPixel || Math.abs(y(other) - y(station)) > 20 * perPixel,
      )
    )
      named.push(station);
  }
  const mostSeats = Math.max(1, ...links.map(({ seats }) => seats));
  type Link = (typeof links)[0];
  return Plot.plot({
    width,
    height,
    margin: 0,
    style: PLOT_STYLE,
    ariaLabel: "Map of the network, coloured by load",
    x: { axis: null, domain: around(xs, width) },
    y: { axis: null, domain: around(ys, height) },
    color: loadColour(showsPeak ? "Load of the fullest class on any train" : "Mean load (line width: seats)"),
    marks: [
      Plot.link(links, {
        x1: (d: Link) => x(d.from),
        y1: (d: Link) => y(d.from),
        x2: (d: Link) => x(d.to),
        y2: (d: Link) => y(d.to),
        stroke: "load",
        strokeWidth: (d: Link) => 0.8 + 6 * Math.sqrt(d.seats / mostSeats),
        strokeLinecap: "round",
        title: (d: Link) =>
          `${stationName(d.from)} – ${stationName(d.to)}\n${d.trains} trains, ${whole(d.passengers)} passengers, ${whole(d.seats)} seats\nfullest class ${percent(d.peak)}`,
      }),
      Plot.dot(named, { x, y, r: 3, fill: "white", stroke: "#222" }),
      Plot.text(named, {
        x,
        y,
        text: stationName,
        dy: -11,
        fill: "#222",
        stroke: "white",
        strokeWidth: 4,
        fontSize: 11,
      }),
    ],
  });
}

function bottlenecks(): HTMLElement {
  const rows = data.bottlenecks.map(([index, comfort, seats, passengers, bidPrice]) => {
    const leg = legs[index];
    return [
      element("span", {}, trainName(leg.train), element("small", {}, timeName(leg.departure))),
      `${stationName(leg.from)} → ${stationName(leg.to)}`,
      data.classes[comfort],
      `${whole(passengers)}/${whole(seats)}`,
      bidPrice > 0 ? bidPrice.toFixed(2) : "sold out",
    ];
  });
  const content =
    rows.length > 0
      ? scrolling(
          "Bottlenecks, as a table",
          table(["Train", "Leg", "Class", "Seats taken", `Bid price (${data.currency})`], rows, 3),
        )
      : element("p", {}, "No leg is full at these prices.");
  return section(
    "bottlenecks",
    "Bottlenecks",
    "A bid price is the revenue that one more seat would bring. It is part of every fare over that leg.",
    content,
  );
}

export function networkViews(): HTMLElement {
  const lead = `Expected passengers, with booked and held seats.${data.hasCoordinates ? "" : " The timetable has no coordinates, so the layout follows rail distances."}`;
  return element(
    "div",
    { class: "pair" },
    section(
      "map",
      "Network",
      lead,
      chooser("Colour by", ["mean load", "peak load"], (choice) =>
        fitted(620, (width) => drawMap(choice === 1, width)),
      ),
    ),
    bottlenecks(),
  );
}
