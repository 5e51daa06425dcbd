import type { Groups, Random } from "@railyield/numerics";
import type { FareChoices } from "@railyield/numerics/internal";
import type { MarketTariff } from "@railyield/railway/internal";
import type { Forecast, Problem, RailMarket, Solution } from "@railyield/tables";

interface Changes {
  sizes: Float64Array;
  capacities?: Float64Array;
}

/** Makes a solver for a problem repeated over several periods. `(...given) => new Solver(...given)` from the pricing package fits. */
export type CreateSolver = (
  problem: Problem,
  periods: number,
  fares?: { choices: FareChoices; purposes: Int32Array },
) => {
  solve(
    settings: { method: "default" | "approximate"; bound: "none"; ration: boolean },
    options: Changes & { warmStart?: Solution },
  ): Promise<{ tables: Solution }>;
  revenueCeiling(changes: Changes & { outsideFactors?: Float64Array }): number;
};

/** A part of the horizon that has passed, and what a policy offered and sold in it. */
export interface Stretch {
  period: number;
  /** The share of that period. */
  share: number;
  /** By offer: the mean price while on sale, the share of the time on sale, and the tickets. */
  prices: Float64Array;
  availability: Float64Array;
  sales: Float64Array;
  /** By segment: the outside attraction, if rivals had moved. */
  outside?: Float64Array;
}

/** Factors by segment on a forecast, from the sales so far. `reviseDemand` from the forecast package fits. */
export type Revise = (
  model: { segments: Forecast["customer_groups"]; choices: Problem["choices"] },
  observations: (Pick<Stretch, "prices" | "availability" | "sales"> & { sizes: Float64Array })[],
) => { sizes: Float64Array; sensitivities: Float64Array };

/** All that a policy may know before sales open. It holds the forecast, never the true parameters. */
export interface Market extends RailMarket {
  periods: Forecast["periods"];
  /** Forecast customers by period × segment. */
  sizes: Float64Array;
  /** Where seats are sold as fare products. A policy sets the price that those follow. */
  tariff?: MarketTariff;
  resourcesOf: Groups;
  offersOn: Groups;
  /** The booking classes' fares, cheapest first. */
  fares: number[];
  discounts: number[];
  /** The market, purpose and hour of each segment. */
  groups: Forecast["customer_groups"];
  /** The same market with the forecast that these sales suggest. */
  revised(history: readonly Stretch[]): Market;
  /** The same market with other outside attractions, by segment. */
  beside(outside: Float64Array): Market;
  /** The market that this one is a revision of, if any. */
  original?: Market;
  /** Network prices for as many periods as `sizes` covers, offer by offer within each period. They start with the booking period `from`, and the last holds all that remain. */
  optimise(
    sizes: Float64Array,
    seats: Float64Array,
    options?: { method?: "default" | "approximate"; warmStart?: Solution; from?: number },
  ): Promise<Solution>;
}

/** What has happened so far. */
export interface SalesState {
  period: number;
  /** The share of the period that has passed. */
  elapsed: number;
  /** By resource. */
  seatsLeft: Float64Array;
  /** The policy's own prices and sales up to its latest plan, oldest first. */
  history: readonly Stretch[];
  /** By offer: the tickets sold so far, before refunds. */
  sold: Float64Array;
  /** By segment: the outside attraction under the rival trains' present prices, once they have moved. */
  outside?: Float64Array;
  /** By offer: the prices that rivals have answered, and that are therefore not to fall. */
  floors?: Float64Array;
}

/** Sets prices over one booking horizon, by writing them into `prices`. A price of Infinity closes an offer. */
export interface Controller {
  /** Called at the start of each period, and at each of its `replans`. */
  plan(state: SalesState, prices: Float64Array): void | Promise<void>;
  /** The shares of a period after which to plan again, in order. */
  replans?(period: number): number[];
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
