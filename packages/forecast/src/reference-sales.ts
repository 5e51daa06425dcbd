import type { Forecast, Inputs } from "@railyield/tables";
import { sumOf } from "./demand-model.ts";
import type { Railway } from "./railway.ts";
import type { Settings } from "./settings.ts";

/** The logit share of each row of `utilities` at the reference fare. */
function referenceShares(
  { tables: { markets } }: Railway,
  { customer_groups: groups, utilities }: Forecast,
  { base, perKm, classFactor }: Settings["referenceFare"],
): Float64Array {
  const totals = groups.outside_attraction.slice();
  const shares = utilities.utility.map((utility, row) => {
    const group = utilities.group_id[row];
    const fare = (base + perKm * markets.distance[groups.market_id[group]]) * classFactor ** utilities.class_id[row];
    const attraction = Math.exp(utility + groups.price_sensitivity[group] * fare);
    totals[group] += attraction;
    return attraction;
  });
  for (let row = 0; row < shares.length; row++) shares[row] /= totals[utilities.group_id[row]];
  return shares;
}

/** Scales all demand so that, at the reference fare, it fills the chosen share of the seats on the legs that it uses. */
export function scaleToLoadFactor(railway: Railway, forecast: Forecast, settings: Settings): void {
  const { demand, utilities, customer_groups: groups } = forecast;
  const { classes, itineraries, legs } = railway.tables;
  const shares = referenceShares(railway, forecast, settings.referenceFare);
  const customers = new Float64Array(groups.rowCount);
  const sales = new Float64Array(itineraries.rowCount);
  for (let row = 0; row < demand.rowCount; row++) customers[demand.group_id[row]] += demand.size[row];
  for (let row = 0; row < shares.length; row++)
    sales[utilities.itinerary_id[row]] += shares[row] * customers[utilities.group_id[row]];
  const load = new Float64Array(legs.rowCount);
  const { start, members } = railway.legsOf;
  sales.forEach((tickets, itinerary) => {
    for (let at = start[itinerary]; at < start[itinerary + 1]; at++)
      load[legs.shares_seats_with[members[at]] < 0 ? members[at] : legs.shares_seats_with[members[at]]] += tickets;
  });
  const seats = sumOf(railway.seats.filter((_, resource) => load[Math.floor(resource / classes.rowCount)] > 0));
  const factor = (settings.loadFactor * seats) / sumOf(load);
  if (Number.isFinite(factor)) for (let row = 0; row < demand.rowCount; row++) demand.size[row] *= factor;
}

/**
 * Moves each market's size toward what its bookings so far imply. With a gamma prior of relative error u and Poisson
 * bookings, the factor is (1/u² + booked) / (1/u² + expected).
 */
export function updateFromBookings(
  railway: Railway,
  forecast: Forecast,
  bookings: NonNullable<Inputs["bookings"]>,
  daysToDeparture: number,
  settings: Settings,
): void {
  const { demand, periods, utilities, customer_groups: groups } = forecast;
  const buying = new Float64Array(groups.rowCount);
  const shares = referenceShares(railway, forecast, settings.referenceFare);
  for (let row = 0; row < shares.length; row++) buying[utilities.group_id[row]] += shares[row];
  const elapsed = Array.from(periods.first_day, (first, period) =>
    Math.min(1, Math.max(0, (first - daysToDeparture) / (first - periods.last_day[period] + 1))),
  );
  const expected = new Float64Array(railway.tables.markets.rowCount).fill(settings.uncertainty ** -2);
  const booked = expected.slice();
  for (let row = 0; row < demand.rowCount; row++)
    expected[groups.market_id[demand.group_id[row]]] +=
      demand.size[row] * elapsed[demand.period_id[row]] * buying[demand.group_id[row]];
  for (let row = 0; row < bookings.rowCount; row++) {
    const market = railway.marketOfRow(bookings, row);
    if (market >= 0) booked[market] += bookings.seats[row];
  }
  for (let row = 0; row < demand.rowCount; row++) {
    const market = groups.market_id[demand.group_id[row]];
    demand.size[row] *= booked[market] / expected[market];
  }
}
