import { sumOf } from "@railyield/numerics/internal";
import type { Event } from "../calendar.ts";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import type { Place, StoredVariation } from "../pace/effects.ts";
import { learnVariation, Pace } from "../pace/pace.ts";
import { Cells, expose } from "../records/cells.ts";
import { rideOf } from "../records/shape.ts";
import { dailySpans } from "./daily-curves.ts";
import { recentCounts, STUDIED_DEPARTURES, withFollowed, withinDepartures } from "./followed.ts";
import { type Known, type KnownMarket, knownOn } from "./known.ts";
import type { Learner } from "./learner.ts";
import { pickupRates } from "./pickup.ts";
import { type Outcomes, outcomesOf } from "./promises.ts";
import { withSeenPrices } from "./seen-prices.ts";
import { withCustomers } from "./with-customers.ts";

/** Forecasts are made on at most this many days, up to two weeks apart, for the departures of so many days ahead. */
const [MAX_ORIGINS, DAYS_AHEAD] = [3, 60];

/** One itinerary's tickets on one departure day, as forecast on an earlier day. Each list runs by days before departure. */
export interface Trial {
  market: KnownMarket;
  origin: number;
  day: number;
  sold: Float64Array;
  forecast: Float64Array;
  pickup: Float64Array;
}

export interface Backtest {
  trials: Trial[];
  variation?: StoredVariation;
  /** How the promises of the earliest day's model came out. */
  outcomes?: Outcomes;
}

/** The days to roll back to, earliest first: weeks that sold something, in the last third of the departures. */
function originsOf({ markets, today, cells: { record } }: Known): number[] {
  const departures = [...new Set(markets.flatMap(({ days }) => days.map(({ day }) => day)))]
    .filter((day) => day < today)
    .sort((a, b) => a - b);
  const count = Math.min(MAX_ORIGINS, Math.floor(departures.length / 21));
  const apart = departures.length >= 120 ? 14 : 7;
  const origins: number[] = [];
  for (let end = departures.length; origins.length < count; ) {
    const origin = Math.min(departures[end - 1] + 1, record.covers[1]) - apart;
    end = departures.findIndex((day) => day >= origin);
    if (end < 14) break;
    origins.unshift(origin);
  }
  return origins;
}

function trialsFrom(file: RailModelFile, then: Known, now: Known, pace: Pace): Trial[] {
  const { record, model } = now.cells;
  const later = new Cells(record, model, now.today, then.today);
  const spans = record.grain === "day" ? dailySpans(model.periodStarts[0]) : undefined;
  const days = then.markets.flatMap((past, m) => {
    const market = now.markets.find(({ source }) => source === past.source) as KnownMarket;
    const learnt = new LearntMarket(file, file.markets[m]);
    const rateOf = pickupRates(past.days);
    return market.days.flatMap((whole, d) => {
      const daysLeft = whole.day - then.today;
      if (daysLeft < 0 || daysLeft > DAYS_AHEAD) return [];
      const own = spans ? spans.slice(Math.max(0, spans.length - 1 - daysLeft)) : whole.spans;
      const day = expose(later.refine(market.rows[d], whole, own), learnt.dayShares(whole.day));
      return [{ m, market, day, expected: learnt.expect(day), rateOf }];
    });
  });
  const soldOn = (day: number, [first, last]: [number, number]): number =>
    Math.max(then.today, day - (first + last) / 2);
  // Beyond the next week the pace changes slowly, so a few days share one factor.
  const places: Place[] = [];
  const firstPlaces = days.map(({ m, day: { day, spans: own, periods, shape } }) =>
    own.map((span, k) => {
      const when = { market: m, day, soldOn: soldOn(day, span), before: day - soldOn(day, span), period: periods[k] };
      if (!spans || k < 7 || k % 4 === 3 || periods[k] !== periods[k - 1])
        places.push(...shape.rides.map(({ departure }) => ({ ...when, departure })));
      return places.length - shape.rides.length;
    }),
  );
  const factors = pace.factors(places);
  return days.flatMap(({ market, day, expected, rateOf }, d) => {
    const { shape } = day;
    const trials = shape.rides.map((): Trial => {
      const [sold, forecast, pickup] = [0, 1, 2].map(() => new Float64Array(day.day - then.today + 1));
      return { market, origin: then.today, day: day.day, sold, forecast, pickup };
    });
    for (const [span, [, last]] of day.spans.entries()) {
      for (let product = 0, cell = span * shape.products; product < shape.products; product++, cell++) {
        const [ride, comfort] = [Math.floor(product / shape.classes), product % shape.classes];
        if (!(day.exposure[span] * day.available[cell] > 0)) continue;
        const [trial, forecast] = [trials[ride], expected[cell] * factors[firstPlaces[d][span] + ride]];
        const rate = rateOf(day.day, rideOf(shape, product), comfort, day.periods[span]);
        trial.sold[last] += day.sales[cell];
        trial.forecast[last] += forecast;
        trial.pickup[last] += rate * day.exposure[span] * day.available[cell];
      }
    }
    return trials.filter(({ forecast }) => sumOf(forecast) > 0);
  });
}

/**
 * Rolls back in time, and forecasts the best-selling markets with only what was known then. Tastes, curves and spreads are
 * learnt on the earliest day, as a model is used for some weeks; customers and pace on each.
 */
export function backtest(now: Known, learner: Learner, events: Event[]): Backtest {
  const { record } = now.cells;
  let sources = withinDepartures(now.markets, STUDIED_DEPARTURES).map(({ source }) => source);
  let draft: RailModelFile | undefined;
  let variation: StoredVariation | undefined;
  let outcomes: Outcomes | undefined;
  const trials = originsOf(now).flatMap((origin) => {
    const then = knownOn(record, now.cells.model, sources, origin, now);
    if (then.markets.length === 0) return [];
    sources = then.markets.map(({ source }) => source);
    draft ??= withFollowed(learner.learn(then, { isRough: true }), then);
    const { file } = withCustomers(draft, then, events);
    outcomes ??= outcomesOf(withSeenPrices(file, then), now, origin);
    const counts = recentCounts(file, then, then.markets);
    variation ??= learnVariation(counts);
    return trialsFrom(file, then, now, new Pace(counts, variation, 0.03));
  });
  return { trials, variation, outcomes };
}
