import { parseWeekdays } from "@railyield/railway/internal";
import { z } from "zod";
import { configuredModel } from "./demand-model.ts";
import { revisionSpreads } from "./revision/revise-demand.ts";

/** Factors under names such as "Fri" or "Mon-Thu" as a list. A day that is not named has 1. */
function byWeekday(named: object): unknown[] {
  const factors: unknown[] = Array(7).fill(1);
  for (const [days, factor] of Object.entries(named))
    for (const day of parseWeekdays(days, { file: "forecast.weekdays" })) factors[day] = factor;
  return factors;
}

export const forecastSettings = z.strictObject({
  top: z
    .union([z.int().min(1), z.literal("all")])
    .optional()
    .describe("The core network is this many markets, by expected revenue. 50 unless markets or stations are listed."),
  markets: z
    .array(z.tuple([z.string(), z.string()]))
    .default([])
    .describe("Core markets as [origin, destination]."),
  stations: z.array(z.string()).default([]).describe("Core stations: every market between two of them."),
  date: z.string().optional().describe("The departure date, for a calibrated model's weekdays, seasons and events."),
  weekdays: z
    .preprocess(
      (given) => (typeof given === "object" && given !== null && !Array.isArray(given) ? byWeekday(given) : given),
      z.array(z.number().positive()).length(7, "needs seven factors, Monday first"),
    )
    .optional()
    .describe('Without a calibrated model: factors on the customers, as seven from Monday on, or as in {"Fri": 1.3}.'),
  lapseUnmatched: z
    .boolean()
    .optional()
    .describe("A change that names a station that the day lacks is left out with a warning. On in a batch."),
  loadFactor: z
    .number()
    .positive()
    .default(0.3)
    .describe("Assumed mean load of all trains at the reference fare. It scales the gravity model."),
  referenceFare: z
    .strictObject({
      base: z.number().min(0).default(12),
      perKm: z.number().min(0).default(0.12),
      classFactor: z.number().positive().default(1.5),
    })
    .prefault({})
    .describe("An assumed typical fare: base + perKm × distance, times classFactor for each class up."),
  gravityKm: z.number().positive().default(250).describe("The distance at which the gravity model's demand peaks."),
  cityKm: z
    .number()
    .min(0)
    .default(13)
    .describe("Stations this near a busier one belong to its city, and share that city's assumed demand."),
  daysToDeparture: z.int().min(0).optional().describe("How far ahead the bookings on hand were counted."),
  revise: z.boolean().default(true).describe("Whether tickets and bookings revise the forecast, or only take seats."),
  uncertainty: z.number().min(0).max(2).optional().describe("The same as spreads.market. With 0 nothing is revised."),
  spreads: revisionSpreads
    .partial()
    .optional()
    .describe(
      "How wrong a day's forecast is taken to be before its sales are seen. A calibrated model brings its own.",
    ),
  model: configuredModel.prefault({}),
});

export type ForecastSettings = z.input<typeof forecastSettings>;
export type Settings = z.output<typeof forecastSettings>;
