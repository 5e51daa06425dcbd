import { ItineraryNames, type Network, type Plan, type Schedule, type Solution } from "@railyield/tables";
import type { Catalogue } from "./catalogue.ts";
import type { Core } from "./core.ts";
import { periodOfDay } from "./price-periods.ts";

/** An earlier run, on the same timetable or a similar one. */
export type PreviousRun = Pick<Schedule, "stations" | "classes" | "trains"> &
  Pick<Network, "markets" | "itineraries" | "legs"> &
  Pick<Plan, "price_periods" | "itinerary_prices" | "rail_resources"> &
  Pick<Solution, "bid_prices">;

/** For each of today's periods, each product's price in the earlier run on the period's first day; NaN for a new product. */
export function previousPrices(
  catalogue: Catalogue,
  periods: Plan["price_periods"],
  previous: PreviousRun,
): Float64Array[] {
  const { itinerary_prices: table } = previous;
  const itineraryNow = new ItineraryNames(previous).matchTo(catalogue.names);
  const classNow = previous.classes.name.map((name) => catalogue.classes.all(name)[0] ?? -1);
  return Array.from(periods.first_day, (day) => {
    const then = Math.max(0, periodOfDay(previous.price_periods, day));
    const prices = new Float64Array(catalogue.size).fill(NaN);
    for (let row = 0; row < table.rowCount; row++) {
      const itinerary = itineraryNow[table.itinerary_id[row]];
      const comfort = classNow[table.class_id[row]];
      if (table.price_period_id[row] === then && itinerary >= 0 && comfort >= 0)
        prices[itinerary * catalogue.classCount + comfort] = table.price[row];
    }
    return prices;
  });
}

export function previousBidPrices(
  { tables }: Catalogue,
  { rail_resources: resources }: Core,
  previous: PreviousRun,
): Float64Array {
  const nameOf = (
    { legs, trains, stations, classes }: Pick<PreviousRun, "legs" | "trains" | "stations" | "classes">,
    table: Plan["rail_resources"],
    resource: number,
  ): string => {
    const leg = table.leg_id[resource];
    return `${trains.train_no[legs.train_id[leg]]}\n${stations.name[legs.from_id[leg]]}\n${classes.name[table.class_id[resource]]}`;
  };
  const known = new Map(
    Array.from(previous.bid_prices.resource_id, (resource, row) => [
      nameOf(previous, previous.rail_resources, resource),
      previous.bid_prices.bid_price[row],
    ]),
  );
  return resources.seats.map((_, resource) => known.get(nameOf(tables, resources, resource)) ?? 0);
}
