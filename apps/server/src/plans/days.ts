import type { Ride } from "@railyield/railway";
import type { SoldRide } from "@railyield/railway/internal";
import {
  applySales,
  type DaysOnSale,
  type Now,
  noteStranded,
  type Offer,
  type ProductOffer,
  productOffers,
  quoteAcrossDays,
  type Stranded,
  spansDays,
  type Tally,
} from "@railyield/selling/internal";
import { dateOfDay, dayNumber } from "@railyield/tables";
import type { Change } from "@railyield/workbench";
import type { FastifyBaseLogger } from "fastify";
import type { Clock } from "../clock.ts";
import { Problem } from "../problem.ts";
import type { DayOnSale } from "./day-on-sale.ts";
import type { Seller } from "./seller.ts";
import type { DayRef } from "./tasks.ts";

/** One departure day of the folder. */
export interface Slot extends Omit<DayRef, "journal"> {
  /** The last good plan; null where no train runs. */
  day?: DayOnSale | null;
  /** Where no train runs: the last sale that was looked at, and the passengers of them all. */
  cancelled?: Pick<Tally, "seq" | "stranded">;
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
  seller?: Seller;
  log: FastifyBaseLogger;
}

/** The days on sale, with the sales and changes that they have to show. */
export class Days implements DaysOnSale<DayOnSale> {
  readonly slots = new Map<string, Slot>();
  /** The workbench's changes as they stand. Unknown to a copy of a folder that no service sells from. */
  changes?: Change[];
  /** The latest refunds that freed no seat, as nobody was known to hold their tickets. */
  readonly unknownRefunds = new Set<string>();
  /** By departure day, and under "" for every day: how many rival prices were posted. */
  rivalPrices = new Map<string, number>();
  readonly #setting: Setting;

  #catchingUp: Promise<unknown> = Promise.resolve();
  #next?: { slots: Set<Slot>; done: Promise<void> };

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  rivalPricesOn(date: string): number {
    return (this.rivalPrices.get(date) ?? 0) + (this.rivalPrices.get("") ?? 0);
  }

  /** Yesterday stays, for its trains after midnight. */
  hasLeft(date: string): boolean {
    return dayNumber(date) < Math.floor(this.#setting.clock.now()) - 1;
  }

  /** A day with trains. Whoever gets one here finds it obeying the changes, whatever its plan knows of them. */
  on(date: string): DayOnSale | undefined {
    const day = this.slots.get(date)?.day ?? undefined;
    if (this.changes) day?.obey(this.changes, Math.floor(this.#setting.clock.now()));
    return day;
  }

  now(day: DayOnSale): Now {
    return day.now(this.#setting.clock);
  }

  /** Null where no train runs. */
  find(date: string): DayOnSale | null {
    const slot = this.slots.get(date);
    if (slot?.day !== undefined) return this.on(date) ?? null;
    if (slot) throw new Problem(503, "day_unavailable", `${date} has no usable plan; see /health`);
    if (this.hasLeft(date))
      throw new Problem(410, "day_departed", `${date} has departed; today is ${this.#setting.clock.today()}`);
    const dates = [...this.slots.keys()].sort();
    const range = dates.length > 0 ? `; the days on sale lie between ${dates[0]} and ${dates.at(-1)}` : "";
    throw new Problem(404, "day_unknown", `there are no prices for ${date}${range}`);
  }

  withTrains(date: string): DayOnSale {
    const day = this.find(date);
    if (!day) throw new Problem(404, "no_trains", `no train runs on ${date}`);
    return day;
  }

  /** Those with trains, in order. */
  get all(): DayOnSale[] {
    return [...this.slots.keys()].sort().flatMap((date) => this.on(date) ?? []);
  }

  /** A listed itinerary's offer, the same under whichever date it is asked. */
  offer(day: DayOnSale, itinerary: number, comfort: number, now: Now): Offer {
    const rides = day.routes.ridesOf(itinerary);
    if (!spansDays(day.routes, rides)) return day.offer(itinerary, comfort, now);
    const timeless = {
      on: (date: string) => this.on(date),
      now: (other: DayOnSale) => ({ ...this.now(other), minute: -Infinity }),
    };
    return quoteAcrossDays(now.minute === -Infinity ? timeless : this, day, rides, comfort);
  }

  /** What a journey is sold as. */
  products(
    day: DayOnSale,
    rides: Ride[],
    comfort: number,
    offer = quoteAcrossDays(this, day, rides, comfort),
  ): ProductOffer[] {
    return productOffers(day, rides, comfort, offer, Math.floor(this.#setting.clock.now()));
  }

  strandedOn(date: string): Stranded[] {
    const { day, cancelled } = this.slots.get(date) ?? {};
    // A night train that now ends before midnight has left this day's plan, but still runs.
    const runsAtHome = (ride: SoldRide): boolean =>
      this.on(dateOfDay(dayNumber(date) + ride.day))?.runs.locate(ride, -ride.day)?.isWhole ?? false;
    return ((day?.tally ?? cancelled)?.stranded ?? []).filter(
      ({ cause, rides }) => !(cause === "cancelled" && rides.length === 1 && rides[0].day < 0 && runsAtHome(rides[0])),
    );
  }

  /** Why a day's prices are out of date, if they are. */
  staleness({ sheet }: DayOnSale): string | undefined {
    const ageOf = (night: string): number => Math.floor(this.#setting.clock.now()) - dayNumber(night);
    const age = ageOf(sheet.basePricedOn);
    const isOld = ageOf(sheet.checkedOn ?? sheet.basePricedOn) > 1 && sheet.date >= this.#setting.clock.today();
    return (
      sheet.stale ??
      this.slots.get(sheet.date)?.fault ??
      (sheet.isDated ? undefined : "the day was priced as if its sales had just begun; give the batch --today now") ??
      (isOld ? `the day was last priced in full for ${sheet.basePricedOn}, ${age} days ago` : undefined)
    );
  }

  /** Catches up once the last such call has. All who wait meanwhile share one reading, so that no sale is read for each of them. */
  catchUpTogether(slots: Slot[]): Promise<void> {
    if (!this.#next) {
      const waiting = new Set<Slot>();
      const done = this.#catchingUp.then(() => {
        this.#next = undefined;
        return this.catchUp([...waiting]);
      });
      this.#catchingUp = done.catch(() => undefined);
      this.#next = { slots: waiting, done };
    }
    for (const slot of slots) this.#next.slots.add(slot);
    return this.#next.done;
  }

  /** Applies the sales that the journal has and these days have not. `then` follows at once, before any further sale can. */
  async catchUp(slots: Pick<Slot, "date" | "day" | "cancelled">[], then?: () => void): Promise<void> {
    const { seller, clock } = this.#setting;
    const behind = slots.map(({ date, day, cancelled }): [string, number] => [
      date,
      (day?.tally ?? cancelled)?.seq ?? 0,
    ]);
    for (const [k, sales] of ((await seller?.journal.call("salesAround", behind)) ?? []).entries()) {
      const { date, day, cancelled } = slots[k];
      for (const refund of day ? applySales(day, sales, clock.now(), ({ id }) => day.foreseen.has(id)) : [])
        if (refund.date === date) this.unknownRefunds.add(refund.id);
      for (const sale of sales) {
        if (!cancelled || sale.date !== date || sale.seq <= cancelled.seq) continue;
        cancelled.seq = sale.seq;
        noteStranded(cancelled.stranded, sale, { cause: "cancelled", ride: 0, train: -1 });
      }
    }
    then?.();
  }
}
