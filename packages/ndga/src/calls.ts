import { type Groups, groupBy } from "@railyield/numerics";
import { InputError, placeOf, type Schedule } from "@railyield/tables";
import type { Settings } from "./settings.ts";

/** Times are fractions of minutes, so sums are compared with this allowance. */
export const INSTANT = 1e-7;

/** The timetable arranged for searching. A call is a row of `stop_times`. */
export interface Calls {
  times: Schedule["stop_times"];
  /** One past the last call of each call's train. */
  trainEnd: Int32Array;
  /** For each station, the lowest station of its interchange. */
  placeOfStation: Int32Array;
  /** The calls at which one can board, by station, latest first. */
  boardings: Groups;
  /** The calls at which one can board after a transfer, by interchange, earliest first. */
  connections: Int32Array;
  /** The range of `connections` within the transfer window after each call. */
  connectionStart: Int32Array;
  connectionEnd: Int32Array;
}

function findTrainEnds({ stop_times: times, trains }: Schedule): Int32Array {
  const trainEnd = new Int32Array(times.rowCount);
  const isFinished = new Uint8Array(trains.rowCount);
  for (let call = times.rowCount - 1; call >= 0; call--) {
    const goesOn = times.train_id[call + 1] === times.train_id[call];
    if (!goesOn && isFinished[times.train_id[call]]++)
      throw new InputError("a train's calls need consecutive ids", placeOf(times, call, "train_id"));
    if (times.departure[call] < times.arrival[call] || (goesOn && times.arrival[call + 1] < times.departure[call])) {
      throw new InputError(
        `times run backwards on train ${trains.train_no[times.train_id[call]]}`,
        placeOf(times, call, "departure"),
      );
    }
    if (goesOn && times.distance[call + 1] < times.distance[call])
      throw new InputError("the cumulative distance falls", placeOf(times, call + 1, "distance"));
    trainEnd[call] = goesOn ? trainEnd[call + 1] : call + 1;
  }
  return trainEnd;
}

export function arrangeCalls(schedule: Schedule, { minTransfer, maxTransfer }: Settings): Calls {
  const { stop_times: times, stations } = schedule;
  const trainEnd = findTrainEnds(schedule);
  const lowest = new Map<number, number>();
  const placeOfStation = stations.interchange.map((interchange, station) => {
    if (interchange >= 0 && !lowest.has(interchange)) lowest.set(interchange, station);
    return lowest.get(interchange) ?? station;
  });
  const boardable = Int32Array.from(trainEnd.keys()).filter(
    (call) => times.can_board[call] && call + 1 < trainEnd[call],
  );
  boardable.sort((a, b) => times.departure[a] - times.departure[b] || a - b);
  const latestFirst = boardable.toReversed();
  const boardings = groupBy(
    latestFirst.map((call) => times.station_id[call]),
    stations.rowCount,
    latestFirst,
  );
  const transferPlace = (call: number): number =>
    stations.can_transfer[times.station_id[call]] ? placeOfStation[times.station_id[call]] : -1;
  const { start, members: connections } = groupBy(boardable.map(transferPlace), stations.rowCount, boardable);

  const firstFrom = (place: number, time: number): number => {
    let [low, high] = [start[place], start[place + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times.departure[connections[middle]] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const connectionStart = new Int32Array(times.rowCount);
  const connectionEnd = new Int32Array(times.rowCount);
  for (let call = 0; call < times.rowCount; call++) {
    const place = transferPlace(call);
    if (place < 0 || !times.can_alight[call]) continue;
    const own = stations.min_transfer[times.station_id[call]];
    connectionStart[call] = firstFrom(place, times.arrival[call] + (Number.isNaN(own) ? minTransfer : own) - INSTANT);
    connectionEnd[call] = Math.max(
      connectionStart[call],
      firstFrom(place, times.arrival[call] + maxTransfer + INSTANT),
    );
  }
  return { times, trainEnd, placeOfStation, boardings, connections, connectionStart, connectionEnd };
}

/** An upper limit on the candidate itineraries, in time linear in the calls. */
export function countCandidatesAtMost({ times, trainEnd, connections, connectionStart, connectionEnd }: Calls): number {
  const onward = new Float64Array(connections.length + 1);
  for (let at = 0; at < connections.length; at++)
    onward[at + 1] = onward[at] + trainEnd[connections[at]] - connections[at] - 1;
  let count = 0;
  for (let call = 0, boardings = 0; call < times.rowCount; call++) {
    count += boardings * (times.can_alight[call] + onward[connectionEnd[call]] - onward[connectionStart[call]]);
    boardings = call + 1 < trainEnd[call] ? boardings + times.can_board[call] : 0;
  }
  return count;
}
