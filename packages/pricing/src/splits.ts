import { groupBy, Random } from "@railyield/numerics";
import type { SumRules } from "@railyield/numerics/internal";
import type { Ladder } from "@railyield/railway";
import type { Catalogue } from "./catalogue.ts";
import type { Core } from "./core.ts";

/** A saving below half a cent is none. */
const NOTICEABLE = 0.005;
const MAX_PASSES = 200;
/** Numbers per slot of the table of routes: the itinerary's id + 1, its code, and its first and last leg. */
const SLOT = 4;

/** Every way to cut an itinerary in two itineraries on the same trains. */
export function findSplits({ legsOf, tables: { itineraries, legs } }: Catalogue): SumRules {
  const { start } = legsOf;
  const route = legsOf.members.slice();
  const random = new Random(0);
  // A set of legs is looked up by the sum of their random codes, and confirmed by its first and last leg.
  const code = legs.train_id.map(() => random.integer(2 ** 32));
  const mask = 2 ** Math.ceil(Math.log2(2 * itineraries.rowCount + 2)) - 1;
  // A slot holds all that a lookup compares, so that it costs one fetch from memory.
  const slots = new Int32Array(SLOT * (mask + 1));
  const sums = new Int32Array(itineraries.rowCount);
  const isBefore = (a: number, b: number): number =>
    legs.departure[a] - legs.departure[b] || legs.arrival[a] - legs.arrival[b] || a - b;
  for (let id = 0; id < sums.length; id++) {
    for (let at = start[id]; at < start[id + 1]; at++)
      if (at > start[id] && isBefore(route[at - 1], route[at]) > 0)
        route.subarray(start[id], start[id + 1]).sort(isBefore);
    for (let at = start[id]; at < start[id + 1]; at++) sums[id] += code[route[at]];
    let slot = sums[id] & mask;
    while (slots[SLOT * slot] > 0) slot = (slot + 1) & mask;
    slots[SLOT * slot] = id + 1;
    slots[SLOT * slot + 1] = sums[id];
    slots[SLOT * slot + 2] = route[start[id]];
    slots[SLOT * slot + 3] = route[start[id + 1] - 1];
  }
  const find = (sum: number, from: number, to: number): number => {
    for (let slot = sum & mask; slots[SLOT * slot] > 0; slot = (slot + 1) & mask) {
      const at = SLOT * slot;
      if (slots[at + 1] === sum && slots[at + 2] === route[from] && slots[at + 3] === route[to - 1])
        return slots[at] - 1;
    }
    return -1;
  };
  const [through, first, second] = [0, 1, 2].map(() => new Int32Array(route.length));
  let count = 0;
  for (let id = 0; id < sums.length; id++) {
    for (let cut = start[id] + 1, sum = 0; cut < start[id + 1]; cut++) {
      sum = (sum + code[route[cut - 1]]) | 0;
      first[count] = find(sum, start[id], cut);
      second[count] = first[count] < 0 ? -1 : find((sums[id] - sum) | 0, cut, start[id + 1]);
      if (second[count] >= 0) through[count++] = id;
    }
  }
  return { through: through.subarray(0, count), first: first.subarray(0, count), second: second.subarray(0, count) };
}

/** The same splits with the longer itineraries later, so that one pass carries a change from the parts up. */
export function shortestFirst({ legsOf: { start } }: Catalogue, { through, first, second }: SumRules): SumRules {
  const lengths = through.map((id) => start[id + 1] - start[id]);
  const order = groupBy(lengths, lengths.reduce((a, b) => Math.max(a, b), 0) + 1).members;
  return {
    through: order.map((k) => through[k]),
    first: order.map((k) => first[k]),
    second: order.map((k) => second[k]),
  };
}

/** Calls `visit` with the products of every split, in every class, whose through fare is dearer than its parts. */
function forBreaches(
  { classCount, products }: Catalogue,
  splits: SumRules,
  prices: Float64Array,
  margin: number,
  visit: (through: number, first: number, second: number) => void,
): number {
  let breaches = 0;
  for (let k = 0; k < splits.through.length; k++) {
    for (let comfort = 0; comfort < classCount; comfort++) {
      const through = products.of(splits.through[k], comfort);
      const first = products.of(splits.first[k], comfort);
      const second = products.of(splits.second[k], comfort);
      if (prices[through] <= prices[first] + prices[second] + margin) continue;
      visit(through, first, second);
      breaches++;
    }
  }
  return breaches;
}

/** How many itineraries are cheaper as two tickets in some class and period: in all, and in the core. */
export function countSplitTickets(
  { catalogue, core, splits }: { catalogue: Catalogue; core: Core; splits?: SumRules },
  byPeriod: Float64Array[],
  cost?: number,
): { breaches: number; coreBreaches: number; cost?: number } {
  let found: number[] | undefined;
  // Finding them takes a while, and a re-pricing does not ask.
  const splittable = (): number[] => {
    if (found) return found;
    const [rules, itineraries] = [splits ?? findSplits(catalogue), new Set<number>()];
    for (const prices of byPeriod)
      forBreaches(catalogue, rules, prices, NOTICEABLE, (through) =>
        itineraries.add(catalogue.products.itineraryOf(through)),
      );
    found = [...itineraries];
    return found;
  };
  return {
    get breaches() {
      return splittable().length;
    },
    get coreBreaches() {
      return splittable().filter((itinerary) => core.offerOf[catalogue.products.of(itinerary, 0)] >= 0).length;
    },
    cost,
  };
}

/** Lowers through fares in place, and other prices along the rules, until none is dearer than its parts or all rest on `floor`. */
export function lowerThroughFares(
  catalogue: Catalogue,
  splits: SumRules,
  ladder: Ladder,
  prices: Float64Array,
  floor: Float64Array,
  max: Float64Array,
): Float64Array {
  for (let pass = 0, isMoved = true; isMoved && pass < MAX_PASSES; pass++) {
    isMoved = false;
    forBreaches(catalogue, splits, prices, 1e-7, (through, first, second) => {
      isMoved ||= prices[through] > floor[through] + 1e-7;
      prices[through] = Math.max(floor[through], ladder.down(prices[first] + prices[second], max[through]));
    });
    ladder.lower(catalogue.graph, prices, max);
  }
  return prices;
}

/** Raises the parts in place, toward a `ceiling` that keeps all rules, until no through fare is dearer than they are. */
export function raiseParts(
  catalogue: Catalogue,
  splits: SumRules,
  ladder: Ladder,
  prices: Float64Array,
  ceiling: Float64Array,
  max: Float64Array,
): void {
  for (let pass = 0, isMoved = true; isMoved; pass++) {
    isMoved = false;
    forBreaches(catalogue, splits, prices, 1e-7, (through, first, second) => {
      const room = ceiling[first] - prices[first] + ceiling[second] - prices[second];
      // Later passes overshoot, so that a chain of small corrections ends.
      const part = Math.min(
        1,
        (prices[through] - prices[first] - prices[second] + (pass < 5 ? 0 : 0.01 * 1.3 ** (pass - 5))) / room,
      );
      if (!(room > 1e-9)) return;
      for (const product of [first, second])
        prices[product] = ladder.up(prices[product] + part * (ceiling[product] - prices[product]), max[product]);
      isMoved = true;
    });
    ladder.raise(catalogue.graph, prices, max);
  }
}
