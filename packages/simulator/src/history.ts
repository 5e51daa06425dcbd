import { Random } from "@railyield/numerics";
import {
  type Control,
  createTable,
  dateOfDay,
  dayNumber,
  InputError,
  type Inputs,
  ItineraryNames,
  inputTables,
  parseDate,
  tableFromRows,
  weekdayOf,
} from "@railyield/tables";
import { sellHorizon } from "./booking-office.ts";
import type { Budgets } from "./budgets.ts";
import { drawCustomers, STREAMS } from "./customers.ts";
import { openingPrices, ruleGraphOf, type SimulationInput } from "./market.ts";
import type { Market } from "./policy.ts";
import type { Settings } from "./settings.ts";

const MAX_ROWS = 20_000_000;

/** With fare products, the history has the prices that they followed, and the tickets have what was bought and paid. */
export interface Records {
  history: NonNullable<Inputs["sales_history"]>;
  tickets?: Inputs["tickets"];
}

/**
 * The records that an operator would have of past departure days: prices on offer and tickets sold, but nobody who went
 * away. Prices vary at random around the network prices, by market and by offer, so that sales reveal their effect.
 */
export async function recordHistory(
  input: SimulationInput,
  market: Market,
  { history, seed, customers: habits }: Settings,
  budgets: Budgets | undefined,
  control: Control,
): Promise<Records> {
  const { itineraries, markets, classes, customer_groups: groups } = input;
  const {
    problem: { offers },
    rail_offers: { itinerary_id: itineraryOf, class_id: classOf },
    periods,
  } = market;
  const count = history.days * periods.rowCount * offers.rowCount;
  if (count > MAX_ROWS)
    throw new InputError(
      `the history would have ${count} rows, more than the limit of ${MAX_ROWS}; choose fewer days or markets`,
    );
  const names = new ItineraryNames(input);
  const trains = Array.from(itineraryOf, (itinerary) => names.trains(itinerary));
  const reference = await openingPrices(market);
  const [numbers, texts] = [(): Float64Array => new Float64Array(count), (): string[] => new Array(count).fill("")];
  const rows = {
    departure_date: texts(),
    days_before: new Int32Array(count),
    origin: texts(),
    destination: texts(),
    departure: numbers(),
    trains: texts(),
    class: texts(),
    price: numbers(),
    available: numbers(),
    sales: numbers(),
  };

  const tickets: Parameters<typeof tableFromRows<typeof inputTables.tickets>>[1] = [];
  for (let k = 0, row = 0; k < history.days; k++) {
    control.signal?.throwIfAborted();
    control.onProgress?.("departure days", k, history.days);
    const day = dayNumber(parseDate(history.lastDate)) - history.days + 1 + k;
    const date = dateOfDay(day);
    const random = new Random(seed, STREAMS.days, k);
    const byMarket = (draw: () => number): ((id: number) => number) => {
      const drawn = new Float64Array(markets.rowCount);
      return (id) => {
        drawn[id] ||= draw();
        return drawn[id];
      };
    };
    const busyness = byMarket(
      () => history.weekdays[weekdayOf(day)] * Math.exp(history.dayNoise * random.normal() - history.dayNoise ** 2 / 2),
    );
    const customers = drawCustomers(market, seed, k, {
      habits,
      budgets,
      sizeFactors: Float64Array.from(groups.market_id, busyness),
    });
    const vary = (share: number): number =>
      random.between(1 - share * history.priceSpread, 1 + share * history.priceSpread);
    const horizon = await sellHorizon(market, customers, {
      plan({ period }, prices) {
        const level = byMarket(() => vary(0.6));
        for (let offer = 0; offer < prices.length; offer++) {
          const price =
            Math.round(100 * reference[period][offer] * level(itineraries.market_id[itineraryOf[offer]]) * vary(0.4)) /
            100;
          prices[offer] = Math.min(offers.max_price[offer], Math.max(offers.min_price[offer], price));
        }
        ruleGraphOf(market).raise(prices);
      },
    });
    for (const { offer, size, day: before, product, kind, paid, listPrice } of horizon.tickets) {
      const sold = itineraries.market_id[itineraryOf[offer]];
      tickets.push({
        ...{
          booking_date: dateOfDay(day - before),
          departure_date: date,
          origin: names.origin(sold),
          destination: names.destination(sold),
        },
        ...{
          departure: itineraries.departure[itineraryOf[offer]],
          trains: trains[offer],
          class: classes.name[classOf[offer]],
          price: paid,
          passengers: size,
        },
        ...{
          product: market.tariff?.products[product],
          reduction: market.tariff?.reductions[kind],
          list_price: listPrice,
        },
      });
    }
    horizon.periods.forEach(({ openingPrices: prices, onSale, sales }, period) => {
      rows.price.set(prices, row);
      rows.available.set(onSale, row);
      rows.sales.set(sales, row);
      for (let offer = 0; offer < offers.rowCount; offer++, row++) {
        rows.departure_date[row] = date;
        rows.days_before[row] = periods.first_day[period];
        rows.origin[row] = names.origin(itineraries.market_id[itineraryOf[offer]]);
        rows.destination[row] = names.destination(itineraries.market_id[itineraryOf[offer]]);
        rows.departure[row] = itineraries.departure[itineraryOf[offer]];
        rows.trains[row] = trains[offer];
        rows.class[row] = classes.name[classOf[offer]];
      }
    });
  }
  return {
    history: createTable(inputTables.sales_history, rows),
    tickets: market.tariff && tableFromRows(inputTables.tickets, tickets),
  };
}
