import { dayComesFirst, dayNumber, parseDate, wallClock } from "../clock.ts";
import type { Sheet } from "./sheet.ts";
import { placeInSheet } from "./sheet.ts";

/** Spreadsheets count days from this one. Serial numbers between these bounds are the years 1982 to 2091. */
const [SERIAL_EPOCH, LEAST_SERIAL, MOST_SERIAL] = [dayNumber("1899-12-30"), 30_000, 70_000];

export const isSerialDate = (value: number): boolean => value >= LEAST_SERIAL && value <= MOST_SERIAL;

/** The date and time of a spreadsheet's serial number. */
export const serialMoment = (value: number): string => wallClock()((SERIAL_EPOCH + value) * 86_400_000);

/** Reads a cell as a date. */
export type DateReader = (text: string, row: number, column: number) => string;

/** Whether 06/03/2030 has the day first is shown by its own column, or else by any of the sheet's `columns` of dates and times. */
export function dateReader(sheet: Sheet, columns: number[]): DateReader {
  const orders = new Map<number, boolean | undefined>();
  const orderIn = (column: number): boolean | undefined => {
    if (!orders.has(column)) orders.set(column, dayComesFirst(new Set(sheet.texts(column))));
    return orders.get(column);
  };
  const orderElsewhere = (): boolean | undefined => {
    const shown = new Set(columns.map(orderIn).filter((order) => order !== undefined));
    return shown.size === 1 ? [...shown][0] : undefined;
  };
  return (text, row, column) => {
    const serial = /^\d{5}(?:[.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : NaN;
    if (isSerialDate(serial)) return serialMoment(serial).slice(0, 10);
    const dayFirst = /^\d\d?[/-]\d/.test(text) ? (orderIn(column) ?? orderElsewhere()) : undefined;
    return parseDate(text, placeInSheet(sheet, row, column), dayFirst);
  };
}
