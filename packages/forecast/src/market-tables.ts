import type { Railway } from "@railyield/railway/internal";
import {
  createTable,
  type Forecast,
  forecastTables,
  type Inputs,
  type MarketForecast,
  marketTables,
  tableFromRows,
} from "@railyield/tables";
import { type DemandModel, damping } from "./demand-model.ts";
import { outsideAttraction, type Rival, rivalsByMarket } from "./rivals.ts";
import { type Customers, modelProfile, type Profile } from "./sizes/market-sizes.ts";
import { trainTypeUtility, valuesByName } from "./utility.ts";

export type NetworkForecast = MarketForecast & Pick<Forecast, "purposes" | "periods">;

/** Two id columns that pair each id with each purpose. */
function byPurpose(ids: Int32Array, purposes: number): [Int32Array, Int32Array] {
  const own = new Int32Array(ids.length * purposes);
  const purpose = new Int32Array(own.length);
  for (let row = 0; row < own.length; row++) {
    own[row] = ids[Math.floor(row / purposes)];
    purpose[row] = row % purposes;
  }
  return [own, purpose];
}

function profileTable(
  { periodStarts: { length: periods } }: DemandModel,
  profiles: Profile[],
): MarketForecast["demand_profiles"] {
  const rows = {
    profile: [] as number[],
    purpose_id: [] as number[],
    hour: [] as number[],
    period_id: [] as number[],
    share: [] as number[],
  };
  profiles.forEach((shares, profile) => {
    shares.forEach((share, cell) => {
      if (share === 0) return;
      rows.profile.push(profile);
      rows.purpose_id.push(Math.floor(cell / periods / 24));
      rows.hour.push(Math.floor(cell / periods) % 24);
      rows.period_id.push(cell % periods);
      rows.share.push(share);
    });
  });
  return createTable(marketTables.demand_profiles, rows);
}

/** The demand model of each market. */
export type ModelOf = (market: number) => DemandModel;

export const modelsOf =
  (model: DemandModel, { models }: Pick<Customers, "models">): ModelOf =>
  (market) =>
    models?.get(market) ?? model;

/** By purpose: a market's price sensitivity, and the attraction of its rivals. */
export function priceTastes(
  model: DemandModel,
  kilometres: number,
  rivals: Rival[],
): [beta: number, outside: number][] {
  const factor = damping(model, kilometres);
  return model.purposes.map(({ outside, price, travelTime }) => [
    factor * price,
    outsideAttraction(rivals, outside, factor * price, factor * travelTime),
  ]);
}

function marketTastes(
  railway: Railway,
  model: DemandModel,
  modelOf: ModelOf,
  markets: Int32Array,
  competitors: Inputs["competitors"],
): MarketForecast["market_tastes"] {
  const rivalsOf = rivalsByMarket(railway, model, competitors);
  const [market_id, purpose_id] = byPurpose(markets, model.purposes.length);
  const price_sensitivity = new Float64Array(market_id.length);
  const outside_attraction = new Float64Array(market_id.length);
  let row = 0;
  for (const market of markets) {
    const own = modelOf(market);
    for (const [beta, outside] of priceTastes(own, railway.tables.markets.distance[market], rivalsOf(market, own))) {
      price_sensitivity[row] = beta;
      outside_attraction[row++] = outside;
    }
  }
  return createTable(marketTables.market_tastes, { market_id, purpose_id, price_sensitivity, outside_attraction });
}

/** The model's rows, and those of each market that has constants of its own. */
function classUtilities(
  { tables: { classes } }: Railway,
  model: DemandModel,
  models: Customers["models"],
): MarketForecast["class_utilities"] {
  const own = [...(models ?? [])].filter(([, { purposes }]) => purposes[0].classes !== model.purposes[0].classes);
  const rows = [[-1, model] as const, ...own].flatMap(([market_id, { purposes }]) => {
    const values = purposes.map((purpose) => valuesByName(purpose.classes, classes.name));
    return classes.name.flatMap((_, class_id) =>
      values.map((utilities, purpose_id) => ({ class_id, purpose_id, utility: utilities[class_id], market_id })),
    );
  });
  return tableFromRows(marketTables.class_utilities, rows);
}

/** An itinerary's utility for a purpose (5.5), before class, delay and price. */
function journeyUtility(
  { tables }: Railway,
  model: DemandModel,
  modelOf: ModelOf,
): (itinerary: number, purpose: number) => number {
  const { itineraries, markets } = tables;
  const types = model.purposes.map((purpose) => trainTypeUtility(tables, purpose));
  const models = Array.from(markets.distance, (_, market) => modelOf(market));
  const factors = markets.distance.map((kilometres, market) => damping(models[market], kilometres));
  return (id, purpose) => {
    const { travelTime, transfer, waiting } = models[itineraries.market_id[id]].purposes[purpose];
    const travel = factors[itineraries.market_id[id]] * travelTime * itineraries.travel_time[id];
    return travel + transfer * itineraries.transfers[id] + waiting * itineraries.waiting_time[id] + types[purpose](id);
  };
}

/** Those utilities for the itineraries of some markets. */
export function journeyUtilities(
  railway: Railway,
  model: DemandModel,
  modelOf: ModelOf,
  isWanted: (market: number) => boolean,
): MarketForecast["journey_utilities"] {
  const { market_id: marketOf } = railway.tables.itineraries;
  const wanted = marketOf.map((_, id) => id).filter((id) => isWanted(marketOf[id]));
  const [itinerary_id, purpose_id] = byPurpose(wanted, model.purposes.length);
  const utilityOf = journeyUtility(railway, model, modelOf);
  const utility = new Float64Array(itinerary_id.length);
  for (let row = 0; row < utility.length; row++) utility[row] = utilityOf(itinerary_id[row], purpose_id[row]);
  return createTable(marketTables.journey_utilities, { itinerary_id, purpose_id, utility });
}

/** The demand model and the customers of every market, as tables. */
export function describeMarkets(
  railway: Railway,
  model: DemandModel,
  { sizes, profiles, usualProfile, models }: Customers,
  competitors?: Inputs["competitors"],
): NetworkForecast {
  const { purposes, periodStarts } = model;
  const modelOf = modelsOf(model, { models });
  const markets = new Int32Array(sizes.length).map((_, market) => market).filter((market) => sizes[market] > 0);
  const base = usualProfile ?? modelProfile(model);
  const numbers = new Map([...new Set([base, ...(profiles?.values() ?? [])])].map((profile, k) => [profile, k]));

  return {
    purposes: createTable(forecastTables.purposes, { name: purposes.map(({ name }) => name) }),
    periods: createTable(forecastTables.periods, {
      first_day: periodStarts,
      last_day: periodStarts.map((_, k) => (periodStarts[k + 1] ?? -1) + 1),
    }),
    market_demand: createTable(marketTables.market_demand, {
      market_id: markets,
      size: sizes.filter((size) => size > 0),
      profile: markets.map((market) => numbers.get(profiles?.get(market) ?? base) ?? 0),
    }),
    group_revisions: createTable(marketTables.group_revisions),
    rival_offers: createTable(marketTables.rival_offers),
    rival_choices: createTable(marketTables.rival_choices),
    seen_prices: createTable(marketTables.seen_prices),
    train_pace: createTable(marketTables.train_pace),
    reduction_shares: createTable(marketTables.reduction_shares),
    demand_profiles: profileTable(model, [...numbers.keys()]),
    market_tastes: marketTastes(railway, model, modelOf, markets, competitors),
    journey_utilities: journeyUtilities(railway, model, modelOf, (market) => sizes[market] > 0),
    class_utilities: classUtilities(railway, model, models),
    delay_utilities: createTable(marketTables.delay_utilities, {
      purpose_id: [...purposes.keys()],
      early: purposes.map(({ early }) => early),
      late: purposes.map(({ late }) => late),
      window: purposes.map(() => model.windowMinutes),
    }),
  };
}
