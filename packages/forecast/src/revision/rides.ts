import { Railway, type RailwayTables } from "@railyield/railway/internal";
import { createTable, type Inputs, inputTables, type OrArrow, toColumns } from "@railyield/tables";
import { describeJourney, type JourneyRows, productFinder } from "../journeys.ts";

type Ride = [train: number, from: number, to: number];

/** An itinerary's one or two rides. */
function ridesOf({ tables: { itineraries, legs, markets }, legsOf }: Railway, id: number): Ride[] {
  const [from, to] = [markets.origin_id[itineraries.market_id[id]], markets.destination_id[itineraries.market_id[id]]];
  const [first, second] = [itineraries.first_train_id[id], itineraries.second_train_id[id]];
  if (second < 0) return [[first, from, to]];
  let rejoin = Infinity;
  for (let at = legsOf.start[id]; at < legsOf.start[id + 1]; at++)
    if (legs.train_id[legsOf.members[at]] === second) rejoin = Math.min(rejoin, legsOf.members[at]);
  return [
    [first, from, itineraries.transfer_id[id]],
    [second, legs.from_id[rejoin], to],
  ];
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
function bareRide(railway: Railway, rows: JourneyRows, row: number): { ride: Ride; comfort: number } | undefined {
  const [from, to] = [rows.origin[row], rows.destination[row]].map((name) => railway.stations.all(name)[0] ?? -1);
  const [comfort] = railway.classes.all(rows.class[row]);
  const ride = railway.rideOn(railway.trains.all(rows.trains[row]), from, to);
  return ride && comfort !== undefined
    ? { ride: [railway.tables.legs.train_id[ride[0]], from, to], comfort }
    : undefined;
}

/** The seats that one departure day's tickets take, net of refunds, as bookings. `unmatched` rows take none, and are named. */
export function bookingsOfTickets(
  network: OrArrow<RailwayTables>,
  given: OrArrow<Required<Pick<Inputs, "tickets">>>,
): { bookings: NonNullable<Inputs["bookings"]>; unmatched: number[]; warnings: string[] } {
  const railway = new Railway(toColumns<RailwayTables>(network));
  const { tickets } = toColumns<Required<Pick<Inputs, "tickets">>>(given);
  const { classes, stations, trains } = railway.tables;
  const find = productFinder(railway);
  const sold = new Map<number | string, { rides: Ride[]; comfort: number; seats: number }>();
  const unmatched: number[] = [];
  for (let row = 0; row < tickets.rowCount; row++) {
    const product = find(tickets, row);
    const bare = product < 0 ? bareRide(railway, tickets, row) : undefined;
    if (product < 0 && !bare) {
      unmatched.push(row);
      continue;
    }
    const key = bare ? `${bare.ride} ${bare.comfort}` : product;
    const own = sold.get(key) ?? {
      rides: bare ? [bare.ride] : ridesOf(railway, railway.products.itineraryOf(product)),
      comfort: bare?.comfort ?? railway.products.classOf(product),
      seats: 0,
    };
    own.seats += tickets.passengers[row];
    sold.set(key, own);
  }
  const rides = [...sold.values()].flatMap(({ rides: own, ...rest }) =>
    rest.seats > 0 ? own.map((ride) => ({ ride, ...rest })) : [],
  );
  const bookings = createTable(inputTables.bookings, {
    train_no: rides.map(({ ride }) => trains.train_no[ride[0]]),
    origin: rides.map(({ ride }) => stations.name[ride[1]]),
    destination: rides.map(({ ride }) => stations.name[ride[2]]),
    class: rides.map(({ comfort }) => classes.name[comfort]),
    seats: rides.map(({ seats }) => seats),
  });
  return {
    bookings: { ...bookings, source: { file: tickets.source?.file ?? "tickets" } },
    unmatched,
    warnings: unmatched
      .slice(0, 1)
      .map(
        (row) =>
          `${unmatched.length} of ${tickets.rowCount} rows of tickets match no itinerary and take no seat, such as ${describeJourney(tickets, row)}; give their rides with --bookings`,
      ),
  };
}
