import { FareChoice, membersOf, sumOf, TICKET } from "@railyield/numerics/internal";
import { type MarketTariff, toCents } from "@railyield/railway/internal";
import type { Market } from "./policy.ts";

/** A party's tickets. `product` is its number, and prices are for each passenger. */
export interface Ticket {
  product: number;
  kind: number;
  quota: number;
  paid: number;
  listPrice: number;
}

/** What decides on a party's ticket, beside its segment. */
export interface Party {
  purpose: number;
  kind: number;
  size: number;
  /** Days before departure. */
  day: number;
  /** A uniform draw for its taste among the products. */
  lot: number;
}

/** Sells seats as fare products: each until its last day, and while its quota lasts. */
export class TicketDesk {
  party: Party = { purpose: 0, kind: 0, size: 1, day: 0, lot: 0 };
  period = 0;
  readonly #market: Market;
  readonly #tariff: MarketTariff;
  readonly #choice: FareChoice;
  readonly #left: Float64Array[];

  constructor(market: Market, tariff: MarketTariff) {
    this.#market = market;
    this.#tariff = tariff;
    this.#choice = new FareChoice(tariff.choices);
    this.#left = tariff.quotaLeft.map((left) => left.slice());
  }

  #open(offer: number, price: number, beta: number, offset = 0): FareChoice {
    const [{ purpose, kind, size, day }, { closes, choices }] = [this.party, this.#tariff];
    const choice = this.#choice.open(offer, purpose, kind, this.period, beta, offset);
    let closed = 0;
    for (let ticket = choice.first; ticket < choice.end; ticket++) {
      const left = this.#left[choices.tickets[ticket * TICKET.size + TICKET.quota]];
      if (
        day < closes[ticket] ||
        (left && membersOf(this.#market.resourcesOf, offer).some((resource) => left[resource] < size))
      )
        closed |= 1 << (ticket - choice.first);
    }
    choice.cheapest(closed, price);
    return choice;
  }

  /** What takes the place of exp(utility + β × price) for the party. */
  attraction(offer: number, price: number, beta: number, utility: number): number {
    return price < Infinity ? this.#open(offer, price, beta, -utility).nest() : 0;
  }

  /** The least that the party can pay for each passenger. */
  lowest(offer: number, price: number): number {
    const { ticket, paid } = this.#open(offer, price, -1);
    return price < Infinity ? Math.min(...paid.filter((_, level) => ticket[level] >= 0)) : Infinity;
  }

  /** The ticket that the party takes: by its taste, or without a β the cheapest. */
  choose(offer: number, price: number, beta?: number): Ticket {
    const least = this.lowest(offer, price);
    const choice = this.#open(offer, price, beta ?? -1);
    choice.nest();
    const open = [...choice.ticket.keys()].filter((level) => choice.ticket[level] >= 0);
    const isDrawn = (level: number): boolean => sumOf(choice.share.subarray(0, level + 1)) >= this.party.lot;
    const level =
      (beta === undefined ? open.findLast((each) => choice.paid[each] === least) : open.find(isDrawn)) ??
      open[open.length - 1];
    const row = this.#tariff.choices.tickets.subarray(choice.ticket[level] * TICKET.size);
    const [paid, listPrice] = [choice.paid[level], choice.listPrice(choice.ticket[level], price)].map(toCents);
    return { product: row[TICKET.product], kind: this.party.kind, quota: row[TICKET.quota], paid, listPrice };
  }

  /** A negative size is a refund. */
  book(offer: number, { quota }: Ticket, size: number): void {
    for (const resource of quota < 0 ? [] : membersOf(this.#market.resourcesOf, offer))
      this.#left[quota][resource] -= size;
  }
}
