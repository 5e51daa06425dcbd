// The entry of a helper process. It does one task after another, and ends with the service.
import { InputError } from "@railyield/tables";
import type { Answer, Question } from "./plans/helper-process.ts";
import { TASKS } from "./plans/tasks.ts";
import { messageOf } from "./problem.ts";

const answer = (message: Answer): void => void process.send?.(message, () => undefined);

process.on("disconnect", () => process.exit());
// A terminal sends Ctrl-C to every process, but the service decides when its helpers stop.
process.on("SIGINT", () => undefined);
process.on("message", async ({ name, input }: Question) => {
  try {
    let last = "";
    const onProgress = (step: string, done = 0, total = 1): void => {
      if (step !== last) answer({ step, progress: done / total });
      last = step;
    };
    answer({ value: await TASKS[name](input as never, onProgress) });
  } catch (error) {
    answer({ error: messageOf(error), isBadInput: error instanceof InputError });
  }
  // The tables of one day are freed before those of the next are read.
  globalThis.gc?.();
});
