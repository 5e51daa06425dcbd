import { setImmediate as breathe } from "node:timers/promises";
import { departuresOf } from "@railyield/selling";
import type { Now } from "@railyield/selling/internal";
import { nameKey } from "@railyield/tables";
import type { Row } from "@railyield/workbench";
import { z } from "zod";
import type { Clock } from "../clock.ts";
import { date } from "../http/schemas.ts";
import { LIMITS } from "../limits.ts";
import type { DayOnSale } from "../plans/day-on-sale.ts";
import type { Days } from "../plans/days.ts";
import { withStranded } from "./stranded-list.ts";

const SORTS = [
  "stake",
  "departure",
  "train",
  "booked_load",
  "expected_load",
  "pace",
  "revenue_sold",
  "revenue_ahead",
] as const;

export const listQuery = z.strictObject({
  date: date.optional().describe("Without it, all coming days."),
  until: date.optional().describe("The last day of a range that starts with date, or today."),
  search: z
    .string()
    .max(LIMITS.nameLength)
    .default("")
    .describe("Words of a train's names or of the stations at which it calls."),
  alert: z.string().max(40).default("").describe("A kind of alert, or any."),
  sort: z.enum(SORTS).default("stake"),
  order: z.enum(["ascending", "descending"]).default("descending"),
  limit: z.coerce.number().int().min(1).max(1000).default(50),
});

/** What is due changes with time alone, but slowly. */
const FRESH_MILLISECONDS = 60_000;

/** What a train's row says once it has left. It sells until it leaves its last stop but one. */
export function progressOf({ routes }: DayOnSale, train: number, { minute }: Now): Partial<Row> {
  const [first, last] = routes.wholeTrain(train).map((leg) => routes.tables.legs.departure[leg] < minute);
  if (last) return { progress: "departed", alerts: [], stake: 0, revenue_ahead: 0, tickets_ahead: 0 };
  return first ? { progress: "under_way" } : {};
}

/** The departure list of every day on sale. A day's rows are worked out again only when it has changed. */
export class DepartureBoard {
  readonly #days: Days;
  readonly #clock: Clock;
  readonly #rows = new WeakMap<DayOnSale, { key: string; rows: Row[] }>();
  readonly #words = new WeakMap<object, Map<string, string>>();

  constructor(days: Days, clock: Clock) {
    this.#days = days;
    this.#clock = clock;
  }

  /** The dates with trains or with passengers, from today on. */
  get coming(): string[] {
    const days = this.#days;
    return [...days.slots.keys()]
      .sort()
      .filter((date) => date >= this.#clock.today() && (days.on(date) || days.strandedOn(date).length > 0));
  }

  async rowsOn(date: string): Promise<Row[]> {
    const day = this.#days.find(date);
    return withStranded(
      day ? await this.#rowsOf(day) : [],
      this.#days.strandedOn(date),
      day?.routes.tables.trains.train_no ?? [],
    );
  }

  async #rowsOf(day: DayOnSale): Promise<Row[]> {
    const stale = this.#days.staleness(day);
    const key = `${day.version} ${stale} ${this.#clock.today()} ${Math.floor(Date.now() / FRESH_MILLISECONDS)}`;
    const known = this.#rows.get(day);
    if (known?.key === key) return known.rows;
    await breathe();
    const { sheet, routes } = day;
    const trainOf = new Map(routes.tables.trains.train_no.map((name, train) => [name, train]));
    const rows = departuresOf(sheet, routes, { ...day.standing(this.#clock.now()), stale }).map((row) =>
      Object.assign(row, {
        date: sheet.date,
        revenue_sold: day.tally.takings[trainOf.get(row.train) ?? 0],
        ...(sheet.isControl?.[trainOf.get(row.train) ?? 0] && { control: true, alerts: [], stake: 0 }),
        ...progressOf(day, trainOf.get(row.train) ?? 0, day.now(this.#clock)),
      }),
    );
    this.#rows.set(day, { key, rows });
    return rows;
  }

  /** By train: its names and stations, as searched. */
  #wordsOf({ routes }: DayOnSale): Map<string, string> {
    const { trains, legs, stations } = routes.tables;
    if (!this.#words.has(routes)) {
      const keys = stations.name.map(nameKey);
      const words = trains.train_no.map((name, train): [string, string] => {
        const [first, last] = routes.wholeTrain(train);
        const calls = [legs.from_id[first], ...legs.to_id.subarray(first, last + 1)];
        return [
          name,
          [
            ...[name, ...trains.other_names[train].split("|")].map(nameKey),
            ...calls.map((station) => keys[station]),
          ].join(" "),
        ];
      });
      this.#words.set(routes, new Map(words));
    }
    return this.#words.get(routes) as Map<string, string>;
  }

  async list({
    date: chosen,
    until,
    search,
    alert,
    sort,
    order,
    limit,
  }: z.output<typeof listQuery>): Promise<{ total: number; departures: Row[] }> {
    const typed = search
      .split(/[\s→]+/)
      .filter(Boolean)
      .map(nameKey);
    const words = typed.filter((word) => typed.length === 1 || !["to", "from", "nach", "von", "-", "–"].includes(word));
    const rows: Row[] = [];
    for (const date of until
      ? this.coming.filter((own) => own >= (chosen ?? "") && own <= until)
      : chosen
        ? [chosen]
        : this.coming) {
      const day = this.#days.on(date);
      const texts = day && words.length > 0 ? this.#wordsOf(day) : undefined;
      for (const row of await this.rowsOn(date)) {
        const hasAlert = !alert || row.alerts.some(({ kind }) => alert === "any" || kind === alert);
        if (hasAlert && words.every((word) => (texts?.get(row.train) ?? nameKey(row.train)).includes(word)))
          rows.push(row);
      }
    }
    const byTime = (a: Row, b: Row): number =>
      a.date === b.date
        ? a.departure < b.departure
          ? -1
          : Number(a.departure > b.departure)
        : a.date < b.date
          ? -1
          : 1;
    const { compare: byName } = new Intl.Collator("en", { numeric: true });
    const compare = (a: Row, b: Row): number =>
      sort === "departure"
        ? byTime(a, b)
        : sort === "train"
          ? byName(a.train, b.train)
          : (a[sort] ?? 1) - (b[sort] ?? 1);
    // Passengers without a train come before any amount of money.
    const strands = ({ alerts }: Row): number => Number(sort === "stake" && alerts[0]?.kind === "no_train");
    const isNamed = ({ train }: Row): number =>
      Number(words.length > 0 && [nameKey(train), /\d+/.exec(train)?.[0]].includes(words.join("")));
    const isOver = ({ progress, alerts }: Row): number =>
      Number(sort === "stake" && progress === "departed" && alerts.length === 0);
    rows.sort(
      (a, b) =>
        isNamed(b) - isNamed(a) ||
        isOver(a) - isOver(b) ||
        (order === "descending" ? -1 : 1) * (strands(a) - strands(b) || compare(a, b)) ||
        byTime(a, b),
    );
    return { total: rows.length, departures: rows.slice(0, limit) };
  }
}
