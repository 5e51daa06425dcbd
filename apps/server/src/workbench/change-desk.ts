import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { DayFolder, type WhatIfResult, WORKBENCH_CHANGES } from "@railyield/pipeline/selling";
import { describeChange, InputError, inputTables } from "@railyield/tables";
import { Owner, spreadsheetCsv } from "@railyield/tables/files";
import type { Change, LogEntry, LogRow, Preview } from "@railyield/workbench";
import type { z } from "zod";
import {
  type addToLog,
  type changeSchema,
  changesTable,
  type StoredEntry,
  standingChanges,
} from "../journal/changes.ts";
import { LIMITS } from "../limits.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days, Setting } from "../plans/days.ts";
import { Helper } from "../plans/helper-process.ts";
import type { Repricer } from "../plans/repricer.ts";
import type { Seller } from "../plans/seller.ts";
import type { RepriceTask } from "../plans/tasks.ts";
import { messageOf, Problem } from "../problem.ts";
import { checkDays, daysLeftOut, firstFit, withIds } from "./change-days.ts";
import { solveBoth } from "./what-if.ts";

/** What applying a preview needs. `version` is the last entry of the log that it knew, and `base` the night's plan. */
interface Kept {
  preview: Preview;
  version: number;
  base: string;
  tasks: RepriceTask[];
}

/** For each analyst, and in all. */
const [KEPT_PREVIEWS, ALL_PREVIEWS] = [8, 200];
/** For this long, previews of a day count the same sales, so that they share their plan without the change. */
const BASELINE_MILLISECONDS = 120_000;

const overlap = (a: Change, b: Change): boolean => a.from_date <= b.to_date && b.from_date <= a.to_date;

/** Previews, applies and undoes the analysts' changes. */
export class ChangeDesk {
  readonly #setting: Setting;
  readonly #seller: Seller;
  readonly #days: Days;
  readonly #repricer: Repricer;
  readonly #second = new Helper();
  readonly #kept = new Map<string, Kept>();
  #baseline?: { task: RepriceTask; at: number };
  #isPreparing = false;
  #log: StoredEntry[] = [];
  /** The changes that the batch's file shows. */
  #published?: Change[];
  #publishing: Promise<unknown> = Promise.resolve();
  #deciding: Promise<unknown> = Promise.resolve();

  constructor(setting: Setting, seller: Seller, days: Days, repricer: Repricer) {
    this.#setting = setting;
    this.#seller = seller;
    this.#days = days;
    this.#repricer = repricer;
  }

  async open(): Promise<void> {
    this.#take(await this.#seller.journal.call("readLog"));
    await this.publish();
  }

  #take(log: StoredEntry[]): void {
    this.#log = log;
    this.#days.changes = standingChanges(log);
  }

  /** The latest entries of the log, the last first. */
  rows(count: number): LogRow[] {
    return this.#log
      .slice(-count)
      .reverse()
      .map((entry) => this.#rowOf(entry));
  }

  #rowOf({ preview: _, ...entry }: StoredEntry): LogRow {
    const days = this.#daysOf(entry.change);
    const isStanding = entry.undoes === null && !entry.undone;
    return {
      ...entry,
      pending_days: days.filter((day) => day.isBehindChanges).length,
      days_left_out: isStanding ? daysLeftOut(days, entry.change) : [],
    };
  }

  #daysOf({ from_date, to_date }: Pick<Change, "from_date" | "to_date">): DayOnSale[] {
    const first = [from_date, this.#setting.clock.today()].sort()[1];
    return this.#days.all.filter(({ sheet: { date } }) => date >= first && date <= to_date);
  }

  /** The live plans that previews hold on to. */
  get plans(): string[] {
    return [...[...this.#kept.values()].flatMap(({ tasks }) => tasks), this.#baseline?.task ?? []]
      .flat()
      .map(({ name }) => name);
  }

  #baselineOf(day: DayOnSale): RepriceTask {
    const { task: known, at = 0 } = this.#baseline ?? {};
    const isRecent = known?.date === day.sheet.date && Date.now() - at < BASELINE_MILLISECONDS;
    const task = this.#repricer.taskFor(day, undefined, isRecent ? known.seq : undefined);
    this.#baseline = { task, at: isRecent ? at : Date.now() };
    return task;
  }

  /** Starts on the half of a preview that does not depend on the change, while the analyst is still typing. */
  prepare(date: string): void {
    const day = this.#days.withTrains(date);
    if (this.#isPreparing) return;
    this.#isPreparing = true;
    this.#second
      .call("reprice", this.#baselineOf(day))
      // The preview itself meets the same fault, and reports it.
      .catch(() => undefined)
      .finally(() => {
        this.#isPreparing = false;
      });
  }

  /** Writes the standing changes where the read-only copies and the night's batch read them, unless they are there. */
  publish(): Promise<void> {
    const writing = this.#publishing.then(async () => {
      const [file, { changes }] = [join(this.#setting.root, WORKBENCH_CHANGES), this.#days];
      if (!changes) return;
      await this.#seller.note(changes);
      // A restored journal may have no change at all, while the file still has.
      if (changes === this.#published || (this.#log.length === 0 && !existsSync(file))) return;
      const owner = await Owner.of(dirname(file));
      await owner.check([basename(file)]);
      await owner.write(basename(file), spreadsheetCsv(inputTables.changes, changesTable(changes)));
      this.#published = changes;
    });
    this.#publishing = writing.catch(() => undefined);
    return writing;
  }

  /** Starts a preview on one of the change's days, by default the first that has what it names. */
  preview(given: z.output<typeof changeSchema>, date?: string): Preview {
    const today = this.#setting.clock.today();
    const isInside = date === undefined || (date >= given.from_date && date <= given.to_date && date >= today);
    const days = date === undefined ? this.#daysOf(given) : isInside ? [this.#days.withTrains(date)] : [];
    if (days.length === 0)
      throw new InputError(
        `no day from ${given.from_date} to ${given.to_date} is on sale, or the one to preview is not among them`,
      );
    const { day, change: checked } = firstFit(given, days, today);
    const change = withIds(checked, this.#daysOf(given));
    const running = [...this.#kept.values()].filter(({ preview }) => preview.status === "running");
    if (running.length >= LIMITS.waitingPreviews)
      throw new Problem(
        429,
        "too_many_previews",
        `${running.length} previews are running or waiting; try again shortly`,
      );
    const others = this.#log
      .filter(
        (entry) =>
          entry.undoes === null && !entry.undone && entry.change.ends >= today && overlap(entry.change, change),
      )
      .map(({ preview: _, ...entry }) => entry);
    const preview: Preview = {
      id: randomUUID(),
      status: "running",
      step: "waiting",
      progress: 0,
      change,
      others,
      days_left_out: [],
    };
    const kept: Kept = { preview, version: this.#log.length, base: "", tasks: [] };
    this.#kept.set(preview.id, kept);
    const all = [...this.#kept.values()].map((each) => each.preview);
    const ofAuthor = all.filter((each) => each.change.author === change.author);
    for (const { id } of [...ofAuthor.slice(0, -KEPT_PREVIEWS), ...all.slice(0, -ALL_PREVIEWS)]) this.#kept.delete(id);
    this.#repricer
      .first(() => this.#solve(kept, day.sheet.date))
      .then(
        (result) => Object.assign(preview, { status: "ready", step: "done", progress: 1, result }),
        (error) => Object.assign(preview, { status: "failed", error: messageOf(error) }),
      );
    return preview;
  }

  async #solve(kept: Kept, date: string): Promise<WhatIfResult> {
    const { preview } = kept;
    const day = this.#days.withTrains(date);
    const changes = [...(this.#days.changes ?? []), preview.change];
    const before = this.#baselineOf(day);
    const tasks: [RepriceTask, RepriceTask] = [before, this.#repricer.taskFor(day, changes, before.seq)];
    Object.assign(kept, { tasks, base: day.sheet.baseId });
    const result = await solveBoth([this.#second, this.#repricer.solver], tasks, (step, progress) =>
      Object.assign(preview, { step, progress }),
    );
    if (result.lapsed.length > 0) throw new InputError(result.lapsed[0].reason);
    preview.step = "checking the other days";
    const days = [day, ...this.#daysOf(preview.change).filter(({ sheet }) => sheet.date !== date)];
    preview.days_left_out = await checkDays(days, changes, before.today, async (other) =>
      other === day ? [] : this.#repricer.solver.call("lapses", this.#repricer.taskFor(other, changes)),
    );
    return result;
  }

  find(id: string): Preview {
    const kept = this.#kept.get(id);
    if (!kept) throw new Problem(404, "preview_unknown", "this preview is no longer kept; make a new one");
    return kept.preview;
  }

  /** Checks and logs one decision at a time. From then on every quote obeys it. */
  #decide(decide: () => Promise<StoredEntry>): Promise<StoredEntry> {
    const deciding = this.#deciding.then(decide);
    this.#deciding = deciding.catch(() => undefined);
    return deciding;
  }

  async #record(
    ...values: [Pick<LogEntry, "author" | "reason">, Parameters<typeof addToLog>[2]]
  ): Promise<StoredEntry> {
    this.#take(await this.#seller.journal.call("addToLog", ...values));
    const entry = this.#log[this.#log.length - 1];
    this.#setting.log.info(
      { entry: entry.id, author: entry.author, undoes: entry.undoes, change: entry.change },
      "change logged",
    );
    return entry;
  }

  /** Makes a previewed change live, once. It returns when the previewed day is priced under it; further days follow. */
  async apply(id: string): Promise<LogRow> {
    let work = async (): Promise<void> => undefined;
    const entry = await this.#decide(async () => {
      const applied = this.#log.find(({ preview }) => preview === id);
      if (applied) return applied;
      const preview = this.find(id);
      const { version, base, tasks } = this.#kept.get(id) as Kept;
      const { change, result, status } = preview;
      if (status !== "ready" || !result) throw new Problem(409, "preview_not_ready", `this preview is ${status}`);
      const newer = this.#log.slice(version).find((each) => overlap(each.change, change));
      if (newer) {
        const what = `${newer.undoes === null ? "applied" : "undone"} "${describeChange(changesTable([newer.change]), 0)}"`;
        throw new Problem(
          409,
          "changed_meanwhile",
          `${newer.author} has ${what} on the same days since this preview; preview again`,
        );
      }
      const slot = this.#days.slots.get(result.date);
      if (!slot || (await DayFolder.idOf(slot.path)) !== base)
        throw new Problem(
          409,
          "changed_meanwhile",
          `a batch has priced ${result.date} again since this preview; preview again`,
        );
      const logged = await this.#record(change, { change, gain: result.gain, preview: id });
      preview.status = "applied";
      work = async () => {
        if (slot.day?.sheet.baseId === base) await this.#repricer.adopt(slot, tasks[1], base);
        const day = this.#days.on(slot.date);
        if (day?.isBehindChanges) await this.#repricer.reprice(day);
      };
      return logged;
    });
    return this.#takeEffect(entry, work);
  }

  /** It returns once the first day is priced without the change. */
  async undo(id: number, by: Pick<LogEntry, "author" | "reason">): Promise<LogRow> {
    const entry = await this.#decide(() => {
      const target = this.#log.find((each) => each.id === id && each.undoes === null);
      if (!by.author) throw new InputError("give an author");
      if (!target) throw new Problem(404, "change_unknown", `there is no change ${id}`);
      if (target.undone)
        throw new Problem(
          409,
          "changed_meanwhile",
          `${this.#log.find(({ undoes }) => undoes === id)?.author} has undone it already`,
        );
      return this.#record(by, { undoes: id });
    });
    return this.#takeEffect(entry, async () => {
      const first = this.#daysOf(entry.change).find((day) => day.isBehindChanges);
      if (first) await this.#repricer.reprice(first);
    });
  }

  /** The entry stands whatever happens here. What fails is tried again in the background, and shows as pending. */
  async #takeEffect(entry: StoredEntry, work: () => Promise<void>): Promise<LogRow> {
    await Promise.allSettled([this.publish(), this.#repricer.first(work)]);
    return this.#rowOf(entry);
  }

  close(): void {
    this.#second.close();
  }
}
