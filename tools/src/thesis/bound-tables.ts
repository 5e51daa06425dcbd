import { basename, join } from "node:path";
import { type SolverSettings, solve } from "@railyield/pricing";
import type { Problem } from "@railyield/tables";
import type { Arguments } from "../arguments.ts";
import { mean, percent, seconds, startTable, whole } from "../print.ts";
import { readProblem, writeProblem } from "../rail-cases.ts";
import { DEMAND_FACTORS, type DemandLevel, systematicProblem } from "./systematic.ts";

const LEVELS = Object.keys(DEMAND_FACTORS) as DemandLevel[];

function instancesOf(level: DemandLevel, { instances = "5", seed = "1" }: Arguments): Problem[] {
  return Array.from({ length: Number(instances) }, (_, k) => systematicProblem(level, Number(seed) + k));
}

export async function writeSystematic(args: Arguments): Promise<void> {
  for (const level of LEVELS) {
    for (const [k, problem] of instancesOf(level, args).entries())
      console.log(await writeProblem(problem, join(args.out ?? "out", `systematic-${level}-${k + 1}`), "csv"));
  }
}

/** Mean gap and time. A star marks a time limit that cut a solve short. */
async function cell(problems: Problem[], settings: SolverSettings, args: Arguments): Promise<string> {
  const results = [];
  for (const problem of problems)
    results.push(await solve(problem, { ...settings, timeLimit: Number(args["time-limit"] ?? 600) }));
  return `${percent(mean(results.map(({ gap }) => gap)), 3)} in ${seconds(mean(results.map((result) => result.seconds)))}${results.some(({ warnings }) => warnings.length > 0) ? " *" : ""}`;
}

const meanRevenue = async (problems: Problem[]): Promise<string> =>
  whole(mean(await Promise.all(problems.map(async (problem) => (await solve(problem, { bound: "none" })).revenue))));

export async function table5(args: Arguments): Promise<void> {
  const bounds = ["rel1", "rel2", "rel3-bnd", "rel3-log", "rel3-mccormick", "split"] as const;
  const row = startTable(
    "Table 5: gaps of the upper bounds, with 3 intervals (* stopped by the time limit)",
    "demand",
    "revenue",
    ...bounds,
  );
  const given = args.problems
    ?.split(",")
    .map(async (folder) => [basename(folder), [await readProblem(folder)]] as [string, Problem[]]);
  for (const [name, problems] of given
    ? await Promise.all(given)
    : LEVELS.map((level) => [level, instancesOf(level, args)] as const)) {
    const cells = [];
    for (const bound of bounds) cells.push(await cell(problems, { bound }, args));
    row(name, await meanRevenue(problems), ...cells);
  }
}

export async function table6(args: Arguments): Promise<void> {
  const problems = instancesOf("low", { ...args, instances: "1" });
  const row = startTable(
    `Table 6: one low-demand instance with revenue ${await meanRevenue(problems)} (* stopped by the time limit)`,
    "bound",
    "gap",
  );
  for (const bound of ["rel1", "rel2", "split"] as const) row(bound, await cell(problems, { bound }, args));
  for (const intervals of (args.intervals ?? "3,10,15,50").split(",").map(Number))
    row(`rel3-log, ${intervals} intervals`, await cell(problems, { bound: "rel3-log", intervals }, args));
}
