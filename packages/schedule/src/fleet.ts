import { column, decodeTable, defineTable, InputError, placeOf, type Sheet, simplify } from "@railyield/tables";
import { readSeatColumns, SEAT_HEADINGS } from "./class-columns.ts";
import type { Journal } from "./journal.ts";
import type { Settings } from "./settings.ts";
import type { Train } from "./train.ts";

type Seats = Record<string, number>;

const fleetTable = defineTable({
  name: "fleet",
  description: "Seats by train number or type; a row with neither covers all other trains.",
  columns: {
    train_no: column.text("Train.", { fallback: "", aliases: ["train", "train_number"] }),
    train_type: column.text("Type.", { fallback: "", aliases: ["type"] }),
  },
});

/** The headings by which `readSheet` recognises a fleet table. */
export const fleetHeadings: string[][] = [["train_type"], ["train_no"], ...SEAT_HEADINGS];

/** The seats of an ICE 4, of a long-distance coach, and of an IC2 for all the rest. */
const BUILT_IN: Record<string, Seats> = { ice: { first: 205, second: 625 }, bus: { first: 0, second: 50 } };
const OTHER_TRAINS: Seats = { first: 70, second: 398 };

function readFleet(sheet: Sheet): { classes: string[]; rows: Map<string, Seats> } {
  const table = decodeTable(fleetTable, sheet);
  const columns = readSeatColumns(sheet);
  if (columns.length === 0)
    throw new InputError("no column of seats, such as capacity_first or capacity_second", { file: sheet.file });
  const rows = new Map<string, Seats>();
  for (let row = 0; row < table.rowCount; row++) {
    const key = table.train_no[row] ? `no ${simplify(table.train_no[row])}` : `type ${simplify(table.train_type[row])}`;
    if (rows.has(key)) throw new InputError("an earlier row gives seats for the same trains", placeOf(table, row));
    rows.set(key, Object.fromEntries(columns.map(({ name, seats }) => [name, seats[row] || 0])));
  }
  return { classes: columns.map(({ name }) => name), rows };
}

/**
 * Gives seats to trains: from the fleet by number, then by type, then from the timetable, then assumed.
 * Returns the classes, plainest first.
 */
export function assignSeats(
  trains: Train[],
  known: string[],
  sheet: Sheet | undefined,
  settings: Settings,
  journal: Journal,
): string[] {
  const fleet = sheet && readFleet(sheet);
  const classes = fleet?.classes ?? (known.length > 0 ? known : ["second", "first"]);
  if (sheet && known.some((name) => !classes.includes(name)))
    throw new InputError(`the fleet needs the timetable's classes: ${known.join(", ")}`, { file: sheet.file });
  const assumed = new Map(
    Object.entries({ ...BUILT_IN, ...settings.assumedSeats }).map(([type, seats]) => [simplify(type), seats]),
  );
  const unused = new Set(fleet?.rows.keys());
  for (const train of trains) {
    const keys = [
      `no ${simplify(train.name)}`,
      `no ${simplify(train.number ?? train.name)}`,
      `type ${simplify(train.type)}`,
      "type ",
    ];
    const key = keys.find((candidate) => fleet?.rows.has(candidate));
    let seats = key === undefined ? undefined : fleet?.rows.get(key);
    for (const candidate of keys) unused.delete(candidate);
    if (!seats && train.calls[0].seats) continue;
    if (!seats) {
      const { first, second } = assumed.get(simplify(train.type)) ?? assumed.get(train.mode) ?? OTHER_TRAINS;
      seats = classes.length > 1 ? { [classes[0]]: second, [classes[1]]: first } : { [classes[0]]: first + second };
      journal.count(
        "assumed",
        `trains with assumed seats, ${first} first and ${second} second class`,
        train.type || train.name,
      );
    }
    for (const call of train.calls) call.seats = seats;
  }
  for (const key of unused) journal.count("warning", "fleet rows that match no train", key);
  return classes;
}
