import type { Random } from "@railyield/numerics";
import { membersOf } from "@railyield/numerics/internal";
import type { DayRules } from "@railyield/tables";
import { BudgetChooser } from "./budget-chooser.ts";
import type { Customers } from "./customers.ts";
import { LogitChooser } from "./logit-chooser.ts";
import type { Controller, Market, SalesState, Stretch } from "./policy.ts";
import { PriceBoard } from "./price-board.ts";
import type { ReactingRival } from "./reacting-rival.ts";
import { type Chooser, type Shopper, TURNED_AWAY, WAITS } from "./shopper.ts";
import { type Party, type Ticket, TicketDesk } from "./ticket-desk.ts";

/** One booking period, by offer. */
export interface PeriodRecord {
  openingPrices: Float64Array;
  /** Less the refunds of this period. */
  sales: Float64Array;
  /** The share of the period before the offer sold out. */
  onSale: Float64Array;
  revenue: number;
  planSeconds: number;
}

export interface Horizon {
  periods: PeriodRecord[];
  history: Stretch[];
  customers: number;
  /** The sum of their budgets, which no revenue can pass. */
  budgets: number;
  turnedAway: number;
  /** By resource: the passengers who hold a ticket and will not come. */
  noShows: Float64Array;
  /** With fare products: every sale, and with a negative size every refund. */
  tickets: (Ticket & Record<"offer" | "size" | "day", number>)[];
}

/** A party at the office. `time` is a share of the period, and `fate` the lot that decides on a refund or a no-show. */
interface Visit {
  time: number;
  size: number;
  fate: number;
  shopper: Shopper;
  /** With fare products. `beta` is absent where it takes the cheapest. */
  party?: Omit<Party, "day"> & { beta?: number };
}

/** What is on offer is noted this often between two plans, and refunds return then. */
const GLANCES = 24;

function segmentAt(cumulative: Float64Array, position: number): number {
  let low = 0;
  for (let high = cumulative.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (cumulative[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Sells one departure day's seats to arriving customers, at the prices that a policy sets. */
class BookingOffice {
  readonly horizon: Horizon;
  readonly #market: Market;
  readonly #customers: Customers;
  readonly #controller: Controller;
  readonly #board: PriceBoard;
  readonly #chooser: Chooser;
  readonly #desk?: TicketDesk;
  /** By resource, and by offer the fewest of its resources, up to the largest party. */
  readonly #seatsLeft: Float64Array;
  readonly #seatsOf: Float64Array;
  /** The running sums of the weights of the party sizes. */
  readonly #parties: Float64Array;
  readonly #meanParty: number;
  /** The policy's own copy, so that it cannot create seats. */
  readonly #state: SalesState;
  /** `at` counts in periods. */
  #refunds: { at: number; offer: number; size: number; price: number; ticket?: Ticket }[] = [];
  /** Those who come back in the next period, at the same share of it, and so in this order. */
  readonly #waiting: Visit[] = [];

  constructor(market: Market, customers: Customers, controller: Controller, rules?: DayRules) {
    const { offers, resources } = market.problem;
    const { parties } = customers.habits;
    const total = parties.reduce((sum, weight) => sum + weight, 0);
    this.#market = market;
    this.#customers = customers;
    this.#controller = controller;
    this.#board = new PriceBoard(market, rules);
    const desk = market.tariff && new TicketDesk(market, market.tariff);
    const lowest = desk && { price: (offer: number): number => desk.lowest(offer, this.#board.price(offer)) };
    this.#desk = desk;
    this.#chooser = customers.budgets
      ? new BudgetChooser(market, customers, customers.budgets, lowest ?? this.#board)
      : new LogitChooser(market, customers, this.#board, desk);
    this.#parties = Float64Array.from(parties, (_, k) =>
      parties.slice(0, k + 1).reduce((sum, weight) => sum + weight / total, 0),
    );
    this.#meanParty = parties.reduce((sum, weight, k) => sum + ((k + 1) * weight) / total, 0);
    this.#seatsLeft = resources.capacity.map(Math.floor);
    this.#seatsOf = offers.cost.map((_, offer) => this.#fewestSeats(offer));
    this.horizon = {
      periods: [],
      history: [],
      customers: 0,
      budgets: 0,
      turnedAway: 0,
      noShows: new Float64Array(resources.rowCount),
      tickets: [],
    };
    this.#state = {
      period: 0,
      elapsed: 0,
      seatsLeft: this.#seatsLeft.slice(),
      history: this.horizon.history,
      sold: new Float64Array(offers.rowCount),
    };
  }

  #fewestSeats(offer: number): number {
    return membersOf(this.#market.resourcesOf, offer).reduce(
      (least, resource) => Math.min(least, this.#seatsLeft[resource]),
      this.#parties.length,
    );
  }

  /** From this period on, the customers meet other outside attractions than the forecast's. */
  meet(period: number, { outside, floors }: ReturnType<ReactingRival["answer"]>): void {
    const usual = this.#market.problem.segments.outside_attraction;
    for (const [segment, attraction] of outside.entries())
      this.#customers.outsideFactors[period * usual.length + segment] *= attraction / usual[segment];
    Object.assign(this.#state, { outside, floors });
  }

  async sellPeriod(period: number): Promise<void> {
    const zeros = (): Float64Array => new Float64Array(this.#seatsOf.length);
    const record = { openingPrices: zeros(), sales: zeros(), onSale: zeros(), revenue: 0, planSeconds: 0 };
    this.horizon.periods.push(record);
    const next = this.#visits(period);
    const stops = [0, ...(this.#controller.replans?.(period) ?? []).filter((share) => share > 0 && share < 1), 1];
    let customer = next();
    for (let k = 0; k + 1 < stops.length; k++) {
      const started = performance.now();
      await this.#controller.plan(Object.assign(this.#state, { period, elapsed: stops[k] }), this.#board.asked);
      this.#board.post(period);
      record.planSeconds += (performance.now() - started) / 1000;
      if (k === 0) {
        record.openingPrices = record.sales.map((_, offer) => this.#board.price(offer));
        record.onSale = record.openingPrices.map((price, offer) =>
          Number(price < Infinity && this.#seatsOf[offer] > 0),
        );
      }
      const stretch = {
        period,
        share: stops[k + 1] - stops[k],
        prices: zeros(),
        availability: zeros(),
        sales: zeros(),
        ...(this.#state.outside && { outside: this.#state.outside }),
      };
      const takings = zeros();
      for (let glance = 0; glance <= GLANCES; glance++) {
        const until = glance < GLANCES ? stops[k] + (stretch.share * (glance + 0.5)) / GLANCES : stops[k + 1];
        for (; customer && customer.time < until; customer = next())
          this.#serve(customer, record, stretch.sales, takings);
        this.#refund(period + until, record);
        if (glance < GLANCES) this.#note(stretch);
      }
      for (const [offer, share] of stretch.availability.entries()) {
        // An offer may open and close between two glances.
        if (share === 0 && stretch.sales[offer] > 0) stretch.availability[offer] = 0.5 / GLANCES;
        stretch.prices[offer] = stretch.prices[offer] / share || takings[offer] / stretch.sales[offer] || 0;
      }
      this.horizon.history.push(stretch);
    }
  }

  #note({ prices, availability }: Stretch): void {
    for (let offer = 0; offer < prices.length; offer++) {
      const price = this.#board.price(offer);
      if (!(price < Infinity) || this.#seatsOf[offer] < 1) continue;
      availability[offer] += 1 / GLANCES;
      prices[offer] += price / GLANCES;
    }
  }

  /** A period's new parties and those that come back, in the order of time. Each must be served before the next is drawn. */
  #visits(period: number): () => Visit | undefined {
    const arrive = this.#arrivals(period);
    const returning = this.#waiting.splice(0).reverse();
    let newcomer: Visit | undefined;
    return () => {
      newcomer ??= arrive();
      if ((returning.at(-1)?.time ?? Infinity) < (newcomer?.time ?? Infinity)) return returning.pop();
      const visit = newcomer;
      newcomer = undefined;
      return visit;
    };
  }

  /** Poisson arrivals of parties in mixed order. */
  #arrivals(period: number): () => Visit | undefined {
    const random = this.#customers.stream(period);
    const phases = this.#customers.phases[period];
    let [phase, time] = [0, 0];
    return () => {
      for (; phase < phases.length; time = phases[phase++].until) {
        const { until, cumulative } = phases[phase];
        const rate = cumulative[cumulative.length - 1];
        time -= (this.#meanParty * Math.log(random.uniform())) / rate;
        if (time < until) return this.#meet(period, time, segmentAt(cumulative, random.uniform() * rate), random);
      }
      return undefined;
    };
  }

  #meet(period: number, time: number, segment: number, random: Random): Visit {
    const { refundShare: refunds = 0, noShowShare: noShows = 0 } = this.#customers.habits;
    const size = this.#parties.length > 1 ? 1 + segmentAt(this.#parties, random.uniform()) : 1;
    const fate = refunds + noShows > 0 ? random.uniform() : 1;
    const shopper = this.#chooser.meet(period, segment, size, random);
    this.horizon.customers += size;
    this.horizon.budgets += size * shopper.budget;
    return { time, size, fate, shopper, party: this.#partyOf(segment, size, random) };
  }

  #partyOf(segment: number, size: number, random: Random): Visit["party"] {
    const [{ tariff, groups }, { budgets, priceSensitivity, rowsOf }] = [this.#market, this.#customers];
    if (!tariff) return undefined;
    let left = random.uniform();
    const kind = Math.max(
      0,
      tariff.choices.kindShare.findIndex((share) => {
        left -= share;
        return left < 0;
      }),
    );
    const beta = budgets ? undefined : priceSensitivity[rowsOf.members[rowsOf.start[segment]]];
    return { purpose: groups.purpose_id[segment], kind, size, lot: random.uniform(), beta };
  }

  #dayAt(time: number): number {
    const [{ first_day, last_day }, { period }] = [this.#market.periods, this.#state];
    return Math.max(
      last_day[period],
      first_day[period] - Math.floor(time * (first_day[period] - last_day[period] + 1)),
    );
  }

  #serve(visit: Visit, record: PeriodRecord, sales: Float64Array, takings: Float64Array): void {
    const { time, size, fate, shopper } = visit;
    const { period } = this.#state;
    const { refundShare: refunds = 0, noShowShare: noShows = 0 } = this.#customers.habits;
    if (this.#desk && visit.party)
      Object.assign(this.#desk, { period, party: { ...visit.party, day: this.#dayAt(time) } });
    const offer = shopper.choose(period, this.#seatsOf);
    if (offer === WAITS) this.#waiting.push(visit);
    if (offer === TURNED_AWAY) this.horizon.turnedAway += size;
    if (offer < 0) return;
    const price = this.#board.price(offer);
    sales[offer] += size;
    takings[offer] += size * price;
    this.#state.sold[offer] += size;
    const ticket = this.#desk?.choose(offer, price, visit.party?.beta);
    this.#book(offer, size, ticket?.paid ?? price, record, time, ticket);
    const now = period + time;
    if (fate < refunds)
      this.#refunds.push({
        at: now + ((this.#market.periods.rowCount - now) * fate) / refunds,
        offer,
        size,
        price: ticket?.paid ?? price,
        ticket,
      });
    else if (fate < refunds + (1 - refunds) * noShows)
      for (const resource of membersOf(this.#market.resourcesOf, offer)) this.horizon.noShows[resource] += size;
    this.#state.elapsed = time;
    this.#controller.afterSale?.(offer, this.#state, this.#board.asked);
  }

  /** A negative size is a refund. */
  #book(offer: number, size: number, price: number, record: PeriodRecord, time: number, ticket?: Ticket): void {
    const { resourcesOf, offersOn } = this.#market;
    if (ticket) {
      this.#desk?.book(offer, ticket, size);
      this.horizon.tickets.push({ ...ticket, offer, size, day: this.#dayAt(time) });
    }
    record.sales[offer] += size;
    record.revenue += size * price;
    for (let at = resourcesOf.start[offer]; at < resourcesOf.start[offer + 1]; at++) {
      const resource = resourcesOf.members[at];
      this.#seatsLeft[resource] -= size;
      this.#state.seatsLeft[resource] = this.#seatsLeft[resource];
      if (this.#seatsLeft[resource] + Math.min(0, size) >= this.#parties.length) continue;
      for (const other of membersOf(offersOn, resource)) {
        this.#seatsOf[other] = this.#fewestSeats(other);
        if (this.#seatsOf[other] < 1) record.onSale[other] = Math.min(time, record.onSale[other]);
      }
    }
  }

  #refund(until: number, record: PeriodRecord): void {
    for (const { at, offer, size, price, ticket } of this.#refunds)
      if (at <= until) this.#book(offer, -size, price, record, 1, ticket);
    this.#refunds = this.#refunds.filter(({ at }) => at > until);
  }
}

export async function sellHorizon(
  market: Market,
  customers: Customers,
  controller: Controller,
  rules?: DayRules,
  rival?: ReactingRival,
): Promise<Horizon> {
  const own = rival ? { ...customers, outsideFactors: customers.outsideFactors.slice() } : customers;
  const office = new BookingOffice(market, own, controller, rules);
  for (let period = 0; period < market.periods.rowCount; period++) {
    // Nobody answers a price before sales have begun.
    if (rival && office.horizon.customers > 0)
      office.meet(period, rival.answer(office.horizon.periods[period - 1].openingPrices));
    await office.sellPeriod(period);
  }
  return office.horizon;
}
