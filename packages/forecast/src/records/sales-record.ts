import { type JourneyRows, remembering } from "@railyield/railway/internal";
import { dateOfDay, dayNumber, InputError, type Inputs, NameIndex, parseDate } from "@railyield/tables";
import { type DemandModel, periodOfDay, periodSpans } from "../demand-model.ts";
import type { OfferLog } from "../offer-log.ts";

export interface RecordInputs extends Pick<Inputs, "sales_history" | "tickets" | "offered"> {
  /** The rows that price tests recorded. Unlike `offered`, they need not be complete. */
  lots?: OfferLog;
}

export type Dated = JourneyRows & { departure_date: string[] };
/** What one row of a sales history stands for. */
export type Grain = "day" | "period";

/** Days of sale that should have sold this many tickets and show none are not in the file. */
const MISSING_TICKETS = 20;
const SAMPLED_ROWS = 20_000;

export function rowsByDate(table: Pick<Dated, "rowCount" | "departure_date"> | undefined): Map<string, number[]> {
  const rows = new Map<string, number[]>();
  for (let row = 0; table && row < table.rowCount; row++) {
    const date = table.departure_date[row];
    (rows.get(date) ?? rows.set(date, []).get(date))?.push(row);
  }
  return rows;
}

/** Rows are daily if this share of a product's rows follow one for the day before. Rows of sales alone have gaps where nothing sold. */
const DAILY_SHARE = 0.3;

/**
 * What the rows stand for. Where no product has two, it is the `usual`. With the booking periods known, rows that lie in one each
 * and skip a day are for periods.
 */
export function grainOf(
  table: Dated & { days_before: Int32Array },
  byDate: Map<string, number[]>,
  usual: Grain,
  model?: Pick<DemandModel, "periodStarts">,
): Grain {
  const days = new Map<string, Set<number>>();
  let sampled = 0;
  for (const [date, rows] of byDate) {
    if (sampled > SAMPLED_ROWS) break;
    sampled += rows.length;
    for (const row of rows) {
      const key = [date, table.origin, table.destination, table.departure, table.trains, table.class]
        .map((column) => (typeof column === "string" ? column : column[row]))
        .join("\n");
      (days.get(key) ?? days.set(key, new Set()).get(key))?.add(table.days_before[row]);
    }
  }
  let [following, later] = [0, 0];
  for (const own of days.values()) {
    later += own.size - 1;
    for (const day of own) if (own.has(day + 1)) following++;
  }
  if (later === 0) return usual;
  const isOneEach = (own: Set<number>): boolean =>
    new Set([...own].map((day) => model && periodOfDay(model, day))).size === own.size;
  if (model && following < later && [...days.values()].every(isOneEach)) return "period";
  return following / later > DAILY_SHARE ? "day" : "period";
}

/** An operator's tickets or sales history, and the days of sale that it speaks of. */
export class SalesRecord {
  readonly inputs: RecordInputs;
  readonly table: Dated;
  readonly byDate: Map<string, number[]>;
  /** Whether the rows say what was on offer and did not sell. */
  readonly showsUnsold: boolean;
  readonly grain: Grain;
  /** Per row: its tickets, and its day of sale as days before departure. */
  readonly counts: Float64Array;
  readonly daysBefore: Int32Array;
  /** The days of sale that the record covers: from the first, and up to but without the second. */
  readonly covers: [from: number, until: number];
  /** The first day whose sales are still to come. */
  readonly today: number;
  /** Rows dated today or later. They are left out. */
  readonly lateRows: number;
  /** Rows of a booking period that has begun and not ended. */
  readonly #runningRows: number;
  #classes?: Set<string>;

  /** `usual` is the grain of a history in which no product has two rows. */
  constructor(inputs: RecordInputs, model: Pick<DemandModel, "periodStarts">, today?: string, usual: Grain = "period") {
    const { tickets, sales_history: history } = inputs;
    const table = tickets ?? history;
    if (!table) throw new InputError("calibration needs tickets or a sales history");
    const dayOf = remembering(dayNumber);
    this.inputs = inputs;
    this.table = table;
    this.byDate = rowsByDate(table);
    this.counts = tickets?.passengers ?? (history?.sales as Float64Array);
    this.daysBefore = tickets
      ? Int32Array.from(tickets.booking_date, (date, row) => dayOf(table.departure_date[row]) - dayOf(date))
      : (history?.days_before as Int32Array);
    this.showsUnsold =
      !tickets && history?.sales.some((sales, row) => sales === 0 && history.available[row] > 0) === true;
    this.grain = tickets || !history ? "day" : grainOf(history, this.byDate, usual, model);

    const given = today === undefined ? Infinity : dayNumber(parseDate(today));
    const sold = new Map<number, number>();
    const spans = periodSpans(model);
    let [late, running, lastDeparture] = [0, 0, -Infinity];
    for (const [date, rows] of this.byDate) {
      const day = dayOf(date);
      lastDeparture = Math.max(lastDeparture, day);
      for (const row of rows) {
        const soldOn = day - this.daysBefore[row];
        if (soldOn < given && !tickets && day - spans[periodOfDay(model, this.daysBefore[row])][1] >= given) running++;
        if (soldOn >= given) late++;
        else sold.set(soldOn, (sold.get(soldOn) ?? 0) + Math.max(0, this.counts[row]));
      }
    }
    const days = [...sold.keys()].sort((a, b) => a - b);
    const [first, last] = [days[0] ?? Infinity, days.at(-1) ?? -Infinity];
    const perDay = (from: number): number => [0, 1, 2].reduce((sum, k) => sum + (sold.get(from + k) ?? 0) / 3, 0);
    this.lateRows = late;
    this.#runningRows = this.grain === "period" ? running : 0;
    this.today = Number.isFinite(given) ? given : (this.grain === "day" ? last : lastDeparture) + 1;
    const silentDays = Math.min(this.today, lastDeparture + 1) - last - 1;
    this.covers =
      this.grain === "period"
        ? [-Infinity, this.today]
        : [
            3 * perDay(first) > MISSING_TICKETS ? first : -Infinity,
            silentDays * perDay(last - 2) > MISSING_TICKETS ? last + 1 : this.today,
          ];
  }

  /** For each of these classes: whether any row of the sales or the log names it. */
  classesInUse(names: string[]): boolean[] {
    this.#classes ??= new Set([...new Set(this.table.class), ...new Set(this.inputs.offered?.class)]);
    const index = new NameIndex(names, "class");
    const used = [...this.#classes].map((name) => index.all(name)[0]);
    return names.map((_, comfort) => used.includes(comfort));
  }

  get warnings(): string[] {
    const { lateRows, covers, today, table } = this;
    const file = table.source?.file ?? "the sales";
    return [
      lateRows > 0 &&
        `${file}: ${lateRows} rows are dated ${dateOfDay(today)} or later, and are left out of the forecast`,
      this.#runningRows > 0 &&
        `${file}: ${this.#runningRows} rows are for booking periods that have not ended, and are taken to hold only the sales before ${dateOfDay(today)}`,
      covers[1] < today &&
        `${file}: the sales end on ${dateOfDay(covers[1] - 1)}, so the days since are taken to be missing, not to have sold nothing`,
    ].filter((text) => typeof text === "string");
  }
}
