import type { FlatInstance } from "../../model/instance.ts";
import { LinearProgram, type Terms } from "./linear-program.ts";

/** Which relaxations of price consistency a model has, and in how many equal intervals each price range is cut. */
export interface Envelopes {
  logarithm: boolean;
  mcCormick: boolean;
  intervals: number;
}

/** A convex constraint, enforced by tangents: `cutAt` adds one, and `violatedAt` says where a solution needs one. */
interface Curve {
  cutAt(point: number): void;
  violatedAt(values: Float64Array): number | undefined;
}

/** One interval of an offer's price, with the columns x_jk and p~_jk. */
interface Interval {
  low: number;
  high: number;
  chosen: number;
  price: number;
}

/** A column with the bounds that it has when its interval is chosen. */
interface Ranged {
  column: number;
  low: number;
  high: number;
}

/** Violations below this, in units of utility, get no further cut. */
const CUT_TOLERANCE = 2e-4;

/** P_REL2 (one interval) and P_REL3 in hull form (3.41 to 3.83), for some of an instance's segments. */
export class EnvelopeModel {
  readonly program = new LinearProgram();
  readonly priceColumn = new Map<number, number>();
  /** Per offer: its sales. */
  readonly salesTerms = new Map<number, Terms>();
  /** Per segment: its revenue. */
  readonly revenueTerms = new Map<number, Terms>();
  readonly #instance: FlatInstance;
  readonly #envelopes: Envelopes;
  readonly #intervals = new Map<number, Interval[]>();
  readonly #curves: Curve[] = [];

  /** `rowPrices` are P_REL1's prices. Tangents there make the model at least as tight as P_REL1 from the start. */
  constructor(
    instance: FlatInstance,
    envelopes: Envelopes,
    segments: Iterable<number>,
    unitCost: Float64Array,
    rowPrices: Float64Array,
  ) {
    this.#instance = instance;
    this.#envelopes = envelopes;
    for (const segment of segments) this.#addSegment(segment, unitCost, rowPrices);
    const { lower, higher, gap } = instance.graph.whole.rules;
    for (const offer of this.priceColumn.keys()) {
      // The list grows while it is walked, so rules are followed through offers that no segment considers.
      for (const rule of instance.graph.whole.above.members.subarray(
        instance.graph.whole.above.start[offer],
        instance.graph.whole.above.start[offer + 1],
      )) {
        this.program.row(
          [
            [this.#priceOf(lower[rule]), 1],
            [this.#priceOf(higher[rule]), -1],
          ],
          -Infinity,
          -gap[rule],
        );
      }
    }
  }

  /** Adds a tangent wherever the solution breaks a convex constraint, and returns how many. */
  separate(values: Float64Array): number {
    let cuts = 0;
    for (const curve of this.#curves) {
      const point = curve.violatedAt(values);
      if (point === undefined) continue;
      curve.cutAt(point);
      cuts++;
    }
    return cuts;
  }

  #priceOf(offer: number): number {
    const column =
      this.priceColumn.get(offer) ?? this.program.column(this.#instance.min[offer], this.#instance.max[offer]);
    this.priceColumn.set(offer, column);
    return column;
  }

  /** A column per interval that is 0 unless the interval is chosen, and whose sum is `whole` (3.68, 3.69, 3.75). */
  #disaggregate(whole: number, parts: { low: number; high: number; chosen: number }[]): Ranged[] {
    if (parts.length === 1) return [{ ...parts[0], column: whole }];
    const columns = parts.map(({ low, high, chosen }) => {
      const column = this.program.column(Math.min(0, low), Math.max(0, high));
      this.program.atMostZero([
        [chosen, low],
        [column, -1],
      ]);
      this.program.atMostZero([
        [column, 1],
        [chosen, -high],
      ]);
      return { column, low, high };
    });
    this.program.row([[whole, -1], ...columns.map(({ column }): Terms[0] => [column, 1])], 0, 0);
    return columns;
  }

  #intervalsOf(offer: number): Interval[] {
    const known = this.#intervals.get(offer);
    if (known) return known;
    const [min, max] = [this.#instance.min[offer], this.#instance.max[offer]];
    const count = max > min ? this.#envelopes.intervals : 1;
    const parts = Array.from({ length: count }, (_, k) => ({
      low: min + ((max - min) * k) / count,
      high: min + ((max - min) * (k + 1)) / count,
      chosen: count > 1 ? this.program.binary() : this.program.column(1, 1),
    }));
    this.program.row(
      parts.map(({ chosen }) => [chosen, 1]),
      1,
      1,
    );
    const intervals = this.#disaggregate(this.#priceOf(offer), parts).map(({ column }, k) => ({
      ...parts[k],
      price: column,
    }));
    this.#intervals.set(offer, intervals);
    return intervals;
  }

  #addSegment(segment: number, unitCost: Float64Array, rowPrices: Float64Array): void {
    const {
      rowStart,
      rowTerm,
      rowWeight,
      termOffer,
      termBeta,
      reference,
      availability,
      outside,
      size,
      min,
      max,
      mayClose,
    } = this.#instance;
    const { program } = this;
    const choices = Array.from(rowTerm.subarray(rowStart[segment], rowStart[segment + 1]), (term, k) => {
      const [row, offer, beta] = [rowStart[segment] + k, termOffer[term], termBeta[term]];
      const alpha = Math.log(rowWeight[row] * availability[offer]) - beta * reference[offer];
      return { row, offer, alpha, beta, e: (price: number): number => Math.exp(alpha + beta * price) };
    }).filter(({ offer, e }) => e(min[offer]) > 1e-200);
    const totalAt = (prices: Float64Array, without?: object): number =>
      choices.reduce(
        (sum, choice) => sum + (choice === without ? 0 : choice.e(prices[choice.offer])),
        outside[segment],
      );
    // Where offers may close, an attraction lies anywhere from 0 to that of its price.
    const leastTotal = (without?: object): number => (mayClose ? outside[segment] : totalAt(max, without));
    const v = program.column(1 / totalAt(min), 1 / leastTotal());
    const unity: Terms = [[v, outside[segment]]];
    const revenue: Terms = [];

    for (const choice of choices) {
      const { row, offer, alpha, beta, e } = choice;
      const [mostOthers, leastOthers] = [totalAt(min, choice), leastTotal(choice)];
      const least = (price: number): number => (mayClose ? 0 : e(price));
      const shareRange = (low: number, high: number): { low: number; high: number } => ({
        low: least(high) / (least(high) + mostOthers),
        high: e(low) / (e(low) + leastOthers),
      });
      const whole = shareRange(min[offer], max[offer]);
      const share = program.column(whole.low, whole.high, -size[segment] * unitCost[offer]);
      const takings = program.column(
        Math.min(0, min[offer] * whole.high),
        Math.max(0, max[offer] * whole.high),
        size[segment],
      );
      unity.push([share, 1]);
      revenue.push([takings, size[segment]]);
      this.salesTerms.set(offer, [...(this.salesTerms.get(offer) ?? []), [share, size[segment]]]);

      const ownPrice = (values: Float64Array): number =>
        Math.min(max[offer], Math.max(min[offer], (Math.log(Math.max(0, values[share]) / values[v]) - alpha) / beta));
      const seeds = [
        rowPrices[row],
        ...[0, 0.25, 0.5, 0.75, 1].map((part) => min[offer] + part * (max[offer] - min[offer])),
      ];
      // (3.42): r <= π q(π/v), where q is the price that this segment's share implies.
      this.#addCurve(seeds, {
        cutAt: (q) =>
          program.atMostZero([
            [takings, 1],
            [share, -q - 1 / beta],
            [v, e(q) / beta],
          ]),
        violatedAt: (values) =>
          -beta * (values[takings] - values[share] * ownPrice(values)) > CUT_TOLERANCE * (values[share] + 1e-3)
            ? ownPrice(values)
            : undefined,
      });

      const intervals = this.#intervalsOf(offer);
      const shares = this.#disaggregate(
        share,
        intervals.map(({ low, high, chosen }) => ({ ...shareRange(low, high), chosen })),
      );
      const vs = this.#disaggregate(
        v,
        intervals.map(({ low, high, chosen }) => ({
          low: 1 / (e(low) + mostOthers),
          high: 1 / (least(high) + leastOthers),
          chosen,
        })),
      );
      intervals.forEach((interval, k) => {
        // (3.81)
        program.atMostZero([
          [vs[k].column, least(interval.high)],
          [shares[k].column, -1],
        ]);
        program.atMostZero([
          [shares[k].column, 1],
          [vs[k].column, -e(interval.low)],
        ]);
        if (!this.#envelopes.logarithm || mayClose) return;
        this.#addLogEnvelope(interval, shares[k], vs[k], alpha, beta);
        this.#addLogEnvelope(interval, vs[k], shares[k], -alpha, -beta);
      });
      if (mayClose)
        program.atMostZero([[takings, 1], ...intervals.map(({ high }, k): Terms[0] => [shares[k].column, -high])]);
      if (!this.#envelopes.mcCormick) continue;
      program.row(
        [[takings, -1], ...intervals.map((interval, k): Terms[0] => [this.#product(interval, shares[k]), 1])],
        0,
        0,
      );
      if (mayClose) continue;
      const priceTimesV = intervals.map((interval, k) => this.#product(interval, vs[k]));
      // (3.47): v q(π/v) <= u.
      this.#addCurve(
        seeds.filter((_, k) => k % 2 === 1),
        {
          cutAt: (q) =>
            program.atMostZero([
              [v, q - 1 / beta],
              [share, 1 / (beta * e(q))],
              ...priceTimesV.map((column): Terms[0] => [column, -1]),
            ]),
          violatedAt: (values) =>
            -beta * (ownPrice(values) - priceTimesV.reduce((sum, column) => sum + values[column], 0) / values[v]) >
            10 * CUT_TOLERANCE
              ? ownPrice(values)
              : undefined,
        },
      );
    }
    program.row(unity, 1, 1);
    this.revenueTerms.set(segment, revenue);
  }

  #addCurve(seeds: number[], curve: Curve): void {
    for (const point of new Set(seeds)) curve.cutAt(point);
    this.#curves.push(curve);
  }

  /** A column for price × factor within its four McCormick planes, with every constant multiplied by x_jk. */
  #product({ low, high, chosen, price }: Interval, factor: Ranged): number {
    const column = this.program.column(Math.min(0, low * factor.high), Math.max(0, high * factor.high));
    for (const [p, f, sign] of [
      [low, factor.low, 1],
      [high, factor.high, 1],
      [high, factor.low, -1],
      [low, factor.high, -1],
    ]) {
      this.program.atMostZero([
        [factor.column, sign * p],
        [price, sign * f],
        [chosen, -sign * p * f],
        [column, -sign],
      ]);
    }
    return column;
  }

  /** (3.82) and (3.83) in perspective form: ln(subject) >= α + βp + the chord of ln(other). */
  #addLogEnvelope({ chosen, price }: Interval, subject: Ranged, other: Ranged, alpha: number, beta: number): void {
    const slope = other.high > other.low * (1 + 1e-9) ? Math.log(other.high / other.low) / (other.high - other.low) : 0;
    const constant = alpha + Math.log(other.low) - slope * other.low;
    const [lowest, highest] = [Math.log(subject.low), Math.log(subject.high)];
    if (!Number.isFinite(constant + lowest)) return;
    this.#addCurve([(lowest + highest) / 2], {
      cutAt: (z) =>
        this.program.atMostZero([
          [chosen, 1 + constant - z],
          [price, beta],
          [other.column, slope],
          [subject.column, -Math.exp(-z)],
        ]),
      violatedAt: (values) => {
        const x = values[chosen];
        const own = Math.min(highest, Math.max(lowest, Math.log(Math.max(0, values[subject.column]) / x)));
        return x > 1e-4 &&
          x * (constant - own) + beta * values[price] + slope * values[other.column] > 10 * CUT_TOLERANCE
          ? own
          : undefined;
      },
    });
  }
}
