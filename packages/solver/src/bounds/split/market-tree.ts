import { minimise, type Objective } from "@railyield/numerics";
import type { Bounds } from "@railyield/numerics/internal";
import { Demand } from "../../model/demand.ts";
import { compile, type FlatInstance, flat } from "../../model/instance.ts";
import type { Markets } from "../../model/markets.ts";
import { SplitBound, sumOfTolls } from "./bound-piece.ts";
import type { Piece } from "./piece.ts";
import type { Centre } from "./price-grid.ts";

/** Where to cut a box in two. */
interface Cut {
  offer: number;
  at: number;
  isAvailability: boolean;
}

/** A box of prices and availabilities, with an upper limit on the Lagrangian in it. */
interface Box extends Bounds, Centre {
  bound: number;
  /** Factors on the default weights, learnt on the way down. */
  emphasis?: Float64Array;
  cut: Cut;
}

/** Rounds of reweighting at the root and in the boxes below it. */
const [ROOT_ROUNDS, BOX_ROUNDS] = [20, 3];

/** Branch and bound on one market's Lagrangian. */
export class MarketTree {
  readonly piece: Piece;
  /** The best prices found in any box, and their Lagrangian. */
  best: Pick<Centre, "prices" | "availability">;
  bestValue: number;
  readonly startValue: number;
  readonly #instance: FlatInstance;
  readonly #markets: Markets;
  readonly #resolution: number;
  readonly #demand: Demand;
  /** The availabilities at which `#demand` evaluates. */
  readonly #availability: Float64Array;
  readonly #isOutOfTime: () => boolean;
  /** Open boxes, the highest bound last. */
  readonly #boxes: Box[] = [];
  #refinements = 0;

  constructor(piece: Piece, resolution: number, isOutOfTime: () => boolean) {
    const instance = flat(compile(piece.problem, { fares: piece.fares }));
    this.piece = piece;
    this.#instance = instance;
    this.#markets = {
      count: 1,
      ofOffer: new Int32Array(instance.offerCount),
      ofSegment: new Int32Array(instance.size.length),
    };
    this.#resolution = resolution;
    this.#isOutOfTime = isOutOfTime;
    this.#availability = piece.availability.slice();
    this.#demand = new Demand({ ...instance, availability: this.#availability });
    this.best = piece;
    this.bestValue = this.startValue = -this.#loss(piece.prices, piece.prices.slice());
    const { prices, availability, leastAvailability } = piece;
    const { min, max, availability: mostAvailability } = instance;
    const cut = { offer: 0, at: min[0], isAvailability: false };
    this.#open({ min, max, prices, availability, leastAvailability, mostAvailability, bound: Infinity, cut }, 1);
  }

  get bound(): number {
    return Math.max(this.bestValue, this.#boxes.at(-1)?.bound ?? -Infinity);
  }

  /** Works on the box with the highest bound: first with better weights alone, from then on by cutting it in two. */
  refine(): void {
    const box = this.#boxes.pop();
    if (!box) return;
    if (this.#refinements++ === 0) {
      this.#open(box, ROOT_ROUNDS);
      return;
    }
    const { offer, at, isAvailability } = box.cut;
    for (const side of isAvailability
      ? (["mostAvailability", "leastAvailability"] as const)
      : (["max", "min"] as const))
      this.#open({ ...box, [side]: box[side].with(offer, at) }, BOX_ROUNDS);
  }

  /** The Lagrangian, negated. */
  readonly #loss: Objective = (prices, gradient) => {
    const { tollStart, tollWeight, tollRate, tollCentre } = this.piece;
    let value = this.#demand.evaluate(prices, this.#instance.cost);
    for (let offer = 0; offer < prices.length; offer++) {
      value += sumOfTolls(this.piece, offer, () => prices[offer]);
      gradient[offer] = -this.#demand.gradient[offer];
      for (let toll = tollStart[offer]; toll < tollStart[offer + 1]; toll++)
        gradient[offer] -= tollWeight[toll] * Math.exp(-tollRate[toll] * (prices[offer] - tollCentre[toll]));
    }
    return -value;
  };

  /** Climbs within a box, bounds it around that peak, and keeps it if it could still hold better prices. */
  #open(parent: Box, rounds: number): void {
    const { min, max } = parent;
    const prices = parent.prices.map((price, offer) => Math.min(max[offer], Math.max(min[offer], price)));
    const availability = parent.availability.map((share, offer) =>
      Math.min(parent.mostAvailability[offer], Math.max(parent.leastAvailability[offer], share)),
    );
    this.#availability.set(availability);
    this.#loss(prices, prices.slice());
    const floor = 1e-6 * Math.max(...this.#demand.response) || 1;
    const options = {
      lower: min,
      upper: max,
      curvature: this.#demand.response.map((h) => Math.max(floor, h)),
      maxSteps: 40,
      shouldStop: this.#isOutOfTime,
      tolerance: 1e-9 * Math.abs(this.bestValue),
    };
    const value = -minimise(this.#loss, prices, options).value;
    if (value > this.bestValue) [this.bestValue, this.best] = [value, { prices, availability }];

    const box = { ...parent, prices, availability };
    const split = new SplitBound({ ...this.#instance, min, max }, this.piece, this.#markets, box, this.#resolution);
    const { bounds, emphasis, worst } = split.improve(rounds, 0, this.#isOutOfTime, parent.emphasis);
    Object.assign(box, { emphasis, bound: Math.min(bounds[0], parent.bound), cut: this.#chooseCut(split, worst, box) });
    if (box.bound > this.bestValue)
      this.#boxes.splice(this.#boxes.findLastIndex(({ bound }) => bound <= box.bound) + 1, 0, box);
  }

  /** Cuts the price or availability that the worst cases move most, between the peak and where they move it. */
  #chooseCut(
    { grid, rows, slack, demand }: SplitBound,
    worst: Int32Array,
    { min, max, prices, availability, leastAvailability, mostAvailability }: Box,
  ): Cut {
    const { rowStart, rowTerm, termOffer, termBeta } = this.#instance;
    const blame = prices.map((_, offer) => 1e-6 * (demand.response[offer] + 1e-12) * (max[offer] - min[offer]) ** 2);
    const [up, down, upWeight, downWeight] = [0, 1, 2, 3].map(() => new Float64Array(prices.length));
    const closingBlame = new Float64Array(prices.length);
    const points = grid.distance.length;
    const levelOf = (row: number): number =>
      (worst[row] < points ? mostAvailability : leastAvailability)[termOffer[rowTerm[row]]];
    const distanceOf = (row: number): number => grid.distance[worst[row] % points] || 0;
    const moved = (row: number): number => {
      const utility = termBeta[rowTerm[row]] * distanceOf(row);
      return rows.share[row] * levelOf(row) * Math.abs(Math.expm1(utility) * utility) || 0;
    };
    const closed = (row: number): number =>
      rows.share[row] * (levelOf(row) - availability[termOffer[rowTerm[row]]]) ** 2;
    for (let segment = 0; segment < slack.length; segment++) {
      if (!(slack[segment] < Infinity)) continue;
      let total = 1e-300;
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) total += moved(row) + closed(row);
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        const offer = termOffer[rowTerm[row]];
        const distance = distanceOf(row);
        const part = (Math.max(0, slack[segment]) * moved(row)) / total;
        closingBlame[offer] += (Math.max(0, slack[segment]) * closed(row)) / total;
        blame[offer] += part;
        (distance > 0 ? up : down)[offer] += part * distance;
        (distance > 0 ? upWeight : downWeight)[offer] += part;
      }
    }
    const cutOffer = Math.max(0, blame.indexOf(Math.max(...blame)));
    const closing = closingBlame.indexOf(Math.max(...closingBlame));
    if (closingBlame[closing] > blame[cutOffer])
      return { offer: closing, at: (leastAvailability[closing] + mostAvailability[closing]) / 2, isAvailability: true };
    const [low, high] = [min[cutOffer], max[cutOffer]];
    const pull =
      upWeight[cutOffer] > downWeight[cutOffer]
        ? up[cutOffer] / upWeight[cutOffer]
        : down[cutOffer] / downWeight[cutOffer];
    const aim = Number.isFinite(pull) ? prices[cutOffer] + pull * 0.5 : (low + high) / 2;
    return {
      offer: cutOffer,
      isAvailability: false,
      at: Math.min(high - 0.15 * (high - low), Math.max(low + 0.15 * (high - low), aim)),
    };
  }
}
