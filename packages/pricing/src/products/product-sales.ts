import { FareChoice, type FareChoices, type OnBuyers, selectSeats, TICKET } from "@railyield/numerics/internal";
import { listPriceOf, toCents } from "@railyield/railway/internal";
import { unitCosts, visitBuyers } from "@railyield/solver/internal";
import { createTable, type Plan, planTables, tableFromRows } from "@railyield/tables";
import type { PricingDay } from "../pricing-day.ts";
import type { Draft } from "../sales-plan.ts";
import type { DayTariff } from "./day-tariff.ts";

/** A plan, as far as its buyers can be told from it. */
export type PlanAtPrices = Pick<Draft, "outcome" | "rest">;

/** Tells of every type of customer at every seat, in the core and beyond. */
export function forEachBuyer(
  day: PricingDay,
  { outcome, rest }: PlanAtPrices,
  choices: FareChoices,
  onBuyers: OnBuyers,
): void {
  const { core } = day.constraints;
  const fares = choices === day.tariff?.choices ? day.tariff.core : selectSeats(choices, core.products);
  const instance = { ...day.instance, availability: outcome.availability, fares };
  visitBuyers(
    instance,
    outcome.prices,
    unitCosts(instance, rest.bidPrices),
    (offer, purpose, kind, period, beta, offset, reach, forgone) =>
      onBuyers(core.products[offer], purpose, kind, period, beta, offset, reach, forgone),
  );
  for (const [period, { prices, availability }] of rest.periods.entries())
    day.markets?.visit(prices, availability, rest.bids, { choices, period, onBuyers });
}

/** What a plan sells of each product, and to whom. */
export interface ProductSales {
  /** By `(period × seats + seat) × products + product`. */
  tickets: Float64Array;
  /** By `period × seats + seat`. */
  revenue: Float64Array;
  byProduct: Record<"tickets" | "revenue", number>[];
  /** The first has no reduction. `discount` is what they pay less than the list prices. */
  byKind: Record<"tickets" | "revenue" | "discount", number>[];
  /** The revenue less the bid prices of the seats that it takes. */
  surplus: number;
}

export function productSales(
  day: PricingDay,
  { menu, choices: usual }: DayTariff,
  plan: PlanAtPrices,
  choices = usual,
): ProductSales {
  const [{ size }, count] = [day.constraints.catalogue, menu.products.length];
  const rows = size * plan.rest.periods.length;
  const sales: ProductSales = {
    ...{ tickets: new Float64Array(rows * count), revenue: new Float64Array(rows), surplus: 0 },
    byProduct: menu.products.map(() => ({ tickets: 0, revenue: 0 })),
    byKind: Array.from(choices.kindShare, () => ({ tickets: 0, revenue: 0, discount: 0 })),
  };
  const choice = new FareChoice(choices);
  // One function serves all buyers, as there are millions.
  const at = { row: 0, kind: 0, reach: 0, price: 0, bids: 0 };
  const onTicket = (ticket: number, attraction: number, paid: number): void => {
    const sold = at.reach * attraction;
    const product = choices.tickets[ticket * TICKET.size + TICKET.product] | 0;
    sales.tickets[at.row * count + product] += sold;
    sales.revenue[at.row] += sold * paid;
    sales.surplus += sold * (paid - at.bids);
    sales.byProduct[product].tickets += sold;
    sales.byProduct[product].revenue += sold * paid;
    sales.byKind[at.kind].tickets += sold;
    sales.byKind[at.kind].revenue += sold * paid;
    sales.byKind[at.kind].discount += sold * (choice.listPrice(ticket, at.price) - paid);
  };
  forEachBuyer(day, plan, choices, (seat, purpose, kind, period, beta, offset, reach) => {
    at.row = period * size + seat;
    at.kind = kind;
    at.reach = reach;
    at.price = plan.rest.periods[period].prices[seat];
    at.bids = plan.rest.bids[seat];
    choice.open(seat, purpose, kind, period, beta, offset).evaluate(at.price, onTicket);
  });
  return sales;
}

/** Each product's price, availability and tickets, for every row of the price list. */
export function productTables(
  { menu, choices }: DayTariff,
  list: Plan["itinerary_prices"],
  { tickets }: ProductSales,
): Pick<Plan, "fare_products" | "product_prices"> {
  const { menuOf, flexible, quotas, quotaOpen, onSale, purposes, menuStart, kindShare } = choices;
  const [seats, count, perPurpose] = [menuOf.length, menu.products.length, choices.tickets.length / TICKET.size];
  const named = menu.products[0].name ? menu.products : [];
  const rowCount =
    named.length && (list.rowCount / seats) * menuOf.reduce((sum, id) => sum + menu.menus[id].entries.length, 0);
  const [price_row, product_id] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  const [price, availability, expected_sales] = [0, 1, 2].map(() => new Float64Array(rowCount));
  for (let row = 0, at = 0; at < rowCount; row++) {
    const [seat, period] = [row % seats, (row / seats) | 0];
    const { entries } = menu.menus[menuOf[seat]];
    for (let k = 0; k < entries.length; k++, at++) {
      const { product, quota } = entries[k];
      const isSold = onSale[period * purposes * perPurpose + menuStart[menuOf[seat] * kindShare.length] + k] > 0;
      price_row[at] = row;
      product_id[at] = product;
      price[at] = toCents(listPriceOf(entries[k], list.price[row], flexible[seat]));
      availability[at] = isSold ? list.availability[row] * (quota < 0 ? 1 : quotaOpen[seat * quotas + quota]) : 0;
      expected_sales[at] = tickets[row * count + product];
    }
  }
  return {
    fare_products: tableFromRows(planTables.fare_products, named),
    product_prices: createTable(planTables.product_prices, {
      price_row,
      product_id,
      price,
      availability,
      expected_sales,
    }),
  };
}
