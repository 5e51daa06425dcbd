import { groupBy } from "@railyield/numerics";
import { allIds, pickIds } from "@railyield/numerics/internal";
import type { Network } from "@railyield/tables";
import { Inventory, type InventoryTables, type Ride } from "./inventory.ts";
import { Products } from "./products.ts";

/** A network as selling needs it. It is plain data, and days with the same trains can share it. */
export interface RouteTables extends InventoryTables {
  /** Four legs per itinerary: its two rides. A direct one has -1 for the second. */
  rides: Int32Array;
  /** Each market as `origin × stations + destination`, in rising order, and its itineraries by departure. */
  pairs: Float64Array;
  start: Int32Array;
  members: Int32Array;
}

export function routeTablesOf({
  stations,
  classes,
  trains,
  legs,
  markets,
  itineraries,
  itinerary_legs: use,
}: InventoryTables & Pick<Network, "markets" | "itineraries" | "itinerary_legs">): RouteTables {
  const rides = new Int32Array(4 * itineraries.rowCount).fill(-1);
  for (let row = 0; row < use.rowCount; row++) {
    const leg = use.leg_id[row];
    const id = use.itinerary_id[row];
    const at = 4 * id + (legs.train_id[leg] === itineraries.first_train_id[id] ? 0 : 2);
    if (rides[at] < 0 || leg < rides[at]) rides[at] = leg;
    if (leg > rides[at + 1]) rides[at + 1] = leg;
  }
  const pairOf = (market: number): number =>
    markets.origin_id[market] * stations.rowCount + markets.destination_id[market];
  const order = allIds(markets.rowCount).sort((a, b) => pairOf(a) - pairOf(b));
  const rank = order.slice();
  for (let k = 0; k < order.length; k++) rank[order[k]] = k;
  const { start, members } = groupBy(pickIds(rank, itineraries.market_id), markets.rowCount);
  const { departure, arrival } = itineraries;
  for (let k = 0; k < order.length; k++)
    if (start[k + 1] - start[k] > 1)
      members
        .subarray(start[k], start[k + 1])
        .sort((a, b) => departure[a] - departure[b] || arrival[a] - arrival[b] || a - b);
  return { stations, classes, trains, legs, rides, pairs: Float64Array.from(order, pairOf), start, members };
}

/** Finds journeys by the names that a sales system uses. */
export class Routes extends Inventory<RouteTables> {
  readonly products: Products;

  constructor(tables: RouteTables) {
    super(tables);
    this.products = new Products({ classes: tables.classes, itineraries: { rowCount: tables.members.length } });
  }

  /** @deprecated Use `legClass`. */
  stock(leg: number, comfort: number): number {
    return this.legClass(leg, comfort);
  }

  /** @deprecated Use `legClasses`. */
  stocks(rides: Ride[], comfort: number): number[] {
    return this.legClasses(rides, comfort);
  }

  ridesOf(itinerary: number): Ride[] {
    const { rides } = this.tables;
    const own: Ride[] = [[rides[4 * itinerary], rides[4 * itinerary + 1]]];
    if (rides[4 * itinerary + 2] >= 0) own.push([rides[4 * itinerary + 2], rides[4 * itinerary + 3]]);
    return own;
  }

  /** The position of a market among the pairs, or -1 where no itinerary serves it. */
  market(origin: number, destination: number): number {
    const { pairs, stations } = this.tables;
    const pair = origin * stations.rowCount + destination;
    let low = 0;
    for (let high = pairs.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (pairs[middle] < pair) low = middle + 1;
      else high = middle;
    }
    return pairs[low] === pair ? low : -1;
  }

  marketOf(rides: Ride[]): number {
    const { from_id, to_id } = this.tables.legs;
    return this.market(from_id[rides[0][0]], to_id[rides[rides.length - 1][1]]);
  }

  itineraries(market: number): Int32Array {
    const { start, members } = this.tables;
    return market < 0 ? new Int32Array() : members.subarray(start[market], start[market + 1]);
  }

  /** The itinerary that has just these rides, or -1. */
  itinerary(rides: Ride[]): number {
    if (rides.length > 2) return -1;
    const [[board, leave], [rejoin, alight] = [-1, -1]] = rides;
    const { rides: all } = this.tables;
    return (
      this.itineraries(this.marketOf(rides)).find(
        (id) =>
          all[4 * id] === board &&
          all[4 * id + 1] === leave &&
          all[4 * id + 2] === rejoin &&
          all[4 * id + 3] === alight,
      ) ?? -1
    );
  }
}

export const legCount = (rides: Ride[]): number => rides.reduce((sum, [first, last]) => sum + last - first + 1, 0);

/** The part of a journey from its leg `from` up to, not including, its leg `to`. */
export function section(rides: Ride[], from: number, to: number): Ride[] {
  const part: Ride[] = [];
  let passed = 0;
  for (const [first, last] of rides) {
    const ride: Ride = [Math.max(first, first + from - passed), Math.min(last, first + to - passed - 1)];
    if (ride[0] <= ride[1]) part.push(ride);
    passed += last - first + 1;
  }
  return part;
}
