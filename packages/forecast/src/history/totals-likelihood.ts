import { minimise } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import { weekdayOf } from "@railyield/tables";
import { type ClassTotals, dayNoise } from "./class-totals.ts";

/**
 * Prior deviations on the log scale: of a level's customers in all markets, in one, against the level below, and against the two beside it; of a purpose's on
 * a weekday; of a market's booking period and weekday; and of the trend over a quarter. The first four were chosen on simulated
 * customers who are no logit, and the others are assumed.
 */
const PRIOR = { level: 3, own: 0.2, step: 0.7, bend: 0.4, mix: 0.15, period: 0.5, weekday: 0.5, trend: 0.03 };
/** Where the totals do not tell, each less willing level has this much less on the log scale: unseen buyers are not counted on. Chosen alike. */
const CAUTION = 0.6;
/** Beyond chance, a class's tickets in one period stray by 5%: a negative binomial of this size. */
const SIZE = 0.05 ** -2;
/** How closely a given market share is held. */
const SHARE_ERROR = 0.001;

/** Factors on the levels: in all markets, in each, and on each weekday. */
export interface LevelFactors {
  pooled: number[];
  own: number[][];
  byWeekday: number[][];
}

/** Where one market's parameters begin in the vector. `shocks` are by day. */
interface Block {
  days: ClassTotals[];
  own: number;
  period: number;
  weekday: number;
  shocks: number[];
}

/** Markets' totals as a function of how many customers each level has, with a shock for each date and market day. */
export class TotalsLikelihood {
  readonly #precision: number[] = [];
  readonly #levels: number[][];
  /** By level. */
  readonly #purposeOf: number[];
  readonly #blocks: Block[];
  readonly #first: Record<"pooled" | "mix" | "trend", number>;
  readonly #dates = new Map<number, number>();
  readonly #trust: number;
  readonly #marketShare?: number;

  /** `levels` are by purpose, the most willing first. `trust` narrows their priors. */
  constructor(markets: ClassTotals[][], levels: number[][], trust: number, marketShare?: number) {
    const add = (count: number, deviation: number): number =>
      this.#precision.push(...Array(count).fill(deviation ** -2)) - count;
    const count = levels.flat().length;
    const shared = dayNoise(markets.flat());
    this.#levels = levels;
    this.#purposeOf = Array.from({ length: count }, (_, k) => levels.findIndex((own) => own.includes(k)));
    this.#trust = trust;
    this.#marketShare = marketShare;
    this.#first = {
      pooled: add(count, trust * PRIOR.level),
      mix: add(7 * levels.length, trust * PRIOR.mix),
      trend: add(1, PRIOR.trend),
    };
    this.#blocks = markets.map((days) => {
      const noise = Math.sqrt(Math.max(dayNoise(days) ** 2 - shared ** 2, 0)) + 0.02;
      for (const { day, weight } of days)
        if (!this.#dates.has(day)) this.#dates.set(day, add(1, (shared + 0.01) / Math.sqrt(weight)));
      return {
        days,
        own: add(count, trust * PRIOR.own),
        period: add(days[0].customers.length / count, PRIOR.period),
        weekday: add(7, PRIOR.weekday),
        shocks: days.map(({ weight }) => add(1, noise / Math.sqrt(weight))),
      };
    });
  }

  get size(): number {
    return this.#precision.length;
  }

  #addPrior(x: Float64Array, into: Float64Array, isCurvature: boolean): number {
    let value = 0;
    for (const [k, precision] of this.#precision.entries()) {
      into[k] = precision * (isCurvature ? 1 : x[k]);
      value += (precision * x[k] ** 2) / 2;
    }
    /** A normal prior on a weighted sum of neighbouring levels, plus a constant. */
    const tie = (levels: number[], weights: number[], constant: number, deviation: number): void => {
      const [places, firmness] = [levels.map((level) => this.#first.pooled + level), (this.#trust * deviation) ** -2];
      const sum = places.reduce((total, at, k) => total + weights[k] * x[at], constant);
      value += (firmness * sum ** 2) / 2;
      for (const [k, at] of places.entries()) into[at] += firmness * weights[k] * (isCurvature ? weights[k] : sum);
    };
    for (const own of this.#levels) {
      for (let k = 2; k <= own.length; k++) tie(own.slice(k - 2, k), [-1, 1], this.#trust * CAUTION, PRIOR.step);
      // A wavy demand curve would have peaks of revenue that prices stick to.
      for (let k = 3; k <= own.length; k++) tie(own.slice(k - 3, k), [1, -2, 1], 0, PRIOR.bend);
    }
    return value;
  }

  /** The negative log posterior. `into` gets its gradient, or with `isCurvature` the diagonal of the information. */
  evaluate(x: Float64Array, into: Float64Array, isCurvature = false): number {
    const { pooled, mix, trend } = this.#first;
    const count = this.#purposeOf.length;
    const last = Math.max(...this.#dates.keys());
    const [factors, byLevel, buyers, came] = [0, 1, 2, 3].map(() => new Float64Array(count));
    const share = { tickets: 0, customers: 0, slopes: new Float64Array(x.length) };
    let value = this.#addPrior(x, into, isCurvature);
    for (const block of this.#blocks) {
      for (const [d, { day, weight, sold, due, customers }] of block.days.entries()) {
        const placesOf = (k: number): number[] => [
          pooled + k,
          block.own + k,
          mix + 7 * this.#purposeOf[k] + weekdayOf(day),
        ];
        const places = this.#purposeOf.map((_, k) => placesOf(k));
        for (const [k, [a, b, c]] of places.entries()) factors[k] = Math.exp(x[a] + x[b] + x[c]);
        const whole = [block.weekday + weekdayOf(day), block.shocks[d], this.#dates.get(day) as number];
        const age = (day - last) / 91;
        const level = x[whole[0]] + x[whole[1]] + x[whole[2]] + age * x[trend];
        const classes = (sold.length * count) / customers.length;
        let pulled = 0;
        byLevel.fill(0);
        buyers.fill(0);
        for (let cell = 0; cell < sold.length; cell++) {
          const period = block.period + Math.floor(cell / classes);
          let plain = 0;
          for (let k = 0; k < count; k++) plain += factors[k] * due[cell * count + k];
          if (!(plain > 1e-9)) continue;
          const mean = plain * Math.exp(level + x[period]);
          const pull = (weight * SIZE * (isCurvature ? mean : mean - sold[cell])) / (SIZE + mean);
          value += weight * ((sold[cell] + SIZE) * Math.log1p(mean / SIZE) - sold[cell] * Math.log(mean));
          pulled += pull;
          into[period] += pull;
          for (let k = 0; k < count; k++) {
            const part = (factors[k] * due[cell * count + k]) / plain;
            byLevel[k] += pull * part * (isCurvature ? part : 1);
            buyers[k] += part * plain;
          }
        }
        for (const at of whole) into[at] += pulled;
        into[trend] += pulled * (isCurvature ? age ** 2 : age);
        for (const [k, own] of places.entries()) for (const at of own) into[at] += byLevel[k];
        if (!this.#marketShare || !(sumOf(buyers) > 0)) continue;

        // A day had as many customers as its tickets imply.
        came.fill(0);
        for (let at = 0; at < customers.length; at++) came[at % count] += factors[at % count] * customers[at];
        const [expected, people, tickets] = [sumOf(buyers), sumOf(came), sumOf(sold)];
        share.tickets += tickets;
        share.customers += (tickets * people) / expected;
        for (const [k, own] of places.entries())
          for (const at of own) share.slopes[at] += (tickets / expected) * (came[k] - (people * buyers[k]) / expected);
      }
    }
    if (!this.#marketShare) return value;
    const miss = Math.log((this.#marketShare * share.customers) / share.tickets) / SHARE_ERROR;
    for (const [k, sum] of share.slopes.entries()) {
      const slope = sum / share.customers / SHARE_ERROR;
      into[k] += slope * (isCurvature ? slope : miss);
    }
    return value + miss ** 2 / 2;
  }

  /** The peak of the posterior. */
  fit(): LevelFactors {
    const [x, curvature] = [0, 1].map(() => new Float64Array(this.size));
    this.evaluate(x, curvature, true);
    const [lower, upper] = [-8, 8].map((limit) => x.map(() => limit));
    minimise((at, gradient) => this.evaluate(at, gradient), x, {
      lower,
      upper,
      curvature,
      maxSteps: 600,
      tolerance: 1e-3,
    });
    const factorsAt = (placeOf: (level: number) => number): number[] =>
      this.#purposeOf.map((_, k) => Math.exp(x[placeOf(k)]));
    return {
      pooled: factorsAt((k) => this.#first.pooled + k),
      own: this.#blocks.map(({ own }) => factorsAt((k) => own + k)),
      byWeekday: Array.from({ length: 7 }, (_, w) => factorsAt((k) => this.#first.mix + 7 * this.#purposeOf[k] + w)),
    };
  }
}
