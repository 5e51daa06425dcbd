import type { NetworkDemand } from "@railyield/numerics";
import type { RivalPrices } from "@railyield/numerics/internal";
import { sumOf } from "@railyield/numerics/internal";
import type { Railway } from "@railyield/railway/internal";
import { concatenate, type Forecast, type MarketForecast, marketTables } from "@railyield/tables";
import { scaleDemand } from "../customer-groups.ts";
import type { DemandModel } from "../demand-model.ts";
import type { Span } from "../records/cells.ts";
import { salesAt } from "../reference-sales.ts";
import { outsidesWith } from "../rival-trains/day-rivals.ts";
import type { Observation } from "./components.ts";
import { detailedDemand } from "./detail.ts";
import { type Offering, PastSales, type SalesInputs, stretchesIn } from "./past-sales.ts";
import { type RevisionSpreads, reviseDemand } from "./revise-demand.ts";
import { paceByRides } from "./rides.ts";
import { trainPace } from "./train-pace.ts";

type Tables = Forecast & MarketForecast;

/** What the day's sales changed. */
export interface RevisionSummary {
  /** In the markets that the records cover. */
  tickets: number;
  expected_tickets: number;
  /** On all customers. */
  factor: number;
  /** On the price sensitivity, by purpose. */
  sensitivities: Record<string, number>;
  /** The core markets that gained or lost most customers. */
  markets: { market: string; factor: number }[];
}

/** What a revision holds against the forecast. */
export interface Evidence {
  inputs: SalesInputs;
  window: Span;
  /** Per market: the factor by which its demand was known to be lifted in some days. */
  liftIn: (days: Span) => Float64Array;
  /** What the forecast's rival trains asked in some days. */
  rivalsIn: (days: Span) => RivalPrices;
  /** Picks the markets that count, by their expected and sold tickets. Without it all do. */
  counts?: (expected: number, sold: number) => boolean;
  /** Markets that tell of the day, but are revised elsewhere. */
  kept?: Set<number>;
  /** Whether a market's tickets count toward its trains' pace. Without it all do. */
  isPaced?: (market: number) => boolean;
}

/** How many markets a summary names. */
export const LISTED = 5;

/** Revises a forecast from the tickets or bookings so far. */
export function reviseForecast(
  railway: Railway,
  model: DemandModel,
  tables: Tables,
  reference: { demand: NetworkDemand; offering: Offering },
  { inputs, window, liftIn, rivalsIn, counts, kept, isPaced }: Evidence,
  spreads: RevisionSpreads,
): { tables: Tables; revision: RevisionSummary; warnings: string[] } {
  const { markets } = railway.tables;
  const { customer_groups: groups, market_demand: stated, market_tastes: tastes } = tables;
  const sizes = new Float64Array(markets.rowCount);
  for (const [row, market] of stated.market_id.entries()) sizes[market] = stated.size[row] * stated.revision[row];
  const past = new PastSales(railway, model, inputs, reference.offering, window);
  const marketOf = (product: number): number => railway.marketOf(product);
  const due = new Float64Array(reference.offering.prices.length);
  const stretches = stretchesIn(model, window).map((stretch) => {
    const offering = past.in(stretch);
    const expected = salesAt(
      reference.demand,
      liftIn(stretch.days).map((lift, market) => lift * sizes[market]),
      model.periodStarts.map((_, period) => (period === stretch.period ? stretch.share : 0)),
      offering,
      rivalsIn(stretch.days),
    );
    for (let product = 0; product < due.length; product++) due[product] += expected[product];
    return { ...stretch, offering, expected };
  });
  const detail = detailedDemand(railway.tables, tables, due);
  const paces: MarketForecast["train_pace"][] = [];

  // Bookings have no dates, so they are spread over the past as the forecast is.
  const pace = inputs.bookings && !inputs.tickets ? paceByRides(railway, inputs.bookings, due) : undefined;
  function* observe(): Generator<Observation> {
    for (const { days, period, share, offering, expected } of stretches) {
      const { sales } = offering;
      for (let product = 0; pace && product < sales.length; product++)
        sales[product] = pace[product] * expected[product];
      const own = (values: Float64Array): Float64Array =>
        isPaced ? values.map((value, product) => (isPaced(marketOf(product)) ? value : 0)) : values;
      paces.push(trainPace(railway.tables, days, own(expected), own(sales)));
      const others = { expected: new Float64Array(markets.rowCount), sold: new Float64Array(markets.rowCount) };
      for (let product = 0; product < sales.length; product++) {
        if (expected[product] === 0) continue;
        others.expected[marketOf(product)] += expected[product];
        others.sold[marketOf(product)] += sales[product];
      }
      const weights = liftIn(days);
      for (let market = 0; market < weights.length; market++) {
        if (counts && !counts(others.expected[market], others.sold[market])) weights[market] = 0;
        if (weights[market] === 0 || detail.hasMarket[market]) others.expected[market] = others.sold[market] = 0;
      }
      for (let product = 0; counts && product < sales.length; product++)
        if (weights[marketOf(product)] === 0) sales[product] = 0;
      const customers = detail.customers[period].map((size, k) => weights[detail.segments.market_id[k]] * share * size);
      const outside = tables.rival_offers?.rowCount ? outsidesWith(detail.segments, tables, rivalsIn(days)) : undefined;
      yield { ...offering, sizes: customers, outside, others };
    }
  }
  // Without prices paid, a change of size cannot be told from one of sensitivity.
  const revised = reviseDemand(
    detail,
    observe(),
    pace ? { ...spreads, purposeSensitivity: 0, marketSensitivity: 0 } : spreads,
  );

  const isKept = (market: number): boolean => kept?.has(market) || !revised.isCovered(market);
  const otherFactor = (market: number): number => (isKept(market) ? 1 : (revised.others[market] ?? 1));
  const [before, after] = [new Float64Array(markets.rowCount), new Float64Array(markets.rowCount)];
  const purposes = tables.purposes.rowCount;
  const sensitivities = new Float64Array(markets.rowCount * purposes).map((_, k) =>
    isKept(Math.floor(k / purposes)) ? 1 : (revised.purposes[k % purposes] ?? 1),
  );
  const [factors, price_sensitivity] = [new Float64Array(groups.rowCount), new Float64Array(groups.rowCount)];
  for (let group = 0; group < groups.rowCount; group++) {
    const [market, segment] = [groups.market_id[group], detail.segmentOf[group]];
    const taste = market * purposes + groups.purpose_id[group];
    if (segment >= 0 && !isKept(market)) sensitivities[taste] = revised.sensitivities[segment];
    factors[group] = segment < 0 || isKept(market) ? otherFactor(market) : revised.sizes[segment];
    price_sensitivity[group] = groups.price_sensitivity[group] * sensitivities[taste];
    before[market] += detail.totals[group];
    after[market] += detail.totals[group] * factors[group];
  }
  const factorOf = (market: number): number => after[market] / before[market] || otherFactor(market);
  const revision = stated.revision.map((earlier, row) => earlier * factorOf(stated.market_id[row]));
  const moved = (market: number): number => Math.abs(after[market] - before[market]);
  return {
    tables: {
      ...tables,
      ...scaleDemand(tables, factors),
      customer_groups: { ...groups, price_sensitivity },
      market_demand: { ...stated, revision },
      // Records that leave markets out cannot show a train's pace.
      train_pace: concatenate(marketTables.train_pace, [
        tables.train_pace,
        ...(counts || revised.silentMarkets > 0 ? [] : paces),
      ]),
      market_tastes: {
        ...tastes,
        price_sensitivity: tastes.price_sensitivity.map(
          (beta, row) => beta * sensitivities[tastes.market_id[row] * purposes + tastes.purpose_id[row]],
        ),
      },
    },
    revision: {
      tickets: revised.tickets,
      expected_tickets: revised.expectedTickets,
      factor: sumOf(stated.size.map((customers, row) => customers * revision[row])) / sumOf(stated.size),
      sensitivities: Object.fromEntries(
        model.purposes.map(({ name }, purpose) => [name, revised.purposes[purpose] ?? 1]),
      ),
      markets: [...new Set(detail.segments.market_id)]
        .sort((a, b) => moved(b) - moved(a))
        .slice(0, LISTED)
        .map((market) => ({ market: railway.names.market(market), factor: factorOf(market) })),
    },
    warnings:
      revised.silentMarkets > 0
        ? [
            `${revised.silentMarkets} markets have no sales at all, far more than by chance, so the file is taken to hold only the others; the silent ones keep their forecast, and no seats are taken for them`,
          ]
        : [],
  };
}
