import { join } from "node:path";

import { NetworkDemand, Random } from "@railyield/numerics";
import { Products } from "@railyield/railway";
import { dateOfDay, dayNumber, ItineraryNames, inputTables, planTables, tableFromRows } from "@railyield/tables";
import { RunFolder, writeTable } from "@railyield/tables/files";
import { DEMAND_SIDE_TABLES, STAGE_TABLES } from "../../../packages/pipeline/dist/stage-tables.js";
import { type Arguments, consecutiveDates, timetableOf } from "../arguments.ts";
import { seconds, startTable, whole } from "../print.ts";
import { bytesIn, hasFlag, railyield } from "../processes.ts";
import { calibrateOn } from "./tickets.ts";

const DAYS_AHEAD = 40;
const CALIBRATION_DAYS = 4;
/** Of a horizon's days: the 15 near ones, a seventh of the others, and an assumed four with news. */
const [HORIZON, DUE] = [180, 43];
const TABLES = { ...DEMAND_SIDE_TABLES, ...STAGE_TABLES.forecast, itinerary_prices: planTables.itinerary_prices };

/** Counts the arrivals of a stream that expects this many. */
function poisson(random: Random, mean: number): number {
  const wait = (): number => -Math.log(random.uniform());
  let count = 0;
  for (let time = wait(); time < mean; time += wait()) count++;
  return count;
}

/** Writes a day's tickets as of each night, given by its days to departure. Customers follow its forecast, and meet its first prices. */
async function drawTickets(day: string, date: string, files: [ahead: number, file: string][]): Promise<void> {
  const run = await (await RunFolder.open(day)).read(TABLES);
  const { periods, itinerary_prices: list, itineraries, market_demand: stated } = run;
  const [names, demand, random] = [new ItineraryNames(run), new NetworkDemand(run), new Random(dayNumber(date))];
  const { count } = new Products(run);
  const offering = { prices: list.price.slice(0, count), availability: list.availability.slice(0, count) };
  const sizes = new Float64Array(run.markets.rowCount);
  for (const [row, market] of stated.market_id.entries()) sizes[market] = stated.size[row];
  const tickets: Parameters<typeof tableFromRows<typeof inputTables.tickets>>[1] = [];
  const sell = (period: number, first: number, last: number): void => {
    const share = (first - last + 1) / (periods.first_day[period] - periods.last_day[period] + 1);
    const periodShares = Array.from(periods.first_day, (_, other) => (other === period ? share : 0));
    const { sales } = demand.evaluate({ sizes, periodShares, ...offering });
    for (let product = 0; product < count; product++) {
      const passengers = poisson(random, sales[product] * offering.availability[product]);
      if (passengers === 0) continue;
      const id = list.itinerary_id[product];
      tickets.push({
        departure_date: date,
        booking_date: dateOfDay(dayNumber(date) - last - random.integer(first - last + 1)),
        origin: names.origin(itineraries.market_id[id]),
        destination: names.destination(itineraries.market_id[id]),
        departure: itineraries.departure[id],
        trains: names.trains(id),
        class: run.classes.name[list.class_id[product]],
        price: offering.prices[product],
        passengers,
      });
    }
  };
  let from = Infinity;
  for (const [ahead, file] of files) {
    for (const [period, start] of periods.first_day.entries()) {
      const [first, last] = [Math.min(from, start), Math.max(ahead + 1, periods.last_day[period])];
      if (first >= last) sell(period, first, last);
    }
    from = ahead;
    await writeTable(inputTables.tickets, tableFromRows(inputTables.tickets, tickets), file);
  }
}

/** Nights of a batch with all markets, a calibrated model and new sales, and what they come to for a whole horizon. */
export async function nightTimes(args: Arguments, scratch: string): Promise<void> {
  const { date = "2030-03-04", out: folder = join(scratch, "nights"), days = "2", bound = "none" } = args;
  const dates = consecutiveDates(date, Number(days));
  const model = join(scratch, "model");
  const isCalibrated = args.model !== "none";
  if (isCalibrated) await calibrateOn(args, CALIBRATION_DAYS, model);
  const flags = [
    ...(isCalibrated ? ["--model", join(model, "model.json")] : []),
    ...(hasFlag("batch", "--lean") ? ["--lean"] : []),
  ];
  const row = startTable(
    `${days} days at --top all --bound ${bound} ${flags.join(" ").replace(model, "MODEL")}`,
    "night",
    "days priced",
    "time",
    "per day",
    "MB",
  );
  const tickets = (night: number, day: string): string => join(scratch, `tickets-${night}`, `${day}.csv`);
  const price = (night: number, label: string): number => {
    const result = railyield(
      ...["batch", timetableOf(args), "--from", date, "--to", dates[dates.length - 1], "--out", folder],
      ...["--today", dateOfDay(dayNumber(date) - DAYS_AHEAD + night), "--top", "all", "--bound", bound],
      ...flags,
      ...(night > 0 ? ["--tickets", tickets(night, "{date}")] : []),
    );
    row(
      label,
      result.json.done,
      seconds(result.seconds),
      seconds(result.seconds / dates.length),
      whole(result.megabytes),
    );
    return result.seconds / dates.length;
  };
  const stored = (): number => {
    railyield("prune", folder);
    return bytesIn(folder) / dates.length;
  };
  price(0, "the first, cold");
  for (const [k, day] of dates.entries())
    await drawTickets(
      join(folder, day),
      day,
      [7, 14, 15].map((night) => [DAYS_AHEAD + k - night, tickets(night, day)]),
    );
  price(7, "a week later, the first with sales");
  const due = price(14, "another week later");
  const dueBytes = stored();
  const notDue = price(15, "the night after that");
  const ofHorizon = (ofDue: number, ofOthers: number): number => DUE * ofDue + (HORIZON - DUE) * ofOthers;
  console.log(
    `\nFor ${HORIZON} days of which ${DUE} are due, that makes ${(ofHorizon(due, notDue) / 60).toFixed(1)} min and ${(ofHorizon(dueBytes, stored()) / 1e9).toFixed(1)} GB.`,
  );
}
