import { clamp, sumOf } from "@railyield/numerics/internal";
import { type Cents, type Decision, Decisions, Ladder, type Lapse, type Ride, type Routes } from "@railyield/railway";
import {
  centsOf,
  countSeats,
  FareMenu,
  keyOfDecision,
  namedBy,
  PRICE_ACTIONS,
  periodOfDay,
} from "@railyield/railway/internal";
import { concatenate, createTable, type Inputs, inputTables, selectRows } from "@railyield/tables";
import type { SalesSheet } from "./sheet.ts";

type Changes = NonNullable<Inputs["changes"]>;

export interface Offer {
  cents: Cents;
  /** 0 where it is not on sale. */
  seats: number;
}

export interface Limit extends ReturnType<typeof namedBy> {
  key: string;
  action: Decision["action"];
  value: number;
  period?: number;
}

const [RAISING, LOWERING] = [
  ["floor", "fix"],
  ["cap", "fix"],
];

/**
 * What analysts have decided for a day, as it holds at the counter. A plan shows a decision only once the day is priced again,
 * and knows nothing of the journeys that it does not list. So every quote passes through here.
 */
export class DecisionsInForce {
  /** The tickets that each leg class may hold. */
  readonly room: Float64Array;
  /** Those that do not fit the day. */
  readonly lapsed: Lapse[];
  /** By leg class, after the decisions on seats. */
  readonly seats: Float64Array;
  /** With fare products or reductions. For each of its quotas, by leg class: the tickets that the night's bookings have left. */
  readonly menu?: FareMenu;
  readonly quotaLeft: Float64Array[];
  readonly #sheet: SalesSheet;
  readonly #routes: Routes;
  readonly #ladder: Ladder;
  readonly #all: Limit[] = [];
  /** Those that the plan does not have yet. */
  readonly #pending: Limit[] = [];

  /** `standing` are the workbench's changes that hold today. They replace those of the plan. */
  constructor(sheet: SalesSheet, routes: Routes, standing?: Changes) {
    const { overrides, changes: applied = createTable(inputTables.changes) } = sheet.decisions;
    const day = { date: sheet.date || undefined, lapseUnmatched: true };
    const filed = selectRows(inputTables.changes, applied, (row) => !applied.may_lapse[row]);
    const decisions = new Decisions(
      { overrides, changes: standing ? concatenate(inputTables.changes, [filed, standing]) : applied },
      day,
    );
    const planned = new Set(new Decisions({ overrides, changes: applied }, day).all.map(keyOfDecision));
    this.#sheet = sheet;
    this.#routes = routes;
    this.#ladder = Ladder.charged(sheet.rules);
    ({ room: this.room, seats: this.seats } = countSeats(routes, sheet.capacities, sheet.rules, undefined, decisions));
    this.menu = FareMenu.of(routes, sheet.decisions, day);
    this.quotaLeft =
      this.menu?.quotas.map((_, quota) => this.menu?.quotaLeft(quota, sheet.productBookings) as Float64Array) ?? [];
    decisions.resolve(["demand", "rival"], (decision) => namedBy(routes, decision));
    decisions.resolve(PRICE_ACTIONS, (decision) => {
      const {
        action,
        selector: { daysBefore },
      } = decision;
      const value = FareMenu.decide(this.menu, decision);
      if (value === undefined) return;
      const period = daysBefore < 0 ? undefined : periodOfDay(sheet.periods, daysBefore);
      const limit = { ...namedBy(routes, decision), key: keyOfDecision(decision), action, value, period };
      const isPending = !planned.has(limit.key);
      const hasLapsed = sheet.lapsed.some(({ key, label }) => (key ? key === limit.key : label === decision.label));
      if (isPending || !hasLapsed) this.#all.push(limit);
      if (isPending) this.#pending.push(limit);
    });
    this.lapsed = [...decisions.lapsed, ...sheet.lapsed];
  }

  /** The decisions whose floors and caps cross those of this one, on whatever offers. Only they can conflict with it. */
  opposing(key: string): string[] {
    const margin = this.#sheet.rules.tariff.classGap * (this.#routes.classCount - 1);
    const crosses = (floor: Limit, cap: Limit): boolean =>
      RAISING.includes(floor.action) && LOWERING.includes(cap.action) && floor.value + margin > cap.value;
    const limit = this.#all.find((each) => each.key === key);
    return this.#all
      .filter((other) => limit && other !== limit && (crosses(limit, other) || crosses(other, limit)))
      .map((other) => other.key);
  }

  /** The decisions on a journey's prices. Without `ends` they are its own; with them, those for a train of a longer journey. */
  on(rides: Ride[], comfort: number, period: number, ends?: [from?: number, to?: number]): Limit[] {
    const { legs } = this.#routes.tables;
    const [from, to] = ends ?? [legs.from_id[rides[0][0]], legs.to_id[rides[rides.length - 1][1]]];
    const isOnTrain = ({ trains, action, ...limit }: Limit): boolean =>
      trains
        ? rides.some(([first]) => trains.includes(legs.train_id[first]))
        : !ends || (action === "close" && (limit.from ?? limit.to) === undefined);
    return this.#all.filter(
      (limit) =>
        (limit.from ?? from) === from &&
        (limit.to ?? to) === to &&
        (limit.comfort ?? comfort) === comfort &&
        (limit.period ?? period) === period &&
        isOnTrain(limit),
    );
  }

  /** The offer within the decisions. With `isPlanned` it is the plan's own, and keeps those that the plan has already. */
  limit(offer: Offer, rides: Ride[], comfort: number, period: number, isPlanned = false): Offer {
    return (isPlanned ? this.#pending : this.#all).length === 0
      ? offer
      : this.within(this.on(rides, comfort, period), offer, rides, comfort);
  }

  within(matching: Limit[], offer: Offer, rides: Ride[], comfort: number): Offer {
    if (matching.length === 0) return offer;
    const [listed, fares] = this.faresOf(rides, comfort);
    let { cents, seats } = offer;
    let [low, high] = [0, Infinity];
    for (const { action, value, ...limit } of matching) {
      if (action === "close") seats = 0;
      // A change for a train is in the prices of the parts already.
      if (action === "change" && !listed && (limit.from ?? limit.to) !== undefined)
        cents = centsOf(this.#ladder.nearest((cents / 100) * (1 + value / 100), Infinity));
      const price = clamp(centsOf(value), fares.min, fares.max);
      const [floor, cap] = [RAISING.includes(action) ? price : low, LOWERING.includes(action) ? price : high];
      // Of two that conflict, the later gives way, as it does in a plan.
      if (floor <= high && cap >= low) [low, high] = [Math.max(low, floor), Math.min(high, cap)];
    }
    if (cents < low) cents = centsOf(this.#ladder.up(low / 100, Math.min(high, fares.max) / 100));
    return { cents: Math.min(cents, high), seats };
  }

  /** Whether the plan lists a journey, and its fares. Those of another lie between its dearest ride's and the sum of all. */
  faresOf(rides: Ride[], comfort: number): [isListed: boolean, fares: Record<"min" | "max", Cents>] {
    const { min, max } = this.#sheet.fares;
    const productOf = (part: Ride[]): number => {
      const id = this.#routes.itinerary(part);
      return id < 0 ? -1 : this.#routes.products.of(id, comfort);
    };
    const whole = productOf(rides);
    const parts = whole >= 0 ? [whole] : rides.map((ride) => productOf([ride]));
    return [
      whole >= 0,
      { min: Math.max(...parts.map((part) => min[part] ?? 0)), max: sumOf(parts.map((part) => max[part] ?? Infinity)) },
    ];
  }
}
