import { type DemandModel, normalised, sumOf } from "../demand-model.ts";
import { valuesByName } from "../utility.ts";

/** The order of a purpose's first parameters, each with a change that is large but not absurd. */
const TASTES = {
  price: 0.01,
  travelTime: 0.004,
  transfer: 0.3,
  waiting: 0.005,
  early: 0.005,
  late: 0.005,
  outside: 0.6,
} as const;
export const [PRICE, TRAVEL_TIME, TRANSFER, WAITING, EARLY, LATE, OUTSIDE, FIRST_CLASS] = [0, 1, 2, 3, 4, 5, 6, 7];
const TASTE_NAMES = Object.keys(TASTES) as (keyof typeof TASTES)[];
/** The same for class constants and log weights. */
const LOG_STRIDE = 0.7;
/** The prior's standard deviation, in strides. */
const PRIOR_WIDTH = 5;

/**
 * A demand model as one vector. Each purpose has a block: its tastes, a constant per class, the log weight of each
 * booking period (which includes the purpose's share), and the log weight of each hour.
 */
export class Layout {
  readonly firstPeriod: number;
  readonly firstHour: number;
  readonly block: number;
  readonly start: Float64Array;
  /** The standard deviations of a weak prior around `start`. It settles what the data leave open, such as hours without trains. */
  readonly spread: Float64Array;
  readonly strides: Float64Array;
  readonly names: string[];
  readonly #model: DemandModel;
  readonly #classNames: string[];

  constructor(model: DemandModel, classNames: string[]) {
    this.#model = model;
    this.#classNames = classNames;
    this.names = [...TASTE_NAMES, ...classNames];
    this.firstPeriod = this.names.length;
    this.firstHour = this.firstPeriod + model.periodStarts.length;
    this.block = this.firstHour + 24;
    const logs = (weights: number[], factor = 1): number[] =>
      normalised(weights).map((weight) => Math.log(Math.max(1e-4, weight * factor)));
    this.start = Float64Array.from(
      model.purposes.flatMap((purpose) => [
        ...TASTE_NAMES.map((name) => purpose[name]),
        ...valuesByName(purpose.classes, classNames),
        ...logs(purpose.bookingCurve, purpose.share),
        ...logs(purpose.hours),
      ]),
    );
    this.strides = this.start.map((_, k) => TASTES[TASTE_NAMES[k % this.block]] ?? LOG_STRIDE);
    this.spread = this.strides.map((stride) => PRIOR_WIDTH * stride);
  }

  /** The weights of one purpose's periods and hours. A group's arrivals in a period are in proportion to their product. */
  weights(theta: Float64Array, purpose: number): { periods: number[]; hours: number[] } {
    const own = theta.subarray(purpose * this.block, (purpose + 1) * this.block);
    return {
      periods: Array.from(own.subarray(this.firstPeriod, this.firstHour), Math.exp),
      hours: Array.from(own.subarray(this.firstHour), Math.exp),
    };
  }

  totalWeights(theta: Float64Array): number[] {
    return this.#model.purposes.map(
      (_, s) => sumOf(this.weights(theta, s).periods) * sumOf(this.weights(theta, s).hours),
    );
  }

  toModel(theta: Float64Array): DemandModel {
    const shares = normalised(this.totalWeights(theta));
    const purposes = this.#model.purposes.map((purpose, s) => {
      const { periods, hours } = this.weights(theta, s);
      return {
        ...purpose,
        ...Object.fromEntries(TASTE_NAMES.map((name, k) => [name, theta[s * this.block + k]])),
        share: shares[s],
        classes: Object.fromEntries(this.#classNames.map((name, k) => [name, theta[s * this.block + FIRST_CLASS + k]])),
        bookingCurve: normalised(periods),
        hours: normalised(hours),
      };
    });
    return { ...this.#model, purposes };
  }
}
