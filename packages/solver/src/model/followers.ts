import type { Groups } from "@railyield/numerics";

/**
 * Offers that take seats but are not optimised. With c the sum of its resources' bid prices, a follower costs c + markup
 * within its range, sells `sales × exp(-sensitivity × (that - price))`, and fades from open to closed as c nears `closesAt`.
 */
export interface Followers {
  sales: Float64Array;
  sensitivity: Float64Array;
  price: Float64Array;
  markup: Float64Array;
  lowest: Float64Array;
  highest: Float64Array;
  /** Infinite for one that stays open. */
  closesAt: Float64Array;
  /** It is fully open until c is this far below `closesAt`. */
  fade: Float64Array;
  /** The followers on each resource. */
  on: Groups;
  /** Per resource: a load that does not move. */
  baseLoad: Float64Array;
}

const NONE = new Float64Array();

export const NO_FOLLOWERS: Followers = {
  sales: NONE,
  sensitivity: NONE,
  price: NONE,
  markup: NONE,
  lowest: NONE,
  highest: NONE,
  closesAt: NONE,
  fade: NONE,
  on: { start: new Int32Array(), members: new Int32Array() },
  baseLoad: NONE,
};

/** Follower k's sales when its seats cost this much. */
export function followerSales(followers: Omit<Followers, "on" | "baseLoad">, k: number, cost: number): number {
  const price = Math.min(followers.highest[k], Math.max(followers.lowest[k], cost + followers.markup[k]));
  const open = Math.min(1, Math.max(0, (followers.closesAt[k] - cost) / followers.fade[k]));
  return open * followers.sales[k] * Math.exp(-followers.sensitivity[k] * (price - followers.price[k]));
}
