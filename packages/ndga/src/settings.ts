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
    fullContainments: z.boolean().default(false).describe("Also write the full containment relation."),
    maxCandidates: z
      .number()
      .positive()
      .default(3e8)
      .describe("Refuse a timetable with more candidate itineraries than this."),
    maxItineraries: z
      .number()
      .positive()
      .max(5e7)
      .default(5e6)
      .describe("Stop once more efficient itineraries than this are found."),
  })
  .refine(
    ({ minTransfer, maxTransfer }) => minTransfer <= maxTransfer,
    "the minimum transfer time is above the maximum",
  );

export type NetworkSettings = z.input<typeof networkSettings>;
export type Settings = z.output<typeof networkSettings>;
