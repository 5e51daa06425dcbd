import { createHash } from "node:crypto";
import type { ReviewPage } from "@railyield/charts";
import type { PricedRun } from "@railyield/railway";
import { type OrArrow, type Simulation, toColumns } from "@railyield/tables";
import { calibrationScript, reviewScript, script, style } from "#assets";
import { RunView } from "../run-view.ts";
import type { CalibrationData } from "./calibration-data.ts";
import type { ReportData, SimulationData } from "./data-types.ts";
import { marketData } from "./market-data.ts";
import { bottlenecksOf, networkData } from "./network-data.ts";

/** What a report says beyond the tables. */
export interface ReportFacts {
  title: string;
  currency: string;
  status: string;
  /** bound / revenue - 1, or null where no bound was proved. */
  gap: number | null;
  /** What that gap covers, in plain words. */
  covers?: string;
  /** The revenue once a calibrated model's own error is allowed for, with an 80% interval. */
  interval?: { estimate: number; low: number; high: number };
  assumptions: string[];
  warnings: string[];
  /** The fare products, and then the reductions. */
  tariff?: ReportData["tariff"];
  date?: string;
  /** Where sales have begun: the day of pricing, in words. The revenue is then what is still to sell. */
  pricedOn?: string;
  /** What the overrides and changes cost in all markets. */
  overridesCost?: number;
  /** What the simulation covered and left out, and what each of its policies is. */
  simulated?: { notes: string[]; policies: Record<string, string> };
  /** Who bought the simulation's tickets. Without it, they are taken to be logit customers. */
  customers?: { kind: string; description: string };
}

function simulationData(
  { policy_results: results, policy_gains: gains, booking_curves: curves, replications }: Simulation,
  { customers, simulated }: ReportFacts,
): SimulationData {
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    customers: customers ?? { kind: "logit", description: "logit customers" },
    replications: replications.rowCount / results.rowCount,
    notes: simulated?.notes ?? [],
    policies: results.policy.map((policy, k) => ({
      policy,
      revenue: results.revenue[k],
      margin: finite(results.revenue_margin[k]),
      shareOfBound: results.share_of_bound[k],
      meanFare: results.mean_fare[k],
      loadFactor: results.load_factor[k],
      bottleneckShare: results.bottleneck_share[k],
      turnedAway: results.turned_away[k],
      description: simulated?.policies[policy] ?? "",
    })),
    gains: gains.policy.map((policy, k) => ({
      policy,
      baseline: gains.baseline[k],
      gain: gains.gain[k],
      margin: finite(gains.gain_margin[k]),
    })),
    curves: curves.policy.map((policy, k) => ({
      policy,
      daysBefore: curves.days_before[k],
      tickets: curves.tickets[k],
      revenue: curves.revenue[k],
    })),
  };
}

/** With enough digits that a small gap does not read as none. */
export const formatGap = (gap: number): string =>
  gap > 0 && gap < 1e-8
    ? "under 0.000001%"
    : `${gap > 0 && gap < 1e-3 ? Number((100 * gap).toPrecision(2)) : (100 * gap).toFixed(2)}%`;

function headlineFigures(
  view: RunView,
  { currency, gap, covers, interval, status, assumptions, pricedOn, overridesCost }: ReportFacts,
): ReportData["figures"] {
  const { prices, bid_prices: bids, itineraries } = view.run;
  const whole = (value: number): string => Math.round(value).toLocaleString("en");
  const core = view.revenueByMarket().reduce((sum, amount) => sum + amount, 0);
  const revenue = view.networkRevenueByMarket().reduce((sum, amount) => sum + amount, 0);
  let tickets = 0;
  for (let row = 0; row < view.run.itinerary_prices.rowCount; row++) tickets += view.rowSales(row) || 0;
  const basis = assumptions.length > 0 ? "rests on assumed numbers, listed below" : "for one departure day";
  return [
    {
      label: pricedOn ? "Still to sell" : "Expected revenue",
      value: `${whole(revenue)} ${currency}`,
      note: `${pricedOn ? `priced ${pricedOn}; ` : ""}the core earns ${whole(core)} of it (${whole((100 * core) / revenue || 100)}%); ${basis}`,
    },
    ...(interval
      ? [
          {
            label: "Likely revenue",
            value: `${whole(interval.estimate)} ${currency}`,
            note: `allowing for the model's own error; ${whole(interval.low)} to ${whole(interval.high)} on 8 days of 10`,
          },
        ]
      : []),
    ...(overridesCost === undefined
      ? []
      : [
          {
            label: "Overrides cost",
            value: `${whole(overridesCost)} ${currency}`,
            note: "what the plan would earn more without them",
          },
        ]),
    {
      label: "Proven gap within the model",
      value: gap === null ? "not proved" : formatGap(gap),
      note: `Status ${status}. ${gap === null ? "" : (covers ?? "The gap is the most that other prices could add in the core markets, for the offers on sale.")}`,
    },
    { label: "Tickets", value: whole(tickets), note: `mean fare ${(revenue / tickets || 0).toFixed(2)} ${currency}` },
    {
      label: "Bottlenecks",
      value: whole(bottlenecksOf(view).length),
      note: `of ${whole(bids.rowCount)} classes on legs`,
    },
    {
      label: "Prices optimised",
      value: whole(prices.rowCount),
      note: `${whole(itineraries.rowCount)} itineraries priced in all`,
    },
  ];
}

/** A priced run as one HTML page that works offline. */
export function renderReport(given: OrArrow<PricedRun>, facts: ReportFacts, simulation?: OrArrow<Simulation>): string {
  const view = new RunView(given);
  const { run } = view;
  const data: ReportData = {
    ...facts,
    figures: headlineFigures(view, facts),
    trains: run.trains.train_no,
    classes: run.classes.name,
    periods: Array.from(run.price_periods.first_day, (_, period) => view.period(period)),
    ...networkData(view),
    ...marketData(view),
    tariff: facts.tariff,
    simulation: simulation && simulationData(toColumns<Simulation>(simulation), facts),
  };
  return page(script, data, "The prices are also in price_list.csv.");
}

/** A calibration's fit, elasticities and warnings as one such page. */
export function renderCalibration(data: CalibrationData): string {
  return page(calibrationScript, data, "The figures are also in model.json.");
}

/** What departed days earned, as one such page. */
export function renderReview(data: ReviewPage): string {
  return page(reviewScript, data, "The figures are also in the tables beside it.");
}

/** Users' text reaches a page only as JSON, which its script shows as text. */
function page(source: string, data: object, alternative: string): string {
  const code = source.replace(/<(?=\/script|!--)/gi, "\\x3c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(code).digest("base64")}'">
<link rel="icon" href="data:,">
<title>railyield report</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. ${alternative}</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${code}</script>
</body>
</html>
`;
}
