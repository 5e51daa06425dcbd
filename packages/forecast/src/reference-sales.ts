import { NetworkDemand } from "@railyield/numerics";
import type { RivalPrices } from "@railyield/numerics/internal";
import { sumOf } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import type { Inputs } from "@railyield/tables";
import type { DemandModel } from "./demand-model.ts";
import { describeMarkets, type NetworkForecast } from "./market-tables.ts";
import type { Offering } from "./revision/past-sales.ts";
import type { Settings } from "./settings.ts";
import type { Customers } from "./sizes/market-sizes.ts";

/** Per product: the tickets of these markets' customers in these shares of the periods, at any prices. */
export function salesAt(
  demand: NetworkDemand,
  sizes: Float64Array,
  periodShares: number[],
  { prices, availability }: Offering,
  rivals?: RivalPrices,
): Float64Array {
  const { sales } = demand.evaluate({ sizes, periodShares, prices, availability, rivals });
  for (let product = 0; product < sales.length; product++) sales[product] *= availability[product];
  return sales;
}

/** What every market with customers would buy at the reference fare, with seats for all. */
export class ReferenceSales {
  readonly tables: NetworkForecast;
  readonly demand: NetworkDemand;
  readonly #railway: Railway;
  readonly #prices: Float64Array;
  readonly #availability: Float64Array;
  /** Per product: tickets for each customer of its market. */
  readonly #shares: Float64Array;

  constructor(
    railway: Railway,
    model: DemandModel,
    customers: Customers,
    settings: Settings,
    competitors?: Inputs["competitors"],
  ) {
    const { classes, itineraries, markets } = railway.tables;
    const { base, perKm, classFactor } = settings.referenceFare;
    this.tables = describeMarkets(railway, model, customers, competitors);
    this.#railway = railway;
    this.demand = new NetworkDemand({ ...railway.tables, ...this.tables });
    this.#prices = new Float64Array(railway.products.count);
    this.#availability = new Float64Array(this.#prices.length);
    for (let id = 0; id < itineraries.rowCount; id++) {
      let fare = base + perKm * markets.distance[itineraries.market_id[id]];
      for (let comfort = 0; comfort < classes.rowCount; comfort++, fare *= classFactor) {
        const product = railway.products.of(id, comfort);
        this.#prices[product] = fare;
        this.#availability[product] = Number(railway.hasClass(id, comfort));
      }
    }
    this.#shares = salesAt(
      this.demand,
      new Float64Array(markets.rowCount).fill(1),
      model.periodStarts.map(() => 1),
      this.offering,
    );
  }

  get offering(): Offering {
    return { prices: this.#prices, availability: this.#availability };
  }

  /** Per market: the tickets and revenue that one customer brings. */
  perCustomer(): { tickets: Float64Array; revenue: Float64Array } {
    const { markets } = this.#railway.tables;
    const shares = this.#shares;
    const tickets = new Float64Array(markets.rowCount);
    const revenue = new Float64Array(markets.rowCount);
    for (let product = 0; product < shares.length; product++) {
      const market = this.#railway.marketOf(product);
      tickets[market] += shares[product];
      revenue[market] += shares[product] * this.#prices[product];
    }
    return { tickets, revenue };
  }

  /** The share of the seats that these customers fill, on the legs that they use. A second unit makes no customers, so it does not count. */
  meanLoad(sizes: Float64Array): number {
    const railway = this.#railway;
    const load = new Float64Array(railway.tables.legs.rowCount);
    const ofUnit = railway.unitSeats(railway.tables.capacities);
    const tickets = this.#shares.map((share, product) => sizes[railway.marketOf(product)] * share);
    for (const [legClass, count] of railway.sumOntoLegs(tickets).entries()) load[railway.legOf(legClass)] += count;
    return sumOf(load) / sumOf(ofUnit.filter((_, legClass) => load[railway.legOf(legClass)] > 0));
  }
}
