import { groupBy, type PriceRules, type RuleGraph } from "@railyield/numerics";
import { type Bounds, idsWhere, pick, shiftIds } from "@railyield/numerics/internal";
import { Products } from "@railyield/railway";
import type { Seats } from "@railyield/railway/internal";
import type { Instance } from "@railyield/solver/internal";
import {
  createTable,
  expand,
  lazyTable,
  type Plan,
  type Problem,
  planTables,
  problemTables,
  type RailMarket,
} from "@railyield/tables";
import type { Catalogue } from "./catalogue.ts";
import { relaxRules } from "./fares.ts";

/** One period of RAIL_ORG. */
export interface Core extends RailMarket {
  /** For each offer, its product in the catalogue. */
  products: Int32Array;
  /** For each product, its offer, or -1. */
  offerOf: Int32Array;
  /** For each resource, its leg class. */
  legClasses: Int32Array;
  /** The catalogue's, where the core is all of it. */
  graph?: RuleGraph;
}

/** The reduced containments among core itineraries, which may lead through others. Ids are positions in the core. */
function coreContainments(
  { tables: { containments, itineraries } }: Catalogue,
  members: Int32Array,
  position: Int32Array,
): { inner: number[]; outer: number[] } {
  const { start, members: parts } = groupBy(containments.outer_id, itineraries.rowCount, containments.inner_id);
  const [seen, covered] = [0, 1].map(() => new Int32Array(itineraries.rowCount).fill(-1));
  const pairs = { inner: [] as number[], outer: [] as number[] };
  members.forEach((itinerary, outer) => {
    const found: number[] = [];
    let isIndirect = false;
    const search = (from: number): void => {
      for (let at = start[from]; at < start[from + 1]; at++) {
        if (seen[parts[at]] === outer) continue;
        seen[parts[at]] = outer;
        if (position[parts[at]] >= 0) found.push(parts[at]);
        else {
          isIndirect = true;
          search(parts[at]);
        }
      }
    };
    const cover = (from: number): void => {
      for (let at = start[from]; at < start[from + 1]; at++) {
        if (covered[parts[at]] === outer) continue;
        covered[parts[at]] = outer;
        cover(parts[at]);
      }
    };
    search(itinerary);
    if (isIndirect && found.length > 1) found.forEach(cover);
    for (const part of found.filter((each) => covered[each] !== outer)) {
      pairs.inner.push(position[part]);
      pairs.outer.push(outer);
    }
  });
  return pairs;
}

/** The leg classes that the core's itineraries use, or those of another market with customers. */
function usedLegClasses(catalogue: Catalogue, position: Int32Array, otherSizes?: Float64Array): Int32Array {
  const {
    legsOf: { start, members: legs },
    plannedLeg,
    tables: { itineraries },
  } = catalogue;
  const isUsed = new Uint8Array(plannedLeg.length);
  for (let itinerary = 0; itinerary < itineraries.rowCount; itinerary++) {
    if (position[itinerary] < 0 && !otherSizes?.[itineraries.market_id[itinerary]]) continue;
    for (let at = start[itinerary]; at < start[itinerary + 1]; at++) isUsed[plannedLeg[legs[at]]] = 1;
  }
  return idsWhere(catalogue.legClassCount, (id) => isUsed[catalogue.legOf(id)]);
}

function coreRules(catalogue: Catalogue, members: Int32Array, position: Int32Array, bounds: Bounds): PriceRules {
  const products = new Products({ ...catalogue.tables, itineraries: { rowCount: members.length } });
  const rules = catalogue.pairsOf({ products, ...coreContainments(catalogue, members, position) });
  relaxRules(rules, bounds);
  return rules;
}

const rulesTable = ({ lower, higher, gap }: PriceRules): Problem["price_rules"] =>
  createTable(problemTables.price_rules, { lower_offer_id: lower, higher_offer_id: higher, gap });

/** Assembles RAIL_ORG (4.1 to 4.6) for one period as the general problem. Its segments are the customer groups, without sizes.
 * Its resources are those of the core, and of the markets that have customers in `otherSizes`. */
export function assembleCore(catalogue: Catalogue, bounds: Bounds, seats: Seats, otherSizes?: Float64Array): Core {
  const { tables } = catalogue;
  const { customer_groups: groups, itineraries, markets } = tables;
  const isCore = new Uint8Array(markets.rowCount);
  for (let group = 0; group < groups.rowCount; group++) isCore[groups.market_id[group]] = 1;
  const members = idsWhere(itineraries.rowCount, (id) => isCore[itineraries.market_id[id]]);
  const position = new Int32Array(itineraries.rowCount).fill(-1);
  for (let k = 0; k < members.length; k++) position[members[k]] = k;
  const products = catalogue.products.ofItineraries(members);
  const offerOf = new Int32Array(catalogue.size).fill(-1);
  for (let offer = 0; offer < products.length; offer++) offerOf[products[offer]] = offer;
  const own = { min: pick(bounds.min, products), max: pick(bounds.max, products) };
  const graph = products.length === catalogue.size ? catalogue.graph : undefined;
  const legClasses = usedLegClasses(catalogue, position, otherSizes);
  const names = {
    rail_offers: catalogue.products.table(1, products),
    rail_resources: createTable(planTables.rail_resources, {
      leg_id: legClasses.map((legClass) => catalogue.legOf(legClass)),
      class_id: legClasses.map((legClass) => catalogue.comfortOf(legClass)),
      seats: pick(seats.seats, legClasses),
      taken: Float64Array.from(legClasses, (legClass) => seats.held[legClass] + seats.booked[legClass]),
    }),
  };
  return {
    ...names,
    products,
    offerOf,
    legClasses,
    graph,
    problem: {
      offers: createTable(problemTables.offers, { min_price: own.min, max_price: own.max }),
      segments: createTable(problemTables.segments, {
        size: new Float64Array(groups.rowCount),
        outside_attraction: groups.outside_attraction,
      }),
      choices: expand("choices", { ...tables, ...names }),
      resources: createTable(problemTables.resources, { capacity: pick(seats.forSale, legClasses) }),
      usage: expand("usage", { ...tables, ...names }),
      price_rules: rulesTable(graph?.rules ?? coreRules(catalogue, members, position, own)),
    },
  };
}

/** The problem that an instance of the core stands for, over all its periods. */
export function coreProblem(
  { tables }: Catalogue,
  { min, max, cost, capacity, graph, periods }: Instance,
  names: Pick<Plan, "rail_offers" | "rail_resources">,
  segments: Problem["segments"],
): Problem {
  const { lower, higher, gap } = graph.period.rules;
  function* eachPeriod(): Generator<Problem["price_rules"]> {
    for (let period = 0; period < periods; period++) {
      const first = (period * min.length) / periods;
      yield rulesTable({ lower: shiftIds(lower, first), higher: shiftIds(higher, first), gap });
    }
  }
  return {
    offers: createTable(problemTables.offers, { min_price: min, max_price: max, cost }),
    segments,
    choices: expand("choices", { ...tables, ...names }),
    resources: createTable(problemTables.resources, { capacity }),
    usage: expand("usage", { ...tables, ...names }),
    price_rules: lazyTable(problemTables.price_rules, graph.ruleCount, eachPeriod),
  };
}

/** The core's values from one catalogue-wide array per period. */
export function coreValues({ products }: Core, byPeriod: Float64Array[]): Float64Array {
  const values = new Float64Array(products.length * byPeriod.length);
  for (const [period, all] of byPeriod.entries())
    for (let k = 0; k < products.length; k++) values[period * products.length + k] = all[products[k]];
  return values;
}
