import type { Groups } from "@railyield/numerics";
import { groupBy, type Random } from "@railyield/numerics";
import { membersOf, sumOf } from "@railyield/numerics/internal";
import type { Inputs, Plan } from "@railyield/tables";

/** What a simulated party buys, beyond its seat. */
export interface FareWish {
  product: string;
  reduction?: string;
  list_price: number;
  price: number;
}

/** The fare products that a plan for every booking period expects to sell. */
export class TicketMix {
  readonly #plan: Pick<Plan, "fare_products" | "product_prices">;
  readonly #reductions: Inputs["reductions"];
  readonly #rowsOf: Groups;
  /** By booking period and seat. */
  readonly tickets: Float64Array;

  constructor(
    plan: Pick<Plan, "itinerary_prices" | "fare_products" | "product_prices">,
    reductions: Inputs["reductions"],
  ) {
    this.#plan = plan;
    this.#reductions = reductions;
    this.#rowsOf = groupBy(plan.product_prices.price_row, plan.itinerary_prices.rowCount);
    this.tickets = plan.itinerary_prices.expected_sales;
  }

  /** `row` is a place in `tickets`. Reductions are drawn by their stated shares. */
  draw(row: number, random: Random): FareWish {
    const drawn = (weights: number[], total: number): number => {
      let left = random.uniform() * total;
      return weights.findIndex((weight) => {
        left -= weight;
        return left < 0;
      });
    };
    const { fare_products: names, product_prices: sold } = this.#plan;
    const rows = [...membersOf(this.#rowsOf, row)];
    const weights = rows.map((at) => sold.expected_sales[at]);
    const at = rows[Math.max(0, drawn(weights, sumOf(weights)))];
    const card = drawn([...(this.#reductions?.share ?? [])], 1);
    return {
      product: names.name[sold.product_id[at]],
      reduction: this.#reductions?.reduction[card],
      list_price: sold.price[at],
      price: Math.round(sold.price[at] * (100 - (this.#reductions?.percent[card] ?? 0))) / 100,
    };
  }
}
