// Passengers whose journey the timetable no longer has.

import { sumOf } from "@railyield/numerics/internal";
import type { Stranded } from "@railyield/selling/internal";
import { column, defineTable, formatClock, type Table, tableFromRows } from "@railyield/tables";
import type { Row } from "@railyield/workbench";

const CAUSES: Record<Stranded["cause"], string> = {
  cancelled: "cancelled",
  stop_dropped: "stop dropped",
  connection_broken: "connection broken",
  class_dropped: "class dropped",
};

export const strandedTable = defineTable({
  name: "stranded",
  description: "Sales whose journey the timetable no longer has, net of refunds.",
  columns: {
    sale_id: column.text("The sale."),
    departure_date: column.text("Its departure day."),
    cause: column.text("cancelled, stop_dropped, connection_broken or class_dropped."),
    train: column.text("The train at fault, as it was sold."),
    origin: column.text("Station."),
    destination: column.text("Station."),
    departure: column.text("As it was sold."),
    trains: column.text("All trains of the journey."),
    class: column.text("Comfort class."),
    price: column.number("Per passenger."),
    passengers: column.integer("Those not refunded."),
  },
});

export function strandedRows(list: Stranded[]): Table<typeof strandedTable> {
  const rows = list.map(({ id, date, cause, ride, rides, class: comfort, cents, passengers }) => ({
    ...{
      sale_id: id,
      departure_date: date,
      cause,
      train: rides[ride].train,
      origin: rides[0].from,
      destination: rides[rides.length - 1].to,
    },
    ...{ departure: formatClock(rides[0].departure), trains: rides.map(({ train }) => train).join(" + ") },
    ...{ class: comfort, price: cents / 100, passengers },
  }));
  return tableFromRows(strandedTable, rows);
}

/** A day's rows with an alert, ahead of all others, for each train that strands passengers. One that has gone gets a row for it. */
export function withStranded(rows: Row[], list: Stranded[], names: string[]): Row[] {
  const byName = new Map(rows.map((row) => [row.train, row]));
  const byTrain = new Map<string, Stranded[]>();
  for (const sale of list) {
    const train = names[sale.train] ?? sale.rides[sale.ride].train;
    (byTrain.get(train) ?? byTrain.set(train, []).get(train))?.push(sale);
  }
  for (const [train, sales] of byTrain) {
    const [{ date, rides, ride }] = sales;
    const causes = [...new Set(sales.map(({ cause }) => CAUSES[cause]))].join(", ");
    const stake = sumOf(sales.map(({ cents, passengers }) => (cents * passengers) / 100));
    const text = `${sumOf(sales.map(({ passengers }) => passengers))} passengers without a train: ${causes}`;
    const row = byName.get(train) ?? {
      ...{
        date,
        train,
        other_names: "",
        origin: rides[ride].from,
        destination: rides[ride].to,
        departure: formatClock(rides[ride].departure),
      },
      ...{
        booked_load: 0,
        expected_load: 0,
        sold: 0,
        due: 0,
        pace: null,
        tickets_ahead: 0,
        revenue_ahead: 0,
        revenue_sold: stake,
        alerts: [],
      },
    };
    byName.set(train, { ...row, alerts: [{ kind: "no_train", text, stake }, ...row.alerts], stake });
  }
  return [...byName.values()];
}
