import { sumOf } from "@railyield/numerics/internal";
import { weekdayOf } from "@railyield/tables";
import type { DayTotal } from "./day-totals.ts";
import { workingDayPulls } from "./working-days.ts";

const WEEKDAYS = [0, 1, 2, 3, 4, 5, 6];
/** A departure day counts half as much as one this many days later. */
const HALF_LIFE = 84;
/** Markets within this factor of each other's distance are similar. */
const SIMILAR_DISTANCE = 1.5;

export interface MarketSeries {
  origin: string;
  destination: string;
  days: DayTotal[];
  /** The gravity model's weight. */
  gravity: number;
  distance: number;
}

export interface DayForecast {
  /** Customers by market and weekday. */
  customers: number[][];
  weekdayFactors: number[];
  gravityScale: number;
}

/**
 * Pulls ratios observed / expected toward 1 by credibility weights τ² / (τ² + noise). The true spread τ² is what is left
 * of the ratios' variance after their noise.
 */
function shrink(ratios: { value: number; noise: number }[]): number[] {
  const usable = ratios.filter(({ value, noise }) => Number.isFinite(value) && Number.isFinite(noise));
  const typical = usable.map(({ noise }) => noise).sort((a, b) => a - b)[usable.length >> 1] + 0.01;
  const weights = usable.map(({ noise }) => (typical + noise) ** -2);
  const spread = Math.max(
    1e-9,
    sumOf(usable.map(({ value, noise }, k) => weights[k] * ((value - 1) ** 2 - noise))) / sumOf(weights),
  );
  return ratios.map(
    ({ value, noise }) => 1 + ((value - 1) * spread) / (spread + noise) || (value === 0 && noise === 0 ? 0 : 1),
  );
}

/** Customers = market level × weekday factor × `calendar`. Levels are shrunk toward similar markets, and factors toward the network's. */
export function forecastDays(
  given: MarketSeries[],
  calendar: (market: number, day: number) => number = () => 1,
): DayForecast {
  const series = given.map((market, m) => ({
    ...market,
    days: market.days.map((day) => ({ ...day, buying: day.buying * calendar(m, day.day) })),
  }));
  const last = Math.max(...series.map(({ days }) => days.at(-1)?.day ?? -Infinity));
  const weightOf = (day: DayTotal): number => (day.weight ?? 1) * 0.5 ** ((last - day.day) / HALF_LIFE);
  const weighted = (days: DayTotal[], value: (day: DayTotal) => number): number =>
    sumOf(days.map((day) => weightOf(day) * value(day)));
  const tickets = (days: DayTotal[]): number => weighted(days, (day) => day.tickets);
  const on = (days: DayTotal[], weekday: number): DayTotal[] => days.filter(({ day }) => weekdayOf(day) === weekday);
  const rough = series.map(({ days }) => tickets(days) / weighted(days, ({ buying }) => buying) || 0);
  const ratios = WEEKDAYS.map(
    (w) =>
      sumOf(series.map(({ days }) => tickets(on(days, w)))) /
        sumOf(series.map(({ days }, m) => rough[m] * weighted(on(days, w), ({ buying }) => buying))) || 1,
  );
  const pulls = workingDayPulls(
    WEEKDAYS.map((w) => {
      const dates = new Map<number, Record<"sold" | "due" | "weight", number>>();
      let mean = 0;
      for (const [m, { days }] of series.entries()) {
        const own = on(days, w);
        mean += (ratios[w] * rough[m] * weighted(own, ({ buying }) => buying)) / weighted(own, () => 1) || 0;
        for (const day of own) {
          const [sums, due] = [dates.get(day.day) ?? { sold: 0, due: 0, weight: 0 }, ratios[w] * rough[m] * day.buying];
          dates.set(day.day, {
            sold: sums.sold + day.tickets,
            due: sums.due + due,
            weight: sums.weight + weightOf(day) * due,
          });
        }
      }
      return { mean, days: [...dates.values()].map(({ sold, due, weight }) => ({ ratio: sold / due || 0, weight })) };
    }),
  );
  const weekdayFactors = ratios.map((ratio, w) => ratio * pulls[w]);
  const exposure = (days: DayTotal[]): number =>
    weighted(days, ({ day, buying }) => buying * weekdayFactors[weekdayOf(day)]);
  const totals = series.map(({ days, gravity, distance }) => ({
    sold: tickets(days),
    exposure: exposure(days),
    gravity,
    distance,
  }));
  const scaleOf = (group: typeof totals): number =>
    sumOf(group.map(({ sold }) => sold)) / sumOf(group.map((each) => each.gravity * each.exposure));
  const gravityScale = scaleOf(totals);

  const priors = totals.map(
    (own) =>
      own.gravity *
      (scaleOf(
        totals.filter(
          (other) => other !== own && Math.abs(Math.log(other.distance / own.distance)) < Math.log(SIMILAR_DISTANCE),
        ),
      ) || gravityScale),
  );
  const levels = shrink(
    totals.map(({ sold, exposure: exposed }, m) => ({
      value: sold / (priors[m] * exposed),
      noise: 1 / (priors[m] * exposed),
    })),
  ).map((ratio, m) => ratio * priors[m]);

  // Days differ by more than Poisson noise; measure that within each market's weekdays.
  const cells = series.flatMap(({ days }, m) => WEEKDAYS.map((w) => ({ days: on(days, w), level: levels[m] })));
  let [excess, scale] = [0, 0];
  for (const { days } of cells.filter((cell) => cell.days.length > 1)) {
    const rate = sumOf(days.map((day) => day.tickets)) / sumOf(days.map(({ buying }) => buying)) || 0;
    for (const day of days) {
      excess += ((day.tickets - rate * day.buying) ** 2 * days.length) / (days.length - 1) - day.tickets;
      scale += (rate * day.buying) ** 2;
    }
  }
  const dayVariance = scale > 0 ? Math.max(0, excess / scale) : Infinity;
  const own = shrink(
    cells.map(({ days, level }, k) => ({
      value: (pulls[k % 7] * tickets(days)) / (level * exposure(days)),
      noise: 1 / (level * exposure(days)) + dayVariance / days.length,
    })),
  );
  return {
    customers: levels.map((level, m) => WEEKDAYS.map((w) => level * weekdayFactors[w] * own[m * 7 + w])),
    weekdayFactors,
    gravityScale,
  };
}
