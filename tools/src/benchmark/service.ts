import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@railyield/numerics";
import { DayFolder, findDays } from "@railyield/pipeline/selling";
import { dateOfDay, dayNumber } from "@railyield/tables";
import autocannon from "autocannon";
import { type Arguments, fromRoot, timetableOf } from "../arguments.ts";
import type { ServedOffer } from "../demo/booking.ts";
import { seconds, startTable, timed, whole } from "../print.ts";
import { railyield } from "../processes.ts";

const DAYS = 30;
const DAYS_AHEAD = 14;
const LIST = 20;

/** The memory of a process and its children in MB, with shared pages counted once. It needs Linux. */
async function memoryOf(pid: number): Promise<number> {
  const read = (name: string): Promise<string> => readFile(`/proc/${pid}/${name}`, "utf8").catch(() => "");
  const children = (await read(`task/${pid}/children`)).split(" ").filter(Boolean);
  const own = Number(/^Pss: +(\d+)/m.exec(await read("smaps_rollup"))?.[1] ?? 0) / 1024;
  return (await Promise.all(children.map((child) => memoryOf(Number(child))))).reduce((sum, more) => sum + more, own);
}

/** Requests for the main markets of every day, in a seeded order. */
async function offerPaths(days: Map<string, string>): Promise<string[]> {
  const [[first, path]] = days;
  const { sheet, routes } = await (await DayFolder.open(path, first)).sheet();
  const { pairs, stations } = routes.tables;
  const [dates, random] = [[...days.keys()], new Random(1)];
  return Array.from({ length: 2000 }, () => {
    const pair = pairs[sheet.mainMarkets[random.integer(sheet.mainMarkets.length)]];
    const [from, to] = [stations.name[Math.floor(pair / stations.rowCount)], stations.name[pair % stations.rowCount]];
    return `/v1/offers?${new URLSearchParams({ date: dates[random.integer(dates.length)], from, to })}`;
  });
}

/** The price service over loopback, with this process as its only client. `--out` names a batch to use, which gets sales. */
export async function serviceSpeed(args: Arguments, scratch: string): Promise<void> {
  const { date = "2030-03-04", out: folder = join(scratch, "batch") } = args;
  const today = dateOfDay(dayNumber(date) - DAYS_AHEAD);
  if (!args.out)
    railyield(
      "batch",
      timetableOf(args),
      "--from",
      date,
      "--to",
      dateOfDay(dayNumber(date) + DAYS - 1),
      "--today",
      today,
      "--top",
      "400",
      "--bound",
      "none",
      "--out",
      folder,
    );
  const candidates = await offerPaths((await findDays(folder)).days);
  const child = spawn(
    process.execPath,
    [fromRoot("apps/cli/bin/railyield.js"), "serve", folder, "--port", "0", "--today", today],
    { stdio: ["ignore", "pipe", "ignore"] },
  );
  let peak = 0;
  const watch = setInterval(async () => {
    peak = Math.max(peak, await memoryOf(child.pid as number));
  }, 500);
  const table = startTable(`The price service with ${DAYS} days`, "what", "result", "most MB");
  const row = (what: string, result: string): void => {
    table(what, result, whole(peak));
    peak = 0;
  };
  try {
    const [[line], startUp] = await timed(() => once(child.stdout, "data"));
    const url = /http\S+/.exec(String(line))?.[0] ?? "";
    row("start", seconds(startUp));
    const late = candidates.toSorted().at(-1) as string;
    row("the first offer for its last day", seconds((await timed(() => fetch(url + late)))[1]));
    const json = { "content-type": "application/json" };
    const call = async <T>(path: string, body?: object): Promise<T> =>
      (await fetch(url + path, body && { method: "POST", headers: json, body: JSON.stringify(body) })).json() as T;
    row(
      "the list of departures",
      seconds((await timed(() => Promise.all([call("/v1/days"), call("/v1/departures")])))[1]),
    );

    const legClass: object[] = [];
    const paths: string[] = [];
    for (const path of candidates) {
      const { offers, date: own } = await call<{ offers?: ServedOffer[]; date: string }>(path);
      if (offers) paths.push(path);
      legClass.push(
        ...(offers ?? [])
          .filter((offer, k) => offer.available && k % 7 === 0)
          .map(({ legs, class: comfort, price }) => ({ date: own, legs, class: comfort, price })),
      );
    }
    const fire = async (what: string, options: Partial<autocannon.Options>, each = 1): Promise<void> => {
      const { requests, latency, non2xx, errors } = await autocannon({
        url,
        connections: 16,
        duration: 10,
        ...options,
      });
      row(what, `${whole(each * requests.average)} a second, p99 ${latency.p99} ms, ${non2xx + errors} failed`);
    };
    const offers = { requests: paths.map((path) => ({ path })) };
    await fire("offers", offers);

    const [{ date: firstDate, legs }] = legClass as { date: string; legs: ServedOffer["legs"] }[];
    const change = {
      action: "floor",
      value: 90,
      train_no: legs[0].train,
      from_date: firstDate,
      to_date: firstDate,
      author: "benchmark",
      reason: "timing",
    };
    const preview = async (what: string, own: object): Promise<void> => {
      const [status, elapsed] = await timed(async () => {
        let { id, status } = await call<{ id: string; status: string }>("/v1/previews", { ...change, ...own });
        while (status === "running")
          ({ status } = await sleep(100).then(() => call<{ status: string }>(`/v1/previews/${id}`)));
        return status;
      });
      row(what, status === "ready" ? seconds(elapsed) : "failed");
    };
    await preview("a preview, unprepared", {});
    await preview("a preview, once its day is prepared", { value: 80 });

    const planOf = async (): Promise<string> => (await call<{ plan: { id: string } }>(paths[0])).plan.id;
    const before = await planOf();
    await call("/v1/sales", [{ ...legClass[0], id: `first ${Date.now()}`, passengers: 1 }]);
    while (!(await call<{ repricing: boolean }>("/health")).repricing) await sleep(50);
    const [, repriced] = await timed(async () => {
      while ((await planOf()) === before) await sleep(100);
    });
    row("a re-pricing, until it is on sale", seconds(repriced));

    let count = 0;
    const sale = (): object => ({ ...legClass[++count % legClass.length], id: `${child.pid}-${count}`, passengers: 1 });
    const setupRequest = (request: autocannon.Request): autocannon.Request => ({
      ...request,
      body: JSON.stringify(Array.from({ length: LIST }, sale)),
    });
    await fire(
      `sales in lists of ${LIST}`,
      { connections: 4, duration: 5, requests: [{ method: "POST", path: "/v1/sales", headers: json, setupRequest }] },
      LIST,
    );
    await fire("offers while days are re-priced", { ...offers, duration: 20 });
  } finally {
    clearInterval(watch);
    child.kill();
    await once(child, "close");
  }
}
