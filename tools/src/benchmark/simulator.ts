import { forecastDemand } from "@railyield/forecast";
import { assembleMarket, Solver } from "@railyield/pricing";
import { Simulator } from "@railyield/simulator";
import type { Arguments } from "../arguments.ts";
import { startTable, timed, whole } from "../print.ts";
import { loadNetwork } from "../rail-cases.ts";

export async function simulatorSpeed(args: Arguments): Promise<void> {
  const network = await loadNetwork(args);
  const rail = { ...network, ...forecastDemand(network, { top: 50 }).tables };
  const row = startTable(
    "The customer loop on the top 50, on one thread, without the time to plan",
    "policy",
    "customers",
    "per second",
  );
  for (const policy of ["network", "emsrb", "network-guarded"]) {
    const simulator = new Simulator(
      { ...rail, ...assembleMarket(rail) },
      { policies: [policy], demand: 2 },
      (problem, periods) => new Solver(problem, periods),
    );
    await simulator.replicate(0);
    const [
      {
        runs: [run],
      },
      elapsed,
    ] = await timed(() => simulator.replicate(1));
    row(
      policy,
      whole(run.customers),
      whole(run.customers / run.planSeconds.reduce((left, plan) => left - plan, elapsed)),
    );
  }
}
