import { describePlace, InputError, quote } from "../input-error.ts";
import { nearestName, simplify } from "../names.ts";
import type { Expected, Sheet } from "./sheet.ts";

/** What a reader makes of a sheet's columns. */
export interface ColumnUse {
  /** The positions of the columns that it read. */
  used: number[];
  /** The headings that it knows. */
  known: Expected;
  /** The headings that narrow what a row applies to, or "any" if every unknown one might. */
  selectors?: Expected | "any";
  /** Whether a row holds for every train and day that it does not rule out. */
  holdsWidely?: boolean;
}

const REMARK =
  /^(?:notes?|comments?|remarks?|reasons?|authors?|description|source|memo|bemerkung(?:en)?|kommentar)\d*$/;
/** What pandas and R write in front of the data. */
const INDEX = /^(?:|unnamed0|indexlevel\d+|index|rownames|row|x|1)$/;
/** Headings that say which trains or days a row is for. */
const SELECTING =
  /^(?:(?:train|vehicle|service|product)(?:s|type|category|no|number|name)?|type|category|brand|operator|carrier|line|route|(?:departure|travel|start|end|first|last|from|to)?date(?:from|to)?|valid(?:from|to|until)?|week(?:day|days)|days?(?:ofweek)?|season|month|period|daysbefore|departure(?:time)?|via|(?:ticket|fare|passenger)type|(?:comfort|travel)?class|origin|destination|(?:from|to)(?:station|stop))$/;

/** A heading this near a known one is taken for a misspelling of it. */
const MISSPELT = 0.4;

function hasValues(sheet: Sheet, column: number): boolean {
  try {
    return sheet.texts(column).some(Boolean);
  } catch {
    // Cells that cannot be read are still cells.
    return true;
  }
}

/**
 * The sheet's own remarks, and one for each column that is not used, with the nearest known heading. A column that may have
 * been meant to narrow the rows is an error, as ignoring it would widen them.
 */
export function remarksOn(sheet: Sheet, { used, known, selectors = [], holdsWidely }: ColumnUse): string[] {
  const { file, headings } = sheet;
  const isRead = (names: string[]): boolean =>
    used.some((column) => names.some((name) => simplify(name) === simplify(headings[column])));
  const absent = known.filter((names) => !isRead(names));
  const remarks = [...(sheet.remarks ?? [])];
  for (const [column, heading] of headings.entries()) {
    const name = simplify(heading);
    const isIndex = INDEX.test(name) && (column === 0 || name.startsWith("indexlevel"));
    if (used.includes(column) || isIndex || REMARK.test(name) || (!heading && !hasValues(sheet, column))) continue;
    const candidates = absent.length > 0 ? absent : known;
    const nearest = nearestName(heading, candidates.flat());
    const [meant] = candidates.find((names) => names.includes(nearest.name)) ?? [];
    const cause = heading
      ? `column ${quote(heading)} is not used; the nearest known heading is ${quote(meant)}`
      : `column ${column + 1} has no heading, and is not used`;
    const isMisspelt =
      selectors !== "any" &&
      absent.length > 0 &&
      nearest.distance <= MISSPELT &&
      selectors.some(([selector]) => selector === meant);
    if (selectors === "any" || isMisspelt || (holdsWidely && SELECTING.test(name) && hasValues(sheet, column)))
      throw new InputError(
        `${cause}. Without it, rows could apply more widely than meant: rename or remove it, or call it "note"`,
        { file },
      );
    remarks.push(`${describePlace({ file })}: ${cause}`);
  }
  return remarks;
}
