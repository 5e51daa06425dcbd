import {
  failTogether,
  InputError,
  type Inputs,
  type Network,
  nameKey,
  type Place,
  placeOf,
  quote,
} from "@railyield/tables";
import { collectErrors } from "@railyield/tables/internal";
import type { Decisions } from "./decisions.ts";
import type { Inventory, Ride } from "./inventory.ts";
import { selectRides } from "./selectors.ts";

/** By leg class. */
export interface Seats {
  seats: Float64Array;
  /** For flexible tickets (δ), and for the plan of the day before. */
  held: Float64Array;
  booked: Float64Array;
  /** The same by `rideKey`. */
  bookedRides: Map<number, number>;
  /** The tickets that may be held at any one time. */
  room: Float64Array;
  /** The tickets still to sell, before their refunds. */
  forSale: Float64Array;
  /** Those that booked passengers may take. */
  ownSeats: Float64Array;
}

/** What selling needs of them. */
export type SeatCounts = Pick<Seats, "held" | "room" | "booked">;

/** How seats become tickets. The settings of pricing describe each. */
export interface SeatRules {
  flexibleShare: number;
  standingRoom: number;
  refundShare: number;
  noShowShare: number;
  oversell: boolean;
}

/** Tickets that may be kept per seat. */
export const oversellOf = ({ oversell, noShowShare }: SeatRules): number => (oversell ? 1 / (1 - noShowShare) : 1);

/** The passengers expected to find no seat on a leg, summed over all legs. Who comes is binomial, and taken as normal. */
export function withoutSeat({ forSale, ownSeats }: Seats, sold: Float64Array, settings: SeatRules): number {
  const comes = (1 - settings.noShowShare) * (1 - settings.refundShare);
  return ownSeats.reduce((sum, seats, legClass) => {
    const tickets = (seats * oversellOf(settings)) / (1 - settings.refundShare) - forSale[legClass] + sold[legClass];
    const deviation = Math.sqrt(tickets * comes * (1 - comes));
    const z = (tickets * comes - seats) / deviation;
    // The normal loss function, with Page's approximation of the distribution.
    const above = 1 / (1 + Math.exp(-1.5976 * z * (1 + 0.044715 * z * z)));
    return sum + (Math.max(0, deviation * (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) + z * above)) || 0);
  }, 0);
}

/** Which of the rides that fit a booking's name and stations it means. Its time decides between two trains of one number. */
function bookedRide(
  inventory: Inventory,
  rides: Ride[],
  name: string,
  departure: number | undefined,
  place: (column: string) => Place,
): Ride {
  const times = rides.map(([first]) => inventory.tables.legs.departure[first]);
  if (departure !== undefined && departure >= 0) {
    const delays = times.map((time) => Math.min(Math.abs(time - departure), Math.abs(time - departure - 1440)));
    return rides[delays.indexOf(Math.min(...delays))];
  }
  const named = rides.map((ride) => inventory.describe(ride));
  // A train's own name means that train, though another may share it.
  const own = named.findIndex(({ train }) => nameKey(train) === nameKey(name));
  const other = times.findIndex((time) => time !== times[0]);
  if (own >= 0 || other < 0) return rides[Math.max(0, own)];
  const [a, b] = [named[0], named[other]].map(({ train, departure: time }) => `${train} at ${time}`);
  throw new InputError(`${quote(name)} could be ${a} or ${b}; give its type, or a column departure`, place("train_no"));
}

/** By leg class, and in `byRide` by `rideKey`. */
export function bookedSeats(
  inventory: Inventory,
  bookings: Inputs["bookings"],
  byRide: Map<number, number>,
): Float64Array {
  const booked = new Float64Array(inventory.legClassCount);
  const faults: InputError[] = [];
  for (let row = 0; bookings && row < bookings.rowCount; row++) {
    const { train_no, origin, destination, class: comfort, seats } = bookings;
    const place = (column?: string): Place => placeOf(bookings, row, column);
    const selector = {
      train_no: train_no[row],
      origin: origin[row],
      destination: destination[row],
      class: comfort[row],
      mode: "",
      daysBefore: -1,
    };
    collectErrors(faults, () => {
      // A booking names its whole ride, so an empty cell is an unknown name.
      if (!selector.train_no) inventory.trains.require("", place("train_no"));
      for (const end of ["origin", "destination"] as const) if (!selector[end]) inventory.stations.one("", place(end));
      const { rides, comfort: id } = selectRides(inventory, { selector, placeOf: place });
      const ride = bookedRide(inventory, rides, selector.train_no, bookings.departure?.[row], place);
      const key = inventory.rideKey(ride, id);
      byRide.set(key, (byRide.get(key) ?? 0) + seats[row]);
      for (const legClass of inventory.legClasses([ride], id)) booked[legClass] += seats[row];
    });
  }
  failTogether(faults);
  return booked;
}

export function countSeats(
  inventory: Inventory,
  capacities: Network["capacities"],
  settings: SeatRules,
  bookings: Inputs["bookings"],
  decisions: Decisions,
  warnings: string[] = [],
): Seats {
  const { flexibleShare, standingRoom, refundShare } = settings;
  const { classes } = inventory.tables;
  const seats = inventory.byLegClass(capacities, capacities.seats);
  const ofUnit = inventory.unitSeats(capacities);
  decisions.resolve(["units"], (decision) => {
    const { rides } = selectRides(inventory, decision);
    for (const legClass of new Set(classes.name.flatMap((_, comfort) => [...inventory.legClasses(rides, comfort)])))
      seats[legClass] = Math.max(0, seats[legClass] + decision.value * ofUnit[legClass]);
  });
  decisions.resolve(["seats"], (decision) => {
    const { rides, comfort } = selectRides(inventory, decision);
    for (const legClass of new Set(inventory.legClasses(rides, comfort)))
      seats[legClass] = Math.max(0, seats[legClass] + decision.value);
  });
  const held = inventory
    .byLegClass(capacities, capacities.held)
    .map((count, legClass) => count + Math.round(seats[legClass] * flexibleShare));
  const bookedRides = new Map<number, number>();
  const booked = bookedSeats(inventory, bookings, bookedRides);
  const excess = (legClass: number): number => booked[legClass] - seats[legClass] * standingRoom;
  const oversold = [...seats.keys()].filter((legClass) => excess(legClass) > 0).sort((a, b) => excess(b) - excess(a));
  if (oversold.length > 0) {
    const [legClass] = oversold;
    const { train, from } = inventory.describe([inventory.legOf(legClass), inventory.legOf(legClass)]);
    const where = `${train} from ${from}, ${classes.name[inventory.comfortOf(legClass)]} class`;
    warnings.push(
      `${bookings?.source?.file ?? "bookings"}: ${oversold.length} classes on legs have more bookings than seats; the worst is ${where}, with ${booked[legClass]} for ${seats[legClass]}`,
    );
  }
  const ownSeats = seats.map((count, legClass) =>
    Math.max(0, Math.floor(count * standingRoom + 1e-9) - held[legClass]),
  );
  const tickets = (count: number, kept: number): number => Math.floor((count * oversellOf(settings)) / kept + 1e-9);
  return {
    seats,
    held,
    booked,
    bookedRides,
    ownSeats,
    room: ownSeats.map((count) => tickets(count, 1)),
    forSale: ownSeats.map((count, legClass) => Math.max(0, tickets(count, 1 - refundShare) - booked[legClass])),
  };
}
