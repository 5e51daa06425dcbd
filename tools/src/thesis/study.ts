import { join } from "node:path";
import type { SolveResult } from "@railyield/pricing";
import { writeAtomically } from "@railyield/tables/files";
import { type Arguments, timetableArguments } from "../arguments.ts";
import { percent, seconds, startTable, timed } from "../print.ts";
import { inTemporaryFolder, railyield } from "../processes.ts";
import { axisMarkets, loadNetwork } from "../rail-cases.ts";
import { stepSeconds } from "./heuristic-tables.ts";

interface Simulated {
  demand_factor: number;
  policies: Record<
    string,
    {
      mean_fare: number;
      busy_load_factor: number;
      bottleneck_share: number;
      gain_over: Record<string, { gain: number; gain_ci95: number[] | null }>;
    }
  >;
}

/** A network at one level of demand. */
interface Case {
  labels: string[];
  folder: string;
  factor: number;
}

const LEVELS = { low: 0.7, base: 1, high: 1.3 };
const FORECASTS = ["perfect", "imperfect"];
const MAIN = ["network", "discount", "emsrb"];
const DEFAULT_LOAD = 0.3;

function simulate({ folder, factor }: Case, policies: string[], replications: number, ...more: string[]): Simulated {
  return railyield<Simulated>(
    "simulate",
    folder,
    "--demand-level",
    String(factor),
    "--policies",
    policies.join(),
    "--replications",
    String(replications),
    ...more,
  ).json;
}

function gain({ policies }: Simulated, policy: string, baseline: string): string {
  const { gain: share, gain_ci95: interval } = policies[policy].gain_over[baseline];
  return `${percent(share)}${interval ? ` ± ${(100 * (interval[1] - share)).toFixed(2)}` : ""}`;
}

function mainStudy(cases: Case[], replications: number): void {
  const row = startTable(
    "Table 15: gains with 95% intervals; loads and bottlenecks for network / discount / emsrb",
    "network",
    "demand",
    "forecast",
    "over discount",
    "over emsrb",
    "load (above 20%)",
    "bottlenecks",
  );
  const fares = cases.map((each) =>
    FORECASTS.map((forecast) => {
      const result = simulate(each, MAIN, replications, "--forecast", forecast);
      const all = (field: "busy_load_factor" | "bottleneck_share"): string =>
        MAIN.map((policy) => percent(result.policies[policy][field], 1)).join(" / ");
      row(
        ...each.labels,
        forecast,
        gain(result, "network", "discount"),
        gain(result, "network", "emsrb"),
        all("busy_load_factor"),
        all("bottleneck_share"),
      );
      return MAIN.map((policy) => result.policies[policy].mean_fare.toFixed(2));
    }),
  );
  const fareRow = startTable("Table 13: mean fare, perfect forecast", "network", "demand", ...MAIN);
  for (const [k, { labels }] of cases.entries()) fareRow(...labels, ...fares[k][0]);
}

function specialCases(cases: Case[], replications: number): void {
  const variants = ["network-rounded", "network-approximate"];
  const row = startTable(
    "Table 16: special cases",
    "network",
    "demand",
    "forecast",
    ...variants.flatMap((name) => [`${name} over discount`, "over emsrb"]),
  );
  for (const each of cases) {
    for (const forecast of FORECASTS) {
      const result = simulate(
        each,
        [...variants, "discount", "emsrb"],
        Math.ceil(replications / 2),
        "--forecast",
        forecast,
      );
      row(
        ...each.labels,
        forecast,
        ...variants.flatMap((name) => [gain(result, name, "discount"), gain(result, name, "emsrb")]),
      );
    }
  }
}

function solveTimes(cases: Case[], scratch: string): void {
  const row = startTable(
    "Table 14: one solve at the start of sales",
    "network",
    "demand",
    "RAIL_INV",
    "RAIL_INV_LOG",
    "RAIL_ORG",
    "P_REL1 gap",
    "default method",
  );
  for (const { labels, folder, factor } of cases) {
    const markets = join(folder, "config.json");
    railyield(
      "forecast",
      folder,
      "--config",
      markets,
      "--load-factor",
      String(DEFAULT_LOAD * factor),
      "--out",
      scratch,
    );
    const stepped = railyield<Pick<SolveResult, "steps" | "gap">>(
      "price",
      scratch,
      "--method",
      "three-step",
      "--bound",
      "rel1",
    ).json;
    row(
      ...labels,
      ...stepSeconds(stepped).map(seconds),
      percent(stepped.gap),
      seconds(railyield("price", scratch, "--bound", "none").json.seconds),
    );
  }
}

function rivalsAndGuard(cases: Case[], replications: number): void {
  const row = startTable(
    "Further rivals and the guard, at base demand",
    "network",
    "forecast",
    "network over emsrb-mr",
    "network over static",
    "guarded over network",
    "the same with a surge",
  );
  for (const each of cases.filter(({ labels }) => labels[1] === "base")) {
    for (const forecast of FORECASTS) {
      const calm = simulate(
        each,
        ["network", "network-guarded", "emsrb-mr", "static"],
        replications,
        "--forecast",
        forecast,
      );
      const surge = simulate(
        each,
        ["network", "network-guarded"],
        replications,
        "--forecast",
        forecast,
        "--surge",
        "1",
      );
      row(
        each.labels[0],
        forecast,
        gain(calm, "network", "emsrb-mr"),
        gain(calm, "network", "static"),
        gain(calm, "network-guarded", "network"),
        gain(surge, "network-guarded", "network"),
      );
    }
  }
}

/** The study of Figure 12, through the command line. Demand, seats and fares are the assumed defaults. */
export async function study(args: Arguments): Promise<void> {
  const parts = (args.parts ?? "main,times,guard,special").split(",");
  const replications = Number(args.replications ?? 10);
  const cores = { "north-south axis": { markets: axisMarkets(await loadNetwork(args), args) }, "top 50": { top: 50 } };
  console.log("All figures rest on assumed demand, seats and fares.");
  await inTemporaryFolder(async (scratch) => {
    const [cases, setUp] = await timed(async () => {
      const found: Case[] = [];
      for (const [name, forecast] of Object.entries(cores)) {
        const folder = join(scratch, name);
        await writeAtomically(join(folder, "config.json"), JSON.stringify({ forecast }));
        railyield("ingest", ...timetableArguments(args), "--out", folder);
        railyield("network", folder);
        railyield("forecast", folder, "--config", join(folder, "config.json"));
        const base = railyield<Simulated>(
          "simulate",
          folder,
          "--demand-level",
          "base",
          "--policies",
          "discount",
          "--replications",
          "1",
        ).json.demand_factor;
        console.log(`${name}: base demand is ${base.toFixed(2)} times the default forecast.`);
        found.push(
          ...Object.entries(LEVELS).map(([level, factor]) => ({
            labels: [name, level],
            folder,
            factor: base * factor,
          })),
        );
      }
      return found;
    });
    if (parts.includes("main")) {
      const [, elapsed] = await timed(() => mainStudy(cases, replications));
      console.log(`\nThe main study took ${seconds(setUp + elapsed)}, set-up included.`);
    }
    if (parts.includes("times")) solveTimes(cases, join(scratch, "solves"));
    if (parts.includes("guard")) rivalsAndGuard(cases, replications);
    if (parts.includes("special")) specialCases(cases, replications);
  });
}
