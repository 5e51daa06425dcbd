import { sumOf } from "@railyield/numerics/internal";
import { decodeRides, encodeRides, LONGEST_RUN_DAYS, remembering, type SoldRide } from "@railyield/railway/internal";
import type { Sale } from "@railyield/selling/internal";
import { dateOfDay, dayNumber, type Inputs, inputTables, tableFromRows } from "@railyield/tables";
import type { Journal } from "./database.ts";
import { isOvernight, journeyKey } from "./sale-keys.ts";

export type NewSale = Omit<Sale, "seq" | "booking_date">;

const COLUMNS =
  "seq, id, date, booking_date, rides, is_itinerary, class, cents, passengers, refunds, product, reduction, list_cents";

/** The sales that meet a condition, in the journal's order. */
export function salesWhere(journal: Journal, condition: string, ...values: (string | number)[]): Sale[] {
  const decode = remembering(decodeRides);
  return journal
    .all<Omit<Sale, "rides"> & { rides: string }>(`SELECT ${COLUMNS} FROM sales WHERE ${condition}`, ...values)
    .map((row) => ({ ...row, rides: decode(row.rides) }))
    .sort((a, b) => a.seq - b.seq);
}

export const salesOf = (journal: Journal, date: string): Sale[] => salesWhere(journal, "date = ?", date);

/** The sales that may hold seats on a day: its own, and those for the night trains of the days around it. */
export function salesAround(journal: Journal, date: string, after = 0): Sale[] {
  const [first, last] = [-LONGEST_RUN_DAYS, LONGEST_RUN_DAYS].map((days) => dateOfDay(dayNumber(date) + days));
  return [
    ...salesWhere(journal, "date = ? AND seq > ?", date, after),
    ...salesWhere(
      journal,
      "overnight AND date BETWEEN ? AND ? AND date != ? AND seq > ?",
      first,
      last,
      date,
      after,
    ).filter(({ rides }) => isOvernight(rides)),
  ].sort((a, b) => a.seq - b.seq);
}

export const lastSale = (journal: Journal): number =>
  journal.one<{ seq: number | null }>("SELECT max(seq) AS seq FROM sales")?.seq ?? 0;

export function insertSale(journal: Journal, sale: NewSale, bookingDate: string, channel: string): void {
  const { id, date, rides, is_itinerary, class: comfort, cents, passengers, refunds } = sale;
  journal.run(
    "INSERT INTO sales VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    ...[
      id,
      date,
      bookingDate,
      new Date().toISOString(),
      channel,
      encodeRides(rides),
      is_itinerary,
      comfort,
      cents,
      passengers,
    ],
    ...[refunds, journeyKey(rides, comfort), Number(isOvernight(rides)), sale.product, sale.reduction, sale.list_cents],
  );
}

/** The moment from which the journal has a day's sales. The first call with `now` notes it. */
export function openedAt(journal: Journal, date: string, now?: number): number | undefined {
  const known = journal.one<{ opened: number }>("SELECT opened FROM days WHERE date = ?", date)?.opened;
  if (known === undefined && now !== undefined)
    journal.write(() => journal.run("INSERT INTO days VALUES (?, ?)", date, now));
  return known ?? now;
}

/** Sales as ticket rows. A journey that is no itinerary gets a row for each ride, with its money shared by their minutes. */
export function ticketsOf(sales: Sale[]): NonNullable<Inputs["tickets"]> {
  const weightOf = ([{ departure, arrival }]: SoldRide[]): number => Math.round(arrival - departure) + 1;
  const rows = sales.flatMap(
    ({
      id,
      date,
      booking_date,
      rides,
      is_itinerary,
      class: comfort,
      cents,
      passengers,
      product,
      reduction,
      list_cents,
    }) => {
      const parts = is_itinerary ? [rides] : rides.map((ride) => [ride]);
      let [money, minutes] = [cents, sumOf(parts.map(weightOf))];
      return parts.map((part) => {
        const share = Math.round((money * weightOf(part)) / minutes);
        [money, minutes] = [money - share, minutes - weightOf(part)];
        return {
          ...{
            sale_id: id,
            booking_date,
            departure_date: date,
            origin: part[0].from,
            destination: part[part.length - 1].to,
          },
          ...{ departure: part[0].departure, trains: part.map(({ train }) => train).join(" + "), class: comfort },
          ...{ price: share / 100, passengers, rides: encodeRides(part), product, reduction },
          list_price: list_cents === null ? NaN : Math.round(list_cents * (share / cents || 1 / parts.length)) / 100,
        };
      });
    },
  );
  return { ...tableFromRows(inputTables.tickets, rows), source: { file: "the journal" } };
}
