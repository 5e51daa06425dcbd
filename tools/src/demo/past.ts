import { dirname, join } from "node:path";
import { Random } from "@railyield/numerics";
import { batch, pilotPlan, prune } from "@railyield/pipeline";
import { dateOfDay, dayNumber, inputTables, weekdayOf } from "@railyield/tables";
import { writeTable } from "@railyield/tables/files";
import type { Crowd } from "./crowd.ts";

/** Monday first. */
export const WEEKDAYS = [1, 0.75, 0.9, 1, 1.35, 0.85, 1.15];
const DAYS = 28;
/** The made-up system that prices the control departures asks this much more than we do. */
const CONTROL_PRICES = 1.4;

/**
 * Gives a batch four departed weeks before `today`, all in a pilot, and returns the path of their tickets.
 * To save time, its days are priced only once, at the draw, so most nights have no snapshot.
 */
export async function simulatedPast(
  feed: string,
  path: string,
  crowd: Crowd,
  today: string,
  tariff: object,
): Promise<string> {
  const day = (shift: number): string => dateOfDay(dayNumber(today) + shift);
  const [from, to, drawn] = [day(-DAYS), day(-1), day(-DAYS - 30)];
  const config = { forecast: { top: "all", weekdays: WEEKDAYS }, pricing: { bound: "none" }, inputs: tariff } as const;
  const files = (name: string): string => join(dirname(path), name, "{date}.arrow");
  const write = async (name: string, until: (date: string) => string, control: string[] = []): Promise<void> => {
    for (let shift = -DAYS; shift < 0; shift++) {
      const truth = {
        seed: 1000 - shift,
        level: WEEKDAYS[weekdayOf(dayNumber(day(shift)))] * Math.exp(0.04 * new Random(shift).normal()),
      };
      const dearer = control.includes(day(shift)) ? { from: drawn, factor: CONTROL_PRICES } : undefined;
      await writeTable(
        inputTables.tickets,
        crowd.tickets(truth, day(shift), until(day(shift)), dearer),
        files(name).replace("{date}", day(shift)),
      );
    }
  };
  await write("before", () => drawn);
  await batch(feed, {
    out: path,
    from,
    to,
    today: drawn,
    config: {
      ...config,
      inputs: { ...tariff, tickets: files("before") },
      forecast: { ...config.forecast, revise: false },
    },
  });
  const { departures } = await pilotPlan(path, { from, to });
  await write(
    "departed",
    (date) => dateOfDay(dayNumber(date) + 1),
    departures.filter(({ arm }) => arm === "control").map(({ date }) => date),
  );
  await prune(path, { before: today });
  return files("departed");
}
