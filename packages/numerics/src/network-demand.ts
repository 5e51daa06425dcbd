import { choiceWindows, type Departures } from "./choice-windows.ts";
import { type ClassUtilities, classUtilities } from "./class-utilities.ts";
import type { FareChoices, OnBuyers } from "./fare-choice.ts";
import { type Groups, groupBy } from "./groups.ts";
import { QuickFares, RESULT } from "./quick-fares.ts";
import type { RivalPrices, RivalTables } from "./rival-attractions.ts";
import { rivalAttractions } from "./rival-attractions.ts";

type Counted = { rowCount: number };

/** The columns that describe the demand of every market. The tables of these names document them. */
export interface DemandTables extends RivalTables {
  classes: Counted;
  purposes: Counted;
  markets: Counted;
  itineraries: Departures & { market_id: Int32Array };
  market_demand: { market_id: Int32Array; profile: Int32Array };
  demand_profiles: {
    profile: Int32Array;
    purpose_id: Int32Array;
    hour: Int32Array;
    period_id: Int32Array;
    share: Float64Array;
  };
  market_tastes: {
    market_id: Int32Array;
    purpose_id: Int32Array;
    price_sensitivity: Float64Array;
    outside_attraction: Float64Array;
  };
  journey_utilities: { itinerary_id: Int32Array; purpose_id: Int32Array; utility: Float64Array };
  class_utilities: ClassUtilities;
  delay_utilities: { purpose_id: Int32Array; early: Float64Array; late: Float64Array; window: Float64Array };
}

/** What customers meet. A product is `itinerary × classes + class`. */
export interface Offering {
  /** Customers per market; those with none are skipped. */
  sizes: Float64Array;
  /** Per booking period: the share of its customers who meet these prices. */
  periodShares: ArrayLike<number>;
  /** Per product. */
  prices: Float64Array;
  availability: Float64Array;
  /** What a sale costs, such as its seats' bid prices. 0 if absent. */
  cost?: Float64Array;
  /** In place of the rival trains' own prices. */
  rivals?: RivalPrices;
  /** Where customers choose among fare products: those, their price period, and who is to hear of the buyers. */
  fares?: { choices: FareChoices; period: number; onBuyers?: OnBuyers };
}

/** Sums over a product's buyers, for each unit of its availability. R is what a buyer's segment brings per customer. */
export interface ProductSales {
  /** Σ ω π */
  sales: Float64Array;
  /** Σ ω π |β| */
  response: Float64Array;
  /** Σ ω π R */
  forgone: Float64Array;
  /** Σ ω π |β| R */
  recaptured: Float64Array;
  /**
   * With fare products: Σ ω π × the price paid. `response` is then the curvature of revenue, and `forgone` and `recaptured` are
   * such that they give the surplus and the best markup as they do for one price.
   */
  takings?: Float64Array;
}

/** One purpose's view of the departure hours: list k has entries `start[k]` to `start[k + 1] - 1`. */
interface Delays {
  listOf: Int32Array;
  start: Int32Array;
  hour: Uint8Array;
  factor: Float64Array;
}

/** Beyond this much utility above the outside option, nobody stays away any more. */
const SATURATED = 300;
/** With fare products, the curvature is at least this share of that for one price, so that no step goes far. */
const LEAST_CURVATURE = 0.25;

function scatter(
  count: number,
  purposes: number,
  ids: Int32Array,
  table: { purpose_id: Int32Array },
  values: Float64Array,
  absent: number,
): Float64Array {
  const dense = new Float64Array(count * purposes).fill(absent);
  for (let row = 0; row < ids.length; row++) dense[ids[row] * purposes + table.purpose_id[row]] = values[row];
  return dense;
}

/**
 * The logit demand of a whole railway. A utility is a sum of parts for the journey, the class and the delay, so the choice
 * table of every market, purpose and hour never has to be written out.
 */
export class NetworkDemand {
  readonly #tables: DemandTables;
  readonly #byMarket: Groups;
  readonly #delays: Delays[] = [];
  /** By market or itinerary, and then by purpose. */
  readonly #beta: Float64Array;
  readonly #logOutside: Float64Array;
  readonly #journey: Float64Array;
  readonly #comfortsOf: (market: number) => Float64Array;
  readonly #attraction: Float64Array;
  readonly #rivals: Map<number, Float64Array>;

  constructor(tables: DemandTables) {
    const { itineraries, markets, classes, market_tastes: tastes, journey_utilities: journeys } = tables;
    const { class_utilities: comforts, delay_utilities: delays } = tables;
    const purposes = tables.purposes.rowCount;
    this.#tables = tables;
    this.#rivals = rivalAttractions(tables, purposes);
    this.#byMarket = groupBy(itineraries.market_id, markets.rowCount);
    this.#attraction = new Float64Array(itineraries.market_id.length * classes.rowCount);
    this.#beta = scatter(markets.rowCount, purposes, tastes.market_id, tastes, tastes.price_sensitivity, 0);
    this.#logOutside = scatter(
      markets.rowCount,
      purposes,
      tastes.market_id,
      tastes,
      tastes.outside_attraction.map(Math.log),
      Infinity,
    );
    this.#journey = scatter(
      itineraries.market_id.length,
      purposes,
      journeys.itinerary_id,
      journeys,
      journeys.utility,
      -Infinity,
    );
    this.#comfortsOf = classUtilities(comforts, classes.rowCount, purposes);
    for (const minutes of new Set(delays.window)) {
      const { lists, listOf } = choiceWindows(itineraries, this.#byMarket, minutes);
      const start = new Int32Array(lists.length + 1);
      for (const [k, list] of lists.entries()) start[k + 1] = start[k] + list.length;
      const windows = lists.flat();
      for (const [row, purpose] of delays.purpose_id.entries()) {
        if (delays.window[row] !== minutes) continue;
        const factor = Float64Array.from(
          windows,
          ({ early, late, twins }) => Math.exp(delays.early[row] * early + delays.late[row] * late) / twins,
        );
        this.#delays[purpose] = { listOf, start, hour: Uint8Array.from(windows, ({ hour }) => hour), factor };
      }
    }
  }

  /** With `into`, an earlier result is updated in place: markets without customers here keep their values. */
  evaluate(offering: Offering, into?: ProductSales): ProductSales {
    const { market_demand: demand, demand_profiles: profiles, purposes } = this.#tables;
    const perProduct = (): Float64Array => new Float64Array(offering.prices.length);
    const result = into ?? {
      sales: perProduct(),
      response: perProduct(),
      forgone: perProduct(),
      recaptured: perProduct(),
      ...(offering.fares && { takings: perProduct() }),
    };
    const choice = offering.fares && new QuickFares(offering.fares.choices, offering.fares.period);
    const rivals = offering.rivals ? rivalAttractions(this.#tables, purposes.rowCount, offering.rivals) : this.#rivals;
    const kindShare = offering.fares?.choices.kindShare ?? Float64Array.of(1);
    const { start } = this.#byMarket;
    const most = choice
      ? start.reduce((widest, end, market) => Math.max(widest, end - start[Math.max(0, market - 1)]), 0)
      : 0;
    const profileCount = profiles.profile.reduce((most, profile) => Math.max(most, profile + 1), 0);
    const shares = new Float64Array(profileCount * purposes.rowCount * 24);
    for (let row = 0; row < profiles.share.length; row++) {
      const at = (profiles.profile[row] * purposes.rowCount + profiles.purpose_id[row]) * 24 + profiles.hour[row];
      shares[at] += profiles.share[row] * offering.periodShares[profiles.period_id[row]];
    }
    const perHour = (): Float64Array => new Float64Array(24);
    const scratch = {
      attraction: this.#attraction,
      total: perHour(),
      takings: perHour(),
      customers: perHour(),
      margin: perHour(),
      kind: 0,
      results: new Float64Array(most * this.#tables.classes.rowCount * (RESULT.size + 1)),
    };
    for (let row = 0; row < demand.market_id.length; row++) {
      const market = demand.market_id[row];
      if (!(offering.sizes[market] > 0) || demand.profile[row] >= profileCount) continue;
      if (into) this.#clear(market, into);
      for (let type = 0; type < purposes.rowCount * kindShare.length; type++) {
        const purpose = (type / kindShare.length) | 0;
        scratch.kind = type % kindShare.length;
        const customers = offering.sizes[market] * kindShare[scratch.kind];
        if (!this.#delays[purpose] || customers === 0) continue;
        const first = (demand.profile[row] * purposes.rowCount + purpose) * 24;
        const used = choice
          ? this.#sumFareChoices(market, purpose, offering, scratch, choice)
          : this.#sumChoices(market, purpose, offering, scratch);
        const rival = rivals.size > 0 ? rivals.get(market * purposes.rowCount + purpose) : undefined;
        const perOutside = rival ? Math.exp(-this.#logOutside[market * purposes.rowCount + purpose]) : 0;
        for (let hours = used; hours !== 0; hours &= hours - 1) {
          const hour = 31 - Math.clz32(hours & -hours);
          const perAttraction = 1 / (1 + scratch.total[hour] + (rival ? rival[hour] * perOutside : 0));
          scratch.customers[hour] = customers * shares[first + hour] * perAttraction;
          scratch.margin[hour] = scratch.takings[hour] * perAttraction;
          scratch.total[hour] = scratch.takings[hour] = 0;
        }
        if (choice) this.#addFareSales(market, purpose, offering, scratch, result as Required<ProductSales>);
        else this.#addSales(market, purpose, scratch, result);
      }
    }
    return result;
  }

  #clear(market: number, { sales, response, forgone, recaptured, takings }: ProductSales): void {
    const { start, members } = this.#byMarket;
    const classes = this.#tables.classes.rowCount;
    for (let at = start[market]; at < start[market + 1]; at++) {
      for (let product = members[at] * classes; product < (members[at] + 1) * classes; product++)
        sales[product] = response[product] = forgone[product] = recaptured[product] = 0;
      takings?.fill(0, members[at] * classes, (members[at] + 1) * classes);
    }
  }

  /** Fills `attraction`, `total` and `takings`, and returns the hours concerned as bits. */
  #sumChoices(
    market: number,
    purpose: number,
    { prices, availability, cost }: Offering,
    { attraction, total, takings }: Scratch,
  ): number {
    const { start: firstOf, members } = this.#byMarket;
    const { listOf, start, hour, factor } = this.#delays[purpose];
    const purposes = this.#tables.purposes.rowCount;
    const classes = this.#tables.classes.rowCount;
    const beta = this.#beta[market * purposes + purpose];
    const outside = this.#logOutside[market * purposes + purpose];
    const journeys = this.#journey;
    const comforts = this.#comfortsOf(market);
    let used = 0;

    for (let at = firstOf[market]; at < firstOf[market + 1]; at++) {
      const id = members[at];
      const journey = journeys[id * purposes + purpose] - outside;
      let weight = 0;
      let margin = 0;
      for (let comfort = 0, product = id * classes; comfort < classes; comfort++, product++) {
        const utility = journey + comforts[comfort * purposes + purpose] + beta * prices[product];
        const own = Math.exp(Math.min(utility, SATURATED));
        const open = availability[product] * own;
        attraction[product] = own;
        weight += open;
        margin += open * (cost ? prices[product] - cost[product] : prices[product]);
      }
      for (let k = start[listOf[id]], end = start[listOf[id] + 1]; k < end; k++) {
        total[hour[k]] += factor[k] * weight;
        takings[hour[k]] += factor[k] * margin;
        used |= 1 << hour[k];
      }
    }
    return used;
  }

  /** The same with fare products. It fills `results` in place of `attraction`. */
  #sumFareChoices(
    market: number,
    purpose: number,
    { prices, availability, cost }: Offering,
    { total, takings, kind, results }: Scratch,
    choice: QuickFares,
  ): number {
    const { start: firstOf, members } = this.#byMarket;
    const { listOf, start, hour, factor } = this.#delays[purpose];
    const purposes = this.#tables.purposes.rowCount;
    const classes = this.#tables.classes.rowCount;
    const beta = this.#beta[market * purposes + purpose];
    const outside = this.#logOutside[market * purposes + purpose];
    const comforts = this.#comfortsOf(market);
    let used = 0;
    for (let at = firstOf[market], filled = 0; at < firstOf[market + 1]; at++) {
      const id = members[at];
      let weight = 0;
      let margin = 0;
      for (
        let comfort = 0, product = id * classes;
        comfort < classes;
        comfort++, product++, filled += RESULT.size + 1
      ) {
        const offset = outside - this.#journey[id * purposes + purpose] - comforts[comfort * purposes + purpose];
        choice.evaluate(product, purpose, kind, beta, offset, prices[product], results, filled);
        results[filled + RESULT.size] = offset;
        weight += availability[product] * results[filled];
        margin +=
          availability[product] * (results[filled + RESULT.takings] - (cost ? results[filled] * cost[product] : 0));
      }
      for (let k = start[listOf[id]], end = start[listOf[id] + 1]; k < end; k++) {
        total[hour[k]] += factor[k] * weight;
        takings[hour[k]] += factor[k] * margin;
        used |= 1 << hour[k];
      }
    }
    return used;
  }

  #addFareSales(
    market: number,
    purpose: number,
    { prices, availability, cost, fares }: Offering,
    { customers, margin, kind, results }: Scratch,
    into: Required<ProductSales>,
  ): void {
    const { start: firstOf, members } = this.#byMarket;
    const { listOf, start, hour, factor } = this.#delays[purpose];
    const classes = this.#tables.classes.rowCount;
    const beta = this.#beta[market * this.#tables.purposes.rowCount + purpose];
    for (let at = firstOf[market], read = 0; at < firstOf[market + 1]; at++) {
      const id = members[at];
      let reach = 0;
      let forgone = 0;
      for (let k = start[listOf[id]], end = start[listOf[id] + 1]; k < end; k++) {
        const reached = factor[k] * customers[hour[k]];
        reach += reached;
        forgone += reached * margin[hour[k]];
      }
      for (let product = id * classes; product < (id + 1) * classes; product++, read += RESULT.size + 1) {
        const attraction = results[read];
        const sold = attraction * reach;
        const seats = cost ? cost[product] : 0;
        const least = -LEAST_CURVATURE * beta * attraction;
        const curvature = reach * Math.max(results[read + RESULT.curvature], least);
        const gradient = reach * results[read + RESULT.rise] + (reach * seats + forgone) * results[read + RESULT.fall];
        const paid = reach * results[read + RESULT.takings];
        into.sales[product] += sold;
        into.takings[product] += paid;
        into.response[product] += curvature;
        into.forgone[product] += attraction * forgone + sold * prices[product] - paid;
        into.recaptured[product] += curvature * (prices[product] - seats) + gradient - sold;
        const open = availability[product];
        if (fares?.onBuyers && open * sold > 0)
          fares.onBuyers(
            product,
            purpose,
            kind,
            fares.period,
            beta,
            results[read + RESULT.size],
            open * reach,
            open * forgone,
          );
      }
    }
  }

  #addSales(market: number, purpose: number, { attraction, customers, margin }: Scratch, into: ProductSales): void {
    const { start: firstOf, members } = this.#byMarket;
    const { listOf, start, hour, factor } = this.#delays[purpose];
    const classes = this.#tables.classes.rowCount;
    const sensitivity = -this.#beta[market * this.#tables.purposes.rowCount + purpose];
    for (let at = firstOf[market]; at < firstOf[market + 1]; at++) {
      const id = members[at];
      let reach = 0;
      let forgone = 0;
      for (let k = start[listOf[id]], end = start[listOf[id] + 1]; k < end; k++) {
        const reached = factor[k] * customers[hour[k]];
        reach += reached;
        forgone += reached * margin[hour[k]];
      }
      for (let product = id * classes; product < (id + 1) * classes; product++) {
        into.sales[product] += attraction[product] * reach;

        into.response[product] += attraction[product] * reach * sensitivity;
        into.forgone[product] += attraction[product] * forgone;
        into.recaptured[product] += attraction[product] * forgone * sensitivity;
      }
    }
  }
}

/** For one market and purpose. The outside option's attraction is 1. */
interface Scratch {
  /** Per product, before delay. */
  attraction: Float64Array;
  /** Per hour: Σ attraction, and Σ attraction × (price - cost). */
  total: Float64Array;
  takings: Float64Array;
  /** Per hour: its customers over the logit's denominator, and its R. */
  customers: Float64Array;
  margin: Float64Array;
  /** With fare products: the kind of customer, and for each product of the market the results of its choice and its offset. */
  kind: number;
  results: Float64Array;
}
