import { link, mkdir, readdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@railyield/numerics";
import { DayFolder } from "@railyield/pipeline/selling";
import { dateOfDay, dayNumber } from "@railyield/tables";
import autocannon from "autocannon";
import { type Arguments, consecutiveDates, timetableOf } from "../arguments.ts";
import type { ServedOffer } from "../demo/booking.ts";
import { seconds, startTable, timed, whole } from "../print.ts";
import { railyield } from "../processes.ts";
import { JSON_BODY, type Served, whileServing } from "./served.ts";

const DAYS_AHEAD = 14;
/** The days that the load is spread over. */
const BUSY_DAYS = 7;
const LIST = 20;

type Row = (what: string, result: string) => Promise<void>;
type Ticket = Pick<ServedOffer, "legs" | "class" | "price"> & { date: string };

/** A batch in which one priced day stands for all, so that a whole horizon takes seconds to make. */
async function linkedBatch(args: Arguments, folder: string, dates: string[], today: string): Promise<void> {
  const settings = ["--today", today, "--top", args.top ?? "400", "--bound", "none"];
  railyield("batch", timetableOf(args), "--from", dates[0], ...settings, "--out", folder);
  for (const date of dates.slice(1)) {
    await mkdir(join(folder, date));
    for (const name of await readdir(join(folder, dates[0])))
      await link(join(folder, dates[0], name), join(folder, date, name));
  }
}

/** Requests for the main markets, in a seeded order and still without a date. */
export async function offerPaths(folder: string, date: string): Promise<string[]> {
  const { sheet, routes } = await (await DayFolder.open(join(folder, date), date)).sheet();
  const { pairs, stations } = routes.tables;
  const random = new Random(1);
  return Array.from({ length: 2000 }, () => {
    const pair = pairs[sheet.mainMarkets[random.integer(sheet.mainMarkets.length)]];
    const [from, to] = [stations.name[Math.floor(pair / stations.rowCount)], stations.name[pair % stations.rowCount]];
    return `/v1/offers?${new URLSearchParams({ from, to })}&date=`;
  });
}

async function previews({ call }: Served, row: Row, { date, legs }: Ticket): Promise<void> {
  const change = { action: "floor", train_no: legs[0].train, from_date: date, to_date: date };
  for (const [what, value] of [
    ["a preview, unprepared", 90],
    ["a preview, once its day is prepared", 80],
  ] as const) {
    const [status, elapsed] = await timed(async () => {
      const body = { ...change, value, author: "benchmark", reason: "timing" };
      let { id, status } = await call<{ id: string; status: string }>("/v1/previews", body);
      while (status === "running")
        ({ status } = await sleep(100).then(() => call<{ status: string }>(`/v1/previews/${id}`)));
      return status;
    });
    await row(what, status === "ready" ? seconds(elapsed) : "failed");
  }
}

/** Some of the open offers that these requests find. */
export async function ticketsAt({ call }: Served, paths: string[]): Promise<Ticket[]> {
  const tickets: Ticket[] = [];
  for (const path of paths) {
    const { offers, date } = await call<{ offers: ServedOffer[]; date: string }>(path);
    const some = offers.filter((offer, k) => offer.available && k % 7 === 0);
    tickets.push(...some.map(({ legs, class: comfort, price }) => ({ date, legs, class: comfort, price })));
  }
  return tickets;
}

async function underLoad(served: Served, row: Row, paths: string[]): Promise<void> {
  const { url, call } = served;
  const tickets = await ticketsAt(served, paths);
  const fire = async (what: string, options: Partial<autocannon.Options>, each = 1): Promise<void> => {
    const { requests, latency, non2xx, errors } = await autocannon({ url, connections: 16, duration: 8, ...options });
    await row(what, `${whole(each * requests.average)} a second, p99 ${latency.p99} ms, ${non2xx + errors} failed`);
  };
  const offers = { requests: paths.map((path) => ({ path })) };
  await fire("offers", offers);
  await previews(served, row, tickets[0]);

  const planOf = async (): Promise<string> => (await call<{ plan: { id: string } }>(paths[0])).plan.id;
  const before = await planOf();
  await call("/v1/sales", [{ ...tickets[0], id: "first", passengers: 1 }]);
  while (!(await call<{ repricing: boolean }>("/health")).repricing) await sleep(50);
  const [, repriced] = await timed(async () => {
    while ((await planOf()) === before) await sleep(100);
  });
  await row("a re-pricing, until it is on sale", seconds(repriced));

  let count = 0;
  const sale = (): object => ({ ...tickets[++count % tickets.length], id: `sale ${count}`, passengers: 1 });
  const setupRequest = (request: autocannon.Request): autocannon.Request => ({
    ...request,
    body: JSON.stringify(Array.from({ length: LIST }, sale)),
  });
  const requests = [{ method: "POST" as const, path: "/v1/sales", headers: JSON_BODY, setupRequest }];
  await fire(`sales in lists of ${LIST}`, { connections: 4, duration: 4, requests }, LIST);
  await fire("offers while days are re-priced", offers);
}

async function prepared(
  args: Arguments,
  scratch: string,
): Promise<{ dates: string[]; today: string; paths: string[] }> {
  const { date = "2030-03-04", days = "30" } = args;
  const dates = consecutiveDates(date, Number(days));
  const today = dateOfDay(dayNumber(date) - DAYS_AHEAD);
  await linkedBatch(args, scratch, dates, today);
  return { dates, today, paths: await offerPaths(scratch, date) };
}

/** Starts the service, asks for a far day and does some `work`; and then the first two again. */
async function measure(
  args: Arguments,
  scratch: string,
  work?: (served: Served, row: Row, paths: string[]) => Promise<void>,
): Promise<void> {
  const { dates, today, paths } = await prepared(args, scratch);
  const table = startTable(`The price service with ${dates.length} days`, "what", "result", "most MB");
  for (const start of ["the first start", "a restart"]) {
    await whileServing(scratch, today, async (served) => {
      const row: Row = async (what, result) => table(what, result, whole(await served.peak()));
      await row(start, seconds(served.startUp));
      await row(
        "the first offer for its last day",
        seconds((await timed(() => served.call(paths[0] + dates.at(-1))))[1]),
      );
      if (start === "a restart" || !work) return;
      await row("the list of departures", seconds((await timed(() => served.call("/v1/departures")))[1]));
      await work(
        served,
        row,
        paths.map((path, k) => path + dates[k % Math.min(BUSY_DAYS, dates.length)]),
      );
    });
  }
}

/** The price service over loopback, with this process as its only client. */
export const serviceSpeed = (args: Arguments, scratch: string): Promise<void> => measure(args, scratch, underLoad);
export const serviceStart = (args: Arguments, scratch: string): Promise<void> => measure(args, scratch);
