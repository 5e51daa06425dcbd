function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/**
 * A seeded random stream (the sfc32 generator). A stream is named by a path of integers, such as
 * `new Random(seed, replication, period)`, so work can be shared among threads without changing any draw.
 */
export class Random {
  readonly #state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x03707344, 1);

  constructor(...path: number[]) {
    for (const part of path) {
      this.#state[0] ^= scramble(part | 0);
      this.#state[1] ^= scramble(Math.floor(part / 2 ** 32));
      for (let round = 0; round < 12; round++) this.uniform();
    }
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    const state = this.#state;
    const b = state[1];
    const c = state[2];
    const output = (((state[0] + b) | 0) + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + output;
    return ((output >>> 0) + 0.5) / 4294967296;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** Uniform on 0..count-1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}

/** The central 80% of a normal distribution reach this many deviations to each side. */
export const EIGHTY_PERCENT = 1.2816;
