import { sumOf } from "@railyield/numerics/internal";
import type { Lapse } from "@railyield/railway";
import { withoutSeat } from "@railyield/railway/internal";
import type { SolveResult } from "@railyield/solver";
import { describeResult, type Found, findPrices, loadOf, prove } from "@railyield/solver/internal";
import { createTable, type OrArrow, type Plan, type Problem, planTables, toColumns } from "@railyield/tables";
import type { RailTables } from "./catalogue.ts";
import { coreProblem } from "./core.ts";
import { describeCoverage } from "./coverage.ts";
import { type Adjustment, explainPrices } from "./explain.ts";
import type { Limits } from "./limits.ts";
import { byLegClass } from "./others/share-seats.ts";
import type { PriceConstraints } from "./price-list.ts";
import { priceListTables } from "./price-table.ts";
import { type PricingControl, PricingDay, type PricingInputs } from "./pricing-day.ts";
import { type TariffAdvice, tariffAdvice } from "./products/advice.ts";
import { productSales, productTables } from "./products/product-sales.ts";
import { quotaCharges, withinQuotas } from "./products/quota-control.ts";
import { type RevenueInterval, revenueInterval } from "./revenue-interval.ts";
import { rivalEffects } from "./rival-effects.ts";
import { catalogueOf, rulesFor } from "./rules/all-rules.ts";
import type { PriceRule, Report } from "./rules/price-rule.ts";
import type { RuleResults } from "./rules/rule-results.ts";
import { pricesOf, repriced, type WarmStart } from "./sales-plan.ts";
import { reachRanges } from "./seen-ranges.ts";
import { type PricingSettings, type RailSettings, settingsUnder } from "./settings.ts";
import { countSplitTickets } from "./splits.ts";

export interface NetworkPrices extends SolveResult, RuleResults {
  /** The core's problem. Its capacities are the seats that the other markets leave it. */
  problem: Problem;
  plan: Plan;
  /** The revenue of all markets, where `revenue` is the core's. */
  networkRevenue: number;
  /** The core's revenue after discount cards. */
  revenueReceived: number;

  /** Itineraries that are cheaper as two tickets, in all and in the core, and with the rule on, the revenue it costs. */
  splitTickets: { breaches: number; coreBreaches: number; cost?: number };
  /** How many price rules gave way to the user's fares. */
  rulesRelaxed: number;

  /** With a calibrated model: `networkRevenue` once the model's own error is allowed for. */
  revenueInterval?: RevenueInterval;

  /** With `oversell`: the passengers expected to find no seat, counted on each leg. */
  withoutSeat?: number;
  /** With fare products or reductions. */
  tariff?: TariffAdvice;
  /** The decisions that did not fit the day. */
  lapsed: Lapse[];
  assumptions: string[];
}
const NO_PRODUCTS = {
  fare_products: createTable(planTables.fare_products),
  product_prices: createTable(planTables.product_prices),
};

/** A proven gap beyond this says little. */
const WIDE_GAP = 0.05;

function assumptionsOf(
  { tariff, flexibleShare, refundShare, noShowShare, oversell }: RailSettings,
  { market_demand, seen_prices, reduction_shares }: RailTables,
  { fares, products }: PricingInputs,
  hasOtherMarkets: boolean,
): string[] {
  return [
    `Fares are assumed${fares ? " where the fares table has no row" : ""}: from ${tariff.minFare} up to ${tariff.base} + ${tariff.perKm} per km, times ${tariff.classFactor} for each class up.${seen_prices?.rowCount ? " Default values give way to the prices that the model has seen." : ""}`,
    flexibleShare > 0 &&
      `${Math.round(100 * flexibleShare)}% of the seats are assumed to go to flexible tickets and passes.`,
    products &&
      !reduction_shares?.rowCount &&
      "What flexibility is worth to customers, and so the choice among fare products, is assumed.",
    refundShare > 0 &&
      `${Math.round(100 * refundShare)}% of the tickets are assumed to be refunded; sales and revenue are before refunds.`,
    oversell &&
      `${Math.round(100 * noShowShare)}% of the passengers are assumed not to come, and their seats are sold again.`,
    hasOtherMarkets &&
      !market_demand?.rowCount &&
      "The markets outside the core are assumed to have no passengers, as the forecast has no market_demand table.",
  ].filter((text) => typeof text === "string");
}

/** Lets each rule narrow the limits, within what the ones before it have left. */
async function narrowLimits(
  day: PricingDay,
  rules: PriceRule[],
  reports: Report[],
): Promise<{ limits: Limits[]; start?: WarmStart }> {
  let { limits } = day.constraints;
  let start: WarmStart | undefined;
  for (const rule of rules) {
    const narrowed = await rule.narrow?.(day, limits);
    limits = narrowed?.limits ?? limits;
    start = narrowed?.start ?? start;
    if (rule.bindsSurcharges) day.allowed = limits;
    if (narrowed?.report) reports.push(narrowed.report);
  }
  return { limits, start: start ?? day.warmStart };
}

/** Takes the optimal prices to those that are charged. */
function settlePrices<F extends Found>(
  day: PricingDay,
  rules: PriceRule[],
  constraints: PriceConstraints,
  optimum: F,
  reports: Report[],
): { plan: F; adjustments: Adjustment[] } {
  const adjustments: Adjustment[] = [];
  let plan = optimum;
  for (const rule of rules) {
    const settled = rule.settle?.(day, constraints, plan);
    if (!settled) continue;
    plan = repriced(plan, settled.prices, day.session.goal);
    adjustments.push({ kind: settled.kind, prices: plan.outcome.prices });
    if (settled.report) reports.push(settled.report);
  }
  return { plan, adjustments };
}

function warningsOn(
  { settings, constraints }: PricingDay,
  { gap }: SolveResult,
  isRough: boolean,
  splits: NetworkPrices["splitTickets"],
): string[] {
  const isCalibrated = Boolean(constraints.catalogue.tables.seen_prices?.rowCount);
  return [
    typeof settings.reach === "number" &&
      !isCalibrated &&
      "--reach changes nothing, as the forecast has no calibrated model that records its prices",
    isRough &&
      "the seats were shared between the core and the other markets only roughly; more pricing.sharingRounds would earn more",
    settings.noSplitTickets &&
      splits.breaches > 0 &&
      `${splits.breaches} itineraries stay cheaper as two tickets, because fares or overrides hold their prices`,
    isCalibrated &&
      settings.gap === undefined &&
      gap > WIDE_GAP &&
      Number.isFinite(gap) &&
      "the quick proof is weak where a model's customers differ much in what they will pay; --gap 0.01 searches for a tighter one",
  ].filter((text) => typeof text === "string");
}

/** Prices a railway: applies the rules, shares its seats, optimises the core, prices all else, and explains. */
export async function priceNetwork(
  givenTables: OrArrow<RailTables>,
  options: PricingSettings = {},
  givenInputs: OrArrow<PricingInputs> = {},
  control: PricingControl = {},
): Promise<NetworkPrices> {
  const tables = toColumns<RailTables>(givenTables);
  const inputs = toColumns<PricingInputs>(givenInputs);
  const settings = settingsUnder(inputs, options);
  const rules = rulesFor(settings, tables);
  const reports: Report[] = [];

  control.onProgress?.("fares and rules");
  const day = new PricingDay(catalogueOf(tables, settings), settings, inputs, control);
  const { limits, start } = await narrowLimits(day, rules, reports);
  const { session, periods, instance: whole } = day;
  const constraints = { ...day.constraints, limits };
  const { catalogue, core } = constraints;

  if (day.markets) control.onProgress?.("seats for all markets");
  const sales = day.salesPlan(limits, start);
  const optimum = await prove(await findPrices(sales.instance, session, sales.start, !start), session);
  const { plan: settled, adjustments } = settlePrices(day, rules, constraints, optimum, reports);

  control.onProgress?.("the other itineraries");
  const { plan, rest } = withinQuotas(day, sales, settled);
  const final = day.remember(limits, optimum.outcome.revenue, plan.outcome, rest);
  const sold = day.tariff && productSales(day, day.tariff, final);
  const charges = quotaCharges(day, final);
  const outcome = { ...final.outcome, revenue: final.outcome.revenue + charges.paid };
  const result = describeResult({ ...plan, outcome, bound: plan.bound + charges.allowed }, session, {
    load: rest.load,
    capacity: whole.capacity,
  });

  const reported: RuleResults = {};

  for (const report of reports) Object.assign(reported, await report(final));
  const explanation = explainPrices(
    { ...optimum, outcome: { ...optimum.outcome, bidPrices: rest.bidPrices } },
    whole,
    adjustments,
  );
  const tariff = day.tariff && sold && (await tariffAdvice(day, day.tariff, limits, final, sold));
  whole.workspace?.dismissHelpers();

  const splitTickets = countSplitTickets(constraints, pricesOf(final), reported.splitTicketsCost);
  const names = {
    rail_offers: catalogue.products.table(limits.length, core.products),
    rail_resources: { ...core.rail_resources, others: rest.load },
  };
  const list = priceListTables(constraints, day.allowed, plan.outcome, rest);
  if (sold)
    list.itinerary_prices.paid = sold.revenue.map(
      (sum, row) => sum / list.itinerary_prices.expected_sales[row] || list.itinerary_prices.price[row],
    );
  const products = day.tariff && sold ? productTables(day.tariff, list.itinerary_prices, sold) : NO_PRODUCTS;
  const networkRevenue = sold ? sumOf(sold.revenue) : result.revenue + rest.revenue;
  const seen = reachRanges(catalogue, periods, 0);
  const loads = (): Float64Array =>
    rest.load.map((others, resource) => others + loadOf(whole, plan.outcome.sales, resource));
  return {
    ...result,
    ...reported,
    warnings: [...result.warnings, ...warningsOn(day, result, sales.isRough, splitTickets)],
    revenueInterval: seen && revenueInterval(catalogue, seen, list.itinerary_prices),
    withoutSeat: settings.oversell ? withoutSeat(day.seats, byLegClass(constraints, loads()), settings) : undefined,
    rulesRelaxed: constraints.fares.rulesRelaxed,
    covers: describeCoverage(day, rules),
    problem: coreProblem(catalogue, sales.instance, names, periods.segments),
    plan: {
      price_periods: periods.table,
      ...names,
      ...list,
      ...products,
      ...explanation,
      rival_effects: rivalEffects(
        catalogue,
        periods.table,
        list.itinerary_prices,
        byLegClass(constraints, rest.bidPrices),
      ),
    },
    networkRevenue,
    tariff,
    revenueReceived:
      result.revenue * settings.discountCards.reduce((kept, { share, discount }) => kept - share * discount, 1),
    splitTickets,
    lapsed: day.lapsed,
    assumptions: assumptionsOf(settings, tables, inputs, core.products.length < catalogue.size),
  };
}
