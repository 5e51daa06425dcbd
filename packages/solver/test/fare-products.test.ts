import { Random } from "@railyield/numerics";
import { FareChoice } from "@railyield/numerics/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { Solver } from "../src/index.ts";
import { compile, Demand, visitBuyers } from "../src/internal.ts";
import { smallProblem } from "./problems.ts";

const [FLEXIBLE, KIND_SHARES, PAYS] = [100, [0.7, 0.3], [1, 0.5]];
/** By purpose and flexibility. */
const VALUES = [
  [0, 0.04, 0.08],
  [0, 0.12, 0.3],
];
const SUPPLEMENTS = [0, 12, Infinity];

/** Two seats, each sold in three flexibilities to a segment of either purpose, some of whom have a card. */
function randomCase(seed, legs = 0) {
  const random = new Random(seed);
  const betas = [-random.between(0.04, 0.08), -random.between(0.02, 0.04)];
  const problem = smallProblem({
    bounds: [0, 1].map(() => [10, FLEXIBLE]),
    sizes: [random.between(50, 150), random.between(10, 50)],
    choices: [0, 1].flatMap((segment) => [0, 1].map((seat) => [segment, seat, random.between(0, 2), betas[segment]])),
    capacities: Array(legs).fill(1),
    uses: Array.from({ length: legs }, (_, seat) => [seat, seat]),
  });
  const tickets = PAYS.flatMap((pays) =>
    SUPPLEMENTS.flatMap((supplement, level) => [level, pays, supplement, Infinity, Infinity, -1, level]),
  );
  const none = new Float64Array();
  const choices = {
    ...{ purposes: 2, kindShare: Float64Array.from(KIND_SHARES), values: Float64Array.from(VALUES.flat()) },
    ...{ menuStart: Int32Array.of(0, 3, 6), tickets: Float64Array.from(tickets), onSale: new Float64Array(12).fill(1) },
    ...{ menuOf: new Int32Array(2), flexible: Float64Array.of(FLEXIBLE, FLEXIBLE), periodOf: new Int32Array() },
    ...{ quotas: 0, quotaOpen: none, quotaCharge: none, shift: new Float64Array(4), slope: none },
  };
  const prices = Float64Array.of(random.between(10, 95), random.between(10, 95));
  return { problem, fares: { choices, purposes: Int32Array.of(0, 1) }, prices };
}

/** The nested logit written out. */
function plainly({ segments, choices }, prices) {
  const result = { sales: [0, 0], revenue: 0 };
  for (const [segment, size] of segments.size.entries()) {
    for (const [kind, pays] of PAYS.entries()) {
      const seats = [0, 1].map((seat) => {
        const row = 2 * segment + seat;
        const paid = SUPPLEMENTS.map((supplement) => pays * Math.min(FLEXIBLE, prices[seat] + supplement));
        const weights = paid.map((price, level) =>
          Math.exp(4 * choices.price_sensitivity[row] * (price - VALUES[segment][level] * FLEXIBLE)),
        );
        const mean = sum(weights.map((weight, level) => weight * paid[level])) / sum(weights);
        return { mean, attraction: Math.exp(choices.utility[row]) * sum(weights) ** 0.25 };
      });
      for (const [seat, { mean, attraction }] of seats.entries()) {
        const sold = (size * KIND_SHARES[kind] * attraction) / (1 + seats[0].attraction + seats[1].attraction);
        result.sales[seat] += sold;
        result.revenue += sold * mean;
      }
    }
  }
  return result;
}

const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test("demand with products and cards equals the nested logit, and its gradient finite differences", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { problem, fares, prices } = randomCase(seed);
      const demand = new Demand(compile(problem, { fares }));
      const { sales, revenue } = plainly(problem, prices);
      expect([demand.evaluate(prices, new Float64Array(2)), ...demand.sales]).toEqual(near([revenue, ...sales]));
      expect(sum(demand.paid.map((paid, seat) => paid * sales[seat]))).toBeCloseTo(revenue, 6);
      const moved = (seat, step) => plainly(problem, prices.with(seat, prices[seat] + step)).revenue;
      const slopes = [0, 1].map((seat) => (moved(seat, 1e-5) - moved(seat, -1e-5)) / 2e-5);
      expect([...demand.gradient]).toEqual(near(slopes, 4));
    }),
    { numRuns: runs(60) },
  );
});

test("the buyers that are visited add up to the tickets of each seat and period", () => {
  const { problem, fares } = randomCase(3);
  const [prices, tickets] = [Float64Array.of(30, 45, 60, 92), [0, 0, 0, 0]];
  const choice = new FareChoice(fares.choices);
  fares.choices.onSale = new Float64Array(24).fill(1);
  const onBuyers = (seat, purpose, kind, period, beta, offset, reach) => {
    const at = 2 * period + seat;
    tickets[at] += reach * choice.open(seat, purpose, kind, period, beta, offset).evaluate(prices[at]).attraction;
  };
  visitBuyers(compile(problem, { fares, periods: 2 }), prices, new Float64Array(4), onBuyers);
  expect(tickets).toEqual(near([0, 2].flatMap((first) => plainly(problem, prices.slice(first)).sales)));
});

test.each([
  [1, 0],
  [2, 0],
  [3, 2],
])(
  "with fare products, no point of a grid beats the prices or the bound (case %i, %i full legs)",
  async (seed, legs) => {
    const { problem, fares } = randomCase(seed, legs);
    // Just the seats that high prices fill.
    const capacities = plainly(problem, [80, 70]).sales.slice(0, legs);
    problem.resources.capacity.set(capacities);
    const { revenue, upperBound, tables } = await new Solver(problem, 1, fares).solve({ bound: "split" });
    let best = 0;
    for (let first = 10; first <= FLEXIBLE; first += 1.5) {
      for (let second = 10; second <= FLEXIBLE; second += 1.5) {
        const point = plainly(problem, [first, second]);
        if (capacities.every((seats, seat) => point.sales[seat] <= seats)) best = Math.max(best, point.revenue);
      }
    }
    const reached = plainly(problem, tables.prices.price);
    expect(best).toBeGreaterThan(0);
    expect(revenue).toBeCloseTo(reached.revenue, 4);
    for (const [seat, seats] of capacities.entries()) expect(reached.sales[seat]).toBeLessThan(seats * 1.002);
    expect(revenue).toBeGreaterThan(best * 0.999);
    expect(upperBound).toBeGreaterThanOrEqual(best);
    expect(upperBound).toBeLessThan(best * 1.1);
  },
);

test("other sizes are shared among the kinds of customer", async () => {
  const { problem, fares } = randomCase(4);
  const sizes = Float64Array.of(7, 300);
  const { revenue, tables } = await new Solver(problem, 1, fares).solve({ bound: "none" }, { sizes });
  expect(revenue).toBeCloseTo(plainly({ ...problem, segments: { size: sizes } }, tables.prices.price).revenue, 4);
});
