import type { Random } from "@railyield/numerics";
import { membersOf } from "@railyield/numerics/internal";
import { attractionsAt } from "@railyield/railway/internal";
import jStat from "jstat";
import type { Budgets } from "./budgets.ts";
import type { Customers } from "./customers.ts";
import type { Market } from "./policy.ts";
import type { PriceBoard } from "./price-board.ts";
import { type Chooser, type Shopper, STAYS_AWAY, TURNED_AWAY, WAITS } from "./shopper.ts";

/** Assumed: a party's window reaches up to this many minutes beyond each end of its favourite journey. */
const MAX_SLACK = 180;
/** Keeps budgets finite where the forecast has everyone go by train. */
const MAX_AFFORDING = 0.999;

const UNINTERESTED: Shopper = { budget: 0, choose: () => STAYS_AWAY };

/**
 * Customers who take the cheapest offer of their class within their window of hours, if it is within their budget. The
 * forecast says only how many of them buy at ordinary prices, and which journeys and classes they like.
 */
export class BudgetChooser implements Chooser {
  readonly #market: Market;
  readonly #customers: Customers;
  readonly #budgets: Budgets;
  readonly #board: Pick<PriceBoard, "price">;
  /** Per choice row, at the ordinary prices of one period. */
  #attraction: Float64Array = new Float64Array();
  #period = -1;

  constructor(market: Market, customers: Customers, budgets: Budgets, board: Pick<PriceBoard, "price">) {
    this.#market = market;
    this.#customers = customers;
    this.#budgets = budgets;
    this.#board = board;
  }

  meet(period: number, segment: number, size: number, random: Random): Shopper {
    const { choices, segments } = this.#market.problem;
    const { rowsOf, outsideFactors, priceSensitivity, habits } = this.#customers;
    const { spread, ordinaryPrices } = this.#budgets;
    // Every kind takes the same draws, so with one seed the same people come, whether they wait or not.
    const interest = random.uniform();
    const liking = random.uniform();
    const slack = random.uniform() * MAX_SLACK;
    const patience = random.uniform();
    const wealth = random.normal();

    const attraction = this.#attractionIn(period);
    const rows = membersOf(rowsOf, segment);
    const rail = rows.reduce((sum, row) => sum + attraction[row], 0);
    const outside = segments.outside_attraction[segment] * outsideFactors[period * segments.rowCount + segment];
    const buying = rail / (rail + outside);
    const affording = Math.max(this.#budgets.affording, Math.min(MAX_AFFORDING, buying));
    if (!(interest * affording < buying)) return UNINTERESTED;

    let at = 0;
    for (let left = liking * rail; at + 1 < rows.length && left > attraction[rows[at]]; at++)
      left -= attraction[rows[at]];
    const favourite = rows[at];
    const offers = this.#acceptable(rows, choices.offer_id[favourite], slack);
    const ordinary = offers.reduce((least, offer) => Math.min(least, ordinaryPrices[period][offer]), Infinity);
    // To be twice as sensitive to price as forecast is to have half the budget.
    const error = choices.price_sensitivity[favourite] / priceSensitivity[favourite];
    const budget = ordinary * error * Math.exp(spread * (wealth + jStat.normal.inv(affording, 0, 1)));
    return this.#shopper(offers, budget, size, habits.kind === "waiting" && patience < habits.waiting.share);
  }

  #attractionIn(period: number): Float64Array {
    if (period !== this.#period) {
      const { problem } = this.#market;
      const choices = { ...problem.choices, utility: this.#customers.utility };
      this.#attraction = attractionsAt({ ...problem, choices }, this.#budgets.ordinaryPrices[period]).attraction;
      this.#period = period;
    }
    return this.#attraction;
  }

  /** The offers of the favourite's class within the window. The nearest to it come first, and so win a tie on price. */
  #acceptable(rows: Int32Array, favourite: number, slack: number): Int32Array {
    const { departure, arrival } = this.#budgets;
    const { problem, rail_offers } = this.#market;
    const distance = (offer: number): number =>
      Math.abs(departure[offer] - departure[favourite]) + Math.abs(arrival[offer] - arrival[favourite]);
    return rows
      .map((row) => problem.choices.offer_id[row])
      .filter(
        (offer) =>
          rail_offers.class_id[offer] === rail_offers.class_id[favourite] &&
          departure[offer] >= departure[favourite] - slack &&
          arrival[offer] <= arrival[favourite] + slack,
      )
      .sort((a, b) => distance(a) - distance(b));
  }

  #shopper(offers: Int32Array, budget: number, size: number, isPatient: boolean): Shopper {
    const { bargain, drop } = this.#customers.habits.waiting;
    const lastPeriod = this.#market.periods.rowCount - 1;
    let firstSeen: number | undefined;
    return {
      budget,
      choose: (period, seats) => {
        let [cheapest, lowest, otherwise] = [STAYS_AWAY, Infinity, STAYS_AWAY];
        for (const offer of offers) {
          const price = this.#board.price(offer);
          if (seats[offer] >= size && price < lowest) [cheapest, lowest] = [offer, price];
          else if (seats[offer] < size && price <= budget) otherwise = TURNED_AWAY;
        }
        if (!isPatient || period === lastPeriod) return lowest <= budget ? cheapest : otherwise;
        firstSeen ??= lowest;
        const isTempted = lowest <= (1 - bargain) * budget || lowest < (1 - drop) * firstSeen;
        return isTempted && lowest <= budget ? cheapest : WAITS;
      },
    };
  }
}
