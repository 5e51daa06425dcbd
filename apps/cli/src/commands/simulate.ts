import * as pipeline from "@railyield/pipeline";
import type { Action } from "../invocation.ts";
import { assumed, columns, lines, money, percent, signed, whole } from "../text.ts";

const BASELINES = [
  "discount",
  "discount-learning",
  "discount-fixed",
  "network-informed",
  "emsrb",
  "emsrb-mr",
  "static",
];

const plusMinus = (margin: number, format: (value: number) => string): string =>
  Number.isNaN(margin) ? "" : ` ± ${format(margin)}`;

export function describeSimulation(
  { result, tables }: pipeline.Simulated<Partial<pipeline.SimulationResult>>,
  { config }: pipeline.Options,
): string | undefined {
  if (!tables) return undefined;
  const { policy_results: results, policy_gains: gains, solve_times: times } = tables;
  const isBaseline = (name: string): boolean =>
    BASELINES.includes(name) ||
    (name === "network" && results.policy.some((other) => ["network-guarded", "network-learning"].includes(other)));
  const shown = [...gains.policy.keys()].filter(
    (row) => isBaseline(gains.baseline[row]) && (gains.policy[row] === "network" || !isBaseline(gains.policy[row])),
  );
  const gainRows = shown.map((row) => [
    gains.policy[row],
    gains.baseline[row],
    signed(percent(gains.gain[row], 2)) + plusMinus(gains.gain_margin[row], (value) => percent(value, 2)),
  ]);
  return lines(
    `${result.replications} booking horizons with ${result.demand_factor?.toFixed(2)} times the forecast demand; means with 95% intervals`,
    result.customers && `Earned from ${result.customers.description}`,
    columns([
      [
        "policy",
        `revenue (${pipeline.configSchema.parse(config).currency})`,
        result.customers?.kind === "logit" ? "of bound" : "of budgets",
        "mean fare",
        "load",
        "above 95%",
        "turned away",
        "s per plan",
      ],
      ...results.policy.map((policy, k) => [
        policy,
        whole(results.revenue[k]) + plusMinus(results.revenue_margin[k], whole),
        results.share_of_bound[k] > 0 ? percent(results.share_of_bound[k]) : "-",
        money(results.mean_fare[k]),
        percent(results.load_factor[k]),
        percent(results.bottleneck_share[k]),
        whole(results.turned_away[k]),
        times.mean[k].toFixed(3),
      ]),
    ]),
    results.without_seat.some(Boolean) &&
      `  left without a seat: ${results.policy.map((policy, k) => `${policy} ${results.without_seat[k].toFixed(1)}`).join(", ")}`,
    result.rival &&
      `\nMean fares by booking period, while the rivals ${result.rival} our prices\n${columns(Object.entries(result.policies ?? {}).map(([policy, own]) => [policy, ...(own.fares_by_period ?? []).map(money)]))}`,
    shown.length > 0 && `\n${columns([["paired gain of", "over", ""], ...gainRows], 2)}`,
    assumed(result.assumptions ?? []),
  );
}

export const simulate: Action = async ({ options, flags }, path) => {
  if (!flags.history) {
    const simulated = await pipeline.simulate(path, options);
    return { json: simulated.result, text: lines(describeSimulation(simulated, options)) };
  }
  const json = await pipeline.simulateHistory(path, options);
  const text = `Wrote ${json.file}: ${whole(json.tickets)} simulated tickets over ${json.days} departure days, in ${whole(json.rows)} rows`;
  return { json, text: lines(text, `Sold to ${json.customers.description}`, assumed(json.assumptions)) };
};
