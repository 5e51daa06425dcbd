import type { Problem } from "@railyield/tables";

/**
 * The mixed logit (3.5) in its plainest form, which the quicker evaluations are tested against.
 * Gives each choice row's attraction at these prices, and each segment's denominator.
 */
export function attractionsAt(
  { choices, segments }: Pick<Problem, "choices" | "segments">,
  prices: Float64Array,
  availability?: Float64Array,
): { attraction: Float64Array; total: Float64Array } {
  const total = segments.outside_attraction.slice();
  const attraction = choices.utility.map((utility, row) => {
    const offer = choices.offer_id[row];
    return (availability?.[offer] ?? 1) * Math.exp(utility + choices.price_sensitivity[row] * prices[offer]);
  });
  for (let row = 0; row < attraction.length; row++) total[choices.segment_id[row]] += attraction[row];
  return { attraction, total };
}

/** Each offer's expected sales. */
export function logitSales(
  problem: Pick<Problem, "choices" | "segments">,
  prices: Float64Array,
  availability?: Float64Array,
): Float64Array {
  const { attraction, total } = attractionsAt(problem, prices, availability);
  const sales = new Float64Array(prices.length);
  for (const [row, segment] of problem.choices.segment_id.entries())
    sales[problem.choices.offer_id[row]] += (problem.segments.size[segment] * attraction[row]) / total[segment];
  return sales;
}
