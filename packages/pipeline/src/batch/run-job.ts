import { join } from "node:path";
import { Routes } from "@railyield/railway";
import { routeTablesOf } from "@railyield/railway/internal";
import { priceListTable } from "@railyield/report";
import { NoServiceError } from "@railyield/schedule";
import { trainPlanOf } from "@railyield/selling/internal";
import type { Replication } from "@railyield/simulator";
import { createTable, InputError, networkTables, type Schedule } from "@railyield/tables";
import { RunFolder, spreadsheetCsv, tableContent } from "@railyield/tables/files";
import type { GivenConfig } from "../config.ts";
import { layered } from "../config.ts";
import type { Options } from "../context.ts";
import { type Context, formatOf, withContext } from "../context.ts";
import { onTimetable } from "../day-tables.ts";
import { listOf } from "../inputs.ts";
import { REPORT_FILE } from "../output.ts";
import { Pilots } from "../pilot/pilots.ts";
import { readEarlierPrices } from "../priced-run.ts";
import { daySnapshot } from "../snapshots/day-snapshot.ts";
import { DAY_SNAPSHOT, keepTimetable } from "../snapshots/snapshot-store.ts";
import { snapshotTable } from "../snapshots/snapshot-table.ts";
import { snapshotSources } from "../snapshots/sources.ts";
import { STAGE_TABLES } from "../stage-tables.ts";
import { forecastStage } from "../stages/forecast.ts";
import { HORIZON_TABLES } from "../stages/horizon.ts";
import { networkStage } from "../stages/network.ts";
import { pricingStage } from "../stages/pricing.ts";
import { reportOn } from "../stages/report.ts";
import { hashOfSchedule, readTimetable, scheduleStage } from "../stages/schedule.ts";
import { readScenario, replicate } from "../stages/simulation.ts";
import { BatchFolder } from "./batch-folder.ts";
import { DEPARTURES_FILE, departureList } from "./departure-list.ts";
import type { Due } from "./due.ts";
import { dueByStamp, sourcesOf } from "./due.ts";
import { DAY_NAME, type Job, shortHash } from "./job.ts";
import { keepDay, OUTLOOK_FILE, outlookText } from "./keep-day.ts";
import { Results } from "./results.ts";
import type { Stamp } from "./stamp.ts";
import { readStamp } from "./stamp.ts";

type Summary = Record<string, unknown>;

export interface JobTask {
  folder: string;
  key: string;
  /** Where the caller keeps its work in progress. */
  work?: string;
}

/** The date on this machine's clock. */
export const localDate = (): string => new Date().toLocaleDateString("sv");

/** Days with the same trains and settings get the same network. */
function networkKey(schedule: Schedule, { config, format, versions, isLean }: Context): string {
  const storage = isLean ? [format, "lean", config.compact] : format;
  return shortHash(JSON.stringify([config.network, storage, versions, hashOfSchedule(schedule)]));
}

/** A day's plan for the whole horizon depends on neither the night nor the sales, so later nights find it here. */
function horizonKey({ config, versions }: Job, network: string): string {
  const { daysToDeparture, inputs, ...settings } = config as GivenConfig;
  const { bookings, tickets, offered, changes, successors, rivalTrains, incumbent, ...lasting } = inputs ?? {};
  return shortHash(JSON.stringify([network, settings, lasting, versions]));
}

/** A day on which nothing runs has a price list without rows, so that no older prices stay on sale. */
async function emptyDay(context: Context, folder: RunFolder, cause: string): Promise<Summary> {
  const documents = { "price_list.csv": spreadsheetCsv(priceListTable, createTable(priceListTable)) };
  const record = { summary: { status: "no_trains" }, versions: context.versions };
  await folder.write("pricing", { set: {}, tables: {}, format: formatOf(context), record, documents });
  context.warn([cause]);
  return {
    status: "no_trains",
    revenue: 0,
    network_revenue: 0,
    upper_bound: 0,
    gap: null,
    network: "",
    warm_start: false,
    assumptions: [],
  };
}

async function priceDay(
  batch: BatchFolder,
  job: Job,
  stated: Context,
  pricedOn: string,
  scratch: string,
): Promise<Summary> {
  const names = [
    ...(job.lean ? [] : ["price_list.csv"]),
    DEPARTURES_FILE,
    DAY_SNAPSHOT,
    OUTLOOK_FILE,
    ...(job.withReport ? [REPORT_FILE] : []),
  ];
  const { reference, start } = await new Results(batch, job.name).prepare(pricedOn, job.today !== undefined, names);
  // A day that is priced for the first time has no prices to stay near.
  const context = reference
    ? stated
    : { ...stated, config: { ...stated.config, pricing: { ...stated.config.pricing, maxChange: undefined } } };
  // Nor were tonight's earlier results on sale, so they are no floor for rising prices.
  const previous =
    start === undefined || (context.config.pricing.rising && !reference)
      ? undefined
      : await readEarlierPrices(await RunFolder.open(start));
  const timetable = join(batch.path, job.source);
  const folder = await RunFolder.open(scratch);
  const imported = await readTimetable(context, timetable).catch((error) =>
    error instanceof NoServiceError ? error : Promise.reject(error),
  );
  if (imported instanceof NoServiceError) return emptyDay(context, folder, imported.message);

  const { tables: schedule } = imported;
  await scheduleStage(context, timetable, imported, folder);
  const key = networkKey(schedule, context);
  // Whichever day builds the network, all that share it are warned alike.
  const quiet = { ...context, warn: (): void => undefined };
  const shared = await RunFolder.open(
    await batch.create(`networks/${key}`, async (path) => networkStage(quiet, schedule, await RunFolder.open(path))),
  );
  await folder.adopt(shared, "network", STAGE_TABLES.network);
  context.warn(shared.record("network")?.assumptions ?? []);
  const network = { ...schedule, ...(await folder.read(networkTables, schedule)) };
  let horizon: string | undefined;
  const forecast = await forecastStage(context, network, folder, async (plan) => {
    horizon = horizonKey(job, key);
    const path = await batch.create(`horizons/${horizon}`, async (scratch) => {
      const output = { set: HORIZON_TABLES, tables: await plan(), compact: true, record: {} };
      await (await RunFolder.open(scratch)).write("pricing", { ...output, format: "arrow" });
    });
    return (await RunFolder.open(path)).read(HORIZON_TABLES, network);
  });
  const isControl = (await Pilots.of(batch.path)).controlTrains(job.name, network);
  const pricing = await pricingStage(context, { ...network, ...forecast.tables }, folder, previous, isControl);
  if (job.today) {
    const run = { ...network, ...forecast.tables, ...pricing.tables };
    const sources = await snapshotSources(await onTimetable(context, folder, run), folder, run, job.name);
    const rows = daySnapshot(run, {
      ...sources,
      pricedOn,
      isPilot: job.pilot !== undefined,
      timetable: await keepTimetable(batch, network, pricing.seats),
    });
    await folder.attach(DAY_SNAPSHOT, await tableContent(snapshotTable, rows, "arrow", {}));
  }
  const routes = new Routes(routeTablesOf(network));
  const plan = trainPlanOf({ ...network, ...pricing.tables }, routes, forecast.tables, pricing.seats);
  await folder.attach(DEPARTURES_FILE, departureList(job.name, plan, routes));
  if (job.today) await folder.attach(OUTLOOK_FILE, outlookText(plan));
  if (job.withReport) await folder.attach(REPORT_FILE, await reportOn(folder, pricing.tables, true));
  const {
    status,
    revenue,
    network_revenue,
    revenue_interval,
    upper_bound,
    gap,
    gap_covers,
    unmatched_offers,
    assumptions,
  } = pricing.result;
  return {
    status,
    revenue,
    network_revenue,
    revenue_interval,
    upper_bound,
    gap,
    gap_covers,
    unmatched_offers,
    network: key,
    horizon,
    posted_rivals: job.postedRivals,
    warm_start: start !== undefined,
    assumptions,
  };
}

async function runReplications(batch: BatchFolder, job: Job, context: Context): Promise<Summary> {
  const [first, last] = job.name.split("-").slice(1).map(Number);
  const scenario = await readScenario(context, await RunFolder.open(join(batch.path, job.source)));
  const id = shortHash(JSON.stringify([job.source, job.config]));
  const replications: Replication[] = [];
  for (let index = first; index <= last; index++) replications.push(await replicate({ id, scenario, index }));
  return { replications };
}

/** Publishes a day's present plan as tonight's. Returns why it is due instead, if its sales or its price period say so. */
function keep(batch: BatchFolder, job: Job, key: string, options: Options): Promise<Due | undefined> {
  return batch.withScratch(async (scratch) => {
    const [results, today] = [new Results(batch, job.name), job.today as string];
    const stamp = (await results.linkInto(scratch)) as Stamp;
    const warnings = new Set(stamp.summary.warnings as string[]);
    const listening = { ...options, onWarning: (warning: string) => warnings.add(warning) };
    const due =
      stamp.summary.status === "no_trains"
        ? undefined
        : await withContext(listening, async (context) =>
            keepDay(context, await RunFolder.open(scratch), job.name, today),
          )
            // Pricing either mends what could not be read, or reports it.
            .catch((error): Due => {
              if (!(error instanceof InputError)) options.onWarning?.(`its plan could not be kept (${error.message})`);
              return "inputs";
            });
    if (due) return due;
    const summary = {
      ...stamp.summary,
      due: stamp.priced_on === today ? stamp.summary.due : null,
      warnings: [...warnings],
    };
    await results.publish(scratch, { ...stamp, key, summary, checked_on: today });
    return undefined;
  });
}

/** Does one job of a batch, unless its results are there already or a newer job has taken its place. */
export async function runJob(
  { folder, key, work }: JobTask,
  reprice: (batch: BatchFolder, key: string, job: Job) => Promise<void>,
): Promise<void> {
  const batch = new BatchFolder(folder, work);
  const job = await batch.job(key);
  if ((await batch.summary(job.name, key)) || (await batch.isSuperseded(job.name, key))) return;
  if (job.live) return reprice(batch, key, job);
  const stated = job.config as GivenConfig;
  const inputs = Object.entries(stated.inputs ?? {}).map(([name, files]) => [
    name,
    Array.isArray(files) ? listOf(files).map((file) => join(folder, file)) : join(folder, files),
  ]);
  const warnings: string[] = [];
  const isDay = DAY_NAME.test(job.name);
  // A batch spans many timetables, so a decision for a train that one day lacks must not fail that day.
  const lenient = isDay
    ? layered<GivenConfig>({ forecast: { lapseUnmatched: true }, pricing: { lapseUnmatched: true } }, stated)
    : stated;
  const options = {
    format: job.format,
    config: { ...lenient, workers: 1, inputs: Object.fromEntries(inputs) },
    versions: job.versions,
    onWarning: (warning: string) => warnings.push(warning),
  };
  const pricedOn = job.today ?? localDate();
  const results = new Results(batch, job.name);
  const sources = isDay ? await withContext(options, (context) => sourcesOf(job, context)) : undefined;
  const due =
    sources && (dueByStamp(job, await readStamp(results.path), sources) ?? (await keep(batch, job, key, options)));
  if (sources && !due) return;
  await withContext(options, (context) =>
    batch.withScratch(async (scratch) => {
      const summary = isDay
        ? await priceDay(batch, job, { ...context, isLean: job.lean }, pricedOn, scratch)
        : await runReplications(batch, job, context);
      await results.publish(scratch, { key, summary: { ...summary, due, warnings }, priced_on: pricedOn, sources });
    }),
  );
}
