import { runBoundTask } from "@railyield/solver";
import { InputError } from "@railyield/tables";

import type { TaskName } from "./pool.ts";

const tasks = {
  bound: runBoundTask,
  units: async (task: import("./capacity/solve-units.ts").UnitsTask) =>
    (await import("./capacity/solve-units.ts")).solveUnits(task),
  replicate: async (task: import("./stages/simulation.ts").ReplicationTask) =>
    (await import("./stages/simulation.ts")).replicate(task),
  job: async (task: import("./batch/run-job.ts").JobTask) =>
    (await import("./batch/run-job.ts")).runJob(task, async (...job) =>
      (await import("./selling/reprice-job.ts")).runRepricing(...job),
    ),
};

/** The entry of a worker thread. An error's class does not survive the way back, so bad input travels as text. */
export default async function runTask({
  name,
  input,
}: {
  name: TaskName;
  input: never;
}): Promise<{ value?: unknown; badInput?: string }> {
  try {
    return { value: await tasks[name](input) };
  } catch (error) {
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}
