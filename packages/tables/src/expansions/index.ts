import { type Related, type TableHead, valuesOf } from "../definition.ts";
import { isLazy } from "../lazy.ts";
import { expandDemand } from "./demand.ts";
import { expandChoices, expandSegments, expandUsage } from "./problem.ts";
import { expandUtilities } from "./utilities.ts";

/** The tables that only spell out others. Compact run folders store none of them, so these rules are part of the format. */
const RULES = {
  utilities: expandUtilities,
  demand: expandDemand,
  segments: expandSegments,
  choices: expandChoices,
  usage: expandUsage,
};
type Rules = typeof RULES;
export type Expansion = keyof Rules;

/** The tables that each rule reads, with the columns where it reads only some. */
const GROUPS = { customer_groups: ["market_id", "purpose_id", "hour"], purposes: [] };
const OFFERS = { classes: [], itineraries: ["market_id"], rail_offers: undefined };
const SOURCES: { [N in Expansion]: Record<keyof Parameters<Rules[N]>[0], string[] | undefined> } = {
  utilities: {
    ...GROUPS,
    classes: [],
    markets: [],
    legs: [],
    itineraries: undefined,
    itinerary_legs: undefined,
    capacities: undefined,
    journey_utilities: undefined,
    class_utilities: undefined,
    delay_utilities: undefined,
  },
  demand: {
    ...GROUPS,
    periods: [],
    market_demand: ["market_id", "size", "profile"],
    demand_profiles: undefined,
    group_revisions: undefined,
  },
  segments: { customer_groups: undefined, periods: undefined, demand: undefined, price_periods: undefined },
  choices: { ...OFFERS, customer_groups: undefined, utilities: undefined },
  usage: { ...OFFERS, legs: undefined, itinerary_legs: undefined, rail_resources: ["leg_id", "class_id"] },
};

export const isExpansion = (name: string): name is Expansion => Object.hasOwn(RULES, name);
export const sourcesOf = (name: Expansion): string[] => Object.keys(SOURCES[name]);

const madeFrom = new WeakMap<TableHead, Related>();

/** One of the tables that only spell out others. It is lazy: its rows are worked out when they are read. */
export function expand<N extends Expansion>(name: N, ...given: Parameters<Rules[N]>): ReturnType<Rules[N]> {
  const [all, ...rest] = given;
  const sources = Object.fromEntries(sourcesOf(name).map((source) => [source, (all as Related)[source]]));
  const table = (RULES[name] as (...values: unknown[]) => TableHead)(sources, ...rest);
  madeFrom.set(table, sources);
  return table as ReturnType<Rules[N]>;
}

/** Whether the table of this name is still just what `expand` makes of the others. */
export function isExpandedFrom(name: string, given: object): boolean {
  const tables = given as Related;
  const table = tables[name];
  const sources = table && isLazy(table) && madeFrom.get(table);
  if (!sources || !isExpansion(name)) return false;
  return Object.entries<string[] | undefined>(SOURCES[name]).every(([source, columns]) => {
    const [then, now] = [sources[source], tables[source]];
    if (!then || !now || then === now) return then === now;
    return then.rowCount === now.rowCount && columns?.every((own) => valuesOf(then, own) === valuesOf(now, own));
  });
}
