import { type Groups, groupBy } from "@railyield/numerics";
import { InputError, nameKey, placeOf, type Schedule } from "@railyield/tables";
import { IntList } from "./int-list.ts";
import type { Settings } from "./settings.ts";
import { connectionFinder, INSTANT } from "./transfer-rules.ts";

const MAX_CONNECTIONS = 50_000_000;

/** The timetable arranged for searching. A call is a row of `stop_times`. */
export interface Calls {
  times: Schedule["stop_times"];
  /** One past the last call of each call's train. */
  trainEnd: Int32Array;
  /** For each station, the lowest station of its interchange. */
  placeOfStation: Int32Array;
  /** The calls at which a journey can start, by station, latest first. */
  boardings: Groups;
  /** By call, those at which one can go on after leaving the train there. */
  connections: Groups;
  /** Per call: whether a journey can start there. */
  canStart: Uint8Array;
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

/** A journey stays on trains of one brand. All types that are not kept separate are the brand "". */
function brandsOf({ train_type: types }: Schedule["trains"], separateTypes: string[]): string[] {
  const separate = new Set(separateTypes.map(nameKey));
  return types.map(nameKey).map((type) => (separate.has(type) || separate.has("all") ? type : ""));
}

export function arrangeCalls(schedule: Schedule, settings: Settings): Calls {
  const { stop_times: times, stations, trains } = schedule;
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
  const canStart = new Uint8Array(times.rowCount);
  for (const call of boardable) canStart[call] = 1 - trains.connects_only[times.train_id[call]];
  const latestFirst = boardable.filter((call) => canStart[call]).reverse();
  const boardings = groupBy(
    latestFirst.map((call) => times.station_id[call]),
    stations.rowCount,
    latestFirst,
  );
  const { start, members } = groupBy(
    boardable.map((call) => placeOfStation[times.station_id[call]]),
    stations.rowCount,
    boardable,
  );

  const firstFrom = (place: number, time: number): number => {
    let [low, high] = [start[place], start[place + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times.departure[members[middle]] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const reachedFrom = connectionFinder(schedule, settings, placeOfStation, (station, from, to) =>
    members.subarray(
      firstFrom(placeOfStation[station], from - INSTANT),
      firstFrom(placeOfStation[station], to + INSTANT),
    ),
  );
  const brands = brandsOf(trains, settings.separateTypes);
  const onward = new IntList();
  const onwardStart = new Int32Array(times.rowCount + 1);
  for (let call = 1; call < times.rowCount; call++) {
    const train = times.train_id[call];
    if (times.can_alight[call] && times.train_id[call - 1] === train && !trains.connects_only[train])
      for (const next of reachedFrom(call))
        if (times.train_id[next] !== train && brands[times.train_id[next]] === brands[train]) onward.push(next);
    if (onward.length > MAX_CONNECTIONS)
      throw new InputError(
        `the timetable has more than the limit of ${MAX_CONNECTIONS} connections; shorten the transfer window, or filter the trains`,
      );
    onwardStart[call + 1] = onward.length;
  }
  return {
    times,
    trainEnd,
    placeOfStation,
    boardings,
    canStart,
    connections: { start: onwardStart, members: onward.toArray() },
  };
}

/** How many candidate itineraries there are, without listing them. Those with a transfer start and end at `isMain` stations. */
export function countCandidates(
  { times, trainEnd, connections, canStart }: Calls,
  isMain: Uint8Array,
): { direct: number; indirect: number } {
  const { start, members } = connections;
  const endsAfter = new Float64Array(times.rowCount);
  for (let call = times.rowCount - 2; call >= 0; call--)
    if (call + 1 < trainEnd[call])
      endsAfter[call] = endsAfter[call + 1] + (times.can_alight[call + 1] & isMain[times.station_id[call + 1]]);
  let [direct, indirect] = [0, 0];
  for (let call = 0, starts = 0, mainStarts = 0; call < times.rowCount; call++) {
    direct += starts * times.can_alight[call];
    for (let at = start[call]; at < start[call + 1]; at++) indirect += mainStarts * endsAfter[members[at]];
    const goesOn = call + 1 < trainEnd[call];
    starts = goesOn ? starts + canStart[call] : 0;
    mainStarts = goesOn ? mainStarts + (canStart[call] & isMain[times.station_id[call]]) : 0;
  }
  return { direct, indirect };
}
