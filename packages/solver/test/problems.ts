import { Random } from "@railyield/numerics";
import { createTables, problemTables } from "@railyield/tables";

const largest = (...lists) => Math.max(...lists.map((list) => list.reduce((a, b) => Math.max(a, b), 0)));

/** Revenue and feasibility straight from (3.6) to (3.8). */
export function evaluate({ offers, segments, choices, resources, usage, price_rules: rules }, prices, availability) {
  const totals = [...segments.outside_attraction];
  const sales = prices.map(() => 0);
  const loads = resources.capacity.map(() => 0);
  const weights = choices.utility.map(
    (utility, row) =>
      (availability?.[choices.offer_id[row]] ?? 1) *
      Math.exp(utility + choices.price_sensitivity[row] * prices[choices.offer_id[row]]),
  );
  for (const [row, weight] of weights.entries()) totals[choices.segment_id[row]] += weight;
  for (const [row, weight] of weights.entries())
    sales[choices.offer_id[row]] += (segments.size[choices.segment_id[row]] * weight) / totals[choices.segment_id[row]];
  for (const [row, offer] of usage.offer_id.entries()) loads[usage.resource_id[row]] += sales[offer];
  return {
    revenue: sales.reduce((sum, sold, offer) => sum + sold * (prices[offer] - offers.cost[offer]), 0),
    sales,
    loads,
    overload: largest(
      loads.map((load, resource) => (load - resources.capacity[resource]) / Math.max(1, resources.capacity[resource])),
    ),
    breach: largest(
      rules.gap.map((gap, k) => prices[rules.lower_offer_id[k]] + gap - prices[rules.higher_offer_id[k]]),
      prices.map((price, j) => Math.max(offers.min_price[j] - price, price - offers.max_price[j])),
    ),
  };
}

/** A feasible problem with rules and capacities. Small rich segments beside large poor ones give it several peaks. */
export function randomProblem(seed, offerCount, segmentCount = 2 * offerCount + 1) {
  const random = new Random(seed);
  const list = (count, draw) => Array.from({ length: count }, (_, k) => draw(k));
  const min_price = list(offerCount, () => random.between(0, 20));
  const max_price = min_price.map((low) => low + random.between(20, 150));
  const feasible = min_price.map((low, j) => low + ((max_price[j] - low) * (4 + random.integer(5))) / 8);
  const wealth = list(segmentCount, () => random.uniform());
  const rows = list(segmentCount, (i) => list(offerCount, (j) => [i, j]))
    .flat()
    .filter(() => random.uniform() < Math.min(0.8, 4 / offerCount));
  const resourceCount = random.integer(Math.max(3, offerCount / 2));
  const uses = list(offerCount, (j) => list(resourceCount, (r) => [j, r]))
    .flat()
    .filter(() => random.uniform() < Math.min(0.7, 3 / offerCount));
  const rules = list(offerCount, () => [random.integer(offerCount), random.integer(offerCount)]).filter(
    ([a, b]) => feasible[a] < feasible[b],
  );
  const problem = createTables(problemTables, {
    offers: { min_price, max_price, cost: list(offerCount, () => random.integer(3)) },
    segments: {
      size: wealth.map((value) => 100 * Math.exp(-2.5 * value)),
      outside_attraction: list(segmentCount, () => random.between(0.5, 2)),
    },
    choices: {
      segment_id: rows.map(([i]) => i),
      offer_id: rows.map(([, j]) => j),
      utility: rows.map(([i]) => 9 * wealth[i] ** 2 + random.uniform()),
      price_sensitivity: rows.map(() => -random.between(0.06, 0.12)),
    },
    resources: { capacity: list(resourceCount, () => 1) },
    usage: { offer_id: uses.map(([j]) => j), resource_id: uses.map(([, r]) => r) },
    price_rules: {
      lower_offer_id: rules.map(([a]) => a),
      higher_offer_id: rules.map(([, b]) => b),
      gap: rules.map(([a, b]) => random.integer(2) * random.uniform() * (feasible[b] - feasible[a])),
    },
  });
  problem.resources.capacity = evaluate(problem, feasible).loads.map((load) => 0.1 + load * random.between(1.01, 2.5));
  return problem;
}

/** The best feasible revenue on a dense grid, which is then refined around its best point. */
export function gridOptimum(problem) {
  const { min_price: min, max_price: max, rowCount } = problem.offers;
  let best = { revenue: -Infinity, prices: [] };
  const search = (low, high, steps) => {
    for (let point = 0; point < (steps + 1) ** rowCount; point++) {
      const prices = low.map(
        (from, j) => from + ((high[j] - from) * (Math.floor(point / (steps + 1) ** j) % (steps + 1))) / steps,
      );
      const { revenue, overload, breach } = evaluate(problem, prices);
      if (revenue > best.revenue && overload === 0 && breach <= 1e-12) best = { revenue, prices };
    }
  };
  const steps = [0, 800, 64, 16][rowCount];
  search([...min], [...max], steps);
  for (let reach = 1 / steps; reach > 1e-5; reach /= 2.5) {
    search(
      best.prices.map((price, j) => Math.max(min[j], price - reach * (max[j] - min[j]))),
      best.prices.map((price, j) => Math.min(max[j], price + reach * (max[j] - min[j]))),
      6,
    );
  }
  return best.revenue;
}

/** A problem from short rows. A choice is [segment, offer, utility, sensitivity]. */
export function smallProblem({ bounds, sizes, choices, capacities = [], uses = [], rules = [] }) {
  const column = (rows, k) => rows.map((row) => row[k]);
  return createTables(problemTables, {
    offers: { min_price: column(bounds, 0), max_price: column(bounds, 1) },
    segments: { size: sizes, outside_attraction: sizes.map(() => 1) },
    choices: {
      segment_id: column(choices, 0),
      offer_id: column(choices, 1),
      utility: column(choices, 2),
      price_sensitivity: column(choices, 3),
    },
    resources: { capacity: capacities },
    usage: { offer_id: column(uses, 0), resource_id: column(uses, 1) },
    price_rules: { lower_offer_id: column(rules, 0), higher_offer_id: column(rules, 1), gap: column(rules, 2) },
  });
}
