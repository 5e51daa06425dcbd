import { TICKET } from "@railyield/numerics/internal";
import type { Flexibility } from "@railyield/railway/internal";
import type { Limits } from "../limits.ts";
import type { PricingDay } from "../pricing-day.ts";
import { type Draft, totalOf } from "../sales-plan.ts";
import type { DayTariff } from "./day-tariff.ts";
import { type ProductSales, productSales } from "./product-sales.ts";

/** What the tariff sells in all markets. A cost is the revenue that doing without would add. */
export interface TariffAdvice {
  products: { product: string; flexibility: Flexibility; tickets: number; revenue: number }[];
  reductions: {
    reduction: string;
    share: number;
    tickets: number;
    revenue: number;
    discount: number;
    cost?: number;
    cap_cost?: number;
  }[];
  quotas: { product: string; tickets: number; full_legs: number; cost?: number }[];
}

/** What all markets earn when they are priced again under other terms for one kind of customer. */
async function revenueWith(
  day: PricingDay,
  { choices }: DayTariff,
  limits: Limits[],
  plan: Draft,
  kind: number,
  terms: Partial<Record<"share" | "cap", number>>,
): Promise<number> {
  const { tickets, menuStart, kindShare } = choices;
  const stated = tickets.slice();
  for (let at = kind; at + 1 < menuStart.length; at += kindShare.length)
    for (let ticket = menuStart[at]; ticket < menuStart[at + 1]; ticket++)
      for (const [column, value] of Object.entries(terms))
        tickets[ticket * TICKET.size + TICKET[column as "cap"]] = value;
  try {
    return totalOf(await day.draft([...limits], "the cost of the reductions", day.startFrom(plan)));
  } finally {
    tickets.set(stated);
  }
}

/** A quota's cost is that of the better of lifting it and dropping its product, at the plan's prices and bid prices. */
export async function tariffAdvice(
  day: PricingDay,
  tariff: DayTariff,
  limits: Limits[],
  plan: Draft,
  sales: ProductSales,
): Promise<TariffAdvice> {
  const { menu, choices } = tariff;
  const reductions: TariffAdvice["reductions"] = [];
  for (const [k, { name, rows }] of menu.reductions.entries()) {
    const costOf = async (terms: Parameters<typeof revenueWith>[5]): Promise<number | undefined> =>
      day.skipsCosts ? undefined : (await revenueWith(day, tariff, limits, plan, k + 1, terms)) - totalOf(plan);
    reductions.push({
      ...{ reduction: name, share: choices.kindShare[k + 1], ...sales.byKind[k + 1] },
      cost: await costOf({ share: 1, cap: Infinity }),
      cap_cost: rows.some(({ cap }) => cap < Infinity) ? await costOf({ cap: Infinity }) : undefined,
    });
  }
  const surplusAt = (quota: number, open: number): number =>
    productSales(day, tariff, plan, {
      ...choices,
      quotaOpen: choices.quotaOpen.map((share, at) => (at % choices.quotas === quota ? open : share)),
    }).surplus;
  return {
    products: menu.products.flatMap(({ name, flexibility }, k) =>
      name ? [{ product: name, flexibility, ...sales.byProduct[k] }] : [],
    ),
    reductions,
    quotas: tariff.quotas.map(({ open, bid, left }, quota) => ({
      product: menu.products[menu.quotas[quota]].name,
      tickets: sales.byProduct[menu.quotas[quota]].tickets,
      full_legs: open.filter((share, legClass) => left[legClass] < Infinity && (share < 1 || bid[legClass] > 0)).length,
      cost: day.skipsCosts ? undefined : Math.max(surplusAt(quota, 0), surplusAt(quota, 1)) - sales.surplus,
    })),
  };
}
