// The entry of the thread that writes the journal, so that no quote waits for the disk.

import { statSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "@railyield/tables";
import { Journal, unwritable } from "./journal/database.ts";
import { WORK } from "./journal/work.ts";
import type { JournalQuestion } from "./journal/writer.ts";
import { messageOf, Problem } from "./problem.ts";

const { file, id } = workerData as { file: string; id?: string };
let journal: Journal | undefined;
let inode: number | undefined;
const inodeNow = (): number | undefined =>
  statSync(file, { throwIfNoEntry: false })?.size ? statSync(file).ino : undefined;

function answer({ name, values, deadline }: JournalQuestion): unknown {
  if (name === "close") return journal?.close();
  journal ??= Journal.forWriting(file, id);
  inode ??= inodeNow();
  // SQLite would go on writing to a file that nobody can open again.
  if (inodeNow() !== inode) throw unwritable("it was deleted, emptied or replaced while the service ran");
  journal.waitAtMost(deadline - Date.now());
  return (WORK[name] as (journal: Journal, ...values: unknown[]) => unknown)(journal, ...values);
}

async function reply(question: JournalQuestion): Promise<void> {
  try {
    parentPort?.postMessage({ value: await answer(question) });
  } catch (error) {
    const { status, code } = error instanceof Problem ? error : { status: undefined, code: undefined };
    parentPort?.postMessage({
      error: { message: messageOf(error), status, code, isBadInput: error instanceof InputError },
    });
  }
}

let queue = Promise.resolve();
parentPort?.on("message", (question: JournalQuestion) => {
  queue = queue.then(() => reply(question));
});
