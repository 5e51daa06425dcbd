import { column, decodeTable, defineTable, InputError, quote, type Sheet, simplify } from "@railyield/tables";
import { z } from "zod";

const ORDINALS = ["first", "second", "third", "fourth"];
/** Well-known class names, from the plainest up. */
const COMFORT = [
  "fourth",
  "third",
  "economy",
  "standard",
  "second",
  "comfort",
  "premium",
  "first",
  "business",
  "couchette",
  "sleeper",
];

export const SEAT_HEADINGS = [
  ["capacity_first", "capacity 1. class", "seats_first"],
  ["capacity_second", "capacity 2. class", "seats_second"],
];

/** The class that a heading such as capacity_first or "Capacity 1. class" gives seats for. */
function classOfHeading(heading: string): string | undefined {
  const match = /^(?:capacity|seats|cap(?=\d|first|second))(.*)$|^(.+)(?:capacity|seats)$/.exec(simplify(heading));
  if (!match) return undefined;
  const name = (match[1] ?? match[2]).replace(/^class|class$/, "");
  return ORDINALS[Number(/^(\d)(?:st|nd|rd|th)?$/.exec(name)?.[1]) - 1] ?? (name || "standard");
}

/** The seat columns of a timetable or fleet, plainest class first. Empty cells are NaN. */
export function readSeatColumns(sheet: Sheet): { name: string; heading: string; seats: Float64Array }[] {
  const found = sheet.headings.flatMap((heading) => {
    const name = classOfHeading(heading);
    return name ? [{ name, heading }] : [];
  });
  const classes = found.filter(({ name }) => name !== "total");
  const names = classes.map(({ name }) => name);
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated) throw new InputError(`two columns give seats for class ${quote(repeated)}`, { file: sheet.file });
  // Unfamiliar names are taken to run from the best class down, like Table 17, unless second stands before first.
  if (names.every((name) => COMFORT.includes(name)))
    classes.sort((a, b) => COMFORT.indexOf(a.name) - COMFORT.indexOf(b.name));
  else if (!names.includes("second") || names.indexOf("first") < names.indexOf("second")) classes.reverse();
  const seats = column.number("Seats.", { fallback: NaN, range: z.number().min(0, "seats: must not be negative") });
  return classes.map(({ name, heading }) => {
    const table = decodeTable(defineTable({ name: "seats", description: "", columns: { [heading]: seats } }), sheet);
    return { name, heading, seats: table[heading] };
  });
}
