import { RuleGraph } from "@railyield/numerics";
import { InputError, type Problem } from "@railyield/tables";

const MAX_ROWS = 60_000_000;

export function repeatNumbers(values: Float64Array, periods: number): Float64Array {
  const repeated = new Float64Array(values.length * periods);
  for (let period = 0; period < periods; period++) repeated.set(values, period * values.length);
  return repeated;
}

export function repeatIds(values: Int32Array, periods: number, stride: number): Int32Array {
  const repeated = new Int32Array(values.length * periods);
  for (let period = 0, at = 0; period < periods; period++)
    for (let row = 0; row < values.length; row++) repeated[at++] = values[row] + period * stride;
  return repeated;
}

export function checkPeriods({ choices, usage }: Problem, periods: number): void {
  if (periods === 1 || periods * Math.max(choices.rowCount, usage.rowCount) <= MAX_ROWS) return;
  throw new InputError(
    `${periods} periods of this network exceed the limit of ${MAX_ROWS} rows; choose a smaller core network or fewer periods`,
  );
}

/** One period's rules, which hold among the offers of each period. The rules of all periods are written out only on demand. */
export class PeriodRules {
  readonly period: RuleGraph;
  readonly ruleCount: number;
  readonly #periods: number;
  readonly #offers: number;
  #whole?: RuleGraph;

  constructor(period: RuleGraph, periods: number) {
    this.period = period;
    this.ruleCount = periods * period.rules.gap.length;
    this.#periods = periods;
    this.#offers = period.above.start.length - 1;
  }

  get whole(): RuleGraph {
    if (this.#periods === 1) return this.period;
    const { lower, higher, gap } = this.period.rules;
    this.#whole ??= new RuleGraph(this.#periods * this.#offers, {
      lower: repeatIds(lower, this.#periods, this.#offers),
      higher: repeatIds(higher, this.#periods, this.#offers),
      gap: repeatNumbers(gap, this.#periods),
    });
    return this.#whole;
  }

  raise(prices: Float64Array): void {
    for (let first = 0; first < prices.length; first += this.#offers)
      this.period.raise(prices.subarray(first, first + this.#offers));
  }

  lower(prices: Float64Array): void {
    for (let first = 0; first < prices.length; first += this.#offers)
      this.period.lower(prices.subarray(first, first + this.#offers));
  }
}
