import { simulationSettings } from "@railyield/simulator";
import { z } from "zod";
import { assumptions, count, text, texts } from "./stages.ts";

const interval = z.array(z.number()).nullable().describe("The 95% interval; null for a single replication.");

const customers = z
  .strictObject({
    kind: z
      .enum(simulationSettings.shape.customers.unwrap().shape.kind.unwrap().options)
      .describe("As in the settings."),
    description: text("How they choose, in words."),
  })
  .describe("The simulated customers who bought the tickets.");

const policy = z.strictObject({
  revenue: count("Mean revenue of the core."),
  revenue_ci95: interval,
  products: z
    .array(z.strictObject({ product: text("Its name."), tickets: count("Tickets."), revenue: count("Money.") }))
    .describe("With --products: the means of each. share_of_bound is then 0, as there is no bound.")
    .optional(),
  share_of_bound: count(
    "Revenue over the deterministic bound under the true parameters. For customers who are no logit, over the sum of their budgets.",
  ),
  mean_fare: count("Revenue per ticket."),
  fares_by_period: z
    .array(z.number())
    .describe("Beside a rival that reacts: the same by booking period. share_of_bound is then 0.")
    .optional(),
  load_factor: count("Mean load of the resources, without the other markets' seats."),
  busy_load_factor: count("The same for resources above 20%."),
  bottleneck_share: count("Share of resources above 95%."),
  turned_away: count("Customers who left after finding their choice sold out."),
  oversold: count("Seats sold beyond capacity, over all replications."),
  without_seat: count("With overselling: passengers on a leg who find no seat, per replication."),
  gain_over: z
    .record(z.string(), z.strictObject({ gain: count("Revenue over that policy's, less 1."), gain_ci95: interval }))
    .describe("By the other policy's name."),
});

export const simulationResult = z.strictObject({
  replications: count("Booking horizons per policy."),
  seed: count("Seed."),
  demand_factor: count("The factor on the forecast."),
  customers,
  rival: z.enum(["match", "undercut"]).describe("How the rival trains reacted, if they did.").optional(),
  policies: z.record(z.string(), policy).describe("By name."),
  left_out: texts("What the folder was priced with, and the simulation does not apply.").optional(),
  assumptions,
});

export const historyResult = z.strictObject({
  file: text("The sales history written."),
  rows: count("Its rows."),
  tickets_file: text("With fare products or reductions: the same sales as tickets, which name those.").optional(),
  offered_file: text("And the log of their prices.").optional(),
  days: count("Departure days."),
  tickets: count("Tickets sold."),
  customers,
  assumptions,
});

export type SimulationResult = z.output<typeof simulationResult>;
export type HistoryResult = z.output<typeof historyResult>;
