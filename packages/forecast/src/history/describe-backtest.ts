import { sumOf } from "@railyield/numerics/internal";
import { dateOfDay } from "@railyield/tables";
import type { RailModelFile } from "../model-file.ts";
import { intervalOf } from "../pace/interval.ts";
import type { Trial } from "./backtest.ts";
import { bestSelling } from "./learner.ts";

/** Errors are Σ |forecast - sold| / Σ sold, per train and market. */
export interface TrainBacktest {
  /** The days that the forecasts were made on. */
  origins: string[];
  /** Over the next seven days of sale. */
  week_error: number;
  week_pickup_error: number;
  /** Over all days of sale that were left, for the trains that have departed since. */
  departure_error: number;
  departure_pickup_error: number;
  /** Those trains' mean tickets since the first forecast, by days before departure with the earliest first. */
  curves: { market: string; actual: number[]; forecast: number[] }[];
}

const CURVES = 6;
/** Intervals are set on forecasts of at least this many tickets, where chance alone does not decide; and on so many of them. */
const [MIN_TICKETS, MIN_TRIALS] = [5, 20];

const nextWeek = (values: Float64Array): Float64Array => values.subarray(Math.max(0, values.length - 7));
const whole = (values: Float64Array): Float64Array => values;

function errorOf(trials: Trial[], side: "forecast" | "pickup", part: typeof whole): number {
  const misses = trials.map((trial) => Math.abs(sumOf(part(trial[side])) - sumOf(part(trial.sold))));
  return sumOf(misses) / Math.max(1, sumOf(trials.map(({ sold }) => sumOf(part(sold)))));
}

function curvesOf(departed: Trial[]): TrainBacktest["curves"] {
  const first = departed.filter(({ origin }) => origin === departed[0].origin);
  const length = Math.max(0, ...first.map(({ sold }) => sold.length));
  return bestSelling([...new Set(first.map(({ market }) => market))], CURVES).map((market) => {
    const own = first.filter((trial) => trial.market === market);
    const [actual, forecast] = (["sold", "forecast"] as const).map((side) =>
      Array.from(
        { length },
        (_, k) => sumOf(own.map((trial) => sumOf(trial[side].subarray(length - 1 - k)))) / own.length,
      ),
    );
    return { market: `${market.source.origin} to ${market.source.destination}`, actual, forecast };
  });
}

export function describeBacktest(trials: Trial[], today: number): TrainBacktest | undefined {
  if (!trials.some(({ sold }) => sumOf(nextWeek(sold)) > 0)) return undefined;
  const departed = trials.filter(({ day }) => day < today);
  return {
    origins: [...new Set(trials.map(({ origin }) => origin))].map(dateOfDay),
    week_error: errorOf(trials, "forecast", nextWeek),
    week_pickup_error: errorOf(trials, "pickup", nextWeek),
    departure_error: errorOf(departed, "forecast", whole),
    departure_pickup_error: errorOf(departed, "pickup", whole),
    curves: curvesOf(departed),
  };
}

/** The spreads at which the intervals would have held 80% of the sales: of the next week, and of later days. */
export function forecastSpreads(trials: Trial[], dispersion: number): RailModelFile["forecast_spreads"] {
  const sums = (part: typeof whole): { days: number; mean: number; sold: number }[] =>
    trials
      .map((trial) => {
        const [forecast, mean] = [part(trial.forecast), sumOf(part(trial.forecast))];
        const days = sumOf(forecast.map((tickets, k) => tickets * (forecast.length - 1 - k))) / mean;
        return { days, mean, sold: sumOf(part(trial.sold)) };
      })
      .filter(({ mean }) => mean >= MIN_TICKETS);
  const rest = sums(whole);
  const groups = [
    sums(nextWeek),
    rest.filter(({ days }) => days > 7 && days <= 16),
    rest.filter(({ days }) => days > 16),
  ];
  let spread = 0;
  const spreads = groups
    .filter((group) => group.length >= MIN_TRIALS)
    .map((group) => {
      const holds = ({ mean, sold }: (typeof group)[0]): boolean => {
        const [low, high] = intervalOf(mean, dispersion, spread);
        return low <= sold && sold <= high;
      };
      // Later sales are never surer than earlier ones.
      while (spread < 3 && group.filter(holds).length < 0.8 * group.length) spread += 0.005;
      return { days: sumOf(group.map(({ days }) => days)) / group.length, spread };
    });
  return spreads.length > 0 ? spreads : undefined;
}
