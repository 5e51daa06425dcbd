import { InputError, type Place, quote } from "./input-error.ts";
import { monthOf } from "./month-names.ts";

const CLOCK =
  /^(?:(\d+) ?(?:days?|d),? ?)?(\d{1,3})[:h](\d\d?)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?|z|uhr|utc)?(?: ?[+-]\d\d(?::?\d\d)?)?$/i;
const ISO_DURATION = /^P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/i;
const MOMENT =
  /^(\d{1,4}[-./]\d\d?[-./]\d{1,4}|\d\d?\.?[- /]?(?![dD]ays?\b)\p{L}{3,}\.?[- /]?\d{2,4}|\p{L}{3,}\.? \d\d?,? \d{4})(?:(?:T|,? +|:)(.+))?$/u;

/** A date with a time, in its two parts. Spreadsheets print a bare time as one around New Year 1900, which counts as days. */
export function splitMoment(text: string): { date?: string; clock: string } {
  const [, date, clock = "0:00"] = MOMENT.exec(text) ?? [];
  if (!date) return { clock: text };
  const days = /^1899-12-3[01]$/.test(date) ? "0" : /^1900-01-(\d\d)$/.exec(date)?.[1];
  return days === undefined ? { date, clock } : { clock: `${days} days ${clock}` };
}

/** Minutes after midnight, to the second, of a time such as 8:30, 27:35:00, 8:30 PM, "1 day, 3:35:00" or PT8H30M; else NaN. */
export function parseClock(text: string): number {
  const { clock } = splitMoment(text.trim().replace(/\s+/g, " "));
  const total = (days = "0", hours = 0, minutes = "0", seconds = "0"): number =>
    (Number(days) * 24 + hours) * 60 + Number(minutes) + Math.round(Number(seconds.replace(",", "."))) / 60;
  const duration = ISO_DURATION.exec(clock);
  if (duration) return total(duration[1], Number(duration[2] ?? 0), duration[3], duration[4]);
  const match = CLOCK.exec(clock);
  if (!match) return NaN;
  const [, days, hours, minutes, seconds = "0", half] = match;
  if (Number(minutes) > 59 || Number.parseInt(seconds, 10) > 59 || (half && Number(hours) > 12)) return NaN;
  return total(
    days,
    half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours),
    minutes,
    seconds,
  );
}

/** H:MM:SS of a number of seconds, with as many hours as it takes. */
export function formatDuration(seconds: number): string {
  const whole = Math.round(Math.abs(seconds));
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return (seconds < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** Writes instants as the wall clock of a time zone shows them, to the second. At midnight that is the date alone. */
export function wallClock(zone?: string | null): (milliseconds: number) => string {
  const fixed = /^([+-])(\d\d):?(\d\d)?$/.exec(zone ?? "");
  const format =
    zone && !fixed ? new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" }) : undefined;
  const offsets = new Map<number, number>();
  const offsetAt = (time: number): number => {
    const [, sign = "+", hours = "0", minutes = "0"] =
      (format ? /GMT([+-])(\d+):(\d+)/.exec(format.format(time)) : fixed) ?? [];
    return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  };
  return (milliseconds) => {
    const time = Math.round(milliseconds / 1000) * 1000;
    // Zones change their offset only on a quarter of an hour.
    const quarter = Math.floor(time / 900_000);
    const offset = offsets.get(quarter) ?? offsetAt(time);
    offsets.set(quarter, offset);
    return new Date(time + offset).toISOString().slice(0, 19).replace("T00:00:00", "");
  };
}

/** The same with the zone's offset, where there is a zone, so that a reader can move it to another. */
export function zonedClock(zone?: string | null): (milliseconds: number) => string {
  const clock = wallClock(zone);
  if (!zone) return clock;
  return (milliseconds) => {
    const moment = clock(milliseconds).padEnd(19, "T00:00:00");
    const offset = Math.round((Date.parse(`${moment}Z`) - milliseconds) / 60_000);
    return `${moment}${offset < 0 ? "" : "+"}${formatClock(offset)}`;
  };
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

const SLASHED = /^(\d\d?)[/-](\d\d?)(?:-(?=\d{4})|\/)(\d{4}|\d\d)\b/;
const [DAY_AND_MONTH, MONTH_AND_DAY] = [
  /^(?<day>\d\d?)(?:\.|st|nd|rd|th)?[- /]?(?<month>\p{L}{3,})\.?,?[- /]?(?<year>\d{4}|\d\d(?!:))\b/u,
  /^(?<month>\p{L}{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})\b/u,
];

/** Year, month and day of 06-MAR-2030, 6 mars 2030 or "Wed, March 6, 2030". */
function withMonthName(text: string): string[] | undefined {
  const find = (own: string): Record<string, string> | undefined =>
    (DAY_AND_MONTH.exec(own) ?? MONTH_AND_DAY.exec(own))?.groups;
  const { year, month, day } = find(text) ?? find(text.replace(/^\p{L}+\.?,? /u, "")) ?? {};
  const number = month && monthOf(month);
  return number ? [year, String(number), day] : undefined;
}

/** Whether slashed dates put the day first, as far as any of them shows. */
export function dayComesFirst(texts: Iterable<string>): boolean | undefined {
  for (const text of texts) {
    const match = SLASHED.exec(text);
    if (match && Math.max(Number(match[1]), Number(match[2])) > 12) return Number(match[1]) > 12;
  }
  return undefined;
}

/** Reads 2019-03-13, 20190313, 13.03.2019, 13/03/2019, 3/13/2019 or 13-MAR-19 as YYYY-MM-DD. A year of two digits lies in this century. */
export function parseDate(text: string, place?: Place, dayFirst = dayComesFirst([text])): string {
  const slashed = SLASHED.exec(text)?.slice(1);
  if (slashed && dayFirst === undefined && Number(slashed[0]) !== Number(slashed[1])) {
    throw new InputError(`${quote(text)} could have the day or the month first; write dates as YYYY-MM-DD`, place);
  }
  const parts =
    (/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:$|[T ])/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text))?.slice(1) ??
    /^(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d(?!:))\b/.exec(text)?.slice(1).reverse() ??
    (slashed && (dayFirst ? slashed.reverse() : [slashed[2], slashed[0], slashed[1]])) ??
    withMonthName(text);
  const date = parts?.map((part, k) => (k === 0 ? part.padStart(4, "20") : part.padStart(2, "0"))).join("-") ?? "";
  const day = dayNumber(date);
  if (Number.isNaN(day) || dateOfDay(day) !== date)
    throw new InputError(`${quote(text)} is not a date; write it as YYYY-MM-DD`, place);
  return date;
}
