import type { Control, Definition, Table } from "@railyield/tables";
import { dayNumber } from "@railyield/tables";
import { parquetParts } from "@railyield/tables/files";
import { nightsIn, snapshotFile } from "../snapshots/snapshot-store.ts";
import { snapshotTable } from "../snapshots/snapshot-table.ts";
import { Sums } from "./journeys.ts";
/** The days before departure at which forecasts are judged. */
export const LEADS = [1, 3, 7, 14, 30, 60, 90];

const only = <N extends keyof typeof snapshotTable.columns>(
  ...names: N[]
): Definition<Pick<typeof snapshotTable.columns, N>> => ({
  ...snapshotTable,
  columns: Object.fromEntries(names.map((name) => [name, snapshotTable.columns[name]])) as Pick<
    typeof snapshotTable.columns,
    N
  >,
});
const FORECAST = only(
  "train",
  "origin",
  "destination",
  "sold",
  "forecast_tickets",
  "low",
  "high",
  "arm",
  "incumbent_tickets",
  "timetable",
  "model",
);
const SHADOW = only("train", "price", "incumbent_price", "incumbent_tickets", "gain");

export type PastForecast = Table<typeof FORECAST>;

/** What the snapshots have of one departure day. */
export interface DayForecasts {
  /** By days before departure. */
  byLead: Map<number, PastForecast>;
  last: PastForecast;
  /** In shadow mode: the days of pricing, and sums over them by train. */
  nights: Set<string>;
  shadow: Sums<"tickets" | "ours" | "theirs" | "gain">;
}

/** Reads each night's snapshot once, the latest first, and keeps what a review of these days needs. */
export async function readForecasts(
  root: string,
  from: string,
  to: string,
  { onProgress, signal }: Control,
): Promise<{ days: Map<string, DayForecasts>; nights: string[] }> {
  const [{ readParts }, days] = [await parquetParts(), new Map<string, DayForecasts>()];
  const nights = (await nightsIn(root)).filter((night) => night <= to);
  for (const [done, night] of nights.toReversed().entries()) {
    signal?.throwIfAborted();
    onProgress?.("snapshots", done, nights.length);
    if (dayNumber(from) - dayNumber(night) > 366) break;
    const [file, leadOf] = [snapshotFile(root, night), (date: string): number => dayNumber(date) - dayNumber(night)];
    for (const [date, rows] of await readParts(
      FORECAST,
      file,
      (own) => own >= from && own <= to && (!days.has(own) || LEADS.includes(leadOf(own))),
    )) {
      const day = days.get(date) ?? {
        byLead: new Map(),
        last: rows,
        nights: new Set<string>(),
        shadow: new Sums("tickets", "ours", "theirs", "gain"),
      };
      days.set(date, day).get(date)?.byLead.set(leadOf(date), rows);
    }
    const isShadowed = (date: string): boolean =>
      days.get(date)?.last.incumbent_tickets.some((tickets) => tickets >= 0) ?? false;
    for (const [date, rows] of [...days.keys()].some(isShadowed) ? await readParts(SHADOW, file, isShadowed) : []) {
      const day = days.get(date) as DayForecasts;
      for (const [row, train] of rows.train.entries()) {
        const tickets = rows.incumbent_tickets[row];
        if (!train || !(tickets >= 0)) continue;
        const sums = day.shadow.at(train);
        day.nights.add(night);
        sums.tickets += tickets;
        sums.ours += tickets * rows.price[row] || 0;
        sums.theirs += tickets * rows.incumbent_price[row] || 0;
        sums.gain += rows.gain[row];
      }
    }
  }
  return { days, nights };
}
