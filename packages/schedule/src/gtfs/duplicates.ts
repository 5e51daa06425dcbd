import type { Journal } from "../journal.ts";
import { addTo, type Call } from "../train.ts";
import type { Run } from "./stop-times.ts";

const isSameCall = (a: Call, b: Call): boolean =>
  a.station === b.station && a.arrival <= b.departure && b.arrival <= a.departure;

/** For each call of `part`, the same call in `whole`, if it has them all. */
function matchCalls(part: Run, whole: Run): Call[] | undefined {
  const matches = part.calls.map((call) => whole.calls.find((other) => isSameCall(call, other)));
  return matches.every((match) => match !== undefined) ? matches : undefined;
}

/**
 * Merges trips that describe one train, keeping every boarding that any of them allows. With one number, a trip may be
 * a part of the other. Without numbers they must agree throughout. With different numbers they are coupled trains.
 */
export function mergeDuplicates(runs: Run[], journal: Journal): Run[] {
  const keptByKey = new Map<string, Run[]>();
  const merged = new Set<Run>();
  for (const run of runs.toSorted((a, b) => b.calls.length - a.calls.length)) {
    const key =
      run.number ?? `${run.calls.length} calls from ${run.calls[0].station.name} at ${run.calls[0].departure}`;
    const matches = keptByKey
      .get(key)
      ?.map((whole) => matchCalls(run, whole))
      .find(Boolean);
    if (!matches) {
      addTo(keptByKey, key, run);
      continue;
    }
    run.calls.forEach((call, k) => {
      matches[k].canBoard ||= call.canBoard && k + 1 < run.calls.length;
      matches[k].canAlight ||= call.canAlight && k > 0;
    });
    merged.add(run);
    journal.count("merged", "duplicate trips", run.name);
  }
  return runs.filter((run) => !merged.has(run));
}
