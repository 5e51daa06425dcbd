import { clock, element, explanationOf, priceChart, scrolling, section, table, whole } from "@railyield/charts";
import type { ItineraryRow, MarketRow, OfferRow } from "../src/html/data-types.ts";
import { data, stationName } from "./data.ts";

const MAX_MATCHES = 8;

const marketName = ([origin, destination]: MarketRow): string => `${stationName(origin)} → ${stationName(destination)}`;
const loose = (text: string): string =>
  text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([aou])e/g, "$1");

function explanation(
  [departure, , trains]: ItineraryRow,
  [comfort, period, price, sales, status, parts, products]: OfferRow,
): Node[] {
  const named = parts.map(([label, detail, amount]) => ({
    label: data.texts[label],
    detail: data.texts[detail],
    amount,
  }));
  const offer = {
    class: data.classes[comfort],
    period: data.periods[period],
    price,
    expected_sales: sales,
    status: data.texts[status],
    products: products?.map(([name, fare, tickets, state]) => ({
      product: data.texts[name],
      price: fare,
      expected_sales: tickets,
      status: data.texts[state],
    })),
  };
  return explanationOf(`${clock(departure)} on ${trains}`, { ...offer, parts: named }, data.currency);
}

function pricesOf(itineraries: ItineraryRow[]): Node {
  const points = itineraries.flatMap(([departure, , trains, , offers]) =>
    offers.map(([comfort, period, price, sales]) => ({
      hour: departure / 60,
      trains,
      class: data.classes[comfort],
      period: data.periods[period],
      price,
      sales,
    })),
  );
  return priceChart(points, data.currency);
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
    pricesOf(itineraries),
    element("div", { class: "pair" }, scrolling(`Prices in ${data.currency}`, table(headings, rows, 2)), panel),
  ];
}

export function marketSearch(): HTMLElement {
  const names = data.markets.map((market) =>
    loose(`${marketName(market)} ${[...new Set(market[3].map(([, , trains]) => trains))].join(" ")}`),
  );
  const input = element("input", {
    type: "search",
    id: "market-search",
    placeholder: "stations, or a train",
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
    const markets = found.slice(0, MAX_MATCHES).map((k) => data.markets[k]);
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
