import { allIds } from "@railyield/numerics/internal";
import { Products } from "@railyield/railway";
import { periodOfDay } from "@railyield/railway/internal";
import { ItineraryNames, type Network, type Plan, type Schedule, type Solution } from "@railyield/tables";
import type { Catalogue } from "./catalogue.ts";
import type { Core } from "./core.ts";

/** An earlier run, on the same timetable or a similar one. */
export type PreviousRun = Pick<Schedule, "stations" | "classes" | "trains"> &
  Pick<Network, "markets" | "itineraries" | "legs"> &
  Pick<Plan, "price_periods" | "itinerary_prices" | "rail_resources"> &
  Partial<Pick<Plan, "price_limits">> &
  Pick<Solution, "bid_prices">;

/** A train that leaves up to this much earlier or later is still the same train. */
const RETIMED_MINUTES = 180;

/** For each of today's periods and products: a value of the earlier run's price list, on the period's first day. `absent` stands where it has no row, or one that `isSkipped`. */
function previousValues(
  catalogue: Catalogue,
  periods: Plan["price_periods"],
  previous: PreviousRun,
  values: Float64Array,
  absent: number,
  isSkipped?: (row: number) => unknown,
): Float64Array[] {
  const { itinerary_prices: table } = previous;
  const itineraryThen =
    previous.itineraries.departure === catalogue.tables.itineraries.departure &&
    previous.trains === catalogue.tables.trains
      ? allIds(previous.itineraries.rowCount)
      : catalogue.names.matchTo(new ItineraryNames(previous), RETIMED_MINUTES);
  const classNow = previous.classes.name.map((name) => catalogue.classes.all(name)[0] ?? -1);
  const { products } = catalogue;
  const productsThen = new Products({ ...catalogue.tables, itineraries: previous.itineraries });
  return Array.from(periods.first_day, (day) => {
    const then = Math.max(0, periodOfDay(previous.price_periods, day));
    const earlier = new Float64Array(productsThen.count).fill(absent);
    for (let row = 0; row < table.rowCount; row++) {
      const comfort = classNow[table.class_id[row]];
      if (table.price_period_id[row] === then && comfort >= 0 && !isSkipped?.(row))
        earlier[productsThen.of(table.itinerary_id[row], comfort)] = values[row];
    }
    const now = new Float64Array(catalogue.size).fill(absent);
    for (let product = 0; product < now.length; product++) {
      const itinerary = itineraryThen[catalogue.products.itineraryOf(product)];
      if (itinerary >= 0) now[product] = earlier[productsThen.of(itinerary, products.classOf(product))];
    }
    return now;
  });
}

const decidedIn =
  ({ price_limits: limits, itinerary_prices: { limit_id } }: PreviousRun) =>
  (row: number): boolean =>
    limit_id[row] >= 0 && limits?.is_decision[limit_id[row]] === 1;

/** The earlier prices; NaN for a new product. With `skipsDecided`, also for one whose price an analyst's decision held. */
export function previousPrices(
  catalogue: Catalogue,
  periods: Plan["price_periods"],
  previous: PreviousRun,
  skipsDecided = false,
): Float64Array[] {
  const isSkipped = skipsDecided ? decidedIn(previous) : undefined;
  return previousValues(catalogue, periods, previous, previous.itinerary_prices.price, NaN, isSkipped);
}

/** The earlier availabilities, but for what an analyst had closed. A search begins with them, and reopens what it should. */
export function previousRationing(
  catalogue: Catalogue,
  periods: Plan["price_periods"],
  previous: PreviousRun,
): Float64Array[] {
  return previousValues(catalogue, periods, previous, previous.itinerary_prices.availability, 1, decidedIn(previous));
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
