import { z } from "zod";
import { assumptions, count, text } from "./stages.ts";

const advice = z.strictObject({
  date: text("The departure day, if the run has one."),
  train: text("Train."),
  origin: text("Its first station."),
  destination: text("Its last."),
  departure: text("Clock time."),
  units: count("1 or -1."),
  seats: count("The seats that come or go."),
  kilometres: count("The length of its run."),
  revenue: count("The change in the revenue of all markets, among the model's customers."),
  cost: count("The change in cost."),
  net_gain: count("Revenue less cost."),
  passengers: count("The change in tickets."),
  valued_by: z.enum(["solve", "bid_prices"]).describe("A new solve, or an estimate."),
});

export const capacityResult = z.strictObject({
  advice: z.array(advice).describe("The ten best. Gains that a solve has confirmed come before estimates."),
  candidates: count("All rows of the file."),
  solved: count("Those valued by a new solve."),
  complete: z.boolean().describe("Whether the bid prices rule out that any other belongs among the ten."),
  currency: text("The name of the money."),
  file: text("The path of capacity_advice."),
  assumptions,
});

export type CapacityAdvice = z.output<typeof advice>;
export type CapacityResult = z.output<typeof capacityResult>;
