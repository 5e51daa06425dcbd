import { join } from "node:path";
import { clamp } from "@railyield/numerics/internal";
import { InputError, parseDate, tableFromRows } from "@railyield/tables";
import { Owner, RunFolder, spreadsheetCsv, tableContent } from "@railyield/tables/files";
import { dateOfRun, findDays } from "../batch/layout.ts";
import { staleWarning } from "../batch/stamp.ts";
import type { Context, Options } from "../context.ts";
import { formatOf, withContext } from "../context.ts";
import type { CapacityResult } from "../results/capacity.ts";
import { DayFolder } from "../selling/day-folder.ts";
import { CAPACITY_FILE, capacityAdvice } from "./advice-table.ts";
import type { Candidate } from "./candidates.ts";
import { candidatesOf } from "./candidates.ts";
import type { Takings, UnitsTask } from "./solve-units.ts";
export interface CapacityOptions extends Options {
  /** What one unit costs for each kilometre. */
  unitCost: number;
  /** Only this departure day of a batch. */
  date?: string;
  /** The most candidates to value by a new solve. By default as many as the network's size allows. */
  solves?: number | "all";
}

/** The solves end once no other candidate can be among so many best. */
const BEST = 10;
/** They are chosen this many at a time, whatever the number of threads. */
const ROUND = 4;
/** The default number of solves is this over the day's itineraries, which keeps a German day within a minute on two cores. */
const [EFFORT, FEWEST, MOST] = [3.4e6, 8, 100];

async function openDays(path: string, date?: string): Promise<DayFolder[]> {
  const folder = await RunFolder.open(path);
  if (folder.record("pricing") && !date && !dateOfRun(folder)) return [await DayFolder.open(path)];
  const found = [...(await findDays(path, date)).days].filter(([own]) => !date || own === parseDate(date));
  const days = (await Promise.all(found.map(([own, at]) => DayFolder.open(at, own)))).filter(
    ({ hasTrains }) => hasTrains,
  );
  if (days.length === 0)
    throw new InputError(`the batch has no day with trains${date ? ` on ${date}` : ""}`, { file: path });
  return days;
}

/** Values candidates by new solves, the most promising first, until the best are known or `most` are done. Says which it was. */
async function solveBest(
  { pool, control }: Context,
  days: DayFolder[],
  candidates: Candidate[],
  most: number,
): Promise<boolean> {
  const solve = (date: string, change: Pick<UnitsTask, "train" | "units"> = {}): Promise<Takings> =>
    pool.run("units", { path: days.find((day) => day.date === date)?.folder.path, date, ...change });
  const baselines = new Map<string, Promise<Takings>>();
  for (let done = 0; ; ) {
    const solved = candidates.filter(({ valued_by }) => valued_by === "solve").sort((a, b) => b.net_gain - a.net_gain);
    const toBeat = most === Infinity ? -Infinity : (solved[BEST - 1]?.net_gain ?? -Infinity);
    const open = candidates
      .filter(({ valued_by, ceiling }) => valued_by !== "solve" && ceiling > toBeat)
      .sort((a, b) => b.net_gain - a.net_gain);
    if (open.length === 0 || done >= most) return open.length === 0;
    control.signal?.throwIfAborted();
    control.onProgress?.("solves", done, Math.min(most, done + open.length));
    const round = open.slice(0, Math.min(ROUND, most - done));
    await Promise.all(
      round.map(async (candidate) => {
        const { date, train, units, cost } = candidate;
        if (!baselines.has(date)) baselines.set(date, solve(date));
        const [before, after] = await Promise.all([
          baselines.get(date) as Promise<Takings>,
          solve(date, { train, units }),
        ]);
        const revenue = after.revenue - before.revenue;
        Object.assign(candidate, {
          revenue,
          net_gain: revenue - cost,
          passengers: after.tickets - before.tickets,
          valued_by: "solve",
        });
      }),
    );
    done += round.length;
  }
}

/** Ranks the trains of a run or a batch by the net gain of one unit more or fewer, and writes that list into the folder. */
export function capacity(path: string, options: CapacityOptions): Promise<CapacityResult> {
  return withContext(options, async (context) => {
    const { unitCost, solves } = options;
    if (!(unitCost >= 0 && unitCost < Infinity))
      throw new InputError("--unit-cost needs an amount for each kilometre, such as 12");
    if (solves !== undefined && solves !== "all" && !(Number.isInteger(solves) && solves >= 0))
      throw new InputError('--solves needs a whole number, or "all"');
    const days = await openDays(path, options.date);
    const names = [...new Set([CAPACITY_FILE, CAPACITY_FILE.replace("csv", formatOf(context, "csv"))])];
    const owner = await Owner.of(context.out ?? path);
    await owner.check(names);
    const candidates: Candidate[] = [];
    for (const day of days) candidates.push(...(await candidatesOf(day, unitCost)));
    const size = Math.max(...days.map(({ folder }) => Number(folder.record("network")?.summary.itineraries ?? 0)));
    const most = solves === "all" ? Infinity : (solves ?? clamp(Math.floor(EFFORT / size), FEWEST, MOST));
    const isComplete = await solveBest(context, days, candidates, most);
    const rounded = (value: number): number => Math.round(value) || 0;
    const rows = candidates
      .sort(
        (a, b) =>
          Number(b.valued_by === "solve" && b.net_gain > 0) - Number(a.valued_by === "solve" && a.net_gain > 0) ||
          b.net_gain - a.net_gain,
      )
      .map(({ ceiling: _, ...row }) => ({
        ...row,
        ...Object.fromEntries(
          (["kilometres", "revenue", "cost", "net_gain", "passengers"] as const).map((key) => [key, rounded(row[key])]),
        ),
      }));
    const table = tableFromRows(capacityAdvice, rows);
    await owner.write(CAPACITY_FILE, spreadsheetCsv(capacityAdvice, table));
    if (names[1]) await owner.write(names[1], await tableContent(capacityAdvice, table, formatOf(context), {}));
    context.warn(
      (await Promise.all(days.map(({ folder }) => staleWarning(folder.path)))).filter((text) => text !== undefined),
    );
    return {
      advice: rows.slice(0, BEST),
      candidates: rows.length,
      solved: rows.filter(({ valued_by }) => valued_by === "solve").length,
      complete: isComplete,
      currency: String(days[0].folder.record("pricing")?.summary.currency ?? "EUR"),
      file: join(owner.path, names[names.length - 1]),
      assumptions: days[0].folder.assumptions("pricing"),
    };
  });
}
