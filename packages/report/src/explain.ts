import type { PricedRun } from "@railyield/railway";
import { formatClock, InputError, NameIndex, type OrArrow, parseClock, quote } from "@railyield/tables";
import { partsFinder } from "./price-parts.ts";
import type { RivalOffer } from "./rivals.ts";
import { rivalsIn } from "./rivals.ts";
import { type Part, type ProductPrice, RunView } from "./run-view.ts";

export interface Explanation {
  origin: string;
  destination: string;
  departure: string;
  arrival: string;
  trains: string;
  /** The market's departures, this one included. */
  departures: string[];
  /** Other operators' trains in the market. For one itinerary, those within three hours of it. */
  rivals?: RivalOffer[];
  prices: {
    class: string;
    period: string;
    price: number;
    expected_sales: number | null;
    status: string;
    parts: Part[];
    /** Where the seat is sold as several fare products. `price` is then the one that they follow. */
    products?: ProductPrice[];
  }[];
}

interface Question {
  from: string;
  to: string;
  /** A clock time. Without it, the itinerary that earns most. */
  at?: string;
  class?: string;
}

/** Of the markets that the names could mean, the one that earns most, or else has most itineraries. */
function findMarket(view: RunView, { from, to }: Question): number {
  const { stations } = view.names;
  const [origins, destinations] = [from, to].map((name) =>
    stations.resembling(name).length > 0 ? stations.resembling(name) : stations.require(name),
  );
  const markets = origins
    .flatMap((origin) => destinations.map((destination) => view.names.findMarket(origin, destination)))
    .filter((market) => market >= 0);
  if (markets.length === 0) throw new InputError(`no itinerary leads from ${quote(from)} to ${quote(to)}`);
  if (markets.length === 1) return markets[0];
  const worth = view.networkRevenueByMarket();
  for (const market of view.run.itineraries.market_id) worth[market] += 1e-6;
  return markets.reduce((best, market) => (worth[market] > worth[best] ? market : best));
}

function rowsOf({ run: { itineraries, itinerary_prices: list } }: RunView, market: number): number[] {
  const rows: number[] = [];
  for (let row = 0; row < list.rowCount; row++)
    if (itineraries.market_id[list.itinerary_id[row]] === market) rows.push(row);
  return rows;
}

/** The explanations of some of a market's itineraries, from all the rows that it has in the price list. */
function explainEach(
  view: RunView,
  market: number,
  rows: number[],
  chosen: number[],
  comfort = -1,
  near?: (id: number) => number,
): Explanation[] {
  const { itineraries, itinerary_prices: prices, classes } = view.run;
  const partsOf = partsFinder(view, new Set(chosen));
  const departures = [
    ...new Set(rows.map((row) => formatClock(itineraries.departure[prices.itinerary_id[row]]))),
  ].sort();
  return chosen.map((id) => ({
    origin: view.names.origin(market),
    destination: view.names.destination(market),
    departure: formatClock(itineraries.departure[id]),
    arrival: formatClock(itineraries.arrival[id]),
    trains: view.names.trains(id),
    departures,
    ...rivalsIn(view.run, market, near?.(id)),
    prices: rows
      .filter((row) => prices.itinerary_id[row] === id && (comfort < 0 || prices.class_id[row] === comfort))
      .map((row) => ({
        class: classes.name[prices.class_id[row]],
        period: view.period(prices.price_period_id[row]),
        price: prices.price[row],
        expected_sales: Number.isNaN(view.rowSales(row)) ? null : view.rowSales(row),
        status: view.rowStatus(row),
        parts: partsOf(row),
        ...(view.productRows(row).length > 0 && { products: view.productsAt(row) }),
      })),
  }));
}

/** Why every itinerary of a market has its prices, in the order of departure. */
export function explainWholeMarket(run: OrArrow<PricedRun>, question: Pick<Question, "from" | "to">): Explanation[] {
  const view = new RunView(run);
  const { itineraries, itinerary_prices: prices } = view.run;
  const market = findMarket(view, question);
  const rows = rowsOf(view, market);
  const ids = [...new Set(rows.map((row) => prices.itinerary_id[row]))];
  return explainEach(
    view,
    market,
    rows,
    ids.sort((a, b) => itineraries.departure[a] - itineraries.departure[b]),
  );
}

/** Why one itinerary has its prices (Figure 13). Station names match loosely. */
export function explainMarket(run: OrArrow<PricedRun>, question: Question): Explanation {
  const view = new RunView(run);
  const { itineraries, itinerary_prices: prices, classes } = view.run;
  const market = findMarket(view, question);
  const time = question.at === undefined ? undefined : parseClock(question.at);
  if (Number.isNaN(time)) throw new InputError(`${quote(question.at)} is not a time; write it as 08:30`);
  const comfort = question.class ? new NameIndex(classes.name, "class").one(question.class) : -1;
  const rows = rowsOf(view, market);
  const revenue = new Map<number, number>();
  for (const row of rows)
    revenue.set(prices.itinerary_id[row], (revenue.get(prices.itinerary_id[row]) ?? 0) + view.rowRevenue(row));
  const distance = (id: number): number => (time === undefined ? 0 : Math.abs(itineraries.departure[id] - time));
  const [[chosen]] = [...revenue].sort(([a, fromA], [b, fromB]) => distance(a) - distance(b) || fromB - fromA);
  return explainEach(view, market, rows, [chosen], comfort, (id) => itineraries.departure[id])[0];
}
