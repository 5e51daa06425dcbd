import { clamp, logistic, sumOf } from "@railyield/numerics/internal";
import { nameKey } from "@railyield/tables";
import { type DemandModel, damping, normalised } from "../demand-model.ts";
import { MarketLogit, type Taste } from "../learnt/market-logit.ts";
import { type MarketDay, offersAt } from "../records/cells.ts";
import { rideOf } from "../records/shape.ts";
import { outsideAttraction, type Rival } from "../rivals.ts";
import { valuesByName } from "../utility.ts";
import { DISLIKES, FIRST_CLASS, type Layout, RESPONSE, STAYING, SWITCHING, TRAVEL_TIME } from "./layout.ts";

/** Customers switch trains at most this many times more readily than they stay away. */
const MAX_SWITCHING = 15;
/** The prior's centre for switching, at about 1.2. */
const SWITCHING_START = -4.2;
/** Whatever the starting model says, the prior has between these shares of a purpose's customers buy. */
const [MIN_BUYING, MAX_BUYING] = [0.1, 0.6];
/** And it has the usual fare cost between these amounts of utility, so that another currency does not mislead it. */
const [MIN_COST, MAX_COST] = [0.2, 6];

/** A taste, with what its coordinates mean for it. */
export interface FittedTaste extends Taste {
  staying: number;
  /** The slope of log `switching` by its coordinate. */
  bySwitching: number;
}

/**
 * One market under the starting model. Utilities are measured from its usual prices and travel time, so that a change of a
 * sensitivity leaves the sales at those where they were.
 */
export class MarketStart {
  readonly coordinates: Float64Array;
  readonly damping: number;
  /** The mean price paid in each class, and the mean minutes travelled. */
  readonly prices: number[];
  readonly minutes: number;
  readonly #model: DemandModel;
  readonly #layout: Layout;
  /** By purpose: the mean log of the summed attraction of an hour's trains. */
  readonly #inclusive: number[];

  constructor(model: DemandModel, classNames: string[], layout: Layout, days: MarketDay[], rivals: Rival[]) {
    const { shape } = days[days.length - 1];
    const [tickets, takings] = [classNames.map(() => 0), classNames.map(() => 0)];
    let minutes = 0;
    for (const { shape: own, price, sales, available } of days) {
      for (let cell = 0; cell < sales.length; cell++) {
        // A class that never sold has the mean of its offers.
        const weight = sales[cell] + 1e-6 * available[cell];
        tickets[cell % own.classes] += weight;
        takings[cell % own.classes] += weight * price[cell];
        minutes += weight * rideOf(own, cell % own.products).minutes;
      }
    }
    const fare = sumOf(takings) / sumOf(tickets) || 1;
    this.#model = model;
    this.#layout = layout;
    this.damping = damping(model, shape.distance);
    this.prices = takings.map((amount, comfort) => amount / tickets[comfort] || fare);
    this.minutes = minutes / sumOf(tickets) || 0;
    this.coordinates = new Float64Array(layout.coordinates);
    const cost =
      -this.damping *
      fare *
      sumOf(normalised(model.purposes.map(({ share }) => share)).map((share, s) => share * model.purposes[s].price));
    const currency = clamp(cost, MIN_COST, MAX_COST) / cost;
    const logs = (weights: number[]): number[] => normalised(weights).map((each) => Math.log(Math.max(1e-4, each)));
    const blocks = model.purposes.map((purpose, s) => {
      const own = this.coordinates.subarray(s * layout.block, (s + 1) * layout.block);
      const beta = currency * this.damping * purpose.price;
      const constants = valuesByName(purpose.classes, classNames);
      own[RESPONSE] = Math.log(-beta);
      own[SWITCHING] = SWITCHING_START;
      own.set(valuesByName(model.operators, layout.operators), layout.firstOperator);
      for (const [name, [at]] of Object.entries(DISLIKES)) own[at] = purpose[name as keyof typeof DISLIKES];
      for (const [c, constant] of constants.entries())
        own[FIRST_CLASS + c] = clamp(constant - constants[0] + beta * (this.prices[c] - this.prices[0]), -5, 3);
      const perMinute = this.damping * purpose.travelTime;
      const outside = Math.log(outsideAttraction(rivals, purpose.outside, beta, perMinute));
      return { own, outside: outside - constants[0] - beta * this.prices[0] - perMinute * this.minutes };
    });

    this.#inclusive = model.purposes.map(() => 0);
    const [sums, weights] = [model.purposes.map(() => 0), model.purposes.map(() => 0)];
    const tastes = this.tastesAt(this.coordinates, false);
    new MarketLogit(shape, tastes).forChoices(offersAt(shape, this.prices), 0, ({ purpose, hour, total }) => {
      sums[purpose] += tastes[purpose].hours[hour] * Math.log(total);
      weights[purpose] += tastes[purpose].hours[hour];
    });
    for (const [s, { own, outside }] of blocks.entries()) {
      const { share, bookingCurve } = model.purposes[s];
      this.#inclusive[s] = sums[s] / weights[s] || 0;
      const buying = clamp(logistic(this.#inclusive[s] - outside), MIN_BUYING, MAX_BUYING);
      own[STAYING] = Math.log(1 / buying - 1);
      own.set(
        logs(bookingCurve).map((weight) => weight + Math.log(Math.max(1e-4, share) * buying)),
        layout.firstPeriod,
      );
    }
  }

  /** The weights of the periods count buyers at usual prices, so that more who stay away do not mean fewer tickets. */
  tastesAt(coordinates: Float64Array, isNested: boolean, most = Infinity): FittedTaste[] {
    const { block, firstPeriod, firstHour, firstOperator, operators } = this.#layout;
    return this.#model.purposes.map(({ trainTypes, hours }, s) => {
      const own = coordinates.subarray(s * block, (s + 1) * block);
      const reached = isNested ? logistic(own[SWITCHING]) : 0;
      const switching = Math.min(most, 1 + (MAX_SWITCHING - 1) * reached);
      const price = -Math.exp(own[RESPONSE]) * switching;
      const travelTime = this.damping * own[TRAVEL_TIME];
      return {
        price,
        travelTime,
        transfer: own[DISLIKES.transfer[0]],
        waiting: own[DISLIKES.waiting[0]],
        early: own[DISLIKES.early[0]],
        late: own[DISLIKES.late[0]],
        trainTypes,
        classes: Float64Array.from(this.prices, (usual, c) => own[FIRST_CLASS + c] - price * (usual - this.prices[0])),
        outside: this.#inclusive[s] + switching * own[STAYING] + price * this.prices[0] + travelTime * this.minutes,
        switching,
        periods: own.subarray(firstPeriod, firstHour).map((weight) => Math.exp(weight) / logistic(-own[STAYING])),
        hours: Float64Array.from(
          normalised(hours),
          (weight, h) => Math.max(1e-4, weight) * Math.exp(own[firstHour + (h >> 1)]),
        ),
        operators: Object.fromEntries(operators.map((name, k) => [nameKey(name), own[firstOperator + k]])),
        staying: own[STAYING],
        bySwitching: ((MAX_SWITCHING - 1) * reached * (1 - reached)) / switching,
      };
    });
  }
}
