import type { Random } from "@railyield/numerics";
import type { Customers } from "./customers.ts";
import type { Market } from "./policy.ts";
import type { PriceBoard } from "./price-board.ts";
import { type Chooser, type Shopper, STAYS_AWAY, TURNED_AWAY } from "./shopper.ts";
import type { TicketDesk } from "./ticket-desk.ts";

/**
 * Lets one customer choose. Each takes the alternative with the highest attraction / E, where E is exponential: that is the
 * logit's Gumbel taste. Every alternative gets its draw, open or not, so all policies meet the same tastes. Under nesting,
 * the trains race each other with their attractions to the power 1 / nesting, and rail as a whole then meets the outside option.
 */
export class LogitChooser implements Chooser {
  readonly #market: Market;
  readonly #customers: Customers;
  readonly #board: PriceBoard;
  readonly #desk?: TicketDesk;
  /** Per choice row: its attraction, and the price at which that was worked out. */
  readonly #attraction: Float64Array;
  readonly #attractionPrice: Float64Array;

  constructor(market: Market, customers: Customers, board: PriceBoard, desk?: TicketDesk) {
    this.#desk = desk;
    this.#market = market;
    this.#customers = customers;
    this.#board = board;
    this.#attraction = new Float64Array(market.problem.choices.rowCount);
    this.#attractionPrice = this.#attraction.map(() => NaN);
  }

  meet(_period: number, segment: number, size: number, random: Random): Shopper {
    return { budget: Infinity, choose: (period, seats) => this.#choose(period, segment, size, seats, random) };
  }

  #choose(period: number, segment: number, size: number, seats: Float64Array, random: Random): number {
    const { utility, priceSensitivity, outsideFactors, rowsOf, habits } = this.#customers;
    const { start, members } = rowsOf;
    const offerOf = this.#market.problem.choices.offer_id;
    const outsides = this.#market.problem.segments.outside_attraction;
    const attraction = this.#attraction;
    const outside = outsides[segment] * outsideFactors[period * outsides.length + segment];
    const taste = random.uniform();
    const isNested = habits.nesting < 1;
    let best = isNested ? 0 : outside / -Math.log(taste);
    let chosen = STAYS_AWAY;
    let wantedSoldOut = false;
    let open = 0;
    let all = 0;
    for (let at = start[segment]; at < start[segment + 1]; at++) {
      const row = members[at];
      const offer = offerOf[row];
      const price = this.#board.price(offer);
      if (this.#desk)
        attraction[row] =
          this.#desk.attraction(offer, price, priceSensitivity[row], utility[row]) ** (1 / habits.nesting);
      else if (price !== this.#attractionPrice[row]) {
        this.#attractionPrice[row] = price;
        attraction[row] = Math.exp((utility[row] + priceSensitivity[row] * price) / habits.nesting) || 0;
      }
      const draw = random.uniform();
      all += attraction[row];
      if (seats[offer] >= size) open += attraction[row];
      // -ln u is at least 1 - u, which spares most logarithms.
      if (attraction[row] <= best * (1 - draw)) continue;
      const appeal = attraction[row] / -Math.log(draw);
      if (appeal <= best) continue;
      if (seats[offer] < size) wantedSoldOut = true;
      else {
        best = appeal;
        chosen = offer;
      }
    }
    if (!isNested) return chosen < 0 && wantedSoldOut ? TURNED_AWAY : chosen;
    const travels = (sum: number): boolean => taste * (outside + sum ** habits.nesting) > outside;
    return travels(open) ? chosen : travels(all) ? TURNED_AWAY : STAYS_AWAY;
  }
}
