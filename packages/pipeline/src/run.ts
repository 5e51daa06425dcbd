import { join } from "node:path";
import type { PreviousRun } from "@railyield/pricing";
import { Decisions } from "@railyield/railway";
import { forecastTables, InputError, parseSettings, problemTables, scheduleTables } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { configSchema, type GivenConfig } from "./config.ts";
import { type Context, type Options, required, withContext } from "./context.ts";
import { departureDate, readChanges } from "./day-inputs.ts";
import { describeFacts, recordedFacts, withFacts } from "./facts.ts";
import { readTables } from "./folders.ts";
import { remarksOf } from "./inputs.ts";
import { checkOutput, existingRun, prepareOutput, REPORT_FILE, type Writing } from "./output.ts";
import { readEarlierPrices } from "./priced-run.ts";
import type { ForecastResult, IngestResult, NetworkResult, PriceResult, RunResult } from "./results/stages.ts";
import { DEMAND_SIDE_TABLES, RAIL_TABLES } from "./stage-tables.ts";
import { forecastStage } from "./stages/forecast.ts";
import { networkStage } from "./stages/network.ts";
import { pricingStage } from "./stages/pricing.ts";
import { priceProblem } from "./stages/problem.ts";
import { reportOn } from "./stages/report.ts";
import { readTimetable, scheduleStage } from "./stages/schedule.ts";

export interface PriceOptions extends Options {
  /** The folder of an earlier result to start from. */
  warmStart?: string;
}

async function readWarmStart({ warmStart }: PriceOptions): Promise<PreviousRun | undefined> {
  return warmStart ? readEarlierPrices(await RunFolder.open(warmStart)) : undefined;
}

/** Checks the folder of a new run, which starts from nothing but what it is given. */
async function newRunFolder(context: Context, writing: Writing): Promise<string> {
  const out = required(context.out, "--out");
  await checkOutput(context, out, writing);
  const earlier = await existingRun(out);
  const { inputs: given } = context.config;
  const dropped = describeFacts(
    { inputs: earlier && recordedFacts(earlier)?.facts.inputs },
    (name) => !(name in given),
  );
  if (dropped.length > 0 && !context.fresh)
    context.warn([`this is a new run, so it does not keep what ${out} had: ${dropped.join("; ")}`]);
  return out;
}

const keptIfAny = (kept: string[]): { kept?: string[] } => (kept.length > 0 ? { kept } : {});

/** Reads a GTFS feed or a timetable file into the run folder `out`. */
export function ingest(timetable: string, options: Options): Promise<IngestResult> {
  return withContext(options, async (context) => {
    const out = await newRunFolder(context, { stages: ["schedule"], inputs: [timetable] });
    const imported = await readTimetable(context, timetable);
    return RunFolder.replace(out, (folder) => scheduleStage(context, timetable, imported, folder));
  });
}

/** Adds itineraries, legs, markets and containments to a run folder. */
export function network(path: string, options: Options = {}): Promise<NetworkResult> {
  return withContext(options, async (context) => {
    const source = await RunFolder.open(path);
    const schedule = await readTables(source, scheduleTables);
    context.warn(remarksOf(schedule));
    const output = await prepareOutput(context, source, "network");
    return (await output((folder) => networkStage(context, schedule, folder))).result;
  });
}

/** Adds the demand of every market to a run folder. It keeps the facts that the folder records, unless it is given new ones. */
export function forecast(path: string, options: Options = {}): Promise<ForecastResult> {
  return withContext(options, async (stated) => {
    const source = await RunFolder.open(path);
    const { context, kept } = await withFacts(stated, source, "forecast");
    const tables = await readTables(source, DEMAND_SIDE_TABLES);
    context.warn(remarksOf(tables));
    const output = await prepareOutput(context, source, "forecast");
    return { ...(await output((folder) => forecastStage(context, tables, folder))).result, ...keptIfAny(kept) };
  });
}

async function isBareProblem(folder: RunFolder): Promise<boolean> {
  const hasOffers = await folder.find(problemTables.offers);
  if (await folder.find(scheduleTables.stations))
    return Boolean(hasOffers) && !(await folder.has(forecastTables.demand));
  if (folder.record("schedule") && !hasOffers)
    throw new InputError("table stations is missing; `railyield ingest` writes it", { file: folder.path });
  return true;
}

/** Whether the changes of demand and of rivals' fares differ from those that the folder's forecast holds. */
async function changesDemand(context: Context, folder: RunFolder): Promise<boolean> {
  const demandChanges = async (under: Context): Promise<string> => {
    const changes = await readChanges(under, departureDate(under, folder));
    const { all } = new Decisions({ changes }, {});
    return JSON.stringify(
      all.flatMap(({ action, value, selector }) =>
        ["demand", "rival"].includes(action) ? [action, value, selector] : [],
      ),
    );
  };
  const recorded = { ...context, config: parseSettings(configSchema, recordedFacts(folder)?.facts) };
  const wanted = await demandChanges(context);
  // In format 1, `price` kept such changes without giving them to the forecast.
  return (
    wanted !== (await demandChanges(recorded)) || (wanted !== "[]" && folder.record("forecast")?.format_version === 1)
  );
}

/** Prices a run folder, with the facts that it records unless it is given new ones, or a folder of a problem's tables. */
export function price(path: string, options: PriceOptions = {}): Promise<PriceResult> {
  return withContext(options, async (stated) => {
    const source = await RunFolder.open(path);
    if (await isBareProblem(source)) return priceProblem(stated, source, options.warmStart);
    const { context, kept } = await withFacts(stated, source, "pricing");
    const rail = await readTables(source, RAIL_TABLES);
    context.warn(remarksOf(rail));
    const previous = await readWarmStart(options);
    if (await changesDemand(context, source)) {
      // The forecast is made again as it was, but for those changes.
      const lost = recordedFacts(source)?.lost?.forecast ?? [];
      if (lost.length > 0)
        throw new InputError(
          `its forecast was made with ${lost.join(", ")}, of which an earlier release kept no copies; give them to \`railyield forecast\` with the changes`,
          { file: path },
        );
      const { given: facts } = (await withFacts({ ...stated, fresh: false }, source, "forecast")).context;
      const forecast = { ...(source.record("forecast")?.settings as GivenConfig["forecast"]), ...facts.forecast };
      const given = { ...facts, inputs: { ...facts.inputs, changes: context.given.inputs?.changes } };
      const again = { ...context, given, config: parseSettings(configSchema, { ...given, forecast }) };
      await checkOutput(again, context.out ?? path, { stages: ["forecast", "pricing"] });
      const { result } = await (await prepareOutput(again, source, "forecast"))(async (folder) =>
        pricingStage(context, { ...rail, ...(await forecastStage(again, rail, folder)).tables }, folder, previous),
      );
      return { ...result, ...keptIfAny(kept) };
    }
    const output = await prepareOutput(context, source, "pricing");
    return { ...(await output((folder) => pricingStage(context, rail, folder, previous))).result, ...keptIfAny(kept) };
  });
}

/** Every stage, from a GTFS feed or a timetable file to prices and a report in the run folder `out`. */
export function run(timetable: string, options: PriceOptions): Promise<RunResult> {
  return withContext(options, async (context) => {
    const out = await newRunFolder(context, {
      stages: ["schedule", "network", "forecast", "pricing"],
      files: [REPORT_FILE],
      inputs: [timetable],
    });
    const imported = await readTimetable(context, timetable);
    const previous = await readWarmStart(options);
    return RunFolder.replace(out, async (folder) => {
      const schedule = await scheduleStage(context, timetable, imported, folder);
      const links = await networkStage(context, imported.tables, folder);
      const demand = await forecastStage(context, { ...imported.tables, ...links.tables }, folder);
      const prices = await pricingStage(
        context,
        { ...imported.tables, ...links.tables, ...demand.tables },
        folder,
        previous,
      );
      context.control.onProgress?.("report");
      await folder.attach(REPORT_FILE, await reportOn(folder, prices.tables, true));
      const files = { price_list: join(out, "price_list.csv"), report: join(out, REPORT_FILE) };
      return { ...prices.result, schedule, network: links.result, forecast: demand.result, files };
    });
  });
}
