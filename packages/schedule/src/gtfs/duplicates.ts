import type { Journal } from "../journal.ts";
import { addTo, type Call } from "../train.ts";
import type { Run } from "./stop-times.ts";

/** Two listings of one train may differ by this many minutes: more where a number vouches for them. */
const NUMBERED_MINUTES = 5;
const UNNUMBERED_MINUTES = 1;

/** For each call of `run`, the position of the same call in `other`, or -1. */
function matchCalls(run: Run, other: Run): number[] {
  const minutes = run.number ? NUMBERED_MINUTES : UNNUMBERED_MINUTES;
  let after = -1;
  return run.calls.map((a) => {
    const at = other.calls.findIndex(
      (b, k) =>
        k > after &&
        a.station === b.station &&
        a.arrival <= b.departure + minutes &&
        b.arrival <= a.departure + minutes,
    );
    after = Math.max(after, at);
    return at;
  });
}

/** The calls of both runs as one train's, or undefined if they part ways or their times do not allow it. */
function unite(run: Run, whole: Run, matches: number[]): Call[] | undefined {
  const found = matches.filter((at) => at >= 0);
  const partsAtStart = matches[0] < 0 && found[0] > 0;
  const partsAtEnd = matches[matches.length - 1] < 0 && found[found.length - 1] < whole.calls.length - 1;
  if (partsAtStart || partsAtEnd) return undefined;
  const calls = whole.calls.map((call) => ({ ...call }));
  const same = run.calls.map((call, k) => calls[matches[k]] ?? { ...call, section: whole.calls[0].section });
  const before = new Map([...same.entries()].slice(1).map(([k, call]) => [call, same[k - 1]]));
  const own = new Map(calls.slice(1).map((call, k) => [call, calls[k]]));
  // An end of the kept train was no place to board or alight.
  if (matches[0] < 0)
    Object.assign(calls[0], {
      canAlight: false,
      arrival: Math.min(calls[0].departure, run.calls[matches.indexOf(0)].arrival),
    });
  run.calls.forEach((call, k) => {
    same[k].canBoard ||= call.canBoard && k + 1 < run.calls.length;
    same[k].canAlight ||= call.canAlight && k > 0;
    if (matches[k] === calls.length - 1 && k + 1 < run.calls.length)
      same[k].departure = Math.max(same[k].arrival, call.departure);
  });
  const united = [...new Set([...calls, ...same])].sort((a, b) => a.departure - b.departure);
  for (let k = 1; k < united.length; k++) {
    const [previous, call] = [united[k - 1], united[k]];
    if (call.arrival < previous.departure || call.station === previous.station) return undefined;
    if (own.get(call) !== previous)
      call.length = before.get(call) === previous ? run.calls[same.indexOf(call)].length : NaN;
  }
  return united;
}

/** Two trips of one number that part ways are the branches of one train, with one set of seats where they run together. */
function shareLegs(run: Run, other: Run, matches: number[]): void {
  for (let k = 0; k + 1 < matches.length; k++)
    if (matches[k] >= 0 && matches[k + 1] === matches[k] + 1)
      run.calls[k].sharesSeatsWith ??= other.calls[matches[k]].sharesSeatsWith ?? other.calls[matches[k]];
}

/**
 * Merges trips that describe one train, keeping every boarding that any of them allows. With one number, they may overlap
 * in part. Without numbers they must agree throughout. With different numbers they are coupled trains. `keptTrips` learns
 * which trip stands for each merged one.
 */
export function mergeDuplicates(runs: Run[], keptTrips: Map<string, string>, journal: Journal): Run[] {
  const keptByKey = new Map<string, Run[]>();
  const merged = new Set<Run>();
  const absorb = (run: Run, whole: Run): boolean => {
    const matches = matchCalls(run, whole);
    const count = matches.filter((at) => at >= 0).length;
    if (count < (run.number ? 2 : run.calls.length)) return false;
    const calls = unite(run, whole, matches);
    if (!calls) return false;
    whole.calls = calls;
    if (run.block && run.block !== whole.block) whole.otherBlocks = [...(whole.otherBlocks ?? []), run.block];
    if (run.id !== whole.id) keptTrips.set(run.id, whole.id);
    return true;
  };
  for (const run of runs.toSorted((a, b) => b.calls.length - a.calls.length)) {
    // A replacement bus may have its train's number, and has seats of its own.
    const key = `${run.mode} ${run.number ?? `${run.calls.length} calls from ${run.calls[0].station.name}`}`;
    if (!keptByKey.get(key)?.some((whole) => whole.id !== run.id && absorb(run, whole))) addTo(keptByKey, key, run);
    else {
      merged.add(run);
      journal.count("merged", "duplicate trips", run.name);
    }
  }
  for (const kept of keptByKey.values())
    for (const [k, run] of kept.entries())
      for (const other of run.number ? kept.slice(0, k) : [])
        if (other.id !== run.id) shareLegs(run, other, matchCalls(run, other));
  return runs.filter((run) => !merged.has(run));
}
