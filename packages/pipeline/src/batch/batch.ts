import { join, resolve } from "node:path";
import type { Replication } from "@railyield/simulator";
import { parseDate } from "@railyield/tables";
import { Owner, RunFolder } from "@railyield/tables/files";
import { type Context, type Options, required, withContext } from "../context.ts";
import { checkOutput } from "../output.ts";
import type { BatchResult, DayResult, JobsResult, StudyResult, WorkerResult } from "../results/batch.ts";
import { dateRanges } from "../review/daily-sales.ts";
import { writeSnapshot } from "../snapshots/snapshot-store.ts";
import { type Simulated, simulationStage } from "../stages/simulation.ts";
import { BatchFolder } from "./batch-folder.ts";
import { DEPARTURES_FILE, joinDepartureLists } from "./departure-list.ts";
import type { QueueSettings } from "./events.ts";
import { DAY_NAME } from "./job.ts";
import { runLocally } from "./local.ts";
import { type Days, type PlannedJob, planDays, planStudy } from "./plan.ts";
import { Results } from "./results.ts";
import { localDate } from "./run-job.ts";
import { readStamp } from "./stamp.ts";

/** `signal` ends a batch early, with a result that says so, and ends a worker. */
export interface QueueOptions extends Options, QueueSettings {}
export interface BatchOptions extends QueueOptions, Days {}

const SUPERSEDED = "a newer batch has taken over this day";

/** Works in a batch's folder, and leaves none of its own work in progress behind. */
async function inBatch<T>({ pool }: Context, path: string, work: (folder: BatchFolder) => Promise<T>): Promise<T> {
  await RunFolder.open(path, { create: true });
  const folder = new BatchFolder(resolve(path));
  try {
    return await work(folder);
  } finally {
    await pool.close();
    await folder.clearWork();
  }
}

/** Messages name the user's files, not the batch's copies of them. */
function withOwnNames(folder: BatchFolder, text: string): string {
  return text.replaceAll(join(folder.path, "inputs"), "\0").replace(/\0[/\\][0-9a-f]{32}[/\\]/g, "");
}

/** Runs the jobs that are not done yet. */
async function complete(
  context: Context,
  options: QueueOptions & Days,
  folder: BatchFolder,
  jobs: PlannedJob[],
): Promise<JobsResult> {
  const signal = options.signal ?? new AbortController().signal;
  await folder.begin();
  const waiting: PlannedJob[] = [];
  for (const job of jobs) {
    await folder.want(job.name, job.key);
    const damaged = DAY_NAME.test(job.name) && (await new Results(folder, job.name).checkDamage(job.checksQuickly));
    if (damaged)
      context.warn([
        `${job.name}: ${damaged} is damaged, so the day is priced again; its old folder will be kept as damaged-${job.name}-…`,
      ]);
    if (await folder.summary(job.name, job.key)) await new Results(folder, job.name).mark(undefined);
    else waiting.push(job);
  }
  const failed: JobsResult["failed"] = [];
  const endings: Promise<void>[] = [];
  const started = performance.now();
  let [ended, kept] = [0, 0];
  const end = async ({ name, key }: PlannedJob, failure?: string): Promise<void> => {
    const summary = await folder.summary(name, key);
    if (summary?.due === null) kept++;
    const isSuperseded = !summary && (await folder.isSuperseded(name, key));
    const error = isSuperseded ? SUPERSEDED : failure && withOwnNames(folder, failure);
    const isStale =
      error !== undefined &&
      !isSuperseded &&
      (await new Results(folder, name).mark({ since: options.today ?? localDate(), error }));
    if (error !== undefined) failed.push({ job: name, error, ...(isStale && { stale: true }) });
    const secondsLeft = ((performance.now() - started) / 1000 / ++ended) * (waiting.length - ended);
    options.onEvent?.({
      kind: error === undefined ? "done" : "failed",
      job: name,
      ended,
      total: waiting.length,
      secondsLeft,
    });
  };
  const onEnd = (job: PlannedJob, failure?: string): void => void endings.push(end(job, failure));
  if (options.queue && waiting.length > 0)
    await (await import("./queue.ts")).runOnQueue(waiting, folder, context, options, signal, onEnd);
  else await runLocally(waiting, folder, context.pool, signal, onEnd);
  await Promise.all(endings);
  failed.sort((a, b) => a.job.localeCompare(b.job));
  return {
    jobs: jobs.length,
    done: ended - failed.length - kept,
    skipped: jobs.length - waiting.length + kept,
    failed,
    interrupted: signal.aborted,
  };
}

/** Each warning once, with the days that have it. */
function warningsByDay(days: DayResult[]): string[] {
  const dates = new Map<string, string[]>();
  for (const { date, warnings } of days)
    for (const warning of warnings) dates.set(warning, [...(dates.get(warning) ?? []), date]);
  return [...dates].map(
    ([warning, own]) => `${own.length === days.length && own.length > 1 ? "every day" : dateRanges(own)}: ${warning}`,
  );
}

/** Prices a range of departure days, each into its own run folder under `out`. */
export function batch(timetable: string, given: BatchOptions): Promise<BatchResult> {
  const options = {
    ...given,
    today: given.today?.toLowerCase() === "now" ? localDate() : given.today && parseDate(given.today),
  };
  return withContext(options, (context) =>
    inBatch(context, required(context.out, "--out"), async (folder) => {
      await (await Owner.of(folder.path)).check([DEPARTURES_FILE]);
      const jobs = await planDays(context, options, folder, timetable);
      const outcome = await complete(context, options, folder, jobs);
      const days: DayResult[] = [];
      const assumed: string[][] = [];
      for (const { name: date, key, inputs = {} } of jobs) {
        const summary = await folder.summary(date, key);
        if (!summary) continue;
        const { assumptions, warnings, ...day } = summary as { assumptions: string[]; warnings: string[] };
        days.push({
          date,
          ...day,
          priced_on: (await readStamp(join(folder.path, date)))?.priced_on,
          inputs,
          warnings: warnings.map((warning) => withOwnNames(folder, warning)),
        } as DayResult);
        assumed.push(assumptions);
      }
      context.warn(warningsByDay(days));
      if (options.today)
        await writeSnapshot(
          folder,
          options.today,
          days.map(({ date }) => date),
        );
      // Another batch may be writing the same list just now, and then either one will do.
      const departures = await joinDepartureLists(
        required(context.out, "--out"),
        days.map(({ date }) => date),
      ).catch((error: Error) => {
        context.warn([`the departure list was not written: ${error.message}`]);
        return undefined;
      });
      return { ...outcome, days, departures, assumptions: assumed.find((list) => list.length > 0) ?? [] };
    }),
  );
}

/** Does what `simulate` does, as jobs of a few replications each. */
export function study(path: string, options: QueueOptions): Promise<Simulated<StudyResult>> {
  return withContext(options, (context) =>
    inBatch(context, required(context.out, "--out"), async (folder) => {
      await checkOutput(context, folder.path, { stages: ["simulation"] });
      const { jobs, scenario, demand, assumptions } = await planStudy(context, folder, path);
      const outcome = await complete(context, options, folder, jobs);
      if (outcome.interrupted || outcome.failed.length > 0) return { result: outcome };
      const summaries = await Promise.all(jobs.map(({ name, key }) => folder.summary(name, key)));
      const replications = summaries.flatMap((summary) => summary?.replications as Replication[]);
      const { result, tables } = await simulationStage(
        context,
        replications,
        scenario.input.periods,
        demand,
        assumptions,
        await RunFolder.open(folder.path),
      );
      return { result: { ...outcome, ...result }, tables };
    }),
  );
}

/** Takes the jobs of the batch in `path` from a queue, until the signal fires. */
export function worker(path: string, options: QueueOptions): Promise<WorkerResult> {
  return withContext(options, (context) =>
    inBatch(context, path, async (folder) => {
      const signal = options.signal ?? new AbortController().signal;
      return { done: await (await import("./queue.ts")).serveQueue(folder, context, options, signal) };
    }),
  );
}
