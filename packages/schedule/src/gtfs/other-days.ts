import type { Journal } from "../journal.ts";
import type { Settings } from "../settings.ts";
import { addTo, type Call, type Station, type Train, type TransferRule } from "../train.ts";
import type { Run } from "./stop-times.ts";

/** A run from one of its calls on. */
function restOf(run: Run, first: number): Run {
  const calls = run.calls.slice(first);
  calls[0].arrival = calls[0].departure;
  return { ...run, calls };
}

/**
 * What is left today of trains that started on an earlier day. `offsetOf` gives a service day's midnight on today's clock.
 *
 * Where the same train also starts today, its late legs stand in the timetable twice, a day apart. Each is then sold on
 * two service days, so both draw on one set of seats.
 */
export function remainders(earlier: Run[], today: Run[], offsetOf: (day: number) => number, journal: Journal): Run[] {
  const legKey = ({ number, name, calls, day }: Run, k: number): string =>
    `${number ?? name} ${calls[k].station.name} ${Math.round(60 * (calls[k].departure - offsetOf(day)))} ${calls[k + 1].station.name}`;
  const todaysLegs = new Map<string, Call>(
    today.flatMap((run) =>
      run.calls.slice(0, -1).map((call, k) => [legKey(run, k), call.sharesSeatsWith ?? call] as const),
    ),
  );
  return earlier.flatMap((run) => {
    const first = run.calls.findIndex((call) => call.departure >= 0 && call.canBoard);
    if (first < 0 || first === run.calls.length - 1) return [];
    const rest = restOf(run, first);
    for (const [k, call] of rest.calls.slice(0, -1).entries())
      call.sharesSeatsWith = todaysLegs.get(legKey(rest, k)) ?? call.sharesSeatsWith;
    journal.count("merged", "trains from earlier days still running", run.name);
    return [rest];
  });
}

/** For a run, the first call at which someone from one of the `feeders` could board it, or -1. */
function firstReachedFrom(feeders: Run[], rules: TransferRule[], minutes: number): (run: Run) => number {
  const placeOf = (station: Station): number | Station => station.interchange ?? station;
  const walks = new Map<Station, TransferRule[]>();
  for (const rule of rules)
    if (rule.can_transfer && placeOf(rule.from) !== placeOf(rule.to)) addTo(walks, rule.from, rule);
  const arrivals = new Map<number | Station, number[]>();
  for (const { station, arrival, canAlight } of feeders.flatMap(({ calls }) => calls.slice(1))) {
    if (!canAlight) continue;
    addTo(arrivals, placeOf(station), arrival);
    for (const { to, min_transfer } of walks.get(station) ?? [])
      addTo(arrivals, placeOf(to), arrival + (min_transfer || 0));
  }
  const isReached = ({ station, departure, canBoard }: Call): boolean =>
    canBoard &&
    (arrivals.get(placeOf(station))?.some((arrival) => arrival <= departure && departure <= arrival + minutes) ??
      false);
  return ({ calls }) => calls.slice(0, -1).findIndex(isReached);
}

/**
 * The next service day's trains that today's can connect to. Two plans then sell one train, so each keeps to its part:
 * today's gets a share of tomorrow's train from the first such call on, and leaves the same share of its own to yesterday's.
 */
export function connectDays(
  runs: Run[],
  rules: TransferRule[],
  { nextDayMinutes, nextDayShare }: Settings,
  journal: Journal,
): Train[] {
  if (nextDayMinutes === 0 || nextDayShare === 0) return [];
  const reachedOn = (day: number): [Run, number][] => {
    const firstReached = firstReachedFrom(
      runs.filter((run) => run.day < day),
      rules,
      nextDayMinutes,
    );
    return runs
      .filter((run) => run.day === day)
      .map((run): [Run, number] => [run, firstReached(run)])
      .filter(([, first]) => first >= 0);
  };
  const percent = `${+(100 * nextDayShare).toFixed(2)}%`;
  for (const [run, first] of reachedOn(0)) {
    for (const call of run.calls.slice(first)) (call.sharesSeatsWith ?? call).heldShare = nextDayShare;
    journal.count(
      "assumed",
      `trains that leave ${percent} of their seats to connections from the day before`,
      run.name,
    );
  }
  return reachedOn(1).map(([run, first]) => {
    journal.count("merged", "trains of the next day that can be reached by a transfer", run.name);
    return { ...restOf(run, first), connectingShare: nextDayShare };
  });
}
