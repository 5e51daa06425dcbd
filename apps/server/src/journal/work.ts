import { existsSync } from "node:fs";
import type { Sale } from "@railyield/selling/internal";
import { archivedDaysOf, clearArchived, namedFiles, nextToArchive, noteArchived, recall, reopen } from "./archive.ts";
import { addToLog, readLog } from "./changes.ts";
import type { Journal } from "./database.ts";
import { type LoggedMarket, marketId, notePrices, offeredOn } from "./offer-log.ts";
import { recordSales } from "./recording.ts";
import { countRivalPrices, recordRivalPrices, rivalPrices } from "./rival-prices.ts";
import { lastSale, openedAt, salesAround } from "./sales.ts";
import { noteTimetable } from "./timetables.ts";

/** About as much as a list of sales takes. */
const PROBE_BYTES = 65_536;

/** What the selling service asks of its journal. Inputs and results are plain data. */
export const WORK = {
  identify: (journal: Journal): { id?: string; seq: number } => ({ id: journal.id, seq: lastSale(journal) }),
  /** Those of these ids that no sale has. */
  lacking: (journal: Journal, ids: string[]): string[] =>
    ids.filter(
      (id) => !journal.one("SELECT 1 FROM sales WHERE id = ?", id) && archivedDaysOf(journal, id).length === 0,
    ),
  /** The id of the sale with this number, or "". */
  saleAt: (journal: Journal, seq: number): string =>
    journal.one<{ id: string }>("SELECT id FROM sales WHERE seq = ?", seq)?.id ?? "",
  nextToArchive,
  noteArchived,
  clearArchived,
  reopen,
  /** The first file of the archive that is not there. */
  missingFile: (journal: Journal): string | undefined => namedFiles(journal).find((file) => !existsSync(file)),
  async recordSales(...values: Parameters<typeof recordSales>): Promise<ReturnType<typeof recordSales>> {
    await recall(values[0], values[1]);
    return recordSales(...values);
  },
  recordRivalPrices,
  countRivalPrices,
  rivalPrices,
  salesAround: (journal: Journal, days: [date: string, after: number][]): Sale[][] =>
    days.map(([date, after]) => salesAround(journal, date, after)),
  openedAt,
  noteTimetable,
  readLog,
  addToLog,
  /** Notes the prices of some markets, each by its id or else described, and returns their ids. */
  notePrices: (
    journal: Journal,
    date: string,
    markets: [market: number | LoggedMarket, prices: number[]][],
    moment: number,
  ): number[] =>
    journal.write(() =>
      markets.map(([market, prices]) => {
        const id = typeof market === "number" ? market : marketId(journal, market);
        notePrices(journal, date, id, prices, moment);
        return id;
      }),
    ),
  offeredIn: (journal: Journal, date: string, from: string, to: string): ReturnType<typeof offeredOn> =>
    offeredOn(journal, date, -Infinity, ({ origin, destination }) => origin === from && destination === to),
  /** Fails while sales cannot be written. */
  probe(journal: Journal): void {
    journal.write(() => journal.run("INSERT OR REPLACE INTO facts VALUES ('probe', randomblob(?))", PROBE_BYTES));
  },
};
