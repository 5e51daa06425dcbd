import { InputError, orDamaged, quote } from "../../input-error.ts";
import { LIMITS } from "../../limits.ts";
import { NameIndex, simplify } from "../../names.ts";
import { arraySheet } from "../../sheets/array-sheet.ts";
import { type Expected, findHeadingRow, type Sheet, TITLE_ROWS, totalsRemark } from "../../sheets/sheet.ts";
import { checkUnpackedSize, type ZipEntry } from "../zip.ts";
import { openWorkbook } from "./workbook.ts";
import { type Columns, cellCounter, readWorksheet } from "./worksheet.ts";

/** How to find a table's sheet. */
export interface SheetWish {
  /** The user's choice. */
  chosen?: string;
  /** What the table is called. */
  names: string[];
}

interface Candidate {
  name: string;
  sheet: Sheet;
  /** How many of the expected columns it has. */
  matches: number;
}

function arrange(columns: Columns, file: string, expected: Expected): Omit<Candidate, "name"> | undefined {
  const filled = new Set<number>();
  for (const cells of columns.values()) for (const row in cells) filled.add(Number(row));
  if (filled.size === 0) return undefined;
  const rows = Int32Array.from(filled).sort();
  const ordered = [...columns].sort(([a], [b]) => a - b).map(([, cells]) => cells);
  if (ordered.length > LIMITS.columns)
    throw new InputError(`more than the limit of ${LIMITS.columns} columns`, { file });
  const textsIn = (row: number): string[] =>
    ordered.map((cells) => (typeof cells[row] === "object" ? "" : String(cells[row] ?? "")));
  const { index } = findHeadingRow(Array.from(rows.subarray(0, TITLE_ROWS), textsIn), expected);
  const headings = textsIn(rows[index]);
  const last = rows[rows.length - 1];
  const totals = rows.length > index + 2 && totalsRemark(textsIn(last), file, last);
  const body = rows.subarray(index + 1, totals ? -1 : undefined);
  const sheet = arraySheet(
    { file, headings, rowCount: body.length, rows: body, remarks: totals ? [totals] : undefined },
    (column) =>
      Array.from(body, (row) => {
        const cell = ordered[column][row] ?? "";
        if (typeof cell === "object" && "share" in cell) return cell.share;
        if (typeof cell === "object")
          throw new InputError(`cell ${cell.address} ${cell.cause}`, { file, row, column: headings[column] });
        return cell;
      }),
  );
  sheet.isShownAsPercent = (row, column) => typeof ordered[column][body[row]] === "object";
  const present = new Set(headings.map(simplify));
  return { sheet, matches: expected.filter((names) => names.some((name) => present.has(simplify(name)))).length };
}

/** The sheet named like the table, or else the one with most of its columns. A tie is refused. */
function choose(candidates: Candidate[], { names }: SheetWish, file: string): Candidate {
  const isNamed = (like: (own: string, name: string) => boolean): Candidate[] =>
    candidates.filter(
      ({ name, matches }) => matches > 1 && names.some((other) => like(simplify(name), simplify(other))),
    );
  const named = [isNamed((own, name) => own === name), isNamed((own, name) => own.includes(name))].find(
    (found) => found.length > 0,
  );
  const [best, ...others] = (named ?? candidates).toSorted((a, b) => b.matches - a.matches);
  const tied = others.filter(({ matches }) => matches === best.matches && matches > 0);
  if (tied.length > 0)
    throw new InputError(
      `the sheets ${[best, ...tied].map(({ name }) => quote(name)).join(" and ")} fit equally well; choose one, as in ${JSON.stringify(`${file}#${best.name}`)}`,
      { file },
    );
  return best;
}

/** Reads one sheet of a workbook. Hidden sheets count only when chosen by name. */
export async function xlsxSheet(
  entries: ZipEntry[],
  file: string,
  expected: Expected,
  wish: SheetWish,
): Promise<Sheet> {
  checkUnpackedSize(entries, LIMITS.fileBytes, file);
  return orDamaged(file, "xlsx", async () => {
    const workbook = await openWorkbook(entries, file);
    const { sheets } = workbook;
    const wanted =
      wish.chosen === undefined
        ? sheets.filter(({ isHidden }) => !isHidden)
        : [
            sheets[
              new NameIndex(
                sheets.map(({ name }) => name),
                "sheet",
              ).one(wish.chosen, { file })
            ],
          ];
    const count = cellCounter(file);
    const candidates: Candidate[] = [];
    for (const { name, entry } of wanted) {
      const arranged = arrange(await readWorksheet(entry, workbook, count), `${file}#${name}`, expected);
      if (arranged) candidates.push({ name, ...arranged });
    }
    if (candidates.length === 0)
      throw new InputError(wish.chosen ? "the sheet is empty" : "the workbook has no visible sheet with any cells", {
        file,
      });
    const { name, sheet } = choose(candidates, wish, file);
    const others = sheets.filter(
      (other) => other.name !== name && (other.isHidden || candidates.some((each) => each.name === other.name)),
    );
    if (wish.chosen === undefined && others.length > 0)
      sheet.remarks = [
        ...(sheet.remarks ?? []),
        `${file}: read the sheet ${quote(name)}, and not ${others.map((other) => quote(other.name) + (other.isHidden ? " (hidden)" : "")).join(", ")}`,
      ];
    return sheet;
  });
}
