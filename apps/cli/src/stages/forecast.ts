import { forecastDemand, parseModelFile } from "@railyield/forecast";
import { type Forecast, forecastTables, inputTables } from "@railyield/tables";
import { type RunFolder, readJson } from "@railyield/tables/files";
import { type Context, formatOf } from "../context.ts";
import { hashesOf, readIfGiven } from "../inputs.ts";
import { whole } from "../text.ts";
import type { Staged } from "./schedule.ts";

export async function forecastStage(
  context: Context,
  network: Parameters<typeof forecastDemand>[0],
  folder: RunFolder,
): Promise<Staged<Forecast>> {
  const { config } = context;
  const { demand, competitors, bookings, model } = config.inputs;
  const daysToDeparture = config.daysToDeparture ?? config.forecast.daysToDeparture ?? config.pricing.daysToDeparture;
  const settings = {
    ...config.forecast,
    daysToDeparture,
    date: config.forecast.date ?? (folder.record("schedule")?.summary.date as string | undefined),
  };
  const inputs = {
    market_sizes: await readIfGiven(inputTables.market_sizes, demand),
    competitors: await readIfGiven(inputTables.competitors, competitors),
    bookings: await readIfGiven(inputTables.bookings, bookings),
    model: model === undefined ? undefined : parseModelFile(await readJson(model), model),
  };
  const { tables, markets, assumptions } = forecastDemand(network, settings, inputs, context.control);
  const summary = {
    markets,
    segments: tables.demand.rowCount,
    customers: tables.demand.size.reduce((sum, size) => sum + size, 0),
    assumptions,
  };
  const record = { settings, inputs: await hashesOf(demand, competitors, bookings, model), summary, assumptions };
  await folder.write("forecast", { set: forecastTables, tables, format: formatOf(context), related: network, record });
  return {
    tables,
    json: summary,
    text: `Demand:    ${whole(summary.customers)} customers in ${whole(markets)} core markets, ${whole(summary.segments)} segments`,
  };
}
