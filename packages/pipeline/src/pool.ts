import { InputError } from "@railyield/tables";
import type { Piscina } from "piscina";
/** The tasks that thread.ts carries out. */
export type TaskName = "bound" | "replicate" | "job" | "units";

/** Runs named tasks on worker threads, which start on first use. */
export class Pool {
  readonly size: number;
  #threads?: Promise<Piscina>;

  constructor(size: number) {
    this.size = size;
  }

  async run<Result>(name: TaskName, input: object): Promise<Result> {
    this.#threads ??= import("piscina").then(
      ({ Piscina }) =>
        new Piscina({
          filename: new URL("../dist/thread.js", import.meta.url).href,
          minThreads: this.size,
          maxThreads: this.size,
        }),
    );
    const { value, badInput } = await (await this.#threads).run({ name, input });
    if (badInput) throw new InputError(badInput);
    return value;
  }

  /** Stops the threads at once. */
  async close(): Promise<void> {
    await (await this.#threads)?.destroy();
  }
}
