import { sumOf } from "@railyield/numerics/internal";
import type { Inventory, Ride } from "@railyield/railway";
import { remembering, splitTrains } from "@railyield/railway/internal";
import { splitDayMark } from "@railyield/tables/internal";
import type { Tickets } from "./daily-sales.ts";
/** What some rows of tickets have in common. Names are the timetable's, where it has them. */
export interface SoldJourney {
  origin: string;
  destination: string;
  /** Its trains, each with its share of the money. `ride` is absent where the timetable lacks that train. */
  parts: { train: string; share: number; ride?: Ride }[];
  comfort?: number;
}

export const marketKey = (origin: string, destination: string): string => `${origin}\n${destination}`;

/** The rides of one train, or of two with the first change that works. */
function findRides(
  inventory: Inventory,
  names: string[],
  from: number,
  to: number,
  departure: number,
): Ride[] | undefined {
  const { legs } = inventory.tables;
  const [first, second] = names.map((name) =>
    splitDayMark(name).day === 0 ? inventory.runsOf(name) : inventory.trains.all(name),
  );
  const start = inventory.rideOn(first, from, second ? undefined : to, departure);
  if (!start || names.length !== 2) return start && names.length === 1 ? [start] : undefined;
  for (let leg = start[0]; leg <= start[1]; leg++) {
    const next = inventory.rideOn(second, legs.to_id[leg], to, legs.arrival[leg]);
    if (next && legs.departure[next[0]] >= legs.arrival[leg]) return [[start[0], leg], next];
  }
  return undefined;
}

/** Finds the journey of a row of tickets. Money is shared between trains by their minutes, as in a plan. */
export function journeyFinder(inventory: Inventory | undefined): (tickets: Tickets, row: number) => SoldJourney {
  const stationOf = remembering((name) => inventory?.stations.all(name)[0] ?? -1);
  const describe = (tickets: Tickets, row: number): SoldJourney => {
    const [from, to, names] = [
      stationOf(tickets.origin[row]),
      stationOf(tickets.destination[row]),
      splitTrains(tickets.trains[row]),
    ];
    const ends = {
      origin: inventory?.tables.stations.name[from] ?? tickets.origin[row],
      destination: inventory?.tables.stations.name[to] ?? tickets.destination[row],
    };
    const rides =
      inventory && from >= 0 && to >= 0 ? findRides(inventory, names, from, to, tickets.departure[row]) : undefined;
    if (!inventory || !rides) return { ...ends, parts: names.map((train) => ({ train, share: 1 / names.length })) };
    const { legs, trains } = inventory.tables;
    const minutes = rides.map(([first, last]) => legs.arrival[last] - legs.departure[first] + 1e-9);
    const parts = rides.map((ride, k) => ({
      train: trains.train_no[legs.train_id[ride[0]]],
      share: minutes[k] / sumOf(minutes),
      ride,
    }));
    return { ...ends, parts, comfort: inventory.classes.all(tickets.class[row])[0] };
  };
  const known = remembering(() =>
    remembering(() => remembering(() => remembering(() => new Map<number, SoldJourney>()))),
  );
  return (tickets, row) => {
    const byTime = known(tickets.trains[row])(tickets.origin[row])(tickets.destination[row])(tickets.class[row]);
    const journey = byTime.get(tickets.departure[row]) ?? describe(tickets, row);
    byTime.set(tickets.departure[row], journey);
    return journey;
  };
}

/** Sums of several figures under each key. */
export class Sums<Name extends string> extends Map<string, Record<Name, number>> {
  readonly #names: Name[];

  constructor(...names: Name[]) {
    super();
    this.#names = names;
  }

  at(key: string): Record<Name, number> {
    const sums = this.get(key) ?? (Object.fromEntries(this.#names.map((name) => [name, 0])) as Record<Name, number>);
    this.set(key, sums);
    return sums;
  }
}
