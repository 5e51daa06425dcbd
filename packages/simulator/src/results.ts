import { meanOf, sumOf } from "@railyield/numerics/internal";
import {
  type Forecast,
  type OrArrow,
  type Simulation,
  simulationTables,
  tableFromRows,
  toColumns,
} from "@railyield/tables";
import jStat from "jstat";
import type { Horizon } from "./booking-office.ts";
import type { Market } from "./policy.ts";

/** One policy over one booking horizon. The lists run over the periods. */
export interface PolicyRun {
  policy: string;
  customers: number;
  turnedAway: number;
  oversold: number;
  /** Passengers on a leg who come and find no seat. */
  withoutSeat?: number;
  loadFactor: number;
  busyLoadFactor: number;
  bottleneckShare: number;
  tickets: number[];
  revenue: number[];
  planSeconds: number[];
  products?: { product: string; tickets: number; revenue: number }[];
}

/** Every policy on the same customers. It is plain data. */
export interface Replication {
  index: number;
  /** The deterministic bound under this replication's true parameters. For customers with budgets, the sum of those. With fare products, 0. */
  bound: number;
  runs: PolicyRun[];
}

function deviation(values: number[]): number {
  const centre = meanOf(values);
  return Math.sqrt(sumOf(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** The standard errors that a 95% interval reaches to each side, with so many degrees of freedom. */
export const errorsOf95 = (freedom: number): number => jStat.studentt.inv(0.975, freedom);

/** Half the width of the 95% interval of a mean. */
const margin = (values: number[]): number =>
  values.length > 1 ? (errorsOf95(values.length - 1) * deviation(values)) / Math.sqrt(values.length) : NaN;

/** Loads are counted afresh from the tickets sold, not taken from the booking office's own count. */
export function measureRun(
  policy: string,
  { problem: { usage, resources }, rail_resources: { seats, taken, others }, tariff }: Market,
  { periods, customers, turnedAway, noShows, tickets: sales }: Horizon,
  oversell = 1,
): PolicyRun {
  const sold = new Float64Array(resources.rowCount);
  for (const { sales } of periods)
    for (let row = 0; row < usage.rowCount; row++) sold[usage.resource_id[row]] += sales[usage.offer_id[row]];
  // The study is of the core, so seats that are held for the other markets are left out.
  const own = seats.map((count, resource) => count - (others?.[resource] ?? 0));
  const loads = sold
    .map((tickets, resource) => (tickets + taken[resource]) / own[resource])
    .filter((_, resource) => own[resource] > 0 && (resources.capacity[resource] >= 1 || !others?.[resource]));
  return {
    policy,
    customers,
    turnedAway,
    oversold: sumOf(sold.map((tickets, resource) => Math.max(0, tickets - resources.capacity[resource]))),
    withoutSeat: sumOf(
      sold.map((tickets, resource) =>
        Math.max(0, tickets - noShows[resource] - Math.ceil(resources.capacity[resource] / oversell - 1e-9)),
      ),
    ),
    loadFactor: meanOf(loads),
    busyLoadFactor: meanOf(loads.filter((load) => load > 0.2)),
    bottleneckShare: meanOf(loads.map((load) => Number(load > 0.95))),
    tickets: periods.map(({ sales }) => sumOf(sales)),
    revenue: periods.map(({ revenue }) => revenue),
    planSeconds: periods.map(({ planSeconds }) => planSeconds),
    products: tariff?.products.filter(Boolean).map((product, k) => {
      const ofProduct = sales.filter((sale) => sale.product === k);
      return {
        product,
        tickets: sumOf(ofProduct.map(({ size }) => size)),
        revenue: sumOf(ofProduct.map(({ size, paid }) => size * paid)),
      };
    }),
  };
}

/** Means, paired gains and booking curves over replications, in whatever order those were run. */
export function summarise(replications: Replication[], givenPeriods: OrArrow<Forecast>["periods"]): Simulation {
  const { periods } = toColumns<Pick<Forecast, "periods">>({ periods: givenPeriods });
  const ordered = replications.toSorted((a, b) => a.index - b.index);
  const policies = ordered[0].runs.map(({ policy }, k) => {
    const runs = ordered.map((replication) => replication.runs[k]);
    return { policy, runs, revenues: runs.map((run) => sumOf(run.revenue)) };
  });
  const results = policies.map(({ policy, runs, revenues }) => {
    const average = (pick: (run: PolicyRun) => number): number => meanOf(runs.map(pick));
    return {
      policy,
      revenue: meanOf(revenues),
      revenue_margin: margin(revenues),
      share_of_bound: ordered[0].bound > 0 ? meanOf(revenues) / meanOf(ordered.map(({ bound }) => bound)) : 0,
      mean_fare: meanOf(revenues) / average((run) => sumOf(run.tickets)) || 0,
      load_factor: average((run) => run.loadFactor),
      busy_load_factor: average((run) => run.busyLoadFactor),
      bottleneck_share: average((run) => run.bottleneckShare),
      turned_away: average((run) => run.turnedAway),
      oversold: sumOf(runs.map((run) => run.oversold)),
      without_seat: average((run) => run.withoutSeat ?? 0),
    };
  });
  const gains = policies.flatMap((own) =>
    policies
      .filter((other) => other !== own && meanOf(other.revenues) > 0)
      .map((other) => {
        const ratio = meanOf(own.revenues) / meanOf(other.revenues);
        // The delta method for a ratio of paired means.
        return {
          policy: own.policy,
          baseline: other.policy,
          gain: ratio - 1,
          gain_margin:
            margin(own.revenues.map((revenue, k) => revenue - ratio * other.revenues[k])) / meanOf(other.revenues),
        };
      }),
  );
  const curves = policies.flatMap(({ policy, runs }) =>
    // A horizon that starts today has only the last periods.
    Array.from(periods.last_day.slice(-runs[0].tickets.length), (days_before, period) => {
      const upToNow = (field: "tickets" | "revenue"): number =>
        meanOf(runs.map((run) => sumOf(run[field].slice(0, period + 1))));
      return { policy, days_before, tickets: upToNow("tickets"), revenue: upToNow("revenue") };
    }),
  );
  const times = policies.map(({ policy, runs }) => {
    const seconds = runs.flatMap((run) => run.planSeconds);
    return {
      policy,
      mean: meanOf(seconds),
      std_dev: deviation(seconds) || 0,
      longest: seconds.reduce((a, b) => Math.max(a, b)),
    };
  });
  return {
    policy_results: tableFromRows(simulationTables.policy_results, results),
    policy_gains: tableFromRows(simulationTables.policy_gains, gains),
    booking_curves: tableFromRows(simulationTables.booking_curves, curves),
    solve_times: tableFromRows(simulationTables.solve_times, times),
    replications: tableFromRows(
      simulationTables.replications,
      ordered.flatMap(({ index, runs }) =>
        runs.map((run) => ({
          policy: run.policy,
          replication: index,
          customers: run.customers,
          tickets: sumOf(run.tickets),
          revenue: sumOf(run.revenue),
        })),
      ),
    ),
  };
}
