import { z } from "zod";

export const count = (what: string): z.ZodNumber => z.number().describe(what);
export const text = (what: string): z.ZodString => z.string().describe(what);
export const texts = (what: string): z.ZodArray<z.ZodString> => z.array(z.string()).describe(what);
export const assumptions = texts("What was assumed for want of data.");
export const warnings = texts("The warnings that also went to standard error.");
const kept = texts("The facts that were kept from the folder, if any.").optional();
const skipped_rows = z
  .record(z.string(), z.number())
  .describe("By table: the rows for stations, markets, trains or brands that do not run on this day.")
  .optional();
export const lapses = z.array(z.strictObject({ label: text("The decision."), reason: text("Why it does not fit.") }));
export const versions = z.record(z.string(), z.string()).describe("The version of each package that made the result.");

export const ingestResult = z.strictObject({
  trains: count("Trains, without those of the next day."),
  next_day_trains: count("Trains of the next service day that can be reached by a transfer."),
  stations: count("Stations."),
  legs: count("Legs, without those of the next day."),
  classes: texts("Comfort classes, from the plainest up."),
  date: text("The service date.").optional(),
  notes: z
    .array(
      z.strictObject({
        kind: z.enum(["merged", "dropped", "assumed", "warning"]),
        text: text("What happened, with a count and examples."),
      }),
    )
    .describe("What the import changed."),
});

export const networkResult = z.strictObject({
  trains: count("Trains."),
  candidates: count("Itineraries before the efficiency rules."),
  itineraries: count("Itineraries kept."),
  direct: count("Those without a transfer."),
  markets: count("Markets."),
  legs: count("Legs."),
  itinerary_legs: count("Rows of that table."),
  travel_minutes: count("The sum of all travel times."),
  reduced_containments: count("Rows of containments."),
  containments: count("Rows of full_containments, if it was asked for.").optional(),
  main_stations: count(
    "If the timetable is too large for all transfers, the stations between which they were kept.",
  ).optional(),
});

export const forecastResult = z.strictObject({
  markets: count("Markets in the core."),
  segments: count("Segments in the core."),
  customers: count("The core's customers in hours that have a train."),
  network_markets: count("All markets that have customers."),
  network_customers: count("Their customers."),
  events: texts("The holidays and events that changed the day's demand.").optional(),
  rival_offers: count("Other operators' trains in our markets, counted once for each market and class.").optional(),
  revision: z
    .strictObject({
      tickets: count("Sold so far, in the markets that the records cover."),
      expected_tickets: count("What the forecast expected there at those prices."),
      factor: count("On all customers."),
      sensitivities: z.record(z.string(), z.number()).describe("Factors on the price sensitivity, by purpose."),
      markets: z
        .array(z.strictObject({ market: z.string(), factor: z.number() }))
        .describe("The core markets that moved most."),
    })
    .describe("What the tickets or bookings changed.")
    .optional(),
  skipped_rows,
  kept,
  assumptions,
  warnings,
});

const rounding = z.strictObject({
  revenue: count("From the passengers who get a seat."),
  overloaded: count("Resources overfilled."),
  loss: count("Share of the continuous revenue."),
});

/** What a bare problem and a railway have in common. */
export const problemResult = z.strictObject({
  status: z.enum(["optimal", "feasible", "rationed", "overloaded", "time_limit"]).describe("How the solve ended."),
  revenue: count("Expected revenue of the core."),
  upper_bound: count("No choice within gap_covers earns more; null without a proof.").nullable(),
  gap: count("upper_bound / revenue - 1: a gap within the model.").nullable(),
  gap_covers: text("What the bound covers, in plain words."),
  bound: text("The method that gave the bound."),
  seconds: count("Time for prices and bound."),
  solve_seconds: count("The part of it before the bound."),
  offers: count("Prices optimised."),
  closed_or_rationed: count("Offers that are not fully on sale."),
  overloaded: z
    .array(
      z.strictObject({
        resource_id: z.union([z.string(), z.number()]),
        name: text("Train, leg and class.").optional(),
        capacity: count("Seats for sale."),
        expected_load: count("Of all markets."),
        excess: count("Their difference."),
      }),
    )
    .describe("Resources beyond the tolerance, worst first."),
  steps: z
    .array(
      z.strictObject({
        name: z.string(),
        seconds: z.number(),
        value: count("The step's objective."),
        resources: count("Capacities in its model."),
      }),
    )
    .describe("The steps of the three-step method."),
  warnings,
  versions,
});

const railway = {
  skipped_rows,
  network_revenue: count("Expected revenue of all markets."),
  revenue_received: count("The core's revenue after discount cards."),
  overrides_cost: count("What the core gives up to overrides and the limit on change.").optional(),
  network_overrides_cost: count("The same for all markets.").optional(),
  keep_on_sale_cost: count(
    "The part of that which is lost by keeping fixed and capped offers on sale while they have seats.",
  ).optional(),
  lapsed: lapses.describe("The decisions on prices and seats that did not fit the day, and were left out.").optional(),
  split_tickets: z.strictObject({
    breaches: count("Itineraries that are cheaper as two tickets."),
    core_breaches: count("Those in the core."),
    cost: count("What the rule against them costs the core.").optional(),
  }),
  ladder: z
    .strictObject({
      continuous_revenue: count("The core's revenue without a ladder."),
      loss: count("The share of it that the ladder loses."),
      rounded_up: rounding.describe("Rounding up instead."),
      rounded_nearest: rounding.describe("Rounding to the nearest fare instead."),
    })
    .optional(),
  price_tests: z
    .strictObject({
      prices: count("Prices drawn by lot."),
      in_whole_markets: count("Those of them that moved with their whole market and class."),
      expected_cost: count("The revenue that this is expected to cost."),
    })
    .describe("With --test-prices.")
    .optional(),
  revenue_interval: z
    .strictObject({
      estimate: count("network_revenue less the optimism."),
      low: count("The lower end of an 80% interval."),
      high: count("Its upper end."),
      optimism: count("What the optimiser overstates by choosing the prices whose sales the model overestimates."),
    })
    .describe("With a calibrated model: the revenue of all markets, once the model's own error is allowed for.")
    .optional(),
  products: z
    .array(
      z.strictObject({
        product: text("Its name."),
        flexibility: text("As in OSDM."),
        tickets: count("Tickets."),
        revenue: count("Money."),
      }),
    )
    .describe("With --products: what each is expected to sell in all markets.")
    .optional(),
  reductions: z
    .array(
      z.strictObject({
        reduction: text("Its name."),
        share: count("Of the customers."),
        tickets: count("Tickets."),
        revenue: count("Money."),
        discount: count("What its holders pay less than the list prices."),
        cost: count(
          "The revenue that doing without it would add, with the day priced again. Negative if it earns money.",
        ).optional(),
        cap_cost: count("The same for its caps alone.").optional(),
      }),
    )
    .describe("With --reductions.")
    .optional(),
  quotas: z
    .array(
      z.strictObject({
        product: text("The product that it limits."),
        tickets: count("Tickets."),
        full_legs: count("The classes on legs where it is used up."),
        cost: count(
          "The revenue that the better of lifting it and dropping its product would add, at the plan's prices.",
        ).optional(),
      }),
    )
    .describe("Where products have quotas.")
    .optional(),
  reach_cost: count(
    "With a calibrated model: what staying near the prices that it has seen costs in all markets, if the model holds beyond them.",
  ).optional(),
  rising_cost: count("With --rising: the revenue that the rule costs in all markets.").optional(),
  without_seat: count("With --oversell: the passengers expected to find no seat, counted on each leg.").optional(),
  rules_relaxed: count("Price rules that gave way to the fares table."),
  unmatched_offers: count("With --max-change: offers that had no earlier price to stay near.").optional(),
  kept,
  itineraries_priced: count("All itineraries of the timetable."),
  currency: text("The name of the money."),
  assumptions,
};

export const railwayResult = problemResult.extend(railway);
export const priceResult = problemResult.extend(z.object(railway).partial().shape);

export const runResult = railwayResult.extend({
  schedule: ingestResult.describe("As ingest gives it."),
  network: networkResult.describe("As network gives it."),
  forecast: forecastResult.describe("As forecast gives it."),
  files: z.strictObject({ price_list: text("Its path."), report: text("Its path.") }),
});

export type IngestResult = z.output<typeof ingestResult>;
export type NetworkResult = z.output<typeof networkResult>;
export type ForecastResult = z.output<typeof forecastResult>;
export type ProblemResult = z.output<typeof problemResult>;
export type RailwayResult = z.output<typeof railwayResult>;
export type PriceResult = z.output<typeof priceResult>;
export type RunResult = z.output<typeof runResult>;
