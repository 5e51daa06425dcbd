import type { Random } from "@railyield/numerics";
import { clamp, meanOf, sumOf } from "@railyield/numerics/internal";
import type { RailwayTables } from "@railyield/railway/internal";
import { errorsOf95 } from "@railyield/simulator/internal";
import { dayNumber, weekdayOf } from "@railyield/tables";
import { marketKey } from "../review/journeys.ts";
import type { Pilot, Unit } from "./pilots.ts";
// The lot, and the estimate from it.

/** Markets that share a train are in one group. The largest group comes first, and is left out of the list. */
export function groupsOf(networks: RailwayTables[]): Pilot["groups"] {
  const parents = new Map<string, string>();
  const rootOf = (key: string): string => {
    let root = key;
    while ((parents.get(root) ?? root) !== root) root = parents.get(root) as string;
    parents.set(key, root);
    return root;
  };
  for (const { itineraries, markets, stations, trains, legs } of networks) {
    const keys = Array.from(markets.origin_id, (origin, market) =>
      marketKey(stations.name[origin], stations.name[markets.destination_id[market]]),
    );
    const firstMarket: string[] = Array(trains.rowCount);
    for (const [id, market] of itineraries.market_id.entries()) {
      for (const train of [itineraries.first_train_id[id], itineraries.second_train_id[id]].filter(
        (each) => each >= 0,
      )) {
        firstMarket[train] ??= keys[market];
        parents.set(rootOf(keys[market]), rootOf(firstMarket[train]));
      }
    }
    for (const [leg, other] of legs.shares_seats_with.entries()) {
      const [a, b] = [firstMarket[legs.train_id[leg]], firstMarket[legs.train_id[other]]];
      if (a && b) parents.set(rootOf(a), rootOf(b));
    }
  }
  const groups = new Map<string, [string, string][]>();
  for (const key of [...parents.keys()].sort())
    (groups.get(rootOf(key)) ?? groups.set(rootOf(key), []).get(rootOf(key)))?.push(
      key.split("\n") as [string, string],
    );
  return [...groups.values()].sort((a, b) => b.length - a.length).slice(1);
}

/** Pairs each unit with the same group's on the next same weekday. What is left over is paired by size. */
export function pairUp<T extends Unit>(units: T[]): T[][] {
  const alike = new Map<string, T[]>();
  for (const unit of units.toSorted((a, b) => dayNumber(a.date) - dayNumber(b.date))) {
    const key = `${unit.group} ${weekdayOf(dayNumber(unit.date))}`;
    alike.set(key, [...(alike.get(key) ?? []), unit]);
  }
  const inTwos = (list: T[]): T[][] =>
    Array.from({ length: Math.ceil(list.length / 2) }, (_, k) => list.slice(2 * k, 2 * k + 2));
  const pairs = [...alike.values()].flatMap(inTwos);
  const left = pairs.filter(({ length }) => length === 1).flat();
  return [...pairs.filter(({ length }) => length === 2), ...inTwos(left.sort((a, b) => b.forecast - a.forecast))];
}

/** A coin decides which of each pair we price. */
export function drawPairs<T extends Unit>(units: T[], random: Random): { ours?: T; control?: T }[] {
  return pairUp(units).map(([a, b]) => (random.uniform() < 0.5 ? { ours: a, control: b } : { ours: b, control: a }));
}

/** What a pair earned, and what had been forecast for it. */
export type Outcome = Record<"ours" | "control", Record<"revenue" | "forecast", number>>;

/** With fewer pairs, an interval cannot be trusted. */
export const FEWEST_PAIRS = 10;

/** The log of our revenue over the control's, once the difference in their forecasts is allowed for. */
function logGain(outcomes: Outcome[]): number {
  const [sizes, gaps, known] = [
    outcomes.map(({ ours, control }) => (ours.revenue + control.revenue) / 2),
    outcomes.map(({ ours, control }) => ours.revenue - control.revenue),
    outcomes.map(({ ours, control }) => ours.forecast - control.forecast),
  ];
  const dot = (a: number[], b: number[]): number => sumOf(a.map((value, k) => value * b[k]));
  // Solves gap = share × size + slope × known, so that the misses add up to 0 and are unrelated to what was known.
  const determinant = sumOf(sizes) * dot(known, known) - sumOf(known) * dot(known, sizes);
  const isTelling = determinant > 1e-9 * sumOf(sizes) * dot(known, known);
  const share = isTelling
    ? (sumOf(gaps) * dot(known, known) - sumOf(known) * dot(known, gaps)) / determinant
    : sumOf(gaps) / sumOf(sizes);
  const bounded = clamp(share, -1.99, 1.99);
  return Math.log((2 + bounded) / (2 - bounded));
}

/** The gain with its 95% interval, by leaving out each pair in turn. `error` is the standard error of its log. */
export function estimateGain(outcomes: Outcome[]): Record<"gain" | "low" | "high" | "error", number> {
  const [whole, count] = [logGain(outcomes), outcomes.length];
  const others = outcomes.map((_, k) => logGain(outcomes.toSpliced(k, 1)));
  const error = Math.sqrt(((count - 1) / count) * sumOf(others.map((value) => (value - meanOf(others)) ** 2)));
  const margin = errorsOf95(count - 2) * error;
  return { gain: Math.expm1(whole), low: Math.expm1(whole - margin), high: Math.expm1(whole + margin), error };
}

/** A gain this many standard errors from 0 is seen in four pilots of five. */
const SEEN = 2.8;

/** The weeks that it takes to see a gain, by how much the pairs of some past units differ anyway. Undefined if they are too few. */
export function weeksNeeded(past: (Unit & { revenue: number })[], gain: number): number | undefined {
  const pairs = pairUp(past).filter(({ length }) => length === 2);
  if (pairs.length < FEWEST_PAIRS) return undefined;
  // Each pair is taken both ways round, so that a trend counts as chance, as it does under the lot.
  const { error } = estimateGain(
    pairs.flatMap(([a, b]) => [
      { ours: a, control: b },
      { ours: b, control: a },
    ]),
  );
  const weeks = new Set(past.map(({ date }) => date)).size / 7;
  return Math.max(
    2,
    Math.ceil(weeks * Math.max(FEWEST_PAIRS / pairs.length, 2 * ((SEEN * error) / Math.log1p(gain)) ** 2)),
  );
}
