import { z } from "zod";
import { column, type Definition, defineTable, fraction, nonNegative, type Table, type Tables } from "../definition.ts";
import { percentsByAction, refundsByPrice } from "./interpret.ts";

const { date, flag, integer, number, text, time } = column;

const ORIGIN = ["from", "origin_station"];
const DESTINATION = ["to", "destination_station"];
const CLASS = ["comfort_class"];
const TRAIN = ["train", "train_number"];
const market = {
  origin: text("Station.", { aliases: ORIGIN }),
  destination: text("Station.", { aliases: DESTINATION }),
};

const optionalCount = {
  fallback: -1,
  stated: nonNegative,
  range: z.number().min(-1, "must not be negative"),
  selects: true,
};

const journey = {
  ...market,
  departure: time("Departure time.", { aliases: ["departure_time"] }),
  trains: text('"ICE 5", or "ICE 5 + IC 7".', { aliases: ["train_no", ...TRAIN] }),
  class: text("Comfort class.", { aliases: CLASS }),
};
const departure_date = date("The day of travel.", { aliases: ["date", "travel_date"] });
const offer = {
  departure_date,
  days_before: integer("The day of sale, or any day of the booking period.", { range: nonNegative }),
  ...journey,
  price: number("The price on offer.", { range: nonNegative }),
  available: number("The share of that time in which it was on sale.", { fallback: 1, range: fraction }),
};

const TYPE = ["brand"];
const decidedType = text("The type or brand of either train of an itinerary.", { fallback: "", aliases: TYPE });
const decidedProduct = text("A fare product. Empty means the optimised price, or for close the whole seat.", {
  fallback: "",
  aliases: ["fare_product"],
});

/** The tables that users bring. They name stations, trains and classes instead of using ids. */
export const inputTables = {
  aliases: defineTable({
    name: "aliases",
    description: "Overrides how stops fold into stations.",
    columns: {
      stop: text("A stop's id or name.", { aliases: ["alias", "stop_id", "stop_name"] }),
      station: text("The station it belongs to."),
    },
  }),
  market_sizes: defineTable({
    name: "market_sizes",
    holdsWidely: true,
    description:
      "Customers per day, buyers or not. A row without purpose, hour or period is spread by the model's shares.",
    columns: {
      ...market,
      size: number("Customers.", { range: nonNegative, aliases: ["demand", "market_size", "customers"] }),
      purpose: text("One of the model's purposes.", { fallback: "", selects: true }),
      hour: integer("Preferred departure hour, 0 to 23.", optionalCount),
      days_before: integer("Any day of the booking period meant.", optionalCount),
    },
  }),
  station_sizes: defineTable({
    name: "station_sizes",
    description: "Passengers per station, to which the assumed market sizes are fitted.",
    columns: {
      station: text("Station.", { aliases: ["name", "station_name", "stop_name"] }),
      passengers: number("Passengers per day who start or end their journey there, on the trains of this timetable.", {
        range: nonNegative,
        aliases: ["size", "passengers_per_day", "daily_passengers"],
      }),
    },
  }),
  competitors: defineTable({
    name: "competitors",
    holdsWidely: true,
    description: "Rival modes per market. A row replaces the assumed values of its mode there.",
    columns: {
      ...market,
      mode: text("car, coach, air, or another of the model's rivals."),
      price: number("Price.", { range: nonNegative, aliases: ["fare", "cost"] }),
      travel_time: number("Minutes.", { range: nonNegative, aliases: ["time", "minutes"] }),
    },
  }),
  rival_trains: defineTable({
    name: "rival_trains",
    holdsWidely: true,
    description: "Other operators' trains and their prices. A row holds until the next one for that train and class.",
    columns: {
      operator: text("Who runs it.", { aliases: ["carrier", "competitor", "company"] }),
      ...market,
      departure: time("Departure time.", { aliases: ["departure_time"] }),
      arrival: time("Arrival time. One before the departure is on the next day.", { aliases: ["arrival_time"] }),
      train: text("Its name, by which it stays the same train when it is retimed.", {
        fallback: "",
        aliases: ["train_no", "train_number"],
      }),
      class: text("The class of ours that it compares with. Empty means the plainest.", {
        fallback: "",
        aliases: CLASS,
      }),
      price: number("Its lowest price. It may be empty while it is sold out.", { fallback: NaN, aliases: ["fare"] }),
      departure_date: date("The day from whose midnight the times count. Empty means every day.", {
        fallback: "",
        aliases: ["date", "travel_date"],
      }),
      booking_date: date("The day on which it was seen. Empty means from the start.", {
        fallback: "",
        aliases: ["observed_on", "shopping_date"],
      }),
      available: number("0 while it is sold out.", { fallback: 1, range: fraction }),
    },
  }),
  fares: defineTable({
    name: "fares",
    holdsWidely: true,
    description: "Price bounds per market. A row holds in both directions unless the other has its own.",
    columns: {
      ...market,
      class: text("Empty means the plainest class, from which the others follow by the tariff's factors.", {
        fallback: "",
        aliases: CLASS,
      }),
      train_type: text("The type or brand of all trains of a journey. Such a row comes before one without.", {
        fallback: "",
        aliases: TYPE,
        selects: true,
      }),
      min_price: number("Lowest price; empty takes the tariff's.", {
        fallback: NaN,
        range: nonNegative,
        aliases: ["min_fare", "lowest_fare"],
      }),
      max_price: number("The flexible fare.", {
        range: nonNegative,
        aliases: ["max_fare", "flexible_fare", "fare", "price"],
      }),
    },
  }),
  products: defineTable({
    name: "products",
    description:
      "The fare products. Empty selectors match everything. Of a product's rows, the one with the most selectors holds.",
    strict: true,
    columns: {
      product: text("Its name.", { aliases: ["name", "fare_product"] }),
      flexibility: text("non_flexible, semi_flexible or full_flexible.", { fallback: "" }),
      supplement: number("The amount above the optimised price; never beyond the flexible fare.", {
        fallback: NaN,
        range: nonNegative,
      }),
      price: text('In place of that: a fixed fare, or "flexible" for the flexible fare.', { fallback: "" }),
      closes: integer("Days before departure on which it is last sold.", { fallback: 0, range: nonNegative }),
      quota: integer("Seats of each class on each leg that it may take.", optionalCount),
      class: text("Comfort class.", { fallback: "", aliases: CLASS }),
      train_type: text("The type of all trains of a journey.", { fallback: "", aliases: TYPE }),
      origin: text("Station.", { fallback: "", aliases: ORIGIN }),
      destination: text("Station.", { fallback: "", aliases: DESTINATION }),
      from_date: date("The first departure day.", { fallback: "" }),
      to_date: date("The last.", { fallback: "" }),
      weekdays: text('Days of departure, such as "Fri, Sun" or "Mon-Thu".', { fallback: "" }),
    },
  }),
  reductions: defineTable({
    name: "reductions",
    description: "Cards and kinds of passenger. One may have several rows, for different products or classes.",
    strict: true,
    columns: {
      reduction: text("Its name.", { aliases: ["name", "card"] }),
      percent: number("What it takes off, such as 25.", {
        fallback: 0,
        isPercent: true,
        range: z.number().min(0, "must not be negative").max(100, "must be at most 100"),
      }),
      cap: number("The most that its holders pay.", { fallback: NaN, range: nonNegative }),
      share: number("Its share of the customers. Empty takes the calibrated model's.", {
        fallback: NaN,
        range: fraction,
      }),
      products: text("The products that it holds for, with commas or bars between them. Empty means all.", {
        fallback: "",
        aliases: ["product"],
      }),
      class: text("Comfort class. Empty means all.", { fallback: "", aliases: CLASS }),
      min_age: integer("With an age, passengers get it without naming it.", optionalCount),
      max_age: integer("The highest age that gets it.", optionalCount),
    },
  }),
  bookings: defineTable({
    name: "bookings",
    description: "Bookings on hand for the departure day: one row per ride on one train.",
    columns: {
      train_no: text("Train.", { aliases: TRAIN }),
      ...market,
      class: text("Empty means the plainest class.", { fallback: "", aliases: CLASS }),
      departure: time("When it leaves the origin. It is needed only where two trains of one number make that ride.", {
        fallback: NaN,
        aliases: ["departure_time"],
      }),
      product: text("The fare product, if it has a quota.", { fallback: "" }),
      seats: number("Seats booked.", { range: nonNegative, aliases: ["bookings", "tickets", "sales"] }),
      departure_date: date("Rows of other days than the run's are left out.", {
        fallback: "",
        aliases: ["date", "travel_date", "service_date"],
      }),
    },
  }),
  overrides: defineTable({
    name: "overrides",
    description: "An analyst's decisions. Empty selectors match everything, so an unknown column is an error.",
    strict: true,
    columns: {
      action: text("fix, floor, cap, close, or change."),
      price: number("For fix, floor and cap.", { fallback: NaN, range: nonNegative, aliases: ["value"] }),
      percent: number("For change: by how much the price that would be set otherwise rises, such as 10 or -5.", {
        fallback: NaN,
        range: z.number().gt(-100, "must be above -100"),
        isPercent: true,
        aliases: ["change", "percentage", "change_percent", "percent_change"],
      }),
      origin: text("Station.", { fallback: "", aliases: ORIGIN }),
      destination: text("Station.", { fallback: "", aliases: DESTINATION }),
      train_no: text("Either train of an itinerary.", { fallback: "", aliases: TRAIN }),
      class: text("Comfort class.", { fallback: "", aliases: CLASS }),
      train_type: decidedType,
      product: decidedProduct,
      days_before: integer("Any day of the price period meant.", optionalCount),
      date: date("The one departure day that it holds for.", { fallback: "", aliases: ["departure_date"] }),
      from_date: date("The first departure day that it holds for.", {
        fallback: "",
        aliases: ["date_from", "first_date", "start_date", "valid_from"],
      }),
      to_date: date("The last one.", {
        fallback: "",
        aliases: ["date_to", "last_date", "end_date", "valid_to", "valid_until", "until"],
      }),
      weekdays: text('Days of departure, such as "Fri, Sun" or "Mon-Thu".', {
        fallback: "",
        aliases: ["weekday", "days_of_week"],
      }),
    },
  }),
  changes: defineTable({
    name: "changes",
    description:
      "Changes with an author, a reason and an end, as the workbench keeps them. Empty selectors match everything.",
    strict: true,
    ownHeading: "may_lapse",
    interpret: percentsByAction,
    columns: {
      action: text("fix, floor, cap, close or change as in overrides; or demand, seats, units or rival."),
      value: number(
        "A price; a percentage for change; a factor for demand; the seats or units to add; a rival's fare.",
        {
          fallback: NaN,
          isPercent: true,
        },
      ),
      origin: text("Station. With seats, where the change begins.", { fallback: "", aliases: ORIGIN }),
      destination: text("Station. With seats, where it ends.", { fallback: "", aliases: DESTINATION }),
      train_no: text("Needed for seats and units. For rival, its train's name or time of departure.", {
        fallback: "",
        aliases: TRAIN,
      }),
      class: text("Comfort class. With seats, empty means the plainest.", { fallback: "", aliases: CLASS }),
      train_type: decidedType,
      product: decidedProduct,
      mode: text("For rival: car, coach, air, another of the model's modes, or an operator.", {
        fallback: "",
        aliases: ["operator"],
      }),
      from_date: date("The first departure day.", { fallback: "" }),
      to_date: date("The last departure day.", { fallback: "" }),
      starts: date("The first day of sale on which it holds.", { fallback: "" }),
      ends: date("The last day of sale on which it holds.", { fallback: "" }),
      author: text("Who made it.", { fallback: "" }),
      reason: text("Why.", { fallback: "" }),
      may_lapse: flag("On a day that it does not fit, it is left out with a warning instead of an error.", {
        fallback: 0,
      }),
    },
  }),
  sales_history: defineTable({
    name: "sales_history",
    description:
      "What was on offer and what sold: one row per itinerary, class and booking period or day, sold or not.",
    columns: { ...offer, sales: number("Tickets sold.", { range: nonNegative }) },
  }),
  future_offers: defineTable({
    name: "future_offers",
    description:
      "What will be on offer: a sales_history without its sales. An itinerary and class without a row is closed.",
    columns: offer,
  }),
  tickets: defineTable({
    name: "tickets",
    description: "Tickets as a sales system records them: one row per sale or refund, or per day's sum of them.",
    ownHeading: "rides",
    interpret: refundsByPrice,
    columns: {
      booking_date: date("The day of the sale or refund.", { aliases: ["sale_date", "booked_on"] }),
      departure_date,
      ...journey,
      price: number("The price per passenger. A negative one makes the row a refund.", { aliases: ["fare"] }),
      passengers: number("Negative for a refund.", { fallback: 1, aliases: ["pax", "tickets", "seats"] }),
      product: text("The fare product.", { fallback: "", aliases: ["fare_product"] }),
      reduction: text("The card or kind of passenger.", { fallback: "", aliases: ["card", "discount_card"] }),
      list_price: number("The product's price before the reduction.", {
        fallback: NaN,
        aliases: ["full_price", "undiscounted_price"],
      }),
      sale_id: text("The id under which the price service has this sale, so that it counts it once.", { fallback: "" }),
      rides: text(
        "Written by `railyield journal`: the rides with the feed's ids, by which the ticket follows a changed timetable.",
        { fallback: "" },
      ),
    },
  }),
  offered: defineTable({
    name: "offered",
    description: "A log of the prices on offer. A row holds until the next one for the same product and departure day.",
    ownHeading: "lot",
    columns: {
      departure_date,
      booking_date: date("The first day of this price.", { fallback: "" }),
      days_before: integer("The same as days before departure. One of the two is needed.", optionalCount),
      ...journey,
      price: number("The price on offer.", { range: nonNegative }),
      available: number("0 while it was closed.", { fallback: 1, range: fraction }),
      lot: number("The factor that a price test drew; 1 for an ordinary price.", {
        fallback: 1,
        range: z.number().positive("must be above zero"),
      }),
    },
  }),
  budget: defineTable({
    name: "budget",
    holdsWidely: true,
    description:
      "The revenue that was planned. Rows without a market, train or product are totals; where there are none, the finer ones are added up.",
    columns: {
      date: date("The departure day, or the first of several.", { aliases: ["from_date", "departure_date"] }),
      to_date: date("The last. The amount is spread evenly over the days.", { fallback: "" }),
      origin: text("Station.", { fallback: "", aliases: ORIGIN, selects: true }),
      destination: text("Station.", { fallback: "", aliases: DESTINATION, selects: true }),
      train_no: text("Train.", { fallback: "", aliases: TRAIN, selects: true }),
      product: text("Fare product.", { fallback: "", selects: true }),
      revenue: number("Money.", { range: nonNegative, aliases: ["budget", "amount"] }),
    },
  }),
  successors: defineTable({
    name: "successors",
    description:
      "Which train takes over the tickets of which, where a new timetable changes both the number and the trip id.",
    strict: true,
    columns: {
      old_train: text("Its name or trip id when the tickets were sold.", { aliases: ["old", "old_trip_id"] }),
      new_train: text("Its name or trip id now.", { aliases: ["new", "new_trip_id"] }),
      from_date: date("The first departure day that this holds for.", { fallback: "" }),
      to_date: date("The last.", { fallback: "" }),
    },
  }),
  events: defineTable({
    name: "events",
    description: "Holidays and events. Rows of one name share one factor, so past ones teach it for those to come.",
    strict: true,
    columns: {
      name: text("Such as Easter.", { fallback: "", aliases: ["event", "holiday"] }),
      date: date("The first departure day. Only a row with weekdays may lack it.", {
        fallback: "",
        aliases: ["from_date", "start_date", "first_date"],
      }),
      to_date: date("The last, if there are several.", {
        fallback: "",
        aliases: ["end_date", "last_date"],
      }),
      weekdays: text('Only these days, such as "Fri, Sun".', { fallback: "" }),
      from_time: time("Only the customers who want to leave from this time on.", {
        fallback: NaN,
        aliases: ["start_time"],
      }),
      to_time: time("And before this one. It may lie after midnight.", { fallback: NaN, aliases: ["end_time"] }),
      origin: text("Station. Empty means all.", { fallback: "", aliases: ORIGIN }),
      destination: text("Station. Empty means all.", { fallback: "", aliases: DESTINATION }),
      factor: number("On the customers. Empty means learnt from the history.", {
        fallback: NaN,
        range: z.number().positive("must be above zero"),
      }),
    },
  }),
};

export type Inputs = Partial<Tables<typeof inputTables>>;

/** The files of a GTFS feed, wherever they are kept. */
export interface Feed {
  name: string;
  /** The file named after the definition, or undefined where the feed has none. */
  read<D extends Definition>(definition: D): Promise<Table<D> | undefined>;
}
