import type { Random } from "@railyield/numerics";

/** What a party does that buys nothing. One that waits comes back in the next period. */
export const [STAYS_AWAY, TURNED_AWAY, WAITS] = [-1, -2, -3];

/** A party that has come to book. */
export interface Shopper {
  /** The most that it pays for a ticket. A logit customer has no such limit. */
  budget: number;
  /** The offer that it buys now, given each offer's seats. */
  choose(period: number, seats: Float64Array): number;
}

/** One kind of customers. How many draws it takes from `random` must not depend on prices or seats. */
export interface Chooser {
  meet(period: number, segment: number, size: number, random: Random): Shopper;
}
