import { choiceWindows, groupBy } from "@railyield/numerics";
import type { Railway } from "@railyield/railway/internal";
import { nameKey } from "@railyield/tables";
import type { Ride } from "../model-file.ts";
import { trainTypesOf } from "../utility.ts";

/** One market's products under one timetable. A product is `ride × classes + class`. */
export interface Shape {
  distance: number;
  classes: number;
  rides: Ride[];
  products: number;
  /** The rows of the choice sets, hour by hour. Coupled trains each have a `share` of one journey's attraction. */
  hourStart: Int32Array;
  rows: { product: Int32Array; early: Float64Array; late: Float64Array; share: Float64Array };
}

/** Only the classes that are `inUse` get rows. */
export function shapeOfRides(rides: Ride[], distance: number, windowMinutes: number, inUse: boolean[]): Shape {
  const classes = inUse.length;
  const { lists, listOf } = choiceWindows(
    {
      departure: Float64Array.from(rides, ({ departure }) => departure),
      travel_time: Float64Array.from(rides, ({ minutes }) => minutes),
      transfers: Int32Array.from(rides, ({ transfers }) => transfers),
    },
    groupBy(new Int32Array(rides.length), 1),
    windowMinutes,
  );
  const rows = rides
    .flatMap((_, ride) =>
      lists[listOf[ride]].flatMap((window) =>
        inUse.flatMap((isUsed, comfort) => (isUsed ? [{ ...window, product: ride * classes + comfort }] : [])),
      ),
    )
    .sort((a, b) => a.hour - b.hour);
  const hourStart = new Int32Array(25);
  for (const { hour } of rows) hourStart[hour + 1]++;
  for (let hour = 0; hour < 24; hour++) hourStart[hour + 1] += hourStart[hour];
  return {
    distance,
    classes,
    rides,
    products: rides.length * classes,
    hourStart,
    rows: {
      product: Int32Array.from(rows, (row) => row.product),
      early: Float64Array.from(rows, (row) => row.early),
      late: Float64Array.from(rows, (row) => row.late),
      share: Float64Array.from(rows, (row) => 1 / row.twins),
    },
  };
}

/** A market's itineraries, in their order. The classes are the timetable's unless named. */
export function shapeOf(
  railway: Railway,
  market: number,
  windowMinutes: number,
  inUse: boolean[],
  classNames = railway.tables.classes.name,
): Shape {
  const { classes, itineraries, markets, trains } = railway.tables;
  const comforts = classNames.map((name) => classes.name.findIndex((own) => nameKey(own) === nameKey(name)));
  const rides = Array.from(
    railway.itineraries(market),
    (id): Ride => ({
      trains: nameKey(railway.names.trains(id)),
      first_train: trains.train_no[itineraries.first_train_id[id]],
      departure: itineraries.departure[id],
      minutes: itineraries.travel_time[id],
      transfers: itineraries.transfers[id],
      waiting: itineraries.waiting_time[id],
      types: trainTypesOf(railway.tables, id),
      seated: comforts.map((comfort) => comfort >= 0 && railway.hasClass(id, comfort)),
    }),
  );
  return shapeOfRides(rides, markets.distance[market], windowMinutes, inUse);
}

export const rideOf = ({ rides, classes }: Shape, product: number): Ride => rides[Math.floor(product / classes)];
export const isSeated = (shape: Shape, product: number): boolean =>
  rideOf(shape, product).seated[product % shape.classes];
