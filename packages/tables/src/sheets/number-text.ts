import { InputError, type Place, quote } from "../input-error.ts";

export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const EMPTY = /^(?:|na|n\/a|#n\/a|nan|null|none|-)$/i;
/** 1.234 or 1,234: a decimal in one country and a thousand in another. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = { ".": /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/, ",": /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/ };
const TRUTH = new Map(Object.entries({ true: 1, yes: 1, y: 1, wahr: 1, false: 0, no: 0, n: 0, falsch: 0 }));

export const isEmptyText = (text: string): boolean => EMPTY.test(text);

/** Currency signs, ISO codes, and the local abbreviations that are neither. */
const CURRENCY = `(?:[A-Z]{0,2}\\p{Sc}|${Intl.supportedValuesOf("currency").join("|")}|zł|Kč|kr\\.?|Ft|lei|лв\\.?|руб\\.?|грн\\.?|Fr\\.|Rs\\.?|DH|TL|[Ee]uros?|円|元|원)`;
const CURRENCY_AROUND = new RegExp(`(?<=^[-+(]?)${CURRENCY}\\s?|\\s?${CURRENCY}(?=[-)]?$)`, "u");

/** Without currency and grouping spaces, and with the sign in front: accountants write (38.50) or 38,50-, and 38,- is 38. */
function withoutDecoration(text: string): string {
  const bare = text.replace(/[\u2212\u2013]/g, "-");
  return (/\d/.test(bare) ? bare.replace(CURRENCY_AROUND, "") : bare)
    .replace(/(?<=\d)[.,]--?$/, "")
    .replace(/^\(\s*([\d.,].*?)\s*\)$|^([\d.,].*?)\s?-$/, "-$1$2")
    .replace(/^([-+])\s(?=\d)/, "$1")
    .replace(/(?<=\d)[\s'’](?=\d{3}(?:\D|$))/g, "");
}

function readWith(text: string, mark: DecimalMark): number {
  const other = mark === "." ? "," : ".";
  if (text.includes(other) && !GROUPED[mark].test(text)) return NaN;
  const plain = text.replaceAll(other, "").replace(mark, ".");
  return PLAIN.test(plain) ? Number(plain) : NaN;
}

/** The decimal mark that a cell proves, if it is a number under only one. */
export function decimalMarkOf(cell: string): DecimalMark | undefined {
  const text = withoutDecoration(cell);
  const [point, comma] = [readWith(text, "."), readWith(text, ",")].map((value) => !Number.isNaN(value));
  return point === comma ? undefined : point ? "." : ",";
}

/** Reads a number as people write it. `markFor` is asked only about a cell that could be read two ways. */
export function parseNumberText(
  cell: string,
  markFor: (written: DecimalMark) => DecimalMark | undefined,
  place: () => Place,
): number {
  if (EMPTY.test(cell)) return NaN;

  const text = withoutDecoration(cell);
  const written = TWO_WAYS.exec(text)?.[1] as DecimalMark | undefined;
  const mark = written ? markFor(written) : (decimalMarkOf(text) ?? ".");
  if (!mark) {
    throw new InputError(
      `in ${quote(cell)} the "${written}" could mark decimals or thousands; write it without a thousands separator, or add a zero`,
      place(),
    );
  }
  const value = TRUTH.get(text.toLowerCase()) ?? readWith(text, mark);
  if (Number.isNaN(value)) throw new InputError(`${quote(cell)} is not a number`, place());
  return value;
}
