import { sumOf } from "@railyield/numerics/internal";
import { type DemandModel, periodSpans } from "../demand-model.ts";
import { dayShares } from "../learnt/learnt-market.ts";
import { Cells, type DayRows, expose, type MarketDay } from "../records/cells.ts";
import { completeOffers } from "../records/infer-offers.ts";
import type { MarketRows } from "../records/records.ts";
import type { SalesRecord } from "../records/sales-record.ts";
import { roughCurve } from "./daily-curves.ts";
import { priceNearness } from "./day-weights.ts";

export interface KnownMarket {
  source: MarketRows;
  /** Its departure days whose sales had begun. */
  rows: DayRows[];
  days: MarketDay[];
  tickets: number;
  /** By day: how near its prices were to today's. */
  nearness: number[];
}

/** What the records said on the morning of one day. */
export interface Known {
  today: number;
  cells: Cells;
  /** Those that had sold anything. */
  markets: KnownMarket[];
  /** Weights of the days before departure within their booking periods. */
  curve: number[];
  /** How many prices of unsold offers were inferred. */
  inferred: number;
}

/** Days that had departed are taken over from what was known `later`, unless prices were inferred there. */
export function knownOn(
  record: SalesRecord,
  model: DemandModel,
  sources: MarketRows[],
  today: number,
  later?: Known,
): Known {
  const cells = new Cells(record, model, today);
  const departed = new Map(
    (later?.inferred === 0 ? later.markets : []).flatMap(({ rows, days }) =>
      rows.flatMap((own, d) => (own.day < today ? [[own, days[d]] as const] : [])),
    ),
  );
  const markets = sources
    .map((source) => {
      const begun = source.days
        .map((rows) => ({ rows, day: departed.get(rows) ?? cells.of(rows) }))
        .filter(({ day }) => day.covered.includes(1));
      const days = begun.map(({ day }) => day);
      return {
        source,
        rows: begun.map(({ rows }) => rows),
        days,
        tickets: sumOf(days.map(({ sales }) => sumOf(sales))),
      };
    })
    .filter(({ tickets }) => tickets > 0);
  const curve = roughCurve(cells, markets);
  const shares = dayShares(model, 0, curve);
  for (const { days } of markets) for (const day of days) if (!day.exposure.some(Boolean)) expose(day, shares);
  const inferred = sumOf(markets.map(({ days }) => completeOffers(days, record.showsUnsold)));
  // Nothing is known of the customers in a booking period in which nothing was ever on sale.
  for (const [period, [first, last]] of periodSpans(model).entries()) {
    const isOpen = ({ shape: { products }, available, exposure }: MarketDay): boolean =>
      exposure[period] > 0 && available.subarray(period * products, (period + 1) * products).some((share) => share > 0);
    if (!markets.some(({ days }) => days.some(isOpen))) curve.fill(0, last, first + 1);
  }
  return {
    today,
    cells,
    markets: markets.map((market) => ({ ...market, nearness: priceNearness(market.days, today) })),
    curve,
    inferred,
  };
}
