import { z } from "zod";

export const networkSettings = z
  .strictObject({
    minTransfer: z
      .number()
      .min(0)
      .default(5)
      .describe("Fewest minutes between two trains, unless the station has its own minimum."),
    maxTransfer: z.number().min(0).default(60).describe("Most minutes between two trains."),
    buffer: z
      .number()
      .min(0)
      .default(0)
      .describe("Minutes by which an itinerary may be worse than another and still be kept."),
    dropPointless: z
      .boolean()
      .optional()
      .describe(
        "Beyond the thesis's rules, drop transfers that make a long detour or only match a direct train. On if stations have coordinates.",
      ),
    maxDetour: z
      .number()
      .min(1)
      .default(2)
      .describe("A long detour is more than this many times the straight line, plus 50 km."),
    separateTypes: z
      .array(z.string())
      .default([])
      .describe('Train types or brands that share no journey with any other. "all" keeps each to itself.'),
    fullContainments: z.boolean().default(false).describe("Also write the full containment relation."),
    maxCandidates: z
      .number()
      .positive()
      .default(3e8)
      .describe("Beyond this many candidate itineraries, transfers are kept only between the busiest stations."),
    maxItineraries: z
      .number()
      .positive()
      .max(5e7)
      .default(5e6)
      .describe(
        "The same for efficient itineraries. A timetable whose direct ones alone pass either limit is refused.",
      ),
    keptTransfers: z
      .number()
      .min(0)
      .default(250_000)
      .describe("The most itineraries with a transfer that are kept beyond those limits."),
  })
  .refine(
    ({ minTransfer, maxTransfer }) => minTransfer <= maxTransfer,
    "the minimum transfer time is above the maximum",
  );

export type NetworkSettings = z.input<typeof networkSettings>;
export type Settings = z.output<typeof networkSettings>;
