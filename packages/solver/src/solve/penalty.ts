/** The multipliers and weights of a family of constraints `violation <= 0` in an augmented Lagrangian. */
export class Penalty {
  readonly multiplier: Float64Array;
  readonly weight: Float64Array;
  /** The multiplier as the current violation shifts it: the penalty's derivative. */
  readonly shifted: Float64Array;
  readonly #violation: Float64Array;
  readonly #lastViolation: Float64Array;
  readonly #doublings: Uint8Array;
  readonly #ceiling?: Float64Array;
  #total = 0;

  /** No multiplier passes `ceiling`: beyond it the penalty is linear, and the constraint elastic. */
  constructor(
    weight: Float64Array,
    multiplier: Float64Array = new Float64Array(weight.length),
    ceiling?: Float64Array,
  ) {
    this.weight = weight;
    this.multiplier = multiplier;
    this.shifted = new Float64Array(weight.length);
    this.#violation = new Float64Array(weight.length);
    this.#lastViolation = new Float64Array(weight.length).fill(Infinity);
    this.#doublings = new Uint8Array(weight.length);
    this.#ceiling = ceiling;
  }

  /** Charges for constraint k and returns its shifted multiplier. */
  apply(k: number, violation: number): number {
    const multiplier = this.multiplier[k];
    const shifted = Math.min(this.#ceiling?.[k] ?? Infinity, Math.max(0, multiplier + this.weight[k] * violation));
    if (shifted > 0 || multiplier > 0)
      this.#total += shifted * violation - (shifted - multiplier) ** 2 / (2 * this.weight[k]);
    this.#violation[k] = violation;
    this.shifted[k] = shifted;
    return shifted;
  }

  /** The charges since the last call. */
  collect(): number {
    const total = this.#total;
    this.#total = 0;
    return total;
  }

  /** Takes over the shifted multipliers, doubles the weights of constraints that stall, and returns Σ multiplier × |violation|. */
  update(mostDoublings: number): number {
    let mismatch = 0;
    for (let k = 0; k < this.weight.length; k++) {
      const violation =
        this.shifted[k] > 0 && this.shifted[k] < (this.#ceiling?.[k] ?? Infinity) ? Math.abs(this.#violation[k]) : 0;
      mismatch += this.shifted[k] * violation;
      if (violation > 0.5 * this.#lastViolation[k] && this.#doublings[k] < mostDoublings) {
        this.weight[k] *= 2;
        this.#doublings[k]++;
      }
      this.#lastViolation[k] = violation || Infinity;
      this.multiplier[k] = this.shifted[k];
    }
    return mismatch;
  }
}
