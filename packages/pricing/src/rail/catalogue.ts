import { type Groups, groupBy, type PriceRules, RuleGraph } from "@railyield/numerics";
import {
  createTable,
  type Forecast,
  ItineraryNames,
  type MarketForecast,
  NameIndex,
  type Network,
  networkTables,
  type Schedule,
  TrainNames,
} from "@railyield/tables";
import type { RailSettings } from "./settings.ts";

export type RailTables = Pick<Schedule, "stations" | "classes" | "trains"> &
  Network &
  Forecast &
  Partial<MarketForecast>;

/** (4.3) for each pair of inner and outer itinerary in each class, then (4.4) for each itinerary if there is a gap. */
export function railRules(
  inner: ArrayLike<number>,
  outer: ArrayLike<number>,
  itineraryCount: number,
  classCount: number,
  classGap: number | undefined,
): PriceRules {
  const count = inner.length * classCount + (classGap === undefined ? 0 : itineraryCount * (classCount - 1));
  const rules = { lower: new Int32Array(count), higher: new Int32Array(count), gap: new Float64Array(count) };
  let rule = 0;
  for (let pair = 0; pair < inner.length; pair++) {
    for (let comfort = 0; comfort < classCount; comfort++, rule++) {
      rules.lower[rule] = inner[pair] * classCount + comfort;
      rules.higher[rule] = outer[pair] * classCount + comfort;
    }
  }
  if (classGap === undefined) return rules;
  rules.gap.fill(classGap, rule);
  for (let product = 0; product < itineraryCount * classCount; product++) {
    if (product % classCount === 0) continue;
    rules.lower[rule] = product - 1;
    rules.higher[rule++] = product;
  }
  return rules;
}

export type StockTables = Pick<RailTables, "stations" | "classes" | "trains" | "legs" | "capacities">;

/** The seats of a timetable, and the names that lead to them. A stock is `leg × classCount + class`. */
export class Stocks<T extends StockTables = StockTables> {
  readonly tables: T;
  readonly stations: NameIndex;
  readonly classes: NameIndex;
  readonly trains: TrainNames;
  readonly classCount: number;
  /** For each leg, the leg whose seats it uses. */
  readonly seatLeg: Int32Array;

  constructor(tables: T) {
    this.tables = tables;
    this.stations = new NameIndex(tables.stations.name, "station");
    this.classes = new NameIndex(tables.classes.name, "class");
    this.trains = new TrainNames(tables.trains);
    this.classCount = tables.classes.rowCount;
    this.seatLeg = tables.legs.shares_seats_with.map((other, leg) => (other < 0 ? leg : other));
  }
}

/** Every product of the timetable, in or out of the core. A product is `itinerary × classCount + class`. */
export class Catalogue extends Stocks<RailTables> {
  readonly names: ItineraryNames;
  readonly size: number;
  /** Absent where that rule is switched off. */
  readonly classGap?: number;
  /** The rules. Fares that do not fit them loosen some. */
  graph: RuleGraph;
  readonly legsOf: Groups;

  constructor(tables: RailTables, tariff: RailSettings["tariff"]) {
    super(
      tariff.containmentRule === false ? { ...tables, containments: createTable(networkTables.containments) } : tables,
    );
    const { classes, containments, itineraries, itinerary_legs: use } = this.tables;
    const classGap = tariff.classRule === false ? undefined : tariff.classGap;
    this.names = new ItineraryNames(tables);
    this.classGap = classGap;
    this.size = itineraries.rowCount * classes.rowCount;
    this.graph = new RuleGraph(
      this.size,
      railRules(containments.inner_id, containments.outer_id, itineraries.rowCount, classes.rowCount, classGap),
    );
    this.legsOf = groupBy(use.itinerary_id, itineraries.rowCount, use.leg_id);
  }

  /** A product's `market × classes + class`. */
  marketClassOf(product: number): number {
    const { classCount, tables } = this;
    return tables.itineraries.market_id[Math.floor(product / classCount)] * classCount + (product % classCount);
  }

  itineraryOf(product: number): number {
    return Math.floor(product / this.classCount);
  }

  describe(product: number): string {
    return `${this.names.describe(this.itineraryOf(product))}, ${this.tables.classes.name[product % this.classCount]} class`;
  }

  /** For each stock, the sum of a value over its products. */
  sumOntoStocks(values: Float64Array): Float64Array {
    const { classCount, seatLeg } = this;
    const { start, members } = this.legsOf;
    const sums = new Float64Array(seatLeg.length * classCount);
    for (let product = 0; product < values.length; product++) {
      if (values[product] === 0) continue;
      const itinerary = Math.floor(product / classCount);
      const comfort = product - itinerary * classCount;
      for (let at = start[itinerary]; at < start[itinerary + 1]; at++)
        sums[seatLeg[members[at]] * classCount + comfort] += values[product];
    }
    return sums;
  }

  stocksOf(product: number): number[] {
    const { start, members } = this.legsOf;
    const itinerary = this.itineraryOf(product);
    const stocks: number[] = [];
    for (let at = start[itinerary]; at < start[itinerary + 1]; at++)
      stocks.push(this.seatLeg[members[at]] * this.classCount + (product % this.classCount));
    return stocks;
  }

  /** For each product, the sum of a value over its stocks. */
  sumOverStocks(values: Float64Array): Float64Array {
    const { classCount, seatLeg } = this;
    const { start, members } = this.legsOf;
    const sums = new Float64Array(this.size);
    for (let itinerary = 0; itinerary + 1 < start.length; itinerary++) {
      for (let at = start[itinerary]; at < start[itinerary + 1]; at++) {
        for (let comfort = 0; comfort < classCount; comfort++)
          sums[itinerary * classCount + comfort] += values[seatLeg[members[at]] * classCount + comfort];
      }
    }
    return sums;
  }
}
