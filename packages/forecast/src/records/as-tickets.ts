import { dateOfDay, dayNumber, type Inputs, inputTables, tableFromRows } from "@railyield/tables";

type History = NonNullable<Inputs["sales_history"]>;

/** A sales history as tickets, and as a log of the prices on offer. Each ticket row keeps its place in the file. */
export function ticketsOfHistory(history: History): Required<Pick<Inputs, "tickets" | "offered">> {
  const rowOf = (row: number): Record<string, string | number> => ({
    departure_date: history.departure_date[row],
    booking_date: dateOfDay(dayNumber(history.departure_date[row]) - history.days_before[row]),
    origin: history.origin[row],
    destination: history.destination[row],
    departure: history.departure[row],
    trains: history.trains[row],
    class: history.class[row],
    price: history.price[row],
    available: history.available[row],
    passengers: history.sales[row],
  });
  const all = [...history.sales.keys()];
  const sold = all.filter((row) => history.sales[row] > 0);
  const { source } = history;
  const rows = Int32Array.from(sold, (row) => source?.rows?.[row] ?? row + 1);
  return {
    tickets: {
      ...tableFromRows(inputTables.tickets, sold.map(rowOf)),
      source: source && {
        file: source.file,
        rows,
        files: source.files && sold.map((row) => source.files?.[row] ?? ""),
      },
    },
    offered: tableFromRows(inputTables.offered, all.map(rowOf)),
  };
}
