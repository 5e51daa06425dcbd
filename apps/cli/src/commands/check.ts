import type { CheckResult } from "@railyield/pipeline";
import * as pipeline from "@railyield/pipeline";
import { quote } from "@railyield/tables";
import type { Action } from "../invocation.ts";
import { lines, whole } from "../text.ts";

const [NAMES_SHOWN, ROWS_SHOWN] = [40, 5];

function describeMatches({ date, matched, other_days, unmatched, names }: NonNullable<CheckResult["matches"]>): string {
  const rowsText = (rows: number[]): string =>
    `${rows.slice(0, ROWS_SHOWN).join(", ")}${rows.length > ROWS_SHOWN ? `, and ${rows.length - ROWS_SHOWN} more` : ""}`;
  return lines(
    `\nIn the timetable${date ? ` of ${date}` : ""}: ${whole(matched)} rows match, ${whole(other_days)} are for what does not run that day, and ${whole(unmatched)} match nothing.`,
    ...names
      .slice(0, NAMES_SHOWN)
      .map(
        ({ kind, name, rows, nearest }) =>
          `  ${kind.replace("_", " ")} ${quote(name)} in ${rows.length > 1 ? "rows" : "row"} ${rowsText(rows)}${nearest.length > 0 ? `; nearest: ${nearest.map(quote).join(", ")}` : ""}`,
      ),
    names.length > NAMES_SHOWN && `  and ${whole(names.length - NAMES_SHOWN)} more, which --json lists`,
  );
}

export const check: Action = async ({ options, flags: { network, table } }, file) => {
  const json = await pipeline.check(file, { ...options, network, table });
  const width = Math.max(...json.columns.map(({ heading }) => heading.length));
  const text = lines(
    `${file} has ${whole(json.rows)} rows${json.table ? `, and looks like the table ${json.table}` : ""}${json.also_like.length > 0 ? ` (or ${json.also_like.join(", ")}; choose with --table)` : ""}.`,
    ...json.columns.map(
      ({ heading, read_as, example, value }) =>
        `  ${heading.padEnd(width)}  ${(read_as ?? "not used").padEnd(14)}  ${quote(example)}${value === undefined || value === example ? "" : ` → ${value}`}`,
    ),
    json.missing.length > 0 && `\nIt lacks the columns ${json.missing.join(", ")}.`,
    json.error && json.missing.length === 0 && `\nIt would be refused: ${json.error}`,
    json.matches && describeMatches(json.matches),
    json.suggestion &&
      `\nA configuration to start from, for --config. Its headings are guesses:\n${JSON.stringify(json.suggestion, null, 2)}`,
  );
  return { json, text };
};
