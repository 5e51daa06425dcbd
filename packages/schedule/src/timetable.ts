import {
  column,
  defineTable,
  InputError,
  kilometresBetween,
  nameKey,
  parseSettings,
  placeOf,
  type SheetOrArrow,
  type Table,
  toSheet,
} from "@railyield/tables";
import { z } from "zod";
import { buildSchedule, type Import, keepTrainTypes } from "./build-schedule.ts";
import { interpolateTimes, orderTimes } from "./call-times.ts";
import { readWithSeats, SEAT_HEADINGS } from "./class-columns.ts";
import { assignSeats } from "./fleet.ts";
import { Journal } from "./journal.ts";
import {
  acceptInputs,
  type GivenInputs,
  type ScheduleInputs,
  type ScheduleSettings,
  scheduleSettings,
} from "./settings.ts";
import { addTo, type Call, type Station, type Train } from "./train.ts";

const { flag, number, text, time } = column;

const timetable = defineTable({
  name: "timetable",
  description: "Table 17 of the thesis.",
  columns: {
    train_no: text("Train.", { aliases: ["train", "train_number"] }),
    train_type: text("Type.", { fallback: "", aliases: ["type"] }),
    station: text("Station.", { aliases: ["station_name"] }),
    arrival: time("Arrival.", { fallback: NaN, aliases: ["arrival_time", "arr"] }),
    departure: time("Departure.", { fallback: NaN, aliases: ["departure_time", "dep"] }),
    stop_no: number("Position in the train's run.", {
      fallback: NaN,
      aliases: ["station_no", "stop_number", "station_number", "stop_sequence"],
    }),
    distance: number("Cumulative kilometres.", {
      fallback: NaN,
      aliases: ["cum_distance", "cumulative_distance", "distance_km", "km"],
      range: z.number().min(0, "must not be negative"),
    }),
    can_board: flag("Boarding allowed.", { fallback: 1 }),
    can_alight: flag("Alighting allowed.", { fallback: 1 }),
    latitude: number("Degrees.", { fallback: NaN, aliases: ["lat"] }),
    longitude: number("Degrees.", { fallback: NaN, aliases: ["lon"] }),
  },
});
type Timetable = Table<typeof timetable>;

const headings = Object.entries(timetable.columns).map(([name, { aliases = [] }]) => [name, ...aliases]);
/** The headings by which `readSheet` recognises a timetable, in the order of Table 17. */
export const timetableHeadings: string[][] = [...headings.slice(0, 6), ...SEAT_HEADINGS, headings[6]];

/** Two spellings this far apart are two places, such as Münster and Munster. */
const NAMESAKE_KM = 5;

function stationOfRows(table: Timetable, { aliases }: ScheduleInputs, journal: Journal): Station[] {
  const renamed = new Map(aliases?.stop.map((stop, row) => [nameKey(stop), aliases.station[row]]));
  const bySpelling = new Map<string, Station>();
  const byKey = new Map<string, Station[]>();
  const stationOf = (written: string, row: number): Station => {
    const name = renamed.get(nameKey(written)) ?? written;
    const own = { name, latitude: table.latitude[row], longitude: table.longitude[row] };
    const isSame = (other: Station): boolean => other.name === name || !(kilometresBetween(other, own) > NAMESAKE_KM);
    const known = byKey.get(nameKey(name))?.find(isSame);
    if (!known) addTo(byKey, nameKey(name), own);
    return known ?? own;
  };
  return table.station.map((written, row) => {
    const station = bySpelling.get(written) ?? stationOf(written, row);
    bySpelling.set(written, station);
    if (station.name !== written)
      journal.count("merged", "stops under another name of their station", `${written} into ${station.name}`);
    if (Number.isNaN(station.latitude))
      Object.assign(station, { latitude: table.latitude[row], longitude: table.longitude[row] });
    return station;
  });
}

function sortStops(table: Timetable, rows: number[]): void {
  const unnumbered = rows.filter((row) => Number.isNaN(table.stop_no[row]));
  if (unnumbered.length === rows.length) return;
  if (unnumbered.length > 0)
    throw new InputError(
      "the stop has no number, though the train's other stops do",
      placeOf(table, unnumbered[0], "stop_no"),
    );
  rows.sort((a, b) => table.stop_no[a] - table.stop_no[b]);
  const repeat = rows.find((row, k) => k > 0 && table.stop_no[row] === table.stop_no[rows[k - 1]]);
  if (repeat !== undefined)
    throw new InputError(
      `train ${table.train_no[repeat]} has two stops numbered ${table.stop_no[repeat]}`,
      placeOf(table, repeat, "stop_no"),
    );
}

/** Reads a timetable in the layout of the thesis's Table 17, with any number of comfort classes. */
export function importTimetable(
  given: SheetOrArrow,
  options: ScheduleSettings = {},
  givenInputs: GivenInputs = {},
): Import {
  const sheet = toSheet(given, "timetable");
  const inputs = acceptInputs(givenInputs);
  const settings = parseSettings(scheduleSettings, options);
  const journal = new Journal();
  const { table, seatColumns } = readWithSeats(timetable, sheet, journal);
  const stations = stationOfRows(table, inputs, journal);
  const rowsByTrain = new Map<string, number[]>();
  for (let row = 0; row < table.rowCount; row++) addTo(rowsByTrain, nameKey(table.train_no[row]), row);

  const readTrain = (rows: number[]): Train => {
    sortStops(table, rows);
    const name = table.train_no[rows[0]];
    const hasDistances = rows.some((row) => table.distance[row] > 0);
    const calls = rows.map((row, k): Call => {
      const length =
        hasDistances && k > 0
          ? table.distance[row] - (k === 1 ? table.distance[rows[0]] || 0 : table.distance[rows[k - 1]])
          : NaN;
      if (length < 0)
        throw new InputError(`the cumulative distance of train ${name} falls`, placeOf(table, row, "distance"));
      const empty = k + 1 < rows.length && seatColumns.find(({ seats }) => Number.isNaN(seats[row]));
      if (empty)
        throw new InputError("the number of seats is missing; write 0 for none", placeOf(table, row, empty.heading));
      const seats =
        seatColumns.length > 0
          ? Object.fromEntries(seatColumns.map((each) => [each.name, each.seats[row]]))
          : undefined;
      const [canBoard, canAlight] = [table.can_board[row] === 1, table.can_alight[row] === 1];
      return {
        station: stations[row],
        arrival: table.arrival[row],
        departure: table.departure[row],
        length,
        canBoard,
        canAlight,
        seats,
      };
    });
    orderTimes(calls, name, (k, field) => placeOf(table, rows[k], field));
    if (
      interpolateTimes(
        calls,
        calls.map(({ length }) => length),
      )
    )
      journal.count("assumed", "trains with interpolated times", name);
    return { name, type: table.train_type[rows[0]], mode: "rail", calls };
  };

  const running = [...rowsByTrain.values()].filter((rows) => {
    if (rows.length < 2) journal.count("dropped", "trains with one stop", table.train_no[rows[0]]);
    return rows.length > 1;
  });
  if (settings.operator)
    throw new InputError(
      "--operator needs a GTFS feed, as a timetable file has no agencies; give rivals with --rival-trains",
      { file: sheet.file },
    );
  if (running.length === 0) throw new InputError("no train has two stops or more", { file: sheet.file });
  const trains = keepTrainTypes(running.map(readTrain), settings, sheet.file, journal);
  const classes = assignSeats(
    trains,
    seatColumns.map(({ name }) => name),
    inputs.fleet,
    settings,
    journal,
  );
  return { tables: buildSchedule(trains, classes, settings, journal), notes: journal.notes() };
}
