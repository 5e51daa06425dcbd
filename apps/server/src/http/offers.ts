import { sumOf } from "@railyield/numerics/internal";
import type { Ride } from "@railyield/railway";
import { findJourney, type Offer, type ProductOffer, reductionsOf } from "@railyield/selling/internal";
import { InputError, quote } from "@railyield/tables";
import { z } from "zod";
import { LIMITS } from "../limits.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days } from "../plans/days.ts";
import { Problem } from "../problem.ts";
import type { App } from "./app.ts";
import * as schemas from "./schemas.ts";

export function planOf(days: Days, day: DayOnSale): NonNullable<z.output<typeof schemas.plan>> {
  const { id, pricedOn, assumptions } = day.sheet;
  return {
    id,
    priced_on: pricedOn,
    live: day.plan !== undefined,
    stale: days.staleness(day) !== undefined,
    assumed: assumptions.length > 0,
  };
}

export function legOf({ routes, sheet: { feed } }: DayOnSale, ride: Ride): z.output<typeof schemas.leg> {
  const { train, from, to, departure, arrival } = routes.describe(ride);
  const [board, alight] = [routes.callOf(ride[0]), routes.callOf(ride[1]) + 1];
  return {
    train,
    trip_id: feed.trips[board],
    from,
    from_id: feed.stops[board],
    departure,
    to,
    to_id: feed.stops[alight],
    arrival,
  };
}

/** By day, the JSON of a ride's start by its first leg and of its end by its last. Offers are the hot path, and these never change. */
const fragments = new WeakMap<DayOnSale, [starts: string[], ends: string[]]>();

function rideJson(day: DayOnSale, [starts, ends]: [string[], string[]], [first, last]: Ride): string {
  const half = (leg: number, isStart: boolean): string => {
    const { to, to_id, arrival, ...start } = legOf(day, [leg, leg]);
    return isStart ? `${JSON.stringify(start).slice(0, -1)},` : JSON.stringify({ to, to_id, arrival }).slice(1);
  };
  starts[first] ??= half(first, true);
  ends[last] ??= half(last, false);
  return starts[first] + ends[last];
}

/** What an offer says of its product, and of the reduction in its price. */
function fareOf(
  { decisions }: DayOnSale,
  offer: ProductOffer,
  reductions: number[],
): Pick<z.output<typeof schemas.offer>, "product" | "flexibility" | "reduction" | "list_price" | "price"> {
  const { cents, reduction } = offer.centsWith(reductions);
  return {
    ...(offer.product && { product: offer.product, flexibility: offer.flexibility }),
    ...(reduction >= 0 && { reduction: decisions.menu?.reductions[reduction].name, list_price: offer.cents / 100 }),
    price: cents / 100,
  };
}

/** `offers` are those of the market's itineraries, class by class. */
function offersJson(days: Days, day: DayOnSale, market: number, offers: Offer[], reductions: number[]): string {
  const { routes } = day;
  const { legs, classes } = routes.tables;
  const known = fragments.get(day) ?? [Array(legs.rowCount), Array(legs.rowCount)];
  fragments.set(day, known);
  const names = classes.name.map((name) => JSON.stringify(name));
  let text = "";
  let next = 0;
  for (const id of routes.itineraries(market)) {
    const [first, second] = routes.ridesOf(id);
    const rides = second
      ? `${rideJson(day, known, first)},${rideJson(day, known, second)}`
      : rideJson(day, known, first);
    const isControl = day.isControl(second ? [first, second] : [first]);
    for (let comfort = 0; comfort < names.length; comfort++) {
      const { cents, seats } = offers[next++];
      const add = (fare: string, left: number): void => {
        text += `${text ? "," : ""}{"legs":[${rides}],"class":${names[comfort]},${fare},"available":${left > 0},"seats_left":${left}}`;
      };
      if (isControl) add('"control":true,"price":null', 0);
      else if (!day.decisions.menu) add(`"price":${cents / 100}`, seats);
      else
        for (const offer of days.products(day, routes.ridesOf(id), comfort, { cents, seats }))
          add(JSON.stringify(fareOf(day, offer, reductions)).slice(1, -1), offer.seats);
    }
  }
  return text;
}

/** By day and market: the last answer. Prices and seats are worked out for each request, but mostly give the same text. */
let answers = new WeakMap<DayOnSale, Map<number, { head: string; offers: Offer[]; bytes: Buffer }>>();
let answerBytes = 0;
const MAX_ANSWER_BYTES = 100e6;

const answerOf = (head: string, offers: string): Buffer => Buffer.from(`${head.slice(0, -1)},"offers":[${offers}]}`);

function marketAnswer(days: Days, day: DayOnSale, head: string, market: number, reductions: number[]): Buffer {
  const now = days.now(day);
  const offers: Offer[] = [];
  for (const id of day.routes.itineraries(market))
    for (let comfort = 0; comfort < day.routes.classCount; comfort++) offers.push(days.offer(day, id, comfort, now));
  const last = answers.get(day)?.get(market);
  const isSame = ({ cents, seats }: Offer, k: number): boolean =>
    cents === offers[k].cents && seats === offers[k].seats;
  if (last?.head === head && last.offers.every(isSame)) return last.bytes;
  const bytes = answerOf(head, offersJson(days, day, market, offers, reductions));
  // Fare products depend on more than these numbers.
  if (day.decisions.menu) return bytes;
  answerBytes += bytes.length - (last?.bytes.length ?? 0);
  if (answerBytes > MAX_ANSWER_BYTES) [answers, answerBytes] = [new WeakMap(), bytes.length];
  answers.set(day, (answers.get(day) ?? new Map()).set(market, { head, offers, bytes }));
  return bytes;
}

const MAX_AGE = 130;
const passenger = z.strictObject({ reduction: schemas.reduction, age: z.int().min(0).max(MAX_AGE).optional() });
const answer = { date: z.string(), currency: z.string().nullable(), plan: schemas.plan };
export const offersAnswer = z.strictObject({
  ...answer,
  offers: z.array(z.union([schemas.offer, schemas.controlOffer])).describe("By departure, then class, then product."),
});
export const quoteAnswer = schemas.offer.extend({
  ...answer,
  passengers: z.int(),
  total: z.number().describe("For the whole party."),
  prices: z
    .array(schemas.offer.pick({ price: true, reduction: true, list_price: true }))
    .optional()
    .describe("Where the passengers were listed: what each pays. `price` is then the one without a reduction."),
});

export function offerRoutes(app: App, days: Days): void {
  app.get(
    "/v1/offers",
    {
      config: { role: "quote" },
      schema: {
        summary: "Every itinerary and class between two stations",
        querystring: z.strictObject({
          date: schemas.date,
          from: schemas.station,
          to: schemas.station,
          reduction: schemas.reduction,
          age: z.coerce.number().int().min(0).max(MAX_AGE).optional(),
        }),
        response: { 200: offersAnswer },
      },
    },
    ({ query: { date, from, to, ...asked } }, reply) => {
      const day = days.find(date);
      const head = JSON.stringify({ date, currency: day?.sheet.currency ?? null, plan: day && planOf(days, day) });
      const market = day?.routes.market(day.runs.station(from), day.runs.station(to)) ?? -1;
      const bytes = day ? marketAnswer(days, day, head, market, reductionsOf(day, asked)) : answerOf(head, "");
      reply.type("application/json; charset=utf-8").send(bytes as never);
    },
  );

  app.post(
    "/v1/quotes",
    {
      config: { role: "quote" },
      schema: {
        summary: "The price of any journey, for a party",
        body: z.strictObject({
          date: schemas.date,
          legs: schemas.namedLegs,
          class: schemas.comfort.optional().describe("By default the plainest."),
          product: schemas.name("A fare product. By default the cheapest that has seats for the party.").optional(),
          passengers: z
            .union([z.int().min(1).max(LIMITS.passengers), z.array(passenger).min(1).max(LIMITS.passengers)])
            .default(1)
            .describe("Their number, or each one's reduction or age."),
        }),
        response: { 200: quoteAnswer },
      },
    },
    async ({ body: { date, legs, class: name, product, passengers: party } }) => {
      const day = days.withTrains(date);
      const [rides, comfort] = [findJourney(day.runs, legs), name === undefined ? 0 : day.routes.classes.one(name)];
      if (day.isControl(rides))
        throw new Problem(409, "control_departure", "in the pilot, the other system prices this journey");
      const entitled =
        typeof party === "number" ? Array<number[]>(party).fill([]) : party.map((each) => reductionsOf(day, each));
      const passengers = entitled.length;
      const totalOf = (offer: ProductOffer): number =>
        sumOf(entitled.map((reductions) => offer.centsWith(reductions).cents));
      const { menu } = day.decisions;
      if (product && !menu?.products[0].name)
        throw new InputError(`unknown product ${quote(product)}; this day was priced without any`);
      const wanted = product && menu?.products[menu.productNames.one(product)].name;
      const [offer] = days
        .products(day, rides, comfort)
        .filter((each) => each.product === (wanted || each.product))
        .sort((a, b) => Number(b.seats >= passengers) - Number(a.seats >= passengers) || totalOf(a) - totalOf(b));
      if (!offer)
        throw new Problem(
          404,
          "not_sold",
          `${wanted || "no product"} is ${wanted ? "not " : ""}sold for this journey and class`,
        );
      const { seats } = offer;
      return {
        date,
        currency: day.sheet.currency,
        plan: planOf(days, day),
        legs: rides.map((ride) => legOf(day, ride)),
        class: day.routes.tables.classes.name[comfort],
        passengers,
        ...fareOf(day, offer, []),
        total: totalOf(offer) / 100,
        ...(typeof party !== "number" && {
          prices: entitled.map((reductions) => fareOf(day, { ...offer, product: "" }, reductions)),
        }),
        available: seats >= passengers,
        seats_left: seats,
      };
    },
  );
}
