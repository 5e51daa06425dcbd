import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { FORMAT_VERSION } from "@railyield/tables";
import { writeAtomically } from "@railyield/tables/files";

export const STAMP_FILE = "job.json";
/** No job has this key, so each takes the results as not its own. */
export const DAMAGED = "damaged";

/** What a day's plan was made from, as two hashes: of its sales, and of all else but the day of pricing. */
export interface Sources {
  lasting: string;
  sales: string;
}

/** What a job leaves beside its results. */
export interface Stamp {
  /** The job's, or `DAMAGED`. */
  key: string;
  summary: Record<string, unknown>;
  /** The day of pricing. The first release did not note it. */
  priced_on?: string;
  /** The last day of pricing that found the day not due. */
  checked_on?: string;
  sources?: Sources;
  /** Set when a later job for the same day has failed, so that these results are out of date. */
  stale?: { since: string; error: string };
}

export function readStamp(folder: string): Promise<Stamp | undefined> {
  return readFile(join(folder, STAMP_FILE), "utf8")
    .then(JSON.parse)
    .then((stamp) => (typeof stamp?.key === "string" && stamp.summary ? stamp : undefined))
    .catch(() => undefined);
}

export function writeStamp(folder: string, stamp: Stamp): Promise<void> {
  return writeAtomically(join(folder, STAMP_FILE), `${JSON.stringify({ format_version: FORMAT_VERSION, ...stamp })}\n`);
}

export async function staleWarning(folder: string): Promise<string | undefined> {
  const { stale } = (await readStamp(folder)) ?? {};
  return stale && `these prices are stale: pricing the day again failed on ${stale.since} (${stale.error})`;
}
