import { availableParallelism } from "node:os";
import { type Control, InputError } from "@railyield/tables";
import type { Format } from "@railyield/tables/files";
import { type Config, type FlagValue, type GivenConfig, loadConfig } from "./config.ts";
import { Pool } from "./pool.ts";
import { Progress } from "./progress.ts";

/** The options that commands read themselves. */
export type Options = Partial<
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
    | "table"
    | "spec"
    | "network"
    | "history"
    | "today"
    | "queue"
    | "queueName",
    string
  > &
    Record<"report" | "study", boolean>
>;

export interface Context {
  options: Options;
  config: Config;
  given: GivenConfig;
  progress: Progress;
  control: Control;
  pool: Pool;
}

export function createContext(
  options: Options,
  { config, given }: Pick<Context, "config" | "given">,
  progress: Progress,
): Context {
  return {
    options,
    config,
    given,
    progress,
    control: { onProgress: progress.update },
    pool: new Pool(config.workers ?? availableParallelism()),
  };
}

export async function openContext(options: Options, flags: FlagValue[]): Promise<Context> {
  return createContext(options, await loadConfig(options.config, flags), new Progress());
}

export function formatOf({ options: { format } }: Context, fallback: Format = "arrow"): Format {
  const chosen = format?.toLowerCase() ?? fallback;
  if (chosen === "arrow" || chosen === "csv" || chosen === "parquet") return chosen;
  throw new InputError(`--format ${format}: choose arrow, csv or parquet`);
}

export function required(value: string | undefined, flag: string): string {
  if (!value) throw new InputError(`this command needs ${flag}`);
  return value;
}
