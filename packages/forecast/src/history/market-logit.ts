import { type DemandModel, damping } from "../demand-model.ts";
import type { Railway } from "../railway.ts";
import { outsideOption, type Rival } from "../rivals.ts";
import { trainTypeUtility } from "../utility.ts";
import { EARLY, FIRST_CLASS, LATE, type Layout, OUTSIDE, PRICE, TRANSFER, TRAVEL_TIME, WAITING } from "./layout.ts";
import type { MarketDay } from "./read-history.ts";

/** The demand of one purpose in one market, and its derivatives by that purpose's parameters. */
export class MarketLogit {
  readonly #layout: Layout;
  readonly #purpose: number;
  readonly #damping: number;
  readonly #rivals: Rival[];
  /** Per product. */
  readonly #products: { minutes: number; transfers: number; waiting: number; comfort: number }[];
  /** The rows of the choice sets, hour by hour. */
  readonly #hourStart = new Int32Array(25);
  readonly #rows: {
    product: Int32Array;
    early: Float64Array;
    late: Float64Array;
    offset: Float64Array;
    attraction: Float64Array;
  };
  /** Per period × product: availability × exp(β price). */
  readonly #priceFactor: Float64Array;
  /** Per period × hour: the logit's denominator. */
  readonly #total: Float64Array;
  readonly #byProduct: Float64Array;
  #state = { perMoney: 0, outside: { attraction: 0, price: 0, minutes: 0 }, periods: [0], hours: [0] };

  constructor(railway: Railway, model: DemandModel, layout: Layout, market: number, purpose: number, rivals: Rival[]) {
    const { classes, itineraries, markets } = railway.tables;
    const ids = railway.itineraries(market);
    const comforts = [...classes.name.keys()];
    const typeUtility = trainTypeUtility(railway.tables, model.purposes[purpose]);
    const rows = railway.choiceSets(market, model.windowMinutes).flatMap((options, hour) => {
      this.#hourStart[hour + 1] = this.#hourStart[hour] + options.length * comforts.length;
      return options.flatMap((option) =>
        comforts.map((comfort) => ({ ...option, product: ids.indexOf(option.itinerary) * comforts.length + comfort })),
      );
    });
    this.#layout = layout;
    this.#purpose = purpose;
    this.#rivals = rivals;
    this.#damping = damping(model, markets.distance[market]);
    this.#products = [...ids].flatMap((id) =>
      comforts.map((comfort) => ({
        minutes: itineraries.travel_time[id],
        transfers: itineraries.transfers[id],
        waiting: itineraries.waiting_time[id],
        comfort,
      })),
    );
    this.#rows = {
      product: Int32Array.from(rows, (row) => row.product),
      early: Float64Array.from(rows, (row) => row.early),
      late: Float64Array.from(rows, (row) => row.late),
      offset: Float64Array.from(rows, (row) => typeUtility(row.itinerary) - Math.log(row.twins)),
      attraction: new Float64Array(rows.length),
    };
    this.#priceFactor = new Float64Array(model.periodStarts.length * this.#products.length);
    this.#total = new Float64Array(model.periodStarts.length * 24);
    this.#byProduct = new Float64Array(this.#products.length);
  }

  setParameters(theta: Float64Array): void {
    const own = theta.subarray(this.#purpose * this.#layout.block);
    const { product, early, late, offset, attraction } = this.#rows;
    const [perMoney, perMinute] = [this.#damping * own[PRICE], this.#damping * own[TRAVEL_TIME]];
    for (let row = 0; row < product.length; row++) {
      const { minutes, transfers, waiting, comfort } = this.#products[product[row]];
      attraction[row] = Math.exp(
        offset[row] +
          perMinute * minutes +
          own[TRANSFER] * transfers +
          own[WAITING] * waiting +
          own[EARLY] * early[row] +
          own[LATE] * late[row] +
          own[FIRST_CLASS + comfort],
      );
    }
    this.#state = {
      perMoney,
      outside: outsideOption(this.#rivals, own[OUTSIDE], perMoney, perMinute),
      ...this.#layout.weights(theta, this.#purpose),
    };
  }

  /** Adds this purpose's expected sales per unit of arrival rate, by period × product. */
  addSales({ price, available }: MarketDay, expected: Float64Array): void {
    const { product, attraction } = this.#rows;
    const { perMoney, outside, periods, hours } = this.#state;
    const [factor, hourStart] = [this.#priceFactor, this.#hourStart];
    for (let cell = 0; cell < factor.length; cell++) factor[cell] = available[cell] * Math.exp(perMoney * price[cell]);
    for (let period = 0; period < periods.length; period++) {
      const base = period * this.#products.length;
      for (let hour = 0; hour < 24; hour++) {
        let total = outside.attraction;
        for (let row = hourStart[hour]; row < hourStart[hour + 1]; row++)
          total += attraction[row] * factor[base + product[row]];
        this.#total[period * 24 + hour] = total;
        const scale = (periods[period] * hours[hour]) / total;
        for (let row = hourStart[hour]; row < hourStart[hour + 1]; row++)
          expected[base + product[row]] += scale * attraction[row] * factor[base + product[row]];
      }
    }
  }

  /** After `addSales`: adds to `score` the gradient of Σ pull × expected sales over one period. */
  addScore({ price }: MarketDay, period: number, pull: Float64Array, score: Float64Array): void {
    const { product, attraction, early, late } = this.#rows;
    const { outside, periods, hours } = this.#state;
    const [factor, hourStart, byProduct] = [this.#priceFactor, this.#hourStart, this.#byProduct];
    const own = this.#purpose * this.#layout.block;
    const base = period * byProduct.length;
    let [byEarly, byLate, byOutside] = [0, 0, 0];
    byProduct.fill(0);
    for (let hour = 0; hour < 24; hour++) {
      const total = this.#total[period * 24 + hour];
      const weight = periods[period] * hours[hour];
      let meanPull = 0;
      for (let row = hourStart[hour]; row < hourStart[hour + 1]; row++)
        meanPull += attraction[row] * factor[base + product[row]] * pull[base + product[row]];
      meanPull /= total;
      const scale = weight / total;
      for (let row = hourStart[hour]; row < hourStart[hour + 1]; row++) {
        const byUtility =
          scale * attraction[row] * factor[base + product[row]] * (pull[base + product[row]] - meanPull);
        byProduct[product[row]] += byUtility;
        byEarly += byUtility * early[row];
        byLate += byUtility * late[row];
      }
      byOutside -= scale * outside.attraction * meanPull;
      score[own + this.#layout.firstPeriod + period] += weight * meanPull;
      score[own + this.#layout.firstHour + hour] += weight * meanPull;
    }
    score[own + EARLY] += byEarly;
    score[own + LATE] += byLate;
    score[own + OUTSIDE] += byOutside;
    score[own + PRICE] += this.#damping * byOutside * outside.price;
    score[own + TRAVEL_TIME] += this.#damping * byOutside * outside.minutes;
    for (let j = 0; j < byProduct.length; j++) {
      const { minutes, transfers, waiting, comfort } = this.#products[j];
      score[own + PRICE] += this.#damping * byProduct[j] * price[base + j];
      score[own + TRAVEL_TIME] += this.#damping * byProduct[j] * minutes;
      score[own + TRANSFER] += byProduct[j] * transfers;
      score[own + WAITING] += byProduct[j] * waiting;
      score[own + FIRST_CLASS + comfort] += byProduct[j];
    }
  }
}
