import { createTable, type Network, networkTables, type Schedule } from "@railyield/tables";
import type { Calls } from "./calls.ts";
import type { Journeys } from "./search.ts";

export const MAX_LEG_USES = 60_000_000;

export function countLegUses({ board, leave, rejoin, alight }: Journeys): number {
  let count = 0;
  for (let id = 0; id < board.length; id++) count += alight[id] - board[id] + leave[id] - rejoin[id];
  return count;
}

function listLegUse(journeys: Journeys, legFrom: Int32Array): Network["itinerary_legs"] {
  const { board, leave, rejoin, alight } = journeys;
  const count = countLegUses(journeys);
  const itinerary_id = new Int32Array(count);
  const leg_id = new Int32Array(count);
  for (let id = 0, row = 0; id < board.length; id++) {
    for (let call = board[id]; call !== alight[id]; ) {
      itinerary_id[row] = id;
      leg_id[row++] = legFrom[call++];
      if (call === leave[id]) call = rejoin[id];
    }
  }
  return createTable(networkTables.itinerary_legs, { itinerary_id, leg_id });
}

/** The resources of section 5.3.3, their seats, and which itinerary uses which. */
export function describeLegs(
  { seats }: Schedule,
  { times, trainEnd }: Calls,
  journeys: Journeys,
): Pick<Network, "legs" | "capacities" | "itinerary_legs"> {
  const starts = Int32Array.from(trainEnd.keys()).filter((call) => call + 1 < trainEnd[call]);
  const legFrom = new Int32Array(times.rowCount).fill(-1);
  for (let leg = 0; leg < starts.length; leg++) legFrom[starts[leg]] = leg;
  const seatRows = Int32Array.from(seats.stop_time_id.keys()).filter((row) => legFrom[seats.stop_time_id[row]] >= 0);
  return {
    legs: createTable(networkTables.legs, {
      train_id: starts.map((call) => times.train_id[call]),
      from_id: starts.map((call) => times.station_id[call]),
      to_id: starts.map((call) => times.station_id[call + 1]),
      departure: Float64Array.from(starts, (call) => times.departure[call]),
      arrival: Float64Array.from(starts, (call) => times.arrival[call + 1]),
      distance: Float64Array.from(starts, (call) => times.distance[call + 1] - times.distance[call]),
      shares_seats_with: starts.map((call) => legFrom[times.shares_seats_with[call]] ?? -1),
    }),
    capacities: createTable(networkTables.capacities, {
      leg_id: seatRows.map((row) => legFrom[seats.stop_time_id[row]]),
      class_id: seatRows.map((row) => seats.class_id[row]),
      seats: Float64Array.from(seatRows, (row) => seats.seats[row]),
      held: Float64Array.from(seatRows, (row) => seats.held[row]),
      units: seatRows.map((row) => seats.units?.[row] ?? 1),
    }),
    itinerary_legs: listLegUse(journeys, legFrom),
  };
}
