import type { Column, Values } from "../definition.ts";
import { InputError } from "../input-error.ts";
import type { DateReader } from "./decode-dates.ts";
import { parseNumberText } from "./number-text.ts";
import { placeInSheet, type Sheet } from "./sheet.ts";

/** Numbers that may carry a percent sign. */
function percentages(sheet: Sheet, index: number): Float64Array {
  return Float64Array.from(sheet.texts(index), (text, row) =>
    sheet.isShownAsPercent?.(row, index)
      ? Number((100 * Number(text)).toPrecision(14))
      : parseNumberText(
          text.replace(/\s*%$/, ""),
          (mark) => mark,
          () => placeInSheet(sheet, row, index),
        ),
  );
}

function dates(index: number, texts: string[], readDate: DateReader): string[] {
  const known = new Map([["", ""]]);
  return texts.map((text, row) => {
    const date = known.get(text) ?? readDate(text, row, index);
    known.set(text, date);
    return date;
  });
}

/** One column of any kind but a reference, with empty cells replaced by the fallback. A time column comes as its `minutes`. */
export function decodeValues(
  sheet: Sheet,
  index: number,
  { kind, fallback, stated, isPercent }: Column,
  minutes: Float64Array | undefined,
  naIsEmpty: boolean,
  readDate: DateReader,
): Values {
  const fail = (row: number, cause: string): never => {
    throw new InputError(cause, placeInSheet(sheet, row, index));
  };
  if (kind === "text" || kind === "date") {
    const texts = sheet.texts(index, naIsEmpty && fallback !== undefined);
    if (fallback === undefined && texts.includes("")) fail(texts.indexOf(""), "the cell is empty");
    if (kind === "date") return dates(index, texts, readDate);
    return fallback ? texts.map((text) => text || String(fallback)) : texts;
  }
  const ids = kind === "integer" && !stated ? sheet.ids(index) : undefined;
  if (ids && !ids.includes(-1)) return ids;
  let values = minutes ?? (isPercent ? percentages(sheet, index) : sheet.numbers(index));
  for (const value of stated ? new Set(values) : []) {
    const cause = !Number.isNaN(value) && stated?.safeParse(value).error?.issues[0].message;
    if (cause) fail(values.indexOf(value), `${value} ${cause}`);
  }
  if (!Number.isNaN(fallback) && values.includes(NaN)) {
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
