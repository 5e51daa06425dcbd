import { Ladder } from "@railyield/railway";
import type { DayRules } from "@railyield/tables";
import { ruleGraphOf } from "./market.ts";
import type { Market } from "./policy.ts";

/** Turns what a policy asks for into what customers are charged, under an analyst's rules. */
export class PriceBoard {
  /** The policy writes these. */
  readonly asked: Float64Array;
  readonly #market: Market;
  readonly #rules?: DayRules;
  readonly #ladder: Ladder;
  readonly #seen: Float64Array;
  readonly #charged: Float64Array;
  /** Each offer's range until the next plan. */
  #low: Float64Array = new Float64Array();
  #high: Float64Array = new Float64Array();
  /** The price at which each offer was last on sale; NaN before. */
  readonly #last: Float64Array;
  #limits?: DayRules["periods"][0];

  constructor(market: Market, rules?: DayRules) {
    this.asked = market.problem.offers.max_price.slice();
    this.#market = market;
    this.#rules = rules;
    this.#ladder = new Ladder({ ladder: rules?.rungs, tariff: { minFare: 0 } });
    [this.#seen, this.#charged, this.#last] = [0, 1, 2].map(() => this.asked.map(() => NaN));
  }

  #fitted(offer: number, price: number, isUpward: boolean): number {
    const [low, high] = [this.#low[offer], this.#high[offer]];
    const within = Math.min(high, Math.max(low, price));
    const most = this.#limits?.max[offer] ?? high;
    const [above, below] = [this.#ladder.up(within, most), this.#ladder.down(within, most)];
    return below >= low && (above > high || (!isUpward && within - below < above - within)) ? below : above;
  }

  /** After each plan: fits all prices to the period's rules, and raises them until the price rules hold again. */
  post(period: number): void {
    if (!this.#rules) return;
    const { periods, maxChange = Infinity, rising } = this.#rules;
    const limits = periods[period];
    const last = this.#last;
    this.#limits = limits;
    this.#low = limits.min.map((low, offer) =>
      Math.max(low, Math.min(limits.max[offer], last[offer] - (rising ? 0 : maxChange)) || 0),
    );
    this.#high = limits.max.map((high, offer) =>
      Math.max(this.#low[offer], Math.min(high, last[offer] + maxChange || Infinity)),
    );
    const prices = this.asked.map((price, offer) =>
      this.#fitted(offer, price < Infinity ? price * limits.factor[offer] : 0, false),
    );
    for (let round = 0; round < 3; round++) {
      ruleGraphOf(this.#market).raise(prices);
      for (let offer = 0; offer < prices.length; offer++) prices[offer] = this.#fitted(offer, prices[offer], true);
    }
    this.#seen.set(this.asked);
    for (const [offer, price] of prices.entries()) this.#charge(offer, price);
  }

  #charge(offer: number, price: number): void {
    const isOpen = this.asked[offer] < Infinity && this.#limits?.isOpen[offer];
    this.#charged[offer] = isOpen ? price : Infinity;
    if (isOpen) this.#last[offer] = price;
    if (isOpen && this.#rules?.rising) this.#low[offer] = price;
  }

  /** Infinity for a closed offer. */
  price(offer: number): number {
    if (!this.#limits) return this.asked[offer];
    if (this.asked[offer] !== this.#seen[offer]) {
      this.#seen[offer] = this.asked[offer];
      this.#charge(offer, this.#fitted(offer, this.asked[offer] * this.#limits.factor[offer], true));
    }
    return this.#charged[offer];
  }
}
