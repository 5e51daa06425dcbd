import { type ChildProcess, fork } from "node:child_process";
import { setPriority } from "node:os";
import { InputError } from "@railyield/tables";
import { entryOf } from "../entries.ts";
import type { TASKS } from "./tasks.ts";

type Name = keyof typeof TASKS;
export interface Question {
  name: Name;
  input: unknown;
}
export type Answer = { step: string; progress: number } | { value: unknown } | { error: string; isBadInput: boolean };

/** An idle helper ends after this long, which returns its memory. */
const IDLE_MILLISECONDS = 15_000;
/** The niceness at which helpers run, so that quotes come first. */
const LOW_PRIORITY = 4;

/** Runs tasks one after another in a process of its own. A crash there fails the task, not the service. */
export class Helper {
  #child?: ChildProcess;
  #queue: Promise<unknown> = Promise.resolve();
  #idle?: NodeJS.Timeout;
  #isClosed = false;

  #start(): ChildProcess {
    const child = fork(entryOf("helper"), {
      serialization: "advanced",
      execArgv: ["--expose-gc"],
      // A helper takes hundreds of fresh megabytes for each task. On Linux, huge pages make that much cheaper.
      env: { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1", ...process.env },
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    child.on("error", () => undefined);
    child.on("spawn", () => {
      try {
        setPriority(child.pid as number, LOW_PRIORITY);
      } catch {
        // It has ended already, or runs at a lower priority still.
      }
    });
    return child;
  }

  #ask(question: Question, onStep?: (step: string, progress: number) => void): Promise<unknown> {
    if (this.#isClosed) return Promise.reject(new Error("the service is stopping"));
    clearTimeout(this.#idle);
    if (!this.#child?.connected) this.#child = this.#start();
    const child = this.#child;
    return new Promise((resolve, reject) => {
      const settle = (action: () => void): void => {
        child.off("message", onAnswer).off("close", onEnd);
        this.#idle = setTimeout(() => this.stop(), IDLE_MILLISECONDS).unref();
        action();
      };
      const onEnd = (code: number | null, signal: string | null): void =>
        settle(() => reject(new Error(`the helper process ended (${signal ?? code})`)));
      const onAnswer = (answer: Answer): void => {
        if ("step" in answer) onStep?.(answer.step, answer.progress);
        else if ("error" in answer) settle(() => reject(new (answer.isBadInput ? InputError : Error)(answer.error)));
        else settle(() => resolve(answer.value));
      };
      child.on("message", onAnswer).on("close", onEnd).send(question);
    });
  }

  call<N extends Name>(
    name: N,
    input: Parameters<(typeof TASKS)[N]>[0],
    onStep?: (step: string, progress: number) => void,
  ): ReturnType<(typeof TASKS)[N]> {
    const result = this.#queue.then(() => this.#ask({ name, input }, onStep));
    this.#queue = result.catch(() => undefined);
    return result as ReturnType<(typeof TASKS)[N]>;
  }

  /** Ends the process, and fails the task that it is on. The next task starts another. */
  stop(): void {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }

  close(): void {
    this.#isClosed = true;
    this.stop();
  }
}
