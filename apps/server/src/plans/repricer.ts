import { createHash } from "node:crypto";
import { DayFolder, NEAR_DAYS } from "@railyield/pipeline/selling";
import { dayNumber } from "@railyield/tables";
import { signatureOf } from "../journal/changes.ts";
import { messageOf } from "../problem.ts";
import type { DayOnSale, LivePlan } from "./day-on-sale.ts";
import type { Days, Setting, Slot } from "./days.ts";
import { Helper } from "./helper-process.ts";
import type { Loader } from "./loader.ts";
import { PLANS_FOLDER } from "./shared-state.ts";
import type { RepriceTask } from "./tasks.ts";

/** Sales are gathered for this long before a day is priced again, and under a rush it is priced this often. */
const [SETTLE_MILLISECONDS, RUSH_MILLISECONDS] = [2000, 5000];
const RETRY_MILLISECONDS = 60_000;
/** While near days wait, far ones get one of this many turns. */
const TURNS = 4;

interface Options {
  /** The least time between two re-pricings of a calm day. Infinity leaves them to the workbench's changes. */
  everyMilliseconds: number;
  queue?: RepriceTask["queue"];
  onDone: (seconds: number, isGood: boolean) => void;
}

/** A live plan is named by all that it is made from, so the same work is never done twice. */
export function planName(date: string, ...sources: (string | number)[]): string {
  return `${PLANS_FOLDER}/${date}-${createHash("sha256").update(JSON.stringify(sources)).digest("hex").slice(0, 12)}`;
}

/** Prices days again in the background, one at a time: near days before far ones, and then the most urgent first. */
export class Repricer {
  readonly solver = new Helper();
  readonly #setting: Setting;
  readonly #days: Days;
  readonly #loader: Loader;
  readonly #options: Options;
  /** By date: since when it has waited, and when it was last priced. */
  readonly #times = new Map<string, { waiting?: number; last: number }>();
  #running?: { work: Promise<void>; isDropped: boolean };
  #paused = 0;
  #started = 0;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(setting: Setting, days: Days, loader: Loader, options: Options) {
    this.#loader = loader;
    this.#setting = setting;
    this.#days = days;
    this.#options = options;
  }

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  taskFor(day: DayOnSale, changes = this.#days.changes ?? [], seq = day.tally.seq): RepriceTask {
    const { root, clock, seller } = this.#setting;
    const { path, date } = this.#days.slots.get(day.sheet.date) as Slot;
    const [today, journal] = [clock.today(), seller?.journal.file];
    const table = day.holding(changes, today);
    const rivals = this.#days.rivalPricesOn(date);
    const name = planName(date, day.sheet.baseId, today, seq, signatureOf(table), rivals);
    return { path, date, journal, root, today, seq, rivals, changes: table, name };
  }

  /** 0 for a change, 1 for a rush, a refund or a rival's price, 2 for other sales; undefined while the day can wait. */
  #urgency(day: DayOnSale): number | undefined {
    const { date } = day.sheet;
    const times = this.#times.get(date) ?? { last: 0 };
    const { uncountedSeq, surcharges } = day.tally;
    const since = Date.now() - times.last;
    this.#times.set(date, times);
    if (
      date < this.#setting.clock.today() ||
      (this.#days.slots.get(date)?.repricingFault && since < RETRY_MILLISECONDS)
    )
      return undefined;
    if (day.isBehindChanges) return 0;
    if (this.#days.rivalPricesOn(date) > (day.plan?.rivals ?? day.baseRivals) && since >= SETTLE_MILLISECONDS) return 1;
    // A day of sale that is over is new evidence, even without a further sale.
    const hasNews =
      uncountedSeq > (day.plan?.seq ?? 0) || (uncountedSeq > 0 && day.sheet.pricedOn < this.#setting.clock.today());
    times.waiting = hasNews ? (times.waiting ?? Date.now()) : undefined;
    const { everyMilliseconds: every } = this.#options;
    if (
      times.waiting === undefined ||
      Date.now() - times.waiting < Math.min(every, SETTLE_MILLISECONDS) ||
      every === Infinity
    )
      return undefined;
    const isPressing = surcharges.size > 0 || day.tally.refundSeq > (day.plan?.seq ?? 0);
    return isPressing && since >= Math.min(every, RUSH_MILLISECONDS) ? 1 : since >= every ? 2 : undefined;
  }

  /** Starts the most urgent re-pricing, unless one is running. */
  tick(): void {
    if (this.#running || this.#paused > 0) return;
    const due = this.#days.all.flatMap((day) => {
      const urgency = this.#urgency(day);
      return urgency === undefined ? [] : [{ day, urgency, last: this.#times.get(day.sheet.date)?.last ?? 0 }];
    });
    const today = dayNumber(this.#setting.clock.today());
    const isFar = ({ sheet }: DayOnSale): number => Number(dayNumber(sheet.date) - today > NEAR_DAYS);
    const side = this.#started % TURNS === TURNS - 1 ? -1 : 1;
    const [next] = due.sort((a, b) => side * (isFar(a.day) - isFar(b.day)) || a.urgency - b.urgency || a.last - b.last);
    if (!next) return;
    this.#started++;
    const running = { isDropped: false, work: Promise.resolve() };
    running.work = this.reprice(next.day, () => running.isDropped)
      .catch(() => undefined)
      .finally(() => {
        this.#running = undefined;
      });
    this.#running = running;
  }

  /** Prices a day again and puts that plan on sale. A failure is noted, and leaves the plan before it. */
  async reprice(day: DayOnSale, isDropped = (): boolean => false): Promise<void> {
    const { date, baseId } = day.sheet;
    const slot = this.#days.slots.get(date) as Slot;
    const started = Date.now();
    try {
      const task = this.taskFor(day);
      // With nothing sold and nothing changed since, the night's plan is the right one.
      if (
        day.tally.uncountedSeq === 0 &&
        day.baseRivals >= (task.rivals ?? 0) &&
        day.baseSignature === signatureOf(task.changes)
      )
        await this.#loader.load(slot);
      else {
        await this.solver.call("reprice", { ...task, queue: this.#options.queue });
        await this.adopt(slot, task, baseId);
      }
      slot.repricingFault = undefined;
    } catch (error) {
      // A batch that has replaced the day meanwhile is no fault.
      if (isDropped() || (await DayFolder.idOf(slot.path)) !== baseId) return;
      slot.repricingFault = messageOf(error);
      this.#setting.log.error({ date, cause: slot.repricingFault }, "re-pricing failed");
      throw error;
    } finally {
      if (!isDropped()) {
        this.#times.set(date, { last: Date.now() });
        this.#options.onDone((Date.now() - started) / 1000, !slot.repricingFault);
      }
    }
  }

  async adopt(slot: Slot, { name, seq, rivals }: LivePlan, base: string): Promise<void> {
    await this.#loader.load(slot, { name, seq, rivals }, base);
    if (slot.day?.sheet.baseId === base && slot.day.plan?.name !== name) throw new Error("the new plan cannot be read");
  }

  /** Does an analyst's work, one after another. The background gives way, and starts its own again later. */
  first<T>(work: () => Promise<T>): Promise<T> {
    this.#paused++;
    const turn = this.#turn.then(async () => {
      if (this.#running) {
        this.#running.isDropped = true;
        this.solver.stop();
        await this.#running.work;
      }
      return work();
    });
    this.#turn = turn.catch(() => undefined).then(() => this.#paused--);
    return turn;
  }

  async close(): Promise<void> {
    this.#paused++;
    if (this.#running) this.#running.isDropped = true;
    this.solver.close();
    await this.#running?.work;
  }
}
