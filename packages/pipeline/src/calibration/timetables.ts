import { join } from "node:path";
import type { Calibration } from "@railyield/forecast";
import { generateNetwork } from "@railyield/ndga";
import { importGtfs, NoServiceError } from "@railyield/schedule";
import {
  column,
  type Definition,
  defineTable,
  type Feed,
  InputError,
  type Schedule,
  type Table,
} from "@railyield/tables";
import { isFeed, openFeed, RunFolder } from "@railyield/tables/files";
import { feedRivals } from "@railyield/tables/internal";
import { namesIn } from "../batch/batch-folder.ts";
import { DAY_NAME } from "../batch/job.ts";
import { readStamp } from "../batch/stamp.ts";
import type { Context } from "../context.ts";
import { readTables } from "../folders.ts";
import { isFolder } from "../inputs.ts";
import { DEMAND_SIDE_TABLES } from "../stage-tables.ts";
import { hashOfSchedule, readScheduleInputs, readTimetable } from "../stages/schedule.ts";

const TIMETABLE = { ...DEMAND_SIDE_TABLES, feed_rivals: feedRivals };

/** Whatever needs a timetable for each of its dates. */
interface Dated {
  dates: string[];
  addTimetable: (...given: Parameters<Calibration["addTimetable"]>) => unknown;
}

/** Days that have the same timetable, in the order of their last day. */
class Groups<T> {
  readonly #groups = new Map<string, { source: T; dates: string[] }>();

  add(key: string, source: T, date: string): void {
    const group = this.#groups.get(key) ?? { source, dates: [] };
    this.#groups.delete(key);
    group.dates.push(date);
    this.#groups.set(key, group);
  }

  list(): { source: T; dates: string[] }[] {
    return [...this.#groups.values()];
  }
}

/** A feed whose files are read once. */
function remembered(feed: Feed): Feed {
  const tables = new Map<Definition, Promise<unknown>>();
  const read = <D extends Definition>(definition: D): Promise<Table<D> | undefined> =>
    (tables.get(definition) ?? tables.set(definition, feed.read(definition)).get(definition)) as Promise<
      Table<D> | undefined
    >;
  return { name: feed.name, read };
}

async function addFeed(context: Context, dated: Dated, path: string): Promise<void> {
  const { config, control } = context;
  const [feed, inputs] = [remembered(await openFeed(path)), await readScheduleInputs(context)];
  const groups = new Groups<Schedule & { feed_rivals?: Table<typeof feedRivals> }>();
  for (const [done, date] of dated.dates.entries()) {
    control.signal?.throwIfAborted();
    control.onProgress?.("timetables", done, dated.dates.length);
    const imported = await importGtfs(feed, { ...config.schedule, date }, inputs).catch((error) =>
      error instanceof NoServiceError ? undefined : Promise.reject(error),
    );
    const tables = imported && { ...imported.tables, ...(imported.rivals && { feed_rivals: imported.rivals }) };
    if (tables) groups.add(hashOfSchedule(tables), tables, date);
  }
  for (const { source, dates } of groups.list())
    dated.addTimetable({ ...source, ...generateNetwork(source, config.network).tables }, dates);
}

async function addBatch(dated: Dated, path: string): Promise<void> {
  const groups = new Groups<string>();
  for (const date of dated.dates) {
    const network = (await readStamp(join(path, date)))?.summary.network;
    if (network) groups.add(String(network), join(path, date), date);
  }
  if (groups.list().length === 0)
    throw new InputError(`the batch has none of the days from ${dated.dates[0]} to ${dated.dates.at(-1)}`, {
      file: path,
    });
  for (const { source, dates } of groups.list())
    dated.addTimetable(await readTables(await RunFolder.open(source), TIMETABLE), dates);
}

/** The time zone of a batch's folder, a run folder or a feed, if it has one. */
export async function timeZoneOf(path: string): Promise<unknown> {
  const names = await namesIn(path);
  for (const folder of names.includes("manifest.json") ? [""] : names.filter((name) => DAY_NAME.test(name))) {
    const record = (await RunFolder.open(join(path, folder))).record("schedule");
    if (record) return record.summary.time_zone;
  }
  const columns = { agency_timezone: column.text("", { fallback: "" }) };
  const feed = (await isFeed(path)) ? await openFeed(path).catch(() => undefined) : undefined;
  return (await feed?.read(defineTable({ name: "agency", description: "", verbatim: true, columns })))
    ?.agency_timezone[0];
}

/** Gives each date its timetable: from a feed or a batch's folder, or one for all from a run folder or a file. */
export async function addTimetables(context: Context, dated: Dated, path: string): Promise<void> {
  const names = await namesIn(path);
  if (names.includes("jobs") && names.some((name) => DAY_NAME.test(name))) return addBatch(dated, path);
  const isRun = names.some((name) => /^(manifest\.json|itineraries\.\w+)$/.test(name));
  const isFeedFolder =
    (await isFolder(path)) && !isRun && names.some((name) => !name.includes(".") || name.endsWith(".txt"));
  if (isFeedFolder || (!(await isFolder(path)) && (await isFeed(path)))) return addFeed(context, dated, path);
  if (await isFolder(path)) dated.addTimetable(await readTables(await RunFolder.open(path), TIMETABLE));
  else {
    const { tables } = await readTimetable(context, path);
    dated.addTimetable({ ...tables, ...generateNetwork(tables, context.config.network).tables });
  }
}
