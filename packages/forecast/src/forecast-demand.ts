import {
  type Control,
  createTable,
  type Forecast,
  forecastTables,
  InputError,
  type Inputs,
  parseSettings,
} from "@railyield/tables";
import { selectCore } from "./core-network.ts";
import { buildGroups } from "./customer-groups.ts";
import type { DemandModel } from "./demand-model.ts";
import {
  calibratedSizes,
  gravityWeights,
  modelProfile,
  type Profile,
  profileIndex,
  readMarketSizes,
} from "./market-sizes.ts";
import { type ModelFile, modelFrom } from "./model-file.ts";
import { type RailTables, Railway } from "./railway.ts";
import { scaleToLoadFactor, updateFromBookings } from "./reference-sales.ts";
import { rivalsByMarket } from "./rivals.ts";
import { type ForecastSettings, forecastSettings } from "./settings.ts";

interface ForecastInputs extends Pick<Inputs, "market_sizes" | "competitors" | "bookings"> {
  model?: ModelFile;
}

export interface ForecastResult {
  tables: Forecast;
  /** Markets in the core network. */
  markets: number;
  assumptions: string[];
}

function spreadDemand(
  model: DemandModel,
  groups: Forecast["customer_groups"],
  sizes: Float64Array,
  profiles?: Map<number, Profile>,
): Forecast["demand"] {
  const periods = model.periodStarts.length;
  const base = modelProfile(model);
  const count = groups.rowCount * periods;
  const demand = { group_id: new Int32Array(count), period_id: new Int32Array(count), size: new Float64Array(count) };
  for (let group = 0, row = 0; group < groups.rowCount; group++) {
    const market = groups.market_id[group];
    const profile = profiles?.get(market) ?? base;
    for (let period = 0; period < periods; period++, row++) {
      demand.group_id[row] = group;
      demand.period_id[row] = period;
      demand.size[row] =
        sizes[market] * profile[profileIndex(model, groups.purpose_id[group], groups.hour[group], period)];
    }
  }
  return createTable(forecastTables.demand, demand);
}

/** Mixed logit demand for the core network, by market, purpose, departure hour and booking period. */
export function forecastDemand(
  network: RailTables,
  options: ForecastSettings = {},
  inputs: ForecastInputs = {},
  control: Control = {},
): ForecastResult {
  const settings = parseSettings(forecastSettings, options);
  const railway = new Railway(network);
  const model = inputs.model ? modelFrom(inputs.model, settings.model, network.classes.name) : settings.model;
  const calibrated = inputs.model?.kind === "rail" ? inputs.model : undefined;
  const given = inputs.market_sizes && readMarketSizes(railway, model, inputs.market_sizes);
  const gravity = gravityWeights(railway, settings.gravityKm);
  const sizes = given?.sizes ?? (calibrated ? calibratedSizes(railway, calibrated, gravity, settings.date) : gravity);
  const core = selectCore(railway, sizes, settings);
  const choices = buildGroups(railway, model, core, rivalsByMarket(railway, model, inputs.competitors), control);
  const { periodStarts } = model;
  const tables: Forecast = {
    purposes: createTable(forecastTables.purposes, { name: model.purposes.map(({ name }) => name) }),
    periods: createTable(forecastTables.periods, {
      first_day: periodStarts,
      last_day: periodStarts.map((_, k) => (periodStarts[k + 1] ?? -1) + 1),
    }),
    ...choices,
    demand: spreadDemand(model, choices.customer_groups, sizes, given?.profiles),
  };
  if (sizes === gravity) scaleToLoadFactor(railway, tables, settings);
  if (inputs.bookings) {
    if (settings.daysToDeparture === undefined)
      throw new InputError("bookings on hand need the days to departure (--days-to-departure)");
    updateFromBookings(railway, tables, inputs.bookings, settings.daysToDeparture, settings);
  }

  const assumptions = [
    sizes === gravity &&
      `Market sizes are assumed: a gravity model, scaled to a load of ${Math.round(settings.loadFactor * 100)}% at a reference fare.`,
    given?.unserved && `${given.unserved} rows of market sizes name markets without an itinerary, and are left out.`,
    !inputs.model &&
      "Customers' tastes, departure hours and booking curves are assumed: they come from the configuration, not from a calibration.",
    inputs.model?.kind === "logit" &&
      "The model's coefficients are taken to be per unit of money and per minute. Tastes it lacks, hours and booking curves are assumed.",
    `Prices and times of rival modes are assumed from distance${inputs.competitors ? " where the competitors table has no row" : ""}.`,
  ].filter((text) => typeof text === "string");
  return { tables, markets: core.length, assumptions };
}
