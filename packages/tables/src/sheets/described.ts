// A file under its owner's headings, codes and units, read as one of our tables.

import { z } from "zod";
import type { Definition } from "../definition.ts";
import { InputError, quote } from "../input-error.ts";
import { nearestName, simplify } from "../names.ts";
import { arraySheet } from "./array-sheet.ts";
import { findColumn } from "./decode.ts";
import type { Expected, Sheet } from "./sheet.ts";

const heading = z.string().min(1);

/** By column of a table: where a file has it. */
export const fileDescription = z.record(
  z.string(),
  z.union([
    heading,
    z.strictObject({
      from: heading.optional(),
      values: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
      times: z.number().optional(),
    }),
  ]),
);
export type FileDescription = z.output<typeof fileDescription>;

const entriesOf = (
  description: FileDescription,
): (Exclude<FileDescription[string], string> & { name: string; from: string })[] =>
  Object.entries(description).map(([name, entry]) =>
    typeof entry === "string" ? { name, from: entry } : { name, ...entry, from: entry.from ?? name },
  );

/** The headings to look for in a file that may be the described one. */
export const describedHeadings = (expected: Expected, description: FileDescription = {}): Expected => [
  ...expected,
  ...entriesOf(description).map(({ from }) => [from]),
];

/** Whether a description is of this file. It is not of one that has none of its foreign headings, nor of one that railyield wrote. */
export function describes(
  description: FileDescription | undefined,
  sheet: Sheet,
  { ownHeading }: Pick<Definition, "ownHeading"> = {},
): description is FileDescription {
  if (!description || (ownHeading && sheet.headings.includes(ownHeading))) return false;
  const entries = entriesOf(description);
  const foreign = entries.filter(({ name, from }) => simplify(name) !== simplify(from));
  const has = (name: string): boolean => findColumn(sheet, [name]) >= 0;
  return foreign.length === 0 || foreign.some(({ from }) => has(from)) || !foreign.some(({ name }) => has(name));
}

/** The described columns under our names. Of the others, those stay that have one of our own headings; the rest are ignored. */
export function describedSheet(sheet: Sheet, description: FileDescription, expected: Expected): Sheet {
  const columns = entriesOf(description).map((entry) => {
    const index = findColumn(sheet, [entry.from]);
    if (index >= 0) return { ...entry, index };
    const nearest = nearestName(entry.from, sheet.headings).name;
    throw new InputError(
      `the configuration takes ${entry.name} from the column ${quote(entry.from)}, which is not there; the nearest heading is ${quote(nearest)}`,
      { file: sheet.file },
    );
  });
  for (const [name, ...aliases] of expected) {
    const index = name in description ? -1 : findColumn(sheet, [name, ...aliases]);
    if (index >= 0 && !columns.some((other) => other.index === index)) columns.push({ name, from: name, index });
  }
  const texts: Sheet["texts"] = (column, naIsEmpty) => {
    const { index, values } = columns[column];
    const cells = sheet.texts(index, naIsEmpty);
    if (!values) return cells;
    const keyOf = (cell: string): string => cell.toLowerCase().replace(/^(\d+)[.,]0+$/, "$1");
    const meanings = new Map([
      ...Object.keys(values).map((cell) => [keyOf(cell), values[cell]] as const),
      ...Object.entries(values),
    ]);
    return cells.map((cell) => String(meanings.get(cell) ?? meanings.get(keyOf(cell)) ?? cell));
  };
  const head = { file: sheet.file, rowCount: sheet.rowCount, rows: sheet.rows, remarks: sheet.remarks };
  const headings = columns.map(({ name }) => name);
  const translated = arraySheet({ ...head, headings: columns.map(({ from }) => from) }, texts);
  const numbers: Sheet["numbers"] = (column) => {
    const { index, values, times } = columns[column];
    const read = values ? translated.numbers(column) : sheet.numbers(index);
    return times === undefined ? read : read.map((value) => Number((value * times).toPrecision(15)));
  };
  const isScaled = (column: number): boolean => columns[column].times !== undefined;
  return {
    ...head,
    headings,
    numbers,
    texts: (column, naIsEmpty) =>
      isScaled(column)
        ? Array.from(numbers(column), (value) => (Number.isNaN(value) ? "" : String(value)))
        : texts(column, naIsEmpty),
    ids: (column) => (isScaled(column) || columns[column].values ? undefined : sheet.ids(columns[column].index)),
    isShownAsPercent: (row, column) =>
      !isScaled(column) && sheet.isShownAsPercent?.(row, columns[column].index) === true,
  };
}
