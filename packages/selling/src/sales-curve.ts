import { dayNumber } from "@railyield/tables";

/** Days before departure: a stretch's first and last. */
export interface Spans {
  first_day: Int32Array;
  last_day: Int32Array;
}

/** The booking periods, with the share of the customers who come in each. */
export interface SalesCurve extends Spans {
  share: number[];
}

/** The share of the customers who come between two moments. A moment counts the days left until the departure day is over. */
function between({ first_day, last_day, share }: SalesCurve, from: number, until: number): number {
  let sum = 0;
  for (let period = 0; period < share.length; period++) {
    const days = Math.min(from, first_day[period] + 1) - Math.max(until, last_day[period]);
    if (days > 0) sum += (share[period] * days) / (first_day[period] + 1 - last_day[period]);
  }
  return sum;
}

/** For each price period, the share of its customers who come between two such moments. */
export function shareOfPeriods(
  { curve, periods }: { curve: SalesCurve; periods: Spans },
  from: number,
  until: number,
): number[] {
  return Array.from(periods.first_day, (first, period) => {
    const last = periods.last_day[period];
    return between(curve, Math.min(from, first + 1), Math.max(until, last)) / between(curve, first + 1, last) || 0;
  });
}

/** A figure that a plan gives by period, summed over these shares of them. */
export function weightedSum(byPeriod: ArrayLike<number>[], shares: number[], at: number): number {
  let sum = 0;
  for (let period = 0; period < shares.length; period++) sum += shares[period] * byPeriod[period][at];
  return sum;
}

/** The time of a departure day's plan. Its moments count days since 1970. */
export function timelineOf(plan: { date: string; curve: SalesCurve; periods: Spans }): {
  periodAt(moment: number): number;
  elapsed(moment: number, from?: number): number[];
} {
  const day = dayNumber(plan.date);
  return {
    periodAt: (moment) =>
      Math.max(
        0,
        plan.periods.first_day.findLastIndex((first) => first >= day - Math.floor(moment)),
      ),
    elapsed: (moment, from = -Infinity) => shareOfPeriods(plan, day + 1 - from, day + 1 - moment),
  };
}
