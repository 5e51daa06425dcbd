import { type Groups, RuleGraph } from "@railyield/numerics";
import { type Bounds, type Contradiction, type FareChoices, tightenBounds } from "@railyield/numerics/internal";
import { batchesOf, InputError, labelOf, type Problem, placeOf } from "@railyield/tables";
import { type ChoiceRows, compressChoices, repeatRows } from "./choice-rows.ts";
import { rowsByKind, sizesByKind } from "./kinds.ts";
import { checkPeriods, PeriodRules, repeatNumbers } from "./periods.ts";
import { type Allocate, Workspace } from "./workspace.ts";

/**
 * A pricing problem arranged for solving. `min` and `max` are tightened along the rules. Variants share their arrays. Offers and
 * segments stand period after period, and every period has the same choices and rules.
 */
export interface Instance extends Bounds {
  /** Of one period. */
  rows: ChoiceRows;
  periods: number;
  /** Where customers choose among fare products. Its seats are one period's offers. */
  fares?: FareChoices;
  /** Where a large instance keeps its arrays. */
  workspace?: Workspace;
  offerCount: number;
  cost: Float64Array;
  /** A factor on each offer's attraction: 0 is closed. */
  availability: Float64Array;
  /** Whether a solve may lower the availabilities, and a bound must cover that. */
  mayClose: boolean;
  /** 1 for an offer that may close only for want of seats. A bound still covers closing it. */
  staysOnSale?: Uint8Array;
  size: Float64Array;
  graph: PeriodRules;
  capacity: Float64Array;
  offersOf: Groups;
  /** Per resource: the bid price at which its capacity turns elastic, so that a solve ends even when no prices fit the seats. */
  ceiling: Float64Array;
  /** For each resource, the first one with the same offers. */
  twinOf: Int32Array;
  /** The resources to constrain: of each set of twins, the one with the fewest seats. */
  constrained: Int32Array;
}

/** An instance with the rows of all its periods written out, for the methods that go through them one by one. */
export type FlatInstance = Instance & ChoiceRows;

const writtenOut = new WeakMap<ChoiceRows, ChoiceRows>();

export function flat(instance: Instance): FlatInstance {
  const rows = writtenOut.get(instance.rows) ?? repeatRows(instance.rows, instance.periods);
  writtenOut.set(instance.rows, rows);
  return { ...instance, ...rows };
}

/** The choice rows of all periods. */
export const rowCountOf = ({ rows, periods }: Instance): number => periods * rows.rowTerm.length;

/** From this many choice rows on, an instance has a workspace of its own, and threads pay. */
const LARGE = 200_000;

function describeContradiction(
  { offers, price_rules: table }: Problem,
  { rules, bottom, top, isCycle }: Contradiction,
): InputError {
  if (rules.length === 0)
    return new InputError(
      `min_price ${offers.min_price[top]} is above max_price ${offers.max_price[top]}`,
      placeOf(offers, top, "min_price"),
    );
  const links = rules.map(
    (rule) =>
      ` + ${table.gap[rule]} <= offer ${labelOf(offers, table.higher_offer_id[rule])} (row ${placeOf(table, rule).row})`,
  );
  const chain = `offer ${labelOf(offers, bottom)}${(links.length > 12 ? [...links.slice(0, 6), " ...", ...links.slice(-5)] : links).join("")}`;
  const cause = isCycle
    ? `the rules contradict each other: ${chain}`
    : `the rules contradict the bounds: min_price ${offers.min_price[bottom]} <= ${chain} <= max_price ${offers.max_price[top]}`;
  return new InputError(cause, placeOf(table, rules[rules.length - 1]));
}

/** Between a core network's stations, a train's legs all carry the same offers. */
function findTwins({ start, members }: Groups): Int32Array {
  const firstWithHash = new Map<number, number>();
  const twinOf = new Int32Array(start.length - 1);
  for (let resource = 0; resource < twinOf.length; resource++) {
    let hash = 0;
    for (let at = start[resource]; at < start[resource + 1]; at++)
      hash = Math.imul(hash ^ (members[at] + 1), 0x9e3779b1) ^ (hash >>> 13);
    const twin = firstWithHash.get(hash >> 2) ?? resource;
    let isSame = start[twin + 1] - start[twin] === start[resource + 1] - start[resource];
    for (let k = 0; isSame && k < start[twin + 1] - start[twin]; k++)
      isSame = members[start[twin] + k] === members[start[resource] + k];
    twinOf[resource] = isSame ? twin : resource;
    if (twin === resource) firstWithHash.set(hash >> 2, resource);
  }
  return twinOf;
}

/** The instance with other capacities. Offers on a resource without seats are closed. */
export function withCapacity(instance: Omit<Instance, "capacity" | "constrained">, capacity: Float64Array): Instance {
  const { offersOf, twinOf } = instance;
  const availability = capacity.some((seats) => seats <= 0) ? instance.availability.slice() : instance.availability;
  const tightest = new Int32Array(capacity.length).fill(-1);
  for (let resource = 0; resource < capacity.length; resource++) {
    const twin = twinOf[resource];
    if (tightest[twin] < 0 || capacity[resource] < capacity[tightest[twin]]) tightest[twin] = resource;
    if (capacity[resource] <= 0)
      for (let at = offersOf.start[resource]; at < offersOf.start[resource + 1]; at++)
        availability[offersOf.members[at]] = 0;
  }
  const constrained = tightest.filter(
    (resource) => resource >= 0 && capacity[resource] > 0 && offersOf.start[resource + 1] > offersOf.start[resource],
  );
  return { ...instance, availability, capacity, constrained };
}

/** Each resource's offers, period after period. */
function groupUsage({ usage, resources, offers }: Problem, periods: number, allocate: Allocate): Groups {
  const start = new Int32Array(resources.rowCount + 1);
  for (const { resource_id: resourceOf } of batchesOf(usage))
    for (let row = 0; row < resourceOf.length; row++) start[resourceOf[row] + 1] += periods;
  for (let resource = 0; resource < resources.rowCount; resource++) start[resource + 1] += start[resource];
  const next = start.slice();
  const members = allocate(Int32Array, periods * usage.rowCount);
  for (const { resource_id: resourceOf, offer_id: offerOf } of batchesOf(usage))
    for (let row = 0; row < resourceOf.length; row++) members[next[resourceOf[row]]++] = offerOf[row];
  for (let resource = 0; resource < resources.rowCount; resource++) {
    const count = next[resource] - start[resource];
    for (let at = next[resource]; at < start[resource + 1]; at++) members[at] = members[at - count] + offers.rowCount;
  }
  return { start, members };
}

export interface Arrangement {
  /** The problem is one period, which stands this many times and shares the resources. */
  periods?: number;
  /** The segments of all periods, for their sizes. By default each period has the problem's own. */
  segments?: Problem["segments"];
  /** The problem's rules, where the caller has arranged them already. */
  graph?: RuleGraph;
  /** How many may work on a large instance. */ threads?: number;
  fares?: WithFares;
}

/** Fare products for a problem, with each segment's purpose, or its type if the segments are by kind of customer already. */
export type WithFares = { choices: FareChoices } & ({ purposes: Int32Array } | { types: Int32Array });

function rowsOf(problem: Problem, min: Float64Array, allocate: Allocate, fares?: WithFares): ChoiceRows {
  if (!fares) return compressChoices(problem, min, allocate);
  const rows =
    "types" in fares
      ? compressChoices(problem, min, allocate, fares.types)
      : rowsByKind(
          compressChoices(problem, min, (Type, length) => new Type(length), fares.purposes),
          fares.choices.kindShare.length,
          allocate,
        );
  if (rows.isExtreme.includes(1))
    throw new InputError("fare products need an outside option that is not vanishingly small");
  return rows;
}

export function compile(problem: Problem, { periods = 1, threads, fares, ...given }: Arrangement = {}): Instance {
  const { offers, price_rules: rules, resources, segments, choices } = problem;
  checkPeriods(problem, periods);
  const graph =
    given.graph ??
    new RuleGraph(offers.rowCount, { lower: rules.lower_offer_id, higher: rules.higher_offer_id, gap: rules.gap });
  const { min, max } = tightenBounds(graph, { min: offers.min_price, max: offers.max_price }, (contradiction) =>
    describeContradiction(problem, contradiction),
  );
  const workspace = periods * choices.rowCount >= LARGE ? new Workspace(threads) : undefined;
  const allocate: Allocate = workspace?.keep ?? ((Type, length) => new Type(length));
  const offersOf = groupUsage(problem, periods, allocate);
  const shares = fares && "purposes" in fares ? fares.choices.kindShare : undefined;
  const size = allocate(Float64Array, periods * segments.rowCount * (shares?.length ?? 1));
  let filled = 0;
  for (const batch of given.segments ? batchesOf(given.segments) : Array(periods).fill(segments)) {
    size.set(batch.size, filled);
    filled += batch.rowCount;
  }
  if (shares) sizesByKind(size.slice(0, filled), shares, size);
  let widest = 0;
  for (let offer = 0; offer < offers.rowCount; offer++)
    widest = Math.max(widest, Math.abs(max[offer]) + Math.abs(offers.cost[offer]));
  return withCapacity(
    {
      rows: rowsOf(problem, min, allocate, fares),
      fares: fares?.choices,
      periods,
      workspace,
      min: repeatNumbers(min, periods),
      max: repeatNumbers(max, periods),
      offerCount: periods * offers.rowCount,
      cost: repeatNumbers(offers.cost, periods),
      availability: new Float64Array(periods * offers.rowCount).fill(1),
      mayClose: false,
      size,
      ceiling: new Float64Array(resources.rowCount).fill(200 * widest || 1),
      graph: new PeriodRules(graph, periods),
      offersOf,
      twinOf: findTwins(offersOf),
    },
    resources.capacity,
  );
}

/** The instance with its availabilities fixed at those that a solve chose. */
export function asSold(instance: Instance, { availability }: { availability: Float64Array }): Instance {
  return { ...instance, availability, mayClose: false };
}

export function loadOf({ offersOf: { start, members } }: Instance, sales: Float64Array, resource: number): number {
  let load = 0;
  for (let at = start[resource]; at < start[resource + 1]; at++) load += sales[members[at]];
  return load;
}

/** c_j = cost + the bid prices of the offer's resources. */
export function unitCosts(
  { cost, offersOf: { start, members } }: Instance,
  bidPrices: Float64Array,
  into: Float64Array = new Float64Array(cost.length),
): Float64Array {
  into.set(cost);
  for (let resource = 0; resource < bidPrices.length; resource++) {
    if (bidPrices[resource] !== 0)
      for (let at = start[resource]; at < start[resource + 1]; at++) into[members[at]] += bidPrices[resource];
  }
  return into;
}
