import { Random } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import { dateOfDay, dayNumber, inputTables } from "@railyield/tables";
import { readTable } from "@railyield/tables/files";
import {
  drawPairs,
  estimateGain,
  type Outcome,
  type weeksNeeded,
} from "../../../packages/pipeline/dist/pilot/design.js";
import type { Arguments } from "../arguments.ts";
import { mean, percent, startTable } from "../print.ts";
import { DAYS_OF_SALE, FIRST_DAY, OURS, SEATS, sell } from "./rival-corridor.ts";

type Unit = Parameters<typeof weeksNeeded>[0][0];

const estimateOf = (pairs: { ours?: Outcome["ours"]; control?: Outcome["ours"] }[]): ReturnType<typeof estimateGain> =>
  estimateGain(pairs.filter((pair): pair is Outcome => Boolean(pair.ours && pair.control)));

/** Of pilots with no true difference, each on some weeks of these units in a row: the share that exclude zero, and their mean margin. */
export function falseAlarms(units: Unit[], weeks: number, count: number): { share: number; margin: number } {
  const dates = new Set(units.map(({ date }) => date));
  const within = (first: string): Unit[] =>
    units.filter(({ date }) => date >= first && dayNumber(date) < dayNumber(first) + 7 * weeks);
  const starts = [...dates].filter((first) => new Set(within(first).map(({ date }) => date)).size >= 6 * weeks);
  const results = Array.from({ length: count }, (_, k) => {
    const random = new Random(1, k);
    return estimateOf(drawPairs(within(starts[random.integer(starts.length)]), random));
  });
  return {
    share: mean(results.map(({ low, high }) => Number(low > 0 || high < 0))),
    margin: mean(results.map(({ error }) => 2 * error)),
  };
}

/** Pilots on the corridor, where we charge 36 and the other system 48. The share whose interval holds the gain of a full roll-out. */
export function corridorCoverage(count: number, weeks: number): { covered: number; gain: number; byTrain: number } {
  const earned = (day: number, priceOf: (train: number) => number): number[] => {
    const [seats, prices] = [OURS.map(() => SEATS), OURS.map((_, k) => priceOf(k))];
    for (let before = DAYS_OF_SALE - 1; before >= 0; before--) sell(day, before, prices, seats);
    return seats.map((left, k) => (SEATS - left) * prices[k]);
  };
  const trials = Array.from({ length: count }, (_, k) => {
    const days = Array.from({ length: 7 * weeks }, (_, d) => FIRST_DAY + 7 * weeks * k + d).map((day) => ({
      ...{ date: dateOfDay(day), group: 0, forecast: 0 },
      ...{ ours: sumOf(earned(day, () => 36)), control: sumOf(earned(day, () => 48)) },
    }));
    const truth = sumOf(days.map(({ ours }) => ours)) / sumOf(days.map(({ control }) => control)) - 1;
    const { low, high } = estimateOf(
      drawPairs(days, new Random(2, k)).map(({ ours, control }) => ({
        ours: ours && { ...ours, revenue: ours.ours },
        control: control && { ...control, revenue: control.control },
      })),
    );
    const mixed = [0, 1].flatMap((side) =>
      earned(dayNumber(days[side].date), (train) => (train % 2 === side ? 36 : 48)).map(
        (amount, train) => [amount, train % 2 === side] as const,
      ),
    );
    const of = (isOurs: boolean): number => sumOf(mixed.map(([amount, own]) => (own === isOurs ? amount : 0)));
    return { truth, covered: Number(low <= truth && truth <= high), byTrain: of(true) / of(false) - 1 };
  });
  return {
    covered: mean(trials.map(({ covered }) => covered)),
    gain: mean(trials.map(({ truth }) => truth)),
    byTrain: mean(trials.map(({ byTrain }) => byTrain)),
  };
}

/** A history's revenue by day and direction.  */
async function unitsIn(file: string): Promise<Unit[]> {
  const history = await readTable(inputTables.sales_history, file);
  const parents = new Map<string, string>();
  const rootOf = (key: string): string =>
    parents.has(key) && parents.get(key) !== key ? rootOf(parents.get(key) as string) : key;
  const marketOf = (row: number): string => `${history.origin[row]}\n${history.destination[row]}`;
  for (const [row, train] of history.trains.entries())
    parents.set(rootOf(`${history.departure_date[row]} ${train}`), rootOf(marketOf(row)));
  const [roots, units] = [[] as string[], new Map<string, Unit>()];
  for (const [row, date] of history.departure_date.entries()) {
    const root = rootOf(marketOf(row));
    const group = roots.includes(root) ? roots.indexOf(root) : roots.push(root) - 1;
    const unit = units.get(`${date} ${group}`) ?? { date, group, forecast: 0, revenue: 0 };
    unit.revenue += history.sales[row] * history.price[row];
    units.set(`${date} ${group}`, unit);
  }
  return [...units.values()];
}

export async function pilots({ timetable: file }: Arguments): Promise<void> {
  const { covered, gain, byTrain } = corridorCoverage(100, 4);
  startTable(
    "100 pilots of four weeks on the corridor",
    "true gain",
    "intervals that hold it",
    "a lot by train would report",
  )(percent(gain, 1), percent(covered, 0), percent(byTrain, 1));
  if (!file) return;
  const units = await unitsIn(file);
  const row = startTable(
    `500 pilots with no true difference, in ${new Set(units.map(({ group }) => group)).size} groups`,
    "weeks",
    "exclude zero",
    "mean margin",
  );
  for (const weeks of [4, 8, 16]) {
    const { share, margin } = falseAlarms(units, weeks, 500);
    row(weeks, percent(share, 1), percent(margin, 1));
  }
}
