import { followTickets } from "@railyield/railway/internal";
import type { Tables } from "@railyield/tables";
import { inputTables, selectRows } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import type { Context } from "../context.ts";
import { readOfDay } from "../day-inputs.ts";
import { hashOf, readModel } from "../inputs.ts";
import { readSales } from "../sales-files.ts";
import { runsOf } from "../seats-taken.ts";
import type { DEMAND_SIDE_TABLES } from "../stage-tables.ts";
import type { SnapshotSources } from "./day-snapshot.ts";
/** The sales, the other system's prices and the model of a day that has just been priced. */
export async function snapshotSources(
  context: Context,
  folder: RunFolder,
  rail: Tables<typeof DEMAND_SIDE_TABLES>,
  date: string,
): Promise<Omit<SnapshotSources, "pricedOn" | "timetable" | "isPilot">> {
  const { model } = context.config.inputs;
  const [sold, log] = [await readOfDay(context, "tickets", date), (await readSales(context))?.incumbent];
  const incumbent = log && selectRows(inputTables.offered, log, (row) => log.departure_date[row] === date);
  if (incumbent?.rowCount === 0)
    context.warn(["the other system's log has no price for this day, so nothing is forecast at its prices"]);
  return {
    date,
    tickets: sold && followTickets((await runsOf(context, folder, rail, date)).runs, sold),
    bookings: await readOfDay(context, "bookings", date),
    incumbent,
    model: model === undefined ? undefined : await readModel(model),
    modelId: model === undefined ? "" : (await hashOf(model)).slice(0, 12),
  };
}
