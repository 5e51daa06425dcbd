import { formatClock, InputError, type Place } from "@railyield/tables";
import type { Call } from "./train.ts";

const DAY = 1440;

/**
 * Completes a train's times and checks their order. A lone arrival or departure stands for both. A clock that drops
 * by more than twelve hours has passed midnight. Calls without any time stay NaN.
 */
export function orderTimes(
  calls: Call[],
  train: string,
  placeOf: (call: number, field: "arrival" | "departure") => Place,
): void {
  let latest = -Infinity;
  calls.forEach((call, k) => {
    if (Number.isNaN(call.arrival)) call.arrival = call.departure;
    if (Number.isNaN(call.departure)) call.departure = call.arrival;
    if (Number.isNaN(call.arrival)) {
      if (k === 0 || k === calls.length - 1)
        throw new InputError(`train ${train} has no time at its first or last stop`, placeOf(k, "arrival"));
      return;
    }
    for (const field of ["arrival", "departure"] as const) {
      if (call[field] < 0 || call[field] > 30 * DAY)
        throw new InputError(
          `${call[field]} minutes is not a time within 30 days of the service day`,
          placeOf(k, field),
        );
      const time =
        call[field] < DAY && latest - call[field] > DAY / 2
          ? call[field] + DAY * Math.round((latest - call[field]) / DAY)
          : call[field];
      if (time < latest)
        throw new InputError(
          `times run backwards on train ${train}: ${formatClock(time)} follows ${formatClock(latest)}`,
          placeOf(k, field),
        );
      call[field] = latest = time;
    }
  });
}

/** Fills in missing times in proportion to `lengths` (of the leg into each call), or evenly. Says whether any were missing. */
export function interpolateTimes(calls: Call[], lengths: number[]): boolean {
  let isInterpolated = false;
  for (let from = 0, to = 1; to < calls.length; to++) {
    if (Number.isNaN(calls[to].arrival)) continue;
    const total = lengths.slice(from + 1, to + 1).reduce((sum, length) => sum + length, 0);
    for (let k = from + 1, share = 0; k < to; k++) {
      share += total > 0 ? lengths[k] / total : 1 / (to - from);
      const time = Math.round(calls[from].departure + share * (calls[to].arrival - calls[from].departure));
      calls[k].arrival = calls[k].departure = Math.min(calls[to].arrival, Math.max(calls[from].departure, time));
      isInterpolated = true;
    }
    from = to;
  }
  return isInterpolated;
}
