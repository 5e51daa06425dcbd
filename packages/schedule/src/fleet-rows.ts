import { daysCovered, holdsOn } from "@railyield/railway/internal";
import type { Place, Sheet } from "@railyield/tables";
import {
  column,
  dateOfDay,
  dayNumber,
  defineTable,
  describePlace,
  findColumn,
  InputError,
  nameKey,
  parseDate,
  placeOf,
} from "@railyield/tables";
import { z } from "zod";
import { readWithSeats, SEAT_HEADINGS } from "./class-columns.ts";
import { Journal } from "./journal.ts";
import { addTo } from "./train.ts";

export type Seats = Record<string, number>;

const fleetTable = defineTable({
  name: "fleet",
  holdsWidely: true,
  description: "Seats by train number or type; a row with neither covers all other trains.",
  columns: {
    train_no: column.text("Train.", { fallback: "", selects: true, aliases: ["train", "train_number"] }),
    train_type: column.text("Type.", { fallback: "", selects: true, aliases: ["type"] }),
    from_date: column.date("The first day on which the train starts.", {
      fallback: "",
      selects: true,
      aliases: ["date_from", "first_date", "start_date", "valid_from"],
    }),
    to_date: column.date("The last.", {
      fallback: "",
      selects: true,
      aliases: ["date_to", "last_date", "end_date", "valid_to", "valid_until", "until"],
    }),
    weekdays: column.text('Such as "Fri, Sun".', { fallback: "", selects: true, aliases: ["weekday", "days_of_week"] }),
    units: column.integer("Coupled units, each with these seats.", {
      fallback: -1,
      stated: z.number().min(1, "must be at least 1").max(20, "must be at most 20"),
    }),
  },
});

/** The headings by which `readSheet` recognises a fleet table. */
export const fleetHeadings: string[][] = [["train_type"], ["train_no"], ...SEAT_HEADINGS, ["units"]];

/** Leading zeros do not count. */
export const numberKey = (name: string): string => `no ${nameKey(name).replace(/(?<![\d-])0+(?=\d)/, "")}`;
export const typeKey = (name: string): string => `type ${nameKey(name)}`;

export interface FleetRow {
  /** Of one unit, for the classes that it gives. */
  seats: Seats;
  units?: number;
  /** What selects its trains. */
  key: string;
  days: number;
  holdsOn: (date?: string) => boolean;
  place: Place;
}

/** The rows of all fleet tables, by the trains that they select. */
export class FleetRows {
  /** Plainest first. Absent if no table has a column of seats. */
  classes?: string[];
  readonly #rows = new Map<string, FleetRow[]>();
  readonly #date?: string;

  constructor(sheets: Sheet[], date: string | undefined, journal: Journal) {
    this.#date = date && parseDate(date);
    const seen = new Set<string>();
    for (const sheet of sheets) {
      const { table, seatColumns: columns } = readWithSeats(fleetTable, sheet, journal);
      const names = columns.map(({ name }) => name);
      if (names.length === 0 && findColumn(sheet, ["units"]) < 0)
        throw new InputError("no column of seats, such as capacity_first or capacity_second", { file: sheet.file });
      if (names.length > 0) this.classes ??= names;
      if (names.length > 0 && names.join() !== this.classes?.join())
        throw new InputError(`the fleets need the same classes: ${this.classes?.join(", ")}`, { file: sheet.file });
      for (let row = 0; row < table.rowCount; row++) {
        const key = table.train_no[row] ? numberKey(table.train_no[row]) : typeKey(table.train_type[row]);
        // A row for all trains may be one whose selector stands in a column that we do not know.
        if (key === typeKey("")) readWithSeats({ ...fleetTable, strict: true }, sheet, new Journal());
        const holds = (day?: string): boolean => holdsOn(table, row, { date: day }, "row");
        holds(this.#date);
        if (seen.size === seen.add([key, table.from_date[row], table.to_date[row], table.weekdays[row]].join()).size)
          throw new InputError("an earlier row gives seats for the same trains", placeOf(table, row));
        // In a plain row with some seats, an empty cell is a class that the train lacks. Any other row leaves it to the next.
        const isPlain = table.units[row] < 0 && !(table.from_date[row] || table.to_date[row] || table.weekdays[row]);
        const given = columns.filter(
          ({ seats }) => seats[row] >= 0 || (isPlain && columns.some((other) => other.seats[row] >= 0)),
        );
        if (names.length === 0 && table.units[row] < 0)
          throw new InputError("the cell is empty", placeOf(table, row, "units"));
        addTo(this.#rows, key, {
          key,
          seats: Object.fromEntries(given.map(({ name, seats }) => [name, seats[row] || 0])),
          units: table.units[row] > 0 ? table.units[row] : undefined,
          days: daysCovered(table, row),
          holdsOn: holds,
          place: placeOf(table, row),
        });
      }
    }
  }

  /** The keys that have a row for the date. */
  get keys(): string[] {
    return [...this.#rows].flatMap(([key, rows]) => (rows.some((row) => row.holdsOn(this.#date)) ? [key] : []));
  }

  /** The rows for a train that starts so many days after the date: in the order of its keys, and for each the fewest days first. */
  of(keys: string[], day: number): FleetRow[] {
    const date = this.#date && dateOfDay(dayNumber(this.#date) + day);
    const byKey = keys.map((key) =>
      (this.#rows.get(key) ?? []).filter((row) => row.holdsOn(date)).sort((a, b) => a.days - b.days),
    );
    const [first, second] = byKey.find((rows) => rows.length > 0) ?? [];
    if (
      second?.days === first?.days &&
      first &&
      JSON.stringify([first.seats, first.units]) !== JSON.stringify([second.seats, second.units])
    )
      throw new InputError(
        `${describePlace(first.place)} also holds for these trains on ${date}, and for as many days`,
        second.place,
      );
    return byKey.flat();
  }
}
