import { z } from "zod";

const alert = z.strictObject({
  kind: z.enum([
    "no_train",
    "oversold",
    "selling_fast",
    "far_behind",
    "held_by_override",
    "held_at_bound",
    "stale_plan",
    "rival_move",
  ]),
  text: z.string().describe("For people."),
  stake: z.number().describe("A rough figure for the money that hangs on it."),
});

export const departureResult = z.strictObject({
  train: z.string().describe("Train."),
  other_names: z.string().describe("The names of its other sections, separated by a bar."),
  origin: z.string().describe("Its first station."),
  destination: z.string().describe("Its last."),
  departure: z.string().describe("Clock time."),
  booked_load: z.number().describe("Tickets over seats for sale, on the leg where that is highest."),
  expected_load: z
    .number()
    .describe("The same at departure: as planned, or for a train that sells out early at its pace."),
  sold: z.number().describe("Tickets over the days that the records cover."),
  due: z.number().describe("The forecast's for those days."),
  pace: z.number().describe("sold / due; null while fewer than five are due.").nullable(),
  tickets_ahead: z.number().describe("Tickets that remain to be sold."),
  revenue_ahead: z.number().describe("Their revenue."),
  alerts: z.array(alert).describe("Largest stake first."),
  stake: z.number().describe("That of the first alert."),
});

const legClass = z.strictObject({
  class: z.string().describe("Comfort class."),
  seats: z.number().describe("Seats for sale, booked or not."),
  booked: z.number().describe("Tickets so far."),
  expected: z.number().describe("Tickets at departure."),
  bid_price: z.number().describe("Money."),
});

export const trainResult = departureResult.extend({
  legs: z.array(
    z.strictObject({
      from: z.string().describe("Station."),
      to: z.string().describe("Station."),
      departure: z.string().describe("Clock time."),
      classes: z.array(legClass),
    }),
  ),
  curve: z
    .array(
      z.strictObject({
        days_before: z.number().describe("Up to the end of this day."),
        forecast: z.number().describe("Tickets."),
        low: z.number().describe("Two deviations below."),
        high: z.number().describe("Two deviations above."),
        sold: z.number().describe("Tickets; null for days to come.").nullable(),
      }),
    )
    .describe("The booking curve, from the first day that the records cover."),
  markets: z
    .array(
      z.strictObject({
        origin: z.string().describe("Station."),
        destination: z.string().describe("Station."),
        tickets: z.number().describe("Still expected."),
        revenue: z.number().describe("Of the whole journeys."),
        train_revenue: z.number().describe("This train's share of that, by its minutes.").optional(),
      }),
    )
    .describe("Those that earn most on it."),
  assumptions: z.array(z.string()).describe("What was assumed for want of data."),
});

export type Departure = z.output<typeof departureResult>;
export type TrainResult = z.output<typeof trainResult>;
