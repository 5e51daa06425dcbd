import { column, defineTable, nonNegative, positive, type Tables } from "../definition.ts";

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
      time_zone: text("Its own time zone, if the feed gives one. The timetable's times stay in the agency's.", {
        fallback: "",
      }),
      feed_stops: text("The feed's ids of its stops, separated by a bar.", { fallback: "" }),
      feed_codes: text("The feed's `stop_code` of it and its platforms, separated by a bar.", { fallback: "" }),
      feed_parents: text("The feed's ids of its parent stations, separated by a bar.", { fallback: "" }),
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
    columns: {
      train_no: text("Unique name."),
      train_type: text("Such as ICE.", { fallback: "" }),
      other_names: text("The names of its other sections, separated by a bar. The branches of a train share some.", {
        fallback: "",
      }),
      service_day: integer("Its run's service date, in days from the timetable's: -1 for yesterday's night train.", {
        fallback: 0,
      }),
      connects_only: flag("A train of the next service day, which can be reached only by a transfer.", { fallback: 0 }),
    },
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
      shares_seats_with: reference(
        "stop_times",
        "The call whose seats this one uses: another branch of the train, or the same train a day later.",
        { fallback: -1 },
      ),
      feed_stop: text("The feed's own stop id.", { fallback: "" }),
      feed_trip: text("The feed's trip that leaves here; at the last call, the one that arrives.", { fallback: "" }),
      feed_number: text("That trip's public number.", { fallback: "" }),
      feed_route: text("That trip's route in the feed.", { fallback: "" }),
    },
  }),
  seats: defineTable({
    name: "seats",
    description: "Seats from a call to the train's next one. A class without a row has none.",
    columns: {
      stop_time_id: reference("stop_times"),
      class_id: reference("classes"),
      seats: number("Seats.", { range: nonNegative }),
      units: integer("The coupled units that have them.", { fallback: 1, range: positive }),
      held: number("Those left to the plan of the day before, whose late trains connect to this one.", {
        fallback: 0,
        range: nonNegative,
      }),
    },
  }),
  transfer_rules: defineTable({
    name: "transfer_rules",
    optional: true,
    description:
      "Exceptions to the stations' rules for changing trains. The first row that fits holds, and an empty cell fits all.",
    columns: {
      from_id: reference("stations", "Where the first train is left."),
      to_id: reference("stations", "Where the second is boarded."),
      from_stop: text("A `feed_stop`.", { fallback: "" }),
      to_stop: text("A `feed_stop`.", { fallback: "" }),
      from_trip: text("A `feed_trip`.", { fallback: "" }),
      to_trip: text("A `feed_trip`.", { fallback: "" }),
      from_route: text("A `feed_route`.", { fallback: "" }),
      to_route: text("A `feed_route`.", { fallback: "" }),
      min_transfer: number("Minutes needed; empty for the station's usual ones.", {
        fallback: NaN,
        range: nonNegative,
      }),
      can_transfer: flag("Whether the change is allowed.", { fallback: 1 }),
    },
  }),
};

export const idleNames = defineTable({
  name: "idle_names",
  optional: true,
  description:
    "What the feed has only on other days. It tells a national table's rows for those days from its mistakes.",
  columns: {
    kind: text("station, train or train_type."),
    name: text("Its name."),
    feed_stops: text("A station's ids and codes, separated by a bar.", { fallback: "" }),
  },
});

export const feedRivals = defineTable({
  name: "feed_rivals",
  optional: true,
  description: "With --operator: the direct rides of the feed's other agencies between stations of ours.",
  columns: {
    operator: text("The agency."),
    operator_id: text("Its id in the feed.", { fallback: "" }),
    train: text("Its name."),
    origin: text("Station."),
    destination: text("Station."),
    departure: time("Minutes after midnight."),
    arrival: time("Minutes after midnight."),
  },
});

export type Schedule = Tables<typeof scheduleTables>;
