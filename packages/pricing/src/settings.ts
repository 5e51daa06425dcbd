import { sellsFlexibleTickets, type TariffTables } from "@railyield/railway/internal";
import { solverSettings } from "@railyield/solver";
import { parseSettings } from "@railyield/tables";
import { z } from "zod";

const money = z.number().min(0);
const share = z.number().min(0).max(1);

export const pricingSettings = solverSettings.extend({
  tariff: z
    .strictObject({
      minFare: money
        .default(19)
        .describe("Assumed lowest price in the plainest class, unless the flexible fare is lower."),
      base: money.default(5).describe("Assumed flexible fare: base + perKm × the itinerary's distance."),
      perKm: money.default(0.25).describe("See base."),
      classFactor: z.number().min(1).default(1.7).describe("Each class up multiplies the flexible fare by this."),
      classGap: money
        .overwrite((gap) => Math.ceil(gap * 100 - 1e-6) / 100)
        .default(10)
        .describe("Each class up costs at least this much more (ρ)."),
      classRule: z
        .boolean()
        .optional()
        .describe("False lets a class cost less than that, or less than the class below."),
      containmentRule: z
        .boolean()
        .optional()
        .describe("False lets a ride cost more than a longer one that contains it."),
    })
    .prefault({}),
  periods: z
    .enum(["now-and-rest", "all"])
    .default("now-and-rest")
    .describe("Price the current booking period and the rest as one, as the thesis does, or every period apart."),
  daysToDeparture: z
    .int()
    .min(0)
    .optional()
    .describe("Demand before this day is over. Without it the whole horizon lies ahead."),
  date: z
    .string()
    .optional()
    .describe("The departure date, for overrides that name dates or weekdays. By default the timetable's."),
  lapseUnmatched: z
    .boolean()
    .optional()
    .describe("A decision that names a train or station that the day lacks is left out with a warning. On in a batch."),
  sharingRounds: z
    .int()
    .min(1)
    .optional()
    .describe(
      "The most rounds in which seats are shared between the core and the other markets: 20, or 4 quick ones beyond two million products.",
    ),
  flexibleShare: share
    .default(0.1)
    .describe(
      "Assumed share of the seats held for flexible tickets and passes. It is 0 where a fully flexible product is sold.",
    ),
  standingRoom: z.number().min(1).default(1).describe("Passengers allowed per seat."),
  discountCards: z
    .array(z.strictObject({ share, discount: share }))
    .refine((cards) => cards.reduce((sum, card) => sum + card.share, 0) <= 1 + 1e-9, "the shares add up to more than 1")
    .default([])
    .describe("Shares of buyers with a card, and their discounts. They lower the revenue received, not the prices."),
  maxChange: money
    .optional()
    .describe("The most that a price may differ from the warm start's. Fares, rules and overrides come first."),
  reach: z
    .union([z.number().min(0).max(5), z.literal("none")])
    .optional()
    .describe(
      'The share by which prices may go beyond those that a calibrated model has seen, or "none" for no limit. By default the model has one for each market and class. Fares, rules, overrides and full trains come first.',
    ),
  ladder: z
    .union([z.number().min(0.01), z.array(money).min(1)])
    .optional()
    .describe("A list of fares, or a step upward from minFare. An offer's highest price is always a rung too."),
  holdAgainstRivals: z
    .boolean()
    .default(true)
    .describe(
      "Where a rival train has come down to the warm start's price or up to a fifth below it, that price does not fall.",
    ),
  rising: z
    .boolean()
    .default(false)
    .describe("A price never falls as departure nears, nor below the warm start's current one. Overrides come first."),
  refundShare: z
    .number()
    .min(0)
    .max(0.9)
    .default(0)
    .describe("The share of tickets expected to be refunded in time to sell their seats again."),
  noShowShare: z
    .number()
    .min(0)
    .max(0.5)
    .default(0)
    .describe("The share of passengers expected not to come. It counts only with oversell."),
  oversell: z.boolean().default(false).describe("Sell the seats of expected no-shows a second time."),
  testPrices: share
    .optional()
    .describe(
      "The share of the core's prices to vary by lot, singly and for whole markets, so that calibrate can learn from them.",
    ),
  testSpread: z.number().positive().max(0.5).default(0.1).describe("A tested price goes up or down by this share."),
  testSeed: z.int().default(1).describe("Seed of those lots."),
  noSplitTickets: z.boolean().default(false).describe("A through fare is no dearer than its parts on the same trains."),
});

export type PricingSettings = z.input<typeof pricingSettings>;
export type RailSettings = z.output<typeof pricingSettings>;

/** The settings as they hold under a tariff. */
export function settingsUnder(tariff: TariffTables, options: PricingSettings): RailSettings {
  return parseSettings(pricingSettings, sellsFlexibleTickets(tariff) ? { ...options, flexibleShare: 0 } : options);
}
