import { join } from "node:path";
import { dateOfDay, dayNumber } from "@railyield/tables";
import { type Arguments, consecutiveDates, timetableOf } from "../arguments.ts";
import { seconds, startTable, timed, whole } from "../print.ts";
import { railyield } from "../processes.ts";
import { type Served, whileServing } from "./served.ts";
import { offerPaths, ticketsAt } from "./service.ts";

const [DAYS, SALES] = [8, 10_000];
const DAYS_AHEAD = 14;
const LIST = 1000;
const REQUESTS = 2000;

/** The seconds that it takes to record so many sales, spread over the offers that these requests find. */
async function sell(served: Served, paths: string[], sales: number): Promise<number> {
  await served.call("/v1/departures");
  const tickets = await ticketsAt(served, paths);
  const [, elapsed] = await timed(async () => {
    for (let first = 0; first < sales; first += LIST) {
      const list = Array.from({ length: LIST }, (_, k) => first + k).map((k) => ({
        ...tickets[k % tickets.length],
        id: `sale ${k}`,
        passengers: 1,
      }));
      await served.call("/v1/sales", list);
    }
  });
  return elapsed;
}

/** What each step from one night to the next costs with ten times the sales, and with six times the days. */
export async function growth(args: Arguments, scratch: string): Promise<void> {
  const { date = "2030-03-04" } = args;
  const today = dayNumber(date) - DAYS_AHEAD;
  const row = startTable(
    "From one night to the next",
    ...["days", "sales", "recording the sales", "a restart", "`journal --by-date`", "`batch --all-days`"],
  );
  for (const [days, sales] of [
    [DAYS, SALES],
    [DAYS, 10 * SALES],
    [6 * DAYS, SALES],
  ]) {
    const dates = consecutiveDates(date, days);
    const [folder, records] = ["batch", "records"].map((name) => join(scratch, `${name}-${days}-${sales}`));
    const price = (night: number, ...flags: string[]): number =>
      railyield(
        ...["batch", timetableOf(args), "--from", date, "--to", dates[days - 1], "--today", dateOfDay(today + night)],
        ...["--bound", "none", "--out", folder, ...flags],
      ).seconds;
    const times: number[] = [];
    const note = (measure: (served: Served) => Promise<number>): Promise<void> =>
      whileServing(
        folder,
        dateOfDay(today),
        async (served) => void times.push(await measure(served)),
        ...["--reprice-every", "never"],
      );
    price(0);
    const paths: string[] = [];
    for (const day of dates)
      paths.push(...(await offerPaths(folder, day)).slice(0, REQUESTS / days).map((path) => path + day));
    await note((served) => sell(served, paths, sales));
    await note(async ({ startUp }) => startUp);
    times.push(railyield("journal", folder, "--by-date", "--out", records).seconds);
    times.push(price(1, "--all-days", "--tickets", join(records, "tickets-{date}.csv")));
    row(days, whole(sales), ...times.map(seconds));
  }
}
