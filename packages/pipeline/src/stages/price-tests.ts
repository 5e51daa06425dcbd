import type { NetworkPrices } from "@railyield/pricing";
import { type PricedRun, Products } from "@railyield/railway";
import { column, defineTable, formatClock, ItineraryNames, tableFromRows } from "@railyield/tables";
import { spreadsheetCsv } from "@railyield/tables/files";

export const PRICE_TESTS_FILE = "price_tests.csv";

const { integer, number, text } = column;
const lotsTable = defineTable({
  name: "price_tests",
  description: "The rows of a log of prices on offer that price tests drew.",
  columns: {
    departure_date: text(""),
    days_before: integer(""),
    origin: text(""),
    destination: text(""),
    departure: text(""),
    trains: text(""),
    class: text(""),
    price: number(""),
    lot: number(""),
  },
});

/** Every period of each product that had a lot, so that the log also says when a test ends. */
export function priceTestsFile(
  run: PricedRun,
  { lots }: NonNullable<NetworkPrices["priceTests"]>,
  date = "",
): Iterable<string> {
  const { itinerary_prices: list, itineraries, classes, price_periods: periods } = run;
  const names = new ItineraryNames(run);
  const factors = new Map(lots.map(({ product, period, factor }) => [`${product} ${period}`, factor]));
  const tested = new Set(lots.map(({ product }) => product));
  const products = new Products(run);
  const productOf = (row: number): number => products.ofRow(list, row);
  const rows = [...list.itinerary_id.map((_, row) => row).filter((row) => tested.has(productOf(row)))].map((row) => {
    const id = list.itinerary_id[row];
    return {
      departure_date: date,
      days_before: periods.first_day[list.price_period_id[row]],
      origin: names.origin(itineraries.market_id[id]),
      destination: names.destination(itineraries.market_id[id]),
      departure: formatClock(itineraries.departure[id]),
      trains: names.trains(id),
      class: classes.name[list.class_id[row]],
      price: list.price[row],
      lot: Number((factors.get(`${productOf(row)} ${list.price_period_id[row]}`) ?? 1).toFixed(4)),
    };
  });
  return spreadsheetCsv(lotsTable, tableFromRows(lotsTable, rows));
}
