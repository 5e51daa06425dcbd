import type { Box } from "@railyield/numerics/internal";
import { InputError, NameIndex } from "@railyield/tables";
import { normalised } from "../demand-model.ts";
import type { Settings } from "./settings.ts";

/** A class this much less likely than the first has vanished. */
const LOGIT_LIMIT = 15;

/** Lays a latent class model out as one vector: tastes, then a share logit for each later class, then any extras. */
export class Parameters implements Box {
  readonly classes: number;
  /** For each class, the position of each attribute's coefficient. */
  readonly slots: Int32Array[];
  /** The position of class c's share logit is `firstLogit + c - 1`. */
  readonly firstLogit: number;
  readonly firstExtra: number;
  /** The attribute that each taste belongs to. */
  readonly attributeOf: number[] = [];
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  constructor(attributes: string[], classes: number, { shared, fixed, bounds }: Settings, extras = 0) {
    const index = new NameIndex(attributes, "attribute");
    const isShared = new Set(shared.map((name) => index.one(name)));
    const limits = [...bounds, ...fixed.map(({ value, ...rest }) => ({ ...rest, min: value, max: value }))];
    const ranges: [number, number][] = [];
    const known = new Map<string, number>();
    this.classes = classes;
    this.slots = Array.from({ length: classes }, (_, c) =>
      Int32Array.from(attributes, (name, a) => {
        const own = limits.filter((limit) => index.one(limit.attribute) === a && (limit.class ?? c + 1) === c + 1);
        const key = isShared.has(a) && own.every((limit) => limit.class === undefined) ? name : `${name} ${c}`;
        if (!known.has(key)) {
          const range: [number, number] = [
            Math.max(...own.map(({ min }) => min ?? -Infinity)),
            Math.min(...own.map(({ max }) => max ?? Infinity)),
          ];
          if (range[0] > range[1]) throw new InputError(`the limits on ${name} contradict each other`);
          known.set(key, ranges.push(range) - 1);
          this.attributeOf.push(a);
        }
        return known.get(key) ?? 0;
      }),
    );
    this.firstLogit = ranges.length;
    this.firstExtra = ranges.length + classes - 1;
    for (let k = 0; k < classes - 1 + extras; k++) ranges.push([-LOGIT_LIMIT, LOGIT_LIMIT]);
    this.lower = Float64Array.from(ranges, ([min]) => min);
    this.upper = Float64Array.from(ranges, ([, max]) => max);
  }

  get size(): number {
    return this.lower.length;
  }

  get freeCount(): number {
    return this.lower.filter((min, k) => min < this.upper[k]).length;
  }

  tastes(theta: Float64Array): Float64Array[] {
    return this.slots.map((slots) => Float64Array.from(slots, (slot) => theta[slot]));
  }

  shares(theta: Float64Array): number[] {
    return normalised([1, ...theta.subarray(this.firstLogit, this.firstExtra).map(Math.exp)]);
  }
}
