import type { Railway } from "@railyield/railway/internal";
import { describeJourney, productFinder, unmatchedLogWarning } from "@railyield/railway/internal";
import { dayNumber, InputError, nameKey, placeOf } from "@railyield/tables";
import type { DemandModel } from "../demand-model.ts";
import type { RivalLog } from "../rival-trains/rival-log.ts";
import type { Rival } from "../rivals.ts";
import type { DayRows, MarketOf } from "./cells.ts";
import { type Dated, rowsByDate, type SalesRecord } from "./sales-record.ts";
import { type Shape, shapeOf } from "./shape.ts";

/** `gravity`, the gravity model's weight, and `rivals` are those of the latest timetable that has the market. */
export interface MarketRows extends MarketOf<DayRows> {
  gravity: number;
  rivals: Rival[];
}

/** A market under one timetable, with each itinerary's position in it. */
type Known = { shape: Shape; positions: Map<number, number>; rows: MarketRows };

/** Beyond this share of unmatched rows, the timetable is not theirs. */
const MAX_UNMATCHED = 0.9;

export const marketKey = (origin: string, destination: string): string => `${nameKey(origin)}\n${nameKey(destination)}`;

/** Refuses a history's rows that contradict themselves or each other. */
export function checkRows({ inputs, showsUnsold }: SalesRecord, { sales, shape }: DayRows): void {
  const history = inputs.tickets ? undefined : inputs.sales_history;
  const seen = new Set<number>();
  for (let at = 0; history && at < sales.length; at += 2) {
    const row = sales[at];
    if (history.sales[row] > 0 && history.available[row] === 0)
      throw new InputError("tickets were sold although the offer was closed", placeOf(history, row, "available"));
    if (showsUnsold && seen.size === seen.add(history.days_before[row] * shape.products + sales[at + 1]).size)
      throw new InputError("an earlier row has the same day, booking day, itinerary and class", placeOf(history, row));
  }
}

/** Sorts an operator's rows into market days, each under its own timetable. */
export class Records {
  /** The departure dates, in order. */
  readonly dates: string[];
  readonly #record: SalesRecord;
  readonly #model: DemandModel;
  readonly #unmatchedLog: number[] = [];
  readonly #logRows: Record<"offered" | "lots", Map<string, number[]>>;
  readonly #markets = new Map<string, MarketRows>();
  readonly #rowCount: number;
  #matched = 0;
  #firstUnmatched = Infinity;

  constructor(record: SalesRecord, model: DemandModel) {
    this.#record = record;
    this.#model = model;
    this.#logRows = { offered: rowsByDate(record.inputs.offered), lots: rowsByDate(record.inputs.lots) };
    this.#rowCount = record.table.rowCount - record.lateRows;
    this.dates = [...record.byDate.keys()].filter((date) => this.#rowsOf(date).length > 0).sort();
    if (!this.dates.some((date) => this.#rowsOf(date).some((row) => record.counts[row] > 0)))
      throw new InputError(`the history has no sales${record.lateRows > 0 ? " before --today" : ""}`, {
        file: record.table.source?.file,
      });
  }

  #rowsOf(date: string): number[] {
    const { byDate, daysBefore, today } = this.#record;
    const daysLeft = dayNumber(date) - today;
    return (byDate.get(date) ?? []).filter((row) => daysBefore[row] > daysLeft);
  }

  get unmatched(): number {
    return this.#rowCount - this.#matched;
  }

  /** Reads the rows of these dates against their timetable. */
  add(
    railway: Railway,
    dates: string[],
    rivalsOf: (market: number) => Rival[],
    gravity: Float64Array,
    trains?: RivalLog,
  ): void {
    const { classes, itineraries } = railway.tables;
    const record = this.#record;
    const find = productFinder(railway);
    const inUse = record.classesInUse(classes.name);
    const known = new Map<number, Known>();
    const marketOf = (market: number): Known => {
      const [origin, destination] = [railway.names.origin(market), railway.names.destination(market)];
      const key = marketKey(origin, destination);
      const days = this.#markets.get(key)?.days ?? [];
      const rows = { origin, destination, days, gravity: gravity[market], rivals: rivalsOf(market) };
      this.#markets.set(key, rows);
      const positions = new Map(Array.from(railway.itineraries(market), (id, k) => [id, k]));
      return { rows, positions, shape: shapeOf(railway, market, this.#model.windowMinutes, inUse) };
    };
    const byDate = dates.map((date) => ({ date, days: new Map<number, DayRows>() }));
    const dayIn = (market: number, { date, days }: (typeof byDate)[0]): DayRows => {
      const { shape, rows } = known.get(market) as Known;
      const day = {
        day: dayNumber(date),
        shape,
        sales: [],
        offered: [],
        lots: [],
        rivals: trains?.on(dayNumber(date)).get(market),
      };
      days.set(market, day);
      rows.days.push(day);
      return day;
    };
    for (const own of byDate) {
      const place = (table: Dated, row: number, list: "sales" | "offered" | "lots"): boolean => {
        const found = find(table, row);
        const id = railway.products.itineraryOf(found);
        const market = itineraries.market_id[id];
        if (found < 0 || !(list === "sales" || known.has(market))) return false;
        const { positions } = known.get(market) ?? (known.set(market, marketOf(market)).get(market) as Known);
        const product = railway.products.of(positions.get(id) ?? 0, railway.products.classOf(found));
        (own.days.get(market) ?? dayIn(market, own))[list].push(row, product);
        return true;
      };
      for (const row of this.#rowsOf(own.date)) {
        if (place(record.table, row, "sales")) this.#matched++;
        else this.#firstUnmatched = Math.min(this.#firstUnmatched, row);
      }
      for (const name of ["offered", "lots"] as const)
        for (const row of this.#logRows[name].get(own.date) ?? []) {
          const log = record.inputs[name] as Dated;
          if (!place(log, row, name) && name === "offered" && find(log, row) < 0) this.#unmatchedLog.push(row);
        }
      for (const day of own.days.values()) checkRows(record, day);
    }
    // Ticket rows are silent about a day on which a market sold nothing.
    if (!record.showsUnsold)
      for (const market of known.keys()) for (const own of byDate) if (!own.days.has(market)) dayIn(market, own);
  }

  /** The markets that sold anything, and a warning if rows were left out. */
  finish(): { markets: MarketRows[]; warnings: string[] } {
    const { unmatched } = this;
    const { table, counts } = this.#record;
    const example = Number.isFinite(this.#firstUnmatched)
      ? `, such as ${describeJourney(table, this.#firstUnmatched)}`
      : "";
    const text = `${unmatched} of ${this.#rowCount} rows match no itinerary of their day's timetable${example}`;
    const markets = [...this.#markets.values()].filter(({ days }) =>
      days.some(({ sales }) => sales.some((row, at) => at % 2 === 0 && counts[row] > 0)),
    );
    if (unmatched > MAX_UNMATCHED * this.#rowCount || markets.length === 0) throw new InputError(text);
    for (const { days } of markets) days.sort((a, b) => a.day - b.day);
    const nameOf = ({ origin, destination }: MarketRows): string => `${origin}\n${destination}`;
    return {
      markets: markets.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1)),
      warnings: [
        ...(unmatched > 0 ? [`${text}; they are left out`] : []),
        ...unmatchedLogWarning(this.#record.inputs.offered, this.#unmatchedLog),
      ],
    };
  }
}
