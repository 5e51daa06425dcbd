import type { Instance } from "./instance.ts";
import { Lease } from "./kernel.ts";

/** The kernel's counterpart of `Demand`, and its arrays. Its results are for each unit of an offer's availability. */
export interface KernelDemand {
  lease: Lease;
  address: number;
  prices: Float64Array;
  unitCost: Float64Array;
  results: Float64Array[];
}

/** `segments` is how many margins and totals to keep: all or none. */
export function demandInKernel(instance: Instance, segments = 0): KernelDemand {
  const lease = new Lease(instance);
  const takings = instance.fares ? instance.offerCount : 0;
  const [prices, unitCost, ...results] = [...Array(5).fill(instance.offerCount), segments, segments, takings].map(
    (count) => lease.numbers(lease.room(count), count),
  );
  const addresses = [prices, unitCost, ...results].map(({ byteOffset }) => byteOffset);
  return { lease, address: lease.kernel.newDemand(lease.choices, ...addresses), prices, unitCost, results };
}

/** With fare products: what each offer's buyers paid on average at the last evaluation, less their quotas' bid prices. */
export function paidOf({ results: [sales, , , , , takings] }: KernelDemand, prices: Float64Array): Float64Array {
  return takings.length > 0
    ? takings.map((sum, offer) => (sales[offer] > 0 ? sum / sales[offer] : prices[offer]))
    : prices;
}

/** Mixed logit demand (3.5) and its derivatives at one price list. With π_ij the choice probability, c_j a unit cost and
 * R_i = Σ_j π_ij (p_j - c_j) the margin per customer, `evaluate` returns Σ_i ω_i R_i and fills the arrays below.
 */
export class Demand {
  /** Σ_i ω_i π_ij */
  readonly sales: Float64Array;
  /** Σ_i ω_i π_ij |β_ij|: the sales lost per unit of price, before any are recaptured. */
  readonly response: Float64Array;
  /** Σ_i ω_i π_ij (1 + β_ij (p_j - c_j - R_i)) */
  readonly gradient: Float64Array;
  /** With `keepsSegments`: R_i, and the logit's denominator in the units of the row weights (a logarithm in an extreme segment). */
  readonly margin: Float64Array;
  readonly total: Float64Array;
  /** The prices, or with fare products what their buyers pay on average. */
  paid: Float64Array = new Float64Array();
  readonly #instance: Instance;
  #held?: KernelDemand;

  /** With `onlySales`, the response and the gradient stay empty. */
  constructor(instance: Instance, { keepsSegments = false, onlySales = false } = {}) {
    this.#instance = instance;
    this.sales = new Float64Array(instance.offerCount);
    [this.response, this.gradient] = [0, 1].map(() => new Float64Array(onlySales ? 0 : instance.offerCount));
    [this.margin, this.total] = [0, 1].map(() => new Float64Array(keepsSegments ? instance.size.length : 0));
  }

  #at(prices: Float64Array, unitCost: Float64Array): KernelDemand {
    if (this.#held?.lease.isValid) this.#held.lease.put(this.#instance.availability);
    else this.#held = demandInKernel(this.#instance, this.margin.length);
    this.#held.prices.set(prices);
    this.#held.unitCost.set(unitCost);
    return this.#held;
  }

  evaluate(prices: Float64Array, unitCost: Float64Array): number {
    const held = this.#at(prices, unitCost);
    const { lease, address, results } = held;
    const { availability } = this.#instance;
    const value = lease.kernel.evaluateDemand(address);
    for (const [k, into] of [this.sales, this.response, this.gradient].entries()) {
      const open = results[k];
      for (let offer = 0; offer < into.length; offer++) into[offer] = availability[offer] * open[offer];
    }
    this.paid = paidOf(held, prices);
    this.margin.set(results[3]);
    this.total.set(results[4]);
    return value;
  }

  /**
   * Writes the exact change in that value if each offer alone moved to its trial price. Markets in which no offer took
   * `leastTakings` at the last `evaluate` get 0.
   */
  singleMoveGains(
    prices: Float64Array,
    unitCost: Float64Array,
    trial: Float64Array,
    gains: Float64Array,
    leastTakings = 0,
  ): void {
    const { lease, address } = this.#at(prices, unitCost);
    lease.kernel.singleMoveGains(address, ...lease.put(trial, gains), leastTakings);
    lease.fetch(gains);
  }
}
