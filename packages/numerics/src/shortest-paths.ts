import { groupBy } from "./groups.ts";

/** Links that lead one way, between places numbered from 0. */
export interface Links {
  from: Int32Array;
  to: Int32Array;
  length: Float64Array;
}

/** Finds the shortest distances from one place to all others. Infinity stands for none. */
export function shortestPaths(places: number, { from, to, length }: Links): (origin: number) => Float64Array {
  const { start, members } = groupBy(from, places);
  // A ring of the places that have come nearer since their links were last followed.
  const [ring, isWaiting] = [new Int32Array(places), new Uint8Array(places)];
  return (origin) => {
    const distances = new Float64Array(places).fill(Infinity);
    distances[origin] = 0;
    ring[0] = origin;
    for (let head = 0, tail = 1; head < tail; head++) {
      const place = ring[head % places];
      isWaiting[place] = 0;
      for (let at = start[place]; at < start[place + 1]; at++) {
        const next = to[members[at]];
        const distance = distances[place] + length[members[at]];
        if (!(distance < distances[next])) continue;
        distances[next] = distance;
        if (!isWaiting[next]) ring[tail++ % places] = next;
        isWaiting[next] = 1;
      }
    }
    return distances;
  };
}
