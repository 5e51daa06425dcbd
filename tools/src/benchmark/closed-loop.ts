import {
  calibrateFromHistory,
  type ForecastSettings,
  forecastDemand,
  forecastSettings,
  type HistoryFit,
} from "@railyield/forecast";
import { assembleMarket, priceNetwork, Solver } from "@railyield/pricing";
import { type SimulationSettings, Simulator } from "@railyield/simulator";
import type { Network, Schedule } from "@railyield/tables";
import type { Arguments } from "../arguments.ts";
import { checkPrices } from "../check-prices.ts";
import { percent, seconds, startTable, timed } from "../print.ts";
import { loadNetwork } from "../rail-cases.ts";
import { printProducts } from "./products.ts";

type Model = ReturnType<typeof forecastSettings.parse>["model"];

const COVERAGE_RUNS = 20;
const COVERAGE_DAYS = [10, 60];

/** Every taste off by a factor of about two, equal shares, and flat hours and booking curves. */
function wrongModel(model: Model): Model {
  const flat = (weights: number[]): number[] => weights.map(() => 1);
  const purposes = model.purposes.map((purpose, k) => ({
    ...purpose,
    share: 0.5,
    price: purpose.price * (k === 0 ? 1.8 : 0.5),
    travelTime: purpose.travelTime / 2,
    transfer: 0,
    early: -0.003,
    late: -0.003,
    outside: 1,
    classes: { first: -0.3 },
    hours: flat(purpose.hours),
    bookingCurve: flat(purpose.bookingCurve),
  }));
  return { ...model, purposes };
}

/** Simulates sales under the true settings, and calibrates on them from wrong parameters. */
export async function learnFromSales(
  network: Schedule & Network,
  truth: ForecastSettings,
  simulation: SimulationSettings,
): Promise<[fit: HistoryFit, seconds: number]> {
  const rail = { ...network, ...forecastDemand(network, truth).tables };
  const sales_history = await new Simulator(
    { ...rail, ...assembleMarket(rail) },
    simulation,
    (problem, periods) => new Solver(problem, periods),
  ).history();
  return timed(() =>
    calibrateFromHistory(network, { sales_history }, { model: wrongModel(forecastSettings.parse(truth).model) }),
  );
}

/** What the prices of other models earn under the true one, as a share of its own. Passengers beyond the seats earn nothing. */
export async function earnedShares(
  network: Schedule & Network,
  truth: ForecastSettings,
  fit: HistoryFit,
): Promise<{ calibrated: number; wrong: number }> {
  const markets = fit.markets.map(({ origin, destination }): [string, string] => [origin, destination]);
  const plan = (forecast: ReturnType<typeof forecastDemand>): ReturnType<typeof priceNetwork> =>
    priceNetwork({ ...network, ...forecast.tables }, { bound: "none" });
  const best = await plan(forecastDemand(network, truth));
  const { offers, usage, resources } = best.problem;
  const earned = async (forecast: ReturnType<typeof forecastDemand>): Promise<number> => {
    const { price, availability } = (await plan(forecast)).tables.prices;
    const { sales } = checkPrices(best.problem, price, availability);
    const loads = resources.capacity.map(() => 0);
    const seated = offers.cost.map(() => 1);
    for (let row = 0; row < usage.rowCount; row++) loads[usage.resource_id[row]] += sales[usage.offer_id[row]];
    for (let row = 0; row < usage.rowCount; row++)
      seated[usage.offer_id[row]] = Math.min(
        seated[usage.offer_id[row]],
        resources.capacity[usage.resource_id[row]] / loads[usage.resource_id[row]],
      );
    return sales.reduce((sum, sold, offer) => sum + sold * seated[offer] * price[offer], 0) / best.revenue;
  };
  return {
    calibrated: await earned(forecastDemand(network, { markets }, { model: fit })),
    wrong: await earned(forecastDemand(network, { markets, model: wrongModel(forecastSettings.parse(truth).model) })),
  };
}

async function printEarnings(args: Arguments): Promise<void> {
  const network = await loadNetwork(args);
  const [fit, elapsed] = await learnFromSales(network, { top: 50 }, { history: { days: 60 } });
  const { calibrated, wrong } = await earnedShares(network, { top: 50 }, fit);
  const row = startTable(
    "60 simulated days of the top 50",
    "calibration",
    "its prices earn",
    "the starting model's earn",
    "backtest error",
    "same-weekday average",
  );
  row(
    seconds(elapsed),
    percent(calibrated),
    percent(wrong),
    percent(fit.backtest?.error ?? NaN, 1),
    percent(fit.backtest?.same_weekday_error ?? NaN, 1),
  );
}

async function printCoverage(): Promise<void> {
  const example = await loadNetwork({});
  const { model } = forecastSettings.parse({});
  const [purpose] = model.purposes;
  const truth = {
    price: purpose.price,
    travelTime: purpose.travelTime,
    transfer: purpose.transfer,
    early: purpose.early,
    late: purpose.late,
    outside: purpose.outside,
    first: purpose.classes.first,
  };
  const row = startTable(
    `95% intervals that cover the truth, in ${COVERAGE_RUNS} single-class histories of the example`,
    "days",
    ...Object.keys(truth),
  );
  for (const days of COVERAGE_DAYS) {
    const covered = Object.keys(truth).map(() => 0);
    for (let seed = 0; seed < COVERAGE_RUNS; seed++) {
      const [{ classes }] = await learnFromSales(
        example,
        { top: 20, model: { ...model, purposes: [purpose] } },
        { seed, history: { days } },
      );
      Object.entries(truth).forEach(([name, value], k) => {
        const { estimate, std_error: error } = classes[0].coefficients[name];
        covered[k] += Number(Math.abs(estimate - value) <= 1.96 * (error ?? 0));
      });
    }
    row(String(days), ...covered.map((count) => percent(count / COVERAGE_RUNS, 0)));
  }
}

export async function closedLoop(args: Arguments): Promise<void> {
  const parts = (args.parts ?? "earnings,coverage,products").split(",");
  if (parts.includes("earnings")) await printEarnings(args);
  if (parts.includes("coverage")) await printCoverage();
  if (parts.includes("products")) await printProducts(args);
}
