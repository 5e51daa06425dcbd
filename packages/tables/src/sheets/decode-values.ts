import { dayComesFirst, parseClock, parseDate } from "../clock.ts";
import type { Column, Values } from "../definition.ts";
import { InputError, quote } from "../input-error.ts";
import { isEmptyText, parseNumberText } from "./number-text.ts";
import { placeInSheet, type Sheet } from "./sheet.ts";

/** Clock times, minutes, or a spreadsheet's fractions of a day. */
function times(sheet: Sheet, index: number): Float64Array {
  let values: Float64Array;
  try {
    values = sheet.numbers(index);
  } catch {
    const known = new Map<string, number>();
    return Float64Array.from(sheet.texts(index), (text, row) => {
      let minutes = known.get(text);
      if (minutes !== undefined) return minutes;
      const place = placeInSheet(sheet, row, index);
      minutes = parseClock(text);
      if (Number.isNaN(minutes) && !isEmptyText(text)) {
        if (!/^\d+$/.test(text))
          throw new InputError(`${quote(text)} is not a time; write 8:30, 08:30:00 or minutes after midnight`, place);
        minutes = parseNumberText(
          text,
          (mark) => mark,
          () => place,
        );
      }
      known.set(text, minutes);
      return minutes;
    });
  }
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

function dates(sheet: Sheet, index: number, texts: string[]): string[] {
  const distinct = new Set(texts);
  const dayFirst = dayComesFirst(distinct);
  const known = new Map([["", ""]]);
  return texts.map((text, row) => {
    const date = known.get(text) ?? parseDate(text, placeInSheet(sheet, row, index), dayFirst);
    known.set(text, date);
    return date;
  });
}

/** One column of any kind but a reference, with empty cells replaced by the fallback. */
export function decodeValues(sheet: Sheet, index: number, { kind, fallback }: Column): Values {
  const fail = (row: number, cause: string): never => {
    throw new InputError(cause, placeInSheet(sheet, row, index));
  };
  if (kind === "text" || kind === "date") {
    const texts = sheet.texts(index);
    if (fallback === undefined && texts.includes("")) fail(texts.indexOf(""), "the cell is empty");
    if (kind === "date") return dates(sheet, index, texts);
    return fallback ? texts.map((text) => text || String(fallback)) : texts;
  }
  let values = kind === "time" ? times(sheet, index) : sheet.numbers(index);
  if (values.includes(NaN) && !Number.isNaN(fallback)) {
    if (fallback === undefined)
      fail(values.findIndex(Number.isNaN), "a number is needed, but the cell is empty or NaN");
    values = values.map((value) => (Number.isNaN(value) ? Number(fallback) : value));
  }
  if (kind === "number" || kind === "time") return values;
  const whole = kind === "flag" ? new Uint8Array(values) : new Int32Array(values);
  for (let row = 0; row < values.length; row++) {
    if (whole[row] !== values[row] || (kind === "flag" && whole[row] > 1))
      fail(row, `${values[row]} must be ${kind === "flag" ? "0 or 1" : "a whole number"}`);
  }
  return whole;
}
