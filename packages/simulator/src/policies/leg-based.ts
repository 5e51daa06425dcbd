import { membersOf } from "@railyield/numerics/internal";
import { type Controller, type Market, oncePerMarket, type Policy, type SalesState } from "../policy.ts";

import { chooseDiscounts, fixedDiscounts } from "./discount-levels.ts";
import { protectionLevels, transformFares } from "./emsr.ts";
import { legForecast } from "./leg-forecast.ts";

/** An offer's ladder is the booking classes' fares within its bounds, and its flexible fare. This is its lowest rung from `price` up. */
export function rungFrom({ fares, problem: { offers } }: Market, offer: number, price: number): number {
  const least = Math.max(price, offers.min_price[offer]) - 1e-9;
  const index = Math.max(0, Math.ceil((least - fares[0]) / (fares[1] - fares[0] || 1)));
  return Math.min(offers.max_price[offer], fares[index] ?? Infinity);
}

/** For each offer, the same itinerary's next class down and up (or -1), and the gap to the one below. */
export const classSteps = oncePerMarket(
  ({ problem: { offers, price_rules: rules }, rail_offers: { itinerary_id: itineraryOf } }) => {
    const steps = {
      below: new Int32Array(offers.rowCount).fill(-1),
      above: new Int32Array(offers.rowCount).fill(-1),
      gap: new Float64Array(offers.rowCount),
    };
    for (let rule = 0; rule < rules.rowCount; rule++) {
      const [lower, higher] = [rules.lower_offer_id[rule], rules.higher_offer_id[rule]];
      if (itineraryOf[lower] === itineraryOf[higher])
        [steps.below[higher], steps.above[lower], steps.gap[higher]] = [lower, higher, rules.gap[rule]];
    }
    return steps;
  },
);

interface Variant {
  transformsFares?: boolean;
  discounts?: typeof chooseDiscounts;
}

/** Section 4.3.1: nested booking classes on each leg, and an offer's price from its strictest leg. */
class LegControl implements Controller {
  readonly #market: Market;
  readonly #forecast: Float64Array[];
  readonly #variant: Variant;
  /** By resource × class: the class is open while more seats than this are left. */
  readonly #protected: Float64Array;
  readonly #cheapestOpen: Int32Array;
  #discounts?: Float64Array;

  constructor(market: Market, forecast: Float64Array[], variant: Variant) {
    this.#market = market;
    this.#forecast = forecast;
    this.#variant = variant;
    this.#protected = new Float64Array(forecast[0].length);
    this.#cheapestOpen = new Int32Array(market.problem.resources.rowCount);
  }

  plan({ period, seatsLeft }: SalesState, prices: Float64Array): void {
    const { fares } = this.#market;
    const dearestFirst = fares.toReversed();
    this.#discounts = this.#variant.discounts?.(this.#market, period, seatsLeft);
    this.#protected.fill(Infinity);
    this.#cheapestOpen.fill(0);
    for (let resource = 0; resource < seatsLeft.length; resource++) {
      const top = (resource + 1) * fares.length - 1;
      const tickets = this.#forecast[period];
      const means = dearestFirst.map((_, k) => Math.max(0, tickets[top - k] - (k > 0 ? tickets[top - k + 1] : 0)));
      const used = this.#variant.transformsFares
        ? transformFares(dearestFirst, means)
        : { classes: [...means.keys()], fares: dearestFirst, means };
      // The variance of demand is taken to equal its mean.
      const levels = [0, ...protectionLevels(used.fares, used.means, used.means)];
      for (const [k, index] of used.classes.entries()) this.#protected[top - index] = levels[k];
      this.#closeClasses(resource, seatsLeft[resource]);
    }
    const { below } = classSteps(this.#market);
    for (let offer = 0; offer < prices.length; offer++) if (below[offer] < 0) this.#reprice(offer, prices);
  }

  afterSale(offer: number, { seatsLeft }: SalesState, prices: Float64Array): void {
    const { start, members } = this.#market.resourcesOf;
    for (let at = start[offer]; at < start[offer + 1]; at++) {
      if (this.#closeClasses(members[at], seatsLeft[members[at]]))
        for (const other of membersOf(this.#market.offersOn, members[at])) this.#reprice(other, prices);
    }
  }

  #closeClasses(resource: number, seats: number): boolean {
    const count = this.#market.fares.length;
    const before = this.#cheapestOpen[resource];
    while (
      this.#cheapestOpen[resource] + 1 < count &&
      seats <= this.#protected[resource * count + this.#cheapestOpen[resource]]
    )
      this.#cheapestOpen[resource]++;
    return this.#cheapestOpen[resource] > before;
  }

  /** Prices an offer, and the classes above it, which must keep their gap. */
  #reprice(first: number, prices: Float64Array): void {
    const market = this.#market;
    const { start, members } = market.resourcesOf;
    const { below, above, gap } = classSteps(market);
    for (let offer = first; offer >= 0; offer = above[offer]) {
      let strictest = 0;
      let discount = 1;
      for (let at = start[offer]; at < start[offer + 1]; at++) {
        strictest = Math.max(strictest, this.#cheapestOpen[members[at]]);
        if (this.#discounts) discount = Math.min(discount, this.#discounts[members[at]]);
      }
      const discounted = (1 - discount) * market.problem.offers.max_price[offer];
      const least = Math.max(market.fares[strictest], below[offer] < 0 ? 0 : prices[below[offer]] + gap[offer]);
      prices[offer] = Math.max(discounted, rungFrom(market, offer, least));
    }
  }
}

function legPolicy(name: string, variant: Variant): Policy {
  return { name, start: async (market) => new LegControl(market, await legForecast(market), variant) };
}

/** Discount control on the same revision as the network policy has. It plans once a period, as its forecast has no finer steps. */
function startLearning(market: Market): Controller {
  let control: LegControl;
  return {
    async plan(state, prices) {
      const revised = market.revised(state.history);
      control = new LegControl(revised, await legForecast(revised), { discounts: chooseDiscounts });
      control.plan(state, prices);
    },
    afterSale: (offer, state, prices) => control.afterSale(offer, state, prices),
  };
}

export const legPolicies: Policy[] = [
  legPolicy("discount", { discounts: chooseDiscounts }),
  legPolicy("discount-fixed", { discounts: fixedDiscounts }),
  { name: "discount-learning", start: startLearning },
  legPolicy("emsrb", {}),
  legPolicy("emsrb-mr", { transformsFares: true }),
];
