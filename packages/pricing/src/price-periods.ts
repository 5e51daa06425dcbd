import { batchesOf, createTable, expand, type Forecast, type Plan, type Problem, planTables } from "@railyield/tables";
import type { RailSettings } from "./settings.ts";

/** The stretches of the remaining horizon that get their own prices, the customers in each by period × group, and
 * the share of each booking period that each holds. */
export function pricePeriods(
  forecast: Forecast,
  settings: RailSettings,
): { table: Plan["price_periods"]; segments: Problem["segments"]; shares: number[][] } {
  const { periods } = forecast;
  const today = Math.max(settings.daysToDeparture ?? Infinity, Math.min(...periods.last_day));
  const days = { first_day: [] as number[], last_day: [] as number[] };
  const targets = Array.from(periods.first_day, (first, period) => {
    const last = periods.last_day[period];
    if (today < last) return { period: 0, remaining: 0 };
    if (settings.periods === "all" || days.first_day.length < 2) days.first_day.push(Math.min(first, today));
    days.last_day[days.first_day.length - 1] = last;
    return { period: days.first_day.length - 1, remaining: (Math.min(first, today) - last + 1) / (first - last + 1) };
  });
  const shares = days.first_day.map((_, own) =>
    targets.map(({ period, remaining }) => (period === own ? remaining : 0)),
  );
  const table = createTable(planTables.price_periods, days);
  return { table, segments: expand("segments", { ...forecast, price_periods: table }), shares };
}

/** The core's customers in each price period; never quite zero. */
export function periodCustomers({ table, segments }: ReturnType<typeof pricePeriods>): number[] {
  const customers = Array<number>(table.rowCount).fill(1e-9);
  let segment = 0;
  for (const { size } of batchesOf(segments))
    for (const own of size) customers[Math.floor((segment++ * table.rowCount) / segments.rowCount)] += own;
  return customers;
}
