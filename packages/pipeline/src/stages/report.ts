import type { PricedRun } from "@railyield/railway";
import { renderReport } from "@railyield/report";
import { type Simulation, simulationTables } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { staleWarning } from "../batch/stamp.ts";
import { standingOf } from "../lineage.ts";
import { CONTROL_WARNING, replacedPricing } from "../priced-run.ts";
import type { SimulationResult } from "../results/simulation.ts";
import type { RailwayResult } from "../results/stages.ts";

/** The report on a folder's run, with its simulation if it has one that belongs to it. `isFresh` says that it was just written. */
export async function reportOn(folder: RunFolder, run: PricedRun, isFresh = false): Promise<string> {
  const schedule = folder.record("schedule")?.summary ?? {};
  const replaced = isFresh ? undefined : await replacedPricing(folder);
  const { currency, ...own } = folder.record("pricing")?.summary ?? {};
  const pricing: Record<string, unknown> = replaced ? { status: "replaced", warnings: [replaced] } : own;
  const hasSimulation = await folder.find(simulationTables.policy_results);
  const outdatedBy = hasSimulation && !isFresh && (await standingOf(folder, "simulation")).outdatedBy;
  const simulation: Simulation | undefined =
    hasSimulation && !outdatedBy ? await folder.read(simulationTables) : undefined;
  const warnings = Array.isArray(pricing.warnings) ? pricing.warnings.map(String) : [];
  const stale = await staleWarning(folder.path);
  if (stale) warnings.unshift(stale);
  if (run.trains.is_control) warnings.unshift(CONTROL_WARNING);
  if (outdatedBy) warnings.push(`the simulation is left out, as it was made before ${outdatedBy} was replaced`);
  const { products = [], reductions = [] } = pricing as Partial<RailwayResult>;
  const facts = {
    tariff: [
      products.map(({ product, ...sold }) => ({ name: product, ...sold })),
      reductions.map(({ reduction, ...sold }) => ({ name: reduction, ...sold })),
    ],
    title: `Network prices for ${schedule.timetable ?? "a timetable"}${schedule.date ? ` on ${schedule.date}` : ""}`,
    currency: String(currency ?? "EUR"),
    status: String(pricing.status ?? "unknown"),
    gap: typeof pricing.gap === "number" ? pricing.gap : null,
    covers: typeof pricing.gap_covers === "string" ? pricing.gap_covers : undefined,
    interval: pricing.revenue_interval as RailwayResult["revenue_interval"],
    assumptions: folder.assumptions(),
    warnings,
    customers: folder.record("simulation")?.summary.customers as SimulationResult["customers"] | undefined,
  };
  return renderReport(run, facts, simulation);
}
