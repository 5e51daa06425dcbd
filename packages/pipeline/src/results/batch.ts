import { z } from "zod";
import { simulationResult } from "./simulation.ts";
import { assumptions, count, railwayResult, text, texts } from "./stages.ts";

export const jobsResult = z.strictObject({
  jobs: count("Days, or groups of replications."),
  done: count("Those done by this call."),
  skipped: count("Those that were done already, or not due."),
  failed: z
    .array(
      z.strictObject({
        job: z.string(),
        error: z.string(),
        stale: z.boolean().describe("Older prices for the day remain, marked as stale.").optional(),
      }),
    )
    .describe("Those that failed, and why."),
  interrupted: z.boolean().describe("Whether it was stopped before the end."),
});

const { status, revenue, network_revenue, upper_bound, gap, gap_covers, unmatched_offers } = railwayResult.shape;

export const dayResult = z.strictObject({
  date: text("The departure day."),
  status: z.enum([...status.options, "no_trains"]).describe("How the solve ended, or that nothing runs."),
  inputs: z.record(z.string(), z.array(z.string())).describe("The files that were found for the day, by setting."),
  due: z
    .enum(["first", "near", "inputs", "sales", "period", "week", "failed", "asked"])
    .describe(
      "Why it was priced; null where it was not due and keeps its plan. asked stands for --all-days, shadow mode, or no --today.",
    )
    .nullable()
    .optional(),
  priced_on: text("The day of pricing of its plan. Its revenue is as of then.").optional(),
  warnings: texts("The day's warnings."),
  unmatched_offers,
  revenue: revenue.describe("The core's revenue that remains to be sold."),
  network_revenue: network_revenue.describe("The same for all markets.").optional(),
  revenue_interval: railwayResult.shape.revenue_interval,
  upper_bound,
  gap,
  gap_covers: gap_covers.optional(),
  network: text("Days with the same key share one network."),
  horizon: text("With sales records: the key of the stored plan that stands for the prices offered so far.").optional(),
  posted_rivals: count("The rival prices for the day that came from the price service.").optional(),
  warm_start: z.boolean().describe("Whether it started from earlier results."),
});

export const batchResult = jobsResult.extend({
  days: z.array(dayResult).describe("The days that have results."),
  departures: text("The path of their departure list.").optional(),
  assumptions,
});
export const studyResult = jobsResult.extend(simulationResult.partial().shape);
export const workerResult = z.strictObject({ done: count("Jobs done before it was stopped.") });

export const pruneResult = z.strictObject({
  days: texts("The departure days removed."),
  stored: count("Stored inputs, jobs, networks and horizons removed."),
  left: texts("Files in those days that railyield did not write, and left in place."),
});

export type PruneResult = z.output<typeof pruneResult>;
export type JobsResult = z.output<typeof jobsResult>;
export type DayResult = z.output<typeof dayResult>;
export type BatchResult = z.output<typeof batchResult>;
export type StudyResult = z.output<typeof studyResult>;
export type WorkerResult = z.output<typeof workerResult>;
