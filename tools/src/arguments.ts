import { fileURLToPath } from "node:url";
import { dateOfDay, dayNumber } from "@railyield/tables";

export type Arguments = Partial<Record<string, string>>;

export const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const timetableOf = ({ timetable }: Arguments): string =>
  timetable ?? fromRoot("test-data/example/timetable.csv");
export const timetableArguments = (args: Arguments): string[] => [
  timetableOf(args),
  ...(args.date ? ["--date", args.date] : []),
];

export const EXAMPLE_TARIFF = {
  products: fromRoot("test-data/example/products.csv"),
  reductions: fromRoot("test-data/example/reductions.csv"),
};

/** So many departure days in a row. */
export const consecutiveDates = (first: string, count: number): string[] =>
  Array.from({ length: count }, (_, k) => dateOfDay(dayNumber(first) + k));
