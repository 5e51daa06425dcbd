import { sumOf } from "@railyield/numerics/internal";
import type { Inventory } from "@railyield/railway";
import type { Inputs } from "@railyield/tables";
import { dateOfDay, dayNumber, weekdayOf } from "@railyield/tables";
import type { KeptTimetable } from "../snapshots/snapshot-store.ts";
import type { Level } from "./budget.ts";
import { budgetOn } from "./budget.ts";
import type { Tickets } from "./daily-sales.ts";
import { amountOf } from "./daily-sales.ts";
import type { DaySums } from "./day-review.ts";
import { reviewTrains, sumDay } from "./day-review.ts";
import type { DayForecasts, PastForecast } from "./forecasts.ts";
import { LEADS } from "./forecasts.ts";
import { marketKey, Sums } from "./journeys.ts";
import type { ReviewRows } from "./review-tables.ts";

const COMPARED = [
  "days",
  "tickets",
  "revenue",
  "oldTickets",
  "oldRevenue",
  "besideOld",
  "oldDays",
  "budget",
  "besideBudget",
  "budgetDays",
] as const;
const HEADLINE_LEADS = [7, 30, 60] as const;

type Compared = Sums<(typeof COMPARED)[number]>;

/** All that is known of one departure day. */
export interface DayRecord {
  date: string;
  tickets: Tickets;
  lastYear?: Tickets;
  forecasts?: DayForecasts;
  inventory?: Inventory<KeptTimetable>;
  budget?: Inputs["budget"];
}

export function figuresOf(
  sums: ReturnType<Compared["at"]>,
): Omit<Required<ReviewRows["product_results"][0]>, "product"> {
  const [hasOld, hasBudget] = [sums.oldDays > 0 ? 1 : NaN, sums.budgetDays > 0 ? 1 : NaN];
  const over = (own: number, other: number): number => (other > 0 ? own / other - 1 : NaN);
  return {
    ...{
      tickets: sums.tickets,
      revenue: sums.revenue,
      mean_fare: sums.tickets > 0 ? sums.revenue / sums.tickets : NaN,
    },
    ...{
      last_year_tickets: hasOld * sums.oldTickets,
      last_year_revenue: hasOld * sums.oldRevenue,
      over_last_year: over(sums.besideOld, sums.oldRevenue),
    },
    ...{ budget: hasBudget * sums.budget, over_budget: over(sums.besideBudget, sums.budget) },
  };
}

/** Adds up departure days, one after another, into the rows of a review. */
export class ReviewSums {
  readonly byDay: Compared = new Sums(...COMPARED);
  readonly total: Compared = new Sums(...COMPARED);
  /** Tickets for trains that the day's timetable lacks, and days on which the batch knew clearly more tickets than the sales have. */
  unmatched = 0;
  readonly incomplete: string[] = [];
  readonly #weeks: Compared = new Sums(...COMPARED);
  readonly #markets: Compared = new Sums(...COMPARED);
  readonly #products: Compared = new Sums(...COMPARED);
  readonly #loads = new Sums("sum", "count");
  readonly #marketForecasts = new Sums("tickets", "days");
  readonly #errors = new Sums("trains", "missed", "forecast", "sold", "held");
  readonly #rows: Pick<ReviewRows, "train_results" | "sold_out" | "empty_seats" | "shadow_results"> = {
    train_results: [],
    sold_out: [],
    empty_seats: [],
    shadow_results: [],
  };

  add({ date, tickets, lastYear, forecasts, inventory, budget: table }: DayRecord): void {
    const [day, old] = [sumDay(tickets, inventory), lastYear && sumDay(lastYear, inventory)];
    const budget = table && budgetOn(table, date, inventory);
    const week = dateOfDay(dayNumber(date) - weekdayOf(dayNumber(date)));
    const compare = (into: Compared, level: Level, rename?: string): void => {
      for (const key of new Set([
        ...day[level].keys(),
        ...(old?.[level].keys() ?? []),
        ...(budget?.[level].keys() ?? []),
      ])) {
        const [sums, now, then, planned] = [
          into.at(rename ?? key),
          day[level].get(key),
          old?.[level].get(key),
          budget?.[level].get(key),
        ];
        const own = [
          1,
          now?.tickets,
          now?.revenue,
          then?.tickets,
          then?.revenue,
          old && now?.revenue,
          old && 1,
          planned,
          planned === undefined ? 0 : now?.revenue,
          planned === undefined ? 0 : 1,
        ];
        for (const [k, name] of COMPARED.entries()) sums[name] += own[k] ?? 0;
      }
    };
    compare(this.total, "total");
    compare(this.byDay, "total", date);
    compare(this.#weeks, "total", week);
    compare(this.#markets, "market");
    compare(this.#products, "product");

    const { loads, sold_out = [], empty_seats = [] } = (inventory && reviewTrains(date, inventory, tickets, day)) ?? {};
    this.#rows.sold_out.push(...sold_out);
    this.#rows.empty_seats.push(...empty_seats);
    for (const [row, { parts }] of inventory ? day.journeys.entries() : [])
      if (!parts[0].ride) this.unmatched += Math.abs(tickets.passengers[row]);
    const rowsIn = (rows?: PastForecast): Map<string, number> => new Map(rows?.train.map((train, row) => [train, row]));
    const [last, past] = [rowsIn(forecasts?.last), HEADLINE_LEADS.map((lead) => rowsIn(forecasts?.byLead.get(lead)))];
    for (const train of [...new Set([...last.keys(), ...day.train.keys()])].filter(Boolean)) {
      const { tickets: count = 0, revenue = 0 } = day.train.get(train) ?? {};
      const id = inventory?.tables.trains.train_no.indexOf(train) ?? -1;
      const {
        from: origin,
        to: destination,
        departure,
      } = inventory?.firstLeg[id] === undefined
        ? { from: "", to: "", departure: "" }
        : inventory.describe(inventory.wholeTrain(id));
      const load = loads?.get(train);
      this.#rows.train_results.push({
        ...{
          date,
          train,
          origin,
          destination,
          departure,
          tickets: count,
          revenue,
          mean_fare: count > 0 ? revenue / count : NaN,
          load,
        },
        ...Object.fromEntries(
          HEADLINE_LEADS.map((lead, k) => [
            `forecast_tickets_${lead}`,
            forecasts?.byLead.get(lead)?.forecast_tickets[past[k].get(train) ?? -1],
          ]),
        ),
        ...{
          last_year_revenue: old?.train.get(train)?.revenue,
          budget: budget?.train.get(train),
          arm: forecasts?.last.arm[last.get(train) ?? -1],
        },
      });
      this.#loads.at(week).sum += load ?? 0;
      this.#loads.at(week).count += Number(load !== undefined);
    }
    if (forecasts) this.#judge(date, tickets, day, forecasts);
  }

  #judge(date: string, tickets: Tickets, day: DaySums, { byLead, last, nights, shadow }: DayForecasts): void {
    const known = sumOf(last.train.map((train, row) => (train ? last.sold[row] : 0)));
    const sold = sumOf([...day.train.values()].map((own) => own.tickets));
    if (known > 10 + 1.1 * Math.max(0, sold)) this.incomplete.push(date);
    for (const [lead, rows] of [...byLead].filter(([own]) => LEADS.includes(own))) {
      for (const [row, train] of rows.train.entries()) {
        const forecast = rows.forecast_tickets[row];
        if (["control", "shadow"].includes(rows.arm[row]) && !(rows.incumbent_tickets[row] >= 0)) continue;
        if (!train) {
          const sums = this.#marketForecasts.at(`${lead} ${marketKey(rows.origin[row], rows.destination[row])}`);
          [sums.tickets, sums.days] = [sums.tickets + forecast, sums.days + 1];
          continue;
        }
        const [sums, sold] = [this.#errors.at(String(lead)), day.train.get(train)?.tickets ?? 0];
        sums.trains++;
        sums.missed += Math.abs(forecast - sold);
        sums.forecast += forecast;
        sums.sold += sold;
        sums.held += Number(rows.low[row] <= sold && sold <= rows.high[row]);
      }
    }
    const seen = new Sums("tickets", "revenue");
    for (const [row, { parts }] of nights.size > 0 ? day.journeys.entries() : []) {
      for (const { train, share } of nights.has(tickets.booking_date[row]) ? parts : []) {
        seen.at(train).tickets += tickets.passengers[row];
        seen.at(train).revenue += share * amountOf(tickets, row);
      }
    }
    for (const [train, { tickets: due, ours, theirs, gain }] of shadow)
      this.#rows.shadow_results.push({
        date,
        train,
        our_price: ours / due,
        incumbent_price: theirs / due,
        forecast_tickets: due,
        ...seen.at(train),
        estimated_gain: gain,
      });
  }

  get rows(): Omit<ReviewRows, "change_results"> {
    const richest = (sums: Compared): [string, ReturnType<Compared["at"]>][] =>
      [...sums].sort(([, a], [, b]) => b.revenue - a.revenue);
    const falling = <T>(rows: T[], of: (row: T) => number | undefined): T[] =>
      rows.toSorted((a, b) => (of(b) || 0) - (of(a) || 0));
    const forecastOf = (key: string, lead: number): number | undefined => {
      const own = this.#marketForecasts.get(`${lead} ${key}`);
      return own?.days === this.byDay.size ? own.tickets : undefined;
    };
    return {
      train_results: this.#rows.train_results,
      market_results: richest(this.#markets).map(([key, sums]) => ({
        ...{ origin: key.split("\n")[0], destination: key.split("\n")[1], ...figuresOf(sums) },
        ...Object.fromEntries(HEADLINE_LEADS.map((lead) => [`forecast_tickets_${lead}`, forecastOf(key, lead)])),
      })),
      product_results: richest(this.#products).map(([product, sums]) => ({ product, ...figuresOf(sums) })),
      week_results: [...this.#weeks].map(([week, sums]) => ({
        week,
        days: sums.days,
        load: this.#loads.at(week).sum / this.#loads.at(week).count,
        ...figuresOf(sums),
      })),
      forecast_errors: LEADS.flatMap((days_before) => {
        const { trains, missed, forecast, sold, held } = this.#errors.at(String(days_before));
        return sold > 0
          ? [{ days_before, trains, error: missed / sold, bias: forecast / sold - 1, coverage: held / trains }]
          : [];
      }),
      sold_out: falling(this.#rows.sold_out, (row) => row.estimated_turned_away),
      empty_seats: falling(this.#rows.empty_seats, (row) => (row.empty_seats ?? 0) * (row.fare_over_market ?? 0)),
      shadow_results: falling(this.#rows.shadow_results, (row) => Math.abs(row.estimated_gain ?? 0)),
    };
  }
}
