import type { PricedRun } from "@railyield/railway";
import { renderReport } from "@railyield/report";
import { dateOfDay, dayNumber, type Simulation, simulationTables } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { staleWarning } from "../batch/stamp.ts";
import { standingOf } from "../lineage.ts";
import { CONTROL_WARNING, replacedPricing } from "../priced-run.ts";
import type { SimulationResult } from "../results/simulation.ts";
import type { RailwayResult } from "../results/stages.ts";

const POLICIES = {
  network: "railyield's prices, planned anew in each period",
  "network-rounded": "the same, rounded to the booking classes' fares",
  "network-approximate": "the same, by the approximate method",
  "network-limits": "the same, sold under exported booking limits",
  "network-guarded": "the same, raised on a leg that sells too fast",
  "network-learning": "guarded, and with the forecast revised from its own sales",
  "network-informed": "guarded, and knowing the true customers: a yardstick",
  static: "railyield's prices, planned once",
  emsrb: "nested booking classes on each leg, by EMSR-b",
  "emsrb-mr": "the same, for customers who buy the cheapest open class",
  discount: "a discount on the flexible fare for each leg",
  "discount-learning": "the same, with the forecast revised from its own sales",
  "discount-fixed": "the same, by a rule of thumb",
};

/** Why the simulation's revenue is not the headline's. */
function simulationNotes(folder: RunFolder, { rail_offers: offers, itineraries }: PricedRun): string[] {
  const { demand_factor: factor = 1, left_out: leftOut = [] } = (folder.record("simulation")?.summary ??
    {}) as Partial<SimulationResult>;
  const markets = new Set(offers.itinerary_id.map((id) => itineraries.market_id[id])).size;
  return [
    `Only the ${markets} core markets were simulated, at ${Number(factor.toPrecision(3))} times their forecast demand. So compare the policies with each other, and not with the headline revenue.`,
    ...(leftOut.length > 0 ? [`The simulation leaves out ${leftOut.join("; ")}.`] : []),
  ];
}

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
  const said = [
    folder.record("forecast")?.summary.warnings,
    !replaced && folder.record("pricing")?.warnings,
    pricing.warnings,
  ];
  const warnings = [...new Set(said.flatMap((list) => (Array.isArray(list) ? list.map(String) : [])))];
  const stale = await staleWarning(folder.path);
  if (stale) warnings.unshift(stale);
  if (run.trains.is_control) warnings.unshift(CONTROL_WARNING);
  if (outdatedBy) warnings.push(`the simulation is left out, as it was made before ${outdatedBy} was replaced`);
  const { products = [], reductions = [] } = pricing as Partial<RailwayResult>;
  const { date, daysToDeparture: left } = (folder.record("pricing")?.settings ?? {}) as {
    date?: string;
    daysToDeparture?: number;
  };
  const day = date ?? (schedule.date as string | undefined);
  const facts = {
    date: day || undefined,
    pricedOn:
      left === undefined
        ? undefined
        : `${day ? `on ${dateOfDay(dayNumber(day) - left)}, ` : ""}${left} days before departure`,
    overridesCost: (pricing.network_overrides_cost ?? pricing.overrides_cost) as number | undefined,
    simulated: simulation && { notes: simulationNotes(folder, run), policies: POLICIES },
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
