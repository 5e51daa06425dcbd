import { InputError, type Place, quote } from "./input-error.ts";

const CLOCK =
  /^(?:(\d{1,4}[-./]\d\d?[-./]\d{1,4})[T ])?(\d{1,3})[:h](\d\d?)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?|z|uhr)?$/i;

/** Minutes after midnight of a clock time such as 8:30, 27:35:00 or 8:30 PM, or NaN. */
export function parseClock(text: string): number {
  const match = CLOCK.exec(text.trim().replace(/\s+/g, " "));
  if (!match) return NaN;
  const [, date, hours, minutes, seconds = "0", half] = match;
  if (Number(minutes) > 59 || Number.parseInt(seconds, 10) > 59 || (half && Number(hours) > 12)) return NaN;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  // Spreadsheets print a time past 24:00 as a date in January 1900.
  const days = Number(/^1900-01-(\d\d)$/.exec(date ?? "")?.[1] ?? 0);
  return (days * 24 + hour) * 60 + Number(minutes) + Number(seconds.replace(",", ".")) / 60;
}

/** HH:MM, with hours past 24 for the following days. */
export function formatClock(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  return `${minutes < 0 ? "-" : ""}${String(Math.floor(whole / 60)).padStart(2, "0")}:${String(whole % 60).padStart(2, "0")}`;
}

const DAY = 86_400_000;

/** Days since 1970-01-01 of a YYYY-MM-DD date. */
export const dayNumber = (date: string): number => Date.parse(date) / DAY;
export const dateOfDay = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);
/** 0 is Monday. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;

const SLASHED = /^(\d\d?)[/-](\d\d?)[/-](\d{4})\b/;

/** Whether slashed dates put the day first, as far as any of them shows. */
export function dayComesFirst(texts: Iterable<string>): boolean | undefined {
  for (const text of texts) {
    const match = SLASHED.exec(text);
    if (match && Math.max(Number(match[1]), Number(match[2])) > 12) return Number(match[1]) > 12;
  }
  return undefined;
}

/** Reads 2019-03-13, 20190313, 13.03.2019, 13/03/2019 or 3/13/2019 as YYYY-MM-DD. */
export function parseDate(text: string, place?: Place, dayFirst = dayComesFirst([text])): string {
  const slashed = SLASHED.exec(text)?.slice(1);
  if (slashed && dayFirst === undefined && Number(slashed[0]) !== Number(slashed[1])) {
    throw new InputError(`${quote(text)} could have the day or the month first; write dates as YYYY-MM-DD`, place);
  }
  const parts =
    (/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:$|[T ])/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text))?.slice(1) ??
    /^(\d\d?)\.(\d\d?)\.(\d{4})\b/.exec(text)?.slice(1).reverse() ??
    (slashed && (dayFirst ? slashed.reverse() : [slashed[2], slashed[0], slashed[1]]));
  const date = parts?.map((part) => part.padStart(2, "0")).join("-") ?? "";
  const day = dayNumber(date);
  if (Number.isNaN(day) || dateOfDay(day) !== date)
    throw new InputError(`${quote(text)} is not a date; write it as YYYY-MM-DD`, place);
  return date;
}
