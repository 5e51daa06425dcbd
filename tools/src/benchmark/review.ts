import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Random } from "@railyield/numerics";
import { priceListTable } from "@railyield/report";
import { dateOfDay, dayNumber, inputTables, parseClock, tableFromRows } from "@railyield/tables";
import { parquetParts, readTable, writeTable } from "@railyield/tables/files";
import { snapshotTable } from "../../../packages/pipeline/dist/snapshots/snapshot-table.js";
import type { Arguments } from "../arguments.ts";
import { timetableOf } from "../arguments.ts";
import { seconds, startTable, whole } from "../print.ts";
import { railyield } from "../processes.ts";

const [DAYS, HORIZON, ROWS_A_DAY] = [365, 180, 20_000];

/** A year's review. One day is priced, and its snapshot stands, with noise on every figure, for each day of each night. */
export async function reviewSpeed(args: Arguments, scratch: string): Promise<void> {
  const [{ date = "2030-03-04" }, folder, random] = [args, join(scratch, "batch"), new Random(1)];
  const day = (shift: number): string => dateOfDay(dayNumber(date) + shift);
  railyield("batch", timetableOf(args), "--from", date, "--today", day(-60), "--bound", "none", "--out", folder);
  const { partsContent, readParts } = await parquetParts();
  const [rows] = (await readParts(snapshotTable, join(folder, "snapshots", `${day(-60)}.parquet`))).values();
  const noisy = <T extends Float64Array | Int32Array>(values: T): T =>
    values.map((value) => Math.round(10 * value * random.between(0.5, 1.5)) / 10) as T;
  const variants = Array.from({ length: HORIZON }, () => {
    const { forecast_tickets, low, high, revenue_ahead, price, bid_price } = rows;
    return {
      ...rows,
      sold: noisy(low),
      forecast_tickets: noisy(forecast_tickets),
      low: noisy(low),
      high: noisy(high),
      revenue_ahead: noisy(revenue_ahead),
      price: noisy(price),
      bid_price: noisy(bid_price),
    };
  });
  let bytes = 0;
  for (let night = -90; night < DAYS; night++) {
    const parts = variants.map(
      (own, lead) => [day(night + lead), { ...own, date: own.date.map(() => day(night + lead)) }] as const,
    );
    const content = partsContent(snapshotTable, new Map(parts));
    bytes += night >= 0 ? content.length : 0;
    await writeFile(join(folder, "snapshots", `${day(night)}.parquet`), content);
  }
  const list = await readTable(priceListTable, join(folder, date, "price_list.csv"));
  const tickets = Array.from({ length: ROWS_A_DAY }, () => random.integer(list.rowCount)).map((row) => ({
    ...{
      origin: list.origin[row],
      destination: list.destination[row],
      departure: parseClock(list.departure[row]),
      trains: list.trains[row],
    },
    ...{ class: list.class[row], price: list.price[row], passengers: 1 + random.integer(20), lead: random.integer(90) },
  }));
  for (let k = 0; k < DAYS; k++) {
    const dates = Array.from({ length: 90 }, (_, lead) => day(k - lead));
    await writeTable(
      inputTables.tickets,
      tableFromRows(
        inputTables.tickets,
        tickets.map((own) => ({ ...own, departure_date: dates[0], booking_date: dates[own.lead] })),
      ),
      join(scratch, "tickets", `${day(k)}.arrow`),
    );
  }
  const result = railyield(
    "review",
    folder,
    "--from",
    date,
    "--to",
    day(DAYS - 1),
    "--tickets",
    join(scratch, "tickets", "{date}.arrow"),
    "--out",
    join(scratch, "review"),
  );
  startTable(
    `A year of ${rows.rowCount} rows for each of ${HORIZON} days a night, and ${whole(ROWS_A_DAY)} rows of tickets a day`,
    "snapshots, MB",
    "review",
    "MB",
  )(whole(bytes / 1e6), seconds(result.seconds), whole(result.megabytes));
}
