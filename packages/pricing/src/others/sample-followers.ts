import { groupBy } from "@railyield/numerics";
import { type Followers, followerSales } from "@railyield/solver/internal";
import type { PriceConstraints } from "../price-list.ts";
import { closingBid, fadeOf, type OtherPlan, type OtherPricing } from "./other-plan.ts";

/** Up to this many, all products are followed. */
const FEW = 20_000;

/** An even spread over (0, 1) by the golden ratio. Each product keeps its draw, so the sample changes little between rounds. */
const drawOf = (id: number): number => (Math.imul(id + 1, 0x9e3779b1) >>> 0) / 2 ** 32;

/**
 * How the load from outside the core responds to bid prices, near a plan. Large products on busy resources are followed
 * one by one, and small ones by a sample that stands for the rest. The base load makes the sum exact at the plan itself,
 * so the sample only affects how fast the search settles, and not where.
 */
export function sampleFollowers(
  constraints: PriceConstraints,
  plan: OtherPlan,
  { margins, onSale }: OtherPricing,
  load: Float64Array,
  isBusy: (resource: number) => boolean,
  mayClose: boolean,
  /** A product that would take less than this share of a busy resource is only sampled. */
  sampledBelow: number,
): Followers {
  const { catalogue, core, forSale } = constraints;
  const resourceOf = new Int32Array(forSale.length).fill(-1);
  for (const [resource, legClass] of core.legClasses.entries())
    if (forSale[legClass] > 0 && isBusy(resource)) resourceOf[legClass] = resource;
  // Per product: the fewest seats of any busy resource that it uses.
  const seats = catalogue.leastOverLegs(
    forSale.map((count, legClass) => (resourceOf[legClass] < 0 ? Infinity : count)),
  );
  const leastShare = catalogue.size * plan.periods.length <= FEW ? 0 : sampledBelow;

  const rows = {
    sales: [] as number[],
    sensitivity: [] as number[],
    price: [] as number[],
    markup: [] as number[],
    lowest: [] as number[],
    highest: [] as number[],
    closesAt: [] as number[],
    fade: [] as number[],
  };
  const uses = { resource: [] as number[], follower: [] as number[] };
  const costs: number[] = [];

  for (const [period, { buyers, prices, floor, ceiling }] of plan.periods.entries()) {
    const { markup, forgone } = margins[period];
    for (let product = 0; buyers && product < prices.length; product++) {
      const sales = buyers.sales[product];
      if (seats[product] === Infinity || !(sales > 1e-200 && markup[product] > 0)) continue;
      const chance = Math.min(1, sales / (leastShare * seats[product]));
      if (drawOf(period * prices.length + product) > chance || onSale[period][product] === 0) continue;
      const price = prices[product];
      const isFree = price > floor[product] && price < ceiling[product];
      for (const legClass of catalogue.legClassesOf(product)) {
        if (resourceOf[legClass] < 0) continue;
        uses.resource.push(resourceOf[legClass]);
        uses.follower.push(costs.length);
      }
      costs.push(plan.bids[product]);
      rows.sales.push(sales / chance);
      rows.sensitivity.push(buyers.response[product] / sales);
      rows.price.push(price);
      rows.markup.push(isFree ? price - plan.bids[product] : markup[product]);
      rows.lowest.push(floor[product]);
      rows.highest.push(ceiling[product]);
      rows.closesAt.push(mayClose ? closingBid(ceiling[product], forgone[product]) : Infinity);
      rows.fade.push(fadeOf(ceiling[product]));
    }
  }

  const sample = Object.fromEntries(
    Object.entries(rows).map(([name, values]) => [name, new Float64Array(values)]),
  ) as Record<keyof typeof rows, Float64Array<ArrayBuffer>>;
  const on = groupBy(new Int32Array(uses.resource), core.legClasses.length, new Int32Array(uses.follower));
  const sold = costs.map((cost, k) => followerSales(sample, k, cost));
  const baseLoad = load.slice();
  for (let use = 0; use < uses.resource.length; use++) baseLoad[uses.resource[use]] -= sold[uses.follower[use]];
  return { ...sample, on, baseLoad };
}
