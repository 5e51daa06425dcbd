import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { changesOn, DayFolder, findDays, type WhatIfResult } from "@railyield/pipeline/selling";
import type { TariffTables } from "@railyield/railway/internal";
import {
  concatenate,
  dateOfDay,
  dayNumber,
  InputError,
  type Inputs,
  inputTables,
  parseDate,
  planTables,
} from "@railyield/tables";
import { checkedAction } from "@railyield/tables/internal";
import { changesFor, readLog, standingChanges } from "../journal/changes.ts";
import { journalFileOf, reading } from "../journal/database.ts";
import { lastSale } from "../journal/sales.ts";
import { Helper } from "../plans/helper-process.ts";
import { planName } from "../plans/repricer.ts";
import type { RepriceTask } from "../plans/tasks.ts";

/** Prices a day without and with a change, side by side and from the same start, so that only the change differs. */
export async function solveBoth(
  helpers: [Helper, Helper],
  tasks: [RepriceTask, RepriceTask],
  onStep: (step: string, progress: number) => void,
): Promise<WhatIfResult> {
  const outcomes = await Promise.allSettled([
    helpers[0].call("prepare", tasks[0]),
    helpers[1].call("reprice", tasks[1], onStep),
  ]);
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  onStep("comparing", 0.9);
  return helpers[0].call("compare", { ...tasks[0], names: [tasks[0].name, tasks[1].name] });
}

/** `products` and `reductions` are tried in place of the day's. */
export interface WhatIfOptions extends TariffTables {
  /** The departure day, where the folder has several or none. */
  date?: string;
  /** The day of sale. By default the one that the day was last priced for. */
  today?: string;
  journal?: string;
  onProgress?: (step: string) => void;
}

/** What these changes would do to a day of a batch, or to a run. It counts the service's sales and changes, and stores nothing. */
export async function whatIf(
  path: string,
  changes: NonNullable<Inputs["changes"]>,
  options: WhatIfOptions = {},
): Promise<WhatIfResult> {
  for (let row = 0; row < changes.rowCount; row++) checkedAction(changes, row);
  const { days, isBatch } = await findDays(path, options.date);
  const date = options.date ? parseDate(options.date) : days.size === 1 ? [...days.keys()][0] : "";
  const folder = days.get(date);
  if (!folder)
    throw new InputError(
      isBatch && date ? `the batch has no day ${date}` : "choose one of the batch's days with --date",
      { file: path },
    );
  const day = await DayFolder.open(folder, date);
  if (!day.hasTrains) throw new InputError(`no train runs on ${date}`);
  const horizon = (await day.folder.read({ price_periods: planTables.price_periods })).price_periods;
  const today = options.today ? parseDate(options.today) : dateOfDay(dayNumber(date) - horizon.first_day[0]);
  if (today > date) throw new InputError(`--today ${today} lies after the departure day`);
  const own = changesOn(changes, date, dayNumber(date) - dayNumber(today));
  const { products, reductions } = options;
  const tariff = (products ?? reductions) && { ...(products && { products }), ...(reductions && { reductions }) };
  if (own.rowCount === 0 && (changes.rowCount > 0 || !tariff))
    throw new InputError(`none of the changes holds for ${date} on ${today}`, { file: changes.source?.file });

  const file = resolve(journalFileOf(path, options.journal));
  const journal = options.journal || existsSync(file) ? file : undefined;
  const [log, seq] = journal ? reading(journal, (read) => [readLog(read), lastSale(read)] as const) : [[], 0];
  const standing = changesFor(standingChanges(log), date, today);

  const root = await mkdtemp(join(tmpdir(), "railyield-"));
  const helpers: [Helper, Helper] = [new Helper(), new Helper()];
  const common = { path: resolve(folder), date, journal, root, today, seq };
  try {
    const before = { ...common, name: planName(date, "before"), changes: standing };
    const after = {
      ...common,
      name: planName(date, "after"),
      tariff,
      changes: concatenate(inputTables.changes, [standing, own]),
    };
    const result = await solveBoth(helpers, [before, after], (step) => options.onProgress?.(step));
    const [lapse] = result.lapsed;
    if (lapse) throw new InputError(`${lapse.label}: ${lapse.reason}`, { file: changes.source?.file });
    return result;
  } finally {
    for (const helper of helpers) helper.close();
    await rm(root, { recursive: true, force: true });
  }
}
