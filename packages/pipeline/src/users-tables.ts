import { fleetHeadings, timetableHeadings } from "@railyield/schedule";
import type { Definition, Sheet, Table } from "@railyield/tables";
import { decodeTable, inputTables } from "@railyield/tables";
import { readSheet } from "@railyield/tables/files";
import type { Expected, FileDescription } from "@railyield/tables/internal";
import {
  describedHeadings,
  describedSheet,
  describes,
  expectedHeadings,
  fileDescription,
  inTimeZone,
} from "@railyield/tables/internal";
import { z } from "zod";

/** The tables that users bring, by name, with the headings of each. Fleets and timetables may have further columns of seats. */
export const HEADINGS: Record<string, Expected> = {
  ...Object.fromEntries(
    Object.values<Definition>(inputTables).map((definition) => [definition.name, expectedHeadings(definition)]),
  ),
  fleet: fleetHeadings,
  timetable: timetableHeadings,
};

export const definitionOf = (table: string): Definition | undefined =>
  (inputTables as Record<string, Definition>)[table];

export const columnsSetting = z
  .record(z.string(), fileDescription)
  .superRefine((tables, context) => {
    const refuse = (path: string[], what: string, known: string[]): void => {
      const name = path[path.length - 1];
      if (!known.includes(name))
        context.addIssue({
          code: "custom",
          path,
          message: `there is no such ${what}; choose among ${known.join(", ")}`,
        });
    };
    for (const [table, description] of Object.entries(tables)) {
      refuse([table], "table", Object.keys(HEADINGS));
      const own = definitionOf(table)?.columns;
      for (const name of own ? Object.keys(description) : []) refuse([table, name], "column", Object.keys(own ?? {}));
    }
  })
  .optional()
  .describe(
    "By table and column: the heading under which your files have it, or `from` with `values` that translate its cells and `times` that scales them.",
  );

/** How the user's files are to be understood. */
export interface Reading {
  columns?: Record<string, FileDescription>;
  timeZone?: string;
}

/** A file that holds one of these tables, with the headings by which the reader is to find it. */
export function openUsersFile(
  { columns }: Reading,
  tables: string[],
  path: string,
  further: Expected = [],
): Promise<Sheet> {
  const expected = tables.flatMap((table) => describedHeadings(HEADINGS[table], columns?.[table]));
  return readSheet(path, [...further, ...expected], tables.includes("market_sizes") ? [...tables, "demand"] : tables);
}

/** A sheet under a table's own headings, and in the timetable's time zone. */
export function asTable({ columns, timeZone }: Reading, table: string, sheet: Sheet): Sheet {
  const [definition, description] = [definitionOf(table), columns?.[table]];
  const own = describes(description, sheet, definition) ? describedSheet(sheet, description, HEADINGS[table]) : sheet;
  return definition ? inTimeZone(own, definition, timeZone) : own;
}

export const readUsersSheet = async (reading: Reading, table: string, path: string): Promise<Sheet> =>
  asTable(reading, table, await openUsersFile(reading, [table], path));

/** Reads a file as one of the tables that users bring, under the configuration's `columns` and `timeZone`. */
export const readUsersTable = async <D extends Definition>(
  reading: Reading,
  definition: D,
  path: string,
): Promise<Table<D>> => decodeTable(definition, await readUsersSheet(reading, definition.name, path));
