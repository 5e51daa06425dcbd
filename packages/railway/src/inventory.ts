import { groupBy } from "@railyield/numerics";
import {
  formatClock,
  InputError,
  NameIndex,
  type Network,
  nameKey,
  parseClock,
  quote,
  type Schedule,
  TrainNames,
} from "@railyield/tables";
import { StationNames, splitDayMark } from "@railyield/tables/internal";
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
  readonly types: NameIndex;
  readonly classCount: number;
  readonly legClassCount: number;
  /** Train t has the legs from `firstLeg[t]` up to, not including, `firstLeg[t + 1]`. */
  readonly firstLeg: Int32Array;
  /** For each leg, the leg whose seats it uses: its own, or that of another branch of the same run. */
  readonly seatLeg: Int32Array;
  /**
   * The same for a plan. Yesterday's night train stands there for the part of tonight's that tomorrow's customers
   * will ask for, so both draw on tonight's seats.
   */
  readonly plannedLeg: Int32Array;
  #runs?: Map<string, number[]>;

  constructor(tables: T) {
    const { stations, classes, trains, legs } = tables;
    this.tables = tables;
    this.stations = new StationNames(stations);
    this.classes = new NameIndex(classes.name, "class");
    this.trains = new TrainNames(trains);
    this.types = new NameIndex(trains.train_type, "train type");
    this.classCount = classes.rowCount;
    this.legClassCount = legs.rowCount * classes.rowCount;
    this.firstLeg = groupBy(legs.train_id, trains.rowCount).start;
    this.plannedLeg = legs.shares_seats_with.map((other, leg) => (other < 0 ? leg : other));
    const firstOf = new Map<string, number>();
    this.seatLeg = this.plannedLeg.map((shared, leg) => {
      if (this.serviceDay(leg) === this.serviceDay(shared)) return shared;
      const key = `${this.serviceDay(leg)} ${shared}`;
      return firstOf.get(key) ?? (firstOf.set(key, leg).get(key) as number);
    });
  }

  /** The service date of a leg's run, in days from the timetable's. */
  serviceDay(leg: LegId): number {
    return this.tables.trains.service_day?.[this.tables.legs.train_id[leg]] ?? 0;
  }

  plannedLegClass(leg: LegId, comfort: number): LegClassId {
    return this.plannedLeg[leg] * this.classCount + comfort;
  }

  /** The trains that have a name, or else a number, on any service day. */
  runsOf(name: string): number[] {
    const keyOf = (text: string): string => nameKey(splitDayMark(text).name);
    if (!this.#runs) {
      const { train_no, other_names } = this.tables.trains;
      this.#runs = new Map();
      for (const [train, own] of train_no.entries())
        for (const key of new Set([own, ...other_names[train].split("|").filter(Boolean)].map(keyOf)))
          this.#runs.set(key, [...(this.#runs.get(key) ?? []), train]);
    }
    return this.#runs.get(keyOf(name)) ?? this.trains.numbered(name);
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

  /** By leg class: the seats of one unit. */
  unitSeats(capacities: Network["capacities"]): Float64Array {
    return this.byLegClass(
      capacities,
      capacities.seats.map((count, row) => count / (capacities.units?.[row] ?? 1)),
    );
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

  /** The same by a train's name and a clock time, which also says which night's run is meant. It is an error if there is none. */
  findRide(train: string, from: number, to: number, departure?: string): Ride {
    const time = departure === undefined ? undefined : parseClock(departure);
    if (Number.isNaN(time)) throw new InputError(`${quote(departure)} is not a time; write it as 08:30`);
    const named = time === undefined || splitDayMark(train).day !== 0 ? this.trains.all(train) : this.runsOf(train);
    const ride = this.rideOn(named.length > 0 ? named : this.findTrains(train), from, to, time);
    const { name } = this.tables.stations;
    if (!ride) throw new InputError(`${train} does not run from ${name[from]} to ${name[to]}`);
    // Another night's run must not stand in for one that is cancelled.
    const isOvernight = this.runsOf(train).some((run) => this.tables.legs.arrival[this.wholeTrain(run)[1]] > 1440);
    if (isOvernight && Math.abs(this.tables.legs.departure[ride[0]] - (time ?? NaN)) > 720)
      throw new InputError(
        `${train} does not leave ${name[from]} near ${departure}, but at ${this.describe(ride).departure}`,
      );
    return ride;
  }

  /** One number for a ride in a class. */
  rideKey([first, last]: Ride, comfort: number): number {
    return this.legClass(first, comfort) * this.tables.legs.rowCount + this.seatLeg[last];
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
