import { forecastDemand } from "@railyield/forecast";
import { followTickets, productFinder, type Railway, unmatchedLogWarning } from "@railyield/railway/internal";
import type { Inputs } from "@railyield/tables";
import {
  batchesOf,
  type Forecast,
  inputTables,
  type MarketForecast,
  networkTables,
  type Tables,
} from "@railyield/tables";
import type { RunFolder } from "@railyield/tables/files";
import { type Context, formatOf, isCompact } from "../context.ts";
import { daysToDeparture, departureDate, readChanges, readOfDay, readRivals } from "../day-inputs.ts";
import { onTimetable, skippedRows } from "../day-tables.ts";
import { readEarlierDemand } from "../earlier-demand.ts";
import { demandFromFiles, keepFacts } from "../facts.ts";
import { hashesOf, readInput, readModel } from "../inputs.ts";
import type { ForecastResult } from "../results/stages.ts";
import { readSales } from "../sales-files.ts";
import { runsOf } from "../seats-taken.ts";
import { type DEMAND_SIDE_TABLES, STAGE_TABLES } from "../stage-tables.ts";
import { type Horizon, type HorizonStore, planWholeHorizon } from "./horizon.ts";

function customersOf({ demand }: Forecast): number {
  let customers = 0;
  for (const { size } of batchesOf(demand)) for (let row = 0; row < size.length; row++) customers += size[row];
  return customers;
}

function unmatchedLog(railway: Railway, log: NonNullable<Inputs["offered"]>): string[] {
  const find = productFinder(railway);
  const rows = [...log.price.keys()].filter((row) => find(log, row) < 0);
  return unmatchedLogWarning(log, rows);
}

export async function forecastStage(
  stated: Context,
  network: Tables<typeof DEMAND_SIDE_TABLES> & Partial<Tables<typeof networkTables>>,
  folder: RunFolder,
  stored: HorizonStore = (plan) => plan(),
): Promise<{ tables: Forecast & MarketForecast; result: ForecastResult }> {
  const context = await onTimetable(stated, folder, network);
  const { config } = context;
  const { demand, competitors, bookings, tickets, offered, events, model, stationSizes } = config.inputs;
  const earlierFiles = await demandFromFiles(context);
  const earlier = earlierFiles && (await readEarlierDemand(earlierFiles));
  const settings = {
    ...config.forecast,
    daysToDeparture: daysToDeparture(context),
    date: departureDate(context, folder),
  };
  const schedule = folder.record("schedule");
  if (
    schedule?.summary.date &&
    schedule.summary.date !== settings.date &&
    Object.keys(schedule.inputs ?? {}).length > 1
  )
    context.warn([
      `the trains and their seats are those of ${schedule.summary.date}; \`railyield run\` reads the fleet for another day`,
    ]);
  const inputs = {
    market_sizes: await readInput(context, inputTables.market_sizes, demand),
    station_sizes: await readInput(context, inputTables.station_sizes, stationSizes),
    earlier: earlier?.tables,
    competitors: await readInput(context, inputTables.competitors, competitors),
    events: await readInput(context, inputTables.events, events),
    model: model === undefined ? undefined : await readModel(model),
  };
  const sold = await readOfDay(context, "tickets", settings.date);
  const sales = {
    bookings: await readOfDay(context, "bookings", settings.date),
    tickets: sold && followTickets((await runsOf(context, folder, network, settings.date)).runs, sold),
    offered: await readOfDay(context, "offered", settings.date),
  };
  if (offered !== undefined && sales.offered && context.timetable)
    context.warn(unmatchedLog(context.timetable.railway, sales.offered));
  const soFar =
    tickets === undefined
      ? undefined
      : {
          ...(await readSales(context)),
          changes: await readInput(stated, inputTables.changes, config.inputs.changes),
        };
  let planned: Horizon | undefined;
  if (
    (sales.bookings || sales.tickets) &&
    settings.revise &&
    settings.uncertainty !== 0 &&
    settings.daysToDeparture !== undefined
  ) {
    planned = await stored(async () => {
      const containments =
        network.containments ?? (await folder.read({ containments: networkTables.containments }, network)).containments;
      const rail = { ...network, containments, ...forecastDemand(network, settings, inputs).tables };
      return planWholeHorizon(context, rail, settings.date);
    });
  }
  const { tables, markets, warnings, ...result } = forecastDemand(
    network,
    settings,
    {
      ...inputs,
      ...(await readRivals(context, folder)),
      ...sales,
      planned,
      soFar,
      changes: await readChanges(context, settings.date),
    },
    context.control,
  );
  const assumptions = [...(earlier?.assumptions ?? []), ...result.assumptions];
  const size_assumptions = [...(earlier?.assumptions ?? []), ...(result.sizeAssumption ? [result.sizeAssumption] : [])];
  const { size, revision } = tables.market_demand;
  const summary = {
    markets,
    segments: tables.demand.rowCount,
    customers: customersOf(tables),
    network_markets: tables.market_demand.rowCount,
    network_customers: size.reduce((sum, customers, row) => sum + customers * revision[row], 0),
    events: result.events.length > 0 ? result.events : undefined,
    rival_offers: tables.rival_offers.rowCount || undefined,
    revision: result.revision,
    ...skippedRows(context),
    assumptions,
    warnings,
  };
  const record = {
    settings,
    inputs: await hashesOf(
      demand,
      competitors,
      bookings,
      tickets,
      offered,
      events,
      model,
      stationSizes,
      config.inputs.changes,
      config.inputs.rivalTrains,
    ),
    summary: { ...summary, size_assumptions },
    assumptions,
    versions: context.versions,
  };
  await keepFacts(context, folder);
  await folder.write("forecast", {
    set: STAGE_TABLES.forecast,
    tables,
    format: formatOf(context),
    compact: isCompact(context, tables),
    threads: context.pool.size,
    related: network,
    record,
  });
  context.warn(warnings);
  return { tables, result: { ...summary, assumptions: folder.assumptions("forecast") } };
}
