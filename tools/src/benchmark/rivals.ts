import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { calibrateFromHistory, forecastDemand, Prediction, parseModelFile } from "@railyield/forecast";
import { generateNetwork } from "@railyield/ndga";
import { sumOf } from "@railyield/numerics/internal";
import { priceNetwork } from "@railyield/pricing";
import { importTimetable, timetableHeadings } from "@railyield/schedule";
import type { Inputs } from "@railyield/tables";
import { dateOfDay, inputTables, tableFromRows } from "@railyield/tables";
import { readSheet } from "@railyield/tables/files";
import type { Arguments } from "../arguments.ts";
import { mean, percent, startTable, whole } from "../print.ts";
import { inTemporaryFolder } from "../processes.ts";
import { DAYS_OF_SALE, FIRST_DAY, history, OURS, rivalRows, SEATS, sell, TIMETABLE } from "./rival-corridor.ts";

type Pair = Record<"knowing" | "ignoring", number[]>;

const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, k) => first + k);

/** A ratio of paired sums, less 1, and half of its 95% interval. */
export function pairedGain(own: number[], other: number[]): { gain: number; margin: number } {
  const ratio = mean(own) / mean(other);
  const squares = own.map((value, k) => (value - ratio * other[k]) ** 2);
  return { gain: ratio - 1, margin: (1.96 * Math.sqrt(mean(squares) / (own.length - 1))) / mean(other) };
}

/** Calibrates on the corridor with and without the rival's prices. By later departure day: the error per train, and the revenue. */
export async function corridorTrial(
  folder: string,
  learnt: number,
  tested: number,
): Promise<{ errors: Pair; revenues: Pair; tickets: number; constant?: number }> {
  await writeFile(join(folder, "corridor.csv"), TIMETABLE);
  const { tables: schedule } = importTimetable(await readSheet(join(folder, "corridor.csv"), timetableHeadings));
  const network = { ...schedule, ...generateNetwork(schedule).tables };
  const [past, coming] = [range(FIRST_DAY, learnt), range(FIRST_DAY + learnt + DAYS_OF_SALE, tested)];
  const result = {
    errors: { knowing: [], ignoring: [] } as Pair,
    revenues: { knowing: [], ignoring: [] } as Pair,
    tickets: 0,
    constant: undefined as number | undefined,
  };
  for (const side of ["knowing", "ignoring"] as const) {
    const rivalsOn = (days: number[]): Pick<Inputs, "rival_trains"> =>
      side === "knowing" ? { rival_trains: rivalRows(days) } : {};
    const fit = calibrateFromHistory(network, { sales_history: history(past), ...rivalsOn(past) });
    const model = parseModelFile(JSON.parse(JSON.stringify(fit)));
    result.constant ??= fit.operators?.Rapid.estimate;
    for (const day of coming) {
      const offers = history([day]);
      const prediction = new Prediction({ offers, model, ...rivalsOn([day]) }, dateOfDay(day - DAYS_OF_SALE));
      const { expected_sales: expected } = prediction.addTimetable(network).finish().tables.predictions;
      const missOf = (time: number): number =>
        Math.abs(sumOf(expected.map((own, row) => (offers.departure[row] === time ? own - offers.sales[row] : 0))));
      result.errors[side].push(sumOf(OURS.map(missOf)));
      result.tickets += sumOf(offers.sales) / tested / 2;
      const [seats, inputs] = [OURS.map(() => SEATS), { model, ...rivalsOn([day]) }];
      let revenue = 0;
      for (let daysToDeparture = DAYS_OF_SALE - 1; daysToDeparture >= 0; daysToDeparture--) {
        const when = { date: dateOfDay(day), daysToDeparture };
        const { tables } = forecastDemand(network, { ...when, top: "all" }, inputs);
        const bookings = tableFromRows(
          inputTables.bookings,
          seats.map((left, k) => ({
            train_no: `IC ${k + 1}`,
            origin: "West",
            destination: "East",
            seats: SEATS - left,
          })),
        );
        const { plan } = await priceNetwork(
          { ...network, ...tables },
          { ...when, bound: "none", flexibleShare: 0 },
          { bookings },
          { skipsCosts: true },
        );
        const prices = [...plan.itinerary_prices.price.subarray(0, OURS.length)];
        revenue += sumOf(sell(day, daysToDeparture, prices, seats).map((sold, k) => sold * prices[k]));
      }
      result.revenues[side].push(revenue);
    }
  }
  return result;
}

export async function rivals({ days = "60" }: Arguments): Promise<void> {
  const { errors, revenues, tickets } = await inTemporaryFolder((folder) => corridorTrial(folder, 90, Number(days)));
  const row = startTable(
    `A made-up corridor: 90 days to learn from, ${days} to judge on`,
    "",
    "ignoring the rival's prices",
    "knowing them",
    "change",
  );
  const change = ({ knowing, ignoring }: Pair): string =>
    `${percent(pairedGain(knowing, ignoring).gain, 1)} ± ${percent(pairedGain(knowing, ignoring).margin, 1)}`;
  row(
    "error per train",
    percent(mean(errors.ignoring) / tickets, 1),
    percent(mean(errors.knowing) / tickets, 1),
    change(errors),
  );
  row("revenue a day", whole(mean(revenues.ignoring)), whole(mean(revenues.knowing)), change(revenues));
}
