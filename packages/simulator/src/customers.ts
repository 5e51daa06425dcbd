import { type Groups, groupBy, Random } from "@railyield/numerics";
import type { Budgets } from "./budgets.ts";
import { sizesIn } from "./market.ts";
import type { Market } from "./policy.ts";
import type { Settings } from "./settings.ts";

/** The second number in the name of each random stream. */
export const STREAMS = { truth: 1, customers: 2, policy: 3, days: 4, errors: 5 };

/** A stretch of a period with steady arrival rates. */
export interface Phase {
  until: number;
  /** Customers per whole period, summed over the segments up to each. */
  cumulative: Float64Array;
}

/** Extra customers by segment, who come in one period. */
export interface Surge {
  period: number;
  sizes: Float64Array;
}

/** The part of its period in which a surge comes. */
const [SURGE_FROM, SURGE_UNTIL] = [0.2, 0.3];

/** The customers as they really are in one replication. No policy sees this. */
export interface Customers {
  /** Per choice row. */
  utility: Float64Array;
  priceSensitivity: Float64Array;
  /** By period × segment. */
  outsideFactors: Float64Array;
  sizes: Float64Array;
  rowsOf: Groups;
  habits: Settings["customers"];
  /** Unless they follow the logit. */
  budgets?: Budgets;
  phases: Phase[][];
  /** A period's arrivals and tastes. Every policy gets the same stream. */
  stream(period: number): Random;
}

function phaseOf(rates: Float64Array, until: number): Phase {
  const cumulative = rates.slice();
  for (let segment = 1; segment < cumulative.length; segment++) cumulative[segment] += cumulative[segment - 1];
  return { until, cumulative };
}

/** How the customers differ from the forecast. The factors are by segment. */
interface Deviations {
  error?: number;
  surge?: Surge;
  sizeFactors?: Float64Array;
  sensitivityFactors?: Float64Array;
  habits: Settings["customers"];
  budgets: Budgets | undefined;
}

/** Section 4.3.2: α and β are off by one factor per segment, and the outside option by one per segment and period. */
export function drawCustomers(
  market: Market,
  seed: number,
  replication: number,
  { error = 0, surge, sizeFactors, sensitivityFactors, habits, budgets }: Deviations,
): Customers {
  const { choices, segments } = market.problem;
  const random = new Random(seed, STREAMS.truth, replication);
  const draw = (): number => random.between(1 - error, 1 + error);
  const [utilityFactors, priceFactors] = [segments.size.map(draw), segments.size.map(draw)];
  const sizes = new Float64Array(market.sizes.length);
  const phases = Array.from(market.periods.first_day, (_, period) => {
    const usual = sizesIn(market, period).map((size, segment) => size * (sizeFactors?.[segment] ?? 1));
    const extra = surge?.period === period ? surge.sizes : undefined;
    sizes.set(
      usual.map((size, segment) => size + (extra?.[segment] ?? 0)),
      period * segments.rowCount,
    );
    if (!extra) return [phaseOf(usual, 1)];
    return [
      phaseOf(usual, SURGE_FROM),
      phaseOf(
        usual.map((size, segment) => size + extra[segment] / (SURGE_UNTIL - SURGE_FROM)),
        SURGE_UNTIL,
      ),
      phaseOf(usual, 1),
    ];
  });
  return {
    utility: choices.utility.map((value, row) => value * utilityFactors[choices.segment_id[row]]),
    priceSensitivity: choices.price_sensitivity.map(
      (value, row) =>
        value * priceFactors[choices.segment_id[row]] * (sensitivityFactors?.[choices.segment_id[row]] ?? 1),
    ),
    habits,
    budgets,
    outsideFactors: sizes.map(draw),
    sizes,
    rowsOf: groupBy(choices.segment_id, segments.rowCount),
    phases,
    stream: (period) => new Random(seed, STREAMS.customers, replication, period),
  };
}
