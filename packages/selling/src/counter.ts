import type { Cents, Ladder } from "@railyield/railway";
import { centsOf } from "@railyield/railway/internal";
import { Guard, type GuardPlan, type GuardState, type Timeline } from "./guard.ts";

export const [CLOSED, OPEN] = [0, 255];

/** One period's prices, by offer. */
export interface PeriodPrices {
  cents: Int32Array;
  /** The most that a surcharge may bring them to. */
  ceiling: Int32Array;
  /** The share of the period that each is on sale, from `CLOSED` to `OPEN`. */
  availability: Uint8Array;
  /** The tickets that each rationed offer may sell. */
  quotas: Map<number, number>;
}

export function emptyPrices(offers: number): PeriodPrices {
  return {
    cents: new Int32Array(offers),
    ceiling: new Int32Array(offers),
    availability: new Uint8Array(offers),
    quotas: new Map(),
  };
}

/** Enters what a plan says of one offer. `share` is its availability, and `sales` its expected tickets. */
export function setPrice(
  prices: PeriodPrices,
  offer: number,
  price: number,
  ceiling: number,
  share: number,
  sales: number,
): void {
  prices.cents[offer] = centsOf(price);
  prices.ceiling[offer] = Math.max(prices.cents[offer], centsOf(ceiling) || 0);
  prices.availability[offer] = share === 1 ? OPEN : Math.min(OPEN - 1, Math.ceil(OPEN * share));
  if (share > 0 && share < 1) prices.quotas.set(offer, Math.max(1, Math.ceil(sales)));
}

/** A plan as plain data. The arrays other than `prices` are by resource. */
export interface CounterPlan extends GuardPlan {
  prices: PeriodPrices[];
  /** The tickets that may be held at any one time, and those that the plan knows of. */
  room: Float64Array;
  booked: Float64Array;
}

/** How the offers hang together. */
export interface Offers {
  ladder: Ladder;
  resourcesOf(offer: number): number[];
  /** The same journey in the class below, and the least that this offer must cost more, if there is such a rule. */
  plainerOf(offer: number): [offer: number, gap: Cents] | undefined;
  /** Where split tickets must not pay: the cheapest two tickets for this journey. */
  cheapestSplit?(offer: number, centsOf: (offer: number) => Cents): Cents;
}

/** What has been sold under a plan, as plain data. */
export interface Count extends GuardState {
  /** By resource: the tickets that the plan does not know of. */
  added: Float64Array;
  /** By period and rationed offer: the tickets. */
  rationed: Map<number, number>[];
}

export function emptyCount({ room, prices }: CounterPlan, opened: number): Count {
  const [added, recent, parties, putOff] = [0, 1, 2, 3].map(() => new Float64Array(room.length));
  return {
    opened,
    swept: opened,
    added,
    recent,
    parties,
    putOff,
    surcharges: new Map(),
    rationed: prices.map(() => new Map()),
  };
}

/** Sells under a plan: it counts seats, rations offers, and quotes prices with the guard's surcharges. */
export class Counter {
  readonly guard: Guard;
  readonly #plan: CounterPlan;
  readonly #offers: Offers;
  readonly #count: Count;

  constructor(plan: CounterPlan, offers: Offers, timeline: Timeline, count: Count, isRising = false) {
    this.#plan = plan;
    this.#offers = offers;
    this.#count = count;
    this.guard = new Guard(plan, timeline, count, (resource) => this.seatsLeft([resource]), isRising);
  }

  seatsLeft(resources: number[]): number {
    const { room, booked } = this.#plan;
    let seats = Infinity;
    for (const resource of resources)
      seats = Math.min(seats, room[resource] - Math.max(0, booked[resource] + this.#count.added[resource]));
    return Math.max(0, Math.floor(seats));
  }

  /** Takes seats, or with a negative number gives them back. */
  take(resources: number[], passengers: number): void {
    for (const resource of resources) this.#count.added[resource] += passengers;
  }

  /** Counts tickets against an offer's quota, if it has one. */
  ration(offer: number, period: number, passengers: number): void {
    const sold = this.#count.rationed[period];
    if (this.#plan.prices[period].quotas.has(offer)) sold.set(offer, (sold.get(offer) ?? 0) + passengers);
  }

  /** How many more tickets the plan lets an offer sell when this share of its period is over, whatever the seats. */
  quota(offer: number, period: number, elapsed: number): number {
    const { availability, quotas } = this.#plan.prices[period];
    if (availability[offer] === OPEN) return Infinity;
    if (OPEN * elapsed >= availability[offer]) return 0;
    return Math.max(0, (quotas.get(offer) ?? 0) - (this.#count.rationed[period].get(offer) ?? 0));
  }

  /** The same within the seats left. */
  seats(offer: number, period: number, elapsed: number): number {
    return Math.min(this.quota(offer, period, elapsed), this.seatsLeft(this.#offers.resourcesOf(offer)));
  }

  /**
   * The plan's price with the guard's surcharge, and no less than a `floor`. A journey's surcharge is at least that of
   * any part of it, so that rule holds by itself. The gap between classes, the ladder and the rule against split tickets
   * are restored here.
   */
  cents(offer: number, period: number, floor?: Int32Array, known?: Map<number, Cents>): Cents {
    const { cents, ceiling } = this.#plan.prices[period];
    const planned = Math.max(cents[offer], Math.min(ceiling[offer], floor?.[offer] ?? 0));
    if (this.#count.surcharges.size === 0) return planned;
    const { ladder, cheapestSplit } = this.#offers;
    let wanted = cents[offer] + 100 * this.guard.surchargeOn(this.#offers.resourcesOf(offer));
    const [plainer, gap = 0] = this.#offers.plainerOf(offer) ?? [];
    // Where the fares loosened the rule, the plan's own gap is the smaller one.
    if (plainer !== undefined)
      wanted = Math.max(wanted, this.cents(plainer, period, floor) + Math.min(gap, cents[offer] - cents[plainer]));
    if (wanted <= planned) return planned;
    const raised = centsOf(ladder.up(wanted / 100, ceiling[offer] / 100));
    if (!cheapestSplit) return raised;
    const parts = known ?? new Map<number, Cents>();
    const split = cheapestSplit(
      offer,
      (part) => parts.get(part) ?? (parts.set(part, this.cents(part, period, floor, parts)).get(part) as Cents),
    );
    // Only rungs keep both rules here, as a part at a highest price between two rungs could overtake the whole.
    return Math.max(planned, centsOf(ladder.down(Math.min(split, raised) / 100, Infinity)));
  }
}
