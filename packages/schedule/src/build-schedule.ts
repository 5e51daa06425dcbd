import type { Table } from "@railyield/tables";
import { createTable, InputError, nameKey, type Schedule, scheduleTables, tableFromRows } from "@railyield/tables";
import type { feedRivals, idleNames } from "@railyield/tables/internal";
import { completeDistances } from "./distances.ts";
import type { Journal, Note } from "./journal.ts";
import type { Settings } from "./settings.ts";
import type { Train, TransferRule } from "./train.ts";

export interface Import {
  tables: Schedule;
  /** The service date of a GTFS feed. */
  date?: string;
  /** The time zone of its agency. */
  timeZone?: string;
  /** What a feed has only on other days. */
  idle?: Table<typeof idleNames>;
  /** With an operator: the other agencies' rides. */
  rivals?: Table<typeof feedRivals>;
  /** What was merged, dropped and assumed. */
  notes: Note[];
}

export function keepTrainTypes<T extends Pick<Train, "type">>(
  trains: T[],
  { trainTypes }: Settings,
  file: string,
  journal: Journal,
): T[] {
  if (trainTypes.length === 0) return trains;
  const wanted = new Set(trainTypes.map(nameKey));
  const types = [...new Set(trains.map(({ type }) => type))];
  const unknown = trainTypes.filter((name) => !types.some((type) => nameKey(type) === nameKey(name)));
  if (unknown.length === trainTypes.length)
    throw new InputError(`no train of type ${unknown.join(" or ")}; there are ${types.join(", ")}`, { file });
  for (const name of unknown) journal.count("warning", "train types that no train has", name);
  return trains.filter(({ type }) => wanted.has(nameKey(type)));
}

/** Numbers the repeats of a name, so that every train and station can be named. */
function distinct(names: string[]): string[] {
  const taken = new Set(names);
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let count = (repeats.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name} (${count})`)) count++;
    repeats.set(name, count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

/** Turns cleaned trains into the stage's tables. */
export function buildSchedule(
  trains: Train[],
  classes: string[],
  settings: Settings,
  journal: Journal,
  rules: TransferRule[] = [],
): Schedule {
  completeDistances(trains, settings, journal);
  const calls = trains.flatMap((train) => train.calls);
  const callIds = new Map(calls.map((call, id) => [call, id]));
  const stations = [...new Set(calls.map((call) => call.station))];
  const stationIds = new Map(stations.map((station, id) => [station, id]));
  const stationNames = distinct(stations.map(({ name }) => name));
  const trainNames = distinct(trains.map(({ name }) => name));
  // A number that is used twice still names both of its trains.
  const otherNames = trains.map(({ name, otherNames: others = [] }, k) =>
    name === trainNames[k] ? others : [name, ...others],
  );
  const stopTimes = trains.flatMap((train, train_id) => {
    let distance = 0;
    return train.calls.map((call) => {
      distance += call.length;
      return {
        train_id,
        station_id: stationIds.get(call.station),
        arrival: call.arrival,
        departure: call.departure,
        distance: Math.round(distance * 1000) / 1000,
        can_board: Number(call.canBoard),
        can_alight: Number(call.canAlight),
        shares_seats_with: call.sharesSeatsWith && callIds.get(call.sharesSeatsWith),
        feed_stop: call.stop,
        feed_trip: call.section?.id,
        feed_number: call.section?.number,
        feed_route: call.section?.route,
      };
    });
  });
  const seats = trains.flatMap((train) =>
    train.calls.slice(0, -1).flatMap((call) =>
      classes.map((name, class_id) => {
        const { units = 1 } = call;
        const all = units * (call.seats?.[name] ?? 0);
        return {
          stop_time_id: callIds.get(call),
          class_id,
          seats: train.connectingShare === undefined ? all : Math.floor(all * train.connectingShare),
          held: Math.floor(all * (call.heldShare ?? 0)),
          units,
        };
      }),
    ),
  );
  return {
    stations: tableFromRows(
      scheduleTables.stations,
      stations.map(
        (
          {
            latitude,
            longitude,
            interchange,
            minTransfer,
            forbidsTransfer,
            stops = [],
            parents = [],
            codes = [],
            timeZone,
          },
          id,
        ) => ({
          name: stationNames[id],
          latitude,
          longitude,
          interchange,
          min_transfer: minTransfer,
          can_transfer: forbidsTransfer ? 0 : 1,
          time_zone: timeZone,
          feed_stops: [...stops].join("|"),
          feed_codes: [...codes].join("|"),
          feed_parents: [...parents].join("|"),
        }),
      ),
    ),
    classes: createTable(scheduleTables.classes, { name: classes }),
    trains: createTable(scheduleTables.trains, {
      train_no: trainNames,
      train_type: trains.map(({ type }) => type),
      other_names: otherNames.map((names) => names.map((name) => name.replaceAll("|", " ")).join("|")),
      service_day: trains.map(({ day = 0 }) => day),
      connects_only: trains.map(({ connectingShare }) => Number(connectingShare !== undefined)),
    }),
    stop_times: tableFromRows(scheduleTables.stop_times, stopTimes),
    seats: tableFromRows(scheduleTables.seats, seats),
    transfer_rules: tableFromRows(
      scheduleTables.transfer_rules,
      rules
        .filter(({ from, to }) => stationIds.has(from) && stationIds.has(to))
        .map(({ from, to, ...rule }) => ({ ...rule, from_id: stationIds.get(from), to_id: stationIds.get(to) })),
    ),
  };
}
