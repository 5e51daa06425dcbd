import type { Groups, Random } from "@railyield/numerics";
import type { Forecast, Problem, RailMarket, Solution } from "@railyield/tables";

interface Changes {
  sizes: Float64Array;
  capacities?: Float64Array;
}

/** Makes a solver for a problem repeated over several periods. `(p, n) => new Solver(p, n)` from the pricing package fits. */
export type CreateSolver = (
  problem: Problem,
  periods: number,
) => {
  solve(
    settings: { method: "default" | "approximate"; bound: "none"; ration: boolean },
    options: Changes & { warmStart?: Solution },
  ): Promise<{ tables: Solution }>;
  revenueCeiling(changes: Changes & { outsideFactors?: Float64Array }): number;
};

/** All that a policy may know before sales open. It holds the forecast, never the true parameters. */
export interface Market extends RailMarket {
  periods: Forecast["periods"];
  /** Forecast customers by period × segment. */
  sizes: Float64Array;
  resourcesOf: Groups;
  offersOn: Groups;
  /** The booking classes' fares, cheapest first. */
  fares: number[];
  discounts: number[];
  /** Network prices for as many periods as `sizes` covers, offer by offer within each period. */
  optimise(
    sizes: Float64Array,
    seats: Float64Array,
    options?: { method?: "default" | "approximate"; warmStart?: Solution },
  ): Promise<Solution>;
}

/** What has happened so far. */
export interface SalesState {
  period: number;
  /** The share of the period that has passed. */
  elapsed: number;
  /** By resource. */
  seatsLeft: Float64Array;
}

/** Sets prices over one booking horizon, by writing them into `prices`. A price of Infinity closes an offer. */
export interface Controller {
  /** Called at the start of each period. */
  plan(state: SalesState, prices: Float64Array): void | Promise<void>;
  /** Called after each sale. */
  afterSale?(offer: number, state: SalesState, prices: Float64Array): void;
}

export interface Policy {
  name: string;
  /** Called once per replication. `random` is the policy's own seeded stream. */
  start(market: Market, random: Random): Controller | Promise<Controller>;
}

/** Remembers a result per market, for work that every replication would repeat. */
export function oncePerMarket<T>(compute: (market: Market) => T): (market: Market) => T {
  const results = new WeakMap<Market, T>();
  return (market) => {
    if (!results.has(market)) results.set(market, compute(market));
    return results.get(market) as T;
  };
}

export function membersOf({ start, members }: Groups, group: number): Int32Array {
  return members.subarray(start[group], start[group + 1]);
}
