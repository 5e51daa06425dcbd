import { Random } from "@railyield/numerics";
import { dot } from "@railyield/numerics/internal";
import { Correlation, type Placement } from "./covariance.ts";

/** How far one effect moves log demand, and how far it reaches along each of its axes. */
export interface Effect {
  spread: number;
  memories: number[];
}

export interface Variation {
  effects: Effect[];
  /** The variance of a count over its mean, once all effects are known. Parties raise it above 1. */
  dispersion: number;
}

interface Pulls {
  id: number;
  axes: number[][];
  pulls: number[];
}

/** One step moves no cell's log demand further than this, as the exponential is then far from its tangent. */
const LONGEST_STEP = 1.5;
const MAX_ITERATIONS = 400;

/**
 * Counts whose log mean is `log expected` plus a sum of Gaussian effects. The effects' likeliest sum is K α, where K is their
 * covariance; Newton's method finds α, with conjugate gradients for each step.
 */
export class CountProcess {
  /** Per cell: the sum of the effects. */
  readonly logFactors: Float64Array;
  readonly #expected: Float64Array;
  readonly #sold: Float64Array;
  readonly #correlations: Correlation[];
  readonly #placements: Placement[];
  readonly #pulls: Map<number, Pulls>[] = [];
  readonly #alpha: Float64Array;
  #variation: Variation = { effects: [], dispersion: 1 };
  /** The solution for the last made-up counts, as the next start. */
  #probe?: Float64Array;

  constructor(expected: Float64Array, sold: Float64Array, placements: Placement[]) {
    this.#expected = expected;
    this.#sold = sold;
    this.#placements = placements;
    this.#correlations = placements.map((placement) => new Correlation(placement));
    this.#alpha = new Float64Array(sold.length);
    this.logFactors = new Float64Array(sold.length);
  }

  #times(v: Float64Array, into: Float64Array): Float64Array {
    into.fill(0);
    for (const [k, { spread }] of this.#variation.effects.entries())
      if (spread > 0) this.#correlations[k].addProduct(into, spread ** 2, v);
    return into;
  }

  /** Each count's precision on the log scale. Its mean alone would do at the peak, but overshoots where far more was sold. */
  #weights(): Float64Array {
    return this.#expected.map((expected, cell) => {
      const mean = expected * Math.exp(this.logFactors[cell]);
      return (this.#sold[cell] > 3 * mean + 3 ? (mean + this.#sold[cell]) / 2 : mean) / this.#variation.dispersion;
    });
  }

  /** Solves (I + W K) x = b by conjugate gradients on the symmetric I + √W K √W, until the residual has fallen by `fall`. */
  #solve(weights: Float64Array, b: Float64Array, fall: number): Float64Array {
    const size = b.length;
    const root = weights.map(Math.sqrt);
    const residual = b.map((value, cell) => value / root[cell] || 0);
    const direction = residual.slice();
    const [x, scaled, product] = [0, 1, 2].map(() => new Float64Array(size));
    let square = dot(residual, residual);
    const enough = Math.max(1e-12, square * fall ** 2);
    for (let step = 0; step < MAX_ITERATIONS && square > enough; step++) {
      for (let k = 0; k < size; k++) scaled[k] = root[k] * direction[k];
      this.#times(scaled, product);
      for (let k = 0; k < size; k++) product[k] = direction[k] + root[k] * product[k];
      const length = square / dot(direction, product);
      for (let k = 0; k < size; k++) {
        x[k] += length * scaled[k];
        residual[k] -= length * product[k];
      }
      const next = dot(residual, residual);
      for (let k = 0; k < size; k++) direction[k] = residual[k] + (next / square) * direction[k];
      square = next;
    }
    return x;
  }

  #use(variation: Variation): void {
    this.#variation = variation;
    for (const [k, { memories }] of variation.effects.entries()) this.#correlations[k].setMemories(memories);
  }

  /** One Newton step from the present log factors. Returns how far they moved, as a mean over tickets. */
  #step(fall: number): number {
    const { logFactors } = this;
    const weights = this.#weights();
    // Under new spreads, the factors are no longer K α; the step makes up for that.
    const implied = this.#times(this.#alpha, new Float64Array(weights.length));
    const slope = weights.map(
      (weight, cell) =>
        (this.#sold[cell] - this.#expected[cell] * Math.exp(logFactors[cell])) / this.#variation.dispersion +
        weight * (logFactors[cell] - implied[cell]) -
        this.#alpha[cell],
    );
    const change = this.#solve(weights, slope, fall);
    for (let cell = 0; cell < change.length; cell++) this.#alpha[cell] += change[cell];
    this.#times(this.#alpha, implied);
    let [moved, total] = [0, 0];
    for (let cell = 0; cell < change.length; cell++) {
      const move = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, implied[cell] - logFactors[cell]));
      logFactors[cell] += move;
      moved += weights[cell] * Math.abs(move);
      total += weights[cell];
    }
    return moved / total || 0;
  }

  /** Moves the effects to the peak of their posterior, until a step changes them by less than `tolerance`. */
  fit(variation: Variation, tolerance = 2e-3): this {
    this.#use(variation);
    for (let step = 0; step < 30 && this.#step(0.08) > tolerance; step++);
    return this;
  }

  /** By group: α summed over the cells that lie in one place for this effect. */
  #pullsOf(k: number): Map<number, Pulls> {
    const { group, axes, loads } = this.#placements[k];
    const groups = new Map<number, Pulls & { nodes: Map<number, number> }>();
    for (let cell = 0; cell < group.length; cell++) {
      const own = groups.get(group[cell]) ?? {
        id: group[cell],
        axes: axes.map((): number[] => []),
        pulls: [] as number[],
        nodes: new Map(),
      };
      const key = (axes[0]?.[cell] ?? 0) * 1e6 + (axes[1]?.[cell] ?? 0);
      const node = own.nodes.get(key) ?? own.pulls.push(0) - 1;
      for (const [axis, positions] of axes.entries()) own.axes[axis][node] = positions[cell];
      own.pulls[node] += loads[cell] * this.#alpha[cell];
      groups.set(group[cell], own).get(group[cell])?.nodes.set(key, node);
    }
    return groups;
  }

  /** After the last `fit`: each effect in other cells. */
  forecast(placements: Placement[]): Float64Array[] {
    return this.#variation.effects.map(({ spread, memories }, k) => {
      this.#pulls[k] ??= this.#pullsOf(k);
      const asked = placements[k];
      const known = [...new Set(asked.group)].flatMap((id) => this.#pulls[k].get(id) ?? []);
      const joined = (of: (own: Pulls) => number[], more: Float64Array = new Float64Array()): Float64Array => {
        const first = known.flatMap(of);
        const all = new Float64Array(first.length + more.length);
        all.set(first);
        all.set(more, first.length);
        return all;
      };
      const group = joined(({ id, pulls }) => pulls.map(() => id), asked.group);
      const axes = asked.axes.map((positions, axis) => joined((own) => own.axes[axis], positions));
      const pulls = joined((own) => own.pulls);
      const values = new Float64Array(group.length);
      const loads = joined((own) => own.pulls.map(() => 1), asked.loads);
      new Correlation({ group, axes, loads }).setMemories(memories).addProduct(values, spread ** 2, pulls);
      return values.subarray(pulls.length);
    });
  }

  /**
   * What the counts say about a variation. The slope of their marginal likelihood along a change C of the covariance is
   * (αᵀ C α - E[αᵀ C α]) / 2. The expectation is taken from made-up counts that follow the variation. Returns both terms for
   * the noise, and for each effect as it is and with each of its memories halved.
   */
  evidence(variation: Variation, seed: number): Evidence {
    this.#use(variation);
    this.#step(0.15);
    const weights = this.#weights();
    const random = new Random(seed);
    const noise = (): number => (random.uniform() < 0.5 ? -1 : 1);
    const drawn = new Float64Array(weights.length);
    for (const [k, { spread }] of variation.effects.entries()) this.#correlations[k].addDraw(drawn, spread, noise);
    const probe = this.#probe ?? new Float64Array(weights.length);
    const scratch = this.#times(probe, new Float64Array(weights.length));
    const target = weights.map(
      (weight, cell) => weight * (drawn[cell] - scratch[cell]) + Math.sqrt(weight) * noise() - probe[cell],
    );
    const change = this.#solve(weights, target, this.#probe ? 0.15 : 0.02);
    this.#probe = probe.map((value, cell) => value + change[cell]);
    const both = [this.#alpha, this.#probe];
    const squares = (k: number, memories: number[]): Pair => {
      this.#correlations[k].setMemories(memories);
      return both.map((v) => {
        this.#correlations[k].addProduct(scratch.fill(0), 1, v);
        return dot(v, scratch);
      }) as Pair;
    };
    // A cell that expects next to nothing has a squared residual that is mostly zero and now and then huge.
    const floor = 0.5 / variation.dispersion;
    return {
      noise: both.map((v) => v.reduce((sum, value, cell) => sum + value ** 2 / (weights[cell] + floor), 0)) as Pair,
      effects: variation.effects.map(({ memories }, k) => ({
        shorter: memories.map((memory, axis) => squares(k, memories.with(axis, memory / 2))),
        whole: squares(k, memories),
      })),
    };
  }
}

/** A sum of squares as seen, and as expected. */
export type Pair = [seen: number, expected: number];

export interface Evidence {
  noise: Pair;
  effects: { whole: Pair; shorter: Pair[] }[];
}
