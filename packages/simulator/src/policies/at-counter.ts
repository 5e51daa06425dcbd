import { membersOf } from "@railyield/numerics/internal";
import { Ladder } from "@railyield/railway";
import { centsOf } from "@railyield/railway/internal";
import { Counter, type CounterPlan, emptyCount, emptyPrices, type Offers, OPEN, setPrice } from "@railyield/selling";
import type { Solution } from "@railyield/tables";
import { ruleGraphOf } from "../market.ts";
import { type Controller, type Market, oncePerMarket, type SalesState } from "../policy.ts";
import { classSteps } from "./leg-based.ts";
import { sumOntoResources } from "./leg-forecast.ts";

/** Each offer's mean |β|. */
export const sensitivities = oncePerMarket(({ problem: { choices, offers } }) => {
  const [sums, counts] = [0, 1].map(() => new Float64Array(offers.rowCount));
  for (let row = 0; row < choices.rowCount; row++) {
    sums[choices.offer_id[row]] -= choices.price_sensitivity[row];
    counts[choices.offer_id[row]]++;
  }
  return sums.map((sum, offer) => sum / counts[offer] || 0);
});

const CENTS = Ladder.charged({ tariff: { minFare: 0 } });

const offersOf = oncePerMarket((market): Offers => {
  const { below, gap } = classSteps(market);
  const resources = Array.from(below, (_, offer) => [...membersOf(market.resourcesOf, offer)]);
  return {
    ladder: CENTS,
    resourcesOf: (offer) => resources[offer],
    plainerOf: (offer) => (below[offer] < 0 ? undefined : [below[offer], centsOf(gap[offer])]),
  };
});

type Prices = Pick<Solution["prices"], "price" | "availability" | "expected_sales">;

/** A plan for the rest of this period, and then perhaps for the later ones. */
function counterPlan(
  market: Market,
  { price, availability, expected_sales: sales }: Prices,
  seatsLeft: Float64Array,
): CounterPlan {
  const { min_price: min, max_price: max, rowCount: count } = market.problem.offers;
  const prices = emptyPrices(count);
  const charged = CENTS.fit(ruleGraphOf(market), { min, max }, price.subarray(0, count));
  for (let offer = 0; offer < count; offer++)
    setPrice(prices, offer, charged[offer], max[offer], availability[offer], sales[offer]);
  const [now, later] = [0, count].map((first) => min.map((_, offer) => sales[first + offer] ?? 0));
  const load = [now, later].map((tickets) => sumOntoResources(market, tickets, 1));
  const response = sumOntoResources(
    market,
    sensitivities(market).map((beta, offer) => beta * (now[offer] + later[offer])),
    1,
  );
  return {
    prices: [prices],
    load,
    beta: response.map((sum, resource) => sum / (load[0][resource] + load[1][resource]) || 0),
    room: seatsLeft.slice(),
    booked: seatsLeft.map(() => 0),
  };
}

/**
 * Sells under a plan as the price service does. It writes the quotes into `prices`, and returns what keeps them up to date
 * after each sale. `adjust` may move each quote.
 */
export function atCounter(
  market: Market,
  plan: Prices,
  start: SalesState,
  prices: Float64Array,
  { isGuarded = false, adjust = (_offer: number, price: number): number => price } = {},
): NonNullable<Controller["afterSale"]> {
  const [offers, first, sold] = [offersOf(market), start.elapsed, start.sold.slice()];
  const sheet = counterPlan(market, plan, start.seatsLeft);
  const count = emptyCount(sheet, first);
  const elapsedAt = (moment: number, from = first): number[] => [(moment - from) / (1 - first), 0];
  const counter = new Counter(sheet, offers, { periodAt: () => 0, elapsed: elapsedAt }, count);
  const [{ availability }] = sheet.prices;
  const { above } = classSteps(market);
  const quote = (offer: number, moment: number): void => {
    // The booking office itself turns customers away from a full train, and counts them.
    const isClosed = availability[offer] !== OPEN && counter.quota(offer, 0, elapsedAt(moment)[0]) <= 0;
    prices[offer] = isClosed ? Infinity : adjust(offer, counter.cents(offer, 0) / 100);
  };
  const closing = [...prices.keys()]
    .filter((offer) => availability[offer] !== OPEN)
    .sort((a, b) => availability[b] - availability[a]);
  for (let offer = 0; offer < prices.length; offer++) quote(offer, first);

  return (offer, { elapsed: moment, seatsLeft, sold: tickets }) => {
    const resources = offers.resourcesOf(offer);
    const moved = isGuarded ? counter.guard.sweep(moment) : [];
    const passengers = tickets[offer] - sold[offer];
    sold[offer] = tickets[offer];
    counter.ration(offer, 0, passengers);
    // Refunds have freed some seats without a word.
    for (const resource of resources) {
      const net = sheet.room[resource] - seatsLeft[resource] - count.added[resource];
      counter.take([resource], net);
      counter.guard.note([resource], passengers);
      if (net !== passengers) counter.guard.note([resource], net - passengers);
    }
    if (isGuarded) moved.push(...counter.guard.review(moment, resources));
    quote(offer, moment);
    while (OPEN * elapsedAt(moment)[0] >= availability[closing[closing.length - 1]])
      quote(closing.pop() as number, moment);
    const dearer = new Set<number>();
    for (const resource of moved)
      for (const other of membersOf(market.offersOn, resource))
        for (let each = other; each >= 0; each = above[each]) dearer.add(each);
    for (const each of dearer) quote(each, moment);
  };
}
