import { calibrateFromHistory, forecastDemand } from "@railyield/forecast";
import { assembleMarket, priceNetwork, Solver } from "@railyield/pricing";
import { Simulator, summarise } from "@railyield/simulator";
import { expect, test } from "vitest";
import { folderWith, runsAll } from "../../test-data/support.ts";
import { earnedShares, learnFromSales } from "../dist/benchmark/closed-loop.js";
import { productLoop } from "../dist/benchmark/products.js";
import { meanRevenues, replaying } from "../dist/benchmark/replay.js";
import { corridorTrial, pairedGain } from "../dist/benchmark/rivals.js";
import { network, withDemand } from "./networks.ts";

test("calibrated on simulated sales from wrong parameters, prices earn 99% of the best", async () => {
  const [fit] = await learnFromSales(network, { top: 12 }, { history: { days: 28 } });
  const { calibrated, wrong } = await earnedShares(network, { top: 12 }, fit);
  expect(calibrated).toBeGreaterThan(0.99);
  expect(wrong).toBeLessThan(0.97);
  expect(fit.weekday_factors[4] / fit.weekday_factors[5]).toBeCloseTo(1.3 / 0.8, 0.7);
  expect(fit.backtest.error).toBeLessThan(fit.backtest.same_weekday_error);
}, 400_000);

test("with our solver, network prices beat the leg-based methods and stay under the bound", async () => {
  const rail = withDemand({ top: 20 });
  const settings = { policies: ["network", "network-approximate", "discount", "emsrb"], demand: 2 };
  const simulator = new Simulator(
    { ...rail, ...assembleMarket(rail) },
    settings,
    (problem, periods) => new Solver(problem, periods),
  );
  const replications = [];
  for (let index = 0; index < 4; index++) replications.push(await simulator.replicate(index));
  const { revenue, share_of_bound: shares } = summarise(replications, rail.periods).policy_results;
  expect(revenue[0]).toBeGreaterThan(Math.max(revenue[2], revenue[3]));
  expect(shares[0]).toBeGreaterThan(0.9);
  expect(shares[0]).toBeLessThan(1.01);
});

test("among customers who are no logit, knowing a rival's prices lowers the error and raises revenue", async () => {
  const { errors, revenues } = await corridorTrial(folderWith(), 35, 6);
  const error = pairedGain(errors.knowing, errors.ignoring);
  expect(error.gain + error.margin).toBeLessThan(0);
  expect(pairedGain(revenues.knowing, revenues.ignoring).gain).toBeGreaterThan(0);
});

test.runIf(runsAll)(
  "from tickets of three products and a card, prices earn more than with one product, and the cards' shares are found",
  async () => {
    const { learnt, asOneProduct, fit } = await productLoop({}, 3, 35, 30);
    expect(learnt).toBeGreaterThan(0.95);
    expect(asOneProduct).toBeLessThan(learnt);
    expect(fit.reduction_shares).toEqual({ card: expect.closeTo(0.25, 1.4), child: expect.closeTo(0.06, 1.6) });
  },
);

test.each(["budget", "cliff", "waiting"])(
  "among %s customers, who are no logit, learnt prices earn more than the records' own",
  async (kind) => {
    const rail = withDemand({ top: 3 });
    const simulatorOf = (settings, policies) =>
      new Simulator(
        { ...rail, ...assembleMarket(rail) },
        { customers: { kind }, ...settings },
        (problem, periods) => new Solver(problem, periods),
        policies,
      );
    const sales_history = await simulatorOf({ history: { days: 28, weekdays: Array(7).fill(1) } }).history();
    const recorded =
      sales_history.sales.reduce((sum, tickets, row) => sum + tickets * sales_history.price[row], 0) / 28;
    const model = calibrateFromHistory(network, { sales_history });
    const markets = model.markets.map(({ origin, destination }) => [origin, destination]);
    const plan = await priceNetwork(
      { ...network, ...forecastDemand(network, { markets }, { model }).tables },
      { bound: "none", periods: "all" },
    );
    const simulator = simulatorOf({ policies: ["learnt"] }, [replaying("learnt", plan.plan)]);
    const [earned] = await meanRevenues(simulator, rail.periods, 10);
    expect(earned / recorded).toBeGreaterThan(1);
    expect(Math.abs(plan.revenue / earned - 1)).toBeLessThan(0.25);
  },
  200_000,
);
