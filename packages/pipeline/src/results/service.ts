import { z } from "zod";
import { count, text, texts } from "./stages.ts";

export const serveResult = z.strictObject({ url: text("Where it listened until it was stopped.") });

export const journalResult = z.strictObject({
  sales: count("Sales and refunds in the journal."),
  passengers: count("Their passengers, net of refunds."),
  revenue: count("Their money, net of refunds."),
  files: texts("The paths of its files."),
  written: texts("Those written now. With --by-date, a day that has not changed keeps its files.").optional(),
});
