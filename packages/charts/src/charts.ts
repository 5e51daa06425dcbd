// The charts that the report and the workbench share. They take all their data as arguments.
import * as Plot from "@observablehq/plot";
import { dated, hourLabel } from "./dates.ts";
import { CATEGORY_COLOURS, clock, element, PLOT_STYLE, table } from "./dom.ts";
import { addTips } from "./tips.ts";

/** Draws a chart at the width that it has room for, so that its text keeps its size, and again when that changes. */
export function fitted(most: number, draw: (width: number) => Node): HTMLElement {
  const holder = element("div", { class: "fitted" });
  let drawn = 0;
  const redraw = (room: number): void => {
    const width = Math.floor(Math.min(most, room));
    if (width < 100 || width === drawn) return;
    drawn = width;
    holder.replaceChildren(draw(width));
    // A chart is one image. The labels that Plot gives its parts are not allowed on them.
    for (const chart of holder.querySelectorAll("svg[aria-label]")) chart.setAttribute("role", "img");
    for (const part of holder.querySelectorAll("g[aria-label]")) part.removeAttribute("aria-label");
    addTips(holder);
  };
  redraw(document.documentElement.clientWidth - 40);
  new ResizeObserver(() => requestAnimationFrame(() => redraw(holder.clientWidth))).observe(holder);
  return holder;
}

export interface ExplainedPrice {
  class: string;
  period: string;
  price: number;
  expected_sales: number | null;
  status: string;
  parts: { kind?: string; label: string; detail: string; amount: number }[];
  products?: { product: string; price: number; expected_sales: number; status: string }[];
}

/** Why a journey has a price: its parts, each with a bar from the running total before it to the one after. */
export function explanationOf(journey: string, offer: ExplainedPrice, currency: string, date?: string): Node[] {
  const { price, expected_sales: sales } = offer;
  const what = `${dated(journey, date)}, ${offer.class} class, booked ${offer.period} before departure.`;
  if (offer.status === "closed") {
    const decision = offer.parts.find(({ kind, detail }) => kind === "closed" && detail)?.detail;
    const cause = decision
      ? `Closed by: ${decision}`
      : "Its seats are taken or kept for journeys that earn more, its train has left, or a new change closes it.";
    return [element("h3", {}, "Closed"), element("p", { class: "lead" }, what), element("p", {}, cause)];
  }
  let reached = 0;
  const steps = offer.parts
    .filter(({ amount }) => Math.abs(amount) >= 0.005)
    .map((part) => {
      reached += part.amount;
      return { ...part, from: reached - part.amount, to: reached };
    });
  const all = [...steps, { label: "Price", detail: "", amount: price, from: 0, to: price }];
  const ends = all.flatMap(({ from, to }) => [from, to]);
  const rows = all.map((step, k) => {
    const isTotal = k === steps.length;
    const bar = Plot.plot({
      width: document.documentElement.clientWidth < 600 ? 80 : 150,
      height: 16,
      margin: 0,
      x: { axis: null, domain: [Math.min(...ends), Math.max(...ends)] },
      marks: [
        Plot.barX([step], { x1: "from", x2: "to", fill: isTotal ? "#333" : CATEGORY_COLOURS[step.amount > 0 ? 0 : 1] }),
      ],
    });
    bar.setAttribute("aria-hidden", "true");
    return [
      element(isTotal ? "strong" : "span", {}, step.label, element("small", {}, dated(step.detail, date))),
      bar,
      `${!isTotal && step.amount > 0 ? "+" : ""}${step.amount.toFixed(2)}`,
    ];
  });
  const expected = sales === null ? "" : `${Number(sales.toFixed(1))} tickets expected; `;
  return [
    element("h3", {}, `Why ${price.toFixed(2)} ${currency}?`),
    element("p", { class: "lead" }, `${what} ${expected}${offer.status}.`),
    table(["Part", "Running total", currency], rows, 2),
    ...(offer.products?.length
      ? [
          table(
            ["Sold as", "Status", "Tickets", currency],
            offer.products.map((each) => [
              each.product,
              each.status,
              each.expected_sales.toFixed(1),
              each.price.toFixed(2),
            ]),
            2,
          ),
        ]
      : []),
  ];
}

export interface PricePoint {
  hour: number;
  trains: string;
  class: string;
  period: string;
  price: number;
  sales: number;
  status?: string;
}

/** One market's prices over the day, by class and booking period. A closed offer has none. */
export function priceChart(given: PricePoint[], currency: string, date?: string): HTMLElement {
  const points = given
    .filter(({ status }) => status !== "closed")
    .map((point) => ({ ...point, class: `${point.class} class` }));
  const [classes, periods] = (["class", "period"] as const).map((field) => [
    ...new Set(points.map((point) => point[field])),
  ]);
  if (points.length === 0) return element("p", {}, "Nothing is on sale in this market.");
  return fitted(1240, (width) => {
    const isStacked = periods.length > 3 || width < 600;
    const facet = isStacked ? "fy" : "fx";
    return Plot.plot({
      width,
      height: isStacked ? 90 + Math.max(70, 320 / periods.length) * periods.length : 300,
      marginRight: isStacked ? 26 : 20,
      marginTop: isStacked ? 28 : 44,
      marginBottom: 42,
      style: PLOT_STYLE,
      ariaLabel: "Prices over the day by class and booking period",
      x: {
        label: "Departure",
        tickFormat: hourLabel,
        ticks: width / (isStacked ? 90 : 90 * periods.length),
        inset: 10,
      },
      y: { label: `Price (${currency})`, grid: true, zero: true, nice: true },
      [facet]: {
        domain: periods,
        label: isStacked ? null : "Booked, before departure",
        ...(isStacked && { axis: null }),
      },
      color: { domain: classes, range: CATEGORY_COLOURS },
      symbol: { domain: classes, legend: true },
      marks: [
        Plot.frame({ stroke: "#ddd" }),
        isStacked
          ? Plot.text(periods, {
              fy: (period: string) => period,
              frameAnchor: "bottom-right",
              dx: -4,
              dy: -4,
              text: (period: string) => `booked ${period}`,
            })
          : null,
        Plot.dot(points, {
          x: "hour",
          y: "price",
          [facet]: "period",
          fill: "class",
          symbol: "class",
          r: 3.5,

          title: (d: PricePoint) =>
            `${dated(`${clock(60 * d.hour)} ${d.trains}`, date)}, ${d.class}\n${d.price.toFixed(2)} ${currency}, ${Number(d.sales.toFixed(1))} tickets`,
        }),
      ],
    });
  });
}

/** Lightness falls steadily with load, so the scale reads without colour vision too. */
export const loadColour = (label: string): Plot.ScaleOptions => ({
  type: "linear",
  scheme: "viridis",
  range: [0.95, 0],
  domain: [0, 1],
  clamp: true,
  legend: true,
  label,
  tickFormat: "%",
  ...{ marginLeft: 10, marginRight: 16 },
  ticks: 5,
});
