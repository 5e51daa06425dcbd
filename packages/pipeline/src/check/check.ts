import { importTimetable } from "@railyield/schedule";
import type { Definition, Sheet, Table } from "@railyield/tables";
import { column, decodeTable, defineTable, findColumn, formatClock, InputError, NameIndex } from "@railyield/tables";
import { isFeed } from "@railyield/tables/files";
import { collectErrors, describedHeadings, describes } from "@railyield/tables/internal";
import { timeZoneOf } from "../calibration/timetables.ts";
import type { Context, Options } from "../context.ts";
import { withContext } from "../context.ts";
import { inZone } from "../day-tables.ts";
import type { CheckResult } from "../results/check.ts";
import type { Reading } from "../users-tables.ts";
import { asTable, definitionOf, HEADINGS, openUsersFile } from "../users-tables.ts";
import { likelyTables, neededColumns, suggestColumns } from "./guess.ts";
import { matchesOf } from "./matches.ts";

export interface CheckOptions extends Options {
  /** A run folder, a batch's folder, a feed or a timetable file, in which to look up the rows. */
  network?: string;
  /** The table that the file is meant to be. By default the one that it looks most like. */
  table?: string;
}

function firstCell(sheet: Sheet, column: number): { row: number; text: string } {
  let texts: string[] = [];
  collectErrors([], () => {
    texts = sheet.texts(column);
  });
  const row = Math.max(0, texts.findIndex(Boolean));
  return { row, text: texts[row] ?? "" };
}

/** By column of the table, the position in the file from which it is read. */
function sourcesOf(reading: Reading, table: string, sheet: Sheet): Map<string, number> {
  const description = reading.columns?.[table];
  const isDescribed = describes(description, sheet, definitionOf(table));
  const sources = new Map<string, number>();
  const take = (name: string, headings: string[]): void =>
    collectErrors([], () => {
      const index = findColumn(sheet, headings);
      if (index >= 0 && !sources.has(name) && (name in (description ?? {}) || ![...sources.values()].includes(index)))
        sources.set(name, index);
    });
  for (const [name, entry] of Object.entries(isDescribed ? description : {}))
    take(name, describedHeadings([], { [name]: entry })[0]);
  for (const names of HEADINGS[table]) take(names[0], isDescribed ? names.slice(0, 1) : names);
  return sources;
}

/** Reads a sheet as a run would. A fleet is read without its trains, so only its seats are checked. */
function readAs(context: Context, table: string, file: Sheet): Table<Definition> | undefined {
  const [sheet, definition] = [asTable(context.config, table, file), definitionOf(table)];
  if (table === "timetable")
    context.warn(
      importTimetable(sheet, context.config.schedule)
        .notes.filter(({ kind }) => kind === "warning")
        .map(({ text }) => text),
    );
  if (table !== "fleet") return definition && decodeTable(definition, sheet);
  const columns = Object.fromEntries(
    HEADINGS.fleet.map(([name, ...aliases]) => [
      name,
      name.startsWith("capacity")
        ? column.number("", { fallback: NaN, aliases })
        : column.text("", { fallback: "", aliases }),
    ]),
  );
  return decodeTable(defineTable({ name: table, description: "", verbatim: true, columns }), sheet);
}

/** Says how a file would be read, and which of its rows a timetable lacks. It writes nothing. */
export function check(file: string, options: CheckOptions = {}): Promise<CheckResult> {
  const warnings: string[] = [];
  const onWarning = (warning: string): void => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  return withContext({ ...options, onWarning }, async (stated) => {
    const context = inZone(stated, options.network && (await timeZoneOf(options.network)));
    const tables = Object.keys(HEADINGS);
    if (await isFeed(file))
      throw new InputError(
        "this is a folder or a feed, not a table; `railyield ingest` reads a feed and says what it found",
        { file },
      );
    const chosen = options.table && tables[new NameIndex(tables, "table").one(options.table)];
    const sheet = await openUsersFile(context.config, chosen ? [chosen] : tables, file);
    const likely = chosen ? [{ table: chosen, score: 1 }] : likelyTables(context.config, sheet);
    const table: string | undefined = likely[0]?.table;
    const sources = table ? sourcesOf(context.config, table, sheet) : new Map<string, number>();
    const faults: InputError[] = [];
    let read: Table<Definition> | undefined;
    if (table)
      collectErrors(faults, () => {
        read = readAs(context, table, sheet);
      });
    context.warn(read?.source?.remarks ?? []);
    const columns = sheet.headings.map((heading, index) => {
      const [read_as] = [...sources].find(([, source]) => source === index) ?? [];
      const { row, text: example } = firstCell(sheet, index);
      const value = read_as ? read?.[read_as]?.[row] : undefined;
      const isTime = definitionOf(table ?? "")?.columns[read_as ?? ""]?.kind === "time";
      return {
        heading,
        read_as,
        example,
        value: value === undefined || !example ? undefined : isTime ? formatClock(Number(value)) : String(value),
      };
    });
    const missing = table ? neededColumns(table).filter((name) => !sources.has(name)) : [];
    const hasUnknown =
      missing.length > 0 ||
      (columns.some(({ read_as }) => !read_as) &&
        !describes(context.config.columns?.[table ?? ""], sheet) &&
        (faults.length > 0 || warnings.length > 0));
    return {
      file,
      table,
      also_like: likely
        .slice(1)
        .filter(({ score }) => score > likely[0].score - 0.25)
        .map((each) => each.table),
      rows: sheet.rowCount,
      columns,
      missing,
      error: table ? faults[0]?.message : `${file}: its headings are like those of no table; name one with --table`,
      matches: read && options.network ? await matchesOf(context, read, options.network) : undefined,
      suggestion: table && hasUnknown ? suggestColumns(table, sheet) : undefined,
      warnings,
    };
  });
}
