import { data } from "./data.ts";

/** Train by train, in the order of travel. */
export const legs = data.legs.map(
  ([train, from, to, departure, arrival, seats, passengers, peak, kilometres, classes]) => ({
    train,
    from,
    to,
    departure,
    arrival,
    seats,
    passengers,
    peak,
    kilometres,
    classes,
  }),
);
export type Leg = (typeof legs)[0];
