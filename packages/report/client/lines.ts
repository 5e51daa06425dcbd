import * as Plot from "@observablehq/plot";
import {
  chooser,
  clock,
  element,
  fitted,
  hourLabel,
  loadColour,
  PLOT_STYLE,
  percent,
  section,
  whole,
} from "@railyield/charts";
import { data, stationName, trainName } from "./data.ts";
import { type Leg, legs } from "./legs.ts";

type Line = (typeof data.lines)[0];

/** A train that covers this much more than the line between two of its stations has left it in between. */
const DETOUR = 1.12;

/** Each train from one station of the line to the next, also where it calls at others in between. */
function strokesOn(at: Map<number, number>): Leg[] {
  const strokes: Leg[] = [];
  let open: Leg | undefined;
  for (const [k, leg] of legs.entries()) {
    const continues = open?.train === leg.train && open.to === leg.from;
    open =
      continues && open
        ? {
            ...(leg.peak > open.peak ? leg : open),
            from: open.from,
            departure: open.departure,
            to: leg.to,
            arrival: leg.arrival,
            kilometres: open.kilometres + leg.kilometres,
          }
        : leg;
    if (!at.has(open.from)) open = undefined;
    if (!open || !at.has(open.to)) continue;
    const kilometres = Math.abs((at.get(open.to) ?? 0) - (at.get(open.from) ?? 0));
    if (open.kilometres <= 5 + DETOUR * kilometres) strokes.push(open);
    // The wait at a station joins one stroke to the next.
    const next = legs[k + 1];
    if (strokes.at(-1) === open && next?.train === leg.train && next.from === leg.to)
      strokes.push({ ...leg, from: leg.to, departure: leg.arrival, arrival: next.departure });
    open = undefined;
  }
  // Legs of the following days are drawn at their clock time.
  return strokes
    .map((leg) => ({
      ...leg,
      departure: leg.departure % 1440,
      arrival: (leg.departure % 1440) + leg.arrival - leg.departure,
    }))
    .sort((a, b) => a.peak - b.peak);
}

function drawLine({ stations, kilometres, weights }: Line, width: number): Node {
  const at = new Map(stations.map((station, k) => [station, kilometres[k]]));
  const strokes = strokesOn(at);
  const isNarrow = width < 600;
  // Where labels would collide, the busier station gets one.
  const ticks: number[] = [];
  for (const k of [...stations.keys()].sort((a, b) => weights[b] - weights[a]))
    if (ticks.every((other) => Math.abs(kilometres[k] - other) > kilometres[kilometres.length - 1] / 30))
      ticks.push(kilometres[k]);
  const label = (kilometre: number): string => {
    const name = stationName(stations[kilometres.indexOf(kilometre)]);
    return isNarrow ? name.slice(0, 13) : `${name.slice(0, 30)} (${Math.round(kilometre)})`;
  };
  return Plot.plot({
    width,
    height: 520,
    marginLeft: isNarrow ? 100 : 240,
    marginBottom: 42,
    marginTop: 28,
    style: PLOT_STYLE,
    ariaLabel: "Time-distance diagram, coloured by load",
    x: { label: "Time of day", tickFormat: hourLabel, ticks: width / 100, grid: true },
    y: {
      label: isNarrow ? null : "Station (km)",
      labelArrow: "none",
      labelAnchor: "top",
      reverse: true,
      ticks,
      grid: true,
      tickFormat: label,
    },
    color: loadColour("Load of the fullest class"),
    marks: [
      Plot.link(strokes, {
        x1: (leg: Leg) => leg.departure / 60,
        x2: (leg: Leg) => leg.arrival / 60,
        y1: (leg: Leg) => at.get(leg.from),
        y2: (leg: Leg) => at.get(leg.to),
        stroke: "peak",
        strokeWidth: isNarrow ? 1.2 : 2.5,
        strokeLinecap: "round",
        title: (leg: Leg) =>
          leg.from === leg.to
            ? undefined
            : `${trainName(leg.train)}: ${stationName(leg.from)} ${clock(leg.departure)} → ${stationName(leg.to)} ${clock(leg.arrival % 1440)}\n${whole(leg.passengers)} of ${whole(leg.seats)} seats; fullest class ${percent(leg.peak)}`,
      }),
    ],
  });
}

export function lineView(): HTMLElement {
  const names = data.lines.map(({ name }) => name);
  const content =
    names.length > 0
      ? chooser("Line", names, (choice) => fitted(1240, (width) => drawLine(data.lines[choice], width)))
      : element("p", {}, "No train has passengers.");
  return section(
    "line",
    "Trains over the day",
    "Every train between the stations of one line, in both directions. The busiest line comes first.",
    content,
  );
}
