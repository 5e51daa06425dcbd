import { dateOfDay, dayNumber, type Feed, formatClock, parseDate, parseSettings } from "@railyield/tables";
import { dayMark } from "@railyield/tables/internal";
import { buildSchedule, type Import, keepTrainTypes } from "../build-schedule.ts";
import { assignSeats } from "../fleet.ts";
import { Journal } from "../journal.ts";
import { acceptInputs, type GivenInputs, type ScheduleSettings, scheduleSettings } from "../settings.ts";
import type { Section, Train } from "../train.ts";
import { Calendar } from "./calendar.ts";
import { mergeDuplicates } from "./duplicates.ts";
import { type Gtfs, readGtfs } from "./files.ts";
import { idleNamesOf } from "./idle-names.ts";
import { connectDays, remainders } from "./other-days.ts";
import { rivalRides, rivalTrips } from "./rivals.ts";
import { noteOtherModes, readTrips, selectTrips, type Trip } from "./routes.ts";
import { readRuns, type ServiceDay } from "./runs.ts";
import { statedTypes } from "./stated-types.ts";
import { foldStations, noteCodesAndZones } from "./stations.ts";
import { rowsByTrip } from "./stop-times.ts";
import { joinThroughTrains } from "./through-trains.ts";
import { readTransferRules } from "./transfers.ts";

/** How many days back to look for trains that are still running. */
const LONGEST_RUN_DAYS = 10;

/** The date's trips, then those of the earlier days that may reach into it, then the next day's. */
function serviceDays(
  { stop_times: times, frequencies }: Gtfs,
  trips: Trip[],
  calendar: Calendar,
  date: number,
): ServiceDay[] {
  const latest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value || 0), 0);
  // Yesterday is always read, as some feeds let the clock start again at midnight.
  const back = Math.min(
    LONGEST_RUN_DAYS,
    Math.max(1, Math.floor((latest(times.arrival_time) + latest(frequencies.end_time) + 120) / 1440)),
  );
  return [...Array.from({ length: back + 1 }, (_, k) => 0 - k), 1].map((day) => {
    const services = calendar.servicesOn(date + day);
    return {
      day,
      offset: calendar.minutesBetween(date, date + day),
      trips: trips.filter(({ service }) => services.has(service)),
    };
  });
}

/** A train without a number is named after its time, and one of another service day says which. */
function fullName({ name, number, start, day }: Section): string {
  return `${name}${number ? "" : ` ${formatClock(start)}`}${dayMark(day)}`;
}

/** Names a train after one of its sections, and lets the others name it too. */
function nameBySections(train: Train & { id?: string }, sections: Section[]): void {
  train.name = fullName(sections.find(({ id }) => id === train.id) ?? sections[0]);
  train.otherNames = [...new Set(sections.map(fullName))].filter((name) => name !== train.name);
}

/** Reads one service date of a GTFS feed, and cleans it into one train per physical run. */
export async function importGtfs(
  feed: Feed,
  options: ScheduleSettings = {},
  givenInputs: GivenInputs = {},
): Promise<Import> {
  const inputs = acceptInputs(givenInputs);
  const settings = parseSettings(scheduleSettings, options);
  const journal = new Journal();
  const gtfs = await readGtfs(feed);
  const calendar = new Calendar(gtfs, journal);
  const allTrips = readTrips(gtfs, await statedTypes(feed, gtfs, settings, journal), journal);
  const trips = keepTrainTypes(
    selectTrips(allTrips, gtfs, { ...settings, agencies: settings.operator ? [settings.operator] : settings.agencies }),
    settings,
    feed.name,
    journal,
  );
  const others = rivalTrips(allTrips, gtfs, settings);
  const date = settings.date
    ? dayNumber(parseDate(settings.date))
    : calendar.ordinaryWeekday(trips.map(({ service }) => service));
  if (!settings.date)
    journal.state("assumed", `no date given: picked ${dateOfDay(date)}, an ordinary weekday of the feed`);
  const services = calendar.servicesOn(date);
  noteOtherModes(
    allTrips.filter(({ service }) => services.has(service)),
    settings,
    journal,
  );

  const days = serviceDays(gtfs, trips, calendar, date);
  const rivalDays = serviceDays(gtfs, others, calendar, date).filter(({ day }) => day <= 0);
  const rows = rowsByTrip(
    gtfs,
    [...days, ...rivalDays].flatMap((day) => day.trips),
  );
  const usedStops = new Set([...rows.values()].flat().map((row) => gtfs.stop_times.stop_id[row]));
  const stations = foldStations(gtfs, usedStops, settings, inputs, journal);
  noteCodesAndZones(gtfs, stations);
  const keptTrips = new Map<string, string>();
  const keptTrip = (id: string): string => keptTrips.get(id) ?? id;
  const distinct = readRuns(gtfs, days, rows, stations, settings, journal).flatMap((ofDay, k) =>
    k === 0 ? mergeDuplicates(ofDay, keptTrips, journal) : mergeDuplicates(ofDay, new Map(), journal.muted()),
  );
  const runs = joinThroughTrains(distinct, gtfs, keptTrip, settings, journal);
  const sections = new Map(
    runs.map((run) => [
      run.calls[run.calls.length - 1],
      [...new Set(run.calls.map(({ section }) => section as Section))],
    ]),
  );
  const rules = readTransferRules(gtfs, stations, keptTrip, journal);

  const today = runs.filter(({ day }) => day === 0);
  const nextDay = connectDays(runs, rules, settings, journal);
  const offsetOf = (day: number): number => days.find((each) => each.day === day)?.offset ?? 0;
  const own = [
    ...today,
    ...remainders(
      runs.filter(({ day }) => day < 0),
      today,
      offsetOf,
      journal,
    ),
  ];
  if (own.length === 0) throw calendar.noServiceOn(date);
  const trains = [...own, ...nextDay];
  const classes = assignSeats(trains, [], inputs.fleet, { ...settings, date: dateOfDay(date) }, journal, allTrips);
  for (const train of trains) nameBySections(train, sections.get(train.calls[train.calls.length - 1]) ?? []);
  const tables = buildSchedule(trains, classes, settings, journal, rules);
  const rivalRuns =
    others.length > 0
      ? readRuns(gtfs, rivalDays, rows, stations, settings, journal).flatMap((ofDay) =>
          mergeDuplicates(ofDay, new Map(), journal.muted()),
        )
      : [];
  const rivals = rivalRides(gtfs, rivalRuns, trains, tables);
  if (settings.operator && rivals.rowCount === 0)
    journal.state("warning", `no other agency's train runs between two stations of ${settings.operator} on this day`);
  return {
    tables,
    rivals,
    idle: idleNamesOf(gtfs, allTrips, tables),
    date: dateOfDay(date),
    timeZone: gtfs.agency.agency_timezone[0] || undefined,
    notes: journal.notes(),
  };
}
