import { bookingsOf, Railway, type RailwayTables, unmatchedWarning } from "@railyield/railway/internal";
import { type Inputs, type OrArrow, toColumns } from "@railyield/tables";

type Ride = [train: number, from: number, to: number];

/** An itinerary's one or two rides. */
function ridesOf(railway: Railway, id: number): Ride[] {
  const { train_id, from_id, to_id } = railway.tables.legs;
  return railway.ridesOf(id).map(([first, last]) => [train_id[first], from_id[first], to_id[last]]);
}

/**
 * Per product, the factor by which its rides are booked beyond what was `expected`. A ride's seats are shared among all the
 * journeys that take it, so a ticket with a transfer counts for its own market and not for those of its two rides.
 */
export function paceByRides(
  railway: Railway,
  bookings: NonNullable<Inputs["bookings"]>,
  expected: Float64Array,
): Float64Array {
  const { classes, itineraries, stations } = railway.tables;
  const keyOf = ([train, from, to]: Ride, comfort: number): number =>
    ((train * stations.rowCount + from) * stations.rowCount + to) * classes.rowCount + comfort;
  const { trains: trainNames, classes: classNames } = railway;
  const rowsOf = Array.from(bookings.seats, (_, row) => {
    const [from, to] = [bookings.origin[row], bookings.destination[row]].map(
      (name) => railway.names.stations.all(name)[0],
    );
    const comfort = bookings.class[row] ? classNames.all(bookings.class[row])[0] : 0;
    return trainNames.all(bookings.train_no[row]).map((train) => keyOf([train, from, to], comfort));
  });
  const due = new Map(rowsOf.flat().map((key) => [key, 0]));
  const forProducts = (visit: (product: number, keys: number[]) => void): void => {
    for (let id = 0; id < itineraries.rowCount; id++) {
      const rides = ridesOf(railway, id);
      for (let comfort = 0; comfort < classes.rowCount; comfort++)
        visit(
          railway.products.of(id, comfort),
          rides.map((ride) => keyOf(ride, comfort)),
        );
    }
  };
  forProducts((product, keys) => {
    for (const key of keys) if (due.has(key)) due.set(key, (due.get(key) ?? 0) + expected[product]);
  });
  const pace = new Map<number, number>();
  for (const [row, keys] of rowsOf.entries()) {
    const key = keys.find((each) => due.get(each));
    if (key !== undefined) pace.set(key, (pace.get(key) ?? 0) + bookings.seats[row] / (due.get(key) ?? 1));
  }
  const factors = new Float64Array(expected.length);
  // A journey cannot have sold more than its weaker ride shows.
  forProducts((product, keys) => {
    factors[product] = Math.min(...keys.map((key) => pace.get(key) ?? 0));
  });
  return factors;
}

/** Finds the ride of a row that names one train between two of its stations, although no itinerary does. */

/** The seats that one departure day's tickets take, net of refunds, as bookings. `unmatched` rows take none, and are named. */
export function bookingsOfTickets(
  network: OrArrow<RailwayTables>,
  given: OrArrow<Required<Pick<Inputs, "tickets">>>,
): { bookings: NonNullable<Inputs["bookings"]>; unmatched: number[]; warnings: string[] } {
  const railway = new Railway(toColumns<RailwayTables>(network));
  const { tickets } = toColumns<Required<Pick<Inputs, "tickets">>>(given);
  const { bookings, unmatched } = bookingsOf(railway, tickets);
  return { bookings, unmatched, warnings: unmatchedWarning(tickets, unmatched) };
}
