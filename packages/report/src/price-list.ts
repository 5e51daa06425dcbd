import type { PricedRun } from "@railyield/railway";
import { isControlled } from "@railyield/railway/internal";
import { column, createTable, defineTable, formatClock, lazyTable, type OrArrow, type Table } from "@railyield/tables";
import { once, RunView, statusAt } from "./run-view.ts";

const { number, text } = column;

export const priceListTable = defineTable({
  name: "price_list",
  description: "Prices for people: one row per itinerary, class and period.",
  columns: {
    origin: text("Station."),
    destination: text("Station."),
    departure: text("Clock time."),
    arrival: text("Clock time."),
    trains: text("One train, or two."),
    transfer_station: text("Empty for a direct journey.", { fallback: "" }),
    class: text("Comfort class."),
    period: text("Days before departure."),
    price: number("Rounded to cents. Empty for a pilot's control departure.", { fallback: NaN }),
    expected_sales: number("Tickets.", { fallback: NaN }),
    status: text("open, rationed, closed, or in a pilot control."),
  },
});

const {
  period: _period,
  price: _price,
  expected_sales: _sales,
  status: _status,
  ...journeyColumns
} = priceListTable.columns;

/** With fare products, the list has a row for each, and their names after the class. */
const productListTable = defineTable({
  ...priceListTable,
  columns: { ...journeyColumns, product: text("The fare product."), ...priceListTable.columns },
});

export const priceListTableOf = ({ product_prices }: Pick<PricedRun, "product_prices">): typeof priceListTable =>
  product_prices?.rowCount ? (productListTable as typeof priceListTable) : priceListTable;

/** The rows of a spreadsheet, less a margin. */
const SHEET_ROWS = 1_000_000;
/** Rows whose text is made at a time. */
const BATCH_ROWS = 4096;

/** The price list in parts that each fit a spreadsheet: for the core network, or for every itinerary. */
export function* priceList(given: OrArrow<PricedRun>, scope: "core" | "all"): Generator<Table<typeof priceListTable>> {
  const view = new RunView(given);
  const { run } = view;
  const { itinerary_prices: prices, itineraries, stations, classes } = run;
  const rowOfSlot = new Int32Array(itineraries.rowCount * classes.rowCount * run.price_periods.rowCount).fill(-1);
  for (let row = 0; row < prices.rowCount; row++)
    if (scope === "all" || prices.is_core[row]) rowOfSlot[view.slotOfRow(row)] = row;
  let count = 0;
  for (let slot = 0; slot < rowOfSlot.length; slot++) if (rowOfSlot[slot] >= 0) rowOfSlot[count++] = rowOfSlot[slot];
  const { product_prices: products, fare_products: productNames } = run;
  const byProduct = products?.rowCount ? products : undefined;
  const seats = rowOfSlot.subarray(0, count);
  const listed = byProduct ? Int32Array.from([...seats].flatMap((row) => [...view.productRows(row)])) : seats;
  const definition = priceListTableOf(run);
  const periods = Array.from(run.price_periods.first_day, (_, period) => view.period(period));
  const [clocks, pairs] = [new Map<number, string>(), new Map<number, string>()];

  const clockOf = (minutes: number): string => once(clocks, minutes, formatClock);
  const trainsOf = (id: number): string => {
    const pair = itineraries.first_train_id[id] * (run.trains.rowCount + 1) + itineraries.second_train_id[id];
    return once(pairs, pair, () => view.names.trains(id));
  };
  const tableOf = (part: Int32Array): Table<typeof priceListTable> => {
    const rows = byProduct ? part.map((at) => byProduct.price_row[at]) : part;
    const texts = (): string[] => Array<string>(rows.length);
    const [origin, destination, departure, arrival] = [texts(), texts(), texts(), texts()];
    const [trains, transfer_station, comfort, period, status] = [texts(), texts(), texts(), texts(), texts()];
    const [price, expected_sales] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    for (let k = 0; k < rows.length; k++) {
      const row = rows[k];
      const id = prices.itinerary_id[row];
      // An itinerary's rows follow each other, so its text is made once.
      const isSame = k > 0 && id === prices.itinerary_id[rows[k - 1]];
      origin[k] = isSame ? origin[k - 1] : view.names.origin(itineraries.market_id[id]);
      destination[k] = isSame ? destination[k - 1] : view.names.destination(itineraries.market_id[id]);
      departure[k] = isSame ? departure[k - 1] : clockOf(itineraries.departure[id]);
      arrival[k] = isSame ? arrival[k - 1] : clockOf(itineraries.arrival[id]);
      trains[k] = isSame ? trains[k - 1] : trainsOf(id);
      transfer_station[k] = itineraries.transfer_id[id] < 0 ? "" : stations.name[itineraries.transfer_id[id]];
      comfort[k] = classes.name[prices.class_id[row]];
      period[k] = periods[prices.price_period_id[row]];
      price[k] = Math.round((byProduct ? byProduct.price[part[k]] : prices.price[row]) * 100 + 1e-6) / 100;
      expected_sales[k] = Math.round((byProduct ? byProduct.expected_sales[part[k]] : view.rowSales(row)) * 100) / 100;
      status[k] = byProduct ? statusAt(byProduct.availability[part[k]]) : view.rowStatus(row);
      if (isControlled(run, id)) [price[k], expected_sales[k], status[k]] = [NaN, NaN, "control"];
    }
    const journey = { origin, destination, departure, arrival, trains, transfer_station };
    const product = byProduct && { product: Array.from(part, (at) => productNames?.name[byProduct.product_id[at]]) };
    return createTable(definition, { ...journey, ...product, class: comfort, period, price, expected_sales, status });
  };
  for (let first = 0; first === 0 || first < listed.length; first += SHEET_ROWS) {
    const rows = listed.subarray(first, first + SHEET_ROWS);
    yield lazyTable(definition, rows.length, function* () {
      for (let from = 0; from < rows.length; from += BATCH_ROWS) yield tableOf(rows.subarray(from, from + BATCH_ROWS));
    });
  }
}
