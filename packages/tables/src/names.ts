import { InputError, type Place, quote } from "./input-error.ts";

/** A heading or name without case, accents, spaces and punctuation. */
export function simplify(text: string): string {
  return text
    .toLowerCase()
    .replaceAll("ß", "ss")
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Also equates ö, oe and o, as German names are written all three ways. */
function blur(text: string): string {
  return simplify(text).replace(/([aou])e/g, "$1");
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
    this.#spellings = [(text: string): string => text, simplify, blur].map((spell) => {
      const rows = new Map<string, number[]>();
      names.forEach((name, row) => {
        const spelling = spell(name);
        const known = rows.get(spelling);
        if (known) known.push(row);
        else if (spelling) rows.set(spelling, [row]);
      });
      return { spell, rows };
    });
  }

  /** The rows with this name: exactly, or else apart from case, accents and punctuation. */
  all(name: string): number[] {
    for (const { spell, rows } of this.#spellings) {
      const found = rows.get(spell(name));
      if (found) return found;
    }
    return [];
  }

  /** The rows whose names start with the text, or else contain each of its words. */
  resembling(text: string): number[] {
    const exact = this.all(text);
    if (exact.length > 0 || !blur(text)) return exact;
    const names = this.#names.map(blur);
    const rowsWhere = (test: (name: string) => boolean): number[] =>
      names.flatMap((name, row) => (test(name) ? [row] : []));
    const starting = rowsWhere((name) => name.startsWith(blur(text)));
    const words = text.split(/[\s,-]+/).map(blur);
    return starting.length > 0 ? starting : rowsWhere((name) => words.every((word) => name.includes(word)));
  }

  /** Like `all`, but an unknown name is an error that suggests similar ones. */
  require(name: string, place?: Place): number[] {
    const found = this.all(name);
    if (found.length > 0) return found;
    const similar = this.#names.length <= 6 ? [...this.#names.keys()] : this.resembling(name.slice(0, 4)).slice(0, 5);
    const hint = similar.length > 0 ? `; known: ${similar.map((row) => quote(this.#names[row])).join(", ")}` : "";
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
