import { type PriceRules, RuleGraph } from "@railyield/numerics";
import type { Products } from "@railyield/railway";
import { Railway, type RailwayTables } from "@railyield/railway/internal";
import type { Forecast, MarketForecast, Network } from "@railyield/tables";

export type RailTables = RailwayTables & Network & Forecast & Partial<MarketForecast>;

/** Some itineraries' products, and which of those itineraries contains which. */
export interface Nesting {
  products: Products;
  inner: ArrayLike<number>;
  outer: ArrayLike<number>;
}

/** Every product of the timetable, in or out of the core, with the rules between their prices. */
export class Catalogue extends Railway<RailTables> {
  readonly size: number;
  /** The rules among the products of any itineraries. */
  readonly pairsOf: (nesting: Nesting) => PriceRules;
  /** Those among all. Fares that do not fit them loosen some. */
  graph: RuleGraph;

  constructor(tables: RailTables, pairsOf: (nesting: Nesting) => PriceRules) {
    super(tables);
    const { inner_id: inner, outer_id: outer } = tables.containments;
    this.size = this.products.count;
    this.pairsOf = pairsOf;
    this.graph = new RuleGraph(this.size, pairsOf({ products: this.products, inner, outer }));
  }
}
