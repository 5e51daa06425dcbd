import readWorkbook from "read-excel-file/node";
import { InputError, orDamaged } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { arraySheet, plainCell } from "../sheets/array-sheet.ts";
import { type Expected, findHeadingRow, type Sheet, TITLE_ROWS } from "../sheets/sheet.ts";
import { checkUnpackedSize, listZip } from "./zip.ts";

const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

/** A cell formatted as a time of day arrives as a date just after the spreadsheet's epoch. */
function workbookCell(value: unknown): string | number {
  if (!(value instanceof Date) || value.getUTCFullYear() > 1904) return plainCell(value);
  const epoch = value.getUTCFullYear() >= 1903 ? Date.UTC(1904, 0, 1) : SPREADSHEET_EPOCH;
  const seconds = Math.round((value.getTime() - epoch) / 1000);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}

/** Reads the worksheet whose headings fit best. */
export async function xlsxSheet(bytes: Buffer, file: string, expected: Expected): Promise<Sheet> {
  checkUnpackedSize(await listZip(bytes, file), LIMITS.workbookBytes, file);
  const worksheets = (await orDamaged(file, "xlsx", () => readWorkbook(bytes))).map(({ data }) => {
    const rows = data
      .map((cells, k) => ({ number: k + 1, cells: cells.map(workbookCell) }))
      .filter(({ cells }) => cells.some((cell) => cell !== ""));
    return {
      rows,
      ...findHeadingRow(
        rows.slice(0, TITLE_ROWS).map(({ cells }) => cells.map(String)),
        expected,
      ),
    };
  });
  const [best] = worksheets.sort((a, b) => b.score - a.score);
  if (!best?.rows.length) throw new InputError("the workbook is empty", { file });
  const body = best.rows.slice(best.index + 1);
  const head = {
    file,
    headings: best.rows[best.index].cells.map(String),
    rowCount: body.length,
    rows: Int32Array.from(body, (row) => row.number),
  };
  return arraySheet(head, (column) => body.map(({ cells }) => cells[column] ?? ""));
}
