import { Random } from "@railyield/numerics";
import { compile, solveSegmentRelaxation } from "@railyield/solver/internal";
import { createTables, type Problem, problemTables } from "@railyield/tables";
import { checkPrices } from "../check-prices.ts";

export const DEMAND_FACTORS = { base: 10, high: 20, low: 1 };
export type DemandLevel = keyof typeof DEMAND_FACTORS;

const [MARKETS, WINDOWS, QUALITIES, PREFERENCES, RESOURCES] = [5, 5, 2, 5, 40];

/** An instance of section 3.4.1: 50 offers, 125 segments and 40 resources. */
export function systematicProblem(level: DemandLevel, seed: number): Problem {
  const random = new Random(seed, DEMAND_FACTORS[level]);
  const offerCount = MARKETS * WINDOWS * QUALITIES;
  const segments = { size: [] as number[], outside_attraction: [] as number[] };
  const choices = {
    segment_id: [] as number[],
    offer_id: [] as number[],
    utility: [] as number[],
    price_sensitivity: [] as number[],
  };
  for (let segment = 0; segment < MARKETS * WINDOWS * PREFERENCES; segment++) {
    const connection = Math.floor(segment / PREFERENCES);
    const considered = Math.min(1 + random.integer(4), WINDOWS - (connection % WINDOWS));
    segments.size.push(DEMAND_FACTORS[level] * random.between(10, 30));
    segments.outside_attraction.push(random.between(1, 10));
    for (let offer = connection * QUALITIES; offer < (connection + considered) * QUALITIES; offer++) {
      choices.segment_id.push(segment);
      choices.offer_id.push(offer);
      choices.utility.push(random.between(0, 2));
      choices.price_sensitivity.push(random.between(-0.1, -0.01));
    }
  }
  const uses = Array.from({ length: offerCount }, (_, offer) => {
    const pool = [...Array(RESOURCES).keys()];
    return Array.from({ length: 1 + random.integer(RESOURCES / 2) }, () => [
      offer,
      pool.splice(random.integer(pool.length), 1)[0],
    ]);
  }).flat();
  const problem = createTables(problemTables, {
    offers: { min_price: Array(offerCount).fill(10), max_price: Array(offerCount).fill(200) },
    segments,
    choices,
    resources: { capacity: Array.from({ length: RESOURCES }, () => 400 + random.integer(401)) },
    usage: { offer_id: uses.map(([offer]) => offer), resource_id: uses.map(([, resource]) => resource) },
  });

  const fitHighestPrices = (): void => {
    const { sales } = checkPrices(problem, problem.offers.max_price);
    problem.resources.capacity.forEach((capacity, resource, all) => {
      all[resource] = Math.max(
        capacity,
        Math.ceil(uses.reduce((load, [offer, used]) => load + (used === resource ? sales[offer] : 0), 0)),
      );
    });
  };
  fitHighestPrices();
  // Each offer's range is that of its segments' own prices in P_REL1.
  const { rowPrices } = solveSegmentRelaxation(compile(problem), new Float64Array(RESOURCES), {
    maxSteps: 300,
    tolerance: 1e-10,
    shouldStop: () => false,
    keepsRowPrices: true,
  }).segments;
  for (let offer = 0; offer < offerCount; offer++) {
    const own = rowPrices.filter((_, row) => choices.offer_id[row] === offer);
    [problem.offers.min_price[offer], problem.offers.max_price[offer]] = [Math.min(...own), Math.max(...own)];
  }
  fitHighestPrices();
  return problem;
}
