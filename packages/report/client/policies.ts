import * as Plot from "@observablehq/plot";
import {
  CATEGORY_COLOURS,
  chooser,
  daysBeforeAxis,
  element,
  fitted,
  PLOT_STYLE,
  percent,
  scrolling,
  section,
  table,
  whole,
} from "@railyield/charts";
import type { SimulationData } from "../src/html/data-types.ts";
import { data } from "./data.ts";

type Gain = SimulationData["gains"][0];

export function policyView({ policies, gains, curves, replications, customers, notes }: SimulationData): HTMLElement {
  const names = policies.map(({ policy }) => policy);
  const color = { domain: names, range: CATEGORY_COLOURS };
  const drawGains = (baseline: number): Node => {
    const own = gains.filter((gain) => gain.baseline === names[baseline]);
    return fitted(600, (width) =>
      Plot.plot({
        width,
        height: 70 + 38 * own.length,
        marginLeft: 130,
        marginBottom: 40,
        style: PLOT_STYLE,
        ariaLabel: "Revenue gains with 95% intervals",
        color,
        x: {
          label: `Over ${names[baseline]} (%), 95% interval`,
          ticks: width / 110,
          percent: true,
          grid: true,
          inset: 40,
        },
        y: { label: null, type: "band", domain: own.map(({ policy }) => policy) },
        marks: [
          Plot.ruleX([0]),
          Plot.ruleY(own, {
            y: "policy",
            x1: (d: Gain) => d.gain - (d.margin ?? 0),
            x2: (d: Gain) => d.gain + (d.margin ?? 0),
            strokeWidth: 2,
          }),
          Plot.dot(own, { y: "policy", x: "gain", fill: "policy", r: 4 }),
          Plot.text(own, {
            y: "policy",
            x: "gain",
            dy: -12,
            text: (d: Gain) => `${percent(d.gain, 2)}${d.margin === null ? "" : ` ± ${(100 * d.margin).toFixed(2)}`}`,
          }),
        ],
      }),
    );
  };
  const drawCurves = (choice: number): Node => {
    const y = choice === 0 ? "tickets" : "revenue";
    return fitted(600, (width) =>
      Plot.plot({
        width,
        height: 320,
        marginLeft: 56,
        marginBottom: 40,
        style: PLOT_STYLE,
        ariaLabel: "Booking curves",
        color,
        symbol: { domain: names, legend: true },
        x: daysBeforeAxis(
          curves.map(({ daysBefore }) => daysBefore),
          width,
        ),
        y: {
          label: choice === 0 ? "Tickets sold" : `Revenue (${data.currency})`,
          grid: true,
          zero: true,
          tickFormat: "s",
        },
        marks: [
          Plot.line(curves, { x: "daysBefore", y, stroke: "policy" }),
          Plot.dot(curves, {
            x: "daysBefore",
            y,
            fill: "policy",
            symbol: "policy",
            title: (d: (typeof curves)[0]) => `${d.policy}, ${d.daysBefore} days before: ${whole(d[y])}`,
          }),
        ],
      }),
    );
  };
  const rows = policies.map((p) => [
    element("span", {}, p.policy, element("small", {}, p.description)),
    `${whole(p.revenue)}${p.margin === null ? "" : ` ± ${whole(p.margin)}`}`,
    p.shareOfBound > 0 ? percent(p.shareOfBound, 1) : "–",
    p.meanFare.toFixed(2),
    percent(p.loadFactor, 1),
    percent(p.bottleneckShare, 1),
    whole(p.turnedAway),
  ]);
  const headings = [
    "Policy",
    `Revenue (${data.currency}), 95% interval`,
    customers.kind === "logit" ? "Share of bound" : "Share of all budgets",
    `Mean fare (${data.currency})`,
    "Load factor",
    "Legs above 95%",
    "Turned away",
  ];
  const charts = element(
    "div",
    { class: "pair" },
    chooser("Gain over", names, drawGains, Math.max(0, names.indexOf("discount"))),
    chooser("Booking curves", ["tickets", "revenue"], drawCurves),
  );
  return section(
    "policies",
    "Policies",
    `Means of ${replications} simulated booking horizons, in which every policy meets the same ${customers.description}.`,
    ...notes.map((note) => element("p", { class: "lead" }, note)),
    scrolling("Results by policy", table(headings, rows, 1)),
    charts,
  );
}
