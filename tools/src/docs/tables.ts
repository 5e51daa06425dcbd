import { capacityAdvice } from "@railyield/pipeline/selling";
import { priceListTable } from "@railyield/report";
import { type Column, type Definition, inputTables } from "@railyield/tables";
import { departuresTable } from "../../../packages/pipeline/dist/batch/departure-list.js";
import { controlTables } from "../../../packages/pipeline/dist/export/controls.js";
import { reviewTables } from "../../../packages/pipeline/dist/review/review-tables.js";
import { snapshotTable } from "../../../packages/pipeline/dist/snapshots/snapshot-table.js";
import { STAGE_TABLES } from "../../../packages/pipeline/dist/stage-tables.js";
import { GENERATED, markdownTable } from "./markdown.ts";

export const ALL_TABLES: [title: string, Definition[]][] = [
  ["Tables that you bring", Object.values(inputTables)],
  ...Object.entries(STAGE_TABLES).map(([stage, set]): [string, Definition[]] => [
    `Written by the ${stage} stage`,
    Object.values(set),
  ]),
  ["The price list", [priceListTable]],
  ["A batch's departure list", [departuresTable]],
  ["A batch's snapshots", [snapshotTable]],
  ["A review", Object.values(reviewTables)],
  ["Advice on capacity", [capacityAdvice]],
  ["Controls for a sales system", Object.values(controlTables)],
];

function describeColumn(name: string, { kind, target, description, fallback, aliases }: Column): string[] {
  const isEmpty = fallback === "" || Number.isNaN(fallback) || fallback === -1;
  const meaning = [description, aliases && `Also headed ${aliases.map((alias) => `\`${alias}\``).join(", ")}.`]
    .filter(Boolean)
    .join(" ");
  return [
    `\`${name}\``,
    target ? `id in ${target}` : kind,
    fallback === undefined ? "" : isEmpty ? "empty" : String(fallback),
    meaning,
  ];
}

export function describeTable({ name, key, optional, description, columns }: Definition): string {
  const rows = [
    ...(key ? [[`\`${key}\``, "id", "", ""]] : []),
    ...Object.entries(columns).map(([heading, column]) => describeColumn(heading, column)),
  ];
  return `### ${name}\n\n${description}${optional ? " The file may be missing." : ""}\n\n${markdownTable(["column", "kind", "default", "meaning"], rows)}`;
}

export function tablesPage(): string {
  return `${GENERATED}

# Tables

A table named \`offers\` is \`offers.arrow\`, \`offers.csv\` or \`offers.parquet\`. Columns are found by name, further ones are
[not used](inputs.md#columns-that-are-not-used), and rows may come in any order. A column with a default may be left out. railyield writes ids as 0, 1, 2, ...;
your files may use any text. In Arrow, ids and integers are Int32, flags Uint8, numbers and times Float64, and text and
dates Utf8. [Inputs](inputs.md) covers timetables, fleets, choice data and file formats.

${ALL_TABLES.map(([title, set]) => `## ${title}\n\n${set.map(describeTable).join("\n\n")}`).join("\n\n")}
`;
}
