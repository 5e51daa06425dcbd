import { type NetworkPrices, type PreviousRun, priceNetwork, seatsForSale } from "@railyield/pricing";
import type { PricedRun } from "@railyield/railway";
import { sellsFlexibleTickets, withControl } from "@railyield/railway/internal";
import { priceList, priceListTableOf } from "@railyield/report";
import { formatClock, inputTables, planTables, problemTables, solutionTables, type Tables } from "@railyield/tables";
import { type RunFolder, tableContent } from "@railyield/tables/files";
import { type Context, formatOf, isCompact } from "../context.ts";
import { daysToDeparture, departureDate, readChanges } from "../day-inputs.ts";
import { onTimetable, skippedRows } from "../day-tables.ts";
import { keepFacts } from "../facts.ts";
import { hashesOf, readInput } from "../inputs.ts";
import type { RailwayResult } from "../results/stages.ts";
import { readTariff } from "../sales-files.ts";
import { seatsTaken } from "../seats-taken.ts";
import { only, type RAIL_TABLES, STAGE_TABLES } from "../stage-tables.ts";
import { PRICE_TESTS_FILE, priceTestsFile } from "./price-tests.ts";
import { solveControl, summariseSolve } from "./problem.ts";

function summariseLadder({ revenue, ladder }: NetworkPrices): RailwayResult["ladder"] {
  if (!ladder) return undefined;
  const loss = (earned: number): number => 1 - earned / ladder.continuousRevenue || 0;
  return {
    continuous_revenue: ladder.continuousRevenue,
    loss: loss(revenue),
    rounded_up: { ...ladder.roundedUp, loss: loss(ladder.roundedUp.revenue) },
    rounded_nearest: { ...ladder.roundedNearest, loss: loss(ladder.roundedNearest.revenue) },
  };
}

function nameResource(
  { legs, stations, trains, classes, rail_resources: resources }: PricedRun,
  resource: number,
): string {
  const leg = resources.leg_id[resource];
  return `${trains.train_no[legs.train_id[leg]]} from ${stations.name[legs.from_id[leg]]} at ${formatClock(legs.departure[leg])}, ${classes.name[resources.class_id[resource]]} class`;
}

function* withByteOrderMark(content: Iterable<Uint8Array>): Generator<Uint8Array> {
  yield Buffer.from("\ufeff");
  yield* content;
}

/** The price list as files that a spreadsheet opens, by name. */
export async function priceListFiles(
  run: PricedRun,
  scope: "core" | "all",
): Promise<Record<string, Iterable<Uint8Array>>> {
  const files: Record<string, Iterable<Uint8Array>> = {};
  for (const [k, part] of [...priceList(run, scope)].entries()) {
    const content = (await tableContent(priceListTableOf(run), part, "csv", {})) as Iterable<Uint8Array>;
    files[`price_list${k === 0 ? "" : `_${k + 1}`}.csv`] = withByteOrderMark(content);
  }
  return files;
}

/** The tables of prices with their expected sales to seven digits, which compress to half. */
function withShortSales({ prices, itinerary_prices: list }: Pick<PricedRun, "prices" | "itinerary_prices">): object {
  const short = <T extends { expected_sales: Float64Array }>(table: T): T => ({
    ...table,
    expected_sales: new Float64Array(new Float32Array(table.expected_sales)),
  });
  return { prices: short(prices), itinerary_prices: short(list) };
}

export async function pricingStage(
  stated: Context,
  rail: Tables<typeof RAIL_TABLES>,
  folder: RunFolder,
  previous: PreviousRun | undefined,
  isControl?: Uint8Array,
): Promise<{ tables: PricedRun; result: RailwayResult; seats: ReturnType<typeof seatsForSale> }> {
  const context = await onTimetable(stated, folder, rail);
  const { config, versions } = context;
  const tariff = await readTariff(context);
  const holdsNone = sellsFlexibleTickets(tariff);
  if (holdsNone && context.given.pricing?.flexibleShare)
    context.warn(["--flexible-share is not applied, as the passengers of the fully flexible product take their seats"]);
  const settings = {
    ...config.pricing,
    ...(holdsNone && { flexibleShare: 0 }),
    daysToDeparture: daysToDeparture(context),
    date: departureDate(context, folder),
  };
  const forecast = folder.record("forecast");
  const then = (forecast?.settings ?? {}) as Pick<typeof settings, "date" | "daysToDeparture">;
  const isOtherDay = then.date && then.date !== settings.date;
  if (isOtherDay || (forecast?.summary.rival_offers && then.daysToDeparture !== settings.daysToDeparture))
    context.warn([
      `the forecast has the ${isOtherDay ? `weekday, events and rivals of ${then.date}` : "rivals' prices of another day of sale"}; run \`railyield forecast\` again first`,
    ]);
  const { fares, bookings, tickets, overrides, changes, products, reductions } = config.inputs;
  const inputs = {
    ...tariff,
    fares: await readInput(context, inputTables.fares, fares),
    bookings: await seatsTaken(context, folder, rail, settings.date),
    overrides: await readInput(context, inputTables.overrides, overrides),
    changes: await readChanges(context, settings.date),
    previous,
  };
  const prices = await priceNetwork(rail, settings, inputs, solveControl(context));
  const tables = { ...prices.problem, ...prices.tables, ...prices.plan };
  const run = withControl({ ...rail, ...tables }, isControl);
  const { breaches, coreBreaches, cost } = prices.splitTickets;
  const result: RailwayResult = {
    ...summariseSolve(context, prices, (resource) => ({ resource_id: resource, name: nameResource(run, resource) })),
    network_revenue: prices.networkRevenue,
    revenue_received: prices.revenueReceived,
    overrides_cost: prices.overridesCost,
    network_overrides_cost: prices.networkOverridesCost,
    keep_on_sale_cost: prices.keepOnSaleCost,
    lapsed: prices.lapsed.length > 0 ? prices.lapsed : undefined,
    split_tickets: { breaches, core_breaches: coreBreaches, cost },
    ladder: summariseLadder(prices),
    price_tests: prices.priceTests && {
      prices: prices.priceTests.lots.length,
      in_whole_markets: prices.priceTests.lots.filter(({ isWhole }) => isWhole).length,
      expected_cost: prices.priceTests.cost,
    },
    ...prices.tariff,
    revenue_interval: prices.revenueInterval,
    reach_cost: prices.reachCost,
    rising_cost: prices.risingCost,
    without_seat: prices.withoutSeat,
    rules_relaxed: prices.rulesRelaxed,
    ...skippedRows(context),
    unmatched_offers: prices.unmatchedOffers,
    itineraries_priced: run.itineraries.rowCount,
    currency: config.currency,
    assumptions: [...folder.assumptions("forecast"), ...prices.assumptions],
  };
  context.control.onProgress?.("writing");
  const record = {
    settings,
    inputs: await hashesOf(fares, bookings, tickets, overrides, changes, products, reductions),
    summary: result,
    assumptions: prices.assumptions,
    versions,
    warnings: context.warnings(),
  };
  const output = {
    format: formatOf(context),
    compact: isCompact(context, rail),
    threads: context.pool.size,
    related: rail,
    record,
    documents: {
      ...(!context.isLean && (await priceListFiles(run, "core"))),
      ...(prices.priceTests && { [PRICE_TESTS_FILE]: priceTestsFile(run, prices.priceTests, settings.date) }),
    },
  };
  await keepFacts(context, folder);
  const set = {
    ...(!context.isLean && problemTables),
    ...solutionTables,
    ...planTables,
    ...(inputs.fares && only(STAGE_TABLES.pricing, "applied_fares")),
  };
  const stored = { ...tables, ...(context.isLean && withShortSales(tables)), applied_fares: inputs.fares };
  await folder.write("pricing", { ...output, set, tables: stored as Tables<typeof set> });
  context.warn(prices.warnings);
  return { tables: run, result, seats: seatsForSale(rail, settings, inputs) };
}
