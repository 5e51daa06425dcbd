import type { Journal } from "../journal.ts";
import type { Mode } from "../settings.ts";
import { addTo, type Call, type Label } from "../train.ts";

const TYPE_AND_NUMBER = /^(\p{L}+)\s*(\d+)$/u;
/** A trip named "IR", "R-E 12" or "ICE 12 Aurora". */
const CATEGORY = /^(\p{L}[\p{L}-]{0,4})$|^(\p{L}[\p{L}-]{0,11}?)[\s-]*(\d+)(?:\s|$)/u;
/** A route named after its ends, such as "Ulm-Bonn" or "IR: Cluj - Arad". */
const RELATION = /\p{L}{3}.*(?:[-–—>↔/]| to ).*\p{L}{3}/u;
/** A word that ends this share of the routes' long names, and at least five, is a type such as "EXP". */
const COMMON_SHARE = 0.005;

export interface Names {
  short: string;
  long: string;
  trip: string;
}

const lastWord = (text: string): string => /(?:^|\s)(\p{L}+)$/u.exec(text)?.[1] ?? "";

/** The words that stand for a type at the end of long names, in a feed whose routes are single numbered trains. */
export function commonEndings(longNames: string[]): Set<string> {
  const counts = new Map<string, number>();
  for (const word of longNames.map(lastWord)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const least = Math.max(5, COMMON_SHARE * longNames.length);
  return new Set([...counts].filter(([word, count]) => word && count >= least).map(([word]) => word));
}

function typeOf({ short, long, trip }: Names, endings: Set<string>): string | undefined {
  const label = short || long;
  const numbered = TYPE_AND_NUMBER.exec(label)?.[1];
  if (numbered) return numbered;
  const [, alone, leading] = CATEGORY.exec(trip) ?? [];
  if (!/\p{L}/u.test(label)) return alone ?? leading ?? (endings.has(lastWord(long)) ? lastWord(long) : undefined);
  if (!RELATION.test(label)) return short ? label : (leading ?? label);
  return alone ?? leading ?? /^(\p{L}[\p{L}-]{0,4}):/u.exec(label)?.[1] ?? label;
}

export function nameTrip(names: Names, mode: Mode, endings: Set<string>, statedType?: string): Label {
  const { short, long, trip } = names;
  const type = statedType ?? typeOf(names, endings) ?? mode;
  const [, alone, , digits] = CATEGORY.exec(trip) ?? [];
  if (alone) return { mode, type, name: trip };
  if (trip) return { mode, type, number: digits ?? trip, name: /^\d/.test(trip) ? `${type} ${trip}` : trip };
  // "ICE 10" as a short name is a line. As the only, long name it is one train, and so is a short name of four digits.
  const number = short ? /^\d{4,}$/.exec(short)?.[0] : TYPE_AND_NUMBER.exec(long)?.[2];
  return { mode, type, number, name: short || long || mode };
}

/** A train leaves its first stop once a day. A name under which several do so, hours apart, is that of a line. */
export function findLineNames(ofDay: (Label & { calls: Call[] })[], journal: Journal): Set<string> {
  const byName = new Map<string, Call[]>();
  for (const { name, number, calls } of ofDay) if (number) addTo(byName, name, calls[0]);
  const isLine = (starts: Call[]): boolean =>
    starts.length >= 3 &&
    starts.some((a) => starts.some((b) => a.station === b.station && b.departure - a.departure >= 60));
  const lines = new Set([...byName].filter(([, starts]) => isLine(starts)).map(([name]) => name));
  for (const name of lines)
    journal.count("assumed", "names that many trips share, taken for lines and not for numbers", name);
  return lines;
}
