import { InputError, type Place, quote } from "./input-error.ts";

/** Accents, and the optional vowel points of Arabic and Hebrew. The vowel signs of Indic scripts and others tell words apart. */
const OPTIONAL_MARKS =
  /(?<=[\p{Script=Latin}\p{Script=Greek}\p{Script=Arabic}\p{Script=Hebrew}\P{L}])(?<!\p{M})\p{M}+|(?<=\p{Script=Cyrillic})[\u0301\u0308]/gu;

function withoutAccents(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.replaceAll("ß", "ss").normalize("NFKD").replace(OPTIONAL_MARKS, "");
}

/** A heading or name without case, accents, spaces and punctuation. */
export function simplify(text: string): string {
  return withoutAccents(text).replace(/[^\p{L}\p{M}\p{N}]/gu, "");
}

/** Sales name the same few trains and stations again and again, so their keys are kept. */
const keys = new Map<string, string>();
const [KNOWN_NAMES, LONGEST_KNOWN] = [50_000, 100];

/**
 * Two names are the same if they have the same key. Beyond `simplify`, it equates ö, oe and o, as German names are written
 * all three ways, and it keeps "RE 1.2" apart from "RE 12". A name of signs alone is its own key.
 */
export function nameKey(name: string): string {
  let key = keys.get(name);
  if (key !== undefined) return key;
  const parts = withoutAccents(name).split(/(?<=\d)[./-](?=\d)/);
  key = parts.map((part) => simplify(part).replace(/([ao]|(?<![aeq])u)e/g, "$1")).join("-") || name.trim();
  if (keys.size >= KNOWN_NAMES) keys.clear();
  if (name.length <= LONGEST_KNOWN) keys.set(name, key);
  return key;
}

/** The fewest insertions, deletions and changes of a letter that turn one text into another. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, k) => k);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let k = 1; k <= b.length; k++)
      row[k] = Math.min(above[k] + 1, row[k - 1] + 1, above[k - 1] + Number(a[i - 1] !== b[k - 1]));
    above = row;
  }
  return above[b.length];
}

/** The known name that is most like this one, and how unlike they are: from 0 for the same to 1 for nothing in common. */
export function nearestName(name: string, known: string[]): { name: string; distance: number } {
  const text = simplify(name).slice(0, 60);
  const scored = known.map((other) => ({
    name: other,
    distance: editDistance(text, simplify(other)) / Math.max(1, text.length, simplify(other).length),
  }));
  return scored.reduce((best, each) => (each.distance < best.distance ? each : best), {
    name: known[0] ?? "",
    distance: 1,
  });
}

/** Finds stations, classes or trains by the names that users write. */
export class NameIndex {
  readonly #names: string[];
  readonly #kind: string;
  readonly #spellings: { spell: (text: string) => string; rows: Map<string, number[]> }[];

  /** `kind` is the word for one entry in messages. */
  constructor(names: string[], kind: string) {
    this.#names = names;
    this.#kind = kind;
    this.#spellings = [(text: string): string => text, (text: string): string => text.toLowerCase(), nameKey].map(
      (spell) => {
        const rows = new Map<string, number[]>();
        names.forEach((name, row) => {
          const spelling = spell(name);
          const known = rows.get(spelling);
          if (known) known.push(row);
          else if (spelling) rows.set(spelling, [row]);
        });
        return { spell, rows };
      },
    );
  }

  /** The rows with this name: exactly, or else apart from case, accents and punctuation. */
  all(name: string): number[] {
    for (const { spell, rows } of this.#spellings) {
      const found = rows.get(spell(name));
      if (found) return found;
    }
    return this.otherwise(name);
  }

  /** The rows for a text that is none of the names. */
  protected otherwise(_text: string): number[] {
    return [];
  }

  /** The rows whose names start with the text, or else contain each of its words. */
  resembling(text: string): number[] {
    const exact = this.all(text);
    if (exact.length > 0 || !nameKey(text)) return exact;
    const names = this.#names.map(nameKey);
    const rowsWhere = (test: (name: string) => boolean): number[] =>
      names.flatMap((name, row) => (test(name) ? [row] : []));
    const starting = rowsWhere((name) => name.startsWith(nameKey(text)));
    const words = text.split(/[\s,-]+/).map(nameKey);
    return starting.length > 0 ? starting : rowsWhere((name) => words.every((word) => name.includes(word)));
  }

  /** The names that an unknown one may stand for, or all of a short list. */
  similar(name: string): string[] {
    const distinct = [...new Set(this.#names)].filter(Boolean);
    if (distinct.length <= 6) return distinct;
    const nearest = nearestName(name, distinct);
    const alike = this.resembling(name.slice(0, 4)).map((row) => this.#names[row]);
    return [...new Set([...(nearest.distance <= 0.3 ? [nearest.name] : []), ...alike])].slice(0, 5);
  }

  /** Like `all`, but an unknown name is an error that suggests similar ones. */
  require(name: string, place?: Place): number[] {
    const found = this.all(name);
    if (found.length > 0) return found;
    const similar = this.similar(name);
    const hint = similar.length > 0 ? `; known: ${similar.map(quote).join(", ")}` : "";
    throw new InputError(`unknown ${this.#kind} ${quote(name)}${hint}`, place);
  }

  one(name: string, place?: Place): number {
    const [row, other] = this.require(name, place);
    if (other === undefined) return row;
    throw new InputError(
      `${this.#kind} ${quote(name)} could be ${quote(this.#names[row])} or ${quote(this.#names[other])}`,
      place,
    );
  }
}
