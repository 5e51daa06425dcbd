import { CLOSED, OPEN, type Ride, type Routes, type SalesSheet } from "@railyield/pipeline/selling";
import { Ladder } from "@railyield/pricing";
import { dayNumber } from "@railyield/tables";
import type { Clock } from "../clock.ts";
import { DaySales, type Tally } from "./day-sales.ts";
import { stationFinder } from "./stations.ts";

/** A moment, as one departure day sees it. */
export interface Now {
  period: number;
  /** How much of that period is over, from `CLOSED` to `OPEN`. */
  elapsed: number;
  /** Minutes after the day's midnight. Earlier trains have left. */
  minute: number;
}

export interface Offer {
  cents: number;
  /** 0 where it is not on sale. */
  seats: number;
}

/** A live plan's folder within the served one, and the last sale that it knows. */
export interface LivePlan {
  name: string;
  seq: number;
}

/** One departure day on sale: a plan, and what has happened since. */
export class LiveDay {
  readonly sheet: SalesSheet;
  readonly routes: Routes;
  readonly sales: DaySales;
  readonly station: (text: string) => number;
  readonly ladder: Ladder;
  /** Undefined for the night's own plan. */
  readonly plan?: LivePlan;
  /** Of the workbench's changes that the plan holds. */
  readonly signature: string;
  /** Where prices may never fall: by product, the cents charged under earlier plans. */
  floor?: Int32Array;
  /** Grows whenever an offer may have changed. */
  version = 0;

  constructor(sheet: SalesSheet, routes: Routes, tally: Tally, signature: string, plan?: LivePlan) {
    this.sheet = sheet;
    this.routes = routes;
    this.sales = new DaySales(sheet, routes, tally);
    this.station = stationFinder(sheet, routes);
    this.ladder = Ladder.charged(sheet.rules);
    this.signature = signature;
    this.plan = plan;
  }

  at(clock: Clock): Now {
    const moment = clock.now();
    const period = this.sales.periodAt(moment);
    // Under a pinned date the time of day is not that date's, so it makes no train leave.
    const days = (clock.isPinned ? Math.floor(moment) : moment) - dayNumber(this.sheet.date);
    return { period, elapsed: OPEN * this.sales.elapsed(moment)[period], minute: 1440 * days };
  }

  seatsLeft(stocks: number[]): number {
    let seats = Infinity;
    for (const stock of stocks) seats = Math.min(seats, this.sales.seatsLeft(stock));
    return seats;
  }

  /** Neighbouring legs see the same rush, so the highest surcharge counts, not their sum. */
  surchargeOn(stocks: number[]): number {
    const { surcharges } = this.sales.tally;
    let most = 0;
    if (surcharges.size > 0) for (const stock of stocks) most = Math.max(most, surcharges.get(stock)?.[0] ?? 0);
    return most;
  }

  /**
   * The plan's price with the guard's surcharge. A journey's surcharge is at least that of any part of it, so that rule holds
   * by itself. The gap between classes, the ladder and the rule against split tickets are restored here.
   */
  cents(itinerary: number, comfort: number, period: number, known?: Map<string, number>): number {
    const { cents, ceiling } = this.sheet.prices[period];
    const product = itinerary * this.routes.classCount + comfort;
    const planned = Math.max(cents[product], Math.min(ceiling[product], this.floor?.[product] ?? 0));
    if (this.sales.tally.surcharges.size === 0) return planned;
    const rides = this.routes.ridesOf(itinerary);
    let wanted = cents[product] + 100 * this.surchargeOn(this.routes.stocks(rides, comfort));
    const plainer = comfort > 0 ? this.cents(itinerary, comfort - 1, period) : 0;
    if (plainer > cents[product - 1] && comfort > 0 && this.sheet.rules.tariff.classRule !== false)
      wanted = Math.max(wanted, plainer + 100 * this.sheet.rules.tariff.classGap);
    if (wanted <= planned) return planned;
    const raised = Math.round(100 * this.ladder.up(wanted / 100, ceiling[product] / 100));
    if (!this.sheet.rules.noSplitTickets) return raised;
    const split = this.#cheapestSplit(rides, comfort, period, known ?? new Map());
    // Only rungs keep both rules here, as a part at a highest price between two rungs could overtake the whole.
    return Math.max(planned, Math.round(100 * this.ladder.down(Math.min(split, raised) / 100, Infinity)));
  }

  #cheapestSplit(rides: Ride[], comfort: number, period: number, known: Map<string, number>): number {
    // A part that is not listed counts as its dearest listed part. No longer journey over it can then be split for less.
    const priceOf = (part: Ride[]): number => {
      const key = part.join();
      let cents = known.get(key);
      if (cents !== undefined) return cents;
      const [id, length] = [this.routes.itinerary(part), legCount(part)];
      if (id >= 0) cents = this.cents(id, comfort, period, known);
      else if (length === 1) cents = 100 * this.sheet.rules.tariff.minFare;
      else cents = Math.max(priceOf(section(part, 1, length)), priceOf(section(part, 0, length - 1)));
      known.set(key, cents);
      return cents;
    };
    const count = legCount(rides);
    let least = Infinity;
    for (let cut = 1; cut < count; cut++)
      least = Math.min(least, priceOf(section(rides, 0, cut)) + priceOf(section(rides, cut, count)));
    return least;
  }

  offer(itinerary: number, comfort: number, { period, elapsed, minute }: Now): Offer {
    const { availability, quotas } = this.sheet.prices[period];
    const product = itinerary * this.routes.classCount + comfort;
    const rides = this.routes.ridesOf(itinerary);
    const share = availability[product];
    const isOpen =
      share !== CLOSED &&
      (share === OPEN || elapsed < share) &&
      this.routes.tables.legs.departure[rides[0][0]] >= minute;
    const quota =
      share === OPEN ? Infinity : (quotas.get(product) ?? 0) - (this.sales.tally.rationed[period].get(product) ?? 0);
    return {
      cents: this.cents(itinerary, comfort, period),
      seats: isOpen ? Math.max(0, Math.min(quota, this.seatsLeft(this.routes.stocks(rides, comfort)))) : 0,
    };
  }

  /** Every product's cents at the moment. */
  charged({ period }: Now): Int32Array {
    const { classCount } = this.routes;
    return this.sheet.prices[period].cents.map((_, product) =>
      this.cents(Math.floor(product / classCount), product % classCount, period),
    );
  }
}

export const legCount = (rides: Ride[]): number => rides.reduce((sum, [first, last]) => sum + last - first + 1, 0);

/** The part of a journey from its leg `from` up to, not including, its leg `to`. */
export function section(rides: Ride[], from: number, to: number): Ride[] {
  const part: Ride[] = [];
  let passed = 0;
  for (const [first, last] of rides) {
    const own: Ride = [Math.max(first, first + from - passed), Math.min(last, first + to - passed - 1)];
    if (own[0] <= own[1]) part.push(own);
    passed += last - first + 1;
  }
  return part;
}
