import { FLEXIBILITIES } from "@railyield/railway/internal";
import { z } from "zod";
import { LIMITS } from "../limits.ts";

export const date = z.iso
  .date("write the date as YYYY-MM-DD")
  .describe("The departure day, as the timetable counts it.");
export const name = (what: string): z.ZodString => z.string().min(1).max(LIMITS.nameLength).describe(what);
export const station = name("A station's name, or one of the feed's ids for it.");
export const reduction = name("A card or kind of passenger, from the table of reductions.").optional();
export const comfort = name("Comfort class.");

/** What an offer gives beyond these is accepted, and not read. */
export const namedLegs = z
  .array(
    z.looseObject({
      train: name("Train."),
      from: station,
      to: station,
      departure: name("Tells two calls at one station apart.").optional(),
    }),
  )
  .min(1)
  .max(LIMITS.ridesPerJourney);

export const leg = z.strictObject({
  train: z.string(),
  trip_id: z.string().describe("The feed's; empty without a feed."),
  from: z.string(),
  from_id: z.string().describe("The feed's stop id."),
  departure: z.string().describe("HH:MM, with hours past 24 for the next day."),
  to: z.string(),
  to_id: z.string(),
  arrival: z.string(),
});

export const offer = z.strictObject({
  legs: z.array(leg).describe("One for each train."),
  class: z.string(),
  product: z.string().optional().describe("Where the day has fare products."),
  flexibility: z.enum(FLEXIBILITIES).optional(),
  reduction: z.string().optional().describe("The one that was asked for, if it lowers this price."),
  list_price: z.number().optional().describe("The price without it."),
  price: z.number().describe("Per passenger, in whole cents."),
  available: z.boolean(),
  seats_left: z.int().describe("How many may be sold now."),
});

/** In a pilot, a journey that the other system prices. */
export const controlOffer = offer.pick({ legs: true, class: true }).extend({
  control: z.literal(true),
  price: z.null(),
  available: z.literal(false),
  seats_left: z.literal(0),
});

export const plan = z
  .strictObject({
    id: z.string().describe("Changes whenever the day is priced again."),
    priced_on: z.string().describe("The day of sale that it was made for."),
    live: z.boolean().describe("Whether the service made it, rather than the night's run."),
    stale: z.boolean().describe("Whether it is out of date; /health says why."),
    assumed: z.boolean().describe("Whether it rests on assumed demand, seats or fares."),
  })
  .nullable()
  .describe("The plan that the prices come from; null where no train runs.");
