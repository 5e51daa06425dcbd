import { type Groups, groupBy } from "@railyield/numerics";
import { membersOf } from "@railyield/numerics/internal";
import type { MarketForecast } from "@railyield/tables";
import { ItineraryNames, type Network, type Plan, placeOf, type Solution, type TableHead } from "@railyield/tables";
import { Inventory, type InventoryTables, type Ride } from "./inventory.ts";
import { Products } from "./products.ts";
import type { LegClassId, ProductId } from "./units.ts";

export type RailwayTables = InventoryTables & Omit<Network, "containments">;

/** A whole network: its products, and the seats that each takes. */
export class Railway<T extends RailwayTables = RailwayTables> extends Inventory<T> {
  readonly names: ItineraryNames;
  readonly products: Products;
  readonly legsOf: Groups;
  /** By leg class. */
  readonly seats: Float64Array;
  #itinerariesOf?: Groups;
  #plainest?: Groups;

  constructor(tables: T) {
    super(tables);
    const { capacities, itineraries, itinerary_legs: use } = tables;
    this.names = new ItineraryNames(tables);
    this.products = new Products(tables);
    this.legsOf = groupBy(use.itinerary_id, itineraries.rowCount, use.leg_id);
    this.seats = this.byLegClass(capacities, capacities.seats);
  }

  itineraries(market: number): Int32Array {
    this.#itinerariesOf ??= groupBy(this.tables.itineraries.market_id, this.tables.markets.rowCount);
    return membersOf(this.#itinerariesOf, market);
  }

  ridesOf(itinerary: number): Ride[] {
    const { legs, itineraries } = this.tables;
    const { start, members } = this.legsOf;
    const rides: Ride[] = [];
    for (let at = start[itinerary]; at < start[itinerary + 1]; at++) {
      const leg = members[at];
      const k = Number(legs.train_id[leg] !== itineraries.first_train_id[itinerary]);
      rides[k] = [Math.min(leg, rides[k]?.[0] ?? leg), Math.max(leg, rides[k]?.[1] ?? leg)];
    }
    return rides;
  }

  marketOf(product: ProductId): number {
    return this.tables.itineraries.market_id[this.products.itineraryOf(product)];
  }

  /** A dense number for a market and class. */
  marketClass(market: number, comfort: number): number {
    return market * this.classCount + comfort;
  }

  marketClassOf(product: ProductId): number {
    return this.marketClass(this.marketOf(product), this.products.classOf(product));
  }

  hasClass(itinerary: number, comfort: number): boolean {
    const { start, members } = this.legsOf;
    for (let at = start[itinerary]; at < start[itinerary + 1]; at++)
      if (this.seats[members[at] * this.classCount + comfort] === 0) return false;
    return true;
  }

  /** The market that a row of a user's table names, or -1 where no itinerary serves it. */
  marketOfRow(table: TableHead & Record<"origin" | "destination", string[]>, row: number): number {
    return this.names.findMarket(
      this.stations.one(table.origin[row], placeOf(table, row, "origin")),
      this.stations.one(table.destination[row], placeOf(table, row, "destination")),
    );
  }

  /** The market between two stations by name, or -1. */
  marketBetween(origin: string, destination: string): number {
    const [from, to] = [origin, destination].map((name) => this.stations.all(name)[0] ?? -1);
    return from < 0 || to < 0 ? -1 : this.names.findMarket(from, to);
  }

  describeProduct(product: ProductId): string {
    const { products, names, tables } = this;
    return `${names.describe(products.itineraryOf(product))}, ${tables.classes.name[products.classOf(product)]} class`;
  }

  legClassesOf(product: ProductId): LegClassId[] {
    const { start, members } = this.#seatsOf();
    const [itinerary, comfort] = [this.products.itineraryOf(product), this.products.classOf(product)];
    const found: LegClassId[] = [];
    for (let at = start[itinerary]; at < start[itinerary + 1]; at++) found.push(members[at] + comfort);
    return found;
  }

  /** By itinerary: the plainest class of each leg whose seats it takes. The other classes follow that one. */
  #seatsOf(): Groups {
    if (this.#plainest) return this.#plainest;
    const { start, members } = this.legsOf;
    const plainest = new Int32Array(members.length);
    for (let at = 0; at < members.length; at++) plainest[at] = this.plannedLegClass(members[at], 0);
    this.#plainest = { start, members: plainest };
    return this.#plainest;
  }

  /** For each leg class, the sum of a value over its products. */
  sumOntoLegs(values: Float64Array): Float64Array {
    const { products, classCount } = this;
    const { start, members } = this.#seatsOf();
    const sums = new Float64Array(this.legClassCount);
    for (let itinerary = 0; itinerary + 1 < start.length; itinerary++) {
      for (let comfort = 0; comfort < classCount; comfort++) {
        const value = values[products.of(itinerary, comfort)];
        if (value !== 0)
          for (let at = start[itinerary], end = start[itinerary + 1]; at < end; at++)
            sums[members[at] + comfort] += value;
      }
    }
    return sums;
  }

  /** For each product, the least of a value over its leg classes. */
  leastOverLegs(values: Float64Array): Float64Array {
    const { products, classCount } = this;
    const { start, members } = this.#seatsOf();
    const result = new Float64Array(products.count);
    for (let itinerary = 0; itinerary + 1 < start.length; itinerary++) {
      for (let comfort = 0; comfort < classCount; comfort++) {
        let least = Infinity;
        for (let at = start[itinerary], end = start[itinerary + 1]; at < end; at++)
          least = Math.min(least, values[members[at] + comfort]);
        result[products.of(itinerary, comfort)] = least;
      }
    }
    return result;
  }

  /** For each product, the sum of a value over its leg classes. `sums` receives them. */
  sumOverLegs(values: Float64Array, sums: Float64Array = new Float64Array(this.products.count)): Float64Array {
    const { products, classCount } = this;
    const { start, members } = this.#seatsOf();
    for (let itinerary = 0; itinerary + 1 < start.length; itinerary++) {
      for (let comfort = 0; comfort < classCount; comfort++) {
        let sum = 0;
        for (let at = start[itinerary], end = start[itinerary + 1]; at < end; at++)
          sum += values[members[at] + comfort];
        sums[products.of(itinerary, comfort)] = sum;
      }
    }
    return sums;
  }
}

type OptionalPlan = "price_limits" | "narrowed_fares" | "fare_products" | "product_prices" | "rival_effects";

/** A network with its prices. */
export type PricedRun = InventoryTables &
  Pick<Network, "markets" | "itineraries" | "itinerary_legs"> &
  Omit<Plan, OptionalPlan> &
  Partial<Pick<Plan, OptionalPlan> & Pick<MarketForecast, "rival_offers">> &
  Solution & {
    /** In a pilot, by train: 1 for one that another system prices. */
    trains: { is_control?: Uint8Array };
  };

export const withControl = <T extends PricedRun>(run: T, marks: Uint8Array | undefined): T =>
  marks ? { ...run, trains: { ...run.trains, is_control: marks } } : run;

/** Whether a journey has a train that another system prices. */
export const isControlled = ({ trains: { is_control: isControl }, itineraries }: PricedRun, id: number): boolean =>
  Boolean(isControl?.[itineraries.first_train_id[id]] || isControl?.[itineraries.second_train_id[id]]);
