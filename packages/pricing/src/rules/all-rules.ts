import { sumOf } from "@railyield/numerics/internal";
import { Catalogue, type RailTables } from "../catalogue.ts";
import type { RailSettings } from "../settings.ts";
import { classRule } from "./class-gap.ts";
import { containmentRule } from "./containment.ts";
import { decisionsRule } from "./decisions.ts";
import { centsRule, ladderRule } from "./ladder.ts";
import { maxChangeRule } from "./max-change.ts";
import { percentChangeRule } from "./percent-change.ts";
import type { PriceRule } from "./price-rule.ts";
import { priceTestsRule } from "./price-tests.ts";
import { priceWarRule } from "./price-war.ts";
import { quotasRule } from "./quotas.ts";
import { reachRule } from "./reach.ts";
import { risingRule } from "./rising.ts";
import { splitTicketsRule } from "./split-tickets.ts";

/** Every rule. Each narrows or settles within what the ones before it have left. */
const RULES: PriceRule[] = [
  containmentRule,
  classRule,
  decisionsRule,
  quotasRule,
  percentChangeRule,
  maxChangeRule,
  reachRule,
  priceWarRule,
  risingRule,
  priceTestsRule,
  splitTicketsRule,
  ladderRule,
  centsRule,
];

export const rulesFor = (settings: RailSettings, tables: RailTables): PriceRule[] =>
  RULES.filter((rule) => rule.isOn(settings, tables));

/** The products of a timetable under the rules that are on. */
export function catalogueOf(tables: RailTables, settings: RailSettings): Catalogue {
  return new Catalogue(tables, (nesting) => {
    const parts = rulesFor(settings, tables).flatMap((rule) => rule.pairs?.(nesting, settings) ?? []);
    const count = sumOf(parts.map(({ gap }) => gap.length));
    const all = { lower: new Int32Array(count), higher: new Int32Array(count), gap: new Float64Array(count) };
    let filled = 0;
    for (const part of parts) {
      for (const side of ["lower", "higher", "gap"] as const) all[side].set(part[side], filled);
      filled += part.gap.length;
    }
    return all;
  });
}
