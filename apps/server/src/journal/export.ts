import { existsSync } from "node:fs";
import { mkdir, open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { SERVICE_FOLDER } from "@railyield/pipeline/selling";
import { type Definition, FORMAT_VERSION, InputError, inputTables, type Table } from "@railyield/tables";
import { Owner, spreadsheetCsv, temporaryName } from "@railyield/tables/files";
import { Journal, journalFileOf } from "./database.ts";
import { offeredOn } from "./offer-log.ts";
import { rivalPrices } from "./rival-prices.ts";
import { salesOf, ticketsOf } from "./sales.ts";

export interface ExportOptions {
  /** The journal's file, if it is not in the folder. */
  journal?: string;
  out?: string;
  /** One pair of files for each departure day, as a batch reads them with `{date}`. */
  byDate?: boolean;
  /** Writes a copy of the journal to this new file instead. */
  backup?: string;
}

/** One CSV from the tables of several days, with one day in memory at a time. */
function* csvOf<D extends Definition>(
  definition: D,
  dates: string[],
  tableOf: (date: string) => Table<D>,
): Generator<string> {
  for (const [k, date] of (dates.length > 0 ? dates : [""]).entries()) {
    const [mark, first, ...rest] = spreadsheetCsv(definition, tableOf(date));
    yield* [k === 0 ? mark + first : first.slice(first.indexOf("\n") + 1), ...rest];
  }
}

async function backUp(journal: Journal, file: string): Promise<void> {
  if (existsSync(file)) throw new InputError("this file exists, and a backup replaces none; give a new name", { file });
  await mkdir(dirname(file), { recursive: true });
  const draft = temporaryName(file);
  try {
    journal.copyTo(draft);
    const copy = await open(draft, "r+");
    await copy.sync().finally(() => copy.close());
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

async function writeTables(journal: Journal, out: string, byDate: boolean): Promise<string[]> {
  const dates = journal.all<{ date: string }>("SELECT date FROM days ORDER BY date").map(({ date }) => date);
  const groups: [string, string[]][] = byDate ? dates.map((date) => [`-${date}`, [date]]) : [["", dates]];
  const files = groups.flatMap(([suffix, own]): [string, Iterable<string>][] => [
    [`tickets${suffix}.csv`, csvOf(inputTables.tickets, own, (date) => ticketsOf(salesOf(journal, date)))],
    [`offered${suffix}.csv`, csvOf(inputTables.offered, own, (date) => offeredOn(journal, date))],
  ]);
  const rivals = rivalPrices(journal);
  if (rivals.rowCount > 0) files.push(["rival_trains.csv", spreadsheetCsv(inputTables.rival_trains, rivals)]);
  const owner = await Owner.of(out);
  await owner.check([...files.map(([name]) => name), "journal.json"]);
  for (const [name, content] of files) await owner.write(name, content);
  await owner.write("journal.json", `${JSON.stringify({ format_version: FORMAT_VERSION, dates })}\n`);
  return files.map(([name]) => join(out, name));
}

/** Writes a service's tickets and the prices that it offered, as `calibrate` and `batch` read them. It may run beside the service. */
export async function exportJournal(
  root: string,
  options: ExportOptions = {},
): Promise<{ sales: number; passengers: number; revenue: number; files: string[] }> {
  const journal = Journal.forReading(journalFileOf(root, options.journal));
  const totals = (): Record<"sales" | "passengers" | "revenue", number> =>
    journal.all<ReturnType<typeof totals>>(
      "SELECT count(*) AS sales, total(passengers) AS passengers, total(cents * passengers) / 100 AS revenue FROM sales",
    )[0];
  try {
    const { backup, out = join(root, SERVICE_FOLDER, "export"), byDate = false } = options;
    if (!backup)
      return await journal.snapshot(async () => ({ ...totals(), files: await writeTables(journal, out, byDate) }));
    await backUp(journal, backup);
    return { ...totals(), files: [backup] };
  } finally {
    journal.close();
  }
}
