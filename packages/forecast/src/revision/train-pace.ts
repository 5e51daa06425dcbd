import { type MarketForecast, marketTables, tableFromRows } from "@railyield/tables";
import type { RailTables } from "../railway.ts";
import type { Span } from "../records/cells.ts";

/** Each train's tickets in one stretch, from those of the products. A ticket with a transfer counts on both trains. */
export function trainPace(
  { classes, itineraries, trains }: RailTables,
  [first_day, last_day]: Span,
  expected: Float64Array,
  sales: Float64Array,
): MarketForecast["train_pace"] {
  const [due, sold] = [new Float64Array(trains.rowCount), new Float64Array(trains.rowCount)];
  for (const trainOf of [itineraries.first_train_id, itineraries.second_train_id]) {
    for (let id = 0; id < trainOf.length; id++) {
      const train = trainOf[id];
      for (let product = id * classes.rowCount; train >= 0 && product < (id + 1) * classes.rowCount; product++) {
        due[train] += expected[product];
        sold[train] += sales[product];
      }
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
