import { join } from "node:path";
import { bookingsOfTickets } from "@railyield/forecast";
import { Random } from "@railyield/numerics";
import {
  dateOfDay,
  dayNumber,
  forecastTables,
  ItineraryNames,
  inputTables,
  marketTables,
  networkTables,
  planTables,
  scheduleTables,
  tableFromRows,
} from "@railyield/tables";
import { RunFolder, writeTable } from "@railyield/tables/files";
import { type Arguments, timetableOf } from "../arguments.ts";
import { seconds, startTable, whole } from "../print.ts";
import { railyield } from "../processes.ts";

const DAYS_AHEAD = 14;
const { stations, classes, trains } = scheduleTables;
const TABLES = {
  stations,
  classes,
  trains,
  ...networkTables,
  periods: forecastTables.periods,
  demand_profiles: marketTables.demand_profiles,
  itinerary_prices: planTables.itinerary_prices,
};

/** Counts the arrivals of a stream that expects this many. */
function poisson(random: Random, mean: number): number {
  const wait = (): number => -Math.log(random.uniform());
  let count = 0;
  for (let time = wait(); time < mean; time += wait()) count++;
  return count;
}

/** Writes a day's bookings as of each night: drawn around a plan that was made `ahead` days before, and along its booking curve. */
async function drawBookings(day: string, date: string, ahead: number, files: string[]): Promise<void> {
  const run = await (await RunFolder.open(day)).read(TABLES);
  const { periods, demand_profiles: profiles, itinerary_prices: list, itineraries } = run;
  const shareLeft = (days: number): number =>
    profiles.share.reduce((sum, share, row) => {
      const [first, last] = [periods.first_day[profiles.period_id[row]], periods.last_day[profiles.period_id[row]]];
      return sum + (share * Math.max(0, Math.min(first, days) - last + 1)) / (first - last + 1);
    }, 0);
  const names = new ItineraryNames(run);
  const random = new Random(dayNumber(date));
  const tickets: Parameters<typeof tableFromRows<typeof inputTables.tickets>>[1] = [];
  let unsold = shareLeft(Infinity);
  for (const [night, file] of files.entries()) {
    const left = shareLeft(ahead - night - 1);
    const pace = (unsold - left) / shareLeft(ahead);
    unsold = left;
    for (let row = 0; row < list.rowCount; row++) {
      const id = list.itinerary_id[row];
      const passengers = poisson(random, pace * list.expected_sales[row]);
      if (passengers === 0) continue;
      tickets.push({
        departure_date: date,
        booking_date: dateOfDay(dayNumber(date) - ahead + night),
        origin: names.origin(itineraries.market_id[id]),
        destination: names.destination(itineraries.market_id[id]),
        departure: itineraries.departure[id],
        trains: names.trains(id),
        class: run.classes.name[list.class_id[row]],
        price: list.price[row],
        passengers,
      });
    }
    const { bookings } = bookingsOfTickets(run, { tickets: tableFromRows(inputTables.tickets, tickets) });
    await writeTable(inputTables.bookings, bookings, file);
  }
}

/** Three nights of a batch with all markets: a cold one, the first with bookings, and one with a further day's bookings. */
export async function nightTimes(args: Arguments, scratch: string): Promise<void> {
  const { date = "2030-03-04", out: folder = join(scratch, "nights"), days = "30", bound = "auto" } = args;
  const dates = Array.from({ length: Number(days) }, (_, k) => dateOfDay(dayNumber(date) + k));
  const row = startTable(`${days} days at --top all --bound ${bound}`, "night", "time", "per day", "MB");
  const bookings = (night: number, day: string): string => join(folder, `bookings-${night}`, `${day}.csv`);
  const price = (night: number, label: string, ...more: string[]): void => {
    const today = dateOfDay(dayNumber(date) - DAYS_AHEAD + night);
    const span = ["--from", date, "--to", dates[dates.length - 1], "--today", today, "--all-days"];
    const result = railyield(
      "batch",
      timetableOf(args),
      ...span,
      "--top",
      "all",
      "--bound",
      bound,
      "--out",
      folder,
      ...more,
    );
    row(label, seconds(result.seconds), seconds(result.seconds / dates.length), whole(result.megabytes));
  };
  price(0, "the first, cold");
  for (const [k, day] of dates.entries())
    await drawBookings(join(folder, day), day, DAYS_AHEAD + k, [bookings(1, day), bookings(2, day)]);
  price(1, "the first with bookings", "--bookings", bookings(1, "{date}"));
  price(2, "the next, with new bookings", "--bookings", bookings(2, "{date}"));
}
