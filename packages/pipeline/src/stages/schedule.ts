import { createHash } from "node:crypto";
import { basename } from "node:path";
import { type Import, importGtfs, importTimetable } from "@railyield/schedule";
import type { Tables } from "@railyield/tables";
import { inputTables, type Schedule, scheduleTables } from "@railyield/tables";
import { isFeed, openFeed, type RunFolder } from "@railyield/tables/files";
import { type Context, formatOf } from "../context.ts";
import { hashesOf, listOf, readInput } from "../inputs.ts";
import type { IngestResult } from "../results/stages.ts";
import { only, STAGE_TABLES } from "../stage-tables.ts";
import { readUsersSheet } from "../users-tables.ts";

export async function readScheduleInputs(context: Context): Promise<Parameters<typeof importGtfs>[2]> {
  const { fleet, aliases } = context.config.inputs;
  return {
    fleet: await Promise.all(listOf(fleet).map((file) => readUsersSheet(context.config, "fleet", file))),
    aliases: await readInput(context, inputTables.aliases, aliases),
  };
}

/** The same for days with the same trains. A feed's ids often change by the day, and count only where a rule names them. */
export function hashOfSchedule(schedule: Schedule): string {
  const hash = createHash("sha256");
  for (const [name, values] of Object.values(schedule).flatMap((table) => Object.entries(table)))
    if (!name.startsWith("feed_") || schedule.transfer_rules.rowCount > 0)
      hash.update(ArrayBuffer.isView(values) ? (values as Uint8Array) : JSON.stringify(values));
  return hash.digest("hex");
}

export async function readTimetable(context: Context, path: string): Promise<Import> {
  const { config, control } = context;
  control.onProgress?.("timetable");
  const inputs = await readScheduleInputs(context);
  if (await isFeed(path)) return importGtfs(await openFeed(path), config.schedule, inputs);
  return {
    date: config.schedule.date,
    ...importTimetable(await readUsersSheet(config, "timetable", path), config.schedule, inputs),
  };
}

export async function scheduleStage(
  context: Context,
  path: string,
  { tables, idle, rivals, date, timeZone, notes }: Import,
  folder: RunFolder,
): Promise<IngestResult> {
  const { config, versions } = context;
  const { connects_only: isNextDay } = tables.trains;
  const trains = isNextDay.filter((only) => !only).length;
  const summary = {
    trains,
    next_day_trains: isNextDay.length - trains,
    stations: tables.stations.rowCount,
    legs: tables.stop_times.train_id.filter((train) => !isNextDay[train]).length - trains,
    classes: tables.classes.name,
    date,
    notes,
  };
  const textsOf = (kind: string): string[] => notes.filter((note) => note.kind === kind).map(({ text }) => text);
  const record = {
    settings: config.schedule,
    inputs: await hashesOf(path, config.inputs.fleet, config.inputs.aliases),
    summary: { ...summary, timetable: basename(path), time_zone: config.timeZone ?? timeZone },
    assumptions: textsOf("assumed").map((text) => `Timetable: ${text}.`),
    versions,
  };
  const output = { format: formatOf(context), record };
  const further = {
    ...(idle?.rowCount && { idle_names: idle }),
    ...(rivals?.rowCount && { feed_rivals: rivals }),
  };
  const set = {
    ...scheduleTables,
    ...only(STAGE_TABLES.schedule, ...(Object.keys(further) as (keyof typeof further)[])),
  };
  await folder.write("schedule", { ...output, set, tables: { ...tables, ...further } as Tables<typeof set> });
  context.warn(textsOf("warning"));
  return summary;
}
