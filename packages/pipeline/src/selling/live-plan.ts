import { rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { createTable, InputError, inputTables } from "@railyield/tables";
import { RunFolder, writeTable } from "@railyield/tables/files";
import type { QueueOptions } from "../batch/batch.ts";
import { BatchFolder } from "../batch/batch-folder.ts";
import { shortHash } from "../batch/job.ts";
import { type Context, withContext } from "../context.ts";
import type { DayFolder } from "./day-folder.ts";
import { type DayNews, repriceDay } from "./reprice-day.ts";

export interface Repricing extends DayNews {
  /** The new plan's folder, within the one that is served: `service/plans/DATE-` and twelve hexadecimal digits. */
  name: string;
}

async function throughQueue(
  context: Context,
  batch: BatchFolder,
  day: DayFolder,
  news: Repricing,
  options: QueueOptions,
): Promise<void> {
  const { name, today, completeFrom } = news;
  const source = `inputs/${shortHash(name)}/news`;
  await batch.create(dirname(source), async (scratch) => {
    await writeTable(inputTables.tickets, news.tickets, join(scratch, "news", "tickets.arrow"));
    await writeTable(inputTables.offered, news.offered, join(scratch, "news", "offered.arrow"));
    await writeTable(inputTables.changes, news.changes, join(scratch, "news", "changes.arrow"));
    await writeTable(
      inputTables.rival_trains,
      news.rival_trains ?? createTable(inputTables.rival_trains),
      join(scratch, "news", "rival_trains.arrow"),
    );
  });
  const live = { date: day.date, base: day.id, today, completeFrom };
  const key = await batch.add({ name, source, format: "arrow", withReport: false, config: {}, live });
  try {
    let failure: string | undefined;
    const { runOnQueue } = await import("../batch/queue.ts");
    await runOnQueue(
      [{ name, key }],
      batch,
      context,
      options,
      options.signal ?? new AbortController().signal,
      (_, cause) => {
        failure = cause;
      },
    );
    if (!(await batch.summary(name, key)))
      throw new InputError(failure ?? "no worker took the re-pricing from the queue");
  } finally {
    for (const path of [dirname(source), `jobs/${key}.json`])
      await rm(join(batch.path, path), { recursive: true, force: true });
  }
}

/** Makes a live plan for a day of the folder `root`, here or on a worker of the batch's queue. One that exists is kept. */
export function reprice(root: string, day: DayFolder, news: Repricing, options: QueueOptions = {}): Promise<void> {
  return withContext(options, async (context) => {
    const batch = new BatchFolder(resolve(root));
    try {
      if (options.queue) await throughQueue(context, batch, day, news, options);
      else
        await batch.create(news.name, async (scratch) =>
          repriceDay(day, news, await RunFolder.open(scratch), context.control),
        );
    } finally {
      await batch.clearWork();
    }
  });
}
