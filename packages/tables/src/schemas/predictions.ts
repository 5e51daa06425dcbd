import { column, defineTable, type Tables } from "../definition.ts";

const { date, integer, number, text } = column;

const ride = {
  departure_date: date("The day of travel."),
  origin: text("Station."),
  destination: text("Station."),
  departure: text("Departure time, as HH:MM."),
  trains: text("As in the offers."),
};

/** What `predict` writes. */
export const predictionTables = {
  predictions: defineTable({
    name: "predictions",
    description: "The rows of the offers in their order, each with its forecast.",
    columns: {
      ...ride,
      class: text("Comfort class."),
      days_before: integer("The day of sale, or any day of the booking period."),
      price: number("The price on offer."),
      available: number("The share of that time in which it is on sale."),
      expected_sales: number("Tickets, with seats for all."),
    },
  }),
  predicted_totals: defineTable({
    name: "predicted_totals",
    description: "The predictions summed over classes and days of sale.",
    columns: {
      ...ride,
      expected_sales: number("Tickets, with seats for all."),
      low: number("The tickets sold are expected to lie below this one time in ten."),
      high: number("And above this one time in ten."),
    },
  }),
};

export type Predictions = Tables<typeof predictionTables>;
