import { groupBy } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import {
  type Column,
  column,
  decodeTable,
  defineTable,
  findColumn,
  InputError,
  placeOf,
  quote,
  type Sheet,
  simplify,
} from "@railyield/tables";
import { z } from "zod";
import { ATTRIBUTE_NAMES } from "../model-file.ts";
import { reshape } from "./reshape.ts";
import { roleHeadings, type Settings } from "./settings.ts";

const MAX_ATTRIBUTES = 200;

/** Choices or sales, with the rows of each case together. */
export interface Observations {
  file: string;
  attributes: string[];
  /** The price attribute's position, or -1. */
  price: number;
  /** Rows × attributes. */
  x: Float64Array;
  count: Float64Array;
  /** 0 for a closed alternative. */
  available: Float64Array;
  alternative: Int32Array;
  alternatives: string[];
  cases: string[];
  caseStart: Int32Array;
  /** Per case: its person or market. */
  unit: Int32Array;
  units: string[];
  /** Per case: its sampling weight or duration. */
  weight: Float64Array;
}

function numbered(texts: string[]): { ids: Int32Array; labels: string[] } {
  const known = new Map<string, number>();
  const ids = new Int32Array(texts.length);
  texts.forEach((text, row) => {
    ids[row] = known.get(text) ?? known.size;
    if (ids[row] === known.size) known.set(text, ids[row]);
  });
  return { ids, labels: [...known.keys()] };
}

/** Reads a long table: one row per case and alternative. */
export function readObservations(given: Sheet, stated: Settings, kind: "chosen" | "sales"): Observations {
  const { sheet, settings } = reshape(given, stated);
  const headings = roleHeadings(settings);
  const read = <K extends "text" | "number">([name, ...aliases]: string[], definition: Column<K>) =>
    decodeTable(
      defineTable({
        name: "observations",
        description: "",
        verbatim: true,
        columns: { [name]: { ...definition, aliases } },
      }),
      sheet,
    )[name];
  const nonNegative = z.number().min(0, "must not be negative");
  const fail = (row: number, heading: string, cause: string): never => {
    throw new InputError(cause, placeOf({ rowCount: sheet.rowCount, source: sheet }, row, heading));
  };
  if (sheet.rowCount === 0) throw new InputError("the file has no rows", { file: sheet.file });

  const [unitHeading, weightHeading] =
    kind === "chosen" ? [settings.panel, settings.weight] : [settings.market, settings.duration];
  const unitTexts = unitHeading ? read([unitHeading], column.text("")) : undefined;
  const caseTexts = read(headings.case, column.text(""));
  const cases = numbered(unitTexts ? caseTexts.map((text, row) => `${unitTexts[row]}: ${text}`) : caseTexts);
  const units = unitTexts && numbered(unitTexts);
  const alternatives = numbered(read(headings.alternative, column.text("")));
  const count = read(headings[kind], column.number("", { range: nonNegative }));
  const hasAvailable = settings.available || findColumn(sheet, headings.available) >= 0;
  const available = hasAvailable
    ? read(headings.available, column.number("", { range: nonNegative.max(1, "must lie between 0 and 1") }))
    : count.map(() => 1);
  const weight = weightHeading
    ? read([weightHeading], column.number("", { range: z.number().positive("must be above zero") }))
    : undefined;
  const soldClosed = count.findIndex((value, row) => value > 0 && available[row] === 0);
  if (soldClosed >= 0) fail(soldClosed, headings[kind][0], "the alternative was chosen although it was not available");
  if (!count.some((value) => value > 0))
    throw new InputError("nothing was ever chosen or sold", { file: sheet.file, column: headings[kind][0] });

  const factorsOf = (name: string): string[] =>
    settings.interactions[name] ?? (findColumn(sheet, [name]) >= 0 ? [name] : name.split("*"));
  const named = [...new Set([...settings.attributes, ...Object.keys(settings.interactions)])];
  const constants =
    (settings.constants ?? kind === "sales") ? alternatives.labels.slice(1).map((label) => `constant ${label}`) : [];
  const attributes = [...named, ...constants];
  if (attributes.length === 0) throw new InputError("name the columns that enter the utility with --attributes");
  if (attributes.length > MAX_ATTRIBUTES)
    throw new InputError(
      `${attributes.length} attributes and constants are more than the limit of ${MAX_ATTRIBUTES}; try --no-constants`,
      { file: sheet.file },
    );

  const { start: caseStart, members: order } = groupBy(cases.ids, cases.labels.length);
  const lastCase = new Int32Array(alternatives.labels.length).fill(-1);
  for (const row of order) {
    if (lastCase[alternatives.ids[row]] === cases.ids[row])
      fail(row, headings.alternative[0], `case ${quote(caseTexts[row])} lists this alternative twice`);
    lastCase[alternatives.ids[row]] = cases.ids[row];
  }
  const x = new Float64Array(order.length * attributes.length);
  named.forEach((name, a) => {
    const factors = factorsOf(name).map((heading) => {
      if (findColumn(sheet, [heading]) < 0) read([heading], column.number(""));
      const values = read([heading], column.number("", { fallback: NaN }));
      const empty = values.findIndex((value, row) => Number.isNaN(value) && available[row] > 0);
      return empty < 0 ? values : fail(empty, heading, "a number is needed, but the cell is empty or NaN");
    });
    for (let at = 0; at < order.length; at++)
      x[at * attributes.length + a] =
        available[order[at]] > 0 ? factors.reduce((product, values) => product * values[order[at]], 1) : 0;
  });
  order.forEach((row, at) => {
    if (constants.length > 0 && alternatives.ids[row] > 0)
      x[at * attributes.length + named.length + alternatives.ids[row] - 1] = 1;
  });

  const priceNames = settings.price ? [simplify(settings.price)] : ATTRIBUTE_NAMES.price;
  const price = named.findIndex((name) => priceNames.includes(simplify(name)));
  if (settings.price && price < 0)
    throw new InputError(`the price ${quote(settings.price)} is not among the attributes`);
  const firstRows = caseStart.subarray(0, -1).map((at) => order[at]);
  // Weights that expand a sample to its population would otherwise shrink every error.
  const choicesIn = (id: number): number =>
    order.subarray(caseStart[id], caseStart[id + 1]).reduce((sum, row) => sum + count[row], 0);
  const scale =
    kind === "chosen" && weight
      ? sumOf(count) / firstRows.reduce((sum, row, id) => sum + weight[row] * choicesIn(id), 0)
      : 1;
  return {
    file: sheet.file,
    attributes,
    price,
    x,
    caseStart,
    count: count.map((_, at) => count[order[at]]),
    available: available.map((_, at) => available[order[at]]),
    alternative: order.map((row) => alternatives.ids[row]),
    alternatives: alternatives.labels,
    cases: cases.labels,
    unit: firstRows.map((row) => units?.ids[row] ?? 0),
    units: units?.labels ?? [],
    weight: Float64Array.from(firstRows, (row) => scale * (weight?.[row] ?? 1)),
  };
}
