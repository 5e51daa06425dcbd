import * as Plot from "@observablehq/plot";
import { CATEGORY_COLOURS, dated, daysBeforeAxis, fitted, loadColour, PLOT_STYLE, percent } from "@railyield/charts";
import type { TrainPage } from "../src/answers.ts";

const overDays = (points: { days_before: number }[], width: number): Plot.ScaleOptions =>
  daysBeforeAxis(
    points.map(({ days_before }) => days_before),
    width,
  );
const FRAME = { height: 260, marginLeft: 44, marginBottom: 40, marginTop: 28, style: PLOT_STYLE };

/** A bar for each leg and class: pale up to the expected load, solid up to the booked one. */
export function loadChart(legs: TrainPage["legs"], date: string): Node {
  const bars = legs.flatMap(({ from, departure, classes }) =>
    classes
      .filter(({ seats, booked }) => seats + booked > 0)
      .map((own) => ({
        leg: `${dated(departure, date).replace(/ \d+ \w+$/, "")} ${from}`,
        class: `${own.class} class`,
        booked: own.booked / Math.max(1, own.seats),
        expected: own.expected / Math.max(1, own.seats),
      })),
  );
  type Bar = (typeof bars)[0];
  return fitted(606, (width) =>
    Plot.plot({
      width,
      height: 80 + 22 * legs.length,
      marginLeft: Math.min(170, 0.38 * width),
      marginBottom: 30,
      style: PLOT_STYLE,
      ariaLabel: "Booked and expected load by leg and class",
      x: {
        label: null,
        domain: [0, Math.max(1, ...bars.map(({ expected }) => expected))],
        ticks: [0.5, 1],
        tickFormat: (share: number) => percent(share),
        grid: true,
      },
      y: {
        label: null,
        domain: [...new Set(bars.map(({ leg }) => leg))],
        tickFormat: (leg: string) => leg.slice(0, width < 500 ? 17 : 25),
      },
      fx: { label: null, domain: [...new Set(bars.map((bar) => bar.class))], padding: 0.15 },
      color: { ...loadColour("Expected load"), legend: false },
      marks: [
        Plot.barX(bars, {
          fx: "class",
          y: "leg",
          x: "expected",
          fill: "expected",
          fillOpacity: 0.35,

          title: (d: Bar) => `${d.leg}, ${d.class}\n${percent(d.booked)} booked, ${percent(d.expected)} expected`,
        }),
        Plot.barX(bars, { fx: "class", y: "leg", x: "booked", fill: "expected" }),
        Plot.ruleX([0]),
      ],
    }),
  );
}

export function curveChart(curve: TrainPage["curve"]): Node {
  const sold = curve.filter((point) => point.sold !== null);
  return fitted(606, (width) =>
    Plot.plot({
      ...FRAME,
      width,
      ariaLabel: "Tickets sold against the forecast and its band",
      x: overDays(curve, width),
      y: { label: "Tickets", grid: true, zero: true },
      color: { domain: ["sold", "forecast"], range: [CATEGORY_COLOURS[1], CATEGORY_COLOURS[0]], legend: true },
      marks: [
        Plot.areaY(curve, { x: "days_before", y1: "low", y2: "high", fill: () => "forecast", fillOpacity: 0.15 }),
        Plot.line(curve, { x: "days_before", y: "forecast", stroke: () => "forecast", strokeDasharray: "5,3" }),
        Plot.line(sold, { x: "days_before", y: "sold", stroke: () => "sold", strokeWidth: 2.5 }),
        Plot.dot(sold.slice(-1), { x: "days_before", y: "sold", fill: () => "sold", r: 4 }),
      ],
    }),
  );
}

export function historyChart(points: TrainPage["prices"]["points"], currency: string): Node {
  const named = points.map((point) => ({ ...point, class: `${point.class} class` }));
  const classes = [...new Set(named.filter(({ planned }) => planned).map((point) => point.class))];
  const planned = named.filter((point) => point.planned);
  const today = classes.flatMap((name) => planned.find((point) => point.class === name) ?? []);
  const line = {
    x: "days_before",
    y: "price",
    z: "class",
    stroke: "class",
    curve: "step-after",
    strokeWidth: 2,
  } as const;
  return fitted(606, (width) =>
    Plot.plot({
      ...FRAME,
      width,
      ariaLabel: "Prices so far and as planned",
      x: overDays(points, width),
      y: { label: `Price (${currency})`, grid: true, zero: true, nice: true },
      color: { domain: classes, range: CATEGORY_COLOURS, legend: true },
      marks: [
        Plot.line([...named.filter((point) => !point.planned), ...today], line),
        Plot.line(planned, { ...line, strokeDasharray: "5,3" }),
        Plot.dot(today, {
          x: "days_before",
          y: "price",
          fill: "class",
          r: 4,
          title: (d: (typeof today)[0]) => `${d.class}: ${d.price.toFixed(2)} ${currency}`,
        }),
      ],
    }),
  );
}
