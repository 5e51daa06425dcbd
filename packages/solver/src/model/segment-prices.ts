import { type Instance, rowCountOf } from "./instance.ts";
import { Lease } from "./kernel.ts";

/** The best prices when every segment may have its own: P_REL1 for fixed bid prices. */
export class SegmentPrices {
  /** Per offer: sales, and sales × |β|. */
  readonly sales: Float64Array;
  readonly response: Float64Array;
  /** Per segment: an upper limit on R_i that holds whether or not the iteration converged. */
  readonly margin: Float64Array;
  /** Each choice row's price; empty unless asked for. */
  readonly rowPrices: Float64Array;
  readonly #takings: Float64Array;
  readonly #instance: Instance;
  #held?: { lease: Lease; address: number; unitCost: Float64Array };

  /** Where offers may close, a segment can also be refused one. */
  constructor(instance: Instance, { keepsRowPrices = false, keepsMargins = true } = {}) {
    this.#instance = instance;
    [this.sales, this.#takings, this.response] = [0, 1, 2].map(() => new Float64Array(instance.offerCount));
    this.margin = new Float64Array(keepsMargins ? instance.size.length : 0);
    this.rowPrices = new Float64Array(keepsRowPrices ? rowCountOf(instance) : 0);
  }

  /** Returns Σ_i ω_i R_i. Each call starts from the margins of the last. Where they are not kept, all is rough and bounds nothing. */
  evaluate(unitCost: Float64Array): number {
    const results = [this.sales, this.#takings, this.response, this.margin, this.rowPrices];
    if (!this.#held?.lease.isValid) {
      const lease = new Lease(this.#instance);
      const costs = lease.room(unitCost.length);
      const mayClose = Number(this.#instance.mayClose);
      const address = lease.kernel.newSegmentPrices(lease.choices, mayClose, costs, ...lease.put(...results));
      this.#held = { lease, address, unitCost: lease.numbers(costs, unitCost.length) };
    }
    const { lease, address } = this.#held;
    this.#held.unitCost.set(unitCost);
    const value = lease.kernel.evaluateSegmentPrices(address);
    lease.fetch(...results);
    return value;
  }

  /** Each offer's sales-weighted mean price (step 1d of 3.3.2), or if nothing sells, the middle of its range. An offer that has
   * customers but is refused to all of them gets its highest price. */
  meanPrices(): Float64Array {
    const { min, max, mayClose, rows } = this.#instance;
    const { termOffer, termBeta, reference } = rows;
    const prices = new Float64Array(min.length);
    for (let offer = 0; offer < prices.length; offer++) prices[offer] = (min[offer] + max[offer]) / 2;
    for (let term = 0; mayClose && term < termOffer.length; term++) {
      for (let offer = termOffer[term]; offer < prices.length; offer += reference.length)
        if (termBeta[term] * (max[offer] - min[offer]) > -20) prices[offer] = max[offer];
    }
    for (let offer = 0; offer < prices.length; offer++)
      if (this.sales[offer] > 1e-200) prices[offer] = this.#takings[offer] / this.sales[offer];
    return prices;
  }
}
