import { existsSync, statSync } from "node:fs";
import { mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { SERVICE_FOLDER } from "@railyield/pipeline/selling";
import { type Definition, FORMAT_VERSION, InputError, inputTables, type Table } from "@railyield/tables";
import { Owner, readJson, spreadsheetCsv, temporaryName, writeAtomically } from "@railyield/tables/files";
import { messageOf } from "../problem.ts";
import { allOfferedOn, allSalesOf, archivedOn, archiveFolder, namedFiles } from "./archive.ts";
import { Journal, journalFileOf } from "./database.ts";
import { rivalPrices } from "./rival-prices.ts";
import { ticketsOf } from "./sales.ts";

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
async function* csvOf<D extends Definition>(
  definition: D,
  dates: string[],
  tableOf: (date: string) => Promise<Table<D>>,
): AsyncGenerator<string> {
  for (const [k, date] of (dates.length > 0 ? dates : [""]).entries()) {
    const [mark, first, ...rest] = spreadsheetCsv(definition, await tableOf(date));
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
    // Archived files never change, and the journal now names at least those that its copy does.
    for (const archived of namedFiles(journal)) {
      const content = await readFile(archived).catch((error) => {
        throw new InputError(`this file of the journal's archive cannot be read (${messageOf(error)})`, {
          file: archived,
        });
      });
      await writeAtomically(join(archiveFolder(file), basename(archived)), content);
    }
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Changes whenever a day's sales or prices do. */
function markOf(journal: Journal, date: string): string {
  const archived = archivedOn(journal, date);
  const sale = journal.one(
    "SELECT seq, id, at FROM sales WHERE date = ? AND seq > ? ORDER BY seq DESC LIMIT 1",
    date,
    archived?.seq ?? 0,
  ) as Record<string, string> | undefined;
  const [prices] = archived
    ? []
    : journal.all("SELECT count(*) AS rows, total(since) AS since FROM offered WHERE date = ?", date);
  return JSON.stringify([journal.id, archived?.name, sale?.seq, sale?.id, sale?.at, prices]);
}

async function writeTables(
  journal: Journal,
  out: string,
  byDate: boolean,
): Promise<Record<"files" | "written", string[]>> {
  const dates = journal.all<{ date: string }>("SELECT date FROM days ORDER BY date").map(({ date }) => date);
  const groups: [string, string[]][] = byDate ? dates.map((date) => [`-${date}`, [date]]) : [["", dates]];
  const files = groups.flatMap(([suffix, own]): [string, AsyncIterable<string> | Iterable<string>, string?][] => {
    const mark = byDate ? markOf(journal, own[0]) : undefined;
    return [
      [
        `tickets${suffix}.csv`,
        csvOf(inputTables.tickets, own, async (date) => ticketsOf(await allSalesOf(journal, date))),
        mark,
      ],
      [`offered${suffix}.csv`, csvOf(inputTables.offered, own, (date) => allOfferedOn(journal, date)), mark],
    ];
  });
  const rivals = rivalPrices(journal);
  if (rivals.rowCount > 0) files.push(["rival_trains.csv", spreadsheetCsv(inputTables.rival_trains, rivals)]);
  const owner = await Owner.of(out);
  const before = (await readJson(join(out, "journal.json")).catch(() => ({}))) as { marks?: Record<string, string> };
  // A file that somebody has touched since is looked at again.
  const stampOf = (name: string, mark?: string): string | undefined => {
    const info = statSync(join(out, name), { throwIfNoEntry: false });
    return mark && info && `${mark} ${info.size} ${info.mtimeMs}`;
  };
  const changed = files.filter(([name, , mark]) => (stampOf(name, mark) ?? "") !== before.marks?.[name]);
  await owner.check([...changed.map(([name]) => name), "journal.json"]);
  for (const [name, content] of changed) await owner.write(name, content);
  const marks = Object.fromEntries(files.map(([name, , mark]) => [name, stampOf(name, mark)]));
  await owner.write("journal.json", `${JSON.stringify({ format_version: FORMAT_VERSION, dates, marks })}\n`);
  return { files: files.map(([name]) => join(out, name)), written: changed.map(([name]) => join(out, name)) };
}

/** Writes a service's tickets and the prices that it offered, as `calibrate` and `batch` read them. It may run beside the service. */
export async function exportJournal(
  root: string,
  options: ExportOptions = {},
): Promise<{ sales: number; passengers: number; revenue: number; files: string[]; written?: string[] }> {
  const journal = Journal.forReading(journalFileOf(root, options.journal));
  const totals = (): Record<"sales" | "passengers" | "revenue", number> =>
    journal.all<ReturnType<typeof totals>>(
      `SELECT total(sales) AS sales, total(passengers) AS passengers, total(cents) / 100 AS revenue FROM (
        SELECT sales, passengers, cents FROM archived UNION ALL
        SELECT 1, sales.passengers, sales.cents * sales.passengers FROM sales LEFT JOIN archived USING (date) WHERE sales.seq > ifnull(archived.seq, 0))`,
    )[0];
  try {
    const { backup, out = join(root, SERVICE_FOLDER, "export"), byDate = false } = options;
    if (!backup)
      return await journal.snapshot(async () => ({ ...totals(), ...(await writeTables(journal, out, byDate)) }));
    await backUp(journal, backup);
    return { ...totals(), files: [backup] };
  } finally {
    journal.close();
  }
}
