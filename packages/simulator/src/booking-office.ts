import type { Random } from "@railyield/numerics";
import type { Customers, Phase } from "./customers.ts";
import type { Controller, Market, SalesState } from "./policy.ts";

/** One booking period, by offer. */
export interface PeriodRecord {
  openingPrices: Float64Array;
  sales: Float64Array;
  /** The share of the period before the offer sold out. */
  onSale: Float64Array;
  revenue: number;
  planSeconds: number;
}

export interface Horizon {
  periods: PeriodRecord[];
  customers: number;
  turnedAway: number;
  /** By resource. */
  seatsLeft: Float64Array;
}

function segmentAt(cumulative: Float64Array, position: number): number {
  let low = 0;
  for (let high = cumulative.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (cumulative[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Sells one departure day's seats to arriving customers, at the prices that a policy sets. */
class BookingOffice {
  readonly horizon: Horizon;
  readonly #market: Market;
  readonly #customers: Customers;
  readonly #controller: Controller;
  readonly #prices: Float64Array;
  readonly #isSoldOut: Uint8Array;
  /** The policy's own copy, so that it cannot create seats. */
  readonly #state: SalesState;
  /** Per choice row: its attraction, and the price at which that was worked out. */
  readonly #attraction: Float64Array;
  readonly #attractionPrice: Float64Array;

  constructor(market: Market, customers: Customers, controller: Controller) {
    const { offers, resources, usage, choices } = market.problem;
    this.#market = market;
    this.#customers = customers;
    this.#controller = controller;
    this.#prices = offers.max_price.slice();
    this.#isSoldOut = new Uint8Array(offers.rowCount);
    this.#attraction = new Float64Array(choices.rowCount);
    this.#attractionPrice = new Float64Array(choices.rowCount).fill(NaN);
    this.horizon = { periods: [], customers: 0, turnedAway: 0, seatsLeft: resources.capacity.map(Math.floor) };
    this.#state = { period: 0, elapsed: 0, seatsLeft: this.horizon.seatsLeft.slice() };
    for (let row = 0; row < usage.rowCount; row++)
      if (resources.capacity[usage.resource_id[row]] < 1) this.#isSoldOut[usage.offer_id[row]] = 1;
  }

  async sellPeriod(period: number): Promise<void> {
    const started = performance.now();
    await this.#controller.plan(Object.assign(this.#state, { period, elapsed: 0 }), this.#prices);
    const prices = this.#prices;
    const record = {
      openingPrices: prices.slice(),
      sales: prices.map(() => 0),
      onSale: prices.map((price, offer) => (this.#isSoldOut[offer] || !(price < Infinity) ? 0 : 1)),
      revenue: 0,
      planSeconds: (performance.now() - started) / 1000,
    };
    this.horizon.periods.push(record);
    const random = this.#customers.stream(period);
    let from = 0;
    for (const phase of this.#customers.phases[period]) {
      this.#serve(period, from, phase, random, record);
      from = phase.until;
    }
  }

  /**
   * Poisson arrivals in mixed order. Each takes the alternative with the highest attraction / E, where E is exponential:
   * that is the logit's Gumbel taste. Every alternative gets its draw, open or not, so all policies meet the same tastes.
   */
  #serve(period: number, from: number, { until, cumulative }: Phase, random: Random, record: PeriodRecord): void {
    const { utility, priceSensitivity, outsideFactors, rowsOf } = this.#customers;
    const { start, members } = rowsOf;
    const offerOf = this.#market.problem.choices.offer_id;
    const outside = this.#market.problem.segments.outside_attraction;
    const prices = this.#prices;
    const isSoldOut = this.#isSoldOut;
    const attraction = this.#attraction;
    const attractionPrice = this.#attractionPrice;
    const rate = cumulative[cumulative.length - 1];
    for (let time = from; ; ) {
      time -= Math.log(random.uniform()) / rate;
      if (!(time < until)) return;
      const segment = segmentAt(cumulative, random.uniform() * rate);
      let best = (outside[segment] * outsideFactors[period * outside.length + segment]) / -Math.log(random.uniform());
      let chosen = -1;
      let wantedSoldOut = false;
      for (let at = start[segment]; at < start[segment + 1]; at++) {
        const row = members[at];
        const offer = offerOf[row];
        if (prices[offer] !== attractionPrice[row]) {
          attractionPrice[row] = prices[offer];
          attraction[row] = Math.exp(utility[row] + priceSensitivity[row] * prices[offer]) || 0;
        }
        const draw = random.uniform();
        // -ln u is at least 1 - u, which spares most logarithms.
        if (attraction[row] <= best * (1 - draw)) continue;
        const appeal = attraction[row] / -Math.log(draw);
        if (appeal <= best) continue;
        if (isSoldOut[offer]) wantedSoldOut = true;
        else {
          best = appeal;
          chosen = offer;
        }
      }
      this.horizon.customers++;
      if (chosen >= 0) this.#sell(chosen, time, record);
      else if (wantedSoldOut) this.horizon.turnedAway++;
    }
  }

  #sell(offer: number, time: number, record: PeriodRecord): void {
    const { resourcesOf, offersOn } = this.#market;
    const { seatsLeft } = this.horizon;
    record.sales[offer]++;
    record.revenue += this.#prices[offer];
    for (let at = resourcesOf.start[offer]; at < resourcesOf.start[offer + 1]; at++) {
      const resource = resourcesOf.members[at];
      this.#state.seatsLeft[resource] = --seatsLeft[resource];
      if (seatsLeft[resource] > 0) continue;
      for (let use = offersOn.start[resource]; use < offersOn.start[resource + 1]; use++) {
        this.#isSoldOut[offersOn.members[use]] = 1;
        record.onSale[offersOn.members[use]] = Math.min(time, record.onSale[offersOn.members[use]]);
      }
    }
    this.#state.elapsed = time;
    this.#controller.afterSale?.(offer, this.#state, this.#prices);
  }
}

export async function sellHorizon(market: Market, customers: Customers, controller: Controller): Promise<Horizon> {
  const office = new BookingOffice(market, customers, controller);
  for (let period = 0; period < market.periods.rowCount; period++) await office.sellPeriod(period);
  return office.horizon;
}
