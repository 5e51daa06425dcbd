import { Partition } from "@railyield/numerics";
import { type Bounds, repair } from "@railyield/numerics/internal";
import { solveSegmentRelaxation } from "../bounds/segment-relaxation.ts";
import { Demand } from "../model/demand.ts";
import { flat, type Instance, loadOf } from "../model/instance.ts";
import type { Settings } from "../settings.ts";
import { climb } from "../solve/optimise.ts";
import { type Goal, type Outcome, type Point, relativeExcess, scoreSales } from "../solve/point.ts";
import { solveLogModel } from "./log-model.ts";

export interface Step {
  name: string;
  seconds: number;
  value: number;
  /** Capacity constraints in the step's model. */
  resources: number;
}

/** Step 1b, then 4.2.2: the range of each offer's segment prices, widened until the rules leave `overlap` of room. */
function narrowedRanges(instance: Instance, rowPrices: Float64Array, feasible: Float64Array, overlap: number): Bounds {
  const { rowTerm, termOffer, graph } = flat(instance);
  const { lower, higher, gap } = graph.whole.rules;
  const [min, max] = [feasible.slice(), feasible.slice()];
  rowTerm.forEach((term, row) => {
    min[termOffer[term]] = Math.min(min[termOffer[term]], rowPrices[row]);
    max[termOffer[term]] = Math.max(max[termOffer[term]], rowPrices[row]);
  });
  for (let rule = 0; rule < gap.length; rule++) {
    const [a, b] = [lower[rule], higher[rule]];
    const missing = min[a] + gap[rule] + overlap - max[b];
    if (missing <= 0) continue;
    min[a] = Math.max(instance.min[a], min[a] - missing / 2);
    max[b] = Math.min(instance.max[b], max[b] + missing / 2);
  }
  return { min, max };
}

/** Marks the classes of one leg alike: resources whose offers are tied to each other by rules with a gap. */
function legSignatures({ graph, offerCount, offersOf, capacity }: Instance): Float64Array {
  const { lower, higher, gap } = graph.whole.rules;
  const itineraries = new Partition(offerCount);
  for (let rule = 0; rule < gap.length; rule++) if (gap[rule] > 0) itineraries.join(lower[rule], higher[rule]);
  return capacity.map((_, resource) =>
    offersOf.members
      .subarray(offersOf.start[resource], offersOf.start[resource + 1])
      .reduce(
        (sum, offer) => sum + ((Math.imul(itineraries.find(offer) + 1, 0x9e3779b1) >>> 12) ** 2 % 1_000_000_007),
        0,
      ),
  );
}

/** Evaluates prices as they are. */
export function assess(instance: Instance, { prices, bidPrices }: Point, goal: Goal): Outcome {
  const demand = new Demand(instance, { onlySales: true });
  demand.evaluate(prices, instance.cost);
  const ruleMultipliers = new Float64Array(instance.graph.ruleCount);
  return {
    prices,
    bidPrices,
    ruleMultipliers,
    availability: instance.availability,
    sales: demand.sales,
    ...scoreSales(instance, demand.paid, demand.sales, goal),
    converged: false,
  };
}

/** The thesis's price interval heuristic (3.3.2 and 4.2.2). The method "approximate" stops after its second step. */
export function threeStep(
  instance: Instance,
  { threeStep: settings, method }: Settings,
  goal: Goal,
): { outcome: Outcome; steps: Step[] } {
  const steps: Step[] = [];
  let clock = performance.now();
  const finish = (name: string, value: number, { constrained }: Instance): void => {
    steps.push({ name, seconds: (performance.now() - clock) / 1000, value, resources: constrained.length });
    clock = performance.now();
  };
  const fuller =
    (sales: Float64Array, level: number) =>
    (resource: number): boolean =>
      loadOf(instance, sales, resource) > level * instance.capacity[resource];

  const { bound, bidPrices, segments } = solveSegmentRelaxation(instance, new Float64Array(instance.capacity.length), {
    keepsRowPrices: true,
    maxSteps: 200,
    tolerance: settings.tolerance / 100,
    shouldStop: goal.isOutOfTime,
  });
  const { rowPrices } = segments;
  finish("RAIL_INV", bound, instance);

  const prices = repair(instance.graph, instance, segments.meanPrices());
  const signatures = legSignatures(instance);
  const busyLegs = new Set(
    Array.from(
      instance.constrained.filter(fuller(segments.sales, settings.firstDrop)),
      (resource) => signatures[resource],
    ),
  );
  const second = {
    ...instance,
    constrained: instance.constrained.filter((resource) => busyLegs.has(signatures[resource])),
  };
  const approximate = solveLogModel(
    flat(second),
    narrowedRanges(instance, rowPrices, prices, settings.overlap),
    { prices, bidPrices, rowPrices },
    goal,
    settings.tolerance,
  );
  finish("RAIL_INV_LOG", approximate.value, second);
  if (method === "approximate") return { outcome: assess(instance, approximate, goal), steps };

  const kept = new Set(instance.constrained.filter(fuller(approximate.sales, settings.secondDrop)));
  for (let start: Point = approximate; ; ) {
    const third = { ...instance, constrained: Int32Array.from(kept) };
    const outcome = climb(third, start, goal);
    finish(start === approximate ? "RAIL_ORG" : "RAIL_ORG again", outcome.revenue, third);
    const missed = instance.constrained.filter(
      (resource) =>
        !kept.has(resource) &&
        relativeExcess(loadOf(instance, outcome.sales, resource), instance.capacity[resource]) >
          goal.capacityTolerance / 2,
    );
    if (missed.length === 0 || goal.isOutOfTime())
      return { outcome: { ...outcome, ...scoreSales(instance, outcome.prices, outcome.sales, goal) }, steps };
    for (const resource of missed) kept.add(resource);
    start = outcome;
  }
}
