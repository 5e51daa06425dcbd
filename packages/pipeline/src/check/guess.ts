// Guesses at foreign headings. They only start a configuration, which the user then reads.

import { basename } from "node:path";
import { sumOf } from "@railyield/numerics/internal";
import type { Sheet } from "@railyield/tables";
import { simplify } from "@railyield/tables";
import type { Expected } from "@railyield/tables/internal";
import { describedHeadings, nearestName } from "@railyield/tables/internal";
import type { Reading } from "../users-tables.ts";
import { definitionOf, HEADINGS } from "../users-tables.ts";

/** By column: parts of its heading in some of Europe's languages. */
const CLUES: Record<string, RegExp> = {
  origin: /origi|^from|^von|^start|garededepart|abfahrtsbahnhof|partenza|^van$/,
  destination: /destin|^to$|^nach|^ziel|garedarriv|arrivo|^naar$/,
  station: /station|gare|bahnhof|stazione|estacion|codeuic|uic/,
  class: /[ck]las/,
  train_no: /trainn|^train$|zugn|^zug$|numero|treno|^tren$/,
  trains: /train|zug|treno|^tren/,
  train_type: /type|gattung|brand|marque|transporteur|carrier|tipo/,
  min_price: /(?:pri|pre|fare|tarif).*min|min.*(?:pri|pre|fare|tarif)|lowest/,
  max_price: /(?:pri|pre|fare|tarif).*max|max.*(?:pri|pre|fare|tarif)|highest|flexpreis/,
  price: /price|prix|preis|prezzo|precio|prijs|fare|amount|montant|betrag/,
  passengers: /passe?n?g|voyageur|reisende|viaj|viaggiator|pax|anzahl|quantit/,
  seats: /seat|place|platz|posti|plaza|booked/,
  size: /demand|nachfrage|customer|kunden/,
  booking_date: /book|sale|sold|vente|achat|verkauf|buchung|kauf|venta|vendita/,
  departure_date:
    /(?:trav|dep|voyage|reise|fahrt|viaje|viaggio).*(?:dat|day|tag)|(?:dat|fecha).*(?:trav|dep|voyage|viaje|viaggio)/,
  departure: /time|heure|zeit|^abfahrt$|hora|^ora/,
};
const CODE = /uic|code|eva|ibnr/;

/** For each of a table's columns, the heading that is most likely it. A heading with a station's code comes before one with its name. */
export function guessHeadings(headings: string[], expected: Expected): Map<string, string> {
  const guesses = new Map<string, string>();
  const free = (): string[] => headings.filter((heading) => ![...guesses.values()].includes(heading));
  for (const names of expected) {
    const [name] = names;
    const clued = free().filter((heading) => CLUES[name]?.test(simplify(heading)));
    const own = free().find((heading) => names.some((alias) => simplify(alias) === simplify(heading)));
    const coded = ["origin", "destination", "station"].includes(name)
      ? clued.find((heading) => CODE.test(simplify(heading)))
      : undefined;
    const found =
      coded ?? own ?? clued.find((heading) => name.endsWith("date") || !/date|datum/.test(simplify(heading)));
    if (found) guesses.set(name, found);
  }
  for (const [name] of expected.filter(([each]) => !guesses.has(each))) {
    const nearest = nearestName(name, free());
    if (nearest.distance <= 0.3) guesses.set(name, nearest.name);
  }
  return guesses;
}

export function neededColumns(table: string): string[] {
  const columns = Object.entries(definitionOf(table)?.columns ?? {});
  const others: Record<string, string[]> = {
    timetable: ["train_no", "station", "departure"],
    fleet: ["capacity_second"],
  };
  return others[table] ?? columns.filter(([, { fallback }]) => fallback === undefined).map(([name]) => name);
}

/** The tables that a sheet is like, best first, with a score. Described and own headings count more than guessed ones, and the file's name decides a tie. */
export function likelyTables(reading: Reading, sheet: Sheet): { table: string; score: number }[] {
  const has = (names: string[]): boolean =>
    sheet.headings.some((heading) => names.some((name) => simplify(name) === simplify(heading)));
  return Object.entries(HEADINGS)
    .map(([table, expected]) => {
      const description = reading.columns?.[table] ?? {};
      const guesses = guessHeadings(sheet.headings, expected);
      const weightOf = (names: string[]): number => {
        const stated = description[names[0]];
        const isStated = stated !== undefined && has(describedHeadings([], { [names[0]]: stated })[0]);
        return isStated ? 1.5 : has([names[0]]) ? 1 : has(names) ? 0.9 : guesses.has(names[0]) ? 0.7 : 0;
      };
      const lacking = neededColumns(table).filter(
        (name) => weightOf(expected.find(([own]) => own === name) ?? [name]) === 0,
      );
      const isNamed = simplify(basename(sheet.file)).includes(simplify(table));
      return { table, score: sumOf(expected.map(weightOf)) - 1.2 * lacking.length + (isNamed ? 0.3 : 0) };
    })
    .filter(({ score }) => score > 0.5)
    .sort((a, b) => b.score - a.score);
}

/** A `columns` block for a sheet. A needed column without a guess gets a question mark. */
export function suggestColumns(table: string, sheet: Sheet): Record<string, unknown> {
  const guesses = guessHeadings(sheet.headings, HEADINGS[table]);
  const entries = HEADINGS[table].flatMap(([name]): [string, unknown][] => {
    const from = guesses.get(name);
    if (!from) return neededColumns(table).includes(name) ? [[name, "?"]] : [];
    const isNumbered =
      name === "class" && sheet.texts(sheet.headings.indexOf(from)).every((cell) => /^[12]?$/.test(cell));
    return [[name, isNumbered ? { from, values: { 1: "first", 2: "second" } } : from]];
  });
  return { columns: { [table]: Object.fromEntries(entries) } };
}
