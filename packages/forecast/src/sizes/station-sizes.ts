import type { Railway } from "@railyield/railway/internal";
import { describePlace, InputError, type Inputs, placeOf, quote } from "@railyield/tables";

type StationSizes = NonNullable<Inputs["station_sizes"]>;

const MAX_ROUNDS = 500;
/** A station whose passengers are missed by more than this share is named. */
const NOTICEABLE_MISS = 0.05;

/** Per station: its passengers, or NaN. Published lists hold stations that a timetable lacks, so those are only counted. */
function readTargets({ names, tables }: Railway, table: StationSizes, warnings: string[]): Float64Array {
  const targets = new Float64Array(tables.stations.rowCount).fill(NaN);
  const [unknown, seen] = [[] as number[], new Set<string>()];
  for (const [row, name] of table.station.entries()) {
    if (names.stations.all(name).length === 0) {
      unknown.push(row);
      continue;
    }
    const station = names.stations.one(name, placeOf(table, row, "station"));
    // Two codes may be two parts of one station.
    const spelling = /\d/.test(name) ? name : String(station);
    if (seen.has(spelling))
      throw new InputError(`an earlier row gives the passengers of ${quote(name)}`, placeOf(table, row));
    seen.add(spelling);
    targets[station] = (targets[station] || 0) + table.passengers[row];
  }
  if (!targets.some((passengers) => passengers > 0))
    throw new InputError("no row gives passengers for a station of the timetable", { file: table.source?.file });
  if (unknown.length > 0) {
    const examples = unknown.slice(0, 5).map((row) => quote(table.station[row]));
    warnings.push(
      `${describePlace({ file: table.source?.file })}: ${unknown.length} stations are not in the timetable and are left out: ${examples.join(", ")}${unknown.length > 5 ? ", ..." : ""}`,
    );
  }
  return targets;
}

/**
 * Market sizes under which each listed station has its passengers, by iterative proportional fitting: a market's weight
 * is multiplied by one factor for each end. Stations that are not listed take the median factor of those that are.
 * `buying` is the share of each market's customers who travel by rail.
 */
export function fitToStations(
  railway: Railway,
  weights: Float64Array,
  buying: Float64Array,
  table: StationSizes,
  warnings: string[],
): Float64Array {
  const { origin_id: originOf, destination_id: destinationOf } = railway.tables.markets;
  const targets = readTargets(railway, table, warnings);
  const factors = targets.map((passengers) => (passengers === 0 ? 0 : 1));
  const sizeOf = (market: number): number =>
    weights[market] * factors[originOf[market]] * factors[destinationOf[market]];
  const listed = [...targets.keys()].filter((station) => targets[station] > 0);
  let worst = { station: 0, miss: Infinity };
  for (let round = 0; round < MAX_ROUNDS && worst.miss > 1e-4; round++) {
    const passengers = new Float64Array(targets.length);
    for (let market = 0; market < weights.length; market++) {
      const tickets = sizeOf(market) * buying[market];
      passengers[originOf[market]] += tickets;
      passengers[destinationOf[market]] += tickets;
    }
    const served = listed.filter((station) => passengers[station] > 0);
    worst = { station: 0, miss: 0 };
    for (const station of served) {
      const miss = Math.abs(passengers[station] / targets[station] - 1);
      if (miss > worst.miss) worst = { station, miss };
      factors[station] *= Math.sqrt(targets[station] / passengers[station]);
    }
    const sorted = Float64Array.from(served, (station) => factors[station]).sort();
    const median = Math.sqrt(sorted[(sorted.length - 1) >> 1] * sorted[sorted.length >> 1]) || 1;
    for (const [station, target] of targets.entries()) if (Number.isNaN(target)) factors[station] = median;
  }
  if (worst.miss > NOTICEABLE_MISS)
    warnings.push(
      `the station sizes cannot all be met, as every journey has two ends: ${railway.tables.stations.name[worst.station]} is missed by ${Math.round(100 * worst.miss)}%`,
    );
  return weights.map((_, market) => sizeOf(market));
}
