import { sumOf } from "@railyield/numerics/internal";

/** The signs that stand for one currency only, or by custom. */
const SIGNS: Record<string, string> = {
  "€": "EUR",
  EURO: "EUR",
  "£": "GBP",
  $: "USD",
  US$: "USD",
  "¥": "JPY",
  "₹": "INR",
  "₩": "KRW",
  ZŁ: "PLN",
  KČ: "CZK",
  FT: "HUF",
  "FR.": "CHF",
};

/** The decimals of ISO 4217, where they are not two. Intl has those in common use instead. */
const DECIMALS = new Map(
  Object.entries({
    0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF",
    3: "BHD IQD JOD KWD LYD OMR TND",
  }).flatMap(([decimals, codes]) => codes.split(" ").map((code) => [code, Number(decimals)] as const)),
);

/** The ISO 4217 code of the setting `currency`. XXX is its code for none. */
export function currencyCode(name: string): string {
  const text = name.trim().toUpperCase();
  return SIGNS[text] ?? (/^[A-Z]{3}$/.test(text) ? text : "XXX");
}

/** The sum of some prices, each in the currency's smallest unit. */
export function priceOf(name: string, ...cents: number[]): { currency: string; amount: number; scale: number } {
  const currency = currencyCode(name);
  const scale = DECIMALS.get(currency) ?? 2;
  return { currency, amount: sumOf(cents.map((each) => Math.round((each * 10 ** scale) / 100))), scale };
}
