import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { dateOfDay, dayNumber, FORMAT_VERSION, InputError, inputTables, parseDate } from "@railyield/tables";
import { RunFolder, readJson, readTable, spreadsheetCsv, writeAtomically } from "@railyield/tables/files";
import type { GivenConfig } from "../config.ts";
import { type Context, formatOf, required } from "../context.ts";
import { changesOn } from "../day-inputs.ts";
import { demandFilesOf } from "../earlier-demand.ts";
import { filesOf, listOf } from "../inputs.ts";
import { Pilots } from "../pilot/pilots.ts";
import { STAGE_TABLES } from "../stage-tables.ts";
import { createSimulator, readScenario, type Scenario } from "../stages/simulation.ts";
import { type BatchFolder, exists } from "./batch-folder.ts";
import { NEAR_DAYS, WEEK } from "./due.ts";
import { shortHash } from "./job.ts";
import { POSTED_RIVALS, WORKBENCH_CHANGES } from "./layout.ts";

export interface PlannedJob {
  name: string;
  key: string;
  /** The files that were found for it, by option, as the user named them. */
  inputs?: Record<string, string[]>;
  /** A far day of a long batch is read whole for damage once a week. On other nights only its changed files are. */
  checksQuickly?: boolean;
}

/** The departure days of a batch. */
export interface Days {
  from?: string;
  /** By default the first. */
  to?: string;
  /** The day of pricing, which sets each day's days to departure. "now" is this machine's date. */
  today?: string;
  /** Whether to write each day's report too. */
  report?: boolean;
  /** Prices the days that are not due too. */
  allDays?: boolean;
  /** Saves two thirds of the disk: compresses every table, and leaves out the price lists and the solver's problem. */
  lean?: boolean;
}

const MAX_DAYS = 1000;
/** With more days than this, the far ones take turns. */
const MONTH = 31;
const REPLICATIONS_PER_JOB = 5;

/** The files of a run folder that hold these tables, and its manifest. */
async function filesOfTables(path: string, tables: string[]): Promise<string[]> {
  await RunFolder.open(path);
  const isNeeded = (name: string): boolean =>
    name.startsWith("kept-") || ["manifest", ...tables].includes(name.replace(/\.\w+$/, ""));
  return (await readdir(path)).filter(isNeeded).sort();
}

/** The input files of each date. In a path, {date} stands for the departure day, and such a file may be missing on some. */
async function findInputs({ given }: Context, dates: string[]): Promise<Record<string, string[]>[]> {
  const found = dates.map((): Record<string, string[]> => ({}));
  for (const [name, patterns] of Object.entries(given.inputs ?? {}).sort()) {
    for (const pattern of listOf(patterns)) {
      const paths = dates.map((date) => pattern.replaceAll("{date}", date));
      const isThere = await Promise.all(filesOf(paths).map(async (file, k) => paths[k] === pattern || exists(file)));
      if (!isThere.includes(true))
        throw new InputError(`no such file for any day of the batch, such as ${paths[0]}`, { file: pattern });
      for (const [k, inputs] of found.entries()) if (isThere[k]) inputs[name] = [...(inputs[name] ?? []), paths[k]];
    }
  }
  return found;
}

/** Stores input files in the batch, once each, and gives their paths there. */
function inputStore(
  batch: BatchFolder,
): (found: Record<string, string[]>) => Promise<NonNullable<GivenConfig["inputs"]>> {
  const stored = new Map<string, string>();
  return async (found) => {
    const inputs: Record<string, string | string[]> = {};
    for (const [name, paths] of Object.entries(found)) {
      for (const path of paths.filter((each) => !stored.has(each)))
        stored.set(
          path,
          await batch.store(
            path,
            name === "demandFrom" ? (await demandFilesOf(path)).map((file) => basename(file)) : undefined,
          ),
        );
      const copies = paths.map((path) => stored.get(path) ?? "");
      inputs[name] = copies.length === 1 ? copies[0] : copies;
    }
    return inputs;
  };
}

/** Stores the workbench's changes that hold for a day, if any. The other days then keep their keys. */
async function workbenchChanges(
  batch: BatchFolder,
): Promise<(date: string, daysBefore?: number) => Promise<string | undefined>> {
  const file = join(batch.path, WORKBENCH_CHANGES);
  const all = (await exists(file)) ? await readTable(inputTables.changes, file) : undefined;
  return async (date, daysBefore) => {
    const own = all && changesOn(all, date, daysBefore);
    if (!own?.rowCount) return undefined;
    const text = [...spreadsheetCsv(inputTables.changes, own)].join("");
    const stored = `inputs/${shortHash(text)}`;
    await batch.create(stored, (scratch) => writeAtomically(join(scratch, "workbench.csv"), text));
    return `${stored}/workbench.csv`;
  };
}

/** Stores the rival prices that were posted to the service, if any, and counts those for a day. */
async function postedRivals(
  batch: BatchFolder,
): Promise<{ stored: string; countOn: (date: string) => number } | undefined> {
  if (!(await exists(join(batch.path, POSTED_RIVALS)))) return undefined;
  const stored = await batch.store(join(batch.path, POSTED_RIVALS));
  const { departure_date: dates } = await readTable(inputTables.rival_trains, join(batch.path, stored));
  return { stored, countOn: (date) => dates.filter((own) => own === "" || own === date).length };
}

export async function planDays(
  context: Context,
  options: Days,
  batch: BatchFolder,
  timetable: string,
): Promise<PlannedJob[]> {
  const { config } = context;
  const first = dayNumber(parseDate(required(options.from, "--from, or --study")));
  const last = options.to ? dayNumber(parseDate(options.to)) : first;
  const today = options.today ? dayNumber(parseDate(options.today)) : undefined;
  if (today === undefined && config.daysToDeparture === undefined)
    context.warn([
      "without --today, each day is priced as if its sales had just begun, and only once; for selling, give --today now",
    ]);
  if (last < first || last - first >= MAX_DAYS) throw new InputError(`--from and --to must span 1 to ${MAX_DAYS} days`);
  if (today !== undefined && today > first) throw new InputError("--today lies after the first departure day");
  const dates = Array.from({ length: last - first + 1 }, (_, k) => dateOfDay(first + k));
  const found = await findInputs(context, dates);
  const common = {
    source: await batch.store(timetable),
    format: formatOf(context),
    withReport: options.report === true,
    allDays: options.allDays || undefined,
    lean: options.lean || undefined,
    takesTurns: dates.length > MONTH || undefined,
    today: today === undefined ? undefined : dateOfDay(today),
    versions: context.versions,
  };
  const store = inputStore(batch);
  const workbench = await workbenchChanges(batch);
  const rivals = await postedRivals(batch);
  const pilots = await Pilots.of(batch.path);
  if (config.inputs.incumbent && today === undefined) throw new InputError("--incumbent needs --today");
  const { currency, columns, timeZone, compact, network, forecast, pricing } = context.given;
  const jobs: PlannedJob[] = [];
  for (let day = first; day <= last; day++) {
    const name = dateOfDay(day);
    const daysToDeparture = today === undefined ? config.daysToDeparture : day - today;
    const inputs = await store(found[day - first]);
    const changes = await workbench(name, daysToDeparture);
    if (changes) {
      inputs.changes = [...listOf(inputs.changes), changes];
      found[day - first].changes = [...(found[day - first].changes ?? []), WORKBENCH_CHANGES];
    }
    if (rivals) {
      inputs.rivalTrains = [...listOf(inputs.rivalTrains), rivals.stored];
      found[day - first].rivalTrains = [...(found[day - first].rivalTrains ?? []), POSTED_RIVALS];
    }
    const own = {
      currency,
      columns,
      timeZone,
      compact,
      daysToDeparture,
      inputs,
      schedule: { ...config.schedule, date: name },
      network,
      forecast,
      pricing,
    };
    jobs.push({
      name,
      key: await batch.add({
        name,
        ...common,
        postedRivals: rivals?.countOn(name),
        pilot: pilots.on(name)?.id,
        config: own,
      }),
      inputs: found[day - first],
      checksQuickly: common.takesTurns && today !== undefined && day - today > NEAR_DAYS && (day - today) % WEEK !== 0,
    });
  }
  return jobs;
}

export async function planStudy(
  context: Context,
  batch: BatchFolder,
  path: string,
): Promise<{ jobs: PlannedJob[]; scenario: Scenario; demand: number; assumptions: string[] }> {
  const folder = await RunFolder.open(path);
  const scenario = await readScenario(context, folder);
  const tables = [STAGE_TABLES.schedule, STAGE_TABLES.network, STAGE_TABLES.forecast].flatMap(Object.keys);
  const source = await batch.store(path, await filesOfTables(path, ["applied_fares", ...tables]));
  const { replications, ...simulation } = context.config.simulation;
  const stated = {
    columns: context.given.columns,
    inputs: await inputStore(batch)((await findInputs(context, [""]))[0]),
    pricing: context.given.pricing,
    forecast: context.given.forecast?.spreads && { spreads: context.given.forecast.spreads },
    simulation,
  };
  // Finding base demand takes many horizons, so a rerun reads it.
  const found = await batch.create(
    `demand/${shortHash(JSON.stringify([source, stated, context.versions]))}`,
    async (scratch) => {
      const factor = await (await createSimulator(scenario)).demandFactor(context.control);
      await writeAtomically(join(scratch, "factor.json"), JSON.stringify({ format_version: FORMAT_VERSION, factor }));
    },
  );
  const { factor: demand } = (await readJson(join(found, "factor.json"))) as { factor: number };
  const jobs: PlannedJob[] = [];
  for (let first = 0; first < replications; first += REPLICATIONS_PER_JOB) {
    const name = `replications-${first}-${Math.min(replications, first + REPLICATIONS_PER_JOB) - 1}`;
    jobs.push({
      name,
      key: await batch.add({
        name,
        source,
        format: "arrow",
        withReport: false,
        versions: context.versions,
        config: { ...stated, simulation: { ...simulation, demand } },
      }),
    });
  }
  return { jobs, scenario, demand, assumptions: folder.assumptions("pricing") };
}
