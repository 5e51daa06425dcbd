import { groupBy } from "@railyield/numerics";
import { idsWhere, pick, pickIds, selectSeats } from "@railyield/numerics/internal";
import { createTable, type Problem, problemTables } from "@railyield/tables";
import { logOutside, logWeight } from "../../model/choice-rows.ts";
import { type Instance, unitCosts, type WithFares } from "../../model/instance.ts";
import type { Markets } from "../../model/markets.ts";
import type { Outcome, Point } from "../../solve/point.ts";

/**
 * Whole markets of the Lagrangian: seats are priced into `cost`, and rules are replaced by tolls. It is plain data, so it
 * can go to a worker thread.
 */
export interface Piece {
  /** The problem with no resources and no rules. */
  problem: Problem;
  fares?: WithFares;
  /** The offers' numbers in the whole problem. */
  offers: Int32Array;
  /** The prices p* around which the bound is built. */
  prices: Float64Array;
  /** Each offer's availability there, and the least that it may have. The most is 1. */
  availability: Float64Array;
  leastAvailability: Float64Array;
  /** Offer j pays tolls `tollStart[j]` to `tollStart[j + 1] - 1`. Each adds weight × (1 - exp(-rate (p - centre))) / rate. */
  tollStart: Int32Array;
  tollWeight: Float64Array;
  tollRate: Float64Array;
  tollCentre: Float64Array;
}

/** A toll's rate, as a share of its offers' mean price sensitivity. A straight line leaves a gap six times as wide. */
const TOLL_RATE = 0.6;

export function tollValue({ tollWeight, tollRate, tollCentre }: Piece, toll: number, price: number): number {
  return (-tollWeight[toll] * Math.expm1(-tollRate[toll] * (price - tollCentre[toll]))) / tollRate[toll];
}

/**
 * Cuts the Lagrangian into pieces. A rule a + gap <= b becomes μ (φ(b) - φ(a + gap)), which is not negative where the
 * rule holds, for any μ >= 0 and any rising φ.
 */
export function pieceCutter(
  instance: Instance,
  markets: Markets,
  { prices, bidPrices, ruleMultipliers, availability: chosen }: Point & Pick<Outcome, "ruleMultipliers">,
): (from: number, to: number) => Piece {
  const { availability, min, max } = instance;
  // Rows and rules are those of one period, whose offers and segments count from its first.
  const { rowStart, rowTerm, termOffer, termBeta, reference, outside: outsides } = instance.rows;
  const graph = instance.graph.period;
  const { lower, higher, gap } = graph.rules;
  const cost = unitCosts(instance, bidPrices);
  const offersOf = groupBy(markets.ofOffer, markets.count);
  const segmentsOf = groupBy(markets.ofSegment, markets.count);
  const [betaSum, termCount, local] = [
    new Float64Array(reference.length),
    new Int32Array(reference.length),
    new Int32Array(cost.length),
  ];
  for (let term = 0; term < termOffer.length; term++) {
    betaSum[termOffer[term]] -= termBeta[term];
    termCount[termOffer[term]]++;
  }
  const rateOf = (rule: number, first: number): number => {
    const [a, b] = [lower[rule], higher[rule]];
    const usual = (TOLL_RATE * (betaSum[a] + betaSum[b])) / (termCount[a] + termCount[b]) || 1e-9;
    // The exponential must stay moderate down to the lowest price.
    return Math.min(usual, 20 / Math.max(1e-9, prices[first + b] - min[first + a] - gap[rule]));
  };

  return (from, to) => {
    const offers = offersOf.members.slice(offersOf.start[from], offersOf.start[to]);
    const all = segmentsOf.members.subarray(segmentsOf.start[from], segmentsOf.start[to]);
    const segments = pickIds(
      all,
      idsWhere(all.length, (k) => instance.size[all[k]] > 0),
    );

    const tolls = { weight: [] as number[], rate: [] as number[], centre: [] as number[] };
    const tollStart = new Int32Array(offers.length + 1);
    offers.forEach((offer, k) => {
      local[offer] = k;
      const period = Math.floor(offer / reference.length);
      const first = period * reference.length;
      for (let sign = -1; sign <= 1; sign += 2) {
        const { start, members } = sign < 0 ? graph.above : graph.below;
        for (let at = start[offer - first]; at < start[offer - first + 1]; at++) {
          const rule = members[at];
          const multiplier = ruleMultipliers[period * gap.length + rule];
          if (!(multiplier > 0)) continue;
          tolls.weight.push(sign * multiplier);
          tolls.rate.push(rateOf(rule, first));
          tolls.centre.push(prices[first + higher[rule]] - (sign < 0 ? gap[rule] : 0));
        }
      }
      tollStart[k + 1] = tolls.weight.length;
    });

    const inPeriod = segments.map((segment) => segment % outsides.length);
    const rowCount = inPeriod.reduce((count, segment) => count + rowStart[segment + 1] - rowStart[segment], 0);
    const rows = {
      segment_id: new Int32Array(rowCount),
      offer_id: new Int32Array(rowCount),
      utility: new Float64Array(rowCount),
      price_sensitivity: new Float64Array(rowCount),
    };
    let count = 0;
    inPeriod.forEach((segment, k) => {
      const first = ((segments[k] - segment) / outsides.length) * reference.length;
      const outside = logOutside(instance.rows, segment);
      for (let row = rowStart[segment]; row < rowStart[segment + 1]; row++) {
        const term = rowTerm[row];
        const offer = first + termOffer[term];
        const utility =
          logWeight(instance.rows, segment, row) -
          termBeta[term] * reference[offer - first] -
          outside +
          (availability[offer] < 1 ? Math.log(availability[offer]) : 0);
        if (utility === -Infinity) continue;
        rows.segment_id[count] = k;
        rows.offer_id[count] = local[offer];
        rows.utility[count] = utility;
        rows.price_sensitivity[count++] = termBeta[term];
      }
    });
    const problem: Problem = {
      offers: createTable(problemTables.offers, {
        min_price: pick(min, offers),
        max_price: pick(max, offers),
        cost: pick(cost, offers),
      }),
      segments: createTable(problemTables.segments, {
        size: pick(instance.size, segments),
        outside_attraction: new Float64Array(segments.length).fill(1),
      }),
      choices: createTable(
        problemTables.choices,
        Object.fromEntries(Object.entries(rows).map(([name, values]) => [name, values.subarray(0, count)])),
      ),
      resources: createTable(problemTables.resources),
      usage: createTable(problemTables.usage),
      price_rules: createTable(problemTables.price_rules),
    };
    return {
      problem,
      fares: instance.fares && {
        choices: selectSeats(
          instance.fares,
          offers.map((offer) => offer % reference.length),
          offers.map((offer) => offer / reference.length),
        ),
        types: inPeriod.map((segment) => instance.rows.segmentType?.[segment] ?? 0),
      },
      // A view would take the whole problem's array along to a thread.
      offers: offers.slice(),
      prices: pick(prices, offers),
      availability: Float64Array.from(offers, (offer) =>
        chosen && availability[offer] > 0 ? chosen[offer] / availability[offer] : 1,
      ),
      leastAvailability: new Float64Array(offers.length).fill(instance.mayClose ? 0 : 1),
      tollStart,
      tollWeight: new Float64Array(tolls.weight),
      tollRate: new Float64Array(tolls.rate),
      tollCentre: new Float64Array(tolls.centre),
    };
  };
}
