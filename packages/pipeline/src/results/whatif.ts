import { z } from "zod";
import { diffResult } from "./insight.ts";
import { count, lapses, text, texts } from "./stages.ts";

const change = z.strictObject({ before: z.number(), after: z.number() });

export const whatIfResult = diffResult
  .pick({ network_revenue: true, prices_changed: true, markets: true, prices: true, assumptions: true })
  .extend({
    date: text("The departure day."),
    gain: count("In the revenue of all markets that remains to be sold."),
    trains: z
      .array(z.strictObject({ train: text("Train."), load: change, tickets: change, revenue: change }))
      .describe("Those whose tickets change most, with their expected load."),
    lapsed: lapses.describe("The changes that do not fit the day, and were left out."),
    warnings: texts("Those that only the changed plan has."),
  });

export type WhatIfResult = z.output<typeof whatIfResult>;
