import { column, defineTable, fraction, negative, nonNegative, positive, type Tables } from "../definition.ts";

const { flag, integer, number, reference, text } = column;

export const problemTables = {
  offers: defineTable({
    name: "offers",
    key: "offer_id",
    description: "One price to set each.",
    columns: {
      min_price: number("Lowest price."),
      max_price: number("Highest price."),
      cost: number("Cost of one sale.", { fallback: 0 }),
    },
  }),
  segments: defineTable({
    name: "segments",
    key: "segment_id",
    description: "Customers who choose alike.",
    columns: {
      size: number("Expected customers (ω).", { range: nonNegative }),
      outside_attraction: number("The attraction of buying nothing (A₀).", { range: positive }),
    },
  }),
  choices: defineTable({
    name: "choices",
    description: "The offers that each segment considers.",
    columns: {
      segment_id: reference("segments"),
      offer_id: reference("offers"),
      utility: number("Utility before price (α)."),
      price_sensitivity: number("Utility per unit of money (β).", { range: negative }),
    },
  }),
  resources: defineTable({
    name: "resources",
    key: "resource_id",
    optional: true,
    description: "Limited stock, such as a class on a leg.",
    columns: { capacity: number("Units for sale.", { range: nonNegative }) },
  }),
  usage: defineTable({
    name: "usage",
    optional: true,
    description: "A sale takes one unit of each of its offer's resources.",
    columns: { offer_id: reference("offers"), resource_id: reference("resources") },
  }),
  price_rules: defineTable({
    name: "price_rules",
    optional: true,
    description: "lower + gap ≤ higher.",
    columns: {
      lower_offer_id: reference("offers"),
      higher_offer_id: reference("offers"),
      gap: number("Least difference in price.", { fallback: 0 }),
    },
  }),
};

export const solutionTables = {
  prices: defineTable({
    name: "prices",
    description: "The price of every offer.",
    columns: {
      offer_id: reference("offers"),
      price: number("Price."),
      expected_sales: number("Expected units sold.", { fallback: 0 }),
      availability: number(
        "1 is on sale and 0 is closed. A value between is rationed: sell no more than the expected sales.",
        { fallback: 1, range: fraction },
      ),
    },
  }),
  bid_prices: defineTable({
    name: "bid_prices",
    optional: true,
    description: "The worth of one more unit of every resource.",
    columns: {
      resource_id: reference("resources"),
      bid_price: number("Revenue from one more unit.", { range: nonNegative }),
      expected_load: number("Expected units used.", { fallback: 0 }),
    },
  }),
};

/** What the ids of a rail pricing problem mean, and the prices of the whole network. */
export const planTables = {
  price_periods: defineTable({
    name: "price_periods",
    key: "price_period_id",
    description: "The stretches of the booking horizon that have their own prices.",
    columns: {
      first_day: integer("Days before departure on which it starts."),
      last_day: integer("Days before departure of its last day."),
    },
  }),
  rail_offers: defineTable({
    name: "rail_offers",
    key: "offer_id",
    description: "What each offer sells.",
    columns: {
      itinerary_id: reference("itineraries"),
      class_id: reference("classes"),
      price_period_id: reference("price_periods"),
    },
  }),
  rail_resources: defineTable({
    name: "rail_resources",
    key: "resource_id",
    description: "What each resource is.",
    columns: {
      leg_id: reference("legs"),
      class_id: reference("classes"),
      seats: number("Seats in the train."),
      taken: number("Seats booked or held for flexible tickets."),
      others: number("Seats planned for passengers of the markets outside the core.", { fallback: 0 }),
    },
  }),
  price_limits: defineTable({
    name: "price_limits",
    key: "limit_id",
    optional: true,
    description: "The overrides and other limits that hold some price.",
    columns: {
      label: text("For people."),
      is_decision: flag("1 for an analyst's override or change.", { fallback: 0 }),
    },
  }),
  narrowed_fares: defineTable({
    name: "narrowed_fares",
    optional: true,
    description: "The fares of the products whose first period has narrower limits than those.",
    columns: {
      itinerary_id: reference("itineraries"),
      class_id: reference("classes"),
      min_price: number("The lowest fare."),
      max_price: number("The flexible fare."),
    },
  }),
  fare_products: defineTable({
    name: "fare_products",
    key: "product_id",
    optional: true,
    description: "The fare products on sale.",
    columns: {
      name: text("As in the table products."),
      flexibility: text("non_flexible, semi_flexible or full_flexible."),
    },
  }),
  product_prices: defineTable({
    name: "product_prices",
    optional: true,
    description: "With fare products: each one's price for every row of itinerary_prices that sells it, in that order.",
    columns: {
      price_row: integer("The row of itinerary_prices, from 0."),
      product_id: reference("fare_products"),
      price: number("Before any reduction."),
      availability: number("The share of the period's customers who find it on sale.", { range: fraction }),
      expected_sales: number("Expected tickets."),
    },
  }),
  itinerary_prices: defineTable({
    name: "itinerary_prices",
    description: "A price for every itinerary, class and period of the timetable.",
    columns: {
      itinerary_id: reference("itineraries"),
      class_id: reference("classes"),
      price_period_id: reference("price_periods"),
      price: number("Price."),
      is_core: flag("1 if optimised, 0 if derived from the bid prices."),
      is_open: flag("0 if closed or without seats."),
      availability: number(
        "1 is on sale and 0 is closed. A value between is rationed: sell no more than the expected sales.",
        { fallback: 1, copies: "is_open", range: fraction },
      ),
      expected_sales: number("Expected tickets.", { fallback: NaN }),
      paid: number("With fare products: what those pay on average.", { fallback: NaN }),
      min_price: number("The least that fares, overrides and the limit on change allow.", { fallback: NaN }),
      max_price: number("The most that they allow.", { fallback: NaN }),
      limit_id: reference("price_limits", "The limit that holds this price, or closes the offer.", { fallback: -1 }),
      rule_itinerary_id: reference(
        "itineraries",
        "Outside the core: the other side of a rule that holds this price. Its own for the gap between classes.",
        { fallback: -1 },
      ),
    },
  }),
  rival_effects: defineTable({
    name: "rival_effects",
    optional: true,
    description: "What rival trains do to the rows of itinerary_prices that feel them, at these prices.",
    columns: {
      price_row: integer("The row of itinerary_prices, from 0."),
      rival_id: reference("rival_offers", "The rival offer that matters most."),
      markup: number("By how much the best price would be higher without rivals, with the sign turned."),
      tickets_lost: number("Tickets that it would sell more without them."),
      mover_id: reference("rival_offers", "The rival offer whose move in the last week matters most.", {
        fallback: -1,
      }),
      move_cost: number("The revenue that it would earn more at the rivals' prices of a week before."),
    },
  }),
  price_parts: defineTable({
    name: "price_parts",
    description: "Why each offer has its price. An offer's amounts add up to it.",
    columns: {
      offer_id: reference("offers"),
      kind: integer("A row of part_kinds."),
      resource_id: reference("resources", "The full leg, for that kind.", { fallback: -1 }),
      other_offer_id: reference("offers", "The other side of a rule.", { fallback: -1 }),
      amount: number("Money."),
    },
  }),
  part_kinds: defineTable({
    name: "part_kinds",
    key: "kind",
    description: "The kinds of price part.",
    columns: {
      name: text("Such as willingness, alternatives, full_leg or rule."),
      label: text("For people."),
    },
  }),
};

export type Problem = Tables<typeof problemTables>;
export type Solution = Tables<typeof solutionTables>;
/** One period of a rail pricing problem, with what its ids mean: what a simulation runs on. Its segments are the customer groups. */
export interface RailMarket {
  problem: Problem;
  rail_offers: Plan["rail_offers"];
  rail_resources: Plan["rail_resources"];
}

export type Plan = Tables<typeof planTables>;

/** What an analyst has decided about a departure day, as a simulation applies it. */
export interface DayRules {
  /** Sales start on this day. */
  daysToDeparture?: number;
  /** For each booking period from then on, by offer: the limits, and the factor of any change in percent. */
  periods: { min: Float64Array; max: Float64Array; isOpen: Float64Array; factor: Float64Array }[];
  /** The fares that may be charged, beside an offer's highest price. */
  rungs?: number[];
  /** The most that a price may change from one plan to the next. */
  maxChange?: number;
  rising: boolean;
  /** Tickets that may be sold per seat. */
  oversell: number;
}
