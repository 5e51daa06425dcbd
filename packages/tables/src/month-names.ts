import { simplify } from "./names.ts";

const LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt", "pl", "sv"];

let names: [name: string, month: number][] | undefined;

function allNames(): [string, number][] {
  names ??= LANGUAGES.flatMap((language) =>
    (["long", "short"] as const).flatMap((month) => {
      const format = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
      return Array.from({ length: 12 }, (_, k): [string, number] => [
        simplify(format.format(Date.UTC(2000, k))),
        k + 1,
      ]);
    }),
  ).concat([["mrz", 3]]);
  return names;
}

/** The month, from 1, that a name or its first three letters or more stand for. Undefined if it could be several. */
export function monthOf(text: string): number | undefined {
  const wanted = simplify(text);
  const months = new Set(
    allNames().flatMap(([name, month]) => (wanted.length >= 3 && name.startsWith(wanted) ? [month] : [])),
  );
  return months.size === 1 ? [...months][0] : undefined;
}
