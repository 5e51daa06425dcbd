import { z } from "zod";
import type { Place } from "./input-error.ts";

/** How each kind of column is held in memory. The typed arrays are Arrow's own buffers. */
interface Storage {
  /** Row numbers of another table; -1 where an optional reference is empty. */
  reference: Int32Array;
  integer: Int32Array;
  flag: Uint8Array;
  number: Float64Array;
  /** Minutes after midnight of the service day. */
  time: Float64Array;
  /** YYYY-MM-DD. */
  date: string[];
  text: string[];
}

export type Kind = keyof Storage;
export type Values = Storage[Kind];

interface ColumnOptions {
  /** Other headings that mean this column. */
  aliases?: string[];
  /** Makes the column optional: the value of an absent column or an empty cell. */
  fallback?: number | string;
  /** For an optional number: an earlier column whose values it takes where it is absent as a whole. */
  copies?: string;
  range?: z.ZodNumber;
  /** The range of the values in a file, where the fallback lies outside it. */
  stated?: z.ZodNumber;
  /** Whether an empty cell makes the row match more. A misspelt heading for such a column is an error. */
  selects?: boolean;
  /** Whether 10 may be written as 10%. */
  isPercent?: boolean;
}

export interface Column<K extends Kind = Kind> extends ColumnOptions {
  kind: K;
  description: string;
  /** For a reference: the name of the table it points into. */
  target?: string;
}

const ofKind =
  <K extends Kind>(kind: K) =>
  (description: string, options: ColumnOptions = {}): Column<K> => ({ kind, description, ...options });

export const column = {
  integer: ofKind("integer"),
  flag: ofKind("flag"),
  number: ofKind("number"),
  time: ofKind("time"),
  date: ofKind("date"),
  text: ofKind("text"),
  reference: (target: string, description = "", options: ColumnOptions = {}): Column<"reference"> => ({
    kind: "reference",
    target,
    description,
    ...options,
  }),
};

export const nonNegative = z.number().min(0, "must not be negative");
export const positive = z.number().positive("must be above zero");
export const negative = z.number().negative("must be below zero");
export const fraction = z.number().min(0, "must lie between 0 and 1").max(1, "must lie between 0 and 1");

/** A file's columns as they were read. */
export interface ReadColumns {
  columns: Record<string, Values>;
  remarks: string[];
  isWrittenAsPercent: (column: string) => (row: number) => boolean;
  placeOf: (row: number, column: string) => Place;
}

/** The one description of a table, from which its type, its Arrow schema, its checks and its documentation come. */
export interface Definition<C extends Record<string, Column> = Record<string, Column>> {
  name: string;
  description: string;
  /** The id column. It is not held in memory: a row's id is its number. */
  key?: string;
  /** A missing file reads as an empty table. */
  optional?: boolean;
  /** Any unknown column is an error, as it may have been meant to narrow the rows. */
  strict?: boolean;
  /** A row holds for every train and day that it does not rule out. So an unknown column that names a type, a date or the like is an error. */
  holdsWidely?: boolean;
  /** The format has its own rules: further columns are normal, and NA is text like any other. */
  verbatim?: boolean;
  /** A heading that only railyield's own files of this table have. No description of a user's file applies to those. */
  ownHeading?: string;
  /** Replaces the columns whose meaning depends on others. */
  interpret?: (read: ReadColumns) => void;
  columns: C;
}

export function defineTable<C extends Record<string, Column>>(definition: Definition<C>): Definition<C> {
  return definition;
}

export interface TableHead {
  rowCount: number;
  /** The user's own ids, where they are not 0..rowCount-1. */
  labels?: string[];
  /** The user's ids of the tables that this one refers to, by their names, for writing it apart from them. */
  referenceLabels?: Record<string, string[] | undefined>;
  /** Where the rows came from, for messages. */
  source?: {
    file: string;
    rows?: Int32Array;
    /** Per row, where several files were joined. */
    files?: string[];
    /** What the user should know about how the file was read. */
    remarks?: string[];
    /** Rows that stay in the table only for the names that they define, as they do not fit the day. */
    skipped?: Set<number>;
  };
}

export type Table<D extends Definition> = TableHead & { [N in keyof D["columns"]]: Storage[D["columns"][N]["kind"]] };
export type TableSet = Record<string, Definition>;
export type Tables<S extends TableSet> = { [N in keyof S]: Table<S[N]> };
/** Tables that references may point into, by name. */
export type Related = Record<string, TableHead | undefined>;

export function valuesOf(table: TableHead, name: string): Values {
  return (table as unknown as Record<string, Values>)[name];
}

/** The id of a row as its author wrote it. */
export function labelOf(table: TableHead, row: number): string {
  return table.labels?.[row] ?? String(row);
}

export function placeOf(table: TableHead, row: number, column?: string): Place {
  return { file: table.source?.files?.[row] ?? table.source?.file, row: table.source?.rows?.[row] ?? row + 1, column };
}
