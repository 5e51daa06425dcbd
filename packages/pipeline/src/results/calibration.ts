import { z } from "zod";
import { count, text, warnings } from "./stages.ts";

const error = count("Null for a coefficient that is fixed or at a bound.").nullable();
const coefficient = z.strictObject({ estimate: z.number(), std_error: error, robust_std_error: error });
const byName = z.record(z.string(), z.number());

const numbers = z.array(z.number());
const stored = (what: string): z.ZodOptional<z.ZodUnknown> => z.unknown().describe(`History: ${what}`).optional();

const season = z.strictObject({
  trend: count("Of log demand, per year."),
  waves: z.array(z.number()).describe("Sine and cosine of one wave a year, of two, and so on."),
});
const comparison = z.strictObject({ actual: z.array(z.number()), fitted: z.array(z.number()) });

export const calibrateResult = z.strictObject({
  format_version: count("Of the model file."),
  kind: z.enum(["logit", "rail"]).describe("rail for a sales history, else logit."),
  log_likelihood: count("At the estimate."),
  parameters: count("Free parameters."),
  observations: count("Choices, or tickets."),
  aic: count("Akaike's criterion."),
  bic: count("The Bayesian criterion."),
  classes: z
    .array(
      z.strictObject({
        name: text("History: the purpose.").optional(),
        share: count("Of the customers."),
        coefficients: z.record(z.string(), coefficient).describe("By attribute."),
        elasticity: z
          .strictObject({ estimate: z.number(), low: z.number(), high: z.number() })
          .describe("History: the % change in its tickets if all prices rise by 1%, with a 95% interval.")
          .optional(),
        value_of_time: count("Choices: money per unit of time.").optional(),
        outside_utility: coefficient.describe("Sales: of buying nothing.").optional(),
        weights: byName.describe("Sales: each product's attraction over the outside option's.").optional(),
      }),
    )
    .describe("Latent classes, or travel purposes."),
  null_log_likelihood: count("Choices: with every alternative equally likely.").optional(),
  local_maxima: z
    .array(z.strictObject({ log_likelihood: z.number(), shares: z.array(z.number()), starts: z.number() }))
    .describe("Choices: the peaks reached, best first.")
    .optional(),
  elasticities: z.record(z.string(), byName).describe("Choices: by attribute and alternative.").optional(),
  holdout: z
    .strictObject({
      observations: z.number(),
      log_likelihood: z.number(),
      null_log_likelihood: z.number(),
      hit_rate: z.number(),
    })
    .describe("Choices: a second fit, judged on cases left out of it.")
    .optional(),
  outside_option: z
    .enum(["anchored", "estimated", "unknown"])
    .describe("Sales and history: how it was found.")
    .optional(),
  market_share: count("Sales and history: the share of customers who bought.").nullable().optional(),
  arrivals: count("Sales: customers in all.").nullable().optional(),
  arrival_rates: byName.describe("Sales: by market or case.").nullable().optional(),
  backtest: z
    .strictObject({
      days: count("Days forecast."),
      error: count("Σ |forecast - actual| / Σ actual, per market and day."),
      same_weekday_error: count("The same for the average of the same weekday."),
      folds: count("How often the forecast was made anew."),
      train_error: count("The error per train and day."),
      train_same_weekday_error: count("The same for the average of the same weekday."),
      origins: z.array(z.string()).describe("The days rolled back to, with only what was known then.").optional(),
      week_error: count("From those: the error per train and market over the next seven days of sale.").optional(),
      week_pickup_error: count("The same for a pickup average.").optional(),
      departure_error: count("The error over all days of sale that were left.").optional(),
      departure_pickup_error: count("The same for a pickup average.").optional(),
      curves: z
        .array(z.strictObject({ market: z.string(), actual: numbers, forecast: numbers }))
        .describe("A train's mean tickets since the first of those days, up to departure.")
        .optional(),
    })
    .describe("History.")
    .optional(),
  model: z.record(z.string(), z.unknown()).describe("History: the settings forecast.model, as fitted.").optional(),
  gravity_scale: count("History: customers per unit of gravity weight, for markets without one.").optional(),
  gravity_model: count("History: the version of those weights.").optional(),
  weekday_factors: z.array(z.number()).describe("History: Monday first.").optional(),
  weekday_hours: z.array(z.array(z.number())).describe("History: by weekday, factors on the hours.").optional(),
  operators: z
    .record(z.string(), z.strictObject({ estimate: z.number(), std_error: z.number() }))
    .describe("History: the utility of each rival operator's trains beside ours.")
    .optional(),
  converged: z.boolean().describe("History: whether the search reached its peak.").optional(),
  rejected: text("History: why the fit did not replace the model before it.").optional(),
  predecessor: z
    .strictObject({
      today: text("The first day whose sales it had not seen."),
      promised: count("Its revenue for the trains that have departed since, at the prices charged.").optional(),
      earned: count("What came.").optional(),
      markets: z
        .array(
          z.strictObject({
            origin: z.string(),
            destination: z.string(),
            class: z.string(),
            promised: z.number(),
            earned: z.number(),
          }),
        )
        .describe("Those that were furthest off."),
      error: count("Its error per itinerary and class on the latest departures.").optional(),
      new_error: count("The new model's on the same.").optional(),
    })
    .describe("History: how the model before this one has done.")
    .optional(),
  today: text("History: the first day whose sales it has not seen.").optional(),
  grain: z.enum(["day", "period"]).describe("History: what a row of the records stood for.").optional(),
  class_names: z.array(z.string()).describe("History: the order of the classes in the markets' entries.").optional(),
  weekday_purposes: z.array(numbers).describe("History: by weekday, factors on the purposes.").optional(),
  weekday_periods: z.array(numbers).describe("History: by weekday, factors on the booking periods.").optional(),
  daily_curve: numbers
    .describe("History: weights of the days before departure within their booking periods.")
    .optional(),
  sale_weekdays: numbers.describe("History: factors on the weekdays of sale.").optional(),
  pace: stored("the spreads and memories of the ways in which sales stray from the model."),
  forecast_spreads: stored("how far a train's tickets strayed from their forecast, by the days until they were sold."),
  shared_error: count("History: the deviation of a day's log revenue that all markets share.").optional(),
  spreads: z
    .strictObject({ day: z.number(), market: z.number(), time_of_day: z.number() })
    .describe("History: how far log demand strayed on a day, in a market on a day, and at one time of it.")
    .optional(),
  last_date: text("History: its last departure day.").optional(),
  season: season.describe("History of half a year or more.").optional(),
  events: z
    .array(
      z.strictObject({
        name: z.string(),
        date: z.string(),
        to_date: z.string(),
        origin: z.string(),
        destination: z.string(),
        factor: z.number().optional(),
      }),
    )
    .describe("History: the events, with their given or learnt factors.")
    .optional(),
  unmatched_rows: count("History: rows that match no itinerary.").optional(),
  tested_share: count(
    "History: the share of the price variation behind the estimate that was drawn by lot.",
  ).optional(),
  comparison: z
    .strictObject({ dates: z.array(z.string()), by_day: comparison, by_period: comparison, by_hour: comparison })
    .describe("History: tickets by departure day, booking period and hour.")
    .optional(),
  report_file: text("History: where its report was stored.").optional(),
  markets: z
    .array(
      z.strictObject({
        origin: z.string(),
        destination: z.string(),
        customers_by_weekday: z.array(z.number()),
        tickets: z.number().optional(),
        hours: z.array(z.number()).optional(),
        season: season.optional(),
        weekday_hours: z.array(numbers).optional(),
        periods: numbers.optional(),
        daily_curve: numbers.optional(),
        tastes: z.unknown().optional(),
        rides: z.unknown().optional(),
        prices: z.unknown().optional(),
      }),
    )
    .describe("History: each market's customers, tastes and habits, the prices that it has seen, and all that it sold.")
    .optional(),
  warnings,
  seconds: count("Time for the estimate."),
  reduction_shares: z
    .record(z.string(), z.number())
    .describe("With --products or --reductions: each reduction's share of the customers.")
    .optional(),
  total_seconds: count("With its diagnostics."),
  model_file: text("Where the model was stored.").optional(),
});

export type CalibrateResult = z.output<typeof calibrateResult>;
