import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { findDays, SERVICE_FOLDER } from "@railyield/pipeline/selling";
import { Routes } from "@railyield/railway";
import { dayNumber } from "@railyield/tables";
import type { FastifyBaseLogger } from "fastify";
import type { Clock } from "../clock.ts";
import type { Journal } from "../journal/database.ts";
import { openedAt, salesOf } from "../journal/sales.ts";
import { messageOf, Problem } from "../problem.ts";
import { applySales } from "../selling/day-sales.ts";
import { DayOnSale, type LivePlan } from "./day-on-sale.ts";
import { Helper } from "./helper-process.ts";
import { follow, readFloor, readState, stateFile, writeFloor } from "./shared-state.ts";
import type { DayRef } from "./tasks.ts";

/** One departure day of the folder. */
export interface Slot extends DayRef {
  /** The last good plan; null where no train runs. */
  day?: DayOnSale | null;
  /** Why the folder's present content is not on sale, and why the last re-pricing failed. */
  fault?: string;
  repricingFault?: string;
  /** The names, sizes and times of its files when they were last read, and likewise of its shared state. */
  files: string;
  stateStamp: string;
  triedAt: number;
}

export interface Setting {
  root: string;
  /** For a run without a date. */
  date?: string;
  clock: Clock;
  /** Absent in a read-only copy. */
  journal?: Journal;
  log: FastifyBaseLogger;
}

const DAYS_PER_LOOK = 16;
/** A day that could not be read is tried again after this long, even if its files look the same. */
const RETRY_MILLISECONDS = 20_000;

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ ino, size, mtimeMs }) => `${ino} ${size} ${mtimeMs}`,
    () => "",
  );

async function filesOf(path: string): Promise<string> {
  const names = (await readdir(path).catch(() => [])).filter(
    (name) => /\.\w+$/.test(name) && !name.startsWith(".") && name !== SERVICE_FOLDER,
  );
  return (await Promise.all(names.sort().map(async (name) => `${name} ${await stampOf(join(path, name))}`))).join();
}

/** The days on sale. It follows the folder, and swaps a plan only once the next is whole in memory. */
export class Days {
  readonly slots = new Map<string, Slot>();
  /** Reads plans, and answers what needs their tables. */
  readonly reader = new Helper();
  readonly #setting: Setting;
  #loading: Promise<unknown> = Promise.resolve();
  #looks = 0;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** Yesterday stays, for its trains after midnight. */
  #hasLeft(date: string): boolean {
    return dayNumber(date) < Math.floor(this.#setting.clock.now()) - 1;
  }

  /** Null where no train runs. */
  find(date: string): DayOnSale | null {
    const slot = this.slots.get(date);
    if (slot?.day !== undefined) return slot.day;
    if (slot) throw new Problem(503, "day_unavailable", `${date} has no usable plan; see /health`);
    if (this.#hasLeft(date))
      throw new Problem(410, "day_departed", `${date} has departed; today is ${this.#setting.clock.today()}`);
    const dates = [...this.slots.keys()].sort();
    throw new Problem(
      404,
      "day_unknown",
      `there are no prices for ${date}${dates.length > 0 ? `; the days on sale lie between ${dates[0]} and ${dates.at(-1)}` : ""}`,
    );
  }

  withTrains(date: string): DayOnSale {
    const day = this.find(date);
    if (!day) throw new Problem(404, "no_trains", `no train runs on ${date}`);
    return day;
  }

  /** Those with trains, in order. */
  get all(): DayOnSale[] {
    return [...this.slots.keys()].sort().flatMap((date) => this.slots.get(date)?.day ?? []);
  }

  /** Why a day's prices are out of date, if they are. */
  staleness({ sheet }: DayOnSale): string | undefined {
    const age = Math.floor(this.#setting.clock.now()) - dayNumber(sheet.basePricedOn);
    const isOld = age > 1 && sheet.date >= this.#setting.clock.today();
    return (
      sheet.stale ??
      this.slots.get(sheet.date)?.fault ??
      (isOld ? `the day was last priced in full for ${sheet.basePricedOn}, ${age} days ago` : undefined)
    );
  }

  /** Applies the sales that the journal has and the day has not. */
  catchUp(day: DayOnSale): void {
    const { journal, clock } = this.#setting;
    const sales = journal ? salesOf(journal, day.sheet.date, day.tally.seq) : [];
    applySales(day, sales, clock.now());
    if (sales.length > 0) day.version++;
  }

  /** Takes up new days and plans. Unless `isThorough`, each look checks the files of only some days, in turn. */
  async look(isThorough = false): Promise<void> {
    const { root, date, journal } = this.#setting;
    const { days } = await findDays(root, date);
    for (const known of this.slots.keys()) if (this.#hasLeft(known)) this.slots.delete(known);
    const turn = this.#looks++ % Math.max(1, Math.ceil(days.size / DAYS_PER_LOOK));
    // A day whose folder has gone is looked at too, so that it is reported.
    const paths = new Map([...[...this.slots].map(([own, { path }]) => [own, path] as const), ...days]);
    for (const [k, [own, path]] of [...paths].entries()) {
      if (this.#hasLeft(own)) continue;
      const slot = this.slots.get(own) ?? {
        date: own,
        path,
        journal: journal?.file,
        files: "",
        stateStamp: "",
        triedAt: 0,
      };
      if (isThorough || slot.triedAt === 0 || Math.floor(k / DAYS_PER_LOOK) === turn) {
        const files = await filesOf(path);
        const isDue =
          files !== slot.files || slot.triedAt === 0 || (slot.fault && Date.now() - slot.triedAt > RETRY_MILLISECONDS);
        slot.files = files;
        if (isDue) await this.#reload(slot);
      }
      if (!journal) await this.#followState(slot);
    }
  }

  async #reload(slot: Slot): Promise<void> {
    const { root, log, journal } = this.#setting;
    const state = slot.day && journal ? undefined : await readState(root, slot.date);
    const [plan, base] = state ? [state.plan, state.base] : [slot.day?.plan, slot.day?.sheet.baseId];
    slot.triedAt = Date.now();
    try {
      // A live plan has its own tables, so it would load even where the night's are damaged.
      if (plan && slot.day)
        await this.reader.call("load", { path: slot.path, date: slot.date, moment: 0, networks: this.#networks() });
      await this.load(slot, plan, base);
      slot.fault = undefined;
    } catch (error) {
      if (slot.fault !== messageOf(error))
        log.error(
          { date: slot.date, cause: messageOf(error), last_good_plan: slot.day?.sheet.id },
          "day cannot be read",
        );
      slot.fault = messageOf(error);
    }
    this.slots.set(slot.date, slot);
  }

  async #followState(slot: Slot): Promise<void> {
    const { root } = this.#setting;
    const stamp = await stampOf(stateFile(root, slot.date));
    if (stamp === slot.stateStamp || !slot.day) return;
    slot.stateStamp = stamp;
    const state = await readState(root, slot.date);
    if (state?.base === slot.day.sheet.baseId && state.id !== slot.day.sheet.id) await this.#reload(slot);
    else follow(slot.day, state);
  }

  #networks(): string[] {
    return this.all.map(({ sheet }) => sheet.networkId);
  }

  /** Puts a live plan on sale, if the night's plan behind it is still `base`, and otherwise the night's. */
  load(slot: Slot, plan?: LivePlan, base?: string): Promise<void> {
    const loading = this.#loading.then(() => this.#swap(slot, plan, base));
    this.#loading = loading.catch(() => undefined);
    return loading;
  }

  async #swap(slot: Slot, plan?: LivePlan, base = ""): Promise<void> {
    const { root, clock, journal, log } = this.#setting;
    const { path, date } = slot;
    const known = new Map(this.all.map(({ sheet, routes }) => [sheet.networkId, routes]));
    if (journal) openedAt(journal, date, clock.now());
    const live = plan && { path: join(root, plan.name), base };
    const loaded = await this.reader.call("load", {
      path,
      date,
      journal: slot.journal,
      moment: clock.now(),
      networks: [...known.keys()],
      live,
    });
    if (!loaded) {
      slot.day = null;
      return;
    }
    const { sheet, tally, signature, isLive, routes: tables } = loaded.routes ? ownArrays(loaded) : loaded;
    const routes = tables ? new Routes(tables) : (known.get(sheet.networkId) as Routes);
    const day = new DayOnSale(sheet, routes, tally, signature, isLive ? plan : undefined);
    const state = journal && !sheet.rules.rising ? undefined : await readState(root, date);
    if (sheet.rules.rising) {
      const before = slot.day?.sheet.networkId === sheet.networkId && journal ? slot.day : undefined;
      if (before) await writeFloor(root, day, before.charged(before.now(clock)));
      // The old plan went on selling during that write, so its prices are read again.
      day.floor = before ? before.charged(before.now(clock)) : await readFloor(root, day);
      if (state?.id === sheet.id) day.tally.surcharges = new Map(state.surcharges);
    }
    if (!journal) follow(day, state);
    this.catchUp(day);
    slot.day = day;
    log.info({ date, plan: sheet.id, live: isLive, stale: sheet.stale }, "plan on sale");
    if (tally.lost > 0) log.warn({ date, sales: tally.lost }, "sales on trains that the plan no longer has");
  }
}

/** The same data with arrays that have their own memory. Those of a message are views of one buffer, which any of them keeps alive. */
function ownArrays<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (ArrayBuffer.isView(value))
    return (copies.get(value) ?? copies.set(value, (value as unknown as Int32Array).slice()).get(value)) as T;
  if (Array.isArray(value))
    return (typeof value[0] === "object" ? value.map((each) => ownArrays(each, copies)) : value) as T;
  if (typeof value !== "object" || value === null || value instanceof Map || value instanceof Set) return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, ownArrays(each, copies)])) as T;
}
