import { sumOf } from "@railyield/numerics/internal";
import type { Ride } from "@railyield/railway";
import { decodeRides, type SoldRide, type TrainRuns } from "@railyield/railway/internal";
import { findJourney, type NamedLeg, type Sale } from "@railyield/selling/internal";
import { dateOfDay, dayNumber, InputError, nameKey, parseClock, quote } from "@railyield/tables";
import { collectErrors, splitDayMark } from "@railyield/tables/internal";
import { Problem, refusalOf } from "../problem.ts";
import type { Journal } from "./database.ts";
import { journeyKey } from "./sale-keys.ts";
import { insertSale, type NewSale, salesWhere } from "./sales.ts";
import { timetablesOf } from "./timetables.ts";

/** What a sale is for. */
export type Journey = Pick<Sale, "rides" | "is_itinerary" | "class">;

/** A sale or refund as its caller sent it. Only a refund that names its sale may leave out the journey and the price. */
export interface Report extends Pick<Sale, "id" | "passengers"> {
  date?: string;
  legs?: NamedLeg[];
  class?: string;
  cents?: number;
  refunds?: string;
  fare: Partial<Pick<Sale, "product" | "reduction" | "list_cents">>;
  /** What the plan on sale makes of it, or why that has no such journey. */
  planned?: Journey;
  refusal?: Pick<Problem, "status" | "code" | "message">;
}

export function journeyIn(
  runs: TrainRuns,
  legs: NamedLeg[],
  comfort: string,
  isItinerary: (rides: Ride[]) => boolean,
): Journey {
  const rides = findJourney(runs, legs);
  const { tables, classes } = runs.inventory;
  return {
    rides: rides.map((ride) => runs.identify(ride)),
    is_itinerary: Number(isItinerary(rides)),
    class: tables.classes.name[classes.one(comfort)],
  };
}

/** What a report means in the plan on sale, and then in the timetables before it. */
function* meanings(journal: Journal, report: Report, date: string, comfort: string): Generator<Journey, undefined> {
  if (report.planned) yield report.planned;
  for (const runs of report.legs ? timetablesOf(journal, date) : []) {
    const found: Journey[] = [];
    // An itinerary has at most two trains.
    collectErrors([], () => found.push(journeyIn(runs, report.legs ?? [], comfort, ({ length }) => length <= 2)));
    yield* found;
  }
}

/** The meaning that has the trips and times which the report gives, as an offer made under an earlier timetable has. Or else the first. */
function meaningOf(journal: Journal, report: Report, date: string, comfort: string): Journey | undefined {
  const isMeant = (ride: SoldRide, k: number): boolean => {
    const { trip_id: trip, departure } = report.legs?.[k] ?? {};
    return (
      (trip || ride.trip) === ride.trip &&
      (departure === undefined || Math.abs(parseClock(departure) - ride.departure) < 1)
    );
  };
  let first: Journey | undefined;
  for (const meaning of meanings(journal, report, date, comfort)) {
    if (meaning.rides.length !== report.legs?.length || meaning.rides.every(isMeant)) return meaning;
    first ??= meaning;
  }
  return first;
}

const isSame = (a: string, b: string): boolean => a !== "" && nameKey(a) === nameKey(b);

/** `other` is named under the departure day `shift` days after the sale's. */
function isRide(sold: SoldRide, other: NamedLeg | SoldRide, shift = 0): boolean {
  const {
    trip = "",
    fromStop = other.from,
    toStop = other.to,
    day = splitDayMark(other.train).day || (shift ? 0 : sold.day),
  } = other as Partial<SoldRide>;
  const isTrain = isSame(sold.trip, trip) || isSame(splitDayMark(sold.train).name, splitDayMark(other.train).name);
  const isAt = (name: string, id: string, text: string, otherId: string): boolean =>
    isSame(name, text) || isSame(id, otherId);
  return (
    isTrain &&
    day + shift === sold.day &&
    isAt(sold.from, sold.fromStop, other.from, fromStop) &&
    isAt(sold.to, sold.toStop, other.to, toStop)
  );
}

/** Those of a sale's rides that a report names, under the names of any timetable. Undefined if it is for something else. */
function ridesOf(journal: Journal, sale: Sale, report: Report): SoldRide[] | undefined {
  const date = report.date ?? sale.date;
  const shift = dayNumber(date) - dayNumber(sale.date);
  const among = (named: (NamedLeg | SoldRide)[], comfort: string): SoldRide[] | undefined => {
    const rides = sale.rides.filter((sold) => named.some((other) => isRide(sold, other, shift)));
    return rides.length === named.length && isSame(comfort, sale.class) ? rides : undefined;
  };
  const comfort = report.class ?? sale.class;
  let rides = report.planned ? undefined : among(report.legs ?? sale.rides, comfort);
  for (const meaning of rides ? [] : meanings(journal, report, date, comfort)) {
    rides = among(meaning.rides, meaning.class);
    if (rides) break;
  }
  return rides;
}

/** A refund of the sale that it names, or of some of its rides. */
function refundOf(journal: Journal, sale: Sale, report: Report): NewSale {
  const named = `the sale ${quote(sale.id)}`;
  const rides = ridesOf(journal, sale, report);
  if (!rides)
    throw new Problem(409, "refund_differs", `${named} is for another day or class, or has no such whole legs`);
  const earlier = salesWhere(journal, "refunds = ?", sale.id);
  const held = (ride: SoldRide): number =>
    sale.passengers +
    sumOf(earlier.map((refund) => (refund.rides.some((other) => isRide(ride, other)) ? refund.passengers : 0)));
  const left = Math.max(0, Math.min(...rides.map(held)));
  if (-report.passengers > left)
    throw new Problem(409, "refund_exceeds_sale", `${named} has ${left} passengers left to refund`);
  const isWhole = rides.length === sale.rides.length;
  if (!isWhole && report.cents === undefined) throw new InputError("the refund of a part of a journey needs a price");
  const { id, passengers, cents = sale.cents } = report;
  return {
    ...sale,
    id,
    passengers,
    cents,
    rides,
    is_itinerary: isWhole ? sale.is_itinerary : Number(rides.length === 1),
    refunds: sale.id,
    list_cents: isWhole ? sale.list_cents : null,
  };
}

type Sold = Journey & Pick<Sale, "date" | "product" | "reduction">;

/** A night train may have been sold under any of these dates. */
export const datesAround = (date: string): string[] =>
  [-2, -1, 0, 1, 2].map((days) => dateOfDay(dayNumber(date) + days));

/** The keys under which the journal may have what a refund is for. */
export function journeyKeysOf(journal: Journal, report: Report): number[] {
  const { date, legs, class: comfort } = report;
  if (!date || !legs || !comfort) return [];
  const meant = [...meanings(journal, report, date, comfort)];
  return [journeyKey(legs, comfort), ...meant.map(({ rides, class: name }) => journeyKey(rides, name))];
}

/** What was sold under a refund's names, although they may mean another train today, or none. A night train may have been sold under its other date. */
function asSold(journal: Journal, report: Report, date: string, comfort: string): Sold | undefined {
  const [legs, { product }] = [report.legs ?? [], report.fare];
  const shiftOf = (sold: Sold): number => dayNumber(sold.date) - dayNumber(date);
  const [earliest, , , , latest] = datesAround(date);
  const misfit = (sold: Sold): number =>
    (Math.abs(sold.rides[0].departure + 1440 * shiftOf(sold) - parseClock(legs[0].departure ?? "")) || 0) +
    Number((legs[0].trip_id || sold.rides[0].trip) !== sold.rides[0].trip) +
    0.1 * Number(!isSame(sold.product, product ?? sold.product));
  const soldAs = (names: Omit<NamedLeg, "departure">[], name: string, day: number): Sold | undefined =>
    journal
      .all<Omit<Sold, "rides"> & { rides: string }>(
        "SELECT date, rides, is_itinerary, class, product, reduction FROM sales WHERE date BETWEEN ? AND ? AND journey = ? AND (date = ? OR overnight) GROUP BY date, rides, product HAVING total(passengers) > 0 ORDER BY min(seq)",
        ...[earliest, latest, journeyKey(names, name), date],
      )
      .map((group) => ({ ...group, rides: decodeRides(group.rides) }))
      .filter((sold) => sold.rides[0].day + shiftOf(sold) === day)
      .sort((a, b) => misfit(a) - misfit(b))[0];
  const meant = meaningOf(journal, report, date, comfort);
  let sold = soldAs(legs, comfort, meant?.rides[0].day ?? splitDayMark(legs[0].train).day);
  for (const { rides, class: name } of sold ? [] : meanings(journal, report, date, comfort)) {
    sold = soldAs(rides, name, rides[0].day);
    if (sold) break;
  }
  return sold;
}

/** The sale that a report stands for, or nothing if the journal has it already. */
function resolve(journal: Journal, report: Report): NewSale | undefined {
  const { id, date, class: comfort, cents, passengers, refunds, legs, refusal } = report;
  const [known] = salesWhere(journal, "id = ?", id);
  if (known) {
    const { product = known.product, reduction = known.reduction } = report.fare;
    const isOtherFare =
      passengers > 0 &&
      [
        [product, known.product],
        [reduction, known.reduction],
      ].some(([now, then]) => then !== "" && !isSame(now, then));
    const namesAnother = isOtherFare || (refunds !== undefined && known.refunds !== null && refunds !== known.refunds);
    const isEqual = known.passengers === passengers && known.cents === (cents ?? known.cents) && !namesAnother;
    if (isEqual && ridesOf(journal, known, report)?.length === known.rides.length) return undefined;
    throw new Problem(409, "id_reused", "this id stands for another sale already; a refund needs an id of its own");
  }
  const [named] = refunds === undefined ? [] : salesWhere(journal, "id = ?", refunds);
  if (named) return refundOf(journal, named, report);
  if (date === undefined || comfort === undefined || cents === undefined || legs === undefined)
    throw new Problem(
      404,
      "sale_unknown",
      `the journal has no sale ${quote(refunds)}; give the refund's date, legs, class and price`,
    );
  const journey =
    (passengers < 0 && asSold(journal, report, date, comfort)) || meaningOf(journal, report, date, comfort);
  if (journey)
    return {
      date,
      product: "",
      reduction: "",
      list_cents: null,
      ...journey,
      ...report.fare,
      id,
      cents,
      passengers,
      refunds: null,
    };
  throw new Problem(
    refusal?.status ?? 400,
    refusal?.code ?? "bad_input",
    refusal?.message ?? "there is no such journey",
  );
}

/** Whether a journey's refunds are now for more tickets than the journal has sold of it. */
function isOverdrawn(journal: Journal, { date, rides, class: comfort }: NewSale): boolean {
  const sql = "SELECT total(passengers) AS held FROM sales WHERE date = ? AND journey = ?";
  return journal.all<{ held: number }>(sql, date, journeyKey(rides, comfort))[0].held < 0;
}

/** Stores all of these sales or none. Returns each as it was stored, or nothing where its id was known. */
export function recordSales(
  journal: Journal,
  reports: Report[],
  bookingDate: string,
  channel: string,
): ((NewSale & { isOverdrawn: boolean }) | undefined)[] {
  return journal.write(() =>
    reports.map((report, k) => {
      try {
        const sale = resolve(journal, report);
        if (sale) insertSale(journal, sale, bookingDate, channel);
        return (
          sale && { ...sale, isOverdrawn: sale.passengers < 0 && sale.is_itinerary === 1 && isOverdrawn(journal, sale) }
        );
      } catch (error) {
        const { status, code, message } = refusalOf(error);
        throw new Problem(
          status,
          code,
          `sale ${k + 1} (id ${JSON.stringify(report.id)}): ${message}. Nothing was recorded`,
        );
      }
    }),
  );
}
