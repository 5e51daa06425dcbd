import { element, percent, scrolling, section, table, whole } from "@railyield/charts";
import { data, stationName, timeName, trainName } from "./data.ts";
import { type Leg, legs } from "./legs.ts";
import { finder } from "./search.ts";

function legsOf(own: Leg[]): Node[] {
  const rows = own.map(({ from, to, departure, classes }) => [
    element("span", {}, `${stationName(from)} → ${stationName(to)}`, element("small", {}, timeName(departure))),
    ...classes.flatMap((figures) => {
      const [seats, passengers, bidPrice] = figures ?? [0, 0, 0];
      const load = element(
        "span",
        {},
        percent(passengers / seats),
        element("small", {}, `${whole(passengers)}/${whole(seats)}`),
      );
      return seats > 0 ? [load, bidPrice > 0 ? bidPrice.toFixed(2) : "–"] : ["–", "–"];
    }),
  ]);
  const headings = ["Leg", ...data.classes.flatMap((name) => [`Load, ${name}`, `Bid, ${name}`])];
  return [
    element("h3", { id: "train-name" }, trainName(own[0].train)),
    scrolling("The train's legs", table(headings, rows, 1)),
  ];
}

export function trainView(): HTMLElement {
  const byTrain = new Map<number, Leg[]>();
  for (const leg of legs) byTrain.set(leg.train, [...(byTrain.get(leg.train) ?? []), leg]);
  const peakOf = (own: Leg[]): number => Math.max(...own.map(({ peak }) => peak));
  const trains = [...byTrain.values()].sort((a, b) => peakOf(b) - peakOf(a));
  const titles = trains.map(([{ train }]) => trainName(train));
  return section(
    "trains",
    "Trains",
    `Each leg's expected load, with booked and held seats, and its bid price in ${data.currency}. The fullest train comes first.`,
    ...finder({
      name: "train",
      label: "Train",
      placeholder: "name, number or stations",
      titles,
      texts: trains.map((own, k) =>
        [titles[k], ...[own[0].from, ...own.map(({ to }) => to)].map(stationName)].join(" "),
      ),
      none: "No train matches.",
      draw: (index) => legsOf(trains[index]),
    }),
  );
}
