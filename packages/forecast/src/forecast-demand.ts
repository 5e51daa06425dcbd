import { NetworkDemand } from "@railyield/numerics";
import { Railway, type RailwayTables } from "@railyield/railway/internal";
import {
  type Control,
  dayNumber,
  type Forecast,
  InputError,
  type Inputs,
  type MarketForecast,
  type OrArrow,
  parseDate,
  parseSettings,
  toColumns,
} from "@railyield/tables";
import { selectCore } from "./core-network.ts";
import { withCore } from "./customer-groups.ts";
import { DemandChanges } from "./demand-changes.ts";
import { fareTasteTables } from "./fare-tastes.ts";
import { describeMarkets, modelsOf } from "./market-tables.ts";
import { modelFrom } from "./model-file.ts";
import { Outlook, type SalesSoFar } from "./pace/outlook.ts";
import { withOutlook, withTrainSpreads } from "./pace/with-outlook.ts";
import type { Span } from "./records/cells.ts";
import { ReferenceSales } from "./reference-sales.ts";
import type { SalesInputs } from "./revision/past-sales.ts";
import { type RevisionSummary, reviseForecast } from "./revision/revise-forecast.ts";
import { spreadsFor } from "./revision/spreads.ts";
import { DayRivals } from "./rival-trains/day-rivals.ts";
import type { RivalInputs } from "./rival-trains/rival-log.ts";
import { doubtWarnings, rivalLogFor } from "./rival-trains/rival-log.ts";
import { rivalsByMarket } from "./rivals.ts";
import { seenPricesTable } from "./seen-prices.ts";
import { type ForecastSettings, forecastSettings } from "./settings.ts";
import { findCustomers, type SizeInputs } from "./sizes/customers.ts";
import { applyEvents, withHours } from "./sizes/on-date.ts";

type ForecastInputs = SizeInputs &
  SalesInputs &
  RivalInputs &
  Pick<Inputs, "competitors" | "events" | "changes"> & {
    /** The sales of all departure days, for a calibrated model. Without them it follows the day's own `tickets`. */
    soFar?: SalesSoFar;
  };

export interface ForecastResult {
  tables: Forecast & MarketForecast;
  /** The holidays and events that changed the day's demand, in words. */
  events: string[];
  /** Present if the day's sales revised the forecast. */
  revision?: RevisionSummary;
  /** Markets in the core network. */
  markets: number;
  assumptions: string[];
  /** The one among them about the markets' sizes, if any. */
  sizeAssumption?: string;
  warnings: string[];
}

/** Whether the operator's records have ever shown a market. One that they leave out is only assumed, so no train lags for its sake. */
function recordedMarkets(
  railway: Railway,
  sold: Map<number, number> | undefined,
  tickets: Inputs["tickets"],
): (market: number) => boolean {
  const today = new Set(tickets?.origin.map((origin, row) => railway.marketBetween(origin, tickets.destination[row])));
  return (market) => today.has(market) || sold?.has(market) === true;
}

/** Mixed logit demand for every market, spelt out for the core network by purpose, departure hour and booking period. */
export function forecastDemand(
  givenNetwork: OrArrow<RailwayTables>,
  options: ForecastSettings = {},
  givenInputs: OrArrow<ForecastInputs> = {},
  control: Control = {},
): ForecastResult {
  const network = toColumns<RailwayTables>(givenNetwork);
  const inputs = toColumns<ForecastInputs>(givenInputs);
  const settings = parseSettings(forecastSettings, options);
  const railway = new Railway(network);
  const model = inputs.model ? modelFrom(inputs.model, settings.model, network.classes.name) : settings.model;
  const warnings = (inputs.model?.warnings ?? []).map((warning) => `the model: ${warning}`);
  const file = inputs.model?.kind === "rail" ? inputs.model : undefined;
  if (file && !file.markets.some(({ prices }) => prices))
    warnings.push(
      "the model is of an earlier release and does not record which prices it has seen, so plans may go far beyond them; calibrate again",
    );
  control.onProgress?.("market sizes");
  const customers = findCustomers(railway, model, settings, inputs, warnings);
  const reference =
    (inputs.competitors ? undefined : customers.reference) ??
    new ReferenceSales(railway, model, customers, settings, inputs.competitors);
  const { revenue } = reference.perCustomer();
  const core = selectCore(
    railway,
    customers,
    revenue.map((amount, market) => amount * customers.sizes[market]),
    settings,
  );
  // Sizes that the user gave are the day's own, and hold a model's events already.
  const learnt = inputs.model?.kind === "rail" && customers.sold ? (inputs.model.events ?? []) : [];
  const events = applyEvents(railway, customers.sizes, learnt, inputs.events, settings.date, warnings);
  const { market_demand: stated } = reference.tables;
  const size = Float64Array.from(stated.market_id, (market) => customers.sizes[market]);
  const described =
    events.hours.size > 0
      ? describeMarkets(railway, model, withHours(model, customers, events.hours), inputs.competitors)
      : { ...reference.tables, market_demand: { ...stated, size } };
  const parts = { ...described, seen_prices: seenPricesTable(railway, file), ...fareTasteTables(model, file) };
  const modelOf = modelsOf(model, customers);
  const { daysToDeparture, revise, uncertainty } = settings;
  const day = settings.date === undefined ? undefined : dayNumber(parseDate(settings.date));
  const today = day === undefined || daysToDeparture === undefined ? undefined : day - daysToDeparture;
  const log = rivalLogFor(railway, inputs, settings, model, file, { until: today });
  const rivals = new DayRivals(railway, log.on(day), modelOf, day, today);
  const planned = rivals.apply(
    withCore(railway, model, parts, core, modelOf, rivalsByMarket(railway, model, inputs.competitors), control),
  );
  const hasSales = inputs.bookings !== undefined || inputs.tickets !== undefined;
  if (hasSales && daysToDeparture === undefined)
    throw new InputError(
      `${inputs.tickets ? "tickets" : "bookings on hand"} need the days to departure (--days-to-departure)`,
    );
  const changes = new DemandChanges(railway, model, inputs.changes, settings, warnings, rivals.offers);
  // Today is not over, so its tickets take seats but are not held against the forecast.
  const window: Span = [Infinity, (daysToDeparture ?? 0) + 1];
  const isRevised = revise && uncertainty !== 0;
  // The pace is measured against the model's own customers and spreads, and needs the days of sale.
  const isOwn =
    customers.sold && uncertainty === undefined && !settings.spreads && (inputs.tickets || !inputs.bookings);
  const soFar = inputs.soFar ?? (inputs.tickets && inputs);
  const outlook =
    file?.pace && isOwn && today !== undefined
      ? new Outlook(
          file,
          today,
          railway,
          inputs.events,
          isRevised ? soFar : undefined,
          rivalLogFor(railway, inputs, settings, model, file, { until: today, classNames: file.class_names }),
        )
      : undefined;
  const followed = outlook?.on(railway, day as number) ?? [];
  const kept = outlook && new Set(followed.map(({ id }) => id));
  const recorded = kept && recordedMarkets(railway, customers.sold, inputs.tickets);
  const isPaced = recorded && ((market: number): boolean => recorded(market) && !kept.has(market));
  const demand =
    events.hours.size + rivals.offers.length > 0
      ? new NetworkDemand({ ...railway.tables, ...planned })
      : reference.demand;
  const evidence = { inputs, window, liftIn: changes.liftIn, rivalsIn: rivals.pricesIn, kept, isPaced };
  const counted =
    hasSales && isRevised
      ? reviseForecast(
          railway,
          model,
          planned,
          { demand, offering: reference.offering },
          evidence,
          spreadsFor(settings, inputs.model),
        )
      : undefined;
  const revised = outlook
    ? withOutlook(railway, counted ?? { tables: planned }, outlook, followed, day as number)
    : counted;
  const remarks = rivals.remarks(model, Boolean(customers.sold));
  warnings.push(...(counted?.warnings ?? []), ...(outlook?.warnings ?? []));
  warnings.push(...doubtWarnings(inputs.rival_trains, log.doubts), ...remarks.warnings);

  const assumptions = [
    counted &&
      !inputs.offered &&
      `The prices on offer so far are assumed: ${inputs.tickets ? "those paid, and elsewhere " : ""}${inputs.planned ? "those of our own plan" : "the reference fare"}.`,
    customers.assumption,
    !customers.sold &&
      !settings.weekdays &&
      "All days of the week are assumed to have the same customers; forecast.weekdays takes a factor for each.",
    !inputs.model &&
      "Customers' tastes, departure hours and booking curves are assumed: they come from the configuration, not from a calibration.",
    inputs.model?.kind === "logit" &&
      "The model's coefficients are taken to be per unit of money and per minute. Tastes it lacks, hours and booking curves are assumed.",
    `Prices and times of rival modes are assumed from distance${inputs.competitors ? " where the competitors table has no row" : ""}.`,
    ...remarks.assumptions,
  ].filter((text) => typeof text === "string");
  return {
    tables: rivals.apply(
      changes.apply(withTrainSpreads(railway, revised?.tables ?? planned, file), modelOf, inputs.competitors),
      changes.rivalPrices,
    ),
    events: events.names,
    revision: revised?.revision,
    markets: core.length,
    assumptions,
    sizeAssumption: customers.assumption || undefined,
    warnings,
  };
}
