import { join } from "node:path";
import { comparePlans, DayFolder, reprice, reviewViews } from "@railyield/pipeline/selling";
import type { Lapse, RouteTables } from "@railyield/railway";
import type { TariffTables } from "@railyield/railway/internal";
import { explainWholeMarket } from "@railyield/report";
import { trainMarkets } from "@railyield/selling";
import { applySales, emptyTally, LiveDay } from "@railyield/selling/internal";
import { type Control, createTable, dateOfDay, dayNumber, type Inputs, inputTables } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import type { Archived } from "../journal/archive.ts";
import { writeArchive } from "../journal/archive.ts";
import { signatureOf } from "../journal/changes.ts";
import { Journal, reading } from "../journal/database.ts";
import { offeredOn } from "../journal/offer-log.ts";
import { rivalPrices } from "../journal/rival-prices.ts";
import { openedAt, salesAround, ticketsOf } from "../journal/sales.ts";
import { withJournal } from "../review.ts";
import type { Loaded } from "./sheet-file.ts";
import { writeSheet } from "./sheet-file.ts";

/** A departure day's folder, and the journal's file if there is one. */
export interface DayRef {
  path: string;
  date: string;
  journal?: string;
}

export interface RepriceTask extends DayRef {
  /** The folder that gets the plan, under `name`. */
  root: string;
  name: string;
  today: string;
  /** Later sales are left out. */
  seq: number;
  /** So are the rival prices after this many. */
  rivals?: number;
  changes: NonNullable<Inputs["changes"]>;
  /** Products or reductions to try in place of the day's. */
  tariff?: TariffTables;
  queue?: { queue: string; queueName?: string };
}

/** No worker of the queue may take longer than this over a re-pricing. */
const QUEUE_MILLISECONDS = 600_000;

async function loadPlan(
  day: DayFolder,
  { journal, date }: DayRef,
  moment: number,
  plan?: string,
): Promise<Omit<Loaded, "isLive"> & { routes: RouteTables }> {
  const { sheet, routes, run } = await day.sheet(plan);
  const [sales = [], opened = moment] = journal
    ? reading(journal, (read) => [salesAround(read, date), openedAt(read, date)] as const)
    : [];
  const uncounted = await day.uncounted(ticketsOf(sales), run);
  const open = new Set(uncounted.sale_id.map((id, row) => `${id}\n${uncounted.origin[row]}`));
  const tally = emptyTally(sheet, opened);
  applySales(
    new LiveDay(sheet, routes, tally),
    sales,
    moment,
    ({ id, rides, is_itinerary }, ride) => !open.has(`${id}\n${rides[is_itinerary ? 0 : ride].from}`),
  );
  // A day that was not due has counted the seats of its latest sales, but its prices do not know them.
  const latest = sheet.checkedOn ? sales.findLast(({ booking_date }) => booking_date >= sheet.basePricedOn) : undefined;
  tally.uncountedSeq = Math.max(tally.uncountedSeq, latest?.seq ?? 0);
  const foreseen = await day.countedIds();
  for (const { id } of sales) foreseen.delete(id);
  return {
    sheet,
    routes: routes.tables,
    tally,
    foreseen,
    lastSale: sales.at(-1)?.id ?? "",
    baseRivals: day.postedRivals,
    baseSignature: signatureOf(await day.changes()),
  };
}

async function repriceDay(task: RepriceTask, onProgress: Control["onProgress"]): Promise<void> {
  const { date, today, changes, name } = task;
  const day = await DayFolder.open(task.path, date);
  const fromJournal = (journal: Journal): Pick<Repricing, "tickets" | "offered" | "completeFrom" | "rival_trains"> => {
    const first = Math.ceil(openedAt(journal, date) ?? dayNumber(today));
    const seen = day.wasRevised && day.pricedOn ? dayNumber(day.pricedOn) : -Infinity;
    return {
      tickets: ticketsOf(salesAround(journal, date).filter(({ seq }) => seq <= task.seq)),
      offered: offeredOn(journal, date, Math.max(first, seen)),
      completeFrom: dateOfDay(first),
      rival_trains: rivalPrices(journal, date, date, task.rivals),
    };
  };
  const known = task.journal
    ? reading(task.journal, fromJournal)
    : { tickets: ticketsOf([]), offered: createTable(inputTables.offered), completeFrom: today };
  const signal = task.queue && AbortSignal.timeout(QUEUE_MILLISECONDS);
  await reprice(
    task.root,
    day,
    { ...known, today, changes, name, tariff: task.tariff },
    { ...task.queue, signal, onProgress },
  );
}

type Repricing = Parameters<typeof reprice>[2];

let baseline: Awaited<ReturnType<DayFolder["sheet"]>> | undefined;

/** The tables that were last asked about. An analyst mostly stays with one day. */
let recent: { id: string; run: ReturnType<DayFolder["run"]> } | undefined;

async function runOf({ path, date, plan, id }: DayRef & { plan?: string; id: string }): ReturnType<DayFolder["run"]> {
  if (recent?.id !== id) recent = { id, run: (await DayFolder.open(path, date)).run(plan) };
  return recent.run.catch((error) => {
    recent = undefined;
    throw error;
  });
}

/** What takes too long for the process that answers requests. Inputs and results are plain data. */
export const TASKS = {
  /**
   * Writes a day's plan, with the journal's sales applied, to the first of `files` that can be written, and returns that. Null if no
   * train runs. A live plan counts only with the night's plan behind it.
   */
  async load(
    task: DayRef & { moment: number; key: string; files: string[]; live?: { path: string; base: string } },
  ): Promise<string | null | undefined> {
    const day = await DayFolder.open(task.path, task.date);
    if (!day.hasTrains) return null;
    const live =
      task.live?.base === day.id
        ? await loadPlan(day, task, task.moment, task.live.path).catch(() => undefined)
        : undefined;
    const loaded = { ...(live ?? (await loadPlan(day, task, task.moment))), isLive: live !== undefined };
    for (const [k, file] of task.files.entries()) {
      const isWritten = await writeSheet(file, task.key, loaded).then(
        () => true,
        (error) => k + 1 === task.files.length && Promise.reject(error),
      );
      if (isWritten) return file;
    }
    return undefined;
  },

  /** Writes the files of a departed day's archive. */
  archive: async ({ journal, date }: { journal: string; date: string }): Promise<Archived> => {
    const read = Journal.forReading(journal);
    return read.snapshot(() => writeArchive(read, date)).finally(() => read.close());
  },

  reprice: repriceDay,

  /** The decisions that a day leaves out when it is priced under these changes. */
  async lapses(task: RepriceTask, onProgress: Control["onProgress"]): Promise<Lapse[]> {
    await repriceDay(task, onProgress);
    return (await RunFolder.open(join(task.root, task.name))).record("pricing")?.summary.lapsed as Lapse[];
  },

  /** Makes the plan that the next `compare` starts from, and reads it while the other is still being made. */
  async prepare(task: RepriceTask, onProgress: Control["onProgress"]): Promise<void> {
    baseline = undefined;
    await repriceDay(task, onProgress);
    globalThis.gc?.();
    baseline = await (await DayFolder.open(task.path, task.date)).sheet(join(task.root, task.name));
  },

  async compare({
    path,
    date,
    root,
    names,
  }: DayRef & { root: string; names: [string, string] }): Promise<ReturnType<typeof comparePlans>> {
    const day = await DayFolder.open(path, date);
    const before = baseline && names[0].endsWith(baseline.sheet.id) ? baseline : await day.sheet(join(root, names[0]));
    baseline = undefined;
    return comparePlans(before, await day.sheet(join(root, names[1])));
  },

  review: ({
    root,
    journal,
    tickets,
    ...days
  }: Record<"root" | "from" | "to" | "today", string> & { journal?: string; tickets?: string[] }): ReturnType<
    typeof reviewViews
  > =>
    withJournal(root, journal, (records) =>
      reviewViews(root, { ...records, ...days, config: { inputs: { tickets } } }),
    ),

  async trainMarkets(
    task: DayRef & { plan?: string; id: string; train: number; left: number[] },
  ): Promise<ReturnType<typeof trainMarkets>> {
    return trainMarkets(await runOf(task), task.train, task.left);
  },

  async explain(
    task: DayRef & { plan?: string; id: string; from: string; to: string },
  ): Promise<ReturnType<typeof explainWholeMarket>> {
    return explainWholeMarket(await runOf(task), task);
  },
};
