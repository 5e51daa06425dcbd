import { groupBy } from "@railyield/numerics";
import {
  formatClock,
  InputError,
  NameIndex,
  type Network,
  parseClock,
  quote,
  type Schedule,
  TrainNames,
} from "@railyield/tables";
import type { LegClassId, LegId } from "./units.ts";

/** The first and the last leg on one train. */
export type Ride = [first: LegId, last: LegId];

export type InventoryTables = Pick<Schedule, "stations" | "classes" | "trains"> & Pick<Network, "legs">;

/** The leg classes of a timetable, which are what has seats, and the names that lead to them. */
export class Inventory<T extends InventoryTables = InventoryTables> {
  readonly tables: T;
  readonly stations: NameIndex;
  readonly classes: NameIndex;
  readonly trains: TrainNames;
  readonly classCount: number;
  readonly legClassCount: number;
  /** Train t has the legs from `firstLeg[t]` up to, not including, `firstLeg[t + 1]`. */
  readonly firstLeg: Int32Array;
  /** For each leg, the leg whose seats it uses. */
  readonly seatLeg: Int32Array;

  constructor(tables: T) {
    const { stations, classes, trains, legs } = tables;
    this.tables = tables;
    this.stations = new NameIndex(stations.name, "station");
    this.classes = new NameIndex(classes.name, "class");
    this.trains = new TrainNames(trains);
    this.classCount = classes.rowCount;
    this.legClassCount = legs.rowCount * classes.rowCount;
    this.firstLeg = groupBy(legs.train_id, trains.rowCount).start;
    this.seatLeg = legs.shares_seats_with.map((other, leg) => (other < 0 ? leg : other));
  }

  /** The leg class whose seats a passenger on this leg takes. */
  legClass(leg: LegId, comfort: number): LegClassId {
    return this.seatLeg[leg] * this.classCount + comfort;
  }

  legClasses(rides: Ride[], comfort: number): LegClassId[] {
    const found: LegClassId[] = [];
    for (const [first, last] of rides)
      for (let leg = first; leg <= last; leg++) found.push(this.legClass(leg, comfort));
    return found;
  }

  legOf(legClass: LegClassId): LegId {
    return (legClass / this.classCount) | 0;
  }

  comfortOf(legClass: LegClassId): number {
    return legClass % this.classCount;
  }

  /** By leg class: a column of the capacities. A leg that shares another's seats keeps its own rows. */
  byLegClass({ leg_id, class_id }: Network["capacities"], column: Float64Array): Float64Array {
    const values = new Float64Array(this.legClassCount);
    for (let row = 0; row < column.length; row++) values[leg_id[row] * this.classCount + class_id[row]] += column[row];
    return values;
  }

  wholeTrain(train: number): Ride {
    return [this.firstLeg[train], this.firstLeg[train + 1] - 1];
  }

  /** The trains of a name, or else of a bare number. */
  findTrains(name: string): number[] {
    const { train_no, other_names, connects_only } = this.tables.trains;
    const named = this.trains.all(name);
    if (named.length > 0) return named;
    const hasNumber = (train: number): boolean =>
      `${train_no[train]}|${other_names[train]}`.split(/[\s|]+/).includes(name.trim());
    const numbered = [...train_no.keys()].filter((train) => !connects_only[train] && hasNumber(train));
    return numbered.length > 0 ? numbered : this.trains.require(name);
  }

  /**
   * The ride on one of these trains between two stations; without one, from the train's start or to its end. Where a
   * station is passed twice, it is the ride nearest to the minute of `departure`, and else the shortest.
   */
  rideOn(trains: number[], from?: number, to?: number, departure?: number): Ride | undefined {
    const { legs } = this.tables;
    const misfit = ([first, last]: Ride): number =>
      departure === undefined ? last - first : Math.abs(legs.departure[first] - departure);
    let best: Ride | undefined;
    for (const [start, end] of trains.map((train) => this.wholeTrain(train))) {
      for (let leg = start, first = from === undefined ? start : -1; leg <= end; leg++) {
        if (legs.from_id[leg] === from) first = leg;
        const isEnd = to === undefined ? leg === end : legs.to_id[leg] === to;
        if (first >= 0 && isEnd && (!best || misfit([first, leg]) < misfit(best))) best = [first, leg];
      }
    }
    return best;
  }

  /** The same by a train's name and a clock time. It is an error if there is none. */
  findRide(train: string, from: number, to: number, departure?: string): Ride {
    const time = departure === undefined ? undefined : parseClock(departure);
    if (Number.isNaN(time)) throw new InputError(`${quote(departure)} is not a time; write it as 08:30`);
    const named = this.trains.all(train);
    const ride = this.rideOn(named.length > 0 ? named : this.trains.require(train), from, to, time);
    const { name } = this.tables.stations;
    if (!ride) throw new InputError(`${train} does not run from ${name[from]} to ${name[to]}`);
    return ride;
  }

  /** A ride in words. Times are clock times, with hours past 24 for the next day. */
  describe([first, last]: Ride): Record<"train" | "from" | "to" | "departure" | "arrival", string> {
    const { legs, stations, trains } = this.tables;
    return {
      train: trains.train_no[legs.train_id[first]],
      from: stations.name[legs.from_id[first]],
      to: stations.name[legs.to_id[last]],
      departure: formatClock(legs.departure[first]),
      arrival: formatClock(legs.arrival[last]),
    };
  }

  /** The row of `stop_times` at which a leg starts. Each train has one call more than it has legs. */
  callOf(leg: LegId): number {
    return leg + this.tables.legs.train_id[leg];
  }
}
