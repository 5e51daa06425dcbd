import type { Definition } from "../definition.ts";
import type { Place } from "../input-error.ts";
import { describePlace } from "../input-error.ts";
import { simplify } from "../names.ts";

/** A file's rows under its headings, before they mean anything. Every file format is read into this. */
export interface Sheet {
  file: string;
  headings: string[];
  rowCount: number;
  /** Each row's number in the file, where that is not its position from 1. */
  rows?: Int32Array;
  /** What the user should know about how the file was read. */
  remarks?: string[];
  /** Whether a cell that holds 0.1 is shown to the user as 10%. */
  isShownAsPercent?: (row: number, column: number) => boolean;
  /** Trimmed cells. With `naIsEmpty`, NA without quotes is an empty cell, as R writes them. */
  texts(column: number, naIsEmpty?: boolean): string[];
  /** NaN for an empty cell; an `InputError` for one that is not a number. */
  numbers(column: number): Float64Array;
  /** The column if every cell is a plainly written whole number from 0, or empty (-1). Ids take this fast path. */
  ids(column: number): Int32Array | undefined;
}

/** For each column that a reader expects, the headings it may have. They locate the heading row and the separator. */
export type Expected = string[][];

export function expectedHeadings({ key, columns }: Definition): Expected {
  return [...(key ? [[key]] : []), ...Object.entries(columns).map(([name, { aliases = [] }]) => [name, ...aliases])];
}

export function placeInSheet(sheet: Sheet, row: number, column: number): Place {
  return { file: sheet.file, row: sheet.rows?.[row] ?? row + 1, column: sheet.headings[column] };
}

const TOTALS =
  /^(?:(?:grand |sub)?totals?|sum|total g[ée]n[ée]ral|totale|totaal|totalt|summe|gesamt(?:summe|ergebnis)?|ergebnis|razem|suma|celkem)\s*(?::|\(.*\))?$/i;

/** The remark on a last row that only sums up the others: a word such as "Total", and numbers. */
export function totalsRemark(cells: string[], file: string, row: number): string | undefined {
  const words = cells.filter((cell) =>
    /\p{L}/u.test(cell.replace(/^\p{L}{1,3}\s?(?=[-\d])|(?<=\d)\s?\p{L}{1,3}\.?$/u, "")),
  );
  return words.length === 1 && TOTALS.test(words[0])
    ? `${describePlace({ file, row })}: this row of totals is left out`
    : undefined;
}

/** How many rows may stand above the headings. */
export const TITLE_ROWS = 50;

/** The row that looks most like the headings: by how many it has of those expected, then by its width. */
export function findHeadingRow(rows: string[][], expected: Expected): { index: number; score: number } {
  const known = new Set(expected.flat().map(simplify));
  let best = { index: 0, score: -1 };
  rows.forEach((cells, index) => {
    const matches = cells.filter((cell) => known.has(simplify(cell))).length;
    // A cell that holds another separator is the sign of a row cut at its decimal commas.
    const score = matches * 4 + Math.min(3, cells.filter((cell) => cell && !/[;\t|]/.test(cell)).length);
    if (score > best.score) best = { index, score };
  });
  return best;
}
