import type { SumRules } from "@railyield/numerics/internal";
import { type Instance, loadOf, unitCosts } from "../model/instance.ts";
import { Penalty } from "./penalty.ts";

const NO_SUMS: SumRules = { through: new Int32Array(), first: new Int32Array(), second: new Int32Array() };

/** Capacities and price rules as penalties, each in the scale of the offers it touches. */
export class NetworkPenalties {
  readonly seats: Penalty;
  readonly rules: Penalty;
  readonly #sums: Penalty;
  readonly #instance: Instance;
  readonly #sumRules: SumRules;
  readonly #response: Float64Array;
  readonly #unitCost: Float64Array;

  constructor(instance: Instance, response: Float64Array, bidPrices: Float64Array, sumRules = NO_SUMS) {
    const { lower, higher, gap } = instance.graph.whole.rules;
    const floor = (1e-3 * response.reduce((sum, value) => sum + value, 0)) / response.length || 1;
    const h = response.map((value) => Math.max(floor, value));
    this.#instance = instance;
    this.#sumRules = sumRules;
    this.#response = h;
    this.#unitCost = new Float64Array(h.length);
    this.seats = new Penalty(
      instance.capacity.map((_, resource) => 3 / (loadOf(instance, h, resource) || 1)),
      bidPrices.slice(),
      instance.ceiling,
    );
    this.rules = new Penalty(gap.map((_, rule) => Math.sqrt(h[lower[rule]] * h[higher[rule]])));
    this.#sums = new Penalty(
      Float64Array.from(sumRules.through, (offer, k) =>
        Math.cbrt(h[offer] * h[sumRules.first[k]] * h[sumRules.second[k]]),
      ),
    );
  }

  /** Charges for the loads, and returns the unit costs that the shifted bid prices give. */
  chargeSeats(sales: Float64Array): Float64Array {
    const instance = this.#instance;
    for (const resource of instance.constrained)
      this.seats.apply(resource, loadOf(instance, sales, resource) - instance.capacity[resource]);
    return unitCosts(instance, this.seats.shifted, this.#unitCost);
  }

  /** Adds the rules' gradient, and returns all charges, those for seats included. */
  chargeRules(prices: Float64Array, gradient: Float64Array): number {
    const { lower, higher, gap } = this.#instance.graph.whole.rules;
    const { through, first, second } = this.#sumRules;
    for (let rule = 0; rule < gap.length; rule++) {
      const force = this.rules.apply(rule, prices[lower[rule]] + gap[rule] - prices[higher[rule]]);
      gradient[lower[rule]] += force;
      gradient[higher[rule]] -= force;
    }
    for (let k = 0; k < through.length; k++) {
      const force = this.#sums.apply(k, prices[through[k]] - prices[first[k]] - prices[second[k]]);
      gradient[through[k]] += force;
      gradient[first[k]] -= force;
      gradient[second[k]] -= force;
    }
    return this.seats.collect() + this.rules.collect() + this.#sums.collect();
  }

  /** Per offer: `factor` × its response, plus the weights of its active rules. */
  curvature(factor: number): Float64Array {
    const { lower, higher } = this.#instance.graph.whole.rules;
    const { through, first, second } = this.#sumRules;
    const curvature = this.#response.map((value) => value * factor);
    for (const [{ shifted, weight }, sides] of [
      [this.rules, [lower, higher]],
      [this.#sums, [through, first, second]],
    ] as const) {
      for (const offers of sides)
        for (let k = 0; k < offers.length; k++) if (shifted[k] > 0) curvature[offers[k]] += weight[k];
    }
    return curvature;
  }

  update(): number {
    return this.seats.update(24) + this.rules.update(8) + this.#sums.update(8);
  }
}
