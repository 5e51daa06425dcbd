import type { Instance } from "../model/instance.ts";

const SWEEPS = 6;
/** Resources at least this full take part in a step even without a bid price. */
const WATCHED_LOAD = 0.95;
const [FIRST_CAUTION, LEAST_CAUTION, MOST_CAUTION] = [0.05, 1e-7, 20];

/** One step's model of the prices: each block of offers wants to move by `pull`, and can move from `down` to `up`. */
export interface Blocks {
  blockOf: Int32Array;
  weight: Float64Array;
  pull: Float64Array;
  down: Float64Array;
  up: Float64Array;
}

/**
 * Updates the bid prices on a linear model: raising one by δ pulls an offer's block up by δ × response / weight, and a
 * block that moves loses response × move in sales. Resources take turns to meet their capacity (Gauss-Seidel).
 */
export class BidPriceStep {
  readonly #instance: Instance;

  /** Per resource: damping for what the model leaves out. It grows when steps change sign and shrinks when they do not. */
  readonly #caution: Float64Array;
  readonly #lastStep: Float64Array;
  /** Per resource: how often its steps changed sign. Each time, its damping becomes slower to shrink. */
  readonly #reversals: Int32Array;
  /** The watched resources' blocks, each with the response of its offers on that resource. */
  readonly #entryBlock: Int32Array;
  readonly #entryResponse: Float64Array;
  readonly #entryOfBlock: Int32Array;
  #slope = 0;

  constructor(instance: Instance) {
    this.#instance = instance;

    this.#caution = new Float64Array(instance.capacity.length).fill(FIRST_CAUTION);
    this.#reversals = new Int32Array(instance.capacity.length);
    this.#lastStep = new Float64Array(instance.capacity.length);
    this.#entryBlock = new Int32Array(instance.offersOf.members.length);
    this.#entryResponse = new Float64Array(instance.offersOf.members.length);
    this.#entryOfBlock = new Int32Array(instance.offerCount);
  }

  /** Changes `bidPrices` and the blocks' pulls in place. */
  apply(bidPrices: Float64Array, loads: Float64Array, response: Float64Array, blocks: Blocks): void {
    const { capacity, constrained, ceiling } = this.#instance;
    const watched = constrained.filter(
      (resource) => bidPrices[resource] > 0 || loads[resource] > WATCHED_LOAD * capacity[resource],
    );
    const before = bidPrices.slice();
    const start = new Int32Array(watched.length + 1);
    const damping = new Float64Array(watched.length);
    const excess = new Float64Array(watched.length);
    this.#entryOfBlock.fill(-1);
    for (let k = 0; k < watched.length; k++) {
      const resource = watched[k];
      start[k + 1] = this.#listBlocks(resource, start[k], response, blocks.blockOf);
      for (let at = start[k]; at < start[k + 1]; at++) damping[k] += this.#caution[resource] * this.#entryResponse[at];
      // Sales fall about exponentially with price, so the excess is measured in logarithms.
      excess[k] = loads[resource] * Math.log(loads[resource] / capacity[resource]);
      if (!(damping[k] > 1e-200)) bidPrices[resource] = 0;
    }
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let k = 0; k < watched.length; k++) {
        const resource = watched[k];
        if (!(damping[k] > 1e-200)) continue;
        const needed = excess[k] - damping[k] * (bidPrices[resource] - before[resource]);
        const change = this.#meet(
          start[k],
          start[k + 1],
          needed,
          damping[k],
          -bidPrices[resource],
          ceiling[resource] - bidPrices[resource],
          blocks,
        );
        if (change === 0) continue;
        bidPrices[resource] =
          change === ceiling[resource] - bidPrices[resource] ? ceiling[resource] : bidPrices[resource] + change;
        for (let at = start[k]; at < start[k + 1]; at++)
          blocks.pull[this.#entryBlock[at]] += (change * this.#entryResponse[at]) / blocks.weight[this.#entryBlock[at]];
      }
    }
    for (const resource of watched) {
      const step = bidPrices[resource] - before[resource];
      const trend = step / this.#lastStep[resource];
      if (trend < -0.5 && trend > -Infinity) {
        this.#caution[resource] = Math.min(
          MOST_CAUTION,
          Math.max(0.01 * this.#reversals[resource], this.#caution[resource] * 3),
        );
        this.#reversals[resource]++;
      } else if (trend > 0.5)
        this.#caution[resource] = Math.max(
          LEAST_CAUTION,
          this.#caution[resource] / 2 ** (1 / (1 + 0.7 * this.#reversals[resource])),
        );
      this.#lastStep[resource] = step;
    }
  }

  #listBlocks(resource: number, first: number, response: Float64Array, blockOf: Int32Array): number {
    const { start, members } = this.#instance.offersOf;
    const entryOfBlock = this.#entryOfBlock;
    let end = first;
    for (let at = start[resource]; at < start[resource + 1]; at++) {
      const block = blockOf[members[at]];
      if (entryOfBlock[block] < first) {
        entryOfBlock[block] = end;
        this.#entryBlock[end] = block;
        this.#entryResponse[end++] = 0;
      }
      this.#entryResponse[entryOfBlock[block]] += response[members[at]];
    }
    return end;
  }

  /** The sales that a resource sheds if its bid price changes by this much more; the derivative is left in `slope`. */
  #shed(first: number, end: number, change: number, { pull, weight, down, up }: Blocks): number {
    let shed = 0;
    let slope = 0;
    for (let at = first; at < end; at++) {
      const block = this.#entryBlock[at];
      const response = this.#entryResponse[at];
      const rate = response / weight[block];
      const move = pull[block] + change * rate;
      if (move <= down[block]) shed += response * down[block];
      else if (move >= up[block]) shed += response * up[block];
      else {
        shed += response * move;
        slope += response * rate;
      }
    }
    this.#slope = slope;
    return shed;
  }

  /** The change in a bid price that sheds what is needed: Newton's method within a bracket. */
  #meet(
    first: number,
    end: number,
    needed: number,
    damping: number,
    least: number,
    most: number,
    blocks: Blocks,
  ): number {
    let low = -Infinity;
    let high = Infinity;
    let change = 0;
    for (let step = 0, firstMiss = 0; step < 30; step++) {
      const miss = needed - this.#shed(first, end, change, blocks) - damping * change;
      if (step === 0) firstMiss = Math.abs(miss);
      if (Math.abs(miss) <= 0.05 * firstMiss) break;
      if (miss > 0) low = change;
      else high = change;
      const next = Math.min(most, Math.max(least, change + miss / (this.#slope + damping)));
      if (Math.abs(next - change) < 1e-12) break;
      change = next > low && next < high ? next : (low + high) / 2;
    }
    return change;
  }
}
