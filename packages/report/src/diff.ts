import type { PricedRun } from "@railyield/railway";
import type { OrArrow } from "@railyield/tables";
import { RunView } from "./run-view.ts";

interface Change {
  before: number;
  after: number;
}

/** Each list is sorted by the size of its effect. */
export interface Difference {
  /** Of the core network. */
  revenue: Change;
  /** Of all markets. Unlike `revenue`, it compares runs with different cores. */
  network_revenue: Change;
  itineraries_added: number;
  itineraries_removed: number;
  /** Prices that moved by a cent or more, or that opened or closed. */
  prices_changed: number;
  markets: { market: string; revenue: Change }[];
  prices: { itinerary: string; class: string; period: string; price: Change; revenue: Change; status: string }[];
  bid_prices: { leg: string; bid_price: Change }[];
}

const CENT = 0.01;
/** A price that moves by less than this share is counted, but not listed. */
const NOTABLE = 0.005;
const size = ({ before, after }: Change): number => Math.abs(after - before);

function changesByName(before: [string, number][], after: [string, number][], limit: number): [string, Change][] {
  const changes = new Map(before.map(([name, value]) => [name, { before: value, after: 0 }]));
  for (const [name, value] of after) changes.set(name, { before: changes.get(name)?.before ?? 0, after: value });
  return [...changes]
    .filter(([, change]) => size(change) >= CENT)
    .sort(([, a], [, b]) => size(b) - size(a))
    .slice(0, limit);
}

function marketRevenues(view: RunView): [string, number][] {
  return [...view.networkRevenueByMarket()].flatMap((revenue, market) =>
    revenue === 0 ? [] : [[view.names.market(market), revenue]],
  );
}

function bidPrices(view: RunView): [string, number][] {
  const { rail_resources: resources, bid_prices: bids, classes } = view.run;
  return Array.from(resources.leg_id, (leg, resource) => [
    `${view.leg(leg)}, ${classes.name[resources.class_id[resource]]} class`,
    bids.bid_price[view.bidRow[resource]],
  ]);
}

/** What changed between two runs. A price is compared with the earlier one on its period's first day. */
export function diffRuns(before: OrArrow<PricedRun>, after: OrArrow<PricedRun>, limit = 15): Difference {
  const [a, b] = [new RunView(before), new RunView(after)];
  const [earlier, later] = [a.run, b.run];
  const itineraryThen = b.names.matchTo(a.names);
  const classThen = later.classes.name.map((name) => earlier.classes.name.indexOf(name));
  const periodThen = later.price_periods.first_day.map((day) =>
    Math.max(
      0,
      earlier.price_periods.first_day.findLastIndex((first) => first >= day),
    ),
  );
  const rowThen = new Int32Array(earlier.itinerary_prices.rowCount);
  for (let row = 0; row < rowThen.length; row++) rowThen[a.slotOfRow(row)] = row;
  const [then, now] = [earlier.itinerary_prices, later.itinerary_prices];
  const changes: { row: number; price: Change; revenue: Change; tickets: number; isSwitched: boolean }[] = [];
  for (let row = 0; row < now.rowCount; row++) {
    const [itinerary, comfort] = [itineraryThen[now.itinerary_id[row]], classThen[now.class_id[row]]];
    if (itinerary < 0 || comfort < 0) continue;
    const slot = a.slot(itinerary, comfort, periodThen[now.price_period_id[row]]);
    if (
      Math.abs(then.price[rowThen[slot]] - now.price[row]) < CENT - 1e-9 &&
      then.is_open[rowThen[slot]] === now.is_open[row]
    )
      continue;
    changes.push({
      row,
      price: { before: then.price[rowThen[slot]], after: now.price[row] },
      revenue: { before: a.rowRevenue(rowThen[slot]), after: b.rowRevenue(row) },
      tickets: Math.max(a.rowSales(rowThen[slot]), b.rowSales(row)) || 0,
      isSwitched: then.is_open[rowThen[slot]] !== now.is_open[row],
    });
  }
  // A price counts by its own change, on the tickets concerned. Its revenue also moves with every other price.
  const effect = ({ price, revenue, tickets, isSwitched }: (typeof changes)[0]): number =>
    isSwitched ? size(revenue) : size(price) * tickets;
  const listed = changes
    .filter(({ price, isSwitched }) => isSwitched || size(price) >= NOTABLE * price.before)
    .sort((x, y) => effect(y) - effect(x) || size(y.price) - size(x.price));
  const matched = itineraryThen.filter((id) => id >= 0).length;
  const total = (revenues: Float64Array): number => revenues.reduce((sum, revenue) => sum + revenue, 0);
  return {
    revenue: { before: total(a.revenueByMarket()), after: total(b.revenueByMarket()) },
    network_revenue: { before: total(a.networkRevenueByMarket()), after: total(b.networkRevenueByMarket()) },
    itineraries_added: itineraryThen.length - matched,
    itineraries_removed: earlier.itineraries.rowCount - matched,
    prices_changed: changes.length,
    markets: changesByName(marketRevenues(a), marketRevenues(b), limit).map(([market, revenue]) => ({
      market,
      revenue,
    })),
    prices: listed.slice(0, limit).map(({ row, price, revenue }) => ({
      itinerary: b.names.describe(now.itinerary_id[row]),
      class: later.classes.name[now.class_id[row]],
      period: b.period(now.price_period_id[row]),
      price,
      revenue,
      status: b.rowStatus(row),
    })),
    bid_prices: changesByName(bidPrices(a), bidPrices(b), limit).map(([leg, bid_price]) => ({ leg, bid_price })),
  };
}
