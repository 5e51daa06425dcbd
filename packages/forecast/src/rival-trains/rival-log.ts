import { isAbsurd, type Railway, remembering, rivalTimes } from "@railyield/railway/internal";
import type { Inputs, Table } from "@railyield/tables";
import {
  dateOfDay,
  dayNumber,
  describePlace,
  formatClock,
  InputError,
  NameIndex,
  nameKey,
  placeOf,
} from "@railyield/tables";
import type { feedRivals } from "@railyield/tables/internal";
import type { DemandModel } from "../demand-model.ts";
import type { RailModelFile } from "../model-file.ts";
import { rowsByDate } from "../records/sales-record.ts";
import type { Shape } from "../records/shape.ts";
import type { Settings } from "../settings.ts";
import type { MarketRivals, RivalPrice, RivalTrain } from "./market-rivals.ts";
import { rivalShape } from "./market-rivals.ts";

type Rows = NonNullable<Inputs["rival_trains"]>;

export interface RivalInputs extends Pick<Inputs, "rival_trains"> {
  /** The rides of a feed's other agencies. */
  feed_rivals?: Table<typeof feedRivals>;
}

interface Options extends Pick<Settings, "referenceFare"> {
  windowMinutes: number;
  /** By default the timetable's. */
  classNames?: string[];
  /** What a ticket has usually cost, where records say. A price is absurd only if it is so beside this too. */
  paid?: (market: number) => number | undefined;
  /** Rows seen after this day are not known yet. */
  until?: number;
}

/** A train that leaves within so many minutes of one of the same operator is that train. */
const SAME_MINUTES = 3;

/** Tomorrow's trains up to this minute are still considered by today's customers. A retimed train moves by no more. */
const [NIGHT_MINUTES, RETIMED_MINUTES] = [180, 180];

const indexed = new WeakMap<Rows, Map<string, number[]>>();

/** A rival that takes this much longer than any journey of ours has a mistyped time. */
const LONGEST_DETOUR = 16 * 60;

const lineNames = new WeakMap<Rows, Set<string>>();

/** The names that several trains have at once in one market. */
function linesIn(table: Rows): Set<string> {
  if (!lineNames.has(table)) {
    const [times, lines] = [new Map<string, number>(), new Set<string>()];
    for (const [row, name] of table.train.entries()) {
      const key =
        name &&
        [table.train, table.origin, table.destination, table.departure_date, table.booking_date]
          .map((column) => column[row])
          .join("\n");
      if (key && (times.get(key) ?? table.departure[row]) !== table.departure[row]) lines.add(nameKey(name));
      times.set(key, table.departure[row]);
    }
    lineNames.set(table, lines);
  }
  return lineNames.get(table) as Set<string>;
}

/** The service's rows are in the order of time, so several on one day are no surprise. */
const isPosted = (table: Rows, row: number): boolean =>
  /^the journal$|rival-prices\.csv$/.test(placeOf(table, row).file ?? "");

/** A feed and a price-shopping service may call an operator "OUIGO España" and "Ouigo". */
const isSameOperator = (a: string, b: string): boolean =>
  [nameKey(a), nameKey(b)].some((key, k, both) => both[1 - k].includes(key));

/** Other operators' trains and prices under one timetable, for any departure day. */
export class RivalLog {
  readonly #railway: Railway;
  readonly #inputs: RivalInputs;
  readonly #options: Options;
  readonly #classes: string[];
  readonly #byDate: Map<string, number[]>;
  readonly #days = new Map<string, Map<number, MarketRivals>>();
  readonly #shapes = new Map<string, Shape>();
  /** The rows of the days read so far that are not followed, or that repeat another's day. */
  readonly doubts: Doubts = new Map();

  constructor(railway: Railway, inputs: RivalInputs, options: Options) {
    const { rival_trains: table } = inputs;
    this.#railway = railway;
    this.#inputs = inputs;
    this.#options = options;
    this.#classes = options.classNames ?? railway.tables.classes.name;
    this.#byDate = (table && indexed.get(table)) ?? rowsByDate(table);
    if (table) indexed.set(table, this.#byDate);
  }

  /** By market. Without a day, the rows may be for one at most. */
  on(day: number | undefined): Map<number, MarketRivals> {
    const dates = day === undefined ? [...this.#byDate.keys()].filter(Boolean) : [dateOfDay(day)];
    if (dates.length > 1)
      throw new InputError(`the rival trains are for ${dates.length} departure days; choose one with --date`, {
        file: this.#inputs.rival_trains?.source?.file,
      });
    const around = dates[0] ? [-1, 0, 1].map((shift) => dateOfDay(dayNumber(dates[0]) + shift)) : [];
    const date = around.some((own) => this.#byDate.has(own)) ? dates[0] : "";
    if (!this.#days.has(date)) this.#days.set(date, this.#read(date));
    return this.#days.get(date) as Map<number, MarketRivals>;
  }

  #usualFare(market: number, comfort: number): number {
    const { base, perKm, classFactor } = this.#options.referenceFare;
    return (base + perKm * this.#railway.tables.markets.distance[market]) * classFactor ** comfort;
  }

  #read(date: string): Map<number, MarketRivals> {
    const { feed_rivals: feed, rival_trains: table } = this.#inputs;
    const byMarket = new Map<number, RivalTrain[]>();
    const marketOf = remembering((origin) => remembering((to) => this.#railway.marketBetween(origin, to)));
    const trainsIn = (market: number): RivalTrain[] =>
      byMarket.get(market) ?? (byMarket.set(market, []).get(market) as RivalTrain[]);
    for (let row = 0; feed && row < feed.rowCount; row++) {
      const market = marketOf(feed.origin[row])(feed.destination[row]);
      if (market < 0) continue;
      const prices = this.#classes.map((_, comfort): RivalPrice[] => [
        { from: -Infinity, price: this.#usualFare(market, comfort), available: 1, rank: "assumed" },
      ]);
      trainsIn(market).push({
        operator: feed.operator[row],
        operatorId: feed.operator_id?.[row],
        train: feed.train[row],
        departure: feed.departure[row],
        arrival: feed.arrival[row],
        prices,
      });
    }
    if (table) {
      const dayOf = remembering((text) => (text ? dayNumber(text) : -Infinity));
      const classOf = new NameIndex(this.#classes, "class");
      const seen = (row: number): number => dayOf(table.booking_date[row]);
      // A night's trains stand under two dates, a day apart on the clock.
      const rowsOn = (shift: number): { row: number; shift: number }[] =>
        ["", ...(date ? [dateOfDay(dayNumber(date) + shift)] : [])]
          .flatMap((own) => this.#byDate.get(own) ?? [])
          .filter(
            (row) => shift === 0 || (shift < 0 ? table.departure[row] >= 1440 : table.departure[row] < NIGHT_MINUTES),
          )
          .map((row) => ({ row, shift }));
      for (const { row, shift } of [0, -1, 1]
        .flatMap(rowsOn)
        .sort((a, b) => seen(a.row) - seen(b.row) || a.row - b.row)) {
        const market = marketOf(table.origin[row])(table.destination[row]);
        const comfort = table.class[row] ? classOf.one(table.class[row], placeOf(table, row, "class")) : 0;
        if (market >= 0 && seen(row) <= (this.#options.until ?? Infinity))
          this.#add(table, row, { market, comfort, shift, from: seen(row) }, trainsIn(market));
      }
    }
    return new Map(
      [...byMarket]
        .filter(([, trains]) => trains.length > 0)
        .map(([market, trains]) => [market, this.#withShape(trains)]),
    );
  }

  #add(
    table: Rows,
    row: number,
    { market, comfort, shift, from }: Record<"market" | "comfort" | "shift" | "from", number>,
    trains: RivalTrain[],
  ): void {
    const [operator, name, stated, available] = [
      table.operator[row],
      table.train[row],
      table.price[row],
      table.available[row],
    ];
    const { departure, arrival } = rivalTimes(table, row);
    const times = { departure: departure + 1440 * shift, arrival: arrival + 1440 * shift };
    const { itineraries, trains: ours } = this.#railway.tables;
    const journeys = [...this.#railway.itineraries(market)];
    if (journeys.every((id) => arrival - departure > itineraries.travel_time[id] + LONGEST_DETOUR))
      throw new InputError(
        `the journey would take ${formatClock(arrival - departure)} hours`,
        placeOf(table, row, "arrival"),
      );
    const isOurs = (id: number): boolean =>
      Math.abs(itineraries.departure[id] - times.departure) < 1 &&
      nameKey(ours.train_no[itineraries.first_train_id[id]]) === nameKey(name);
    if (name && journeys.some(isOurs)) return void this.doubts.set(row, "ours");
    if (available > 0 && Number.isNaN(stated))
      throw new InputError("a train that is on sale needs a price", placeOf(table, row, "price"));
    const usual = [this.#usualFare(market, comfort), this.#options.paid?.(market) ?? NaN];
    const isOdd = usual.every((fare) => isAbsurd(stated, fare));
    if (available > 0 && isOdd) return void this.doubts.set(row, "absurd");
    const lines = linesIn(table);
    const own = trains.filter((each) => isSameOperator(each.operator, operator) || each.operatorId === operator);
    const gap = ({ departure }: RivalTrain): number => Math.abs(departure - times.departure);
    const isOther = (each: RivalTrain): boolean =>
      name !== "" && each.train !== "" && Math.abs(each.arrival - times.arrival) > SAME_MINUTES;
    // One name may be a whole line's. It moves a train only if that was last seen on an earlier day, and is near.
    const isRetimed = (each: RivalTrain): boolean =>
      name !== "" &&
      nameKey(each.train) === nameKey(name) &&
      gap(each) <= RETIMED_MINUTES &&
      each.prices.every((prices) => !(prices.length > 0 && prices[prices.length - 1].from >= from)) &&
      !lines.has(nameKey(name));
    const [known] = [
      ...own.filter((each) => isRetimed(each)),
      ...own.filter((each) => gap(each) <= SAME_MINUTES && !isOther(each)),
    ].sort((a, b) => gap(a) - gap(b));
    const train = known ?? { operator, train: name, ...times, prices: this.#classes.map(() => []) };
    if (!known) trains.push(train);
    const rank = table.departure_date[row] ? "dated" : "general";
    const earlier = train.prices[comfort];
    if (rank === "general" && earlier.at(-1)?.rank === "dated") return;
    Object.assign(train, times, { train: train.train || name });
    const price = isOdd ? (earlier.at(-1)?.price ?? 0) : stated;
    const last = earlier.at(-1);
    if (last?.from === from && last.rank === rank && last.price !== price && !isPosted(table, row))
      this.doubts.set(row, "repeated");
    if (earlier.at(-1)?.rank === "assumed" || earlier.at(-1)?.from === from) earlier.pop();
    earlier.push({ from, price, available, rank });
  }

  #withShape(unsorted: RivalTrain[]): MarketRivals {
    const trains = unsorted.toSorted((a, b) => a.departure - b.departure || a.arrival - b.arrival);
    const key = trains.map(({ operator, departure, arrival }) => `${operator} ${departure} ${arrival}`).join();
    if (!this.#shapes.has(key)) this.#shapes.set(key, rivalShape(trains, this.#options.windowMinutes));
    return { trains, shape: this.#shapes.get(key) as Shape };
  }
}

const DOUBTS = {
  absurd: "is too far from any fare of ours, and is not followed",
  ours: "is for a train that is priced as ours, and is left out",
  repeated: "replaces another price of the same day; if those are fare families, give only the lowest",
};

/** By row. */
export type Doubts = Map<number, keyof typeof DOUBTS>;

export function doubtWarnings(table: Rows | undefined, doubts: Doubts): string[] {
  return Object.entries(DOUBTS).flatMap(([kind, text]) => {
    const [row, ...more] = [...doubts].flatMap(([own, doubt]) => (doubt === kind ? [own] : [])).sort((a, b) => a - b);
    if (!table || row === undefined) return [];
    const price = `${table.price[row]} for ${table.operator[row]} from ${table.origin[row]} to ${table.destination[row]}`;
    return [
      `${describePlace(placeOf(table, row, "price"))}: ${price} ${text}${more.length > 0 ? ` (and ${more.length} more rows)` : ""}`,
    ];
  });
}

/** The log as a demand model and a calibrated one, if there is one, see it. */
export function rivalLogFor(
  railway: Railway,
  inputs: RivalInputs,
  { referenceFare }: Settings,
  { windowMinutes }: DemandModel,
  file?: RailModelFile,
  more: Pick<Options, "until" | "classNames"> = {},
): RivalLog {
  const hasRows = Boolean(inputs.rival_trains?.rowCount);
  const paid = new Map(
    (hasRows && file ? file.markets : []).map(({ origin, destination, prices }) => [
      railway.marketBetween(origin, destination),
      prices?.[0]?.usual.findLast(Boolean),
    ]),
  );
  return new RivalLog(railway, inputs, { referenceFare, windowMinutes, paid: (market) => paid.get(market), ...more });
}
