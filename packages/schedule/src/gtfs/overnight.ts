import type { Journal } from "../journal.ts";
import type { Call } from "../train.ts";
import { type Run, shifted } from "./stop-times.ts";

/**
 * What is left today of trains that started on an earlier day, `minutesAgo` before today's midnight.
 *
 * Where the same train also starts today, its late legs stand in the timetable twice, a day apart. Each is then sold on
 * two service days, so both draw on one stock of seats.
 */
export function remainders(earlier: Run[], minutesAgo: number, today: Run[], journal: Journal): Run[] {
  const legKey = (run: Run, k: number): string =>
    `${run.number ?? run.name} ${run.calls[k].station.name} ${run.calls[k].departure} ${run.calls[k + 1].station.name}`;
  const todaysLegs = new Map<string, Call>(
    today.flatMap((run) => run.calls.slice(0, -1).map((call, k) => [legKey(run, k), call] as const)),
  );
  return earlier.flatMap((run) => {
    const first = run.calls.findIndex((call) => call.departure >= minutesAgo && call.canBoard);
    if (first < 0 || first === run.calls.length - 1) return [];
    const calls = shifted(run.calls.slice(first), -minutesAgo);
    calls[0].arrival = calls[0].departure;
    for (let k = 0; k + 1 < calls.length; k++) calls[k].sharesSeatsWith = todaysLegs.get(legKey(run, first + k));
    journal.count("merged", "trains from earlier days still running", run.name);
    return [{ ...run, calls }];
  });
}
