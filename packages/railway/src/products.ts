import { createTable, type Plan, planTables } from "@railyield/tables";
import type { ProductId } from "./units.ts";

type Counted = { rowCount: number };

/** The columns by which a table names a product. */
interface ProductRows {
  itinerary_id: Int32Array;
  class_id: Int32Array;
}

/** The table of all that a timetable sells: each itinerary in each class. Only this module knows the order of its rows. */
export class Products {
  readonly count: number;
  readonly classCount: number;

  constructor({ itineraries, classes }: Record<"itineraries" | "classes", Counted>) {
    this.classCount = classes.rowCount;
    this.count = itineraries.rowCount * classes.rowCount;
  }

  of(itinerary: number, comfort: number): ProductId {
    return itinerary * this.classCount + comfort;
  }

  itineraryOf(product: ProductId): number {
    return (product / this.classCount) | 0;
  }

  classOf(product: ProductId): number {
    return product % this.classCount;
  }

  /** The same itinerary in the next class down, or -1. */
  plainerOf(product: ProductId): ProductId {
    return this.classOf(product) === 0 ? -1 : product - 1;
  }

  ofRow(table: ProductRows, row: number): ProductId {
    return this.of(table.itinerary_id[row], table.class_id[row]);
  }

  /** A dense number for the product and the price period of a row. */
  slotOf(table: ProductRows & { price_period_id: Int32Array }, row: number): number {
    return table.price_period_id[row] * this.count + this.ofRow(table, row);
  }

  /** Every class of these itineraries. */
  ofItineraries(itineraries: ArrayLike<number>): Int32Array {
    const products = new Int32Array(itineraries.length * this.classCount);
    for (let k = 0; k < products.length; k++) products[k] = this.of(itineraries[this.itineraryOf(k)], this.classOf(k));
    return products;
  }

  /** Some products, by default all, as a table that has them once for each price period. */
  table(periods: number, only?: Int32Array): Plan["rail_offers"] {
    const count = only?.length ?? this.count;
    const [itinerary_id, class_id, price_period_id] = [0, 1, 2].map(() => new Int32Array(count * periods));
    for (let period = 0, row = 0; period < periods; period++) {
      for (let k = 0; k < count; k++, row++) {
        itinerary_id[row] = this.itineraryOf(only ? only[k] : k);
        class_id[row] = this.classOf(only ? only[k] : k);
        price_period_id[row] = period;
      }
    }
    return createTable(planTables.rail_offers, { itinerary_id, class_id, price_period_id });
  }
}
