import { type NetworkPrices, priceNetwork } from "@railyield/pricing";
import { createTable, inputTables, planTables } from "@railyield/tables";
import type { Context } from "../context.ts";
import { readInput } from "../inputs.ts";
import { readTariff } from "../sales-files.ts";
import { only } from "../stage-tables.ts";

/** What we would have charged over the whole horizon, before any sale was seen. */
export type Horizon = Pick<NetworkPrices["plan"], "price_periods" | "itinerary_prices">;
export const HORIZON_TABLES = only(planTables, "price_periods", "itinerary_prices");

/** Gives the horizon that `plan` makes, perhaps from an earlier time. */
export type HorizonStore = (plan: () => Promise<Horizon>) => Promise<Horizon>;

/** It only stands in for prices that nobody noted, so beyond this many utilities it need not be exact to the cent. */
const ROUGH_UTILITIES = 2_000_000;

export async function planWholeHorizon(
  context: Context,
  rail: Parameters<typeof priceNetwork>[0] & { utilities: { rowCount: number } },
  date: string | undefined,
): Promise<Horizon> {
  const { config, control, pool } = context;
  const unset = { daysToDeparture: undefined, maxChange: undefined, testPrices: undefined, gap: undefined };
  const isRough = rail.utilities.rowCount >= ROUGH_UTILITIES;
  control.onProgress?.("the prices so far");
  const inputs = {
    ...(await readTariff(context)),
    fares: await readInput(context, inputTables.fares, config.inputs.fares),
    overrides: await readInput(context, inputTables.overrides, config.inputs.overrides),
  };
  const { plan } = await priceNetwork(
    rail,
    { ...config.pricing, ...unset, date, method: "default", bound: "none" },
    inputs,
    { signal: control.signal, skipsCosts: true, isRough, threads: pool.size },
  );
  const { itinerary_id, class_id, price_period_id, price, is_core, is_open, availability } = plan.itinerary_prices;
  const columns = { itinerary_id, class_id, price_period_id, price, is_core, is_open, availability };
  return { price_periods: plan.price_periods, itinerary_prices: createTable(planTables.itinerary_prices, columns) };
}
