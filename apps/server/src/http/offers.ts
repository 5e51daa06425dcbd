import type { Ride } from "@railyield/railway";
import { findJourney, quoteAcrossDays } from "@railyield/selling/internal";
import { z } from "zod";
import { LIMITS } from "../limits.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days } from "../plans/days.ts";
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

function offersJson(days: Days, day: DayOnSale, origin: number, destination: number): string {
  const { routes } = day;
  const { legs, classes } = routes.tables;
  const known = fragments.get(day) ?? [Array(legs.rowCount), Array(legs.rowCount)];
  fragments.set(day, known);
  const now = days.now(day);
  const names = classes.name.map((name) => JSON.stringify(name));
  let text = "";
  for (const id of routes.itineraries(routes.market(origin, destination))) {
    const [first, second] = routes.ridesOf(id);
    const rides = second
      ? `${rideJson(day, known, first)},${rideJson(day, known, second)}`
      : rideJson(day, known, first);
    for (let comfort = 0; comfort < names.length; comfort++) {
      const { cents, seats } = days.offer(day, id, comfort, now);
      text += `${text ? "," : ""}{"legs":[${rides}],"class":${names[comfort]},"price":${cents / 100},"available":${seats > 0},"seats_left":${seats}}`;
    }
  }
  return text;
}

const answer = { date: z.string(), currency: z.string().nullable(), plan: schemas.plan };
export const offersAnswer = z.strictObject({
  ...answer,
  offers: z.array(schemas.offer).describe("By departure, then class."),
});
export const quoteAnswer = schemas.offer.extend({
  ...answer,
  passengers: z.int(),
  total: z.number().describe("For the whole party."),
});

export function offerRoutes(app: App, days: Days): void {
  app.get(
    "/v1/offers",
    {
      config: { role: "quote" },
      schema: {
        summary: "Every itinerary and class between two stations",
        querystring: z.strictObject({ date: schemas.date, from: schemas.station, to: schemas.station }),
        response: { 200: offersAnswer },
      },
    },
    ({ query: { date, from, to } }, reply) => {
      const day = days.find(date);
      const head = JSON.stringify({ date, currency: day?.sheet.currency ?? null, plan: day && planOf(days, day) });
      const offers = day ? offersJson(days, day, day.runs.station(from), day.runs.station(to)) : "";
      reply.type("application/json; charset=utf-8").send(`${head.slice(0, -1)},"offers":[${offers}]}` as never);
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
          passengers: z.int().min(1).max(LIMITS.passengers).default(1),
        }),
        response: { 200: quoteAnswer },
      },
    },
    async ({ body: { date, legs, class: name, passengers } }) => {
      const day = days.withTrains(date);
      const [rides, comfort] = [findJourney(day.runs, legs), name === undefined ? 0 : day.routes.classes.one(name)];
      const { cents, seats } = quoteAcrossDays(days, day, rides, comfort);
      return {
        date,
        currency: day.sheet.currency,
        plan: planOf(days, day),
        legs: rides.map((ride) => legOf(day, ride)),
        class: day.routes.tables.classes.name[comfort],
        passengers,
        price: cents / 100,
        total: (cents * passengers) / 100,
        available: seats >= passengers,
        seats_left: seats,
      };
    },
  );
}
