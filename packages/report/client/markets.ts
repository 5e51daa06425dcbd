import {
  clock,
  dated,
  element,
  explanationOf,
  priceChart,
  remember,
  remembered,
  scrolling,
  section,
  table,
  whole,
} from "@railyield/charts";
import type { ItineraryRow, MarketRow, OfferRow } from "../src/html/data-types.ts";
import { data, stationName, timeName } from "./data.ts";
import { finder } from "./search.ts";

const marketName = ([origin, destination]: MarketRow): string => `${stationName(origin)} → ${stationName(destination)}`;
function explanation(
  [departure, , trains]: ItineraryRow,
  [comfort, period, price, sales, status, parts, products]: OfferRow,
): Node[] {
  const named = parts.map(([label, detail, amount, kind]) => ({
    kind: data.texts[kind],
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
  return explanationOf(`${clock(departure)} on ${trains}`, { ...offer, parts: named }, data.currency, data.date);
}

function pricesOf(itineraries: ItineraryRow[]): Node {
  const points = itineraries.flatMap(([departure, , trains, , offers]) =>
    offers.map(([comfort, period, price, sales, status]) => ({
      status: data.texts[status],
      hour: departure / 60,
      trains,
      class: data.classes[comfort],
      period: data.periods[period],
      price,
      sales,
    })),
  );
  return priceChart(points, data.currency, data.date);
}

function marketView(market: MarketRow): Node[] {
  const [, , revenue, itineraries] = market;
  const panel = element("div", { id: "explanation", "aria-live": "polite" });
  const buttons: { button: HTMLButtonElement; sales: number; key: string; show: () => void }[] = [];
  const rows = itineraries.map((itinerary) => {
    const [departure, arrival, trains, via, offers] = itinerary;
    const cells = offers.map((offer) => {
      const status = data.texts[offer[4]];
      const button = element(
        "button",
        { type: "button", class: `price ${status}`, "aria-pressed": "false" },
        status === "closed" ? status : `${offer[2].toFixed(2)}${status === "open" ? "" : ` ${status}`}`,
      );
      const key = [market[0], market[1], departure, trains, offer[0], offer[1]].join();
      const show = (): void => {
        for (const other of buttons) other.button.setAttribute("aria-pressed", String(other.button === button));
        panel.replaceChildren(...explanation(itinerary, offer));
      };
      button.addEventListener("click", () => {
        remember("price", key);
        show();
      });
      buttons.push({ button, sales: offer[3], key, show });
      return button;
    });
    return [
      element(
        "span",
        { class: "time" },
        `${timeName(departure)} – ${timeName(arrival)}`,
        element("small", {}, `${dated(trains, data.date)}${via < 0 ? "" : ` via ${stationName(via)}`}`),
      ),
      ...cells,
    ];
  });
  const chosen = remembered("price");
  (
    buttons.find(({ key }) => key === chosen) ?? buttons.reduce((best, each) => (each.sales > best.sales ? each : best))
  ).show();
  const headings = [
    "Departure",
    ...itineraries[0][4].map(([comfort, period]) => `${data.classes[comfort]}, ${data.periods[period]}`),
  ];
  return [
    element("h3", { id: "market-name" }, `${marketName(market)}: ${whole(revenue)} ${data.currency} expected`),
    pricesOf(itineraries),
    element("div", { class: "pair" }, scrolling(`Prices in ${data.currency}`, table(headings, rows, 1)), panel),
  ];
}

export function marketSearch(): HTMLElement {
  const titles = data.markets.map(marketName);
  const omitted =
    data.marketsLeftOut > 0 ? ` The ${whole(data.marketsLeftOut)} smallest are left out of this page.` : "";
  return section(
    "markets",
    "Markets",
    `Search the ${whole(data.markets.length)} core markets, and choose a price to see why it is what it is.${omitted}`,
    ...finder({
      name: "market",
      label: "Market",
      placeholder: "stations, or a train",
      titles,
      texts: data.markets.map((market, k) =>
        [titles[k], ...new Set(market[3].map(([, , trains]) => trains))].join(" "),
      ),
      none: "No core market matches. railyield explain covers the others.",
      draw: (index) => marketView(data.markets[index]),
    }),
  );
}
