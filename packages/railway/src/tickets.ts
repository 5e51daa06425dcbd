import { dayNumber, InputError, type Inputs, inputTables, placeOf, tableFromRows } from "@railyield/tables";
import { splitDayMark } from "@railyield/tables/internal";
import type { Ride } from "./inventory.ts";
import { describeJourney, productFinder, remembering, splitTrains } from "./named-rows.ts";
import type { Railway } from "./railway.ts";
import { decodeRides, type SoldRide, type TrainRuns } from "./train-runs.ts";

type Tickets = NonNullable<Inputs["tickets"]>;

/** The seats that a row of tickets takes in a timetable. */
export interface TicketRides {
  rides: Ride[];
  comfort: number;
}

/** A departure day's timetable, as far as it knows its runs. */
export interface DatedRuns {
  runs: TrainRuns;
  date?: string;
}

/** No train runs for more days. */
export const LONGEST_RUN_DAYS = 10;
/** A night train's time says which night is meant, if it is off by no more than this. */
const SAME_NIGHT_MINUTES = 180;

/** A row's rides as far as its names tell them. Where it changes trains, each ride is open at that end. */
function namedRides(tickets: Tickets, row: number): SoldRide[] {
  return splitTrains(tickets.trains[row]).map((train, k, all) => ({
    ...{ train, day: splitDayMark(train).day, trip: "", fromStop: "", toStop: "", arrival: NaN },
    from: k === 0 ? tickets.origin[row] : "",
    to: k === all.length - 1 ? tickets.destination[row] : "",
    departure: k === 0 ? tickets.departure[row] : NaN,
  }));
}

function soldRides(tickets: Tickets, row: number): SoldRide[] | undefined {
  try {
    return tickets.rides[row] ? decodeRides(tickets.rides[row]) : undefined;
  } catch {
    throw new InputError("this is not as `railyield journal` wrote it; empty the cell", placeOf(tickets, row, "rides"));
  }
}

/**
 * Finds the seats of a row of tickets. With `day`, tickets follow their runs through a changed timetable, and those of other
 * days take seats on the night trains that they share with this one. Connections from the day before have seats of their own.
 */
export function ticketFinder(
  railway: Railway,
  day?: DatedRuns,
): (tickets: Tickets, row: number) => TicketRides | undefined {
  const findProduct = productFinder(railway);
  const { legs } = railway.tables;
  const shiftOf = remembering((date) => (day?.date ? dayNumber(date) - dayNumber(day.date) : 0));
  const isOvernight = remembering((names) =>
    splitTrains(names).some((name) =>
      railway.runsOf(name).some((train) => {
        const [first, last] = railway.wholeTrain(train);
        return railway.serviceDay(first) < 0 || legs.arrival[last] > 1440;
      }),
    ),
  );
  const stationsOf = (tickets: Tickets, row: number): number[] =>
    [tickets.origin[row], tickets.destination[row]].map((name) => railway.stations.all(name)[0] ?? -1);

  const ridesOf = (tickets: Tickets, row: number): Ride[] => {
    const shift = shiftOf(tickets.departure_date[row]);
    if (Math.abs(shift) > LONGEST_RUN_DAYS || (shift !== 0 && !tickets.rides[row] && !isOvernight(tickets.trains[row])))
      return [];
    const located = (sold: SoldRide[]): Ride[] =>
      sold
        .filter((ride) => shift === 0 || ride.day <= 0)
        .map((ride) => day?.runs.locate(ride, shift)?.ride)
        .filter((ride) => ride !== undefined);
    const sold =
      day && (soldRides(tickets, row) ?? (day.runs.hasSuccessor(tickets.trains[row]) && namedRides(tickets, row)));
    if (sold) return located(sold);
    const product = shift === 0 ? findProduct(tickets, row) : -1;
    if (product >= 0) return railway.ridesOf(railway.products.itineraryOf(product));
    const [[from, to], time] = [stationsOf(tickets, row), tickets.departure[row] + 1440 * shift];
    const ride = railway.rideOn(railway.runsOf(tickets.trains[row]), from, to, time);
    if (ride && (shift === 0 || Math.abs(legs.departure[ride[0]] - time) <= SAME_NIGHT_MINUTES)) return [ride];
    return shift === 0 ? [] : located(namedRides(tickets, row));
  };
  return (tickets, row) => {
    const [rides, [comfort]] = [ridesOf(tickets, row), railway.classes.all(tickets.class[row])];
    return rides.length > 0 && comfort !== undefined ? { rides, comfort } : undefined;
  };
}

/** The seats that tickets take, net of refunds, as bookings. A refund frees only what had been sold by then. `unmatched` rows take none. */
export function bookingsOf(
  railway: Railway,
  tickets: Tickets,
  day?: DatedRuns,
): { bookings: NonNullable<Inputs["bookings"]>; unmatched: number[] } {
  const find = ticketFinder(railway, day);
  const unmatched: number[] = [];
  const found: (TicketRides & { row: number })[] = [];
  for (let row = 0; row < tickets.rowCount; row++) {
    const seats = find(tickets, row);
    if (seats) found.push({ ...seats, row });
    else if (!day?.date || tickets.departure_date[row] === day.date) unmatched.push(row);
  }
  // The service's rows are in the order of time. Of other rows only the day is known, so there sales come first.
  const { booking_date: dates, passengers, rides: exported } = tickets;
  const isLate = (row: number): number => Number(passengers[row] < 0 && !exported[row]);
  found.sort(
    ({ row: a }, { row: b }) => (dates[a] < dates[b] ? -1 : Number(dates[a] > dates[b])) || isLate(a) - isLate(b),
  );
  const sold = new Map<string, { ride: Ride; comfort: number; product: string; seats: number }>();
  const products = new Set(tickets.product);
  for (const { rides, comfort, row } of found) {
    for (const ride of rides) {
      const [prefix, product] = [`${railway.rideKey(ride, comfort)} `, tickets.product[row]];
      // A refund that names no product, or the wrong one, still frees a seat.
      let left = passengers[row];
      for (const name of left > 0 ? [product] : [product, ...products]) {
        const before = sold.get(prefix + name)?.seats ?? 0;
        sold.set(prefix + name, { ride, comfort, product: name, seats: Math.max(0, before + left) });
        left = Math.min(0, before + left);
      }
    }
  }
  const rows = [...sold.values()]
    .filter(({ seats }) => seats > 0)
    .map(({ ride, comfort, product, seats }) => {
      const { train: train_no, from: origin, to: destination } = railway.describe(ride);
      return { train_no, origin, destination, class: railway.tables.classes.name[comfort], product, seats };
    });
  return {
    bookings: { ...tableFromRows(inputTables.bookings, rows), source: { file: tickets.source?.file ?? "tickets" } },
    unmatched,
  };
}

/** The warning that some rows take no seat. */
export const unmatchedWarning = (tickets: Tickets, unmatched: number[]): string[] =>
  unmatched
    .slice(0, 1)
    .map(
      (row) =>
        `${unmatched.length} of ${tickets.rowCount} rows of tickets match no itinerary and take no seat, such as ${describeJourney(tickets, row)}; give their rides with --bookings`,
    );

/** One departure day's tickets under the names and times that their trains and stations have now. */
export function followTickets(runs: TrainRuns, tickets: Tickets): Tickets {
  const now = {
    ...tickets,
    origin: tickets.origin.slice(),
    destination: tickets.destination.slice(),
    trains: tickets.trains.slice(),
    departure: tickets.departure.slice(),
  };
  const followed = new Map<string, SoldRide[] | undefined>();
  for (let row = 0; row < tickets.rowCount; row++) {
    const key =
      tickets.rides[row] ||
      [tickets.trains, tickets.origin, tickets.destination, tickets.departure].map((column) => column[row]).join("\n");
    if (!followed.has(key)) {
      const sold = soldRides(tickets, row);
      const hasMoved = !sold && runs.hasSuccessor(tickets.trains[row]);
      const found = (sold ?? (hasMoved ? namedRides(tickets, row) : [])).map((ride) => runs.locate(ride));
      const rides = found.flatMap((each) => (each ? [runs.identify(each.ride)] : []));
      followed.set(key, rides.length > 0 && rides.length === found.length ? rides : undefined);
    }
    const rides = followed.get(key);
    if (!rides) continue;
    [now.origin[row], now.destination[row], now.departure[row]] = [
      rides[0].from,
      rides[rides.length - 1].to,
      rides[0].departure,
    ];
    now.trains[row] = rides.map(({ train }) => train).join(" + ");
  }
  return now;
}
