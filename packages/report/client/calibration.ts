import * as Plot from "@observablehq/plot";
import {
  CATEGORY_COLOURS,
  datesAxis,
  daysBeforeAxis,
  fitted,
  PLOT_STYLE,
  percent,
  scrolling,
  section,
  showPage,
  storedData,
  table,
} from "@railyield/charts";
import type { CalibrationData } from "../src/html/calibration-data.ts";

const fit = storedData<CalibrationData>();
const FRAME = { height: 280, marginRight: 36, marginLeft: 56, marginBottom: 40, style: PLOT_STYLE };

function compare(
  label: string,
  x: (width: number) => Plot.ScaleOptions,
  keys: (Date | number | string)[],
  { actual, fitted: expected }: CalibrationData["byDay"],
): Node {
  const points = (values: number[], kind: string): object[] =>
    keys.map((key, k) => ({ key, tickets: values[k], kind }));
  return fitted(760, (width) =>
    Plot.plot({
      ...FRAME,
      width,
      ariaLabel: label,
      x: x(width),
      y: { label: "Tickets", grid: true, zero: true, tickFormat: "s" },
      color: { domain: ["actual", "fitted"], range: CATEGORY_COLOURS, legend: true },
      marks: [
        Plot.line(points(expected, "fitted"), { x: "key", y: "tickets", stroke: "kind" }),
        Plot.dot(points(actual, "actual"), { x: "key", y: "tickets", fill: "kind", r: keys.length > 200 ? 1.5 : 3 }),
      ],
    }),
  );
}

const periods = fit.periodStarts.map((first, k) => `${first}–${(fit.periodStarts[k + 1] ?? -1) + 1}`);
const intervals = fitted(760, (width) =>
  Plot.plot({
    width,
    ...FRAME,
    height: 70 + 38 * fit.elasticities.length,
    marginLeft: 100,
    ariaLabel: "Elasticities with 95% intervals",
    x: { label: "Tickets (%) if prices rise by 1%", ticks: width / 90, grid: true, inset: 20 },
    y: { label: null, type: "band" },
    marks: [
      Plot.ruleX([0]),
      Plot.ruleY(fit.elasticities, { y: "name", x1: "low", x2: "high", strokeWidth: 2 }),
      Plot.dot(fit.elasticities, { y: "name", x: "estimate", fill: CATEGORY_COLOURS[0], r: 4 }),
    ],
  }),
);
const rows = fit.elasticities.map(({ name, share, estimate, low, high }) => [
  name,
  percent(share),
  estimate.toFixed(2),
  `${low.toFixed(2)} to ${high.toFixed(2)}`,
]);

function curveOf({ market, actual, forecast }: NonNullable<CalibrationData["curves"]>[0]): Node {
  const points = Object.entries({ actual, forecast }).flatMap(([kind, values]) =>
    values.map((tickets, k) => ({ before: values.length - 1 - k, tickets, kind })),
  );
  return fitted(760, (width) =>
    Plot.plot({
      ...FRAME,
      width,
      height: 220,
      title: market,
      ariaLabel: `Booking curve of ${market}`,
      x: daysBeforeAxis([0, actual.length - 1], width),
      y: { label: "Tickets per train", grid: true, zero: true },
      color: { domain: ["actual", "forecast"], range: CATEGORY_COLOURS, legend: true },
      marks: [Plot.line(points, { x: "before", y: "tickets", stroke: "kind" })],
    }),
  );
}

/** A section with a table, if the fit has its rows. */
const tabled = (
  id: string,
  title: string,
  lead: string,
  given: string[][] | undefined,
  ...more: Node[]
): HTMLElement[] =>
  given
    ? [section(id, title, lead, scrolling(`${title}, as a table`, table(given[0], given.slice(1), 1)), ...more)]
    : [];

showPage(
  fit,
  [],
  [
    ...tabled(
      "backtest",
      "Backtest",
      "Forecasts from earlier days, with only what was known then. The error is the sum of each train's misses over all tickets. The pickup average ignores prices and bookings.",
      fit.backtest,
      ...(fit.curves ?? []).map(curveOf),
    ),
    ...tabled(
      "promises",
      "The last model's promises",
      "Its revenue for the trains that have departed since, at the prices that were charged.",
      fit.promises,
    ),
    section(
      "elasticities",
      "Elasticities",
      "Beyond -1, a rise of all prices loses revenue.",
      intervals,
      table(["Purpose", "Customers", "Elasticity", "95% interval"], rows, 1),
    ),
    ...tabled("estimates", "Estimates", "Means over the markets, each ± its standard error.", fit.estimates),
    section(
      "days",
      "By day",
      "A point far from the line is a day that weekdays, seasons and events do not explain.",
      compare(
        "Tickets by departure day",
        (width) => datesAxis(fit.dates, width),
        fit.dates.map((date) => new Date(date)),
        fit.byDay,
      ),
    ),
    section(
      "curve",
      "Booking curve",
      "When the tickets were bought.",
      compare(
        "Tickets by booking period",
        (width) => ({
          type: "point",
          domain: periods,
          label: "Days before departure",
          ticks: periods.filter((_, k) => k % Math.ceil((60 * periods.length) / width) === 0),
        }),
        periods,
        fit.byPeriod,
      ),
    ),
    section(
      "hours",
      "By hour",
      "When their trains leave.",
      compare(
        "Tickets by hour of departure",
        (width) => ({ label: "Hour of departure", ticks: width / 80 }),
        [...fit.byHour.actual.keys()],
        fit.byHour,
      ),
    ),
  ],
);
