import { splitMoment } from "../clock.ts";
import { type Column, type Definition, labelOf, type Related, type Table, type Values } from "../definition.ts";
import { InputError, quote } from "../input-error.ts";
import { simplify } from "../names.ts";
import { checkTable, fallbackValues } from "../table.ts";
import { dateReader } from "./decode-dates.ts";
import { decodeTimes } from "./decode-times.ts";
import { decodeValues } from "./decode-values.ts";
import { expectedHeadings, placeInSheet, type Sheet } from "./sheet.ts";
import { remarksOn } from "./unused-columns.ts";

/** The position of the first of these headings that the sheet has, apart from case and punctuation, or -1. */
export function findColumn({ headings, file }: Sheet, names: string[]): number {
  for (const name of names) {
    const alike = headings.filter((heading) => simplify(heading) === simplify(name));
    const found = alike.length > 1 && alike.includes(name) ? alike.filter((heading) => heading === name) : alike;
    if (found.length > 1) throw new InputError(`two columns are headed ${quote(name)}`, { file });
    if (found.length === 1) return headings.indexOf(found[0]);
  }
  return -1;
}

function missing({ headings, file }: Sheet, name: string): InputError {
  return new InputError(`no column ${quote(name)} among the headings ${headings.slice(0, 14).map(quote).join(", ")}`, {
    file,
  });
}

function countsUp(ids: Int32Array): boolean {
  for (let row = 0; row < ids.length; row++) if (ids[row] !== row) return false;
  return true;
}

/** For ids that are 0..n-1, the file row of each unless they are in order; for any other ids, their labels. */
function decodeKey(sheet: Sheet, key: string): { order?: Int32Array; labels?: string[] } {
  const index = findColumn(sheet, [key]);
  if (index < 0) throw missing(sheet, key);
  const ids = sheet.ids(index);
  if (ids && countsUp(ids)) return {};
  const labels = sheet.texts(index);
  const rowOf = new Map<string, number>();
  labels.forEach((label, row) => {
    if (!label) throw new InputError("the id is empty", placeInSheet(sheet, row, index));
    const earlier = rowOf.get(label);
    if (earlier !== undefined)
      throw new InputError(
        `id ${quote(label)} is already used in row ${placeInSheet(sheet, earlier, index).row}`,
        placeInSheet(sheet, row, index),
      );
    rowOf.set(label, row);
  });
  const order = Int32Array.from(labels, (_, id) => rowOf.get(String(id)) ?? -1);
  return order.includes(-1) ? { labels } : { order };
}

function decodeReferences(
  sheet: Sheet,
  index: number,
  { target = "", fallback }: Column,
  related: Related,
): Int32Array {
  const table = related[target];
  const ids = table?.labels ? undefined : sheet.ids(index);
  if (ids && (fallback !== undefined || !ids.includes(-1))) return ids;
  const rowOf = new Map<string, number>(fallback === undefined ? [] : [["", -1]]);
  if (table) for (let row = 0; row < table.rowCount; row++) rowOf.set(labelOf(table, row), row);
  return Int32Array.from(sheet.texts(index), (label, row) => {
    const id = rowOf.get(label) ?? (!table && /^\d{1,9}$/.test(label) ? Number(label) : undefined);
    if (id === undefined)
      throw new InputError(
        label ? `${quote(label)} is not an id in ${target}` : "the id is empty",
        placeInSheet(sheet, row, index),
      );
    return id;
  });
}

function reorder(values: Values, order: Int32Array): Values {
  const result = values.slice();
  for (let row = 0; row < order.length; row++) result[row] = values[order[row]];
  return result;
}

/** Gives a sheet the meaning of a definition: finds its columns, converts and checks them, and resolves references. */
export function decodeTable<D extends Definition>(definition: D, sheet: Sheet, related: Related = {}): Table<D> {
  const { order, labels } = definition.key ? decodeKey(sheet, definition.key) : {};
  const rows = order?.map((row) => sheet.rows?.[row] ?? row + 1) ?? sheet.rows;
  const found = Object.entries(definition.columns).map(([name, column]) => ({
    name,
    column,
    index: findColumn(sheet, [name, ...(column.aliases ?? [])]),
  }));
  // Times of departure that carry their date stand for a missing column of dates.
  const [day, time] = ["departure_date", "departure"].map((name) => found.find((each) => each.name === name));
  if (day && time && day.index < 0 && time.index >= 0 && splitMoment(sheet.texts(time.index)[0] ?? "").date)
    day.index = time.index;
  const absent = found.find(({ column, index }) => index < 0 && column.fallback === undefined);
  if (absent) throw missing(sheet, absent.name);
  const present = found.filter(({ index }) => index >= 0);
  const use = {
    used: [...(definition.key ? [findColumn(sheet, [definition.key])] : []), ...present.map(({ index }) => index)],
    known: expectedHeadings(definition),
    holdsWidely: definition.holdsWidely,
    selectors: definition.strict
      ? ("any" as const)
      : found.filter(({ column }) => column.selects).map(({ name }) => [name]),
  };
  const remarks = definition.verbatim ? [] : remarksOn(sheet, use);
  const indicesOf = (kind: string): number[] =>
    present.filter(({ column }) => column.kind === kind).map(({ index }) => index);
  const readDate = dateReader(sheet, [...indicesOf("date"), ...indicesOf("time")]);
  const serviceDay = present.find(({ name }) => name === "departure_date" || name === "date")?.index;
  const times = decodeTimes(sheet, indicesOf("time"), serviceDay, readDate, definition.verbatim ? undefined : remarks);

  const columns: Record<string, Values> = {};
  for (const { name, column, index } of found) {
    if (index < 0) {
      columns[name] = fallbackValues(column, sheet.rowCount, columns);
      continue;
    }
    const values = column.target
      ? decodeReferences(sheet, index, column, related)
      : decodeValues(sheet, index, column, times.get(index), !definition.verbatim, readDate);
    columns[name] = order ? reorder(values, order) : values;
  }
  const isWrittenAsPercent = (name: string): ((row: number) => boolean) => {
    const index = found.find((each) => each.name === name)?.index ?? -1;
    const texts = index < 0 ? [] : sheet.texts(index);
    return (row) => index >= 0 && (texts[row].endsWith("%") || sheet.isShownAsPercent?.(row, index) === true);
  };
  definition.interpret?.({
    columns,
    remarks,
    isWrittenAsPercent,
    placeOf: (row, column) => ({ file: sheet.file, row: rows?.[row] ?? row + 1, column }),
  });
  const source = { file: sheet.file, rows, ...(remarks.length > 0 && { remarks }) };
  const table = { rowCount: sheet.rowCount, source, ...(labels && { labels }), ...columns } as Table<D>;
  checkTable(definition, table, related);
  return table;
}
