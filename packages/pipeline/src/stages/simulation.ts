import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type ForecastSettings, reviseDemand } from "@railyield/forecast";
import { meanOf, sumOf } from "@railyield/numerics/internal";
import { assembleDay, assembleMarket, type PricingSettings } from "@railyield/pricing";
import {
  type Policy,
  type Replication,
  type SimulationInput,
  type SimulationSettings,
  Simulator,
  summarise,
} from "@railyield/simulator";
import { Solver } from "@railyield/solver";
import { type Forecast, InputError, inputTables, type Simulation, simulationTables } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { readTable } from "@railyield/tables/files";
import { type Context, formatOf } from "../context.ts";
import { daysToDeparture, departureDate, readChanges } from "../day-inputs.ts";
import { onTimetable } from "../day-tables.ts";
import { describeFacts, recordedFacts, withFacts } from "../facts.ts";
import { readTables } from "../folders.ts";
import { listOf, readInput, remarksOf } from "../inputs.ts";
import type { SimulationResult } from "../results/simulation.ts";
import { readTariff } from "../sales-files.ts";
import { seatsTaken } from "../seats-taken.ts";
import { RAIL_TABLES, STAGE_TABLES } from "../stage-tables.ts";

/** A simulation's summary, and the tables behind it. */
export interface Simulated<R = SimulationResult> {
  result: R;
  tables?: Simulation;
}

/** Everything that determines a simulation's replications, as plain data. */
export interface Scenario {
  input: SimulationInput;
  settings: SimulationSettings;
  policyModules: string[];
  /** The prior of the policies that learn. */
  spreads?: ForecastSettings["spreads"];
}

export interface ReplicationTask {
  /** Tasks with one id share a scenario, so a thread prepares it once. */
  id: string;
  scenario: Scenario;
  index: number;
}

/** A folder's market with the fares and seats that it was priced with, unless the configuration says otherwise. */
export async function readScenario(stated: Context, folder: RunFolder): Promise<Scenario> {
  const rail = await readTables(folder, RAIL_TABLES);
  const context = await onTimetable(stated, folder, rail);
  const { config, given } = context;
  context.warn(remarksOf(rail));
  const facts = recordedFacts(folder)?.facts;
  const priced: PricingSettings = {
    ...facts?.pricing,
    ...(folder.record("pricing")?.settings as PricingSettings),
    ...given.pricing,
  };
  const { tariff, flexibleShare, standingRoom, rising, oversell, noShowShare } = priced;
  const { context: day } = await withFacts(
    { ...context, warn: config.simulation.asPriced ? context.warn : () => undefined },
    folder,
    "pricing",
  );
  const applied = config.inputs.fares ? undefined : await folder.find(STAGE_TABLES.pricing.applied_fares);
  const fares = applied
    ? await readTable(inputTables.fares, applied)
    : await readInput({ ...day, warn: context.warn }, inputTables.fares, config.inputs.fares ?? facts?.inputs?.fares);
  const [date, tariffTables] = [departureDate(day, folder), await readTariff(day)];
  const assemble = async (): Promise<ReturnType<typeof assembleMarket>> => {
    const seats = { tariff, flexibleShare, standingRoom, date, lapseUnmatched: priced.lapseUnmatched };
    if (!config.simulation.asPriced)
      return rising || oversell
        ? assembleDay(rail, { ...seats, rising, oversell, noShowShare }, { fares, ...tariffTables })
        : assembleMarket(rail, seats, { fares, ...tariffTables });

    const overrides = await readInput(day, inputTables.overrides, day.config.inputs.overrides);
    return assembleDay(
      rail,
      { ...priced, date, daysToDeparture: daysToDeparture(day) },
      {
        fares,
        ...tariffTables,
        overrides,
        bookings: await seatsTaken(day, folder, rail, date),
        changes: await readChanges(day, date),
      },
    );
  };
  const { stations, classes, trains, markets, itineraries, periods, demand, customer_groups } = rail;
  const input = {
    stations,
    classes,
    trains,
    markets,
    itineraries,
    periods,
    demand,
    customer_groups,
    ...(rail.rival_offers.rowCount > 0 && { rival_offers: rail.rival_offers, rival_choices: rail.rival_choices }),
    ...(await assemble()),
  };
  return {
    input,
    settings: config.simulation,
    spreads: config.forecast.spreads,
    policyModules: listOf(config.inputs.policyModule).map((file) => resolve(file)),
  };
}

/** What a folder was priced with that a simulation does not apply. */
export function leftOutOfSimulation(folder: RunFolder, asPriced: boolean): string[] {
  const { ladder, noSplitTickets, maxChange } = (folder.record("pricing")?.settings ?? {}) as PricingSettings;
  const reach = folder.record("pricing")?.summary.reach_cost !== undefined && "the reach of the model's prices";
  if (asPriced) return [noSplitTickets && "--forbid-split-tickets", reach].filter((text) => typeof text === "string");
  const facts = recordedFacts(folder)?.facts ?? {};
  return [
    ...describeFacts(facts, (name) =>
      ["bookings", "tickets", "overrides", "changes", "daysToDeparture"].includes(name),
    ),
    ...[
      ladder && "--ladder",
      noSplitTickets && "--forbid-split-tickets",
      maxChange !== undefined && "--max-change",
      reach,
    ].filter((text) => typeof text === "string"),
  ];
}

async function loadPolicies(file: string): Promise<Policy[]> {
  const module = await import(pathToFileURL(file).href).catch((error: Error) => {
    throw new InputError(`the module does not load (${error.message.split("\n")[0]})`, { file });
  });
  const policies: Policy[] = [module.default].flat();
  if (!policies.every((policy) => typeof policy?.name === "string" && typeof policy.start === "function")) {
    throw new InputError("the default export must be a policy with a name and a start function, or a list of them", {
      file,
    });
  }
  return policies;
}

export async function createSimulator({ input, settings, policyModules, spreads }: Scenario): Promise<Simulator> {
  return new Simulator(
    input,
    settings,
    (problem, periods, fares) => new Solver(problem, periods, fares),
    (await Promise.all(policyModules.map(loadPolicies))).flat(),
    (model, observations) => reviseDemand(model, observations, spreads),
  );
}

let prepared: { id: string; simulator: Promise<Simulator> } | undefined;

export async function replicate({ id, scenario, index }: ReplicationTask): Promise<Replication> {
  if (prepared?.id !== id) prepared = { id, simulator: createSimulator(scenario) };
  return (await prepared.simulator).replicate(index);
}

type Habits = Context["config"]["simulation"]["customers"];

/** Whose customers a result comes from. */
export function describeCustomers({ kind, nesting, waiting }: Habits): SimulationResult["customers"] {
  const cheapest = "take the cheapest offer that suits them, within";
  const descriptions = {
    logit:
      nesting < 1 ? `choose by the forecast's logit, nested at ${nesting}` : "choose by the forecast's own logit model",
    budget: `${cheapest} assumed budgets that differ widely`,
    cliff: `${cheapest} assumed budgets that are much alike`,
    waiting: `${cheapest} assumed budgets, and of whom ${Number((100 * waiting.share).toFixed(1))}% wait for a lower price`,
  };
  return { kind, description: `${kind} customers, who ${descriptions[kind]}` };
}

const FIGURES = [
  "share_of_bound",
  "mean_fare",
  "load_factor",
  "busy_load_factor",
  "bottleneck_share",
  "turned_away",
  "oversold",
  "without_seat",
] as const;

/** A policy's mean tickets and revenue by fare product, if there are any. */
function soldByProduct(
  replications: Replication[],
  policy: number,
): { products?: { product: string; tickets: number; revenue: number }[] } {
  const all = replications.toSorted((a, b) => a.index - b.index).map(({ runs }) => runs[policy].products ?? []);
  const mean = (k: number, field: "tickets" | "revenue"): number => meanOf(all.map((products) => products[k][field]));
  return all[0].length > 0
    ? {
        products: all[0].map(({ product }, k) => ({
          product,
          tickets: mean(k, "tickets"),
          revenue: mean(k, "revenue"),
        })),
      }
    : {};
}

function faresByPeriod(replications: Replication[], policy: number): number[] {
  const runs = replications.toSorted((a, b) => a.index - b.index).map((each) => each.runs[policy]);
  const total = (field: "revenue" | "tickets", period: number): number => sumOf(runs.map((run) => run[field][period]));
  return runs[0].tickets.map((_, period) => total("revenue", period) / total("tickets", period) || 0);
}

/** Writes the results of replications, and sums them up. */
export async function simulationStage(
  context: Context,
  replications: Replication[],
  periods: Forecast["periods"],
  demandFactor: number,
  assumptions: string[],
  folder: RunFolder,
): Promise<Required<Simulated>> {
  const { simulation: settings } = context.config;
  const tables = summarise(replications, periods);
  const { policy_results: results, policy_gains: gains } = tables;
  const interval = (centre: number, margin: number): number[] | null =>
    Number.isNaN(margin) ? null : [centre - margin, centre + margin];
  const policies = results.policy.map((policy, k) => {
    const own = [...gains.policy.keys()].filter((row) => gains.policy[row] === policy);
    const figures = FIGURES.map((name) => [name, results[name][k]]);
    const gain_over = Object.fromEntries(
      own.map((row) => [
        gains.baseline[row],
        { gain: gains.gain[row], gain_ci95: interval(gains.gain[row], gains.gain_margin[row]) },
      ]),
    );
    return [
      policy,
      {
        revenue: results.revenue[k],
        ...soldByProduct(replications, k),
        ...(settings.rival.reaction !== "hold" && { fares_by_period: faresByPeriod(replications, k) }),
        revenue_ci95: interval(results.revenue[k], results.revenue_margin[k]),
        ...Object.fromEntries(figures),
        gain_over,
      },
    ];
  });
  const summary = {
    replications: replications.length,
    seed: settings.seed,
    demand_factor: demandFactor,
    customers: describeCustomers(settings.customers),
    ...(settings.rival.reaction !== "hold" && { rival: settings.rival.reaction }),
    policies: Object.fromEntries(policies),
  };
  await folder.write("simulation", {
    set: simulationTables,
    tables,
    format: formatOf(context),
    record: { settings, summary, versions: context.versions },
  });
  return { result: { ...summary, assumptions }, tables };
}
