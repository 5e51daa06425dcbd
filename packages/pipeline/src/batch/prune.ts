import { rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError, parseDate } from "@railyield/tables";
import { type Options, withContext } from "../context.ts";
import type { PruneResult } from "../results/batch.ts";
import { BatchFolder, exists, namesIn } from "./batch-folder.ts";
import { DAY_NAME, HASH } from "./job.ts";
import { Results } from "./results.ts";
import { readStamp } from "./stamp.ts";

/** The hashes of the jobs, inputs, networks and horizons that some results were made from, or that some wanted job needs. */
async function hashesInUse(batch: BatchFolder): Promise<Set<string>> {
  const wanted = (await namesIn(join(batch.path, ".wanted"))).map((file) => file.replace(/\.json$/, ""));
  const used = new Set<string>();
  for (const name of new Set([...wanted, ...(await namesIn(batch.path))])) {
    const stamp = await readStamp(join(batch.path, name));
    if (stamp) used.add(String(stamp.summary.network)).add(String(stamp.summary.horizon));
    for (const key of [stamp?.key, await batch.wanted(name)].filter((each) => each !== undefined)) {
      const job = await batch.job(key).catch(() => ({}));
      for (const hash of [key, ...(JSON.stringify(job).match(/(?<=inputs\/)[0-9a-f]{32}/g) ?? [])]) used.add(hash);
    }
  }
  return used;
}

/** Removes a batch's departure days `before` a date, and the stored inputs, jobs and networks that no day needs any more. */
export function prune(path: string, options: Options & { before?: string } = {}): Promise<PruneResult> {
  return withContext(options, async ({ warn }) => {
    const batch = new BatchFolder(resolve(path));
    const before = options.before === undefined ? "" : parseDate(options.before);
    if (!(await exists(join(path, "jobs")))) throw new InputError("this is not a batch's folder", { file: path });
    const names = [
      ...(await namesIn(path)),
      ...(await namesIn(join(path, ".wanted"))).map((file) => file.replace(/\.json$/, "")),
    ];
    const result: PruneResult = { days: [], stored: 0, left: [] };
    for (const day of [...new Set(names)].filter((name) => DAY_NAME.test(name) && name < before).sort()) {
      if (await readStamp(join(path, day))) result.days.push(day);
      result.left.push(...(await new Results(batch, day).remove()));
    }
    if (await batch.clearWork()) {
      warn(["a batch or a worker is at work in this folder, so its stored inputs stay"]);
      return result;
    }
    const used = await hashesInUse(batch);
    for (const store of ["inputs", "jobs", "networks", "horizons"]) {
      for (const name of await namesIn(join(path, store))) {
        const hash = name.replace(/\.json$/, "");
        if (!HASH.test(hash) || used.has(hash)) continue;
        await rm(join(path, store, name), { recursive: true });
        result.stored++;
      }
    }
    return result;
  });
}
