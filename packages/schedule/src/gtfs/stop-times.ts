import { InputError, kilometresBetween, placeOf, quote } from "@railyield/tables";
import { interpolateTimes, orderTimes } from "../call-times.ts";
import type { Journal } from "../journal.ts";
import { addTo, type Call, type Station } from "../train.ts";
import type { Gtfs } from "./files.ts";
import type { Travelled } from "./lengths.ts";
import type { Trip } from "./routes.ts";

/** A trip with its calls. */
export interface Run extends Trip {
  /** The blocks of the copies of this trip that were dropped as duplicates. */
  otherBlocks?: string[];
  calls: Call[];
  /** Its service day, counted from the date. */
  day: number;
}

/** German feeds list border points, where no train stops for passengers, with this suffix. */
const BORDER_POINT = /\((?:Gr|fr)\)$/;
const MAX_DEPARTURES = 1440;

export function rowsByTrip({ stop_times: times }: Gtfs, trips: Trip[]): Map<string, number[]> {
  const rows = new Map<string, number[]>(trips.map(({ id }) => [id, []]));
  for (let row = 0; row < times.rowCount; row++) if (times.stop_id[row]) rows.get(times.trip_id[row])?.push(row);
  return rows;
}

/** Two calls in a row at one station, as at two platforms, are one halt. */
function mergeHalts(calls: Call[]): Call[] {
  const merged: Call[] = [];
  for (const call of calls) {
    const previous = merged.at(-1);
    if (previous?.station !== call.station) merged.push(call);
    else
      Object.assign(previous, {
        departure: call.departure,
        canBoard: previous.canBoard || call.canBoard,
        canAlight: previous.canAlight || call.canAlight,
      });
  }
  return merged;
}

/** A trip's calls in order. Throws if it is faulty. A few unknown stops are left out. */
export function readCalls(
  { stop_times: times, faults }: Gtfs,
  trip: Trip,
  listed: number[],
  stations: Map<string, Station>,
  journal: Journal,
): Travelled {
  const fault = trip.fault ?? listed.map((row) => faults.stop_times.get(row)).find(Boolean);
  if (fault) throw fault;
  const unsorted = listed.filter((row) => stations.has(times.stop_id[row]));
  for (const row of listed.filter((each) => !stations.has(times.stop_id[each]))) {
    const unknown = new InputError(`${quote(times.stop_id[row])} is not in stops.txt`, placeOf(times, row, "stop_id"));
    if (unsorted.length < Math.max(2, listed.length / 2)) throw unknown;
    journal.count("warning", "calls left out at unknown stops", unknown.message);
  }
  const timeOf = (row: number): number => times.departure_time[row] || times.arrival_time[row];
  const rows = unsorted.toSorted(
    (a, b) => times.stop_sequence[a] - times.stop_sequence[b] || timeOf(a) - timeOf(b) || a - b,
  );
  const calls = rows.map((row, k): Call => {
    const station = stations.get(times.stop_id[row]) as Station;
    if (k > 0 && times.stop_sequence[row] === times.stop_sequence[rows[k - 1]]) {
      journal.count(
        "warning",
        "repeated stop_sequence values, ordered by time",
        `trip ${trip.id} in row ${placeOf(times, row).row}`,
      );
    }
    const isOpen = !BORDER_POINT.test(station.name);
    if (!isOpen) journal.count("assumed", "calls at border points closed to passengers", station.name);
    const [canBoard, canAlight] = [isOpen && times.pickup_type[row] !== 1, isOpen && times.drop_off_type[row] !== 1];
    return {
      station,
      stop: times.stop_id[row],
      arrival: times.arrival_time[row],
      departure: times.departure_time[row],
      length: NaN,
      canBoard,
      canAlight,
    };
  });
  if (calls.length > 1)
    orderTimes(calls, `${trip.name} (trip ${trip.id})`, (k, field) => placeOf(times, rows[k], `${field}_time`));
  return { calls, travelled: rows.map((row) => times.shape_dist_traveled[row]) };
}

/** Gives calls their lengths and any missing times. */
export function completeCalls(trip: Trip, calls: Call[], lengths: number[], journal: Journal): Call[] {
  for (const [k, call] of calls.entries()) call.length = lengths[k];
  const spacing = calls.map((call, k) =>
    k === 0 ? 0 : call.length || kilometresBetween(calls[k - 1].station, call.station),
  );
  if (interpolateTimes(calls, spacing)) journal.count("assumed", "trips with interpolated times", trip.name);
  return mergeHalts(calls);
}

export function shifted(calls: Call[], minutes: number): Call[] {
  return calls.map((call) => ({ ...call, arrival: call.arrival + minutes, departure: call.departure + minutes }));
}

/** By trip, its rows of frequencies.txt. */
export function rowsByFrequentTrip({ frequencies }: Gtfs): Map<string, number[]> {
  const rowsOf = new Map<string, number[]>();
  for (let row = 0; row < frequencies.rowCount; row++) addTo(rowsOf, frequencies.trip_id[row], row);
  return rowsOf;
}

/** The departures that these rows of frequencies.txt give. Throws if one is faulty. */
export function frequentDepartures({ frequencies, faults }: Gtfs, rows: number[]): number[] {
  return rows.flatMap((row) => {
    const [start, headway] = [frequencies.start_time[row], frequencies.headway_secs[row] / 60];
    const count = Math.ceil((frequencies.end_time[row] - start) / headway - 1e-9);
    if (headway > 0 && count <= MAX_DEPARTURES) return Array.from({ length: count }, (_, k) => start + k * headway);
    throw (
      faults.frequencies.get(row) ??
      new InputError(
        `the headway must be above zero and give at most ${MAX_DEPARTURES} departures`,
        placeOf(frequencies, row, "headway_secs"),
      )
    );
  });
}
