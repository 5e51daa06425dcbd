import { type Groups, groupBy } from "@railyield/numerics";
import { type Definition, ItineraryNames, type Network, placeOf, type Schedule, type Table } from "@railyield/tables";

export type RailTables = Pick<Schedule, "stations" | "classes" | "trains"> & Omit<Network, "containments">;

/** The network as demand sees it. */
export class Railway {
  readonly tables: RailTables;
  readonly names: ItineraryNames;
  readonly itinerariesOf: Groups;
  readonly legsOf: Groups;
  /** Seats by leg × class. */
  readonly seats: Float64Array;

  constructor(tables: RailTables) {
    const { capacities, classes, itineraries, itinerary_legs: use, legs, markets } = tables;
    this.tables = tables;
    this.names = new ItineraryNames(tables);
    this.itinerariesOf = groupBy(itineraries.market_id, markets.rowCount);
    this.legsOf = groupBy(use.itinerary_id, itineraries.rowCount, use.leg_id);
    this.seats = new Float64Array(legs.rowCount * classes.rowCount);
    for (let row = 0; row < capacities.rowCount; row++)
      this.seats[capacities.leg_id[row] * classes.rowCount + capacities.class_id[row]] += capacities.seats[row];
  }

  itineraries(market: number): Int32Array {
    return this.itinerariesOf.members.subarray(this.itinerariesOf.start[market], this.itinerariesOf.start[market + 1]);
  }

  hasClass(itinerary: number, comfort: number): boolean {
    const { start, members } = this.legsOf;
    for (let at = start[itinerary]; at < start[itinerary + 1]; at++)
      if (this.seats[members[at] * this.tables.classes.rowCount + comfort] === 0) return false;
    return true;
  }

  /** The market that a row of a user's table names, or -1 where no itinerary serves it. */
  marketOfRow(
    table: Table<Definition<Record<never, never>>> & { origin: string[]; destination: string[] },
    row: number,
  ): number {
    const { stations } = this.names;
    return this.names.findMarket(
      stations.one(table.origin[row], placeOf(table, row, "origin")),
      stations.one(table.destination[row], placeOf(table, row, "destination")),
    );
  }

  /** The market between two stations by name, or -1. */
  marketBetween(origin: string, destination: string): number {
    const [from, to] = [origin, destination].map((name) => this.names.stations.all(name)[0] ?? -1);
    return from < 0 || to < 0 ? -1 : this.names.findMarket(from, to);
  }
}
