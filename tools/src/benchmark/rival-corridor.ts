import { Random } from "@railyield/numerics";
import type { Inputs } from "@railyield/tables";
import { dateOfDay, dayNumber, formatClock, inputTables, tableFromRows } from "@railyield/tables";
// A made-up corridor with a rival. Its customers share no code and no form with the product's model: each has a
// time, a value of time and a limit of their own, and takes the train of least cost with a normal whim on top.

export const OURS = [390, 510, 630, 750, 870, 990, 1110, 1230];
const RIVALS = [400, 560, 740, 920, 1080, 1200];
export const [MINUTES, SEATS, DAYS_OF_SALE, FIRST_DAY] = [180, 300, 21, dayNumber("2030-01-07")];
const CUSTOMERS_A_DAY = 170;
/** In money: what a customer holds against the rival, and the deviation of a whim. */
const [DISLIKE, WHIM] = [6, 7];

export const TIMETABLE = [
  "train_no,station,arrival,departure,distance,capacity_second",
  ...OURS.flatMap((time, k) => [
    `IC ${k + 1},West,,${formatClock(time)},0,${SEATS}`,
    `IC ${k + 1},East,${formatClock(time + MINUTES)},,450,${SEATS}`,
  ]),
].join("\n");

/** By days before departure and rival train. Its log price drifts from day to day, around a level for the departure day. */
export function rivalPrices(day: number): number[][] {
  const random = new Random(1, day);
  const level = 0.25 * random.normal();
  let own = RIVALS.map(() => 0.3 * random.normal());
  return Array.from({ length: DAYS_OF_SALE }, () => {
    own = own.map((value) => 0.9 * value + 0.13 * random.normal());
    return own.map((value) => Math.round(38 * Math.exp(level + value)));
  }).reverse();
}

export const rivalRows = (days: number[]): NonNullable<Inputs["rival_trains"]> =>
  tableFromRows(
    inputTables.rival_trains,
    days.flatMap((day) =>
      rivalPrices(day).flatMap((prices, before) =>
        prices.map((price, k) => ({
          ...{
            operator: "Rapid",
            origin: "West",
            destination: "East",
            departure: RIVALS[k],
            arrival: RIVALS[k] + MINUTES + 10,
            price,
          },
          ...{ departure_date: dateOfDay(day), booking_date: dateOfDay(day - before) },
        })),
      ),
    ),
  );

/** One day of sale: our tickets by train, which come off `seats`. The same people come whatever our prices are. */
export function sell(day: number, before: number, prices: number[], seats: number[]): number[] {
  const [random, rivals] = [new Random(2, day, before), rivalPrices(day)[before]];
  const sold = OURS.map(() => 0);
  const count = CUSTOMERS_A_DAY * Math.exp(0.08 * new Random(3, day).normal()) * (1.5 - before / DAYS_OF_SALE);
  for (let customer = 0; customer < count; customer++) {
    const [wish, perMinute, limit] = [
      random.between(360, 1260),
      0.12 * Math.exp(0.6 * random.normal()),
      65 * Math.exp(0.45 * random.normal()),
    ];
    const cost = (price: number, time: number): number =>
      price + perMinute * Math.abs(time - wish) + WHIM * random.normal();
    const costs = OURS.map((time, k) => cost(prices[k], time) + (seats[k] > 0 ? 0 : Infinity));
    const other = Math.min(limit, ...RIVALS.map((time, k) => cost(rivals[k] + DISLIKE + 10 * perMinute, time)));
    const best = costs.indexOf(Math.min(...costs));
    if (costs[best] >= other) continue;
    sold[best]++;
    seats[best]--;
  }
  return sold;
}

/** The operator's own record of some days, under prices that its managers set by habit. */
export function history(days: number[]): NonNullable<Inputs["sales_history"]> {
  const rows = days.flatMap((day) => {
    const [random, seats] = [new Random(4, day), OURS.map(() => SEATS)];
    const levels = OURS.map(() => 40 * Math.exp(0.2 * random.normal()));
    return Array.from({ length: DAYS_OF_SALE }, (_, k) => DAYS_OF_SALE - 1 - k).flatMap((before) => {
      const prices = levels.map((level) => Math.round(level * Math.exp(0.1 * random.normal())));
      const open = seats.map((left) => Number(left > 0));
      return sell(day, before, prices, seats).map((sales, k) => ({
        ...{
          departure_date: dateOfDay(day),
          days_before: before,
          origin: "West",
          destination: "East",
          departure: OURS[k],
        },
        ...{ trains: `IC ${k + 1}`, class: "second", price: prices[k], available: open[k], sales },
      }));
    });
  });
  return tableFromRows(inputTables.sales_history, rows);
}
