import { z } from "zod";

const forAttribute = { attribute: z.string(), class: z.int().min(1).optional() };

const formula = z.union([z.string().min(1), z.number()]);
const wideAlternative = z.strictObject({
  value: formula.optional(),
  available: formula.optional(),
  attributes: z.record(z.string(), formula).default({}),
});

export const fitSettings = z.strictObject({
  attributes: z.array(z.string()).default([]).describe('Columns that enter the utility. "a*b" is the product of two.'),
  interactions: z
    .record(z.string(), z.array(z.string()).min(2))
    .default({})
    .describe("Further attributes by name, each a product of columns."),
  filter: z
    .string()
    .min(1)
    .optional()
    .describe('Only the rows for which this formula holds, such as "AGE > 17 and PURPOSE != 2".'),
  wide: z
    .strictObject({
      choice: z.string().describe("The column that names the chosen alternative."),
      alternatives: z
        .record(z.string(), wideAlternative)
        .describe(
          "By name: its value in that column, and a column or formula for its availability and each attribute.",
        ),
    })
    .optional()
    .describe("For a file with one row per case."),
  categories: z.array(z.string()).default([]).describe("Columns that get a dummy for each value but the first."),
  perAlternative: z.array(z.string()).default([]).describe("Attributes that get a coefficient for each alternative."),
  constants: z
    .boolean()
    .optional()
    .describe("Give every alternative but the first a constant. On by default for sales, off for choices."),
  classes: z
    .int()
    .min(1)
    .max(12)
    .optional()
    .describe("Latent classes: 1 by default. A sales history has the model's purposes instead."),
  shared: z.array(z.string()).default([]).describe("Attributes with one coefficient for all classes."),
  fixed: z
    .array(z.strictObject({ ...forAttribute, value: z.number() }))
    .default([])
    .describe("Coefficients held at a value, in one class (from 1) or all."),
  bounds: z
    .array(z.strictObject({ ...forAttribute, min: z.number().optional(), max: z.number().optional() }))
    .default([])
    .describe("Limits on coefficients."),
  case: z.string().optional().describe("The column that names a choice situation or sales period."),
  alternative: z.string().optional().describe("The column that names the alternative."),
  chosen: z.string().optional().describe("The column of choice counts."),
  sales: z
    .string()
    .optional()
    .describe("The column of sales. It marks data in which those who bought nothing are unseen."),
  available: z.string().optional().describe("The column that is 0 for a closed alternative."),
  panel: z.string().optional().describe("The column of persons, each of whom stays in one class."),
  weight: z.string().optional().describe("The column of sampling weights. They are scaled to a mean of 1."),
  market: z
    .string()
    .optional()
    .describe("Sales only: the column of markets. The cases of a market share one arrival rate."),
  duration: z.string().optional().describe("Sales only: the column with each case's length of time."),
  marketShare: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe("Sales only: the share of customers who buy, which anchors the outside option."),
  today: z
    .string()
    .optional()
    .describe("History only: the first day whose sales are still to come. Later rows are left out."),
  levels: z
    .boolean()
    .optional()
    .describe(
      "History only: whether purposes may be split into levels of willingness to pay. On by default up to 50,000 itineraries.",
    ),
  price: z.string().optional().describe("The price attribute, if not named price, cost or fare."),
  holdout: z
    .number()
    .min(0)
    .max(0.5)
    .default(0.2)
    .describe("Share of persons or cases on which a second fit is judged."),
  starts: z.int().min(1).default(40).describe("Random starts for latent classes."),
  seed: z.int().default(1).describe("Seed of the starts and of the held-out cases."),
});

export type FitSettings = z.input<typeof fitSettings>;
export type Settings = z.output<typeof fitSettings>;

/** The headings that each role may have: the one the user named, or the usual ones. */
export function roleHeadings(
  settings: FitSettings,
): Record<"case" | "alternative" | "chosen" | "sales" | "available", string[]> {
  const or = (named: string | undefined, ...usual: string[]): string[] => (named ? [named] : usual);
  return {
    case: or(settings.case, "case", "period"),
    alternative: or(settings.alternative, "alternative", "product"),
    chosen: or(settings.chosen, "chosen"),
    sales: or(settings.sales, "sales"),
    available: or(settings.available, "available"),
  };
}

/** The headings by which `readSheet` recognises a file of choices or sales. */
export function fitHeadings(settings: FitSettings): string[][] {
  return [
    ...Object.values(roleHeadings(settings)),
    ...(settings.wide ? [[settings.wide.choice]] : []),
    ...(settings.attributes ?? []).map((name) => [name]),
  ];
}
