import { changesOn } from "@railyield/pipeline/selling";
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
  class: name("Comfort class."),
  mode: name("The rival: car, coach or air."),
  from_date: z.iso.date().describe("The first departure day."),
  to_date: z.iso.date().describe("The last."),
  ends: z.iso.date().optional().describe("The last day of sale on which it holds. By default to_date."),
  author: name("With tokens, the token's name takes its place."),
  reason: z.string().trim().min(1, "give a reason").max(500),
});

/** Every change and undoing, oldest first. */
export function readLog(journal: Journal): LogEntry[] {
  const rows = journal.all<Omit<LogEntry, "change" | "undone"> & { change: string }>(
    "SELECT own.id, own.at, own.author, own.reason, own.gain, own.undoes, coalesce(own.change, other.change) AS change FROM changes own LEFT JOIN changes other ON other.id = own.undoes ORDER BY own.id",
  );
  const undone = new Set(rows.map(({ undoes }) => undoes));
  return rows.map((row) => ({ ...row, change: JSON.parse(row.change), undone: undone.has(row.id) }));
}

export function addToLog(
  journal: Journal,
  { author, reason }: Pick<LogEntry, "author" | "reason">,
  what: { change: Change; gain: number } | { undoes: number },
): number {
  const values = "change" in what ? [JSON.stringify(what.change), what.gain, null] : [null, null, what.undoes];
  return Number(
    journal.write(() =>
      journal.run(
        "INSERT INTO changes VALUES (NULL, ?, ?, ?, ?, ?, ?)",
        new Date().toISOString(),
        author,
        reason,
        ...values,
      ),
    ).lastInsertRowid,
  );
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

/** The same for two tables whose workbench changes are the same. */
export function signatureOf(changes: Changes | undefined): string {
  const columns = [
    "action",
    "value",
    "origin",
    "destination",
    "train_no",
    "class",
    "mode",
    "author",
    "reason",
  ] as const;
  return JSON.stringify(
    changes?.action.flatMap((_, row) =>
      changes.may_lapse[row] ? [columns.map((column) => changes[column][row])] : [],
    ) ?? [],
  );
}
