import { sumOf } from "@railyield/numerics/internal";
import { type Forecast, forecastTables, type MarketForecast, marketTables, tableFromRows } from "@railyield/tables";
import type { DemandModel } from "./demand-model.ts";
import type { RailModelFile } from "./model-file.ts";

/** What the model knows of fare products. The rest is left to pricing's assumptions. */
export function fareTasteTables(
  { purposes }: DemandModel,
  file?: RailModelFile,
): Pick<Forecast, "purposes"> & Pick<MarketForecast, "reduction_shares"> {
  const learnt = Object.entries(file?.reduction_shares ?? {}).map(([reduction, share]) => ({ reduction, share }));
  const rows = purposes.map(({ name, flexibility }) => ({
    name,
    semi_flexible: flexibility?.semi,
    full_flexible: flexibility?.full,
  }));
  const none = { reduction: "", share: Math.max(0, 1 - sumOf(learnt.map(({ share }) => share))) };
  return {
    purposes: tableFromRows(forecastTables.purposes, rows),
    reduction_shares: tableFromRows(marketTables.reduction_shares, file?.reduction_shares ? [none, ...learnt] : []),
  };
}
