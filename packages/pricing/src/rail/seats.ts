import { groupBy } from "@railyield/numerics";
import { InputError, type Inputs, placeOf } from "@railyield/tables";
import type { Catalogue } from "./catalogue.ts";
import type { RailSettings } from "./settings.ts";

/** By stock. */
export interface Seats {
  seats: Float64Array;
  /** Booked, or held for flexible tickets (δ). */
  taken: Float64Array;
  forSale: Float64Array;
}

export function countSeats(
  catalogue: Catalogue,
  { flexibleShare, standingRoom }: RailSettings,
  bookings?: Inputs["bookings"],
): Seats {
  const { classCount, names, seatLeg } = catalogue;
  const { capacities, legs, trains } = catalogue.tables;
  const seats = new Float64Array(legs.rowCount * classCount);
  for (let row = 0; row < capacities.rowCount; row++)
    seats[capacities.leg_id[row] * classCount + capacities.class_id[row]] += capacities.seats[row];
  const taken = seats.map((count) => Math.round(count * flexibleShare));
  const legsOf = groupBy(legs.train_id, trains.rowCount);
  for (let row = 0; bookings && row < bookings.rowCount; row++) {
    const train = catalogue.trains.one(bookings.train_no[row], placeOf(bookings, row, "train_no"));
    const [from, to] = (["origin", "destination"] as const).map((column) =>
      names.stations.one(bookings[column][row], placeOf(bookings, row, column)),
    );
    const comfort = bookings.class[row]
      ? catalogue.classes.one(bookings.class[row], placeOf(bookings, row, "class"))
      : 0;
    const route = legsOf.members.subarray(legsOf.start[train], legsOf.start[train + 1]);
    const earliest = route.findIndex((leg) => legs.from_id[leg] === from);
    const last = route.findIndex((leg, k) => k >= earliest && legs.to_id[leg] === to);
    if (earliest < 0 || last < 0)
      throw new InputError(
        `${bookings.train_no[row]} does not run from ${bookings.origin[row]} to ${bookings.destination[row]}`,
        placeOf(bookings, row),
      );
    // On a train that loops, the ride is the shortest one.
    const first = route.findLastIndex((leg, k) => k <= last && legs.from_id[leg] === from);
    for (const leg of route.subarray(first, last + 1))
      taken[seatLeg[leg] * classCount + comfort] += bookings.seats[row];
  }
  return {
    seats,
    taken,
    forSale: seats.map((count, stock) => Math.max(0, Math.floor(count * standingRoom + 1e-9) - taken[stock])),
  };
}
