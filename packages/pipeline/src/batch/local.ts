import { totalmem } from "node:os";
import type { Pool } from "../pool.ts";
import type { BatchFolder } from "./batch-folder.ts";
import type { PlannedJob } from "./plan.ts";

export const ATTEMPTS = 3;

/** What one day takes at most, measured on the German feed with every market optimised and a calibrated model. */
const JOB_BYTES = 1.8e9;
/** The machine's, or its container's. */
const memory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** Told once of each job's end, with the cause if it failed. */
export type OnEnd = (job: PlannedJob, failure?: string) => void;

/** Runs jobs on this machine's threads until all have ended or the signal fires. */
export async function runLocally(
  jobs: PlannedJob[],
  { path: folder, work }: BatchFolder,
  pool: Pool,
  signal: AbortSignal,
  onEnd: OnEnd,
): Promise<void> {
  const waiting = [...jobs];
  const attempt = (key: string): Promise<string | undefined> =>
    pool.run<void>("job", { folder, key, work }).then(
      () => undefined,
      (error: Error) => error.message,
    );
  const drain = async (): Promise<void> => {
    for (let job = waiting.shift(); job && !signal.aborted; job = waiting.shift()) {
      let failure = await attempt(job.key);
      for (let tried = 1; failure !== undefined && tried < ATTEMPTS && !signal.aborted; tried++)
        failure = await attempt(job.key);
      if (!signal.aborted) onEnd(job, failure);
    }
  };
  signal.addEventListener("abort", () => void pool.close());
  await Promise.all(Array.from({ length: Math.min(pool.size, Math.max(1, Math.floor(memory() / JOB_BYTES))) }, drain));
}
