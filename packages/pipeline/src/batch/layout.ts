import { join } from "node:path";
import { InputError, parseDate } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { namesIn } from "../batch/batch-folder.ts";
import { DAY_NAME } from "../batch/job.ts";

/** Within a batch's or a run's folder: what the price service keeps there. */
export const SERVICE_FOLDER = "service";
export const WORKBENCH_CHANGES = `${SERVICE_FOLDER}/changes.csv`;

export const POSTED_RIVALS = `${SERVICE_FOLDER}/rival-prices.csv`;

export function dateOfRun(folder: RunFolder): string | undefined {
  const date =
    (folder.record("pricing")?.settings as { date?: string })?.date ?? folder.record("schedule")?.summary.date;
  return typeof date === "string" ? parseDate(date) : undefined;
}

/** The folder of each departure day of a batch, or of one run. `date` dates a run that has none. */
export async function findDays(path: string, date?: string): Promise<{ isBatch: boolean; days: Map<string, string> }> {
  const folder = await RunFolder.open(path);
  const names = await namesIn(path);
  const dates = names.filter((name) => DAY_NAME.test(name)).sort();
  if (!folder.record("pricing") && (dates.length > 0 || names.includes("jobs")))
    return { isBatch: true, days: new Map(dates.map((name) => [name, join(path, name)])) };
  if (!folder.record("pricing"))
    throw new InputError("this is neither a batch's folder nor a run with prices", { file: path });
  const [own, given] = [dateOfRun(folder), date && parseDate(date)];
  if (own && given && own !== given) throw new InputError(`this run is for ${own}, not ${given}`, { file: path });
  const day = own ?? given;
  if (!day) throw new InputError("this run has no departure date; give one with --date", { file: path });
  return { isBatch: false, days: new Map([[day, path]]) };
}
