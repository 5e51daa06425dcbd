import { z } from "zod";
import { count, text, texts, warnings } from "./stages.ts";

export const checkResult = z.strictObject({
  file: text("The file."),
  table: text("The table that it looks most like; absent if it is like none.").optional(),
  also_like: texts("Other tables that fit as well."),
  rows: count("Rows below the headings."),
  columns: z
    .array(
      z.strictObject({
        heading: text("As the file has it."),
        read_as: text("The table's column; absent if it is not used.").optional(),
        example: text("Its first cell that is not empty."),
        value: text("What that cell is read as.").optional(),
      }),
    )
    .describe("The file's columns."),
  missing: texts("The columns that the table needs and the file lacks."),
  error: text("Why the file would be refused.").optional(),
  matches: z
    .strictObject({
      date: text("The day of the timetable.").optional(),
      matched: count("Rows whose names that timetable has."),
      other_days: count("Rows for stations, markets, trains or brands that do not run on that day."),
      unmatched: count("Rows with a name that the whole feed lacks, or for a journey that the day lacks."),
      names: z
        .array(
          z.strictObject({
            kind: text("station, train, train_type, class or journey."),
            name: text("As the file has it."),
            rows: z.array(z.number()).describe("Its rows."),
            nearest: texts("Similar names of the timetable."),
          }),
        )
        .describe("What did not match, most rows first."),
    })
    .describe("With --network.")
    .optional(),
  suggestion: z
    .record(z.string(), z.unknown())
    .describe("Where headings are unknown: a configuration to start from.")
    .optional(),
  warnings,
});
export type CheckResult = z.output<typeof checkResult>;
