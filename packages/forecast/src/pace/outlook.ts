import type { Railway } from "@railyield/railway/internal";
import { dateOfDay, type Inputs } from "@railyield/tables";
import { readEvents, withStationNames } from "../calendar.ts";
import { periodOfDay } from "../demand-model.ts";
import { LearntMarket } from "../learnt/learnt-market.ts";
import type { RailModelFile } from "../model-file.ts";
import { Cells } from "../records/cells.ts";
import { type RecordInputs, SalesRecord } from "../records/sales-record.ts";
import { type Shape, shapeOf } from "../records/shape.ts";
import type { RivalLog } from "../rival-trains/rival-log.ts";
import { countSales, DAYS_BACK } from "./counts.ts";
import { OWN_EFFECTS } from "./effects.ts";
import { type Count, Pace } from "./pace.ts";
import { readRecentSales } from "./recent-sales.ts";

/** The sales so far of all departure days, with the changes of demand that held for any of them. */
export type SalesSoFar = RecordInputs & Pick<Inputs, "changes">;

/** One followed market on one departure day. */
export interface MarketOutlook {
  /** Its row in the day's table of markets. */
  id: number;
  market: LearntMarket;
  shape: Shape;
  /** By days before departure × ride, for the days left: its share of its booking period's tickets under the model, revised by the pace. */
  weights: Float64Array;
  /** The day's own sales so far. `due` is what the other departures suggested. */
  counts: (Count & { due: number })[];
}

/** What a calibrated model and the sales so far say, on one morning, about the markets whose pace it follows. */
export class Outlook {
  readonly file: RailModelFile;
  readonly today: number;
  readonly warnings: string[] = [];
  readonly #markets: LearntMarket[];
  readonly #pace?: Pace;

  /** The railway only lends its stations' other names. */
  constructor(
    file: RailModelFile,
    today: number,
    railway: Railway,
    events: Inputs["events"],
    sales?: SalesSoFar,
    rivals?: RivalLog,
  ) {
    const { names, tables } = railway;
    const stationOf = (name: string): string => (name && tables.stations.name[names.stations.all(name)[0]]) || name;
    const given = withStationNames(railway, readEvents(events));
    this.file = file;
    this.today = today;
    this.#markets = file.markets
      .filter(({ rides, tastes }) => rides?.length && tastes)
      .map((entry) => new LearntMarket(file, entry, given));
    if (!sales || !file.pace) return;
    const record = new SalesRecord(sales, file.model, dateOfDay(today), file.grain);
    const cells = new Cells(record, file.model, today);
    const recent = readRecentSales(
      this.#markets,
      cells,
      {
        changes: sales.changes,
        stationOf,
        rivalsOf: ({ origin, destination }, day) => rivals?.on(day).get(railway.marketBetween(origin, destination)),
      },
      this.warnings,
    );
    const counts = countSales(cells, recent, today);
    this.warnings.push(...record.warnings);
    if (counts.length > 0) this.#pace = new Pace(counts, file.pace);
    else
      this.warnings.push(
        `the sales so far have nothing on the model's markets since ${dateOfDay(today - DAYS_BACK)}, so no pace is followed`,
      );
  }

  /** Whether any sale has a say. */
  get hasSales(): boolean {
    return this.#pace !== undefined;
  }

  /** The followed markets of a departure day's timetable. */
  on(railway: Railway, day: number): MarketOutlook[] {
    const { model, class_names: classNames = [] } = this.file;
    const daysLeft = Math.min(day - this.today, model.periodStarts[0]);
    const served = this.#markets.flatMap((market, m) => {
      const id = railway.marketBetween(market.entry.origin, market.entry.destination);
      if (id < 0 || railway.itineraries(id).length === 0) return [];
      const inUse = classNames.map((name) => market.entry.prices?.some((seen) => seen.class === name) ?? true);
      return [{ m, id, market, shape: shapeOf(railway, id, model.windowMinutes, inUse, classNames) }];
    });
    const coming = served.flatMap(({ m, shape }) =>
      Array.from({ length: daysLeft + 1 }, (_, before) =>
        shape.rides.map(({ departure }) => ({
          market: m,
          day,
          departure,
          soldOn: day - before,
          before,
          period: periodOfDay(model, before),
        })),
      ).flat(),
    );
    const past = this.#pace?.counts.filter((count) => count.day === day) ?? [];
    const factors = this.#pace?.factors(coming, OWN_EFFECTS, past);
    let first = 0;
    return served.map(({ m, ...own }) => {
      const [shares, rides] = [own.market.dayShares(day), own.shape.rides.length];
      const weights = new Float64Array((daysLeft + 1) * rides).map(
        (_, at) => shares[Math.floor(at / rides)] * (factors?.[first + at] ?? 1),
      );
      first += weights.length;
      const counts = past.flatMap((count, k) =>
        count.market === m ? [{ ...count, due: count.expected * (factors?.[coming.length + k] ?? 1) }] : [],
      );
      return { ...own, weights, counts };
    });
  }
}
