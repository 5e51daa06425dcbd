import { column, defineTable, type Tables, type tableFromRows } from "@railyield/tables";

const { date, integer, number, text } = column;
const known = (description: string): ReturnType<typeof number> => number(description, { fallback: NaN });
const name = (description: string): ReturnType<typeof text> => text(description, { fallback: "" });

const sold = { tickets: number("Net of refunds."), revenue: number("Money."), mean_fare: known("Revenue per ticket.") };
const forecasts = Object.fromEntries(
  [7, 30, 60].map((days) => [
    `forecast_tickets_${days}`,
    known(`Tickets at departure, as forecast ${days} days before. Empty without that night's snapshot.`),
  ]),
) as Record<`forecast_tickets_${7 | 30 | 60}`, ReturnType<typeof number>>;
const compared = {
  last_year_tickets: known("On the same weekdays 364 days before."),
  last_year_revenue: known("The same for money."),
  over_last_year: known("Revenue over that, less 1, on the days that both years have."),
  budget: known("For the days that have sales."),
  over_budget: known("Revenue over that, less 1, on the days that have a budget."),
};
const train = { date: date("The departure day."), train: text("Train.") };

export const reviewTables = {
  train_results: defineTable({
    name: "train_results",
    description:
      "Every train of every day. A ticket with a transfer counts on both trains, and its money is shared by their minutes.",
    columns: {
      ...train,
      origin: name("Its first station. Empty for a train that only the sales name."),
      destination: name("Its last."),
      departure: name("Clock time."),
      ...sold,
      load: known("Passengers over seats, on the leg where that is highest."),
      ...forecasts,
      last_year_revenue: known("Of the train of this name 364 days before."),
      budget: known("Where the budget names it."),
      arm: name("ours or control in a pilot, or shadow."),
    },
  }),
  market_results: defineTable({
    name: "market_results",
    description:
      "Each market over all days, the richest first. It has a forecast only if the snapshots have it on all of them.",
    columns: { origin: text("Station."), destination: text("Station."), ...sold, ...forecasts, ...compared },
  }),
  product_results: defineTable({
    name: "product_results",
    description: "Each fare product over all days.",
    columns: { product: name("Empty for tickets that name none."), ...sold, ...compared },
  }),
  week_results: defineTable({
    name: "week_results",
    description: "Each week of departures.",
    columns: {
      week: date("Its Monday."),
      days: integer("Those with sales."),
      ...sold,
      load: known("The mean over its trains."),
      ...compared,
    },
  }),
  forecast_errors: defineTable({
    name: "forecast_errors",
    description:
      "How the forecasts of each train's tickets came out. Control trains count only where they were forecast at their own prices.",
    columns: {
      days_before: integer("When they were made."),
      trains: integer("Trains and days."),
      error: number("Σ |forecast - sold| / Σ sold."),
      bias: number("Σ forecast / Σ sold - 1."),
      coverage: number("The share whose 80% interval held."),
    },
  }),
  sold_out: defineTable({
    name: "sold_out",
    description: "Trains on which a class sold out at least two days before departure.",
    columns: {
      ...train,
      class: text("The class that did so first."),
      days_before: integer("When it did."),
      estimated_turned_away: known(
        "The further tickets that it would have sold, had it gone on as the day's other trains did.",
      ),
      mean_fare: number("Of that class."),
    },
  }),
  empty_seats: defineTable({
    name: "empty_seats",
    description:
      "Trains that left less than 70% full, though their last week's fares were over 5% above those of the same markets and day.",
    columns: {
      ...train,
      load: number("On the fullest leg."),
      empty_seats: number("On that leg."),
      fare_over_market: number("By how much, as a share."),
    },
  }),
  change_results: defineTable({
    name: "change_results",
    description: "The workbench's changes that had days in this range.",
    columns: {
      change: text("What it did."),
      author: text("Who made it."),
      reason: text("Why."),
      days: integer("Its departure days with sales."),
      previewed_gain: number("On its first day."),
      estimated_gain: known("That, times the days. Empty if it was undone."),
    },
  }),
  shadow_results: defineTable({
    name: "shadow_results",
    description: "In shadow mode: each train over the days of sale that have a snapshot, the largest difference first.",
    columns: {
      ...train,
      our_price: known("The mean of ours, weighted by the tickets expected."),
      incumbent_price: known("The same for the other system's."),
      forecast_tickets: number("At its prices, each day as forecast that morning."),
      tickets: number("Sold on those days."),
      revenue: number("Their money."),
      estimated_gain: number("What ours would have added. It is a model's estimate."),
    },
  }),
};

export type ReviewTables = Tables<typeof reviewTables>;
export type ReviewRows = { [N in keyof ReviewTables]: Parameters<typeof tableFromRows<(typeof reviewTables)[N]>>[1] };
