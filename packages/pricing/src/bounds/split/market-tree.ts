import { minimise, type Objective } from "@railyield/numerics";
import { Demand } from "../../model/demand.ts";
import { compile, type Instance } from "../../model/instance.ts";
import type { Markets } from "../../model/markets.ts";
import type { Bounds } from "../../model/rules.ts";
import { SplitBound, sumOfTolls } from "./bound-piece.ts";
import type { Piece } from "./piece.ts";

/** A box of prices with an upper limit on the Lagrangian in it, and where to cut it next. */
interface Box extends Bounds {
  bound: number;
  prices: Float64Array;
  /** Factors on the default weights, learnt on the way down. */
  emphasis?: Float64Array;
  cutOffer: number;
  cutAt: number;
}

/** Rounds of reweighting at the root and in the boxes below it. */
const [ROOT_ROUNDS, BOX_ROUNDS] = [20, 3];

/** Branch and bound on one market's Lagrangian. */
export class MarketTree {
  readonly piece: Piece;
  /** The best prices found in any box, and their Lagrangian. */
  bestPrices: Float64Array;
  bestValue: number;
  readonly startValue: number;
  readonly #instance: Instance;
  readonly #markets: Markets;
  readonly #resolution: number;
  readonly #demand: Demand;
  /** Open boxes, the highest bound last. */
  readonly #boxes: Box[] = [];
  #refinements = 0;

  constructor(piece: Piece, resolution: number) {
    const instance = compile(piece.problem);
    this.piece = piece;
    this.#instance = instance;
    this.#markets = {
      count: 1,
      ofOffer: new Int32Array(instance.offerCount),
      ofSegment: new Int32Array(instance.size.length),
    };
    this.#resolution = resolution;
    this.#demand = new Demand(instance);
    this.bestPrices = piece.prices;
    this.bestValue = this.startValue = -this.#loss(piece.prices, piece.prices.slice());
    this.#open(
      { min: instance.min, max: instance.max, bound: Infinity, prices: piece.prices, cutOffer: 0, cutAt: 0 },
      1,
    );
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
    this.#open({ ...box, max: box.max.with(box.cutOffer, box.cutAt) }, BOX_ROUNDS);
    this.#open({ ...box, min: box.min.with(box.cutOffer, box.cutAt) }, BOX_ROUNDS);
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
    this.#loss(prices, prices.slice());
    const floor = 1e-6 * Math.max(...this.#demand.response) || 1;
    const options = {
      lower: min,
      upper: max,
      curvature: this.#demand.response.map((h) => Math.max(floor, h)),
      maxSteps: 40,
      tolerance: 1e-9 * Math.abs(this.bestValue),
    };
    const value = -minimise(this.#loss, prices, options).value;
    if (value > this.bestValue) [this.bestValue, this.bestPrices] = [value, prices];

    const split = new SplitBound({ ...this.#instance, min, max }, this.piece, this.#markets, prices, this.#resolution);
    const { bounds, emphasis, worst } = split.improve(rounds, 0, parent.emphasis);
    const box = { ...parent, prices, emphasis, bound: Math.min(bounds[0], parent.bound) };
    Object.assign(box, this.#chooseCut(split, worst, box));
    if (box.bound > this.bestValue)
      this.#boxes.splice(this.#boxes.findLastIndex(({ bound }) => bound <= box.bound) + 1, 0, box);
  }

  /** Cuts the price that the worst cases move most, between the peak and where they move it. */
  #chooseCut(
    { grid, rows, slack, demand }: SplitBound,
    worst: Int32Array,
    { min, max, prices }: Box,
  ): Pick<Box, "cutOffer" | "cutAt"> {
    const { rowStart, rowTerm, termOffer, termBeta } = this.#instance;
    const blame = prices.map((_, offer) => 1e-6 * (demand.response[offer] + 1e-12) * (max[offer] - min[offer]) ** 2);
    const [up, down, upWeight, downWeight] = [0, 1, 2, 3].map(() => new Float64Array(prices.length));
    for (let segment = 0; segment < slack.length; segment++) {
      if (!(slack[segment] < Infinity)) continue;
      const moved = (row: number): number =>
        rows.share[row] *
          Math.abs(
            Math.expm1(termBeta[rowTerm[row]] * grid.distance[worst[row]]) *
              termBeta[rowTerm[row]] *
              grid.distance[worst[row]],
          ) || 0;
      let total = 1e-300;
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) total += moved(row);
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        const [offer, distance, part] = [
          termOffer[rowTerm[row]],
          grid.distance[worst[row]] || 0,
          (Math.max(0, slack[segment]) * moved(row)) / total,
        ];
        blame[offer] += part;
        (distance > 0 ? up : down)[offer] += part * distance;
        (distance > 0 ? upWeight : downWeight)[offer] += part;
      }
    }
    const cutOffer = blame.indexOf(Math.max(...blame));
    const [low, high] = [min[cutOffer], max[cutOffer]];
    const pull =
      upWeight[cutOffer] > downWeight[cutOffer]
        ? up[cutOffer] / upWeight[cutOffer]
        : down[cutOffer] / downWeight[cutOffer];
    const aim = Number.isFinite(pull) ? prices[cutOffer] + pull * 0.5 : (low + high) / 2;
    return { cutOffer, cutAt: Math.min(high - 0.15 * (high - low), Math.max(low + 0.15 * (high - low), aim)) };
  }
}
