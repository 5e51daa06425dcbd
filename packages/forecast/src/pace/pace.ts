import { addScaled } from "@railyield/numerics/internal";
import type { Span } from "../records/cells.ts";
import { CountProcess, type Pair } from "./count-process.ts";
import { EFFECTS, FIRST_VARIATION, type Place, placementsOf, type StoredVariation, variationOf } from "./effects.ts";

/** The tickets of some days of sale, and those that the model expected at the prices then on offer. */
export interface Count extends Place {
  span: Span;
  expected: number;
  sold: number;
}

const processOf = (counts: Count[]): CountProcess =>
  new CountProcess(
    Float64Array.from(counts, ({ expected }) => expected),
    Float64Array.from(counts, ({ sold }) => sold),
    placementsOf(counts),
  );

/** What recent sales say about those to come. */
export class Pace {
  readonly counts: Count[];
  readonly #process: CountProcess;

  constructor(counts: Count[], variation: StoredVariation, tolerance?: number) {
    this.counts = counts;
    this.#process = processOf(counts).fit(variationOf(variation), tolerance);
  }

  /** The factor on the model's tickets in each of these places, and then in `others`, where some effects are left out. */
  factors(places: Place[], without: string[] = [], others: Place[] = []): Float64Array {
    const sums = new Float64Array(places.length + others.length);
    const effects = this.#process.forecast(placementsOf([...places, ...others]));
    for (const [k, name] of Object.keys(EFFECTS).entries())
      addScaled(without.includes(name) ? sums.subarray(0, places.length) : sums, 1, effects[k]);
    if (!sums.every(Number.isFinite)) throw new Error("the pace of sales has no finite estimate");
    return sums.map(Math.exp);
  }
}

/** A spread leans on its first value as on this many effects that were seen whole. */
const DOUBT = 2;
/** One round changes a spread or a memory by at most this factor, and a memory ends within the second of its first value. */
const [LONGEST_STEP, MAX_CHANGE] = [1.4, 10];

const within = (factor: number, most: number): number => Math.max(1 / most, Math.min(most, factor || 1));

/** Learns spreads and memories by climbing the counts' marginal likelihood. */
export function learnVariation(counts: Count[], from = FIRST_VARIATION, rounds = 6): StoredVariation {
  if (counts.length === 0) return from;
  const process = processOf(counts).fit(variationOf(from), 0.05);
  let learnt = from;
  for (let round = 0; round < rounds; round++) {
    const { noise, effects } = process.evidence(variationOf(learnt), 1);
    const entries = Object.entries(EFFECTS).map(([name, first], k) => {
      const { spread, memories } = learnt.effects[name];
      const ratio = ([seen, due]: Pair): number =>
        (seen * spread ** 2 + DOUBT * (first.spread / spread) ** 2) / (due * spread ** 2 + DOUBT);
      const whole = ratio(effects[k].whole);
      const longer = (axis: number): number => within((whole / ratio(effects[k].shorter[axis])) ** 4, LONGEST_STEP);
      const own = {
        spread: spread * within(whole ** 0.7, LONGEST_STEP),
        memories: first.memories.map(
          (start, axis) => start * within((memories[axis] * longer(axis)) / start, MAX_CHANGE),
        ),
      };
      return [name, own];
    });
    const dispersion = learnt.dispersion * within((noise[0] + DOUBT) / (noise[1] + DOUBT), LONGEST_STEP);
    learnt = { dispersion: Math.max(1, dispersion), effects: Object.fromEntries(entries) };
  }
  return learnt;
}
