import type { Bounds, RulePush } from "@railyield/numerics/internal";
import { toCents } from "./units.ts";

const ROUNDING = 1e-7;
const CENT = 0.01;

/** A list of fares, or a step upward from the tariff's lowest fare. */
export interface LadderSettings {
  ladder?: number | number[];
  tariff: { minFare: number };
}

/**
 * The prices that may be charged: the rungs, and each offer's highest price. That keeps the list of highest prices on the
 * ladder, so a list that keeps every rule always exists. Without rungs, every price is allowed.
 * Bounds, gaps and rungs are whole cents.
 */
export class Ladder {
  readonly #rungs?: number[];
  readonly #step: number;
  readonly #origin: number;

  constructor({ ladder, tariff }: LadderSettings) {
    this.#rungs = Array.isArray(ladder) ? ladder.map(toCents).sort((a, b) => a - b) : undefined;
    this.#step = typeof ladder === "number" ? toCents(ladder) : 0;
    this.#origin = toCents(tariff.minFare);
  }

  /** The prices that a customer can be charged: the rungs of the settings, or else whole cents. */
  static charged({ ladder, tariff }: LadderSettings): Ladder {
    return new Ladder({ ladder: ladder ?? CENT, tariff });
  }

  /** The rungs from zero up to the first that reaches `highest`. */
  rungsTo(highest: number): number[] {
    if (this.#rungs || !this.#step) return this.#rungs ?? [];
    const first = -Math.floor((this.#origin + ROUNDING) / this.#step);
    return Array.from({ length: Math.ceil(highest / this.#step) + 1 }, (_, k) => this.#rung(first + k));
  }

  /** The lowest allowed price that is at least `price`. */
  up(price: number, max: number): number {
    if (this.#rungs) return Math.min(max, this.#rungs.find((rung) => rung >= price - ROUNDING) ?? max);
    return Math.min(max, this.#step ? this.#rung(Math.ceil((price - ROUNDING - this.#origin) / this.#step)) : price);
  }

  /** The highest allowed price that is at most `price`; it may lie below the offer's lowest price. */
  down(price: number, max: number): number {
    if (price >= max - ROUNDING) return max;
    if (this.#rungs) return this.#rungs.findLast((rung) => rung <= price + ROUNDING) ?? -Infinity;
    return this.#step ? this.#rung(Math.floor((price + ROUNDING - this.#origin) / this.#step)) : price;
  }

  nearest(price: number, max: number): number {
    const [below, above] = [this.down(price, max), this.up(price, max)];
    return price - below < above - price ? below : above;
  }

  /** Raises prices in place, as little as possible, until all are on the ladder and keep the rules. */
  raise(graph: RulePush, prices: Float64Array, max: Float64Array): Float64Array {
    do graph.raise(prices);
    while (this.#snap(prices, (price, offer) => this.up(price, max[offer])));
    return prices;
  }

  /** Lowers prices likewise. They must be at or above lowest prices that are on the ladder and keep the rules. */
  lower(graph: RulePush, prices: Float64Array, max: Float64Array): Float64Array {
    do graph.lower(prices);
    while (this.#snap(prices, (price, offer) => this.down(price, max[offer])));
    return prices;
  }

  /** Prices within bounds, on the ladder and keeping the rules, from rough ones. `bounds.min` must be such a list. `prices` receives them. */
  fit(
    graph: RulePush,
    bounds: Bounds,
    rough: Float64Array,
    ceiling = bounds.max,
    prices: Float64Array = new Float64Array(rough.length),
  ): Float64Array {
    const { min, max } = bounds;
    const isContinuous = !this.#rungs && !this.#step;

    for (let offer = 0; offer < prices.length; offer++) {
      const price = isContinuous ? rough[offer] : this.nearest(rough[offer], max[offer]);
      prices[offer] = Math.min(ceiling[offer], Math.max(min[offer], price));
    }
    return this.raise(graph, prices, bounds.max);
  }

  #rung(index: number): number {
    return Math.round((this.#origin + index * this.#step) * 1e6) / 1e6;
  }

  #snap(prices: Float64Array, snapped: (price: number, offer: number) => number): boolean {
    let isMoved = false;
    for (let offer = 0; (this.#rungs || this.#step) && offer < prices.length; offer++) {
      const price = snapped(prices[offer], offer);
      isMoved ||= Math.abs(price - prices[offer]) > ROUNDING;
      prices[offer] = price;
    }
    return isMoved;
  }
}
