import { guardSurcharge } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import { toCents } from "@railyield/railway/internal";
import { weightedSum } from "./sales-curve.ts";

/** By resource: each period's planned tickets, and the buyers' mean |β|. */
export interface GuardPlan {
  load: ArrayLike<number>[];
  beta: ArrayLike<number>;
}

/** Time, in any unit that grows. */
export interface Timeline {
  periodAt(moment: number): number;
  /** By period: the share of its customers who have come by a moment, since the plan's start or `from` then on. */
  elapsed(moment: number, from?: number): number[];
}

export interface GuardState {
  /** The moment from which sales are known, and that of the last look at all surcharges. */
  opened: number;
  swept: number;
  /** By resource, since the plan's start: the tickets, and the sum of their parties' sizes. */
  recent: Float64Array;
  parties: Float64Array;
  /** By resource: the surcharge with the moment it was set, and the tickets that surcharges have put off. */
  surcharges: Map<number, [amount: number, since: number]>;
  putOff: Float64Array;
}

/** A pace is judged over at least this share of a period. Surcharges without new sales are looked at as often. */
const MIN_ELAPSED = 0.01;
/** A larger party counts as a rush. */
const LARGEST_PARTY = 9;

/** Makes seats dearer while they sell much faster than planned. */
export class Guard {
  readonly #plan: GuardPlan;
  readonly #timeline: Timeline;
  readonly #state: GuardState;
  readonly #seatsLeft: (resource: number) => number;
  readonly #isRising: boolean;

  constructor(
    plan: GuardPlan,
    timeline: Timeline,
    state: GuardState,
    seatsLeft: (resource: number) => number,
    isRising: boolean,
  ) {
    this.#plan = plan;
    this.#timeline = timeline;
    this.#state = state;
    this.#seatsLeft = seatsLeft;
    this.#isRising = isRising;
  }

  /** Notes a sale or refund since the plan's start. */
  note(resources: number[], passengers: number): void {
    for (const resource of resources) {
      this.#state.recent[resource] += passengers;
      this.#state.parties[resource] += passengers * Math.min(LARGEST_PARTY, Math.abs(passengers));
    }
  }

  /** Neighbouring legs see the same rush, so the highest surcharge counts, not their sum. */
  surchargeOn(resources: number[]): number {
    const { surcharges } = this.#state;
    let most = 0;
    if (surcharges.size > 0)
      for (const resource of resources) most = Math.max(most, surcharges.get(resource)?.[0] ?? 0);
    return most;
  }

  /** Reviews all surcharges, if enough time has passed. Returns the resources whose surcharge moved. */
  sweep(moment: number): number[] {
    if (sumOf(this.#timeline.elapsed(moment, this.#state.swept)) < MIN_ELAPSED) return [];
    this.#state.swept = moment;
    return this.review(moment, [...this.#state.surcharges.keys()]);
  }

  /** Sets the surcharges of these resources. Returns those that moved by a cent. */
  review(moment: number, resources: Iterable<number>): number[] {
    const { load, beta } = this.#plan;
    const { recent, parties, surcharges, putOff, opened } = this.#state;
    const period = this.#timeline.periodAt(moment);
    const [gone, elapsed] = [this.#timeline.elapsed(moment, opened), this.#timeline.elapsed(moment)];
    const later = load.map((_, each) => Number(each > period));
    gone[period] = Math.max(MIN_ELAPSED, gone[period]);
    const moved: number[] = [];
    for (const resource of resources) {
      const [before = 0, since = moment] = surcharges.get(resource) ?? [];
      if (before > 0)
        putOff[resource] -=
          weightedSum(load, this.#timeline.elapsed(moment, since), resource) * Math.expm1(-beta[resource] * before);
      const wanted = guardSurcharge({
        sold: recent[resource],
        expected: Math.max(0, weightedSum(load, gone, resource) - putOff[resource]),
        now: load[period][resource] * (1 - elapsed[period]),
        later: weightedSum(load, later, resource),
        beta: beta[resource],
        seatsLeft: this.#seatsLeft(resource),
        party: Math.max(1, parties[resource] / recent[resource] || 1),
      });
      const amount = Math.max(toCents(wanted), this.#isRising ? before : 0);
      if (amount !== before) moved.push(resource);
      if (amount > 0) surcharges.set(resource, [amount, moment]);
      else surcharges.delete(resource);
    }
    return moved;
  }
}
