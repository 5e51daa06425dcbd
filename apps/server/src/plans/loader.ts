import { existsSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { findDays, Pilots, SERVICE_FOLDER } from "@railyield/pipeline/selling";
import { Routes } from "@railyield/railway";
import { dateOfDay, dayNumber, InputError } from "@railyield/tables";
import { temporaryName } from "@railyield/tables/files";
import { splitDayMark } from "@railyield/tables/internal";
import own from "../../package.json" with { type: "json" };
import { timetableOf } from "../journal/timetables.ts";
import { messageOf } from "../problem.ts";
import { DayOnSale, type LivePlan } from "./day-on-sale.ts";
import type { Days, Setting, Slot } from "./days.ts";
import { floorsAfter, readFloors, setFloors, writeFloors } from "./floors.ts";
import { Helper } from "./helper-process.ts";
import { readSellerNote, type SellerNote, sellerFile } from "./seller.ts";
import { followState, readState, sheetFile, stateFile, tallyFile } from "./shared-state.ts";
import type { Loaded } from "./sheet-file.ts";
import { readSheet } from "./sheet-file.ts";
import { readTally, writeTally } from "./tally-file.ts";
import type { TASKS } from "./tasks.ts";

const DAYS_PER_LOOK = 16;
/** With no more days than this, all are loaded before the port opens. */
const DAYS_AT_START = 7;
/** A day that could not be read is tried again after this long, even if its files look the same. */
const RETRY_MILLISECONDS = 20_000;
/** A batch swaps a day's folder within this long. */
const SWAP_MILLISECONDS = 200;

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ ino, size, mtimeMs }) => `${ino} ${size} ${mtimeMs}`,
    () => "",
  );

async function filesOf(path: string): Promise<string> {
  const names = (await readdir(path).catch(() => [])).filter(
    (name) => /\.\w+$/.test(name) && !name.startsWith(".") && name !== SERVICE_FOLDER,
  );
  // A new pilot marks the day's control trains at once.
  names.push(Pilots.folderIn(".."));
  return (await Promise.all(names.sort().map(async (name) => `${name} ${await stampOf(join(path, name))}`))).join();
}

/** Follows the folder, and swaps a day's plan only once the next is whole in memory. */
export class Loader {
  /** Reads plans, and answers what needs their tables. */
  readonly reader = new Helper();
  readonly #setting: Setting;
  readonly #days: Days;
  #loading: Promise<unknown> = Promise.resolve();
  #looks = 0;
  readonly #waiting = new Map<string, { path: string; loading?: Promise<void> }>();
  /** Each day's key, and the last sale that its files count. */
  readonly #stored = new WeakMap<DayOnSale, { key: string; seq: number }>();
  /** In a read-only copy: what the seller has left in the folder. */
  #seller: { stamp?: string; note?: SellerNote } = {};

  constructor(setting: Setting, days: Days) {
    this.#setting = setting;
    this.#days = days;
  }

  /** Loads the first days of a folder. The others follow, the nearest first, or when they are asked for. */
  async start(paths: Map<string, string>): Promise<void> {
    if (!this.#setting.seller) await this.#followSeller();
    for (const [date, path] of paths) if (!this.#days.hasLeft(date)) this.#waiting.set(date, { path });
    const dates = [...this.#waiting.keys()];
    const isOnSale = (): boolean => [...this.#days.slots.values()].some(({ day }) => day !== undefined);
    for (const date of dates) if (dates.length <= DAYS_AT_START || !isOnSale()) await this.#first(date);
  }

  /** How many days have not been loaded since the start. */
  get waiting(): number {
    return this.#waiting.size;
  }

  async #first(date: string): Promise<void> {
    const day = this.#waiting.get(date);
    if (!day) return;
    const slot = { date, path: day.path, files: "", stateStamp: "", triedAt: 0 };
    day.loading ??= this.#reload(slot).finally(() => this.#waiting.delete(date));
    await day.loading;
  }

  /** Resolves once these days are loaded, with those that share night trains with them. Without any, once all are. */
  async need(dates?: string[], signal?: AbortSignal): Promise<void> {
    for (const date of dates ?? [...this.#waiting.keys()]) {
      if (signal?.aborted) return;
      await this.#first(date);
      if (!dates) continue;
      const { legs, trains } = this.#days.slots.get(date)?.day?.routes.tables ?? {};
      const ahead = Math.floor((legs?.arrival.reduce((a, b) => Math.max(a, b), 0) ?? 0) / 1440);
      const reach = Math.max(1, ahead, ...(trains?.train_no ?? []).map((name) => Math.abs(splitDayMark(name).day)));
      for (let shift = -reach; shift <= reach; shift++) await this.#first(dateOfDay(dayNumber(date) + shift));
    }
  }

  /** Takes up new days and plans. Each look checks the files of only some days, in turn. */
  async look(): Promise<void> {
    const { root, date: given, seller } = this.#setting;
    const { slots } = this.#days;
    const { days } = await findDays(root, given);
    if (!seller) await this.#followSeller();
    for (const known of slots.keys()) if (this.#days.hasLeft(known)) slots.delete(known);
    const turn = this.#looks++ % Math.max(1, Math.ceil(days.size / DAYS_PER_LOOK));
    // A day whose folder has gone is looked at too, so that it is reported.
    const paths = new Map([...[...slots].map(([date, { path }]) => [date, path] as const), ...days]);
    for (const [k, [date, path]] of [...paths].entries()) {
      if (this.#days.hasLeft(date) || this.#waiting.has(date)) continue;
      const slot = slots.get(date) ?? { date, path, files: "", stateStamp: "", triedAt: 0 };
      if (slot.triedAt === 0 || Math.floor(k / DAYS_PER_LOOK) === turn) await this.#refresh(slot);
      if (!seller) await this.#followState(slot);
    }
  }

  /** Reads a day again if its files have changed. */
  async #refresh(slot: Slot): Promise<void> {
    const isDue = slot.triedAt === 0 || (slot.fault && Date.now() - slot.triedAt > RETRY_MILLISECONDS);
    if (isDue || (await filesOf(slot.path)) !== slot.files) await this.#reload(slot);
  }

  async #followSeller(): Promise<void> {
    const stamp = await stampOf(sellerFile(this.#setting.root));
    if (stamp === this.#seller.stamp && stamp !== "") return;
    const note = (await readSellerNote(this.#setting.root)) ?? this.#seller.note;
    this.#seller = { stamp, note };
    if (!isDeepStrictEqual(note?.changes, this.#days.changes)) this.#days.changes = note?.changes;
  }

  async #reload(slot: Slot): Promise<void> {
    const { root, log, seller } = this.#setting;
    const state = slot.day && seller ? undefined : await readState(root, slot.date);
    const [plan, base] = state ? [state.plan, state.base] : [slot.day?.plan, slot.day?.sheet.baseId];
    [slot.triedAt, slot.files] = [Date.now(), await filesOf(slot.path)];
    try {
      // A live plan has its own tables, so it would load even where the night's are damaged.
      if (plan && slot.day)
        await this.reader.call("load", {
          path: slot.path,
          date: slot.date,
          moment: 0,
          key: "",
          files: [],
        });
      await this.load(slot, plan, base);
      slot.fault = undefined;
    } catch (error) {
      await sleep(SWAP_MILLISECONDS);
      if ((await filesOf(slot.path)) !== slot.files) return this.#reload(slot);
      if (slot.fault !== messageOf(error))
        log.error(
          { date: slot.date, cause: messageOf(error), last_good_plan: slot.day?.sheet.id },
          "day cannot be read",
        );
      slot.fault = messageOf(error);
    }
    this.#days.slots.set(slot.date, slot);
  }

  async #followState(slot: Slot): Promise<void> {
    const { root } = this.#setting;
    const stamp = await stampOf(stateFile(root, slot.date));
    if (stamp === slot.stateStamp || slot.day === null) return;
    slot.stateStamp = stamp;
    const state = await readState(root, slot.date);
    if (slot.day && state?.id === slot.day.sheet.id) followState(slot.day, state);
    else if (state) await this.#reload(slot);
  }

  #networks(): Map<string, Routes> {
    return new Map(this.#days.all.map(({ sheet, routes }) => [sheet.networkId, routes]));
  }

  /** Puts a live plan on sale, if the night's plan behind it is still `base`, and otherwise the night's. */
  load(slot: Slot, plan?: LivePlan, base?: string): Promise<void> {
    const loading = this.#loading.then(() => this.#swap(slot, plan, base));
    this.#loading = loading.catch(() => undefined);
    return loading;
  }

  /** Stores the tallies that have moved, for the next start. */
  async keepTallies(): Promise<void> {
    const { root, seller } = this.#setting;
    const keep = async (day: DayOnSale): Promise<void> => {
      const [stored, { tally }] = [this.#stored.get(day), day];
      const lastSale = stored && tally.seq > stored.seq && (await seller?.journal.call("saleAt", tally.seq));
      if (lastSale) await writeTally(tallyFile(root, day.sheet.date), stored.key, { tally, lastSale });
    };
    await Promise.all(this.#days.all.map(keep));
  }

  /** The journal that this process may read. SQLite shares one only on its own machine. */
  get #journal(): string | undefined {
    const { root, seller } = this.#setting;
    const { journal = "", host } = this.#seller.note ?? {};
    return (
      seller?.journal.file ??
      (host === hostname() && existsSync(resolve(root, journal)) ? resolve(root, journal) : undefined)
    );
  }

  /** A day as the helper reads it. At a start, the seller takes what it had read before, unless anything has changed since. */
  async #read(
    task: Omit<Parameters<typeof TASKS.load>[0], "key" | "files">,
    networks: Map<string, Routes>,
    isFirst: boolean,
  ): Promise<(Loaded & { key: string }) | null> {
    const { root, seller } = this.#setting;
    const key = JSON.stringify([
      own.version,
      await filesOf(task.path),
      task.live,
      task.live && (await filesOf(task.live.path)),
      seller?.id,
    ]);
    const isKnown = (network: string): boolean => networks.has(network);
    const [kept, spare] = [sheetFile(root, task.date), temporaryName(join(tmpdir(), "railyield-sheet"))];
    const before = seller && isFirst ? readSheet(kept, key, isKnown) : undefined;
    if (before) {
      for (const counted of [await readTally(tallyFile(root, task.date), key), before]) {
        if (!counted || counted.tally.seq < before.tally.seq) continue;
        // A restored journal may have other sales under the same numbers.
        if (counted.lastSale === (await seller?.journal.call("saleAt", counted.tally.seq)))
          return { ...before, ...counted, key };
      }
    }
    try {
      const file = await this.reader.call("load", { ...task, key, files: seller ? [kept, spare] : [spare] });
      const loaded = file ? readSheet(file, key, isKnown) : null;
      if (loaded === undefined)
        throw new InputError("this file was written just now, and cannot be read", { file: file ?? "" });
      return loaded && { ...loaded, key };
    } finally {
      await rm(spare, { force: true });
    }
  }

  async #swap(slot: Slot, plan?: LivePlan, base = ""): Promise<void> {
    const { root, clock, seller, log } = this.#setting;
    const { path, date } = slot;
    const [known, journal] = [this.#networks(), this.#journal];
    await seller?.journal.call("reopen", date);
    await seller?.journal.call("openedAt", date, clock.now());
    const live = plan && { path: join(root, plan.name), base };
    const loaded = await this.#read({ path, date, journal, moment: clock.now(), live }, known, !slot.day);
    if (!loaded) {
      const none = { date, day: null, cancelled: { seq: 0, stranded: [] } };
      return this.#days.catchUp([none], () => Object.assign(slot, none));
    }
    const { sheet, tally, baseSignature, isLive, routes: tables } = loaded;
    const routes = tables ? new Routes(tables) : (known.get(sheet.networkId) as Routes);
    const day = new DayOnSale(sheet, routes, tally, baseSignature, isLive ? plan : undefined);
    this.#stored.set(day, { key: loaded.key, seq: tally.seq });
    day.foreseen = loaded.foreseen;
    day.baseRivals = loaded.baseRivals;
    const state = seller && !sheet.rules.rising ? undefined : await readState(root, date);
    if (!seller && !journal && this.#seller.note && state?.id !== sheet.id)
      throw new Error(
        "the service that sells has not taken up this plan, and without its journal the seats left are unknown",
      );
    const isNew = slot.day?.sheet.baseId !== sheet.baseId;
    if (isNew) await seller?.journal.call("noteTimetable", date, timetableOf(routes, sheet.feed));

    const before = sheet.rules.rising && seller && slot.day?.sheet.networkId === sheet.networkId ? slot.day : undefined;
    if (before) await writeFloors(root, day, floorsAfter(before, before.now(clock)));
    const stored = sheet.rules.rising && !before ? await readFloors(root, day) : undefined;
    if (sheet.rules.rising && state?.id === sheet.id) tally.surcharges = new Map(state.surcharges);
    if (!seller) followState(day, state);
    await this.#days.catchUp([{ date, day }], () => {
      // The old plan has gone on selling until now, so its prices are read again.
      const floors = before ? floorsAfter(before, before.now(clock)) : stored;
      if (floors) setFloors(day, floors, this.#days.changes);
      Object.assign(slot, { day, cancelled: undefined, repricingFault: isNew ? undefined : slot.repricingFault });
    });
    log.info({ date, plan: sheet.id, base: sheet.baseId, live: isLive, stale: sheet.stale }, "plan on sale");
    if (isNew && tally.stranded.length > 0)
      log.warn({ date, sales: tally.stranded.length }, "sales on trains that the plan no longer has");
  }
}
