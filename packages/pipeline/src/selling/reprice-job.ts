import { join } from "node:path";
import { InputError, inputTables } from "@railyield/tables";
import { RunFolder, readTable } from "@railyield/tables/files";
import type { BatchFolder } from "../batch/batch-folder.ts";
import type { Job } from "../batch/job.ts";
import { writeStamp } from "../batch/stamp.ts";
import { DayFolder } from "./day-folder.ts";
import { repriceDay } from "./reprice-day.ts";

/** A re-pricing that came through the queue. Its source holds the day's news as tables. */
export async function runRepricing(batch: BatchFolder, key: string, { name, source, ...job }: Job): Promise<void> {
  const live = job.live as NonNullable<Job["live"]>;
  const day = await DayFolder.open(join(batch.path, live.date), live.date);
  if (day.id !== live.base) throw new InputError("the day has been priced again since", { file: day.folder.path });
  const file = (table: string): string => join(batch.path, source, `${table}.arrow`);
  const news = {
    ...live,
    tickets: await readTable(inputTables.tickets, file("tickets")),
    offered: await readTable(inputTables.offered, file("offered")),
    changes: await readTable(inputTables.changes, file("changes")),
    rival_trains: await readTable(inputTables.rival_trains, file("rival_trains")),
  };
  await batch.create(name, async (scratch) => {
    await repriceDay(day, news, await RunFolder.open(scratch), {});
    await writeStamp(scratch, { key, summary: {} });
  });
}
