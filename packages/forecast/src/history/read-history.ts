import { dayNumber, formatClock, InputError, type Inputs, ItineraryNames, NameIndex, placeOf } from "@railyield/tables";
import { type DemandModel, periodOfDay } from "../demand-model.ts";
import type { Railway } from "../railway.ts";

/** One market on one departure day. The arrays run over period × product; a product is itinerary × class. */
export interface MarketDay {
  day: number;
  price: Float64Array;
  available: Float64Array;
  sales: Float64Array;
}

export interface MarketHistory {
  market: number;
  productCount: number;
  days: MarketDay[];
}

function remembering<T>(find: (text: string, row: number) => T): (text: string, row: number) => T {
  const known = new Map<string, T>();
  return (text, row) => {
    const value = known.get(text) ?? find(text, row);
    if (!known.has(text)) known.set(text, value);
    return value;
  };
}

/** Matches the history's rows with the network's itineraries. A product without a row was not on offer. */
export function readHistory(
  railway: Railway,
  model: DemandModel,
  table: NonNullable<Inputs["sales_history"]>,
): MarketHistory[] {
  if (!table.sales.some((sales) => sales > 0))
    throw new InputError("the history has no sales", { file: table.source?.file });
  const classCount = railway.tables.classes.rowCount;
  const classIndex = new NameIndex(railway.tables.classes.name, "class");
  const classOf = remembering((name, row) => classIndex.one(name, placeOf(table, row, "class")));
  const dayOf = remembering(dayNumber);
  const markets = new Map<number, { positions: Map<string, number>; days: Map<number, MarketDay> }>();
  const itineraryOf = remembering((_, row) => {
    const market = railway.marketOfRow(table, row);
    const entry = markets.get(market) ?? {
      positions: new Map(
        Array.from(market < 0 ? [] : railway.itineraries(market), (id, k) => [railway.names.key(id), k]),
      ),
      days: new Map(),
    };
    const position = entry.positions.get(ItineraryNames.key(table.departure[row], table.trains[row]));
    if (position === undefined) {
      throw new InputError(
        `the network has no itinerary from ${table.origin[row]} to ${table.destination[row]} at ${formatClock(table.departure[row])} on ${table.trains[row]}`,
        placeOf(table, row),
      );
    }
    markets.set(market, entry);
    return { days: entry.days, position, productCount: railway.itineraries(market).length * classCount };
  });

  for (let row = 0; row < table.rowCount; row++) {
    const { days, position, productCount } = itineraryOf(
      `${table.origin[row]}\n${table.destination[row]}\n${table.departure[row]}\n${table.trains[row]}`,
      row,
    );
    const day = dayOf(table.departure_date[row], row);
    const cells = (): Float64Array => new Float64Array(productCount * model.periodStarts.length);
    const marketDay: MarketDay = days.get(day) ?? { day, price: cells().fill(-1), available: cells(), sales: cells() };
    days.set(day, marketDay);
    const cell =
      periodOfDay(model, table.days_before[row]) * productCount +
      position * classCount +
      classOf(table.class[row], row);
    if (marketDay.price[cell] >= 0)
      throw new InputError("an earlier row has the same day, booking period, itinerary and class", placeOf(table, row));
    if (table.sales[row] > 0 && table.available[row] === 0)
      throw new InputError("tickets were sold although the offer was closed", placeOf(table, row, "available"));
    marketDay.price[cell] = table.price[row];
    marketDay.available[cell] = table.available[row];
    marketDay.sales[cell] = table.sales[row];
  }
  return [...markets]
    .sort(([a], [b]) => a - b)
    .map(([market, { days }]) => ({
      market,
      productCount: railway.itineraries(market).length * classCount,
      days: [...days.values()].sort((a, b) => a.day - b.day),
    }));
}

/** The relative spread of prices around their product's mean in the same period, which is what reveals price sensitivity. */
export function priceVariation(history: MarketHistory[]): number {
  let [squares, count] = [0, 0];
  for (const { days } of history) {
    for (let cell = 0; cell < days[0].price.length; cell++) {
      const prices = days.filter(({ available }) => available[cell] > 0).map(({ price }) => price[cell]);
      const mean = prices.reduce((sum, price) => sum + price, 0) / prices.length;
      for (const price of prices) squares += mean > 0 ? (price / mean - 1) ** 2 : 0;
      count += prices.length;
    }
  }
  return Math.sqrt(squares / count);
}
