import { z } from "zod";
import { assumptions, count, text, warnings } from "./stages.ts";

export const predictResult = z.strictObject({
  offers: count("Rows forecast."),
  row_covers: z.enum(["day", "period"]).describe("What one row was taken for: a day of sale, or a booking period."),
  departures: count("Rows of predicted_totals."),
  expected_sales: count("Tickets in all, with seats for all."),
  expected_revenue: count("Their revenue, among the model's customers."),
  currency: text("The name of the money."),
  files: z.strictObject({ predictions: z.string(), predicted_totals: z.string() }).describe("What was written."),
  assumptions,
  warnings,
});

export type PredictResult = z.output<typeof predictResult>;
