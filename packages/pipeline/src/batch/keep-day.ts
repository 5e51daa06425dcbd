import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { sumOf } from "@railyield/numerics/internal";
import { pricingSettings } from "@railyield/pricing";
import { Decisions, Routes } from "@railyield/railway";
import { countSeats, routeTablesOf } from "@railyield/railway/internal";
import type { TrainPlan } from "@railyield/selling/internal";
import { paceScale, standingAtStart, timelineOf, weightedSum } from "@railyield/selling/internal";
import { dayNumber, FORMAT_VERSION, parseSettings } from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import type { Context } from "../context.ts";
import { onTimetable } from "../day-tables.ts";
import { keepFacts } from "../facts.ts";
import { seatsTaken } from "../seats-taken.ts";
import { DEMAND_SIDE_TABLES } from "../stage-tables.ts";
import { DEPARTURES_FILE, departureList } from "./departure-list.ts";
import type { Due } from "./due.ts";
export const OUTLOOK_FILE = "outlook.json";

/** The band of the sales since a plan, in deviations. A train's is wider, as a day has hundreds. Assumed. */
const [DAY_BAND, TRAIN_BAND] = [2, 4];

const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint8Array };
type Packed = { array: keyof typeof ARRAYS | "Map"; values: (number | null)[] };

/** A plan by seats and trains. It is small, so that a later night can judge the sales without reading the prices. */
export function outlookText(plan: TrainPlan): string {
  const pack = (_: string, value: unknown): unknown =>
    value instanceof Map
      ? { array: "Map", values: [...value] }
      : ArrayBuffer.isView(value)
        ? {
            array: value.constructor.name,
            values: Array.from(value as Float64Array, (each) => Number(each.toPrecision(7))),
          }
        : value;
  const { load, bid, beta, tickets, revenue, boundCost, overrideCost, rivalMoves, held, room, booked } = plan;
  const own = { load, bid, beta, tickets, revenue, boundCost, overrideCost, rivalMoves, held, room, booked };
  const { periods, curve, pace, decided } = plan;
  return JSON.stringify({ format_version: FORMAT_VERSION, ...own, periods, curve, pace, decided }, pack);
}

async function readOutlook(folder: string): Promise<TrainPlan> {
  return JSON.parse(await readFile(join(folder, OUTLOOK_FILE), "utf8"), (_, value: Packed | null) => {
    if (!value?.array) return value;
    if (value.array === "Map") return new Map(value.values as never);
    return new ARRAYS[value.array](value.values.map((each) => each ?? NaN));
  });
}

/** By train: the tickets on the leg that has gained or lost most since the plan, and those that were due on that leg. */
function soldSince(plan: TrainPlan, routes: Routes, booked: Float64Array, gone: number[]): [number, number][] {
  return routes.tables.trains.train_no.map((_, train) => {
    const sums: [number, number] = [0, 0];
    for (let leg = routes.firstLeg[train]; leg < routes.firstLeg[train + 1]; leg++) {
      const ids = Array.from({ length: routes.classCount }, (_, comfort) => routes.legClass(leg, comfort));
      const sold = sumOf(ids.map((id) => booked[id] - plan.booked[id]));
      const due = sumOf(ids.map((id) => weightedSum(plan.load, gone, id)));
      if (Math.abs(sold - due) > Math.abs(sums[0] - sums[1])) [sums[0], sums[1]] = [sold, due];
    }
    return sums;
  });
}

/**
 * Lets a day that is not due keep its plan, with tonight's sales on its seats. `folder` holds its present results.
 * Returns why it is due after all, if it is.
 */
export async function keepDay(
  stated: Context,
  folder: RunFolder,
  date: string,
  today: string,
): Promise<Due | undefined> {
  const plan = await readOutlook(folder.path);
  const timeline = timelineOf({ ...plan, date });
  if (timeline.periodAt(dayNumber(today)) > 0) return "period";

  const rail = await folder.read(DEMAND_SIDE_TABLES);
  const context = await onTimetable(stated, folder, rail);
  const routes = new Routes(routeTablesOf(rail));
  const bookings = await seatsTaken(context, folder, rail, date);
  const settings = parseSettings(pricingSettings, folder.record("pricing")?.settings);
  const { booked } = countSeats(routes, rail.capacities, settings, bookings, new Decisions({}, {}));
  const gone = timeline.elapsed(dayNumber(today));
  const { bookings: own, tickets } = context.config.inputs;
  // Without any record of sales, nothing says that they are behind.
  const since = (own ?? tickets) ? soldSince(plan, routes, booked, gone) : [];
  const total = (values: (id: number) => number): number => sumOf(Array.from(booked, (_, id) => values(id)));
  const isOut = (train: number, sold: number, due: number, deviations: number): boolean => {
    const { to } = paceScale(plan, train);
    return Math.abs(to(sold) - to(due)) > deviations;
  };
  // A ticket holds several legs, and all of them count as one.
  const legsPerTicket = total((id) => plan.load[0][id]) / sumOf(plan.tickets[0]) || 1;
  const [sold, due] = [total((id) => booked[id] - plan.booked[id]), total((id) => weightedSum(plan.load, gone, id))];
  if (
    booked.some((count, id) => count >= plan.room[id] !== plan.booked[id] >= plan.room[id]) ||
    since.some(([own, expected], train) => isOut(train, own, expected, TRAIN_BAND)) ||
    (since.length > 0 && isOut(-1, sold / legsPerTicket, due / legsPerTicket, DAY_BAND))
  )
    return "sales";

  await keepFacts(context, folder);
  // The pace stays that of the plan's night, as only a new forecast judges it.
  const standing = { ...standingAtStart(plan), booked, left: gone.map((share) => 1 - share) };
  await folder.attach(DEPARTURES_FILE, departureList(date, plan, routes, standing, today));
  return undefined;
}
