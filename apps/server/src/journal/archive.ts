// Departed days leave the journal for Parquet files beside it. A day's files are whole before the journal names them, and its rows go
// only after that, so a kill at any point leaves each sale in one place or in both.
import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { sumOf } from "@railyield/numerics/internal";
import { decodeRides, LONGEST_RUN_DAYS, remembering } from "@railyield/railway/internal";
import type { Sale } from "@railyield/selling/internal";
import type { Table } from "@railyield/tables";
import { column, dateOfDay, dayNumber, defineTable, InputError, inputTables, tableFromRows } from "@railyield/tables";
import { readTable, writeTable } from "@railyield/tables/files";
import { rowsOf } from "@railyield/tables/internal";
import { messageOf, Problem } from "../problem.ts";
import type { Journal } from "./database.ts";
import { offeredOn } from "./offer-log.ts";
import type { Report } from "./recording.ts";
import { datesAround, journeyKeysOf } from "./recording.ts";
import { lastSale, salesOf } from "./sales.ts";

const { integer, number, text } = column;
const name = (description: string): ReturnType<typeof text> => text(description, { fallback: "" });

const salesTable = defineTable({
  name: "archived_sales",
  description: "A departed day's rows of the journal.",
  columns: {
    seq: number("Its place in the journal."),
    id: text("The seller's."),
    date: text("The departure day."),
    booking_date: text("The day of sale."),
    at: text("When it was recorded."),
    channel: name("The token's name."),
    rides: text("Its trains and stops."),
    is_itinerary: integer("1 if the plan listed the journey."),
    class: text("Comfort class."),
    cents: integer("For each passenger."),
    passengers: integer("Negative in a refund."),
    refunds: name("The id of the sale that it refunds."),
    journey: number("A hash of its names."),
    overnight: integer("1 if it holds seats of another day too."),
    product: name("Fare product."),
    reduction: name("Card or kind of passenger."),
    list_cents: number("The price before that.", { fallback: NaN }),
  },
});
const COLUMNS = Object.keys(salesTable.columns) as (keyof typeof salesTable.columns)[];
type Stored = Table<typeof salesTable>;

/** A day in the archive. It has the day's sales up to `seq`. */
export interface Archived extends Record<"seq" | "sales" | "passengers" | "cents", number> {
  date: string;
  /** What its files are called. A day that is archived again from a restored journal gets other files. */
  name: string;
}

export const archiveFolder = (journal: string): string => `${journal}.archive`;
export const archiveFiles = (journal: string, day: Pick<Archived, "name">): string[] =>
  ["sales", "offered"].map((kind) => join(archiveFolder(journal), `${kind}-${day.name}.parquet`));

export const archivedOn = (journal: Journal, date: string): Archived | undefined =>
  journal.one("SELECT * FROM archived WHERE date = ?", date);

const idHash = (id: string): number => createHash("sha256").update(id).digest().readUIntBE(0, 6);
const cellOf = (stored: Stored, field: (typeof COLUMNS)[number], row: number): string | number | null => {
  const value = stored[field][row];
  return Number.isNaN(value) || (field === "refunds" && value === "") ? null : value;
};

/** Writes a day's files, and checks that they read as the journal does. */
export async function writeArchive(journal: Journal, date: string): Promise<Archived> {
  const rows = journal.all<ReturnType<typeof rowsOf<typeof salesTable>>[0]>(
    "SELECT * FROM sales WHERE date = ? ORDER BY seq",
    date,
  );
  const sales = tableFromRows(
    salesTable,
    rows.map((row) => ({ ...row, refunds: row.refunds ?? "", list_cents: row.list_cents ?? NaN })),
  );
  const offered = offeredOn(journal, date);
  const hash = createHash("sha256").update(`${sales.id.join("\n")} ${sales.at.at(-1)} ${offered.price.join()}`);
  const day = {
    ...{ date, name: `${date}-${hash.digest("hex").slice(0, 8)}`, seq: sales.seq.at(-1) ?? 0, sales: sales.rowCount },
    passengers: sumOf(sales.passengers),
    cents: sumOf(Array.from(sales.cents, (cents, row) => cents * sales.passengers[row])),
  };
  const files = archiveFiles(journal.file, day);
  await writeTable(salesTable, sales, files[0]);
  await writeTable(inputTables.offered, offered, files[1]);
  for (const path of [...files, archiveFolder(journal.file)]) {
    const file = await open(path);
    await file.sync().finally(() => file.close());
  }
  const written = await readTable(salesTable, files[0]);
  if (!rows.every((row, k) => COLUMNS.every((field) => cellOf(written, field, k) === row[field])))
    throw new InputError("this file does not read as the journal's rows, so those stay", { file: files[0] });
  return day;
}

export function noteArchived(journal: Journal, { date, name: own, seq, sales, passengers, cents }: Archived): void {
  journal.write(() =>
    journal.run(
      "INSERT OR IGNORE INTO archived VALUES (?, ?, ?, ?, ?, ?, 0)",
      date,
      own,
      seq,
      sales,
      passengers,
      cents,
    ),
  );
}

/** The first departure day before this one that is not archived. */
export const nextToArchive = (journal: Journal, before: string): string | undefined =>
  journal.one<{ date: string }>(
    "SELECT date FROM days WHERE date < ? AND date NOT IN (SELECT date FROM archived) ORDER BY date LIMIT 1",
    before,
  )?.date;

/** Few enough to keep a sale waiting for only a moment. */
const ROWS_AT_ONCE = 2000;

/** Removes some rows that the archive has. Says whether there may be more. */
export function clearArchived(journal: Journal): boolean {
  const day = journal.one<Archived>("SELECT * FROM archived WHERE NOT is_cleared LIMIT 1");
  if (!day) return false;
  journal.write(() => {
    // The last sale stays, or its number would be given out again.
    const rows = journal.all<{ seq: number; id: string }>(
      "SELECT seq, id FROM sales WHERE date = ? AND seq <= ? AND seq < ? ORDER BY seq LIMIT ?",
      ...[day.date, day.seq, lastSale(journal), ROWS_AT_ONCE],
    );
    for (const { seq, id } of rows) {
      journal.run("INSERT OR IGNORE INTO archived_ids VALUES (?, ?)", idHash(id), dayNumber(day.date));
      journal.run("DELETE FROM sales WHERE seq = ?", seq);
    }
    if (rows.length > 0) return;
    journal.run("DELETE FROM offered WHERE date = ?", day.date);
    journal.run("UPDATE archived SET is_cleared = 1 WHERE date = ?", day.date);
  });
  return true;
}

/** The days in the archive that may have a sale with this id. */
export const archivedDaysOf = (journal: Journal, id: string): string[] =>
  journal
    .all<{ day: number }>("SELECT day FROM archived_ids WHERE hash = ?", idHash(id))
    .map(({ day }) => dateOfDay(day));

const readSales = (journal: Journal, day: Archived): Promise<Stored> =>
  readTable(salesTable, archiveFiles(journal.file, day)[0]).catch((error) => {
    throw new Problem(
      503,
      "archive_unreadable",
      `the journal's archive of ${day.date} cannot be read (${messageOf(error)}); restore it, and send this again`,
    );
  });

function putBack(journal: Journal, stored: Stored, isWanted: (row: number) => boolean): void {
  const insert = `INSERT OR IGNORE INTO sales (${COLUMNS}) VALUES (${COLUMNS.map(() => "?")})`;
  for (let row = 0; row < stored.rowCount; row++)
    if (isWanted(row)) journal.run(insert, ...COLUMNS.map((field) => cellOf(stored, field, row)));
}

/** Brings back into the journal the archived sales that these reports may repeat or refund. They leave it again later. */
export async function recall(journal: Journal, reports: Report[]): Promise<void> {
  const last = journal.one<{ date: string | null }>("SELECT max(date) AS date FROM archived")?.date;
  if (!last) return;
  const ids = new Set(reports.flatMap(({ id, refunds }) => (refunds === undefined ? [id] : [id, refunds])));
  const dates = new Set([...ids].flatMap((id) => archivedDaysOf(journal, id)));
  const journeys = new Set<number>();
  for (const report of reports) {
    const around = report.passengers < 0 && report.date ? datesAround(report.date).filter((date) => date <= last) : [];
    for (const date of around) dates.add(date);
    for (const key of around.length > 0 ? journeyKeysOf(journal, report) : []) journeys.add(key);
  }
  for (const day of [...dates].flatMap((date) => archivedOn(journal, date) ?? [])) {
    const stored = await readSales(journal, day);
    for (const [row, id] of stored.id.entries()) if (ids.has(id)) journeys.add(stored.journey[row]);
    const isWanted = (row: number): boolean =>
      ids.has(stored.id[row]) || ids.has(stored.refunds[row]) || journeys.has(stored.journey[row]);
    journal.write(() => {
      putBack(journal, stored, isWanted);
      journal.run("UPDATE archived SET is_cleared = 0 WHERE date = ?", day.date);
    });
  }
}

/** Takes back from the archive every day whose sales can hold seats on this one. Only a clock that was wrong can have put them there. */
export async function reopen(journal: Journal, date: string): Promise<void> {
  for (const day of journal.all<Archived>(
    "SELECT * FROM archived WHERE date >= ?",
    dateOfDay(dayNumber(date) - LONGEST_RUN_DAYS),
  )) {
    const stored = await readSales(journal, day);
    journal.write(() => {
      putBack(journal, stored, () => true);
      journal.run("DELETE FROM archived WHERE date = ?", day.date);
    });
  }
}

/** The files that the journal names. */
export const namedFiles = (journal: Journal): string[] =>
  journal.all<Archived>("SELECT name FROM archived").flatMap((day) => archiveFiles(journal.file, day));

/** A day's sales, wherever they lie. */
export async function allSalesOf(journal: Journal, date: string): Promise<Sale[]> {
  // In this order, a day that is archived meanwhile lacks nothing.
  const [own, day] = [salesOf(journal, date), archivedOn(journal, date)];
  if (!day) return own;
  const [stored, decode] = [await readTable(salesTable, archiveFiles(journal.file, day)[0]), remembering(decodeRides)];
  const earlier = rowsOf(salesTable, stored).map((sale, row) => ({
    ...sale,
    rides: decode(sale.rides),
    refunds: sale.refunds || null,
    list_cents: cellOf(stored, "list_cents", row) as number | null,
  }));
  return [...earlier, ...own.filter(({ seq }) => seq > day.seq)];
}

/** Its prices on offer, likewise. */
export async function allOfferedOn(journal: Journal, date: string): Promise<ReturnType<typeof offeredOn>> {
  const [own, day] = [offeredOn(journal, date), archivedOn(journal, date)];
  return day ? readTable(inputTables.offered, archiveFiles(journal.file, day)[1]) : own;
}
