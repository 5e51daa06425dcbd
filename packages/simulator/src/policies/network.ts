import type { Random } from "@railyield/numerics";
import type { Solution } from "@railyield/tables";
import { openingPlan, ruleGraphOf, sizesIn } from "../market.ts";
import type { Controller, Market, Policy, SalesState } from "../policy.ts";
import type { Settings } from "../settings.ts";
import { atCounter } from "./at-counter.ts";
import { underLimits } from "./booking-limits.ts";
import { rungFrom } from "./leg-based.ts";

/** Re-optimises on "now" and "the rest" (4.3.2), each time from the solution before. */
function replanner(
  original: Market,
  method: "default" | "approximate" = "default",
): (state: SalesState, market?: Market) => Promise<Solution> {
  const segments = original.problem.segments.rowCount;
  const offers = original.problem.offers.rowCount;
  let previous: Solution | undefined;
  return async ({ period, elapsed, seatsLeft, outside, floors }, known = original) => {
    const market = outside ? known.beside(outside) : known;
    const isLast = period + 1 === market.periods.rowCount;
    const sizes = new Float64Array(isLast ? segments : 2 * segments);
    sizes.set(sizesIn(market, period).map((size) => size * (1 - elapsed)));
    for (let at = (period + 1) * segments; at < market.sizes.length; at++)
      sizes[segments + (at % segments)] += market.sizes[at];
    // The last period is what the solution before called the rest.
    if (previous && isLast && elapsed === 0)
      previous = {
        ...previous,
        prices: {
          ...previous.prices,
          rowCount: offers,
          price: previous.prices.price.subarray(offers),
          availability: previous.prices.availability.subarray(offers),
        },
      };
    previous = await market.optimise(sizes, seatsLeft.slice(), { method, warmStart: previous, from: period });
    if (!floors) return previous;
    const price = previous.prices.price.map((own, offer) => Math.max(own, floors[offer] ?? 0));
    ruleGraphOf(original).raise(price.subarray(0, offers));
    return { ...previous, prices: { ...previous.prices, price } };
  };
}

/** Sells each plan at the counter. */
function selling(
  market: Market,
  planFor: (state: SalesState) => Promise<Parameters<typeof atCounter>[1]>,
  options?: Parameters<typeof atCounter>[4],
): Controller {
  let afterSale: ReturnType<typeof atCounter>;
  return {
    async plan(state, prices) {
      afterSale = atCounter(market, await planFor(state), state, prices, options);
    },
    afterSale: (...sale) => afterSale(...sale),
  };
}

function replanning(
  name: string,
  method: "default" | "approximate",
  adjust: (market: Market, offer: number, price: number) => number = (_market, _offer, price) => price,
): Policy {
  return {
    name,
    start(market) {
      const replan = replanner(market, method);
      return selling(market, async (state) => (await replan(state)).prices, {
        adjust: (offer, price) => adjust(market, offer, price),
      });
    },
  };
}

function nearestRung(market: Market, offer: number, price: number): number {
  const above = rungFrom(market, offer, price);
  const below = rungFrom(market, offer, price - (market.fares[1] - market.fares[0] || 0));
  return price - below < above - price ? below : above;
}

/** Each day of the last week that does not start a period, as a share of its period. */
function dailyReplans({ periods }: Market): Controller["replans"] {
  return (period) => {
    const days = periods.first_day[period] - periods.last_day[period] + 1;
    return Array.from({ length: days - 1 }, (_, k) => (k + 1) / days).filter(
      (share) => periods.first_day[period] - share * days < 7,
    );
  };
}

const TEST_SPREAD = 0.1;

/** A plan with a share of its current prices moved by lot, within the bounds and rules. */
function withTests(market: Market, solution: Solution, share: number, random: Random): Solution {
  const { min_price: min, max_price: max } = market.problem.offers;
  const price = solution.prices.price.slice();
  for (let offer = 0; offer < min.length; offer++) {
    const lot = random.uniform();
    if (lot < share)
      price[offer] = Math.min(
        max[offer],
        Math.max(min[offer], price[offer] * (1 + (lot < share / 2 ? TEST_SPREAD : -TEST_SPREAD))),
      );
  }
  ruleGraphOf(market).raise(price.subarray(0, min.length));
  return { ...solution, prices: { ...solution.prices, price } };
}

function startGuarded(
  market: Market,
  learns = false,
  isDaily = false,
  vary = (solution: Solution): Solution => solution,
): Controller {
  const replan = replanner(market);
  const planFor = async (state: SalesState): Promise<Solution["prices"]> =>
    vary(await replan(state, learns ? market.revised(state.history) : market)).prices;
  return { ...selling(market, planFor, { isGuarded: true }), replans: isDaily ? dailyReplans(market) : undefined };
}

async function startStatic(market: Market): Promise<Controller> {
  const { price, availability, expected_sales } = await openingPlan(market);
  return selling(market, async ({ period }) => {
    const from = (values: Float64Array): Float64Array => values.subarray(period * market.problem.offers.rowCount);
    return { price: from(price), availability: from(availability), expected_sales: from(expected_sales) };
  });
}

/** The simulator starts this one on the true customers. */
export const INFORMED = "network-informed";

export const networkPolicies = ({ replanDaily: isDaily, testPrices }: Settings): Policy[] => [
  replanning("network", "default"),
  replanning("network-rounded", "default", nearestRung),
  replanning("network-approximate", "approximate"),
  { name: "network-limits", start: (market) => underLimits(market, replanner(market)) },
  { name: "network-guarded", start: (market) => startGuarded(market) },
  {
    name: "network-learning",
    start: (market, random) =>
      startGuarded(market, true, isDaily, (plan) =>
        testPrices > 0 ? withTests(market, plan, testPrices, random) : plan,
      ),
  },
  { name: INFORMED, start: (market) => startGuarded(market, false, isDaily) },
  { name: "static", start: startStatic },
];
