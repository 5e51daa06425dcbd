import { setImmediate as breathe } from "node:timers/promises";
import type { Lapse } from "@railyield/railway";
import { Decisions } from "@railyield/railway";
import { encodeRides, FareMenu } from "@railyield/railway/internal";
import { DecisionsInForce } from "@railyield/selling/internal";
import { InputError } from "@railyield/tables";
import { checkedAction, collectErrors } from "@railyield/tables/internal";
import type { Change, DayLeftOut } from "@railyield/workbench";
import type { z } from "zod";
import { type changeSchema, changesTable, keysOf } from "../journal/changes.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";

// What a change means on each of its days.

type Given = z.output<typeof changeSchema>;

/** Checks what can be checked at once, and writes names as the timetable does. */
export function checkedChange(given: Given, { routes, runs, sheet }: DayOnSale, today: string): Change {
  const { stations, classes, trains } = routes.tables;
  const { from_date, to_date, ends = to_date, origin, destination, train_no, class: comfort } = given;
  if (!given.author) throw new InputError("give an author");
  if (from_date > to_date) throw new InputError(`the first day ${from_date} lies after the last, ${to_date}`);
  if (ends > to_date)
    throw new InputError(`the last day of sale, ${ends}, lies after the last departure day, ${to_date}`);
  if (ends < today) throw new InputError(`it would end on ${ends}, before today`);
  // A number that several trains have stays as it is, and holds for all.
  const named = train_no && given.action !== "rival" ? routes.findTrains(train_no) : [];
  if (given.train_type) routes.types.require(given.train_type);
  const change = {
    ...given,
    starts: today,
    ends,
    origin: origin && stations.name[runs.station(origin)],
    destination: destination && stations.name[runs.station(destination)],
    class: comfort && classes.name[routes.classes.one(comfort)],
    train_no: named.length === 1 && /^\d+$/.test(train_no) ? trains.train_no[named[0]] : train_no,
  };
  if (given.product)
    FareMenu.decide(
      FareMenu.of(routes, sheet.decisions, { date: sheet.date, lapseUnmatched: true }),
      new Decisions({ changes: changesTable([change]) }, {}).all[0],
    );
  try {
    checkedAction(changesTable([change]), 0);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
  return change;
}

/** The first of these days that has what a change names, with the change in its words. */
export function firstFit(given: Given, days: DayOnSale[], today: string): { day: DayOnSale; change: Change } {
  const faults: InputError[] = [];
  const fits: { day: DayOnSale; change: Change }[] = [];
  for (const day of days)
    if (fits.length === 0) collectErrors(faults, () => fits.push({ day, change: checkedChange(given, day, today) }));
  if (fits.length === 0) throw faults[0];
  return fits[0];
}

/** A change with what its names stand for on these days. */
export function withIds(change: Change, days: DayOnSale[]): Change {
  const runs = (change.action === "rival" ? [] : days).flatMap(({ routes, runs: all, sheet }) =>
    routes.trains
      .all(change.train_no)
      .slice(0, 1)
      .map((train) => [sheet.date, encodeRides([all.identify(routes.wholeTrain(train))])]),
  );
  const idOf = (name: string): string =>
    days.flatMap(({ routes, runs: all }) => routes.stations.all(name).map((station) => all.idOf(station)))[0] ?? "";
  return { ...change, runs: Object.fromEntries(runs), stops: [idOf(change.origin), idOf(change.destination)] };
}

export const keyOfChange = (change: Change): string => keysOf(changesTable([change]))[0];

/** The days that leave a standing change out. */
export function daysLeftOut(days: DayOnSale[], change: Change): DayLeftOut[] {
  return days.flatMap(({ sheet: { date }, decisions, named }) => {
    const lapse = decisions.lapsed.find((each) => each.key === keyOfChange(named(change)));
    return lapse ? [{ date, reason: lapse.reason }] : [];
  });
}

/**
 * The days that would leave a new change out. Names are checked on each. Whether it conflicts with other decisions shows only
 * in pricing, so `lapsesOn` is asked for one day of each set of decisions that oppose it.
 */
export async function checkDays(
  days: DayOnSale[],
  changes: Change[],
  today: string,
  lapsesOn: (day: DayOnSale) => Promise<Lapse[]>,
): Promise<DayLeftOut[]> {
  const key = keyOfChange(changes[changes.length - 1]);
  const tried = new Map<string, Lapse[]>([["", []]]);
  const leftOut: DayLeftOut[] = [];
  for (const day of days) {
    await breathe();
    const decisions = new DecisionsInForce(day.sheet, day.routes, day.holding(changes, today));
    const opposing = decisions.opposing(key).join();
    if (!tried.has(opposing)) tried.set(opposing, await lapsesOn(day));
    const lapse = [...decisions.lapsed, ...(tried.get(opposing) ?? [])].find((each) => each.key === key);
    if (lapse) leftOut.push({ date: day.sheet.date, reason: lapse.reason });
  }
  return leftOut;
}
