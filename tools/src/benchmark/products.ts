// The closed loop with the example's three products, its card and its child fare.

import { readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { HistoryFit } from "@railyield/forecast";
import { forecastDemand, forecastSettings } from "@railyield/forecast";
import { calibrate, run, simulateHistory } from "@railyield/pipeline";
import { assembleMarket, priceNetwork, Solver } from "@railyield/pricing";
import { Simulator } from "@railyield/simulator";
import { inputTables } from "@railyield/tables";
import { readTable } from "@railyield/tables/files";
import type { Arguments } from "../arguments.ts";
import { EXAMPLE_TARIFF, timetableOf } from "../arguments.ts";
import { percent, startTable } from "../print.ts";
import { loadNetwork } from "../rail-cases.ts";
import { meanRevenues, replaying } from "./replay.ts";

export interface ProductLoop {
  /** Shares of what the true model's prices earn: of prices learnt with the tariff, and of those learnt and set as if there were one product. */
  learnt: number;
  asOneProduct: number;
  fit: HistoryFit;
}

/** Calibrates on simulated tickets, with and without their tariff, and sells each plan to the true customers under that tariff. */
export async function productLoop(
  args: Arguments,
  top: number,
  days: number,
  replications: number,
): Promise<ProductLoop> {
  const out = await mkdtemp(join(tmpdir(), "railyield-products-"));
  const fits: HistoryFit[] = [];
  const { model } = forecastSettings.parse({});
  // The assumed values of flexibility are not the true ones.
  const purposes = model.purposes.map((purpose, k) => ({
    ...purpose,
    flexibility: { semi: 0.08 + 0.05 * k, full: 0.14 + 0.05 * k },
  }));
  const forecast = { top, model: { ...model, purposes } };
  try {
    await run(timetableOf(args), {
      out,
      config: { schedule: { date: args.date }, forecast, inputs: EXAMPLE_TARIFF, pricing: { bound: "none" } },
    });
    await simulateHistory(out, {
      format: "csv",
      config: { inputs: EXAMPLE_TARIFF, simulation: { history: { days, weekdays: Array(7).fill(1) } } },
    });
    for (const inputs of [{ ...EXAMPLE_TARIFF, offered: join(out, "offered.csv") }, {}]) {
      const { model_file: file } = await calibrate(join(out, "tickets.csv"), {
        out: join(out, `model-${fits.length}`),
        network: out,
        config: { inputs },
      });
      fits.push(JSON.parse(readFileSync(file as string, "utf8")));
    }
  } finally {
    await rm(out, { recursive: true, force: true });
  }
  const network = await loadNetwork(args);
  const tariff = {
    products: await readTable(inputTables.products, EXAMPLE_TARIFF.products),
    reductions: await readTable(inputTables.reductions, EXAMPLE_TARIFF.reductions),
  };
  const truth = { ...network, ...forecastDemand(network, forecast).tables };
  const markets = fits[0].markets.map(({ origin, destination }): [string, string] => [origin, destination]);
  const [withTariff, without] = fits.map((fit) => ({
    ...network,
    ...forecastDemand(network, { markets }, { model: fit }).tables,
  }));
  const settings = { bound: "none", periods: "all" } as const;
  const policies = [
    replaying("best", (await priceNetwork(truth, settings, tariff)).plan),
    replaying("learnt", (await priceNetwork(withTariff, settings, tariff)).plan),
    replaying("one", (await priceNetwork(without, settings)).plan),
  ];
  const simulator = new Simulator(
    { ...truth, ...assembleMarket(truth, {}, tariff) },
    { policies: policies.map(({ name }) => name) },
    (...given) => new Solver(...given),
    policies,
  );
  const [best, learnt, one] = await meanRevenues(simulator, truth.periods, replications);
  return { learnt: learnt / best, asOneProduct: one / best, fit: fits[0] };
}

export async function printProducts(args: Arguments): Promise<void> {
  const { learnt, asOneProduct, fit } = await productLoop(args, 20, 60, 100);
  const row = startTable(
    "60 simulated days of the top 20, with fare products",
    "learnt prices earn",
    "as if there were one product",
    "shares learnt",
  );
  const shares = Object.entries(fit.reduction_shares ?? {}).map(([name, share]) => `${name} ${percent(share, 1)}`);
  row(percent(learnt), percent(asOneProduct), shares.join(", "));
}
