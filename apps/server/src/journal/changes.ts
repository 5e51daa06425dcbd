import { changesOn } from "@railyield/pipeline/selling";
import { Decisions } from "@railyield/railway";
import { keyOfDecision } from "@railyield/railway/internal";
import { CHANGE_ACTIONS, dayNumber, type Inputs, inputTables, tableFromRows } from "@railyield/tables";
import type { Change, LogEntry } from "@railyield/workbench";
import { z } from "zod";
import { LIMITS } from "../limits.ts";
import type { Journal } from "./database.ts";

type Changes = NonNullable<Inputs["changes"]>;

const name = (what: string): z.ZodDefault<z.ZodString> =>
  z.string().trim().max(LIMITS.nameLength).default("").describe(what);

export const changeSchema = z.strictObject({
  action: z.enum(CHANGE_ACTIONS),
  value: z
    .number()
    .min(-LIMITS.price)
    .max(LIMITS.price)
    .optional()
    .describe(inputTables.changes.columns.value.description),
  origin: name("Station. Empty means all."),
  destination: name("Station. Empty means all."),
  train_no: name("Train. Empty means all."),
  train_type: z.string().trim().max(LIMITS.nameLength).optional().describe("The type or brand of train."),
  class: name("Comfort class."),
  product: z
    .string()
    .trim()
    .max(LIMITS.nameLength)
    .optional()
    .describe("A fare product. Without it, the optimised price."),
  mode: name("The rival: car, coach, air or an operator."),
  from_date: z.iso.date().describe("The first departure day."),
  to_date: z.iso.date().describe("The last."),
  ends: z.iso.date().optional().describe("The last day of sale on which it holds. By default to_date."),
  author: name("With tokens, the token's name takes its place."),
  reason: z.string().trim().min(1, "give a reason").max(500),
});

/** An entry with the id of the preview that it was applied from. */
export type StoredEntry = LogEntry & { preview: string | null };

/** Every change and undoing, oldest first. */
export function readLog(journal: Journal): StoredEntry[] {
  const rows = journal.all<Omit<StoredEntry, "change" | "undone"> & { change: string }>(
    "SELECT entry.id, entry.at, entry.author, entry.reason, entry.gain, entry.undoes, entry.preview, coalesce(entry.change, undone.change) AS change FROM changes entry LEFT JOIN changes undone ON undone.id = entry.undoes ORDER BY entry.id",
  );
  const undone = new Set(rows.map(({ undoes }) => undoes));
  return rows.map((row) => ({ ...row, change: JSON.parse(row.change), undone: undone.has(row.id) }));
}

/** Returns the log with the new entry at its end. */
export function addToLog(
  journal: Journal,
  { author, reason }: Pick<LogEntry, "author" | "reason">,
  what: { change: Change; gain: number; preview: string } | { undoes: number },
): StoredEntry[] {
  const values =
    "change" in what ? [JSON.stringify(what.change), what.gain, null, what.preview] : [null, null, what.undoes, null];
  journal.write(() =>
    journal.run(
      "INSERT INTO changes VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
      new Date().toISOString(),
      author,
      reason,
      ...values,
    ),
  );
  return readLog(journal);
}

export const standingChanges = (log: LogEntry[]): Change[] =>
  log.filter(({ undoes, undone }) => undoes === null && !undone).map(({ change }) => change);

export const changesTable = (changes: Change[]): Changes =>
  tableFromRows(
    inputTables.changes,
    changes.map((change) => ({ ...change, may_lapse: 1 })),
  );

/** Those that hold for a departure day today. */
export const changesFor = (changes: Change[], date: string, today: string): Changes =>
  changesOn(changesTable(changes), date, Math.max(0, dayNumber(date) - dayNumber(today)));

/** A key for each of the workbench's changes in a table. They are those that may lapse. */
export function keysOf(changes: Changes | undefined): string[] {
  return new Decisions({ changes }, {}).all.filter(({ mayLapse }) => mayLapse).map(keyOfDecision);
}

/** The same for two tables whose workbench changes are the same. */
export const signatureOf = (changes: Changes | undefined): string => JSON.stringify(keysOf(changes));
