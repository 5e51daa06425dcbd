import { availableParallelism } from "node:os";
import type { IdleNames, Railway } from "@railyield/railway/internal";
import { type Control, type Forecast, InputError, parseSettings } from "@railyield/tables";
import type { Format } from "@railyield/tables/files";
import { type Config, configSchema, type GivenConfig } from "./config.ts";
import { Pool } from "./pool.ts";
import { VERSIONS } from "./versions.ts";

/** What every function of the pipeline takes. */
export interface Options extends Control {
  /** Settings and input files, as in a configuration file. */
  config?: GivenConfig;
  /** Where to write. By default the folder that is read. */
  out?: string;
  /** Of the tables written: arrow (the default), csv or parquet. */
  format?: string;
  /** Whether a stage that is run again forgets the fares, bookings and other facts that its folder records. */
  fresh?: boolean;
  /** Told of whatever the user should know but does not stop the work. */
  onWarning?: (warning: string) => void;
  /** The calling program's own name and version, to record beside those of the packages. */
  versions?: Record<string, string>;
}

/** One call of the pipeline. */
export interface Context {
  /** With all defaults. */
  config: Config;
  /** Only what the user gave. */
  given: GivenConfig;
  out?: string;
  format?: string;
  fresh: boolean;
  /** For the days of a lean batch. */
  isLean?: boolean;
  /** Copies that stand in for the run that `inputs.demandFrom` names. */
  keptDemand?: string[];
  /** Where tables are read for one day. */
  timetable?: DayTimetable;
  control: Control;
  /** Each warning is passed on once. */
  warn: (warnings: string[]) => void;
  /** Those so far, with files by their names alone. A stage records them for the report. */
  warnings: () => string[];
  versions: Record<string, string>;
  pool: Pool;
}

/** Does some work under these options, and stops its threads afterwards. */
export async function withContext<T>(options: Options, work: (context: Context) => Promise<T>): Promise<T> {
  const { config: given = {}, out, format, onProgress, onWarning, signal } = options;
  const config = parseSettings(configSchema, given);
  const pool = new Pool(config.workers ?? availableParallelism());
  const told = new Set<string>();
  const warn = (warnings: string[]): void => {
    for (const warning of warnings) if (told.size < told.add(warning).size) onWarning?.(warning);
  };
  try {
    return await work({
      config,
      given,
      out,
      format,
      fresh: options.fresh ?? false,
      control: { onProgress, signal },
      warn,
      warnings: () => [...told].map((text) => text.replace(/(?<=^|[\s("])(?:\/[^\s/:]+)+\/(?=[^\s/])/g, "")),
      versions: { ...options.versions, ...VERSIONS },
      pool,
    });
  } finally {
    await pool.close();
  }
}

export function formatOf({ format }: Context, fallback: Format = "arrow"): Format {
  const chosen = format?.toLowerCase() ?? fallback;
  if (chosen === "arrow" || chosen === "csv" || chosen === "parquet") return chosen;
  throw new InputError(`--format ${format}: choose arrow, csv or parquet`);
}

const COMPACT_UTILITIES = 2_000_000;

/** Whether to store a stage compactly. Smaller runs keep plain files, which any Arrow reader opens. */
export const isCompact = ({ config, isLean }: Context, { utilities }: Pick<Forecast, "utilities">): boolean =>
  config.compact ?? (isLean || utilities.rowCount >= COMPACT_UTILITIES);

export function required(value: string | undefined, flag: string): string {
  if (!value) throw new InputError(`this command needs ${flag}`);
  return value;
}

/** The timetable that a context's tables are fitted to. */
interface DayTimetable {
  railway: Railway;
  idle?: IdleNames;
  /** By table: the rows that were skipped, as they are for other days. */
  skipped: Record<string, number>;
}
