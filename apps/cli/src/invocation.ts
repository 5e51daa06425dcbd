import type { Options } from "@railyield/pipeline";
import { InputError } from "@railyield/tables";
import type { Progress } from "./progress.ts";

/** The options that are not settings. */
export type Flags = Partial<
  Record<
    | "out"
    | "format"
    | "config"
    | "warmStart"
    | "from"
    | "to"
    | "at"
    | "class"
    | "limit"
    | "unitCost"
    | "solves"
    | "gain"
    | "seed"
    | "table"
    | "spec"
    | "network"
    | "previous"
    | "history"
    | "today"
    | "queue"
    | "queueName"
    | "before"
    | "train"
    | "trainType"
    | "date"
    | "port"
    | "host"
    | "timeZone"
    | "tokens"
    | "journal"
    | "repriceEvery"
    | "rateLimit"
    | "trustProxy"
    | "carrier"
    | "logLevel"
    | "backup"
    | "action"
    | "value"
    | "product"
    | "mode",
    string
  > &
    Record<"replace" | "report" | "allDays" | "lean" | "study" | "readOnly" | "byDate" | "json", boolean> &
    Record<"changes" | "products" | "reductions" | "tickets" | "lastYear" | "budget", string[]>
>;

/** One command as it was typed. */
export interface Invocation {
  flags: Flags;
  /** For the pipeline. */
  options: Options;
  progress: Progress;
}

/** What a command prints: `json` with --json, else `text`. */
export interface Result {
  json: object;
  text: string;
  exitCode?: number;
}

export type Action = (invocation: Invocation, ...operands: string[]) => Promise<Result>;

export function numberOf(flag: string, text: string | undefined): number | undefined {
  if (text !== undefined && !(text.trim() && Number.isFinite(Number(text))))
    throw new InputError(`${flag} ${text}: give a number`);
  return text === undefined ? undefined : Number(text);
}
