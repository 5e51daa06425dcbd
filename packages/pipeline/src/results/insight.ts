import { z } from "zod";
import { assumptions, count, text, texts } from "./stages.ts";

const status = text("open, rationed or closed.");
const change = z.strictObject({ before: z.number(), after: z.number() });

export const explainResult = z.strictObject({
  origin: text("Station."),
  destination: text("Station."),
  departure: text("Clock time."),
  arrival: text("Clock time."),
  trains: text("One train, or two."),
  departures: texts("All departures of the market."),
  rivals: z
    .array(
      z.strictObject({
        operator: text("Who runs it."),
        train: text("Its name, if known."),
        departure: text("Clock time."),
        arrival: text("Clock time."),
        class: text("Comfort class."),
        price: count("Its last known price."),
        available: z.boolean().describe("False while it is sold out."),
        earlier_price: count("A week before; null if it was sold out.").nullable(),
        seen_on: text("The day of its last row, if that has one."),
        assumed: z.boolean().describe("Whether no row gives its price."),
      }),
    )
    .describe("Other operators' trains within three hours.")
    .optional(),
  prices: z.array(
    z.strictObject({
      class: text("Comfort class."),
      period: text("Days before departure."),
      price: count("Price."),
      expected_sales: count("Tickets; null where the run does not count them.").nullable(),
      status,
      parts: z
        .array(
          z.strictObject({
            kind: text("A name of part_kinds."),
            label: text("For people."),
            detail: text("The leg or itinerary concerned."),
            amount: count("Money."),
          }),
        )
        .describe("They add up to the price."),
      products: z
        .array(
          z.strictObject({
            product: text("Its name."),
            price: count("Before any reduction."),
            expected_sales: count("Tickets."),
            status,
          }),
        )
        .describe("With --products: what the seat is sold as.")
        .optional(),
    }),
  ),
  assumptions,
});

export const diffResult = z.strictObject({
  revenue: change.describe("Of the core."),
  network_revenue: change.describe("Of all markets."),
  itineraries_added: count("Itineraries only in the later run."),
  itineraries_removed: count("Itineraries only in the earlier run."),
  prices_changed: count("Prices that moved by a cent or more, opened or closed."),
  markets: z.array(z.strictObject({ market: z.string(), revenue: change })).describe("The largest changes."),
  prices: z
    .array(
      z.strictObject({
        itinerary: z.string(),
        class: z.string(),
        period: z.string(),
        price: change,
        revenue: change,
        status,
      }),
    )
    .describe("The largest changes."),
  bid_prices: z.array(z.strictObject({ leg: z.string(), bid_price: change })).describe("The largest changes."),
  assumptions,
});

export const reportResult = z.strictObject({ report: text("Its path."), bytes: count("Its size.") });
export const exportResult = z.strictObject({ files: texts("The paths written.") });

export type ExplainResult = z.output<typeof explainResult>;
export type DiffResult = z.output<typeof diffResult>;
export type ReportResult = z.output<typeof reportResult>;
export type ExportResult = z.output<typeof exportResult>;
