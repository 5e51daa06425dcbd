import { dayNumber, parseClock, splitMoment } from "../clock.ts";
import { describePlace, InputError, quote } from "../input-error.ts";
import type { DateReader } from "./decode-dates.ts";
import { isSerialDate, serialMoment } from "./decode-dates.ts";
import { isEmptyText } from "./number-text.ts";
import { placeInSheet, type Sheet } from "./sheet.ts";

/** With this many distinct numbers, all ending below 60, minutes after midnight are too unlikely. */
const TELLING = 20;

/** A column of plain numbers, or of texts. */
type Cells = Float64Array | string[];

function cellsOf(sheet: Sheet, index: number): Cells {
  try {
    const numbers = sheet.numbers(index);
    return isSerialDate(numbers.find((value) => value > 0) ?? 0)
      ? Array.from(numbers, (value) => (isSerialDate(value) ? serialMoment(value) : String(value)))
      : numbers;
  } catch {
    return sheet.texts(index);
  }
}

/** Whether whole numbers such as 0610 are clock times without their colon. All columns decide together. */
function areClockNumbers(sheet: Sheet, columns: Map<number, Cells>, remarks: string[]): boolean {
  const distinct = new Set<number>();
  for (const cells of columns.values()) {
    if (Array.isArray(cells)) return false;
    for (const value of cells) {
      if (!Number.isNaN(value) && !(Number.isInteger(value) && value >= 0 && value % 100 < 60)) return false;
      distinct.add(value);
    }
  }
  if ([...columns.keys()].some((index) => sheet.texts(index).some((text) => /^0\d{3}$/.test(text)))) return true;
  const isTelling =
    distinct.size > TELLING &&
    [...distinct].some((value) => value > 1440) &&
    [...distinct].some((value) => value % 10 > 0);
  if (isTelling)
    remarks.push(
      `${describePlace({ file: sheet.file })}: times such as 1610 are read as 16:10, as none ends in 60 to 99`,
    );
  return isTelling;
}

/** Minutes, or a spreadsheet's fractions of a day. */
function fromNumbers(sheet: Sheet, index: number, values: Float64Array): Float64Array {
  // Most timetables soon show a time that can only be minutes.
  if (values.some((value) => value >= 48)) return values;
  const given = values.filter((value) => !Number.isNaN(value));
  if (given.every(Number.isInteger)) return values;
  if (given.every((value) => value < 6)) return values.map((value) => Math.round(value * 86_400) / 60);
  if (given.every((value) => value < 48 && Math.round((value % 1) * 100) < 60)) {
    const row = values.findIndex((value) => value % 1 > 0);
    throw new InputError(
      `${values[row]} could be minutes or a clock time; write clock times with a colon`,
      placeInSheet(sheet, row, index),
    );
  }
  return values;
}

/** Minutes after midnight, and for texts that name their day, that day. */
function fromTexts(
  sheet: Sheet,
  index: number,
  texts: string[],
  readDate: DateReader,
): { minutes: Float64Array; days?: Float64Array } {
  const known = new Map<string, [minutes: number, day: number]>();
  const result: { minutes: Float64Array; days?: Float64Array } = { minutes: new Float64Array(texts.length) };

  const parse = (text: string, row: number): [number, number] => {
    const place = placeInSheet(sheet, row, index);
    const { date, clock } = splitMoment(text);
    const minutes = isEmptyText(text) ? NaN : /^\d+$/.test(text) ? Number(text) : parseClock(clock);
    if (Number.isNaN(minutes) && !isEmptyText(text))
      throw new InputError(`${quote(text)} is not a time; write 8:30, 08:30:00 or minutes after midnight`, place);
    return [minutes, date ? dayNumber(readDate(date, row, index)) : NaN];
  };
  texts.forEach((text, row) => {
    const parsed = known.get(text) ?? parse(text, row);
    known.set(text, parsed);
    result.minutes[row] = parsed[0];
    if (Number.isNaN(parsed[1])) return;
    result.days ??= new Float64Array(texts.length).fill(NaN);
    result.days[row] = parsed[1];
  });
  return result;
}

/** Each row's service day: that of the table's departure date, or else the earliest day that any of its times names. */
function serviceDays(
  sheet: Sheet,
  dateIndex: number | undefined,
  named: Float64Array[],
  readDate: DateReader,
): (row: number) => number {
  const earliest = Math.min(
    ...named.map((days) => days.reduce((least, day) => (Number.isNaN(day) ? least : Math.min(least, day)), Infinity)),
  );
  if (dateIndex === undefined) return () => earliest;
  const dates = sheet.texts(dateIndex);
  return (row) => dayNumber(readDate(dates[row], row, dateIndex));
}

/** A table's time columns as minutes after the midnight of its service day, by position. Without `remarks`, numbers are minutes. */
export function decodeTimes(
  sheet: Sheet,
  indices: number[],
  dateIndex: number | undefined,
  readDate: DateReader,
  remarks?: string[],
): Map<number, Float64Array> {
  const columns = new Map(indices.map((index) => [index, cellsOf(sheet, index)]));
  const isClock = remarks !== undefined && indices.length > 0 && areClockNumbers(sheet, columns, remarks);
  const read = [...columns].map(([index, cells]): { minutes: Float64Array; days?: Float64Array } => {
    if (Array.isArray(cells)) return fromTexts(sheet, index, cells, readDate);
    return {
      minutes: isClock
        ? cells.map((value) => 60 * Math.floor(value / 100) + (value % 100))
        : fromNumbers(sheet, index, cells),
    };
  });
  const named = read.flatMap(({ days }) => (days ? [days] : []));
  const dayOf = named.length > 0 ? serviceDays(sheet, dateIndex, named, readDate) : undefined;
  return new Map(
    read.map(({ minutes, days }, k) => [
      indices[k],
      days && dayOf
        ? minutes.map((time, row) => (Number.isNaN(days[row]) ? time : time + 1440 * (days[row] - dayOf(row))))
        : minutes,
    ]),
  );
}
