import { Products } from "@railyield/railway";
import type { RailwayTables } from "@railyield/railway/internal";
import { type MarketForecast, marketTables, tableFromRows } from "@railyield/tables";
import type { Span } from "../records/cells.ts";

/** Each train's tickets in one stretch, from those of the products. A ticket with a transfer counts on both trains. */
export function trainPace(
  tables: RailwayTables,
  [first_day, last_day]: Span,
  expected: Float64Array,
  sales: Float64Array,
): MarketForecast["train_pace"] {
  const { itineraries, trains } = tables;
  const products = new Products(tables);
  const [due, sold] = [new Float64Array(trains.rowCount), new Float64Array(trains.rowCount)];
  for (const trainOf of [itineraries.first_train_id, itineraries.second_train_id]) {
    for (let product = 0; product < products.count; product++) {
      const train = trainOf[products.itineraryOf(product)];
      if (train < 0) continue;
      due[train] += expected[product];
      sold[train] += sales[product];
    }
  }
  const rows = Array.from(due, (own, train_id) => ({
    train_id,
    first_day,
    last_day,
    expected: own,
    sold: sold[train_id],
  }));
  return tableFromRows(
    marketTables.train_pace,
    rows.filter((row) => row.expected + row.sold > 0),
  );
}
