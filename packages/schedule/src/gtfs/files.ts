import {
  type Column,
  column,
  createTable,
  type Definition,
  defineTable,
  describePlace,
  type Feed,
  InputError,
  parseClock,
  placeOf,
  quote,
  type TableHead,
  type Tables,
} from "@railyield/tables";
import type { Journal } from "../journal.ts";

const { date, flag, integer, number, text, time } = column;
const id = text("An opaque id.");
const optionalText = text("", { fallback: "" });
const optionalNumber = number("", { fallback: NaN });
const optionalCode = integer("", { fallback: 0 });

const file = <C extends Record<string, Column>>(name: string, columns: C, optional = false): Definition<C> =>
  defineTable({ name, description: `${name}.txt`, optional, verbatim: true, columns });

/** The parts of GTFS that matter for pricing. */
const files = {
  agency: file("agency", { agency_id: optionalText, agency_name: optionalText, agency_timezone: optionalText }, true),
  routes: file("routes", {
    route_id: id,
    agency_id: optionalText,
    route_short_name: optionalText,
    route_long_name: optionalText,
    route_type: integer(""),
  }),
  trips: file("trips", {
    route_id: id,
    service_id: id,
    trip_id: id,
    trip_short_name: optionalText,
    trip_headsign: optionalText,
    block_id: optionalText,
    shape_id: optionalText,
  }),
  stops: file("stops", {
    stop_id: id,
    stop_name: optionalText,
    stop_code: optionalText,
    stop_timezone: optionalText,
    stop_lat: optionalNumber,
    stop_lon: optionalNumber,
    parent_station: optionalText,
  }),
  stop_times: file("stop_times", {
    trip_id: id,
    arrival_time: time("", { fallback: NaN }),
    departure_time: time("", { fallback: NaN }),
    stop_id: optionalText,
    stop_sequence: number(""),
    pickup_type: optionalCode,
    drop_off_type: optionalCode,
    shape_dist_traveled: optionalNumber,
  }),
  calendar: file(
    "calendar",
    {
      service_id: id,
      monday: flag(""),
      tuesday: flag(""),
      wednesday: flag(""),
      thursday: flag(""),
      friday: flag(""),
      saturday: flag(""),
      sunday: flag(""),
      start_date: date(""),
      end_date: date(""),
    },
    true,
  ),
  calendar_dates: file("calendar_dates", { service_id: id, date: date(""), exception_type: integer("") }, true),
  frequencies: file(
    "frequencies",
    { trip_id: id, start_time: time(""), end_time: time(""), headway_secs: number("") },
    true,
  ),
  transfers: file(
    "transfers",
    {
      from_stop_id: optionalText,
      to_stop_id: optionalText,
      from_trip_id: optionalText,
      to_trip_id: optionalText,
      from_route_id: optionalText,
      to_route_id: optionalText,
      transfer_type: optionalCode,
      min_transfer_time: optionalNumber,
    },
    true,
  ),
  shapes: file(
    "shapes",
    { shape_id: id, shape_pt_lat: number(""), shape_pt_lon: number(""), shape_pt_sequence: number("") },
    true,
  ),
};

/** The first fault of each row that has one. Its cell holds NaN or empty text. */
type Faults = Map<number, InputError>;

export type Gtfs = Tables<typeof files> & { name: string; faults: Record<keyof typeof files, Faults> };

/** Without a sound calendar, nobody can tell what runs. */
const MUST_BE_SOUND = ["calendar", "calendar_dates"];

/** Reads a file that has faulty cells, and notes them. Whether they matter depends on what runs on the date. */
async function readPastFaults(feed: Feed, definition: Definition, faults: Faults): Promise<unknown> {
  const asText = Object.fromEntries(Object.keys(definition.columns).map((name) => [name, optionalText]));
  const table = await feed.read({ ...definition, columns: asText });
  if (!table) return undefined;
  const columns = Object.entries(definition.columns).map(([name, { kind, fallback }]) => {
    const values = table[name].map((cell, row) => {
      if (cell === "" && fallback !== undefined) return fallback;
      const value = kind === "text" ? cell : cell === "" ? NaN : kind === "time" ? parseClock(cell) : Number(cell);
      const isSound = kind === "text" ? cell !== "" : Number.isFinite(value);
      const cause =
        cell === "" ? "the cell is empty" : `${quote(cell)} is not a ${kind === "time" ? "time" : "number"}`;
      if (!isSound && !faults.has(row)) faults.set(row, new InputError(cause, placeOf(table, row, name)));
      return isSound || kind === "text" ? value : NaN;
    });
    return [name, kind === "text" ? values : Float64Array.from(values as number[])];
  });
  return { ...table, ...Object.fromEntries(columns) };
}

export async function readGtfs(feed: Feed): Promise<Gtfs> {
  const faults: Record<string, Faults> = {};
  const tables: Record<string, unknown> = { name: feed.name, faults };
  for (const definition of Object.values<Definition>(files)) {
    const { name, optional } = definition;
    faults[name] = new Map();
    const table = await feed.read(definition).catch((error) => {
      if (!(error instanceof InputError && error.place.column) || MUST_BE_SOUND.includes(name)) throw error;
      return readPastFaults(feed, definition, faults[name]);
    });
    if (!table && !optional) throw new InputError(`the feed has no ${name}.txt`, { file: feed.name });
    tables[name] = table ?? createTable(definition);
  }
  return tables as Gtfs;
}

/** The first row of each id. A repeat is named. */
export function rowsById(table: TableHead, ids: string[], column: string, journal: Journal): Map<string, number> {
  const rows = new Map<string, number>();
  ids.forEach((id, row) => {
    if (!rows.has(id)) rows.set(id, row);
    else journal.count("warning", "repeated keys", `${describePlace(placeOf(table, row, column))}: ${quote(id)}`);
  });
  return rows;
}
