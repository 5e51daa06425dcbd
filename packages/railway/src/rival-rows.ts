import type { Inputs, MarketForecast, Network } from "@railyield/tables";
import { formatClock, InputError, nameKey, parseClock, placeOf } from "@railyield/tables";

// What the rows of `rival_trains` must be, for the forecast and the service alike.

type Rows = NonNullable<Inputs["rival_trains"]>;

/** Assumed: a price below or above these multiples of our usual fare is a fault of whoever collected it. */
const [LOWEST, HIGHEST] = [1 / 25, 8];

export const isAbsurd = (price: number, usualFare: number): boolean =>
  !(price >= LOWEST * usualFare && price <= HIGHEST * usualFare);

/** A row's times, with an arrival after midnight counted past 24:00. */
export function rivalTimes(table: Rows, row: number): { departure: number; arrival: number } {
  const [departure, stated] = [table.departure[row], table.arrival[row]];
  if (stated === departure) throw new InputError("the train arrives when it leaves", placeOf(table, row, "arrival"));
  return { departure, arrival: stated + 1440 * Math.max(0, Math.ceil((departure - stated) / 1440)) };
}

/** Whether a text names a rival's train: by its name, by its number, or by its time of departure. */
export function namesRival(text: string, train: string, departure: number): boolean {
  const digits = (name: string): string | undefined => /(?:^|[^\d:])0*(\d+)$/.exec(name)?.[1];
  if (text.includes(":")) return Math.abs(parseClock(text.replace(/^.* (?=\d\d?:)/, "")) - departure) % 1440 < 1;
  return nameKey(text) === nameKey(train) || (/^\d+$/.test(text) && digits(text) === digits(train));
}

/** Such as "Ouigo 07:20". */
export const describeRival = (rivals: MarketForecast["rival_offers"], id: number): string =>
  `${rivals.operator[id]} ${formatClock(rivals.departure[id])}`;

/** Assumed: a rival that goes further than this share below our price has its own reasons. */
const ANSWERING = 0.2;

/** Whether a rival's price looks like an answer to ours: it has come down from `highest`, to ours or a little below. */
export const answersUs = (price: number, highest: number, ours: number): boolean =>
  price < highest && price <= ours + 0.01 && price >= (1 - ANSWERING) * ours;

/** Of some itineraries, the direct one that leaves nearest to a time, or else any. -1 if there is none. */
export function nearestItinerary(
  { departure, transfers }: Network["itineraries"],
  ids: Iterable<number>,
  time: number,
): number {
  const gap = (id: number): number => Math.abs(departure[id] - time) + 1440 * transfers[id];
  return [...ids].sort((a, b) => gap(a) - gap(b))[0] ?? -1;
}
