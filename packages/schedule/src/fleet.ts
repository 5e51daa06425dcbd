import { column, defineTable, InputError, nameKey, placeOf, type Sheet } from "@railyield/tables";
import { readWithSeats, SEAT_HEADINGS } from "./class-columns.ts";
import { Journal } from "./journal.ts";
import type { Settings } from "./settings.ts";
import type { Label, Train } from "./train.ts";

type Seats = Record<string, number>;

const fleetTable = defineTable({
  name: "fleet",
  holdsWidely: true,
  description: "Seats by train number or type; a row with neither covers all other trains.",
  columns: {
    train_no: column.text("Train.", { fallback: "", selects: true, aliases: ["train", "train_number"] }),
    train_type: column.text("Type.", { fallback: "", selects: true, aliases: ["type"] }),
  },
});

/** The headings by which `readSheet` recognises a fleet table. */
export const fleetHeadings: string[][] = [["train_type"], ["train_no"], ...SEAT_HEADINGS];

/** The seats of an ICE 4, of a long-distance coach, and of an IC2 for all the rest. */
const BUILT_IN: Record<string, Seats> = { ice: { first: 205, second: 625 }, bus: { first: 0, second: 50 } };
const OTHER_TRAINS: Seats = { first: 70, second: 398 };

/** Leading zeros do not count. */
const numberKey = (name: string): string => `no ${nameKey(name).replace(/(?<![\d-])0+(?=\d)/, "")}`;

function readFleet(sheets: Sheet[], journal: Journal): { classes: string[]; rows: Map<string, Seats> } {
  const rows = new Map<string, Seats>();
  let classes: string[] | undefined;
  for (const sheet of sheets) {
    const { table, seatColumns: columns } = readWithSeats(fleetTable, sheet, journal);
    const names = columns.map(({ name }) => name);
    if (names.length === 0)
      throw new InputError("no column of seats, such as capacity_first or capacity_second", { file: sheet.file });
    classes ??= names;
    if (names.join() !== classes.join())
      throw new InputError(`the fleets need the same classes: ${classes.join(", ")}`, { file: sheet.file });
    for (let row = 0; row < table.rowCount; row++) {
      const key = table.train_no[row] ? numberKey(table.train_no[row]) : `type ${nameKey(table.train_type[row])}`;
      // A row for all trains may be one whose selector stands in a column that we do not know.
      if (key === "type ") readWithSeats({ ...fleetTable, strict: true }, sheet, new Journal());
      if (rows.has(key)) throw new InputError("an earlier row gives seats for the same trains", placeOf(table, row));
      rows.set(key, Object.fromEntries(columns.map(({ name, seats }) => [name, seats[row] || 0])));
    }
  }
  return { classes: classes ?? [], rows };
}

/**
 * Gives seats to each section of a train: from the fleet by its number, by another of the train's, then by type, then from the timetable, then assumed.
 * Returns the classes, plainest first.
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
  const fleet = sheets && sheet ? readFleet(sheets, journal) : undefined;
  const classes = fleet?.classes ?? (known.length > 0 ? known : ["second", "first"]);
  if (sheet && known.some((name) => !classes.includes(name)))
    throw new InputError(`the fleet needs the timetable's classes: ${known.join(", ")}`, { file: sheet.file });
  const assumed = new Map(
    Object.entries({ ...BUILT_IN, ...settings.assumedSeats }).map(([type, seats]) => [nameKey(type), seats]),
  );
  const unused = new Set(fleet?.rows.keys());
  const byNumber = ({ name, number }: Label): string[] => [numberKey(name), numberKey(number ?? name)];
  for (const train of trains) {
    const labels = [...new Set(train.calls.map(({ section }): Label => section ?? train))];
    const numbers = [train, ...labels].flatMap(byNumber);
    let assumption: string | undefined;
    const seatsOf = (label: Label): Seats | undefined => {
      const keys = [
        ...byNumber(label),
        ...numbers,
        `type ${nameKey(label.type)}`,
        `type ${nameKey(train.type)}`,
        "type ",
      ];
      for (const key of keys) unused.delete(key);
      const stated = keys.map((key) => fleet?.rows.get(key)).find(Boolean);
      if (stated || train.calls[0].seats) return stated;
      const { first, second } = assumed.get(nameKey(train.type)) ?? assumed.get(train.mode) ?? OTHER_TRAINS;
      assumption = `trains with assumed seats, ${first} first and ${second} second class`;
      return classes.length > 1 ? { [classes[0]]: second, [classes[1]]: first } : { [classes[0]]: first + second };
    };
    const seats = new Map(labels.map((label) => [label, seatsOf(label)]));
    for (const call of train.calls) call.seats = seats.get(call.section ?? train) ?? call.seats;
    if (assumption && train.connectingShare === undefined)
      journal.count("assumed", assumption, train.type || train.name);
  }
  const idle = new Set(
    unused.size > 0 ? otherDays.flatMap((label) => [...byNumber(label), `type ${nameKey(label.type)}`]) : [],
  );
  for (const key of unused)
    if (idle.has(key)) journal.count("dropped", "fleet rows for trains of other days", key);
    else journal.count("warning", "fleet rows that match no train", key);
  return classes;
}
