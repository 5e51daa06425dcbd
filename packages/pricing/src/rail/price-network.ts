import { InputError, type Inputs, type Plan, type Problem, parseSettings, type RailMarket } from "@railyield/tables";
import { compile, withCapacity } from "../model/instance.ts";
import { repeatOverPeriods } from "../model/periods.ts";
import { type Bounds, repair } from "../model/rules.ts";
import { Session, type SolveControl } from "../session.ts";
import type { Point } from "../solve/point.ts";
import { describeResult, findPrices, prove, type SolveResult } from "../solve-instance.ts";
import { forbidSplitTickets, type LadderResult, putOnLadder, repriced } from "./adjust.ts";
import { Catalogue, type RailTables } from "./catalogue.ts";
import { assembleCore, coreValues, describeOffers } from "./core.ts";
import { type Adjustment, explainPrices } from "./explain.ts";
import { fareBounds } from "./fares.ts";
import { Ladder } from "./ladder.ts";
import { applyOverrides, type Limits } from "./overrides.ts";
import { type PreviousRun, previousBidPrices, previousPrices } from "./previous.ts";
import { priceEverything, priceListTable, type Shop } from "./price-list.ts";
import { pricePeriods } from "./price-periods.ts";
import { countSeats } from "./seats.ts";
import { type PricingSettings, pricingSettings } from "./settings.ts";
import { findSplits, splittableItineraries } from "./split-tickets.ts";

interface PricingInputs extends Pick<Inputs, "fares" | "bookings" | "overrides"> {
  /** The warm start, and the reference for `maxChange`. */
  previous?: PreviousRun;
}

export interface NetworkPrices extends SolveResult {
  problem: Problem;
  plan: Plan;
  /** Revenue after discount cards. */
  revenueReceived: number;
  /** The revenue given up to overrides and the limit on change, if there are any. */
  overridesCost?: number;
  /** Itineraries that are cheaper as two tickets, in all and in the core, and with the rule on, the revenue it costs. */
  splitTickets: { breaches: number; coreBreaches: number; cost?: number };
  ladder?: { continuousRevenue: number; roundedUp: LadderResult; roundedNearest: LadderResult };
  assumptions: string[];
}

/** Prices exact to a fraction of a cent make the explanations add up. */
const PRICE_TOLERANCE = 0.002;

/** Keeps prices near earlier ones. Where those break today's bounds or rules, the range stretches to the nearest list that does not. */
function limitChange(
  { graph }: Catalogue,
  ladder: Ladder,
  limits: Limits,
  earlier: Float64Array,
  maxChange: number,
): Limits {
  const feasible = ladder.fit(
    graph,
    limits,
    earlier.map((price, product) => (Number.isNaN(price) ? limits.min[product] : price)),
  );
  const min = limits.min.map((low, product) =>
    Math.max(low, Math.min(feasible[product], earlier[product] - maxChange) || 0),
  );
  const max = limits.max.map((high, product) =>
    Number.isNaN(earlier[product])
      ? high
      : Math.max(feasible[product], ladder.down(earlier[product] + maxChange, high)),
  );
  ladder.lower(graph, max, limits.max);
  return { ...limits, min: ladder.raise(graph, min, max), max };
}

/** One period of a run's pricing problem, over the whole booking horizon: what `simulate` needs. */
export function assembleMarket(
  tables: RailTables,
  options: PricingSettings = {},
  { fares }: Pick<Inputs, "fares"> = {},
): RailMarket {
  const settings = parseSettings(pricingSettings, options);
  const catalogue = new Catalogue(tables, settings.tariff.classGap);
  const { problem, rail_offers, rail_resources } = assembleCore(
    catalogue,
    fareBounds(catalogue, settings.tariff, fares),
    countSeats(catalogue, settings),
  );
  return { problem, rail_offers, rail_resources };
}

/** Prices a railway: optimises the core network, applies the business rules, prices all other itineraries, and explains. */
export async function priceNetwork(
  tables: RailTables,
  options: PricingSettings = {},
  inputs: PricingInputs = {},
  control: SolveControl = {},
): Promise<NetworkPrices> {
  const settings = parseSettings(pricingSettings, options);
  const { ration = true, priceTolerance = PRICE_TOLERANCE, maxChange, tariff } = settings;
  const { previous } = inputs;
  if (maxChange !== undefined && !previous)
    throw new InputError("a limit on change needs earlier prices (--warm-start)");
  control.onProgress?.("fares and rules");
  const warnings: string[] = [];
  const catalogue = new Catalogue(tables, tariff.classGap);
  const ladder = new Ladder(settings);
  const onLadder = <B extends Bounds>(bounds: B): B => ({
    ...bounds,
    min: ladder.raise(catalogue.graph, bounds.min.slice(), bounds.max),
  });
  const fares = onLadder(fareBounds(catalogue, tariff, inputs.fares));
  const periods = pricePeriods(tables, settings);
  const earlier = previous && previousPrices(catalogue, periods.table, previous);
  const limits = applyOverrides(catalogue, fares, periods.table, inputs.overrides, warnings)
    .map(onLadder)
    .map((own, period) =>
      earlier && maxChange !== undefined ? limitChange(catalogue, ladder, own, earlier[period], maxChange) : own,
    );
  const seats = countSeats(catalogue, settings, inputs.bookings);
  const core = assembleCore(catalogue, fares, seats);
  const repeated = repeatOverPeriods(core.problem, limits.length);
  const unrestricted = compile({ ...repeated, segments: { ...repeated.segments, size: periods.sizes } });
  const [min, max, availability] = (["min", "max", "isOpen"] as const).map((field) =>
    coreValues(
      core,
      limits.map((own) => own[field]),
    ),
  );
  const instance = withCapacity({ ...unrestricted, min, max, availability }, unrestricted.capacity);
  const warmStart: Point | undefined = earlier && {
    prices: repair(
      instance.graph,
      instance,
      coreValues(core, earlier).map((price, offer) => (Number.isNaN(price) ? (min[offer] + max[offer]) / 2 : price)),
    ),
    bidPrices: previousBidPrices(catalogue, core, previous),
  };

  const session = new Session({ ...settings, ration, priceTolerance }, control);
  session.warnings.push(...warnings);
  const { goal } = session;
  const optimum = await prove(await findPrices(instance, session, warmStart), session);
  const isRestricted = inputs.overrides || maxChange !== undefined;
  const overridesCost = isRestricted
    ? (await findPrices(unrestricted, session, optimum.outcome)).outcome.revenue - optimum.outcome.revenue
    : undefined;

  const splits = findSplits(catalogue);
  const shop: Shop = { catalogue, core, ladder, limits, splits: settings.noSplitTickets ? splits : undefined };
  const adjustments: Adjustment[] = [];
  let plan = optimum;
  if (shop.splits) {
    control.onProgress?.("split tickets");
    plan = repriced(plan, forbidSplitTickets(shop, splits, plan, settings, goal), goal, ration);
    adjustments.push({ kind: "split_tickets", prices: plan.outcome.prices });
  }
  const continuousRevenue = plan.outcome.revenue;
  if (settings.ladder) control.onProgress?.("fare ladder");
  const laddered = settings.ladder ? putOnLadder(shop, plan, goal) : undefined;
  if (laddered) {
    plan = repriced(plan, laddered.prices, goal, ration);
    adjustments.push({ kind: "ladder", prices: laddered.prices });
  }
  const result = describeResult(plan, session);

  control.onProgress?.("the other itineraries");
  const lists = priceEverything(shop, plan.outcome, fares.max);
  const splittable = [...splittableItineraries(catalogue, splits, lists)];
  if (shop.splits && splittable.length > 0)
    result.warnings.push(
      `${splittable.length} itineraries stay cheaper as two tickets, because fares or overrides hold their prices`,
    );
  return {
    ...result,
    problem: {
      ...repeated,
      offers: { ...repeated.offers, min_price: min, max_price: max },
      segments: { ...repeated.segments, size: periods.sizes },
    },
    plan: {
      price_periods: periods.table,
      rail_offers: describeOffers(core.products, catalogue.classCount, limits.length),
      rail_resources: core.rail_resources,
      itinerary_prices: priceListTable(shop, lists, seats.forSale, plan.instance.availability),
      ...explainPrices(optimum, unrestricted, adjustments),
    },
    revenueReceived:
      result.revenue * settings.discountCards.reduce((kept, { share, discount }) => kept - share * discount, 1),
    overridesCost,
    splitTickets: {
      breaches: splittable.length,
      coreBreaches: splittable.filter((itinerary) => core.offerOf[itinerary * catalogue.classCount] >= 0).length,
      cost: shop.splits && optimum.outcome.revenue - continuousRevenue,
    },
    ladder: laddered && { continuousRevenue, roundedUp: laddered.roundedUp, roundedNearest: laddered.roundedNearest },
    assumptions: [
      `Fares are assumed${inputs.fares ? " where the fares table has no row" : ""}: from ${tariff.minFare} up to ${tariff.base} + ${tariff.perKm} per km, times ${tariff.classFactor} for each class up.`,
      ...(settings.flexibleShare > 0
        ? [
            `${Math.round(100 * settings.flexibleShare)}% of the seats are assumed to go to flexible tickets and passes.`,
          ]
        : []),
    ],
  };
}
