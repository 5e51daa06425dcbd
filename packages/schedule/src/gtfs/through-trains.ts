import { InputError, kilometresBetween } from "@railyield/tables";
import type { Journal } from "../journal.ts";
import type { Settings } from "../settings.ts";
import { addTo, type Call, lastCall, type Station } from "../train.ts";
import type { Gtfs } from "./files.ts";
import type { Run } from "./stop-times.ts";

/** Without names or blocks, only a halt this short suggests that another operator takes over the same train. */
const HANDOVER_MINUTES = 20;
const [IN_SEAT, NOT_IN_SEAT] = [4, 5];
/** The most ways through the splits and joins that start from one trip. */
const MAX_BRANCHES = 64;

const blocksOf = ({ block, otherBlocks = [] }: Run): string[] => [block, ...otherBlocks];

function turnsBack(earlier: Run[], next: Run): boolean {
  const passed = new Set(earlier.flatMap(({ calls }) => calls.slice(0, -1).map(({ station }) => station)));
  return next.calls.some(({ station }) => passed.has(station));
}

function headsOn(first: Run, next: Run): boolean {
  const [start, junction, end] = [first.calls[0].station, next.calls[0].station, lastCall(next).station];
  return !(
    kilometresBetween(start, end) < Math.max(kilometresBetween(start, junction), kilometresBetween(junction, end))
  );
}

/** For each run, those in which its passengers stay seated: linked in transfers.txt, or else of one block or number, or cut at a border. */
function findContinuations(
  runs: Run[],
  { transfers }: Gtfs,
  keptTrip: (id: string) => string,
  settings: Settings,
): Map<Run, Run[]> {
  const links = new Map<string, string[]>();
  const denied = new Set<string>();
  for (let row = 0; row < transfers.rowCount; row++) {
    const [from, to] = [keptTrip(transfers.from_trip_id[row]), keptTrip(transfers.to_trip_id[row])];
    if (transfers.transfer_type[row] === IN_SEAT) addTo(links, from, to);
    if (transfers.transfer_type[row] === NOT_IN_SEAT) denied.add(`${from}\n${to}`);
  }
  const byDeparture = runs.toSorted((a, b) => a.calls[0].departure - b.calls[0].departure);
  const byTrip = new Map<string, Run[]>();
  // By station and hour, as a terminus of a large network starts thousands of runs.
  const starting = new Map<Station, Map<number, Run[]>>();
  for (const run of byDeparture) {
    addTo(byTrip, run.id, run);
    const [{ station, departure }] = run.calls;
    const byHour = starting.get(station) ?? new Map<number, Run[]>();
    addTo(byHour, Math.floor(departure / 60), run);
    starting.set(station, byHour);
  }
  const haltBetween = (first: Run, next: Run): number => next.calls[0].departure - lastCall(first).arrival;
  const following = new Map<Run, Run[]>();
  const leading = new Map<Run, Run>();
  const connect = (first: Run, next: Run): void => {
    addTo(following, first, next);
    leading.set(next, first);
  };

  for (const first of byDeparture) {
    for (const id of new Set(links.get(first.id))) {
      // A linked trip that leaves before this one arrives is the next service day's.
      const next = byTrip
        .get(id)
        ?.find((each) => each !== first && each.day >= first.day && haltBetween(first, each) >= 0);
      if (next && haltBetween(first, next) < 1440 && next.calls[0].departure > first.calls[0].departure)
        connect(first, next);
    }
  }

  const continues = (first: Run, next: Run, block: string): boolean => {
    const halt = haltBetween(first, next);
    if (halt < 0 || halt > settings.throughMinutes || next === first) return false;
    // Portions join where a common trip stands in the block of each.
    const others = leading.get(next);
    if (others && (others === first || !next.otherBlocks || !block || blocksOf(others).includes(block))) return false;
    if (first.mode !== next.mode || denied.has(`${first.id}\n${next.id}`)) return false;
    const earlier = [first];
    for (let run = leading.get(first); run; run = leading.get(run)) earlier.push(run);
    if (earlier.includes(next)) return false;
    return isSameTrain(first, next, halt, block) && !turnsBack(earlier, next);
  };
  const isSameTrain = (first: Run, next: Run, halt: number, block: string): boolean => {
    if (block && next.block && first.day === next.day) return blocksOf(next).includes(block);
    if (first.number || next.number) return first.number === next.number;
    if (first.isNamed || next.isNamed) return false;
    const endsNowhere = !lastCall(first).canAlight && !next.calls[0].canBoard;
    return (
      first.day === next.day &&
      halt <= HANDOVER_MINUTES &&
      (endsNowhere || (first.agency !== next.agency && first.type === next.type && headsOn(first, next)))
    );
  };
  for (const first of byDeparture.filter((run) => !following.has(run))) {
    const { station, arrival } = lastCall(first);
    const hours = Array.from(
      { length: Math.ceil(settings.throughMinutes / 60) + 1 },
      (_, k) => Math.floor(arrival / 60) + k,
    );
    const near = hours.flatMap((hour) => starting.get(station)?.get(hour) ?? []);
    for (const block of blocksOf(first)) {
      const next = near.find((each) => continues(first, each, block));
      if (next) connect(first, next);
    }
  }
  return following;
}

/** The calls of consecutive runs as one train's, each with the call whose leg it stands for. */
function callsAlong(path: Run[]): { calls: Call[]; legs: Call[] } {
  const calls: Call[] = [];
  const legs: Call[] = [];
  for (const run of path) {
    const [first, ...rest] = run.calls;
    const end = calls.at(-1);
    if (end?.station === first.station) {
      Object.assign(end, { departure: first.departure, canBoard: first.canBoard, section: first.section });
      legs[legs.length - 1] = first;
    } else {
      // Linked trips may end and start at different stops. The train then moves between them.
      if (end) end.departure = end.arrival;
      calls.push({ ...first, ...(end && { arrival: first.departure, length: NaN }) });
      legs.push(first);
    }
    calls.push(...rest.map((call) => ({ ...call })));
    legs.push(...rest);
  }
  return { calls, legs: legs.map((leg) => leg.sharesSeatsWith ?? leg) };
}

/**
 * Makes a branch sell only what no earlier one does. Nobody alights from it along a start that they have in common, and nobody
 * boards along a common end, so that each ride is listed once.
 */
function closeCommonStretches({ calls }: Run, owners: (Run | undefined)[]): void {
  const firstOwn = owners.indexOf(undefined);
  const lastOwn = owners.lastIndexOf(undefined);
  if (firstOwn < 0) {
    // It crosses over from one earlier branch to another: only rides that pass the whole common middle are new.
    const from = owners.findIndex((owner) => owner !== owners[0]);
    const to = owners.findLastIndex((owner) => owner !== owners[owners.length - 1]) + 1;
    for (const [k, call] of calls.entries())
      Object.assign(call, { canBoard: call.canBoard && k < from, canAlight: call.canAlight && k > to });
    return;
  }
  for (const call of calls.slice(0, firstOwn + 1)) if (firstOwn > 0) call.canAlight = false;
  for (const call of calls.slice(lastOwn + 1)) if (lastOwn < owners.length - 1) call.canBoard = false;
}

/** Joins trips on which passengers stay seated. Where trains split or join, each way through becomes a train of its own. */
export function joinThroughTrains(
  runs: Run[],
  gtfs: Gtfs,
  keptTrip: (id: string) => string,
  settings: Settings,
  journal: Journal,
): Run[] {
  const following = findContinuations(runs, gtfs, keptTrip, settings);
  const continued = new Set([...following.values()].flat());
  const pathsFrom = (run: Run): Run[][] => {
    const onward = following.get(run)?.flatMap(pathsFrom) ?? [[]];
    if (onward.length > MAX_BRANCHES)
      throw new InputError(`trip ${run.id} is linked into more than ${MAX_BRANCHES} branches`, {
        file: gtfs.transfers.source?.file,
      });
    return onward.map((path) => [run, ...path]);
  };
  for (const [first, nexts] of following)
    for (const next of first.day === 0 ? nexts : [])
      journal.count(
        "merged",
        "trips joined into through trains",
        `${first.name} and ${next.name} at ${next.calls[0].station.name}`,
      );

  const owners = new Map<Call, { train: Run; call: Call }>();
  const named = new Set<Run>();
  return runs
    .filter((run) => !continued.has(run))
    .flatMap(pathsFrom)
    .map((path) => {
      const { calls, legs } = callsAlong(path);
      const namesake = path.find((run) => !named.has(run)) ?? path[0];
      for (const run of path) named.add(run);
      const train = { ...namesake, day: path[0].day, calls };
      const known = legs.slice(0, -1).map((leg) => owners.get(leg));
      for (const [k, owner] of known.entries()) {
        calls[k].sharesSeatsWith = owner?.call;
        if (!owner) owners.set(legs[k], { train, call: calls[k] });
      }
      if (known.some(Boolean)) {
        closeCommonStretches(
          train,
          known.map((owner) => owner?.train),
        );
        if (train.day === 0) journal.count("merged", "branches that share seats with another", train.name);
      }
      return train;
    });
}
