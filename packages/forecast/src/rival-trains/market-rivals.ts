import { nameKey } from "@railyield/tables";

import type { Shape } from "../records/shape.ts";
import { shapeOfRides } from "../records/shape.ts";
/** What a rival asked from one day of sale on. */
export interface RivalPrice {
  from: number;
  price: number;
  available: number;
  /** An assumed fare gives way to any row, and a row for every day to one for this day. */
  rank: "assumed" | "general" | "dated";
}

export interface RivalTrain {
  operator: string;
  /** A feed's id for it. */
  operatorId?: string;
  train: string;
  departure: number;
  arrival: number;
  /** By class, in the order of their days. */
  prices: RivalPrice[][];
}

/** The rivals' offers beside one market's, with the same spans. In the shape, a ride's `trains` is the key of its operator. */
export interface RivalOffers {
  shape: Shape;
  price: Float32Array;
  available: Float32Array;
}

/** The row that holds on a day of sale. Before a train was first seen, that is its first. */
export const priceOn = (prices: RivalPrice[], day: number): RivalPrice =>
  prices.findLast(({ from }) => from <= day) ?? prices[0];

/** Over some days of sale: the mean price while on sale, and the share of them on sale. */
export function meanOver(prices: RivalPrice[], first: number, last: number): { price: number; available: number } {
  let [money, open] = [0, 0];
  for (const [k, { from, price, available }] of prices.entries()) {
    const days = Math.min(last + 1, prices[k + 1]?.from ?? Infinity) - (k === 0 ? first : Math.max(first, from));
    if (!(days > 0 && available > 0)) continue;
    open += days * available;
    money += days * available * price;
  }
  return { price: money / open || 0, available: open / (last - first + 1) };
}

export function rivalShape(trains: RivalTrain[], windowMinutes: number): Shape {
  const rides = trains.map(({ operator, train, departure, arrival, prices }) => ({
    ...{ trains: nameKey(operator), first_train: train, departure, minutes: arrival - departure },
    ...{ transfers: 0, waiting: 0, types: [], seated: prices.map(({ length }) => length > 0) },
  }));
  return shapeOfRides(
    rides,
    0,
    windowMinutes,
    trains[0].prices.map(() => true),
  );
}

/** The rival trains of one market on one departure day. */
export interface MarketRivals {
  trains: RivalTrain[];
  shape: Shape;
}

/** What they offered in each span. `covered` leaves out the days before departure that are not 1 at either end of a span. */
export function rivalOffers(
  { trains, shape }: MarketRivals,
  day: number,
  spans: [first: number, last: number][],
  covered: Uint8Array,
): RivalOffers {
  const [price, available] = [0, 1].map(() => new Float32Array(spans.length * shape.products));
  const [earliest, latest] = [covered.lastIndexOf(1), covered.indexOf(1)];
  const byProduct = trains.flatMap(({ prices }) => prices);
  for (const [span, [first, last]] of spans.entries()) {
    const known = [Math.min(first, earliest), Math.max(last, latest)];
    const [from, to] = known[0] >= known[1] ? known : [first, last];
    for (const [product, prices] of byProduct.entries()) {
      const mean = meanOver(prices, day - from, day - to);
      price[span * shape.products + product] = mean.price;
      available[span * shape.products + product] = mean.available;
    }
  }
  return { shape, price, available };
}
