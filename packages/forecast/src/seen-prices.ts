import type { Railway } from "@railyield/railway/internal";
import { type MarketForecast, marketTables, nameKey, tableFromRows } from "@railyield/tables";
import type { RailModelFile } from "./model-file.ts";

/** The prices that a model has seen, for the markets and classes of this timetable. */
export function seenPricesTable(railway: Railway, file: RailModelFile | undefined): MarketForecast["seen_prices"] {
  const classes = railway.tables.classes.name.map(nameKey);
  const rows = (file?.markets ?? []).flatMap(({ origin, destination, prices = [] }) => {
    const market_id = railway.marketBetween(origin, destination);
    return prices.flatMap(({ class: name, low, usual, high, ...trust }) => {
      const class_id = classes.indexOf(nameKey(name));
      if (market_id < 0 || class_id < 0) return [];
      return usual.map((price, t) => ({
        market_id,
        class_id,
        period_id: t,
        low: low[t],
        usual: price,
        high: high[t],
        ...trust,
        shared_error: file?.shared_error,
      }));
    });
  });
  return tableFromRows(marketTables.seen_prices, rows);
}
