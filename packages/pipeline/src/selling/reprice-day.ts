import { dirname, join } from "node:path";
import { type ForecastSettings, updateForecast } from "@railyield/forecast";
import { priceNetwork } from "@railyield/pricing";
import { followTickets, type TariffTables } from "@railyield/railway/internal";
import {
  concatenate,
  dayNumber,
  type Inputs,
  inputTables,
  planTables,
  selectRows,
  solutionTables,
} from "@railyield/tables";
import { RunFolder, tableContent } from "@railyield/tables/files";
import { namesIn } from "../batch/batch-folder.ts";
import type { Context } from "../context.ts";
import { changesOn, readRivals } from "../day-inputs.ts";
import { readInput, readModel } from "../inputs.ts";
import { readEarlierPrices } from "../priced-run.ts";
import { forForecasting } from "../sales-files.ts";
import { seatsTaken } from "../seats-taken.ts";
import { STAGE_TABLES } from "../stage-tables.ts";
import { APPLIED_CHANGES, type DayFolder, FORECAST_PARTS } from "./day-folder.ts";
import { standingInputs, storedDay } from "./stored-day.ts";

/** What has happened to a day since the night's plan. */
export interface DayNews
  extends Required<Pick<Inputs, "tickets" | "offered" | "changes">>,
    Pick<Inputs, "rival_trains"> {
  today: string;
  /** The first whole day of sale that the tickets cover. */
  completeFrom: string;
  /** Products or reductions to try in place of the day's. */
  tariff?: TariffTables;
}

/** Roughly the percentage of a re-pricing's time that is over when each step begins, measured on the German top 400. */
const DONE = { reading: 5, revising: 15, pricing: 25, writing: 80 };

/** Under a limit on change, the prices of the last day of pricing before today, where a batch has kept them. */
async function referenceFor(
  day: DayFolder,
  today: string,
): Promise<Awaited<ReturnType<typeof readEarlierPrices>> | undefined> {
  if (day.settings.maxChange === undefined || (day.pricedOn ?? "") < today) return undefined;
  const kept = join(dirname(day.folder.path), ".previous", day.date);
  const earlier = (await namesIn(kept))
    .filter((name) => name < today)
    .sort()
    .at(-1);
  return earlier ? readEarlierPrices(await RunFolder.open(join(kept, earlier))) : undefined;
}

/** Revises a day's forecast, prices it again from the night's plan and under its rules, and writes that plan into `out`. */
export async function repriceDay(
  day: DayFolder,
  news: DayNews,
  out: RunFolder,
  control: Context["control"],
): Promise<void> {
  const { folder, date } = day;
  const { inputs: files } = day.context.config;

  control.onProgress?.("reading the day", DONE.reading, 100);
  const [{ context, rail: stored }, run] = [await storedDay(day), await day.run()];
  const daysBefore = (when: string): number => dayNumber(date) - dayNumber(when);
  const daysToDeparture = Math.max(0, daysBefore(news.today));
  const applied = await day.changes();
  // The workbench's changes are those that may lapse. The news has them as they stand now.
  const own = applied ? [selectRows(inputTables.changes, applied, (row) => !applied.may_lapse[row])] : [];
  const changes = changesOn(concatenate(inputTables.changes, [...own, news.changes]), date, daysToDeparture);
  const sold = selectRows(inputTables.tickets, news.tickets, (row) => news.tickets.departure_date[row] === date);

  control.onProgress?.("revising demand", DONE.revising, 100);
  const rivals = await readRivals(context, folder);
  const rivalRows = [rivals.rival_trains, news.rival_trains].filter((table) => table !== undefined);
  const forecast = updateForecast(
    stored,
    { ...(folder.record("forecast")?.settings as ForecastSettings), date, daysToDeparture },
    {
      ...news,
      ...rivals,
      rival_trains: concatenate(inputTables.rival_trains, rivalRows),
      tickets: followTickets((await day.runs(run)).runs, await forForecasting(context, sold)),
      changes,
      applied,
      planned: run,
      competitors: await readInput(context, inputTables.competitors, files.competitors),
      model: files.model === undefined ? undefined : await readModel(files.model),
      unseenFrom: Math.min(
        daysBefore(news.completeFrom),
        day.wasRevised ? (day.settings.daysToDeparture ?? 0) : Infinity,
      ),
    },
  );
  const standing = await standingInputs(context);
  const rail = { ...stored, ...forecast.tables };

  const prices = await priceNetwork(
    rail,
    { ...day.settings, daysToDeparture, bound: "none", gap: undefined },
    {
      ...standing,
      ...news.tariff,
      usualTariff: news.tariff && { products: standing.products, reductions: standing.reductions },
      bookings: await seatsTaken(context, folder, rail, date, await day.uncounted(news.tickets, run)),
      changes,
      previous: (await referenceFor(day, news.today)) ?? run,
    },
    { signal: control.signal, onProgress: (step) => control.onProgress?.(step, DONE.pricing, 100), skipsCosts: true },
  );

  control.onProgress?.("writing", DONE.writing, 100);
  for (const stage of ["schedule", "network"] as const) await out.adopt(folder, stage, STAGE_TABLES[stage]);
  const common = { format: "arrow", related: rail } as const;
  await out.write("forecast", {
    ...common,
    set: FORECAST_PARTS,
    tables: rail,
    record: { assumptions: folder.record("forecast")?.assumptions },
  });
  const { status, revenue, networkRevenue: network_revenue, assumptions } = prices;
  const warnings = [...forecast.warnings, ...prices.warnings];
  await out.write("pricing", {
    ...common,
    set: { ...solutionTables, ...planTables },
    tables: { ...prices.tables, ...prices.plan },
    documents: { [APPLIED_CHANGES]: await tableContent(inputTables.changes, changes, "arrow", {}) },
    record: {
      summary: {
        status,
        revenue,
        network_revenue,
        ...prices.tariff,
        warnings,
        lapsed: [...forecast.lapsed, ...prices.lapsed],
        currency: folder.record("pricing")?.summary.currency,
      },
      assumptions,
      versions: context.versions,
    },
  });
  await day.requireUnchanged();
}
