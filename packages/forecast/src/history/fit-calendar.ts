import { addOuter, addScaled, Cholesky, sumOf } from "@railyield/numerics/internal";
import { dateOfDay, weekdayOf } from "@railyield/tables";
import {
  countedOnce,
  dayFactor,
  type Event,
  fallsOn,
  kindOf,
  reaches,
  type Season,
  seasonFactor,
  seasonTerms,
} from "../calendar.ts";
import type { MarketSeries } from "./day-forecast.ts";

/** Seasons need a year of history, and a trend half a year. With less, recent days simply count more. */
const [SEASON_DAYS, TREND_DAYS] = [350, 180];
/** Waves a year: the network's reach down to a month, and a market's own to a season. */
const [NETWORK_WAVES, MARKET_WAVES] = [12, 3];
/** Prior deviations of log demand. A wave that comes k times a year gets 1/k of its own. */
const PRIOR = { level: 10, trend: 0.1, wave: 0.2, event: 0.7, marketTrend: 0.03, marketWave: 0.06 };

export interface CalendarFit {
  lastDay: number;
  season?: Season;
  /** By market, on top of the network's. */
  marketSeasons: (Season | undefined)[];
  /** With the factors that could be learnt. */
  events: Event[];
  factor: (market: number, day: number) => number;
}

interface Point {
  terms: Float64Array;
  tickets: number;
  /** The tickets expected if all coefficients are zero. */
  exposure: number;
}

/** The coefficients of a log-linear fit with normal priors. Days differ by more than Poisson noise, and that is learnt too. */
function fitLogLinear(points: Point[], deviations: number[]): Float64Array {
  const size = deviations.length;
  const coefficients = new Float64Array(size);
  let dayVariance = 0.04;
  for (let step = 0; step < 8; step++) {
    const curvature = new Float64Array(size * size);
    const slope = coefficients.map((value, k) => -value / deviations[k] ** 2);
    for (const [k, deviation] of deviations.entries()) curvature[k * size + k] = deviation ** -2;
    let [excess, scale] = [0, 0];
    for (const { terms, tickets, exposure } of points) {
      const mean = exposure * Math.exp(terms.reduce((sum, term, k) => sum + term * coefficients[k], 0));
      addScaled(slope, (tickets - mean) / (1 + dayVariance * mean), terms);
      addOuter(curvature, Math.max(mean, (mean + tickets) / 2) / (1 + dayVariance * mean), terms);
      excess += ((tickets - mean) ** 2 - mean) / (1 + mean) ** 2;
      scale += (mean / (1 + mean)) ** 2;
    }
    addScaled(coefficients, 1, new Cholesky(curvature).solve(slope));
    dayVariance = Math.max(1e-4, excess / scale || 0);
  }
  return coefficients;
}

/** Learns seasons, a trend and the factors of events from each market's tickets and its share of buyers. */
export function fitCalendar(series: MarketSeries[], given: Event[]): CalendarFit {
  const allDays = [...new Set(series.flatMap(({ days }) => days.map(({ day }) => day)))].sort((a, b) => a - b);
  const lastDay = allDays[allDays.length - 1];
  const span = lastDay - allDays[0];
  const events = given.map((event) => ({ ...event }));
  const eventsOf = series.map((market) => {
    const byDay = new Map<number, Event[]>();
    const own = events.filter((each) => !each.times && reaches(each, market));
    for (const { day } of own.length > 0 ? market.days : [])
      byDay.set(day, countedOnce(own.filter((event) => fallsOn(event, dateOfDay(day)))));
    return byDay;
  });
  const fit: CalendarFit = {
    lastDay,
    marketSeasons: [],
    events,
    factor: (m, day) => {
      const own = events.filter((event) => !event.times && reaches(event, series[m]));
      const ofEvents = eventsOf[m].get(day) ?? own.filter((event) => fallsOn(event, dateOfDay(day)));
      return dayFactor(ofEvents) * networkFactor(day) * seasonFactor(fit.marketSeasons[m], day, lastDay);
    },
  };
  const known = new Map<number, number>();
  const networkFactor = (day: number): number =>
    known.get(day) ?? (known.set(day, seasonFactor(fit.season, day, lastDay)).get(day) as number);
  const unknown = events.filter(({ factor, times }) => factor === undefined && !times);
  const kinds = [...new Set(unknown.map(kindOf))];
  if (span < TREND_DAYS && kinds.length === 0) return fit;

  const exposures = (m: number): number[] => {
    const due = series[m].days.map(({ day, buying }) => buying * fit.factor(m, day));
    const level = sumOf(series[m].days.map(({ tickets }) => tickets)) / sumOf(due) || 0;
    return due.map((each) => each * level);
  };
  const seasonOf = (
    waves: number,
    trend: number,
    wave: number,
  ): { terms: (day: number) => number[]; deviations: number[]; read: (values: Float64Array) => Season | undefined } => {
    const count = span < SEASON_DAYS ? 0 : 2 * waves;
    return {
      terms: (day) => [
        ...Array.from({ length: 7 }, (_, w) => Number(w === weekdayOf(day))),
        ...seasonTerms(day, lastDay, count),
      ],
      deviations: [
        ...Array(7).fill(PRIOR.level),
        span < TREND_DAYS ? 1e-6 : trend,
        ...Array.from({ length: count }, (_, k) => wave / ((k >> 1) + 1)),
      ],
      read: (values) =>
        span < TREND_DAYS ? undefined : { trend: values[7], waves: [...values.subarray(8, 8 + count)] },
    };
  };

  // The markets that have the same events on a day make one point.
  const network = seasonOf(NETWORK_WAVES, PRIOR.trend, PRIOR.wave);
  const points = new Map<string, Point>();
  for (const [m, { days }] of series.entries()) {
    for (const [d, exposure] of exposures(m).entries()) {
      const { day, tickets } = days[d];
      const open = (eventsOf[m].get(day) ?? []).filter(({ factor }) => factor === undefined).map(kindOf);
      const key = `${day} ${open}`;
      const point = points.get(key) ?? {
        terms: Float64Array.from([...network.terms(day), ...kinds.map((kind) => Number(open.includes(kind)))]),
        tickets: 0,
        exposure: 0,
      };
      points.set(key, Object.assign(point, { tickets: point.tickets + tickets, exposure: point.exposure + exposure }));
    }
  }
  const values = fitLogLinear([...points.values()], [...network.deviations, ...kinds.map(() => PRIOR.event)]);
  fit.season = network.read(values);
  known.clear();
  for (const event of unknown) {
    const learnt = values[network.deviations.length + kinds.indexOf(kindOf(event))];
    if (learnt !== 0) event.factor = Math.exp(learnt);
  }

  const own = seasonOf(MARKET_WAVES, PRIOR.marketTrend, PRIOR.marketWave);
  const termsOf = new Map(allDays.map((day) => [day, Float64Array.from(own.terms(day))]));
  if (span >= SEASON_DAYS && series.length > 1)
    fit.marketSeasons = series.map(({ days }, m) =>
      own.read(
        fitLogLinear(
          exposures(m).map((exposure, d) => ({
            terms: termsOf.get(days[d].day) as Float64Array,
            tickets: days[d].tickets,
            exposure,
          })),
          own.deviations,
        ),
      ),
    );
  return fit;
}
