import { nameKey } from "@railyield/tables";
// Which rows of a table for a whole country and year concern one day's timetable.

import type { Definition, Table, TableHead } from "@railyield/tables";
import { createTable, NameIndex, placeOf, quote, selectRows, TrainNames } from "@railyield/tables";
import { idleNames, nearestName, StationNames } from "@railyield/tables/internal";
import type { Inventory } from "./inventory.ts";
import { remembering, splitTrains } from "./named-rows.ts";
import { Railway } from "./railway.ts";

export type IdleNames = Table<typeof idleNames>;
type Kind = "station" | "train" | "train_type" | "class";

/** A name that the whole feed lacks. */
export interface UnknownName {
  kind: Kind;
  name: string;
  column: string;
  rows: number[];
  similar: () => string[];
}

export interface RowMatches {
  /** The rows for what runs only on other days, and for markets that no itinerary serves. */
  idle: number[];
  unknown: UnknownName[];
}

const KIND_OF: Record<string, Kind> = {
  origin: "station",
  destination: "station",
  station: "station",
  train_no: "train",
  trains: "train",
  train_type: "train_type",
  class: "class",
};

type Index = Pick<NameIndex, "all" | "similar">;

function idleIndices(idle: IdleNames = createTable(idleNames)): Partial<Record<Kind, Index>> {
  const ofKind = (kind: Kind): IdleNames => selectRows(idleNames, idle, (row) => idle.kind[row] === kind);
  const { name } = ofKind("train");
  const none = name.map(() => "");
  return {
    station: new StationNames(ofKind("station")),
    train: new TrainNames({ train_no: name, other_names: none, train_type: none }),
    train_type: new NameIndex(ofKind("train_type").name, "train type"),
  };
}

/** Looks up the names in a table's rows. Markets are checked only in a whole network, and for `fares` in either direction. */
export function matchRows(
  inventory: Inventory | Railway,
  table: Table<Definition>,
  idle?: IdleNames,
  kinds: Kind[] = ["station", "train", "train_type"],
): RowMatches {
  // A ticket may be for yesterday's night train under its plain name.
  const trains: Index = {
    all: (name) => (table.trains ? inventory.runsOf(name) : inventory.trains.all(name)),
    similar: (name) => inventory.trains.similar(name),
  };
  const today: Record<Kind, Index> = {
    station: inventory.stations,
    train: trains,
    train_type: inventory.types,
    class: inventory.classes,
  };
  const otherDays = idleIndices(idle);
  const [idleRows, unknown] = [new Set<number>(), new Map<string, UnknownName>()];
  for (const [column, kind] of Object.entries(KIND_OF).filter(([name, each]) => table[name] && kinds.includes(each))) {
    const missing = remembering((cell) =>
      (column === "trains" ? splitTrains(cell) : [cell]).find((name) => name && today[kind].all(name).length === 0),
    );
    const isIdle = remembering((name) => Boolean(otherDays[kind]?.all(name).length));
    for (const [row, cell] of (table[column] as string[]).entries()) {
      const name = missing(cell);
      const isRivals =
        kind === "train" && nameKey((table.action as string[] | undefined)?.[row] ?? "") === nameKey("rival");
      if (name === undefined || isRivals) continue;
      if (isIdle(name)) idleRows.add(row);
      else {
        const entry = unknown.get(`${kind} ${name}`) ?? {
          kind,
          name,
          column,
          rows: [],
          similar: () => today[kind].similar(name),
        };
        unknown.set(`${kind} ${name}`, entry).get(`${kind} ${name}`)?.rows.push(row);
      }
    }
  }
  const [origins, destinations] = [table.origin, table.destination] as (string[] | undefined)[];
  if (inventory instanceof Railway && origins && destinations) {
    const stationOf = remembering((name) => inventory.stations.all(name)[0]);
    const isServed = (from: number, to: number): boolean => inventory.names.findMarket(from, to) >= 0;
    for (const [row, origin] of origins.entries()) {
      const [from, to] = [stationOf(origin), stationOf(destinations[row])];
      if (
        from !== undefined &&
        to !== undefined &&
        !isServed(from, to) &&
        !("max_price" in table && isServed(to, from))
      )
        idleRows.add(row);
    }
  }
  for (const { rows } of unknown.values()) {
    rows.sort((a, b) => a - b);
    for (const row of rows) idleRows.delete(row);
  }
  return { idle: [...idleRows].sort((a, b) => a - b), unknown: [...unknown.values()] };
}

export const unknownRows = ({ unknown }: RowMatches): Set<number> => new Set(unknown.flatMap(({ rows }) => rows));

/** Such as `station "Ulmm" (rows 3, 8; nearest "Ulm")`. */
export function describeUnknown(table: TableHead, { kind, name, rows, similar }: UnknownName): string {
  const nearest = nearestName(name, similar());
  const listed = [
    ...rows.slice(0, 3).map((row) => placeOf(table, row).row),
    ...(rows.length > 3 ? [`and ${rows.length - 3} more`] : []),
  ];
  const hint = nearest.distance <= 0.5 ? `; nearest ${quote(nearest.name)}` : "";
  return `${kind.replace("_", " ")} ${quote(name)} (${rows.length > 1 ? "rows" : "row"} ${listed.join(", ")}${hint})`;
}

/** The rows that a timetable can place, without a word on the others. */
export function placedRows<D extends Definition>(
  inventory: Inventory,
  definition: D,
  table: Table<D> | undefined,
): Table<D> | undefined {
  const unknown = table && unknownRows(matchRows(inventory, table as Table<Definition>));
  return table && selectRows(definition, table, (row) => !unknown?.has(row));
}
