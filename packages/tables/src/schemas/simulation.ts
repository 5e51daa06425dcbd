import { column, defineTable, type Tables } from "../definition.ts";

const { integer, number, text } = column;
const interval = number("Half the width of the 95% interval; empty for a single replication.", { fallback: NaN });

export const simulationTables = {
  policy_results: defineTable({
    name: "policy_results",
    description: "Each policy's means over the replications.",
    columns: {
      policy: text("Name."),
      revenue: number("Revenue."),
      revenue_margin: interval,
      share_of_bound: number(
        "Revenue over the deterministic bound under the true parameters. For customers who are no logit, over the sum of their budgets.",
      ),
      mean_fare: number("Revenue per ticket."),
      load_factor: number(
        "Mean load of the resources. Flexible tickets count as load, and the other markets' seats are left out.",
      ),
      busy_load_factor: number("The same for resources above 20%, as in the thesis."),
      bottleneck_share: number("Share of resources above 95%."),
      turned_away: number("Customers who left after finding the offer they wanted sold out."),
      oversold: number("Seats sold beyond capacity, summed over replications."),
      without_seat: number("With overselling: passengers on a leg who find no seat, per replication.", { fallback: 0 }),
    },
  }),
  policy_gains: defineTable({
    name: "policy_gains",
    description: "Paired differences between policies.",
    columns: {
      policy: text("Name."),
      baseline: text("Name."),
      gain: number("Revenue over the baseline's, less 1."),
      gain_margin: interval,
    },
  }),
  booking_curves: defineTable({
    name: "booking_curves",
    description: "Mean cumulative sales at the end of each period.",
    columns: {
      policy: text("Name."),
      days_before: integer("The period's last day."),
      tickets: number("Tickets."),
      revenue: number("Revenue."),
    },
  }),
  solve_times: defineTable({
    name: "solve_times",
    description: "Seconds to plan one period. These alone differ between runs with one seed.",
    columns: {
      policy: text("Name."),
      mean: number("Seconds."),
      std_dev: number("Seconds."),
      longest: number("Seconds."),
    },
  }),
  replications: defineTable({
    name: "replications",
    description: "Each policy in each replication.",
    columns: {
      policy: text("Name."),
      replication: integer("From 0."),
      customers: number("Arrivals."),
      tickets: number("Tickets."),
      revenue: number("Revenue."),
    },
  }),
};

export type Simulation = Tables<typeof simulationTables>;
