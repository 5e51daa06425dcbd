import { element, remember, remembered } from "@railyield/charts";

const LINKS = ["to", "from", "nach", "von"];

/** Words without case, accents or punctuation. A number stands apart from the letters before it. */
export const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([aou])e/g, "$1")
    .match(/\p{L}+|\d+/gu) ?? [];

/** The texts that have all the words typed, by their places. Those with whole words come first, and then those with the typed order. */
export function searchIn(texts: string[]): (typed: string) => number[] {
  const names = texts.map((text) => ` ${wordsOf(text).join(" ")} `);
  return (typed) => {
    const all = wordsOf(typed);
    const words = all.filter((word) => all.length === 1 || !LINKS.includes(word));
    const isInOrder = (parts: string[], text: string): number =>
      Number(
        parts.every(
          (part, k) => text.includes(part) && (k === 0 || text.lastIndexOf(part) > text.indexOf(parts[k - 1])),
        ),
      );
    const rank = (k: number): number =>
      4 * Number(words.every((word) => !/\d/.test(word) || names[k].includes(` ${word} `))) +
      2 * isInOrder(words, names[k]) +
      isInOrder(typed.split(/\s+/), texts[k]);
    return [...names.keys()]
      .filter((k) => words.every((word) => names[k].includes(word)))
      .sort((a, b) => rank(b) - rank(a));
  };
}

const MAX_MATCHES = 8;

interface Finder {
  /** Its name in the address. */
  name: string;
  label: string;
  placeholder: string;
  /** For each thing: how it is listed, and all that it is found by. */
  titles: string[];
  texts: string[];
  none: string;
  draw: (index: number) => Node[];
}

/** A search field, its matches, and the view of the chosen one. */
export function finder({ name, label, placeholder, titles, texts, none, draw }: Finder): Node[] {
  const search = searchIn(texts);
  const input = element("input", { type: "search", id: `${name}-search`, placeholder, autocomplete: "off" });
  const matches = element("div", { class: "matches", "aria-live": "polite" });
  const view = element("div", {});
  let shown: number | undefined;
  const show = (index: number | undefined): void => {
    if (index !== shown) view.replaceChildren(...(index === undefined ? [] : draw(index)));
    shown = index;
  };
  const choose = (index: number | undefined): void => {
    remember(name, titles[index ?? -1] ?? "");
    show(index);
  };
  const list = (): number | undefined => {
    const found = search(input.value).slice(0, MAX_MATCHES);
    const buttons = found.map((index) => {
      const button = element("button", { type: "button" }, titles[index]);
      button.addEventListener("click", () => choose(index));
      return button;
    });
    matches.replaceChildren(...(found.length > 0 ? buttons : [none]));
    return found[0];
  };
  input.addEventListener("input", () => {
    remember(`${name}-search`, input.value);
    choose(list());
  });
  input.value = remembered(`${name}-search`) ?? "";
  const [first, chosen] = [list(), titles.indexOf(remembered(name) ?? "")];
  show(chosen < 0 ? first : chosen);
  return [element("label", {}, label, input), matches, view];
}
