import { dayNumber } from "@railyield/tables";
import type { ModelFile, RailModelFile } from "../model-file.ts";
import type { Known } from "./known.ts";
import { isComparable, latestErrors, type Outcomes, outcomesOf, totalOutcome } from "./promises.ts";

type Revenue = Record<"promised" | "earned", number>;

/** How the model before this one has done. */
export interface PredecessorReport extends Partial<Revenue> {
  /** The first day whose sales it had not seen. */
  today: string;
  /** The markets and classes whose promise was furthest off, by amount. */
  markets: (Revenue & { origin: string; destination: string; class: string })[];
  /** Per itinerary and class on the latest departures: its error, and the new model's. */
  error?: number;
  new_error?: number;
}

const LISTED = 10;

/** Holds an earlier model against the records and the new model. Undefined if it is of another kind, or an earlier release. */
export function judgePredecessor(
  previous: ModelFile,
  file: RailModelFile,
  known: Known,
): { report: PredecessorReport; outcomes?: Outcomes } | undefined {
  const names = file.class_names ?? [];
  if (previous.kind !== "rail" || !previous.today || !isComparable(previous, known, names)) return undefined;
  const outcomes = outcomesOf(previous, known, dayNumber(previous.today));
  const { promised, earned } = totalOutcome([...outcomes.values()].flat());
  const [error, new_error] = latestErrors([previous, file], known) ?? [];
  const off = (own: Revenue): number => Math.abs(own.promised - own.earned);
  const markets = [...outcomes]
    .flatMap(([{ origin, destination }, own]) =>
      own.map((each, c) => ({ origin, destination, class: names[c], promised: each.promised, earned: each.earned })),
    )
    .filter((own) => own.promised > 0)
    .sort((a, b) => off(b) - off(a))
    .slice(0, LISTED);
  const report = { today: previous.today, markets, error, new_error };
  return promised > 0 ? { report: { ...report, promised, earned }, outcomes } : { report };
}
