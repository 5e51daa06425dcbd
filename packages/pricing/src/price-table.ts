import { idsWhere, pick } from "@railyield/numerics/internal";
import type { Outcome } from "@railyield/solver/internal";
import { createTable, type Plan, planTables } from "@railyield/tables";
import type { Limits } from "./limits.ts";
import type { OtherPlan } from "./others/other-plan.ts";
import { priceCauses } from "./price-causes.ts";
import type { PriceConstraints } from "./price-list.ts";

/** Every product's price, availability and sales, period after period. */
export function priceListTables(
  constraints: PriceConstraints,
  allowed: Limits[],
  outcome: Outcome,
  rest: OtherPlan,
): Pick<Plan, "itinerary_prices" | "price_limits" | "narrowed_fares"> {
  const { periods } = rest;
  const { size } = constraints.catalogue;
  const { products } = constraints.core;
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
  const isOpen = new Uint8Array(price.length);
  for (let row = 0; row < isOpen.length; row++) isOpen[row] = Number(availability[row] > 0);
  const { columns, price_limits } = priceCauses(constraints, rest);
  const itinerary_prices = createTable(planTables.itinerary_prices, {
    ...constraints.catalogue.products.table(periods.length),
    price,
    is_core: isCore,
    is_open: isOpen,
    availability,
    expected_sales: sales,
    min_price,
    max_price,
    ...columns,
  });
  const { fares, catalogue } = constraints;
  const [{ min, max }] = allowed;
  const narrowed = idsWhere(
    min === fares.min && max === fares.max ? 0 : size,
    (id) => min[id] !== fares.min[id] || max[id] !== fares.max[id],
  );
  const narrowed_fares = createTable(planTables.narrowed_fares, {
    ...catalogue.products.table(1, narrowed),
    min_price: pick(fares.min, narrowed),
    max_price: pick(fares.max, narrowed),
  });
  return { itinerary_prices, price_limits, narrowed_fares };
}
