import { addScaled, clamp, dot, logistic, type Matrix, multiply, sumOf } from "@railyield/numerics/internal";
import type { Control } from "@railyield/tables";
import type { DemandModel } from "../demand-model.ts";
import { FIRST_SHOCKS, ShockEvidence } from "./day-shocks.ts";
import { JointStep } from "./joint-step.ts";
import { DISLIKES, FAMILIES, FAMILY_NAMES, type Layout, STAYING } from "./layout.ts";
import type { Local, MarketLikelihood } from "./market-likelihood.ts";

interface Step {
  thetas: Float64Array[];
  value: number;
  /** Of the log posterior. */
  promised: number;
  gain: number;
  /** Where it began. */
  slopes: (Local & { theta: Float64Array })[];
  equations: JointStep;
}

const MAX_STEPS = 25;
/** No step moves a parameter further than this. */
const LONGEST_STEP = 2.5;
/** A promise below this is lost in the precision of the shocks. */
const NOTHING = 0.2;
/** A learnt spread leans on its first value as on this many parameters, and stays below so many times that value. */
const [SPREAD_DOUBT, MAX_SPREAD] = [2, 3];

/** Estimates tastes and habits by Fisher scoring, and how far markets and days stray from them. */
export class TasteFit {
  markets: MarketLikelihood[] = [];
  /** By market: the pooled parameters and its own. */
  thetas: Float64Array[] = [];
  shocks = FIRST_SHOCKS;
  /** Whether customers may switch trains more readily than a plain logit has them do. */
  isNested: boolean;
  converged = false;
  /** The log-likelihood at the peak, against a model that fits every count. */
  value = -Infinity;
  /** By parameter: the deviation of its prior. */
  readonly spreads: Float64Array;
  readonly layout: Layout;
  readonly #upper: Float64Array;
  readonly #control: Control;
  #last?: Step;
  #isAnchored = false;
  #damping = 3;
  #steps = 0;

  constructor(model: DemandModel, layout: Layout, isNested: boolean, control: Control = {}) {
    this.layout = layout;
    this.isNested = isNested;
    this.#control = control;
    this.spreads = Float64Array.from(layout.familyOf, (name) => FAMILIES[name].spread);
    this.#upper = new Float64Array(layout.size).fill(Infinity);
    for (const name of Object.keys(DISLIKES) as (keyof typeof DISLIKES)[])
      for (const [purpose, start] of model.purposes.entries())
        this.#upper[layout.indexOf(name, { purpose })] = Math.max(0, -start[name]);
  }

  /** The pooled parameters, with none of a market's own. */
  get pooled(): Float64Array {
    return (this.thetas[0] ?? new Float64Array(this.layout.size)).slice().fill(0, this.layout.pooled);
  }

  /** Takes these markets, each from its earlier parameters if it has any, at the level of its sales. */
  use(markets: MarketLikelihood[], earlier: (Float64Array | undefined)[] = []): void {
    const { layout, pooled } = this;
    const isFirst = this.thetas.length === 0;
    this.markets = markets;
    this.thetas = markets.map((market, m) => this.#levelled(market, earlier[m] ?? pooled));
    if (!isFirst) return;
    const totals = markets.map((market, m) => market.totals(this.thetas[m], this.isNested));
    for (const period of totals[0].sold.keys()) {
      const [sold, due] = (["sold", "expected"] as const).map((side) => sumOf(totals.map((own) => own[side][period])));
      for (const theta of this.thetas) theta[layout.indexOf("periods", { period })] = Math.log((sold + 1) / (due + 1));
    }
  }

  #levelled(market: MarketLikelihood, theta: Float64Array): Float64Array {
    const { sold, expected } = market.totals(theta, this.isNested);
    const level = this.layout.indexOf("level");
    return theta.with(level, theta[level] + Math.log((sumOf(sold) + 0.1) / (sumOf(expected) || 1)));
  }

  #logPrior(thetas: Float64Array[]): number {
    let value = 0;
    for (const [m, theta] of thetas.entries())
      for (let k = m === 0 ? 0 : this.layout.pooled; k < theta.length; k++)
        value -= (theta[k] / this.spreads[k]) ** 2 / 2;
    return value;
  }

  /** One step of Fisher scoring, damped and shortened until it gains. */
  #step(markets: MarketLikelihood[], thetas: Float64Array[], movesPooled: boolean, evidence?: ShockEvidence): Step {
    const { layout, isNested, shocks } = this;
    const upper = this.#upper;
    this.#control.signal?.throwIfAborted();
    const slopes = markets.map((market, m) => ({
      ...market.evaluate({ theta: thetas[m], isNested, shocks }),
      theta: thetas[m],
    }));
    const value = sumOf(slopes.map((own) => own.value));
    const isHeld = (k: number, slope: number): boolean =>
      (!movesPooled && k < layout.pooled) ||
      (this.#isAnchored && FAMILIES[layout.familyOf[k]].moves === STAYING) ||
      (thetas[0][k] >= upper[k] && slope >= 0);
    const equations = new JointStep(layout, this.spreads, slopes, this.#damping, isHeld);
    const { moves, promised } = equations;
    const longest = Math.max(...moves.map((move) => Math.max(...move.map(Math.abs))));
    const before = value + this.#logPrior(thetas);
    for (let length = Math.min(1, LONGEST_STEP / longest), tries = 0; tries < 5; length /= 3, tries++) {
      const trial = thetas.map((theta, m) => theta.map((x, k) => Math.min(upper[k], x + length * moves[m][k])));
      evidence?.clear();
      const reached = sumOf(
        markets.map((market, m) => market.valueAt({ theta: trial[m], isNested, shocks }, evidence)),
      );
      const gain = reached + this.#logPrior(trial) - before;
      if (!(gain > 0) && promised > NOTHING) continue;
      const held = gain > (promised * length * (2 - length)) / 4 && tries === 0;
      if (movesPooled) this.#damping = held ? this.#damping / (length === 1 ? 2 : 1) : 3 * this.#damping + 0.3;
      return { thetas: trial, value: reached, promised: promised / 2, gain, slopes, equations };
    }
    if (movesPooled) this.#damping = 4 * this.#damping + 1;
    evidence?.clear();
    return { thetas, value, promised: promised / 2, gain: 0, slopes, equations };
  }

  #advance(evidence?: ShockEvidence): Step {
    this.#control.onProgress?.(`likelihood, step ${++this.#steps}`);
    this.#last = this.#step(this.markets, this.thetas, true, evidence);
    this.thetas = this.#last.thetas;
    this.value = this.#last.value;
    return this.#last;
  }

  /** Steps until the peak is less than `tolerance` of log-likelihood away. */
  climb(tolerance: number): void {
    this.converged = false;
    for (let step = 0; step < MAX_STEPS && !this.converged; step++) {
      const { gain, promised } = this.#advance();
      this.converged = gain < tolerance && promised < 3 * tolerance;
    }
  }

  /** One step, after which the spreads are learnt anew. Returns its gain. */
  learn(): number {
    const { layout, spreads } = this;
    const evidence = new ShockEvidence();
    const { equations, gain } = this.#advance(evidence);
    const variances = equations.variances();
    // MacKay's rule: a family's squares over the number of its parameters that the records determine.
    for (const name of FAMILY_NAMES) {
      const { spread, least } = FAMILIES[name];
      const [first, end] = [layout.familyOf.indexOf(name), layout.familyOf.lastIndexOf(name) + 1];
      if (least === undefined || first < 0) continue;
      let [squares, determined] = [SPREAD_DOUBT * spread ** 2, SPREAD_DOUBT];
      for (const [m, theta] of this.thetas.slice(0, first < layout.pooled ? 1 : undefined).entries()) {
        for (let k = first; k < end; k++) {
          squares += theta[k] ** 2;
          determined += 1 - variances[m][k] * equations.firmness[k];
        }
      }
      spreads.fill(clamp(Math.sqrt(squares / determined), least, MAX_SPREAD * spread), first, end);
    }
    this.shocks = evidence.learn(this.shocks);
    return gain;
  }

  /**
   * After a step: changes the log number of customers by about `change` for the same tickets. The purposes whose odds against
   * buying the records fix least move most. From then on those odds are held.
   */
  shiftCustomers(change: number): void {
    const { layout } = this;
    const customers = new Float64Array(layout.purposes);
    const staying = customers.slice();
    for (const [m, market] of this.markets.entries()) {
      for (const [s, taste] of market.tastesOn(2, this.thetas[m], this.isNested).entries()) {
        const own = sumOf(taste.periods) * sumOf(taste.hours);
        customers[s] += own;
        staying[s] += own * logistic(taste.staying);
      }
    }
    const slope = new Float64Array(layout.pooled);
    for (const [purpose, count] of staying.entries())
      for (const name of ["staying", "purposeStaying"] as const)
        slope[layout.indexOf(name, { purpose })] += count / sumOf(customers);
    const move = multiply(this.covariance(), slope).map((each, k) => (slope[k] > 0 ? each : 0));
    const longest = Math.max(...move.map(Math.abs));
    const length = clamp(change / dot(move, slope), -0.7 / longest, 0.7 / longest);
    this.#isAnchored = true;
    for (const theta of this.thetas) addScaled(theta.subarray(0, layout.pooled), length, move);
  }

  /** The parameters of a market that had no part in the pooled ones. */
  fitOwn(market: MarketLikelihood): Float64Array {
    let step = { thetas: [this.#levelled(market, this.pooled)], gain: Infinity };
    for (let count = 0; count < 4 && step.gain > 5; count++) step = this.#step([market], step.thetas, false);
    return step.thetas[0];
  }

  /** After a step: the posterior covariance of the pooled parameters. */
  covariance(): Matrix {
    return new JointStep(this.layout, this.spreads, (this.#last as Step).slopes, 0, () => false).pooledCovariance();
  }
}
