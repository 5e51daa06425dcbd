import { createTable, type Plan, planTables } from "@railyield/tables";
import type { Outcome } from "../solve/point.ts";
import { describeOffers } from "./core.ts";
import type { OtherPlan } from "./others/other-plan.ts";
import type { Limits } from "./overrides.ts";
import { priceCauses } from "./price-causes.ts";
import type { Shop } from "./price-list.ts";

/** Every product's price, availability and sales, period after period. */
export function priceListTables(
  shop: Shop,
  allowed: Limits[],
  outcome: Outcome,
  rest: OtherPlan,
): Pick<Plan, "itinerary_prices" | "price_limits"> {
  const { periods } = rest;
  const { size, classCount } = shop.catalogue;
  const { products } = shop.core;
  const price = new Float64Array(size * periods.length);
  const availability = new Float64Array(price.length);
  const sales = new Float64Array(price.length);
  const isCore = new Uint8Array(price.length);
  const [min_price, max_price] = [new Float64Array(price.length), new Float64Array(price.length)];
  periods.forEach((own, period) => {
    const first = period * size;
    price.set(own.prices, first);
    min_price.set(allowed[period].min, first);
    max_price.set(allowed[period].max, first);
    availability.set(own.availability, first);
    for (let product = 0; own.buyers && product < size; product++)
      sales[first + product] = own.availability[product] * own.buyers.sales[product];
    for (let k = 0, offer = period * products.length; k < products.length; k++, offer++) {
      availability[first + products[k]] = outcome.availability[offer];
      sales[first + products[k]] = outcome.sales[offer];
      isCore[first + products[k]] = 1;
    }
  });
  const { columns, price_limits } = priceCauses(shop, rest);
  const itinerary_prices = createTable(planTables.itinerary_prices, {
    ...describeOffers(
      new Int32Array(size).map((_, product) => product),
      classCount,
      periods.length,
    ),
    price,
    is_core: isCore,
    is_open: isCore.map((_, row) => Number(availability[row] > 0)),
    availability,
    expected_sales: sales,
    min_price,
    max_price,
    ...columns,
  });
  return { itinerary_prices, price_limits };
}
