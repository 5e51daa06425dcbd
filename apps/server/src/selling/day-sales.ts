import { sumOf } from "@railyield/numerics/internal";
import type { Ride, Routes } from "@railyield/railway";
import type { LiveDay } from "@railyield/selling/internal";
import { dayNumber, parseClock } from "@railyield/tables";
import type { StoredSale } from "../journal/sales.ts";

function ridesOf(routes: Routes, { rides }: StoredSale): Ride[] {
  return rides.flatMap(([train, from, to, departure]) => {
    const [origin, destination] = [from, to].map((name) => routes.stations.all(name)[0] ?? -1);
    const ride = routes.rideOn(routes.trains.all(train), origin, destination, parseClock(departure) || undefined);
    return ride ? [ride] : [];
  });
}

/** Applies sales in the journal's order, and lets the guard review their seats. `isCounted` ones have their seats already. */
export function applySales(
  { sheet, routes, tally, counter, timeline }: LiveDay,
  sales: StoredSale[],
  moment: number,
  isCounted: (sale: StoredSale, ride: number) => boolean = () => false,
): void {
  const { legs, trains } = routes.tables;
  const touched = new Set<number>();
  counter.guard.sweep(moment);
  for (const sale of sales) {
    const [comfort] = routes.classes.all(sale.class);
    const rides = comfort === undefined ? [] : ridesOf(routes, sale);
    const { passengers } = sale;
    tally.seq = sale.seq;
    if (rides.length < sale.rides.length) tally.lost++;
    if (rides.length === 0) continue;
    const daysBefore = dayNumber(sheet.date) - dayNumber(sale.booking_date);
    const isRecent = daysBefore <= sheet.periods.first_day[0];
    const minutesOf = ([first, last]: Ride): number => legs.arrival[last] - legs.departure[first] + 1;
    const minutes = sumOf(rides.map(minutesOf));
    for (const [k, ride] of rides.entries()) {
      const [train, legClasses] = [legs.train_id[ride[0]], routes.legClasses([ride], comfort)];
      tally.takings[train] += ((sale.cents / 100) * passengers * minutesOf(ride)) / minutes;
      if (!isCounted(sale, k)) {
        tally.uncountedSeq = sale.seq;
        counter.take(legClasses, passengers);
      }
      if (!isRecent) continue;
      counter.guard.note(legClasses, passengers);
      for (const legClass of legClasses) touched.add(legClass);
      const key = Math.max(0, daysBefore) * trains.rowCount + train;
      tally.byTrain[train] += passengers;
      tally.byDay.set(key, (tally.byDay.get(key) ?? 0) + passengers);
    }
    const itinerary = routes.itinerary(rides);
    if (itinerary < 0) continue;
    tally.markets.add(routes.marketOf(rides));
    if (isRecent)
      counter.ration(
        routes.products.of(itinerary, comfort),
        timeline.periodAt(dayNumber(sale.booking_date)),
        passengers,
      );
  }
  counter.guard.review(moment, touched);
}
