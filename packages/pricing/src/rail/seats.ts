import { groupBy } from "@railyield/numerics";
import {
  applyEach,
  failTogether,
  InputError,
  type Inputs,
  type Network,
  parseSettings,
  placeOf,
} from "@railyield/tables";
import { Stocks, type StockTables } from "./catalogue.ts";
import { noting } from "./fares.ts";
import { type PricingSettings, pricingSettings, type RailSettings } from "./settings.ts";

/** By stock. */
export interface Seats {
  seats: Float64Array;
  /** Booked, or held for flexible tickets (δ) and for the plan of the day before. */
  taken: Float64Array;
  booked: Float64Array;
  forSale: Float64Array;
  /** Those that booked passengers may take. */
  ownSeats: Float64Array;
}

/** Tickets that may be kept per seat. */
export const oversellOf = ({ oversell, noShowShare }: RailSettings): number => (oversell ? 1 / (1 - noShowShare) : 1);

/** The passengers expected to find no seat on a leg, summed over all legs. Who comes is binomial, and taken as normal. */
export function withoutSeat({ forSale, ownSeats }: Seats, sold: Float64Array, settings: RailSettings): number {
  const comes = (1 - settings.noShowShare) * (1 - settings.refundShare);
  return ownSeats.reduce((sum, seats, stock) => {
    const tickets = (seats * oversellOf(settings)) / (1 - settings.refundShare) - forSale[stock] + sold[stock];
    const deviation = Math.sqrt(tickets * comes * (1 - comes));
    const z = (tickets * comes - seats) / deviation;
    // The normal loss function, with Page's approximation of the distribution.
    const above = 1 / (1 + Math.exp(-1.5976 * z * (1 + 0.044715 * z * z)));
    return sum + (Math.max(0, deviation * (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) + z * above)) || 0);
  }, 0);
}

/** The legs of a route from one station to another. On a train that loops, the ride is the shortest one. */
function rideBetween(legs: Network["legs"], route: Int32Array, from: number, to: number): Int32Array | undefined {
  const earliest = route.findIndex((leg) => legs.from_id[leg] === from);
  const last = route.findIndex((leg, k) => k >= earliest && legs.to_id[leg] === to);
  if (earliest < 0 || last < 0) return undefined;
  return route.subarray(
    route.findLastIndex((leg, k) => k <= last && legs.from_id[leg] === from),
    last + 1,
  );
}

type SeatInputs = Pick<Inputs, "bookings" | "changes">;

/** Finds the stocks that a row names. Without a station it takes the train from its start, or to its end. */
function stockFinder({
  tables,
  classCount,
  seatLeg,
  ...names
}: Stocks): (rows: NonNullable<SeatInputs[keyof SeatInputs]>, row: number) => number[][] {
  const { legs, trains } = tables;
  const { start, members } = groupBy(legs.train_id, trains.rowCount);
  // A day's bookings name a few hundred trains in a hundred thousand rows.
  const known = new Map<string, number[]>();
  return (rows, row) => {
    const name = rows.train_no[row];
    const branches = known.get(name) ?? names.trains.require(name, placeOf(rows, row, "train_no"));
    known.set(name, branches);
    const [from, to] = (["origin", "destination"] as const).map((column) =>
      rows[column][row] || "seats" in rows
        ? names.stations.one(rows[column][row], placeOf(rows, row, column))
        : undefined,
    );
    const comfort = rows.class[row] ? names.classes.one(rows.class[row], placeOf(rows, row, "class")) : 0;
    const rides = branches.flatMap((train) => {
      const route = members.subarray(start[train], start[train + 1]);
      const ride =
        from === undefined && to === undefined
          ? route
          : rideBetween(legs, route, from ?? legs.from_id[route[0]], to ?? legs.to_id[route[route.length - 1]]);
      return ride ? [[...ride].map((leg) => seatLeg[leg] * classCount + comfort)] : [];
    });
    if (rides.length > 0) return rides;
    throw new InputError(
      `${rows.train_no[row]} does not run from ${rows.origin[row] || "its start"} to ${rows.destination[row] || "its end"}`,
      placeOf(rows, row),
    );
  };
}

export function countSeats(
  catalogue: Stocks,
  settings: RailSettings,
  { bookings, changes }: SeatInputs,
  warnings: string[] = [],
): Seats {
  const { classCount } = catalogue;
  const { flexibleShare, standingRoom, refundShare } = settings;
  const { capacities, legs, trains } = catalogue.tables;
  const stocksOf = stockFinder(catalogue);
  const seats = new Float64Array(legs.rowCount * classCount);
  for (let row = 0; row < capacities.rowCount; row++)
    seats[capacities.leg_id[row] * classCount + capacities.class_id[row]] += capacities.seats[row];
  applyEach(changes, ["seats"], warnings, (rows, row) => {
    for (const stock of new Set(stocksOf(rows, row).flat())) seats[stock] = Math.max(0, seats[stock] + rows.value[row]);
  });
  const taken = seats.map((count) => Math.round(count * flexibleShare));
  for (let row = 0; row < capacities.rowCount; row++)
    taken[capacities.leg_id[row] * classCount + capacities.class_id[row]] += capacities.held[row];
  const held = taken.slice();
  const book = (rows: NonNullable<Inputs["bookings"]>, row: number): void => {
    for (const stock of stocksOf(rows, row)[0]) taken[stock] += rows.seats[row];
  };
  const faults: InputError[] = [];
  for (let row = 0; bookings && row < bookings.rowCount; row++) noting(faults, () => book(bookings, row));
  failTogether(faults);

  const excess = (stock: number): number => taken[stock] - held[stock] - seats[stock] * standingRoom;
  const oversold = [...seats.keys()].filter((stock) => excess(stock) > 0).sort((a, b) => excess(b) - excess(a));
  if (oversold.length > 0) {
    const [stock] = oversold;
    const leg = Math.floor(stock / classCount);
    const where = `${trains.train_no[legs.train_id[leg]]} from ${catalogue.tables.stations.name[legs.from_id[leg]]}, ${catalogue.tables.classes.name[stock % classCount]} class`;
    warnings.push(
      `${bookings?.source?.file ?? "bookings"}: ${oversold.length} classes on legs have more bookings than seats; the worst is ${where}, with ${taken[stock] - held[stock]} for ${seats[stock]}`,
    );
  }
  return {
    seats,
    taken,
    booked: taken.map((count, stock) => count - held[stock]),
    // What is for sale counts tickets before their refunds.
    forSale: seats.map((count, stock) => {
      const free = Math.floor(count * standingRoom + 1e-9) - held[stock];
      return Math.max(
        0,
        Math.floor((free * oversellOf(settings)) / (1 - refundShare) + 1e-9) - (taken[stock] - held[stock]),
      );
    }),
    ownSeats: seats.map((count, stock) => Math.max(0, Math.floor(count * standingRoom + 1e-9) - held[stock])),
  };
}

/** By `leg × classes + class`: the seats that are held back, the tickets that the others may hold at any one time, and those booked. */
export function seatsForSale(
  tables: StockTables,
  options: PricingSettings,
  inputs: SeatInputs,
): Record<"held" | "room" | "booked", Float64Array> {
  const settings = parseSettings(pricingSettings, options);
  const { taken, ownSeats, booked } = countSeats(new Stocks(tables), settings, inputs);
  return {
    held: taken.map((count, stock) => count - booked[stock]),
    booked,
    room: ownSeats.map((count) => Math.floor(count * oversellOf(settings) + 1e-9)),
  };
}
