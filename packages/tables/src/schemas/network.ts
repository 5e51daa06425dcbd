import { column, defineTable, nonNegative, positive, type Tables } from "../definition.ts";

const { integer, number, reference, time } = column;

const containmentColumns = {
  inner_id: reference("itineraries", "The shorter itinerary."),
  outer_id: reference("itineraries", "An itinerary that rides all of its legs."),
};

export const networkTables = {
  legs: defineTable({
    name: "legs",
    key: "leg_id",
    description: "One train between two neighbouring calls. A train's legs have consecutive ids.",
    columns: {
      train_id: reference("trains"),
      from_id: reference("stations"),
      to_id: reference("stations"),
      departure: time("Minutes after midnight."),
      arrival: time("Minutes after midnight."),
      distance: number("Kilometres.", { range: nonNegative }),
      shares_seats_with: reference("legs", "The leg whose seats this one uses.", { fallback: -1 }),
    },
  }),
  capacities: defineTable({
    name: "capacities",
    description: "Seats per leg and class.",
    columns: {
      leg_id: reference("legs"),
      class_id: reference("classes"),
      seats: number("Seats.", { range: nonNegative }),
      units: integer("The coupled units that have them.", { fallback: 1, range: positive }),
      held: number("Those left to the plan of the day before.", { fallback: 0, range: nonNegative }),
    },
  }),
  markets: defineTable({
    name: "markets",
    key: "market_id",
    description: "Pairs of stations that some itinerary joins.",
    columns: {
      origin_id: reference("stations"),
      destination_id: reference("stations"),
      distance: number("Kilometres of the shortest itinerary.", { range: nonNegative }),
    },
  }),
  itineraries: defineTable({
    name: "itineraries",
    key: "itinerary_id",
    description: "Efficient journeys with at most one transfer, with the thesis's eight attributes.",
    columns: {
      market_id: reference("markets"),
      departure: time("Minutes after midnight."),
      arrival: time("Minutes after midnight."),
      first_train_id: reference("trains"),
      second_train_id: reference("trains", "Empty for a direct journey.", { fallback: -1 }),
      transfer_id: reference("stations", "Where the first train is left.", { fallback: -1 }),
      travel_time_1: number("Minutes on the first train."),
      travel_time_2: number("Minutes on the second train."),
      travel_time: number("Minutes from departure to arrival."),
      vehicle_type_1: integer("The first train's type, numbered from 1 in the order of the trains table."),
      vehicle_type_2: integer("The second train's type, or 0."),
      transfers: integer("0 or 1."),
      waiting_time: number("Minutes between the trains."),
      distance: number("Kilometres.", { range: nonNegative }),
    },
  }),
  itinerary_legs: defineTable({
    name: "itinerary_legs",
    description: "The legs that each itinerary rides.",
    columns: { itinerary_id: reference("itineraries"), leg_id: reference("legs") },
  }),
  containments: defineTable({
    name: "containments",
    description: "Which itinerary is part of which, without the pairs that follow from others.",
    columns: containmentColumns,
  }),
};

export const fullContainments = defineTable({
  name: "full_containments",
  description: "Every pair of an itinerary and a part of it. Written on request.",
  columns: containmentColumns,
});

export type Network = Tables<typeof networkTables>;
