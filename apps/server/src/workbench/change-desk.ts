import { randomUUID } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { type WhatIfResult, WORKBENCH_CHANGES } from "@railyield/pipeline/selling";
import { describeChange, InputError, inputTables } from "@railyield/tables";
import { Owner, spreadsheetCsv } from "@railyield/tables/files";
import { checkedAction } from "@railyield/tables/internal";
import type { Change, LogEntry, Preview } from "@railyield/workbench";
import type { z } from "zod";
import { addToLog, type changeSchema, changesTable, readLog, standingChanges } from "../journal/changes.ts";
import type { Journal } from "../journal/database.ts";
import { LIMITS } from "../limits.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days, Setting, Slot } from "../plans/days.ts";
import { Helper } from "../plans/helper-process.ts";
import type { Repricer } from "../plans/repricer.ts";
import type { RepriceTask } from "../plans/tasks.ts";
import { messageOf, Problem } from "../problem.ts";
import { solveBoth } from "./what-if.ts";

/** What applying a preview needs. `version` is the last entry of the log that it knew. */
interface Kept {
  preview: Preview;
  version: number;
  base: string;
  tasks: RepriceTask[];
}

const KEPT_PREVIEWS = 8;
/** For this long, previews of a day count the same sales, so that they share their plan without the change. */
const BASELINE_MILLISECONDS = 120_000;

const overlap = (a: Change, b: Change): boolean => a.from_date <= b.to_date && b.from_date <= a.to_date;

/** Checks what can be checked at once, and writes names as the timetable does. */
function checkedChange(given: z.output<typeof changeSchema>, day: DayOnSale, today: string): Change {
  const { routes } = day;
  const { stations, classes, trains } = routes.tables;
  const { from_date, to_date, ends = to_date, origin, destination, train_no, class: comfort } = given;
  if (!given.author) throw new InputError("give an author");
  if (from_date > to_date) throw new InputError(`the first day ${from_date} lies after the last, ${to_date}`);
  if (ends < today) throw new InputError(`it would end on ${ends}, before today`);
  const [train, other] = train_no && routes.trains.all(train_no).length === 0 ? routes.findTrains(train_no) : [];
  if (other !== undefined)
    throw new InputError(`${train_no} could be ${trains.train_no[train]} or ${trains.train_no[other]}`);
  const change = {
    ...given,
    starts: today,
    ends,
    origin: origin && stations.name[day.station(origin)],
    destination: destination && stations.name[day.station(destination)],
    class: comfort && classes.name[routes.classes.one(comfort)],
    train_no: trains.train_no[train] ?? train_no,
  };
  try {
    checkedAction(changesTable([change]), 0);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
  return change;
}

/** Previews, applies and undoes the analysts' changes. */
export class ChangeDesk {
  readonly #setting: Setting;
  readonly #journal: Journal;
  readonly #days: Days;
  readonly #repricer: Repricer;
  readonly #second = new Helper();
  readonly #kept = new Map<string, Kept>();
  #baseline?: { task: RepriceTask; at: number };
  #isPreparing = false;
  #log: LogEntry[] = [];
  /** The length of the log that the batch's file shows. */
  #published = 0;
  #publishing: Promise<unknown> = Promise.resolve();

  constructor(setting: Setting, journal: Journal, days: Days, repricer: Repricer) {
    this.#setting = setting;
    this.#journal = journal;
    this.#days = days;
    this.#repricer = repricer;
    this.#readLog();
  }

  get log(): LogEntry[] {
    return this.#log;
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

  #readLog(): void {
    this.#log = readLog(this.#journal);
    this.#repricer.changes = standingChanges(this.#log);
  }

  /** The days of a change whose plans do not show it yet. */
  pendingDays({ from_date, to_date }: Change): DayOnSale[] {
    const first = [from_date, this.#setting.clock.today()].sort()[1];
    return this.#days.all.filter(
      (day) => day.sheet.date >= first && day.sheet.date <= to_date && this.#repricer.isBehindChanges(day),
    );
  }

  /** Writes the standing changes where the night's batch reads them, unless they are there. */
  publish(): Promise<void> {
    const writing = this.#publishing.then(async () => {
      const [file, length] = [join(this.#setting.root, WORKBENCH_CHANGES), this.#log.length];
      if (length === this.#published) return;
      const owner = await Owner.of(dirname(file));
      await owner.check([basename(file)]);
      await owner.write(basename(file), spreadsheetCsv(inputTables.changes, changesTable(this.#repricer.changes)));
      this.#published = length;
    });
    this.#publishing = writing.catch(() => undefined);
    return writing;
  }

  /** Starts a preview on one of the change's days, by default the first that is on sale. */
  preview(given: z.output<typeof changeSchema>, date?: string): Preview {
    const today = this.#setting.clock.today();
    const isInside = (own: string): boolean => own >= given.from_date && own <= given.to_date && own >= today;
    const chosen = date ?? this.#days.all.find(({ sheet }) => isInside(sheet.date))?.sheet.date;
    if (!chosen || !isInside(chosen))
      throw new InputError(
        `no day from ${given.from_date} to ${given.to_date} is on sale, or the one to preview is not among them`,
      );
    const change = checkedChange(given, this.#days.withTrains(chosen), today);
    const running = [...this.#kept.values()].filter(({ preview }) => preview.status === "running");
    if (running.length >= LIMITS.waitingPreviews)
      throw new Problem(
        429,
        "too_many_previews",
        `${running.length} previews are running or waiting; try again shortly`,
      );
    const others = this.#log.filter(
      (entry) => entry.undoes === null && !entry.undone && entry.change.ends >= today && overlap(entry.change, change),
    );
    const preview: Preview = { id: randomUUID(), status: "running", step: "waiting", progress: 0, change, others };
    const kept: Kept = { preview, version: this.#log.length, base: "", tasks: [] };
    this.#kept.set(preview.id, kept);
    for (const id of [...this.#kept.keys()].slice(0, -KEPT_PREVIEWS)) this.#kept.delete(id);
    this.#repricer
      .first(() => this.#solve(kept, chosen))
      .then(
        (result) => Object.assign(preview, { status: "ready", step: "done", progress: 1, result }),
        (error) => Object.assign(preview, { status: "failed", error: messageOf(error) }),
      );
    return preview;
  }

  async #solve(kept: Kept, date: string): Promise<WhatIfResult> {
    const { preview } = kept;
    const day = this.#days.withTrains(date);
    const before = this.#baselineOf(day);
    const tasks: [RepriceTask, RepriceTask] = [
      before,
      this.#repricer.taskFor(day, [...this.#repricer.changes, preview.change], before.seq),
    ];
    Object.assign(kept, { tasks, base: day.sheet.baseId });
    const result = await solveBoth([this.#second, this.#repricer.solver], tasks, (step, progress) =>
      Object.assign(preview, { step, progress }),
    );
    if (result.lapsed.length > 0) throw new InputError(result.lapsed[0].reason);
    return result;
  }

  find(id: string): Preview {
    const kept = this.#kept.get(id);
    if (!kept) throw new Problem(404, "preview_unknown", "this preview is no longer kept; make a new one");
    return kept.preview;
  }

  /** Makes a previewed change live. It returns once the previewed day's quotes show it; further days follow. */
  apply(id: string): Promise<LogEntry> {
    const preview = this.find(id);
    const { version, base, tasks } = this.#kept.get(id) as Kept;
    const { change, result, status } = preview;
    if (status !== "ready" || !result) throw new Problem(409, "preview_not_ready", `this preview is ${status}`);
    const newer = this.#log.slice(version).find((entry) => overlap(entry.change, change));
    if (newer) {
      const what = `${newer.undoes === null ? "applied" : "undone"} "${describeChange(changesTable([newer.change]), 0)}"`;
      throw new Problem(
        409,
        "changed_meanwhile",
        `${newer.author} has ${what} on the same days since this preview; preview again`,
      );
    }
    const entry = this.#record(addToLog(this.#journal, change, { change, gain: result.gain }));
    preview.status = "applied";
    return this.#takeEffect(entry, async () => {
      const slot = this.#days.slots.get(result.date) as Slot;
      if (slot.day?.sheet.baseId === base) await this.#repricer.adopt(slot, tasks[1], base);
      if (slot.day && this.#repricer.isBehindChanges(slot.day)) await this.#repricer.reprice(slot.day);
    });
  }

  /** It returns once the first day's quotes show it. */
  undo(id: number, by: Pick<LogEntry, "author" | "reason">): Promise<LogEntry> {
    const target = this.#log.find((entry) => entry.id === id && entry.undoes === null);
    if (!by.author) throw new InputError("give an author");
    if (!target) throw new Problem(404, "change_unknown", `there is no change ${id}`);
    if (target.undone)
      throw new Problem(
        409,
        "changed_meanwhile",
        `${this.#log.find(({ undoes }) => undoes === id)?.author} has undone it already`,
      );
    return this.#takeEffect(this.#record(addToLog(this.#journal, by, { undoes: id })), async () => {
      const [first] = this.pendingDays(target.change);
      if (first) await this.#repricer.reprice(first);
    });
  }

  #record(id: number): LogEntry {
    this.#readLog();
    const entry = this.#log.find((each) => each.id === id) as LogEntry;
    this.#setting.log.info(
      { entry: id, author: entry.author, undoes: entry.undoes, change: entry.change },
      "change logged",
    );
    return entry;
  }

  /** The entry stands whatever happens here. What fails is tried again in the background, and shows as pending. */
  async #takeEffect(entry: LogEntry, work: () => Promise<void>): Promise<LogEntry> {
    await Promise.allSettled([this.publish(), this.#repricer.first(work)]);
    return entry;
  }

  close(): void {
    this.#second.close();
  }
}
