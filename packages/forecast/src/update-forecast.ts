import { NetworkDemand } from "@railyield/numerics";
import type { Lapse } from "@railyield/railway";
import { Railway, type RailwayTables } from "@railyield/railway/internal";
import {
  dayNumber,
  type Forecast,
  type Inputs,
  type MarketForecast,
  parseDate,
  parseSettings,
} from "@railyield/tables";
import { DemandChanges } from "./demand-changes.ts";
import { modelsOf } from "./market-tables.ts";
import { type ModelFile, modelFrom } from "./model-file.ts";
import type { Span } from "./records/cells.ts";
import type { SalesInputs } from "./revision/past-sales.ts";
import { type Evidence, reviseForecast } from "./revision/revise-forecast.ts";
import { spreadsFor } from "./revision/spreads.ts";
import { DayRivals } from "./rival-trains/day-rivals.ts";
import type { RivalInputs } from "./rival-trains/rival-log.ts";
import { doubtWarnings, rivalLogFor } from "./rival-trains/rival-log.ts";
import { type ForecastSettings, forecastSettings } from "./settings.ts";
import { withHabits } from "./sizes/on-date.ts";

type Tables = Forecast & MarketForecast;

interface UpdateInputs extends RivalInputs, Pick<Inputs, "competitors" | "changes" | "tickets" | "offered"> {
  model?: ModelFile;
  planned: NonNullable<SalesInputs["planned"]>;
  /** The changes that the forecast holds already. `changes` replace them. */
  applied?: Inputs["changes"];
  /** From this many days before departure on, the tickets are complete and the forecast has not seen them. */
  unseenFrom: number;
}

/** Three deviations above a whole day's tickets, for customers who come in parties of up to four. */
const isRush = (expected: number, sold: number): boolean => sold > expected + 6 * Math.sqrt(expected + 1);

/**
 * Brings a forecast up to date within a day, by the revision behind `tickets`. Whole days count as they do there. Today counts
 * only in a market that has already sold far more than a whole day should, and says nothing about other markets.
 */
export function updateForecast(
  given: RailwayTables & Tables,
  options: ForecastSettings,
  inputs: UpdateInputs,
): { tables: Tables; warnings: string[]; lapsed: Lapse[] } {
  const settings = parseSettings(forecastSettings, options);
  const railway = new Railway(given);
  const model = inputs.model ? modelFrom(inputs.model, settings.model, given.classes.name) : settings.model;
  const modelOf = modelsOf(
    model,
    inputs.model?.kind === "rail"
      ? withHabits(railway, inputs.model, { sizes: new Float64Array() }, settings.date)
      : {},
  );
  const warnings: string[] = [];
  const { daysToDeparture: today = Infinity } = settings;
  const day = settings.date === undefined ? undefined : dayNumber(parseDate(settings.date));
  const until = day === undefined || today === Infinity ? undefined : day - today;
  const log = rivalLogFor(railway, inputs, settings, model, inputs.model?.kind === "rail" ? inputs.model : undefined, {
    until,
  });
  const rivals = new DayRivals(railway, log.on(day), modelOf, day, until);
  const changes = new DemandChanges(railway, model, inputs.changes, settings, warnings, rivals.offers);
  const applied = new DemandChanges(
    railway,
    model,
    inputs.applied,
    { ...settings, daysToDeparture: undefined, lapseUnmatched: true },
    [],
    rivals.offers,
  );
  let tables = rivals.apply(applied.apply(given, modelOf, inputs.competitors, true));
  warnings.push(...doubtWarnings(inputs.rival_trains, log.doubts));

  const { tickets, unseenFrom } = inputs;
  const saleDays = new Set(
    tickets?.booking_date.map((date, row) => dayNumber(tickets.departure_date[row]) - dayNumber(date)),
  );
  const revise = (window: Span, spreads: object, counts?: Evidence["counts"]): void => {
    if (![...saleDays].some((day) => day <= window[0] && day >= window[1])) return;
    const nothing = new Float64Array(railway.products.count);
    const reference = {
      demand: new NetworkDemand({ ...given, ...tables }),
      offering: { prices: nothing, availability: nothing },
    };
    const evidence = { inputs, window, liftIn: changes.liftIn, rivalsIn: rivals.pricesIn, counts };
    const revised = reviseForecast(railway, model, tables, reference, evidence, {
      ...spreadsFor(settings, inputs.model),
      ...spreads,
    });
    tables = revised.tables;
    warnings.push(...revised.warnings);
  };
  if (settings.revise && settings.uncertainty !== 0 && given.market_demand.rowCount > 0) {
    revise([unseenFrom, today + 1], {});
    revise([today, today], { day: 0, purposeSensitivity: 0, marketSensitivity: 0 }, isRush);
  }
  return {
    tables: rivals.apply(changes.apply(tables, modelOf, inputs.competitors), changes.rivalPrices),
    warnings,
    lapsed: changes.lapsed,
  };
}
