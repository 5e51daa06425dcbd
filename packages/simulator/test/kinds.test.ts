import { Random } from "@railyield/numerics";
import fc from "fast-check";
import jStat from "jstat";
import { expect, test } from "vitest";
import { runs, sum } from "../../../test-data/support.ts";
import { STREAMS } from "../src/customers.ts";
import { drawCorrelatedErrors } from "../src/errors.ts";
import { Simulator } from "../src/index.ts";
import { market } from "./market.ts";
import { demandAt, plainSolver } from "./plain-solver.ts";

const { problem, rail_offers, itineraries } = market;
const { offers, resources, segments } = problem;
const LAST = market.periods.rowCount - 1;
const roomy = {
  ...market,
  problem: { ...problem, resources: { ...resources, capacity: resources.capacity.map(() => 1e6) } },
};

const sizesIn = (period) => {
  const sizes = new Float64Array(segments.rowCount);
  for (const [row, size] of market.demand.size.entries())
    if (market.demand.period_id[row] === period) sizes[market.demand.group_id[row]] += size;
  return sizes;
};
const sizes = Array.from(market.periods.first_day, (_, period) => sizesIn(period));

/** A solver whose plan, and so the ordinary price, is known: 40% of the flexible fare in every period. */
const ORDINARY = offers.max_price.map((fare) => 0.4 * fare);
const knownSolver = (own, periods) => ({
  ...plainSolver(own, periods),
  async solve() {
    const price = Float64Array.from({ length: periods * offers.rowCount }, (_, at) => ORDINARY[at % offers.rowCount]);
    return { tables: { prices: { price, availability: price.map(() => 1), expected_sales: price.map(() => 0) } } };
  },
});

const DEMAND = 5;
/** By period and offer, at ordinary prices. */
const forecast = sizes.map((own) => demandAt(problem, own, ORDINARY).sales.map((sales) => DEMAND * sales));
const forecastIn = forecast.map((sales) => sum(sales));

/** Charges `factor(period, offer)` times the ordinary price. */
const charging = (factor) => ({
  name: "own",
  start: () => ({ plan: ({ period }, prices) => prices.set(ORDINARY.map((price, k) => price * factor(period, k))) }),
});

async function sell(customers, factor, { input = roomy, ...settings } = {}) {
  const seller = new Simulator(input, { policies: ["static"] }, knownSolver, [charging(factor)]);
  const truth = new Simulator(input, { demand: DEMAND, customers, ...settings }, knownSolver);
  const [, { run, history }] = await seller.sellTo(truth, 0);
  return { ...run, sales: offers.cost.map((_, offer) => sum(history.map(({ sales }) => sales[offer]))) };
}

const expectPoisson = (count, mean) => expect(Math.abs(count - mean)).toBeLessThanOrEqual(4 * Math.sqrt(mean));

/** Tickets at a factor on all prices, over those at ordinary prices, for lognormal budgets. */
const response = (factor, spread, affording) =>
  jStat.normal.cdf(jStat.normal.inv(affording, 0, 1) - Math.log(factor) / spread, 0, 1) / affording;
/** The forecast's tickets, each segment's times its response. Where more buy than `affording`, that share stands in. */
function expectedAt(factor, spread, affording, period) {
  const rail = segments.size.map(() => 0);
  const { segment_id, offer_id, utility, price_sensitivity } = problem.choices;
  for (const [row, segment] of segment_id.entries())
    rail[segment] += Math.exp(utility[row] + price_sensitivity[row] * ORDINARY[offer_id[row]]);
  const tickets = rail.map((own, segment) => {
    const share = own / (own + segments.outside_attraction[segment]);
    return sizes[period][segment] * share * response(factor, spread, Math.max(affording, share));
  });
  return DEMAND * sum(tickets);
}
const broadAt = (factor, period) => expectedAt(factor, 0.5, 0.5, period);

test.each(["budget", "cliff"])(
  "at ordinary prices, %s customers buy as forecast in each period, market and class",
  async (kind) => {
    const { tickets, sales } = await sell({ kind }, () => 1);
    for (const [period, expected] of forecastIn.entries()) expectPoisson(tickets[period], expected);
    const cellOf = (offer) =>
      `${itineraries.market_id[rail_offers.itinerary_id[offer]]} ${rail_offers.class_id[offer]}`;
    for (const cell of new Set(Array.from(sales, (_, offer) => cellOf(offer)))) {
      const within = (values) => sum(values.filter((_, offer) => cellOf(offer) === cell));
      expectPoisson(within(sales), sum(forecast.map(within)));
    }
  },
);

test.each([
  ["budget", 0.5, 0.5],
  ["cliff", 0.1, 0.9],
])("%s customers answer to price as their lognormal budgets say", async (kind, spread, affording) => {
  for (const factor of [0.1, 0.8, 1.2, 2])
    expectPoisson(
      sum((await sell({ kind }, () => factor)).tickets),
      sum(sizes.map((_, period) => expectedAt(factor, spread, affording, period))),
    );
});

test("a cent decides between the trains within a window, and nobody changes class", async () => {
  const { segment_id, offer_id, utility, price_sensitivity } = problem.choices;
  const isCut = (offer) => rail_offers.itinerary_id[offer] % 2 === 0;
  const times = (offer) => ["departure", "arrival"].map((end) => itineraries[end][rail_offers.itinerary_id[offer]]);
  const weights = utility.map((own, row) => Math.exp(own + price_sensitivity[row] * ORDINARY[offer_id[row]]));
  // A customer moves if a slack, uniform up to three hours, reaches a train that is a cent cheaper.
  let [moving, staying] = [0, 0];
  for (const [row, offer] of offer_id.entries()) {
    if (isCut(offer)) continue;
    const rows = [...segment_id.keys()].filter((other) => segment_id[other] === segment_id[row]);
    const needed = rows
      .map((other) => offer_id[other])
      .filter((other) => isCut(other) && rail_offers.class_id[other] === rail_offers.class_id[offer])
      .map((other) => Math.max(0, times(offer)[0] - times(other)[0], times(other)[1] - times(offer)[1]));
    const rail = sum(rows.map((other) => weights[other]));
    const buying = rail / (rail + segments.outside_attraction[segment_id[row]]);
    const keen =
      (DEMAND * sum(sizes.map((own) => own[segment_id[row]])) * Math.min(1, buying / 0.5) * weights[row]) / rail;
    moving += keen * (1 - Math.min(180, ...needed) / 180);
    staying += (keen * Math.min(180, ...needed)) / 180;
  }
  const among = ({ sales }, test) => sum(sales.filter((_, offer) => test(offer)));
  const cut = await sell({ kind: "budget" }, (_, offer) => (isCut(offer) ? 0.99 : 1) / ORDINARY[offer]);
  expect(moving).toBeGreaterThan(8 * Math.sqrt(staying));
  expectPoisson(
    among(cut, (offer) => !isCut(offer)),
    staying,
  );
  const isFirst = (offer) => rail_offers.class_id[offer] > 0;
  const firstOnly = await sell({ kind: "budget" }, (_, offer) => (isFirst(offer) ? 1 / ORDINARY[offer] : Infinity));
  expect(sum(firstOnly.tickets)).toBe(among(cut, isFirst));
});

test("a customer who is twice as sensitive as forecast has half the budget", async () => {
  const errors = { day: 0, market: 0, timeOfDay: 0, purposeSensitivity: 0, marketSensitivity: 0.5 };
  const settings = { forecast: "correlated", errors };
  const [keen, plain] = [await sell({ kind: "cliff" }, () => 1, settings), await sell({ kind: "cliff" }, () => 1)];
  const random = new Random(1, STREAMS.errors, 0);
  const { sensitivityFactors } = drawCorrelatedErrors({ groups: market.customer_groups }, errors, random);
  const factorOf = (offer) => sensitivityFactors[problem.choices.segment_id[problem.choices.offer_id.indexOf(offer)]];
  const offset = await sell({ kind: "cliff" }, (_, offer) => 1 / factorOf(offer), settings);
  expect(keen.tickets).not.toEqual(plain.tickets);
  expect(offset.tickets).toEqual(plain.tickets);
});

test("at steady prices, those who wait and find no bargain all buy in the last period", async () => {
  const [prompt, patient] = [
    await sell({ kind: "budget" }, () => 1),
    await sell({ kind: "waiting", waiting: { share: 0.6 } }, () => 1),
  ];
  expect([patient.customers, patient.sales]).toEqual([prompt.customers, prompt.sales]);
  for (let period = 0; period < LAST; period++)
    expectPoisson(patient.tickets[period], 0.4 * forecastIn[period] + 0.6 * broadAt(1 / 0.7, period));
});

test("those who wait take a price that has dropped far enough, and are lost to one that has risen", async () => {
  const customers = { kind: "waiting", waiting: { share: 1, bargain: 1, drop: 0.1 } };
  const upTo = (last, factor) => sum(sizes.slice(0, last + 1).map((_, period) => broadAt(factor, period)));
  const sale = await sell(customers, (period) => ({ 2: 0.95, 5: 0.8, [LAST]: Infinity })[period] ?? 1);
  expectPoisson(sale.tickets[5], upTo(4, 0.8));
  expect(sum(sale.tickets)).toBe(sale.tickets[5]);
  const rise = await sell(customers, (period) => (period === LAST ? 1.5 : 1));
  expectPoisson(rise.tickets[LAST], upTo(LAST, 1.5));
  expect(sum(rise.tickets)).toBe(rise.tickets[LAST]);
});

test("whoever could pay and gets no seat is turned away once, however often they come", async () => {
  const customers = { kind: "waiting", waiting: { share: 0.5 } };
  const [ample, crowded] = [
    await sell(customers, () => 0.5, { demand: 15 }),
    await sell(customers, () => 0.5, { demand: 15, input: market }),
  ];
  expect(crowded.turnedAway).toBeGreaterThan(100);
  expect(sum(crowded.tickets) + crowded.turnedAway).toBe(sum(ample.tickets));
});

test("customers who come back are served in the order of time", async () => {
  const times = [];
  const clock = {
    name: "clock",
    start: () => ({
      replans: () => [0.5],
      plan({ period, elapsed }, prices) {
        times.push(period + elapsed);
        prices.set(ORDINARY);
      },
      afterSale: (_, { period, elapsed }) => times.push(period + elapsed),
    }),
  };
  await new Simulator(market, { policies: ["static"], customers: { kind: "waiting" } }, knownSolver, [clock]).replicate(
    0,
  );
  expect(times.length).toBeGreaterThan(500);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});

test("with any habits, all policies meet the same customers, within seats and budgets, in any order of replications", async () => {
  const scenario = fc.record({
    seed: fc.nat(),
    demand: fc.constantFrom(0.5, 4),
    forecast: fc.constantFrom("perfect", "imperfect", "correlated"),
    customers: fc.record({
      kind: fc.constantFrom("budget", "cliff", "waiting"),
      parties: fc.constantFrom([1], [2, 1, 1]),
      refunds: fc.constantFrom(0, 0.3),
      noShows: fc.constantFrom(0, 0.1),
    }),
  });
  const figures = ({ bound, runs }) => [bound, runs.map(({ revenue }) => revenue)];
  await fc.assert(
    fc.asyncProperty(fc.noShrink(scenario), async (settings) => {
      const create = () =>
        new Simulator(market, { ...settings, policies: ["network-guarded", "emsrb"] }, plainSolver, [
          charging(() => 0.1),
        ]);
      const simulator = create();
      await simulator.replicate(0);
      const replication = await simulator.replicate(1);
      expect(figures(await create().replicate(1))).toEqual(figures(replication));
      expect(new Set(replication.runs.map(({ customers }) => customers)).size).toBe(1);
      for (const { oversold, revenue } of replication.runs)
        expect([oversold, sum(revenue) > 0, sum(revenue) < replication.bound]).toEqual([0, true, true]);
    }),
    { numRuns: runs(5) },
  );
});

test("the bound is the sum of the budgets: the area under the demand curve", async () => {
  const STEP = 4;
  const flat = Array.from({ length: 50 }, (_, k) => ({
    ...charging((_, offer) => ((k + 0.5) * STEP) / ORDINARY[offer]),
    name: `flat ${k}`,
  }));
  const settings = { policies: ["static"], demand: 0.3, customers: { kind: "cliff", parties: [1, 1] } };
  const { bound, runs } = await new Simulator(roomy, settings, knownSolver, flat).replicate(0);
  expect((STEP * sum(runs.slice(1).map(({ tickets }) => sum(tickets)))) / bound).toBeCloseTo(1, 1.5);
});

test("a history is of the chosen customers", async () => {
  const salesOf = async (customers) => {
    const { sales, days_before } = await new Simulator(
      market,
      { customers, history: { days: 2 } },
      knownSolver,
    ).history();
    return [sum(sales), sum(sales.filter((_, row) => days_before[row] === market.periods.first_day[LAST]))];
  };
  const [all, last] = await salesOf({ kind: "waiting", waiting: { share: 1, bargain: 1, drop: 1 } });
  expect([all > 1000, last]).toEqual([true, all]);
  expect(await salesOf({ kind: "waiting", waiting: { share: 0 } })).toEqual(await salesOf({ kind: "budget" }));
});

test("base demand is searched among logit customers, who fill trains at prices that cliff customers refuse", async () => {
  const busy = { ...market, demand: { ...market.demand, size: market.demand.size.map((size) => 10 * size) } };
  const simulator = new Simulator(busy, { demand: "base", customers: { kind: "cliff" } }, knownSolver);
  const onProgress = (trial) => {
    if (!trial.includes("1.000")) throw new Error(trial);
  };
  // The first trial is too busy, so the second halves demand.
  await expect(simulator.demandFactor({ onProgress })).rejects.toThrow(/trying 0.500/);
});

test("what needs a logit is refused among other customers", async () => {
  const create = (settings) => new Simulator(market, settings, plainSolver);
  const [informed, cliff] = [{ policies: ["network-informed"] }, { customers: { kind: "cliff" } }];
  expect(() => create({ ...informed, ...cliff })).toThrow(/network-informed knows the true logit, and cliff customers/);
  await expect(create(informed).sellTo(create(cliff), 0)).rejects.toThrow(/network-informed knows the true logit/);
  expect(() => create({ customers: { kind: "budget", nesting: 0.5 } })).toThrow(
    /nesting: applies to logit customers only/,
  );
});
