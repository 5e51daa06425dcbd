import { z } from "zod";
import { count, text, texts, warnings } from "./stages.ts";
export const pilotPlanResult = z.strictObject({
  from: text("The first departure day."),
  to: text("The last."),
  drawn_on: text("The first day of sale that counts."),
  groups: texts("The trains that go together, by their markets. A group's number is its place here, from 0."),
  departures: z
    .array(z.strictObject({ date: z.string(), group: z.number(), arm: z.enum(["ours", "control"]) }))
    .describe("Who prices each group on each day."),
  pairs: count("Pairs of one of ours and one control."),
  gain: count("The gain to be seen."),
  weeks_needed: count("To see it in four pilots of five; null without enough past sales.").nullable(),
  file: text("Where the lot is stored."),
});

export const pilotOutcome = z.strictObject({
  from: text("The first departure day."),
  to: text("The last."),
  verdict: z
    .enum(["gain", "loss", "undecided", "too_early"])
    .describe("too_early until the last pair has departed, and with fewer than ten."),
  gain: count("Our revenue over the control's, less 1; null with fewer than ten pairs.").nullable(),
  gain_ci95: z.array(z.number()).nullable().describe("Its 95% interval."),
  pairs: count("Those that have departed, and have sales."),
  pairs_planned: count("All."),
  revenue: z.strictObject({ ours: z.number(), control: z.number() }).describe("Of those pairs, sold since the draw."),
  warnings,
});

export const reviewResult = z.strictObject({
  from: text("The first departure day."),
  to: text("The last."),
  days: count("Those that have sales."),
  tickets: count("Net of refunds."),
  revenue: count("What the operator's customers paid."),
  currency: text("The name of the money."),
  over_last_year: count(
    "Revenue over that of the same weekdays 364 days before, less 1, on the days that both have.",
  ).optional(),
  over_budget: count("The same for the budget.").optional(),
  forecast_errors: z
    .array(
      z.strictObject({
        days_before: z.number(),
        trains: z.number(),
        error: z.number(),
        bias: z.number(),
        coverage: z.number(),
      }),
    )
    .describe("As the table of that name."),
  shadow: z
    .strictObject({
      our_price: count("The mean of our prices, weighted by the tickets expected."),
      incumbent_price: count("The same for the other system's."),
      error: count("Σ |forecast - sold| / Σ sold by train, over the days of sale that have a snapshot, at its prices."),
      bias: count("Σ forecast / Σ sold - 1."),
      revenue: count("What those days of sale earned."),
      estimated_gain: count("What ours would have added. It is a model's estimate."),
    })
    .describe("With snapshots of shadow mode.")
    .optional(),
  pilots: z.array(pilotOutcome).describe("Those with days in this range, each as a whole."),
  gaps: z
    .strictObject({
      nights: z.array(z.string()),
      days_without_snapshot: z.array(z.string()),
      days_without_sales: z.array(z.string()),
    })
    .describe(
      "Days of pricing that have no snapshot, and departure days that lack one or lack sales. Nothing is filled in.",
    ),
  files: texts("The paths written, review.html first."),
  warnings,
});

export type PilotPlanResult = z.output<typeof pilotPlanResult>;
export type PilotResult = z.output<typeof pilotOutcome>;
export type ReviewResult = z.output<typeof reviewResult>;
