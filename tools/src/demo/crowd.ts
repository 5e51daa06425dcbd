import { NetworkDemand, Random } from "@railyield/numerics";
import { DayFolder, type Routes } from "@railyield/pipeline/selling";
import {
  dateOfDay,
  dayNumber,
  forecastTables,
  type Inputs,
  inputTables,
  marketTables,
  planTables,
  tableFromRows,
} from "@railyield/tables";
import type { FareWish } from "./ticket-mix.ts";
import { TicketMix } from "./ticket-mix.ts";

/** A party that would buy one journey at the plan's price. */
export interface Wish extends Partial<FareWish> {
  legs: ReturnType<Routes["describe"]>[];
  class: string;
  price: number;
  /** Each unit of money above that price puts off this share of such parties. */
  beta: number;
  passengers: number;
  departure: number;
  legClasses: number[];
}

/** How a day's true customers differ from its forecast. */
export interface Truth {
  seed: number;
  /** Factors on the demand for some trains, by name. */
  trains?: Record<string, number>;
  /** A factor on all of it. */
  level?: number;
}

const PARTIES = [1, 1, 1, 1, 1, 1, 1, 2, 2, 3];
const MEAN_PARTY = PARTIES.reduce((sum, size) => sum + size, 0) / PARTIES.length;
/** Even on a calm day, each market is off its forecast by about this share. */
const MARKET_SPREAD = 0.1;

type Day = Awaited<ReturnType<DayFolder["sheet"]>>;

/** Simulated customers, drawn from the forecast and prices of a run for the whole booking horizon. */
export class Crowd {
  readonly #day: Day;
  /** By booking period and product: the tickets of one day of sale, and their buyers' |β|. */
  readonly #daily: { tickets: Float64Array; beta: Float64Array; cents: Int32Array }[];

  readonly #mix?: TicketMix;

  private constructor(day: Day, demand: NetworkDemand, sizes: Float64Array, mix?: TicketMix) {
    this.#mix = mix;
    const { curve, periods, prices } = day.sheet;
    this.#day = day;
    this.#daily = Array.from(curve.first_day, (first, period) => {
      const { cents, availability: open } =
        prices[
          Math.max(
            0,
            periods.first_day.findLastIndex((own) => own >= first),
          )
        ];
      const availability = Float64Array.from(open, (share) => share / 255);
      const periodShares = curve.share.map((_, other) =>
        other === period ? 1 / (first - curve.last_day[period] + 1) : 0,
      );
      const { sales, response } = demand.evaluate({
        sizes,
        periodShares,
        availability,
        prices: Float64Array.from(cents, (own) => own / 100),
      });
      return {
        tickets: sales.map((sold, product) =>
          mix ? mix.tickets[period * sales.length + product] * periodShares[period] : sold * availability[product],
        ),
        beta: response.map((own, product) => own / sales[product]),
        cents,
      };
    });
  }

  /** With fare products, the run must have priced every booking period. */
  static async of(run: string, reductions?: Inputs["reductions"]): Promise<Crowd> {
    const folder = await DayFolder.open(run);
    const day = await folder.sheet();
    const { purposes, periods } = forecastTables;
    const tables = { ...day.run, ...(await folder.folder.read({ purposes, periods, ...marketTables }, day.run)) };
    const sizes = new Float64Array(tables.markets.rowCount);
    for (const [row, market] of tables.market_demand.market_id.entries())
      sizes[market] = tables.market_demand.size[row];
    const { itinerary_prices, fare_products, product_prices, price_periods, price_limits } = planTables;
    const plan = await folder.folder.read(
      { price_periods, price_limits, itinerary_prices, fare_products, product_prices },
      day.run,
    );
    const mix = plan.fare_products.rowCount > 0 ? new TicketMix(plan, reductions) : undefined;
    return new Crowd(day, new NetworkDemand(tables), sizes, mix);
  }

  /** The trains with the most tickets first. */
  get trains(): string[] {
    const { tickets } = this.#day.sheet;
    const total = (train: number): number => tickets.reduce((sum, own) => sum + own[train], 0);
    const { train_no: names } = this.#day.run.trains;
    return [...names.keys()].sort((a, b) => total(b) - total(a)).map((train) => names[train]);
  }

  /** The parties who come in a share of one day of sale. */
  arrivals({ seed, trains = {}, level = 1 }: Truth, daysBefore: number, random: Random, share = 1): Wish[] {
    const { sheet, routes, run } = this.#day;
    const period = Math.max(
      0,
      sheet.curve.first_day.findLastIndex((first) => first >= daysBefore),
    );
    const { tickets, beta, cents } = this.#daily[period];
    const byMarket = run.markets.distance.map((_, market) =>
      Math.exp(MARKET_SPREAD * new Random(seed, market).normal()),
    );
    const byTrain = run.trains.train_no.map((name) => trains[name] ?? 1);
    const { market_id, first_train_id, second_train_id, departure } = run.itineraries;
    const wishes: Wish[] = [];
    const pause = (): number => -Math.log(random.uniform());
    let wait = pause();
    for (let product = 0; product < tickets.length; product++) {
      const [id, comfort] = [Math.floor(product / routes.classCount), product % routes.classCount];
      wait -=
        (level *
          share *
          tickets[product] *
          byMarket[market_id[id]] *
          byTrain[first_train_id[id]] *
          (byTrain[second_train_id[id]] ?? 1)) /
        MEAN_PARTY;
      for (; wait < 0; wait += pause()) {
        const rides = routes.ridesOf(id);
        wishes.push({
          legs: rides.map((ride) => routes.describe(ride)),
          class: run.classes.name[comfort],
          price: cents[product] / 100,
          beta: beta[product],
          passengers: PARTIES[random.integer(PARTIES.length)],
          departure: departure[id],
          legClasses: routes.legClasses(rides, comfort),
          ...this.#mix?.draw(period * tickets.length + product, random),
        });
      }
    }
    return wishes;
  }

  /** What a departure day has sold before today, as far as the seats went: at the plan's prices, or from some day on at higher ones. */
  tickets(
    truth: Truth,
    date: string,
    today: string,
    dearer = { from: today, factor: 1 },
  ): NonNullable<Inputs["tickets"]> {
    const { room, curve } = this.#day.sheet;
    const [left, random] = [room.slice(), new Random(truth.seed)];
    const rows: Parameters<typeof tableFromRows<typeof inputTables.tickets>>[1] = [];
    for (let day = dayNumber(date) - curve.first_day[0]; day < dayNumber(today); day++) {
      for (const { legs, legClasses, ...wish } of this.arrivals(truth, dayNumber(date) - day, random)) {
        if (legClasses.some((legClass) => left[legClass] < wish.passengers)) continue;
        if (dateOfDay(day) >= dearer.from) {
          if (random.uniform() > Math.exp(-wish.beta * wish.price * (dearer.factor - 1))) continue;
          wish.price = Math.round(100 * wish.price * dearer.factor) / 100;
          wish.list_price &&= Math.round(100 * wish.list_price * dearer.factor) / 100;
        }
        for (const legClass of legClasses) left[legClass] -= wish.passengers;
        const journey = {
          origin: legs[0].from,
          destination: legs[legs.length - 1].to,
          trains: legs.map(({ train }) => train).join(" + "),
        };
        rows.push({ ...wish, ...journey, booking_date: dateOfDay(day), departure_date: date });
      }
    }
    return tableFromRows(inputTables.tickets, rows);
  }
}
