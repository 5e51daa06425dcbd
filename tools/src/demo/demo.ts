import { spawn } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@railyield/numerics";
import { batch, run } from "@railyield/pipeline";
import { serve } from "@railyield/server";
import { dateOfDay, dayNumber, inputTables } from "@railyield/tables";
import { readTable, writeTable } from "@railyield/tables/files";
import { type Arguments, EXAMPLE_TARIFF, fromRoot } from "../arguments.ts";
import { book } from "./booking.ts";
import { Crowd, type Truth } from "./crowd.ts";
import { simulatedPast } from "./past.ts";

const TODAY = "2030-03-03";
const DAYS = 14;
const STEP_SECONDS = 2;
const NOTICE = "A demonstration: the timetable is an example, and all sales are simulated.";

/**
 * Prices some days of the example after `TODAY` into `folder/batch`, with the tickets that simulated customers have bought so far.
 * `truthOf` says how each day's customers differ from the forecast, given the trains from the busiest down.
 */
export async function simulatedBatch(
  folder: string,
  days: number,
  truthOf: (day: number, trains: string[]) => Truth,
  tariff: Partial<typeof EXAMPLE_TARIFF> = {},
): Promise<{ path: string; today: string; crowd: Crowd; truths: Map<string, Truth> }> {
  const [feed, path] = [fromRoot("test-data/example/gtfs"), join(folder, "batch")];
  const dates = Array.from({ length: days }, (_, day) => dateOfDay(dayNumber(TODAY) + 1 + day));
  const config = { forecast: { top: "all" }, pricing: { bound: "none" }, inputs: tariff } as const;
  const pricing = { ...config.pricing, ...(tariff.products && { periods: "all" as const }) };
  await run(feed, { out: join(folder, "horizon"), config: { ...config, pricing, schedule: { date: dates[0] } } });
  const reductions = tariff.reductions ? await readTable(inputTables.reductions, tariff.reductions) : undefined;
  const crowd = await Crowd.of(join(folder, "horizon"), reductions);
  const truths = new Map(dates.map((date, day) => [date, truthOf(day, crowd.trains)]));
  const tickets = join(folder, "tickets", "{date}.arrow");
  for (const [date, truth] of truths)
    await writeTable(inputTables.tickets, crowd.tickets(truth, date, TODAY), tickets.replace("{date}", date));
  const { failed } = await batch(feed, {
    out: path,
    from: dates[0],
    to: dates.at(-1),
    today: TODAY,
    config: { ...config, inputs: { ...tariff, tickets } },
  });
  if (failed.length > 0) throw new Error(failed[0].error);
  return { path, today: TODAY, crowd, truths };
}

function openBrowser(url: string): void {
  const [program, ...rest] = { darwin: ["open"], win32: ["cmd", "/c", "start", ""] }[String(process.platform)] ?? [
    "xdg-open",
  ];
  // Without a browser, the printed address has to do.
  spawn(program, [...rest, url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

/** Two weeks of the example in the workbench, with sales coming in at their real pace, until Ctrl-C. */
export async function demo({ port = "0" }: Arguments): Promise<void> {
  const stopping = new AbortController();
  const folder = await mkdtemp(join(tmpdir(), "railyield-demo-"));
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => stopping.abort());
  try {
    console.log("Simulating half a year of sales, and pricing six weeks of the example. This takes about two minutes.");
    const { path, today, crowd, truths } = await simulatedBatch(
      folder,
      DAYS,
      (day, trains) => {
        const random = new Random(day);
        const pick = (): string => trains[random.integer(trains.length / 2)];
        return { seed: day, trains: day % 3 === 2 ? {} : { [pick()]: 0.5, [pick()]: 2 } };
      },
      EXAMPLE_TARIFF,
    );
    const tickets = [await simulatedPast(fromRoot("test-data/example/gtfs"), path, crowd, today, EXAMPLE_TARIFF)];
    const service = await serve(path, { tickets, port: Number(port), today, notice: NOTICE, logLevel: "warn" });
    console.log(`${NOTICE}\nThe workbench is at ${service.url}. Ctrl-C stops it and removes its files.`);
    if (process.stdout.isTTY) openBrowser(service.url);
    const random = new Random(1);
    let count = 0;
    try {
      while (await sleep(1000 * STEP_SECONDS, true, { signal: stopping.signal }).catch(() => false))
        for (const [date, truth] of truths)
          for (const wish of crowd.arrivals(truth, dayNumber(date) - dayNumber(today), random, STEP_SECONDS / 86_400))
            await book(service.url, date, `simulated-${++count}`, wish, random);
    } finally {
      await service.close();
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
