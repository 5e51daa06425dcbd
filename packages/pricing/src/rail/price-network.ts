import {
  InputError,
  type Inputs,
  type OrArrow,
  type Plan,
  type Problem,
  parseSettings,
  toColumns,
} from "@railyield/tables";
import { type Instance, loadOf } from "../model/instance.ts";
import type { Bounds } from "../model/rules.ts";
import { Session, type SolveControl } from "../session.ts";
import type { Point } from "../solve/point.ts";
import { describeResult, findPrices, prove, type SolveResult } from "../solve-instance.ts";
import { applyLateRules, inCents, type LadderResult } from "./adjust.ts";
import { Catalogue, type RailTables } from "./catalogue.ts";
import { assembleCore, coreProblem, coreValues, describeOffers } from "./core.ts";
import { describeCoverage } from "./coverage.ts";
import { explainPrices } from "./explain.ts";
import { fareBounds } from "./fares.ts";
import { Ladder } from "./ladder.ts";
import { narrowLimits } from "./narrow-limits.ts";
import { OtherMarkets } from "./others/other-markets.ts";
import { byStock } from "./others/share-seats.ts";
import { readOverrides } from "./override-rows.ts";
import { applyOverrides } from "./overrides.ts";
import { type PreviousRun, previousBidPrices, previousPrices } from "./previous.ts";
import { withPriceChanges } from "./price-changes.ts";
import type { Shop } from "./price-list.ts";
import { pricePeriods } from "./price-periods.ts";
import { priceListTables } from "./price-table.ts";
import type { Lot } from "./price-tests.ts";
import { reachRanges, stayNear } from "./reach.ts";
import { type RevenueInterval, revenueInterval } from "./revenue-interval.ts";
import { corePeriods, type Draft, SalesPlan, totalOf } from "./sales-plan.ts";
import { countSeats, withoutSeat } from "./seats.ts";
import { type PricingSettings, pricingSettings, type RailSettings } from "./settings.ts";
import { countSplitTickets, findSplits, shortestFirst } from "./split-tickets.ts";

interface PricingInputs extends Pick<Inputs, "fares" | "bookings" | "overrides" | "changes"> {
  /** The warm start, and the reference for `maxChange`. */
  previous?: PreviousRun;
}

export interface NetworkPrices extends SolveResult {
  /** The core's problem. Its capacities are the seats that the other markets leave it. */
  problem: Problem;
  plan: Plan;
  /** The revenue of all markets, where `revenue` is the core's. */
  networkRevenue: number;
  /** The core's revenue after discount cards. */
  revenueReceived: number;
  /** The revenue that the core gives up to overrides and the limit on change, if there are any. */
  overridesCost?: number;
  /** The same for all markets. */
  networkOverridesCost?: number;
  /** Itineraries that are cheaper as two tickets, in all and in the core, and with the rule on, the revenue it costs. */
  splitTickets: { breaches: number; coreBreaches: number; cost?: number };
  /** How many price rules gave way to the user's fares. */
  rulesRelaxed: number;
  /** With a calibrated model: what staying near the prices that it has seen costs in all markets, if the model holds beyond them. */
  reachCost?: number;
  /** With a calibrated model: `networkRevenue` once the model's own error is allowed for. */
  revenueInterval?: RevenueInterval;
  /** With `rising`: the revenue that the rule costs in all markets. */
  risingCost?: number;
  /** With `oversell`: the passengers expected to find no seat, counted on each leg. */
  withoutSeat?: number;
  /** With `testPrices`: what was drawn, and the revenue that this is expected to cost in all markets. */
  priceTests?: { lots: Lot[]; cost: number };
  /** Under a limit on change: the offers of the whole network that had no earlier price. */
  unmatchedOffers?: number;
  ladder?: { continuousRevenue: number; roundedUp: LadderResult; roundedNearest: LadderResult };
  assumptions: string[];
}

/** Prices exact to a fraction of a cent make the explanations add up. */
const PRICE_TOLERANCE = 0.002;
/** A proven gap beyond this says little. */
const WIDE_GAP = 0.05;

function assumptionsOf(
  { tariff, flexibleShare, refundShare, noShowShare, oversell }: RailSettings,
  { market_demand, seen_prices }: RailTables,
  { fares }: PricingInputs,
  hasOtherMarkets: boolean,
): string[] {
  return [
    `Fares are assumed${fares ? " where the fares table has no row" : ""}: from ${tariff.minFare} up to ${tariff.base} + ${tariff.perKm} per km, times ${tariff.classFactor} for each class up.${seen_prices?.rowCount ? " Default values give way to the prices that the model has seen." : ""}`,
    flexibleShare > 0 &&
      `${Math.round(100 * flexibleShare)}% of the seats are assumed to go to flexible tickets and passes.`,
    refundShare > 0 &&
      `${Math.round(100 * refundShare)}% of the tickets are assumed to be refunded; sales and revenue are before refunds.`,
    oversell &&
      `${Math.round(100 * noShowShare)}% of the passengers are assumed not to come, and their seats are sold again.`,
    hasOtherMarkets &&
      !market_demand?.rowCount &&
      "The markets outside the core are assumed to have no passengers, as the forecast has no market_demand table.",
  ].filter((text) => typeof text === "string");
}

async function draftPlan(
  shop: Shop,
  instance: Instance,
  markets: OtherMarkets | undefined,
  settings: RailSettings,
  session: Session,
  start?: Point,
): Promise<Draft> {
  const sales = new SalesPlan(shop, instance, markets, settings, session.goal, start);
  const found = await findPrices(sales.instance, session, sales.start);
  const { outcome } = inCents(shop, found, session.goal);
  const rest = sales.complete(outcome);
  const overfilled = instance.capacity.map((seats, resource) => {
    const load = rest.load[resource] + loadOf(instance, outcome.sales, resource);
    return Math.max(0, load - seats - session.goal.capacityTolerance * Math.max(1, seats));
  });
  return { revenue: found.outcome.revenue, rest, outcome, overfilled };
}

/** Prices a railway: shares its seats, optimises the core, applies the business rules, prices all else, and explains. */
export async function priceNetwork(
  givenTables: OrArrow<RailTables>,
  options: PricingSettings = {},
  givenInputs: OrArrow<PricingInputs> = {},
  control: SolveControl & {
    /** Leaves out what the overrides cost, which takes one more solve. */
    skipsCosts?: boolean;
  } = {},
): Promise<NetworkPrices> {
  const tables = toColumns<RailTables>(givenTables);
  const inputs = toColumns<PricingInputs>(givenInputs);
  const settings = parseSettings(pricingSettings, options);
  const { ration = true, priceTolerance = PRICE_TOLERANCE, maxChange, tariff } = settings;
  const { previous } = inputs;
  if (maxChange !== undefined && !previous)
    throw new InputError("a limit on change needs earlier prices (--warm-start)");
  const session = new Session({ ...settings, ration, priceTolerance }, control);
  const { goal } = session;

  control.onProgress?.("fares and rules");
  const catalogue = new Catalogue(tables, tariff);
  const ladder = Ladder.charged(settings);
  const onLadder = <B extends Bounds>(bounds: B): B =>
    settings.ladder ? { ...bounds, min: ladder.raise(catalogue.graph, bounds.min.slice(), bounds.max) } : bounds;
  const fares = onLadder(fareBounds(catalogue, tariff, inputs.fares));
  const periods = pricePeriods(tables, settings);
  const earlier = previous && previousPrices(catalogue, periods.table, previous);
  session.warnings.push(...fares.warnings);
  if (typeof settings.reach === "number" && !tables.seen_prices?.rowCount)
    session.warnings.push("--reach changes nothing, as the forecast has no calibrated model that records its prices");
  const stated = inputs.overrides
    ? readOverrides(catalogue, periods.table, inputs.overrides, settings.date, session.warnings)
    : [];
  const overrides = withPriceChanges(
    catalogue,
    fares,
    periods.table.rowCount,
    stated,
    inputs.changes,
    session.warnings,
  );
  const limits = applyOverrides(catalogue, fares, periods.table.rowCount, overrides, session.warnings).map(onLadder);
  const seats = countSeats(catalogue, settings, inputs, session.warnings);
  const markets = OtherMarkets.of(tables, periods.shares);
  const core = assembleCore(catalogue, fares, seats, markets?.sizes);
  const usualShop: Shop = {
    catalogue,
    core,
    ladder,
    fares,
    forSale: seats.forSale,
    limits,
    splits: settings.noSplitTickets ? shortestFirst(catalogue, findSplits(catalogue)) : undefined,
  };
  const unrestricted = corePeriods(core, periods, control.threads);
  const warmStart = earlier && {
    prices: coreValues(core, earlier).map((price, offer) =>
      Number.isNaN(price) ? (unrestricted.min[offer] + unrestricted.max[offer]) / 2 : price,
    ),
    bidPrices: previousBidPrices(catalogue, core, previous),
    all: earlier,
  };

  const planFor = (own: Shop, step: string, start: Point | undefined = warmStart): Promise<Draft> => {
    control.onProgress?.(step);
    return draftPlan(own, unrestricted, markets, settings, session, start);
  };
  const { shop, allowed, reach, falling, untested, lots } = await narrowLimits(
    usualShop,
    { periods, overrides, previous, earlier },
    settings,
    planFor,
  );
  const unmatchedOffers =
    earlier && maxChange !== undefined
      ? earlier.reduce((count, prices) => count + prices.filter(Number.isNaN).length, 0)
      : undefined;
  if (unmatchedOffers)
    session.warnings.push(
      `${unmatchedOffers} offers have no earlier price, so the limit on change does not hold for them`,
    );

  if (markets) control.onProgress?.("seats for all markets");
  const drafted = reach && {
    prices: reach.plan.outcome.prices,
    bidPrices: reach.plan.rest.bidPrices,
    all: reach.plan.rest.periods.map(({ prices }) => prices),
  };
  const start = drafted ?? warmStart;
  const sales = new SalesPlan(shop, unrestricted, markets, settings, goal, start);
  const { instance } = sales;
  if (sales.isRough)
    session.warnings.push(
      "the seats were shared between the core and the other markets only roughly; more pricing.sharingRounds would earn more",
    );
  const optimum = await prove(await findPrices(instance, session, sales.start, !start), session);
  const { plan, adjustments, continuousRevenue, laddered } = applyLateRules(shop, optimum, settings, session);
  control.onProgress?.("the other itineraries");
  const rest = sales.complete(plan.outcome);
  const result = describeResult({ ...plan, outcome: { ...plan.outcome, bidPrices: rest.bidPrices } }, session, {
    load: rest.load,
    capacity: unrestricted.capacity,
  });

  const final = { revenue: optimum.outcome.revenue, rest };
  const plain = untested ?? final;
  const solved = { prices: optimum.outcome.prices, bidPrices: rest.bidPrices };
  const beyond =
    reach && !control.skipsCosts && (await planFor({ ...shop, limits: allowed }, "the cost of the reach", solved));
  let costs = {};
  if (!control.skipsCosts && (inputs.overrides || overrides.length > 0 || maxChange !== undefined)) {
    const unlimited = { ...shop, limits: applyOverrides(catalogue, fares, limits.length, [], []) };
    const isFree = overrides.length === 0 && maxChange === undefined;
    const own = falling ?? plain;
    const freed = (own: Shop): Promise<Draft> => planFor(own, "the cost of the overrides", solved);
    const free = isFree ? own : reach ? (await stayNear(unlimited, reach.ranges, freed)).plan : await freed(unlimited);
    costs = {
      overridesCost: free.revenue - own.revenue,
      networkOverridesCost: totalOf(free) - totalOf(own),
    };
  }
  const prices = rest.periods.map((period) => period.prices);
  const splitTickets = countSplitTickets(shop, prices, shop.splits && optimum.outcome.revenue - continuousRevenue);
  if (shop.splits && splitTickets.breaches > 0)
    result.warnings.push(
      `${splitTickets.breaches} itineraries stay cheaper as two tickets, because fares or overrides hold their prices`,
    );
  if (
    tables.seen_prices?.rowCount &&
    settings.gap === undefined &&
    result.gap > WIDE_GAP &&
    Number.isFinite(result.gap)
  )
    result.warnings.push(
      "the quick proof is weak where a model's customers differ much in what they will pay; --gap 0.01 searches for a tighter one",
    );
  const coreMarkets = new Set(tables.customer_groups.market_id.filter((id, k, ids) => id !== ids[k - 1])).size;
  const explanation = explainPrices(
    { ...optimum, outcome: { ...optimum.outcome, bidPrices: rest.bidPrices } },
    unrestricted,
    adjustments,
  );
  unrestricted.workspace?.dismissHelpers();
  const names = {
    rail_offers: describeOffers(core.products, catalogue.classCount, limits.length),
    rail_resources: { ...core.rail_resources, others: rest.load },
  };
  const list = priceListTables(shop, allowed, plan.outcome, rest);
  const seen = reachRanges(catalogue, periods, 0);
  return {
    ...result,
    ...costs,
    priceTests: lots && { lots, cost: totalOf(plain) - totalOf(final) },
    reachCost: beyond ? Math.max(0, totalOf(beyond) - totalOf(reach.plan)) : undefined,
    revenueInterval: seen && revenueInterval(catalogue, seen, list.itinerary_prices),
    risingCost: falling && totalOf(falling) - totalOf(plain),
    withoutSeat: settings.oversell
      ? withoutSeat(
          seats,
          byStock(
            shop,
            rest.load.map((others, resource) => others + loadOf(instance, plan.outcome.sales, resource)),
          ),
          settings,
        )
      : undefined,
    rulesRelaxed: fares.rulesRelaxed,
    unmatchedOffers,
    covers: describeCoverage(settings, inputs, {
      markets: coreMarkets,
      periods: limits.length,
      hasOthers: markets !== undefined,
      hasReach: reach !== undefined,
    }),
    problem: coreProblem(catalogue, instance, names, periods.segments),
    plan: {
      price_periods: periods.table,
      ...names,
      ...list,
      ...explanation,
    },
    networkRevenue: result.revenue + rest.revenue,
    revenueReceived:
      result.revenue * settings.discountCards.reduce((kept, { share, discount }) => kept - share * discount, 1),
    splitTickets,
    ladder: laddered && { continuousRevenue, roundedUp: laddered.roundedUp, roundedNearest: laddered.roundedNearest },
    assumptions: assumptionsOf(settings, tables, inputs, core.products.length < catalogue.size),
  };
}
