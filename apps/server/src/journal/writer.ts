import { Worker } from "node:worker_threads";
import { InputError } from "@railyield/tables";
import { entryOf } from "../entries.ts";
import { messageOf, Problem } from "../problem.ts";
import { type Journal, PATIENCE_MILLISECONDS, unwritable } from "./database.ts";
import type { WORK } from "./work.ts";

type Work = typeof WORK;
type Values<N extends keyof Work> = Work[N] extends (journal: Journal, ...values: infer V) => unknown ? V : never;

export interface JournalQuestion {
  name: keyof Work | "close";
  values: unknown[];
  /** Until when it may wait for another process's lock. */
  deadline: number;
}

interface Answer {
  value?: unknown;
  error?: { message: string; status?: number; code?: string; isBadInput?: boolean };
}

/** The selling service's journal, in a thread of its own. Work is done, and answered, in the order in which it is asked. */
export class JournalWriter {
  readonly file: string;
  /** Why writing failed, until it works again. */
  fault?: string;
  patience = PATIENCE_MILLISECONDS;
  readonly #thread: Worker;
  readonly #waiting: ((answer: Answer) => void)[] = [];
  #ended?: Answer;

  /** A journal that has no id yet gets this one. */
  constructor(file: string, id?: string) {
    this.file = file;
    this.#thread = new Worker(entryOf("journal-thread"), { workerData: { file, id }, execArgv: [] });
    const end = (cause: unknown): void => {
      const { message, status, code } = unwritable(`its thread has ended: ${messageOf(cause)}`);
      this.#ended ??= { error: { message, status, code } };
      for (const settle of this.#waiting.splice(0)) settle(this.#ended);
    };
    this.#thread
      .on("message", (answer: Answer) => this.#waiting.shift()?.(answer))
      .on("error", end)
      .on("exit", end);
  }

  #ask(name: JournalQuestion["name"], values: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const settle = ({ value, error }: Answer): void => {
        if (error?.code === "journal_unwritable") this.fault = error.message.split(";")[0];
        else if (!error && name === "probe") this.fault = undefined;
        if (!error) resolve(value);
        else if (error.status && error.code) reject(new Problem(error.status, error.code, error.message));
        else reject(new (error.isBadInput ? InputError : Error)(error.message));
      };
      if (this.#ended) return settle(this.#ended);
      this.#thread.postMessage({ name, values, deadline: Date.now() + this.patience } satisfies JournalQuestion);
      this.#waiting.push(settle);
    });
  }

  call<N extends keyof Work>(name: N, ...values: Values<N>): Promise<Awaited<ReturnType<Work[N]>>> {
    return this.#ask(name, values) as Promise<Awaited<ReturnType<Work[N]>>>;
  }

  async close(): Promise<void> {
    await this.#ask("close", []).catch(() => undefined);
    await this.#thread.terminate();
  }
}
