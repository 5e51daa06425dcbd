import { InputError, type Place, quote } from "@railyield/tables";

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/** The days of a text such as "Fri, Sun" or "Sat-Mon"; 0 is Monday. */
export function parseWeekdays(text: string, place?: Place): Set<number> {
  const dayOf = (word: string): number => {
    const day = /^[1-7]$/.test(word)
      ? Number(word) - 1
      : WEEKDAYS.findIndex((name) => word.length > 1 && name.startsWith(word));
    if (day < 0)
      throw new InputError(`${quote(word)} is not a day of the week; write days as in "Mon-Thu, Sat"`, place);
    return day;
  };
  const items = text
    .toLowerCase()
    .replace(/\s*(?:[-–]|\bto\b)\s*/g, "-")
    .split(/[\s,;/+.]+/)
    .filter(Boolean);
  return new Set(
    items.flatMap((item) => {
      const [first, last = first] = item.split("-").map(dayOf);
      return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, k) => (first + k) % 7);
    }),
  );
}
