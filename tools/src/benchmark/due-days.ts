import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { NetworkDemand } from "@railyield/numerics";
import { sumOf } from "@railyield/numerics/internal";
import { batch } from "@railyield/pipeline";
import { Railway } from "@railyield/railway/internal";
import type { Tables } from "@railyield/tables";
import { dateOfDay, dayNumber, formatClock, planTables } from "@railyield/tables";
import { RunFolder } from "@railyield/tables/files";
import { DEMAND_SIDE_TABLES, STAGE_TABLES } from "../../../packages/pipeline/dist/stage-tables.js";
import type { Arguments } from "../arguments.ts";
import { percent, startTable } from "../print.ts";

const SEATS = 3000;
const TIMETABLE = `train_no,station,arrival,departure,capacity_second,km
IC 1,A,,08:00,${SEATS},0
IC 1,B,09:30,09:32,${SEATS},200
IC 1,C,11:00,,${SEATS},400
IC 3,A,,10:00,${SEATS},0
IC 3,B,11:30,11:32,${SEATS},200
IC 3,C,13:00,,${SEATS},400
`;
const DEMAND = "origin,destination,size\nA,B,60000\nA,C,90000\nB,C,40000\n";
const TICKETS = "departure_date,booking_date,origin,destination,departure,trains,class,price,passengers";
const [FIRST, NIGHTS] = [dayNumber("2030-09-03"), 45];
/** For each departure day: its true customers over those that were forecast. */
const FACTORS = [0.75, 1, 1.4];

const TRUTH = { ...DEMAND_SIDE_TABLES, ...STAGE_TABLES.forecast };

const legsOf = ({ itinerary_legs: use }: Tables<typeof TRUTH>, itinerary: number): number[] =>
  [...use.leg_id].filter((_, row) => use.itinerary_id[row] === itinerary);

/** By departure day: what a season earns, and on how many nights it was priced. Customers follow the model, without chance. */
async function season(
  folder: string,
  timetable: string,
  demand: string,
  allDays: boolean,
): Promise<{ revenue: number; nights: number }[]> {
  const days = FACTORS.map((factor, k) => ({
    factor,
    date: dateOfDay(FIRST + k),
    rows: [TICKETS],
    sold: [] as number[],
    revenue: 0,
    nights: 0,
  }));
  const truths = new Map<string, Tables<typeof TRUTH>>();
  const ticketsOn = (date: string): string => `${folder}-${date}.csv`;
  for (let today = FIRST - NIGHTS; today < FIRST + days.length; today++) {
    const coming = days.filter(({ date }) => dayNumber(date) >= today);
    for (const { date, rows } of coming) await writeFile(ticketsOn(date), rows.join("\n"));
    const inputs = { demand, ...(truths.size > 0 && { tickets: ticketsOn("{date}") }) };
    const config = {
      workers: 1,
      inputs,
      forecast: { top: "all" },
      pricing: { bound: "none", flexibleShare: 0 },
    } as const;
    const result = await batch(timetable, {
      from: coming[0].date,
      to: coming.at(-1)?.date,
      today: dateOfDay(today),
      out: folder,
      allDays,
      config,
    });
    if (result.failed.length > 0) throw new Error(result.failed[0].error);
    for (const [k, day] of coming.entries()) {
      const stored = await RunFolder.open(join(folder, day.date));
      const truth = truths.get(day.date) ?? (await stored.read(TRUTH));
      truths.set(day.date, truth);
      const { itinerary_prices: list } = await stored.read({ itinerary_prices: planTables.itinerary_prices }, truth);
      const [railway, left] = [new Railway(truth), dayNumber(day.date) - today];
      const [prices, availability] = [list.price, list.availability].map((values) =>
        values.slice(0, railway.products.count),
      );
      const sizes = new Float64Array(truth.markets.rowCount);
      for (const [row, market] of truth.market_demand.market_id.entries())
        sizes[market] = day.factor * truth.market_demand.size[row];
      const { first_day: first, last_day: last } = truth.periods;
      // The first night also sells to all who came before it.
      const from = today === FIRST - NIGHTS ? Infinity : left;
      const periodShares = Array.from(
        first,
        (own, period) => Math.max(0, Math.min(own, from) - Math.max(last[period], left) + 1) / (own - last[period] + 1),
      );
      const { sales } = new NetworkDemand(truth).evaluate({ sizes, periodShares, prices, availability });
      for (const [id, price] of prices.entries()) {
        const loads = legsOf(truth, id).map((leg) =>
          sumOf(day.sold.map((count, other) => (legsOf(truth, other).includes(leg) ? count : 0))),
        );
        const tickets = Math.max(0, Math.min(sales[id] * availability[id], ...loads.map((load) => SEATS - load)));
        const before = day.sold[id] ?? 0;
        day.sold[id] = before + tickets;
        day.revenue += tickets * price;
        const [count, market] = [Math.floor(before + tickets) - Math.floor(before), truth.itineraries.market_id[id]];
        const journey = [
          railway.names.origin(market),
          railway.names.destination(market),
          formatClock(truth.itineraries.departure[id]),
          railway.names.trains(id),
        ];
        if (count > 0) day.rows.push([day.date, dateOfDay(today), ...journey, "second", price, count].join());
      }
      day.nights += Number(result.days[k].due !== null);
    }
  }
  return days;
}

/** A season on a small, busy line, priced each night and priced only when due. */
export async function dueDays(_: Arguments, scratch: string): Promise<void> {
  const [timetable, demand] = [join(scratch, "timetable.csv"), join(scratch, "demand.csv")];
  await writeFile(timetable, TIMETABLE);
  await writeFile(demand, DEMAND);
  const [all, due] = await Promise.all(
    [true, false].map((allDays) => season(join(scratch, `${allDays}`), timetable, demand, allDays)),
  );
  const row = startTable(
    "Pricing only due days",
    "true demand over the forecast",
    "nights priced",
    "revenue against pricing each night",
  );
  for (const [k, factor] of FACTORS.entries())
    row(factor, `${due[k].nights} of ${all[k].nights}`, percent(due[k].revenue / all[k].revenue - 1, 3));
  const total = (days: typeof all, field: "revenue" | "nights"): number => sumOf(days.map((day) => day[field]));
  row(
    "the season",
    `${total(due, "nights")} of ${total(all, "nights")}`,
    percent(total(due, "revenue") / total(all, "revenue") - 1, 3),
  );
}
