import { parseClock, wallClock } from "../clock.ts";
import type { Definition } from "../definition.ts";
import { describePlace } from "../input-error.ts";
import { findColumn } from "./decode.ts";
import { dateReader } from "./decode-dates.ts";
import type { Sheet } from "./sheet.ts";
import { placeInSheet } from "./sheet.ts";

/** A time with its zone, such as 08:10Z or 2030-03-06 08:10:00.5+01:00. */
const ZONED = /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|GMT|([+-]\d\d):?(\d\d)?)$/i;

/**
 * A sheet whose dates and times that name a zone are moved into the timetable's. In a column of dates, midnight is taken for a plain
 * date. Without a zone for the timetable they stay as they are, with a remark on UTC.
 */
export function inTimeZone(sheet: Sheet, { columns }: Definition, zone: string | undefined): Sheet {
  const indexOf = (name: string): number => findColumn(sheet, [name, ...(columns[name]?.aliases ?? [])]);
  const [moved, remarks, clock] = [new Map<number, string[]>(), [...(sheet.remarks ?? [])], wallClock(zone)];
  const movedTexts = (index: number): string[] => moved.get(index) ?? sheet.texts(index);
  const names = ["date", "time"].flatMap((kind) => Object.keys(columns).filter((name) => columns[name].kind === kind));
  for (const name of names.filter((each) => indexOf(each) >= 0)) {
    const [index, isDate] = [indexOf(name), columns[name].kind === "date"];
    const texts = sheet.texts(index);
    const zoned = [...new Set(texts)].flatMap((text) => {
      const [, date, time, hours = "+00", minutes = "00"] = ZONED.exec(text) ?? [];
      return time && !(isDate && parseClock(time) === 0) ? [{ text, date, time, offset: `${hours}:${minutes}` }] : [];
    });
    const utc = zoned.find(({ offset }) => offset === "+00:00");
    if (!zone && utc && !isDate)
      remarks.push(
        `${describePlace(placeInSheet(sheet, texts.indexOf(utc.text), index))}: times in UTC are taken as the timetable's own, as it has no zone; give it one with the setting timeZone`,
      );
    if (!zone || zoned.length === 0) continue;
    const parts = new Map(zoned.map((each) => [each.text, each]));
    const dateIndex = indexOf("departure_date");
    const [days, readDate] = [dateIndex < 0 ? [] : movedTexts(dateIndex), dateReader(sheet, [dateIndex])];
    const move = (text: string, row: number): string => {
      const { date, time, offset } = parts.get(text) ?? {};
      const day = time && (date ?? (days[row] && readDate(days[row], row, dateIndex)));
      if (!day) return text;
      const local = clock(Date.parse(`${day}T00:00${offset}`) + 60_000 * parseClock(time)).padEnd(19, "T00:00:00");
      const later = Math.round((Date.parse(local.slice(0, 10)) - Date.parse(day)) / 86_400_000);
      return date ? local : later > 0 ? `${later} days ${local.slice(11)}` : local.slice(11);
    };
    moved.set(index, texts.map(move));
  }
  const { file, headings, rowCount, rows, isShownAsPercent } = sheet;
  return {
    ...{ file, headings, rowCount, rows, remarks, isShownAsPercent },
    texts: (column, naIsEmpty) => moved.get(column) ?? sheet.texts(column, naIsEmpty),
    numbers: (column) => sheet.numbers(column),
    ids: (column) => sheet.ids(column),
  };
}
