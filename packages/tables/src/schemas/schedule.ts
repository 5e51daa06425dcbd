import { column, defineTable, nonNegative, type Tables } from "../definition.ts";

const { flag, integer, number, reference, text, time } = column;

export const scheduleTables = {
  stations: defineTable({
    name: "stations",
    key: "station_id",
    description: "Places where journeys start, end or change trains.",
    columns: {
      name: text("Unique name."),
      latitude: number("Degrees north.", { fallback: NaN }),
      longitude: number("Degrees east.", { fallback: NaN }),
      interchange: integer(
        "Stations with the same number are a short walk apart and allow transfers; -1 stands alone.",
        { fallback: -1 },
      ),
      min_transfer: number("Minutes needed to change here, in place of the network's default.", {
        fallback: NaN,
        range: nonNegative,
      }),
      can_transfer: flag("Whether changing trains is allowed here.", { fallback: 1 }),
    },
  }),
  classes: defineTable({
    name: "classes",
    key: "class_id",
    description: "Comfort classes, from the plainest up.",
    columns: { name: text("Such as second or first.") },
  }),
  trains: defineTable({
    name: "trains",
    key: "train_id",
    description: "One run of one vehicle.",
    columns: { train_no: text("Unique name."), train_type: text("Such as ICE.", { fallback: "" }) },
  }),
  stop_times: defineTable({
    name: "stop_times",
    key: "stop_time_id",
    description: "Calls at stations. Ids run train by train, in the order of travel.",
    columns: {
      train_id: reference("trains"),
      station_id: reference("stations"),
      arrival: time("Minutes after midnight of the service day."),
      departure: time("Minutes after midnight of the service day."),
      distance: number("Kilometres from the train's start.", { range: nonNegative }),
      can_board: flag("Whether passengers may board.", { fallback: 1 }),
      can_alight: flag("Whether passengers may alight.", { fallback: 1 }),
      shares_seats_with: reference("stop_times", "The call whose seats this one uses: the same train a day later.", {
        fallback: -1,
      }),
    },
  }),
  seats: defineTable({
    name: "seats",
    description: "Seats from a call to the train's next one. A class without a row has none.",
    columns: {
      stop_time_id: reference("stop_times"),
      class_id: reference("classes"),
      seats: number("Seats.", { range: nonNegative }),
    },
  }),
};

export type Schedule = Tables<typeof scheduleTables>;
