import { column, defineTable, negative, nonNegative, positive, type Tables } from "../definition.ts";

const { integer, number, reference, text } = column;

export const forecastTables = {
  purposes: defineTable({
    name: "purposes",
    key: "purpose_id",
    description: "Travel purposes.",
    columns: { name: text("Such as leisure.") },
  }),
  periods: defineTable({
    name: "periods",
    key: "period_id",
    description: "Booking periods, earliest first.",
    columns: {
      first_day: integer("Days before departure on which it starts.", { range: nonNegative }),
      last_day: integer("Days before departure of its last day.", { range: nonNegative }),
    },
  }),
  customer_groups: defineTable({
    name: "customer_groups",
    key: "group_id",
    description:
      "Customers of one market and purpose who want to leave in one hour. The markets named here are the core network.",
    columns: {
      market_id: reference("markets"),
      purpose_id: reference("purposes"),
      hour: integer("The start of the preferred departure window."),
      price_sensitivity: number("Utility per unit of money (β).", { range: negative }),
      outside_attraction: number("The attraction of not going by rail (A₀).", { range: positive }),
    },
  }),
  utilities: defineTable({
    name: "utilities",
    description: "Each group's choice set.",
    columns: {
      group_id: reference("customer_groups"),
      itinerary_id: reference("itineraries"),
      class_id: reference("classes"),
      utility: number("Utility before price (α)."),
    },
  }),
  demand: defineTable({
    name: "demand",
    description: "The segments: a group in a booking period.",
    columns: {
      group_id: reference("customer_groups"),
      period_id: reference("periods"),
      size: number("Expected customers, buyers or not (ω).", { range: nonNegative }),
    },
  }),
};

export type Forecast = Tables<typeof forecastTables>;
