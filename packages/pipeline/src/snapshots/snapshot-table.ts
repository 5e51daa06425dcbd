import { column, defineTable, type Table } from "@railyield/tables";

const { date, integer, number, text } = column;
const known = (description: string): ReturnType<typeof number> => number(description, { fallback: NaN });
const name = (description: string): ReturnType<typeof text> => text(description, { fallback: "" });

export const snapshotTable = defineTable({
  name: "snapshots",
  description:
    "What one night's batch knew and expected: a row for each train, and for each day's 100 richest markets.",
  columns: {
    priced_on: date("The day of pricing."),
    planned_on: date("The day of pricing of the plan behind the row. It is earlier where the day was not due."),
    date: date("The departure day."),
    train: name("Empty in a market's row."),
    origin: text("The train's first station, or the market's."),
    destination: text("Its last."),
    departure: name("The train's clock time."),
    sold: integer("Tickets so far, as far as the batch was given them. One with a transfer counts on both trains."),
    forecast_tickets: number(
      "Tickets at departure. In shadow mode, at the other system's prices and in the markets of its log.",
    ),
    low: integer("The lower end of their 80% interval."),
    high: integer("The upper end."),
    revenue_ahead: integer("The revenue that remains to be sold."),
    price: known("The mean of our prices on offer, weighted by expected tickets."),
    bid_price: known("The highest on the train's legs."),
    arm: name("In a pilot, ours or control. Otherwise empty, or in shadow mode shadow."),
    incumbent_price: known("The mean of the other system's prices, with the same weights."),
    incumbent_tickets: known("The tickets expected on this one day of sale at its prices."),
    gain: known(
      "What our prices would add on that day, beyond the bid prices of the further seats. It is a model's estimate.",
    ),
    model: name("The start of the hash of the model's file."),
    timetable: text("The folder in snapshots/timetables with the day's trains and seats."),
  },
});

export type Snapshot = Table<typeof snapshotTable>;
