import type { Lapse, PricedRun, Routes } from "@railyield/railway";
import type { SeatCounts } from "@railyield/railway/internal";
import { centsOf, type FeedIds, paidIn, type SeatRules, type TariffTables } from "@railyield/railway/internal";
import type { Forecast, Inputs, MarketForecast, Network } from "@railyield/tables";
import { emptyPrices, type PeriodPrices, setPrice } from "./counter.ts";
import { type Outlook, outlookOf, type Tastes } from "./outlook.ts";
import type { SalesCurve, Spans } from "./sales-curve.ts";

export type ForecastParts = Tastes & Pick<Forecast, "periods"> & Pick<MarketForecast, "demand_profiles" | "train_pace">;

/** A plan by seats and trains. */
export interface TrainPlan extends Outlook, SeatCounts {
  periods: Spans;
  curve: SalesCurve;
  pace: MarketForecast["train_pace"];
}

/** All that selling one departure day needs, as plain and compact data. */
export interface SalesSheet extends TrainPlan {
  date: string;
  /** Changes with the plan. */
  id: string;
  /** The same for the night's plan behind it, and for its network. */
  baseId: string;
  networkId: string;
  /** The days of pricing: of this plan, and of the night's. */
  pricedOn: string;
  basePricedOn: string;
  /** The last night that found the day not due. */
  checkedOn?: string;
  /** Set if the night's batch failed to price the day again. */
  stale?: string;
  currency: string;
  assumptions: string[];
  warnings: string[];
  /** The decisions that did not fit the day. */
  lapsed: Lapse[];
  /** Whether the night's run was told how far away the day is. */
  isDated: boolean;
  /** The decisions that the plan was made under, its fare products, and the table that says which train takes over which. */
  decisions: Pick<Inputs, "overrides" | "changes" | "successors"> & TariffTables;
  /** The night's bookings that name a fare product. */
  productBookings?: Inputs["bookings"];
  /** The least minutes for a change of trains, where a station has none of its own. */
  minTransfer: number;
  capacities: Network["capacities"];
  /** By `rideKey`: the night's bookings. By leg class: all the bookings that this plan counted, or NaN. */
  bookedRides: Map<number, number>;
  plannedBooked: Float32Array;
  /** By product, in cents: the range of its fares. No decision reaches beyond it. */
  fares: Record<"min" | "max", Int32Array>;
  rules: SeatRules & {
    rising: boolean;
    noSplitTickets: boolean;
    ladder?: number | number[];
    tariff: Record<"minFare" | "base" | "perKm" | "classFactor" | "classGap", number> & {
      classRule?: boolean;
      containmentRule?: boolean;
    };
  };
  feed: FeedIds;
  /** In a pilot, by train: 1 for one that another system prices. */
  isControl?: Uint8Array;
  prices: PeriodPrices[];
  /** The markets that earn most, as `Routes` numbers them. */
  mainMarkets: number[];
}

const MAIN_MARKETS = 400;

export function trainPlanOf(run: PricedRun, routes: Routes, forecast: ForecastParts, seats: SeatCounts): TrainPlan {
  const { periods, demand_profiles: profiles, train_pace: pace } = forecast;
  const share = Array.from(periods.first_day, () => 1e-9);
  for (let row = 0; row < profiles.rowCount; row++) share[profiles.period_id[row]] += profiles.share[row];
  return {
    ...outlookOf(run, routes, forecast),
    ...seats,
    periods: run.price_periods,
    curve: { ...periods, share },
    pace,
  };
}

export function pricesOf(run: PricedRun, routes: Routes): Pick<SalesSheet, "prices" | "fares" | "mainMarkets"> {
  const { itinerary_prices: list, itineraries, markets } = run;
  const prices = Array.from(run.price_periods.first_day, () => emptyPrices(routes.products.count));
  const revenue = new Float64Array(markets.rowCount);
  const lowest = new Int32Array(routes.products.count);
  for (let row = 0; row < list.rowCount; row++) {
    const sales = list.expected_sales[row];
    if (list.price_period_id[row] === 0) lowest[routes.products.ofRow(list, row)] = centsOf(list.min_price[row]);
    const share = list.is_open[row] && list.availability[row];
    setPrice(
      prices[list.price_period_id[row]],
      routes.products.ofRow(list, row),
      list.price[row],
      list.max_price[row],
      share,
      sales,
    );
    revenue[itineraries.market_id[list.itinerary_id[row]]] += sales * paidIn(list, row) || 0;
  }
  for (const own of prices.slice(1))
    if (own.ceiling.every((cents, product) => cents === prices[0].ceiling[product])) own.ceiling = prices[0].ceiling;
  const { narrowed_fares: narrowed } = run;
  const fares = { min: lowest, max: narrowed?.rowCount ? prices[0].ceiling.slice() : prices[0].ceiling };
  for (let row = 0; narrowed && row < narrowed.rowCount; row++) {
    const product = routes.products.ofRow(narrowed, row);
    [fares.min[product], fares.max[product]] = [centsOf(narrowed.min_price[row]), centsOf(narrowed.max_price[row])];
  }
  const richest = [...revenue.keys()].filter((market) => revenue[market] > 0).sort((a, b) => revenue[b] - revenue[a]);
  return {
    prices,
    fares,
    mainMarkets: richest
      .slice(0, MAIN_MARKETS)
      .map((market) => routes.market(markets.origin_id[market], markets.destination_id[market])),
  };
}
