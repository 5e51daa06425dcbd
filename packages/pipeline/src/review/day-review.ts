import { groupBy } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import type { Inventory } from "@railyield/railway";
import { remembering } from "@railyield/railway/internal";
import { dayNumber } from "@railyield/tables";
import type { KeptTimetable } from "../snapshots/snapshot-store.ts";
import type { Tickets } from "./daily-sales.ts";
import { amountOf } from "./daily-sales.ts";
import type { SoldJourney } from "./journeys.ts";
import { journeyFinder, marketKey, Sums } from "./journeys.ts";
import type { ReviewRows } from "./review-tables.ts";

type Sold = Sums<"tickets" | "revenue">;

/** One departure day's sales by train, market and product. The total stands under "". */
export interface DaySums extends Record<"train" | "market" | "product" | "total", Sold> {
  journeys: SoldJourney[];
}

/** A class is sold out at this share of its seats for sale, and early from so many days before departure. */
const [FULL, EARLY_DAYS] = [0.99, 2];
/** A train is worth a look below this load, if its last week's fares were this far above its markets'. Both assumed. */
const [EMPTY, DEAR] = [0.7, 0.05];

export function sumDay(tickets: Tickets, inventory?: Inventory): DaySums {
  const [find, sums] = [journeyFinder(inventory), (): Sold => new Sums("tickets", "revenue")];
  const day: DaySums = { train: sums(), market: sums(), product: sums(), total: sums(), journeys: [] };
  const byJourney = new Map<SoldJourney, [tickets: number, revenue: number]>();
  const add = (to: Record<"tickets" | "revenue", number>, count: number, amount: number): void => {
    to.tickets += count;
    to.revenue += amount;
  };
  for (let row = 0; row < tickets.rowCount; row++) {
    const [journey, amount] = [find(tickets, row), amountOf(tickets, row)];
    const own = byJourney.get(journey) ?? [0, 0];
    day.journeys.push(journey);
    byJourney.set(journey, [own[0] + tickets.passengers[row], own[1] + amount]);
    add(day.product.at(tickets.product[row]), tickets.passengers[row], amount);
  }
  day.total.at("");
  for (const [{ origin, destination, parts }, [count, amount]] of byJourney) {
    add(day.total.at(""), count, amount);
    add(day.market.at(marketKey(origin, destination)), count, amount);
    for (const { train, share } of parts) add(day.train.at(train), count, share * amount);
  }
  return day;
}

/** By train: the passengers and seats of its fullest leg. By train too: the class that sold out first, and when. */
function fillTrains(
  inventory: Inventory<KeptTimetable>,
  tickets: Tickets,
  { journeys }: DaySums,
  before: Int32Array,
): {
  fullest: Map<string, [passengers: number, seats: number]>;
  soldOut: Map<string, { comfort: number; days: number }>;
} {
  const { capacities, legs, trains } = inventory.tables;
  const [seats, held] = [capacities.seats, capacities.held].map((column) => inventory.byLegClass(capacities, column));
  const [booked, soldOut] = [new Float64Array(seats.length), new Map<string, { comfort: number; days: number }>()];
  const { members } = groupBy(before, 1 + before.reduce((a, b) => Math.max(a, b), 0));
  for (const row of members.reverse()) {
    const { parts, comfort } = journeys[row];
    for (const { ride, train } of parts) {
      for (let leg = ride?.[0] ?? 0; ride && comfort !== undefined && leg <= ride[1]; leg++) {
        const at = inventory.legClass(leg, comfort);
        booked[at] += tickets.passengers[row];
        if (seats[at] > 0 && booked[at] >= FULL * (seats[at] - held[at]) && !soldOut.has(train))
          soldOut.set(train, { comfort, days: before[row] });
      }
    }
  }
  const fullest = new Map<string, [number, number]>();
  for (let leg = 0; leg < legs.rowCount; leg++) {
    const first = inventory.legClass(leg, 0);
    const [on, all] = [booked, seats].map((values) => sumOf(values.subarray(first, first + inventory.classCount)));
    const [most = -1, of = 1] = fullest.get(trains.train_no[legs.train_id[leg]]) ?? [];
    if (all > 0 && on / all > most / of) fullest.set(trains.train_no[legs.train_id[leg]], [on, all]);
  }
  return { fullest, soldOut };
}

/** What a day's timetable adds to its sums: loads, the trains that sold out early, and those that left empty at high prices. */
export function reviewTrains(
  date: string,
  inventory: Inventory<KeptTimetable>,
  tickets: Tickets,
  day: DaySums,
): Pick<ReviewRows, "sold_out" | "empty_seats"> & { loads: Map<string, number> } {
  const leadOf = remembering((text) => Math.max(0, dayNumber(date) - dayNumber(text)));
  const before = Int32Array.from(tickets.booking_date, leadOf);
  const { fullest, soldOut } = fillTrains(inventory, tickets, day, before);
  const loads = new Map([...fullest].map(([train, [on, seats]]) => [train, on / seats]));
  const [early, late] = [new Sums("until", "since", "revenue"), new Sums("tickets", "revenue")];
  const [others, ofLastWeek] = [
    new Float64Array(1 + before.reduce((a, b) => Math.max(a, b), 0)),
    new Map<SoldJourney, [number, number]>(),
  ];
  for (const [row, journey] of day.journeys.entries()) {
    const [count, amount] = [tickets.passengers[row], amountOf(tickets, row)];
    const full = journey.parts.filter(({ train }) => soldOut.has(train));
    if (full.length === 0) others[before[row]] += count;
    for (const { train } of full.filter((part) => soldOut.get(part.train)?.comfort === journey.comfort)) {
      early.at(train)[before[row] >= (soldOut.get(train)?.days ?? 0) ? "until" : "since"] += count;
      early.at(train).revenue += amount;
    }
    const [sold = 0, paid = 0] = ofLastWeek.get(journey) ?? [];
    if (before[row] <= 7) ofLastWeek.set(journey, [sold + count, paid + amount]);
  }
  const keyOf = ({ origin, destination, comfort }: SoldJourney): string =>
    `${marketKey(origin, destination)} ${comfort}`;
  for (const [journey, [count, amount]] of ofLastWeek) {
    late.at(keyOf(journey)).tickets += count;
    late.at(keyOf(journey)).revenue += amount;
  }
  const fares = new Sums("paid", "usual");
  for (const [journey, [count, amount]] of ofLastWeek) {
    const market = late.at(keyOf(journey));
    for (const { train, share } of market.tickets > 0 ? journey.parts : []) {
      fares.at(train).paid += share * amount;
      fares.at(train).usual += (share * count * market.revenue) / market.tickets;
    }
  }
  return {
    loads,
    sold_out: [...soldOut]
      .filter(([, { days }]) => days >= EARLY_DAYS)
      .map(([train, { comfort, days }]) => {
        const { until, since, revenue } = early.at(train);
        const wanted = (until * sumOf(others)) / sumOf(others.subarray(days));
        const estimate = Number.isFinite(wanted) ? Math.max(0, wanted - until - since) : NaN;
        return {
          date,
          train,
          class: inventory.tables.classes.name[comfort],
          days_before: days,
          estimated_turned_away: estimate,
          mean_fare: revenue / (until + since) || 0,
        };
      }),
    empty_seats: [...fares].flatMap(([train, { paid, usual }]) => {
      const [on = 1, seats = 1] = fullest.get(train) ?? [];
      return on / seats < EMPTY && usual > 0 && paid / usual > 1 + DEAR
        ? [{ date, train, load: on / seats, empty_seats: seats - on, fare_over_market: paid / usual - 1 }]
        : [];
    }),
  };
}
