import { sumOf } from "@railyield/numerics/internal";
import { priceNetwork } from "@railyield/pricing";
import { concatenate, inputTables, tableFromRows } from "@railyield/tables";
import { seatsTaken } from "../seats-taken.ts";
import { DayFolder } from "../selling/day-folder.ts";
import { standingInputs, storedDay } from "../selling/stored-day.ts";
/** A day with a train's units changed, or without a train as it is. */
export interface UnitsTask {
  path: string;
  date: string;
  train?: string;
  units?: number;
}

export type Takings = Record<"revenue" | "tickets", number>;

async function prepare({ path, date }: UnitsTask): Promise<(task: UnitsTask) => Promise<Takings>> {
  const day = await DayFolder.open(path, date);
  const { context, rail } = await storedDay(day);
  const inputs = {
    ...(await standingInputs(context)),
    bookings: await seatsTaken(context, day.folder, rail, date || undefined),
    previous: rail,
  };
  const applied = await day.changes();
  const settings = {
    ...day.settings,
    bound: "none",
    gap: undefined,
    maxChange: undefined,
    testPrices: undefined,
  } as const;
  return async ({ train, units }) => {
    const change = tableFromRows(
      inputTables.changes,
      train ? [{ action: "units", value: units, train_no: train }] : [],
    );
    const changes = concatenate(inputTables.changes, applied ? [applied, change] : [change]);
    const { networkRevenue, plan } = await priceNetwork(
      rail,
      settings,
      { ...inputs, changes },
      { skipsCosts: true, threads: 1 },
    );
    return { revenue: networkRevenue, tickets: sumOf(plan.itinerary_prices.expected_sales.map((sold) => sold || 0)) };
  };
}

let prepared: { path: string; solve: ReturnType<typeof prepare> } | undefined;

/** Prices a day again from its own plan. A thread keeps the last day that it has read. */
export async function solveUnits(task: UnitsTask): Promise<Takings> {
  if (prepared?.path !== task.path) prepared = { path: task.path, solve: prepare(task) };
  return (await prepared.solve)(task);
}
