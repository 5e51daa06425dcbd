import { join } from "node:path";
import { sumOf } from "@railyield/numerics/internal";
import { Inventory } from "@railyield/railway";
import { feedIdsOf, followTickets, TrainRuns, toCents } from "@railyield/railway/internal";
import type { ReviewPage } from "@railyield/report";
import { renderReview } from "@railyield/report";
import type { Definition } from "@railyield/tables";
import {
  dateOfDay,
  dayNumber,
  FORMAT_VERSION,
  InputError,
  inputTables,
  parseDate,
  tableFromRows,
} from "@railyield/tables";
import { Owner, RunFolder, spreadsheetCsv, tableContent } from "@railyield/tables/files";
import { exists, namesIn } from "../batch/batch-folder.ts";
import { DAY_NAME } from "../batch/job.ts";
import { timeZoneOf } from "../calibration/timetables.ts";
import type { Context, Options } from "../context.ts";
import { formatOf, required, withContext } from "../context.ts";
import { inZone } from "../day-tables.ts";
import { filesOf, isFolder, readInput } from "../inputs.ts";
import { judgePilot } from "../pilot/pilot.ts";
import { Pilots } from "../pilot/pilots.ts";
import type { PilotResult, ReviewResult } from "../results/review.ts";
import type { KeptTimetable } from "../snapshots/snapshot-store.ts";
import { readKeptTimetable, SNAPSHOTS } from "../snapshots/snapshot-store.ts";
import type { SalesOn } from "./daily-sales.ts";
import { dateRanges, datesFrom, salesFiles, salesSource } from "./daily-sales.ts";
import { LEADS, readForecasts } from "./forecasts.ts";
import { reviewPage } from "./page.ts";
import { figuresOf, ReviewSums } from "./review-sums.ts";
import type { ReviewRows } from "./review-tables.ts";
import { reviewTables } from "./review-tables.ts";
export interface ReviewOptions extends Options {
  from?: string;
  to?: string;
  /** Files of last year's sales, and of the budget. */
  lastYear?: string[];
  budget?: string[];
  /** The sales, where `inputs.tickets` names no file, and the changes. Both come from the price service's journal. */
  salesOn?: SalesOn;
  changes?: (Record<"change" | "author" | "reason" | "from_date" | "to_date", string> & {
    gain: number;
    undone: boolean;
  })[];
  /** The first day that has not departed. By default, the sales say. */
  today?: string;
}

export const REVIEW_FILE = "review.html";
/** A day with this many tickets does not go this many days before departure without a sale. Assumed. */
const [BUSY_DAY, QUIET_DAYS] = [100, 4];
const [MAX_DAYS, LAST_YEAR] = [732, 364];

function shadowOf({ shadow_results: rows }: ReviewRows): ReviewResult["shadow"] {
  const sum = (of: (row: Required<(typeof rows)[0]>) => number): number =>
    sumOf(rows.map((row) => of(row as Required<typeof row>) || 0));
  const [due, sold] = [sum((row) => row.forecast_tickets), sum((row) => row.tickets)];
  if (!(due > 0 && sold > 0)) return undefined;
  return {
    ...{
      our_price: sum((row) => row.our_price * row.forecast_tickets) / due,
      incumbent_price: sum((row) => row.incumbent_price * row.forecast_tickets) / due,
    },
    ...{ error: sum((row) => Math.abs(row.forecast_tickets - row.tickets)) / sold, bias: due / sold - 1 },
    ...{ revenue: sum((row) => row.revenue), estimated_gain: sum((row) => row.estimated_gain) },
  };
}

/** The currency of a batch's days, if it still has any. */
async function currencyOf(root: string): Promise<string | undefined> {
  const day = (await namesIn(root)).findLast((name) => DAY_NAME.test(name));
  return day && ((await RunFolder.open(join(root, day))).record("pricing")?.summary.currency as string | undefined);
}

/** Sets the sales of some departed days beside what was forecast, planned and earned a year before. */
export async function reviewOf(
  stated: Context,
  root: string,
  options: ReviewOptions,
): Promise<{ result: Omit<ReviewResult, "files">; rows: ReviewRows; page: ReviewPage }> {
  const [from, to] = [parseDate(required(options.from, "--from")), parseDate(required(options.to, "--to"))];
  if (to < from || dayNumber(to) - dayNumber(from) >= MAX_DAYS)
    throw new InputError(`--from and --to must span 1 to ${MAX_DAYS} days`);
  if (!(await isFolder(root)) || !((await exists(join(root, "jobs"))) || (await exists(join(root, SNAPSHOTS)))))
    throw new InputError("this is not a batch's folder", { file: root });
  const context = inZone(stated, await timeZoneOf(root));
  const [salesOn, lastYear] = [
    await salesSource(context, options.salesOn),
    await salesFiles(context, options.lastYear),
  ];
  const budget = await readInput(context, inputTables.budget, options.budget);
  const { days, nights } = await readForecasts(root, from, to, context.control);
  const [sums, dates] = [new ReviewSums(), datesFrom(from, to)];
  const [withoutLastYear, withoutSales] = [[] as string[], [] as string[]];
  const [cutShort, byPeriod] = [[] as string[], [] as string[]];
  let [kept, lastSale] = [undefined as { key: string; runs: TrainRuns } | undefined, ""];
  for (const [done, date] of dates.entries()) {
    context.control.signal?.throwIfAborted();
    context.control.onProgress?.("days", done, dates.length);
    const [sold, forecasts] = [await salesOn(date), days.get(date)];
    if (!sold) {
      withoutSales.push(date);
      continue;
    }
    const key = forecasts?.last.timetable[0];
    if (key && key !== kept?.key) {
      const tables = await readKeptTimetable(root, key);
      kept = { key, runs: new TrainRuns(new Inventory(tables), feedIdsOf(tables)) };
    }
    const runs = key ? kept?.runs : undefined;
    const before = await lastYear.on(dateOfDay(dayNumber(date) - LAST_YEAR));
    if (options.lastYear?.length && !before) withoutLastYear.push(date);
    const latest = [...new Set(sold.booking_date)].sort().at(-1) ?? "";
    if (latest > lastSale) lastSale = latest;
    if (sumOf(sold.passengers) >= BUSY_DAY && dayNumber(date) - dayNumber(latest) >= QUIET_DAYS) cutShort.push(date);
    if (sold.isByPeriod && forecasts?.shadow.size) {
      byPeriod.push(date);
      forecasts.shadow.clear();
    }
    const tickets = runs && sold.rides.some(Boolean) ? followTickets(runs, sold) : sold;
    sums.add({
      date,
      tickets,
      lastYear: before,
      forecasts,
      inventory: runs?.inventory as Inventory<KeptTimetable> | undefined,
      budget,
    });
  }
  if (sums.byDay.size === 0) throw new InputError(`the sales have no departure from ${from} to ${to}`);

  const sold = [...sums.byDay.keys()];
  const change_results = (options.changes ?? []).flatMap(({ from_date, to_date, gain, undone, ...change }) => {
    const count = sold.filter((date) => date >= from_date && date <= to_date).length;
    return count > 0
      ? [{ ...change, days: count, previewed_gain: gain, estimated_gain: undone ? NaN : gain * count }]
      : [];
  });
  const rows = { ...sums.rows, change_results };
  const firstNight = [nights[0] ?? to, dateOfDay(dayNumber(from) - Math.max(...LEADS))].sort()[1];
  const gaps = {
    nights:
      nights.length > 0
        ? datesFrom(firstNight, dateOfDay(dayNumber(to) - 1)).filter((night) => !nights.includes(night))
        : [],
    days_without_snapshot: sold.filter((date) => !days.has(date)),
    days_without_sales: withoutSales,
  };
  const pilots: PilotResult[] = [];
  for (const pilot of (await Pilots.of(root)).all.filter((own) => own.from <= to && from <= own.to))
    pilots.push(await judgePilot(root, pilot, salesOn, options.today));
  const named = (list: string[], say: (dates: string) => string): string[] =>
    list.length > 0 ? [say(dateRanges(list))] : [];
  const lacking = [7, 30, 60].flatMap((lead) =>
    named(
      sold.filter((date) => days.has(date) && !days.get(date)?.byLead.has(lead)),
      (own) => `no snapshot was taken ${lead} days before the departures of ${own}, so that forecast is empty`,
    ),
  );
  const warnings = [
    ...named(
      sold.filter(
        (date) =>
          cutShort.includes(date) ||
          (options.today ? date >= options.today : !(dayNumber(date) <= dayNumber(lastSale) + 1)),
      ),
      (own) => `the sales end before ${own} had departed, so those days are not final`,
    ),
    ...named(
      byPeriod,
      (own) =>
        `the sales of ${own} are by booking period, so shadow mode's forecasts for single days of sale are not judged`,
    ),
    ...named(
      [...sums.byDay].flatMap(([date, own]) => (figuresOf(own).tickets < 0 ? [date] : [])),
      (own) => `more tickets are refunded than sold for ${own}, so some sales are missing or some refunds doubled`,
    ),
    ...named(withoutSales, (own) => `the sales have nothing for ${own}; those days are left out of every figure`),
    ...named(
      sums.incomplete,
      (own) =>
        `the batch knew of more tickets for ${own} than these sales have, so they may be only a part; give all with --tickets`,
    ),
    ...named(gaps.nights, (own) => `there is no snapshot of the nights of ${own}`),
    ...named(
      gaps.days_without_snapshot,
      (own) => `no snapshot has the departures of ${own}, so they have neither forecasts nor loads`,
    ),
    ...lacking,
    ...named(
      withoutLastYear,
      (own) => `last year's sales lack the days that match ${own}, which are left out of that comparison`,
    ),
    ...(sums.unmatched > 0
      ? [
          `${sums.unmatched} tickets are for trains or rides that their day's timetable lacks; they count under their own names, and in no load`,
        ]
      : []),
    ...pilots.flatMap((pilot) => pilot.warnings),
  ];
  const total = figuresOf(sums.total.at(""));
  const known = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);
  const result = {
    ...{
      from,
      to,
      days: sold.length,
      tickets: total.tickets,
      revenue: toCents(total.revenue),
      currency: context.given.currency ?? (await currencyOf(root)) ?? "EUR",
    },
    ...{ over_last_year: known(total.over_last_year), over_budget: known(total.over_budget) },
    ...{
      forecast_errors: rows.forecast_errors as ReviewResult["forecast_errors"],
      shadow: shadowOf(rows),
      pilots,
      gaps,
      warnings,
    },
  };
  const byDay = [...sums.byDay].map(([date, own]) => ({ date, ...figuresOf(own) }));
  return {
    result,
    rows,
    page: reviewPage(result, rows, byDay, [...new Set([...days.values()].flatMap(({ last }) => last.model))]),
  };
}

/** The views of a review, for the workbench. */
export const reviewViews = (path: string, options: ReviewOptions): Promise<ReviewPage> =>
  withContext(options, async (context) => (await reviewOf(context, path, options)).page);

/** Writes `review.html` and its tables into `out`, for the departed days of a batch. */
export function review(path: string, options: ReviewOptions): Promise<ReviewResult> {
  return withContext(options, async (context) => {
    const [owner, format] = [await Owner.of(required(context.out, "--out")), formatOf(context, "csv")];
    const names = Object.keys(reviewTables) as (keyof ReviewRows)[];
    const files = [REVIEW_FILE, ...names.map((name) => `${name}.${format}`), "review.json"];
    await owner.check(files, filesOf(context.config.inputs.tickets, options.lastYear, options.budget));
    const { result, rows, page } = await reviewOf(context, path, options);
    for (const name of names) {
      const definition: Definition = reviewTables[name];
      const table = tableFromRows(definition, rows[name] as never[]);
      for (const column of Object.keys(definition.columns)) {
        const [values, scale] = [
          table[column],
          /revenue|fare$|price|gain|^budget|tickets|turned/.test(column) ? 100 : 1e4,
        ];
        if (values instanceof Float64Array) table[column] = values.map((value) => Math.round(scale * value) / scale);
      }
      await owner.write(
        `${name}.${format}`,
        format === "csv" ? spreadsheetCsv(definition, table) : await tableContent(definition, table, format, {}),
      );
    }
    await owner.write("review.json", `${JSON.stringify({ format_version: FORMAT_VERSION, ...result }, null, 2)}\n`);
    await owner.write(REVIEW_FILE, renderReview(page));
    context.warn(result.warnings);
    return { ...result, files: files.map((name) => join(owner.path, name)) };
  });
}
