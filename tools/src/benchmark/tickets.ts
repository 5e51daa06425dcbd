import { join } from "node:path";
import { forecastDemand } from "@railyield/forecast";
import { NetworkDemand, Random } from "@railyield/numerics";
import { dateOfDay, dayNumber, formatClock, ItineraryNames } from "@railyield/tables";
import { writeAtomically } from "@railyield/tables/files";
import { type Arguments, timetableArguments } from "../arguments.ts";
import { seconds, startTable, whole } from "../print.ts";
import { type Measured, railyield } from "../processes.ts";
import { loadNetwork } from "../rail-cases.ts";

type Rail = Awaited<ReturnType<typeof loadNetwork>> & ReturnType<typeof forecastDemand>["tables"];

const TICKETS_PER_DAY = 56_000;
const DAYS = [45, 90];

/** A ticket file of the core's markets, one row per passenger, at prices drawn by lot. */
function* ticketLines(rail: Rail, days: number): Generator<string> {
  const { classes, itineraries, markets, market_demand: stated, periods } = rail;
  const [names, demand, random] = [new ItineraryNames(rail), new NetworkDemand(rail), new Random(1)];
  const core = new Set(rail.customer_groups.market_id);
  const sizes = new Float64Array(markets.rowCount);
  for (const [row, market] of stated.market_id.entries()) if (core.has(market)) sizes[market] = stated.size[row];
  const availability = new Float64Array(itineraries.rowCount * classes.rowCount).fill(1);
  const idOf = (product: number): number => Math.floor(product / classes.rowCount);
  const products = [...availability.keys()].filter((product) => core.has(itineraries.market_id[idOf(product)]));
  const prices = availability.slice();
  const wait = (): number => -Math.log(random.uniform());
  yield "booking_date,departure_date,origin,destination,departure,trains,class,price,passengers\n";
  for (let day = dayNumber("2030-01-01"), end = day + days; day < end; day++) {
    const drawn = Array.from(periods.first_day, (_, period) => {
      for (const product of products)
        prices[product] =
          Math.round((15 + 0.12 * itineraries.distance[idOf(product)]) * random.between(0.7, 1.3)) *
          (1 + (product % classes.rowCount) / 2);
      const periodShares = Array.from(periods.first_day, (_, other) => Number(other === period));
      const { sales } = demand.evaluate({ sizes, periodShares, prices, availability });
      return products.map((product) => ({ product, period, price: prices[product], mean: sales[product] }));
    }).flat();
    const scale = TICKETS_PER_DAY / drawn.reduce((sum, { mean }) => sum + mean, 0);
    let text = "";
    for (const { product, period, price, mean } of drawn) {
      const [id, market] = [idOf(product), itineraries.market_id[idOf(product)]];
      for (let time = wait(); time < scale * mean; time += wait()) {
        const before =
          periods.last_day[period] + random.integer(periods.first_day[period] - periods.last_day[period] + 1);
        text += `${dateOfDay(day - before)},${dateOfDay(day)},"${names.origin(market)}","${names.destination(market)}",${formatClock(itineraries.departure[id])},"${names.trains(id)}",${classes.name[product % classes.rowCount]},${price},1\n`;
      }
    }
    yield text;
  }
}

/** Calibrates on so many days of simulated tickets, as a whole process. The model is written to `out`. */
export async function calibrateOn(
  args: Arguments,
  days: number,
  out: string,
): Promise<Measured<{ markets: { tickets: number }[] }>> {
  const network = await loadNetwork(args);
  const rail = { ...network, ...forecastDemand(network, { top: 400 }).tables };
  const [folder, file] = [`${out}-network`, `${out}-tickets.csv`];
  railyield("ingest", ...timetableArguments(args), "--out", folder);
  railyield("network", folder);
  await writeAtomically(file, ticketLines(rail, days));
  return railyield("calibrate", file, "--network", folder, "--out", out);
}

/** `calibrate` on two lengths of records. */
export async function ticketSpeed(args: Arguments, scratch: string): Promise<void> {
  const row = startTable("Calibration on simulated tickets in 400 markets", "days", "tickets", "time", "MB");
  for (const days of DAYS) {
    const result = await calibrateOn(args, days, join(scratch, `${days}`));
    const tickets = result.json.markets.reduce((sum, market) => sum + market.tickets, 0);
    row(days, whole(tickets), seconds(result.seconds), whole(result.megabytes));
  }
}
