import { existsSync } from "node:fs";
import * as pipeline from "@railyield/pipeline";
import { allSalesOf } from "./journal/archive.ts";
import { readLog } from "./journal/changes.ts";
import { Journal, journalFileOf } from "./journal/database.ts";
import { ticketsOf } from "./journal/sales.ts";

interface WithJournal {
  /** The journal's file, if it is not in the folder. */
  journal?: string;
}

/** Does some work with the sales and changes of a folder's journal, if it has one. It may run beside the service. */
export async function withJournal<T>(
  root: string,
  given: string | undefined,
  work: (records: Pick<pipeline.ReviewOptions, "salesOn" | "changes">) => Promise<T>,
): Promise<T> {
  const file = journalFileOf(root, given);
  if (!given && !existsSync(file)) return work({});
  const journal = Journal.forReading(file);
  const log = readLog(journal).filter(({ undoes }) => undoes === null);
  const changes = log.map(({ change, gain, undone }) => {
    const { action, value = "", origin, destination, train_no, class: comfort, mode, product } = change;
    const what = [
      action,
      value,
      mode,
      product,
      train_no,
      origin && `from ${origin}`,
      destination && `to ${destination}`,
      comfort,
    ].filter((part) => part !== "" && part !== undefined);
    return {
      change: what.join(" "),
      author: change.author,
      reason: change.reason,
      from_date: change.from_date,
      to_date: change.to_date,
      gain: gain ?? 0,
      undone,
    };
  });
  const salesOn = async (date: string): Promise<ReturnType<typeof ticketsOf> | undefined> => {
    const sales = await allSalesOf(journal, date);
    return sales.length > 0 ? ticketsOf(sales) : undefined;
  };
  return work({ salesOn, changes }).finally(() => journal.close());
}

/** The pipeline's `review`, with the journal's changes, and its sales unless `inputs.tickets` gives them. */
export const review = (root: string, options: pipeline.ReviewOptions & WithJournal): Promise<pipeline.ReviewResult> =>
  withJournal(root, options.journal, (records) => pipeline.review(root, { ...records, ...options }));

/** The pipeline's `pilotPlan`, likewise. */
export const pilotPlan = (
  root: string,
  options: pipeline.PilotOptions & WithJournal,
): Promise<pipeline.PilotPlanResult> =>
  withJournal(root, options.journal, ({ salesOn }) => pipeline.pilotPlan(root, { salesOn, ...options }));

/** The pipeline's `pilotResult`, likewise. */
export const pilotResult = (
  root: string,
  options: pipeline.PilotOptions & WithJournal = {},
): Promise<pipeline.PilotResult> =>
  withJournal(root, options.journal, ({ salesOn }) => pipeline.pilotResult(root, { salesOn, ...options }));
