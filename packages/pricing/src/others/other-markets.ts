import { NetworkDemand } from "@railyield/numerics";
import type { FareChoices, OnBuyers } from "@railyield/numerics/internal";
import { checkTables, type MarketForecast, marketTables } from "@railyield/tables";
import type { RailTables } from "../catalogue.ts";

export type ProductSales = ReturnType<NetworkDemand["evaluate"]>;

/** The customers of the markets outside the core. */
export class OtherMarkets {
  /** Per market; 0 in the core. */
  readonly sizes: Float64Array;
  /** Where customers choose among fare products. */
  fares?: FareChoices;
  readonly #demand: NetworkDemand;
  readonly #periodShares: number[][];

  private constructor(tables: RailTables & MarketForecast, sizes: Float64Array, periodShares: number[][]) {
    checkTables(marketTables, tables);
    this.sizes = sizes;
    this.#demand = new NetworkDemand(tables);
    this.#periodShares = periodShares;
  }

  /** Undefined where the core has all the customers. `periodShares` says which booking periods each price period holds. */
  static of(tables: RailTables, periodShares: number[][]): OtherMarkets | undefined {
    const { market_demand: demand, markets, customer_groups: groups } = tables;
    const sizes = new Float64Array(markets.rowCount);
    for (let row = 0; demand && row < demand.rowCount; row++)
      sizes[demand.market_id[row]] += demand.size[row] * demand.revision[row];
    for (let group = 0; group < groups.rowCount; group++) sizes[groups.market_id[group]] = 0;
    return sizes.some((size) => size > 0)
      ? new OtherMarkets(tables as RailTables & MarketForecast, sizes, periodShares)
      : undefined;
  }

  /** `into` is an earlier result to update, for all markets or `only` some. */
  evaluate(
    period: number,
    prices: Float64Array,
    availability: Float64Array,
    cost?: Float64Array,
    into?: ProductSales,
    only?: Set<number>,
  ): ProductSales {
    const sizes = only ? new Float64Array(this.sizes.length) : this.sizes;
    for (const market of only ?? []) sizes[market] = this.sizes[market];
    const fares = this.fares && { choices: this.fares, period };
    return this.#demand.evaluate(
      { sizes, periodShares: this.#periodShares[period], prices, availability, cost, fares },
      into,
    );
  }

  visit(
    prices: Float64Array,
    availability: Float64Array,
    cost: Float64Array,
    fares: { choices: FareChoices; period: number; onBuyers: OnBuyers },
  ): void {
    this.#demand.evaluate({
      sizes: this.sizes,
      periodShares: this.#periodShares[fares.period],
      prices,
      availability,
      cost,
      fares,
    });
  }
}
