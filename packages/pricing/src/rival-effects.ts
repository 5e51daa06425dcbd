import { groupBy, NetworkDemand } from "@railyield/numerics";
import { membersOf } from "@railyield/numerics/internal";
import { paidIn } from "@railyield/railway/internal";
import type { Plan } from "@railyield/tables";
import { createTable, planTables, tableFromRows } from "@railyield/tables";
import type { Catalogue, RailTables } from "./catalogue.ts";

type List = Plan["itinerary_prices"];

/** An effect on fewer tickets than this share is left out. */
const NOTICEABLE = 0.002;

/** The rival offer of a market that weighs most beside an itinerary: the nearer in time and class, the more. */
function mainRival(
  { itineraries, rival_offers: rivals }: Required<Pick<RailTables, "itineraries" | "rival_offers">>,
  ids: Int32Array,
  id: number,
  comfort: number,
  weightOf: (rival: number) => number,
): number {
  const weight = (rival: number): number =>
    weightOf(rival) *
    Math.exp(
      -(Math.abs(rivals.departure[rival] - itineraries.departure[id]) % 1440) / 60 -
        Math.abs(rivals.class_id[rival] - comfort),
    );
  return ids.reduce((best, rival) => (weight(rival) > (best < 0 ? 0 : weight(best)) ? rival : best), -1);
}

/** Sells a plan's prices again without the rival trains, and beside their prices of a week before. `bids` are by leg class. */
export function rivalEffects(
  catalogue: Catalogue,
  periods: Plan["price_periods"],
  list: List,
  bids: Float64Array,
): Plan["rival_effects"] {
  const { rival_offers: rivals, market_demand: stated, itineraries, markets, periods: booking } = catalogue.tables;
  if (!rivals?.rowCount || !stated) return createTable(planTables.rival_effects);
  const byMarket = groupBy(rivals.market_id, markets.rowCount);
  const sizes = new Float64Array(markets.rowCount);
  for (const [row, market] of stated.market_id.entries())
    if (membersOf(byMarket, market).length > 0) sizes[market] = stated.size[row];
  const demand = new NetworkDemand(catalogue.tables as ConstructorParameters<typeof NetworkDemand>[0]);
  const [cost, none] = [catalogue.sumOverLegs(bids), rivals.price.map(() => 0)];
  const earlier = { price: rivals.earlier_price, available: rivals.earlier_available };
  const cut = (rival: number): number =>
    earlier.available[rival] < rivals.available[rival]
      ? 1
      : rivals.available[rival] * Math.max(0, 1 - rivals.price[rival] / earlier.price[rival] || 0);
  const rows: Parameters<typeof tableFromRows<typeof planTables.rival_effects>>[1] = [];
  for (let period = 0; period < periods.rowCount; period++) {
    const own = [...list.price_period_id.keys()].filter(
      (row) => list.price_period_id[row] === period && sizes[itineraries.market_id[list.itinerary_id[row]]] > 0,
    );
    const [prices, availability] = [0, 1].map(() => new Float64Array(catalogue.size));
    for (const row of own) {
      prices[catalogue.products.ofRow(list, row)] = list.price[row];
      availability[catalogue.products.ofRow(list, row)] = list.availability[row];
    }
    const periodShares = Array.from(booking.first_day, (first, k) => {
      const days =
        Math.min(first, periods.first_day[period]) - Math.max(booking.last_day[k], periods.last_day[period]) + 1;
      return Math.max(0, days) / (first - booking.last_day[k] + 1);
    });
    const [now, alone, before] = [undefined, { price: none, available: none }, earlier].map((others) =>
      demand.evaluate({ sizes, periodShares, prices, availability, cost, rivals: others }),
    );
    for (const row of own) {
      const [product, id, comfort, sold] = [
        catalogue.products.ofRow(list, row),
        list.itinerary_id[row],
        list.class_id[row],
        list.expected_sales[row],
      ];
      const [gain, moved] = [alone, before].map(({ sales }) => sales[product] / now.sales[product] - 1);
      if (!(sold > 0 && Math.max(gain, Math.abs(moved)) > NOTICEABLE)) continue;
      const markupIn = ({ sales, recaptured, response }: typeof now): number =>
        (sales[product] + recaptured[product]) / response[product];
      const main = (weightOf: (rival: number) => number): number =>
        mainRival(
          { itineraries, rival_offers: rivals },
          membersOf(byMarket, itineraries.market_id[id]),
          id,
          comfort,
          weightOf,
        );
      rows.push({
        price_row: row,
        rival_id: main((rival) => (rivals.available[rival] + 1e-9) / (1 + rivals.price[rival])),
        markup: markupIn(now) - markupIn(alone),
        tickets_lost: sold * gain,
        mover_id: main(cut),
        move_cost: sold * moved * paidIn(list, row),
      });
    }
  }
  return tableFromRows(planTables.rival_effects, rows);
}
