import { toArrowTables } from "@railyield/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { Simulator, simulationSettings, summarise } from "../src/index.ts";
import { legPolicies } from "../src/policies/leg-based.ts";
import { networkPolicies } from "../src/policies/network.ts";
import { market } from "./market.ts";
import { demandAt, plainSolver } from "./plain-solver.ts";

const rail = market;
const { problem } = market;
const ALL = [...networkPolicies(simulationSettings.parse({})), ...legPolicies].filter(
  ({ name }) => !name.endsWith("-learning"),
);

async function simulate(settings, own = [], count = 1, input = market) {
  const simulator = new Simulator(input, { policies: ["static"], ...settings }, plainSolver, own);
  const replications = [];
  for (let index = 0; index < count; index++) replications.push(await simulator.replicate(index));
  return replications;
}

const fixed = (name, priceOf) => ({
  name,
  start: () => ({ plan: (_, prices) => prices.set(problem.offers.max_price.map(priceOf)) }),
});

/** The worst breach of a bound or rule. A closed offer has no price. */
function breachAmongOpen(prices) {
  const { offers, price_rules: rules } = problem;
  const breaches = [
    ...prices.map((price, offer) => Math.max(offers.min_price[offer] - price, price - offers.max_price[offer])),
    ...rules.gap.map((gap, k) => prices[rules.lower_offer_id[k]] + gap - prices[rules.higher_offer_id[k]]),
  ];
  return Math.max(0, ...breaches.filter(Number.isFinite));
}

/** A policy wrapped in a ledger of what it is shown and what it sells. */
function watched(policy) {
  const ledger = {
    market: undefined,
    plans: [],
    sales: problem.offers.cost.map(() => 0),
    revenue: 0,
    seatsLeft: undefined,
    breach: 0,
  };
  const start = async (shown, random) => {
    const controller = await policy.start(shown, random);
    ledger.market = shown;
    return {
      async plan(state, prices) {
        await controller.plan(state, prices);
        ledger.plans.push([structuredClone(state), prices.slice()]);
      },
      afterSale(offer, state, prices) {
        ledger.revenue += prices[offer];
        ledger.seatsLeft = state.seatsLeft;
        controller.afterSale?.(offer, state, prices);
        if (++ledger.sales[offer] % 50 === 0) ledger.breach = Math.max(ledger.breach, breachAmongOpen(prices));
      },
    };
  };
  return { name: `watched ${policy.name}`, start, ledger };
}

test("with ample seats and fixed prices, sales and revenue match the closed form", async () => {
  const ample = {
    ...market,
    problem: { ...problem, resources: { ...problem.resources, capacity: problem.resources.capacity.map(() => 1e6) } },
  };
  const half = watched(fixed("half", (fare) => fare / 2));
  const count = 40;
  const { policy_results: results } = summarise(await simulate({}, [half], count, ample), rail.periods);
  const size = problem.segments.size.map((_, group) =>
    sum(rail.demand.size.filter((_, row) => rail.demand.group_id[row] === group)),
  );
  const halfFares = problem.offers.max_price.map((fare) => fare / 2);
  const { sales } = demandAt(problem, size, halfFares);
  const expected = { sales, revenue: sum(sales.map((sold, offer) => sold * halfFares[offer])) };
  expect(Math.abs(results.revenue[1] - expected.revenue)).toBeLessThan(1.5 * results.revenue_margin[1]);
  expect(results.revenue_margin[1] / expected.revenue).toBeLessThan(0.01);
  const chiSquare = sum(
    expected.sales.map((mean, offer) => (half.ledger.sales[offer] - count * mean) ** 2 / (count * mean)),
  );
  expect(Math.abs(chiSquare - expected.sales.length)).toBeLessThan(4 * Math.sqrt(2 * expected.sales.length));
});

test("no policy oversells, seats and money add up, and network prices keep every rule", async () => {
  const scenario = fc.record({
    seed: fc.nat(),
    demand: fc.constantFrom(0.5, 2, 5),
    forecast: fc.constantFrom("perfect", "imperfect"),
    surge: fc.constantFrom(undefined, { size: 3 }),
  });
  await fc.assert(
    fc.asyncProperty(fc.noShrink(scenario), async (settings) => {
      const policies = [...ALL, fixed("giveaway", () => 0)].map(watched);
      const [{ runs, bound }] = await simulate(settings, policies);
      expect(new Set(runs.map(({ customers }) => customers)).size).toBe(1);
      for (const [k, { name, ledger }] of policies.entries()) {
        const left = problem.resources.capacity.slice();
        for (const [row, resource] of problem.usage.resource_id.entries())
          left[resource] -= ledger.sales[problem.usage.offer_id[row]];
        expect(Math.min(...left), name).toBeGreaterThanOrEqual(0);
        expect(ledger.seatsLeft).toEqual(left);
        expect([sum(runs[k + 1].tickets), sum(runs[k + 1].revenue), runs[k + 1].oversold]).toEqual([
          sum(ledger.sales),
          expect.closeTo(ledger.revenue, 3),
          0,
        ]);
        expect(ledger.revenue).toBeLessThan(1.08 * bound);
        if (/network$|guarded|approximate|static/.test(name)) expect(ledger.breach, name).toBeLessThan(1e-6);
      }
    }),
    { numRuns: runs(6) },
  );
});

test("no policy sees the true parameters or future arrivals", async () => {
  const observe = async (settings) => {
    const policies = ALL.map(watched);
    await simulate(settings, policies);
    return policies.map(({ ledger }) => ledger);
  };
  const [calm, otherTruth, laterSurge] = [
    await observe({}),
    await observe({ forecast: "imperfect", seed: 9 }),
    await observe({ surge: { size: 5, daysBefore: 3 } }),
  ];
  for (const [k, ledger] of calm.entries()) {
    expect(JSON.stringify(otherTruth[k].market)).toBe(JSON.stringify(ledger.market));
    expect(otherTruth[k].plans[0]).toEqual(ledger.plans[0]);
    expect(laterSurge[k].plans.slice(0, 8)).toEqual(ledger.plans.slice(0, 8));
    expect(laterSurge[k].plans[8]).not.toEqual(ledger.plans[8]);
  }
});

test("a policy cannot create seats, and equal policies earn exactly the same", async () => {
  const cheat = {
    name: "cheat",
    start: () => ({ plan: (_, prices) => prices.fill(1), afterSale: (_, { seatsLeft }) => seatsLeft.fill(999) }),
  };
  const [{ runs }] = await simulate({ demand: 3 }, [cheat, fixed("honest", () => 1)]);
  expect([runs[1].revenue, runs[1].oversold]).toEqual([runs[2].revenue, 0]);
  expect(runs[1].turnedAway).toBeGreaterThan(0);
});

test("discount control beats every flat discount, and the guard pays in a surge", async () => {
  const flat = [0, 0.2, 0.4, 0.6].map((discount) => fixed(`flat ${discount}`, (fare) => (1 - discount) * fare));
  const { policy_results: results } = summarise(
    await simulate({ policies: ["discount"], demand: 1.5 }, flat, 5),
    rail.periods,
  );
  expect(results.revenue[0]).toBeGreaterThan(Math.max(...results.revenue.slice(1)));
  const { policy_gains: gains } = summarise(
    await simulate({ policies: ["network-guarded", "network"], surge: { size: 8 } }, [], 8),
    rail.periods,
  );
  expect(gains.gain[0] - gains.gain_margin[0]).toBeGreaterThan(0);
});

test("base demand gives discount control the set share of bottlenecks", async () => {
  const replications = await simulate({ policies: ["discount"], demand: "base" }, [], 6);
  expect(Math.abs(summarise(replications, rail.periods).policy_results.bottleneck_share[0] - 0.041)).toBeLessThan(
    0.015,
  );
});

test("a history has a row for every day, period and offer, at prices that keep the rules", async () => {
  const history = await new Simulator(market, { history: { days: 7, lastDate: "2030-01-07" } }, plainSolver).history();
  const count = problem.offers.rowCount;
  expect(history.rowCount).toBe(7 * 9 * count);
  expect(breachAmongOpen(history.price.subarray(0, count))).toBeLessThan(1e-6);
  const ticketsOn = (date) => sum(history.sales.filter((_, row) => history.departure_date[row] === date));
  expect(ticketsOn("2030-01-04")).toBeGreaterThan(1.2 * ticketsOn("2030-01-05"));
});

test("Arrow tables give the same replication as columns", async () => {
  const arrow = { ...toArrowTables({ ...market, problem: undefined }), problem: toArrowTables(problem) };
  const [[own], [plain]] = [await simulate({}, [], 1, arrow), await simulate({})];
  expect(own.runs[0].revenue).toEqual(plain.runs[0].revenue);
  expect(toArrowTables(summarise([own], arrow.periods)).policy_results.get(0).revenue).toBeCloseTo(
    sum(plain.runs[0].revenue),
    6,
  );
});

test("unknown policies and markets are named", async () => {
  await expect(simulate({ policies: ["netwrok"] })).rejects.toThrow(/unknown policy netwrok; there are network/);
  await expect(simulate({ surge: { market: ["Ulm", "Köln"] } })).rejects.toThrow(/Ulm to Köln is not in the core/);
});
