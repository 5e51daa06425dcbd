import { dot, meanOf, shortestPaths } from "@railyield/numerics/internal";

export type Link = [from: number, to: number, kilometres: number];

const PIVOTS = 24;

/** Stations that no tracks lead to lie a little beyond the farthest. */
function finite(distances: number[]): number[] {
  const longest = distances.reduce((most, distance) => (distance < Infinity ? Math.max(most, distance) : most), 1);
  return distances.map((distance) => Math.min(distance, 1.3 * longest));
}

/** Places stations without coordinates so that map distances resemble rail distances (pivot multidimensional scaling). */
export function sketchPositions(count: number, links: Link[]): [number, number][] {
  const rows: number[][] = [];
  const both = links.flatMap(([a, b, length]): Link[] => [
    [a, b, length],
    [b, a, length],
  ]);
  const distancesFrom = shortestPaths(count, {
    from: Int32Array.from(both, ([from]) => from),
    to: Int32Array.from(both, ([, to]) => to),
    length: Float64Array.from(both, ([, , length]) => length),
  });
  let nearest = new Array<number>(count).fill(Infinity);
  while (rows.length < Math.min(PIVOTS, count)) {
    const distances = finite([...distancesFrom(nearest.indexOf(nearest.reduce((a, b) => Math.max(a, b))))]);
    nearest = nearest.map((distance, station) => Math.min(distance, distances[station]));
    rows.push(distances.map((distance) => distance ** 2));
  }
  const stationMeans = nearest.map((_, station) => meanOf(rows.map((row) => row[station])));
  const overall = meanOf(stationMeans);
  let centred = rows.map((row) => {
    const rowMean = meanOf(row);
    return row.map((value, station) => value - rowMean - stationMeans[station] + overall);
  });
  const axes = [0, 1].map(() => {
    let axis = nearest.map((_, station) => Math.sin(station + 1));
    let strength = 0;
    for (let step = 0; step < 40; step++) {
      const weights = centred.map((row) => dot(row, axis));
      const next = axis.map((_, station) => weights.reduce((sum, weight, k) => sum + weight * centred[k][station], 0));
      strength = Math.sqrt(dot(next, next));
      axis = next.map((value) => value / strength || 0);
    }
    centred = centred.map((row) => {
      const along = dot(row, axis);
      return row.map((value, station) => value - along * axis[station]);
    });
    return axis.map((value) => value * strength ** 0.25);
  });
  return axes[0].map((x, station) => [x, axes[1][station]]);
}
