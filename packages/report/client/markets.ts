import * as Plot from "@observablehq/plot";
import type { ItineraryRow, MarketRow, OfferRow } from "../src/html/data-types.ts";
import {
  CATEGORY_COLOURS,
  clock,
  data,
  element,
  PLOT_STYLE,
  scrolling,
  section,
  stationName,
  table,
  whole,
} from "./dom.ts";

const MOST_MATCHES = 8;

const marketName = ([origin, destination]: MarketRow): string => `${stationName(origin)} → ${stationName(destination)}`;
const loose = (text: string): string =>
  text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([aou])e/g, "$1");

function explanation(
  [departure, , trains]: ItineraryRow,
  [comfort, period, price, sales, status, parts]: OfferRow,
): Node[] {
  let reached = 0;
  const steps = parts.map(([label, detail, amount]) => {
    reached += amount;
    return { label: data.texts[label], detail: data.texts[detail], amount, from: reached - amount, to: reached };
  });
  const all = [...steps, { label: "Price", detail: "", amount: price, from: 0, to: price }];
  const domain = [
    Math.min(...all.flatMap(({ from, to }) => [from, to])),
    Math.max(...all.flatMap(({ from, to }) => [from, to])),
  ];
  const rows = all.map((step, k) => {
    const isTotal = k === steps.length;
    const fill = isTotal ? "#333" : CATEGORY_COLOURS[step.amount > 0 ? 0 : 1];
    const bar = Plot.plot({
      width: 150,
      height: 16,
      margin: 0,
      x: { axis: null, domain },
      marks: [Plot.barX([step], { x1: "from", x2: "to", fill })],
    });
    bar.setAttribute("aria-hidden", "true");
    return [
      element(isTotal ? "strong" : "span", {}, step.label, element("small", {}, step.detail)),
      bar,
      `${!isTotal && step.amount > 0 ? "+" : ""}${step.amount.toFixed(2)}`,
    ];
  });
  return [
    element("h3", {}, `Why ${price.toFixed(2)} ${data.currency}?`),
    element(
      "p",
      { class: "lead" },
      `${clock(departure)} on ${trains}, ${data.classes[comfort]} class, booked ${data.periods[period]} before departure. ${sales} tickets expected; ${data.texts[status]}.`,
    ),
    table(["Part", "Running total", data.currency], rows, 2),
  ];
}

function priceChart(itineraries: ItineraryRow[]): Node {
  const points = itineraries.flatMap(([departure, , trains, , offers]) =>
    offers.map(([comfort, period, price, sales]) => ({
      hour: departure / 60,
      trains,
      class: `${data.classes[comfort]} class`,
      period: data.periods[period],
      price,
      sales,
    })),
  );
  type Point = (typeof points)[0];
  return Plot.plot({
    width: 1240,
    height: data.periods.length > 3 ? 720 : 300,
    marginRight: data.periods.length > 3 ? 110 : 20,
    marginTop: 44,
    marginBottom: 42,
    style: PLOT_STYLE,
    ariaLabel: "Prices over the day by class and booking period",
    x: { label: "Departure", tickFormat: (hours: number) => clock(60 * hours), inset: 10 },
    y: { label: `Price (${data.currency})`, grid: true, zero: true, nice: true },
    [data.periods.length > 3 ? "fy" : "fx"]: { domain: data.periods, label: "Booked, before departure" },
    color: { domain: data.classes.map((name) => `${name} class`), range: CATEGORY_COLOURS },
    symbol: { domain: data.classes.map((name) => `${name} class`), legend: true },
    marks: [
      Plot.frame({ stroke: "#ddd" }),
      Plot.dot(points, {
        x: "hour",
        y: "price",
        [data.periods.length > 3 ? "fy" : "fx"]: "period",
        fill: "class",
        symbol: "class",
        r: 3.5,
        tip: true,
        title: (d: Point) =>
          `${clock(60 * d.hour)} ${d.trains}\n${d.price.toFixed(2)} ${data.currency}, ${d.sales} tickets`,
      }),
    ],
  });
}

function marketView(market: MarketRow): Node[] {
  const [, , revenue, itineraries] = market;
  const panel = element("div", { id: "explanation", "aria-live": "polite" });
  const buttons: { button: HTMLButtonElement; sales: number }[] = [];
  const rows = itineraries.map((itinerary) => {
    const [departure, arrival, trains, via, offers] = itinerary;
    const cells = offers.map((offer) => {
      const status = data.texts[offer[4]];
      const button = element(
        "button",
        { type: "button", class: `price ${status}`, "aria-pressed": "false" },
        `${offer[2].toFixed(2)}${status === "open" ? "" : ` ${status}`}`,
      );
      button.addEventListener("click", () => {
        for (const other of buttons) other.button.setAttribute("aria-pressed", String(other.button === button));
        panel.replaceChildren(...explanation(itinerary, offer));
      });
      buttons.push({ button, sales: offer[3] });
      return button;
    });
    return [
      `${clock(departure)} – ${clock(arrival)}`,
      element("span", {}, trains, element("small", {}, via < 0 ? "" : `via ${stationName(via)}`)),
      ...cells,
    ];
  });
  buttons.reduce((best, each) => (each.sales > best.sales ? each : best)).button.click();
  const headings = [
    "Time",
    "Trains",
    ...itineraries[0][4].map(([comfort, period]) => `${data.classes[comfort]}, ${data.periods[period]}`),
  ];
  return [
    element("h3", { id: "market-name" }, `${marketName(market)}: ${whole(revenue)} ${data.currency} expected`),
    priceChart(itineraries),
    element("div", { class: "pair" }, scrolling(`Prices in ${data.currency}`, table(headings, rows, 2)), panel),
  ];
}

export function marketSearch(): HTMLElement {
  const names = data.markets.map((market) => loose(marketName(market)));
  const input = element("input", {
    type: "search",
    id: "market-search",
    placeholder: "origin and destination",
    autocomplete: "off",
  });
  const matches = element("div", { class: "matches", "aria-live": "polite" });
  const view = element("div", {});
  const search = (): MarketRow[] => {
    const words = loose(input.value)
      .split(/[\s→]+/)
      .filter(Boolean);
    // Markets that have the words in the order typed come first.
    const isInOrder = (name: string): number =>
      Number(words.every((word, k) => k === 0 || name.lastIndexOf(word) > name.indexOf(words[k - 1])));
    const found = [...names.keys()]
      .filter((k) => words.every((word) => names[k].includes(word)))
      .sort((a, b) => isInOrder(names[b]) - isInOrder(names[a]));
    const markets = found.slice(0, MOST_MATCHES).map((k) => data.markets[k]);
    const buttons = markets.map((market) => {
      const button = element("button", { type: "button" }, marketName(market));
      button.addEventListener("click", () => view.replaceChildren(...marketView(market)));
      return button;
    });
    matches.replaceChildren(
      ...(markets.length > 0 ? buttons : ["No core market matches. railyield explain covers the others."]),
    );
    return markets;
  };
  const showFirst = (): void => {
    const [first] = search();
    if (first) view.replaceChildren(...marketView(first));
  };
  input.addEventListener("input", search);
  input.addEventListener("keydown", ({ key }) => key === "Enter" && showFirst());
  showFirst();
  const omitted =
    data.marketsLeftOut > 0 ? ` The ${whole(data.marketsLeftOut)} smallest are left out of this page.` : "";
  return section(
    "markets",
    "Markets",
    `Search the ${whole(data.markets.length)} core markets, and choose a price to see why it is what it is.${omitted}`,
    element("label", {}, "Market", input),
    matches,
    view,
  );
}
