import { weekdayOf } from "@railyield/tables";
import type { Ride } from "../model-file.ts";
import type { MarketDay } from "../records/cells.ts";
import { rideOf } from "../records/shape.ts";

/** A rate rests on about this many of the latest departures that have passed through its booking period. */
const DEPARTURES = 8;

/**
 * The pickup average, which ignores prices and bookings: a product's tickets in a whole booking period, from the latest departures
 * of the same weekday and hour. Where there are none, those of any weekday count, and then those of any hour.
 */
export function pickupRates(days: MarketDay[]): (day: number, ride: Ride, comfort: number, period: number) => number {
  const keysOf = (day: number, { departure, transfers }: Ride, comfort: number, period: number): number[] => {
    const [own, hour] = [((period * 100 + comfort) * 10 + transfers) * 1000, 1 + Math.floor(departure / 60)];
    return [own + 10 * hour + 1 + weekdayOf(day), own + 10 * hour, own];
  };
  const sums = new Map<number, { sold: number; exposure: number }>();
  for (const { day, shape, sales, available, exposure } of days.slice(-400).reverse()) {
    for (let cell = 0; cell < sales.length; cell++) {
      const [period, product] = [Math.floor(cell / shape.products), cell % shape.products];
      const open = exposure[period] * available[cell];
      if (!(open > 0)) continue;
      for (const [level, key] of keysOf(day, rideOf(shape, product), product % shape.classes, period).entries()) {
        const own = sums.get(key) ?? { sold: 0, exposure: 0 };
        if (own.exposure < DEPARTURES * 7 ** level)
          sums.set(key, { sold: own.sold + sales[cell], exposure: own.exposure + open });
      }
    }
  }
  return (...place) => {
    const found = keysOf(...place)
      .map((key) => sums.get(key))
      .find(Boolean);
    return found ? found.sold / found.exposure : 0;
  };
}
