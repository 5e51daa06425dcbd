import { sumOf } from "@railyield/numerics/internal";

/** One weekday's days: their mean tickets, and each one's tickets over those fitted, with its weight. */
export interface Weekday {
  mean: number;
  days: { ratio: number; weight: number }[];
}

/** Monday to Thursday. */
const WORKING_DAYS = 4;

/**
 * By weekday: the factor that draws its tickets toward those of the other working days. A few weeks cannot tell a busy weekday
 * from a few busy days, so only the difference that chance does not explain is kept.
 */
export function workingDayPulls(weekdays: Weekday[]): number[] {
  const working = weekdays.slice(0, WORKING_DAYS);
  const noises = working.map(({ days }) => {
    const total = sumOf(days.map(({ weight }) => weight));
    const concentration = sumOf(days.map(({ weight }) => (weight / total) ** 2));
    const squares = sumOf(days.map(({ weight, ratio }) => weight * (ratio - 1) ** 2)) / total;
    return (squares * concentration) / (1 - concentration);
  });
  const usual = sumOf(working.map(({ mean }) => mean)) / WORKING_DAYS;
  const variance = sumOf(working.map(({ mean }) => (mean / usual - 1) ** 2)) / (WORKING_DAYS - 1);
  const kept = Math.max(0, 1 - sumOf(noises) / WORKING_DAYS / variance);
  return weekdays.map(({ mean }, weekday) => {
    const pull = (usual + kept * (mean - usual)) / mean;
    return weekday < WORKING_DAYS && Number.isFinite(pull) ? pull : 1;
  });
}
