import { sumOf } from "@railyield/numerics/internal";
import type { LearntMarket } from "../learnt/learnt-market.ts";
import type { MarketDay } from "../records/cells.ts";
import { rideOf } from "../records/shape.ts";

/** One market's departure day: its tickets, and the share of its customers expected to buy at the prices offered. */
export interface DayTotal {
  day: number;
  tickets: number;
  buying: number;
  /** How much it counts for the market's size, apart from its age. */
  weight?: number;
  /** By first train: the tickets, and the share of its customers. */
  trains: { name: string; tickets: number; buying: number }[];
}

/** Actual and fitted tickets. */
export type Comparison = Record<"actual" | "fitted", number[]>;

export interface Totals {
  /** By market. */
  days: DayTotal[][];
  byPeriod: Comparison;
  byHour: Comparison;
  /** The share of the customers who bought, of those who came on the days of sale that the records cover. */
  share: number;
}

/** What the fitted tastes imply for every day of the history, without that day's own shocks. */
export function totalDays(markets: LearntMarket[], history: MarketDay[][]): Totals {
  const comparison = (length: number): Comparison => ({ actual: Array(length).fill(0), fitted: Array(length).fill(0) });
  const [byPeriod, byHour] = [comparison(markets[0].file.model.periodStarts.length), comparison(24)];
  let [allTickets, customers] = [0, 0];
  const days = history.map((own, m) =>
    own.map((day): DayTotal => {
      const logit = markets[m].logit(day.shape, day.day);
      const expected = logit.expect(day);
      const [tickets, due] = [sumOf(day.sales), sumOf(expected)];
      const { products, rides } = day.shape;
      const trains = new Map(rides.map(({ first_train: name }) => [name, { name, tickets: 0, buying: 0 }]));
      for (let product = 0; product < products; product++) {
        const { first_train, departure } = rideOf(day.shape, product);
        const train = trains.get(first_train) as DayTotal["trains"][0];
        const hour = Math.floor(departure / 60) % 24;
        for (let cell = product, period = 0; cell < expected.length; cell += products, period++) {
          const fitted = (expected[cell] * tickets) / due || 0;
          train.tickets += day.sales[cell];
          train.buying += expected[cell];
          byPeriod.actual[period] += day.sales[cell];
          byPeriod.fitted[period] += fitted;
          byHour.actual[hour] += day.sales[cell];
          byHour.fitted[hour] += fitted;
        }
      }
      const came = sumOf(logit.tastes.map(({ periods }) => sumOf(day.exposure.map((share, t) => share * periods[t]))));
      allTickets += tickets;
      customers += (came * tickets) / due || 0;
      return { day: day.day, tickets, buying: due, trains: [...trains.values()] };
    }),
  );
  return { days, byPeriod, byHour, share: allTickets / customers };
}
