import { join } from "node:path";
import { Random } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import { Inventory } from "@railyield/railway";
import type { RailwayTables } from "@railyield/railway/internal";
import { paidIn, remembering } from "@railyield/railway/internal";
import {
  dateOfDay,
  dayNumber,
  FORMAT_VERSION,
  InputError,
  networkTables,
  parseDate,
  planTables,
} from "@railyield/tables";
import { parquetParts, writeAtomically } from "@railyield/tables/files";
import { shortHash } from "../batch/job.ts";
import { findDays } from "../batch/layout.ts";
import { readStamp } from "../batch/stamp.ts";
import type { Options } from "../context.ts";
import { required, withContext } from "../context.ts";
import { readTables } from "../folders.ts";
import type { PilotPlanResult, PilotResult } from "../results/review.ts";
import type { SalesOn, Tickets } from "../review/daily-sales.ts";
import { amountOf, dateRanges, datesFrom, salesFiles, salesSource } from "../review/daily-sales.ts";
import { DayFolder } from "../selling/day-folder.ts";
import { nightsIn, readKeptTimetable, snapshotFile } from "../snapshots/snapshot-store.ts";
import { snapshotTable } from "../snapshots/snapshot-table.ts";
import { DEMAND_SIDE_TABLES, NAMING_TABLES, only } from "../stage-tables.ts";
import type { Outcome } from "./design.ts";
import { drawPairs, estimateGain, FEWEST_PAIRS, groupsOf, weeksNeeded } from "./design.ts";
import type { Pilot, Unit } from "./pilots.ts";
import { groupFinder, Pilots } from "./pilots.ts";
export interface PilotOptions extends Options {
  /** Its departure days. A result needs only `from`, to pick a pilot other than the latest. */
  from?: string;
  to?: string;
  /** For a plan, its first day of sale; by default the batch's last day of pricing. For a result, the first day that has not departed. */
  today?: string;
  /** The gain to be seen, such as 0.03. */
  gain?: number;
  seed?: number;
  /** The sales, where `inputs.tickets` names no file. */
  salesOn?: SalesOn;
}

/** The weeks needed are judged on this many days before the pilot. Its groups rest on this many of its timetables. */
const [PAST_DAYS, TIMETABLES] = [182, 14];

/** By group: a departure day's revenue from a day of sale on. */
function revenueByGroup(
  tickets: Tickets,
  groupOf: ReturnType<typeof groupFinder>,
  nameOf: (station: string) => string,
  since = "",
): Map<number, number> {
  const sums = new Map<number, number>();
  for (let row = 0; row < tickets.rowCount; row++) {
    const group = groupOf(nameOf(tickets.origin[row]), nameOf(tickets.destination[row]));
    sums.set(group, (sums.get(group) ?? 0) + (tickets.booking_date[row] >= since ? amountOf(tickets, row) : 0));
  }
  return sums;
}

/** Gives stations the timetable's names, as files may have their codes. */
async function stationNamer(root: string): Promise<(station: string) => string> {
  const night = (await nightsIn(root)).at(-1);
  const parts = night ? await (await parquetParts()).readParts(snapshotTable, snapshotFile(root, night)) : undefined;
  const key = [...(parts?.values() ?? [])][0]?.timetable[0];
  const inventory = key ? new Inventory(await readKeptTimetable(root, key)) : undefined;
  return remembering((name) => inventory?.tables.stations.name[inventory.stations.all(name)[0]] ?? name);
}

async function unitsOf(days: DayFolder[]): Promise<{ groups: Pilot["groups"]; units: Unit[] }> {
  const networks = new Map<unknown, RailwayTables>();
  for (const { folder } of days) {
    const key = (await readStamp(folder.path))?.summary.network;
    if (!networks.has(key) && networks.size < TIMETABLES)
      networks.set(key, await readTables(folder, DEMAND_SIDE_TABLES));
  }
  const groups = groupsOf([...networks.values()]);
  const [groupOf, units] = [groupFinder({ groups }), [] as Unit[]];
  for (const { folder, date } of days) {
    const forecasts = new Map<number, number>();
    if (groups.length === 0) forecasts.set(0, Number(folder.record("pricing")?.summary.network_revenue));
    else {
      const run = await readTables(folder, {
        ...NAMING_TABLES,
        ...only(networkTables, "markets", "itineraries"),
        ...only(planTables, "price_periods", "price_limits", "itinerary_prices"),
      });
      const { itinerary_prices: list, markets, stations } = run;
      const groupIn = markets.origin_id.map((origin, market) =>
        groupOf(stations.name[origin], stations.name[markets.destination_id[market]]),
      );
      for (const [row, id] of list.itinerary_id.entries()) {
        const group = groupIn[run.itineraries.market_id[id]];
        forecasts.set(group, (forecasts.get(group) ?? 0) + (list.expected_sales[row] * paidIn(list, row) || 0));
      }
    }
    units.push(...[...forecasts].map(([group, forecast]) => ({ date, group, forecast: Math.round(forecast) })));
  }
  return { groups, units };
}

/** Draws by lot which departures of a batch's days we price, and stores that in its folder. */
export function pilotPlan(path: string, options: PilotOptions): Promise<PilotPlanResult> {
  return withContext(options, async (context) => {
    const { gain = 0.03, seed = 1 } = options;
    const [from, to] = [parseDate(required(options.from, "--from")), parseDate(required(options.to, "--to"))];
    if (!(gain > 0 && gain < 1)) throw new InputError("--gain needs a share between 0 and 1, such as 0.03");
    if (!Number.isInteger(seed)) throw new InputError("--seed needs a whole number");
    if (from > to) throw new InputError(`the first day ${from} lies after the last, ${to}`);
    const [{ isBatch, days: folders }, pilots] = [await findDays(path), await Pilots.of(path)];
    if (!isBatch) throw new InputError("a pilot needs a batch's folder, and this is one run", { file: path });
    const earlier = pilots.all.find((other) => other.from <= to && from <= other.to);
    if (earlier)
      throw new InputError(
        `this pilot has the days from ${earlier.from} to ${earlier.to}, and a lot must not be drawn again. To cancel it, remove the file`,
        { file: join(Pilots.folderIn(path), `${earlier.from}.json`) },
      );
    const missing = datesFrom(from, to).filter((date) => !folders.has(date));
    if (missing.length > 0)
      throw new InputError(`the batch has no forecast for ${dateRanges(missing)}; price those days first`, {
        file: path,
      });
    const days = (
      await Promise.all(datesFrom(from, to).map((date) => DayFolder.open(folders.get(date) as string, date)))
    ).filter(({ hasTrains }) => hasTrains);
    const drawn_on = parseDate(
      required(
        options.today ??
          days
            .map(({ pricedOn = "" }) => pricedOn)
            .sort()
            .at(-1),
        "--today",
      ),
    );
    if (drawn_on > from) throw new InputError(`--today ${drawn_on} lies after the first departure day`);
    const { groups, units } = await unitsOf(days);
    const pairs = drawPairs(units, new Random(seed, dayNumber(from)));

    const sales =
      options.salesOn && !context.config.inputs.tickets
        ? { on: options.salesOn, dates: [] }
        : await salesFiles(context, context.config.inputs.tickets);
    const [groupOf, nameOf] = [groupFinder({ groups }), await stationNamer(path)];
    const last = sales.dates.findLast((date) => date < drawn_on) ?? dateOfDay(dayNumber(drawn_on) - 1);
    const past: Parameters<typeof weeksNeeded>[0] = [];
    for (const date of datesFrom(dateOfDay(dayNumber(last) - PAST_DAYS + 1), last)) {
      const tickets = await sales.on(date);
      for (const [group, revenue] of tickets ? revenueByGroup(tickets, groupOf, nameOf) : [])
        past.push({ date, group, revenue, forecast: 0 });
    }
    const [needed, weeks] = [weeksNeeded(past, gain), datesFrom(from, to).length / 7];
    const whole = pairs.filter(({ ours, control }) => ours && control).length;
    context.warn(
      [
        needed === undefined &&
          "the weeks needed are unknown, as there are too few past sales; give some weeks of them with --tickets",
        needed !== undefined &&
          needed > weeks &&
          `a gain of ${+(100 * gain).toFixed(1)}% takes about ${needed} weeks to be seen, and these days make ${+weeks.toFixed(1)}`,
        whole < FEWEST_PAIRS && `an interval takes ${FEWEST_PAIRS} pairs, and these days make ${whole}`,
      ].filter((text) => typeof text === "string"),
    );
    const content = { from, to, drawn_on, seed, groups, pairs };
    const pilot: Pilot = {
      format_version: FORMAT_VERSION,
      id: shortHash(JSON.stringify(content)).slice(0, 12),
      ...content,
    };
    const file = join(Pilots.folderIn(path), `${from}.json`);
    await writeAtomically(file, `${JSON.stringify(pilot)}\n`);
    const departures = pairs.flatMap((pair) =>
      (["ours", "control"] as const).flatMap((arm) =>
        pair[arm] ? [{ date: pair[arm].date, group: pair[arm].group, arm }] : [],
      ),
    );
    return {
      ...{ from, to, drawn_on, pairs: whole, gain, weeks_needed: needed ?? null, file },
      groups: [["all other markets"], ...groups.map((markets) => markets.map((ends) => ends.join(" → ")))].map(
        (names) =>
          groups.length === 0
            ? "all trains"
            : `${names.slice(0, 3).join(", ")}${names.length > 3 ? ` and ${names.length - 3} more` : ""}`,
      ),
      departures: departures.sort((a, b) => dayNumber(a.date) - dayNumber(b.date) || a.group - b.group),
    };
  });
}

/** A pilot's gain so far. Without `today`, a day counts once the sales reach up to it. */
export async function judgePilot(root: string, pilot: Pilot, salesOn: SalesOn, today?: string): Promise<PilotResult> {
  const [groupOf, nameOf, earned] = [
    groupFinder(pilot),
    await stationNamer(root),
    new Map<string, Map<number, number>>(),
  ];
  let lastSale = "";
  for (const date of datesFrom(pilot.from, pilot.to)) {
    const tickets = await salesOn(date);
    if (tickets) earned.set(date, revenueByGroup(tickets, groupOf, nameOf, pilot.drawn_on));
    for (const [row, day] of tickets?.booking_date.entries() ?? [])
      if (day > lastSale && (tickets?.passengers[row] ?? 0) > 0) lastSale = day;
  }
  const hasLeft = (date: string): boolean => (today ? date < today : date <= lastSale);
  const whole = pilot.pairs.flatMap(({ ours, control }) => (ours && control ? [{ ours, control }] : []));
  const over = whole.filter(({ ours, control }) => hasLeft(ours.date) && hasLeft(control.date));
  const withRevenue = ({ date, group, forecast }: Unit): Outcome["ours"] => ({
    forecast,
    revenue: earned.get(date)?.get(group) ?? NaN,
  });
  const outcomes = over
    .map(({ ours, control }) => ({ ours: withRevenue(ours), control: withRevenue(control) }))
    .filter(({ ours, control }) => !Number.isNaN(ours.revenue + control.revenue));
  const silent = over
    .flatMap(({ ours, control }) => [ours, control])
    .filter((own) => Number.isNaN(withRevenue(own).revenue));
  const total = (arm: keyof Outcome): number => sumOf(outcomes.map((own) => own[arm].revenue));
  const estimate = outcomes.length >= FEWEST_PAIRS && total("control") > 0 ? estimateGain(outcomes) : undefined;
  const isOver = over.length === whole.length;
  const verdict =
    !estimate || !isOver ? "too_early" : estimate.low > 0 ? "gain" : estimate.high < 0 ? "loss" : "undecided";
  return {
    ...{ from: pilot.from, to: pilot.to, verdict, pairs: outcomes.length, pairs_planned: whole.length },
    ...{
      gain: estimate?.gain ?? null,
      gain_ci95: estimate ? [estimate.low, estimate.high] : null,
      revenue: { ours: total("ours"), control: total("control") },
    },
    warnings:
      silent.length > 0
        ? [
            `the sales have nothing for departures of ${dateRanges([...new Set(silent.map(({ date }) => date))].sort())}, so their pairs are left out`,
          ]
        : [],
  };
}

/** What our prices have earned beside the control's, in a batch's latest pilot or in the one that has the day `from`. */
export function pilotResult(path: string, options: PilotOptions = {}): Promise<PilotResult> {
  return withContext(options, async (context) => {
    const pilots = await Pilots.of(path);
    const pilot = options.from ? pilots.on(parseDate(options.from)) : pilots.all.at(-1);
    if (!pilot)
      throw new InputError(
        `there is no pilot${options.from ? ` on ${options.from}` : ""}; \`railyield pilot plan\` draws one`,
        { file: path },
      );
    const result = await judgePilot(
      path,
      pilot,
      await salesSource(context, options.salesOn),
      options.today && parseDate(options.today),
    );
    context.warn(result.warnings);
    return result;
  });
}
