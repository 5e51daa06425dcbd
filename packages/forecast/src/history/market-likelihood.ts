import { addSquares, type Matrix, mirror, sumOf } from "@railyield/numerics/internal";
import { weekdayOf } from "@railyield/tables";
import { MarketLogit } from "../learnt/market-logit.ts";
import type { MarketDay } from "../records/cells.ts";
import type { Shape } from "../records/shape.ts";
import { fitShocks, type ShockEvidence, type ShockFit, ShockPrior, type Shocks } from "./day-shocks.ts";
import type { Layout } from "./layout.ts";
import type { FittedTaste, MarketStart } from "./market-start.ts";
import { addSlopes } from "./slopes.ts";

/** A day that the tastes are estimated on. */
export interface WeightedDay {
  day: MarketDay;
  weight: number;
  /** How busy the calendar and the other markets say that it was, as a factor. */
  level: number;
}

/** Where the likelihood is taken. */
export interface Point {
  theta: Float64Array;
  isNested: boolean;
  shocks: Shocks;
  /** How near their peak the days' shocks must be, in log-likelihood. The gradient is exact only there. */
  tolerance?: number;
}

interface FittedDay {
  each: WeightedDay;
  logit: MarketLogit;
  prior: ShockPrior;
  /** Before the shocks. */
  expected: Float64Array;
  effects: Float64Array;
  fit: ShockFit;
}

/** A log-likelihood with its gradient and Fisher information. */
export interface Local {
  value: number;
  gradient: Float64Array;
  information: Matrix;
}

/** One market's days under the demand model: overdispersed Poisson sales, with each day's shocks at their likeliest. */
export class MarketLikelihood {
  readonly days: WeightedDay[];
  readonly start: MarketStart;
  readonly #layout: Layout;
  /** They are kept between evaluations as the next start. */
  readonly #shocks = new Map<MarketDay, Float64Array>();
  #priors = { shocks: undefined as Shocks | undefined, byShape: new Map<Shape, ShockPrior>() };

  constructor(layout: Layout, start: MarketStart, days: WeightedDay[]) {
    this.days = days;
    this.start = start;
    this.#layout = layout;
  }

  tastesOn(weekday: number, theta: Float64Array, isNested: boolean): FittedTaste[] {
    return this.start.tastesAt(this.#layout.moved(this.start.coordinates, theta, weekday), isNested);
  }

  /** Visits the days of one weekday with their logit. */
  forDays(weekday: number, tastes: FittedTaste[], visit: (day: WeightedDay, logit: MarketLogit) => void): void {
    const logits = new Map<Shape, MarketLogit>();
    for (const each of this.days) {
      const { shape, day } = each.day;
      if (weekdayOf(day) !== weekday) continue;
      visit(each, logits.get(shape) ?? (logits.set(shape, new MarketLogit(shape, tastes)).get(shape) as MarketLogit));
    }
  }

  /** By booking period: the tickets sold, and those expected without shocks. */
  totals(theta: Float64Array, isNested: boolean): { sold: number[]; expected: number[] } {
    const [sold, expected] = [0, 1].map(() => this.days[0].day.spans.map(() => 0));
    for (let weekday = 0; weekday < 7; weekday++)
      this.forDays(weekday, this.tastesOn(weekday, theta, isNested), ({ day, weight, level }, logit) => {
        const due = logit.expect(day);
        for (let period = 0, { products } = day.shape; period < sold.length; period++) {
          sold[period] += weight * sumOf(day.sales.subarray(period * products, (period + 1) * products));
          expected[period] += weight * level * sumOf(due.subarray(period * products, (period + 1) * products));
        }
      });
    return { sold, expected };
  }

  #priorOf({ shape, spans }: MarketDay, shocks: Shocks): ShockPrior {
    if (this.#priors.shocks !== shocks) this.#priors = { shocks, byShape: new Map() };
    const { byShape } = this.#priors;
    return (
      byShape.get(shape) ?? (byShape.set(shape, new ShockPrior(shape, spans.length, shocks)).get(shape) as ShockPrior)
    );
  }

  /** Visits one weekday's days with their shocks at the peak, and returns their log-likelihood. */
  #fitDays(weekday: number, { theta, isNested, shocks, tolerance }: Point, visit: (day: FittedDay) => void): number {
    let value = 0;
    this.forDays(weekday, this.tastesOn(weekday, theta, isNested), (each, logit) => {
      const prior = this.#priorOf(each.day, shocks);
      const effects = this.#shocks.get(each.day) ?? new Float64Array(prior.size);
      const expected = logit.expect(each.day);
      for (let cell = 0; cell < expected.length; cell++) expected[cell] *= each.level;
      const fit = fitShocks(prior, each.day, expected, shocks.dispersion, effects, tolerance);
      this.#shocks.set(each.day, Number.isFinite(fit.value) ? effects : effects.fill(0));
      value += each.weight * fit.value;
      visit({ each, logit, prior, expected, effects, fit });
    });
    return value;
  }

  /** The log-likelihood. `evidence` learns what the days say about their shocks. */
  valueAt(point: Point, evidence?: ShockEvidence): number {
    const note = ({ each, prior, expected, effects, fit }: FittedDay): void =>
      evidence?.add(prior, each.day, expected, effects, fit);
    return sumOf([0, 1, 2, 3, 4, 5, 6].map((weekday) => this.#fitDays(weekday, point, note)));
  }

  /** With its slopes by the parameters of all markets and this one's own. */
  evaluate(point: Point): Local {
    const { size, coordinates, links } = this.#layout;
    const whole = { value: 0, gradient: new Float64Array(size), information: new Float64Array(size * size) };
    const half = new Float64Array(size * coordinates);
    for (let weekday = 0; weekday < 7; weekday++) {
      const gradient = new Float64Array(coordinates);
      const information = new Float64Array(coordinates * coordinates);
      whole.value += this.#fitDays(weekday, point, (day) =>
        this.#addDay(day, point.shocks.dispersion, gradient, information),
      );
      mirror(information);
      half.fill(0);
      const own = links[weekday];
      for (let at = 0; at < own.length; at += 2) {
        whole.gradient[own[at]] += gradient[own[at + 1]];
        for (let k = 0, to = own[at] * coordinates, from = own[at + 1] * coordinates; k < coordinates; k++)
          half[to + k] += information[from + k];
      }
      for (const row of new Set(own.filter((_, at) => at % 2 === 0)))
        for (let at = 0; at < own.length; at += 2)
          whole.information[row * size + own[at]] += half[row * coordinates + own[at + 1]];
    }
    return whole;
  }

  /** Adds a day's gradient, and the lower half of the information that its shocks leave. */
  #addDay(
    { each: { day, weight, level }, logit, prior, expected, fit: { factors, curvature } }: FittedDay,
    dispersion: number,
    gradient: Float64Array,
    information: Matrix,
  ): void {
    const { coordinates } = this.#layout;
    const { products } = day.shape;
    const slopes = new Float64Array(products * coordinates);
    const crossed = new Float64Array(prior.size * coordinates);
    const [places, values] = [new Int32Array(coordinates), new Float64Array(coordinates)];
    for (let period = 0; period < day.spans.length; period++) {
      if (!(day.exposure[period] > 0)) continue;
      addSlopes(logit, this.#layout, this.start, day, period, slopes.fill(0));
      for (let product = 0, cell = period * products; product < products; product++, cell++) {
        if (!(expected[cell] > 1e-100)) continue;
        let count = 0;
        for (let k = 0, at = product * coordinates; k < coordinates; k++, at++) {
          if (slopes[at] === 0) continue;
          places[count] = k;
          values[count++] = (slopes[at] * level) / expected[cell];
        }
        const mean = (expected[cell] * factors[cell]) / dispersion;
        const pull = weight * (day.sales[cell] / dispersion - mean);
        // Where far more sold than was due, the mean alone makes a step overshoot.
        const firmness = weight * Math.max(mean, (day.sales[cell] - 3) / (3 * dispersion));
        const byHour = prior.ofProduct[product] * coordinates;
        const byPeriod = (prior.firstPeriod + period) * coordinates;
        for (let i = 0; i < count; i++) {
          gradient[places[i]] += pull * values[i];
          crossed[byHour + places[i]] += mean * values[i];
          crossed[byPeriod + places[i]] += mean * values[i];
          const own = firmness * values[i];
          for (let j = 0, row = places[i] * coordinates; j <= i; j++) information[row + places[j]] += own * values[j];
        }
      }
    }
    addSquares(information, -weight, curvature.whiten(crossed, coordinates), coordinates);
  }
}
