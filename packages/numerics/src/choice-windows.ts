import type { Groups } from "./groups.ts";

/** What decides in which hours an itinerary is considered. */
export interface Departures {
  departure: Float64Array;
  travel_time: Float64Array;
  transfers: Int32Array;
}

/** One preferred hour in which an itinerary is considered, and by how many minutes it misses that hour. */
export interface Window {
  hour: number;
  early: number;
  late: number;
  /** Coupled trains offer one journey twice. Each of n such twins gets 1/n of its attraction. */
  twins: number;
}

/** Itineraries that leave at the same time have the same windows, so each list stands once. */
export interface ChoiceWindows {
  lists: Window[][];
  listOf: Int32Array;
}

const DAY = 1440;

/** A departure past 24:00 also counts at its clock time. */
function windowsAt(time: number, windowMinutes: number): Window[] {
  const windows: Window[] = [];
  for (let hour = 0; hour < 24; hour++) {
    const leaves = time >= DAY && time > hour * 60 + 60 + windowMinutes ? time % DAY : time;
    const early = Math.max(0, hour * 60 - leaves);
    const late = Math.max(0, leaves - hour * 60 - 60);
    if (early + late <= windowMinutes) windows.push({ hour, early, late, twins: 1 });
  }
  return windows;
}

/** For each itinerary, the preferred hours that it leaves within `windowMinutes` of. */
export function choiceWindows(itineraries: Departures, byMarket: Groups, windowMinutes: number): ChoiceWindows {
  const { departure, travel_time: travelTime, transfers } = itineraries;
  const lists: Window[][] = [];
  const listOf = new Int32Array(departure.length);
  const known = new Map<number | string, number>();
  const listFor = (key: number | string, make: () => Window[]): number => {
    const list = known.get(key) ?? lists.push(make()) - 1;
    known.set(key, list);
    return list;
  };
  const atTime = (time: number): number => listFor(time, () => windowsAt(time, windowMinutes));
  const alone = (id: number): number => known.get(departure[id]) ?? atTime(departure[id]);
  const clock = new Float64Array(departure.length);
  for (let id = 0; id < clock.length; id++) clock[id] = departure[id] % DAY;
  const compare = (a: number, b: number): number =>
    clock[a] - clock[b] || travelTime[a] - travelTime[b] || transfers[a] - transfers[b];

  const share = (twins: Int32Array): void => {
    const own = Array.from(twins, alone);
    const twinsIn = (hour: number): number =>
      own.filter((list) => lists[list].some((each) => each.hour === hour)).length;
    for (const [k, list] of own.entries()) {
      listOf[twins[k]] = listFor(`${list} among ${own}`, () =>
        lists[list].map((window) => ({ ...window, twins: twinsIn(window.hour) })),
      );
    }
  };

  const { start } = byMarket;
  const ids = byMarket.members.slice();
  for (let market = 0; market + 1 < start.length; market++) {
    const last = start[market + 1];
    let isSorted = true;
    for (let at = start[market] + 1; isSorted && at < last; at++) isSorted = compare(ids[at - 1], ids[at]) <= 0;
    if (!isSorted) ids.subarray(start[market], last).sort(compare);
    for (let first = start[market], end = first; first < last; first = end) {
      while (end < last && compare(ids[first], ids[end]) === 0) end++;
      if (end === first + 1) listOf[ids[first]] = alone(ids[first]);
      else share(ids.subarray(first, end));
    }
  }
  return { lists, listOf };
}
