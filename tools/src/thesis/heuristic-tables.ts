import type { ForecastSettings } from "@railyield/forecast";
import { type SolveResult, solve } from "@railyield/pricing";
import { createTables, type Network, type Schedule, solutionTables } from "@railyield/tables";
import type { Arguments } from "../arguments.ts";
import { mean, percent, seconds, startTable } from "../print.ts";
import { axisMarkets, loadNetwork, railProblem } from "../rail-cases.ts";

/** The loads of Table 8. Ours are at the reference fare, where the thesis's are at the unconstrained optimum. */
const LOADS = { low: 0.4, medium: 0.7, high: 1, "very high": 1.3 };

function cores(network: Schedule & Network, args: Arguments): [string, ForecastSettings][] {
  return [
    ["north-south axis", { markets: axisMarkets(network, args) }],
    ["top 50", { top: 50 }],
    ["top 400", { top: 400 }],
  ];
}

/** The seconds of RAIL_INV, RAIL_INV_LOG, and all solves of RAIL_ORG. */
export function stepSeconds({ steps }: Pick<SolveResult, "steps">): number[] {
  return [steps[0].seconds, steps[1].seconds, steps.slice(2).reduce((sum, step) => sum + step.seconds, 0)];
}

export async function table10(args: Arguments): Promise<void> {
  const network = await loadNetwork(args);
  const row = startTable(
    "Table 10: the three-step method, on assumed demand",
    "network",
    "demand",
    "P_REL1",
    "P_REL2",
    "P0",
    "sum",
    "P_REL1 gap",
    "mean load",
    "status",
  );
  for (const [name, core] of cores(network, args)) {
    for (const [level, loadFactor] of Object.entries(LOADS)) {
      const problem = await railProblem(network, { ...core, loadFactor });
      const result = await solve(problem, { method: "three-step", bound: "rel1", ration: true });
      const loads = [...result.tables.bid_prices.expected_load].map(
        (load, resource) => load / problem.resources.capacity[resource] || 0,
      );
      row(
        name,
        level,
        ...stepSeconds(result).map(seconds),
        seconds(result.solveSeconds),
        percent(result.gap, 1),
        percent(mean(loads), 0),
        result.status,
      );
    }
  }
}

export async function table11(args: Arguments): Promise<void> {
  const network = await loadNetwork(args);
  const row = startTable(
    "Table 11: what a warm start saves, on assumed medium demand",
    "network",
    "P0 from mid-range prices",
    "P0 warm",
    "three steps",
    "factor",
    "default method",
  );
  for (const [name, core] of cores(network, args)) {
    const problem = await railProblem(network, { ...core, loadFactor: LOADS.medium });
    const settings = { bound: "none", ration: true } as const;
    const cold = await solve(problem, settings, { warmStart: createTables(solutionTables, {}) });
    const stepped = await solve(problem, { ...settings, method: "three-step" });
    row(
      name,
      seconds(cold.seconds),
      seconds(stepSeconds(stepped)[2]),
      seconds(stepped.seconds),
      (cold.seconds / stepped.seconds).toFixed(2),
      seconds((await solve(problem, settings)).seconds),
    );
  }
}
