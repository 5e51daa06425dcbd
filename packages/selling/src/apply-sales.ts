import { sumOf } from "@railyield/numerics/internal";
import type { Ride } from "@railyield/railway";
import type { Located } from "@railyield/railway/internal";
import { dayNumber } from "@railyield/tables";
import type { LiveDay } from "./live-day.ts";
import { faultOf, noteStranded, type Sale } from "./stranded.ts";
import { quotaKey } from "./tally.ts";

/** Gives a ride's seats to a sale, or takes them back. Returns the passengers that this concerns: a refund frees only what was sold. */
function takeSeats(
  { sheet, routes, tally, counter }: LiveDay,
  ride: Ride,
  comfort: number,
  passengers: number,
): number {
  const key = routes.rideKey(ride, comfort);
  const before = tally.rides.get(key) ?? sheet.bookedRides.get(key) ?? 0;
  const taken = Math.max(passengers, -before);
  tally.rides.set(key, before + taken);
  counter.take(routes.legClasses([ride], comfort), taken);
  return taken;
}

/** Connections from the day before have seats of their own. Only those beyond them take others. */
function connect(
  { routes, tally, counter, heldForConnections: held }: LiveDay,
  ride: Ride,
  comfort: number,
  passengers: number,
): void {
  for (const id of routes.legClasses([ride], comfort)) {
    const before = tally.connecting.get(id) ?? 0;
    const after = Math.max(0, before + passengers);
    tally.connecting.set(id, after);
    counter.take([id], Math.max(0, after - held[id]) - Math.max(0, before - held[id]));
  }
}

/**
 * Applies sales in the journal's order, those of other days too, and lets the guard review their seats. Rides that are
 * `isCounted` have their seats from the night's plan. Returns the refunds of tickets that nobody is known to hold.
 */
export function applySales(
  day: LiveDay,
  sales: Sale[],
  moment: number,
  isCounted: (sale: Sale, ride: number) => boolean = () => false,
): Sale[] {
  const { sheet, routes, runs, tally, counter, timeline } = day;
  const { legs, trains } = routes.tables;
  const touched = new Set<number>();
  const unknown: Sale[] = [];
  const located = new Map<string, Located | undefined>();
  counter.guard.sweep(moment);
  for (const sale of sales.filter(({ seq }) => seq > tally.seq)) {
    tally.seq = sale.seq;
    const shift = sale.date === sheet.date ? 0 : dayNumber(sale.date) - dayNumber(sheet.date);
    const found = sale.rides.map((ride) => {
      const key = `${shift}\n${ride.train}\n${ride.trip}\n${ride.from}\n${ride.to}\n${ride.departure}`;
      return located.has(key) ? located.get(key) : located.set(key, runs.locate(ride, shift)).get(key);
    });
    const fault = shift === 0 && faultOf(day, sale, found);
    if (fault) noteStranded(tally.stranded, sale, fault);
    const [comfort] = routes.classes.all(sale.class);
    if (comfort === undefined) continue;
    const daysBefore = dayNumber(sheet.date) - dayNumber(sale.booking_date);
    const isRecent = daysBefore <= sheet.periods.first_day[0];
    const minutes = sale.rides.map(({ departure, arrival }) => arrival - departure + 1);
    const { menu } = day.decisions;
    const product = menu?.quotas.find((id) => menu.productNames.all(sale.product)[0] === id) ?? -1;
    let passengers = 0;
    for (const [k, { ride } = { ride: undefined }] of found.entries()) {
      if (!ride) continue;
      if (shift !== 0 && sale.rides[k].day > 0) {
        connect(day, ride, comfort, sale.passengers);
        continue;
      }
      const isNew = !isCounted(sale, k);
      passengers = isNew ? takeSeats(day, ride, comfort, sale.passengers) : sale.passengers;
      if (isNew) tally.uncountedSeq = sale.seq;
      if (isNew && passengers < 0) tally.refundSeq = sale.seq;
      if (passengers !== sale.passengers && unknown.at(-1) !== sale) unknown.push(sale);
      const [train, legClasses] = [legs.train_id[ride[0]], routes.legClasses([ride], comfort)];
      for (const id of isNew && product >= 0 ? legClasses : [])
        tally.ofProducts.set(quotaKey(product, id), (tally.ofProducts.get(quotaKey(product, id)) ?? 0) + passengers);
      if (shift === 0) tally.takings[train] += ((sale.cents / 100) * passengers * minutes[k]) / sumOf(minutes);
      if (!isRecent) continue;
      counter.guard.note(legClasses, passengers);
      for (const legClass of legClasses) touched.add(legClass);
      if (shift !== 0) continue;
      const key = Math.max(0, daysBefore) * trains.rowCount + train;
      tally.byTrain[train] += passengers;
      tally.byDay.set(key, (tally.byDay.get(key) ?? 0) + passengers);
    }
    const rides = found.flatMap((each) => (each?.isWhole ? [each.ride] : []));
    const itinerary = rides.length === found.length ? routes.itinerary(rides) : -1;
    if (itinerary < 0) continue;
    if (shift === 0) tally.markets.add(routes.marketOf(rides));
    if (isRecent)
      counter.ration(
        routes.products.of(itinerary, comfort),
        timeline.periodAt(dayNumber(sale.booking_date)),
        passengers,
      );
  }
  counter.guard.review(moment, touched);
  day.version += sales.length;
  return unknown;
}
