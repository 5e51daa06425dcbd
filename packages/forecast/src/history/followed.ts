import { weekdayOf } from "@railyield/tables";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { MarketEntry, RailModelFile } from "../model-file.ts";
import { countSales } from "../pace/counts.ts";
import type { Count } from "../pace/pace.ts";
import type { Shape } from "../records/shape.ts";
import { fitDailyCurves } from "./daily-curves.ts";
import { dayWeights } from "./day-weights.ts";
import type { Known, KnownMarket } from "./known.ts";
import { bestSelling } from "./learner.ts";

/** The pace is followed in the best-selling markets, up to this many departures a day in all. Spreads are learnt from fewer. */
export const [FOLLOWED_DEPARTURES, STUDIED_DEPARTURES] = [400, 80];
/** Daily curves rest on the weightiest days of each market, up to this many products in all. */
const CURVE_PRODUCTS = 3000;

const latestShape = ({ days }: KnownMarket): Shape => days[days.length - 1].shape;

/** The best-selling markets that have no more than so many departures a day together, and at least one. */
export function withinDepartures(markets: KnownMarket[], most: number): KnownMarket[] {
  let room = most;
  return bestSelling(markets).filter((market, rank) => {
    room -= new Set(latestShape(market).rides.map(({ departure }) => departure)).size;
    return rank === 0 || room >= 0;
  });
}

/** The itineraries of the last days on each weekday before today, then those of later days, and of earlier ones in the last month. */
function latestRides({ days }: KnownMarket, today: number): MarketEntry["rides"] {
  const rides = new Map<string, NonNullable<MarketEntry["rides"]>[0]>();
  const byWeekday = new Map<number, Shape>();
  for (const { day, shape } of days)
    if (day < today + 7 || !byWeekday.has(weekdayOf(day))) byWeekday.set(weekdayOf(day), shape);
  const last = Math.min(today, days[days.length - 1].day);
  for (const shape of new Set([
    ...byWeekday.values(),
    ...days.filter(({ day }) => day > last - 35).map((day) => day.shape),
  ])) {
    const weekdays = [...byWeekday].filter(([, own]) => own === shape).map(([weekday]) => weekday);
    for (const ride of shape.rides) {
      const key = `${ride.trains} ${ride.departure}`;
      rides.set(key, {
        ...(rides.get(key) ?? ride),
        weekdays: [...(rides.get(key)?.weekdays ?? []), ...weekdays].sort(),
      });
    }
  }
  return [...rides.values()].sort((a, b) => a.departure - b.departure);
}

/** Adds what following the pace needs to a model whose markets are those known: their itineraries and daily booking curves. */
export function withFollowed(file: RailModelFile, known: Known): RailModelFile {
  const followed = withinDepartures(known.markets, FOLLOWED_DEPARTURES);
  const count = Math.ceil(CURVE_PRODUCTS / followed.reduce((sum, market) => sum + latestShape(market).products, 0));
  const samples = followed.map((market) => ({
    market: new LearntMarket(file, file.markets[known.markets.indexOf(market)]),
    days: dayWeights(market, known.today)
      .map((weight, d) => ({ rows: market.rows[d], whole: market.days[d], weight }))
      .sort((a, b) => b.weight * Number(b.whole.day < known.today) - a.weight * Number(a.whole.day < known.today))
      .slice(0, count),
  }));
  const { grain } = known.cells.record;
  const curves = grain === "day" ? fitDailyCurves(known.cells, samples, known.curve) : undefined;
  return {
    ...file,
    grain,
    daily_curve: curves?.network,
    sale_weekdays: curves?.saleWeekdays,
    markets: file.markets.map((entry, m) => {
      const rank = followed.indexOf(known.markets[m]);
      return rank < 0
        ? entry
        : { ...entry, daily_curve: curves?.markets[rank], rides: latestRides(followed[rank], known.today) };
    }),
  };
}

/** The recent sales of some of the known markets, beside the model's. */
export function recentCounts(file: RailModelFile, known: Known, markets: KnownMarket[], today = known.today): Count[] {
  const recent = markets.map((own) => ({
    ...own,
    market: new LearntMarket(file, file.markets[known.markets.indexOf(own)]),
  }));
  return countSales(known.cells, recent, today);
}
