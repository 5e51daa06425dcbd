import { column, defineTable, fraction, negative, nonNegative, positive, type Tables } from "../definition.ts";

const { date, flag, integer, number, reference, text, time } = column;

export const forecastTables = {
  purposes: defineTable({
    name: "purposes",
    key: "purpose_id",
    description: "Travel purposes.",
    columns: {
      name: text("Such as leisure."),
      semi_flexible: number(
        "What a semi-flexible ticket is worth to it, as a share of the flexible fare. Empty takes an assumed value.",
        { fallback: NaN },
      ),
      full_flexible: number("The same for a fully flexible one.", { fallback: NaN }),
    },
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

const purpose_id = reference("purposes");

/** The demand of every market, in parts. For the core network, the tables above spell it out. */
export const marketTables = {
  market_demand: defineTable({
    name: "market_demand",
    optional: true,
    description: "The customers of every market that has any, in or outside the core network.",
    columns: {
      market_id: reference("markets"),
      size: number("Expected customers over the whole booking horizon, buyers or not.", { range: nonNegative }),
      revision: number("The factor on that size that the bookings on hand imply.", { fallback: 1, range: nonNegative }),
      profile: integer("The market's rows of demand_profiles.", { fallback: 0, range: nonNegative }),
    },
  }),
  demand_profiles: defineTable({
    name: "demand_profiles",
    optional: true,
    description: "How a market's customers spread over purposes, hours and booking periods.",
    columns: {
      profile: integer("0 is the model's; markets whose demand was given in more detail have their own.", {
        range: nonNegative,
      }),
      purpose_id,
      hour: integer("The start of the preferred departure window.", { range: nonNegative.max(23, "must be below 24") }),
      period_id: reference("periods"),
      share: number("Share of the market's customers.", { range: nonNegative }),
    },
  }),
  market_tastes: defineTable({
    name: "market_tastes",
    optional: true,
    description: "How each purpose sees prices and rival modes in each market.",
    columns: {
      market_id: reference("markets"),
      purpose_id,
      price_sensitivity: number("Utility per unit of money (β).", { range: negative }),
      outside_attraction: number("The attraction of not going by rail (A₀).", { range: positive }),
    },
  }),
  journey_utilities: defineTable({
    name: "journey_utilities",
    optional: true,
    description: "The first part of a utility (α). An itinerary without a row is not considered.",
    columns: {
      itinerary_id: reference("itineraries"),
      purpose_id,
      utility: number("Of travel time, transfers, waiting and train types."),
    },
  }),
  class_utilities: defineTable({
    name: "class_utilities",
    optional: true,
    description: "The second part of a utility. A market that has rows of its own uses only those.",
    columns: {
      class_id: reference("classes"),
      purpose_id,
      utility: number("Of the comfort class."),
      market_id: reference("markets", "Empty for all other markets.", { fallback: -1 }),
    },
  }),
  delay_utilities: defineTable({
    name: "delay_utilities",
    optional: true,
    description: "The third part of a utility: leaving outside the preferred hour.",
    columns: {
      purpose_id,
      early: number("Per minute before it."),
      late: number("Per minute after it."),
      window: number("The most minutes that a customer accepts.", { range: nonNegative }),
    },
  }),
  rival_offers: defineTable({
    name: "rival_offers",
    key: "rival_id",
    optional: true,
    description: "Other operators' trains by class, as they stand on the day of pricing.",
    columns: {
      market_id: reference("markets"),
      operator: text("Who runs it."),
      train: text("Its name, if known.", { fallback: "" }),
      departure: time("Minutes after midnight."),
      arrival: time("Minutes after midnight."),
      class_id: reference("classes"),
      price: number("Its price.", { range: nonNegative }),
      available: number("0 while it is sold out.", { range: fraction }),
      earlier_price: number("Its price a week before.", { range: nonNegative }),
      earlier_available: number("Whether it was on sale then.", { range: fraction }),
      highest_price: number("Its highest price of the last four weeks.", { range: nonNegative }),
      seen_on: date("The day of its last row.", { fallback: "" }),
      is_assumed: flag("1 where no row gives its price."),
    },
  }),
  rival_choices: defineTable({
    name: "rival_choices",
    optional: true,
    description:
      "Who considers each rival offer. Its attraction adds to that of market_tastes; customer_groups has the sum already.",
    columns: {
      rival_id: reference("rival_offers"),
      purpose_id,
      hour: integer("The start of the preferred departure window.", { range: nonNegative.max(23, "must be below 24") }),
      utility: number("Utility before price."),
      price_sensitivity: number("Utility per unit of money.", { range: negative }),
    },
  }),
  group_revisions: defineTable({
    name: "group_revisions",
    optional: true,
    description:
      "One row for each customer group, in their order, where sales or changes revised the forecast. The demand table has these factors already.",
    columns: { factor: number("On the group's customers.", { range: nonNegative }) },
  }),
  seen_prices: defineTable({
    name: "seen_prices",
    optional: true,
    description: "The prices that a calibrated model has seen. Pricing stays within their reach.",
    columns: {
      market_id: reference("markets"),
      class_id: reference("classes"),
      period_id: reference("periods"),
      low: number("One recent offer in twenty was cheaper.", { range: nonNegative }),
      usual: number("Their median.", { range: nonNegative }),
      high: number("One in twenty was dearer.", { range: nonNegative }),
      reach: number("Prices may lie from low / (1 + reach) to high × (1 + reach).", { range: nonNegative }),
      slope_error: number("The deviation of the elasticity of the market and class's total.", { range: nonNegative }),
      level_error: number("The deviation of its log revenue on a day, apart from other markets'.", {
        range: nonNegative,
      }),
      shared_error: number("The deviation that it shares with all others.", { range: nonNegative }),
    },
  }),
  reduction_shares: defineTable({
    name: "reduction_shares",
    optional: true,
    description: "From a model that was calibrated on sales of fare products: each reduction's share of the customers.",
    columns: {
      reduction: text("Empty for those without any.", { fallback: "" }),
      share: number("Of all customers.", { range: nonNegative }),
    },
  }),
  train_pace: defineTable({
    name: "train_pace",
    optional: true,
    description: "Each train's tickets so far beside the forecast's, where the day's sales revised it.",
    columns: {
      train_id: reference("trains"),
      first_day: integer("Days before departure on which the stretch starts."),
      last_day: integer("Days before departure of its last day."),
      expected: number("Tickets, at the prices that were on offer."),
      sold: number("Tickets."),
      spread: number("How far a train's log tickets usually stray from those expected, beyond chance.", {
        fallback: 0.1,
        range: nonNegative,
      }),
    },
  }),
};

export type MarketForecast = Tables<typeof marketTables>;
