import type { Railway } from "@railyield/railway/internal";
import {
  ChoiceSets,
  type Control,
  concatenate,
  createTable,
  expand,
  type Forecast,
  forecastTables,
  InputError,
  isExpandedFrom,
  type MarketForecast,
  marketTables,
} from "@railyield/tables";
import type { DemandModel } from "./demand-model.ts";
import { journeyUtilities, type ModelOf, type NetworkForecast, priceTastes } from "./market-tables.ts";
import type { Rival } from "./rivals.ts";

type Tables = Forecast & MarketForecast;

/** Two price periods double this, and a table holds 60 million rows. */
const MAX_UTILITIES = 30_000_000;

/** The customer groups of the core markets. Hours without a train get no group. */
function buildGroups(
  { tables: { markets } }: Railway,
  model: DemandModel,
  sets: ChoiceSets,
  core: number[],
  modelOf: ModelOf,
  rivalsOf: (market: number, own: DemandModel) => Rival[],
  control: Control,
): Forecast["customer_groups"] {
  const hoursOf = new Int32Array(core.length);
  let [count, rows] = [0, 0];
  for (const [k, market] of core.entries()) {
    sets.open(market);
    rows += sets.start[24] * model.purposes.length;
    for (let hour = 0; hour < 24; hour++) {
      if (sets.start[hour + 1] === sets.start[hour]) continue;
      hoursOf[k] |= 1 << hour;
      count += model.purposes.length;
    }
  }
  if (rows > MAX_UTILITIES)
    throw new InputError(`the choice sets exceed the limit of ${MAX_UTILITIES} rows; choose a smaller core network`);
  const [market_id, purpose_id, hour] = [0, 1, 2].map(() => new Int32Array(count));
  const [price_sensitivity, outside_attraction] = [0, 1].map(() => new Float64Array(count));
  let group = 0;
  core.forEach((market, done) => {
    control.signal?.throwIfAborted();
    control.onProgress?.("markets", done, core.length);
    const tastes = priceTastes(modelOf(market), markets.distance[market], rivalsOf(market, modelOf(market)));
    tastes.forEach(([beta, attraction], purpose) => {
      for (let own = 0; own < 24; own++) {
        if (!((hoursOf[done] >> own) & 1)) continue;
        market_id[group] = market;
        purpose_id[group] = purpose;
        hour[group] = own;
        price_sensitivity[group] = beta;
        outside_attraction[group++] = attraction;
      }
    });
  });
  const columns = { market_id, purpose_id, hour, price_sensitivity, outside_attraction };
  return createTable(forecastTables.customer_groups, columns);
}

/** Spells out the demand of the core markets: their groups, each with its choice set and utilities (5.5), and its customers. */
export function withCore(
  railway: Railway,
  model: DemandModel,
  parts: NetworkForecast,
  core: number[],
  modelOf: ModelOf,
  rivalsOf: (market: number, own: DemandModel) => Rival[],
  control: Control,
): Tables {
  const sets = new ChoiceSets(railway.tables, model.windowMinutes);
  const tables = { ...parts, customer_groups: buildGroups(railway, model, sets, core, modelOf, rivalsOf, control) };
  // A market that was named for the core has choice sets even without customers.
  const inCore = new Set(core);
  const isDescribed = parts.market_demand.market_id.filter((market) => inCore.has(market)).length === core.length;
  const described = new Set(isDescribed ? [] : parts.market_demand.market_id);
  const journeys = isDescribed
    ? parts.journey_utilities
    : concatenate(marketTables.journey_utilities, [
        parts.journey_utilities,
        journeyUtilities(railway, model, modelOf, (id) => inCore.has(id) && !described.has(id)),
      ]);
  return {
    ...tables,
    utilities: expand("utilities", { ...railway.tables, ...tables, journey_utilities: journeys }, sets),
    demand: expand("demand", tables),
  };
}

/** The core's demand with each group's customers multiplied by a factor. */
export function scaleDemand(tables: Tables, factors: Float64Array): Pick<Tables, "demand" | "group_revisions"> {
  const { demand, group_revisions: before } = tables;
  const factor =
    before?.rowCount === factors.length ? factors.map((own, group) => own * before.factor[group]) : factors;
  const group_revisions = createTable(marketTables.group_revisions, { factor });
  return {
    group_revisions,
    demand: isExpandedFrom("demand", tables)
      ? expand("demand", { ...tables, group_revisions })
      : { ...demand, size: demand.size.map((size, row) => size * factors[demand.group_id[row]]) },
  };
}
