import { InputError, nameKey, type Sheet } from "@railyield/tables";
import type { FleetRow, Seats } from "./fleet-rows.ts";
import { FleetRows, numberKey, typeKey } from "./fleet-rows.ts";
import type { Journal } from "./journal.ts";
import type { Settings } from "./settings.ts";
import type { Label, Train } from "./train.ts";

/** The seats of an ICE 4, of a long-distance coach, and of an IC2 for all the rest. */
const BUILT_IN: Record<string, Seats> = { ice: { first: 205, second: 625 }, bus: { first: 0, second: 50 } };
const OTHER_TRAINS: Seats = { first: 70, second: 398 };

/**
 * Gives seats to each section of a train: from the fleet by its number, by another of the train's, then by type, then from the timetable, then assumed. Its units come from the rows with the selector that fits first. Returns the classes, plainest first.
 */
export function assignSeats(
  trains: Train[],
  known: string[],
  sheets: Sheet[] | undefined,
  settings: Settings,
  journal: Journal,
  otherDays: Label[] = [],
): string[] {
  const [sheet] = sheets ?? [];
  const fleet = new FleetRows(sheets ?? [], settings.date, journal);
  const classes = fleet.classes ?? (known.length > 0 ? known : ["second", "first"]);
  if (sheet && known.some((name) => !classes.includes(name)))
    throw new InputError(`the fleet needs the timetable's classes: ${known.join(", ")}`, { file: sheet.file });
  const assumed = new Map(
    Object.entries({ ...BUILT_IN, ...settings.assumedSeats }).map(([type, seats]) => [nameKey(type), seats]),
  );
  const unused = new Set(fleet.keys);
  const byNumber = ({ name, number }: Label): string[] => [numberKey(name), numberKey(number ?? name)];
  for (const train of trains) {
    const labels = [...new Set(train.calls.map(({ section }): Label => section ?? train))];
    const numbers = [train, ...labels].flatMap(byNumber);
    let assumption: string | undefined;
    const rowsOf = (label: Label & { day?: number }): FleetRow[] => {
      const keys = [...byNumber(label), ...numbers, ...[label.type, train.type, ""].map(typeKey)];
      for (const key of keys) unused.delete(key);
      return fleet.of(keys, label.day ?? 0);
    };
    const seatsOf = (rows: FleetRow[]): Seats => {
      const stated: Seats = Object.assign({}, ...rows.map(({ seats }) => seats).reverse());
      if (classes.every((name) => name in stated) || train.calls[0].seats) return stated;
      const { first, second } = assumed.get(nameKey(train.type)) ?? assumed.get(train.mode) ?? OTHER_TRAINS;
      assumption = `trains with assumed seats, ${first} first and ${second} second class`;
      return {
        ...(classes.length > 1 ? { [classes[0]]: second, [classes[1]]: first } : { [classes[0]]: first + second }),
        ...stated,
      };
    };
    const rows = new Map(labels.map((label) => [label, rowsOf(label)]));
    const seats = new Map([...rows].map(([label, own]) => [label, seatsOf(own)]));
    for (const call of train.calls) {
      const own = rows.get(call.section ?? train) ?? [];
      call.seats = { ...call.seats, ...seats.get(call.section ?? train) };
      call.units = own.find(({ key, units }) => key === own[0].key && units)?.units;
    }
    if (assumption && train.connectingShare === undefined)
      journal.count("assumed", assumption, train.type || train.name);
  }
  const idle = new Set(unused.size > 0 ? otherDays.flatMap((label) => [...byNumber(label), typeKey(label.type)]) : []);
  for (const key of unused)
    if (idle.has(key)) journal.count("dropped", "fleet rows for trains of other days", key);
    else journal.count("warning", "fleet rows that match no train", key);
  return classes;
}
